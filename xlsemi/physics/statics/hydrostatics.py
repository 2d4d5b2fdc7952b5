"""Upright hydrostatics, exact for the hull's solid."""

import math
from dataclasses import dataclass

from scipy.optimize import brentq

from xlsemi.physics.geometry.hull import Hull
from xlsemi.physics.geometry.outlines import FINE
from xlsemi.physics.geometry.surface import DECIMALS, Surface
from xlsemi.physics.statics.clipping import wet_part

LEVEL = ((1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0))


@dataclass(frozen=True)
class Hydrostatics:
    draft: float
    volume: float
    buoyancy_centre: tuple[float, float, float]
    waterplane_area: float
    flotation_centre: tuple[float, float]
    inertia_t: float
    """Of the waterplane, about the line through its centre along x. `inertia_l` is about that along y."""
    inertia_l: float
    inertia_product: float

    @property
    def kb(self) -> float:
        return self.buoyancy_centre[2]

    def km(self, axis: float) -> float:
        """KB + I/V, for heel about the horizontal line at `axis` from x."""
        cos, sin = math.cos(axis), math.sin(axis)
        inertia = self.inertia_t * cos**2 + self.inertia_l * sin**2 - 2 * self.inertia_product * sin * cos
        return self.kb + inertia / self.volume

    @property
    def weakest_axis(self) -> float:
        if abs(self.inertia_product) < 1e-9 * (self.inertia_t + self.inertia_l):
            return 0.0 if self.inertia_t <= self.inertia_l * (1 + 1e-9) else math.pi / 2
        return math.atan2(2 * self.inertia_product, self.inertia_l - self.inertia_t) / 2 % math.pi

    def least_km(self, free_surface: tuple[float, float]) -> float:
        """Over all axes, after a loss about x and one about y."""
        about_x, about_y = self.km(0) - free_surface[0], self.km(math.pi / 2) - free_surface[1]
        return (about_x + about_y) / 2 - math.hypot((about_x - about_y) / 2, self.inertia_product / self.volume)


def hydrostatics(hull: Hull, draft: float, sides: int = FINE) -> Hydrostatics:
    """At a draft where the hull has a flat, the waterplane is that just above it."""
    return hydrostatics_of(hull.surface(sides), draft)


def hydrostatics_of(surface: Surface, draft: float) -> Hydrostatics:
    level = round(float(draft), DECIMALS)
    wet = wet_part(surface.triangles, surface.weights, LEVEL, level)
    centre = (wet.volume_a / wet.volume, wet.volume_b / wet.volume, level + wet.volume_h / wet.volume)
    if wet.area < 1e-7:
        return Hydrostatics(draft, wet.volume, centre, 0.0, (0.0, 0.0), 0.0, 0.0, 0.0)
    x, y = wet.area_a / wet.area, wet.area_b / wet.area
    inertias = wet.area_bb - wet.area * y**2, wet.area_aa - wet.area * x**2, wet.area_ab - wet.area * x * y
    return Hydrostatics(draft, wet.volume, centre, wet.area, (x, y), *inertias)


def volume_of(surface: Surface, level: float | None = None) -> float:
    """Under a level, or else all that it encloses."""
    if level is None:
        level = surface.triangles[:, :, 2].max(initial=0.0)
    return wet_part(surface.triangles, surface.weights, LEVEL, float(level)).volume


def draft_for(hull: Hull, volume: float) -> float:
    """The draft at which the hull displaces a volume, which must be less than it has under its top."""
    return level_for(hull.surface(), volume)


def level_for(surface: Surface, volume: float) -> float:
    """Return the level under which a surface encloses a volume, or its top if it encloses less."""
    top = float(surface.triangles[:, :, 2].max())
    if volume_of(surface, top) <= volume:
        return round(top, 10)
    if volume <= volume_of(surface, 0.0):
        return 0.0
    return round(brentq(lambda level: volume_of(surface, level) - volume, 0.0, top, xtol=1e-12), 10)
