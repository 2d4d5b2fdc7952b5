"""The Python interface. Everything heavy is imported on first use."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from xlsemi.core.errors import InputError, quoted
from xlsemi.core.reading.values import Entry
from xlsemi.core.result import Result
from xlsemi.core.workers import cluster
from xlsemi.models import DEFAULT_MODEL, RIG_MODEL

if TYPE_CHECKING:
    from xlsemi.runs.study import Run

File = str | os.PathLike[str]
Inputs = File | Mapping[str, Any] | None


def _mapping(given: Any) -> dict[Any, Any]:
    try:
        return dict(() if given is None else given)  # which takes a row of a DataFrame too
    except (TypeError, ValueError):
        raise InputError(f"{quoted(given)} must be a mapping of names to values.") from None


def _entries(given: Any) -> list[Entry]:
    return [Entry(str(name), raw) for name, raw in _mapping(given).items()]


def _run(source: Inputs, model: str, output: File | None, inputs: dict[str, Any]) -> Run:
    from xlsemi.runs.study import Run

    sheet, case = inputs.pop("sheet", None), inputs.pop("case", None)
    workbook = Path(source) if isinstance(source, str | os.PathLike) else None
    given = inputs if workbook else _mapping(source) | inputs
    return Run(model, workbook, _entries(given), None if output is None else Path(output), sheet, case)


def evaluate(
    source: Inputs = None,
    /,
    *,
    model: str = DEFAULT_MODEL,
    scheduler: str | None = None,
    output: File | None = None,
    **inputs: Any,
) -> Result:
    """The values and constraints of one design.

    `source` is a workbook, a list of inputs in a file, or a mapping. Keywords are inputs, and overrule it;
    `sheet` and `case` pick among a list's sheets and cases. Bad input raises `InputError`.
    `scheduler` is the address of a Dask cluster, for panel runs.
    """
    with cluster(scheduler):
        return _run(source, model, output, inputs).evaluate()


def optimize(
    source: Inputs = None,
    /,
    *,
    model: str = DEFAULT_MODEL,
    starts: int | None = None,
    seed: int | None = None,
    solver: str | None = None,
    output: File | None = None,
    **inputs: Any,
) -> Result:
    """The best design. If there is none, `status` is "infeasible" and the table `conflicts` says why."""
    return _run(source, model, output, inputs).optimize(starts=starts, seed=seed, solver=solver)


def check(
    source: Inputs = None, /, *, scheduler: str | None = None, output: File | None = None, **inputs: Any
) -> Result:
    """Every check of a rig, in every condition. `result["verdict"]` is "passes", "fails" or "incomplete"."""
    return evaluate(source, model=RIG_MODEL, scheduler=scheduler, output=output, **inputs)


def design(
    source: Inputs = None,
    /,
    *,
    starts: int | None = None,
    seed: int | None = None,
    scheduler: str | None = None,
    output: File | None = None,
    **inputs: Any,
) -> Result:
    """The best hull that passes every check. If there is none, `status` is "infeasible", as for `optimize`."""
    with cluster(scheduler):
        return optimize(source, model=RIG_MODEL, starts=starts, seed=seed, output=output, **inputs)


def sweep(
    source: Inputs = None,
    /,
    *,
    vary: Mapping[str, Any],
    together: Mapping[str, Any] | None = None,
    hold: bool = False,
    model: str = DEFAULT_MODEL,
    scheduler: str | None = None,
    output: File | None = None,
    **inputs: Any,
) -> Result:
    """A row for each case, in the table `sweep`.

    `vary` maps one input, or two for a grid, to its values or to "START:STOP:STEP". The inputs in
    `together` move in step with the first. Each case is optimised anew, unless `hold` keeps the hull.
    """
    with cluster(scheduler):
        return _run(source, model, output, inputs).sweep(_entries(vary), _entries(together), hold, lambda *_: None)


def pareto(
    source: Inputs = None,
    /,
    *,
    model: str = DEFAULT_MODEL,
    minimize: str | Sequence[str] = (),
    maximize: str | Sequence[str] = (),
    vary: Mapping[str, Any] | None = None,
    solver: str | None = None,
    weights: str | Sequence[float] | None = None,
    seed: int | None = None,
    population: int | None = None,
    generations: int | None = None,
    runs: int | None = None,
    scheduler: str | None = None,
    output: File | None = None,
    **inputs: Any,
) -> Result:
    """The feasible designs that no other beats in every objective, in the table `front`.

    `minimize` and `maximize` name two to four outputs in all; without them, the model's own objectives.
    `vary` maps inputs to (LOW, HIGH), to free them besides the model's variables.
    """
    from xlsemi.studies.fronts.tradeoff import named_objectives

    settings = {"solver": solver, "weights": weights, "seed": seed}
    settings |= {"population": population, "generations": generations, "runs": runs}
    objectives = [*named_objectives(minimize, "min", "minimize"), *named_objectives(maximize, "max", "maximize")]
    with cluster(scheduler):
        return _run(source, model, output, inputs).pareto(objectives, _entries(vary), _entries(settings))


def margins(
    source: Inputs = None,
    /,
    *,
    spreads: Mapping[str, Any] | None = None,
    worst: Mapping[str, Any] | None = None,
    model: str = DEFAULT_MODEL,
    output: File | None = None,
    **inputs: Any,
) -> Result:
    """How far each load may grow on the given hull.

    With `spreads`, which are standard deviations, also the chance that each limit is met, and the best
    hull that passes at the `worst` case too.
    """
    return _run(source, model, output, inputs).margins(_entries(spreads), _entries(worst))


def new(path: File, *, force: bool = False, unit_type: str = "thesis") -> Path:
    """Make a working copy of the template: .xlsm with buttons, .xlsx without macros.

    With a `unit_type` of drilling, production or wind, it has the inputs of that kind of unit.
    """
    from xlsemi.runs import workbook

    workbook.new(Path(path), force, unit_type)
    return Path(path)
