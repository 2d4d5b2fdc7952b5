"""What a model's sheet shows besides its values and tables: drawings, maps and the data of charts."""

from collections.abc import Callable
from itertools import groupby
from typing import Any

from xlsemi.core.brief import Brief
from xlsemi.core.result import Result
from xlsemi.excel.actions.drawing import drawing_of, record_drawing
from xlsemi.excel.book import Book
from xlsemi.models.airgap import MAP_SIDE

HULL_DRAWING, RAO_CHARTS, RAO_KEY, AIR_GAP_MAP = "hull_drawing", "motions_charts", "motions_key", "airgap_plan"
MOTIONS, CHARTED_HEADINGS = ("heave", "roll", "pitch"), 3


def _hull(book: Book, brief: Brief, result: Result) -> None:
    record_drawing(book, HULL_DRAWING, drawing_of(brief))


def _motions(book: Book, brief: Brief, result: Result) -> None:
    """The period; then for each motion and heading, the panel method's RAO and the strip method's."""
    headings = list(dict.fromkeys(result["headings"]))
    shown = list(dict.fromkeys(headings[i] for i in (0, len(headings) // 2, -1)))
    is_panel = result["method"] == "panel"
    tables = (result.rows["rao"], result.rows["rao_strip"]) if is_panel else ([], result.rows["rao"])
    known = [{(row["period"], row["heading"]): row for row in rows} for rows in tables]
    slots = [*shown, None, None][:CHARTED_HEADINGS]
    data = [
        [period, *(rows.get((period, x), {}).get(motion) for motion in MOTIONS for x in slots for rows in known)]
        for period in sorted(set(result["periods"]))
    ]
    book.fill(book.area(RAO_CHARTS), data, "the charts")
    book.fill(book.area(RAO_KEY), [[f"Heading {heading:g}°" for heading in shown]])


def _air_gap(book: Book, brief: Brief, result: Result) -> None:
    lines = [list(row) for _, row in groupby(result.rows["map"], lambda point: point["y"])]
    rows: list[list[Any]] = [[line[0]["y"], *(point["required"] or "column" for point in line)] for line in lines]
    book.fill(book.area(AIR_GAP_MAP), [["y \\ x", *(point["x"] for point in lines[0][:MAP_SIDE])], *rows], "the map")


VIEWS: dict[str, Callable[[Book, Brief, Result], None]] = {"hull": _hull, "motions": _motions, "airgap": _air_gap}
