"""What stands on the deck, as the wind and the water meet it."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from xlsemi.core.scope import Scope
from xlsemi.models.hull.afloat import Afloat
from xlsemi.models.hull.shape import Shape
from xlsemi.models.stability.placing import position_of
from xlsemi.models.stability.quantities import HEIGHT_BANDS
from xlsemi.physics.arrays import Array
from xlsemi.physics.geometry.deck import Deck
from xlsemi.physics.geometry.outlines import Member, Part
from xlsemi.physics.geometry.symmetry import image_of, mirrors_of
from xlsemi.physics.statics.curves import Exposure
from xlsemi.physics.statics.wind import Exposed, Windage

_SHORT_TABLES = (HEIGHT_BANDS[:7], (*HEIGHT_BANDS[:7], (137.0, 1.6), (244.0, 1.8)))


def check_turbine(m: Scope) -> None:
    m.demand("thrust_height", m.thrust_height is not None or not m.thrust, "given with a thrust")


def has_skipped_bands(m: Scope) -> bool:
    """Say whether the height coefficients are one of the short tables that workbooks of formats 1 and 2 came with."""
    return tuple((row["height"], row["ch"]) for row in m.height_coefficients) in _SHORT_TABLES


@dataclass(frozen=True)
class Topsides:
    exposed: list[Exposed]
    windage: Windage
    openings: Array
    weathertight: Array

    @classmethod
    def of(cls, m: Scope, shape: Shape) -> "Topsides":
        m.demand("height_coefficients", bool(m.height_coefficients), "a table with at least one row")
        check_turbine(m)
        shapes = {True: m.shape_coefficient_round, False: m.shape_coefficient_flat}
        exposed = [Exposed(part, shapes[part.is_round]) for part in shape.hull.parts]
        exposed += [Exposed(x, row["cs"], row["solidity"]) for row in m.windage for x in _blocks(row, shape.deck)]
        bands = [(row["height"], row["ch"]) for row in m.height_coefficients]
        windage = Windage.of(exposed, HEIGHT_BANDS if has_skipped_bands(m) else bands)
        unprotected, weathertight = (
            np.array([_opening(row, shape) for row in m.openings if row["weathertight"] == word]).reshape(-1, 3)
            for word in ("no", "yes")
        )
        return cls(exposed, windage, unprotected if len(unprotected) else shape.top_edges(), weathertight)

    @property
    def lowest_opening(self) -> float:
        return float(np.vstack([self.openings, self.weathertight])[:, 2].min())

    def exposure(
        self, m: Scope, state: Afloat, speed: float, given_moment: float | None = None, thrust: float = 0.0
    ) -> Exposure:
        windage = self.windage.blowing(speed, m.air_density, given_moment)
        if thrust:
            windage = windage._replace(thrust=float(thrust), hub=float(state.upright.draft + m.thrust_height))
        return Exposure(windage, float(state.displacement * m.gravity), self.openings, self.weathertight)

    def mirrors(self) -> tuple[bool, bool]:
        """Whether every part and opening has its image with x reversed, and with y reversed."""
        shapes = [(each.shape_coefficient, each.solidity, _vertices(each.part)) for each in self.exposed]

        def listed(flip: Array) -> list[Any]:
            parts = {(coefficient, solidity, image_of(corners, flip)) for coefficient, solidity, corners in shapes}
            return [parts, image_of(self.openings, flip), image_of(self.weathertight, flip)]

        return mirrors_of(listed)


def _vertices(part: Part) -> Array:
    cut = np.array([[*corner, 0.0] for corner in getattr(part, "cut_to", ())]).reshape(-1, 3)
    return np.vstack([part.vertices(2), cut])


def _blocks(row: Mapping[str, Any], deck: Deck) -> list[Member]:
    plan, base = deck.plan, deck.level + row["base"]
    if row["length"] is None and row["breadth"] is None:
        blocks = deck.boxes(base, base + row["height"])
    else:
        sides = row["length"] or plan.length, row["breadth"] or plan.breadth
        blocks = [Member(plan.x, plan.y, *sides, base, base + row["height"])]
    return [replace(block, x=block.x + row["x"], y=block.y + row["y"]) for block in blocks]


def _opening(row: Mapping[str, Any], shape: Shape) -> tuple[float, float, float]:
    is_fixed = (row["xy_as"], row["z_from"]) == ("metres", "keel")
    return (row["x"], row["y"], row["z"]) if is_fixed else position_of(row, shape.deck)
