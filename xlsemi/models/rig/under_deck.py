"""The air gap that the rig needs under its deck: in the waves, and as it inclines in wind, current and drift."""

import math
from collections.abc import Collection, Sequence
from functools import cached_property

import numpy as np

from xlsemi.core.result import Row
from xlsemi.core.scope import Scope
from xlsemi.models.airgap.points import Point
from xlsemi.models.airgap.rules import required_air_gaps, squared_relative_motion, with_drops
from xlsemi.models.mooring.inclination import slow_tilt, tilt_on_lines, tilt_on_thrusters
from xlsemi.models.rig.state import Loading
from xlsemi.physics.arrays import Array
from xlsemi.physics.geometry.symmetry import image_of, in_both, mirrors_of
from xlsemi.physics.spans import Span
from xlsemi.physics.waves.response import incident
from xlsemi.physics.worst import Found, Remembered, WorstCases

LEVEL, INCLINED = "level", "inclined"
"""The two cases: with the rule's flat allowance for slow motion, and with the computed inclination in its place."""

LINEAR_UP_TO = 20.0
"""In degrees. The inclination is from the initial GM, which says nothing of a greater one."""

_FAST_PHASE = 2.5  # in radians; past π, a peak can lie between two headings and show in neither
_NEAR_THE_WORST = 0.9


def under_deck_of(loading: Loading) -> "UnderDeck":
    """Return the points that the check judges, with their search."""
    return loading.once("under deck", lambda: UnderDeck(loading))


