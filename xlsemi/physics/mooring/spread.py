"""A hull on its lines. Its position is surge, sway and yaw; heave, roll and pitch stay as at rest."""

import math
from collections.abc import Hashable
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from xlsemi.physics.arrays import Array
from xlsemi.physics.compiled import compiled
from xlsemi.physics.geometry.symmetry import image_of, mirrors_of
from xlsemi.physics.mooring.arcs import LENGTH, lie_of
from xlsemi.physics.mooring.catenary import SLACK, pulling_near

IN_PLAN = [0, 1, 5]
"""The places of surge, sway and yaw among the six motions."""
X, Y, COS, SIN, SPAN, H, V, H_BY_SPAN, H_BY_RISE, V_BY_RISE = range(10)
"""The columns of a line's state: its fairlead as turned, the direction and distance of its anchor, and its pull."""


@compiled
def _lines(fairleads: Array, anchors: Array, segments: Array, position: Array, near: Array) -> Array:
    """Return the state of each line. The search begins from the states `near`, which may be all zeros."""
    cos, sin = math.cos(position[2]), math.sin(position[2])
    rows = np.empty((len(anchors), 10))
    for i in range(len(anchors)):
        x, y = cos * fairleads[i, 0] - sin * fairleads[i, 1], sin * fairleads[i, 0] + cos * fairleads[i, 1]
        dx, dy = anchors[i, 0] - x - position[0], anchors[i, 1] - y - position[1]
        span = max(math.hypot(dx, dy), 1e-9)
        pull = pulling_near(segments[i], fairleads[i, 2] - anchors[i, 2], span, near[i, H], near[i, V])
        for column, value in enumerate((x, y, dx / span, dy / span, span, pull[0], pull[1], pull[2], pull[3], pull[4])):
            rows[i, column] = value
    return rows


@compiled
def _in_plan(rows: Array, load: Array, radius: float) -> tuple[Array, Array]:
    """What is out of balance, and the stiffness. Yaw is measured as a length at the radius."""
    force, stiffness = np.array([load[0], load[1], load[2] / radius]), np.zeros((3, 3))
    for row in rows:
        x, y, cos, sin = row[X] / radius, row[Y] / radius, row[COS], row[SIN]
        along, across = (cos, sin, x * sin - y * cos), (-sin, cos, x * cos + y * sin)
        stiffness[2, 2] += row[H] * across[2] / radius
        for i in range(3):
            force[i] += row[H] * along[i]
            for j in range(3):
                stiffness[i, j] += row[H_BY_SPAN] * along[i] * along[j] + row[H] / row[SPAN] * across[i] * across[j]
    return force, stiffness


@compiled
def _balanced(fairleads: Array, anchors: Array, segments: Array, load: Array, position: Array, rows: Array) -> Array:
    """Return the balance from a position, by Newton's method, kept downhill in energy. NaN if it does not settle.

    `rows` are the lines' states at that position. They become those at the balance.
    """
    radius = max(np.hypot(fairleads[:, 0], fairleads[:, 1]).max(), 1.0)
    scale = np.array([1, 1, 1 / radius])
    longest_step = 0.1 * segments[:, :, LENGTH].sum() / len(segments)
    for _ in range(500):
        force, stiffness = _in_plan(rows, load, radius)
        if np.abs(force).max() < 1e-8 * (rows[:, H].sum() + 100):
            return position
        sizes, modes = np.linalg.eigh(stiffness)
        step = modes @ (force @ modes / np.maximum(np.abs(sizes), 1e-6))
        step /= max(1.0, math.hypot(step[0], step[1]) / longest_step, abs(step[2]) / (0.2 * radius))
        for _ in range(40):
            rows[:] = _lines(fairleads, anchors, segments, position + scale * step, rows)
            if _in_plan(rows, load, radius)[0] @ step > -0.5 * (force @ step):
                break
            step /= 2
        position = position + scale * step
    return position * np.nan


@compiled
def _each_balanced(fairleads: Array, anchors: Array, segments: Array, loads: Array) -> Array:
    """Return the position under each load. The loads are by heading and sea; a sea begins from the one before."""
    positions = np.empty_like(loads)
    at_origin = _lines(fairleads, anchors, segments, np.zeros(3), np.zeros((len(anchors), 10)))
    for heading in range(loads.shape[0]):
        position, rows = np.zeros(3), at_origin.copy()
        for sea in range(loads.shape[1]):
            position = _balanced(fairleads, anchors, segments, loads[heading, sea], position, rows)
            positions[heading, sea] = position
            if np.isnan(position[0]):
                position, rows = np.zeros(3), at_origin.copy()
    return positions


@compiled
def _each_lines(fairleads: Array, anchors: Array, segments: Array, positions: Array) -> Array:
    """Return the state of each line at each position. Each position has its own segments."""
    rows = np.zeros((len(positions), len(anchors), 10))
    for i in range(len(positions)):
        rows[i] = _lines(fairleads, anchors, segments[i], positions[i], rows[max(i - 1, 0)])
    return rows


@compiled
def _each_lie(segments: Array, states: Array) -> Array:
    lies = np.empty((len(states), segments.shape[1], 7))
    for i in range(len(states)):
        lies[i] = lie_of(segments[i], max(states[i, H], SLACK), states[i, V])
    return lies


@compiled
def _each_stiffness_in_plan(rows: Array) -> Array:
    matrices = np.empty((len(rows), 3, 3))
    for i in range(len(rows)):
        matrices[i] = _in_plan(rows[i], np.zeros(3), 1.0)[1]
    return matrices


def _cross(vectors: Array) -> Array:
    """Return the matrix that takes the cross product with each vector."""
    return np.cross(np.eye(3), vectors[..., None, :])


