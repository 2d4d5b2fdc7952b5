"""The wave loads that a cut through the hull must carry, in axes that move with the hull.

Each is the sum, over one side of the cut, of the whole wave pressure, the change of the hydrostatic pressure and the
tilt of gravity, less the inertia. Braces are left out: they lie across the cut, and take little of the pressure.
"""

import math

import numpy as np

from xlsemi.physics.arrays import Array
from xlsemi.physics.waves.coefficients import PITCH, ROLL, SURGE, SWAY, shift_to
from xlsemi.physics.waves.response import Body

# The mean distance of a rig's mass from its centre plane, over the root mean square. It is 1 if all is in the
# pontoons, and 0.87 if all is spread over the deck.
_MEAN_OVER_RMS = 0.95


def across_centre_plane(body: Body, omega: Array, headings: Array) -> dict[str, Array]:
    """Return the loads between the two sides of a symmetric hull, by frequency and heading, for unit density.

    Each is half the difference between the sides, so that what acts alike on both, as the lines do, falls out.
    """
    roll, pitch = body.gyradii
    yaw = body.gyradius_yaw or math.hypot(roll, pitch)
    offset = _MEAN_OVER_RMS * math.sqrt(max(roll**2 + yaw**2 - pitch**2, 0.0) / 2)
    centre = np.array([*body.upright.buoyancy_centre[:2], body.kg - body.upright.draft])
    sides = np.array([centre + np.array([0, side * offset, 0]) for side in (1, -1)])
    loads = _about(centre, body, omega, headings, np.array([1, -1]) * body.mass / 4, sides)
    return {
        "split_force": loads[..., SWAY],
        "connecting_moment": loads[..., PITCH],
        "longitudinal_shear": loads[..., SURGE],
    }


def at_arm_root(body: Body, omega: Array, headings: Array, root: Array, masses: Array, places: Array) -> Array:
    """Return the moment that bends the arm toward −x up and down, by frequency and heading, for unit density.

    `masses` are those outboard of the root. Their `places` and the `root` have z upward from still water.
    """
    return _about(root, body, omega, headings, masses, places)[..., PITCH]


def _about(point: Array, body: Body, omega: Array, headings: Array, masses: Array, places: Array) -> Array:
    """Return the forces and the moments about a point, from the pressure beyond the cut and from some masses."""
    assert body.disturbance is not None
    motions = body.motions(omega, headings) @ body.to_origin.T
    to_places = np.array([shift_to(tuple(-place))[:3] for place in places])
    inertia = np.einsum("p,pij,pik->jk", masses, to_places, to_places)
    tilt = np.zeros((3, 6))
    tilt[0, PITCH], tilt[1, ROLL] = body.water.gravity, -body.water.gravity
    gravity = np.einsum("p,pij,ik->jk", masses, to_places, tilt)

    loads = body.disturbance.beyond_cut(omega, headings, motions)
    loads += omega[:, None, None] ** 2 * (motions @ inertia.T) + motions @ gravity.T
    return np.asarray(loads @ shift_to(tuple(point)))
