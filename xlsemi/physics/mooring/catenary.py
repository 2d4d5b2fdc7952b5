"""The forces in one line whose fairlead is at a given place. `arcs` has the form of its segments."""

import math
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

from xlsemi.physics.arrays import Array
from xlsemi.physics.compiled import compiled
from xlsemi.physics.mooring.arcs import LENGTH, WEIGHT, Reach, buoyancy_of, point_along, reach

SLACK = 1e-6
"""The horizontal tension of a line that hangs straight down."""
_QUICK_STEPS = 10


class Pulling(NamedTuple):
    horizontal: float
    vertical: float
    h_by_span: float
    h_by_rise: float
    """Which is also the slope of V by the span."""
    v_by_rise: float


@compiled
def _next(guess: float, newton: float, low: float, high: float) -> float:
    """Newton's step, unless it leaves the bracket."""
    if low < newton < min(high, 8 * guess + 1):
        return newton
    return 8 * guess + 1 if high == np.inf else (low + high) / 2


@compiled
def vertical_force(segments: Array, rise: float, h: float, v: float) -> float:
    """Return the force that lifts the fairlead so far over the seabed. `v` is a guess."""
    lift = buoyancy_of(segments)  # the most by which buoys can pull the fairlead up
    low, high, excess = 0.0, np.inf, v + lift
    for _ in range(200):
        now = reach(segments, h, excess - lift)
        if abs(now.z - rise) < 1e-9:
            break
        low, high = (excess, high) if now.z < rise else (low, excess)
        excess = _next(excess, excess + (rise - now.z) / now.z_by_v, low, high)
    return excess - lift


@compiled
def _with_slopes(h: float, v: float, reached: Reach) -> Pulling:
    """Return the forces with their slopes by the fairlead's place, which invert those of its place by the forces."""
    size = reached.x_by_h * reached.z_by_v - reached.x_by_v**2
    return Pulling(h, v, reached.z_by_v / size, -reached.x_by_v / size, reached.x_by_h / size)


@compiled
def pulling(segments: Array, rise: float, span: float) -> Pulling:
    """Return the forces at a fairlead that is so far over the seabed, and so far from its anchor in plan."""
    v = vertical_force(segments, rise, SLACK, segments[0, WEIGHT] * rise)
    now = reach(segments, SLACK, v)
    if now.x >= span:
        return Pulling(0.0, v, 0.0, 0.0, 1 / now.z_by_v)
    low, high, h = SLACK, np.inf, 2 * max(v, 1.0)
    for _ in range(200):
        v = vertical_force(segments, rise, h, v)
        now = reach(segments, h, v)
        if abs(now.x - span) < 1e-8:
            break
        low, high = (h, high) if now.x < span else (low, h)
        h = _next(h, h + (span - now.x) / (now.x_by_h - now.x_by_v**2 / now.z_by_v), low, high)
    return _with_slopes(h, v, now)


@compiled
def pulling_near(segments: Array, rise: float, span: float, h: float, v: float) -> Pulling:
    """Return what `pulling` does, in a few of Newton's steps from the forces at a place nearby if that settles."""
    for _ in range(_QUICK_STEPS):
        if not (h > 1 and v > 0):  # near to slack, the careful search is needed
            break
        now = reach(segments, h, v)
        short_in_plan, short_in_rise = span - now.x, rise - now.z
        pull = _with_slopes(h, v, now)
        if abs(short_in_plan) < 1e-8 and abs(short_in_rise) < 1e-9:
            return pull
        more_h = pull.h_by_span * short_in_plan + pull.h_by_rise * short_in_rise
        more_v = pull.h_by_rise * short_in_plan + pull.v_by_rise * short_in_rise
        # The forces rise ever faster with the span, so a step that slackens the line is taken in their logarithms.
        h += more_h if more_h > 0 else h * math.expm1(more_h / h)
        v += more_v if more_v > 0 else v * math.expm1(more_v / v)
    return pulling(segments, rise, span)


def least_tension(segments: Array, rise: float) -> float:
    """That of the line hanging straight down."""
    return abs(vertical_force(segments, rise, SLACK, 1.0))


def span_for(segments: Array, rise: float, tension: float) -> float:
    """At which the fairlead has that tension. It must be above the least."""
    h = brentq(lambda x: math.hypot(x, vertical_force(segments, rise, x, tension)) - tension, SLACK, tension, xtol=1e-9)
    return reach(segments, h, vertical_force(segments, rise, h, tension)).x


def profile(segments: Array, h: float, v: float, points: int) -> Array:
    """Return rows of distance from the fairlead and depth under it. The ends of the segments are among them."""
    ends = np.unique(np.cumsum(segments[:, LENGTH]))
    distances = np.unique([*np.linspace(0, ends[-1], max(points - len(ends) + 1, 2)), *ends])
    return np.array([point_along(segments, max(h, SLACK), v, distance) for distance in distances.tolist()])
