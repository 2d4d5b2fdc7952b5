"""Which inputs are assumed, and which of those the limits that govern rest on."""

from collections.abc import Iterable, Mapping
from typing import Any

from xlsemi.core.brief import TYPED
from xlsemi.core.checks import BROKEN, Finding
from xlsemi.core.result import Row
from xlsemi.models.rig.freed import further_variables
from xlsemi.models.rig.quantities import CONDITIONS, STORM
from xlsemi.models.rig.unused import ALL_INPUTS, idle_inputs
from xlsemi.models.sites import has_many_seas
from xlsemi.models.stability.named_limits import limits_of_the_set

Values = Mapping[str, Any]

_GOVERNS_WITHIN = 0.02  # of a limit. A design keeps up to 1.5 % from one, for the noise of the mesh
_MOST_NAMED = 6
_DECLARED = {quantity.name: quantity for quantity in ALL_INPUTS}

# Each name stands for the condition's own input, where there is one.
_WIND, _SEA = ("windage", "wind_speed"), ("hs", "tp")
_SUBDIVISION = ("flat_spacing", "column_splits", "pontoon_tanks")
_LOADS = ("topside_weight", "topside_vcg", "deck_load", "rotor_mass", "tower_mass", "vertical_pull", "riser_pull")
_BY_CHECK = {
    "turbine": ("thrust", "thrust_height"),
    "damage": _SUBDIVISION,
    "air_gap": _SEA,
    "mooring": (*_SEA, *_WIND, "current_speed", "water_depth"),
    "riser": _SEA,
    "strength": _SEA,
}
_BY_LIMIT = {
    **dict.fromkeys(("area_ratio_min", "weathertight_dry"), (*_WIND, "openings")),
    **dict.fromkeys(("first_intercept_max", "second_intercept_min"), _WIND),
    "downflooding_angle_min": ("openings",),
    "inclination_with_wind_max": ("windage",),
    **dict.fromkeys(("opening_height_min", "openings_dry", "damage_range_min"), ("windage", "openings")),
    **dict.fromkeys(("damage_reserve_min", "damage_area_ratio_min"), ("windage", "openings")),
}
_NAMED_FIRST = ("windage", "openings", "hs", "tp", "topside_weight", "topside_vcg", "thrust")


def origin_rows(values: Values, sources: Mapping[str, str], findings: Iterable[Finding]) -> list[Row]:
    """Return a row for each input: where it came from, and whether a limit that governs rests on it."""
    governing = _inputs_that_govern(values, findings)
    sources = {**sources, **_origins_of_the_storm(values, sources)}
    return [
        {"name": name, "label": quantity.title, "origin": sources[name], "governs": name in governing}
        for name, quantity in _DECLARED.items()
    ]


def assumed_in_words(rows: Iterable[Row], values: Values, names_all: bool = False) -> str:
    """Return a sentence that names the first assumed inputs which govern, or all. It is "" if there are none."""
    assumed = [row for row in rows if row["governs"] and row["origin"] != TYPED]
    assumed.sort(key=lambda row: _rank(row["name"]))
    labels = [_in_words(row, values) for row in assumed]
    if len(labels) > _MOST_NAMED + 1 and not names_all:
        labels[_MOST_NAMED:] = [f"and {len(labels) - _MOST_NAMED} more"]
    return f"The limits that govern rest on assumed inputs: {'; '.join(labels)}." if labels else ""


def _rank(name: str) -> int:
    return _NAMED_FIRST.index(name) if name in _NAMED_FIRST else len(_NAMED_FIRST)


def _in_words(row: Row, values: Values) -> str:
    """Return an input's label as it stands within a sentence."""
    quantity = _DECLARED[row["name"]]
    if quantity.name == "openings" and not values["openings"]:
        return "openings, of which none are given"
    label = quantity.label
    if not label[1:2].isupper():  # as GM is
        label = label[0].lower() + label[1:]
    return f"{label} ({quantity.condition})" if quantity.condition else label


def _origins_of_the_storm(values: Values, sources: Mapping[str, str]) -> dict[str, str]:
    """Return the origins of an Hs and a Tp that are empty, and so follow from the site or from Tz."""
    if has_many_seas(values):  # a listed site's contour is an example, but the user has chosen it
        return {"hs": TYPED, "tp": TYPED}
    leaders = {"hs": "site", "tp": "tz" if values["tz"] else "site"}
    return {name: sources[leader] for name, leader in leaders.items() if values[name] is None}


def _inputs_that_govern(values: Values, findings: Iterable[Finding]) -> set[str]:
    """Return the inputs on which the limits rest that are broken or all but reached."""
    names = {name for finding in findings if _governs(finding) for name in _rests_on(finding, values)}
    no_load = {name for name in names if _DECLARED[name].unit == "t" and not values[name]}
    if "topside_weight" in no_load:
        no_load.add("topside_vcg")
    # A limit from a named set has a source, and what Design sets is a result.
    return names - no_load - {*idle_inputs(values), *limits_of_the_set(values), *further_variables(values)}


def _governs(finding: Finding) -> bool:
    if finding.status == BROKEN:
        return True
    if finding.margin is None or not finding.steers:
        return False
    return finding.margin <= _GOVERNS_WITHIN * max(abs(finding.bound or 0.0), 1.0)


def _rests_on(finding: Finding, values: Values) -> list[str]:
    """Return the names of the main inputs behind a finding's figure and its limit."""
    condition = finding.part.condition
    stems = [*_BY_CHECK.get(finding.part.check, ()), *_BY_LIMIT.get(finding.name, ())]
    if finding.part.case == "inclined":
        stems += _WIND
    if values.get(f"wind_moment_given_{condition}") and finding.part.check != "mooring":
        stems = [stem for stem in stems if stem != "windage"]
    if condition:
        stems += _LOADS
    if condition in CONDITIONS and values[f"draft_{condition}"] is not None:
        stems.append("draft")
    names = [_in_condition(stem, condition, values) for stem in stems]
    if finding.eased_by in _DECLARED and values[finding.eased_by]:
        names.append(finding.eased_by)
    return [name for name in names if name in _DECLARED]


def _in_condition(stem: str, condition: str, values: Values) -> str:
    """Return the name of the input that a condition takes. It may be one that the rig does not have."""
    own = f"{stem}_{condition}"
    if stem in _SEA:
        return stem if condition == STORM else own
    return own if values.get(own) is not None else stem
