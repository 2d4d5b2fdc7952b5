"""A wind turbine's greatest steady thrust, in the operational condition."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

from xlsemi.core.checks import Finding
from xlsemi.core.declaring.limit import Limit
from xlsemi.core.declaring.quantity import Quantity as Q
from xlsemi.core.declaring.quantity import grouped
from xlsemi.models.rig.check import Check

if TYPE_CHECKING:
    from xlsemi.models.rig.state import Loading

_PITCH = Limit("static_pitch_max", "Static pitch", "static_pitch", "<=", "static_pitch_max", unit="deg")
_DECK_DRY = Limit("deck_dry", "Freeboard when pitched", "freeboard_pitched", ">=", 0.0, unit="m")
_KEEL_WET = Limit("keel_wet", "Water over the keel when pitched", "draft_pitched", ">=", 0.0, unit="m")


def _findings(loading: Loading) -> Iterator[Finding]:
    import numpy as np

    from xlsemi.models.mooring.inclination import static_pitch

    draft, hull = loading.condition.draft, loading.afloat.hull
    pitch = static_pitch(loading.m, loading.moored)
    loading.outputs["static_pitch"] = loading.m.static_pitch = math.degrees(pitch)
    yield loading.finding(CHECK.name, _PITCH, math.degrees(pitch))
    corners = np.vstack([member.vertices(2) for member in hull.members])
    rises = np.hypot(*(corners[:, :2] - loading.afloat.upright.flotation_centre).T) * math.tan(min(pitch, 1.0))
    yield loading.finding(CHECK.name, _DECK_DRY, loading.outputs["air_gap"] - rises.max())
    yield loading.finding(CHECK.name, _KEEL_WET, draft - rises.max())


# fmt: off
CHECK: Check = Check(
    "turbine",
    "Turbine",
    "Mooring",
    _findings,
    why_idle=lambda values: "" if values["thrust"] else "there is no turbine's thrust",
    applies=lambda loading: bool(loading.condition.thrust),
    inputs=grouped("Turbine",
        Q("rotor_mass", "Rotor and nacelle", "t", 0.0, 0, 1e4, decimals=0,
          help="The mass at the top of a wind turbine's tower. It acts at thrust_height over the middle of the hull, "
               "as ballast is taken to cancel the rotor's overhang. 0 for none."),
        Q("tower_mass", "Tower", "t", 0.0, 0, 2e4, decimals=0,
          help="The mass of a wind turbine's tower, without rotor and nacelle. It acts at tower_centre. 0 for none."),
        Q("tower_centre", "Tower's centre", "m", None, 0, 500, optional=True,
          help="The height of the tower's centre of gravity above still water, at the operational draft. "
               "If empty, 0.4 of the way from the deck to the hub."),
        Q("static_pitch_max", "Static pitch, maximum", "deg", 5.5, 0, 45,
          help="The greatest steady inclination that the turbine's thrust alone may give the hull, in the operational "
               "condition."),
    ),
    outputs=(Q("static_pitch", "Static pitch", "deg", help="The steady inclination under a turbine's thrust alone."),),
    method="Static pitch is linear, against the hydrostatic stiffness and that of the lines.",
)
