"""The stroke of the risers, their tension and the pistons' travel, in the conditions on station."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from xlsemi.core.checks import Finding
from xlsemi.core.quantity import Quantity as Q
from xlsemi.core.scope import Scope
from xlsemi.models.rig.check import Check
from xlsemi.models.riser.quantities import INPUTS, LIMITS, RIGGING_INPUTS

if TYPE_CHECKING:
    from xlsemi.models.rig.state import Loading

_OF_THE_STORMS = ("seeds", "seed", "time_step", "drag_coefficient", "mooring_stiffness", "stroke_target", "judged_by")
_RISERS = Q("risers", "Top-tensioned risers", "-", 0, 0, 50, kind="integer", decimals=0, group="Station keeping",
            is_blank_on_new_sheet=True, help="Their data are on the Riser sheet. Empty or 0 for none.")  # fmt: skip


def _peak_offset(c: Loading) -> float | None:
    """With all lines whole. None if they do not hold the rig, which their own check then says."""
    helds = [c.station.held(heading, sea) for heading in range(len(c.waves.m.headings)) for sea in c.waves.seas]
    return max((held.peak_offset for held in helds if held), default=None)


def _in_storms(c: Loading) -> dict[str, Any]:
    """In the time domain, from the heading of the greatest heave. A search has a sketch, which it corrects."""
    from xlsemi.models.riser.equations import equations
    from xlsemi.models.riser.rigging import tensioner_of
    from xlsemi.physics.waves.coefficients import OneHeading

    waves = c.waves
    if not waves.is_stable:
        return {}
    place = int(waves.maxima[:, 0].argmax())
    if waves.m.method == "strip":
        heave, tensioner = float(waves.maxima[place, 0]), tensioner_of(c.m)
        tension = tensioner.nominal - c.m.riser_weight - c.m.weight_above_ring - tensioner.stiffness * heave
        return {"stroke_judged": 2 * heave, "riser_tension_least": tension, "piston_up": heave, "piston_down": heave}
    own = {"heading": waves.m.headings[place], "heave_damping": 0.0, "find_damping": "no", "gamma": waves.seas[0].gamma}
    if c.mooring and (offset := _peak_offset(c)) is not None:
        own |= {
            "offset": min(max(c.m.offset, offset), 0.299 * c.m.riser_length),
            "mooring_stiffness": max(c.m.mooring_stiffness, c.mooring.spread.stiffness()[2, 2]),
        }
    m = Scope(waves.m.values | own, replace(waves.m.context, tables={}))
    m.damped_risers = min(m.damped_risers, m.risers)
    equations(m, replace(waves.body, method=OneHeading(waves.body.method, place)))
    c.tables[CHECK.name] = m.context.tables["series"]
    return m.values


def _findings(c: Loading) -> Iterator[Finding]:
    for case in c.cases(CHECK.name, lambda: ["storms"], "stroke"):
        values, waves = _in_storms(c), c.waves
        is_sketch = waves.m.method == "strip" and waves.is_stable
        c.outputs["stroke"] = None if is_sketch and not c.rig.focus else values.get("stroke_judged")
        for limit in LIMITS:
            value = None if is_sketch and not c.rig.focus else values.get(limit.value)
            unit = "kN" if limit.value == "riser_tension_least" else "m"
            more: dict[str, Any] = {"unchecked": "it needs the panel method" if is_sketch else waves.doubt}
            more |= {} if isinstance(limit.bound, str) else {"limit": limit.bound}
            yield c.finding(CHECK.name, case, limit.name, limit.label, value, limit.sense, unit, **more)


CHECK: Check = Check(
    "riser",
    "Riser stroke",
    "Riser",
    _findings,
    applies=lambda c: bool(c.m.risers) and c.condition.is_on_station,
    inputs=(
        _RISERS,
        *(
            replace(q, home="riser")
            for q in INPUTS
            if q.name in _OF_THE_STORMS or (q in RIGGING_INPUTS and q.name != "risers")
        ),
    ),
    outputs=(Q("stroke", "Riser stroke", "m", help="Total, as judged."),),
    needs_panels=True,
)
