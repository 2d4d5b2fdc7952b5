"""The air gap in each condition's sea, at the worst point, heading and peak period."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from xlsemi.core.checks import Finding, Part
from xlsemi.core.declaring.quantity import Quantity as Q
from xlsemi.models.airgap.quantities import AIR_GAP, INPUTS
from xlsemi.models.rig.check import Check
from xlsemi.models.rig.quantities import has_deck

if TYPE_CHECKING:
    from xlsemi.models.rig.state import Loading

_BALLASTED = Q("inclination_ballasted", "Inclination ballasted out", "-", 0.0, 0, 1, group="Air gap",
               help="The share of the steady inclination in wind, current and drift.")  # fmt: skip


def _findings(loading: Loading) -> Iterator[Finding]:
    if loading.watched(CHECK.name, "air_gap_required") == []:
        return
    from xlsemi.models.rig.under_deck import LEVEL, under_deck_of

    still, doubt = loading.afloat.deck.level - loading.condition.draft, loading.waves.doubt_near_the_hull

    def finding(case: str, needed: float | None, doubt: str, where: str = "") -> Finding:
        return Finding(Part(loading.name, CHECK.name, case), AIR_GAP, still, needed, AIR_GAP.moved_by, where, doubt)

    if not loading.waves.is_stable:
        yield finding(LEVEL, None, doubt)
        return
    under_deck = under_deck_of(loading)
    if not under_deck.points:
        yield finding(LEVEL, None, "no point under the deck is over water")
        return
    worst = under_deck.worst()
    loading.outputs["air_gap_required"] = max(required for required, _ in worst.values())
    if not loading.rig.focus:
        loading.worst_seas[CHECK.title] = under_deck.governing.place
    for case, (required, where) in worst.items():
        yield finding(case, required + loading.m.air_gap_margin_min, doubt, where)


CHECK: Check = Check(
    "air_gap",
    "Air gap",
    "Air gap",
    _findings,
    why_idle=lambda values: "" if has_deck(values) else "a turbine's hull has no deck",
    inputs=(*(quantity for quantity in INPUTS if quantity.in_basis), _BALLASTED),
    outputs=(Q("air_gap_required", "Required air gap", "m", help="At the worst point, heading and peak period."),),
    needs_panels=True,
    method="After Amundsen, Semi design – estimation of hull dimensions (2015), or Park (2014), as the basis says.",
)
