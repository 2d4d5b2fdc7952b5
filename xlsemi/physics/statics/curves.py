"""A righting curve against the wind, and what the criteria read from it."""

import math
from typing import NamedTuple

import numpy as np

from xlsemi.physics.arrays import Array
from xlsemi.physics.compiled import compiled
from xlsemi.physics.statics.clipping import dot, mixed
from xlsemi.physics.statics.righting import Attitude, Floater, angles_about, heeled, heeled_near, height_of, inclination
from xlsemi.physics.statics.wind import Windage, wind_load

STEP = math.radians(1)
_SWING, _LEAST_STEP, _MOST_POINTS = math.radians(3), STEP / 64, 400
HEEL, INCLINATION, GZ, WIND, OPEN, WEATHERTIGHT = range(6)
"""The columns of a curve. The last two are the heights above the water of the lowest opening of each kind."""


class Exposure(NamedTuple):
    """What a heeled hull is judged against."""

    windage: Windage
    weight: float
    """In kN."""
    openings: Array
    weathertight: Array
    areas_to_downflooding: bool = False
    """Whether the areas run on past the second intercept, until an opening goes under."""
    rests_within: float = 0.0
    """The inclination up to which the curve goes on past a second intercept, to look for another balance."""


@compiled
def trace(
    floater: Floater, exposure: Exposure, rest: Attitude, axis: float, heel: float, far_enough: float, span: float
) -> Array:
    """A row for each degree from a heel on, and more where the trim swings.

    It ends at 90°, at the second intercept, or where no trim balances the hull. Once the wind is balanced and an
    opening is under, it also ends past the inclination `far_enough`. It goes at most `span` past the first intercept.
    Where the areas run to downflooding, it ends at the second intercept only if an opening is under.
    """
    curve = np.empty((_MOST_POINTS, 6))
    trim = angles_about(axis, rest.frame[2])[1]
    now, step, swing, count, is_balanced = heeled(floater, axis, heel, trim, rest.pivot), STEP, 0.0, 0, False
    last, pivot = math.pi / 2, now.pivot
    while count < _MOST_POINTS:
        row = curve[count]
        row[HEEL], row[INCLINATION], row[GZ] = now.heel, inclination(now.frame[2]), now.gz
        row[WIND] = wind_load(exposure.windage, now.frame, now.level).moment / exposure.weight
        row[OPEN], row[WEATHERTIGHT] = height_of(exposure.openings, now), height_of(exposure.weathertight, now)
        count += 1
        may_rest_later = row[INCLINATION] < exposure.rests_within
        if math.isnan(now.trim) or now.heel > math.pi / 2 - 1e-9 or (now.heel > last - 1e-9 and not may_rest_later):
            break
        if may_rest_later and row[GZ] < row[WIND]:
            is_balanced, last = False, math.pi / 2
        is_flooding = row[OPEN] < 0
        is_past_second = row[GZ] < row[WIND] and (is_flooding or not exposure.areas_to_downflooding)
        if is_balanced and (is_past_second or (is_flooding and row[INCLINATION] > far_enough)):
            break
        if not is_balanced and row[GZ] > row[WIND]:
            is_balanced, last = True, now.heel + span
        step = min(2 * step, STEP, math.pi / 2 - now.heel)
        while True:
            after = heeled_near(floater, axis, now.heel + step, now.trim + swing * step, pivot)
            if abs(after.trim - now.trim) < _SWING or step <= _LEAST_STEP:
                break
            step /= 2
        swing = (after.trim - now.trim) / step if abs(after.trim - now.trim) < _SWING else 0.0
        if math.isnan(after.trim):  # its lever means nothing, but its openings are under water
            after = Attitude(after.frame, after.level, after.pivot, after.heel, after.trim, now.gz)
        # The next waterplane cuts this one halfway between their centres.
        now, pivot = after, mixed(after.pivot, 1.5, now.pivot, -0.5)
        pivot = mixed(pivot, 1.0, now.frame[2], now.level - dot(now.frame[2], pivot))
    return curve[:count]


@compiled
def crossing(curve: Array, column: int, other: int, start: float) -> float:
    """The place, counted in rows, from which a column first lies under another, or under zero if `other` is -1.

    The search begins at the place `start`. Infinite if there is none.
    """
    before = np.nan
    for i in range(math.ceil(start) - int(start > 0), len(curve)):
        spare = curve[i, column] - (curve[i, other] if other >= 0 else 0.0)
        if spare < 0 and i >= start:
            return max(i - spare / (spare - before), start) if before >= 0 else float(i)
        before = spare
    return np.inf


@compiled
def intercepts(curve: Array, start: float) -> tuple[float, float]:
    """Return the places of the next two intercepts from a place on; infinite if there is none."""
    first = crossing(curve, WIND, GZ, start)
    return first, crossing(curve, GZ, WIND, math.floor(first) + 1.0) if first < np.inf else np.inf


@compiled
def crossings(curve: Array) -> tuple[float, float, float]:
    """Return the places along a curve of the two intercepts and of downflooding; infinite if there is none."""
    first, second = intercepts(curve, 0.0)
    return first, second, crossing(curve, OPEN, -1, 0.0)


@compiled
def read(curve: Array, column: int, place: float) -> float:
    if place >= len(curve) - 1:
        return curve[-1, column]
    i = int(place)
    return curve[i, column] + (place - i) * (curve[i + 1, column] - curve[i, column])


@compiled
def area(curve: Array, column: int, end: float) -> float:
    """Against heel, under the straight lines between the rows, up to a place."""
    total = 0.0
    for i in range(len(curve) - 1):
        if i < end:
            right = min(i + 1.0, end)
            total += (read(curve, HEEL, right) - curve[i, HEEL]) * (curve[i, column] + read(curve, column, right)) / 2
    return total
