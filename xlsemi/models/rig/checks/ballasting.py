"""GM at every draft on the way from a condition to the next deeper one.

The rig ballasts with the loads of the shallower: what the deeper has more or less is shifted at its own draft.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from xlsemi.core.checks import Finding
from xlsemi.core.declaring.limit import Limit
from xlsemi.core.declaring.quantity import Quantity as Q
from xlsemi.models.damage.quantities import GM_BALLASTING_MIN
from xlsemi.models.rig.check import FLOATING_FREE, Check

if TYPE_CHECKING:
    from xlsemi.models.hull.afloat import Afloat, Pull
    from xlsemi.models.rig.state import Loading

_GM = Limit("gm_ballasting_min", "GM while ballasting", "gm_ballasting", ">=", "gm_ballasting_min", unit="m")
_STEPS = 8
_JUST_UNDER = 1e-6


def _next_deeper(loading: Loading) -> Loading | None:
    deeper = (other for other in loading.rig.loadings if other.condition.draft > loading.condition.draft)
    return min(deeper, key=lambda other: other.condition.draft, default=None)


def passage(loading: Loading, is_free: bool) -> list[Afloat]:
    """Return the rig at steps of draft. The waterplane jumps at each flat, so a step lies on each side of it."""
    if (other := _next_deeper(loading)) is None:
        return []
    loaded = replace(loading.condition, free_surface=max(loading.condition.free_surface, other.condition.free_surface))

    def at(draft: float, pull: Pull) -> Afloat:
        return loading.rig.afloat(replace(loaded, draft=draft), pull)[0]

    first, end = loading.floating(is_free), other.condition.draft
    if is_free:
        end = loading.rig.let_go(loaded, at(end, loading.afloat.pull)).upright.draft
    start, hull = first.upright.draft, first.hull
    flats = {level for member in hull.members for level in (member.bottom, member.top)}
    flats |= {z + tube.diameter / 2 for tube in hull.tubes for z in (tube.start[2], tube.end[2])}
    drafts = {start + (end - start) * step / _STEPS for step in range(_STEPS + 1)}
    drafts |= {x for level in flats for x in (level - _JUST_UNDER, level + _JUST_UNDER) if start < x < end}
    return [at(draft, first.pull) for draft in sorted(drafts)]


def _findings(loading: Loading) -> Iterator[Finding]:
    for is_free in loading.cases(CHECK.name, lambda: loading.freedoms, "gm_ballasting"):
        states = passage(loading, is_free)
        gm, draft = min((state.least_gm, state.upright.draft) for state in states)
        in_roll, in_pitch = zip(*(state.least_gms for state in states), strict=True)
        loading.outputs["gm_ballasting"] = min(gm, loading.outputs.get("gm_ballasting", gm))
        where = f"on the way down, at a draft of {draft:.2f} m" + (FLOATING_FREE if is_free else "")
        yield replace(loading.finding(CHECK.name, _GM, gm, is_free, where), branches=(min(in_roll), min(in_pitch)))


CHECK: Check = Check(
    "ballasting",
    "Ballasting",
    "Damage",
    _findings,
    applies=lambda loading: _next_deeper(loading) is not None,
    inputs=(GM_BALLASTING_MIN,),
    outputs=(
        Q(
            "gm_ballasting",
            "Least GM on the way down",
            "m",
            decimals=3,
            help="The least GM at any draft while the rig ballasts from this condition to the next deeper one.",
        ),
    ),
    method="GM at steps of draft, and just past each flat of the hull.",
)
