"""The contour of a site's storms in Hs and Tp, by the inverse first-order reliability method (IFORM).

The method is from Winterstein and others, Environmental parameters for extreme response (1993).
"""

import math
from dataclasses import dataclass
from statistics import NormalDist

_HOURS_A_YEAR = 8766


@dataclass(frozen=True)
class Climate:
    """The joint distribution of Hs and a period, in sea states of some hours.

    Hs is Weibull: F = 1 − exp(−((Hs − location)/scale)^shape).
    The logarithm of the period is normal. Its mean is a1 + a2 Hs^a3, and its spread is b1 + b2 exp(−b3 Hs).
    """

    scale: float
    shape: float
    location: float
    mean: tuple[float, float, float]
    spread: tuple[float, float, float]
    is_spread_a_variance: bool = True
    """Otherwise it is the standard deviation."""
    hours: float = 3.0

    def point(self, years: float, angle: float) -> tuple[float, float]:
        """Return Hs and the period at an angle in degrees round the contour of a return period.

        At 0 the sea is the highest, and at negative angles it is steeper.
        """
        normal = NormalDist()
        radius = -normal.inv_cdf(self.hours / (_HOURS_A_YEAR * years))
        exceeded = math.erfc(radius * math.cos(math.radians(angle)) / math.sqrt(2)) / 2
        hs = self.location + self.scale * (-math.log(exceeded)) ** (1 / self.shape)
        (a1, a2, a3), (b1, b2, b3) = self.mean, self.spread
        spread = b1 + b2 * math.exp(-b3 * hs)
        deviation = math.sqrt(spread) if self.is_spread_a_variance else spread
        return hs, math.exp(a1 + a2 * hs**a3 + deviation * radius * math.sin(math.radians(angle)))
