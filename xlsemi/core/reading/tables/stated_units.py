"""The units of the columns that state none: from the table's title, or from the columns beside them."""

import re
from collections.abc import Iterator, Mapping, Sequence

from xlsemi.core.declaring.quantity import Quantity
from xlsemi.core.errors import InputError
from xlsemi.core.reading.tables.given import Given, Line
from xlsemi.core.reading.units import is_same_unit, unit_factor

# In a title these can only be units, unless a number stands before them, as in "a rig for 10,000 ft".
_PLAINLY = r"kips?|lbs?|(?:long|short|metric)\s?tons?|tonnes?|tons?|lt|feet|ft|mm|metres|meters"
_ONLY_IF_SAID = r"kg|mt|t|m|cm|inches"
_AS_A_UNIT = re.compile(rf"(?:\bin\s+|\bunits?\W+|[(\[]|\band\s+)({_PLAINLY}|{_ONLY_IF_SAID})\b", re.I)
_AS_A_WORD = re.compile(rf"(?<![\d'-])(?<!\d\s)\b({_PLAINLY})\b", re.I)
_LISTED = re.compile(rf"\b({_PLAINLY}|{_ONLY_IF_SAID})\b", re.I)
_MOMENT = "t·m"


def _units_in(text: str, is_title: bool) -> Iterator[str]:
    """Yield the units that a line of text states."""
    text = text[:300]
    if listing := re.search(r"(?i)\bunits?\s*[:=](.*)", text):
        yield from _LISTED.findall(listing[1])
    for match in _AS_A_UNIT.finditer(text):
        is_a_centre = match[1].casefold() == "kg" and not match[0].casefold().startswith(("in", "unit"))
        if not is_a_centre or match[1] == "kg":
            yield match[1]
    if is_title:
        yield from _AS_A_WORD.findall(text)


def _is_of(typed: str, unit: str) -> bool:
    """Say whether a typed unit is of the kind of ours. "tons" is a mass, though reading it is refused."""
    return unit_factor(typed, unit) is not None or (unit == "t" and typed.casefold() in ("ton", "tons"))


def units_of_the_rest(
    given: Given,
    columns: Mapping[str, Quantity],
    places: Mapping[str, int],
    stated: Mapping[str, str],
    titles: Sequence[Line],
    remarks: Sequence[Line],
) -> dict[str, str]:
    """Return the units of the columns that are not among the `stated`, as far as the table tells them."""
    said = [
        unit
        for lines, is_title in ((titles, True), (remarks, False))
        for line in lines
        for unit in _units_in(" ".join(map(str, line.cells.values())), is_title)
    ]
    # Feet go for all lengths, but a diameter in mm says nothing of a length.
    feet = [unit for name, unit in stated.items() if columns[name].unit == "m" and is_same_unit(unit, "ft")]
    found = {}
    for name in (each for each in places if each not in stated and columns[each].unit in ("t", "m")):
        fitting = [unit for unit in said if _is_of(unit, columns[name].unit)]
        if other := next((unit for unit in fitting if not is_same_unit(unit, fitting[0])), None):
            raise InputError(f"{given.subject} names both {fitting[0]} and {other}. Put a unit in the title of {name}.")
        if fitting or (feet and columns[name].unit == "m"):
            found[name] = (fitting or feet)[0]
    return found | _units_of_moments(given, columns, places, {**stated, **found})


def _units_of_moments(
    given: Given, columns: Mapping[str, Quantity], places: Mapping[str, int], units: Mapping[str, str]
) -> dict[str, str]:
    """Return the unit of each moment that has none: that of the masses times that of the lengths."""
    moments = [name for name in places if columns[name].unit == _MOMENT and name not in units]
    mass = next((unit for name, unit in units.items() if columns[name].unit == "t"), "")
    length = next((unit for name, unit in units.items() if columns[name].unit == "m"), "")
    if not moments or (unit_factor(mass, "t"), unit_factor(length, "m")) == (1, 1):
        return {}
    if not mass or unit_factor(f"{mass}·{length or 'm'}", _MOMENT) is None:
        raise InputError(f"{given.subject} is not in tonnes and metres, so the title of {moments[0]} needs its unit.")
    return dict.fromkeys(moments, f"{mass}·{length or 'm'}")
