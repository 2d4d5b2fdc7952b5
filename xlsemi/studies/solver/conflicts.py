"""When no design meets a brief: which limits conflict, and how far each must move."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from itertools import islice

import numpy as np

from xlsemi.core.brief import Brief
from xlsemi.core.result import Row
from xlsemi.physics.arrays import Array
from xlsemi.studies.solver.effort import Effort
from xlsemi.studies.solver.optimality import active_set
from xlsemi.studies.solver.problem import EndPoint, Problem
from xlsemi.studies.solver.search import Search, summarise

_STARTS = 8
# How far a limit may move, as a multiple of its size.
_REACH = 20.0
_MOVED = 1e-6


def far_end(brief: Brief, name: str, downward: bool) -> float:
    """Return how far an input may be moved to ease a limit."""
    quantity, value = brief.quantity(name), brief.values[name]
    if name.removesuffix("_min") in brief.model.variables and name.endswith("_min"):
        return float(max(quantity.low, value / _REACH))
    size = _REACH * max(abs(value), 1.0 if quantity.unit != "t" else 1000.0)
    return float(max(quantity.low, value - size) if downward else min(quantity.high, value + size))


class _Relaxation:
    """The brief with its limits as further variables, each free to move the way that eases it."""

    def __init__(self, brief: Brief) -> None:
        self.brief = brief
        self.eased_by: dict[str, str] = {}
        self.reach: dict[str, float] = {}
        for limit in brief.limits:
            if (name := limit.moved_by or limit.name) in brief.values:
                self.eased_by[limit.name] = name
                self.reach[name] = far_end(brief, name, downward=limit.sense == ">=")
        self.limits = list(self.reach)
        self.effort = Effort.of(brief)
        self.first_to_move = self.effort.first_to_move & set(self.reach)
        # Ballast cannot be negative, and no limit moves that: a lighter load does.
        self.loads = [name for name in brief.model.loads if brief.quantity(name).unit == "t"]
        self.reach |= {name: far_end(brief, name, downward=True) for name in self.loads}

    def problem(self, moving: list[str]) -> Problem:
        values = self.brief.values
        ranges = {name: (values[name],) * 2 for name in self.reach}
        for name in moving:
            ranges[name] = (min(values[name], self.reach[name]), max(values[name], self.reach[name]))
        # The variables' bounds are limits here, so their own ranges are a little wider.
        bounds = self.brief.bounds()
        for name in self.brief.model.variables:
            bounds[name] = (0.98 * ranges[f"{name}_min"][0], 1.02 * ranges[f"{name}_max"][1])
        return Problem(self.brief, bounds=bounds | ranges, limits=self.brief.limits)

    def least_move(
        self, moving: list[str], guess: Mapping[str, float] | None = None
    ) -> tuple[Problem, EndPoint, Array] | None:
        """The feasible point with the least sum of relative moves, and the slope of that sum."""
        problem, values = self.problem(moving), self.brief.values
        moves = np.array([name in moving for name in problem.names])
        given = np.array([values[name] for name in problem.names])
        ways = np.array([np.sign(self.reach.get(name, 0.0) - values[name]) for name in problem.names])
        weights = moves * ways / np.maximum(np.abs(given), 1.0)

        def cost(x: Array) -> float:
            return float(weights @ (problem.unscaled(x) - given))

        def gradient(x: Array) -> Array:
            slope: Array = weights * problem.stretch(x)
            return slope

        # Starts keep the limits as given, and spread the design over its given bounds.
        plain = Problem(self.brief)
        designs = [{**values, **plain.design(start)} for start in plain.starts(_STARTS, 0)]
        starts = [problem.point(design) for design in ([guess, *designs[:3]] if guess else designs)]
        found = (end for start in starts if (end := problem.descend(start, (cost, gradient), 1e-10)).feasible)
        ends = list(islice(found, self.effort.ends_compared))
        if not ends:
            return None
        best = min(ends, key=lambda end: cost(end.point))
        return problem, best, gradient(best.point)

    def least_joint_move(self) -> tuple[Problem, EndPoint, Array] | None:
        movers = filter(None, (sorted(self.first_to_move), self.limits, list(self.reach)))
        return next(filter(None, map(self.least_move, movers)), None)

    def has_moved(self, name: str, design: Mapping[str, float]) -> bool:
        given = self.brief.values[name]
        return bool(abs(design[name] - given) > _MOVED * max(abs(given), 1.0))


def conflicts(brief: Brief, one_at_a_time: bool = True) -> tuple[list[Row], dict[str, float] | None]:
    """The limits in conflict; or, if none has to move after all, a feasible design that the search missed.

    `needed` holds the least joint move: set them all and a design exists. `needed_alone` is where the
    limit must go if it is the only one to move, or None if that is not enough. That takes a
    solve for each limit, and is left out unless `one_at_a_time`.
    """
    relaxation = _Relaxation(brief)
    joint = relaxation.least_joint_move()
    if joint is None:
        return [], None
    problem, end, slope = joint
    design = problem.design(end.point)
    moved = [name for name in relaxation.reach if relaxation.has_moved(name, design)]
    if not moved:
        return [], design

    active = active_set(problem, end.point, slope)
    limits = problem.compiled.limits
    places = [problem.margin_rows[row] for row in active.rows if row < len(problem.margin_rows)]
    pushing = [
        limits[place].name
        for place, multiplier in zip(places, active.multipliers, strict=False)
        if multiplier > 1e-6 and place < len(limits)
    ]
    names = [*moved, *(relaxation.eased_by.get(name, name) for name in pushing)]
    alone = (relaxation.first_to_move or set(relaxation.reach)) if one_at_a_time else set()
    rows = [_row(relaxation, name, design, name in alone) for name in dict.fromkeys(names)]
    loads = (_row(relaxation, name, design, name in alone) for name in relaxation.loads if name not in names)
    return rows + [row for row in loads if row["needed_alone"] is not None], None


def confirm(problem: Problem, search: Search, one_at_a_time: bool = True) -> tuple[Search, list[Row]]:
    """A search that found nothing, with the limits in conflict; or with the design that it missed."""
    if search.optima:
        return search, []
    conflict, missed = conflicts(problem.brief, one_at_a_time)
    if missed:
        rescue = summarise(problem, [problem.descend(problem.point(missed))])
        return Search(search.starts, 0, [replace(each, starts=0) for each in rescue.optima]), []
    return search, conflict


def _row(relaxation: _Relaxation, name: str, joint: Mapping[str, float], one_at_a_time: bool) -> Row:
    brief = relaxation.brief
    if name in relaxation.reach:
        single = relaxation.least_move([name], joint) if one_at_a_time else None
        alone = single[0].design(single[1].point)[name] if single else None
        return conflict_row(brief, name, joint[name] if relaxation.has_moved(name, joint) else None, alone)
    limit = next(limit for limit in brief.limits if limit.name == name)
    given = limit.bound_in(brief.model.run({**brief.values, **joint}).values)
    return _moves(name, brief.quantity(limit.value).unit, given, given, None)


def conflict_row(brief: Brief, name: str, together: float | None, alone: float | None) -> Row:
    """Return an input's row, from where it must go with the others and alone. None if it stays, or is not enough."""
    given = brief.values[name]
    needed = given if together is None else _rounded_away(together, given)
    return _moves(
        name, brief.quantity(name).unit, given, needed, None if alone is None else _rounded_away(alone, given)
    )


