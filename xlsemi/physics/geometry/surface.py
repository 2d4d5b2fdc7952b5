"""The outside of a union of convex parts, as triangles. It does not depend on how the solid was cut into parts.

Each face counts whole, and what other parts cover of it is taken off again by triangles of negative weight.
So the count of triangles grows only as the count of parts does.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from xlsemi.physics.arrays import Array
from xlsemi.physics.compiled import compiled

DECIMALS = 10
"""Of a corner's coordinates, so that a flat is exactly level."""
_TOUCHING, _PARALLEL, _LEAST_AREA, _ROUNDING, _FAR = 1e-7, 1e-9, 1e-11, 1e-11, 4000.0

Plane = tuple[float, float, float, float]
"""An outward normal n and an offset d. Inside, n · point ≤ d."""


@dataclass(frozen=True)
class Surface:
    triangles: Array
    """Triangles × corners × (x, y, z), anticlockwise from outside."""
    weights: Array
    owners: Array
    """The place of each triangle's part."""

    @classmethod
    def of(cls, parts: Sequence[Array], solidities: Sequence[float] | None = None, shelter: float = 0.0) -> "Surface":
        """Each part is given by its planes. Where faces coincide, that of the earlier part counts.

        A part's faces weigh its solidity. Across a gap narrower than `shelter`, parallel faces
        cover each other in part, so that nothing jumps when two parts come to touch.
        """
        starts = np.cumsum([0, *map(len, parts)])
        solid = np.ones(len(parts)) if solidities is None else np.array(solidities, dtype=float)
        rows = _outside(np.concatenate(parts), starts, solid, float(shelter))
        return cls(rows[:, :9].round(DECIMALS).reshape(-1, 3, 3), rows[:, 9].copy(), rows[:, 10].astype(int))

    def less(self, other: "Surface", share: float) -> "Surface":
        """The solid without a share of another that lies within it."""
        weights, owners = np.concatenate([self.weights, -share * other.weights]), np.append(self.owners, other.owners)
        return Surface(np.concatenate([self.triangles, other.triangles]), weights, owners)


@compiled
def _plane(planes: Array, place: int) -> Plane:
    """Return a row as a tuple, which compiled code handles much faster than a view of the array."""
    return planes[place, 0], planes[place, 1], planes[place, 2], planes[place, 3]


@compiled
def _height(plane: Plane, polygon: Array, corner: int) -> float:
    return plane[0] * polygon[corner, 0] + plane[1] * polygon[corner, 1] + plane[2] * polygon[corner, 2] - plane[3]


@compiled
def _highest(polygon: Array, plane: Plane) -> float:
    """Return how far the polygon reaches out of a plane. It is negative if all of it lies inside."""
    highest = -np.inf
    for corner in range(len(polygon)):
        highest = max(highest, _height(plane, polygon, corner))
    return highest


@compiled
def _reversed(plane: Plane) -> Plane:
    return -plane[0], -plane[1], -plane[2], -plane[3]


@compiled
def _clipped(polygon: Array, plane: Plane) -> Array:
    """Return what lies inside a plane."""
    kept, size = np.empty((2 * len(polygon), 3)), 0
    for i in range(len(polygon)):
        low, high = _height(plane, polygon, i - 1), _height(plane, polygon, i)
        if low * high < 0:
            for k in range(3):
                kept[size, k] = polygon[i - 1, k] + low / (low - high) * (polygon[i, k] - polygon[i - 1, k])
            size += 1
        if high <= 0:
            for k in range(3):
                kept[size, k] = polygon[i, k]
            size += 1
    return kept[:size]


