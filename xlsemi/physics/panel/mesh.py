"""Flat panels over the wet surface of any stack of slabs."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import pairwise, product
from typing import Any

import numpy as np
import shapely

from xlsemi.core.errors import InputError
from xlsemi.physics.arrays import Array
from xlsemi.physics.geometry.hull import Hull, Slab
from xlsemi.physics.geometry.plans import GRID, common, joined, polygons, rings, turned, without

_TINY = 1e-6
_FAR = 1e5
_SAME_EDGE = 0.06  # as a share of its length


@dataclass(frozen=True)
class Mesh:
    panels: Array
    """Panels × 4 corners × (x, y, z), anticlockwise from the water. A triangle repeats a corner.

    z is upward from still water. Of a mirrored hull, these are the panels on the positive side.
    """
    mirrors: tuple[bool, bool]
    """Whether the hull repeats with x reversed, and with y reversed."""
    size: float
    centre: tuple[float, float] = (0.0, 0.0)
    """Where the panels' origin lies in the hull's plan."""
    edges: tuple[float, ...] = ()
    """The length of each edge that was divided, in panels of the size that was wanted there."""

    @property
    def count(self) -> int:
        return len(self.panels) * 2 ** sum(self.mirrors)

    def whole(self) -> Array:
        panels = self.panels
        for axis in np.flatnonzero(self.mirrors):
            panels = np.concatenate([panels, panels[:, ::-1] * np.where(np.arange(3) == axis, -1, 1)])
        return panels

    def in_place(self) -> "Mesh":
        """About the hull's own origin."""
        if not any(self.centre):
            return self
        mesh = self
        if any(offset and is_mirrored for offset, is_mirrored in zip(self.centre, self.mirrors, strict=True)):
            mesh = Mesh(self.whole(), (False, False), self.size)
        return Mesh(mesh.panels + np.array([*self.centre, 0]), mesh.mirrors, self.size)

    def triangles(self) -> Array:
        triangles = self.whole()[:, [[0, 1, 2], [0, 2, 3]]].reshape(-1, 3, 3)
        return triangles[np.linalg.norm(area_vectors(triangles), axis=1) > _TINY**2]

    @property
    def volume(self) -> float:
        triangles = self.triangles()
        return float(area_vectors(triangles)[:, 2] @ triangles[:, :, 2].mean(axis=1))


@dataclass(frozen=True)
class Cut:
    """An upright plane through a mesh, across which the structure carries the wave loads."""

    x: float | None = None
    """Where it cuts off an arm that points toward −x. None for the centre plane."""

    def shares(self, centres: Array) -> Array:
        """Return the share of each panel's force that counts in a load: all of an arm's, and half of each side's."""
        if self.x is None:
            return np.sign(centres[:, 1]) / 2
        return (centres[:, 0] < self.x).astype(float)


CENTRE_PLANE = Cut()


@dataclass(frozen=True)
class _Spacing:
    """The flow round a pontoon changes fast across it and slowly along it, so its panels are long and narrow."""

    size: float
    usual_side: float
    """Panels on a side of this length have the mesh's size."""
    like: tuple[float, ...]
    """The `edges` of another mesh. An edge that is nearly one of those gets as many panels."""
    edges: set[float] = field(default_factory=set)

    def divided(self, low: float, high: float, size: float, least: int = 1) -> Array:
        """Return the ends of the panels along an edge."""
        edge = (high - low) / size
        self.edges.add(edge)
        nearest = min(self.like, key=lambda other: abs(other - edge), default=edge)
        count = math.ceil((nearest if abs(nearest - edge) < _SAME_EDGE * edge else edge) - 0.25)
        return np.linspace(low, high, max(count, least) + 1)

    def under_water(self, side: float, is_halved: bool = False) -> float:
        """The panels' length along a side, which a mirror plane may have halved."""
        return self.size * min(max(side * (1 + is_halved) / self.usual_side, 0.6), 1.6)


def area_vectors(triangles: Array) -> Array:
    return np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]) / 2


