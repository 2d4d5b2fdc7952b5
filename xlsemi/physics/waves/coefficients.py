"""What either method knows of a hull in waves."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from xlsemi.physics.arrays import Array

SURGE, SWAY, HEAVE, ROLL, PITCH, YAW = range(6)
MOTIONS = ("surge", "sway", "heave", "roll", "pitch", "yaw")
FAR_ANGLES = np.linspace(0, 2 * np.pi, 64, endpoint=False)


@dataclass(frozen=True)
class Water:
    depth: float
    gravity: float


@dataclass(frozen=True)
class Coefficients:
    """For water of unit density, about the origin in the still waterplane. The first axis is frequency."""

    added_mass: Array
    damping: Array
    excitation: Array
    """By heading and motion."""


class Disturbance(Protocol):
    """The waves that a hull makes: at some points near it, and far off. Headings are in radians."""

    omega: Array
    """The frequencies that were solved."""

    def scattered_share(self, omega: Array, headings: Array) -> Array:
        """Return the diffracted wave over the incident one, by frequency, heading and point."""

    def radiated(self, omega: Array) -> Array:
        """Return the wave from a unit of each motion about the origin, by frequency, motion and point."""

    def beyond_cut(self, omega: Array, headings: Array, motions: Array) -> Array:
        """Return the forces of the water beyond the run's cut, by frequency, heading and motion, as `motions` are.

        Both are about the origin. The forces are in axes that move with the hull.
        """

    def kochin(self, headings: Array, motions: Array) -> Array:
        """Return Kochin's function of a hull with these motions, by solved frequency, heading and `FAR_ANGLES`."""


class Method(Protocol):
    @property
    def headings(self) -> Array:
        """Those that it gives unless others are asked for, in radians."""

    def at(self, omega: Array, headings: Array | None = None) -> Coefficients: ...

    def added_mass_at(self, omega: Array) -> Array:
        """That of `at`, where it alone is quicker to find."""


def shift_to(point: tuple[float, float, float]) -> Array:
    """The matrix that takes motions about `point` to motions about the origin."""
    x, y, z = point
    matrix = np.eye(6)
    matrix[:3, 3:] = [[0, -z, y], [z, 0, -x], [-y, x, 0]]
    return matrix


@dataclass(frozen=True)
class Turned:
    """Another method, for other headings than its own."""

    method: Method
    headings: Array

    def at(self, omega: Array, headings: Array | None = None) -> Coefficients:
        return self.method.at(omega, self.headings if headings is None else headings)

    def added_mass_at(self, omega: Array) -> Array:
        return self.method.added_mass_at(omega)