@compiled
def _fan_area(polygon: Array, i: int, plane: Plane) -> float:
    """Return the area of the triangle from the first corner to the side that begins at corner i."""
    x, y, z = polygon[0, 0], polygon[0, 1], polygon[0, 2]
    p = polygon[i, 0] - x, polygon[i, 1] - y, polygon[i, 2] - z
    q = polygon[i + 1, 0] - x, polygon[i + 1, 1] - y, polygon[i + 1, 2] - z
    normal = p[1] * q[2] - p[2] * q[1], p[2] * q[0] - p[0] * q[2], p[0] * q[1] - p[1] * q[0]
    return (plane[0] * normal[0] + plane[1] * normal[1] + plane[2] * normal[2]) / 2


@compiled
def _area(polygon: Array, plane: Plane) -> float:
    area = 0.0
    for i in range(1, len(polygon) - 1):
        area += _fan_area(polygon, i, plane)
    return area


@compiled
def _alignment(one: Plane, other: Plane) -> int:
    """1 if two planes face the same way, -1 if they face opposite ways, and otherwise 0."""
    for sign in (1, -1):
        if abs(one[0] - sign * other[0]) + abs(one[1] - sign * other[1]) + abs(one[2] - sign * other[2]) < _PARALLEL:
            return sign
    return 0


@compiled
def _face(planes: Array, own: int) -> Array:
    """A large square in one of a part's planes, cut by the others. A part with no thickness has no faces."""
    plane = _plane(planes, own)
    x, y, z = plane[0], plane[1], plane[2]
    level = (x * x + y * y) ** 0.5
    cos, sin = (x / level, y / level) if level > 1e-6 else (1.0, 0.0)
    polygon = np.empty((4, 3))
    for i in range(4):
        across, up = _FAR * (1 - 2 * (i == 1 or i == 2)), _FAR * (1 - 2 * (i > 1))
        polygon[i, 0] = x * plane[3] - across * sin - up * z * cos
        polygon[i, 1] = y * plane[3] + across * cos - up * z * sin
        polygon[i, 2] = z * plane[3] + up * level
    for step in range(-2, len(planes)):
        other = step if step >= 0 else (own + 2 * step + 3) % len(planes)  # its neighbours first, as they cut the most
        cutting = _plane(planes, other)
        alignment = _alignment(plane, cutting)
        room = cutting[3] - alignment * plane[3]
        if alignment == 0:
            if _highest(polygon, cutting) > _ROUNDING:
                polygon = _clipped(polygon, cutting)
        elif room < (_TOUCHING if alignment < 0 or other < own else -_TOUCHING):
            return polygon[:0]
    return polygon


@compiled
def _gap(plane: Plane, planes: Array, comes_first: bool) -> float:
    """From a face, outward to a part. Infinite if the part lies behind it."""
    gap = 0.0
    for k in range(len(planes)):
        alignment = _alignment(plane, _plane(planes, k))
        room = planes[k, 3] - alignment * plane[3]
        if alignment > 0 and room < (-_TOUCHING if comes_first else _TOUCHING):
            return np.inf
        if alignment < 0 and room < -_TOUCHING:
            gap = max(gap, -room)
    return gap


@compiled
def _seen_across(plane: Plane, other: Plane, gap: float) -> Plane:
    """Return another plane, moved back across a gap toward a face."""
    return (
        other[0],
        other[1],
        other[2],
        other[3] - gap * (plane[0] * other[0] + plane[1] * other[1] + plane[2] * other[2]),
    )


@compiled
def _covered(polygon: Array, plane: Plane, planes: Array, gap: float, rest: list[Array] | None) -> Array:
    """Return the piece of a polygon that a part covers. The other pieces are added to `rest`, if there is one."""
    for k in range(len(planes)):
        cutting = _seen_across(plane, _plane(planes, k), gap)
        if _alignment(plane, cutting) == 0 and _highest(polygon, _reversed(cutting)) <= 0:
            if rest is not None:
                rest.append(polygon)
            return polygon[:0]
    for k in range(len(planes)):
        cutting = _seen_across(plane, _plane(planes, k), gap)
        if _alignment(plane, cutting) == 0 and _highest(polygon, cutting) > _ROUNDING:
            if rest is not None:
                outside = _clipped(polygon, _reversed(cutting))
                if _area(outside, plane) > _LEAST_AREA:
                    rest.append(outside)
            polygon = _clipped(polygon, cutting)
    return polygon


