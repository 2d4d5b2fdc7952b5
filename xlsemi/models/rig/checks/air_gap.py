"""The air gap in each condition's sea, at the worst point, heading and peak period."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING, Any

from xlsemi.core.checks import Finding
from xlsemi.core.quantity import Quantity as Q
from xlsemi.models.airgap.quantities import INPUTS
from xlsemi.models.rig.check import Check

if TYPE_CHECKING:
    from xlsemi.models.rig.state import Loading
    from xlsemi.physics.arrays import Array

_BALLASTED = Q("inclination_ballasted", "Inclination ballasted out", "-", 0.0, 0, 1, group="Air gap",
               help="The share of a moored rig's steady inclination.")  # fmt: skip
_WORST_POINT = "at x {x:z.1f}, y {y:z.1f} m, in Hs {hs:.3g} m and Tp {tp:.3g} s toward {heading:g}°"


def drops_at(c: Loading, points: Array) -> Array | None:
    import numpy as np

    if c.mooring is None:
        return None
    station, arms = c.station, (points - c.afloat.upright.flotation_centre) @ np.array([1, 1j])

    def drop(heading: int, sea: Any) -> Array:
        held, angle = station.held(heading, sea), math.radians(c.waves.m.headings[heading])
        steady = (1 - c.m.inclination_ballasted) * station.steady_tilt(heading, sea, held) if held else 0j
        along = (arms * complex(math.cos(angle), -math.sin(angle))).real
        return np.asarray((arms * steady.conjugate()).real + station.slow_tilt(heading, sea) * np.abs(along))

    return np.array([[drop(heading, sea) for heading in range(len(c.waves.m.headings))] for sea in station.seas])


def _findings(c: Loading) -> Iterator[Finding]:
    for case in c.cases(CHECK.name, lambda: ["waves"], "air_gap_required"):
        waves, limit, where = c.waves, None, ""
        doubt = "it needs the panel method" if waves.m.method == "strip" and waves.is_stable else waves.doubt
        if waves.is_stable:
            point = waves.worst_point(partial(drops_at, c))
            c.outputs["air_gap_required"], limit = point["required"], point["required"] + c.m.air_gap_margin_min
            if "x" in point:
                where = _WORST_POINT.format(**point)
        more = {"limit": limit, "eased_by": "air_gap_margin_min", "unchecked": doubt, "where": where}
        yield c.finding(CHECK.name, case, "air_gap_in_waves", "Air gap", c.outputs["air_gap"], ">=", "m", **more)


CHECK: Check = Check(
    "air_gap",
    "Air gap",
    "Air gap",
    _findings,
    applies=lambda c: bool(c.m.deck_box_height) or not c.m.thrust,  # a turbine's hull has no deck
    inputs=(*(quantity for quantity in INPUTS if quantity.in_basis), _BALLASTED),
    outputs=(Q("air_gap_required", "Required air gap", "m", help="At the worst point, heading and peak period."),),
    needs_panels=True,
)