def _moves(name: str, unit: str, given: float, needed: float, alone: float | None) -> Row:
    return {
        "name": name,
        "limit": given,
        "unit": unit,
        "needed": needed,
        "move": needed - given,
        "needed_alone": alone,
        "move_alone": None if alone is None else alone - given,
    }


def _rounded_away(value: float, given: float) -> float:
    """Five digits, rounded away from the given limit so that the figure can be typed as shown."""
    if value == 0:
        return 0.0
    step = 10.0 ** (math.floor(math.log10(abs(value))) - 4)
    steps = math.ceil(value / step - 1e-6) if value > given else math.floor(value / step + 1e-6)
    return float(f"{steps * step:.5g}")


def describe(rows: list[Row], called: Callable[[str], str] = str) -> str:
    """Return the conflict in a sentence or two. `called` gives the words for an input's name."""
    if not rows:
        return "No design meets the brief, even with the limits far wider. Check the drafts and the loads."

    def change(row: Row, target: str) -> str:
        unit = "" if row["unit"] == "-" else f" {row['unit']}"
        return f"{called(row['name'])} from {row['limit']:g} to {row[target]:g}{unit}"

    text = "No design meets the brief."
    alone = [change(row, "needed_alone") for row in rows if row["needed_alone"] is not None]
    together = [change(row, "needed") for row in rows if row["move"]]
    if alone:
        text += f" Move {'; or '.join(alone)}."
    if len(together) > 1 or not alone:
        text += f" {'Or move together:' if alone else 'Move'} {', and '.join(together)}."
    stuck = [called(row["name"]) for row in rows if row["needed_alone"] is None and not row["move"]]
    return text + (f" Also in the conflict: {', '.join(stuck)}." if stuck else "")
