"""The Python interface. Everything heavy is imported on first use."""

from __future__ import annotations

import os
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from xlsemi.core.result import Result

if TYPE_CHECKING:
    from xlsemi.runs import Run

File = str | os.PathLike[str]
Inputs = File | Mapping[str, Any] | None


def _run(source: Inputs, model: str, output: File | None, inputs: dict[str, Any]) -> Run:
    from xlsemi.core.values import Entry
    from xlsemi.runs import Run

    sheet, case = inputs.pop("sheet", None), inputs.pop("case", None)
    given = {**source, **inputs} if isinstance(source, Mapping) else inputs
    workbook = None if source is None or isinstance(source, Mapping) else Path(source)
    entries = [Entry(str(name), raw) for name, raw in given.items()]
    return Run(model, workbook, entries, None if output is None else Path(output), sheet, case)


def evaluate(
    source: Inputs = None, /, *, model: str = "gallala", output: File | None = None, **inputs: Any
) -> Result:
    """The values and constraints of one design.

    `source` is a workbook, a list of inputs in a file, or a mapping. Keywords are inputs, and overrule it;
    `sheet` and `case` pick among a list's sheets and cases. Bad input raises `InputError`.
    """
    return _run(source, model, output, inputs).evaluate()


def optimize(
    source: Inputs = None,
    /,
    *,
    model: str = "gallala",
    starts: int | None = None,
    seed: int | None = None,
    solver: str | None = None,
    output: File | None = None,
    **inputs: Any,
) -> Result:
    """The best design. If there is none, `status` is "infeasible" and the table `conflicts` says why."""
    return _run(source, model, output, inputs).optimize(starts=starts, seed=seed, solver=solver)


def new(path: File, *, force: bool = False) -> Path:
    """Make a working copy of the template: .xlsm with buttons, .xlsx without macros."""
    from xlsemi import runs

    runs.new(Path(path), force)
    return Path(path)
