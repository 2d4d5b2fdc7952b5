"""Dimensions in whole steps, such as 0.1 m or a frame spacing. The rounded hull is the one that must pass."""

import math
from dataclasses import replace

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp

from xlsemi.core.errors import InputError
from xlsemi.physics.arrays import Array
from xlsemi.studies.design.loop import Design, Trial
from xlsemi.studies.design.on_slopes import best_on_watched_cases
from xlsemi.studies.design.space import Space
from xlsemi.studies.design.tangent import Tangent
from xlsemi.studies.design.task import NEARLY_MET, Task

_DECIMALS = 4
_WIDTHS = (1.5, 3, 6, 12, 24)  # how many steps a dimension may move, in each try
_MOST_CANDIDATES = 12
_LEEWAY = 1e-3  # about a millimetre
_OTHERS_MOVE = 0.05  # the share by which a variable that is not rounded may follow


def rounded(task: Task, trial: Trial) -> Trial:
    """Return the best hull near one that passes, with its dimensions in the brief's steps and at most four decimals."""
    steps = steps_of(task)
    if steps and trial.cost < math.inf:
        trial = _in_steps(task, trial, steps)
    ranges = task.space.ranges
    design = {name: x if x in ranges[name] else _as_shown(x) for name, x in trial.design.items()}
    return replace(trial, design=task.space.with_followers(design))


def _as_shown(value: float) -> float:
    """Round to the decimals that are shown. A chain's diameter has few digits in them, so it is rounded up."""
    return round(value + 0.4999e-4 if 0 < value < 1 else value, _DECIMALS)


def steps_of(task: Task) -> dict[str, float]:
    """Return the step of each variable that has one. Refuse bounds that hold no whole number of steps."""
    brief, space = task.watch.brief, task.space
    assert brief.model.checking is not None
    steps = {name: step for name, step in brief.model.checking.steps(brief.values).items() if name in space.names}
    for name, step in steps.items():
        least, most = _counts_within(space, name, step)
        if least > most:
            low, high = space.ranges[name]
            raise InputError(
                f"{name} must be from {low:g} to {high:g} m, and no multiple of dimension_step, {step:g} m, is. "
                "Widen its bounds, or make them equal to hold it."
            )
    return steps


def is_in_steps(design: Design, steps: dict[str, float]) -> bool:
    """Say whether each variable that has a step is a whole number of them."""
    return all(design[name] == _times(design[name] / step, step) for name, step in steps.items())


def _counts_within(space: Space, name: str, step: float) -> tuple[int, int]:
    """Return the fewest and the most steps that a variable's range allows."""
    low, high = space.ranges[name]
    return math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9)


def _in_steps(task: Task, trial: Trial, steps: dict[str, float]) -> Trial:
    """Try the best whole steps by the slopes, and ask more of each margin that the stand-in then finds broken.

    If no hull in whole steps passes, return the nearest one, which fails.
    """
    if trial.passes:
        task.watch.last_slopes.clear()  # a step may reach a limit that a small move cannot
        tangent = Tangent.at(task, task.trial(trial.design))
        for width in _WIDTHS:
            margins = _with_leeway(tangent)
            for _ in range(_MOST_CANDIDATES):
                if (found := _best_counts(task.space, tangent, margins, steps, width)) is None:
                    break
                design, expected = found
                candidate = _with_others_set(task, design, steps)
                if candidate.passes:
                    task.watch.look_at_every_case(candidate.design)
                    candidate = _with_others_set(task, candidate.design, steps)
                if candidate.passes:
                    return candidate
                actual = tangent.margins_of(candidate)
                is_broken = actual * tangent.scales < -NEARLY_MET
                if not is_broken.any():  # a case that had no slopes yet
                    tangent = Tangent.at(task, task.trial(trial.design))
                    margins = _with_leeway(tangent)
                    continue
                margins = np.where(is_broken, margins + actual - expected - 1e-6, margins)
    counts = {
        x: np.clip(round(trial.design[x] / step), *_counts_within(task.space, x, step)) for x, step in steps.items()
    }
    return _with_others_set(task, trial.design | {x: _times(counts[x], steps[x]) for x in steps}, steps)


def _with_leeway(tangent: Tangent) -> Array:
    """Return the margins with a little added, lest the slopes' error rule out a hull that rests exactly on a limit."""
    return tangent.margins_of(tangent.trial) + _LEEWAY / tangent.scales


def _times(count: float, step: float) -> float:
    return round(round(count) * step, 10)


def _with_others_set(task: Task, design: Design, steps: dict[str, float]) -> Trial:
    """Return the best hull with these rounded dimensions. Only drafts and lines are then left to set."""
    held = replace(task, space=task.space.holding({name: design[name] for name in steps}))
    return best_on_watched_cases(held, design)


def _best_counts(
    space: Space, tangent: Tangent, margins: Array, steps: dict[str, float], width: float
) -> tuple[Design, Array] | None:
    """Return the best design in whole steps by the slopes, with the margins that they promise. None if none passes."""
    values = np.array([tangent.trial.design[name] for name in space.names])
    units = np.array([steps.get(name, tangent.trial.design[name]) for name in space.names])
    is_whole, here = np.array([name in steps for name in space.names]), values / units
    room = np.where(is_whole, width, _OTHERS_MOVE)
    low, high = np.array([space.ranges[name] for name in space.names]).T / units
    low, high = np.maximum(low, here - room), np.minimum(high, here + room)
    ends = Bounds(np.where(is_whole, np.ceil(low - 1e-9), low), np.where(is_whole, np.floor(high + 1e-9), high))
    slopes = tangent.slopes / here
    limits = LinearConstraint(1e3 * slopes, lb=1e3 * (slopes @ here - margins))
    found = milp(1e3 * tangent.gradient / here, constraints=limits, integrality=is_whole, bounds=ends)
    if not found.success:
        return None
    moved = {
        name: _times(count, steps[name]) if name in steps else count * unit
        for name, count, unit in zip(space.names, found.x.tolist(), units.tolist(), strict=True)
    }
    return tangent.trial.design | moved, margins + slopes @ (found.x - here)
