"""The hand-over page: what it says, and how it is written as text and as HTML."""

import datetime
import html
import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from xlsemi.core.brief import Brief
from xlsemi.core.quantity import as_text
from xlsemi.core.result import Result
from xlsemi.core.version import __version__
from xlsemi.excel.actions.drawing import CAPTION, drawing_of
from xlsemi.excel.functions.general import constraint_label
from xlsemi.studies.evaluate import evaluate

if TYPE_CHECKING:
    from xlsemi.physics.drawing import Drawing

Line = tuple[Any, Any, str, Any, str]
"""A label, a value, a unit, a limit and a status."""


@dataclass(frozen=True)
class Section:
    title: str
    figures: list[Line]
    paragraphs: list[str]


@dataclass(frozen=True)
class Report:
    heading: str
    sections: list[Section]
    drawing: "Drawing | None"
    results: list[Result]
    warnings: list[str]


def make_report(title: str, briefs: Sequence[Brief], notes: Sequence[str] = ()) -> Report:
    """Everything is computed afresh from the briefs."""
    results = [evaluate(brief, tables=()) for brief in briefs]
    hull = next((brief for brief in briefs if brief.model.name == "hull"), None)
    warnings = list(dict.fromkeys([*notes, *(text for result in results for text in result.warnings)]))
    broken = [
        f"{brief.model.title}. {r.message}"
        for brief, r in zip(briefs, results, strict=True)
        if r.message.startswith("Broken")
    ]
    summary = Section(
        "Summary", [], [*(broken or ["Every limit that was checked is met."]), *(f"Note: {x}" for x in warnings)]
    )
    sections = [summary, *map(_section, briefs, results)]
    heading = f"{title}. Made on {datetime.date.today()} with xlsemi {__version__}."
    return Report(heading, sections, drawing_of(hull) if hull else None, results, warnings)


def _rounded(value: Any, decimals: int) -> Any:
    return round(value, min(decimals, 3)) + 0.0 if isinstance(value, float) else "none" if value is None else value


def _section(brief: Brief, result: Result) -> Section:
    model = brief.model
    own = [q for q in model.inputs if q.home in ("", model.name) and brief.values[q.name] not in (None, ())]
    dimensions = [
        q.name
        for q in own
        if q.name in model.variables or (q.group in ("Pontoons", "Columns") and _applies(brief, q.name))
    ]
    many = len(model.outputs) > 30
    outputs = [model.outputs[0].name, *model.key_outputs] if many else [q.name for q in model.outputs]
    outputs += ["damping_required"] * (brief.values.get("find_damping") == "yes")
    shared = {q.name for q in model.outputs if q.home} if model.name != "hull" else set()
    figures: list[Line] = [
        (q.title, _rounded(result[q.name], q.decimals), brief.unit(q.name), None, "")
        for q in (model.quantities[name] for name in dict.fromkeys((*dimensions, *outputs)) if name not in shared)
    ]
    constraints = result.rows["constraints"]
    shown = [row for row in constraints if len(constraints) < 12 or row["status"] != "met"]
    figures += [
        (
            constraint_label(x["label"], x["sense"]),
            _rounded(x["value"], 3),
            x["unit"],
            _rounded(x["limit"], 3),
            x["status"],
        )
        for x in shown
    ]
    listed = (
        f"{q.name}={as_text(brief.values[q.name])}"
        for q in own
        if q.group not in ("Pontoons", "Columns") or q.name.endswith(("_min", "_max"))
    )
    others = [f"The other {len(constraints) - len(shown)} limits are met."] * (len(shown) < len(constraints))
    inputs = " | ".join(text for text in listed if text.partition("=")[0] not in dimensions)
    return Section(model.title, figures, [*others, f"Method: {result.method}.", f"Brief, in m, t, s and deg: {inputs}"])


def _applies(brief: Brief, name: str) -> bool:
    """Whether a dimension of the shared hull has any effect in its layout."""
    values = brief.values
    if "layout" not in values or name == "layout":
        return "layout" in values
    unused = {
        "pontoon_length": values["layout"] == "ring",
        "pontoon_ends": values["layout"] != "twin",
        "link_breadth": values["layout"] != "offset_ring",
        "column_length": values["column_shape"] == "circular",
    }
    return bool(values[name]) and not unused.get(name) and (values["layout"] != "custom" or name == "deck_box_height")


def report_rows(report: Report, width: int) -> Iterator[list[Any]]:
    """A row for each line, with paragraphs broken at `width`. The last cell marks headings."""
    for section in report.sections:
        limit_titles = ["Limit", "Status"] if any(line[4] for line in section.figures) else [None, None]
        yield [section.title, None, None, *limit_titles, "heading"]
        yield from (list(line) for line in section.figures)
        for paragraph in section.paragraphs:
            yield from ([line] for line in textwrap.wrap(paragraph, width))
        yield []


def report_text(report: Report) -> str:
    rows = ([as_text(cell) for cell in [*row, *[None] * 5][:5]] for row in report_rows(report, 100))
    lines = (
        f"{label:46}{value:>14} {unit:6}{limit:>10}  {status}".rstrip() for label, value, unit, limit, status in rows
    )
    return "\n".join([report.heading, "", *lines])


_STYLE = (
    "body{font:10pt Arial,sans-serif;max-width:18cm;margin:1cm auto}h1,h2{color:#1F3A5F}"
    "h2{font-size:11pt;border-bottom:1px solid}p{margin:.4em 0;font-size:9pt}td{padding:0 .8em 0 0}"
    "td:nth-child(2n){text-align:right}.broken{color:#A61B1B;font-weight:bold}.binding{color:#174A8B}"
    "section{break-inside:avoid}"
)


def report_html(report: Report) -> str:
    def tag(name: str, content: Any) -> str:
        return f"<{name}>{html.escape(as_text(content))}</{name}>"

    parts = [f'<!doctype html><html lang="en"><meta charset="utf-8"><title>Hull report</title><style>{_STYLE}</style>']
    parts += [tag("h1", "Hull report"), tag("p", report.heading)]
    if report.drawing:
        parts += [_svg(report.drawing), tag("p", CAPTION)]
    for section in report.sections:
        rows = (
            f'<tr class="{status}">'
            + "".join(tag("td", x) for x in (label, value, unit, status and f"limit {as_text(limit)}", status))
            + "</tr>"
            for label, value, unit, limit, status in section.figures
        )
        paragraphs = "".join(tag("p", text) for text in section.paragraphs)
        parts.append(f"<section>{tag('h2', section.title)}<table>{''.join(rows)}</table>{paragraphs}</section>")
    return "\n".join([*parts, "</html>"])


def _svg(drawing: "Drawing") -> str:
    def place(point: tuple[float, float]) -> str:
        return f"{500 * point[0]:.1f} {500 * (1 - point[1]):.1f}"

    shapes = [
        f'<polyline points="{" ".join(map(place, line))}" fill="none" stroke="{colour}"/>'
        for lines, colour in ((drawing.outlines, "#1F3A5F"), (drawing.waterlines, "#4FA3E0"))
        for line in lines
    ]
    shapes += [
        f'<g transform="translate({place(point)})"><circle r="4"/><text x="7" y="5">{letter}</text></g>'
        for points, letter in ((drawing.buoyancy, "B"), (drawing.gravity, "G"))
        for point in points
    ]
    return f'<svg viewBox="0 0 1000 500" font-size="16">{"".join(shapes)}</svg>'
