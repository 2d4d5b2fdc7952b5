"""What the title of a column means, in our words or in the usual others."""

import re
from typing import Any, NamedTuple

from xlsemi.core.declaring.quantity import Quantity
from xlsemi.core.reading.headers import COUNT_TITLES, MARGIN_TITLES, heads_remarks
from xlsemi.core.reading.names import index_of, name_key, split_unit

MASS_KINDS = ("unit_mass", "mass", "total_mass", "gross_mass")
"""The columns that a weight report may have for an item's mass, from that of one piece to that of all with margin."""

_CENTRE = "(?:cg|cog|centre|center|cent(?:re|er)ofgravity)"
_FREE_SURFACE = "(?:fsm|(?:fs|freesurface)(?:moment|mom|inertia)s?)"
_WEIGHT = "(?:weight|mass|wt)s?"
# Each is matched against the whole of a title's key.
_OTHER_NAMES = {
    "name": "(?:item|equipment|tank|compartment|space|opening|point|line|condition)(?:name|description)?"
    "|description|designation|label|tag",
    "mass": f"(?:dry|net|nett|basic|operating|estimated|item)?{_WEIGHT}|{_WEIGHT}(?:dry|net|operating)|nett?",
    "x": f"lcg|xg|x{_CENTRE}|{_CENTRE}x|longitudinal{_CENTRE}?",
    "y": f"tcg|yg|y{_CENTRE}|{_CENTRE}y|transverse{_CENTRE}?",
    "z": f"vcg|zg|kg|z{_CENTRE}|{_CENTRE}z|vertical{_CENTRE}?",
    "breadth": "width|beam",
    "fsm_t": f"(?:t|trans|transv|transverse)?{_FREE_SURFACE}|{_FREE_SURFACE}(?:t|trans|transv|transverse)",
    "fsm_l": f"(?:l|long|longl|longitudinal){_FREE_SURFACE}|{_FREE_SURFACE}(?:l|long|longl|longitudinal)",
    "permeability": "perm|μ",
    "bottom": "zmin",
    "top": "zmax",
    "count": COUNT_TITLES,
    "density": "sg|specificgravity|rho|ρ",
    "margin": MARGIN_TITLES,
    "group": "discipline|module|category|system",
    "wet_weight": "(?:submerged|unit)weight|weightinwater",
    "stiffness": "ea|axialstiffness",
    "breaking_load": "mbl|mbs|breakingstrength",
    "makeup": "linemakeup|composition",
    "clump_weight": "clump|sinker",
    "buoyancy": "buoy|netbuoyancy",
    "storm_stiffness": "(?:dynamic|storm)(?:ea|stiffness)",
    "drag": "cd",
    "axial_drag": "cdax",
    "added_mass": "ca",
    "axial_added_mass": "caax",
    "share": "counts?|occurrences|probability|frequency|hours|percent",
    "draft": "draught",
    "deck_load": "vdl|variable(?:deck)?load",
    "wind_speed": "wind",
    "side": "ps|portstarboard|portstbd",
    "unit_mass": f"unit{_WEIGHT}|{_WEIGHT}(?:each|perunit|peritem)",
    "total_mass": f"total{_WEIGHT}|{_WEIGHT}total",
    "gross_mass": f"gross|(?:gross|factored){_WEIGHT}|{_WEIGHT}(?:gross|(?:incl|including|with)(?:margin|contingency))",
}
_REMARKS = re.compile(r"(name|status|group|ref|reference|item|label|tag)s?")
_ROW_NUMBERS = re.compile(r"|no|nr|id|pos|itemno|code|sfi|wbs|rev|segment")
_AXES_OF_MOMENTS = {"x": "l|long|longl|longitudinal", "y": "t|trans|transv|transverse", "z": "v|vert|vertical"}


class Title(NamedTuple):
    name: str | None
    """Of the column, if it is known."""
    text: str
    """Without the unit."""
    unit: str


def companions_of(columns: tuple[Quantity, ...]) -> dict[str, Quantity]:
    """Return the columns that a table does not keep, but that change how its own are read."""
    own, found = {column.name: column for column in columns}, list[Quantity]()
    if "mass" in own:
        found += [Quantity(kind, kind, "t", None, -1e8, 1e8) for kind in MASS_KINDS]
        found += [Quantity("count", "Count", "-", 1.0, 0, 1e6), Quantity("margin", "Margin", "-", 0.0, 0, 1)]
    if "fsm_t" in own:
        found.append(Quantity("density", "Density", "t/m³", None, 0.1, 10))
    if "y" in own or "fairlead_y" in own:
        found.append(Quantity("side", "Side", kind="text"))
    return {column.name: column for column in found if column.name not in own}


class Titles:
    """The titles that one table understands."""

    def __init__(self, columns: tuple[Quantity, ...]) -> None:
        self.columns = {column.name: column for column in columns} | companions_of(columns)
        self.own = index_of(columns)
        self._index = index_of(self.columns.values())

    def _name_of(self, text: str) -> str | None:
        key = name_key(text)
        others = (name for name, words in _OTHER_NAMES.items() if name in self.columns and re.fullmatch(words, key))
        return self._index.get(key) or next(others, None)

    def parse(self, cell: Any) -> Title:
        """Return what a title means. Its last word may be a unit, or else part of a name, as in "FSM T"."""
        text = str(cell).strip()[:200]
        words, unit = split_unit(text, is_title=True)
        of_the_whole, is_in_brackets = self._name_of(text), text.endswith((")", "]"))
        ends_in_its_name = of_the_whole and name_key(words) != name_key(text) and not is_in_brackets
        if ends_in_its_name or not unit:
            return Title(of_the_whole, text, "")
        if name := self._name_of(words):
            return Title(name, words, unit)
        return Title(of_the_whole, words, "" if of_the_whole else unit)


def is_remark(title: Title) -> bool:
    """Say whether a column only describes or counts the rows."""
    return bool(heads_remarks(title.text) or _REMARKS.fullmatch(name_key(title.text)) or numbers_the_rows(title))


def numbers_the_rows(title: Title) -> bool:
    return bool(_ROW_NUMBERS.fullmatch(name_key(title.text)))


def centres_behind(title: Title) -> tuple[str, ...]:
    """Return the centres of which a column may hold the moment of the mass. It has none if it is no such moment."""
    key = name_key(title.text)
    for centre, axis in _AXES_OF_MOMENTS.items():
        if re.fullmatch(f"(?:{axis})(?:mom|moment)|moment(?:{axis})", key):
            return (centre,)
    # Mx is the moment of x to some, and the moment about x to others.
    return tuple(_AXES_OF_MOMENTS) if re.fullmatch("(?:m|mom|moment)[xyz]|[xyz]moment|moments?", key) else ()
