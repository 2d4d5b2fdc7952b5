"""The rigid-body motions of a hull, free or moored, in regular waves."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.optimize import linear_sum_assignment

from xlsemi.physics.arrays import Array
from xlsemi.physics.statics.hydrostatics import Hydrostatics
from xlsemi.physics.waves.coefficients import (
    HEAVE,
    PITCH,
    ROLL,
    SURGE,
    SWAY,
    Disturbance,
    Method,
    Water,
    shift_to,
)
from xlsemi.physics.waves.phasors import phasors
from xlsemi.physics.waves.seas import wavenumber

_MODES = (HEAVE, ROLL, PITCH)
_LEAST_DAMPING = 1e-7  # with none at all, a resonance has no solution


@dataclass(frozen=True)
class Body:
    """Motions are those of G, and rotations are about it. Mass and forces are for unit density."""

    upright: Hydrostatics
    kg: float
    gm: tuple[float, float]
    gyradii: tuple[float, float]
    viscous: tuple[float, float, float]
    """Damping in heave, roll and pitch, as shares of critical."""
    water: Water
    method: Method
    pulled: float = 0.0
    """The share of the displacement that carries the pull of lines and risers, and is no mass."""
    solved_to: float = math.inf
    """The highest frequency at which the method's coefficients are known."""
    disturbance: Disturbance | None = None
    """None by the strip method, in which the waves pass undisturbed."""
    mooring: Array | None = None
    """Its stiffness about the origin, besides that of its pull as a weight."""
    gyradius_yaw: float | None = None

    @property
    def mass(self) -> float:
        return (1 - self.pulled) * self.upright.volume

    @cached_property
    def to_origin(self) -> Array:
        return shift_to((*self.upright.buoyancy_centre[:2], self.kg - self.upright.draft))

    @cached_property
    def inertia(self) -> Array:
        roll, pitch = self.gyradii
        return self.mass * np.diag([1, 1, 1, roll**2, pitch**2, (self.gyradius_yaw or math.hypot(roll, pitch)) ** 2])

    @cached_property
    def stiffness(self) -> Array:
        return self.hydrostatic + (0 if self.mooring is None else self.about_g(self.mooring))

    @cached_property
    def hydrostatic(self) -> Array:
        upright = self.upright
        x, y = np.subtract(upright.flotation_centre, upright.buoyancy_centre[:2])
        rise = np.array([0, 0, 1, y, -x, 0])  # of the waterplane's centre, for a unit of each motion
        matrix = upright.waterplane_area * np.outer(rise, rise)
        (roll, pitch), product = np.multiply(upright.volume, self.gm), upright.inertia_product
        matrix[ROLL : PITCH + 1, ROLL : PITCH + 1] += [[roll, -product], [-product, pitch]]
        return self.water.gravity * matrix

    def about_g(self, matrices: Array) -> Array:
        return self.to_origin.T @ matrices @ self.to_origin

    @cached_property
    def natural_frequencies(self) -> Array:
        """Of heave, roll and pitch. The hull is free to sway as it rolls, and to surge as it pitches."""
        if self.mooring is not None:
            return self.moored_frequencies[list(_MODES)]
        omega = np.full(3, 0.25)
        for _ in range(30):
            total = self.inertia + self.about_g(self.method.added_mass_at(omega))
            masses = [total[0, HEAVE, HEAVE]] + [
                total[i, turn, turn] - total[i, turn, slide] * total[i, slide, turn] / total[i, slide, slide]
                for i, turn, slide in ((1, ROLL, SWAY), (2, PITCH, SURGE))
            ]
            # Added mass can be negative over a shallow pontoon, at a frequency that the iteration only passes.
            least = 0.1 * self.inertia[_MODES, _MODES]
            before, omega = omega, np.sqrt(self.stiffness[_MODES, _MODES] / np.maximum(masses, least))
            if np.allclose(before, omega, rtol=1e-6, atol=0):
                break
        return omega

    @cached_property
    def moored_frequencies(self) -> Array:
        """Of all six modes, each with the added mass at its own, and named for the motion that has its energy."""
        omega = np.full(6, 0.2)
        for _ in range(30):
            before = omega.copy()
            masses = self.inertia + self.about_g(self.method.added_mass_at(before))
            squares, shapes = np.linalg.eig(np.linalg.solve(masses, self.stiffness))
            for motion, energies in enumerate((shapes.conj() * (masses @ shapes)).real):
                mode = linear_sum_assignment(energies / energies.sum(axis=0), maximize=True)[1][motion]
                omega[motion] = math.sqrt(max(squares[motion, mode].real, 1e-10))
            if np.allclose(before, omega, rtol=1e-6, atol=0):
                break
        return omega

    @cached_property
    def viscous_damping(self) -> Array:
        matrix = np.zeros((6, 6))
        critical = 2 * self.stiffness[_MODES, _MODES] / self.natural_frequencies
        matrix[_MODES, _MODES] = critical * np.maximum(self.viscous, _LEAST_DAMPING)
        return matrix

    def frequencies(self, fineness: float = 1) -> Array:
        """A grid for statistics, with extra points across each resonance."""
        grids = [np.geomspace(0.04, 4, round(360 * fineness))]
        for natural, share in zip(self.natural_frequencies, self.viscous, strict=True):
            width = min(max(share, 0.002), 0.1)
            across = np.linspace(-1, 1, round(61 * fineness))
            grids.append(natural * np.exp(width * np.sinh(across * math.asinh(0.3 / width))))
        return np.unique(np.concatenate(grids))

    def motions(self, omega: Array, headings: Array | None = None) -> Array:
        """Return the complex motions in a wave of unit amplitude, by frequency, heading and motion.

        The headings are in radians. Without any, they are the method's own.
        """
        known = self.method.at(omega, headings)
        w = omega[:, None, None]
        damping = self.about_g(known.damping) + self.viscous_damping
        impedance = self.stiffness - w**2 * (self.inertia + self.about_g(known.added_mass)) - 1j * w * damping
        forces = (known.excitation @ self.to_origin).transpose(0, 2, 1)
        return np.linalg.solve(impedance, forces).transpose(0, 2, 1)

    def surface_and_deck(self, omega: Array, headings: Array, points: Array) -> tuple[Array, Array]:
        """The disturbed water surface and the deck's vertical motion, by frequency, heading and point."""
        at_origin = self.motions(omega, headings) @ self.to_origin.T
        surface = incident(omega, headings, points, self.water)
        if self.disturbance:
            surface *= 1 + self.disturbance.scattered_share(omega, headings)
            surface += at_origin @ self.disturbance.radiated(omega)
        x, y = points.T
        return surface, at_origin[:, :, HEAVE : PITCH + 1] @ np.array([np.ones_like(x), y, -x])

    def cancellation_frequency(self, heading: int = 0) -> float | None:
        """Where the forces on columns and pontoons cancel in heave: the first trough of their sum."""
        omega = self.natural_frequencies[0] * np.geomspace(0.7, 2.5, 500)
        force = np.abs(self.method.at(omega).excitation[:, heading, HEAVE])
        troughs = np.flatnonzero((force[1:-1] < force[:-2]) & (force[1:-1] < force[2:])) + 1
        return float(omega[troughs[0]]) if troughs.size else None


def incident(omega: Array, headings: Array, points: Array, water: Water) -> Array:
    """Return the undisturbed wave of unit amplitude, by frequency, heading and point."""
    along = np.column_stack([np.cos(headings), np.sin(headings)]) @ points.T
    return phasors(wavenumber(omega, water.depth, water.gravity)[:, None, None] * along)
