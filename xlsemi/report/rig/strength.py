"""The report's section on the structure: the members with their weights and plates, and the wave loads."""

from collections.abc import Iterator, Sequence
from functools import partial

from xlsemi.briefs.sheet_tables import column_title
from xlsemi.core.declaring.quantity import Quantity
from xlsemi.core.result import Result, Row
from xlsemi.models.rig import MODEL
from xlsemi.models.rig.quantities import WAVE_LOADS, weighs_structure
from xlsemi.report.contents import Block, Picture, Section, Table, number
from xlsemi.report.rig import charts

_BY_STRUCTURE = (
    "Shell and bulkheads are sized by their pressure, and steel is added where the global loads need more. The weight "
    "has the steel factor and the outfit too. Allow ±20 % on the hull. No published weight confirms the deck's."
)
_BY_DENSITY = "The steel is weighed by density, whatever plate the members need."
_ON_THE_PLATES = "The plate needed is for the global loads, with its stiffeners spread over it."


def sections(result: Result) -> Iterator[Section]:
    """Yield the section, if the result has members."""
    if not result.rows["members"]:
        return
    inputs = result.inputs
    blocks: list[Block] = [
        f"{_BY_STRUCTURE if weighs_structure(inputs) else _BY_DENSITY} {_ON_THE_PLATES}",
        _table(MODEL.tables["members"], result.rows["members"], "Members"),
    ]
    curves = result.rows["load_curves"]
    pictures = tuple(
        Picture(
            f"{load.label} in a wave of 1 m amplitude, at its worst heading.",
            partial(charts.load_curve, curves, load.name, f"{load.unit}/m"),
            2.0,
        )
        for load in WAVE_LOADS
        if any(row[load.name] for row in curves)
    )
    caption = "Wave loads: the most probable maxima" + ("" if curves else ", by the quick formula")
    columns = [quantity for quantity in MODEL.tables["wave_loads"] if quantity.name != "name"]
    blocks += [_table(columns, result.rows["wave_loads"], caption), *filter(None, [pictures])]
    yield Section("Steel and strength", blocks=blocks)


def _table(columns: Sequence[Quantity], rows: Sequence[Row], caption: str) -> Table:
    """Return a table of those columns that are not empty."""
    used = [quantity for quantity in columns if any(row[quantity.name] for row in rows)]
    cells = [[number(row[q.name], q.decimals) if q.is_numeric else row[q.name] for q in used] for row in rows]
    return Table(list(map(column_title, used)), cells, caption)
