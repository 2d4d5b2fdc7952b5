"""A hull with two rows of columns. Seen from its end it is a portal: the deck, two columns, and a tie between them.

The tie is a ring's cross pontoons, or a twin's braces. It is so much the stiffest path for the split force that the
deck acts as a hinge. A twin with no braces carries that force by bending its columns and its deck.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from xlsemi.physics.structure.braces import Braces
from xlsemi.physics.structure.deck_box import DeckBox, DeckLoad
from xlsemi.physics.structure.framework import LoadCase, Sized, WaveLoads, share_of_storm
from xlsemi.physics.structure.members import Column, Pontoon
from xlsemi.physics.structure.scantlings import MN_PER_TONNE, WATER_WEIGHT, plate_needed, section_needed, smooth_max

TIE_OVER_PONTOONS = 2.0
"""The usual height of the braces' axes."""
_SWAY_ACCELERATION = 0.2  # of gravity, at the deck
_FOR_BENDING_OF_BRACES = 1.3
_FIRST_GUESS_AT_DECK = 0.8  # t/m²
_DECK_PASSES = 3  # always so many, to keep the result smooth


class Beam(NamedTuple):
    """A pontoon, with what bends and pulls it."""

    pontoon: Pontoon
    buoyancy_moment: float
    """The greatest bending moment when it is empty, over the weight of a cubic metre of water."""
    split_share: float = 0.0
    """Its axial force over the split force."""

    @classmethod
    def between_columns(cls, pontoon: Pontoon, span: float, overhang: float = 0.0, split_share: float = 0.0) -> "Beam":
        """Make one that is fixed at both ends of a clear span, and may reach past its last column."""
        return cls(pontoon, pontoon.section * smooth_max(span**2 / 12, overhang**2 / 2), split_share)

    def plate_needed(self, split_force: float) -> float:
        """Return the thickness for its buoyancy less its own weight, and for the waves."""
        bending = WATER_WEIGHT * self.buoyancy_moment / self.pontoon.modulus
        return plate_needed(0.75 * bending, 0.4 * bending + self.split_share * split_force / self.pontoon.girth)


@dataclass(frozen=True)
class Portal:
    beams: Sequence[Beam]
    """The first are the two along x."""
    outer_length: float
    is_ring: bool
    column: Column
    deck: DeckBox
    """With no height if a ring has none."""
    deck_factor: float
    """What the computed deck box weighs, over its bare steel. 0 if the load cases already hold its weight."""
    braces: Braces | None = None

    @property
    def load_names(self) -> tuple[str, ...]:
        """A ring's cross pontoons keep its sides from twisting and from sliding past each other."""
        return ("split_force",) if self.is_ring else ("split_force", "connecting_moment", "longitudinal_shear")

    @property
    def _pontoon_height(self) -> float:
        return self.beams[0].pontoon.height

    @property
    def _hinge(self) -> float:
        """The height of the deck's middle above the keel."""
        return self.deck.level + self.deck.height / 2

    def estimate(self, draft: float, hs: float) -> WaveLoads:
        """Return the wave loads by our fit to panel runs. It is within 10 % on twins whose sides are 60 m apart."""
        buoyancy = WATER_WEIGHT * 2 * self.outer_length * self.beams[0].pontoon.section
        if self.is_ring:
            return WaveLoads(split_force=0.32 * buoyancy * share_of_storm(hs))
        split = 0.26 * buoyancy * share_of_storm(hs)
        return WaveLoads(split, 0.37 * split * self.outer_length * math.exp(-0.07 * draft), 0.28 * split)

    def sized(self, cases: Sequence[LoadCase]) -> list[Sized]:
        """Return the pontoons, the columns, any braces and any deck box."""
        level, deck = self.deck.level, self._deck_box(cases)
        own_weight = MN_PER_TONNE * self.deck_factor * deck.steel if deck else 0.0
        cases = [case._replace(carried=case.carried + own_weight) for case in cases]
        members = [
            beam.pontoon.sized(level, [beam.plate_needed(case.waves.split_force) for case in cases])
            for beam in self.beams
        ]
        members.append(self.column.sized(level, [self._column_plate(case) for case in cases]))
        if self.braces:
            areas = [_FOR_BENDING_OF_BRACES * section_needed(*self.brace_forces(case)) for case in cases]
            members.append(self.braces.sized(areas))
        return [*members, deck] if deck else members

    def brace_forces(self, case: LoadCase) -> tuple[float, float]:
        """Return the static force in all the braces together, and the amplitude of the waves' force."""
        assert self.braces is not None
        lever = max(self._hinge - self.braces.height, self.deck.height / 2)
        sagging = 2 / 3 * case.carried * self.deck.pontoon_spacing / 8
        return sagging / lever, self._split_moment(case) / lever

    def _split_moment(self, case: LoadCase) -> float:
        """Return the moment of the split force about the deck. The force acts at the pontoons' top."""
        return case.waves.split_force * (self._hinge - self._pontoon_height)

    def _deck_box(self, cases: Sequence[LoadCase]) -> Sized | None:
        """Return the deck box, which also carries its own steel."""
        if not self.deck.height:
            return None
        is_tied = self.is_ring or self.braces is not None
        steel = _FIRST_GUESS_AT_DECK * self.deck.area
        for _ in range(_DECK_PASSES):
            own_weight = MN_PER_TONNE * self.deck_factor * steel
            loads = [
                DeckLoad(x.carried + own_weight, 0.0 if is_tied else self._split_moment(x), x.waves.connecting_moment)
                for x in cases
            ]
            box = self.deck.sized(loads)
            steel = box.steel
        return box

    def _column_plate(self, case: LoadCase) -> float:
        """Return the thickness that a column needs for the deck's weight and sway, and for the wave loads."""
        height, per_side = self.deck.level - self._pontoon_height, self.deck.columns_per_side
        weight = case.carried / self.column.count
        sway = _SWAY_ACCELERATION * weight
        if self.is_ring:
            about_x = about_y = sway * height / 2
        else:
            # The split force bends a column up to the tie. Braces at the usual height leave next to none of that.
            untied = max(self.braces.height - self._pontoon_height - TIE_OVER_PONTOONS, 0) if self.braces else height
            about_x = sway * height + case.waves.split_force * untied / per_side
            about_y = smooth_max(sway, case.waves.longitudinal_shear / per_side) * height / 2
        modulus_x, modulus_y = self.column.moduli
        return plate_needed(weight / self.column.girth, smooth_max(about_x / modulus_x, about_y / modulus_y))
