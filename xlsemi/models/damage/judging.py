"""One loading of a hull in each case of damage, against the limits."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from xlsemi.core.model import Limit
from xlsemi.core.scope import Scope
from xlsemi.models.damage.quantities import LIMITS
from xlsemi.models.damage.spaces import COLLISION, Case, Spaces
from xlsemi.models.stability.equations import CRITERIA_SIDES
from xlsemi.physics.compiled import side_by_side
from xlsemi.physics.statics.curves import Exposure
from xlsemi.physics.statics.damage import Damaged, Flooded, Residual
from xlsemi.physics.statics.intact import Condition, greatest_kg

_PAST_THE_LIMIT = 4.0
_SUSPECTS = 4
_IS_LEAST = {limit.value: limit.sense == ">=" for limit in LIMITS}


@dataclass(frozen=True)
class Figure:
    value: float
    turn: int | None = None
    """The direction of the curve that gave it, if any."""


@dataclass(frozen=True)
class Judge:
    m: Scope
    spaces: Spaces
    intact: Condition
    """In the wind after a collision."""
    is_symmetric: bool
    is_hasty: bool = False
    """Whether a curve ends soon after the range that is asked for. The range and the reserve are then lower bounds."""

    @property
    def turns(self) -> range:
        """On a symmetric rig, a heel against the list is better than its image with the list."""
        return range(-6, 7) if self.is_symmetric else range(-12, 12)

    def damaged(self, case: Case) -> Damaged:
        spaces = self.spaces
        flooded = (
            Flooded(spaces.surface(each.name), each.permeability, each.liquid / self.m.water_density)
            for each in (spaces.by_name[name] for name in case.flooded)
        )
        return Damaged.of(self.intact.floater, spaces.hull.surface(CRITERIA_SIDES), flooded)

    def figures(self, case: Case, damaged: Damaged, turns: Iterable[int] | None = None) -> dict[str, Figure]:
        """The worst of each over the directions."""
        exposure, is_collision = self.intact.exposure, case.kind == COLLISION
        found = {f"{case.kind}_inclination": Figure(math.degrees(damaged.inclination))}
        if not is_collision:
            found["any_opening_height"] = Figure(
                damaged.height_of(np.vstack([exposure.openings, exposure.weathertight]))
            )
            # Its range is that of positive GZ, with no wind and whatever the openings.
            calm = exposure.windage._replace(weights=exposure.windage.weights[:0], given_moment=0.0)
            exposure = exposure._replace(windage=calm, openings=exposure.openings[:0])
        turns = list(self.turns if turns is None else turns)
        for turn, residual in zip(turns, side_by_side(partial(self._residual, damaged, exposure), turns), strict=True):
            for name, value in self._of_curve(residual, is_collision).items():
                if name not in found or (value < found[name].value) == _IS_LEAST[name]:
                    found[name] = Figure(value, turn)
        return {name: figure for name, figure in found.items() if math.isfinite(figure.value)}

    def _residual(self, damaged: Damaged, exposure: Exposure, turn: int) -> Residual:
        if self.is_hasty and not self.m.damage_area_ratio_min:
            span = math.radians(self.m.damage_range_min + _PAST_THE_LIMIT)
            residual = damaged.residual(exposure, turn, span)
            if residual.range < span - 1e-6 or residual.reserve > 1.2 * self.m.damage_reserve_min:
                return residual
        return damaged.residual(exposure, turn, math.pi)

    def _of_curve(self, residual: Residual, is_collision: bool) -> dict[str, float]:
        figures = {"damage_range": math.degrees(residual.range)}
        if is_collision:
            figures |= {
                "inclination_with_wind": math.degrees(residual.inclination),
                "opening_height": residual.opening_height,
                "any_opening_height": min(residual.opening_height, residual.weathertight_height),
            }
        if is_collision and self.m.damage_wind_speed:
            figures |= {"damage_reserve": residual.reserve, "damage_area_ratio": residual.area_ratio}
        return figures

    def margin(self, figures: dict[str, Figure]) -> float:
        """The least, each as a share of its limit."""
        values = self.m.values | {name: figure.value for name, figure in figures.items()}
        return float(min(x.margin(values) / max(x.bound_in(values), 1.0) for x in self.limits_on(figures)))

    def limits_on(self, figures: dict[str, Figure]) -> list[Limit]:
        """A least range, reserve or ratio of zero is no limit."""
        limits = (limit for limit in LIMITS if limit.value in figures)
        return [limit for limit in limits if limit.bound_in(self.m.values) or not limit.name.startswith("damage_")]

    def suspects(self, cases: Sequence[Case]) -> list[Case]:
        """Of each kind, those that incline the most at rest."""
        ranked = sorted(cases, key=lambda case: -self.damaged(case).inclination)
        return [
            x
            for kind in dict.fromkeys(c.kind for c in ranked)
            for x in [c for c in ranked if c.kind == kind][:_SUSPECTS]
        ]

    def greatest_kg(self, cases: Sequence[Case]) -> tuple[float | None, Case]:
        """With the pull, and with the case that sets it."""
        margins: dict[Case, float] = {}

        def margin(case: Case, kg: float) -> float:
            judge = replace(self, intact=self.intact.with_kg(kg), is_hasty=True)
            margins[case] = judge.margin(judge.figures(case, judge.damaged(case)))
            return margins[case]

        suspects = self.suspects(cases)
        kg = greatest_kg(margin, suspects, self.intact.least_km)
        if kg is not None:
            kg = greatest_kg(margin, sorted(cases, key=lambda case: margins.get(case, math.inf)), kg)
        return kg, min(margins, key=margins.__getitem__, default=suspects[0])
