"""The tension that waves add at a line's fairlead, by a quick model of the line's dynamics. Units are t, kN and m.

The line's stretch is a spring in series with its sag, which is a spring, a mass and a drag. The idea is Larsen and
Sandvik's (Efficient methods for the calculation of dynamic mooring line tension, 1990). The factor that makes the
drag linear is fitted to MoorDyn. The water is taken as still, and the time factor is exp(−iωt).
"""

import math
from typing import NamedTuple

import numpy as np

from xlsemi.physics.arrays import Array
from xlsemi.physics.compiled import compiled
from xlsemi.physics.mooring.arcs import (
    ASCENDING,
    DESCENDING,
    LENGTH,
    STIFFNESS,
    SUPPORT,
    SUPPORT_AHEAD,
    V_TOP,
    WEIGHT,
    lie_of,
)
from xlsemi.physics.mooring.spread import COS, H_BY_RISE, H_BY_SPAN, SIN, V_BY_RISE, H, V

MASS_ACROSS, MASS_ALONG, DRAG_ACROSS, DRAG_ALONG, POINT_MASS = range(5)
"""The columns of a line's inertia, a row a segment: for a metre, with the added mass; and the mass at its foot."""
_LINEAR_DRAG = 0.6  # times the drag and the amplitude of the speed
_POINTS = 24  # on each segment
_SETTLED = 1e-7


class Oscillator(NamedTuple):
    """A line, as its fairlead feels it along the line's own direction."""

    stretch: float
    sag: float
    """The stiffness of each."""
    mass: float
    drag: float
    """The force is this times the speed squared."""


@compiled
def _hanging_pieces(segments: Array, h: float, v: float) -> tuple[Array, Array]:
    """Return for each segment the length that hangs in the span from the fairlead, and the vertical force atop it."""
    lie, lengths = lie_of(segments, h, v), np.zeros(len(segments))
    for i in range(len(segments)):
        if lie[i, SUPPORT] == v:
            lengths[i] = lie[i, DESCENDING] + (lie[i, ASCENDING] if lie[i, SUPPORT_AHEAD] == v else 0.0)
    return lengths, lie[:, V_TOP]


@compiled
def oscillator_of(segments: Array, inertia: Array, h: float, v: float) -> Oscillator:
    """Reduce a line under some forces to one degree of freedom.

    Its mode is the shift of each point of the line, taken as inextensible, when H grows and the fairlead stays level.
    """
    lengths, tops = _hanging_pieces(segments, h, v)
    x_by_h = x_by_v = z_by_v = 0.0
    for i in range(len(segments)):
        step = lengths[i] / _POINTS
        for point in range(_POINTS):
            vertical = tops[i] - segments[i, WEIGHT] * step * (point + 0.5)
            bend = step / math.sqrt(h**2 + vertical**2) ** 3
            x_by_h += vertical**2 * bend
            x_by_v -= h * vertical * bend
            z_by_v += h**2 * bend
    v_by_h = -x_by_v / z_by_v
    span_by_h = max(x_by_h + x_by_v * v_by_h, 1e-14)
    cos = h / math.hypot(h, v)

    # From the fairlead, which moves away from the anchor, the shift dies out down the line.
    away, up, mass, drag = 1 / cos, 0.0, 0.0, 0.0
    for i in range(len(segments)):
        step = lengths[i] / _POINTS
        for point in range(_POINTS):
            vertical = tops[i] - segments[i, WEIGHT] * step * (point + 0.5)
            tension = math.sqrt(h**2 + vertical**2)
            turn = step * (vertical - h * v_by_h) / tension**3 / (span_by_h * cos)
            middle_away, middle_up = away - turn * vertical / 2, up + turn * h / 2
            along = abs(middle_away * h + middle_up * vertical) / tension
            across = abs(middle_up * h - middle_away * vertical) / tension
            mass += step * (inertia[i, MASS_ACROSS] * across**2 + inertia[i, MASS_ALONG] * along**2)
            drag += step * (inertia[i, DRAG_ACROSS] * across**3 + inertia[i, DRAG_ALONG] * along**3)
            away, up = away - turn * vertical, up + turn * h
        mass += inertia[i, POINT_MASS] * (away**2 + up**2)
    stretch = 1 / (segments[:, LENGTH] / segments[:, STIFFNESS]).sum()
    return Oscillator(stretch, 1 / (span_by_h * cos**2), mass, drag)


@compiled
def _amplitude(variance: float, second_moment: float, duration: float) -> float:
    """Return the most probable greatest amplitude in a duration, or with none the significant amplitude."""
    if not duration or not variance:
        return 2 * math.sqrt(variance)
    cycles = duration * math.sqrt(second_moment / variance) / (2 * math.pi)
    return math.sqrt(2 * variance * math.log(max(cycles, 1.0)))


