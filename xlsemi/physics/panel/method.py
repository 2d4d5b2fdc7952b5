"""The panel method: coefficients on a grid of frequencies and headings, cached by geometry, and interpolated."""

import math
from collections.abc import Callable, Generator
from contextlib import closing
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache, partial
from typing import TYPE_CHECKING

import numpy as np
import shapely
from scipy.interpolate import CubicSpline

from xlsemi.core.errors import InputError
from xlsemi.core.workers import Failure, attempt, has_cluster, spread
from xlsemi.physics import cache
from xlsemi.physics.arrays import NO_POINTS, Array
from xlsemi.physics.compiled import one_blas_thread, side_by_side
from xlsemi.physics.geometry.hull import Hull
from xlsemi.physics.geometry.plans import polygons
from xlsemi.physics.panel.mesh import CENTRE_PLANE, Cut, Mesh
from xlsemi.physics.statics.hydrostatics import Hydrostatics
from xlsemi.physics.waves.coefficients import HEAVE, PITCH, Coefficients, Water, shift_to
from xlsemi.physics.waves.response import incident
from xlsemi.physics.waves.seas import wavenumber

if TYPE_CHECKING:
    from xlsemi.physics.panel.boundary_elements import Solver

_FIELDS = ("added_mass", "damping", "excitation", "scattered", "radiated", "kochin", "beyond_cut")
_CACHE_FORMAT = 6  # raise it when a change to the solver changes its results
_MOST_PAIRS_IN_THREADS = 3e6  # of panels; each thread holds about 100 bytes a pair


def first_irregular_frequency(hull: Hull, draft: float, gravity: float) -> float:
    """The method fails where water inside the hull would slosh. This estimate is that of a box, and errs low."""
    plane = next(slab for slab in hull.slabs if slab.bottom < draft <= slab.top)
    lowest = math.inf
    for piece in polygons(plane.outline):
        corners = np.array(piece.minimum_rotated_rectangle.exterior.coords[:3])
        length, breadth = sorted(np.linalg.norm(np.diff(corners, axis=0), axis=1))[::-1]
        if piece.interiors:  # a ring sloshes as a canal does, and first where it is widest
            length, breadth = math.inf, 2 * shapely.maximum_inscribed_circle(piece, 0.01).length
        breadth = min(breadth, 4 * piece.area / piece.length)
        lowest = min(lowest, math.sqrt(gravity * math.pi * math.hypot(1 / length, 1 / breadth)))
    return lowest


def frequency_grid(hull: Hull, draft: float, mesh: Mesh, water: Water, step: float) -> Array:
    """Closest where storms have their energy. `step` is for a hull 100 m across, in rad/s."""
    left, front, right, back = hull.plan_bounds
    scale = math.sqrt(100 / min(max(right - left, back - front), 150))
    resolved = math.sqrt(2 * math.pi * water.gravity / (5 * mesh.size))  # five panels to a wave
    highest = min(0.95 * first_irregular_frequency(hull, draft, water.gravity), resolved, 1.6 * scale)
    grid = [max(0.07 * scale, 0.15 * math.sqrt(water.gravity / water.depth))]  # the Green function needs kh > 0.1
    while grid[-1] < highest or len(grid) < 5:
        grid.append(grid[-1] + step * scale * (1 if 0.2 * scale < grid[-1] < 0.95 * scale else 1.7))
    return np.array(grid[:-1]).round(5)


