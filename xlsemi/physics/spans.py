"""The continuous things in which a worst case may lie, and the steps by which each is scanned."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

# In degrees.
HEADING_STEP = 15.0
AXIS_STEP = 7.5
TURN_STEP = 15.0
# Of a sea's peak period, in s.
PERIOD_STEP = 0.5


@dataclass(frozen=True)
class Span:
    """The values of one thing that a search begins with."""

    samples: tuple[float, ...]
    """In rising order, if it is continuous."""
    is_continuous: bool = True
    """Whether the values between the samples count too."""
    is_circle: bool = False
    """Whether it is all round, in degrees, so that the first sample follows the last."""

    @classmethod
    def only(cls, values: Iterable[float]) -> "Span":
        """Make a span of just these values, such as the headings that a user has typed."""
        return cls(tuple(values), is_continuous=False)

    def neighbours(self, index: int) -> tuple[float, float]:
        """Return the samples before and after one. Where there is none, the sample stands in for it."""
        samples = self.samples
        if not self.is_continuous:
            return samples[index], samples[index]
        if self.is_circle:
            padded = (samples[-1] - 360, *samples, samples[0] + 360)
        else:
            padded = (samples[0], *samples, samples[-1])
        return padded[index], padded[index + 2]

    def halved_round(self, indices: Iterable[int]) -> "Span":
        """Return the span with more samples: those halfway from some of its own to their neighbours."""
        halves = {(self.samples[index] + other) / 2 for index in indices for other in self.neighbours(index)}
        if self.is_circle:
            halves = {half % 360 for half in halves}
        return replace(self, samples=tuple(sorted({*self.samples, *halves})))


def _all_round(step: float, mirrors_at_0: bool, mirrors_at_90: bool) -> Span:
    """Return every direction, less those that are the image of another in the line at 0° or at 90°."""
    if mirrors_at_0 and mirrors_at_90:
        first, last = 0, 90
    elif mirrors_at_0:
        first, last = 0, 180
    elif mirrors_at_90:
        first, last = -90, 90
    else:
        return Span(tuple(np.arange(0, 360, step).tolist()), is_circle=True)
    return Span(tuple(np.arange(first, last + step / 2, step).tolist()))


def headings(mirrors: Sequence[bool] = (False, False), step: float | None = None) -> Span:
    """Return the headings of the weather. `mirrors` says if all is the same with x reversed, and with y reversed."""
    in_x, in_y = mirrors
    return _all_round(step or HEADING_STEP, mirrors_at_0=in_y, mirrors_at_90=in_x)


def heel_axes(mirrors: Sequence[bool]) -> Span:
    """Return the axes of heel. An axis lies square to the wind, so the two mirrors change places."""
    in_x, in_y = mirrors
    return _all_round(AXIS_STEP, mirrors_at_0=in_x, mirrors_at_90=in_y)


def turns() -> Span:
    """Return the directions of heel after damage, from that of the list. A flooded hull has no symmetry."""
    return _all_round(TURN_STEP, mirrors_at_0=False, mirrors_at_90=False)
