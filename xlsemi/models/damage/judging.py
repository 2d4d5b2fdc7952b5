"""One loading of a hull in each case of damage, against the limits."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import Any

import numpy as np

from xlsemi.core.declaring.limit import Limit
from xlsemi.core.scope import Scope
from xlsemi.models.damage.quantities import LIMITS
from xlsemi.models.damage.spaces import COLLISION, Case, Spaces
from xlsemi.models.stability.criteria import CRITERIA_SIDES
from xlsemi.models.stability.named_limits import FLOODINGS_IN_WIND
from xlsemi.physics import spans
from xlsemi.physics.arrays import Array
from xlsemi.physics.statics.curves import Exposure
from xlsemi.physics.statics.damage import Damaged, Flooded, Residual
from xlsemi.physics.statics.intact import Condition
from xlsemi.physics.worst import Remembered, WorstCases

_PAST_THE_LIMIT = 4.0
_SUSPECTS = 4
_ABOUT_AS_FAR, _DRAWN_SPAN = math.radians(2), math.radians(40)


@dataclass(frozen=True)
class Figure:
    value: float
    turn: float | None = None
    """The direction of the curve that gave it, in degrees from that of the list. None for a figure at rest."""


@dataclass(frozen=True)
class Judge:
    m: Scope
    spaces: Spaces
    intact: Condition
    """In the wind after a collision."""
    is_hasty: bool = False
    """Whether a curve ends soon after the range that is asked for. The range and the reserve are then lower bounds."""
    calm_span: float = math.pi
    """How far the range of positive GZ after a flooding is followed, in radians."""
    _curves: dict[tuple[Case, bool], Remembered] = field(default_factory=dict, init=False, compare=False, repr=False)
    _damaged: dict[Case, Damaged] = field(default_factory=dict, init=False, compare=False, repr=False)

    @cached_property
    def limits(self) -> list[Limit]:
        """Those that hold. A least range, reserve or ratio of zero is no limit."""
        return [limit for limit in LIMITS if limit.bound_in(self.m.values) or not limit.name.startswith("damage_")]

    def limits_on(self, figures: dict[str, Figure]) -> list[Limit]:
        return [limit for limit in self.limits if limit.value in figures]

    def damaged(self, case: Case) -> Damaged:
        """Return the hull with the compartments of a case flooded."""
        if case not in self._damaged:
            spaces = self.spaces
            flooded = (
                Flooded(spaces.surface(each.name), each.permeability, each.liquid / self.m.water_density)
                for each in (spaces.by_name[name] for name in case.flooded)
            )
            self._damaged[case] = Damaged.of(self.intact.floater, spaces.hull.surface(CRITERIA_SIDES), flooded)
        return self._damaged[case]

    def worst_of(self, cases: Sequence[Case], limits: Sequence[Limit]) -> dict[Case, dict[str, Figure]]:
        """Return each case's figures under some limits, each in its worst direction.

        That direction is refined wherever the case may be the worst of its kind. A flooding's range, which is long,
        is followed only until it is plain that a collision's is shorter.
        """
        figures = self._worst_of([case for case in cases if case.kind == COLLISION], limits)
        shortest = min((x["damage_range"].value for x in figures.values() if "damage_range" in x), default=180.0)
        judge = replace(self, calm_span=math.radians(max(shortest, self.m.damage_range_min) + _PAST_THE_LIMIT))
        return figures | judge._worst_of([case for case in cases if case.kind != COLLISION], limits)

    def _worst_of(self, cases: Sequence[Case], limits: Sequence[Limit]) -> dict[Case, dict[str, Figure]]:
        search = WorstCases(self._of_curves, [spans.turns()], cases)
        figures = {case: self._at_rest(case) for case in cases}
        for limit in limits:
            for found in search.ranked(limit.value, is_least=limit.sense == ">="):
                if limit.value not in figures[found.case] and not math.isinf(found.value):
                    figures[found.case][limit.value] = Figure(found.value, found.place[0] % 360)
        return figures

    def worst_of_one(self, case: Case) -> dict[str, Figure]:
        """Return every figure of one case, each in its worst direction."""
        return self._worst_of([case], LIMITS)[case]

    def toward(self, case: Case, turn: float | None) -> dict[str, Figure]:
        """Return a case's figures at rest, and with a `turn` also those of the curve in that direction."""
        of_curve = {} if turn is None else {name: float(x[0]) for name, x in self._of_curves(case, [turn]).items()}
        return self._at_rest(case) | {name: Figure(x, turn) for name, x in of_curve.items() if not math.isinf(x)}

    def curve(self, case: Case, turn: float) -> Array:
        """Return a case's righting curve in a direction, to be drawn. After a flooding there is no wind."""
        exposure = self._in_wind if case.kind == COLLISION else self._in_a_calm
        return self.damaged(case).curve(exposure, math.radians(turn), _DRAWN_SPAN)

    def _at_rest(self, case: Case) -> dict[str, Figure]:
        damaged = self.damaged(case)
        figures = {f"{case.kind}_inclination": Figure(math.degrees(damaged.inclination))}
        if case.kind != COLLISION:
            openings = np.vstack([self._in_wind.openings, self._in_wind.weathertight])
            figures["any_opening_height"] = Figure(damaged.height_of(openings))
        return figures

    @cached_property
    def _in_wind(self) -> Exposure:
        allowed = math.radians(self.m.inclination_with_wind_max)
        return self.intact.exposure._replace(areas_to_downflooding=False, rests_within=allowed)

    @cached_property
    def _in_a_calm(self) -> Exposure:
        """With no wind, for the range of positive GZ. No opening ends that, but all must be dry at a balance."""
        exposure = self._in_wind
        calm = exposure.windage._replace(weights=exposure.windage.weights[:0], given_moment=0.0)
        every_opening = np.vstack([exposure.openings, exposure.weathertight])
        return exposure._replace(windage=calm, openings=exposure.openings[:0], weathertight=every_opening)

    def _of_curves(self, case: Case, turns: Sequence[float]) -> dict[str, Array]:
        """Return the figures of the righting curves in some directions. An opening's is infinite if there is none."""
        figures = {}
        if case.kind != COLLISION:
            figures["damage_range"] = np.degrees(self._residuals(case, turns, is_calm=True)["range"])
            if self.m.limit_set not in FLOODINGS_IN_WIND:
                return figures
        left = self._residuals(case, turns, is_calm=False)
        figures["inclination_with_wind"] = np.degrees(left["inclination"])
        if self.m.damage_wind_speed:
            figures["damage_area_ratio"] = left["area_ratio"]
        if case.kind == COLLISION:
            figures["damage_range"] = np.degrees(left["range"])
            figures["opening_height"] = left["opening_height"]
            figures["any_opening_height"] = np.minimum(left["opening_height"], left["weathertight_height"])
            if self.m.damage_wind_speed:
                figures["damage_reserve"] = left["reserve"]
        return figures

    def _residuals(self, case: Case, turns: Sequence[float], is_calm: bool) -> dict[str, Array]:
        """Return each field of `Residual`, by direction."""
        if (case, is_calm) not in self._curves:
            self._curves[case, is_calm] = Remembered(partial(self._traced, case, is_calm))
        return dict(zip(Residual._fields, self._curves[case, is_calm](turns).T, strict=True))

    def _traced(self, case: Case, is_calm: bool, turns: Array) -> Array:
        """Trace the curves in some directions, no farther than is needed. Return a row of `Residual` for each."""
        damaged, angles = self.damaged(case), np.radians(turns)
        hasty_span = math.radians(self.m.damage_range_min + _PAST_THE_LIMIT)
        if is_calm:
            return self._traced_in_a_calm(damaged, angles, hasty_span)
        if not self.is_hasty or self.m.damage_area_ratio_min:
            return damaged.residuals(self._in_wind, angles, math.pi)
        rows = damaged.residuals(self._in_wind, angles, hasty_span)
        left = Residual(*rows.T)
        is_cut_short = np.logical_and(left.range >= hasty_span - 1e-6, left.reserve <= 1.2 * self.m.damage_reserve_min)
        if is_cut_short.any():  # the reserve may yet be reached farther on
            rows[is_cut_short] = damaged.residuals(self._in_wind, angles[is_cut_short], math.pi)
        return rows

    def _traced_in_a_calm(self, damaged: Damaged, angles: Array, short_span: float) -> Array:
        """Trace the curves with no wind. One whose range is short is followed on, to any balance within the limit.

        A space that lies just over the water leaves the hull upright, but with only a small hump in its curve.
        """
        span = short_span if self.is_hasty else self.calm_span
        # Against its list the hull may swing through upright, and rest about as far over on its other side.
        rows = damaged.residuals(
            self._in_a_calm._replace(rests_within=damaged.inclination + _ABOUT_AS_FAR), angles, span
        )
        is_short = np.less(Residual(*rows.T).range, min(span, short_span) - 1e-6)
        allowed = math.radians(self.m.flooding_inclination_max)
        if is_short.any() and allowed > damaged.inclination + _ABOUT_AS_FAR:
            rows[is_short] = damaged.residuals(self._in_a_calm._replace(rests_within=allowed), angles[is_short], span)
        return rows

    def margin(self, figures: Mapping[str, Figure]) -> float:
        """Return the least margin of some figures, each as a share of its limit."""
        return float(min(self._each_margin({name: figure.value for name, figure in figures.items()})))

    def _each_margin(self, figures: Mapping[str, Any]) -> list[Any]:
        """Return the margin under each limit, as a share of it. The figures may be arrays, by direction."""
        margins = []
        for limit in (each for each in self.limits if each.value in figures):
            bound = limit.bound_in(self.m.values)
            excess = figures[limit.value] - bound
            margins.append((excess if limit.sense == ">=" else -excess) / max(bound, 1.0))
        return margins

    def margins(self, case: Case, turns: Sequence[float]) -> dict[str, Array]:
        """Return the margins by direction and limit."""
        at_rest = {name: np.full(len(turns), figure.value) for name, figure in self._at_rest(case).items()}
        return {"margin": np.column_stack(self._each_margin(at_rest | self._of_curves(case, turns)))}

    def suspects(self, cases: Sequence[Case]) -> list[Case]:
        """Return the cases of each kind that incline the most at rest."""
        ranked = sorted(cases, key=lambda case: -self.damaged(case).inclination)
        suspects = []
        for kind in dict.fromkeys(case.kind for case in ranked):
            suspects += [case for case in ranked if case.kind == kind][:_SUSPECTS]
        return suspects

    def with_kg(self, kg: float) -> "Judge":
        """Return a hasty judge of the same hull with another G."""
        return replace(self, intact=self.intact.with_kg(kg), is_hasty=True)
