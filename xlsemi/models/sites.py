"""The named sites, and the storm that a set of inputs states: one sea, a contour, or a table of seas."""

from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any, NamedTuple

from xlsemi.core.errors import InputError
from xlsemi.core.reading.tables.storm_seas import is_too_steep
from xlsemi.physics.waves.contours import Climate

Values = Mapping[str, Any]

# Amundsen's 100-year storms: Hs and Tp.
SITES = {
    "Gulf of Mexico": (12.0, 15.0),
    "West Africa": (4.0, 16.0),
    "Mid-Atlantic": (8.0, 14.0),
    "Norwegian Sea": (16.0, 18.0),
}
SITE_HELP = (
    "Gives a 100-year storm from Amundsen's thesis, where hs or the period is left empty. "
    "The Gulf of Mexico has an Hs of 12 m there, well under a usual hurricane sea such as 15.8 m."
)
STORM_INPUTS = ("site", "hs", "tp", "tz", "spectrum", "gamma")

# The first six are from the WAFO toolbox, after Sagli (2000) and Bitner-Gregersen and Hagen (2000).
# Kvitebjørn is after Statoil, and Norway 5 after Li, Gao and Moan (2013). None was seen in its first source.
CLIMATES = {
    "statfjord": Climate(2.82, 1.55, 0, (0.40, 1.59, 0.15), (0.005, 0.12, 0.34)),
    "sleipner": Climate(2.38, 1.44, 0, (0.23, 1.69, 0.15), (0.005, 0.12, 0.40)),
    "ekofisk": Climate(2.08, 1.37, 0, (1.00, 0.90, 0.25), (0.005, 0.10, 0.44)),
    "asgard": Climate(2.73, 1.45, 0, (1.72, 0.34, 0.46), (0.005, 0.10, 0.29)),
    "troms_i": Climate(2.26, 1.36, 0, (1.35, 0.61, 0.34), (0.005, 0.12, 0.36)),
    "haltenbanken": Climate(2.154, 1.273, 0.763, (1.921, 0.171, 0.665), (0.064, 0.327, 0.227), False),
    "kvitebjorn": Climate(2.691, 1.503, 0, (1.134, 0.892, 0.225), (0.005, 0.12, 0.455)),
    "norway5": Climate(2.547, 1.433, 0, (1.886, 0.365, 0.312), (0.001, 0.105, 0.264), hours=1.0),
}
CONTOUR_GROUPS = ("Contour of storms", "Own contour: Hs is Weibull, and ln T is normal")
NO_CONTOUR, OWN_CONTOUR = "none", "own"
CLIMATE_INPUTS = tuple(
    f"contour_{name}"
    for name in ("scale", "shape", "location", "a1", "a2", "a3", "b1", "b2", "b3", "spread", "period", "hours")
)
CONTOUR_INPUTS = ("contour", "return_period", *CLIMATE_INPUTS, "storm_seas")
ONE_SEA: dict[str, Any] = {"contour": NO_CONTOUR, "storm_seas": ()}
"""The inputs under which hs and tp give the storm."""
PERIODS = 3.0, 40.0
"""The shortest and the longest peak period of a sea, in s."""
_HIGHEST = 40.0
_STEPS_A_DEGREE, _DEGREES_A_SAMPLE = 4, 5


class Contour(NamedTuple):
    """The highest sea at each peak period that a contour reaches."""

    line: tuple[tuple[float, float], ...]
    """Hs and Tp, by rising period."""
    samples: tuple[float, ...]
    """The periods at which a search for the worst sea begins."""


def peakedness(values: Values) -> float:
    return float(values["gamma"]) if values["spectrum"] == "jonswap" else 1.0


def has_many_seas(values: Values) -> bool:
    """Say whether the storm is a contour or a table of seas."""
    return bool(values.get("storm_seas")) or values.get("contour", NO_CONTOUR) != NO_CONTOUR


def _peak_period(tz: float, values: Values) -> float:
    from xlsemi.physics.waves.seas import Sea

    return Sea.by_zero_crossing(1.0, tz, peakedness(values)).tp


