"""What the stand-in adds to a margin in waves, so that it agrees with the panel method."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from xlsemi.core.checks import Finding
from xlsemi.models.rig.freed import LINE_SIZES

# What is held back for the squared distance from the measured hull: in multiples of the gain, or of the limit if the
# sketch does not follow the hull.
_CAUTION_OF_GAIN, _CAUTION_OF_LIMIT = 2.0, 0.15
_NOISY_MOVE = 0.05  # over a shorter move, a change is mostly the mesh's noise
_MOST_BENDS = 8
_OF_THE_LINES = ("line_diameter", *LINE_SIZES)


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
    bends: tuple[Mapping[str, float], ...] = ()
    """Each is a direction in those logarithms. The gain falls by the square of the move along it."""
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
        by_bends = sum(_along(bend, moves) ** 2 for bend in self.bends)
        return self.gain + by_weight + _along(self.slopes, moves) - by_bends

    def at(self, values: Mapping[str, float], sketched: float) -> float:
        """Return the gain to count on for a hull with a sketched bound. The further from the measured one, the less."""
        moves = self.moves_to(values)
        return self._expected(moves, sketched) - self.caution * _along(moves, moves)

    def through(self, other: "Correction") -> "Correction":
        """Return this correction with the least change that fits another measurement.

        A figure is the worst of many seas and points, so it worsens ever faster along a step. A gain under what was
        expected is therefore put down to a bend. One over it is put down to the slopes, as in Broyden's method.
        The lines get no share of the error: they make no waves, and the next step would only dodge it by their sizes.
        """
        moves = self.moves_to(other.hull)
        error = other.gain - self._expected(moves, other.sketched)
        moves |= {name: 0.0 for name in _OF_THE_LINES if name in moves}
        squared = _along(moves, moves)
        rate = error / (squared + _NOISY_MOVE**2)
        if rate < 0 < squared:
            bend = {name: move * math.sqrt(-rate / squared) for name, move in moves.items()}
            return replace(self, bends=(*self.bends, bend)[-_MOST_BENDS:])
        return replace(self, slopes={name: self.slopes.get(name, 0.0) + rate * move for name, move in moves.items()})

    def moved_to(self, measured: "Correction") -> "Correction":
        """Return a new measurement with what this correction has learnt. The slopes follow the bends to its hull."""
        moves = {name: math.log(measured.hull.get(name, own) / own) for name, own in self.hull.items()}
        slopes = dict(self.slopes)
        for bend in self.bends:
            for name, share in bend.items():
                slopes[name] = slopes.get(name, 0.0) - 2 * share * _along(bend, moves)
        return replace(measured, slopes=slopes, bends=self.bends, weight=self.weight)


def _along(rates: Mapping[str, float], moves: Mapping[str, float]) -> float:
    """Return the sum of each dimension's rate times its move."""
    return sum(rate * moves.get(name, 0.0) for name, rate in rates.items())