def wet_area(hull: Hull, draft: float) -> float:
    return _surface_area(_wet(hull.slabs, draft))


def _surface_area(slabs: list[Slab]) -> float:
    sides = sum(slab.outline.length * (slab.top - slab.bottom) for slab in slabs)
    return float(sides + sum(face.area for face, _, _ in _level_faces(slabs)))


def mesh_of_about(hull: Hull, draft: float, count: int) -> Mesh:
    """Short edges and slivers add panels, so the size is corrected. Past a point it can save no more of them."""
    first = math.sqrt(wet_area(hull, draft) / count)
    made = mesh(hull, draft, first)
    for _ in range(3):
        made = mesh(hull, draft, min(made.size * max(made.count / count, 0.8) ** 0.5, 1.5 * first))
        if made.count < 1.15 * count:
            break
    return made


def mesh(hull: Hull, draft: float, size: float, like: tuple[float, ...] = ()) -> Mesh:
    """Return a mesh of the members, without the tubes. It is laid out about the hull's middle, wherever the origin is.

    With the `edges` of a like hull's mesh it has that mesh's rows of panels, so that the results of the two differ
    by the hull alone.
    """
    left, front, right, back = hull.plan_bounds
    x, y = (round((low + high) / 2, 9) for low, high in ((left, right), (front, back)))
    made = _centred_mesh(hull.moved(-x, -y) if x or y else hull, draft, size, like)
    return replace(made, centre=(x, y))


def _centred_mesh(hull: Hull, draft: float, size: float, like: tuple[float, ...]) -> Mesh:
    """Panels need not meet corner to corner: the method takes each as a constant source."""
    mirrors = (hull.is_mirrored(0), hull.is_mirrored(1))
    kept = shapely.box(*(0 if mirrored else -_FAR for mirrored in mirrors), _FAR, _FAR)
    radius = max(member.breadth / 2 if member.is_round else member.corner_radius for member in hull.members)
    slabs = _wet(hull.stacked(min(max(round(math.pi / 2 * radius / size), 3), 12)), draft)
    spacing = _Spacing(size, math.sqrt(wet_area(hull, draft)) / 5, like)
    panels = [panel for slab in slabs for panel in _walls(slab, kept, spacing)]
    for face, level, faces_up in _level_faces(slabs):
        for piece, angle in _by_direction(common(face, kept), hull, level + draft):
            for corners in _tiles(piece, angle, spacing):
                panels.append(np.column_stack([corners if faces_up else corners[::-1], np.full(4, level)]))
    made = Mesh(np.array(panels), mirrors, size, edges=tuple(sorted(spacing.edges)))
    _check_cover(made, slabs)
    return made


def _check_cover(made: Mesh, slabs: list[Slab]) -> None:
    """A hole or an overlap would give wrong forces, with no other sign."""
    area = np.linalg.norm(area_vectors(made.triangles()), axis=1).sum()
    volume = sum(slab.outline.area * (slab.top - slab.bottom) for slab in slabs)
    error = max(abs(area / _surface_area(slabs) - 1), abs(made.volume / volume - 1))
    if error > 1e-3:
        raise InputError(
            f"The mesh misses this hull's area or volume by {100 * error:.1f} %. "
            "Edges that almost meet can cause it: change a dimension by a centimetre."
        )


def _wet(slabs: tuple[Slab, ...], draft: float) -> list[Slab]:
    return [Slab(s.outline, s.bottom - draft, min(s.top - draft, 0.0)) for s in slabs if s.bottom < draft - _TINY]


def _level_faces(slabs: list[Slab]) -> Iterator[tuple[Any, float, bool]]:
    """What each slab's bottom and top show to the water, and whether it faces up."""
    nothing = shapely.Polygon()
    for slab in slabs:
        below = next((other.outline for other in slabs if other.top == slab.bottom), nothing)
        yield without(slab.outline, below), slab.bottom, False
        if slab.top < 0:
            above = next((other.outline for other in slabs if other.bottom == slab.top), nothing)
            yield without(slab.outline, above), slab.top, True


