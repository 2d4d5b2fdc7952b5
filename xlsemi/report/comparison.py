"""Two designs side by side: what was changed, and what it cost."""

from collections.abc import Sequence
from typing import Any

from xlsemi.core.brief import Brief
from xlsemi.core.declaring.quantity import as_text
from xlsemi.core.result import Result, Row
from xlsemi.core.scope import Progress, no_progress
from xlsemi.report.contents import Block, Number, Report, Section, Table, number
from xlsemi.report.figures import drawing_of, picture_of
from xlsemi.studies.evaluate import evaluate


def compare(briefs: Sequence[Brief], titles: Sequence[str], progress: Progress = no_progress) -> Result:
    model, results = briefs[0].model, [evaluate(brief, (), progress) for brief in briefs]

    def row(brief: Brief, name: str, first: Any, second: Any) -> Row:
        if isinstance(first, tuple) or isinstance(second, tuple):
            is_table = brief.quantity(name).kind == "table"
            first, second = (f"{len(x)} rows" if is_table else as_text(x) for x in (first, second))
        is_numeric = isinstance(first, int | float) and isinstance(second, int | float)
        figures = {"first": first, "second": second, "change": second - first if is_numeric else None}
        return {"name": name, "label": brief.quantity(name).title, **figures, "unit": brief.unit(name)}

    inputs = {name: brief for brief in briefs for name in brief.values}
    changes = [
        row(brief, name, *pair)
        for name, brief in inputs.items()
        if (pair := [each.values.get(name) for each in briefs])[0] != pair[1]
    ]
    names = dict.fromkeys((model.outputs[0].name, *({"hull_cost"} & set(results[0].values)), *model.key_outputs))
    if any(result.values.get("deck_weight") for result in results):  # the hull alone would hide what a span costs
        names = dict.fromkeys(("steel_weight", "deck_weight", *names))
    figures = [row(briefs[0], name, *(result.values[name] for result in results)) for name in names]
    limits = [{x["name"]: x for x in result.rows["constraints"]} for result in results]
    statuses = [
        {"name": name, "label": x["label"], "first": pair[0], "second": pair[1]}
        for name, x in (limits[0] | limits[1]).items()
        if (pair := [each.get(name, {}).get("status") for each in limits])[0] != pair[1]
    ]
    head = figures[0]
    message = f"{head['label']}: {head['first']:,.1f} {head['unit']} in {titles[0]}, "
    message += f"and {head['change']:+,.1f} {head['unit']} in {titles[1]}."
    message += "".join(f" {title} {x['verdict']}." for title, x in zip(titles, results, strict=True) if model.checking)
    warnings = _warnings(results, titles)
    tables = {"changes": changes, "figures": figures, "limits": statuses}
    return Result(
        model.name, model.method, "ok", message.replace(" incomplete.", " is incomplete."), {}, {}, tables, warnings
    )


def _warnings(results: Sequence[Result], titles: Sequence[str]) -> tuple[str, ...]:
    """Return the warnings of both designs, and then those of each alone, with its title."""
    shared = [text for text in results[0].warnings if text in results[1].warnings]
    own: list[str] = []
    for title, result in zip(titles, results, strict=True):
        own += [f"Only in {title}: {text}" for text in result.warnings if text not in shared]
    return (*shared, *own)


def comparison_report(result: Result, briefs: Sequence[Brief], titles: Sequence[str], heading: str) -> Report:
    def table(name: str) -> list[Block]:
        rows = [
            (x["label"], *(Number(number(x[key])) for key in ("first", "second", "change")), x["unit"].strip("-"))
            for x in result.rows[name]
        ]
        return [Table(("", *titles, "Change", "Unit"), rows) if rows else "Nothing."]

    pictures = tuple(
        picture_of(drawing_of(x), title) for x, title in zip(briefs, titles, strict=True) if x.model.drawing
    )
    statuses = [(x["label"], x["name"], x["first"] or "–", x["second"] or "–") for x in result.rows["limits"]]
    sections = [
        Section("What it cost", blocks=[result.message, *([pictures] if pictures else []), *table("figures")]),
        Section("What was changed", blocks=table("changes")),
        Section(
            "Limits whose status changed", blocks=[Table(("", "Name", *titles), statuses) if statuses else "None."]
        ),
    ]
    return Report("Two designs side by side", heading, sections)
