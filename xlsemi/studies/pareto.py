"""The designs that cannot be bettered in one objective without losing in another."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from xlsemi.core.checks import PASSES
from xlsemi.core.errors import InputError
from xlsemi.core.result import Result, Row, Status
from xlsemi.core.scope import Progress, no_progress
from xlsemi.physics.arrays import Array
from xlsemi.studies.evaluate import evaluate
from xlsemi.studies.fronts.search import annealed, best_of, nsga2, weighted_sum
from xlsemi.studies.fronts.space import Space, non_dominated
from xlsemi.studies.fronts.surrogate import corrected_search
from xlsemi.studies.fronts.tradeoff import COMPROMISE, TradeOff


def pareto(study: TradeOff, progress: Progress = no_progress) -> Result:
    if study.brief.model.checking:
        return _front_of_designs(study, progress)
    brief, settings, space = study.brief, study.settings, Space(study)
    model, is_annealing = brief.model, settings["solver"] == "annealing"
    own = [brief.values, *(each.values for each in model.published if not each.is_as_printed)]
    starts = np.array([space.point(design) for design in own])
    reference = _reference(space) if is_annealing else np.zeros(0)

    def search(where: Space, shown: Progress = no_progress) -> Array:
        if is_annealing:
            return annealed(where, settings["weights"], reference, settings["seed"], 1500 if where.is_batched else 300)
        population, generations = (100, 20) if where.is_batched else (24, 10)
        counts = settings["population"] or population, settings["generations"] or generations
        return nsga2(where, starts, settings["seed"], *counts, shown)

    if model.is_interpolated:
        space, points = corrected_search(space, search, progress)
    else:
        points = search(space, progress)
    best = best_of(space, points)
    if not len(best):
        return _result(space, "infeasible", _why_none(space, points), {"front": []})

    rows, warnings = _front_rows(space, best)
    tables = {"front": rows, "published": _published_rows(space)}
    if is_annealing:
        tables["weighted"] = _weighted_rows(space, rows, reference)
    how = "simulated annealing" if is_annealing else "NSGA-II"
    how += f", each confirmed by one of {len(space.known)} panel runs" if model.is_interpolated else ""
    message = f"{len(rows)} design{'s' if len(rows) > 1 else ''} on the front, by {how}."
    if len(rows) == 1 and not is_annealing:
        warnings.append("One design is the best in every objective, so these objectives do not conflict here.")
    return _result(space, "optimal", message, tables, warnings)


def _front_of_designs(study: TradeOff, progress: Progress) -> Result:
    from xlsemi.studies.design.front import designs_on_front

    if study.settings["solver"] == "annealing":
        raise InputError(f"The solver annealing does not serve {study.brief.model.name}.")
    brief, designs = designs_on_front(study, progress)
    space = Space(replace(study, brief=brief))
    if not designs:
        return _result(space, "infeasible", "No design passes every check. Design says why.", {"front": []})
    points = np.array([space.point(design) for design in designs])
    for point, design in zip(points, designs, strict=True):
        space.known[point.tobytes()] = _values(space, design)
    rows, warnings = _front_rows(space, points)
    message = f"{len(rows)} design{'s' if len(rows) > 1 else ''} on the front"
    if incomplete := sum(row["verdict"] != PASSES for row in rows):
        message += f". None breaks a limit, but the verdict on {incomplete} is incomplete: Check says why."
    else:
        message += ", each confirmed by the full check."
    return _result(space, "optimal", message, {"front": rows, "published": []}, warnings)


def _result(space: Space, status: Status, message: str, tables: dict[str, list[Row]], warnings: Any = ()) -> Result:
    brief, failed = space.brief, [each.message for each in space.failures if not each.is_bad_input]
    objectives = [{"name": x, "sense": sense, "unit": brief.unit(x)} for x, sense in space.study.objectives.items()]
    notes = [f"{len(failed)} designs failed and were left out. The first: {failed[0]}"] if failed else []
    return Result(
        model=brief.model.name,
        method=brief.model.method,
        status=status,
        message=message,
        values={},
        inputs=brief.values,
        rows={**tables, "objectives": objectives},
        warnings=tuple(dict.fromkeys((*brief.notes, *notes, *warnings))),
    )


def _why_none(space: Space, points: Array) -> str:
    margins = space.score(points).margins
    is_known = ~np.isnan(margins).all(axis=0)
    shortfalls = np.maximum(-margins[:, is_known], 0)
    nearest = np.nan_to_num(shortfalls / (np.abs(np.nan_to_num(margins[:, is_known])).max(axis=0) + 1e-9), nan=9).sum(1)
    names = np.array(space.limit_names, dtype=str)[is_known]
    broken = [f"{name} by {x:.4g}" for name, x in zip(names, shortfalls[nearest.argmin()], strict=True) if x > 0]
    ending = f" The nearest breaks {', '.join(broken)}." if broken else " An objective has no value for any design."
    return "No design was found that meets every limit." + ending


def _values(space: Space, design: Mapping[str, Any]) -> dict[str, Any]:
    """By the same path as `evaluate`, so that a row is what the user gets on typing it in."""
    result = evaluate(space.brief.with_values(design), tables=())
    return {**design, **result.values, "warnings": result.warnings, "message": result.message}


def _front_rows(space: Space, points: Array) -> tuple[list[Row], list[str]]:
    objectives = space.study.objectives
    if space.is_batched:
        batch, names = space.values(points), (*space.study.bounds, *objectives, *space.brief.reported)
        columns = [np.broadcast_to(batch[name], len(points)).tolist() for name in names]
        found = [dict(zip(names, row, strict=True)) for row in zip(*columns, strict=True)]
    else:
        found = [row for row in space.one_by_one(points) if row]
    costs = np.array([[row[name] for name in objectives] for row in found]) * space.signs
    # Designs that differ only by the solver's noise count as one.
    coarse = np.round(costs / (2e-5 * np.abs(costs).max(axis=0) + 1e-300))
    order = sorted(non_dominated(coarse), key=lambda place: tuple(costs[place]))
    found, costs = [found[place] for place in order], costs[order]

    marks: list[list[str]] = [[] for _ in found]
    for (name, sense), place in zip(objectives.items(), costs.argmin(axis=0), strict=True):
        marks[place].append(f"{'least' if sense == 'min' else 'greatest'} {name}")
    # Nearest to the ideal point, with each objective scaled by its range on the front.
    middle = int(np.linalg.norm((costs - costs.min(axis=0)) / (np.ptp(costs, axis=0) + 1e-300), axis=1).argmin())
    marks[middle].append(COMPROMISE)
    names = tuple(dict.fromkeys((*objectives, *space.study.bounds, *space.brief.reported)))
    rows = [
        {"design": number, "mark": ", ".join(mark)} | {name: row[name] for name in names}
        for number, (row, mark) in enumerate(zip(found, marks, strict=True), 1)
    ]
    warned: dict[str, list[int]] = {}
    for number, (row, mark) in enumerate(zip(found, marks, strict=True), 1):
        if mark:
            values = row if "warnings" in row else _values(space, {name: row[name] for name in space.study.bounds})
            for text in values["warnings"][len(space.brief.notes) :]:
                warned.setdefault(text, []).append(number)
    return rows, [f"Marked design {', '.join(map(str, numbers))}: {text}" for text, numbers in warned.items()]


def _published_rows(space: Space) -> list[Row]:

    rows = []
    for each in space.brief.model.published:
        try:
            values = each.values if each.is_as_printed else _values(space, each.values)
        except InputError:  # this brief does not allow the design
            continue
        basis = "As printed." if each.is_as_printed else f"By this model. {values['message']}"
        rows.append(
            {"name": each.name} | {name: values.get(name) for name in space.study.objectives} | {"basis": basis}
        )
    return rows


def _reference(space: Space) -> Array:
    """What the weighted sums divide by: the first published design's objectives, or else the given design's."""
    names = list(space.study.objectives)
    for row in _published_rows(space)[:1]:
        if all(row[name] for name in names):
            return np.array([row[name] for name in names])
    values = _values(space, {})
    return np.array([values[name] or 1.0 for name in names])


def _weighted_rows(space: Space, front: list[Row], reference: Array) -> list[Row]:
    costs = np.array([[row[name] for name in space.study.objectives] for row in front]) * space.signs
    rows = []
    for weight in space.study.settings["weights"]:
        sums = costs @ weighted_sum(weight, reference)
        best = {name: x for name, x in front[int(sums.argmin())].items() if name != "mark"}
        rows.append({"weight": weight, "weighted_sum": float(sums.min()), **best})
    return rows
