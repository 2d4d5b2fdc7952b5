"""The bulkheads and flats that a list of box-shaped compartments has inside a hull."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import shapely

from xlsemi.physics.geometry.hull import Hull
from xlsemi.physics.statics.compartments import Box

_INSIDE = 0.05
"""A face of a box that is closer than this to the shell is the shell."""


class Wall(NamedTuple):
    area: float
    height: float
    """Of its centre above the keel."""


def walls_of(hull: Hull, boxes: Sequence[Box], bottom: float, top: float) -> list[Wall]:
    """Return the faces of the boxes that lie inside the hull between two levels. One that two share counts once."""
    faces: dict[tuple[int, float], list[Any]] = defaultdict(list)
    for box in boxes:
        spans = [box[0:2], box[2:4], box[4:6]]
        for axis, ends in enumerate(spans):
            first, second = (span for other, span in enumerate(spans) if other != axis)
            for place in ends:
                faces[axis, round(place, 3)].append(shapely.box(first[0], second[0], first[1], second[1]))

    walls = []
    for (axis, place), rectangles in faces.items():
        joined = shapely.union_all(rectangles)
        if axis < 2:
            pieces = (joined.intersection(cut) for cut in _upright_cuts(hull, axis, place, bottom, top))
            walls += [Wall(piece.area, piece.centroid.y) for piece in pieces if piece.area]
        elif bottom <= place < top - _INSIDE:
            inside = hull.section(place - _INSIDE).intersection(hull.section(place + _INSIDE))
            walls.append(Wall(joined.intersection(inside).area, place))
    return walls


def _upright_cuts(hull: Hull, axis: int, place: float, bottom: float, top: float) -> Iterator[Any]:
    """Yield the rectangles in which a plane square to x (axis 0) or y (axis 1) cuts the hull, between two levels."""
    left, front, right, back = hull.plan_bounds
    ends = [(place, front), (place, back)] if axis == 0 else [(left, place), (right, place)]
    for slab in hull.slabs:
        low, high = max(slab.bottom, bottom), min(slab.top, top)
        inside = slab.outline.buffer(-_INSIDE, join_style="mitre")
        for line in shapely.get_parts(inside.intersection(shapely.LineString(ends))):
            if line.length and low < high:
                start, end = line.bounds[1 - axis :: 2]
                yield shapely.box(start - _INSIDE, low, end + _INSIDE, high)
