"""The results that a new workbook comes with, so that no chart is empty. `shipping` computes them."""

import gzip
import json
from functools import cache
from pathlib import Path
from typing import Any

from xlsemi.books.cells import Formula
from xlsemi.books.closed.saved import SavedBook
from xlsemi.models.rig.quantities import THESIS

FILE = Path(__file__).with_name("shipped.json.gz")


@cache
def shipped() -> dict[str, Any]:
    return json.loads(gzip.decompress(FILE.read_bytes()))


def put_shipped_results(book: SavedBook, unit_type: str) -> None:
    """Write the results of the thesis. A kind of unit comes with the drawing of its hull alone."""
    for name, scope, cells in shipped()["results"] if unit_type == THESIS else shipped()["units"][unit_type]:
        area = book.area(name, scope)
        sheet = book.sheet(area.sheet)
        for down, across, value in cells:
            content = Formula(*value) if isinstance(value, list) else value
            sheet.set_content(area.row + down, area.column + across, content)