@dataclass(frozen=True)
class PanelJob:
    mesh: Mesh
    water: Water
    omega: Array
    points: Array
    """From the mesh's origin, as is the cut."""
    cut: Cut = CENTRE_PLANE
    is_shared: bool = True
    """Whether it is also kept for a run that wants no surface, as of motions or mooring."""

    def _names(self) -> list[str]:
        key = cache.digest(_CACHE_FORMAT, self.mesh.panels, self.mesh.mirrors, self.water, self.points, self.cut)
        return [f"panel/{key}/{omega:.5f}" for omega in self.omega]

    def cached(self) -> list[dict[str, Array] | None]:
        return [cache.load(name, _FIELDS) for name in self._names()]

    def solve(self, progress: Callable[[int, int], None]) -> list[dict[str, Array]]:
        """Each frequency is kept as it is solved, so a run that is stopped resumes."""
        names, solved = self._names(), self.cached()
        missing = [place for place, found in enumerate(solved) if found is None]
        if missing:
            bare_names = replace(self, points=NO_POINTS)._names()
            with one_blas_thread(), closing(self._outcomes(self.omega[missing].tolist())) as outcomes:
                for done, (number, found) in enumerate(outcomes, len(solved) - len(missing) + 1):
                    place = missing[number]
                    if isinstance(found, Failure):
                        raise InputError(f"The panel method failed at {self.omega[place]:g} rad/s. {found.message}")
                    cache.store(names[place], found)
                    if len(self.points) and self.is_shared:
                        bare = found | {name: found[name][:, :0] for name in ("scattered", "radiated")}
                        cache.store(bare_names[place], bare)
                    solved[place] = found
                    progress(done, len(solved))
        return [found for found in solved if found is not None]

    def _outcomes(self, frequencies: list[float]) -> Generator[tuple[int, dict[str, Array] | Failure], None, None]:
        """Yield each frequency's place and solution: from a cluster, or else from threads if the mesh is small."""
        if has_cluster() or self.mesh.count * len(self.mesh.panels) > _MOST_PAIRS_IN_THREADS:
            yield from spread(self._solve_one, frequencies, may_use_cores=False)
            return
        solve = partial(attempt, self._solve_one)
        yield 0, solve(frequencies[0])  # alone, since it prepares what all of them share
        yield from enumerate(side_by_side(solve, frequencies[1:]), 1)

    @cached_property
    def _solver(self) -> "Solver":
        from xlsemi.physics.panel.boundary_elements import Solver

        return Solver(self.mesh, self.points, self.cut)

    def _solve_one(self, omega: float) -> dict[str, Array]:
        count = _heading_count(self.mesh, omega, self.water)
        solved = self._solver.solve(omega, self.water, _all_round(count))
        # These are most of the cache, and seven digits of them are enough.
        return solved | {name: solved[name].astype(np.complex64) for name in ("scattered", "kochin")}


def _heading_count(mesh: Mesh, omega: float, water: Water) -> int:
    """Return how many headings all round give every other heading to about five digits.

    Within a radius R, a wave's n-th harmonic of the heading is the Bessel function J_n(kR), which dies out past n = kR.
    """
    radius = np.hypot(mesh.panels[..., 0], mesh.panels[..., 1]).max()
    size = float(wavenumber(np.array(omega), water.depth, water.gravity) * radius)
    harmonics = size + 3 * size ** (1 / 3) + 3
    return 4 * math.ceil(harmonics / 2)  # a multiple of four keeps a hull's symmetry


def _all_round(count: int) -> Array:
    return np.linspace(0, 2 * math.pi, count, endpoint=False)


