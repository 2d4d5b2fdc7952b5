"""From what a person typed to a checked value."""

import datetime
import math
import numbers
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Any

from xlsemi.core.declaring.quantity import Quantity
from xlsemi.core.errors import InputError, located, quoted
from xlsemi.core.reading.names import name_key
from xlsemi.core.reading.units import known_units, unit_factor


@dataclass(frozen=True)
class Unreadable:
    """A cell that has no usable content, and why: "shows #DIV/0!"."""

    reason: str


class Formatted(float):
    """A number whose cell's format shows a unit. With %, it is a share already."""

    unit = ""


class Indented(str):
    """A text of a CSV file, without the spaces that stood before it. A report shows its groups by them."""

    indent = 0


def indent_of(text: str) -> int:
    """Return how many spaces stand, or stood, before a text."""
    return text.indent if isinstance(text, Indented) else len(text) - len(text.lstrip())


@dataclass(frozen=True)
class Entry:
    """One input as it was given."""

    name: str
    raw: Any
    where: str = ""
    unit: str = ""
    """A unit given apart from the number: in a column of units, or after the name."""
    dot_may_group: bool = False
    """Whether the source writes decimal commas, so that "7.000" may mean seven thousand."""
    cell: Callable[[int, int], str] | None = None
    """For a table: the address of a cell, by its row and column."""
    notes: tuple[str, ...] = ()
    """For a table: what is to be said of the reading of its file."""


def paired_entries(texts: Iterable[str], where: str, form: str = "NAME=VALUE") -> list[Entry]:
    entries = []
    for text in texts:
        name, equals, value = text.partition("=")
        if not equals or not name.strip():
            raise InputError(f"{where} {quoted(text)} must have the form {form}.")
        entries.append(Entry(name.strip(), value.strip(), where))
    return entries


_NUMBER_AND_UNIT = re.compile(
    r"(?P<sign>[+-]?)\s*(?P<digits>(?:\d|[.,]\d)(?:[\d.,]|[ '’](?=\d))*)"
    r"(?P<exponent>[eE][+-]?\d+)?\s*(?P<unit>.*)",
    re.ASCII,
)
_DECIMAL = re.compile(r"\d*[.,]?\d*")
_GROUPED = re.compile(r"([1-9]\d{0,2}([ '’.,])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d*))?")
# Dashes, and the full-width forms of East Asian keyboards.
_PLAIN_CHARACTERS = {ord("−"): 45, ord("–"): 45} | {wide: wide - 0xFEE0 for wide in range(0xFF01, 0xFF5F)}
_NORDIC_LETTERS = str.maketrans("åøö", "aoo")  # as in the names of some sites
_NOTHING = frozenset({"", "-", "–", "—", "none", "not defined", "n/a"})


def is_blank(raw: Any) -> bool:
    return raw is None or (isinstance(raw, str) and not raw.strip())


def means_nothing(raw: Any) -> bool:
    """Empty, or a dash or word that stands for "does not apply"."""
    return raw is None or (isinstance(raw, str) and raw.strip().casefold() in _NOTHING)


def looks_numeric(raw: Any) -> bool:
    if isinstance(raw, str):
        return _NUMBER_AND_UNIT.fullmatch(_tidy(raw)) is not None
    return isinstance(raw, numbers.Real) and not isinstance(raw, bool)


def read_value(quantity: Quantity, entry: Entry) -> Any:
    """The entry as a value of the quantity, in its unit and within its range."""
    raw = entry.raw
    if isinstance(raw, Unreadable):
        raise _refusal(quantity, entry, raw.reason)
    if quantity.optional and means_nothing(raw):
        return None
    if is_blank(raw):
        raise _refusal(quantity, entry, "is empty")
    if quantity.kind == "choice":
        return _read_choice(quantity, entry)
    if quantity.kind == "text":
        return ", ".join(map(str, raw)) if isinstance(raw, list | tuple) else str(raw).strip()
    return _read_number(quantity, entry)


def _refusal(quantity: Quantity, entry: Entry, fault: str) -> InputError:
    return InputError(f"{located(quantity.name, entry.where)} {fault}; it must be {quantity.allowed}.")


