"""Gallala's kinds of limit, on the real solid: least GM, air gap and heave period, deck area and proportions."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from typing import TYPE_CHECKING

from xlsemi.core.checks import Finding, Part
from xlsemi.core.declaring.limit import Limit
from xlsemi.core.declaring.model import binding_tolerance
from xlsemi.core.scope import Scope
from xlsemi.models.gallala.quantities import LIMITS
from xlsemi.models.gallala.weights import proportions
from xlsemi.models.hull.layouts import layout_of
from xlsemi.models.rig.check import Check
from xlsemi.models.rig.freed import room_for_drafts
from xlsemi.models.rig.quantities import STORM, TRANSIT, proportions_of

if TYPE_CHECKING:
    from xlsemi.models.rig.state import Loading

_GM_T = Limit("gm_t_min", "GM transverse", "gm_t", ">=", "gm_t_min", unit="m")
_GM_L = Limit("gm_l_min", "GM longitudinal", "gm_l", ">=", "gm_l_min", unit="m")
_AIR_GAP = Limit("air_gap_min", "Air gap in still water", "air_gap", ">=", "air_gap_min", unit="m", is_geometric=True)
_HEAVE_PERIOD = Limit(
    "heave_period_min",
    "Heave period",
    "heave_period",
    ">=",
    "heave_period_min",
    unit="s",
    from_waves=True,
    must_exist=True,
)
_NOT_AWASH = Limit(
    "transit_freeboard",
    "Pontoons' top clear of the waterline",
    "top_clear",
    ">=",
    "transit_freeboard",
    unit="m",
    is_geometric=True,
)
_UNITS = {"deck_area": "m²", "pontoon_ratio": "-"}
_ROUNDED_DIAMETER = 0.005  # the share by which rounding a chain's diameter may move its weight and strength
_OF_THE_HULL = Part("", "sizing", None)


def _findings(loading: Loading) -> Iterator[Finding]:
    for limit in (_GM_T, _GM_L):
        yield loading.finding(CHECK.name, limit, loading.outputs[limit.value])
    if f"air_gap_min_{loading.condition.limits_from}" in loading.m.values:
        yield loading.finding(CHECK.name, _AIR_GAP, loading.outputs["air_gap"])
    if loading.name == TRANSIT and loading.m.draft_transit:
        clearance = abs(loading.rig.steel.m.pontoon_height - loading.condition.draft)
        yield loading.finding(CHECK.name, _NOT_AWASH, clearance)
    least, _ = loading.bound_of(_HEAVE_PERIOD)
    if "waves" in loading.cases(
        CHECK.name, lambda: ["waves"] if least or loading.wants("heave_period") else [], "heave_period"
    ):
        loading.outputs["heave_period"] = period = loading.waves.periods["heave"]
        if least:
            yield loading.finding(CHECK.name, _HEAVE_PERIOD, period, "waves", unchecked=loading.waves.doubt)
    if loading is loading.rig.loadings[0]:
        yield from _of_the_shape(loading)


def _of_the_shape(loading: Loading) -> Iterator[Finding]:
    """Yield the findings on the proportions, and in a search those on the room to build. They hold in any condition."""
    m = Scope(dict(loading.m.values))
    m.column_length_used = m.column_breadth if m.column_shape == "circular" else m.column_length
    proportions(m)
    applying = proportions_of(m.values)
    for limit in (_with_its_unit(each) for each in LIMITS if each.name in applying):
        value, bound = m.values[limit.value], limit.bound_in(m.values)
        eased_by = limit.name if limit.name in m.values else ""
        yield Finding(_OF_THE_HULL, limit, value, bound, eased_by, tolerance=binding_tolerance(limit.unit))
    if loading.rig.focus:
        for name, room in (layout_of(m.values).room_to_build(m) | _room_to_float_and_moor(loading)).items():
            yield Finding(_OF_THE_HULL, _some_room(name), room, 0.0)
        for name, share in _room_for_pretension(loading).items():
            yield Finding(_OF_THE_HULL, _some_room(name, unit="-"), share, 0.0, tolerance=_ROUNDED_DIAMETER)


@cache
def _with_its_unit(proportion: Limit) -> Limit:
    """Return one of Gallala's limits on the proportions, with its unit stated."""
    return replace(proportion, unit=_UNITS.get(proportion.value, "m"))


@cache
def _some_room(name: str, unit: str = "m") -> Limit:
    """Return the limit that a room to build is not negative."""
    return Limit(name, name.replace("_", " ").capitalize(), name, ">=", 0.0, unit=unit)


def _room_to_float_and_moor(loading: Loading) -> dict[str, float]:
    """Return the room in m before a draft or a typed fairlead would be refused."""
    from xlsemi.models.mooring.buildable import FAIRLEAD_REACH, distance_from_hull
    from xlsemi.models.mooring.lines import typed_lines
    from xlsemi.models.rig.conditions import LEAST_DRAFT

    m = loading.m
    room = room_for_drafts(m.values)
    room["draft_in_transit"] = m.pontoon_height - m.transit_freeboard - LEAST_DRAFT - 0.004
    if m.lines:
        farthest = max(distance_from_hull(loading.rig.shape.hull, line) for line in typed_lines(m, m.draft_operational))
        room["fairleads_on_the_hull"] = FAIRLEAD_REACH - farthest - 0.004
    return room


def _room_for_pretension(loading: Loading) -> dict[str, float]:
    from xlsemi.models.rig.line_sizes import room_for_pretension

    in_storm = loading.rig.in_condition(STORM)
    return room_for_pretension(loading.m, in_storm.mooring) if in_storm.mooring else {}


CHECK: Check = Check(
    "sizing",
    "Sizing limits",
    "Sizing",
    _findings,
    is_optional=False,
    method="The limits on GM, air gap, heave period and proportions are Gallala's, on the hull's own solid.",
)
