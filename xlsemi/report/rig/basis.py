"""What the rig was checked for: the inputs that bear on it, and the loading conditions."""

from collections.abc import Sequence
from typing import Any

from xlsemi.briefs.sheet_tables import column_title
from xlsemi.core.brief import TYPED
from xlsemi.core.declaring.quantity import Quantity, as_text
from xlsemi.core.result import Result
from xlsemi.core.scope import Scope
from xlsemi.models.hull.layouts import LAYOUTS, layout_of
from xlsemi.models.mooring.quantities import WEATHER_INPUTS
from xlsemi.models.rig import MODEL
from xlsemi.models.rig.checks import CHECKS
from xlsemi.models.rig.freed import further_variables
from xlsemi.models.rig.quantities import CONDITIONS, STEEL_GROUP, STORM, THESIS, weighs_structure
from xlsemi.models.rig.unused import ALL_VARIABLES, idle_inputs
from xlsemi.models.sites import CONTOUR_GROUPS
from xlsemi.report.contents import Block, Number, Section, Table, number

ASSUMED = "*"
_LEGEND = (
    f"A value marked {ASSUMED} is assumed: it was not typed, and may not suit this rig. It is the program's default"
)
_MOST_ROWS = 40
_FEW_ROWS, _MOST_ACROSS = 3, 17  # between these, a table of two columns is printed on its side
_OF_DESIGN_ALONE = ("goal", "spacing_penalty", "size_lines", "size_centre_column", "line_rate", "brace_buoyancy")
_DRAWN = ("Pontoons", "Columns", "Distance", "Three columns")
_CAPTIONS = ("The site and the loads", "The hull", "The lines", "The risers", "Limits and methods")
_OF_THE_SITE = (
    "Sea",
    *CONTOUR_GROUPS,
    "Topside",
    "Weights and margins",
    "Wind",
    "Water",
    "Loading",
    "Turbine",
    "Current and slow drift",
)
_OF_LIMITS = ("Limits", "Air gap", "Damage limits", "Extent of a collision", "What to check", "Damping", "Panels")
_OF_THE_WEIGHTS = ("Steel", "Braces", STEEL_GROUP, "Topside", "Weights and margins")
_SHOWN_IF_READ = (*_OF_THE_WEIGHTS, "Sea", *CONTOUR_GROUPS, "Mooring limits")
_INPUTS_OF = {check.name: {q.name for q in check.inputs} for check in CHECKS}


def _shown(value: Any, is_assumed: bool) -> str:
    text = f"{value:,.6g}" if isinstance(value, float) else as_text(value)
    return Number(f"{text} {ASSUMED}" if is_assumed else text)


def _bearing_on(m: Scope, result: Result) -> list[Quantity]:
    made = {row["check"] for row in result.rows["checks"] if row["limit"] is not None}
    idle = {q.name for check in CHECKS if check.name not in made for q in check.inputs}
    idle |= {*_OF_DESIGN_ALONE, *(f"{name}{end}" for name in ALL_VARIABLES for end in ("", "_min", "_max"))} - {
        "line_diameter"
    }
    idle |= {q.name for layout in LAYOUTS.values() if layout is not layout_of(m.values) for q in layout.inputs}
    idle |= {"brace_diameter"} if m.braces == "none" else {"brace_fraction", "brace_start"}
    idle |= {"line_diameter", "line_length"} if m.segments else set()
    idle |= set() if m.thrust else {"thrust"}
    idle |= {q.name for q in MODEL.inputs if q.group.startswith("Cylinders") and m.tensioner != "back_pressure"}
    idle |= {q.name for q in MODEL.inputs if q.group == "Damper" and m.damper == "none"} - {"damper"}
    idle |= {name for name in idle_inputs(result.inputs) if MODEL.quantities[name].group in _SHOWN_IF_READ}
    if "air_gap" in made:  # the weather inclines the rig
        idle -= {quantity.name for quantity in WEATHER_INPUTS} - idle_inputs(result.inputs).keys()
    if weighs_structure(result.inputs):
        idle -= {q.name for q in MODEL.inputs if q.group == "Subdivision"}
    return [q for q in MODEL.inputs if q.name not in idle and q.group not in _DRAWN and _is_given(q, result)]