def storm_of(values: Values) -> dict[str, float]:
    """Return the storm's Hs and Tp: the highest sea of a table or a contour, or as typed, or else the site's."""
    if has_many_seas(values):
        hs, tp = max(listed_seas(values) or contour_of(values).line, key=lambda sea: (sea[0], -sea[1]))
        return {"hs": hs, "tp": tp}
    site_hs, site_tp = SITES[values["site"]]
    hs, tp = values["hs"] or site_hs, values["tp"] or site_tp
    if values["tz"] and not values["tp"]:
        tp = _peak_period(values["tz"], values)
    return {"hs": hs, "tp": tp}


def return_periods_in(rows: Iterable[Values]) -> list[float]:
    """Return the return periods that the rows of storm_seas name."""
    return sorted({row["return_period"] for row in rows} - {None})


def listed_seas(values: Values) -> list[tuple[float, float]]:
    """Return Hs and Tp of the rows of storm_seas. If it has several return periods, the others are left out."""
    rows, years = values["storm_seas"], values["return_period"]
    if rows and values["contour"] != NO_CONTOUR:
        raise InputError("storm_seas and contour both give the storm. Empty the table, or set contour to none.")
    listed = return_periods_in(rows)
    if len(listed) > 1:
        if years not in listed:
            others = ", ".join(f"{each:g}" for each in listed)
            raise InputError(f"return_period is {years:g} years, but storm_seas has the seas of {others} years.")
        rows = [row for row in rows if row["return_period"] in (None, years)]
    return [(row["hs"], row["tp"] or _peak_period(row["tz"], values)) for row in rows]


def contour_of(values: Values) -> Contour:
    """Return the contour of a listed site, or that of the user's own parameters."""
    if values["contour"] != OWN_CONTOUR:
        return _contour(CLIMATES[values["contour"]], values["return_period"], 1.0)
    if missing := [name for name in CLIMATE_INPUTS if values[name] is None]:
        raise InputError(f"contour is own, so these must be given too: {', '.join(missing)}.")
    scale, shape, location, a1, a2, a3, b1, b2, b3, spread, period, hours = (values[x] for x in CLIMATE_INPUTS)
    climate = Climate(scale, shape, location, (a1, a2, a3), (b1, b2, b3), spread == "variance", hours)
    return _contour(climate, values["return_period"], 1.0 if period == "tp" else _peak_period(1.0, values))


@lru_cache(maxsize=16)
def _contour(climate: Climate, years: float, to_peak_period: float) -> Contour:
    """Walk down both sides of a contour from its top. A point counts if no higher one reaches as far in period."""

    def point(step: int) -> tuple[float, float]:
        try:
            hs, period = climate.point(years, step / _STEPS_A_DEGREE)
        except (ArithmeticError, ValueError):
            raise InputError("The contour's parameters give no period. Check contour_a1 to contour_b3.") from None
        return hs, period * to_peak_period

    points = {0: point(0)}
    _check_top(*points[0])
    for side in (-1, 1):
        farthest = points[0][1]
        for step in range(side, side * (90 * _STEPS_A_DEGREE + 1), side):
            hs, tp = point(step)
            if side * (tp - farthest) > 0 and PERIODS[0] <= tp <= PERIODS[1]:
                points[step], farthest = (hs, tp), tp
    steps = sorted(points)
    sampled = (x for x in steps if x % (_STEPS_A_DEGREE * _DEGREES_A_SAMPLE) == 0 or x in (steps[0], steps[-1]))
    return Contour(tuple(points[step] for step in steps), tuple(points[step][1] for step in sampled))


def _check_top(hs: float, tp: float) -> None:
    """Refuse a contour whose highest sea cannot exist."""
    if hs > _HIGHEST or not PERIODS[0] <= tp <= PERIODS[1] or is_too_steep(hs, tp):
        raise InputError(
            f"The contour's highest sea would be Hs {hs:.3g} m at Tp {tp:.3g} s, which cannot exist. "
            "Check its parameters, and that contour_scale and contour_shape have not changed places."
        )
