"""Three columns on radial arms. Each arm is a cantilever from the middle, and any upper struts are ignored.

The method is our own, and no published figure confirms it.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from xlsemi.physics.structure.framework import LoadCase, Sized, WaveLoads, share_of_storm
from xlsemi.physics.structure.members import Column, Pontoon
from xlsemi.physics.structure.scantlings import MN_PER_TONNE, WATER_WEIGHT, plate_needed

_ARM_PIECES = 8
_SHARE_OF_THRUST_MOMENT = 2 / 3  # in the arm that points along the wind
_WAVE_SHARE = 0.2


class Lump(NamedTuple):
    """A weight in MN outboard of an arm's root."""

    weight: float
    lever: float
    height: float


@dataclass(frozen=True)
class Star:
    arm: Pontoon
    """From its root to the face of its column."""
    root: float
    """How far from the middle the arms part from each other, or from the centre column."""
    radius: float
    column: Column
    centre_column: Column | None
    deck_level: float
    column_density: float
    """The tonnes of steel in a cubic metre of column over the arms."""

    @property
    def load_names(self) -> tuple[str, ...]:
        return ("arm_moment",)

    def estimate(self, draft: float, hs: float) -> WaveLoads:
        """Return an arm's wave moment as a share of the moment of its buoyancy. Panel runs can be far from it."""
        return WaveLoads(arm_moment=_WAVE_SHARE * self._buoyancy_moment(draft) * share_of_storm(hs))

    def sized(self, cases: Sequence[LoadCase]) -> list[Sized]:
        """Return the arms and the columns. The load stands on the centre column, or else on an outer one."""
        modulus = self.arm.modulus
        arms = [plate_needed(self.static_moment(x) / modulus, x.waves.arm_moment / modulus) for x in cases]
        members = [self.arm.sized(self.deck_level, arms)]
        if self.centre_column:
            members.append(self.column.sized(self.deck_level, [0.0] * len(cases)))
        loaded = self.centre_column or self.column
        return [*members, loaded.sized(self.deck_level, [self._plate_under_load(loaded, case) for case in cases])]

    def static_moment(self, case: LoadCase) -> float:
        """Return the moment at an arm's root in still water, with the thrust from its worst side."""
        weights = sum(lump.weight * lump.lever for lump in self.outboard(case))
        from_thrust = _SHARE_OF_THRUST_MOMENT * case.thrust * (case.hub - self.arm.height / 2)
        return abs(self._buoyancy_moment(case.draft) - weights) + from_thrust

    def outboard(self, case: LoadCase) -> list[Lump]:
        """Return the weights on one arm.

        What the hull carries stands in the middle. The rest of the displacement, less the columns' steel, is the
        arms' steel and the ballast, and is spread evenly over all that lies under the arms' top.
        """
        height, storeys = self.arm.height, self.deck_level - self.arm.height
        sections = 3 * self.column.section + (self.centre_column.section if self.centre_column else 0.0)
        plan = sections + 3 * self.arm.breadth * self.arm.length
        displacement = WATER_WEIGHT * (plan * min(case.draft, height) + sections * max(case.draft - height, 0.0))
        steel_per_area = MN_PER_TONNE * self.column_density * storeys
        low_per_area = max(displacement - case.carried - sections * steel_per_area, 0.0) / plan

        piece, reach = self.arm.length / _ARM_PIECES, self.radius - self.root
        return [
            *(Lump(low_per_area * self.arm.breadth * piece, (n + 0.5) * piece, height / 2) for n in range(_ARM_PIECES)),
            Lump(low_per_area * self.column.section, reach, height / 2),
            Lump(steel_per_area * self.column.section, reach, height + storeys / 2),
        ]

    def _buoyancy_moment(self, draft: float) -> float:
        """Return the moment about an arm's root of the buoyancy outboard of it."""
        of_arm = self.arm.breadth * min(draft, self.arm.height) * self.arm.length**2 / 2
        return WATER_WEIGHT * (of_arm + self.column.section * draft * (self.radius - self.root))

    def _plate_under_load(self, column: Column, case: LoadCase) -> float:
        """Return the thickness that a column needs for the weight on it and the steady thrust."""
        moment = case.thrust * (case.hub - self.arm.height)
        return plate_needed(case.carried / column.girth + moment / column.moduli[0], 0.0)
