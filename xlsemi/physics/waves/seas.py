"""Linear waves, their spectra, and the statistics of a response.

A wave of unit amplitude is Re exp(i (k x cos β + k y sin β − ω t)), with z upward from still water.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from xlsemi.physics import spans
from xlsemi.physics.arrays import Array
from xlsemi.physics.spans import Span

# Peak periods, in s. No sea is shorter than the first, and a storm's scan begins no later than the second.
_SHORTEST_PERIOD, _SHORT_STEEP_PERIOD = 3.0, 7.0


def wavenumber(omega: Array, depth: float, gravity: float) -> Array:
    """From ω² = g k tanh(k h), by Newton's method."""
    deep = np.maximum(omega, 1e-9) ** 2 / gravity * depth
    kh = deep / np.sqrt(np.tanh(deep))
    for _ in range(4):
        tanh = np.tanh(kh)
        kh = kh - (kh * tanh - deep) / (tanh + kh * (1 - tanh**2))
    return kh / depth


def decay(k: Array, z: Array, depth: float) -> tuple[Array, Array]:
    """cosh k(z+h) / cosh kh, the decay of pressure; and sinh k(z+h) / sinh kh, that of vertical motion."""
    direct, bed = np.exp(k * z), np.exp(-2 * k * depth)
    reflected = bed / np.maximum(direct, 1e-300)
    return (direct + reflected) / (1 + bed), (direct - reflected) / (1 - bed)


def _jonswap_shape(ratio: Array, gamma: float) -> Array:
    """By the frequency over the peak's."""
    ratio = np.maximum(ratio, 0.1)
    peak = np.exp(-((ratio - 1) ** 2) / (2 * np.where(ratio <= 1, 0.07, 0.09) ** 2))
    return ratio**-5 * np.exp(-1.25 * ratio**-4) * gamma**peak


@lru_cache(maxsize=32)
def _shape_moments(gamma: float) -> tuple[float, float]:
    ratio = np.geomspace(0.3, 300, 4000)
    shape = _jonswap_shape(ratio, gamma)
    return float(np.trapezoid(shape, ratio)), float(np.trapezoid(shape * ratio**2, ratio))


def _jonswap(hs: Array | float, tp: Array | float, gamma: float, omega: Array) -> Array:
    peak = 2 * math.pi / tp
    return hs**2 / 16 / peak / _shape_moments(gamma)[0] * _jonswap_shape(omega / peak, gamma)


@dataclass(frozen=True)
class Sea:
    """A JONSWAP sea. With γ = 1 it is the Pierson–Moskowitz or Bretschneider spectrum."""

    hs: float
    tp: float
    gamma: float

    @classmethod
    def by_zero_crossing(cls, hs: float, tz: float, gamma: float) -> "Sea":
        area, second = _shape_moments(gamma)
        return cls(hs, tz * math.sqrt(second / area), gamma)

    @classmethod
    def by_energy(cls, hs: float, te: float, gamma: float) -> "Sea":
        ratio = np.geomspace(0.3, 300, 4000)
        inverse_moment = float(np.trapezoid(_jonswap_shape(ratio, gamma) / ratio, ratio))
        return cls(hs, te * _shape_moments(gamma)[0] / inverse_moment, gamma)

    def density(self, omega: Array) -> Array:
        """In m²·s/rad, scaled so that its integral is Hs²/16."""
        return _jonswap(self.hs, self.tp, self.gamma, omega)


def steepest_hs(tp: float, gravity: float) -> float:
    """Return the greatest Hs at a peak period: 2π Hs/(g Tp²) may be 1/15 up to 8 s, and 1/25 from 15 s."""
    steepness = float(np.interp(tp, [8, 15], [1 / 15, 1 / 25]))
    return steepness * gravity * tp**2 / (2 * math.pi)


class Seas:
    """The seas of one storm, one for each peak period: as high as the given sea, or as the steepness limit allows.

    If the given sea is steeper than that limit, the limit is raised in proportion until it is not.
    """

    def __init__(self, given: Sea, gravity: float, is_scanned: bool) -> None:
        """Unless the storm `is_scanned`, the given sea is the only one."""
        self.given, self._gravity, self._is_scanned = given, gravity, is_scanned
        self._excess = max(given.hs / self._steepest(given.tp), 1.0)
        self.tried = {given.tp: given}
        """By peak period."""
        self.span = self.span_by(1)

    def _steepest(self, tp: float) -> float:
        """Return the greatest Hs that the steepness limit allows at a peak period."""
        return steepest_hs(tp, self._gravity)

    def _highest(self, tp: float) -> float:
        return self._excess * self._steepest(tp)

    def _range(self) -> tuple[float, float]:
        """Return Amundsen's range of peak periods, √(6.5 H) to √(11 H) with H = 1.9 Hs, widened to 7 s."""
        shortest, longest = (max(math.sqrt(factor * 1.9 * self.given.hs), _SHORTEST_PERIOD) for factor in (6.5, 11))
        return min(shortest, _SHORT_STEEP_PERIOD), longest

    def span_by(self, stride: int) -> Span:
        """Return the peak periods to scan, `stride` of the usual steps apart. They reach the given period."""
        given = self.given
        if not self._is_scanned:
            return Span.only([given.tp])
        shortest, longest = self._range()
        shortest, longest = min(shortest, given.tp), max(longest, given.tp)
        step = stride * spans.PERIOD_STEP
        periods = {shortest, longest, *(step * np.arange(math.ceil(shortest / step), longest / step)).tolist()}
        if self._highest(shortest) < given.hs < self._highest(longest):
            # The steepest sea that has the full height is often the worst, and figures have a corner there.
            from scipy.optimize import brentq

            periods.add(brentq(lambda tp: self._highest(tp) - given.hs, shortest, longest, xtol=1e-9))
        others = {round(tp, 6) for tp in periods} - {round(given.tp, 6)}
        return Span(tuple(sorted([given.tp, *others])))

    def at(self, tp: float) -> Sea:
        """Return the sea of a peak period, and note it as tried."""
        if tp not in self.tried:
            self.tried[tp] = replace(self.given, hs=self.height_at(tp), tp=tp)
        return self.tried[tp]

    def height_at(self, tp: float) -> float:
        """Return the Hs of the sea of a peak period."""
        return min(self.given.hs, self._highest(tp))

    def densities(self, periods: Sequence[float], omega: Array) -> Array:
        """Return the spectra of the seas of some peak periods, by frequency and sea."""
        heights = np.array([self.at(tp).hs for tp in periods])
        return _jonswap(heights, np.array(periods), self.given.gamma, omega[:, None])

    def statistics(self, squared_rao: Array, omega: Array, periods: Sequence[float]) -> "Statistics":
        """Return a response's statistics in the seas of some peak periods. Their last axis is that of the seas."""
        return Statistics.of_spectra(squared_rao, omega, self.densities(periods, omega))


