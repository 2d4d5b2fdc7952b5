"""From parsed flags to a run."""

import json
from argparse import Namespace
from collections.abc import Sequence

from xlsemi.cli.progress import progress_bar
from xlsemi.core.errors import InputError
from xlsemi.core.reading.names import name_key
from xlsemi.core.reading.values import Entry, paired_entries
from xlsemi.core.result import Result, Row
from xlsemi.core.workers import cluster
from xlsemi.models import load_model
from xlsemi.runs.study import Run
from xlsemi.studies.fronts.tradeoff import SETTINGS, named_objectives

INFEASIBLE = 3


def _run(options: Namespace) -> Run:
    overrides = paired_entries(options.set, "--set")
    return Run(options.model, options.workbook, overrides, options.output, options.sheet, options.case)


def _done(
    options: Namespace, message: str, text: str = "", warnings: Sequence[str] = (), **tables: Sequence[Row]
) -> int:
    """The ending of a command that is no study. `text` is for a person, in place of the tables."""
    if options.json:
        print(json.dumps({"status": "ok", "message": message, "values": {}, "tables": tables, "warnings": warnings}))
    else:
        print(*filter(None, [text, message]), sep="\n")
    return 0


def new(options: Namespace) -> int:
    from xlsemi.runs import workbook

    notes = workbook.new(options.file, options.force, options.unit_type)
    faults = _faults_of_the_machine() if options.file.suffix.lower() == ".xlsm" else []
    button = "Optimize" if name_key(options.unit_type) == "thesis" else "Design"
    message = " ".join([f"Wrote {options.file}. Open it, and press {button}.", *notes])
    return _done(options, message, "\n".join(faults), faults)


def _faults_of_the_machine() -> list[str]:
    from xlsemi.excel.setup.machine_checks import examine_machine

    return [
        f"Excel {'will' if each.is_fault else 'may'} not reach Python. {each.check}: {each.detail}"
        for each in examine_machine()
        if each.is_fault or each.is_slow
    ]


def install(options: Namespace) -> int:
    from xlsemi.excel.setup import addin

    message = (addin.remove if options.remove else addin.install)(options.folder)
    faults = [] if options.remove else _faults_of_the_machine()
    return _done(options, message, "\n".join(faults), faults)


def doctor(options: Namespace) -> int:
    from xlsemi.excel.setup.machine_checks import examine_machine, libraries

    if (options.mend or options.output) and not options.workbook:
        raise InputError("There is no workbook to mend; give its name.")
    findings, mended = [*examine_machine(), loaded := libraries()], list[str]()
    if not loaded.is_fault:
        from xlsemi.excel.setup.doctor import consult

        more, mended = consult(options.workbook, options.output or (options.mend and options.workbook) or None)
        findings += more
    checks = [{"check": f.check, "status": f.status, "detail": f.detail} for f in findings]
    faults = [f"{finding.check}: {finding.detail}" for finding in findings if finding.is_fault]
    verdict = f"Faults found: {len(faults)}." if faults else "No fault found."
    if slow := [finding.check for finding in findings if finding.is_slow]:
        verdict += f" Too slow to be checked: {', '.join(slow)}."
    text = "\n".join(f"{row['status']:7}{row['check']}: {row['detail']}" for row in checks)
    return _done(options, f"Mended: {', '.join(mended)}. {verdict}" if mended else verdict, text, faults, checks=checks)


def upgrade(options: Namespace) -> int:
    from xlsemi.runs.upgrade import upgrade

    message, notes = upgrade(options.workbook, options.output)
    return _done(options, message, "\n".join(f"- {note}" for note in notes), notes)


def _written(options: Namespace, notes: list[str]) -> str:
    return " ".join([f"Wrote {options.output}." if options.output else "Nothing was written; see --output.", *notes])


