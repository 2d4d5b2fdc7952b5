"""The strip method: undisturbed pressure plus added-mass force, member by member, after Hooft.

Plain strip theory gives too little heave in a storm. A few factors, fitted to panel runs, correct it.
"""

import json
import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np

from xlsemi.physics.added_mass import box_coefficient
from xlsemi.physics.arrays import Array
from xlsemi.physics.coefficients import HEAVE, PITCH, ROLL, Coefficients, Water
from xlsemi.physics.strip_elements import Elements
from xlsemi.physics.waves import Sea, Statistics, decay, wavenumber

FIT_FILE = Path(__file__).with_name("strip_fit.json")
_GAUSS = np.polynomial.legendre.leggauss(4)
# Fine enough for a resonance with 2 % of damping, and wide enough for peak periods of 7 to 25 s.
STORM_FREQUENCIES = np.concatenate([np.geomspace(0.14, 0.45, 64, endpoint=False), np.geomspace(0.45, 1.5, 28)])


@dataclass(frozen=True)
class Fit:
    """The defaults are plain strip theory."""

    scale: float = 1.0
    ends: float = 0.0
    surface: float = 0.0
    neighbours: float = 0.0
    under_columns: float = 0.0
    column_base: float = 0.0
    depth: float = 0.0
    pontoon_diffraction: float = 0.0
    column_diffraction: float = 0.0
    shallow_diffraction: float = 0.0
    span_diffraction: float = 0.0
    pontoon_scatter: float = 0.0
    column_scatter: float = 0.0
    short_scatter: float = 0.0
    lengthwise: float = 0.0
    lengthwise_scatter: float = 0.0
    pontoon_shortening: float = 0.0
    pontoon_slowing: float = 0.0
    column_shortening: float = 0.0
    column_slowing: float = 0.0
    lengthwise_shortening: float = 0.0
    lengthwise_slowing: float = 0.0
    covered: float = 0.0
    covered_lengthwise: float = 0.0
    covered_slowing: float = 0.0
    shallow_lengthwise: float = 0.0
    long_wave_column: float = 0.0
    crowded: float = 0.0
    crowded_column: float = 0.0
    crowded_lengthwise: float = 0.0
    crowded_slowing: float = 0.0
    crowded_column_slowing: float = 0.0


@cache
def fitted() -> dict[str, Any]:
    """By layout: the factors, the ranges that they were fitted over, and the errors on other hulls."""
    return dict(json.loads(FIT_FILE.read_text()))


def fit_for(layout: str) -> Fit:
    """A custom hull borrows the offset ring's, whose columns stand free too."""
    return Fit(**fitted()["offset_ring" if layout == "custom" else layout]["factors"])