@compiled
def _linear_damping(line: Oscillator, omega: Array, motion: Array, duration: float) -> float:
    """Return the damping that stands for the drag. `motion` is the fairlead's variance at each frequency."""
    damping = _damping_needed(line, omega, motion, duration, 0.0)
    if not damping:
        return 0.0
    # The speed falls as the damping grows, at most in proportion. So in logarithms the slope is from -1 to -2.
    excess, slope = math.log(_damping_needed(line, omega, motion, duration, damping) / damping), -1.5
    for _ in range(100):
        if not abs(excess) > _SETTLED:
            break
        step, before = -excess / slope, excess
        damping *= math.exp(step)
        excess = math.log(_damping_needed(line, omega, motion, duration, damping) / damping)
        slope = min(max((excess - before) / step, -2.0), -1.0)
    return damping


@compiled
def _damping_needed(line: Oscillator, omega: Array, motion: Array, duration: float, damping: float) -> float:
    """Return the damping that stands for the drag at the speed which the line has with a given damping."""
    variance = second_moment = 0.0
    for i in range(len(omega)):
        rate = omega[i] ** 2
        gain = line.stretch**2 / ((line.stretch + line.sag - rate * line.mass) ** 2 + rate * damping**2)
        variance += motion[i] * gain * rate
        second_moment += motion[i] * gain * rate**2
    return _LINEAR_DRAG * line.drag * _amplitude(variance, second_moment, duration)


@compiled
def _moves(state: Array, motions: Array, frequency: int) -> tuple[complex, complex, complex]:
    """Return the fairlead's RAO away from the anchor, upward, and along the line."""
    away, up = -(motions[frequency, 0] * state[COS] + motions[frequency, 1] * state[SIN]), motions[frequency, 2]
    return away, up, (away * state[H] + up * state[V]) * (1 / math.sqrt(state[H] ** 2 + state[V] ** 2))


@compiled
def _squared(number: complex) -> float:
    return number.real**2 + number.imag**2


@compiled
def wave_tension(
    segments: Array, inertia: Array, state: Array, motions: Array, omega: Array, variances: Array, duration: float
) -> float:
    """Return the amplitude of one line's tension: the most probable greatest in a duration, or else the significant.

    `motions` are the fairlead's RAOs by frequency along x, y and z. `variances` are the sea's at each frequency.
    """
    h, v = state[H], state[V]
    if h <= 0:
        return 0.0
    tension, line = math.hypot(h, v), oscillator_of(segments, inertia, h, v)
    by_span = (h * state[H_BY_SPAN] + v * state[H_BY_RISE]) / tension
    by_rise = (h * state[H_BY_RISE] + v * state[V_BY_RISE]) / tension
    motion = np.empty(len(omega))
    for i in range(len(omega)):
        motion[i] = _squared(_moves(state, motions, i)[2]) * variances[i]
    damping = _linear_damping(line, omega, motion, duration)

    in_series = 1 / (1 / line.stretch + 1 / line.sag)
    variance = second_moment = 0.0
    for i in range(len(omega)):
        away, up, along = _moves(state, motions, i)
        sagging = complex(line.sag - omega[i] ** 2 * line.mass, -omega[i] * damping)
        both = sagging + line.stretch
        beyond_static = sagging * both.conjugate() * (line.stretch / _squared(both)) - in_series
        part = _squared(by_span * away + by_rise * up + beyond_static * along) * variances[i]
        variance += part
        second_moment += part * omega[i] ** 2
    return _amplitude(variance, second_moment, duration)


@compiled
def wave_tensions(
    segments: Array, inertia: Array, states: Array, motions: Array, omega: Array, variances: Array, duration: float
) -> Array:
    """Return `wave_tension` by heading, sea and line.

    The segments and the states are by all three, the motions by heading and line, and the variances by sea.
    """
    amplitudes = np.empty(states.shape[:3])
    for heading, sea, line in np.ndindex(amplitudes.shape):
        own = segments[heading, sea, line], inertia[line], states[heading, sea, line], motions[heading, line]
        amplitudes[heading, sea, line] = wave_tension(*own, omega, variances[sea], duration)
    return amplitudes


def stiffened(segments: Array, tensions: Array, stiffness: Array) -> Array:
    """Return segments with another EA, cut so that under their `tensions` they are as long and as heavy as before."""
    scale = (1 + tensions / segments[..., STIFFNESS]) / (1 + tensions / stiffness)
    changed = segments.copy()
    changed[..., LENGTH] *= scale
    changed[..., WEIGHT] /= scale
    changed[..., STIFFNESS] = stiffness
    return changed
