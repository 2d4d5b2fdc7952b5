"""Pontoons and columns: the steel that their pressure needs, and what a global load adds to it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from xlsemi.physics.structure.framework import Sized
from xlsemi.physics.structure.scantlings import HEAD_OVER_DECK, added_steel, bulkhead, shell, smooth_max

_GAUSS_POINTS = (0.5 - math.sqrt(1 / 12), 0.5 + math.sqrt(1 / 12))


@dataclass(frozen=True)
class Pontoon:
    """A box on the keel."""

    name: str
    count: int
    length: float
    breadth: float
    height: float
    tanks_across: int
    bulkheads: float
    """The count of those that lie across it."""

    @property
    def girth(self) -> float:
        return 2 * (self.breadth + self.height)

    @property
    def section(self) -> float:
        return self.breadth * self.height

    @property
    def modulus(self) -> float:
        """Its section modulus for bending up and down, over the thickness of its plating."""
        return self.section + self.height**2 / 3

    def sized(self, deck_level: float, needed: Sequence[float]) -> Sized:
        """Return its steel. `needed` is the thickness that the global loads need in each load case."""
        head = deck_level + HEAD_OVER_DECK - self.height / 2
        plating = shell(head, smooth_max(self.breadth / self.tanks_across, self.height))
        shell_area = self.girth * self.length
        wall_area = (self.tanks_across - 1) * self.height * self.length + self.bulkheads * self.section
        return Sized(
            self.name,
            "pontoon",
            self.count,
            shell=shell_area * plating.mass,
            bulkheads=wall_area * bulkhead(head, self.height).mass,
            added=added_steel(max(needed), plating.along, shell_area),
            centre=self.height / 2,
            plate=plating.plate,
            needed=tuple(needed),
        )


@dataclass(frozen=True)
class Column:
    """From its foot up to the deck. One whose foot is the keel has a bottom."""

    name: str
    count: int
    length: float
    breadth: float
    corner_radius: float
    """Half the breadth, if it is round."""
    foot: float
    flat_spacing: float
    splits: int
    outer_void: float = 0.0

    @property
    def girth(self) -> float:
        return 2 * (self.length + self.breadth) - (8 - 2 * math.pi) * self.corner_radius

    @property
    def section(self) -> float:
        return self.length * self.breadth - (4 - math.pi) * self.corner_radius**2

    @property
    def moduli(self) -> tuple[float, float]:
        """Its section moduli about x and about y, over the thickness of its plating.

        They are exact for a rectangle and for a circle, and lie between the two for rounded corners.
        """
        roundness = 2 * self.corner_radius / min(self.length, self.breadth)
        about_x, about_y = (self.section + (1 - roundness) * side**2 / 3 for side in (self.breadth, self.length))
        return about_x, about_y

    @property
    def girder_span(self) -> float:
        return (self.length + self.breadth) / 4

    @property
    def wall_length(self) -> float:
        """Of the bulkheads in a section. The first runs along x. With an outer void, they divide only that."""
        core_length, core_breadth = (side - 2 * self.outer_void for side in (self.length, self.breadth))
        if self.outer_void and min(core_length, core_breadth) > 0:
            core = self.girth * (core_length + core_breadth) / (self.length + self.breadth)
            return core + {1: 0, 2: 2, 4: 4}[self.splits] * self.outer_void
        return {1: 0.0, 2: self.length, 4: self.length + self.breadth}[self.splits]

    def sized(self, deck_level: float, needed: Sequence[float]) -> Sized:
        """Return its steel. `needed` is the thickness that the global loads need in each load case."""
        height, span = deck_level - self.foot, self.girder_span
        inner_area = height * (self.wall_length + self.section / self.flat_spacing)
        outer = inner = moment = 0.0
        for share in _GAUSS_POINTS:
            head = HEAD_OVER_DECK + share * height
            own_outer = height * self.girth * shell(head, span).mass / 2
            own_inner = inner_area * bulkhead(head, span).mass / 2
            outer, inner = outer + own_outer, inner + own_inner
            moment += (own_outer + own_inner) * (deck_level - share * height)
        if not self.foot:
            outer += self.section * shell(deck_level + HEAD_OVER_DECK, self.breadth / 2).mass

        # The bending is greatest at the two ends, so only half of the shell is thickened.
        halfway = shell(HEAD_OVER_DECK + height / 2, span)
        added = added_steel(max(needed), halfway.along, height * self.girth / 2)
        moment += added * (deck_level - height / 2)
        centre = moment / (outer + inner + added)
        return Sized(self.name, "column", self.count, outer, inner, added, centre, halfway.plate, tuple(needed))
