"""WAMIT's .1, .3 and .hst, with a length scale of 1 m, as OpenFAST and RAFT read them."""

import math
from collections.abc import Iterator

import numpy as np

from xlsemi.physics.arrays import Array
from xlsemi.physics.statics.hydrostatics import Hydrostatics
from xlsemi.physics.waves.coefficients import HEAVE, PITCH, ROLL, YAW
from xlsemi.report.rig.export.subject import Export, InWaves, Subject, in_waves

_HEADINGS = np.arange(-180, 181, 10.0)
_AT_ZERO_FREQUENCY, _AT_INFINITE_FREQUENCY = -1.0, 0.0  # in the column of the periods
_MEMORY = np.linspace(0, 60, 601)  # the times, in s, for which the water remembers a motion
_FITTED_FROM, _FITTED_TO = 0.2, 1.0  # in rad/s


def files_of(subject: Subject) -> Export:
    waves, upright = in_waves(subject.loading, _HEADINGS), subject.loading.afloat.upright
    files = _radiation_rows(waves), _excitation_rows(waves), _stiffness_rows(upright)
    omega = waves.omega
    paragraphs = [
        "The files are in WAMIT's formats, with a length scale of 1 m and the wave period in the first column. "
        f"They run from {omega[0]:g} to {omega[-1]:g} rad/s, which is the highest frequency that the mesh resolves.",
        "The .1 file has the added mass and the radiation damping. The damping ends at the highest frequency, though "
        "it is not yet zero there. So the added mass at infinite frequency is the one that fits this damping, by "
        "Ogilvie's relation. It can be some per cent over the true one in surge and sway.",
        "The .3 file has the forces of first order, for headings from -180 to 180 degrees.",
        "The .hst file has the stiffness of the waterplane and the buoyancy. It leaves out the weight and the lines, "
        "which OpenFAST and RAFT add themselves.",
        "Not in the files: viscous damping, drift and other forces of second order, wind, current and slack tanks.",
    ]
    return Export(["".join(f"{row}\n" for row in rows) for rows in files], [subject.loading], paragraphs)


def added_mass_at_infinity(omega: Array, added_mass: Array, damping: Array) -> Array:
    """Return the added mass at infinite frequency with which a time domain gives back these coefficients.

    This is Ogilvie's relation: A∞ = A(ω) + (1/ω) ∫ K sin ωt dt, with K(t) = (2/π) ∫ B cos ωt dω.
    """
    from_zero, damping = np.append(0.0, omega), np.concatenate([np.zeros((1, 6, 6)), damping])
    cosines = np.cos(np.outer(_MEMORY, from_zero))[..., None, None]
    memory = 2 / math.pi * np.trapezoid(cosines * damping, from_zero, axis=1)
    fitted = (omega >= min(_FITTED_FROM, omega[-1] / 2)) & (omega <= _FITTED_TO)
    sines = np.sin(np.outer(omega[fitted], _MEMORY))[..., None, None]
    remembered = np.trapezoid(sines * memory, _MEMORY, axis=1) / omega[fitted, None, None]
    return np.asarray((added_mass[fitted] + remembered).mean(axis=0))


def _radiation_rows(waves: InWaves) -> Iterator[str]:
    """Yield the period, i, j, A/ρ and B/(ρω). The two limits of frequency have no B."""
    body, omega, known = waves
    at_zero = body.method.added_mass_at(np.array([1e-3]))[0]
    at_infinity = added_mass_at_infinity(omega, known.added_mass, known.damping)
    for period, matrix in ((_AT_ZERO_FREQUENCY, (at_zero + at_zero.T) / 2), (_AT_INFINITE_FREQUENCY, at_infinity)):
        yield from (f"{period:14.6E} {i + 1:5} {j + 1:5} {x:14.6E}" for (i, j), x in np.ndenumerate(matrix))
    for frequency, added_mass, damping in zip(omega, known.added_mass, known.damping, strict=True):
        for (i, j), mass in np.ndenumerate(added_mass):
            yield f"{2 * math.pi / frequency:14.6E} {i + 1:5} {j + 1:5} {mass:14.6E} {damping[i, j] / frequency:14.6E}"


def _excitation_rows(waves: InWaves) -> Iterator[str]:
    """Yield the period, the heading, i, and the force over ρg. WAMIT has exp(+iωt), and we have exp(−iωt)."""
    forces = waves.coefficients.excitation.conj() / waves.body.water.gravity
    for (frequency, heading, i), force in np.ndenumerate(forces):
        figures = abs(force), math.degrees(np.angle(force)), force.real, force.imag
        place = f"{2 * math.pi / waves.omega[frequency]:14.6E} {_HEADINGS[heading]:14.6E} {i + 1:5}"
        yield " ".join([place, *(f"{x:14.6E}" for x in figures)])


def stiffness_of_buoyancy(upright: Hydrostatics) -> Array:
    """Return the hydrostatic stiffness about the origin, over ρg, without that of the weight."""
    (x, y), (x_b, y_b, kb) = upright.flotation_centre, upright.buoyancy_centre
    rise = np.array([0, 0, 1, y, -x, 0])  # of the waterplane's centre, for a unit of each motion
    matrix = upright.waterplane_area * np.outer(rise, rise)
    of_the_centre, product = upright.volume * (kb - upright.draft), upright.inertia_product
    matrix[ROLL : PITCH + 1, ROLL : PITCH + 1] += [
        [upright.inertia_t + of_the_centre, -product],
        [-product, upright.inertia_l + of_the_centre],
    ]
    matrix[[ROLL, PITCH], YAW] = -upright.volume * x_b, -upright.volume * y_b
    return np.where(np.abs(matrix) < 1e-7 * matrix[HEAVE, HEAVE], 0.0, matrix)


def _stiffness_rows(upright: Hydrostatics) -> Iterator[str]:
    return (f"{i + 1:5} {j + 1:5} {x:14.6E}" for (i, j), x in np.ndenumerate(stiffness_of_buoyancy(upright)))
