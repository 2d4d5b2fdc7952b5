"""The shape of a line under given forces at its fairlead, on a flat seabed with no friction. Forces are in kN.

A line's segments are rows from the fairlead down: length, wet weight, EA, and a point load at the segment's foot.
That load is downward for a clump weight, and negative for a buoy. A segment of no length changes nothing.

Down the line the vertical force is a *support* less the weight that has been passed. The support is the fairlead's
vertical force, plus whatever the seabed has carried so far. So it is constant in each span that hangs free: the one
from the fairlead, and each hump that a buoy lifts off the seabed.
"""

import math
from typing import NamedTuple

import numpy as np

from xlsemi.physics.arrays import Array
from xlsemi.physics.compiled import compiled

LENGTH, WEIGHT, STIFFNESS, POINT_LOAD = range(4)
"""The columns of the segments."""
DESCENDING, GROUNDED, ASCENDING, V_TOP, V_FOOT, SUPPORT, SUPPORT_AHEAD = range(7)
"""The columns of `lie_of`: three lengths, in their order down a segment, and four vertical forces."""


class Reach(NamedTuple):
    """How far a piece of line goes in plan and downward, with the slopes of both by its forces H and V."""

    x: float
    z: float
    x_by_h: float
    x_by_v: float
    """Which is also the slope of z by H."""
    z_by_v: float


@compiled
def _arc(length: float, weight: float, stiffness: float, h: float, v: float) -> Reach:
    """Return the reach of an elastic catenary that descends all the way, with `v` at its top."""
    under = max(v - weight * length, 0.0)
    top, foot = math.hypot(h, v), math.hypot(h, under)
    turn = math.log((v + top) / (under + foot))
    return Reach(
        h / weight * turn + h * length / stiffness,
        length * (v + under) * (1 / (top + foot) + 0.5 / stiffness),
        (turn - v / top + under / foot) / weight + length / stiffness,
        (h / top - h / foot) / weight,
        (v / top - under / foot) / weight + length / stiffness,
    )


@compiled
def _imbalance_of_hump(segments: Array, buoy: int, h: float, support: float) -> tuple[float, float]:
    """Return how much deeper a free line sags past a buoy than before it, and the slope of that by the support."""
    depth = slope = passed = 0.0
    before, after = (0.0, 0.0), (-np.inf, 0.0)
    for i in range(len(segments)):
        length, weight, stiffness = segments[i, LENGTH], segments[i, WEIGHT], segments[i, STIFFNESS]
        descending = min(max((support - passed) / weight, 0.0), length)
        down = _arc(descending, weight, stiffness, h, max(support - passed, 0.0))
        lowest = (depth + down.z, slope + down.z_by_v)
        if i <= buoy and lowest[0] >= before[0]:
            before = lowest
        if i > buoy and lowest[0] > after[0]:
            after = lowest
        passed += weight * length
        up = _arc(length - descending, weight, stiffness, h, max(passed - support, 0.0))
        depth, slope = lowest[0] - up.z, lowest[1] + up.z_by_v
        passed += segments[i, POINT_LOAD]
    return after[0] - before[0], after[1] - before[1]


@compiled
def _support_at_next_buoy(segments: Array, first: int, h: float, least: float) -> float:
    """Return the support at the first buoy from a segment on, or infinity if there is none.

    It is the `least`, if the buoy hangs in that span. Otherwise it puts both feet of the buoy's hump on the seabed.
    """
    buoy = first
    while buoy < len(segments) and segments[buoy, POINT_LOAD] >= 0:
        buoy += 1
    if buoy == len(segments):
        return np.inf
    support = low = least
    high = least + np.abs(least) + (segments[:, LENGTH] * segments[:, WEIGHT] + np.abs(segments[:, POINT_LOAD])).sum()
    for _ in range(100):
        imbalance, slope = _imbalance_of_hump(segments, buoy, h, support)
        if abs(imbalance) < 1e-10 or (imbalance > 0 and support == least):
            break
        low, high = (support, high) if imbalance < 0 else (low, support)
        newton = support - imbalance / slope
        support = newton if low < newton < high else (low + high) / 2
    return support