def _is_given(quantity: Quantity, result: Result) -> bool:
    return result.inputs[quantity.name] not in (None, ())


def _in_two_columns(cells: Sequence[tuple[str, str, str]], caption: str) -> Table:
    half, padded = (len(cells) + 1) // 2, [*cells, ("", "", "")]
    return Table(("Input", "Value", "Unit") * 2, [(*padded[i], *padded[i + half]) for i in range(half)], caption)


def _of_table(quantity: Quantity, rows: Sequence[dict[str, Any]], is_assumed: bool) -> Table:
    columns = [q for q in quantity.columns if any(row[q.name] is not None for row in rows)]
    listed = [[number(row[q.name], q.decimals) if row[q.name] is not None else "" for q in columns] for row in rows]
    caption = quantity.label + (f" {ASSUMED}" if is_assumed else "")
    caption += f", the first {_MOST_ROWS} of {len(rows)}" if rows[_MOST_ROWS:] else ""
    if len(columns) == 2 and _FEW_ROWS < len(rows) <= _MOST_ACROSS:
        titles, cells = map(column_title, columns), zip(*listed, strict=True)
        header, row = ((title, *own) for title, own in zip(titles, cells, strict=True))
        return Table(header, [row], caption)
    return Table(list(map(column_title, columns)), listed[:_MOST_ROWS], caption)


def _caption_of(quantity: Quantity) -> str:
    site, hull, lines, risers, limits = _CAPTIONS
    if quantity.name in _INPUTS_OF["riser"]:
        return risers
    if quantity.group == STEEL_GROUP and not quantity.name.endswith("_max"):
        return hull
    if quantity.name.endswith(("_min", "_max", "_factor")) or quantity.group in _OF_LIMITS:
        return limits
    return site if quantity.group in _OF_THE_SITE else lines if quantity.name in _INPUTS_OF["mooring"] else hull


def sections(result: Result, m: Scope) -> list[Section]:
    inputs = _bearing_on(m, result)
    assumed = {row["name"] for row in result.rows["origins"] if row["origin"] != TYPED} - further_variables(
        m.values
    ).keys()

    def cell(quantity: Quantity) -> str:
        return _shown(m.values[quantity.name], quantity.name in assumed)

    parts: dict[str, list[tuple[str, str, str]]] = {caption: [] for caption in _CAPTIONS}
    for q in (each for each in inputs if each.kind != "table" and not each.condition):
        label = f"{q.group}: {q.label.lower()}" if q.group in ("Air gap", "Extent of a collision") else q.label
        parts[_caption_of(q)].append((label, cell(q), q.unit.strip("-")))
    by_stem: dict[str, list[Quantity]] = {}
    for quantity in (each for each in inputs if each.condition):
        by_stem.setdefault(quantity.stem, []).append(quantity)
    by_condition = []
    for own in by_stem.values():
        cells = {quantity.condition: cell(quantity) for quantity in own}
        by_condition.append((own[0].label, own[0].unit, *(cells.get(name, Number("–")) for name in CONDITIONS)))
    blocks: list[Block] = [
        f"{_LEGEND}." if m.unit_type == THESIS else f"{_LEGEND}, or its figure for a {m.unit_type} unit.",
        Table(("Input", "Unit", *map(str.title, CONDITIONS)), by_condition, "By condition"),
        *(_in_two_columns(cells, caption) for caption, cells in parts.items() if cells),
        *(_of_table(q, m.values[q.name], q.name in assumed) for q in inputs if q.kind == "table"),
    ]
    loadings = result.rows["loadings"]
    guessed = {
        (name, x) for name in ("hs", "tp") for x in CONDITIONS if (name if x == STORM else f"{name}_{x}") in assumed
    }
    rows = [
        (
            q.label,
            q.unit.strip("-"),
            *(_marked(number(x[q.name], q.decimals), (q.name, x["condition"]) in guessed) for x in loadings),
        )
        for q in MODEL.tables["loadings"][1:]
        if any(x[q.name] is not None for x in loadings)
    ]
    table = Table(("", "Unit", *(x["condition"] for x in loadings)), rows)
    return [Section("Basis", blocks=blocks, begins_page=True), Section("Loading conditions", blocks=[table])]


def _marked(text: str, is_assumed: bool) -> str:
    return Number(f"{text} {ASSUMED}") if is_assumed else text
