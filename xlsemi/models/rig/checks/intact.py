"""Intact stability against each condition's wind, about every axis."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from xlsemi.core.checks import Finding
from xlsemi.core.declaring.quantity import Quantity as Q
from xlsemi.models.rig.check import FLOATING_FREE, Check
from xlsemi.models.stability import quantities as declared

if TYPE_CHECKING:
    from xlsemi.core.declaring.limit import Limit
    from xlsemi.models.hull.afloat import Afloat
    from xlsemi.models.rig.state import Loading
    from xlsemi.physics.statics.intact import Condition
    from xlsemi.physics.worst import WorstCases


class Heeling(NamedTuple):
    """The case of one righting curve."""

    axis: float
    """In degrees."""
    is_free: bool


def in_its_wind(loading: Loading, state: Afloat, sides: int | None = None) -> Condition:
    """Return the rig as it floats, in the wind and under the thrust of its condition.

    `sides` to a quarter circle give a finer hull than that of the criteria.
    """
    from xlsemi.models.stability.criteria import CRITERIA_SIDES, condition_of

    speed, thrust = loading.condition.wind_speed, loading.condition.thrust
    exposure = loading.rig.topsides.exposure(loading.m, state, speed, loading.given_wind_moment(speed), thrust)
    return condition_of(loading.m, state, exposure, sides or CRITERIA_SIDES)


def allowed_kg(loading: Loading, state: Afloat, ceiling: float) -> float | None:
    """Return the highest G, with the pull and up to a ceiling, that meets the intact limits."""
    from xlsemi.models.stability.criteria import criteria_of

    return in_its_wind(loading, state).greatest_kg(loading.axes, criteria_of(loading.m), ceiling)


def kg_for_gm(loading: Loading, gm: float) -> float | None:
    """Return the highest centre of the mass that leaves some GM about every axis, held and free."""
    return loading.greatest_kg(lambda _, state, ceiling: min(ceiling, state.upright.least_km(state.free_surface) - gm))


def _findings(loading: Loading) -> Iterator[Finding]:
    from xlsemi.models.stability.criteria import criteria_of
    from xlsemi.physics.spans import Span

    gm, is_free = min((loading.floating(is_free).least_gm, is_free) for is_free in loading.freedoms)
    where = FLOATING_FREE.removeprefix(", ") if is_free else ""
    branches = tuple(each for is_free in loading.freedoms for each in loading.floating(is_free).least_gms)
    yield replace(loading.finding(CHECK.name, declared.GM, gm, where=where), branches=branches)

    # A search needs the curve only a little past the angles that are limited.
    reach = criteria_of(loading.m).reach
    far_enough = reach + 0.1 * bool(reach) if loading.rig.focus else math.inf
    watched = loading.watched(CHECK.name, "area_ratio_worst", "kg_max")
    for is_free in loading.freedoms:
        if watched is None:
            searched = [loading.axes, Span.only(loading.own_axes)]
        else:
            searched = [Span.only(case.axis for case in watched if case and case.is_free == is_free)]
        for axes in (span for span in searched if span.samples):
            readings = in_its_wind(loading, loading.floating(is_free)).readings(axes, far_enough)
            yield from _of_the_curves(loading, readings, is_free)
    if loading.wants("kg_max"):
        loading.allow_kg(allowed_kg)


def _of_the_curves(loading: Loading, readings: WorstCases, is_free: bool) -> Iterator[Finding]:
    """Yield a finding for each limit and each axis of the scan. The worst of a limit has its refined axis."""
    m, outputs = loading.m, loading.outputs

    def each_axis(figure: str, limit: Limit) -> Iterator[tuple[float, float]]:
        return ((found.value, found.place[0]) for found in readings.ranked(figure, is_least=limit.sense == ">="))

    def finding(limit: Limit, value: float, axis: float, steers: bool = True) -> Finding:
        where = f"about the axis at {round(axis % 360, 1):g}°" + (FLOATING_FREE if is_free else "")
        return loading.finding(CHECK.name, limit, value, Heeling(axis, is_free), where, steers=steers)

    for ratio, axis in each_axis("area_ratio", declared.AREA_RATIO):
        outputs["area_ratio_worst"] = min(ratio, outputs.get("area_ratio_worst", ratio))
        yield finding(declared.AREA_RATIO, ratio, axis)
    for figure, limit, is_limited in (
        ("first_intercept", declared.FIRST_INTERCEPT, m.first_intercept_max < 90),
        ("second_intercept", declared.SECOND_INTERCEPT, m.second_intercept_min > 0),
        ("downflooding", declared.DOWNFLOODING, m.downflooding_angle_min > 0),
    ):
        for angle, axis in each_axis(figure, limit):
            yield finding(limit, math.degrees(min(angle, math.pi / 2)), axis, steers=is_limited)
    for lever, axis in each_axis("least_gz", declared.POSITIVE_RIGHTING):
        yield finding(declared.POSITIVE_RIGHTING, lever if lever < -1e-6 else 0.0, axis, steers=False)
    if len(loading.rig.topsides.weathertight):
        for height, axis in each_axis("weathertight_freeboard", declared.WEATHERTIGHT_DRY):
            yield finding(declared.WEATHERTIGHT_DRY, height, axis)


CHECK: Check = Check(
    "intact",
    "Intact stability",
    "Stability",
    _findings,
    outputs=(
        Q(
            "area_ratio_worst",
            "Area ratio, worst",
            help="The area under the intact righting curve over that under the wind's heeling curve, about the "
            "worst axis.",
        ),
    ),
    method="Righting levers by exact clipping, free to trim, about the worst axis. Wind by projected areas, with"
    " shape and height coefficients. The area ratio is as quoted from 46 CFR 174.045.",
)
