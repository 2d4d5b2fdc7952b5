"""From parsed flags to a run."""

import json
from argparse import Namespace

from xlsemi import runs
from xlsemi.cli.progress import progress_bar
from xlsemi.core.errors import InputError, quoted
from xlsemi.core.result import Result
from xlsemi.core.values import Entry
from xlsemi.models import load_model


def _entries(texts: list[str], flag: str) -> list[Entry]:
    entries = []
    for text in texts:
        name, equals, value = text.partition("=")
        if not equals or not name.strip():
            raise InputError(f"{flag} {quoted(text)} must have the form NAME=VALUE.")
        entries.append(Entry(name.strip(), value.strip(), flag))
    return entries


def _run(options: Namespace) -> runs.Run:
    overrides = _entries(options.set, "--set")
    return runs.Run(options.model, options.workbook, overrides, options.output, options.sheet, options.case)


def report_done(options: Namespace, message: str) -> int:
    empty = {"status": "ok", "message": message, "values": {}, "tables": {}, "warnings": []}
    print(json.dumps(empty) if options.json else message)
    return 0


def new(options: Namespace) -> int:
    runs.new(options.file, options.force)
    return report_done(options, f"Wrote {options.file}. Open it, and begin on the Start sheet.")


def evaluate(options: Namespace) -> Result:
    return _run(options).evaluate()


def optimize(options: Namespace) -> Result:
    return _run(options).optimize(starts=options.starts, seed=options.seed, solver=options.solver)


def sweep(options: Namespace) -> Result:
    vary, together = _entries(options.vary, "--vary"), _entries(options.together, "--with")
    with progress_bar("Cases") as progress:
        return _run(options).sweep(vary, together, options.hold, progress)


def margins(options: Namespace) -> Result:
    return _run(options).margins(_entries(options.spread, "--spread"), _entries(options.worst, "--worst"))


def input_help(model_name: str) -> str:
    model = load_model(model_name)
    lines = [f"\ninputs of {model.name}, with their defaults:"]
    for q in model.inputs:
        default = q.shown_default + ("" if q.unit == "-" or q.default is None else f" {q.unit}")
        choices = f" ({', '.join(q.choices)})" if q.choices else ""
        lines.append(f"  {q.name:30}{default:14}{q.title}{choices}")
    return "\n".join(lines)
