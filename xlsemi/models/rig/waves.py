"""The rig in one condition's seas. Motions, air gap and risers share one solution."""

import copy
import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from xlsemi.core.scope import Context, Scope
from xlsemi.models.airgap.points import Points
from xlsemi.models.hull.afloat import Afloat
from xlsemi.models.hull.layouts import layout_of
from xlsemi.models.motions.responses import ALL_SIX, VERTICAL, responses
from xlsemi.models.motions.seakeeping import THIN_WATER, body_in_waves, caution, strip_errors, unsolved_share
from xlsemi.models.motions.storm import seas
from xlsemi.physics import spans
from xlsemi.physics.arrays import NO_POINTS, Array
from xlsemi.physics.spans import Span
from xlsemi.physics.waves.response import Body
from xlsemi.physics.waves.seas import Sea, Seas
from xlsemi.physics.worst import Remembered, WorstCases

MOTIONS = ("heave", "roll", "pitch")
# Those of the report's charts, and the default of a typed air gap, whose panel run is then this one.
_SHOWN_HEADINGS = (0.0, 45.0, 90.0)
# A search corrects its rough figures by the full ones, so few frequencies do.
_ROUGH_FREQUENCIES = np.concatenate([np.geomspace(0.15, 0.4, 22, endpoint=False), np.geomspace(0.4, 1.3, 16)])
NO_ENERGY_UNDER = 0.48  # of the peak frequency; the spectrum there is 1e-8 of its peak
_ROUGH_STRIDE = 3


class Waves:
    def __init__(
        self, values: Mapping[str, Any], context: Context, state: Afloat, is_sketch: bool, is_rough: bool
    ) -> None:
        """A sketch is one step of Design's search, which refuses no hull."""
        own = {"headings": _SHOWN_HEADINGS, "point_set": "own" if values["own_points"] else "grid"}
        self.m = Scope({**values, **own}, replace(context, warnings=[], is_lenient=is_sketch))
        self.state, self.is_sketch = state, is_sketch
        self.is_stable = state.least_gm > 1e-6
        self.is_rough = is_rough
        """Whether the figures only lead Design, which corrects them. They then have few headings and frequencies."""
        self.is_refined = not (is_rough or is_sketch)
        """Whether a worst case is also searched for between the steps of a scan."""

    @cached_property
    def seas(self) -> Seas:
        return seas(self.m)

    @property
    def seas_tried(self) -> list[Sea]:
        """By rising period. There are none if no check has asked for the seas."""
        return sorted(self.seas.tried.values(), key=lambda sea: sea.tp) if "seas" in vars(self) else []

    def headings(self, mirrors: Sequence[bool]) -> Span:
        """Return the headings to search, for figures that have these mirrors."""
        if self.is_rough:
            return Span.only(spans.headings(mirrors, layout_of(self.m.values).rough_heading_step).samples)
        return self.weather_headings(mirrors)

    def weather_headings(self, mirrors: Sequence[bool]) -> Span:
        """Return the headings to search for the lines.

        Design knows a case by its heading, so its rough figures have the same headings as the full ones.
        """
        span = spans.headings(mirrors)
        return span if self.is_refined else Span.only(span.samples)

    def peak_periods(self, stride: int = 1) -> Span:
        """Return the peak periods to search, `stride` of the usual steps apart."""
        span = self.seas.span_by(_ROUGH_STRIDE if self.is_rough else stride)
        return span if self.is_refined else Span.only(span.samples)

    def in_words(self, heading: float, tp: float) -> str:
        """Name a heading and a sea."""
        return f"in Hs {self.seas.at(tp).hs:.3g} m and Tp {tp:.3g} s toward {round(heading % 360, 1):g}°"

    @cached_property
    def points(self) -> Points:
        return Points(self.m, self.state)

    @cached_property
    def body(self) -> Body:
        places = self.points.places if self.m.method == "panel" else NO_POINTS
        return body_in_waves(self.m, self.state, self.m.method, self.m.headings, places)

    @cached_property
    def omega(self) -> Array:
        """The frequencies for statistics, from where the longest of the seas begins to have energy."""
        if self.is_rough:
            return _ROUGH_FREQUENCIES
        omega = self.body.frequencies(1 / _ROUGH_STRIDE if self.is_sketch else 1)
        return omega[omega > NO_ENERGY_UNDER * 2 * math.pi / max(self.seas.span.samples)]

    def at_all_frequencies(self) -> "Waves":
        """Return the same solution, with the frequencies for statistics in any sea."""
        omega = self.body.frequencies()
        whole = copy.copy(self)
        whole.omega = omega
        return whole

    @cached_property
    def periods(self) -> dict[str, float | None]:
        """None for one that is too short for the mesh, or if the hull does not float upright."""
        if not self.is_stable:
            return dict.fromkeys(MOTIONS)
        natural = zip(MOTIONS, self.body.natural_frequencies.tolist(), strict=True)
        return {motion: 2 * math.pi / omega if omega <= self.body.solved_to else None for motion, omega in natural}

    def raos(self, headings: Sequence[float]) -> Array:
        """Return the RAOs of all six motions by heading, motion and frequency, in m/m and deg/m."""
        return responses(self.body, self.omega, ALL_SIX, np.radians(headings))

    def squared(self, response: Callable[[Array], Array]) -> Remembered:
        """Return a function that gives the squared RAO of a response by heading. `response` makes it from `raos`."""
        return Remembered(lambda headings: np.abs(response(self.raos(headings.tolist()))) ** 2)

    def maxima(self, mirrors: Sequence[bool], mixes: Mapping[str, Sequence[float]]) -> WorstCases:
        """Scan the headings and the seas for most probable maxima.

        Each figure is named in `mixes`, by its parts of heave in m, and of roll and pitch in degrees.
        """
        parts = np.array(list(mixes.values()))
        squared = self.squared(lambda raos: parts @ raos[:, VERTICAL])

        def figures(_: None, headings: Sequence[float], periods: Sequence[float]) -> dict[str, Array]:
            maxima = self.seas.statistics(squared(headings), self.omega, periods).most_probable(self.m.duration)
            return dict(zip(mixes, maxima.swapaxes(0, 1), strict=True))

        return WorstCases(figures, [self.headings(mirrors), self.peak_periods()])

    @cached_property
    def doubt(self) -> str:
        """Why these figures cannot show that a limit is met."""
        if not self.is_stable:
            return "the hull does not float upright"
        if self.is_sketch:
            return ""
        if self.m.method == "strip":
            is_fitted = strip_errors(self.m, self.state, self.body) is not None
            return "" if is_fitted else "the strip method was fitted to other hulls"
        if self.body and THIN_WATER in self.m.context.warnings:
            return "the water over a pontoon or under the keel is too thin for this mesh"
        # Unresolved waves still count in the air gap, undisturbed. Only much of the sea in them matters.
        return (
            "the mesh cannot resolve this sea" if unsolved_share(self.body, self.seas.given, self.omega) > 0.5 else ""
        )

    @property
    def doubt_near_the_hull(self) -> str:
        """Why these figures cannot show that a limit is met which depends on the waves that the hull makes."""
        if self.is_stable and self.m.method == "strip":
            return "it needs the panel method"
        return self.doubt

    def cautions(self) -> list[str]:
        """Return the warnings on what has been computed."""
        if "body" not in vars(self) or "omega" not in vars(self):
            return []
        caution(self.m, self.state, self.body, self.seas.given, self.omega)
        return list(self.m.context.warnings)
