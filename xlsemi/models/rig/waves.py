"""The rig in one condition's seas. Motions, air gap and risers share one solution."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from xlsemi.core.result import Row
from xlsemi.core.scope import Context, Scope
from xlsemi.models.airgap.equations import Survey, required_air_gaps, with_drops
from xlsemi.models.hull.afloat import Afloat
from xlsemi.models.mooring.station import all_round
from xlsemi.models.motions.equations import responses
from xlsemi.models.motions.seakeeping import (
    FITTED,
    THIN_WATER,
    body_in_waves,
    caution,
    seas,
    strip_errors,
    unsolved_share,
)
from xlsemi.physics.arrays import Array
from xlsemi.physics.waves.response import Body
from xlsemi.physics.waves.seas import Sea, Statistics

MOTIONS = ("heave", "roll", "pitch")
# A search corrects its sketch by the full figures, so few frequencies do.
_SKETCH_FREQUENCIES = np.concatenate([np.geomspace(0.15, 0.4, 22, endpoint=False), np.geomspace(0.4, 1.3, 16)])


def _smooth_greatest(figures: Array) -> float:
    """A search stalls at the kink where two headings govern. This leans a little toward the figures next greatest."""
    return float(np.average(figures, weights=np.exp((figures / figures.max() - 1) / 0.02)))


class Waves:
    def __init__(self, values: Mapping[str, Any], context: Context, state: Afloat, is_sketch: bool) -> None:
        """A sketch is by the strip method, with few frequencies and points."""
        is_symmetric = values["layout"] in FITTED and not values["tubes"] and state.mooring is None
        own = {
            "headings": (0.0, 45.0, 90.0) if is_symmetric else all_round(Scope(dict(values))),
            "point_set": "own" if values["own_points"] else "grid",
        }
        self.m = Scope({**values, **own}, replace(context, warnings=[], is_lenient=is_sketch))
        self.state, self.is_sketch = state, is_sketch
        self.is_stable = state.upright.least_km(state.free_surface) > state.kg_with_pull + 1e-6

    @cached_property
    def seas(self) -> list[Sea]:
        return seas(self.m)

    @cached_property
    def survey(self) -> Survey:
        return Survey(self.m, self.state)

    @cached_property
    def _corners(self) -> Array:
        return self.state.deck.plan.corners()

    @cached_property
    def body(self) -> Body:
        if self.m.method == "panel":
            return self.survey.body
        return body_in_waves(self.m, self.state, "strip", self.m.headings, self._corners)

    @cached_property
    def omega(self) -> Array:
        return _SKETCH_FREQUENCIES if self.is_sketch else self.body.frequencies()

    @cached_property
    def periods(self) -> dict[str, float | None]:
        """None for one that is too short for the mesh, or if the hull does not float upright."""
        if not self.is_stable:
            return dict.fromkeys(MOTIONS)
        natural = zip(MOTIONS, self.body.natural_frequencies.tolist(), strict=True)
        return {motion: 2 * math.pi / omega if omega <= self.body.solved_to else None for motion, omega in natural}

    @cached_property
    def maxima(self) -> Array:
        """The most probable, by heading and motion, in the worst of the seas."""
        squared = np.abs(responses(self.body, self.omega)) ** 2
        return np.max([Statistics.of(squared, self.omega, x).most_probable(self.m.duration) for x in self.seas], axis=0)

    def worst_point(self, drops_at: Callable[[Array], Array | None]) -> Row:
        """`drops_at` gives how far the deck's slow inclination lowers points, by sea, heading and point."""
        if self.m.method == "panel":
            return max(self.survey.rows(self.seas, drops_at(self.survey.places)), key=lambda row: row["required"])
        surface, deck = self.body.surface_and_deck(self.omega, np.radians(self.m.headings), self._corners)
        required = required_air_gaps(self.m, surface, deck, self.omega, self.seas)
        required = with_drops(self.m, required, drops_at(self._corners))
        return {"required": _smooth_greatest(required) if self.is_sketch else float(required.max())}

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
        return "the mesh cannot resolve this sea" if unsolved_share(self.body, self.seas[0], self.omega) > 0.5 else ""

    def cautions(self) -> list[str]:
        """Of what has been computed."""
        if "body" not in vars(self) or "omega" not in vars(self):
            return []
        caution(self.m, self.state, self.body, self.seas[0], self.omega)
        return self.m.context.warnings
