"""A hull afloat at constant displacement: its attitude at rest, and its righting levers, free to trim."""

import math
from typing import NamedTuple

import numpy as np

from xlsemi.physics.arrays import Array
from xlsemi.physics.compiled import compiled
from xlsemi.physics.geometry.surface import Surface
from xlsemi.physics.statics.clipping import Frame, Vector, Wet, dot, mixed, wet_part
from xlsemi.physics.statics.hydrostatics import Hydrostatics

STEEPEST_TRIM = math.radians(60)
_TRIM_STEP, _TILT_STEP = math.radians(5), math.radians(1.5)
_NO_LEVER = 1e-7  # m
_QUICK_STEPS, _SMALL_TILT, _THIN_LAYER = 4, 1e-4, 2e-3  # the last two in radians and metres


class Floater(NamedTuple):
    triangles: Array
    weights: Array
    volume: float
    g: Vector
    free_surface: tuple[float, float]
    """The loss of GM about x and about y. It acts as a rise of G."""
    pivot: Vector
    """A point near the waterplane's centre, where the search for the water's level begins."""

    @classmethod
    def of(
        cls,
        surface: Surface,
        upright: Hydrostatics,
        kg: float,
        offset: tuple[float, float] = (0.0, 0.0),
        free_surface: tuple[float, float] = (0.0, 0.0),
    ) -> "Floater":
        """It displaces what it does upright. `offset` is that of G from over the centre of buoyancy."""
        x, y, _ = upright.buoyancy_centre
        g, pivot = (x + offset[0], y + offset[1], float(kg)), (*upright.flotation_centre, float(upright.draft))
        losses = (float(free_surface[0]), float(free_surface[1]))
        return cls(surface.triangles, surface.weights, upright.volume, g, losses, pivot)

    def with_kg(self, kg: float) -> "Floater":
        return self._replace(g=(self.g[0], self.g[1], float(kg)))


class Attitude(NamedTuple):
    frame: Frame
    """The directions along the heel axis, toward the high side, and up, in the hull's coordinates."""
    level: float
    pivot: Vector
    """The centre of the waterplane."""
    heel: float
    trim: float
    """NaN where no trim balances the hull: it would turn over about another axis."""
    gz: float


@compiled
def inclination(up: Vector) -> float:
    """The true angle between the hull's upright and the vertical."""
    return math.atan2(math.hypot(up[0], up[1]), up[2])


@compiled
def height_of(points: Array, attitude: Attitude) -> float:
    """Of the lowest of some points, above the water."""
    least = np.inf
    for i in range(len(points)):
        least = min(least, dot(attitude.frame[2], (points[i, 0], points[i, 1], points[i, 2])) - attitude.level)
    return least


@compiled
def frame_of(axis: float, heel: float, trim: float) -> Frame:
    """Heel is a right-handed turn about the axis, which then tilts in its own vertical plane."""
    along, across = (math.cos(axis), math.sin(axis), 0.0), (-math.sin(axis), math.cos(axis), 0.0)
    cos, sin, mast = math.cos(heel), math.sin(heel), (0.0, 0.0, 1.0)
    side, up = mixed(across, cos, mast, -sin), mixed(across, sin, mast, cos)
    cos, sin = math.cos(trim), math.sin(trim)
    return mixed(along, cos, up, sin), side, mixed(up, cos, along, -sin)


@compiled
def angles_about(axis: float, up: Vector) -> tuple[float, float]:
    """The heel and the trim that give an attitude."""
    along, across = up[0] * math.cos(axis) + up[1] * math.sin(axis), up[1] * math.cos(axis) - up[0] * math.sin(axis)
    return math.atan2(across, up[2]), -math.asin(along)


class _Balance(NamedTuple):
    level: float
    pivot: Vector
    lever_a: float
    """Of B from G, along a."""
    lever_b: float
    gm_a: float
    """The lever's slope as the hull tilts toward a."""
    gm_b: float
    gm_ab: float


