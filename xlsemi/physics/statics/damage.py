"""A flooded hull, by the method of lost buoyancy: mass and G stay, and the flooded spaces no longer carry."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from xlsemi.physics.arrays import Array
from xlsemi.physics.compiled import compiled
from xlsemi.physics.geometry.surface import Surface
from xlsemi.physics.statics.clipping import Vector
from xlsemi.physics.statics.curves import (
    GZ,
    HEEL,
    INCLINATION,
    OPEN,
    WEATHERTIGHT,
    WIND,
    Exposure,
    area,
    crossings,
    intercepts,
    read,
    trace,
)
from xlsemi.physics.statics.hydrostatics import hydrostatics_of, level_for, volume_of
from xlsemi.physics.statics.righting import Attitude, Floater, angles_about, at_rest, height_of, inclination

FLOATS, CAPSIZES, SINKS = "floats", "capsizes", "sinks"


class Flooded(NamedTuple):
    surface: Surface
    permeability: float
    liquid: float
    """What it held, as a volume of sea water of the same mass."""

    def liquid_centre(self) -> Vector:
        """Return the centre of the liquid, which is taken to be sea water and to lie in the bottom of the space."""
        filled = self.liquid / self.permeability if self.permeability else self.liquid
        return hydrostatics_of(self.surface, level_for(self.surface, filled)).buoyancy_centre


class Residual(NamedTuple):
    """What is left of the stability in one direction, from the attitude at rest. Angles are in radians."""

    inclination: float
    """At the first intercept. A right angle if the wind is never balanced."""
    opening_height: float
    """Of the lowest unprotected opening, there."""
    weathertight_height: float
    range: float
    """Of heel, from there to the second intercept, or until an unprotected opening goes under."""
    reserve: float
    """The greatest righting moment over the wind's, within the range."""
    area_ratio: float


_LOST = Residual(math.pi / 2, -1.0, -1.0, 0.0, 0.0, 0.0)


@compiled
def _longest_balance(curve: Array, rests_within: float) -> tuple[float, float, float]:
    """Return the places of the two intercepts that are the farthest apart before downflooding, and of that.

    A flooded hull's curve often has a small hump, which the wind carries it over to a balance beyond. Such a later
    balance counts if it lies within an inclination, with every opening dry. Else any wind just as strong as a hump
    would leave no range.
    """
    first, second, flooding = crossings(curve)
    end = second
    while end < flooding:
        start, end = intercepts(curve, math.floor(end) + 1.0)
        if start >= flooding or read(curve, INCLINATION, start) > rests_within or read(curve, WEATHERTIGHT, start) < 0:
            break
        later_range = read(curve, HEEL, min(end, flooding)) - read(curve, HEEL, start)
        if later_range > read(curve, HEEL, second) - read(curve, HEEL, first):
            first, second = start, end
    return first, second, flooding


@compiled
def _residual(curve: Array, span: float, rests_within: float) -> Residual:
    first, second, flooding = _longest_balance(curve, rests_within)
    if first == np.inf:
        return Residual(math.pi / 2, -1.0, -1.0, 0.0, 0.0, 0.0)
    end = max(min(second, flooding, len(curve) - 1.0), first)
    reserve = read(curve, GZ, end) / max(read(curve, WIND, end), 1e-9)
    for i in range(math.ceil(first), math.floor(end) + 1):
        reserve = max(reserve, curve[i, GZ] / max(curve[i, WIND], 1e-9))
    return Residual(
        read(curve, INCLINATION, first),
        read(curve, OPEN, first) if curve[0, OPEN] < np.inf else np.inf,
        read(curve, WEATHERTIGHT, first) if curve[0, WEATHERTIGHT] < np.inf else np.inf,
        min(read(curve, HEEL, min(end, flooding)) - read(curve, HEEL, first), span),
        reserve,
        area(curve, GZ, end) / max(area(curve, WIND, end), 1e-9),
    )


@compiled
def _residuals(floater: Floater, exposure: Exposure, rest: Attitude, axes: Array, span: float) -> Array:
    rows = np.empty((len(axes), 6))
    for i in range(len(axes)):
        heel = angles_about(axes[i], rest.frame[2])[0]
        found = _residual(trace(floater, exposure, rest, axes[i], heel, 0.0, span), span, exposure.rests_within)
        rows[i] = found[0], found[1], found[2], found[3], found[4], found[5]
    return rows


@dataclass(frozen=True)
class Damaged:
    floater: Floater
    capacity: float
    """The most that it can displace."""

    @classmethod
    def of(cls, intact: Floater, surface: Surface, spaces: Iterable[Flooded]) -> "Damaged":
        """A tank's own liquid first leaves the mass, from where it lies."""
        volume, g = intact.volume, np.array(intact.g)
        for space in spaces:
            surface = surface.less(space.surface, space.permeability)
            if space.liquid:
                moment = g * volume - np.multiply(space.liquid_centre(), space.liquid)
                volume -= space.liquid
                g = moment / volume
        x, y, z = g.tolist()
        floater = intact._replace(triangles=surface.triangles, weights=surface.weights, volume=volume, g=(x, y, z))
        return cls(floater, volume_of(surface))

    @cached_property
    def rest(self) -> Attitude:
        return at_rest(self.floater, True)

    @property
    def outcome(self) -> str:
        if self.capacity <= self.floater.volume * (1 + 1e-6):
            return SINKS
        return CAPSIZES if math.isnan(self.rest.trim) else FLOATS

    @property
    def inclination(self) -> float:
        """At rest. A right angle if it is lost."""
        return inclination(self.rest.frame[2]) if self.outcome == FLOATS else math.pi / 2

    @property
    def draft(self) -> float:
        """At x = y = 0."""
        return self.rest.level / self.rest.frame[2][2]

    @property
    def axis(self) -> float:
        """About which it lists."""
        x, y, _ = self.rest.frame[2]
        return math.atan2(-x, y) if math.hypot(x, y) > 1e-9 else 0.0

    def height_of(self, points: Array) -> float:
        """Of the lowest, at rest."""
        return height_of(points, self.rest) if self.outcome == FLOATS else -1.0

    def curve(self, exposure: Exposure, turn: float, span: float) -> Array:
        """Return the righting curve from rest, about the axis that is `turn` from that of the list."""
        axis = self.axis + turn
        return trace(self.floater, exposure, self.rest, axis, angles_about(axis, self.rest.frame[2])[0], math.inf, span)

    def residuals(self, exposure: Exposure, turns: Array, span: float) -> Array:
        """Return a row with the fields of `Residual` for each axis, which is `turns` from that of the list.

        The range is followed up to `span`.
        """
        if self.outcome != FLOATS:
            return np.tile(_LOST, (len(turns), 1))
        return _residuals(self.floater, exposure, self.rest, self.axis + turns, span)
