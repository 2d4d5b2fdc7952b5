"""The mean force of waves, from the momentum that the hull's own waves carry off, and the slow motion it drives."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from xlsemi.physics.arrays import Array
from xlsemi.physics.waves.coefficients import FAR_ANGLES, Water
from xlsemi.physics.waves.response import Body
from xlsemi.physics.waves.seas import Seas, trapezoid_weights, wavenumber

_SPECTRUM_FREQUENCIES = np.geomspace(0.1, 4, 200)
_SEA_WATER = 1.025


def from_far_field(kochin: Array, omega: Array, headings: Array, water: Water) -> Array:
    """For unit density and amplitude, by frequency and heading, with x and y as one complex number."""
    k = wavenumber(omega, water.depth, water.gravity)
    tanh = np.tanh(k * water.depth)
    factor = k**2 / (4 * (tanh + k * water.depth * (1 - tanh**2)))
    turned = np.exp(1j * headings)[:, None] - np.exp(1j * FAR_ANGLES)
    return factor[:, None] * (np.abs(kochin) ** 2 * turned).mean(axis=-1)


@dataclass(frozen=True)
class ViscousDrift:
    """What the drag on the columns and a current add to the drift force, by the empirical Exwave formula.

    D = D_potential (1 + 0.25 U) + (10 U + Hs) k Σ d exp(−1.25 (k d)²), in kN/m², with k = ω²/g.
    """

    diameters: Array
    """d, of circles with the columns' areas."""
    current: float
    """U, along the waves."""
    headings: Array
    gravity: float

    def added_to(self, potential: Array, omega: Array, heights: Array) -> Array:
        """Return D for unit density by heading, sea and frequency. `potential` is by heading and frequency."""
        size = np.outer(omega**2 / self.gravity, self.diameters)
        of_columns = (size * np.exp(-1.25 * size**2)).sum(axis=1) / _SEA_WATER
        drag = np.outer(10 * self.current + heights, of_columns)
        return (1 + 0.25 * self.current) * potential[:, None] + np.exp(1j * self.headings)[:, None, None] * drag


@dataclass(frozen=True)
class Drift:
    """The force for unit density and amplitude, by frequency and heading. Past the last frequency it stays as there."""

    omega: Array
    forces: Array

    @classmethod
    def of(cls, body: Body, headings: Array) -> "Drift":
        """Viscous damping takes momentum from the waves too. Drag on the columns is left out."""
        assert body.disturbance is not None
        omega, water = body.disturbance.omega, body.water
        motions = body.motions(omega, headings)
        forces = from_far_field(body.disturbance.kochin(headings, motions @ body.to_origin.T), omega, headings, water)
        power = omega[:, None] ** 2 / 2 * (np.abs(motions) ** 2 @ np.diag(body.viscous_damping))
        slowness = wavenumber(omega, water.depth, water.gravity) / omega
        return cls(omega, forces + slowness[:, None] * power * np.exp(1j * headings))

    @classmethod
    def sketched(cls, waterplane: float, columns: int, water: Water, headings: Array) -> "Drift":
        """As if round columns reflected short waves and let long ones pass. It is only good to begin a search with."""
        omega, diameter = np.linspace(0.1, 1.5, 29), math.sqrt(4 / math.pi * waterplane / columns)
        size = (wavenumber(omega, water.depth, water.gravity) * diameter) ** 3
        return cls(omega, np.outer(water.gravity * columns * diameter / 3 * size / (1 + size), np.exp(1j * headings)))

    def in_seas(self, seas: Seas, periods: Sequence[float], viscous: ViscousDrift | None = None) -> tuple[Array, Array]:
        """Return the mean force, and the spectral density of its size at low frequencies, by heading and sea."""
        omega, solved = _SPECTRUM_FREQUENCIES, np.append(0, self.omega)
        forces = np.array([np.interp(omega, solved, np.append(0, column)) for column in self.forces.T])
        densities, weights = seas.densities(periods, omega), trapezoid_weights(omega)
        if viscous is None:
            return 2 * (forces * weights) @ densities, 8 * (np.abs(forces) ** 2 * weights) @ densities**2
        spectra = viscous.added_to(forces, omega, np.array([seas.at(tp).hs for tp in periods])) * densities.T
        return 2 * spectra @ weights, 8 * np.abs(spectra) ** 2 @ weights


def slow_amplitudes(
    density: Array, stiffness: Array | float, mass: Array | float, damping: Array | float, duration: float
) -> tuple[Array, Array]:
    """Return the significant and the most probable greatest amplitude of a light resonance under a flat spectrum."""
    deviation = np.sqrt(math.pi * density / (4 * damping * np.sqrt(stiffness * mass) * stiffness))
    cycles = duration * np.sqrt(stiffness / mass) / (2 * math.pi)
    return 2 * deviation, deviation * np.maximum(np.sqrt(2 * np.log(np.maximum(cycles, 1))), 2)
