"""A series of values, typed as START:STOP:STEP or as a list."""

import re
from collections.abc import Iterable
from dataclasses import replace
from decimal import Decimal
from itertools import islice
from typing import Any

from xlsemi.core.declaring.quantity import Quantity
from xlsemi.core.errors import InputError, located, quoted
from xlsemi.core.reading.units import is_unit
from xlsemi.core.reading.values import Entry, Unreadable, is_blank, read_value, unbounded, unit_in


def read_series(quantity: Quantity, entry: Entry, most: int) -> list[Any]:
    """The values, each of the quantity's kind and unit. Whether they are in its range is not checked."""
    raw, subject = entry.raw, located(quantity.name, entry.where)
    if isinstance(raw, Unreadable) or is_blank(raw):
        fault = raw.reason if isinstance(raw, Unreadable) else "has no values"
        raise InputError(f"{subject} {fault}; give START:STOP:STEP, or a list such as 1, 2, 3.")
    element = unbounded(replace(quantity, kind="number") if quantity.kind == "list" else quantity)

    if isinstance(raw, str) and entry.dot_may_group and ";" not in raw and not re.search(r"\d,\d+,\d", raw):
        raw = re.sub(r",\s", ";", raw) + ("" if ":" in raw else ";")  # the source writes decimal commas
        raw = raw.replace(",", ".") if ":" in raw else raw
    if isinstance(raw, str) and element.is_numeric:
        *units, last = map(unit_in, re.split("[:;]" if ";" in raw else "[:,]", raw.rstrip(";")))
        if last and not any(units) and is_unit(last):  # a unit at the end is that of every number
            entry = replace(entry, unit=last)

    def read(item: Any) -> Any:
        return read_value(element, replace(entry, raw=item))

    if isinstance(raw, str) and ":" in raw and element.is_numeric:
        if raw.count(":") != 2:
            raise InputError(f"{subject} is {quoted(raw)}; a range must have the form START:STOP:STEP.")
        start, stop, step = map(read, raw.split(":"))
        return _stepped(subject, start, stop, step, most)
    if isinstance(raw, str):
        # With semicolons between the values, a comma is a decimal comma.
        items: Iterable[Any] = raw.strip().strip(",;").split(";" if ";" in raw else ",")
        is_grouped = re.fullmatch(r"[1-9]\d?,\d{3}", raw.strip()) and float(raw.replace(",", "")) <= quantity.high
        if ";" not in raw and _may_have_a_decimal_comma(raw):
            fault = "which may have a decimal comma. Write decimals with a point, and a space after each comma"
            raise InputError(f"{subject} is {quoted(raw)}, {fault}.")
        if ";" not in raw and (is_grouped or re.search(r"\d,0\d\d\b", raw)):
            raise InputError(
                f"{subject} is {quoted(raw)}; in a list, use no thousands separator, and a space after each comma."
            )
    else:
        items = raw if isinstance(raw, Iterable) else [raw]
    listed = list(islice(items, most + 1))
    if not 0 < len(listed) <= most:
        raise InputError(f"{subject} has {'too many' if listed else 'no'} values; the limit is {most:,}.")
    return [read(item) for item in listed]


def _may_have_a_decimal_comma(text: str) -> bool:
    """Say whether a list has a pair such as 17,5: one that falls, or whose comma lacks the space that others have."""
    pair = re.fullmatch(r"\s*([1-9]\d*),([1-9]|25|75)\s*", text)
    if pair:
        return int(pair[2]) < int(pair[1])
    return ", " in text and "." not in text and bool(re.search(r"(?<![\d,])\d+,[1-9](?![\d,]\d|\d)", text))


def _stepped(subject: str, start: float, stop: float, step: float, most: int) -> list[Any]:
    if step == 0:
        raise InputError(f"{subject} has a step of zero; it must lead from {start:g} to {stop:g}.")
    if (stop - start) * step < 0:
        raise InputError(f"{subject} has a backward step: {step:g} leads away from {stop:g}.")
    steps = (stop - start) / step
    if steps > most - 1 + 1e-9:
        raise InputError(f"{subject} has {steps + 1:,.6g} values; the limit is {most:,}.")
    # In decimals, so that 1:2:0.1 gives 1.3 and not 1.3000000000000003.
    first, stride = Decimal(repr(start)), Decimal(repr(step))
    kind = type(start)
    return [kind(first + count * stride) for count in range(int(steps + 1) + 1) if count < steps - 1e-9] + [stop]
