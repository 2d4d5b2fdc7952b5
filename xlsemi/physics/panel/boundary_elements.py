"""One frequency of the panel method, on Capytaine's influence matrices."""

import logging
import math
import os
import tempfile
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from scipy.linalg import hadamard
from threadpoolctl import ThreadpoolController

from xlsemi.physics.arrays import Array
from xlsemi.physics.cache import DAMAGE
from xlsemi.physics.panel.mesh import Mesh
from xlsemi.physics.waves.coefficients import FAR_ANGLES, Water
from xlsemi.physics.waves.seas import decay, wavenumber


@cache
def _capytaine() -> Any:
    """On import it sets up the root logger, which would print among our results."""
    root = logging.getLogger()
    handlers, level = list(root.handlers), root.level
    import capytaine

    root.handlers[:] = handlers
    root.setLevel(level)
    logging.getLogger("capytaine").setLevel(logging.ERROR)
    return capytaine


@cache
def green_function() -> Any:
    """Its table is built apart and then moved into Capytaine's cache, so that no other run reads half of it."""
    make, options = _capytaine().Delhommeau, {"finite_depth_prony_decomposition_method": "fortran"}
    from capytaine.tools.cache_on_disk import cache_directory

    try:
        return _tabulated(make, options, Path(cache_directory()))
    except OSError:  # a cache that cannot be written only costs time
        return make(tabulation_cache_dir=None, **options)


def _tabulated(make: Any, options: dict[str, str], folder: Path) -> Any:
    if any(folder.glob("tabulation_float64*")):
        try:
            return make(tabulation_cache_dir=str(folder), **options)
        except DAMAGE:
            pass
    logging.getLogger("xlsemi").warning("The first panel run prepares a table. That takes about half a minute, once.")
    with tempfile.TemporaryDirectory(dir=folder) as scratch:
        function = make(tabulation_cache_dir=scratch, **options)
        for table in Path(scratch).iterdir():
            os.replace(table, folder / table.name)
    return function


_thread_pools = cache(ThreadpoolController)


def capytaine_mesh(panels: Array) -> Any:
    faces = [[4 * i + j for j in range(4) if np.any(panel[j] != panel[j - 1])] for i, panel in enumerate(panels)]
    return _capytaine().Mesh(panels.reshape(-1, 3), faces, auto_clean=False, auto_check=False)


class Solver:
    """With mirror planes, the even and odd parts of a flow are solved apart, each on one side's panels.

    Capytaine can do that too, but it measures the whole mesh again at each frequency, which doubles the time.
    """

    def __init__(self, mesh: Mesh) -> None:
        self.side, self.mesh = capytaine_mesh(mesh.panels), capytaine_mesh(mesh.whole())
        self.parities = hadamard(2 ** sum(mesh.mirrors)).astype(float)
        self.centres, self.normals = self.mesh.faces_centers, self.mesh.faces_normals
        self.modes = np.hstack([self.normals, np.cross(self.centres, self.normals)])
        self.extent = float(np.ptp(self.centres, axis=0).max())

    def _potentials(self, velocities: Array, sea: dict[str, float]) -> Array:
        def by_parity(rows: Array) -> Array:
            return np.tensordot(self.parities, rows.reshape(len(self.parities), -1, rows.shape[1]), 1)

        matrices = green_function().evaluate(self.mesh, self.side, adjoint_double_layer=False, **sea)
        single, double = map(by_parity, matrices)
        parts = np.linalg.solve(double, single @ by_parity(velocities))
        return by_parity(parts.reshape(velocities.shape)).reshape(velocities.shape) / len(self.parities)

    def solve(self, omega: float, water: Water, headings: Array, points: Array) -> dict[str, Array]:
        # The matrices are small, and BLAS's idle threads would spin against the Green function's.
        with _thread_pools().limit(limits=1, user_api="blas"):
            return self._solve(omega, water, headings, points)

    def _solve(self, omega: float, water: Water, headings: Array, points: Array) -> dict[str, Array]:
        """The fields of `Coefficients`, and `kochin`. The direct method: the unknown is the potential on each panel."""
        gravity, depth = water.gravity, water.depth
        k = float(wavenumber(np.array(omega), depth, gravity))
        # Deep water is four times faster, and within these ranges it moves the added mass by 0.2 % at most.
        is_deep = k * depth > 4 and depth > (1.8 if k * depth > 6 else 2.5) * self.extent
        sea = {"free_surface": 0.0, "water_depth": math.inf if is_deep else depth, "wavenumber": k}

        directions = np.array([np.cos(headings), np.sin(headings)])
        pressure, rise = (each[:, None] for each in decay(np.array(k), self.centres[:, 2], depth))
        wave = np.exp(1j * k * self.centres[:, :2] @ directions)
        potential = -1j * gravity / omega * pressure * wave
        inflow = (
            1j * k * potential * (self.normals[:, :2] @ directions) - 1j * omega * rise * wave * self.normals[:, 2:]
        )
        velocities = np.hstack([-1j * omega * self.modes, -inflow])

        potentials = self._potentials(velocities, sea)
        # Pressure is iωφ, and it pushes against the normal.
        forces = -1j * omega * (self.modes * self.mesh.faces_areas[:, None]).T
        radiation = forces @ potentials[:, :6]

        elevations = np.zeros((len(points), velocities.shape[1]), dtype=complex)
        if len(points):  # Green's identity gives the potential anywhere in the water
            single, double = green_function().evaluate(
                np.column_stack([points, np.zeros(len(points))]),
                self.mesh,
                adjoint_double_layer=False,
                diagonal_term_in_double_layer=False,
                **sea,
            )
            elevations = 1j * omega / gravity * (single @ velocities - double @ potentials)

        outward = np.array([np.cos(FAR_ANGLES), np.sin(FAR_ANGLES)])
        leaving = np.exp(-1j * k * self.centres[:, :2] @ outward) * self.mesh.faces_areas[:, None]
        slope = omega**2 / gravity * rise * self.normals[:, 2:] - 1j * k * pressure * (self.normals[:, :2] @ outward)
        return {
            "kochin": potentials.T @ (slope * leaving) - velocities.T @ (pressure * leaving),
            "added_mass": radiation.real / omega**2,
            "damping": radiation.imag / omega,
            "excitation": (forces @ (potentials[:, 6:] + potential)).T,
            "scattered": elevations[:, 6:].T,
            "radiated": elevations[:, :6].T,
        }