@lru_cache(maxsize=64)
def _fourier_series(count: int) -> tuple[Array, Array]:
    """Return the harmonics that an even count of headings all round can tell, and the matrix that gives their sizes."""
    harmonics = np.arange(count // 2 + 1)
    shares = np.where(harmonics % (count // 2) == 0, 1, 2) / count
    return harmonics, shares[:, None] * np.exp(-1j * np.outer(harmonics, _all_round(count)))


def _toward(headings: Array, values: Array) -> Array:
    """Interpolate by a Fourier series. The next to last axis of `values` has an even count of headings all round."""
    harmonics, to_series = _fourier_series(values.shape[-2])
    weights = (np.exp(1j * np.outer(headings, harmonics)) @ to_series).real
    return np.asarray(weights @ np.ascontiguousarray(values, dtype=complex).view(float)).view(complex)


class PanelMethod:
    """A panel run at any frequency and heading. It is both a `Method` and a `Disturbance`.

    Toward zero frequency the forces become hydrostatic. Past the grid's end they fade out.
    """

    def __init__(self, job: PanelJob, solved: list[dict[str, Array]], upright: Hydrostatics, headings: Array) -> None:
        self.job, self.omega, self.headings = job, job.omega, headings
        self._solved = solved
        self._centre = np.array([job.mesh.centre])
        self._shift = shift_to((*-self._centre[0], 0))
        self._radiated: dict[bytes, Array] = {}
        self._added_mass, self._damping = (
            self._shift.T @ np.array([each[name] for each in solved]) @ self._shift for name in _FIELDS[:2]
        )
        x, y = np.subtract(upright.flotation_centre, job.mesh.centre)
        self._hydrostatic_force = np.zeros(6)
        self._hydrostatic_force[HEAVE : PITCH + 1] = job.water.gravity * upright.waterplane_area * np.array([1, y, -x])
        grid = np.concatenate([-job.omega[::-1], [0], job.omega])
        self._spline_weights = CubicSpline(grid, np.eye(len(grid)))

    def _all_round(self, name: str, first_row: int = 0) -> Array:
        """Return a solved field by frequency and heading, with as many headings as the highest frequency has."""
        headings = _all_round(len(self._solved[-1]["excitation"]))
        return np.array([_toward(headings, each[name][first_row:]) for each in self._solved])

    @cached_property
    def _excitation(self) -> Array:
        return self._all_round("excitation")

    @cached_property
    def _scattered(self) -> Array:
        return self._all_round("scattered")

    @cached_property
    def _scattered_far(self) -> Array:
        return self._all_round("kochin", first_row=6)

    @cached_property
    def _radiated_far(self) -> Array:
        return self._shift.T @ np.array([each["kochin"][:6] for each in self._solved])

    def _between(self, omega: Array, values: Array, at_rest: Array | float = 0.0, fades: bool = True) -> Array:
        """Interpolate from the solved frequencies by a cubic spline, which has the value `at_rest` at zero."""
        within = np.minimum(omega, self.omega[-1])
        weights = self._spline_weights(within)
        if fades:
            weights *= np.exp(-6 * ((omega / within) ** 2 - 1))[:, None]
        # At a negative frequency each is its own conjugate, which gives the right slope at zero.
        nodes = np.concatenate([values[::-1].conj(), np.broadcast_to(at_rest, values[:1].shape), values])
        pairs = np.ascontiguousarray(nodes).reshape(len(nodes), -1).view(float)  # real arithmetic is the quicker
        return np.asarray(weights @ pairs).view(nodes.dtype).reshape(len(omega), *values.shape[1:])

    def added_mass_at(self, omega: Array) -> Array:
        return self._between(omega, self._added_mass, self._added_mass[0], fades=False)

    def at(self, omega: Array, headings: Array | None = None) -> Coefficients:
        headings = self.headings if headings is None else headings
        forces = self._between(omega, _toward(headings, self._excitation), self._hydrostatic_force)
        # The phase of a far origin changes too fast to interpolate, so it is added last.
        forces = incident(omega, headings, self._centre, self.job.water) * forces @ self._shift
        return Coefficients(self.added_mass_at(omega), self._between(omega, self._damping), forces)

    def scattered_share(self, omega: Array, headings: Array) -> Array:
        """As a share of the incident wave, the scattered one changes slowly with frequency."""
        waves = incident(self.omega, headings, self.job.points, self.job.water)
        return self._between(omega, _toward(headings, self._scattered) / waves)

    def radiated(self, omega: Array) -> Array:
        key = omega.tobytes()
        if key not in self._radiated:
            solved = self._shift.T @ np.array([each["radiated"] for each in self._solved])
            self._radiated[key] = self._between(omega, solved)
        return self._radiated[key]

    @cached_property
    def _beyond_cut(self) -> tuple[Array, Array, Array, Array]:
        """The stiffness, and by frequency the added mass, the damping and the excitation. See `Solver.beyond_cut`."""
        rows = np.array([each["beyond_cut"][:12] for each in self._solved]).transpose(0, 2, 1)
        stiffness, radiation, omega = rows[0, :, :6].real, rows[:, :, 6:], self.omega[:, None, None]
        return stiffness, radiation.real / omega**2, radiation.imag / omega, self._all_round("beyond_cut", first_row=12)

    def beyond_cut(self, omega: Array, headings: Array, motions: Array) -> Array:
        stiffness, added_mass, damping, excitation = self._beyond_cut
        w = omega[:, None, None]
        added_mass = self._between(omega, added_mass, added_mass[0], fades=False)
        by_motion = w**2 * added_mass + 1j * w * self._between(omega, damping) - stiffness
        forces = self._between(omega, _toward(headings, excitation), stiffness[:, HEAVE])
        forces = incident(omega, headings, self._centre, self.job.water) * forces
        return np.asarray((forces + motions @ self._shift.T @ by_motion.transpose(0, 2, 1)) @ self._shift)

    def kochin(self, headings: Array, motions: Array) -> Array:
        phases = incident(self.omega, headings, self._centre, self.job.water)
        return phases * _toward(headings, self._scattered_far) + motions @ self._radiated_far