@compiled
def _add(rows: list[float], polygon: Array, plane: Plane, weight: float, owner: int) -> None:
    for i in range(1, len(polygon) - 1):
        if _fan_area(polygon, i, plane) > _LEAST_AREA:
            for corner in (0, i, i + 1):
                for k in range(3):
                    rows.append(polygon[corner, k])
            rows.append(weight)
            rows.append(float(owner))


@compiled
def _are_apart(bounds: Array, polygon: Array, reach: float) -> bool:
    for k in range(3):
        below = above = True
        for i in range(len(polygon)):
            below = below and polygon[i, k] < bounds[0, k] - reach
            above = above and polygon[i, k] > bounds[1, k] + reach
        if below or above:
            return True
    return False


@compiled
def _outside(planes: Array, starts: Array, solidities: Array, shelter: float) -> Array:
    """A row for each triangle: its nine coordinates, its weight and its part."""
    count, reach = len(starts) - 1, shelter + 2 * _TOUCHING
    faces, bounds = [planes][:0], np.empty((count, 2, 3))  # Numba needs a list's type before its first element
    for part in range(count):
        for k in range(3):
            bounds[part, 0, k], bounds[part, 1, k] = np.inf, -np.inf
        volume, first = 0.0, len(faces)
        for own in range(starts[part + 1] - starts[part]):
            faces.append(_face(planes[starts[part] : starts[part + 1]], own))
            volume += _area(faces[-1], _plane(planes, first + own)) * planes[first + own, 3] / 3
        for place in range(first, len(faces)):
            if volume < 1e-6:  # a sliver must cover nothing
                faces[place] = faces[place][:0]
            for i in range(len(faces[place])):
                for k in range(3):
                    bounds[part, 0, k] = min(bounds[part, 0, k], faces[place][i, k])
                    bounds[part, 1, k] = max(bounds[part, 1, k], faces[place][i, k])

    rows, gaps, cover = [0.0][:0], np.empty(count), np.empty(count)
    for part in range(count):
        for place in range(starts[part], starts[part + 1]):
            face, plane, solidity = faces[place], _plane(planes, place), solidities[part]
            for other in range(count):
                cover[other] = 0.0
                if other != part and not _are_apart(bounds[other], face, reach):
                    gaps[other] = _gap(plane, planes[starts[other] : starts[other + 1]], other < part)
                    cover[other] = min(solidities[other] * (1 - gaps[other] / max(shelter, _TOUCHING)), solidity)
            mark, hidden, earlier = len(rows), 0.0, [0][:0]
            _add(rows, face, plane, solidity, part)
            while True:  # from the part that covers the most thickly
                other = 0
                for each in range(count):
                    other = each if cover[each] > cover[other] else other
                thickness, cover[other] = cover[other], 0.0
                if thickness <= 0:
                    break
                pieces = [_covered(face, plane, planes[starts[other] : starts[other + 1]], gaps[other], None)]
                if _area(pieces[0], plane) <= _LEAST_AREA:
                    continue
                for before in earlier:
                    rest = [face][:0]
                    for piece in pieces:
                        if _are_apart(bounds[before], piece, reach):
                            rest.append(piece)
                        else:
                            _covered(piece, plane, planes[starts[before] : starts[before + 1]], gaps[before], rest)
                    pieces = rest
                for piece in pieces:
                    _add(rows, piece, plane, -thickness, part)
                    hidden += thickness * _area(piece, plane)
                earlier.append(other)
            if hidden > solidity * _area(face, plane) * (1 - 1e-12):
                while len(rows) > mark:
                    rows.pop()
    return np.array(rows).reshape(-1, 11)