@dataclass(frozen=True)
class StripMethod:
    elements: Elements
    fit: Fit
    water: Water
    headings: Array
    point_count: int = 0

    @cached_property
    def _span(self) -> Array:
        """The radius of gyration of the members' centres."""
        e = self.elements
        x, y = (each - each.mean(axis=-1, keepdims=True) for each in (e.x, e.y))
        return np.sqrt((x**2 + y**2).mean(axis=-1, keepdims=True)) + 1e-9

    @cached_property
    def heave_added_masses(self) -> Array:
        e, fit = self.elements, self.fit
        height, b = e.top - e.bottom, e.breadth
        by_area = fit.scale * box_coefficient(b / height) * math.pi / 4 * b
        by_area *= 1 - fit.ends * b / (e.length + b)
        by_area *= 1 + fit.surface * (b / (b - e.bottom - e.top)) ** 2 + fit.neighbours * b / (self._span + b)
        pontoons = by_area * e.area * e.is_pontoon
        typical = pontoons.sum(-1, keepdims=True) / ((e.area * e.is_pontoon).sum(-1, keepdims=True) + 1e-9)
        base = (
            (0.38 + fit.column_base) * np.minimum(np.sqrt(e.area), 1.1 * np.minimum(b, e.length)) * (1 - e.on_pontoon)
        )
        return pontoons + (1 - e.is_pontoon) * e.area * (base - fit.under_columns * typical * e.on_pontoon)

    @cached_property
    def _extent(self) -> Array:
        """An area of the order of the hull's plan, by design."""
        return self._span[..., None] ** 2 + self.elements.area.mean(axis=-1)[..., None, None]

    def _scatter(self, k: Array) -> Array:
        """How much of the wave the hull blocks, by design and frequency: small in long waves and in short ones."""
        e = self.elements
        volume = (e.area * (e.top - e.bottom) + self.heave_added_masses)[..., None]
        blocked = (volume * np.exp(k * (e.top + e.bottom)[..., None])).sum(axis=-2, keepdims=True)
        share = k * blocked / self._extent
        return share / (1 + share)

    def _vertical_forces(self, omega: Array, k: Array, is_corrected: bool = True) -> tuple[Array, Array]:
        """From pressure and from added mass, by design, element and frequency, with the crest over each element."""
        e, depth = self.elements, self.water.depth
        bottom, top, area, is_pontoon = (each[..., None] for each in (e.bottom, e.top, e.area, e.is_pontoon))
        pressure = decay(k, bottom, depth)[0] - is_pontoon * decay(k, top, depth)[0]
        rise = decay(k, bottom + is_pontoon * (top - bottom) * (0.5 + self.fit.depth * is_corrected), depth)[1]
        return self.water.gravity * area * pressure, -(omega**2) * self.heave_added_masses[..., None] * rise

    def _heave_forces(self, omega: Array, k: Array) -> Iterator[Array]:
        """For each heading, by design and frequency. The hull makes the wave over it higher and shorter."""
        e, fit = self.elements, self.fit
        bottom, area, is_pontoon = (each[..., None] for each in (e.bottom, e.area, e.is_pontoon))
        is_column, scatter = 1 - is_pontoon, self._scatter(k)
        width = np.sqrt(area) * is_column + e.breadth[..., None] * is_pontoon
        # Bounded, so that short waves cannot make the corrections large.
        size, span = (k * each / (1 + k * each) for each in (width, self._span[..., None]))
        pressure, inertia = self._vertical_forces(omega, k)
        covered = span * e.waterplane_area[..., None, None] / area.sum(axis=-2, keepdims=True)
        pressure *= 1 + is_column * (
            fit.column_diffraction * size + fit.column_scatter * scatter + fit.long_wave_column * span * (1 - span)
        )
        gain = 1 + size * (fit.pontoon_diffraction + fit.shallow_diffraction * width / (width - bottom))
        gain += fit.span_diffraction * span + scatter * (fit.pontoon_scatter + fit.short_scatter * span)
        forces = pressure + inertia * (gain + fit.covered * covered)
        # The share of the surface that the columns take up, in the waves that feel them.
        crowded = span * (is_column * area * -np.expm1(2 * k * bottom)).sum(-2, keepdims=True) / self._extent
        forces += crowded * (fit.crowded * inertia + fit.crowded_column * is_column * pressure)
        shallow = size * width / (width - bottom)
        lengthwise = fit.lengthwise * size + fit.lengthwise_scatter * scatter + fit.shallow_lengthwise * shallow
        lengthwise = (
            inertia * is_pontoon * (lengthwise + fit.covered_lengthwise * covered + fit.crowded_lengthwise * crowded)
        )
        between = 1 + is_pontoon * (
            fit.pontoon_shortening * span + fit.pontoon_slowing * scatter + fit.covered_slowing * covered
        )
        between += is_column * (fit.column_shortening * span + fit.column_slowing * scatter)
        between += crowded * (is_pontoon * fit.crowded_slowing + is_column * fit.crowded_column_slowing)
        within = 1 + is_pontoon * (fit.lengthwise_shortening * span + fit.lengthwise_slowing * scatter)
        for heading in self.headings:
            factor = self._plan_factor(k * math.cos(heading), k * math.sin(heading), between, within)
            yield ((forces + lengthwise * np.cos(heading - e.angle)[..., None] ** 2) * factor).sum(axis=-2)

    def _plan_factor(self, kx: Array, ky: Array, between: Any = 1.0, within: Any = 1.0) -> Array:
        """The mean of the wave over each element's plan. The wavenumber may be scaled between and within them."""
        e = self.elements
        cos, sin = np.cos(e.angle)[..., None], np.sin(e.angle)[..., None]
        along, across = (kx * cos + ky * sin) * e.length[..., None], (ky * cos - kx * sin) * e.breadth[..., None]
        x, y = (each[..., None] for each in (e.x, e.y))
        middle = kx * x.mean(axis=-2, keepdims=True) + ky * y.mean(axis=-2, keepdims=True)
        phase = middle + between * (kx * x + ky * y - middle)
        return np.sinc(within * along / (2 * math.pi)) * np.sinc(across / (2 * math.pi)) * np.exp(1j * phase)

    def heave_period(self) -> Array:
        mass = self.elements.volume + self.heave_added_masses.sum(axis=-1)
        return 2 * math.pi * np.sqrt(mass / (self.water.gravity * self.elements.waterplane_area))

    def heave(self, omega: Array, damping: Any) -> Array:
        """The RAO squared, by heading, design and frequency, for hulls whose heave is not coupled to pitch."""
        k = wavenumber(omega, self.water.depth, self.water.gravity)
        ratio = self.heave_period()[..., None] * omega / (2 * math.pi)
        stiffness = self.water.gravity * self.elements.waterplane_area[..., None]
        impedance = stiffness**2 * ((1 - ratio**2) ** 2 + (2 * np.asarray(damping)[..., None] * ratio) ** 2)
        return np.array([(total.real**2 + total.imag**2) / impedance for total in self._heave_forces(omega, k)])

    def storm_heave(self, sea: Sea, damping: Any, duration: float) -> Array:
        """The most probable maximum for each design, at its worst heading."""
        statistics = Statistics.of(self.heave(STORM_FREQUENCIES, damping), STORM_FREQUENCIES, sea)
        return statistics.most_probable(duration).max(axis=0)

    @cached_property
    def _horizontal(self) -> tuple[Array, Array, Array, Array]:
        """At Gauss points down each element: level, volume, added mass as 2 × 2, and the motion from 6 modes."""
        e = self.elements
        height = e.top - e.bottom
        z = e.bottom[:, None] + height[:, None] * (_GAUSS[0] + 1) / 2
        share = _GAUSS[1] / 2

        def plate(width: Array, thickness: Array) -> Array:
            return box_coefficient(width / thickness) * math.pi / 4 * width**2

        columns = [
            height * ((1 - e.roundness) * plate(*sides) + e.roundness * e.area)
            for sides in ((e.breadth, e.length), (e.length, e.breadth))
        ]
        along = np.where(e.is_pontoon, 0.5 * (e.breadth * height) ** 1.5, columns[0])
        across = np.where(e.is_pontoon, plate(height, e.breadth) * e.length**2 / (e.length + height), columns[1])
        axes = np.stack([np.cos(e.angle), np.sin(e.angle)], axis=1)
        lengthwise = axes[:, :, None] * axes[:, None, :]
        added = along[:, None, None] * lengthwise + across[:, None, None] * (np.eye(2) - lengthwise)
        x, y, zero, one = np.broadcast_arrays(e.x[:, None], e.y[:, None], 0 * z, 1 + 0 * z)
        modes = np.array([[one, zero, zero, zero, z, -y], [zero, one, zero, -z, zero, x]]).transpose(2, 3, 0, 1)
        return z, (e.area * height)[:, None] * share, added[:, None] * share[:, None, None], modes

    @cached_property
    def _added_mass(self) -> Array:
        e, (_, _, added, modes) = self.elements, self._horizontal
        matrix = np.einsum("egim,egij,egjn->mn", modes, added, modes)
        # The heave added mass is spread over each plan: four Gauss points have its moments of inertia.
        cos, sin = np.cos(e.angle) / math.sqrt(12), np.sin(e.angle) / math.sqrt(12)
        for along, across in product((-e.length, e.length), (-e.breadth, e.breadth)):
            rise = np.array([np.ones_like(e.x), e.y + along * sin + across * cos, across * sin - along * cos - e.x])
            matrix[HEAVE : PITCH + 1, HEAVE : PITCH + 1] += rise * self.heave_added_masses / 4 @ rise.T
        return matrix

    def at(self, omega: Array) -> Coefficients:
        """All six motions, for one design. There is no radiation damping, and the waves pass undisturbed."""
        k, depth = wavenumber(omega, self.water.depth, self.water.gravity), self.water.depth
        vertical, (z, volumes, added, modes) = np.add(*self._vertical_forces(omega, k, False)), self._horizontal
        acceleration = -1j * self.water.gravity * k * decay(k, z[..., None], depth)[0]
        inertia = added + volumes[..., None, None] * np.eye(2)
        forces = np.zeros((len(omega), len(self.headings), 6), dtype=complex)
        for place, (heading, heave) in enumerate(zip(self.headings, self._heave_forces(omega, k), strict=True)):
            direction, step = np.array([math.cos(heading), math.sin(heading)]), 1e-6
            kx, ky = np.outer(direction, k)
            factor = self._plan_factor(kx, ky)
            levers = np.einsum("egim,egij,j->egm", modes, inertia, direction)
            forces[:, place] = np.einsum("egm,egf->fm", levers, acceleration * factor[:, None])
            forces[:, place, HEAVE] += heave
            # The mean of x times the wave is -i times the factor's derivative by kx.
            for mode, sign, (dx, dy) in ((ROLL, 1, (0, step)), (PITCH, -1, (step, 0))):
                slope = (self._plan_factor(kx + dx, ky + dy) - self._plan_factor(kx - dx, ky - dy)) / (2 * step)
                forces[:, place, mode] += sign * -1j * (vertical * slope).sum(axis=0)
        count = len(omega)
        return Coefficients(
            np.broadcast_to(self._added_mass, (count, 6, 6)),
            np.zeros((count, 6, 6)),
            forces,
            np.zeros((count, len(self.headings), self.point_count)),
            np.zeros((count, 6, self.point_count)),
        )
