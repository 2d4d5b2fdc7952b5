"""How far a hull on station inclines: steadily, and slowly under the drift force. All of it is linear.

A tilt is the deck's slope in radians, as a complex number that points down it.
"""

import math

import numpy as np

from xlsemi.core.scope import Scope
from xlsemi.models.hull.afloat import Afloat
from xlsemi.models.mooring.held import Held
from xlsemi.models.mooring.weather import Loads, Weather, push
from xlsemi.physics.arrays import Array
from xlsemi.physics.mooring.spread import IN_PLAN, Spread
from xlsemi.physics.waves.coefficients import HEAVE, PITCH, ROLL, SURGE, SWAY
from xlsemi.physics.waves.drift import slow_amplitudes

_UPRIGHT = slice(HEAVE, PITCH + 1)


def _tilt(stiffness: Array, load: Array) -> Array:
    motions = np.linalg.solve(stiffness, load[..., None])[..., 0]
    return motions[..., PITCH] - 1j * motions[..., ROLL]


def tilt_on_thrusters(weather: Weather, loads: Loads) -> Array:
    """Return the steady tilt of a hull whose thrusters take the whole level force, at the keel."""
    force = loads.steady[..., SURGE] + 1j * loads.steady[..., SWAY]
    unbalanced = loads.steady + push(-force, -weather.state.upright.draft)
    stiffness = np.eye(6)  # the thrusters hold it in plan, where nothing is then unbalanced
    stiffness[_UPRIGHT, _UPRIGHT] = weather.hydrostatic[_UPRIGHT, _UPRIGHT]
    return _tilt(stiffness, unbalanced)


def tilt_on_lines(weather: Weather, loads: Loads, whole: Spread, held: Held) -> Array:
    """Return the steady tilt of a hull on the `whole` spread, whose pull at rest is balanced by ballast.

    Where the lines do not hold the hull, the tilt is that on thrusters.
    """
    unbalanced = loads.steady + held.spread.load(held.mean) - whole.load()
    unbalanced[..., IN_PLAN] = 0
    as_a_weight = whole.stiffness_besides_weight() - whole.stiffness()
    stiffness = weather.hydrostatic + held.spread.stiffness(held.mean) + as_a_weight
    stiffness = np.where(held.is_held[..., None, None], stiffness + 1e-9 * np.eye(6), np.eye(6))
    return np.where(held.is_held, _tilt(stiffness, unbalanced), tilt_on_thrusters(weather, loads))


def slow_tilt(weather: Weather, loads: Loads) -> Array:
    """Return the size of the most probable greatest slow tilt, with the drift force acting in the waterline."""
    body, mass, moored = weather.body, weather.mass, weather.state.mooring
    stiffness = weather.hydrostatic + (0.0 if moored is None else moored)
    tilts = []
    for place, turn, slide, share in ((1, ROLL, SWAY, loads.toward.imag), (2, PITCH, SURGE, loads.toward.real)):
        lever = mass[slide, turn] / mass[slide, slide]  # from the level about which the hull rocks
        density = loads.slow_density * (lever * share) ** 2
        inertia, damping = stiffness[turn, turn] / body.natural_frequencies[place] ** 2, max(body.viscous[place], 0.01)
        _, greatest = slow_amplitudes(density, stiffness[turn, turn], inertia, damping, weather.m.duration)
        tilts.append(greatest)
    return np.hypot(*tilts)


def static_pitch(m: Scope, state: Afloat) -> float:
    """In radians, under the thrust alone, toward the worse of x and y. With no lines it is resisted at B."""
    upright, weight = state.upright, state.displacement * m.gravity
    stiffness = np.diag(
        [0, 0, m.water_density * m.gravity * upright.waterplane_area, *np.multiply(weight, state.gm), 0]
    )
    if min(state.gm) <= 0:
        return math.pi / 2
    if state.mooring is None:
        return float(m.thrust * (m.thrust_height + upright.draft - upright.kb) / (weight * min(state.gm)))
    thrusts = push(m.thrust * np.array([1, 1j]), m.thrust_height)
    return float(np.abs(_tilt(stiffness + state.mooring, thrusts)).max())
