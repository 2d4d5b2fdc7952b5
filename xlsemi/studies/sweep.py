"""A table of cases: each optimised anew, or all with the hull held."""

from collections.abc import Collection, Generator
from contextlib import closing
from dataclasses import replace
from typing import TYPE_CHECKING, Any, NamedTuple

from xlsemi.core.brief import Brief
from xlsemi.core.checks import INCOMPLETE
from xlsemi.core.errors import InputError
from xlsemi.core.result import Result, Row
from xlsemi.core.scope import Progress, no_progress
from xlsemi.core.workers import Failure, attempt
from xlsemi.studies.evaluate import binding_limits, evaluate, limits_with
from xlsemi.studies.journal import resumable
from xlsemi.studies.plan import Place, Plan

if TYPE_CHECKING:
    from xlsemi.studies.solver.continuation import Solution

_BLOCK = 450  # quick cases in a task


class _Block(NamedTuple):
    """Some cases that one worker computes together."""

    brief: Brief
    cases: dict[Place, dict[str, Any]]
    hold: bool
    may_run_long: bool
    neighbour: "Solution | None"
    """The optimum of the unvaried brief, if Design is to begin each case from it."""


def sweep(
    brief: Brief,
    plan: Plan,
    hold: bool = False,
    compared: str = "",
    progress: Progress = no_progress,
    may_run_long: bool = True,
) -> Result:
    """`change_percent` compares the output `compared` with its value for the unvaried brief."""
    if brief.view:  # the base, and a case that happens to equal it, must be computed as the other cases are
        note = (
            f"The cases take the loading of {brief.view.condition} as if it were typed, "
            "so their figures can be better than the verdict's. Sweep the rig for those."
        )
        brief = replace(brief, view=None, notes=(*brief.notes, note))
    model = brief.model
    hold = hold or not model.goals
    if model.checking and not (hold or may_run_long):
        raise InputError(f"A cell does not design {model.name} anew. Hold the hull, or use the Sensitivity sheet.")
    compared = compared or model.headline
    ordered = plan.in_order()  # so that no answer depends on the order of the cases
    base, solved = _base(brief, hold, compared, may_run_long)
    varies_numbers = all(isinstance(x, float) for axis in plan.axes for values in axis.values() for x in values)
    outcomes = _run(_Block(brief, {}, hold, may_run_long, solved if varies_numbers else None), ordered, progress)
    by_case = {tuple(ordered.case(place).values()): outcome for place, outcome in outcomes.items()}

    rows: dict[Place, Row] = {}
    for place in plan.places():
        case = plan.case(place)
        row = case | by_case[tuple(case.values())] | case
        value = row.get(compared)
        row["change_percent"] = 100 * (value - base) / abs(base) if base and isinstance(value, float) else None
        before = rows.get((*place[:-1], place[-1] - 1)) or rows.get((place[0] - 1, *place[1:]))
        row["binding_changed"] = bool(before and any(before[k] != row[k] for k in ("status", "binding", "broken")))
        rows[place] = row

    table = list(rows.values())
    counts = {status: sum(row["status"] == status for row in table) for status in ("infeasible", "invalid", "failed")}
    if counts["invalid"] + counts["failed"] == len(table):
        raise InputError(f"No case is valid. {table[0]['message']}")
    counts["with a broken limit"] = sum(bool(row["broken"]) for row in table)
    counts["with an incomplete verdict"] = sum(row.get("verdict") == INCOMPLETE for row in table)
    counts["with warnings"] = sum(bool(row["warnings"]) for row in table)
    summary = "".join(f" {count} {what}." for what, count in counts.items() if count)
    how = "with the hull held" if hold and model.goals else "evaluated" if hold else "each optimised"
    first = next((row for row in table if row["warnings"]), None)
    case_text = first and ", ".join(f"{name} {first[name]}" for name in plan.names)
    warnings = [*brief.notes, *([f"For example, at {case_text}: {first['warnings']}"] if first else [])]
    return Result(
        model=model.name,
        method=model.method,
        status="ok" if counts["infeasible"] + counts["invalid"] + counts["failed"] < len(table) else "infeasible",
        message=f"{len(table)} case{'s' if len(table) > 1 else ''}, {how}.{summary}",
        values={},
        inputs=brief.values,
        rows={"sweep": table},
        warnings=tuple(warnings),
    )


def _case_brief(brief: Brief, case: dict[str, Any], hold: bool) -> Brief:
    varied = brief.with_inputs(case)
    if hold:
        return varied
    # To vary a variable is to hold it at each value while the others adapt.
    variables = (*brief.model.variables, *varied.further_variables)
    pinned = {f"{name}_{end}": case[name] for name in variables if name in case for end in ("min", "max")}
    varied = varied.with_values(pinned)
    for name in case:
        if name in brief.model.design and name not in brief.model.variables:
            raise InputError(f"{name} is set by the optimisation; vary it with the hull held.")
    varied.check(free=brief.model.variables)
    return varied