def _read_choice(quantity: Quantity, entry: Entry) -> str:
    typed = f"{entry.raw:g}" if isinstance(entry.raw, float) else str(entry.raw)  # a spreadsheet makes 4.0 of "4"
    for word in quantity.choices:
        if name_key(word) == name_key(typed).translate(_NORDIC_LETTERS):
            return word
    raise _refusal(quantity, entry, f"is {quoted(entry.raw)}")


def _read_number(quantity: Quantity, entry: Entry) -> float:
    raw = entry.raw
    if isinstance(raw, Formatted) and raw.unit == "%":
        entry = replace(entry, unit="" if entry.unit.strip() == "%" else entry.unit)
    if isinstance(raw, Formatted) and raw.unit != "%":
        readings, unit = [float(raw)], raw.unit
    elif isinstance(raw, str):
        readings, unit = _readings(quantity, entry)
    elif isinstance(raw, datetime.date | datetime.time):
        raise _refusal(quantity, entry, "is a date")
    elif isinstance(raw, bool) or not hasattr(raw, "__float__") or getattr(raw, "ndim", 0) > 0:
        raise _refusal(quantity, entry, f"is {quoted(raw)}")
    else:
        readings, unit = [float(raw) if abs(raw) < 1e300 else math.nan], entry.unit

    factor = _factor(quantity, entry, unit)
    # A column of our own units is only a reminder, which a unit beside the number overrules.
    if _factor(quantity, entry, entry.unit) not in (factor, 1):
        raise InputError(f"{located(quantity.name, entry.where)} has two units, {unit} and {entry.unit}; keep one.")
    valid = [x * factor for x in readings if math.isfinite(x) and quantity.low <= x * factor <= quantity.high]
    if len(valid) > 1:
        first, second = (f"{x:.10g}" for x in readings)
        raise InputError(
            f"{located(quantity.name, entry.where)} is {quoted(raw)}, which is ambiguous: "
            f"it could mean {first} or {second}. Write the one that you mean."
        )
    if not valid or (quantity.kind == "integer" and not valid[0].is_integer()):
        plain = not isinstance(raw, str) and math.isfinite(readings[0])
        raise _refusal(quantity, entry, f"is {readings[0]:.10g}" if plain else f"is {quoted(raw)}")
    return int(valid[0]) if quantity.kind == "integer" else valid[0]


def _factor(quantity: Quantity, entry: Entry, unit: str) -> float:
    factor = unit_factor(unit, quantity.unit)
    if factor is None:
        raise InputError(
            f"{located(quantity.name, entry.where)} has the unit {quoted(unit, 20)}; "
            f"the units for it are {known_units(quantity.unit)}."
        )
    return factor


def _tidy(text: str) -> str:
    return " ".join(text.translate(_PLAIN_CHARACTERS).split()).removeprefix("'")


def _readings(quantity: Quantity, entry: Entry) -> tuple[list[float], str]:
    """Every number that the text could mean, and its unit."""
    match = _NUMBER_AND_UNIT.fullmatch(_tidy(entry.raw))
    if match is None:
        raise _refusal(quantity, entry, f"is {quoted(entry.raw)}")
    digits, plain = match["digits"], []
    if _DECIMAL.fullmatch(digits):
        plain.append(digits.replace(",", "."))
    settled = plain and (("." in digits and not entry.dot_may_group) or match["exponent"])
    if not settled and (grouped := _GROUPED.fullmatch(digits)):
        plain.append(grouped[1].replace(grouped[2], "") + "." + (grouped[3] or ""))
    if not plain:
        raise _refusal(quantity, entry, f"is {quoted(entry.raw)}")
    readings = [float(match["sign"] + text + (match["exponent"] or "")) for text in plain]
    return readings, match["unit"] or entry.unit


def unit_in(text: str) -> str:
    """The unit that follows a number, or ""."""
    match = _NUMBER_AND_UNIT.fullmatch(_tidy(text))
    return match["unit"] if match else ""


def read_number(raw: Any, quantity: Quantity, where: str = "") -> Any:
    """One value that is not a model's input, such as a count of starts."""
    return read_value(quantity, Entry(quantity.name, raw, where))


def unbounded(quantity: Quantity) -> Quantity:
    """The quantity without its range, for a step or a spread in its unit."""
    return replace(quantity, low=-math.inf, high=math.inf, optional=False)
