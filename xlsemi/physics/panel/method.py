"""The panel method: coefficients on a grid of frequencies, cached by geometry, and interpolated."""

import math
from collections.abc import Callable
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from scipy.interpolate import CubicSpline

from xlsemi.core.errors import InputError
from xlsemi.core.workers import Failure, spread
from xlsemi.physics import cache
from xlsemi.physics.arrays import NO_POINTS, Array
from xlsemi.physics.geometry.hull import Hull
from xlsemi.physics.geometry.plans import polygons
from xlsemi.physics.panel.mesh import Mesh
from xlsemi.physics.statics.hydrostatics import Hydrostatics
from xlsemi.physics.waves.coefficients import HEAVE, PITCH, Coefficients, FarField, Water, shift_to
from xlsemi.physics.waves.response import incident

if TYPE_CHECKING:
    from xlsemi.physics.panel.boundary_elements import Solver

_FIELDS = tuple(field.name for field in fields(Coefficients))
_CACHE_FORMAT = 3  # raise it when a change to the solver changes its results


def first_irregular_frequency(hull: Hull, draft: float, gravity: float) -> float:
    """The method fails where water inside the hull would slosh. This estimate is that of a box, and errs low."""
    plane = next(slab for slab in hull.slabs if slab.bottom < draft <= slab.top)
    lowest = math.inf
    for piece in polygons(plane.outline):
        corners = np.array(piece.minimum_rotated_rectangle.exterior.coords[:3])
        length, breadth = sorted(np.linalg.norm(np.diff(corners, axis=0), axis=1))[::-1]
        breadth = min(breadth, 4 * piece.area / piece.length)  # a ring is narrower than its bounds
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
    headings: Array
    points: Array
    """From the mesh's origin."""

    def _names(self) -> list[str]:
        key = cache.digest(_CACHE_FORMAT, self.mesh.panels, self.mesh.mirrors, self.water, self.headings, self.points)
        return [f"panel/{key}/{omega:.5f}" for omega in self.omega]

    def cached(self) -> list[dict[str, Array] | None]:
        return [cache.load(name, (*_FIELDS, "kochin")) for name in self._names()]

    def solve(self, progress: Callable[[int, int], None]) -> list[dict[str, Array]]:
        """Each frequency is kept as it is solved, so a run that is stopped resumes."""
        names, solved = self._names(), self.cached()
        missing = [place for place, found in enumerate(solved) if found is None]
        if missing:
            bare_names = replace(self, points=NO_POINTS)._names()
            # On this machine the solver's own threads use the cores.
            outcomes = spread(self._solve_one, self.omega[missing].tolist(), may_use_cores=False)
            for done, (number, found) in enumerate(outcomes, len(solved) - len(missing) + 1):
                if isinstance(found, Failure):
                    raise InputError(
                        f"The panel method failed at {self.omega[missing[number]]:g} rad/s. {found.message}"
                    )
                cache.store(names[missing[number]], found)
                if len(self.points):  # it also serves a run that wants no surface, as of motions or mooring
                    bare = found | {name: found[name][:, :0] for name in ("scattered", "radiated")}
                    cache.store(bare_names[missing[number]], bare)
                solved[missing[number]] = found
                progress(done, len(solved))
        return [found for found in solved if found is not None]

    @cached_property
    def _solver(self) -> "Solver":
        from xlsemi.physics.panel.boundary_elements import Solver

        return Solver(self.mesh, self.points)

    def _solve_one(self, omega: float) -> dict[str, Array]:
        return self._solver.solve(omega, self.water, self.headings)


class PanelMethod:
    """Toward zero frequency the forces become hydrostatic. Past the grid's end they fade out."""

    def __init__(self, job: PanelJob, solved: list[dict[str, Array]], upright: Hydrostatics) -> None:
        self.job = job
        kochin, centre = np.array([each["kochin"] for each in solved]), np.array([job.mesh.centre])
        self.far_field = FarField(
            job.omega,
            incident(job.omega, job.headings, centre, job.water) * kochin[:, 6:],
            shift_to((*-centre[0], 0)).T @ kochin[:, :6],
        )
        known = {name: np.array([each[name] for each in solved]) for name in _FIELDS}
        # Relative to the incident wave, the scattered one changes slowly with frequency.
        known["scattered"] = known["scattered"] / incident(job.omega, job.headings, job.points, job.water)
        at_rest = {name: np.zeros_like(values[:1]) for name, values in known.items()}
        at_rest["added_mass"] = known["added_mass"][:1]
        x, y = np.subtract(upright.flotation_centre, job.mesh.centre)
        at_rest["excitation"][:, :, HEAVE : PITCH + 1] = (
            job.water.gravity * upright.waterplane_area * np.array([1, y, -x])
        )
        # At a negative frequency each is its own conjugate, which gives the right slope at zero.
        grid = np.concatenate([-job.omega[::-1], [0], job.omega])
        self._splines = {
            name: CubicSpline(grid, np.concatenate([values[::-1].conj(), at_rest[name], values]))
            for name, values in known.items()
        }

    def added_mass_at(self, omega: Array) -> Array:
        x, y = self.job.mesh.centre
        shift = shift_to((-x, -y, 0))
        return shift.T @ self._splines["added_mass"](np.minimum(omega, self.job.omega[-1])) @ shift

    def at(self, omega: Array) -> Coefficients:
        job = self.job
        within = np.minimum(omega, job.omega[-1])
        fade = np.exp(-6 * ((omega / within) ** 2 - 1))[:, None, None]
        known = {name: spline(within) * (1 if name == "added_mass" else fade) for name, spline in self._splines.items()}
        known["scattered"] = known["scattered"] * incident(omega, job.headings, job.points, job.water)
        if any(job.mesh.centre):  # only now, since a far origin's phases change too fast to interpolate
            x, y = job.mesh.centre
            shift, phase = shift_to((-x, -y, 0)), incident(omega, job.headings, np.array([[x, y]]), job.water)
            known |= {name: shift.T @ known[name] @ shift for name in ("added_mass", "damping")}
            known["excitation"], known["scattered"] = phase * known["excitation"] @ shift, phase * known["scattered"]
            known["radiated"] = shift.T @ known["radiated"]
        return Coefficients(**known)