class SteepSeas(Seas):
    """The seas that may give the greatest loads in the structure. Those are short and steep ones.

    Their zero-crossing periods begin at 6 s. 2π Hs/(g Tz²) may be 1/10 up to 6 s, and 1/15 from 12 s.
    """

    def __init__(self, given: Sea, gravity: float, longest_tz: float) -> None:
        self._longest_tz = longest_tz
        self._tp_over_tz = Sea.by_zero_crossing(1.0, 1.0, given.gamma).tp
        super().__init__(given, gravity, is_scanned=True)

    def _steepest(self, tp: float) -> float:
        tz = tp / self._tp_over_tz
        return float(np.interp(tz, [6, 12], [1 / 10, 1 / 15])) * self._gravity * tz**2 / (2 * math.pi)

    def _range(self) -> tuple[float, float]:
        return 6 * self._tp_over_tz, self._longest_tz * self._tp_over_tz


class ListedSeas(Seas):
    """The seas along a line of Hs against Tp, such as a contour. The given sea is the highest of them."""

    def __init__(self, line: Iterable[Sea], gravity: float, is_joined: bool, samples: Sequence[float] = ()) -> None:
        """If the line `is_joined`, the seas between its points count too. Of two seas of one period the higher counts.

        The scan is of all the points, or else of the peak periods that are its `samples`, which a stride thins out.
        """
        by_period = {sea.tp: sea for sea in sorted(line, key=lambda sea: (sea.tp, sea.hs))}
        self.line = tuple(by_period.values())
        self._periods, self._heights = np.array([(sea.tp, sea.hs) for sea in self.line]).T
        self._is_joined, self._samples = is_joined, samples
        super().__init__(max(self.line, key=lambda sea: sea.hs), gravity, is_scanned=True)

    def span_by(self, stride: int) -> Span:
        if not self._samples:
            return Span(tuple(self._periods.tolist()), is_continuous=self._is_joined)
        top = self._samples.index(self.given.tp)
        return Span(tuple(sorted({self._samples[0], *self._samples[top % stride :: stride], self._samples[-1]})))

    def height_at(self, tp: float) -> float:
        return float(np.interp(tp, self._periods, self._heights))


def trapezoid_weights(omega: Array) -> Array:
    steps = np.diff(omega, prepend=omega[0], append=omega[-1])
    return (steps[:-1] + steps[1:]) / 2


@dataclass(frozen=True)
class Statistics:
    """Of a narrow-banded Gaussian response. All are single amplitudes."""

    deviation: Array
    cycles_per_second: Array

    @classmethod
    def of(cls, squared_rao: Array, omega: Array, sea: Sea) -> "Statistics":
        """The last axis of `squared_rao` is that of `omega`."""
        return cls.of_spectra(squared_rao, omega, sea.density(omega))

    @classmethod
    def of_spectra(cls, squared_rao: Array, omega: Array, densities: Array) -> "Statistics":
        """`densities` is one spectrum, or a column for each of several."""
        weights = densities.T * trapezoid_weights(omega)
        variance, second = squared_rao @ weights.T, squared_rao @ (weights * omega**2).T
        return cls(np.sqrt(variance), np.sqrt(second / np.maximum(variance, 1e-300)) / (2 * math.pi))

    @property
    def significant(self) -> Array:
        return 2 * self.deviation

    def _cycles(self, duration: float) -> Array:
        return np.maximum(duration * self.cycles_per_second, 1.0)

    def most_probable(self, duration: float) -> Array:
        return self.deviation * np.sqrt(2 * np.log(self._cycles(duration)))

    def fractile(self, duration: float, share: float) -> Array:
        """What the largest amplitude stays under, in that share of storms."""
        return self.deviation * np.sqrt(-2 * np.log(-np.expm1(math.log(share) / self._cycles(duration))))
