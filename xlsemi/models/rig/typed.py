"""A typed loading: a rig with one condition, which is searched only where the user has asked."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from xlsemi.core.scope import Scope
from xlsemi.models.hull.afloat import Afloat, afloat, free_surface_loss, tanks_of
from xlsemi.models.mooring.lines import Mooring, moored
from xlsemi.models.mooring.weather import Weather, push
from xlsemi.models.motions.seakeeping import body_in_waves
from xlsemi.models.rig.conditions import Condition
from xlsemi.models.rig.state import Loading, Rig
from xlsemi.models.rig.waves import Waves
from xlsemi.physics import spans
from xlsemi.physics.arrays import NO_POINTS, Array
from xlsemi.physics.spans import Span
from xlsemi.physics.statics.hydrostatics import hydrostatics
from xlsemi.physics.waves.response import Body
from xlsemi.physics.worst import Remembered

_ASIDE = np.arange(-75, 76, 15)  # the directions of a short-crested sea, in degrees from its heading


def typed_loading(m: Scope) -> "TypedLoading":
    """Float the hull as a detail model's inputs load it, and return that loading. This sets the hydrostatic outputs."""
    if "lines" in m.values:
        state, mooring = moored(m)
    else:
        state, mooring = afloat(m, is_levelled=m.values.get("level_with_ballast") != "no"), None
    rig = Rig(m, state.shape)
    loading = TypedLoading(rig, state, mooring)
    rig.loadings.append(loading)
    return loading


class TypedLoading(Loading):
    """It has only the inputs of one detail model, so only that model's check can be made on it."""

    is_typed = True

    def __init__(self, rig: Rig, state: Afloat, mooring: Mooring | None) -> None:
        m = rig.m
        self.rig, self.m, self.name = rig, m, ""
        self.afloat, self.mooring = state, mooring
        self.condition = Condition(
            self.name,
            state.upright.draft,
            deck_load=0.0,
            free_surface=m.free_surface,
            wind_speed=m.values.get("wind_speed", 0.0),
            hs=math.nan,  # the waves read the sea from the inputs
            tp=math.nan,
            is_on_station=True,
            thrust=m.values.get("thrust", 0.0),
            wind_moment_given=m.values.get("wind_moment_given"),
        )
        self.outputs = {}
        self.flood = m.values.get("flood") or ""
        if mooring and m.values.get("broken_line"):
            self.broken_line = mooring.place_of(m, m.broken_line)

    def at_draft(self, draft: float) -> Loading | None:
        """Return the hull at another draft with the same G and pull, or None if it cannot float there."""
        m, state = self.m, self.afloat
        upright = hydrostatics(state.hull, draft)
        displacement = m.water_density * upright.volume
        if not upright.waterplane_area or displacement <= state.pull.tonnes:
            return None
        loss = free_surface_loss(tanks_of(m), m.free_surface, displacement)
        there = replace(state, upright=upright, displacement=displacement, free_surface=loss)
        return TypedLoading(self.rig, there, self.mooring)

    @property
    def freedoms(self) -> tuple[bool, ...]:
        """It is never judged floating free."""
        return (False,)

    @property
    def own_axes(self) -> tuple[float, ...]:
        return (self.m.heel_axis,)

    @cached_property
    def mirrors(self) -> tuple[bool, bool]:
        """No heading is left out as the image of another."""
        return False, False

    @cached_property
    def moored(self) -> Afloat:
        return self.afloat

    @cached_property
    def waves(self) -> "TypedWaves":
        return TypedWaves(self.m, self.afloat)

    @cached_property
    def weather(self) -> Weather:
        assert self.mooring is not None
        m, waves = self.m, self.waves
        force = push(complex(m.force_x, m.force_y), float(self.mooring.spread.fairleads[:, 2].mean()))
        return Weather(m, self.afloat, waves.body, None if waves.is_calm else self.rig.topsides, waves.seas, force)


class TypedWaves(Waves):
    """The waves from the headings that the user has listed, long-crested or spread."""

    def __init__(self, m: Scope, state: Afloat) -> None:
        self.m, self.state = m, state
        self.is_sketch = self.is_rough = False
        self.is_stable = True  # or else `body` refuses the hull
        self.is_calm = m.values.get("weather") == "no"
        self._raos = Remembered(lambda headings: Waves.raos(self, headings.tolist()))

    def headings(self, mirrors: Sequence[bool]) -> Span:
        """Return the listed headings."""
        return Span.only(dict.fromkeys(self.m.headings))

    def weather_headings(self, mirrors: Sequence[bool]) -> Span:
        """Return the listed headings, or else all round. A turbine's thrust has a heading even with no weather."""
        if self.is_calm and not self.m.thrust:
            return Span.only([0.0])
        return self.headings(mirrors) if self.m.headings else spans.headings()

    def peak_periods(self, stride: int = 1) -> Span:
        """Return the peak periods to search. With no weather there is nothing to search."""
        return Span.only([self.seas.given.tp]) if self.is_calm else self.seas.span_by(stride)

    @cached_property
    def body(self) -> Body:
        m, highest = self.m, math.inf
        if self.is_calm:  # only the added mass is needed, and only up to the natural frequencies
            highest = 1.5 * body_in_waves(m, self.state, "strip", (0.0,)).natural_frequencies.max()
        places = self.points.places if "point_set" in m.values else NO_POINTS
        return body_in_waves(m, self.state, m.method, m.headings or (0.0,), places, highest)

    @cached_property
    def omega(self) -> Array:
        return self.body.frequencies()

    @cached_property
    def doubt(self) -> str:
        """What is doubtful in a typed loading is a warning of its model."""
        return ""

    def raos(self, headings: Sequence[float]) -> Array:
        """Return the RAOs of all six motions. They are kept, as the spread seas of two headings share most."""
        return self._raos(headings)

    def squared(self, response: Callable[[Array], Array]) -> Remembered:
        """Return a function that gives a squared RAO by heading. With `spreading` it is the mean over the sea's fan."""
        long_crested = super().squared(response)
        if not self.m.spreading:
            return long_crested
        shares = np.cos(np.radians(_ASIDE)) ** self.m.spreading
        shares /= shares.sum()

        def short_crested(headings: Array) -> Array:
            fans = ((headings[:, None] + _ASIDE) % 360).round(6).tolist()
            return np.array([np.tensordot(shares, long_crested(fan), 1) for fan in fans])

        return Remembered(short_crested)
