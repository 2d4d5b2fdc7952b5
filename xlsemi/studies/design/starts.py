"""Where a search for a design begins."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import numpy as np

from xlsemi.core.brief import UNIT_TYPE, Brief
from xlsemi.core.errors import InputError
from xlsemi.models import load_model
from xlsemi.models.rig.freed import DRAFTS
from xlsemi.models.rig.quantities import HULL_VARIABLES, THESIS
from xlsemi.physics.arrays import Array
from xlsemi.studies.design.loop import Design
from xlsemi.studies.design.space import Space
from xlsemi.studies.solver.problem import Problem, latin_hypercube
from xlsemi.studies.solver.search import multistart
from xlsemi.studies.transfer import from_design

_STOUT = 0.75  # of the way from each lower bound to the upper
_SCALES = (1.1, 1.3, 1.5)  # of the hull that a kind of unit comes with


def published_brief(brief: Brief, name: str) -> Brief | None:
    """Another model on the inputs that it shares, at its optimum if it has a goal. None if it has no answer."""
    model = load_model(name)
    shared = {x: value for x, value in brief.values.items() if x in model.defaults and value is not None}
    with suppress(InputError):
        own = Brief.default(model).with_inputs({x: value for x, value in shared.items() if x not in ("hs", "tp")})
        if not model.goals:
            return own
        own.check(free=model.variables)
        problem = Problem(own)
        if optima := multistart(problem, 8, 0).optima:
            return own.with_values(problem.design(optima[0].end.point))
    return None


def starting_designs(brief: Brief, published: list[Brief], count: int, seed: int) -> list[Design]:
    """Return the hulls to start from: some that are likely to be near the optimum, and then random ones."""
    bounds = brief.bounds()

    def at(shares: Array) -> Design:
        low, high = np.array(list(bounds.values())).T
        return dict(zip(bounds, (low + shares * (high - low)).tolist(), strict=True))

    if brief.values[UNIT_TYPE] == THESIS:
        hulls = [*_published_hulls(published), at(np.full(len(bounds), _STOUT))]
    else:  # a kind's bounds are so wide that most hulls within them are absurd
        hulls = [{name: brief.values[name] * scale for name in bounds if brief.values[name]} for scale in _SCALES]
    hulls += map(at, latin_hypercube(count, len(bounds), np.random.default_rng(seed)))
    drafts = {name: brief.values[name] for name in DRAFTS if name in bounds}
    return [repaired(brief, {**hull, **drafts}) for hull in hulls[:count]]


def has_own_hull(brief: Brief) -> bool:
    """Say whether a hull has been put in place of the one that the brief came with."""
    given = Brief.of_unit(brief.model, brief.values[UNIT_TYPE]).values
    return any(brief.values[name] != given[name] for name in HULL_VARIABLES)


def repaired(brief: Brief, hull: Mapping[str, Any]) -> Design:
    """Return the nearest start to a hull that is within the bounds and can be built. What it lacks is at its most."""
    assert brief.model.checking is not None
    space = Space.of(brief)
    start = {name: min(max(hull.get(name) or high, low), high) for name, (low, high) in brief.bounds().items()}
    return space.design(space.point({**start, **brief.model.checking.repaired({**brief.values, **start})}))


def resumed(brief: Brief, design: Mapping[str, Any]) -> Design:
    """Return the start at an earlier design. Its lines keep their sizes, where a new hull would get the usual ones."""
    space, kept = Space.of(brief), {name: design[name] for name in brief.further_variables if design.get(name)}
    return space.design(space.point(repaired(brief, design) | kept))


def stouter(brief: Brief, design: Design) -> Design:
    """Return a start that is half as large again in each dimension, as far as the bounds allow."""
    return repaired(brief, design | {name: 1.5 * design[name] for name in HULL_VARIABLES if name in design})


def _published_hulls(published: list[Brief]) -> list[Design]:
    hulls = []
    for each in published:
        with suppress(InputError):
            hulls.append(from_design(each, "").inputs)
    return hulls