@compiled
def _sunk(floater: Floater, frame: Frame, level: float) -> tuple[float, Wet]:
    """The level that displaces the right volume, by Newton's method within a bracket."""
    low, high, reach = -np.inf, np.inf, 2.0
    for _ in range(100):
        wet = wet_part(floater.triangles, floater.weights, frame, level)
        excess = wet.volume - floater.volume
        if abs(excess) < 1e-7 * floater.volume:
            break
        low, high = (level, high) if excess < 0 else (low, level)
        level -= min(max(excess / max(wet.area, 1e-9), -reach), reach)
        reach *= 2
        if not low < level < high:
            level = (low + high) / 2
    return level, wet


@compiled
def _balance(floater: Floater, frame: Frame, pivot: Vector) -> _Balance:
    level, wet = _sunk(floater, frame, dot(frame[2], pivot))
    return _balance_from(floater, frame, level, wet, 1e-3)


@compiled
def _balance_from(floater: Floater, frame: Frame, level: float, wet: Wet, thickest: float) -> _Balance:
    """Return the balance from a level that is nearly right. A layer up to `thickest` makes up the volume."""
    area, volume, up = max(wet.area, 1e-6), floater.volume, frame[2]
    a, b, excess = wet.area_a / area, wet.area_b / area, wet.volume - volume
    level -= min(max(excess / area, -thickest), thickest)

    # Liquids run to the low side. This shift of G takes sin(heel) times the loss off GZ, about any axis.
    about_x, about_y = floater.free_surface
    half = 1 / (1 + up[2])
    x, y = up[0] * half, up[1] * half
    g = mixed(floater.g, 1.0, (-2 * about_y * x, -2 * about_x * y, about_y * x * x + about_x * y * y), 1.0)
    spare = wet.volume_h / volume + level - dot(up, g)
    along, side = frame[0], frame[1]
    return _Balance(
        level,
        mixed(mixed(along, a, side, b), 1.0, up, level),
        (wet.volume_a - excess * a) / volume - dot(along, g),
        (wet.volume_b - excess * b) / volume - dot(side, g),
        spare + (wet.area_aa - area * a * a) / volume - about_y * along[0] ** 2 - about_x * along[1] ** 2,
        spare + (wet.area_bb - area * b * b) / volume - about_y * side[0] ** 2 - about_x * side[1] ** 2,
        (wet.area_ab - area * a * b) / volume - about_y * along[0] * side[0] - about_x * along[1] * side[1],
    )


@compiled
def heeled(floater: Floater, axis: float, heel: float, trim: float, pivot: Vector) -> Attitude:
    """The nearest stable trim from the one given, by Newton's method, kept downhill and within a bracket."""
    low, high = -np.inf, np.inf
    for _ in range(60):
        frame = frame_of(axis, heel, trim)
        found = _balance(floater, frame, pivot)
        pivot = found.pivot
        if abs(found.lever_a) < _NO_LEVER:
            break
        low, high = (trim, high) if found.lever_a < 0 else (low, trim)
        wanted = trim - min(max(found.lever_a / max(found.gm_a, 1e-9), -_TRIM_STEP), _TRIM_STEP)
        if not low < wanted < high and high - low < np.inf:
            wanted = (low + high) / 2
        wanted = min(max(wanted, -STEEPEST_TRIM), STEEPEST_TRIM)
        if abs(wanted - trim) < 1e-10:
            break
        trim = wanted
    return Attitude(frame, found.level, pivot, heel, trim if abs(trim) < STEEPEST_TRIM else np.nan, -found.lever_b)


