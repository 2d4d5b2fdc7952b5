"""Tubes between the two sides of a hull."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from xlsemi.physics.geometry.outlines import Tube
from xlsemi.physics.structure.framework import Sized
from xlsemi.physics.structure.scantlings import STEEL_DENSITY

_DIAMETER_OVER_WALL = 60.0
_FOR_RINGS_AND_ENDS = 1.25
# Rankine's allowance for buckling, for an effective length of 0.7. It multiplies (length/diameter)².
_BUCKLING = 3.5e-5 * _DIAMETER_OVER_WALL / math.pi


@dataclass(frozen=True)
class Braces:
    count: int
    length: float
    height: float
    """Of their axes above the keel."""
    widest: float
    """The greatest diameter that they may have."""
    diameter: float | None = None
    """None if the load is to set it."""

    def sized(self, stocky_areas: Sequence[float]) -> Sized:
        """Return their steel, from the area that all together would need in each load case if they could not buckle."""
        diameter = self.diameter or min(self._usual_diameter(max(stocky_areas)), self.widest)
        allowance = 1 + _BUCKLING * (self.length / diameter) ** 2
        walls = tuple(1000 * area * allowance / (self.count * math.pi * diameter) for area in stocky_areas)
        mass = _tube_mass(diameter, max(walls), self.length)
        is_limited = diameter >= self.widest
        return Sized(
            "Braces", "brace", self.count, mass, 0.0, 0.0, self.height, max(walls), walls, diameter, is_limited
        )

    def _usual_diameter(self, stocky_area: float) -> float:
        """Return the diameter at which the wall that is needed is a sixtieth of it."""
        for_buckling = _BUCKLING * math.pi / _DIAMETER_OVER_WALL * self.count * self.length**2 * stocky_area
        area = stocky_area / 2 + math.sqrt(stocky_area**2 / 4 + for_buckling)
        return math.sqrt(_DIAMETER_OVER_WALL * area / (self.count * math.pi))


def unloaded_tubes(tubes: Sequence[Tube]) -> Sized:
    """Return the steel of tubes that are given no share of the global loads. A wall is a sixtieth of a diameter."""
    walls = [1000 * tube.diameter / _DIAMETER_OVER_WALL for tube in tubes]
    masses = [_tube_mass(tube.diameter, wall, tube.length) for tube, wall in zip(tubes, walls, strict=True)]
    moment = sum(mass * (tube.start[2] + tube.end[2]) / 2 for mass, tube in zip(masses, tubes, strict=True))
    each, centre = sum(masses) / len(tubes), moment / sum(masses)
    return Sized("Other tubes", "brace", len(tubes), each, 0.0, 0.0, centre, max(walls), ())


def _tube_mass(diameter: float, wall: float, length: float) -> float:
    return _FOR_RINGS_AND_ENDS * STEEL_DENSITY * math.pi * diameter * wall / 1000 * length
