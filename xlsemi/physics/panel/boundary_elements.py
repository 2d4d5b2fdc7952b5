"""One frequency of the panel method, on Capytaine's influence matrices."""

from itertools import product

import numpy as np
from scipy.linalg import hadamard

from xlsemi.physics.arrays import NO_POINTS, Array
from xlsemi.physics.panel.green import capytaine_mesh
from xlsemi.physics.panel.influence import Influence
from xlsemi.physics.panel.mesh import CENTRE_PLANE, Cut, Mesh
from xlsemi.physics.waves.coefficients import FAR_ANGLES, HEAVE, PITCH, Water
from xlsemi.physics.waves.phasors import phasors
from xlsemi.physics.waves.seas import decay, wavenumber


class Solver:
    """With mirror planes, the even and odd parts of a flow are solved apart, each on one side's panels.

    Capytaine can do that too, but it measures the whole mesh again at each frequency, which doubles the time.
    """

    def __init__(self, mesh: Mesh, points: Array = NO_POINTS, cut: Cut = CENTRE_PLANE) -> None:
        """`points` are where the surface is wanted, and `cut` is where the loads in the structure are."""
        side = capytaine_mesh(mesh.panels)
        in_x, in_y = ((1, -1) if is_mirrored else (1,) for is_mirrored in mesh.mirrors)
        flips = np.array([(x, y, 1) for y, x in product(in_y, in_x)])[:, None]
        self.parities = hadamard(len(flips)).astype(float)
        self.centres, self.normals = ((flips * x).reshape(-1, 3) for x in (side.faces_centers, side.faces_normals))
        self.areas = np.tile(side.faces_areas, len(flips))
        self.modes = np.hstack([self.normals, np.cross(self.centres, self.normals)])
        self._beyond_cut = self.modes * (self.areas * cut.shares(self.centres))[:, None]
        # A panel's image acts on a point as the panel does on the point's image, which is often another point.
        images = (flips * np.column_stack([points, np.zeros(len(points))])).reshape(-1, 3).round(6) + 0.0
        distinct, places = np.unique(images, axis=0, return_inverse=True)
        self._image_rows = len(self.centres) + places.reshape(len(flips), -1)
        self._influence = Influence(np.vstack([self.centres, distinct]), side)

    def _by_side(self, rows: Array) -> Array:
        return rows[: len(self.centres)].reshape(len(self.parities), -1, rows.shape[1])

    def _by_parity(self, rows: Array) -> Array:
        """Real arithmetic on the pairs of a complex array is the quicker."""
        sides = np.ascontiguousarray(self._by_side(rows))
        return np.asarray(self.parities @ sides.reshape(len(sides), -1).view(float)).view(complex).reshape(sides.shape)

    def _potentials(self, velocities: Array, single: Array, double: Array) -> Array:
        parts = np.linalg.solve(self._by_parity(double), self._by_parity(single) @ self._by_parity(velocities))
        return self._by_parity(parts.reshape(velocities.shape)).reshape(velocities.shape) / len(self.parities)

    def solve(self, omega: float, water: Water, headings: Array) -> dict[str, Array]:
        """Return the forces, the waves at the points, and Kochin's functions.

        This is the direct method: the unknown is the potential on each panel.
        """
        gravity, depth = water.gravity, water.depth
        k = float(wavenumber(np.array(omega), depth, gravity))
        single, double = self._influence.at(omega, k, water)

        directions = np.array([np.cos(headings), np.sin(headings)])
        pressure, rise = (each[:, None] for each in decay(np.array(k), self.centres[:, 2], depth))
        wave = phasors(k * self.centres[:, :2] @ directions)
        potential = -1j * gravity / omega * pressure * wave
        inflow = (
            1j * k * potential * (self.normals[:, :2] @ directions) - 1j * omega * rise * wave * self.normals[:, 2:]
        )
        velocities = np.hstack([-1j * omega * self.modes, -inflow])

        potentials = self._potentials(velocities, single, double)
        # Pressure is iωφ, and it pushes against the normal.
        forces = -1j * omega * (self.modes * self.areas[:, None]).T
        radiation = forces @ potentials[:, :6]

        # Green's identity gives the potential anywhere in the water.
        rows = self._image_rows
        on_points = single[rows] @ self._by_side(velocities) - double[rows] @ self._by_side(potentials)
        elevations = 1j * omega / gravity * on_points.sum(axis=0)

        outward = np.array([np.cos(FAR_ANGLES), np.sin(FAR_ANGLES)])
        leaving = phasors(-k * self.centres[:, :2] @ outward) * self.areas[:, None]
        slope = omega**2 / gravity * rise * self.normals[:, 2:] - 1j * k * pressure * (self.normals[:, :2] @ outward)
        return {
            "kochin": potentials.T @ (slope * leaving) - velocities.T @ (pressure * leaving),
            "added_mass": radiation.real / omega**2,
            "damping": radiation.imag / omega,
            "excitation": (forces @ (potentials[:, 6:] + potential)).T,
            "scattered": elevations[:, 6:].T,
            "radiated": elevations[:, :6].T,
            "beyond_cut": self.beyond_cut(omega, gravity, potentials, potential),
        }

    def beyond_cut(self, omega: float, gravity: float, solved: Array, incident: Array) -> Array:
        """Return rows of the six forces on the panels beyond the cut, from the potentials on all panels.

        The first six rows are the hydrostatic stiffness, the next six are from the waves that a unit of each motion
        makes, and the rest are from the wave of each heading. They are one array, as each in the cache takes time.
        """
        x, y, _ = self.centres.T
        rise = np.zeros((6, len(x)))  # of each panel, for a unit of each motion
        rise[HEAVE : PITCH + 1] = np.ones_like(x), y, -x
        forces = -1j * omega * solved.T @ self._beyond_cut
        forces[6:] -= 1j * omega * incident.T @ self._beyond_cut
        return np.vstack([-gravity * rise @ self._beyond_cut, forces])
