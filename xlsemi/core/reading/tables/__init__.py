"""Inputs that hold several values: lists and tables."""

from dataclasses import replace
from typing import Any

from xlsemi.core.declaring.quantity import Quantity
from xlsemi.core.reading.series import read_series
from xlsemi.core.reading.tables.given import Given
from xlsemi.core.reading.tables.rows import read_rows
from xlsemi.core.reading.tables.scatter import read_scatter
from xlsemi.core.reading.tables.storm_seas import STORM_SEAS, read_storm_seas
from xlsemi.core.reading.values import Entry, means_nothing, read_value


def _read_table(given: Given) -> tuple[dict[str, Any], ...]:
    if given.quantity.is_matrix:
        return read_scatter(given)
    return read_storm_seas(given) if given.quantity.name == STORM_SEAS else read_rows(given)


def read_input(quantity: Quantity, entry: Entry, notes: list[str] | None = None) -> Any:
    """`notes` gets what was skipped or converted."""
    if quantity.kind == "table":
        given = Given(quantity, entry)
        table = _read_table(given)
        if notes is not None:
            notes += [*entry.notes, *given.notes()]
        return table
    if quantity.kind != "list":
        return read_value(quantity, entry)
    if quantity.optional and means_nothing(entry.raw):
        return None
    element = replace(quantity, kind="number", optional=False)
    numbers = read_series(quantity, entry, quantity.most)
    return tuple(read_value(element, replace(entry, raw=number, unit="")) for number in numbers)