def _run(empty: _Block, plan: Plan, progress: Progress) -> dict[Place, Row]:
    """Return the row of each case. They are computed in blocks like the one given."""
    brief, places = empty.brief, plan.places()
    # The blocks do not depend on the workers, and so neither do the answers. Warm starts need whole rows.
    width = plan.count // plan.shape[0]
    size = max(_BLOCK // width, 1) * width if brief.model.takes_arrays and not brief.model.is_interpolated else 1
    blocks = [places[start : start + size] for start in range(0, len(places), size)]
    tasks = [empty._replace(cases={place: plan.case(place) for place in block}) for block in blocks]
    finished: Generator[tuple[int, Any]] = ((number, _run_block(task)) for number, task in enumerate(tasks))
    if empty.may_run_long:
        finished = resumable(_run_block, tasks, (brief.model.name, brief.values, plan, empty.hold))
    outcomes: dict[Place, Row] = {}
    with closing(finished):  # so that an interruption writes the journal at once
        for number, found in finished:
            rows = [_failed(brief, found)] * len(blocks[number]) if isinstance(found, Failure) else found
            outcomes |= zip(blocks[number], rows, strict=True)
            progress(len(outcomes), plan.count)
    return outcomes


def _run_block(block: _Block) -> list[Row]:
    """Return the rows of a block. If it fails as a whole, each case is tried alone."""
    if len(block.cases) == 1:
        return _block_outcomes(block)
    rows = attempt(_block_outcomes, block)
    if not isinstance(rows, Failure):
        return rows
    alone = (attempt(_run_block, block._replace(cases={place: case})) for place, case in block.cases.items())
    return [_failed(block.brief, each) if isinstance(each, Failure) else each[0] for each in alone]


def _block_outcomes(block: _Block) -> list[Row]:
    brief, cases, hold, may_run_long, neighbour = block
    outcomes: dict[Place, Row] = {}
    to_solve: dict[Place, Brief] = {}
    for place, changes in cases.items():
        try:
            case = _case_brief(brief, changes, hold)
            if hold:
                outcomes[place] = _outcome(case, "ok", may_run_long)
            else:
                to_solve[place] = case
        except InputError as error:
            outcomes[place] = _no_outcome(brief, "invalid", str(error))
    if to_solve:
        from xlsemi.studies.resolve import solve_all

        for place, solution in solve_all(to_solve, neighbour).items():
            if solution.design:
                designed = to_solve[place].with_values(solution.design)
                outcomes[place] = _outcome(designed, "optimal", held_by=solution.held_by)
            else:
                outcomes[place] = _no_outcome(brief, "infeasible", solution.why_not)
    return [outcomes[place] for place in cases]


def _failed(brief: Brief, failure: Failure) -> Row:
    return _no_outcome(brief, "invalid" if failure.is_bad_input else "failed", failure.message)


def _outcome(brief: Brief, status: str, may_run_long: bool = True, held_by: Collection[str] = ()) -> Row:
    """Return a case's row. The limits `held_by` count as binding, whatever their margins."""
    result = evaluate(brief, tables=(), may_run_long=may_run_long)
    constraints = result.rows["constraints"]
    if held_by:
        constraints = [x | {"status": "binding"} if x["name"] in held_by else x for x in constraints]
    return {
        "status": status,
        **result.values,
        "binding": ", ".join(binding_limits(brief, constraints)),
        "broken": ", ".join(limits_with(constraints, "broken")),
        "message": "",
        "warnings": " ".join(result.warnings[len(brief.notes) :]),
    }


def _no_outcome(brief: Brief, status: str, message: str) -> Row:
    texts = {"binding": "", "broken": "", "message": message, "warnings": ""}
    return {"status": status, **dict.fromkeys(brief.reported), **texts}


def _base(brief: Brief, hold: bool, name: str, may_run_long: bool) -> "tuple[float | None, Solution | None]":
    """Return an output of the unvaried brief, and its optimum unless the hull is held. Either may be missing."""
    solved = None
    try:
        base = _case_brief(brief, {}, hold)
        if not hold:
            from xlsemi.studies.resolve import solve_one

            solved = solve_one(base)
            if not solved.design:
                return None, None
            base = base.with_values(solved.design)
        value = evaluate(base, tables=(), may_run_long=may_run_long)[name]
    except Exception:  # the cases may still be valid, with no base to compare with
        return None, None
    if isinstance(value, float) and abs(value) > 1e-6:
        return value, solved
    return None, solved
