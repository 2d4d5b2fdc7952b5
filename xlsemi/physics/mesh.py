"""Flat panels over the wet surface of any stack of slabs."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
import shapely

from xlsemi.physics.hull import Array, Hull, Slab, polygons, rings

_TINY = 1e-6
_FAR = 1e5


@dataclass(frozen=True)
class Mesh:
    panels: Array
    """Panels × 4 corners × (x, y, z), anticlockwise from the water. A triangle repeats a corner.

    z is upward from still water. Of a mirrored hull, these are the panels on the positive side.
    """
    mirrors: tuple[bool, bool]
    """Whether the hull repeats with x reversed, and with y reversed."""
    size: float

    @property
    def count(self) -> int:
        return len(self.panels) * 2 ** sum(self.mirrors)

    def whole(self) -> Array:
        panels = self.panels
        for axis in np.flatnonzero(self.mirrors):
            panels = np.concatenate([panels, panels[:, ::-1] * np.where(np.arange(3) == axis, -1, 1)])
        return panels

    def triangles(self) -> Array:
        triangles = self.whole()[:, [[0, 1, 2], [0, 2, 3]]].reshape(-1, 3, 3)
        return triangles[np.linalg.norm(area_vectors(triangles), axis=1) > _TINY**2]

    @property
    def volume(self) -> float:
        triangles = self.triangles()
        return float(area_vectors(triangles)[:, 2] @ triangles[:, :, 2].mean(axis=1))


def area_vectors(triangles: Array) -> Array:
    return np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]) / 2


def wet_area(hull: Hull, draft: float) -> float:
    slabs = _wet(hull.slabs, draft)
    sides = sum(slab.outline.length * (slab.top - slab.bottom) for slab in slabs)
    return float(sides + sum(face.area for face, _, _ in _level_faces(slabs)))


def mesh_of_about(hull: Hull, draft: float, count: int) -> Mesh:
    """Short edges and slivers add panels, so the size is corrected once."""
    size = math.sqrt(wet_area(hull, draft) / count)
    excess = mesh(hull, draft, size).count / count
    return mesh(hull, draft, size * min(max(excess, 0.8), 1.5) ** 0.5)


def mesh(hull: Hull, draft: float, size: float) -> Mesh:
    """Panels need not meet corner to corner: the method takes each as a constant source."""
    mirrors = (hull.is_mirrored(0), hull.is_mirrored(1))
    kept = shapely.box(*(0 if mirrored else -_FAR for mirrored in mirrors), _FAR, _FAR)
    radius = max(member.breadth / 2 if member.is_round else member.corner_radius for member in hull.members)
    slabs = _wet(hull.stacked(min(max(round(math.pi / 2 * radius / size), 3), 12)), draft)
    panels = []
    for slab in slabs:
        levels = _divided(slab.bottom, slab.top, size, least=2)
        if slab.top == 0:
            levels = np.insert(levels, -1, levels[-2] * 0.4)  # the waves' pressure changes fastest up here
        for ring in rings(slab.outline.intersection(kept)):
            for start, end in pairwise(ring):
                if not any(mirrors[axis] and max(abs(start[axis]), abs(end[axis])) < _TINY for axis in (0, 1)):
                    panels += _wall(start, end, levels, size)
    for face, level, faces_up in _level_faces(slabs):
        for corners in _tiles(face.intersection(kept), size):
            panels.append(np.column_stack([corners if faces_up else corners[::-1], np.full(4, level)]))
    return Mesh(np.array(panels), mirrors, size)


def _wet(slabs: tuple[Slab, ...], draft: float) -> list[Slab]:
    return [Slab(s.outline, s.bottom - draft, min(s.top - draft, 0.0)) for s in slabs if s.bottom < draft - _TINY]


def _level_faces(slabs: list[Slab]) -> Iterator[tuple[Any, float, bool]]:
    """What each slab's bottom and top show to the water, and whether it faces up."""
    nothing = shapely.Polygon()
    for slab in slabs:
        below = next((other.outline for other in slabs if other.top == slab.bottom), nothing)
        yield slab.outline.difference(below), slab.bottom, False
        if slab.top < 0:
            above = next((other.outline for other in slabs if other.bottom == slab.top), nothing)
            yield slab.outline.difference(above), slab.top, True


def _divided(low: float, high: float, size: float, least: int = 1) -> Array:
    return np.linspace(low, high, max(math.ceil((high - low) / size - 0.25), least) + 1)


def _wall(start: Array, end: Array, levels: Array, size: float) -> list[Array]:
    length = math.dist(start, end)
    feet = start + np.outer(_divided(0, length, size) / max(length, _TINY), end - start)
    return [
        np.array([[*left, low], [*right, low], [*right, high], [*left, high]])
        for left, right in pairwise(feet)
        for low, high in pairwise(levels)
        if length > _TINY
    ]


def _grid_lines(face: Any, axis: int, size: float) -> Array:
    """Through the long edges that lie along the other axis, and evenly between them."""
    fixed = list(face.bounds[axis::2])
    for ring in rings(face):
        steps = np.abs(np.diff(ring, axis=0))
        for place in ring[:-1][(steps[:, axis] < _TINY) & (steps[:, 1 - axis] > 0.9 * size), axis]:
            if min(abs(place - other) for other in fixed) > 1e-3:
                fixed.append(place)
    return np.unique(np.concatenate([_divided(low, high, size) for low, high in pairwise(sorted(fixed))]))


def _tiles(face: Any, size: float) -> Iterator[Array]:
    """Anticlockwise quadrilaterals and triangles that cover the face."""
    for polygon in polygons(face):
        xs, ys = (_grid_lines(polygon, axis, size) for axis in (0, 1))
        cells = shapely.box(xs[:-1, None], ys[:-1], xs[1:, None], ys[1:]).ravel()
        for piece in polygons(shapely.simplify(shapely.intersection(cells, polygon), _TINY)):
            is_convex = piece.convex_hull.area < piece.area * (1 + 1e-6)
            for part in [piece] if is_convex else polygons(shapely.constrained_delaunay_triangles(piece)):
                if part.area > 1e-5 * size**2:
                    corners = next(rings(part))[:-1]
                    last = len(corners) - 1
                    yield from (corners[[0, i, i + 1, min(i + 2, last)]] for i in range(1, last, 2))
