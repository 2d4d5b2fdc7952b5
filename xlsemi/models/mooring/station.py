"""A moored hull in the weather: quasi-static, with slow and wave motion on top."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from xlsemi.models.mooring.lines import Makeup, Mooring, holds
from xlsemi.models.mooring.weather import Weather
from xlsemi.physics.arrays import Array
from xlsemi.physics.mooring.catenary import down_the_line, grounded
from xlsemi.physics.mooring.spread import IN_PLAN, Spread
from xlsemi.physics.spans import Span
from xlsemi.physics.waves.drift import slow_amplitudes
from xlsemi.physics.worst import WorstCases

LINES_STRIDE = 2
"""The lines are scanned in every second sea. Their figures change slowly with the period, and there are many cases."""


@dataclass(frozen=True)
class Held:
    """The hull on its lines. Each array has leading axes for the heading and the sea, if there are several."""

    spread: Spread
    makeup: Makeup
    is_held: Array
    """Whether the lines hold the hull at all. Where they do not, the positions mean nothing."""
    mean: Array
    swings: Array
    """The two ends of the hull's excursion."""

    @cached_property
    def pulls(self) -> Array:
        """By end of the swing, horizontal and vertical, and line."""
        return self.spread.pulls(self.swings)

    @cached_property
    def tensions(self) -> Array:
        """The peak at the top of each segment, by line and segment."""
        verticals = down_the_line(self.spread.segments, self.pulls[..., 1, :])[..., :-1]
        return np.hypot(self.pulls[..., 0, :, None], verticals).max(axis=-3)

    @property
    def safety_factors(self) -> Array:
        """By line. NaN if a segment has no breaking load."""
        return (self.makeup.breaking_loads / np.maximum(self.tensions, 1e-9)).min(axis=-1)

    @property
    def uplifts(self) -> Array:
        """At each line's anchor."""
        return down_the_line(self.spread.segments, self.pulls[..., 1, :].max(axis=-2))[..., -1]

    @property
    def grounded(self) -> Array:
        """By end of the swing, line and segment."""
        return grounded(self.spread.segments, self.pulls[..., 1, :])

    @property
    def peak_offset(self) -> Array:
        return np.hypot(self.swings[..., 0], self.swings[..., 1]).max(axis=-1)

    def figures(self) -> dict[str, Array]:
        """Return what is limited or reported, with a last axis for the lines where each has its own.

        Lines that do not hold the hull have no safety at all, and no other figure.
        """
        figures = {
            "offset": np.hypot(self.mean[..., :1], self.mean[..., 1:2]),
            "offset_peak": self.peak_offset[..., None],
            "tension_max": self.tensions.max(axis=-1),
            "anchor_uplift": self.uplifts,
            "polyester_grounded": (self.grounded @ self.makeup.is_fibre).max(axis=-2),
        }
        is_held = self.is_held[..., None]
        held = {name: np.where(is_held, values, np.nan) for name, values in figures.items()}
        return held | {"safety_factor": np.where(is_held, self.safety_factors, 0.0)}


@dataclass(frozen=True)
class Station:
    weather: Weather
    mooring: Mooring

    def held(self, headings: Sequence[float], periods: Sequence[float], broken: int | None = None) -> Held:
        """Balance the hull in the weather of each heading and sea, with all lines whole or one `broken`."""
        spread = self.mooring.spread if broken is None else self.mooring.spread.without(broken)
        loads = self.weather.loads(headings, periods)
        mean = spread.position_under(loads.steady[..., IN_PLAN])
        is_held = holds(spread, mean)
        mean = np.nan_to_num(mean)
        if self.weather.topsides is None:
            swing = np.zeros_like(mean)
        else:
            stiffness = np.where(is_held[..., None, None], spread.stiffness_in_plan(mean), np.eye(3))
            swing = self._swing(headings, periods, stiffness)
        return Held(spread, self.mooring.makeup, is_held, mean, np.stack([mean + swing, mean - swing], axis=-2))

    def held_in(self, place: Sequence[float], broken: int | None = None) -> Held:
        """Balance the hull at one place of a search: a heading and a peak period. The result has no axes for them."""
        heading, tp = place
        held = self.held((heading,), (tp,), broken)
        return Held(held.spread, held.makeup, held.is_held[0, 0], held.mean[0, 0], held.swings[0, 0])

    def _swing(self, headings: Sequence[float], periods: Sequence[float], stiffness: Array) -> Array:
        """Return the excursion from the mean: greatest slow with significant wave motion, or the reverse if worse."""
        weather, m = self.weather, self.weather.m
        loads = weather.loads(headings, periods)
        along = np.stack([loads.toward.real, loads.toward.imag, np.zeros(loads.toward.shape)], axis=-1)
        give = np.linalg.solve(stiffness + 1e-9 * np.eye(3), along[..., None])[..., 0]
        give_along = (along * give).sum(axis=-1)
        mass = (along[..., :2] @ weather.mass[:2, :2] * along[..., :2]).sum(axis=-1)
        slow = slow_amplitudes(loads.slow_density, 1 / np.abs(give_along), mass, m.slow_damping, m.duration)
        (slow_significant, slow_greatest), height = slow, float(self.mooring.spread.fairleads[:, 2].mean())
        wave_significant, wave_greatest = weather.wave_motion(headings, periods, height)
        is_slow_worse = slow_greatest + wave_significant > slow_significant + wave_greatest
        by_drift = np.where(is_slow_worse, slow_greatest, slow_significant)
        by_waves = np.where(is_slow_worse, wave_significant, wave_greatest)
        return (by_drift / give_along)[..., None] * give + by_waves[..., None] * along

    def search(self, headings: Span, periods: Span, broken: Iterable[int | None] = (None,)) -> WorstCases:
        """Scan the headings and the seas, with each of some lines broken. None stands for all lines whole."""

        def figures(line: int | None, headings: Sequence[float], periods: Sequence[float]) -> dict[str, Array]:
            return self.held(headings, periods, line).figures()

        return WorstCases(figures, [headings, periods], broken)
