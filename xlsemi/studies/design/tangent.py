"""The cheapest model of all: the cost and the margins near one hull, from their slopes there."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from xlsemi.physics.arrays import Array
from xlsemi.studies.design.loop import Trial
from xlsemi.studies.design.task import NEARLY_MET, Task
from xlsemi.studies.solver.differences import differences
from xlsemi.studies.solver.slsqp import slsqp

STEP = 1e-4
# A limit keeps its slopes while the hull would have to change by this share to reach it, and has not gone far.
_DISTANT, _GONE_FAR = 0.04, 0.3
_FLAT = 1e-6
_PRICE_OF_SLACK = 100.0  # so high that a step mends the limits first, and saves steel second


class Step(NamedTuple):
    move: Array
    multipliers: Array | None
    """What a unit more of each margin would cost. None if the step cannot meet them all."""


@dataclass(frozen=True)
class Tangent:
    """Each margin is divided by its scale, and is then about the share by which the hull can change before it binds."""

    trial: Trial
    point: Array
    gradient: Array
    """Of the cost."""
    keys: list[Hashable]
    scales: Array
    slopes: Array
    """By margin and coordinate."""

    @classmethod
    def at(cls, task: Task, here: Trial) -> "Tangent":
        """Take the slopes at a hull. Those of a distant limit may be the ones that the watch has kept."""
        space, keys = task.space, list(here.margins)
        point = space.point(here.design)
        kept = {key: slopes for key in keys if (slopes := _kept_slopes(task, here, key)) is not None}
        fresh = [key for key in keys if key not in kept]
        wanted = frozenset(fresh)

        def figures(points: Array) -> Array:
            trials = [here, *task.trials(list(map(space.design, points[1:])), wanted)]
            return np.array([[x.cost, *(x.margins.get(key, np.nan) for key in fresh)] for x in trials])

        _, slopes = differences(figures, point, np.where(point + STEP > space.box[1], -STEP, STEP))
        slopes = np.nan_to_num(slopes, posinf=0.0, neginf=0.0)  # past an edge where a figure ends
        for key, row in zip(fresh, slopes[1:], strict=True):
            kept[key] = row
            task.watch.last_slopes[key] = here.design, dict(zip(space.names, row.tolist(), strict=True))
        rows = np.array([kept[key] for key in keys]).reshape(len(keys), len(point))
        scales = np.maximum(np.linalg.norm(rows, axis=1), 1.0)
        return cls(here, point, slopes[0], keys, scales, rows / scales[:, None])

    def margins_of(self, trial: Trial) -> Array:
        """Return a trial's scaled margins. One whose case is gone, as a storey of a shorter column, is well met."""
        return np.array([trial.margins.get(key, np.inf) for key in self.keys]) / self.scales

    def shortfall(self, trial: Trial) -> float:
        """Return the sum of the scaled margins that a trial lacks.

        A hull that capsizes has no figures in waves. So that a step neither gains by losing them nor loses by getting
        them, only this hull's margins count while it fails, and one that the trial lacks stays as it is here.
        """
        if trial.passes:
            return 0.0
        margins = {**self.trial.margins, **trial.margins}
        scales = dict(zip(self.keys, self.scales.tolist(), strict=True))
        counted = margins if self.trial.passes else scales
        return sum(-margins[key] / scales.get(key, 1.0) for key in counted if margins[key] < 0)

    @property
    def has_no_way_out(self) -> bool:
        """Whether a broken margin has no slope to follow, as when the hull capsizes after damage."""
        return bool(((self.margins_of(self.trial) < 0) & (np.abs(self.slopes).sum(axis=1) <= _FLAT)).any())

    def best_step(self, margins: Array, curvature: Array, box: tuple[Array, Array]) -> Step:
        """Return the step within a box that costs least, if the scaled margins begin at these values.

        A margin that is broken gets a slack, at a high price, so that there is always an answer.
        """
        size = len(self.point)
        most_change = np.abs(self.slopes) @ np.maximum(-box[0], box[1])
        rows = np.flatnonzero((margins < most_change) & (np.abs(self.slopes).sum(axis=1) > _FLAT))
        own = margins[rows]
        broken = np.flatnonzero(own < 0)
        matrix = np.hstack([self.slopes[rows], np.eye(len(rows))[:, broken]])
        prices = np.concatenate([self.gradient, np.full(len(broken), _PRICE_OF_SLACK)])

        def cost(x: Array) -> float:
            return float(prices @ x + x[:size] @ curvature @ x[:size] / 2)

        def gradient(x: Array) -> Array:
            return prices + np.concatenate([curvature @ x[:size], np.zeros(len(broken))])

        start = np.concatenate([np.zeros(size), -own[broken]])
        ends = np.concatenate([box[0], np.zeros(len(broken))]), np.concatenate([box[1], -own[broken]])
        limits = (lambda x: own + matrix @ x, lambda _: matrix) if len(rows) else None
        found = slsqp((cost, gradient), limits, start, 1e-10, 100, ends)
        if (found.point[size:] * self.scales[rows[broken]] > NEARLY_MET).any():
            return Step(found.point[:size], None)
        multipliers = np.zeros(len(margins))
        multipliers[rows] = found.multipliers
        return Step(found.point[:size], multipliers)

    def pull(self, multipliers: dict[Hashable, float]) -> Array:
        """Return the slope of the cost that some unscaled margins, at these prices, do not balance."""
        prices = np.array([multipliers.get(key, 0.0) for key in self.keys])
        return np.asarray(self.gradient - (prices * self.scales) @ self.slopes)


def _kept_slopes(task: Task, here: Trial, key: Hashable) -> Array | None:
    """Return the last slopes of a margin, if it is so distant that they still serve."""
    if key not in task.watch.last_slopes:
        return None
    (then, by_name), space = task.watch.last_slopes[key], task.space
    if not by_name.keys() >= set(space.names):
        return None
    slopes = np.array([by_name[name] for name in space.names])
    has_gone_far = any(abs(here.design[name] - then[name]) > _GONE_FAR * abs(then[name]) for name in space.names)
    return None if has_gone_far or here.margins[key] <= _DISTANT * np.linalg.norm(slopes) else slopes
