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
    sketched: float = 0.0
    """The limit's bound there, by the sketch."""
    caution: float = 0.0
    slopes: Mapping[str, float] = field(default_factory=dict)
    """Of the gain, by the logarithm of each dimension."""
    weight: float = 1.0
    """What a change of the sketch's bound counts for. The rig's inclination is far from linear, so it is scaled."""

    @classmethod
    def measured(cls, sketched: Finding, hull: Mapping[str, float], gain: float) -> "Correction":
        """Return the correction of a sketch's finding, with no slopes yet."""
        bound = sketched.bound or 0.0
        caution = _CAUTION_OF_LIMIT * bound if sketched.needs_slopes else _CAUTION_OF_GAIN * gain
        return cls(hull, gain, bound, abs(caution))

    def moves_to(self, values: Mapping[str, float]) -> dict[str, float]:
        """Return the share by which each dimension of a hull differs from the measured one."""
        return {name: math.log(values[name] / own) for name, own in self.hull.items()}

    def _expected(self, moves: Mapping[str, float], sketched: float) -> float:
        by_weight = (1 - self.weight) * (sketched - self.sketched)
        return self.gain + by_weight + sum(slope * moves[name] for name, slope in self.slopes.items())

    def at(self, values: Mapping[str, float], sketched: float) -> float:
        """Return the gain to count on for a hull with a sketched bound. The further from the measured one, the less."""
        moves = self.moves_to(values)
        return self._expected(moves, sketched) - self.caution * sum(move**2 for move in moves.values())

    def through(self, other: "Correction") -> "Correction":
        """Return this correction with the least change of its slopes that fits another measurement (Broyden)."""
        moves = self.moves_to(other.hull)
        error = other.gain - self._expected(moves, other.sketched)
        spread = sum(move**2 for move in moves.values()) + _NOISY_MOVE**2
        return replace(self, slopes={x: self.slopes.get(x, 0.0) + error * move / spread for x, move in moves.items()})