def _outer(one: Array, other: Array) -> Array:
    return one[..., :, None] * other[..., None, :]


@dataclass(frozen=True)
class Spread:
    """z is upward from still water. Forces are in kN, and moments about the hull's origin there.

    A method that takes a position also takes an array of them, and its result then has their leading axes.
    Without one, the hull is at rest.
    """

    fairleads: Array
    anchors: Array
    segments: Array
    """By line, as `arcs` has them. Where they differ with the hull's position, its axes come first."""
    _states: dict[Hashable, Array] = field(default_factory=dict, init=False, compare=False, repr=False)

    def without(self, line: int) -> "Spread":
        return Spread(*(np.delete(each, line, 0) for each in (self.fairleads, self.anchors, self.segments)))

    def mirrors(self, kinds: Array) -> tuple[bool, bool]:
        """Say whether every line has its image with x reversed, and with y reversed. Only lines of one kind match."""
        ends = np.column_stack([self.fairleads, self.anchors, kinds])
        return mirrors_of(lambda flip: image_of(ends, np.array([*flip, *flip, 1])))

    @cached_property
    def rest(self) -> Array:
        """The position under no load. Unequal lines draw the hull away from the origin."""
        return np.nan_to_num(self.position_under(np.zeros(3)))

    def segments_at(self, leading: tuple[int, ...]) -> Array:
        """Return the segments for each of an array of positions that has these axes."""
        return np.array(np.broadcast_to(self.segments, (*leading, *self.segments.shape[-3:])), order="C")

    def states(self, position: Array | None = None) -> Array:
        """Return a row for each line, with the columns from X to V_BY_RISE. They are kept, and so are not to change."""
        position = self.rest if position is None else np.ascontiguousarray(position, dtype=float)
        leading = position.shape[:-1]
        key = leading, position.tobytes()
        if key not in self._states:
            segments = self.segments_at(leading).reshape(math.prod(leading), *self.segments.shape[-3:])
            rows = _each_lines(self.fairleads, self.anchors, segments, position.reshape(-1, 3))
            self._states[key] = rows.reshape(*leading, *rows.shape[1:])
        return self._states[key]

    def lies(self, states: Array) -> Array:
        """Return how each segment of each line lies in some states, with the columns of `arcs.lie_of`."""
        segments = self.segments_at(states.shape[:-2])
        lies = _each_lie(segments.reshape(-1, *segments.shape[-2:]), np.ascontiguousarray(states).reshape(-1, 10))
        return lies.reshape(*segments.shape[:-1], 7)

    def position_under(self, load: Array) -> Array:
        """Return where the lines balance a force along x and y and a moment in yaw. NaN if they do not."""
        load = np.ascontiguousarray(load, dtype=float)
        if not len(self.anchors):
            return load * np.nan
        in_rows = load.reshape(-1, *np.atleast_2d(load).shape[-2:])
        return _each_balanced(self.fairleads, self.anchors, self.segments, in_rows).reshape(load.shape)

    def pulls(self, position: Array | None = None) -> Array:
        """Return the horizontal and the vertical force of each line, as two rows."""
        return self.states(position)[..., H : V + 1].swapaxes(-1, -2)

    def stiffness_in_plan(self, position: Array | None = None) -> Array:
        """Return the lines' stiffness in surge, sway and yaw."""
        rows = self.states(position)
        leading = rows.shape[:-2]
        return _each_stiffness_in_plan(rows.reshape(math.prod(leading), *rows.shape[-2:])).reshape(*leading, 3, 3)

    def _arms_and_forces(self, rows: Array) -> tuple[Array, Array]:
        heights = np.broadcast_to(self.fairleads[:, 2], rows.shape[:-1])
        arms = np.stack([rows[..., X], rows[..., Y], heights], axis=-1)
        forces = np.stack([rows[..., H] * rows[..., COS], rows[..., H] * rows[..., SIN], -rows[..., V]], axis=-1)
        return arms, forces

    def load(self, position: Array | None = None) -> Array:
        """Return the lines' load on the hull, in all six motions."""
        arms, forces = self._arms_and_forces(self.states(position))
        return np.concatenate([forces, np.cross(arms, forces)], axis=-1).sum(axis=-2)

    def stiffness(self, position: Array | None = None) -> Array:
        """Return the lines' stiffness in all six motions."""
        rows = self.states(position)
        arms, forces = self._arms_and_forces(rows)
        cos, sin, level = rows[..., COS], rows[..., SIN], np.zeros(rows.shape[:-1])
        away, across = np.stack([-cos, -sin, level], axis=-1), np.stack([-sin, cos, level], axis=-1)
        up = np.array([0.0, 0.0, 1.0])
        terms = (
            (rows[..., H_BY_SPAN], _outer(away, away)),
            (rows[..., H_BY_RISE], _outer(away, up) + _outer(up, away)),
            (rows[..., V_BY_RISE], _outer(up, up)),
            (rows[..., H] / rows[..., SPAN], _outer(across, across)),
        )
        at_fairleads = sum(size[..., None, None] * pattern for size, pattern in terms)
        turning = _cross(arms)
        moves = np.concatenate([np.broadcast_to(np.eye(3), turning.shape), -turning], axis=-1)
        matrices = moves.swapaxes(-1, -2) @ at_fairleads @ moves
        matrices[..., 3:, 3:] -= _cross(forces) @ turning
        return matrices.sum(axis=-3)

    def stiffness_besides_weight(self, position: Array | None = None) -> Array:
        """Leave out what the vertical pull at rest gives as a weight at the fairleads, since GM counts that."""
        matrix = self.stiffness(position)
        matrix[..., [3, 4], [3, 4]] += self.pulls()[1] @ self.fairleads[:, 2]
        return matrix