def _walls(slab: Slab, kept: Any, spacing: _Spacing) -> Iterator[Array]:
    is_under, size = slab.top < 0, spacing.size
    height = spacing.under_water(slab.top - slab.bottom) if is_under else size
    levels = spacing.divided(slab.bottom, slab.top, height, least=2)
    if not is_under:
        levels = np.insert(levels, -1, levels[-2] * 0.4)  # the waves' pressure changes fastest up here
    for ring in rings(common(slab.outline, kept)):
        on_mirror = np.abs(ring - kept.bounds[:2]) < _TINY
        for (start, end), (from_mirror, to_mirror) in zip(pairwise(ring), pairwise(on_mirror), strict=True):
            length = math.dist(start, end)
            if length > _TINY and not (from_mirror & to_mirror).any():
                step = spacing.under_water(length, (from_mirror | to_mirror).any()) if is_under else size
                feet = start + np.outer(spacing.divided(0, length, step) / length, end - start)
                for (left, right), (low, high) in product(pairwise(feet), pairwise(levels)):
                    yield np.array([[*left, low], [*right, low], [*right, high], [*left, high]])


def _by_direction(face: Any, hull: Hull, level: float) -> Iterator[tuple[Any, float]]:
    """Pieces of a level face, each with the direction of its grid: a skewed box has its own."""
    boxes = [m for m in hull.members if not m.is_round and min(abs(m.bottom - level), abs(m.top - level)) < _TINY]
    skewed = [box for box in boxes if abs(math.sin(2 * box.angle)) > _TINY]
    square = joined(box.outline() for box in boxes if box not in skewed)
    for box in skewed:
        own = without(box.outline(), square)
        yield common(face, own), box.angle
        face = without(face, own)
    yield face, 0.0


def _grid_lines(face: Any, axis: int, spacing: _Spacing) -> Array:
    """Through the long edges that lie along the other axis, and evenly between them."""
    fixed = list(face.bounds[axis::2])
    for ring in rings(face):
        steps = np.abs(np.diff(ring, axis=0))
        for place in ring[:-1][(steps[:, axis] < _TINY) & (steps[:, 1 - axis] > 0.9 * spacing.size), axis]:
            if min(abs(place - other) for other in fixed) > 1e-3:
                fixed.append(place)
    spans = [(low, high, spacing.under_water(high - low, abs(low) < _TINY)) for low, high in pairwise(sorted(fixed))]
    return np.unique(np.concatenate([spacing.divided(*span) for span in spans]))


def _tiles(face: Any, angle: float, spacing: _Spacing) -> Iterator[Array]:
    """Anticlockwise quadrilaterals and triangles that cover the face."""
    turn = np.array([[math.cos(angle), math.sin(angle)], [-math.sin(angle), math.cos(angle)]])
    for polygon in polygons(turned(face, -angle)):
        xs, ys = (_grid_lines(polygon, axis, spacing) for axis in (0, 1))
        cells = shapely.box(xs[:-1, None], ys[:-1], xs[1:, None], ys[1:]).ravel()
        for piece in polygons(shapely.simplify(shapely.intersection(cells, polygon, grid_size=GRID), _TINY)):
            is_convex = piece.convex_hull.area < piece.area * (1 + 1e-6)
            for part in [piece] if is_convex else polygons(shapely.constrained_delaunay_triangles(piece)):
                for corners in _fan(next(rings(part)), 1e-4 * spacing.size):
                    yield corners @ turn


def _fan(ring: Array, least: float) -> Iterator[Array]:
    """Quadrilaterals over a convex ring. An edge or a panel of next to no size would break the solver."""
    corners = ring[1:][np.linalg.norm(np.diff(ring, axis=0), axis=1) > least]
    last = len(corners) - 1
    for i in range(1, last, 2):
        panel = corners[[0, i, i + 1, min(i + 2, last)]]
        if shapely.Polygon(panel).area > 1000 * least**2:
            yield panel