@compiled
def heeled_near(floater: Floater, axis: float, heel: float, trim: float, pivot: Vector) -> Attitude:
    """Return what `heeled` does from a good guess, to about 0.05 mm of GZ, in a third of the time.

    Level and trim are corrected together, and the last small correction is not computed but follows the slopes.
    """
    near_trim, near_pivot = trim, pivot
    for _ in range(_QUICK_STEPS):
        frame = frame_of(axis, heel, near_trim)
        level = dot(frame[2], near_pivot)
        found = _balance_from(floater, frame, level, wet_part(floater.triangles, floater.weights, frame, level), 1.0)
        # Rounding must not tip a hull off its plane of symmetry, or the curve would follow either branch by chance.
        tilt = 0.0 if abs(found.lever_a) < _NO_LEVER else -found.lever_a / max(found.gm_a, 1e-9)
        layer = abs(found.level - level)
        near_trim, near_pivot = near_trim + tilt, found.pivot
        if not (found.gm_a > 0 and abs(tilt) < _TILT_STEP and layer < 0.5 and abs(near_trim) < STEEPEST_TRIM):
            break
        if abs(tilt) < _SMALL_TILT and layer < _THIN_LAYER:
            frame, gz = frame_of(axis, heel, near_trim), -found.lever_b - found.gm_ab * tilt
            return Attitude(frame, dot(frame[2], near_pivot), near_pivot, heel, near_trim, gz)
    return heeled(floater, axis, heel, trim, pivot)


@compiled
def at_rest(floater: Floater, may_loll: bool) -> Attitude:
    """Downhill in energy from upright, about the x axis. Its trim is NaN if the hull turns over.

    Unless it `may_loll`, a hull that is balanced upright stays there, stable or not.
    """
    up, pivot, reach, last = (0.0, 0.0, 1.0), floater.pivot, _TILT_STEP, (0.0, 0.0, 0.0)
    for _ in range(400):
        heel, trim = angles_about(0.0, up)
        frame = frame_of(0.0, heel, trim)
        found = _balance(floater, frame, pivot)
        pivot = found.pivot
        mean, spread = (found.gm_a + found.gm_b) / 2, math.hypot((found.gm_a - found.gm_b) / 2, found.gm_ab)
        is_stable = mean - spread > -1e-9 or not may_loll
        if up[2] < 0.05 or reach < 1e-11 or (is_stable and math.hypot(found.lever_a, found.lever_b) < 1e-8):
            break
        turn, step = math.atan2(2 * found.gm_ab, found.gm_a - found.gm_b) / 2, (0.0, 0.0, 0.0)
        for angle, gm in ((turn, mean + spread), (turn + math.pi / 2, mean - spread)):  # the principal directions
            lever = found.lever_a * math.cos(angle) + found.lever_b * math.sin(angle)
            size = min(max(lever / gm, -reach), reach) if gm > 1e-9 else math.copysign(reach, lever + 1e-9)
            step = mixed(step, 1.0, mixed(frame[0], math.cos(angle), frame[1], math.sin(angle)), size)
        if dot(step, last) < 0:  # it overshot, as where a flat goes under
            reach /= 2
        up, last = mixed(up, 1.0, step, 1.0), step
        up = mixed(up, 1 / math.sqrt(dot(up, up)), up, 0.0)
    return Attitude(frame, found.level, pivot, heel, trim if up[2] >= 0.05 else np.nan, 0.0)


def attitudes_at(floater: Floater, axis: float, heels: list[float]) -> list[Attitude]:
    """Each is reached from upright by steps of at most a degree, as the criteria's curves are."""
    found: dict[float, Attitude] = {}
    for side in (1, -1):
        wanted = [side * heel for heel in heels if side * heel >= 0]
        trim, pivot = 0.0, floater.pivot
        for heel in sorted({*wanted, *np.arange(0, max(wanted, default=0), math.radians(1)).tolist()}):
            found[side * heel] = attitude = heeled(floater, axis, side * heel, trim, pivot)
            trim, pivot = 0.0 if math.isnan(attitude.trim) else attitude.trim, attitude.pivot
    return [found[heel] for heel in heels]
