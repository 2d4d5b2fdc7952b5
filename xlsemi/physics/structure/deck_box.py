"""A deck box that spans both ways on its columns. The method is our own, and no published weight confirms it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from xlsemi.physics.structure.framework import Sized
from xlsemi.physics.structure.scantlings import GLOBAL_STRESS, added_steel, panel, plate_needed, smooth_min

_WALL_SPACING = 10.0
_OUTER_DECK = panel(65.0, _WALL_SPACING, GLOBAL_STRESS, 12.0)
_TWEEN_DECK = panel(20.0, _WALL_SPACING, 0.0, 8.0)
_WALL_PLATE = 8.0
_HEAVE_ACCELERATION = 0.15  # of gravity


class DeckLoad(NamedTuple):
    """What a deck box carries in one load case."""

    weight: float
    """With its own."""
    wave_moment: float = 0.0
    """From the split force, across the hull."""
    connecting_moment: float = 0.0


@dataclass(frozen=True)
class DeckBox:
    """It has three decks, and walls every 10 m both ways."""

    length: float
    breadth: float
    height: float
    level: float
    column_spacing: float
    pontoon_spacing: float
    columns_per_side: int

    @property
    def area(self) -> float:
        return self.length * self.breadth

    def sized(self, loads: Sequence[DeckLoad]) -> Sized:
        """Return its steel. It carries its whole sagging, as if the braces were lost."""
        walls = self.height * (2 * self.area / _WALL_SPACING + self.length + self.breadth)
        local = self.area * (2 * _OUTER_DECK.mass + _TWEEN_DECK.mass)
        local += walls * panel(65.0, self.height / 2, 0.0, _WALL_PLATE).mass

        along, across = self.column_spacing, self.pontoon_spacing
        lengthwise = [load._replace(wave_moment=0.0) for load in loads]
        added_along, flanges_along = self._girder(along, across, self.columns_per_side - 1, lengthwise)
        added_across, flanges_across = self._girder(across, along, 1, loads)
        needed = tuple(map(max, flanges_along, flanges_across))
        centre = self.level + self.height / 2
        return Sized("Deck box", "deck", 1, local, 0.0, added_along + added_across, centre, _OUTER_DECK.plate, needed)

    def _girder(
        self, span: float, other_span: float, bays: int, loads: Sequence[DeckLoad]
    ) -> tuple[float, list[float]]:
        """Return the steel that is added for spanning one way, and the thickness that each load needs of a flange."""
        effective_breadth = 20 + smooth_min(span, other_span) / 2
        modulus = self.height * effective_breadth
        flanges, webs = [], []
        for load in loads:
            moment = load.weight * span / (8 * bays**2)
            wave_moment = _HEAVE_ACCELERATION * moment + load.wave_moment
            flanges.append(plate_needed(moment / modulus, wave_moment / modulus))
            shear = load.weight / (2 * bays)
            wave_shear = _HEAVE_ACCELERATION * shear + load.connecting_moment / other_span
            webs.append(math.sqrt(3) * plate_needed(shear / self.height, wave_shear / self.height))

        # The webs are all the walls within the effective breadth, taken together.
        walls = _WALL_PLATE * effective_breadth / _WALL_SPACING
        added = added_steel(max(flanges), _OUTER_DECK.along, 2 / 3 * 2 * effective_breadth * span)
        return added + added_steel(max(webs), walls, self.height * span / 2), flanges
