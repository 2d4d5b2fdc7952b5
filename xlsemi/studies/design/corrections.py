"""What the stand-in adds to a margin in waves, so that it agrees with the panel method."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

# How much is held back for the squared distance from the measured hull, in multiples of the gain itself.
_CAUTION = 3.0
_NOISY_MOVE = 0.02  # over a shorter move, a change is mostly the mesh's noise


@dataclass(frozen=True)
class Correction:
    hull: Mapping[str, float]
    """The dimensions at which it was measured."""
    gain: float
    """What the panel method's margin had over the strip method's."""
    slopes: Mapping[str, float] = field(default_factory=dict)
    """Of the gain, by the logarithm of each dimension."""

    def moves_to(self, values: Mapping[str, float]) -> dict[str, float]:
        """Return the share by which each dimension of a hull differs from the measured one."""
        return {name: math.log(values[name] / own) for name, own in self.hull.items()}

    def _along_the_slopes(self, moves: Mapping[str, float]) -> float:
        return self.gain + sum(slope * moves[name] for name, slope in self.slopes.items())

    def at(self, values: Mapping[str, float]) -> float:
        """Return the gain to count on for a hull. The further that is from the measured one, the less."""
        moves = self.moves_to(values)
        return self._along_the_slopes(moves) - _CAUTION * abs(self.gain) * sum(move**2 for move in moves.values())

    def through(self, other: "Correction") -> "Correction":
        """Return this correction with the least change of its slopes that fits another measurement (Broyden)."""
        moves = self.moves_to(other.hull)
        error = other.gain - self._along_the_slopes(moves)
        spread = sum(move**2 for move in moves.values()) + _NOISY_MOVE**2
        return replace(self, slopes={x: self.slopes.get(x, 0.0) + error * move / spread for x, move in moves.items()})
