"""The kinds of unit. Each is a short brief in this folder, with the source of each figure."""

import csv
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from xlsemi.core.reading.tables import read_input
from xlsemi.core.reading.values import Entry
from xlsemi.models.rig.quantities import THESIS
from xlsemi.models.rig.unused import ALL_INPUTS


class UnitRow(NamedTuple):
    name: str
    value: str
    source: str


def brief_file(unit_type: str) -> Path:
    """Return the file that holds the inputs of a kind of unit."""
    return Path(__file__).with_name(f"{unit_type}.csv")


def unit_rows(unit_type: str) -> list[UnitRow]:
    """Return the rows of a kind's brief as they are written. The thesis has none: its inputs are the defaults."""
    if unit_type == THESIS:
        return []
    with brief_file(unit_type).open(encoding="utf-8", newline="") as file:
        _, *rows = csv.reader(file)
    return [UnitRow(*row) for row in rows]


@cache
def unit_inputs(unit_type: str) -> Mapping[str, Any]:
    """Return by name the inputs that a kind of unit sets."""
    declared = {quantity.name: quantity for quantity in ALL_INPUTS}
    return {
        row.name: read_input(declared[row.name], Entry(row.name, row.value, f"{unit_type}.csv"))
        for row in unit_rows(unit_type)
    }
