"""Tubes as slender members: the pressure of the undisturbed wave, and added mass across each one's axis."""

import math
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from xlsemi.physics.arrays import Array
from xlsemi.physics.geometry.hull import Hull
from xlsemi.physics.geometry.outlines import is_inside, may_overlap
from xlsemi.physics.statics.hydrostatics import hydrostatics
from xlsemi.physics.waves.coefficients import HEAVE, Coefficients, Method, Water
from xlsemi.physics.waves.response import incident
from xlsemi.physics.waves.seas import decay, wavenumber

_STEP, _FINER = 2.0, 20


@dataclass(frozen=True)
class Segments:
    """Short lengths of tube in the water. z is upward from still water."""

    centres: Array
    directions: Array
    volumes: Array
    waterplanes: Array


def _of_one_tube(hull: Hull, place: int, draft: float) -> Array:
    """Return a row for each wet segment of a tube: its centre, direction, volume and waterplane."""
    tube = hull.tubes[place]
    direction, count = tube.direction, math.ceil(tube.length / _STEP)
    shares = (np.arange(count * _FINER).reshape(count, _FINER, 1) + 0.5) / (count * _FINER)
    points = tube.start + shares * np.subtract(tube.end, tube.start)
    earlier = (part for part in hull.parts[: len(hull.members) + place] if may_overlap(part, tube))
    is_free = ~np.any([is_inside(part, points) for part in earlier], axis=0)
    # The waterline crosses a section over this much height.
    band = tube.diameter * math.hypot(*direction[:2]) + tube.length / count * abs(direction[2])
    wet = np.clip(0.5 + (draft - points[..., 2]) / band, 0, 1)
    volume = math.pi / 4 * tube.diameter**2 * tube.length / shares.size * is_free
    volumes, waterplanes = (volume * wet).sum(axis=1), (volume * ((wet > 0) & (wet < 1)) / band).sum(axis=1)
    moments, is_wet = ((volume * wet)[..., None] * points).sum(axis=1), volumes > 0
    centres = moments[is_wet] / volumes[is_wet, None]
    centres[:, 2] = np.minimum(centres[:, 2] - draft, 0)
    return np.column_stack([centres, np.tile(direction, (len(centres), 1)), volumes[is_wet], waterplanes[is_wet]])


@lru_cache(maxsize=16)
def wet_segments(hull: Hull, draft: float) -> Segments:
    """Together they have exactly the volume and the waterplane that the tubes add to the hull."""
    table = np.vstack([np.empty((0, 8)), *(_of_one_tube(hull, place, draft) for place in range(len(hull.tubes)))])
    whole, bare = hydrostatics(hull, draft), hydrostatics(hull.without_tubes, draft)
    volumes, waterplanes = (
        table[:, column] * added / max(table[:, column].sum(), 1e-12)
        for column, added in ((6, whole.volume - bare.volume), (7, whole.waterplane_area - bare.waterplane_area))
    )
    return Segments(table[:, :3], table[:, 3:6], volumes, waterplanes)


@dataclass(frozen=True)
class WithTubes:
    """Another method's coefficients, with those of the tubes added. The tubes make no waves."""

    bare: Method
    segments: Segments
    water: Water
    headings: Array

    @cached_property
    def _modes(self) -> Array:
        """The motion of each segment, for a unit of each of the hull's."""
        by_turning = np.cross(np.eye(3), self.segments.centres[:, None]).swapaxes(1, 2)
        return np.concatenate([np.broadcast_to(np.eye(3), by_turning.shape), by_turning], axis=2)

    @cached_property
    def _across(self) -> Array:
        directions = self.segments.directions
        return np.eye(3) - directions[:, :, None] * directions[:, None, :]

    @cached_property
    def _added_mass(self) -> Array:
        return np.tensordot(self.segments.volumes, self._modes.transpose(0, 2, 1) @ self._across @ self._modes, 1)

    def added_mass_at(self, omega: Array) -> Array:
        return self.bare.added_mass_at(omega) + self._added_mass

    @cached_property
    def _levers(self) -> Array:
        """The six forces for a unit of the water's acceleration, by its direction and segment."""
        return np.einsum("s,sim,sij->jsm", self.segments.volumes, self._modes, np.eye(3) + self._across)

    @cached_property
    def _lifts(self) -> Array:
        """The six forces for a unit rise of the surface, by segment."""
        return np.asarray(self.water.gravity * self.segments.waterplanes[:, None] * self._modes[:, HEAVE])

    def at(self, omega: Array, headings: Array | None = None) -> Coefficients:
        headings = self.headings if headings is None else headings
        known, centres, water = self.bare.at(omega, headings), self.segments.centres, self.water
        k = wavenumber(omega, water.depth, water.gravity)[:, None]
        pressure, rise = decay(k, centres[:, 2], water.depth)
        # By frequency, heading and segment.
        waves = incident(omega, headings, centres[:, :2], water)
        level, upward = waves * pressure[:, None], waves * rise[:, None]

        cos, sin = np.cos(headings)[:, None], np.sin(headings)[:, None]
        along = cos * _summed(level, self._levers[0]) + sin * _summed(level, self._levers[1])
        forces = -1j * water.gravity * k[..., None] * along + _summed(waves, self._lifts)
        forces -= omega[:, None, None] ** 2 * _summed(upward, self._levers[2])
        return replace(known, added_mass=known.added_mass + self._added_mass, excitation=known.excitation + forces)


def _summed(waves: Array, forces: Array) -> Array:
    """Return the sum over the segments of a wave at each, times its forces. One flat product is the quickest."""
    frequencies, headings, segments = waves.shape
    return np.asarray(waves.reshape(frequencies * headings, segments) @ forces).reshape(frequencies, headings, 6)
