"""A hull as one solid: the union of upright members and tubes. The members also make a stack of slabs."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np
import shapely
from shapely import affinity

from xlsemi.physics.arrays import Array
from xlsemi.physics.geometry.outlines import FINE, Member, Part, Tube
from xlsemi.physics.geometry.plans import joined, without
from xlsemi.physics.geometry.surface import Surface


@dataclass(frozen=True)
class Slab:
    outline: Any
    bottom: float
    top: float


@dataclass(frozen=True)
class Hull:
    members: tuple[Member, ...]
    tubes: tuple[Tube, ...] = ()
    _surfaces: dict[int, Surface] = field(default_factory=dict, init=False, compare=False, repr=False)
    _planes: dict[int, list[Array]] = field(default_factory=dict, init=False, compare=False, repr=False)

    @property
    def parts(self) -> tuple[Part, ...]:
        return (*self.members, *self.tubes)

    def surface(self, sides: int = FINE) -> Surface:
        """With `sides` sides to each quarter circle."""
        if not self.tubes and not any(member.is_round or member.corner_radius for member in self.members):
            sides = FINE
        if sides not in self._surfaces:
            self._surfaces[sides] = Surface.of(self.planes(sides))
        return self._surfaces[sides]

    def planes(self, sides: int) -> list[Array]:
        """Of each part."""
        if sides not in self._planes:
            self._planes[sides] = [part.planes(sides) for part in self.parts]
        return self._planes[sides]

    def planes_near(self, box: Sequence[float], sides: int) -> list[Array]:
        """Of the parts that may reach into a box, given by the least and the greatest x, y and z."""
        low, high = self._part_bounds
        planes = self.planes(sides)
        return [planes[i] for i in np.flatnonzero(((low < box[1::2]) & (high > box[::2])).all(axis=1))]

    @cached_property
    def _part_bounds(self) -> tuple[Array, Array]:
        boxes = np.array([part.extent() for part in self.parts])
        return boxes[:, 0] - 0.1, boxes[:, 1] + 0.1

    @cached_property
    def without_tubes(self) -> "Hull":
        return Hull(self.members) if self.tubes else self

    def stacked(self, sides: int) -> tuple[Slab, ...]:
        """The members as slabs. Overlaps count once, and a level at which nothing changes makes no new slab."""
        outlines = [member.outline(sides) for member in self.members]
        levels = sorted({level for member in self.members for level in (member.bottom, member.top)})
        slabs: list[Slab] = []
        for bottom, top in pairwise(levels):
            present = [x for x, m in zip(outlines, self.members, strict=True) if m.bottom <= bottom and top <= m.top]
            if not present:
                continue
            outline = joined(present).simplify(1e-8)
            if slabs and slabs[-1].top == bottom and _are_same(outline, slabs[-1].outline):
                bottom = slabs.pop().bottom
            slabs.append(Slab(outline, bottom, top))
        return tuple(slabs)

    @cached_property
    def slabs(self) -> tuple[Slab, ...]:
        return self.stacked(FINE)

    def section(self, level: float) -> Any:
        """Of the members, just above a level."""
        return next((x.outline for x in self.slabs if x.bottom <= level < x.top), shapely.MultiPolygon())

    @cached_property
    def top(self) -> float:
        return max(member.top for member in self.members)

    @cached_property
    def plan_bounds(self) -> tuple[float, float, float, float]:
        """The least x and y, then the greatest."""
        left, front, right, back = shapely.total_bounds([member.outline() for member in self.members]).tolist()
        return left, front, right, back

    def moved(self, x: float, y: float) -> "Hull":
        """The members alone."""
        return Hull(
            tuple(
                replace(m, x=m.x + x, y=m.y + y, cut_to=tuple((i + x, j + y) for i, j in m.cut_to))
                for m in self.members
            )
        )

    def is_mirrored(self, axis: int) -> bool:
        """Whether the members stay the same when x (axis 0) or y (axis 1) changes sign."""
        flip = (-1, 1) if axis == 0 else (1, -1)
        return all(_are_same(x.outline, affinity.scale(x.outline, *flip, origin=(0, 0)), 5e-7) for x in self.slabs)


def _are_same(one: Any, other: Any, share: float = 1e-9) -> bool:
    return bool(abs(one.area - other.area) < share * one.area and without(one, other).area < share * one.area)