class UnderDeck:
    """Some points under the deck of one loading, and the air gap that they need. A typed loading's deck stays level."""

    def __init__(self, loading: Loading, sets: Sequence[str] = (), rule: str = "", is_disturbed: bool = True) -> None:
        """With no `sets` of points and no `rule`, they are those of the check.

        The strip method knows of no waves at the columns, so for it the rig's check has only the deck's corners.
        """
        self.loading, self.waves, self._is_disturbed = loading, loading.waves, is_disturbed
        self._rule = Scope(self.waves.m.values | {"air_gap_rule": rule}) if rule else self.waves.m
        if not sets and loading.is_typed:
            sets = ("grid", "amundsen", "own")
        elif not sets and self.waves.m.method == "panel":
            sets = ("grid", "columns", "own")
        if sets:
            self._solved, self._counted = self.waves.points.places, self.waves.points.indices(*sets)
            self.points = [self.waves.points.every[index] for index in self._counted]
        else:
            self._solved = loading.afloat.deck.plan.corners()
            self._counted = list(range(len(self._solved)))
            self.points = [Point("corner of the deck", x, y) for x, y in self._solved.tolist()]
        self._own_points = loading.m.own_points if sets else ()
        self.places = self._solved[self._counted]
        self._squared = Remembered(self._squared_relative_motion)

    def _squared_relative_motion(self, headings: Array) -> Array:
        """Return the squared RAOs by heading, point and frequency. A point for one heading has none at the others."""
        waves, angles = self.waves, np.radians(headings)
        surface, deck = waves.body.surface_and_deck(waves.omega, angles, self._solved)
        if not self._is_disturbed:
            surface = incident(waves.omega, angles, self._solved, waves.body.water)
        squared = squared_relative_motion(self._rule, surface, deck)[:, self._counted]
        for place, point in enumerate(self.points):
            if point.heading is not None:
                squared[headings != waves.m.headings[point.heading], place] = 0.0
        return squared

    def _level(self, squared: Array, periods: Sequence[float]) -> Array:
        """Return the air gap that is needed with the deck level, by heading, sea and point."""
        statistics = self.waves.seas.statistics(squared, self.waves.omega, periods)
        return required_air_gaps(self._rule, statistics).swapaxes(1, 2)

    def _required(self, _: None, headings: Sequence[float], periods: Sequence[float]) -> dict[str, Array]:
        """Return the air gap that is needed in each case, by heading, sea and point."""
        level = self._level(self._squared(headings), periods)
        if self.loading.is_typed:
            return {LEVEL: level}
        return {LEVEL: level, INCLINED: with_drops(self._rule, level, self._drops(headings, periods))}

    def _steady_tilt(self, headings: Sequence[float], periods: Sequence[float]) -> Array:
        """Return what ballast leaves of the tilt in wind, current and mean drift, on the lines or else on thrusters."""
        loading, weather = self.loading, self.loading.weather
        loads = weather.loads(headings, periods)
        if loading.mooring:
            held = loading.station.at_mean(headings, periods)
            steady = tilt_on_lines(weather, loads, loading.mooring.spread, held)
        else:
            steady = tilt_on_thrusters(weather, loads)
        return (1 - loading.m.inclination_ballasted) * steady

    def _drops(self, headings: Sequence[float], periods: Sequence[float]) -> Array:
        """Return how far the steady and the slow inclination lower each point. None is lifted, as the wind may lull."""
        loading, weather = self.loading, self.loading.weather
        loads, steady = weather.loads(headings, periods), self._steady_tilt(headings, periods)
        arms = (self.places - loading.afloat.upright.flotation_centre) @ np.array([1, 1j])
        down_the_slope = (arms * steady.conj()[..., None]).real
        along_the_heading = (arms * loads.toward.conj()[..., None]).real
        return np.maximum(down_the_slope, 0) + slow_tilt(weather, loads)[..., None] * np.abs(along_the_heading)

    def _headings(self) -> Span:
        own = np.array([(row["x"], row["y"], 0.0) for row in self._own_points]).reshape(-1, 3)
        of_the_rig = self.loading.mirrors if self.loading.is_typed else self.loading.mirrors_in_weather
        mirrors = in_both(of_the_rig, mirrors_of(lambda flip: image_of(own, flip)))
        return self.waves.headings(mirrors)

    @cached_property
    def _search(self) -> WorstCases:
        return WorstCases(self._required, [self._headings(), self.waves.peak_periods()])

    def _closer_in_short_seas(self) -> WorstCases:
        """Return the search, with half the step round each heading at which a short sea is nearly the worst.

        The waves from the columns interfere. In a short sea their phases change fast with the heading.
        """
        search, plan = self._search, self.loading.afloat.deck.plan
        headings, periods = search.spans
        if not headings.is_continuous:
            return search
        step = math.radians(headings.samples[1] - headings.samples[0])
        wavenumbers = (2 * math.pi / np.array(periods.samples)) ** 2 / self.waves.m.gravity
        is_short = wavenumbers * math.hypot(plan.length, plan.breadth) * step > _FAST_PHASE
        needed = np.max(list(search.scans[None].values()), axis=(0, -1))
        suspects = np.flatnonzero((needed[:, is_short] > _NEAR_THE_WORST * needed.max()).any(axis=1)).tolist()
        return WorstCases(self._required, [headings.halved_round(suspects), periods]) if suspects else search

    @cached_property
    def _worst_of_each(self) -> dict[str, Found]:
        search = self._closer_in_short_seas()
        if INCLINED not in search.scans[None]:
            return {LEVEL: search.greatest(LEVEL)}
        inclined = search.greatest(INCLINED, over=search.scans[None][LEVEL].max())
        return {LEVEL: search.greatest(LEVEL, over=inclined.value), INCLINED: inclined}

    @property
    def governing(self) -> Found:
        """The greatest air gap that is needed in either case. Its member is the place of its point."""
        return max(self._worst_of_each.values(), key=lambda found: found.value)

    def worst(self) -> dict[str, tuple[float, str]]:
        """Return the greatest air gap that is needed, level and inclined; and in words where and when."""
        if self.waves.is_rough:
            return {case: (_smooth_greatest(each), "") for case, each in self._search.scans[None].items()}
        return {case: (found.value, self._in_words(case, found)) for case, found in self._worst_of_each.items()}

    def by_heading(self, only: Collection[float] = ()) -> dict[tuple[str, float, int], float]:
        """Return the air gap that is needed in each case, heading of the scan, and eighth of the deck round its middle.

        The greatest is that of `worst`. What the scan's steps miss there is added to all, as any may come to govern.
        If `only` lists some headings, just those are scanned, and nothing is added.
        """
        if only:
            search, missed = WorstCases(self._required, [Span.only(only), self.waves.peak_periods()]), 0.0
        else:
            search = self._search
            missed = self.governing.value - max(scan.max() for scan in search.scans[None].values())
        scans, headings, plan = search.scans[None], search.spans[0].samples, self.loading.afloat.deck.plan
        x, y = ((self.places - (plan.x, plan.y)) / (plan.length, plan.breadth)).round(6).T
        eighths = 4 * (x < 0) + 2 * (y < 0) + (np.abs(x) < np.abs(y))
        return {
            (case, heading, eighth): float(needed + missed)
            for case, scan in scans.items()
            for eighth in np.unique(eighths).tolist()
            for heading, needed in zip(headings, scan[..., eighths == eighth].max(axis=(1, 2)), strict=True)
        }

    def over_a_still_hull(self) -> dict[str, float]:
        """Return the air gap that is needed in each case, if the hull neither moved in the waves nor disturbed them."""
        headings, periods = self._headings().samples, self.waves.peak_periods().samples
        level = self._level(np.full((1, 1, len(self.waves.omega)), self._rule.asymmetry**2), periods)
        inclined = with_drops(self._rule, level, self._drops(headings, periods))
        return {LEVEL: float(level.max()), INCLINED: _smooth_greatest(inclined)}

    def _in_words(self, case: str, found: Found) -> str:
        (x, y), (heading, tp) = self.places[found.member], found.place
        words = f"at x {x:z.1f}, y {y:z.1f} m, {self.waves.in_words(heading, tp)}"
        if case == INCLINED:
            angle = self.steady_inclination(found)
            words += f", inclined {angle:.1f}°" if angle <= LINEAR_UP_TO else f", inclined over {LINEAR_UP_TO:g}°"
        return words

    def steady_inclination(self, found: Found) -> float:
        """Return the rig's steady inclination in degrees, in the heading and the sea of a worst case."""
        heading, tp = found.place
        return math.degrees(np.abs(self._steady_tilt((heading,), (tp,))).item())

    def each_point(self) -> list[Found]:
        """Return what each point needs in its own worst heading and sea.

        For a typed loading each point's sea is refined. All round and with the inclination that would take minutes,
        so on the rig only the point that governs is, with its mirror images. The others have the worst of the scan.
        """
        if self.loading.is_typed:
            found = [self._refined_at(member) for member in range(len(self.points))]
        else:
            found = self._scanned_all_round()
        scanned = found[self.governing.member].value
        found = [
            x._replace(value=self.governing.value) if math.isclose(x.value, scanned, rel_tol=1e-6) else x for x in found
        ]
        found[self.governing.member] = self.governing
        return found

    def _refined_at(self, member: int) -> Found:
        def required(_: None, headings: Sequence[float], periods: Sequence[float]) -> dict[str, Array]:
            return {LEVEL: self._level(self._squared(headings)[:, [member]], periods)}

        searched = [self.waves.headings(self.loading.mirrors), self.waves.peak_periods()]
        return WorstCases(required, searched).greatest(LEVEL)._replace(member=member)

    def _scanned_all_round(self) -> list[Found]:
        headings, periods = self.waves.headings((False, False)).samples, self.waves.peak_periods().samples
        required = np.maximum(*self._required(None, headings, periods).values())
        found = []
        for member in range(len(self.points)):
            heading, tp = np.unravel_index(required[..., member].argmax(), required.shape[:2])
            place = headings[heading], periods[tp]
            found.append(Found(float(required[heading, tp, member]), None, place, member, place[0]))
        return found

    def map_rows(self) -> list[Row]:
        """List what each point needs in its own worst heading and sea. The point that governs comes first."""
        pairs = zip(self.points, self.each_point(), strict=True)
        rows = [{"x": point.x, "y": point.y, "required": found.value} for point, found in pairs]
        return [rows.pop(self.governing.member), *rows]


def _smooth_greatest(figures: Array) -> float:
    """A search stalls at the kink where two headings govern. This leans a little toward the figures next greatest."""
    return float(np.average(figures, weights=np.exp((figures / figures.max() - 1) / 0.02)))
