"""What every kind of hull structure takes and gives."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, Protocol

from xlsemi.physics.structure.scantlings import smooth_min

Kind = Literal["pontoon", "column", "brace", "deck"]


class WaveLoads(NamedTuple):
    """The amplitudes of the global loads, in MN and MN·m. One that does not size the hull is zero."""

    split_force: float = 0.0
    """It pulls the two sides apart."""
    connecting_moment: float = 0.0
    """It pitches one side against the other."""
    longitudinal_shear: float = 0.0
    """It pushes one side ahead of the other."""
    arm_moment: float = 0.0
    """It bends a radial arm up and down, at its root."""


class LoadCase(NamedTuple):
    """What a structure carries in one loading condition."""

    draft: float
    carried: float
    """The weight in MN of all that stands on the hull, but for a deck box whose steel is computed."""
    waves: WaveLoads = WaveLoads()
    thrust: float = 0.0
    hub: float = 0.0
    """The height of the thrust above the keel."""


@dataclass(frozen=True)
class Sized:
    """Some members that are alike. The masses are those of one, before any factor."""

    name: str
    kind: Kind
    count: int
    shell: float
    bulkheads: float
    added: float
    """For the global loads."""
    centre: float
    """Above the keel."""
    plate: float
    """The shell's, for its pressure."""
    needed: tuple[float, ...]
    """The thickness that the global loads need in each load case, with the stiffeners spread over the plate."""
    diameter: float = 0.0
    """Of a brace."""
    is_limited: bool = True
    """Whether `needed` says if it can be built. Not for a brace that could be made wider, with a thinner wall."""

    @property
    def steel(self) -> float:
        """Of all of them."""
        return self.count * (self.shell + self.bulkheads + self.added)


class Framework(Protocol):
    """The members of a hull, and how the global loads run through them."""

    @property
    def load_names(self) -> tuple[str, ...]:
        """Those of the wave loads that size it."""

    def estimate(self, draft: float, hs: float) -> WaveLoads:
        """Return the wave loads by a quick formula, which the panel method is to correct."""

    def sized(self, cases: Sequence[LoadCase]) -> list[Sized]:
        """Return the members with the steel that the worst of the cases needs in each."""


def share_of_storm(hs: float) -> float:
    """Return a global load over that in an Hs of 12 m. It soon stops growing, as the worst seas are short and steep.

    This is our fit to the split force of a twin hull in an Hs of 8, 12 and 16 m.
    """
    return smooth_min(hs, 10.0) / smooth_min(12.0, 10.0)
