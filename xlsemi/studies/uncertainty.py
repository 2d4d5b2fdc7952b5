"""Uncertain inputs: the chance that each limit is met, and the best hull for a stated worst case."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from xlsemi.core.brief import Brief
from xlsemi.core.errors import InputError, located
from xlsemi.core.reading.values import Entry, read_value
from xlsemi.core.reading.vocabulary import vocabulary
from xlsemi.core.result import Result, Row
from xlsemi.studies.evaluate import evaluate, limits_with
from xlsemi.studies.margins import Holding, growth, holding

SAMPLES = 200_000
WORST_CASE_SPREADS = 2.0
ALL_LIMITS = "all limits"
_ESTIMATES = "Figures in waves at other loads are estimates. To confirm a margin, type that load and check the rig."


@dataclass(frozen=True)
class Uncertainty:
    spreads: dict[str, float]
    """Standard deviations of independent normal distributions about the brief's values."""
    worst: dict[str, float]


def read_uncertainty(brief: Brief, spreads: Sequence[Entry], worst: Sequence[Entry]) -> Uncertainty:
    deviations, stated = _numbers(brief, spreads, is_spread=True), _numbers(brief, worst, is_spread=False)
    for name in deviations:
        if name not in stated and name not in brief.model.loads:
            raise InputError(f"{name} is no load, so it is not known which way is worse. State its worst case.")
    upward = {name: brief.values[name] + WORST_CASE_SPREADS * spread for name, spread in deviations.items()}
    return Uncertainty(deviations, upward | stated)


def _numbers(brief: Brief, entries: Sequence[Entry], is_spread: bool) -> dict[str, float]:
    numbers = {}
    for entry in entries:
        quantity = vocabulary(brief.model).input(entry.name, entry.where)
        name, subject = quantity.name, located(quantity.name, entry.where)
        is_design = name in brief.model.design or name[:-4] in brief.model.variables
        if not isinstance(brief.values.get(name), float) or is_design:
            raise InputError(f"{subject} cannot be uncertain; pick a load or another number of the brief.")
        if name in numbers:
            raise InputError(f"{subject} is given twice; keep one.")
        if is_spread:
            quantity = replace(quantity, name=f"the spread of {name}", low=0.0)
        if is_spread and str(entry.raw).strip().endswith("%"):
            numbers[name] = abs(brief.values[name]) * read_value(replace(quantity, unit="-", high=1.0), entry)
        else:
            numbers[name] = read_value(quantity, entry)
    return numbers


def chances(brief: Brief, held: Holding, spreads: dict[str, float]) -> dict[str, float]:
    """By Monte Carlo with a fixed seed. The standard error is at most 0.0012."""
    random = np.random.default_rng(0)
    columns = {
        name: random.normal(brief.values[name], spread, SAMPLES).clip(
            brief.quantity(name).low, brief.quantity(name).high
        )
        for name, spread in sorted(spreads.items())
    }
    met = {name: np.broadcast_to(each, SAMPLES) for name, each in held.met(columns).items()}
    return {name: float(each.mean()) for name, each in {ALL_LIMITS: np.all(list(met.values()), axis=0), **met}.items()}


def _worst_case_hull(brief: Brief, worst: dict[str, float]) -> tuple[dict[str, Any] | None, str]:
    """The best design that passes both as briefed and at the worst case; failing that, at the worst case."""
    from xlsemi.studies.resolve import solve_one
    from xlsemi.studies.solver.continuation import Solution
    from xlsemi.studies.solver.problem import Problem
    from xlsemi.studies.solver.search import multistart

    heavy = brief.with_inputs(worst, "worst case")
    heavy.check(free=brief.model.variables)
    if not brief.model.checking:
        both = Problem(brief, also=[heavy])
        if optima := multistart(both, None, 0).optima:
            return both.design(optima[0].end.point), ""
    alone = solve_one(heavy, neighbour=Solution(dict(brief.values)))
    if not alone.design:
        return None, f"At the worst case: {alone.why_not}"
    broken = limits_with(evaluate(brief.with_values(alone.design)).rows["constraints"], "broken")
    both_pass = "" if brief.model.checking else "No hull passes both as briefed and at the worst case. "
    caution = f"{both_pass}The one shown passes at the worst case; as briefed it breaks {', '.join(broken)}."
    return alone.design, caution if broken else ""


def margins(brief: Brief, spreads: Sequence[Entry] = (), worst: Sequence[Entry] = ()) -> Result:
    """The margins of the brief's own hull; with spreads or a worst case, its chances and a safer hull too."""
    if not brief.model.loads:
        raise InputError(f"The model {brief.model.name} has no loads to find margins for.")
    held, brief = evaluate(brief), brief.with_loads_summed()
    uncertain = read_uncertainty(brief, spreads, worst)
    hull = holding(brief)
    tables: dict[str, list[Row]] = {"margins": growth(brief, hull), "not_to_exceed": hull.not_to_exceed()}
    message, warnings = held.message, list(held.warnings)
    if brief.model.checking:
        warnings.append(_ESTIMATES)
    design = None
    if uncertain.worst:
        design, caution = _worst_case_hull(brief, uncertain.worst)
        warnings = [caution, *warnings] if caution else warnings
        tables["worst_case"] = [
            {"name": name, "value": brief.values[name], "spread": uncertain.spreads.get(name), "worst": value}
            for name, value in uncertain.worst.items()
        ]
    if design:
        safer = evaluate(brief.with_values(design)).values
        shown = (
            *brief.model.design,
            *brief.further_variables,
            *(quantity.name for quantity in brief.model.outputs[:2]),
        )
        tables["worst_case_hull"] = [
            {"name": name, "unit": brief.unit(name), "held": held.values[name], "value": safer[name]} for name in shown
        ]
    if uncertain.spreads:
        own = chances(brief, hull, uncertain.spreads)
        other = chances(brief, holding(brief.with_values(design)), uncertain.spreads) if design else {}
        tables["chances"] = [
            {"name": name, "chance": chance, "chance_worst_case_hull": other.get(name)} for name, chance in own.items()
        ]
        message += f" The chance that this hull meets every limit is {100 * own[ALL_LIMITS]:.1f} %."
    return replace(held, message=message, rows=tables, warnings=tuple(warnings))
