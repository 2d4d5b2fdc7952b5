"""A moored hull in the weather: its mean offset, with slow and wave motion on top."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import numpy as np

from xlsemi.models.mooring.held import Held, segment_tensions
from xlsemi.models.mooring.lines import Mooring, holds
from xlsemi.models.mooring.makeup import Makeups
from xlsemi.models.mooring.weather import Loads, Weather
from xlsemi.physics.arrays import Array
from xlsemi.physics.mooring.arcs import STIFFNESS, V_FOOT, V_TOP
from xlsemi.physics.mooring.dynamics import stiffened, wave_tensions
from xlsemi.physics.mooring.spread import IN_PLAN, H, Spread
from xlsemi.physics.spans import Span
from xlsemi.physics.waves.drift import slow_amplitudes
from xlsemi.physics.worst import WorstCases

LINES_STRIDE = 2
"""The lines are scanned in every second sea. Their figures change slowly with the period, and there are many cases."""


class SlowDrift(NamedTuple):
    """The amplitudes of slow motion along the heading, by heading and sea."""

    significant: Array
    greatest: Array
    shape: Array
    """The surge, sway and yaw that go with a metre of it."""


@dataclass(frozen=True)
class Station:
    weather: Weather
    mooring: Mooring

    def at_mean(self, headings: Sequence[float], periods: Sequence[float], broken: int | None = None) -> Held:
        """Balance the hull under the steady loads of each heading and sea, with no swing about that position."""
        spread, makeups = self.mooring.spread, self.mooring.makeups
        if broken is not None:
            spread, makeups = spread.without(broken), makeups.without(broken)
        found = spread.position_under(self.weather.loads(headings, periods).steady[..., IN_PLAN])
        mean = np.nan_to_num(found)
        return Held(spread, makeups, holds(spread, found), mean, np.stack([mean, mean], axis=-2))

    def held(self, headings: Sequence[float], periods: Sequence[float], broken: int | None = None) -> Held:
        """Balance the hull in the weather of each heading and sea, with all lines whole or one `broken`."""
        steady = self.at_mean(headings, periods, broken)
        if self.weather.topsides is None:
            return steady
        slow = self._slow_drift(self.weather.loads(headings, periods), steady.spread, steady.mean, steady.is_held)
        swing = self._swing(headings, periods, slow)
        held = replace(steady, swings=np.stack([steady.mean + swing, steady.mean - swing], axis=-2))
        if self.weather.m.line_dynamics == "yes":
            return replace(held, dynamic_tensions=partial(self._dynamic_tensions, headings, periods, held, slow))
        return held

    def held_in(self, place: Sequence[float], broken: int | None = None) -> Held:
        """Balance the hull at one place of a search: a heading and a peak period. The result has no axes for them."""
        heading, tp = place
        held = self.held((heading,), (tp,), broken)
        arrays = held.is_held[0, 0], held.mean[0, 0], held.swings[0, 0]
        return Held(held.spread, held.makeups, *arrays, dynamic_tensions=lambda: held.tensions[0, 0])

    def _slow_drift(self, loads: Loads, spread: Spread, mean: Array, is_held: Array) -> SlowDrift:
        """Return the resonance of the hull on a spread, about its mean position."""
        m, along = self.weather.m, _along(loads)
        stiffness = np.where(is_held[..., None, None], spread.stiffness_in_plan(mean), np.eye(3))
        give = np.linalg.solve(stiffness + 1e-9 * np.eye(3), along[..., None])[..., 0]
        give_along = (along * give).sum(axis=-1)
        stiffness_along = 1 / np.abs(give_along)
        mass = (along[..., :2] @ self.weather.mass[:2, :2] * along[..., :2]).sum(axis=-1)
        damping = m.slow_damping
        if m.viscous_drift == "yes":
            damping = np.maximum(damping, loads.damping / (2 * np.sqrt(stiffness_along * mass)))
        amplitudes = slow_amplitudes(loads.slow_density, stiffness_along, mass, damping, m.duration)
        return SlowDrift(*amplitudes, give / give_along[..., None])

    def _swing(self, headings: Sequence[float], periods: Sequence[float], slow: SlowDrift) -> Array:
        """Return the excursion from the mean: greatest slow with significant wave motion, or the reverse if worse."""
        height = float(self.mooring.spread.fairleads[:, 2].mean())
        wave_significant, wave_greatest = self.weather.wave_motion(headings, periods, height)
        is_slow_worse = slow.greatest + wave_significant > slow.significant + wave_greatest
        by_drift = np.where(is_slow_worse, slow.greatest, slow.significant)
        by_waves = np.where(is_slow_worse, wave_significant, wave_greatest)
        return by_drift[..., None] * slow.shape + by_waves[..., None] * _along(self.weather.loads(headings, periods))

    def _dynamic_tensions(
        self, headings: Sequence[float], periods: Sequence[float], held: Held, slow: SlowDrift
    ) -> Array:
        """Return each segment's peak: at the significant slow drift with the greatest wave tension, or the reverse.

        The wave tension is that at the fairlead, all down the line.
        """
        weather, spread = self.weather, held.spread
        if held.makeups.storm_stiffness.any():
            spread = _with_storm_stiffness(spread, held.makeups, held.mean)
            slow = self._slow_drift(weather.loads(headings, periods), spread, held.mean, held.is_held)
        segments = spread.segments_at(held.mean.shape[:-1])
        sea = weather.motions_at(headings, spread.fairleads), weather.omega, weather.variances(periods)
        peaks = []
        for drift, duration in ((slow.significant, float(weather.m.duration)), (slow.greatest, 0.0)):
            shift = drift[..., None] * slow.shape
            ahead, astern = spread.states(held.mean + shift), spread.states(held.mean - shift)
            tautest = np.where(ahead[..., H, None] >= astern[..., H, None], ahead, astern)
            waves = wave_tensions(segments, held.makeups.inertia, tautest, *sea, duration)
            peaks.append(segment_tensions(tautest, spread.lies(tautest)) + waves[..., None])
        return np.maximum(*peaks)

    def search(self, headings: Span, periods: Span, broken: Iterable[int | None] = (None,)) -> WorstCases:
        """Scan the headings and the seas, with each of some lines broken. None stands for all lines whole."""
        m = self.weather.m

        def figures(line: int | None, headings: Sequence[float], periods: Sequence[float]) -> dict[str, Array]:
            held = self.held(headings, periods, line)
            if m.context.focus and line is None:
                return held.figures() | held.shares(m.anchor_uplift_max or 0.0)
            return held.figures()

        return WorstCases(figures, [headings, periods], broken)


def _along(loads: Loads) -> Array:
    """Return a metre's motion along the heading, as surge, sway and yaw."""
    return np.stack([loads.toward.real, loads.toward.imag, np.zeros(loads.toward.shape)], axis=-1)


def _with_storm_stiffness(spread: Spread, makeups: Makeups, mean: Array) -> Spread:
    """Return a spread that pulls the same at each mean position, but whose ropes are as stiff as in a storm."""
    states = spread.states(mean)
    lies, segments = spread.lies(states), spread.segments_at(mean.shape[:-1])
    tensions = np.hypot(states[..., H, None], (lies[..., V_TOP] + lies[..., V_FOOT]) / 2)
    unloaded, by_tension = np.moveaxis(makeups.storm_stiffness, -1, 0)
    stiffness = np.maximum(segments[..., STIFFNESS], unloaded + by_tension * tensions)
    return replace(spread, segments=stiffened(segments, tensions, stiffness))
