"""The report's first page, and its last: every limit, and the methods."""

from collections.abc import Iterable, Sequence
from functools import partial

from xlsemi.core.checks import BROKEN, MET, NOT_CHECKED
from xlsemi.core.result import Result, Row
from xlsemi.core.scope import Scope
from xlsemi.models.rig import MODEL
from xlsemi.models.rig.assumptions import assumed_in_words
from xlsemi.models.rig.checks import CHECKS
from xlsemi.models.rig.outputs import TITLES
from xlsemi.models.rig.quantities import FREE_BY_DENSITY, STORM, weighs_structure
from xlsemi.models.rig.state import Rig
from xlsemi.models.rig.unused import dimensions_of
from xlsemi.report.contents import Block, Line, Number, Picture, Section, Table, Verdict, number
from xlsemi.report.rig.arrangement import in_three_dimensions, plan
from xlsemi.studies.design.bounds import bounds_in_words

NOT_COVERED = "fatigue, slamming, line dynamics, anchors, vortex-induced motion, towing and installation"
_LEAST_MARGINS, _MOST_MARGINS = 7, 12
_SENSES = {">=": "≥\N{NO-BREAK SPACE}", "<=": "≤\N{NO-BREAK SPACE}"}


def _decimals(row: Row) -> int:
    """Enough to show a shortfall."""
    usual = 0 if row["unit"] in ("t", "m²", "kN") else 2
    return next((n for n in range(usual, 7) if row["status"] != BROKEN or round(row["margin"] or 1, n)), usual)


def limit_table(rows: Iterable[Row], caption: str = "", with_case: bool = True) -> Table:
    listed = [
        (
            row["label"],
            row["condition"] or "all",
            number(row["value"], _decimals(row)),
            Number(("" if row["limit"] is None else _SENSES[row["sense"]]) + number(row["limit"], _decimals(row))),
            number(row["margin"], _decimals(row)),
            row["unit"].strip("-"),
            row["status"],
            row["case"],
        )[: 7 + with_case]
        for row in rows
    ]
    header = ("Limit on", "Condition", "Value", "Limit", "Margin", "Unit", "Status", "Worst case")
    return Table(header[: 7 + with_case], listed, caption)


def _lines(rows: Iterable[Row]) -> list[Line]:
    def rounded(value: float | None) -> float | str:
        return "none" if value is None else round(value, 3) + 0.0

    return [
        (
            ", ".join(filter(None, (x["label"], x["condition"]))),
            rounded(x["value"]),
            x["unit"],
            rounded(x["limit"]),
            x["status"],
        )
        for x in rows
    ]


def _on_the_bounds(result: Result, bounds: Sequence[Row]) -> list[str]:
    """Return what the first page says of the bounds that the hull lies on."""
    if not bounds:
        return []
    named = bounds_in_words(bounds, MODEL.goals[result["goal"]].unit)
    return [named if weighs_structure(result.inputs) else f"{named} {FREE_BY_DENSITY}"]


def first_page(result: Result, rig: Rig, bounds: Sequence[Row]) -> Section:
    """Return the summary. `bounds` are those of Design that the hull lies on."""
    checks, verdicts = result.rows["checks"], result.rows["verdicts"]
    weights = ("hull_weight", "deck_weight") if result["deck_weight"] else ("hull_weight",)
    dimensions = (*dimensions_of(result.inputs), "deck_height", f"draft_{STORM}")
    names = (*weights, *dict.fromkeys(dimensions), f"displacement_{STORM}")
    quantities = [MODEL.quantities[name] for name in names]
    cells = [(q.title, number(result[q.name], min(q.decimals, 2)), q.unit) for q in quantities] + [("", "", "")]
    half = len(cells) // 2
    particulars = Table(("", "", "") * 2, [(*cells[i], *cells[i + half]) for i in range(half)], "Main particulars")
    used = [name for name in TITLES if any(row[name] for row in verdicts)]
    grid = Table(
        ("Condition", *map(TITLES.__getitem__, used)),
        [(x["condition"], *(x[n] or "–" for n in used)) for x in verdicts],
    )

    # A limit that only asks for a thing to exist says nothing of the margin.
    limited = (x for x in checks if x["status"] == BROKEN or (x["status"] == MET and x["limit"] and x["condition"]))
    tightest = sorted(limited, key=lambda x: -1e9 if x["margin"] is None else x["margin"] / max(abs(x["limit"]), 1))
    broken = sum(x["status"] == BROKEN for x in checks)
    del tightest[min(max(broken, _LEAST_MARGINS), _MOST_MARGINS) :]
    unchecked = dict.fromkeys(f"{x['label'].lower()} ({x['case']})" for x in checks if x["status"] == NOT_CHECKED)
    gaps = [f"Not checked: {'; '.join(unchecked)}."] if unchecked else []
    strength = "joints" if any(row["strength"] for row in verdicts) else "strength"
    gaps.append(
        f"Not covered: {strength}, {NOT_COVERED}. This is a concept design, and claims compliance with no rule."
    )
    left = sum(x["status"] == NOT_CHECKED for x in checks)
    counts = f"Limits: {len(checks)}. Broken: {broken}. Not checked: {left}."
    storm = next(loading for loading in rig.loadings if loading.name == STORM)
    pictures = (
        Picture("The hull at its survival draft.", partial(in_three_dimensions, storm.afloat), 2.3),
        Picture("Plan, in m.", partial(plan, storm.afloat), 2.3),
    )
    verdict = Verdict(
        result["verdict"], f"All {len(checks)} limits are met." if result["verdict"] == "passes" else counts
    )
    blocks: list[Block] = [
        verdict,
        grid,
        pictures,
        particulars,
        limit_table(tightest, "The least margins", False),
        *_on_the_bounds(result, bounds),
        *filter(None, [assumed_in_words(result.rows["origins"], result.inputs)]),
        *gaps,
    ]
    figures: list[Line] = [(q.title, round(result[q.name], min(q.decimals, 3)), q.unit, None, "") for q in quantities]
    return Section("Summary", figures, [result.message, *_on_the_bounds(result, bounds), *gaps[-1:]], blocks)


def last_pages(result: Result, m: Scope) -> list[Section]:
    checks = result.rows["checks"]
    made = {row["check"] for row in checks if row["value"] is not None}
    sentences = [(check.title, check.method) for check in CHECKS if check.name in made and check.method]
    methods = Table(("Check", "Method and source"), sentences)
    notes = [Section("Notes", paragraphs=list(result.warnings))] if result.warnings else []
    return [
        Section("Every limit", _lines(checks), blocks=[limit_table(checks)]),
        *notes,
        Section("Methods", paragraphs=[f"{result.method}."], blocks=[methods]),
    ]