def press(options: Namespace) -> int:
    from xlsemi.runs import workbook

    message, notes = workbook.press(
        options.button, options.workbook, options.output, paired_entries(options.set, "--set"), options.sheet
    )
    _done(options, f"{message} {_written(options, notes)}", warnings=notes)
    return INFEASIBLE if message.startswith("No design") else 0


def report(options: Namespace) -> int:
    from xlsemi.report.text import report_text
    from xlsemi.runs import reporting

    with progress_bar("Steps") as progress:
        made, notes = reporting.report(options.workbook, paired_entries(options.set, "--set"), options.output, progress)
    keys = ("label", "value", "unit", "limit", "status")
    rows = [{"section": x.title, **dict(zip(keys, line, strict=True))} for x in made.sections for line in x.figures]
    text = made.sections[0].paragraphs[0] if options.output else report_text(made)
    return _done(options, _written(options, notes), text, [*made.warnings, *notes], report=rows)


def compare(options: Namespace) -> Result | int:
    from xlsemi.report.text import tables_text
    from xlsemi.runs import reporting

    paths, overrides = [options.first, options.second or options.first], paired_entries(options.set, "--set")
    with progress_bar("Steps") as progress:
        result, made = reporting.compare(options.model, paths, overrides, options.output, progress)
    lines = [f"Warning: {text}" for text in result.warnings]
    if options.output:
        lines.append(f"Wrote {options.output}.")
    return result if options.json else _done(options, "\n".join(lines), tables_text(made))


def export(options: Namespace) -> int:
    from xlsemi.runs import reporting

    run = Run(options.model, options.workbook, paired_entries(options.set, "--set"), None, options.sheet, options.case)
    with progress_bar("Frequencies") as progress:
        paths, warnings = reporting.export(run, options.format, options.output, options.condition, progress)
    message = f"Wrote {', '.join(map(str, paths[:-1]))}, and the note {paths[-1]}."
    text = "\n".join(f"Note: {warning}" for warning in warnings)
    return _done(options, message, text, warnings, files=[{"path": str(path)} for path in paths])


def evaluate(options: Namespace) -> Result:
    with cluster(getattr(options, "scheduler", None)), progress_bar("Steps") as progress:
        return _run(options).evaluate(progress, getattr(options, "export_mesh", None))


def verify(options: Namespace) -> Result:
    with cluster(options.scheduler), progress_bar("Frequencies") as progress:
        return _run(options).verify(options.resize, options.mesh, progress)


def optimize(options: Namespace) -> Result:
    settings = {name: getattr(options, name, None) for name in ("starts", "seed", "solver")}
    with cluster(getattr(options, "scheduler", None)), progress_bar("Steps") as progress:
        return _run(options).optimize(progress, **settings)


def sweep(options: Namespace) -> Result:
    vary, together = paired_entries(options.vary, "--vary"), paired_entries(options.together, "--with")
    with cluster(options.scheduler), progress_bar("Cases") as progress:
        return _run(options).sweep(vary, together, options.hold, progress)


def pareto(options: Namespace) -> Result:
    objectives = named_objectives(options.minimize, "min", "--minimize")
    objectives += named_objectives(options.maximize, "max", "--maximize")
    settings = [Entry(q.name, getattr(options, q.name), f"--{q.name}") for q in SETTINGS]
    with cluster(options.scheduler), progress_bar("Steps") as progress:
        return _run(options).pareto(objectives, paired_entries(options.vary, "--vary"), settings, progress)


def margins(options: Namespace) -> Result:
    return _run(options).margins(paired_entries(options.spread, "--spread"), paired_entries(options.worst, "--worst"))


def input_help(model_name: str) -> str:
    model = load_model(model_name)
    lines = [f"\ninputs of {model.name}, with their defaults:"]
    for q in model.inputs:
        default = q.shown_default + ("" if q.unit == "-" or q.default is None else f" {q.unit}")
        choices = f" ({', '.join(q.choices)})" if q.choices else ""
        lines.append(f"  {q.name:30}{default:14}{q.title}{choices}")
    return "\n".join(lines)
