"""What the stand-in adds to a margin in waves, so that it agrees with the panel method."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from xlsemi.core.checks import Finding

# What is held back for the squared distance from the measured hull: in multiples of the gain, or of the limit if the
# sketch does not follow the hull.
_CAUTION_OF_GAIN, _CAUTION_OF_LIMIT = 2.0, 0.15
_NOISY_MOVE = 0.05  # over a shorter move, a change is mostly the mesh's noise


@dataclass(frozen=True)
class Correction:
    hull: Mapping[str, float]
    """The dimensions at which it was measured."""
    gain: float
    """What the panel method's margin had over the sketch's."""
    slopes: Mapping[str, float] = field(default_factory=dict)
    """Of the gain, by the logarithm of each dimension."""
    caution: float = 0.0

    @classmethod
    def measured(cls, finding: Finding, hull: Mapping[str, float], gain: float) -> "Correction":
        """Return the correction of a finding, with no slopes yet."""
        caution = _CAUTION_OF_LIMIT * (finding.bound or 0.0) if finding.needs_slopes else _CAUTION_OF_GAIN * gain
        return cls(hull, gain, caution=abs(caution))

    def moves_to(self, values: Mapping[str, float]) -> dict[str, float]:
        """Return the share by which each dimension of a hull differs from the measured one."""
        return {name: math.log(values[name] / own) for name, own in self.hull.items()}

    def _along_the_slopes(self, moves: Mapping[str, float]) -> float:
        return self.gain + sum(slope * moves[name] for name, slope in self.slopes.items())

    def at(self, values: Mapping[str, float]) -> float:
        """Return the gain to count on for a hull. The further that is from the measured one, the less."""
        moves = self.moves_to(values)
        return self._along_the_slopes(moves) - self.caution * sum(move**2 for move in moves.values())

    def through(self, other: "Correction") -> "Correction":
        """Return this correction with the least change of its slopes that fits another measurement (Broyden)."""
        moves = self.moves_to(other.hull)
        error = other.gain - self._along_the_slopes(moves)
        spread = sum(move**2 for move in moves.values()) + _NOISY_MOVE**2
        return replace(self, slopes={x: self.slopes.get(x, 0.0) + error * move / spread for x, move in moves.items()})