@compiled
def lie_of(segments: Array, h: float, v: float) -> Array:
    """Return a row for each segment, which says how it lies under these forces at the fairlead."""
    rows = np.empty((len(segments), 7))
    passed, support, ahead = 0.0, v, _support_at_next_buoy(segments, 0, h, v)
    for i in range(len(segments)):
        length, weight = segments[i, LENGTH], segments[i, WEIGHT]
        at_foot = passed + weight * length
        descending = min(max((support - passed) / weight, 0.0), length)
        ascending = min(max((at_foot - ahead) / weight, 0.0), length - descending)
        rows[i, DESCENDING], rows[i, ASCENDING] = descending, ascending
        rows[i, GROUNDED] = 0.0 if support == ahead else length - descending - ascending
        rows[i, V_TOP] = min(max(passed, support), ahead) - passed
        rows[i, V_FOOT] = min(max(at_foot, support), ahead) - at_foot
        rows[i, SUPPORT], rows[i, SUPPORT_AHEAD] = support, ahead
        passed = at_foot + segments[i, POINT_LOAD]
        if segments[i, POINT_LOAD] < 0:
            support, ahead = ahead, _support_at_next_buoy(segments, i + 1, h, ahead)
    return rows


@compiled
def _reach_with_buoys(segments: Array, h: float, v: float) -> Reach:
    """Return the reach of a line that may rise again, and have humps on the seabed."""
    lie = lie_of(segments, h, v)
    x = z = x_by_h = 0.0
    x_by_v, z_by_v = np.zeros(len(segments) + 1), np.zeros(len(segments) + 1)  # of each free span
    span = 0
    for i in range(len(segments)):
        weight, stiffness = segments[i, WEIGHT], segments[i, STIFFNESS]
        down = _arc(lie[i, DESCENDING], weight, stiffness, h, max(lie[i, V_TOP], 0.0))
        up = _arc(lie[i, ASCENDING], weight, stiffness, h, max(-lie[i, V_FOOT], 0.0))
        x += down.x + lie[i, GROUNDED] * (1 + h / stiffness) + up.x
        z += down.z - up.z
        x_by_h += down.x_by_h + lie[i, GROUNDED] / stiffness + up.x_by_h
        span_ahead = span + (lie[i, SUPPORT_AHEAD] > lie[i, SUPPORT])
        x_by_v[span] += down.x_by_v
        z_by_v[span] += down.z_by_v
        x_by_v[span_ahead] -= up.x_by_v
        z_by_v[span_ahead] += up.z_by_v
        if segments[i, POINT_LOAD] < 0:
            span = span_ahead
    for hump in range(1, span + 1):  # its support follows H, so that its feet stay on the seabed
        x_by_h -= x_by_v[hump] ** 2 / z_by_v[hump]
    return Reach(x, z, x_by_h, x_by_v[0], z_by_v[0])


@compiled
def buoyancy_of(segments: Array) -> float:
    """Return the lift of all a line's buoys."""
    lift = 0.0
    for i in range(len(segments)):
        lift -= min(segments[i, POINT_LOAD], 0.0)
    return lift


@compiled
def reach(segments: Array, h: float, v: float) -> Reach:
    """Return the reach from the fairlead to the anchor, under these forces at the fairlead."""
    if buoyancy_of(segments):
        return _reach_with_buoys(segments, h, v)
    x = z = x_by_h = x_by_v = z_by_v = 0.0
    for i in range(len(segments)):
        length, weight, stiffness = segments[i, LENGTH], segments[i, WEIGHT], segments[i, STIFFNESS]
        hanging = min(length, v / weight)
        arc = _arc(hanging, weight, stiffness, h, v)
        x += arc.x + (length - hanging) * (1 + h / stiffness)
        z += arc.z
        x_by_h += arc.x_by_h + (length - hanging) / stiffness
        x_by_v += arc.x_by_v
        z_by_v += arc.z_by_v
        v = max(v - weight * length - segments[i, POINT_LOAD], 0.0)
    return Reach(x, z, x_by_h, x_by_v, z_by_v)


@compiled
def point_along(segments: Array, h: float, v: float, distance: float) -> tuple[float, float]:
    """Return how far from the fairlead, in plan and downward, a point is that lies so far along the line."""
    lie = lie_of(segments, h, v)
    x = z = 0.0
    for i in range(len(segments)):
        weight, stiffness = segments[i, WEIGHT], segments[i, STIFFNESS]
        left = min(max(distance, 0.0), segments[i, LENGTH])
        descending = min(left, lie[i, DESCENDING])
        grounded = min(left - descending, lie[i, GROUNDED])
        ascending = left - descending - grounded
        down = _arc(descending, weight, stiffness, h, max(lie[i, V_TOP], 0.0))
        up = _arc(ascending, weight, stiffness, h, max(-lie[i, V_TOP], 0.0) + weight * ascending)
        x += down.x + grounded * (1 + h / stiffness) + up.x
        z += down.z - up.z
        distance -= segments[i, LENGTH]
    return x, z
