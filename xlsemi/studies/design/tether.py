"""What keeps a search's steps short, where the stand-in is apt to mislead it."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

_FIRST_STIFFNESS, _TIGHTENING = 1.0, 3.0
_NEVER_MISLEADS = "column_height"  # a higher deck gains air gap metre for metre, whatever the waves do


@dataclass
class Tether:
    """It adds to the objective as a hull moves from the last one that was checked. So it moves no optimum."""

    anchor: Mapping[str, float] = field(default_factory=dict)
    stiffness: float = 0.0
    """The share of the objective that is added, for the squared relative distance from the anchor."""

    def tighten(self) -> None:
        self.stiffness = max(_FIRST_STIFFNESS, _TIGHTENING * self.stiffness)

    def pull(self, values: Mapping[str, float]) -> float:
        """Return the share that is added to the objective of a hull."""
        if not self.stiffness:
            return 0.0
        moves = (math.log(values[name] / own) for name, own in self.anchor.items() if name != _NEVER_MISLEADS)
        return self.stiffness * sum(move**2 for move in moves)
