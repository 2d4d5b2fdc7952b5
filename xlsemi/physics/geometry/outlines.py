"""The convex parts of a hull. A curved outline becomes a polygon of exactly its area, however few its sides."""

import math
from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np
from shapely import Polygon

from xlsemi.physics.arrays import Array
from xlsemi.physics.compiled import compiled
from xlsemi.physics.geometry.plans import common

FINE = 12
"""Sides to a quarter circle for hydrostatics: the moments of a circle are then right to 1e-6."""

Point = tuple[float, float, float]
_QUADRANTS = np.array([[1.0, 1.0], [-1.0, 1.0], [-1.0, -1.0], [1.0, -1.0]])


@cache
def _quarter_arc(sides: int) -> Array:
    """From (1, 0) to (0, 1), with the points between pushed out to make up the area."""
    sides = max(sides, 2)
    angles = np.linspace(0, math.pi / 2, sides + 1)
    wanted = math.pi / 2 / math.sin(angles[1])  # = 2 push + (sides - 2) push²
    push = wanted / 2 if sides == 2 else (math.sqrt(1 + (sides - 2) * wanted) - 1) / (sides - 2)
    radii = np.array([1, *[push] * (sides - 1), 1])
    return np.column_stack([radii * np.cos(angles), radii * np.sin(angles)])


@cache
def _unit_circle(sides: int) -> Array:
    """Of unit diameter, with flats on the axes, so that it stays inside a square of the same width."""
    count = 4 * sides
    radius = math.sqrt(2 * math.pi / (count * math.sin(2 * math.pi / count))) / 2
    angles = (np.arange(count) + 0.5) * 2 * math.pi / count
    return radius * np.column_stack([np.cos(angles), np.sin(angles)])


@lru_cache(maxsize=256)
def rectangle(length: float, breadth: float, radius: float = 0.0, sides: int = FINE) -> Array:
    """Return its corners, anticlockwise. A hull has many alike, so the array is shared and must not be changed."""
    if not radius:
        return _QUADRANTS * (length / 2, breadth / 2)
    corner = radius * _quarter_arc(sides) + np.array([length / 2 - radius, breadth / 2 - radius])
    points = np.vstack([corner, corner[::-1] * [-1, 1], -corner, corner[::-1] * [1, -1]])
    return points[np.abs(points - np.roll(points, 1, axis=0)).sum(axis=1) > 1e-6]


@compiled
def _prism_planes(corners: Array, bottom: float, top: float) -> Array:
    """Rows of an outward normal n and an offset d. Inside, n · point ≤ d."""
    planes = np.zeros((len(corners) + 2, 4))
    planes[0, 2], planes[0, 3], planes[1, 2], planes[1, 3] = -1.0, -bottom, 1.0, top
    for i in range(len(corners)):
        x, y = corners[i, 0], corners[i, 1]
        along_x, along_y = corners[(i + 1) % len(corners), 0] - x, corners[(i + 1) % len(corners), 1] - y
        length = math.hypot(along_x, along_y)
        planes[i + 2, 0], planes[i + 2, 1] = along_y / length, -along_x / length
        planes[i + 2, 3] = planes[i + 2, 0] * x + planes[i + 2, 1] * y
    return planes


@dataclass(frozen=True)
class Member:
    """An upright convex prism: a pontoon, a column, a deck box. Members may overlap."""

    x: float
    y: float
    length: float
    breadth: float
    bottom: float
    top: float
    is_round: bool = False
    """A cylinder, whose diameter is the breadth."""
    corner_radius: float = 0.0
    angle: float = 0.0
    """From the x axis to the member's length, anticlockwise."""
    cut_to: tuple[tuple[float, float], ...] = ()
    """The corners of a convex plan, anticlockwise, outside which the member is cut away."""

    @classmethod
    def between(cls, left: float, right: float, front: float, back: float, bottom: float, top: float) -> "Member":
        return cls((left + right) / 2, (front + back) / 2, right - left, back - front, bottom, top)

    def corners(self, sides: int = FINE) -> Array:
        """Before any cut."""
        if self.is_round:
            return self.breadth * _unit_circle(sides) + (self.x, self.y)
        corners = rectangle(self.length, self.breadth, self.corner_radius, sides)
        if self.angle:
            cos, sin = math.cos(self.angle), math.sin(self.angle)
            corners = corners @ np.array([[cos, sin], [-sin, cos]])
        return corners + np.array([self.x, self.y])

    def vertices(self, sides: int = FINE) -> Array:
        corners = self.corners(sides)
        return np.column_stack([np.tile(corners, (2, 1)), np.repeat([self.bottom, self.top], len(corners))])

    def extent(self) -> tuple[Point, Point]:
        """The corners of a box that holds it."""
        cos, sin = (1.0, 0.0) if self.is_round else (abs(math.cos(self.angle)), abs(math.sin(self.angle)))
        length = self.breadth if self.is_round else self.length
        x, y = (length * cos + self.breadth * sin) / 2, (length * sin + self.breadth * cos) / 2
        return (self.x - x, self.y - y, self.bottom), (self.x + x, self.y + y, self.top)

    def outline(self, sides: int = FINE) -> Polygon:
        shape = Polygon(self.corners(sides))
        return common(shape, Polygon(self.cut_to)).convex_hull if self.cut_to else shape

    def planes(self, sides: int = FINE) -> Array:
        planes = _prism_planes(self.corners(sides), float(self.bottom), float(self.top))
        return np.vstack([planes, _prism_planes(np.array(self.cut_to), 0.0, 0.0)[2:]]) if self.cut_to else planes


@dataclass(frozen=True)
class Tube:
    """A round brace between two points."""

    start: Point
    end: Point
    diameter: float
    is_round = True

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @property
    def direction(self) -> Array:
        return np.subtract(self.end, self.start) / self.length

    def _frame(self) -> Array:
        """Two directions across it, the first level, and then its own."""
        x, y, z = self.direction.tolist()
        level = math.hypot(x, y)
        cos, sin = (x / level, y / level) if level > 1e-9 else (1.0, 0.0)
        return np.array([[-sin, cos, 0.0], [-z * cos, -z * sin, level], [x, y, z]])

    def vertices(self, sides: int = FINE) -> Array:
        ring = self.diameter * _unit_circle(sides) @ self._frame()[:2]
        return np.vstack([ring + self.start, ring + self.end])

    def extent(self) -> tuple[Array, Array]:
        radius = self.diameter / 2
        return np.minimum(self.start, self.end) - radius, np.maximum(self.start, self.end) + radius

    def planes(self, sides: int = FINE) -> Array:
        planes = _prism_planes(self.diameter * _unit_circle(sides), 0.0, self.length)
        planes[:, :3] = planes[:, :3] @ self._frame()
        planes[:, 3] += planes[:, :3] @ self.start
        return planes


Part = Member | Tube


def is_inside(part: Part, points: Array, within: float = 0.0) -> Array:
    planes = part.planes()
    return np.asarray((points @ planes[:, :3].T <= planes[:, 3] + within).all(axis=-1))


def may_overlap(one: Part, other: Part) -> bool:
    """Say whether the boxes round two parts meet. They are a little wider, as a polygon can stand out of its circle."""
    ends = zip(*one.extent(), *other.extent(), strict=True)
    return all(low < other_high + 0.1 and other_low < high + 0.1 for low, high, other_low, other_high in ends)
