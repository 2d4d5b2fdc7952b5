"""Global strength: the thickness that the weights and the waves need in each member."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from xlsemi.core.checks import Finding, not_made
from xlsemi.core.declaring.limit import Limit
from xlsemi.core.declaring.quantity import Quantity as Q
from xlsemi.core.declaring.quantity import choice, grouped
from xlsemi.models.hull.layouts import layout_of
from xlsemi.models.rig.check import Check
from xlsemi.models.rig.quantities import STEEL_GROUP, WAVE_LOADS, checks_strength

if TYPE_CHECKING:
    from xlsemi.models.rig.state import Loading

_PLATE = Limit("plate_max", "Plate needed", "plate_needed", "<=", "plate_max", unit="mm", from_waves=True)
_NEEDED = Q(
    "plate_needed",
    "Plate needed",
    "mm",
    decimals=1,
    help="The thickness that global loads need in the worst member, with its stiffeners counted as plate.",
)
_OUTPUTS = (*WAVE_LOADS, _NEEDED)


def _findings(loading: Loading) -> Iterator[Finding]:
    m, layout = loading.m, layout_of(loading.m.values)
    if misfit := layout.why_no_framework(m.values):
        yield not_made(loading.name, CHECK.name, CHECK.title, misfit)
        return
    if loading.watched(CHECK.name, *(quantity.name for quantity in _OUTPUTS)) == []:
        return
    from xlsemi.models.rig.wave_loads import framing_of

    framing = framing_of(loading.rig)
    case, place = framing.cases[loading.name], list(framing.cases).index(loading.name)
    doubt = framing.doubt_in(loading.name)
    loading.outputs |= {name: 1000 * getattr(case.waves, name) for name in framing.framework.load_names}
    limited = [member for member in framing.members if member.is_limited]
    loading.outputs[_NEEDED.name] = max(member.needed[place] for member in limited)
    for member in limited:
        where = f"in the {member.name.lower()}"
        yield loading.finding(CHECK.name, _PLATE, member.needed[place], member.name, where, doubt)
    if gap := layout.left_out_of_framework(m.values):
        yield not_made(loading.name, CHECK.name, CHECK.title, gap)


def _why_idle(values: Mapping[str, Any]) -> str:
    return "" if checks_strength(values) else "the input strength is not yes"


def _method(values: Mapping[str, Any]) -> str:
    loads = "from the panel method, in the steepest seas" if values["uses_panels"] else "by a quick formula"
    return (
        f"Section loads {loads}. Beam formulas of our own give the thickness that each member needs, with load factors "
        "after DNV-OS-C101. Joints, slamming and damage are left out."
    )


# fmt: off
CHECK: Check = Check(
    "strength",
    "Strength",
    "Strength",
    _findings,
    why_idle=_why_idle,
    inputs=grouped(STEEL_GROUP,
        replace(choice("strength", "Check the strength", "yes", "no"), default=None, optional=True,
                help="Whether the plate that global loads need is held to plate_max. "
                     "If empty, yes when steel_from is structure, or when checks names strength."),
        Q("plate_max", "Plate needed, maximum", "mm", 60.0, 5, 1000, decimals=1,
          help="The greatest thickness that global loads may need in a member, with its stiffeners counted as plate. "
               "The default is assumed."),
    ),
    outputs=_OUTPUTS,
    worst_of_all=(_NEEDED,),
    needs_panels=True,
    method=_method,
)
# fmt: on
