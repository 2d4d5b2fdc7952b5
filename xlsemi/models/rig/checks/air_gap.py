"""The air gap in each condition's sea, at the worst point, heading and peak period."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

from xlsemi.core.checks import Finding, Part
from xlsemi.core.declaring.quantity import Quantity as Q
from xlsemi.models.airgap.quantities import AIR_GAP, INPUTS
from xlsemi.models.rig.check import Check
from xlsemi.models.rig.quantities import has_deck

if TYPE_CHECKING:
    from xlsemi.models.rig.state import Loading
    from xlsemi.models.rig.under_deck import UnderDeck

_BALLASTED = Q("inclination_ballasted", "Inclination ballasted out", "-", 0.0, 0, 1, group="Air gap",
               help="The share of the steady inclination in wind, current and wave drift that the crew cancels "
                    "with ballast. With 0 the deck's whole drop counts against the air gap, and with 1 none of "
                    "it.")  # fmt: skip


class Toward(NamedTuple):
    """A case of Design's search, once a fuller method has run. Each changes with the hull in its own way.

    The strip method would mislead as to how, so a sketch of it leaves the hull's motions out.
    """

    case: str
    heading: float
    eighth: int
    """Of the deck."""


def _findings(loading: Loading) -> Iterator[Finding]:
    watched = loading.watched(CHECK.name, "air_gap_required")
    if watched == []:
        return
    from xlsemi.models.rig.under_deck import LEVEL, under_deck_of

    still, doubt = loading.afloat.deck.level - loading.condition.draft, loading.waves.doubt_near_the_hull

    def finding(case: str | Toward, required: float | None, doubt: str, where: str = "") -> Finding:
        needed = None if required is None else required + loading.m.air_gap_margin_min
        part, is_by_heading = Part(loading.name, CHECK.name, case), isinstance(case, Toward)
        return Finding(part, AIR_GAP, still, needed, AIR_GAP.moved_by, where, doubt, needs_slopes=is_by_heading)

    if not loading.waves.is_stable:
        yield finding(LEVEL, None, doubt)
        return
    under_deck = under_deck_of(loading)
    if not under_deck.points:
        yield finding(LEVEL, None, "no point under the deck is over water")
        return

    if loading.rig.focus and not loading.waves.is_rough:
        only = sorted({case.heading for case in watched or () if isinstance(case, Toward)})
        if not only:
            loading.outputs["air_gap_required"] = under_deck.governing.value
        yield from (finding(Toward(*case), required, doubt) for case, required in under_deck.by_heading(only).items())
        return
    asked = loading.watched(CHECK.name) or []
    if by_heading := [case for case in asked if isinstance(case, Toward)]:
        crests = under_deck.over_a_still_hull()
        yield from (finding(case, crests[case.case], doubt) for case in by_heading)
    if by_heading == watched:
        return
    worst = under_deck.worst()
    loading.outputs["air_gap_required"] = max(required for required, _ in worst.values())
    if not loading.rig.focus:
        loading.worst_seas[CHECK.title] = under_deck.governing.place
        _warn_of_a_tender_rig(loading, under_deck)
    yield from (finding(case, required, doubt, where) for case, (required, where) in worst.items())


def _warn_of_a_tender_rig(loading: Loading, under_deck: UnderDeck) -> None:
    from xlsemi.models.rig.under_deck import LINEAR_UP_TO

    if not loading.is_typed and under_deck.steady_inclination(under_deck.governing) > LINEAR_UP_TO:
        loading.m.warn(
            f"In {loading.name}: The weather inclines the rig by over {LINEAR_UP_TO:g}° at its initial GM, "
            "so the air gap that is needed is only a rough figure. Raise the GM before you raise the deck."
        )


def _method(values: Mapping[str, Any]) -> str:
    if values["air_gap_rule"] == "park":
        rule = "The most probable greatest crest toward the deck, after Park (2014)."
    else:
        rule = (
            f"The {100 * values['fractile']:g} % fractile of the crest toward the deck, after Amundsen, Semi design – "
            "estimation of hull dimensions (2015)."
        )
    points = "at fixed points under the deck" if values["uses_panels"] else "only at the deck's corners"
    return f"{rule} It is found {points}, with the rig level and as the weather inclines it."


CHECK: Check = Check(
    "air_gap",
    "Air gap",
    "Air gap",
    _findings,
    why_idle=lambda values: "" if has_deck(values) else "a turbine's hull has no deck",
    inputs=(*(quantity for quantity in INPUTS if quantity.in_basis), _BALLASTED),
    outputs=(
        Q(
            "air_gap_required",
            "Required air gap",
            "m",
            help="The height of the deck above still water that the waves need, at the worst point, heading and sea.",
        ),
    ),
    needs_panels=True,
    method=_method,
)
