"""The stroke of the risers, their tension and the pistons' travel, in the conditions on station."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from xlsemi.core.checks import Finding
from xlsemi.core.declaring.quantity import Quantity as Q
from xlsemi.core.scope import Scope
from xlsemi.models.rig.check import Check
from xlsemi.models.rig.checks.mooring import ranked, search_of
from xlsemi.models.riser.quantities import INPUTS, LIMITS, RIGGING_INPUTS
from xlsemi.models.sites import has_many_seas

if TYPE_CHECKING:
    from xlsemi.models.rig.state import Loading
    from xlsemi.models.riser.storms import Storms
    from xlsemi.physics.worst import Found

_OF_THE_STORMS = ("seeds", "seed", "time_step", "drag_coefficient", "mooring_stiffness", "stroke_target", "judged_by")
_RISERS = Q("risers", "Top-tensioned risers", "-", 0, 0, 50, kind="integer", decimals=0, group="Station keeping",
            is_blank_on_new_sheet=True,
            help="How many risers hang in tensioners on the deck. They pull on the rig on station, and their stroke is "
                 "checked. Their data are on the Riser sheet. Empty or 0 for none.")  # fmt: skip


def _greatest_motion(loading: Loading) -> Found:
    """Find the heading and the sea in which the deck moves the most at the risers."""
    m, (x, y) = loading.m, loading.afloat.upright.flotation_centre
    in_x, in_y = loading.mirrors
    mix = (1.0, math.radians(m.riser_y - y), -math.radians(m.riser_x - x))
    return loading.waves.maxima((in_x and not m.riser_x, in_y and not m.riser_y), {"motion": mix}).greatest("motion")


def _sketch(loading: Loading) -> dict[str, float]:
    """Return figures for Design to begin with, as if the risers took all the deck's motion."""
    from xlsemi.models.riser.rigging import tensioner_of

    heave, tensioner = _greatest_motion(loading).value, tensioner_of(loading.m)
    tension = tensioner.nominal - loading.m.riser_weight - loading.m.weight_above_ring - tensioner.stiffness * heave
    return {"stroke_judged": 2 * heave, "riser_tension_least": tension, "piston_up": heave, "piston_down": heave}


def storms_of(loading: Loading) -> list[Storms]:
    """Return the storms of each sea that is judged. A typed loading has its one sea, heading and offset."""
    from xlsemi.models.riser.storms import Storms

    if loading.is_typed:
        return loading.once("storms", lambda: [Storms(loading.m, loading.afloat)])
    return loading.once("storms", lambda: _in_the_worst_seas(loading))


def worst_storms(loading: Loading) -> Storms:
    """Return the storms of the sea that gives the greatest stroke."""
    return max(storms_of(loading), key=lambda storms: storms.figures["stroke_judged"])


def _in_the_worst_seas(loading: Loading) -> list[Storms]:
    """Run the time domain from the heading of the greatest motion: in the sea of that motion, and in the given sea.

    The tensioners change the heave, so either sea may give the greater stroke. On a contour the search goes on from
    each of the two, to the next sea, for as long as the stroke grows.
    """
    import numpy as np

    from xlsemi.models.riser.storms import Storms
    from xlsemi.physics.waves.coefficients import Turned

    m, waves, (heading, worst_tp) = loading.m, loading.waves, _greatest_motion(loading).place
    own = {"heading": heading % 360, "heave_damping": 0.0, "find_damping": "no", "gamma": waves.seas.given.gamma}
    own["damped_risers"] = min(m.damped_risers, m.risers)
    if loading.mooring:
        offset = ranked(loading, search_of(loading), "offset_peak")[0].value
        if not math.isnan(offset):  # if the lines do not hold the rig, their own check says so
            own["offset"] = min(max(m.offset, offset), 0.299 * m.riser_length)
            own["mooring_stiffness"] = max(m.mooring_stiffness, loading.mooring.spread.stiffness()[2, 2])
    body = replace(waves.body, method=Turned(waves.body.method, np.radians([heading])))
    by_period: dict[float, Storms] = {}

    def stroke_in(tp: float) -> float:
        if tp not in by_period:
            inputs = waves.m.values | own | {"hs": waves.seas.at(tp).hs, "tp": tp}
            by_period[tp] = Storms(Scope(inputs, waves.m.context), loading.afloat, body)
        return by_period[tp].figures["stroke_judged"]

    periods = waves.peak_periods().samples if has_many_seas(waves.m.values) else ()
    worst = max((_climbed(stroke_in, start, periods) for start in (waves.seas.given.tp, worst_tp)), key=stroke_in)
    loading.worst_seas[CHECK.title] = heading, worst
    return list(by_period.values())


def _climbed(figure: Callable[[float], float], start: float, samples: Sequence[float]) -> float:
    """Step from a value to the next of some rising samples while a figure grows, and return where that ends."""
    while True:
        neighbours = [*[x for x in samples if x < start][-1:], *[x for x in samples if x > start][:1]]
        best = max([start, *neighbours], key=figure)
        if best == start:
            return start
        start = best


def _figures_by_sea(loading: Loading) -> dict[str, Mapping[str, float]]:
    """Return the limited figures, by their heading and sea in words. The strip method gives the verdict none."""
    waves = loading.waves
    if loading.is_typed:
        return {"": worst_storms(loading).figures}
    if waves.is_stable and waves.m.method == "panel":
        return {waves.in_words(each.m.heading, each.m.tp): each.figures for each in storms_of(loading)}
    if waves.is_stable and waves.is_rough:
        return {"": _sketch(loading)}
    return {}


def _findings(loading: Loading) -> Iterator[Finding]:
    for case in loading.cases(CHECK.name, lambda: ["storms"], "stroke"):
        by_sea, doubt = _figures_by_sea(loading), loading.waves.doubt_near_the_hull
        loading.outputs["stroke"] = max((figures["stroke_judged"] for figures in by_sea.values()), default=None)
        for limit in LIMITS:
            worst = min if limit.sense == ">=" else max
            value, where = worst(((x[limit.value], where) for where, x in by_sea.items()), default=(None, ""))
            finding = loading.finding(CHECK.name, limit, value, case, where, doubt)
            yield replace(finding, is_a_guess=loading.waves.is_rough and loading.m.uses_panels)


CHECK: Check = Check(
    "riser",
    "Riser stroke",
    "Riser",
    _findings,
    why_idle=lambda values: "" if values["risers"] else "the rig has no risers",
    applies=lambda loading: loading.condition.is_on_station,
    inputs=(
        _RISERS,
        *(
            replace(q, home="riser")
            for q in INPUTS
            if q.name in _OF_THE_STORMS or (q in RIGGING_INPUTS and q.name != "risers")
        ),
    ),
    outputs=(
        Q(
            "stroke",
            "Riser stroke",
            "m",
            help="The tension ring's travel relative to the deck, from lowest to highest in a storm: see judged_by.",
        ),
    ),
    needs_panels=True,
    method="In the time domain, after Zainuddin, Application of Magneto-Rheological Damper on Riser Tensioner "
    "System for Low-Heave Semisubmersible to Reduce Riser Stroke (2017).",
)
