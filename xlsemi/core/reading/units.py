"""Units that people type beside a number."""

import math
import unicodedata
from functools import lru_cache

_FOOT = 0.3048
_GRAVITY = 9.80665  # for a force that is typed as a mass
_KIP_IN_TONNES = 0.45359237
_KIP_IN_KILONEWTONS = 4.4482216152605

# For each of our units: spellings, and what one of them is worth in ours.
_SPELLINGS: dict[str, dict[str, float]] = {
    "-": {"- 1": 1, "%": 0.01},
    "m": {"m meter meters metre metres": 1, "cm": 0.01, "mm": 0.001, "ft feet foot '": _FOOT, "in inch inches": 0.0254},
    "m²": {"m2 sqm": 1, "ft2 sqft": _FOOT**2},
    "m³": {"m3": 1, "ft3": _FOOT**3, "litre litres liter liters l": 0.001, "gal gallon gallons": 0.003785411784},
    "m⁴": {"m4": 1, "ft4": _FOOT**4},
    "t": {
        "t mt te tonne tonnes metricton metrictons": 1,
        "kg": 0.001,
        "kip kips": _KIP_IN_TONNES,
        "lb lbs": _KIP_IN_TONNES / 1000,
        "longton longtons lt lton ltons": 2.24 * _KIP_IN_TONNES,
        "shortton shorttons": 2 * _KIP_IN_TONNES,
    },
    "t/m": {"t/m mt/m": 1, "kg/m": 0.001, "kip/ft": _KIP_IN_TONNES / _FOOT},
    "t/m³": {"t/m3 mt/m3": 1, "kg/m3": 0.001, "lb/ft3": _KIP_IN_TONNES / 1000 / _FOOT**3},
    "s": {"s sec secs second seconds": 1, "min": 60, "h hr hour hours": 3600},
    "years": {"years year -year yr yrs -yr": 1},
    "m/s": {"m/s": 1, "ft/s": _FOOT, "kn kt knot knots kts": 1852 / 3600, "km/h": 1 / 3.6, "mph": 0.44704},
    "m/s²": {"m/s2": 1, "ft/s2": _FOOT},
    "deg": {"deg degree degrees °": 1, "rad": 180 / math.pi},
    "t·m": {"t·m": 1, "kg·m": 0.001, "kip·ft": _KIP_IN_TONNES * _FOOT},
    "kN·m": {"kn·m knm kn.m kn*m kn-m": 1, "n·m nm": 0.001, "mn·m mnm": 1000},
    "kN": {"kn": 1, "n": 0.001, "mn": 1000, "kip kips": _KIP_IN_KILONEWTONS, "t tf te mt tonne tonnes": _GRAVITY},
    "kN/m": {
        "kn/m": 1,
        "n/m": 0.001,
        "mn/m": 1000,
        "kip/ft kips/ft": _KIP_IN_KILONEWTONS / _FOOT,
        "lb/ft lbs/ft": _KIP_IN_KILONEWTONS / 1000 / _FOOT,
        "t/m": _GRAVITY,
        "kg/m": _GRAVITY / 1000,
    },
    "kN·s/m": {"kn·s/m kns/m kn.s/m kn-s/m": 1, "n·s/m ns/m": 0.001, "kip·s/ft kip-s/ft": _KIP_IN_KILONEWTONS / _FOOT},
    "kPa": {"kpa kn/m2": 1, "pa": 0.001, "mpa": 1000, "bar": 100, "psi": _KIP_IN_KILONEWTONS / 1000 / 0.0254**2},
    "kg/m³": {"kg/m3": 1, "lb/ft3": _KIP_IN_TONNES / _FOOT**3},
}
# Known as units, so that they are refused and not taken for a note.
_AMBIGUOUS = ("ton", "tons", "tonn", "st")
_FACTORS = {
    unit: {word: factor for words, factor in spellings.items() for word in words.split()}
    for unit, spellings in _SPELLINGS.items()
}
# A moment is any mass times metres or feet, in either order: t·m, kip-ft, foot long tons.
_FACTORS["t·m"] = {
    mark.join(pair): of_mass * _FACTORS["m"][length]
    for mass, of_mass in _FACTORS["t"].items()
    for length in ("m", "metre", "metres", "meter", "meters", "ft", "foot", "feet")
    for pair in ((mass, length), (length, mass))
    for mark in ("", "·", ".", "*", "-", "x", "×")
}


@lru_cache(maxsize=1024)
def _plain(typed: str) -> str:
    text = "".join(unicodedata.normalize("NFKC", typed).casefold().split())
    return text.strip("[]().").replace("^", "").replace("–", "-")


def unit_factor(typed: str, unit: str) -> float | None:
    """What one `typed` is worth in `unit`, or None if it is not a unit of that kind."""
    if typed == unit or not (word := _plain(typed)) or word == _plain(unit):
        return 1.0
    return _FACTORS.get(unit, {}).get(word)


def is_unit(typed: str) -> bool:
    word = _plain(typed)
    return word in _AMBIGUOUS or any(word in factors for factors in _FACTORS.values())


def is_same_unit(one: str, other: str) -> bool:
    words = _plain(one), _plain(other)
    return words[0] == words[1] or any(f.get(words[0], 0) == f.get(words[1]) for f in _FACTORS.values())


def known_units(unit: str) -> str:
    return ", ".join(words.split()[0] for words in _SPELLINGS.get(unit, {unit: 1}))
