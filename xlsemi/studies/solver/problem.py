"""A brief as a scaled nonlinear programme: variables in the unit cube, margins of like size."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from xlsemi.core.brief import Brief
from xlsemi.core.declaring.limit import Limit
from xlsemi.physics.arrays import Array
from xlsemi.studies.solver.compiled import compile_brief
from xlsemi.studies.solver.differences import differences
from xlsemi.studies.solver.effort import Effort
from xlsemi.studies.solver.slsqp import Objective, slsqp

# An end point may break a limit by this share of its binding tolerance: 0.2 µm, or 50 g.
FEASIBLE_SHARE = 1e-4
_STEP, _ITERATIONS = 1e-6, 150


@dataclass(frozen=True)
class EndPoint:
    point: Array
    cost: float
    """The scaled objective; lower is better under every goal."""
    feasible: bool
    converged: bool


class Problem:
    """Minimise `cost(point)` for `margins(point) >= 0`, with `point` in the unit cube.

    The scale is logarithmic. Areas and volumes are products of the variables, so their level sets
    become flat, and SLSQP no longer stalls in the curved valley of equal column areas.

    `also` are further briefs, differing only in numbers, that the same design must meet.
    """

    def __init__(
        self,
        brief: Brief,
        *,
        also: Sequence[Brief] = (),
        bounds: Mapping[str, tuple[float, float]] | None = None,
        limits: tuple[Limit, ...] | None = None,
    ) -> None:
        self.brief, self.effort = brief, Effort.of(brief)
        self._followers = {x: y for x, y in brief.model.followers(brief.values).items() if x != y and not bounds}
        self.bounds = dict(bounds or brief.bounds())
        self.compiled = compiled = compile_brief(
            brief,
            (*brief.model.limits, *brief.extra_limits) if limits is None else limits,
            tuple(self.bounds),
        )
        low, high = np.array(list(self.bounds.values()), dtype=float).T
        moving = high > low
        self.names = [name for name, moves in zip(self.bounds, moving, strict=True) if moves]
        low, high = low[moving], high[moving]
        self._origin = np.where(low > 0, 0.0, low - 0.1 * (high - low))
        self._log_low = np.log(low - self._origin)
        self._log_span = np.log(high - self._origin) - self._log_low
        self._columns = np.flatnonzero(moving)
        self._slots = np.array([compiled.inputs.index(name) for name in self.names], dtype=int)
        lowest = {name: float(ends[0]) for name, ends in self.bounds.items()}
        self._arguments = [
            np.array([lowest[name] if name in lowest else each.values[name] for name in compiled.inputs])
            for each in (brief, *also)
        ]
        self._placed_at = self._valued_at = self._differentiated_at = b"none"

        # A margin that no variable can change is checked once, and kept from the solver.
        alive = np.tile(compiled.depends[:, moving].any(axis=1), len(self._arguments))
        tolerances = np.tile(compiled.tolerances, len(self._arguments))
        self._rows = np.concatenate([[0], 1 + np.flatnonzero(alive)])
        centre = np.full(self.size, 0.5)
        self._constants_met = bool(np.all((self._raw_values(centre)[1:] >= -tolerances)[~alive]))
        self.margin_rows = (self._rows[1:] - 1) % len(compiled.tolerances)
        """For each margin, its place among the compiled limits and requirements."""

        self._entries = self._rows[:, None] * len(self.bounds) + self._columns
        slopes = np.linalg.norm(self._raw_jacobian(centre).take(self._entries) * self.stretch(centre), axis=1)
        self.scales = 1 / np.where(np.isfinite(slopes) & (slopes > 1e-9), slopes, 1.0)
        if brief.goal.maximize:
            self.scales[0] *= -1
        self._row_scales = self.scales[:, None]
        self._slack = FEASIBLE_SHARE * tolerances[alive] * self.scales[1:]

    @property
    def size(self) -> int:
        return len(self.names)

    def design(self, point: Array) -> dict[str, float]:
        """The inputs at a point. One that rests on a bound gets that bound exactly."""
        design = {name: float(ends[0]) for name, ends in self.bounds.items()}
        for name, share, value in zip(self.names, point.tolist(), self.unscaled(point).tolist(), strict=True):
            low, high = self.bounds[name]
            design[name] = low if share < 1e-10 else high if share > 1 - 1e-10 else value
        for name, leader in self._followers.items():
            design[name] = min(max(design[leader], self.brief.values[f"{name}_min"]), self.brief.values[f"{name}_max"])
        return design

    def point(self, design: Mapping[str, float]) -> Array:
        values = np.array([min(max(design[name], self.bounds[name][0]), self.bounds[name][1]) for name in self.names])
        point: Array = np.clip((np.log(values - self._origin) - self._log_low) / self._log_span, 0, 1)
        return point

    def unscaled(self, point: Array) -> Array:
        return self._origin + np.exp(self._log_low + self._log_span * point)

    def stretch(self, point: Array) -> Array:
        """The derivative of each variable by its scaled form."""
        return self._log_span * np.exp(self._log_low + self._log_span * point)

    def _at(self, point: Array) -> list[Array]:
        """Return each brief's arguments at a point. SLSQP asks for the values and then the slopes at the same one."""
        if (key := point.tobytes()) != self._placed_at:
            design, self._placed_at = self.unscaled(point), key
            for arguments in self._arguments:
                arguments[self._slots] = design
        return self._arguments

    def _raw_values(self, point: Array) -> Array:
        return _stacked(self.compiled.values, self._at(point))

    def _raw_jacobian(self, point: Array) -> Array:
        return _stacked(self.compiled.jacobian, self._at(point))

    def values(self, point: Array) -> Array:
        """The cost, then the margins. SLSQP asks for the two in turn, so the last answer is kept."""
        if (key := point.tobytes()) != self._valued_at:
            self._values: Array = self._raw_values(point).take(self._rows) * self.scales
            self._valued_at = key
        return self._values

    def jacobian(self, point: Array) -> Array:
        if (key := point.tobytes()) != self._differentiated_at:
            raw = self._raw_jacobian(point).take(self._entries)
            self._jacobian: Array = raw * self._row_scales * self.stretch(point)
            self._differentiated_at = key
        return self._jacobian

    def input_slopes(self, point: Array, names: Sequence[str]) -> Array:
        """Return the slopes of `values` by some inputs that are no variables, with a row for each input."""
        slots, briefs = [self.compiled.inputs.index(name) for name in names], self._at(point)

        def figures(points: Array) -> Array:
            shifts = np.zeros((len(points), len(briefs[0])))
            shifts[:, slots] = points
            return np.array([_stacked(self.compiled.values, [each + shift for each in briefs]) for shift in shifts])

        steps = _STEP * np.maximum(np.abs(briefs[0][slots]), 1.0)
        _, slopes = differences(figures, np.zeros(len(steps)), steps, is_central=True)
        return np.asarray(slopes[self._rows].T * self.scales)

    def objective(self, end: EndPoint) -> float:
        return float(end.cost / self.scales[0])

    def is_feasible(self, point: Array) -> bool:
        values = self.values(point)
        return self._constants_met and bool(np.isfinite(values[0]) and np.all(values[1:] >= -self._slack))

    def descend(self, start: Array, objective: Objective | None = None, tolerance: float = 1e-11) -> EndPoint:
        """Make one run of SLSQP. Its own verdict is not trusted: the end point is checked here."""
        point, converged = start, True
        if self.size:
            objective = objective or (lambda x: self.values(x)[0], lambda x: self.jacobian(x)[0].copy())
            margins = (lambda x: self.values(x)[1:], lambda x: self.jacobian(x)[1:]) if len(self._rows) > 1 else None
            point, converged, _ = slsqp(objective, margins, start, tolerance, _ITERATIONS)
        return EndPoint(point, float(self.values(point)[0]), self.is_feasible(point), converged)

    def starts(self, count: int, seed: int) -> Array:
        return latin_hypercube(count, self.size, np.random.default_rng(seed))


def latin_hypercube(count: int, size: int, random: np.random.Generator) -> Array:
    """scipy.stats has one, but importing it would add 0.3 s to every command."""
    cells = random.permuted(np.tile(np.arange(count), (size, 1)), axis=1).T
    return (cells + random.random(cells.shape)) / count


def _stacked(rows_of: Callable[[Array], Array], briefs: list[Array]) -> Array:
    """Return the rows of the first brief's objective and of every brief's margins, from each brief's arguments."""
    first = rows_of(briefs[0])
    return first if len(briefs) == 1 else np.concatenate([first, *(rows_of(each)[1:] for each in briefs[1:])])
