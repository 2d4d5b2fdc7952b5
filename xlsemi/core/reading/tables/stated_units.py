"""The units of the columns that state none: from the table's title, or from the columns beside them."""

from collections.abc import Mapping, Sequence

from xlsemi.core.declaring.quantity import Quantity
from xlsemi.core.errors import InputError
from xlsemi.core.reading.headers import Line, said_unit, units_said_in
from xlsemi.core.reading.tables.given import Given
from xlsemi.core.reading.units import is_same_unit, unit_factor

_MOMENT = "t·m"


def units_of_the_rest(
    given: Given,
    columns: Mapping[str, Quantity],
    places: Mapping[str, int],
    stated: Mapping[str, str],
    titles: Sequence[Line],
    remarks: Sequence[Line],
) -> dict[str, str]:
    """Return the units of the columns that are not among the `stated`, as far as the table tells them."""
    said = [unit for line in titles for unit in units_said_in(line, is_title=True)]
    said += [unit for line in remarks for unit in units_said_in(line)]
    # Feet go for all lengths, but a diameter in mm says nothing of a length.
    feet = [unit for name, unit in stated.items() if columns[name].unit == "m" and is_same_unit(unit, "ft")]
    found = {}
    for name in (each for each in places if each not in stated):
        if unit := said_unit(said, columns[name].unit, given.subject, name):
            found[name] = unit
        elif feet and columns[name].unit == "m":
            found[name] = feet[0]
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
