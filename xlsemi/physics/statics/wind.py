"""The force of wind, F = ½ ρ V² Σ Cs Ch A, and its moment about the underwater centre of lateral resistance.

A is the windward outside of the solid, projected along the wind. Parts that stand apart do not shield each other.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from xlsemi.physics.arrays import Array
from xlsemi.physics.compiled import compiled
from xlsemi.physics.geometry.outlines import Part
from xlsemi.physics.geometry.surface import Surface
from xlsemi.physics.statics.clipping import Frame, corner_of, dot

_SIDES = 4  # a cylinder's projected width is then within 1.3 %
SHELTER = 1.0
"""A face this far from a parallel one, in m, catches all the wind. A nearer one catches its share."""


@dataclass(frozen=True)
class Exposed:
    part: Part
    shape_coefficient: float
    solidity: float = 1.0
    """The share of a lattice's outline that is steel."""


class Windage(NamedTuple):
    triangles: Array
    areas: Array
    """Of each triangle, as a vector along its outward normal."""
    weights: Array
    shapes: Array
    """Cs of each triangle."""
    heights: Array
    rises: Array
    """What Ch gains at each of the heights."""
    pressure: float = 0.0
    """½ ρ V², in kN/m²."""
    given_moment: float = 0.0
    """If not zero, it holds at every heel, in place of the triangles' moment."""
    thrust: float = 0.0
    """Of a turbine, in kN, along the wind."""
    hub: float = 0.0
    """Its height over the keel, at x = y = 0."""

    @classmethod
    def of(cls, exposed: Sequence[Exposed], height_coefficients: Sequence[tuple[float, float]]) -> "Windage":
        """A height coefficient holds from its height up to the next."""
        # Of two faces that coincide, the one that catches more counts.
        ranked = sorted(exposed, key=lambda each: (-each.solidity, -each.shape_coefficient))
        planes, solidities = [each.part.planes(_SIDES) for each in ranked], [each.solidity for each in ranked]
        surface = Surface.of(planes, solidities, SHELTER)
        shapes = np.array([each.shape_coefficient for each in ranked], dtype=float)[surface.owners]
        heights, coefficients = np.array(sorted(height_coefficients), dtype=float).T.copy()
        heights[0] = 0.0
        first, second, third = surface.triangles.swapaxes(0, 1)
        areas = np.cross(second - first, third - first) / 2
        return cls(surface.triangles, areas, surface.weights, shapes, heights, np.diff(coefficients, prepend=0.0))

    def blowing(self, speed: float, air_density: float, given_moment: float | None = None) -> "Windage":
        return self._replace(pressure=air_density * speed**2 / 2000, given_moment=float(given_moment or 0.0))


class WindLoad(NamedTuple):
    force: float
    """In kN."""
    moment: float
    """In kN·m."""
    wet_area: float
    """Projected."""
    wet_centre: float
    """Its height over the water, about which the moment is taken."""


@compiled
def _above(level: float, low: float, middle: float, high: float) -> tuple[float, float]:
    """Of a triangle with corners at these heights: the share above a level, and that times its mean height."""
    if level >= high:
        return 0.0, 0.0
    if level >= middle:
        tip = (high - level) ** 2 / ((high - low) * (high - middle))
        return tip, tip * (high + 2 * level) / 3
    tip = (level - low) ** 2 / ((high - low) * (middle - low)) if level > low else 0.0
    return 1 - tip, (low + middle + high - tip * (low + 2 * level)) / 3


@compiled
def wind_load(windage: Windage, frame: Frame, level: float) -> WindLoad:
    """The wind comes from the frame's second direction: from the high side."""
    force = moment = wet_area = wet_moment = 0.0
    triangles, areas, weights = windage.triangles, windage.areas, windage.weights
    heights, rises = windage.heights, windage.rises
    _, side, up = frame
    for i in range(len(weights)):
        area = dot(side, (areas[i, 0], areas[i, 1], areas[i, 2]))
        if area <= 0:
            continue
        area *= weights[i]
        p, q = dot(up, corner_of(triangles, i, 0)) - level, dot(up, corner_of(triangles, i, 1)) - level
        r = dot(up, corner_of(triangles, i, 2)) - level
        low, middle, high = min(p, q, r), max(min(p, q), min(max(p, q), r)), max(p, q, r)
        dry, dry_height = _above(0.0, low, middle, high)
        wet_area += area * (1 - dry)
        wet_moment += area * ((low + middle + high) / 3 - dry_height)
        share, height = rises[0] * dry, rises[0] * dry_height  # the first band begins at the water
        for band in range(1, len(heights)):
            if heights[band] >= high:
                break
            above, height_above = _above(heights[band], low, middle, high)
            share += rises[band] * above
            height += rises[band] * height_above
        force += area * windage.shapes[i] * share
        moment += area * windage.shapes[i] * height
    force, centre = windage.pressure * force, wet_moment / max(wet_area, 1e-9)
    of_the_wind = windage.given_moment or windage.pressure * moment - force * centre
    of_the_thrust = windage.thrust * (frame[2][2] * windage.hub - level - centre)
    return WindLoad(force + windage.thrust, of_the_wind + of_the_thrust, wet_area, centre)
