"""The variables of a search, as coordinates in which a step is a share of each."""

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from xlsemi.core.brief import Brief
from xlsemi.physics.arrays import Array
from xlsemi.studies.design.loop import Design

_ON_THE_END = 1e-9


@dataclass(frozen=True)
class Space:
    ranges: Mapping[str, tuple[float, float]]
    """Of every input that a design sets. Equal ends hold one still."""
    leaders: Mapping[str, str]
    """The inputs that take the value of another, as far as their own range allows."""

    @classmethod
    def of(cls, brief: Brief) -> "Space":
        """Return the brief's variables within their bounds."""
        assert brief.model.checking is not None
        ranges, tied = brief.bounds(), brief.model.checking.tied(brief.values)
        followers = {name: leader for name, leader in brief.model.followers(brief.values).items() if name != leader}
        for name in followers:
            ranges[name] = brief.values[f"{name}_min"], brief.values[f"{name}_max"]
        for name, leader in tied.items():
            lows, highs = zip(ranges[name], ranges[leader], strict=True)
            ranges[leader] = max(lows), min(highs)
        return cls(ranges, {**followers, **tied})

    @cached_property
    def names(self) -> list[str]:
        """Those of the coordinates."""
        return [name for name, (low, high) in self.ranges.items() if low < high and name not in self.leaders]

    @cached_property
    def _sizes(self) -> Array:
        """Far over its size a coordinate is the logarithm. Under it, it is in proportion, and so may pass zero."""
        ranges = (self.ranges[name] for name in self.names)
        return np.array([1e-3 * low if low > 0 else (high - low) / 20 for low, high in ranges])

    @cached_property
    def box(self) -> tuple[Array, Array]:
        """The lower and the upper end of each coordinate."""
        low, high = np.array([self.ranges[name] for name in self.names]).reshape(-1, 2).T
        return np.arcsinh(low / self._sizes), np.arcsinh(high / self._sizes)

    def point(self, design: Mapping[str, float]) -> Array:
        """Return the coordinates of the nearest design within the ranges."""
        return np.clip(np.arcsinh(np.array([design[name] for name in self.names]) / self._sizes), *self.box)

    def design(self, point: Array) -> Design:
        """Return the inputs at a point. One that rests on an end of its range gets that end exactly."""
        design = {name: float(low) for name, (low, _) in self.ranges.items()}
        for name, value in zip(self.names, (self._sizes * np.sinh(point)).tolist(), strict=True):
            ends = (end for end in self.ranges[name] if math.isclose(value, end, rel_tol=_ON_THE_END, abs_tol=1e-12))
            design[name] = float(next(ends, float(f"{value:.12g}")))  # so that a point made from it gives it again
        return self.with_followers(design)

    def with_followers(self, design: Design) -> Design:
        """Return a design in which each input that follows another has its value."""
        return design | {name: self._within(name, design[leader]) for name, leader in self.leaders.items()}

    def _within(self, name: str, value: float) -> float:
        low, high = self.ranges[name]
        return float(min(max(value, low), high))

    def holding(self, values: Mapping[str, float]) -> "Space":
        """Return the space in which some variables keep these values."""
        return self.with_ranges({name: (value, value) for name, value in values.items()})

    def with_ranges(self, ranges: Mapping[str, tuple[float, float]]) -> "Space":
        return replace(self, ranges={**self.ranges, **ranges})

    def around(self, design: Design, reach: float, but: Collection[str]) -> "Space":
        """Return the part of this space within a share of a design's dimensions, but for some that stay free."""
        factor = math.exp(min(reach, 10.0))
        near = (name for name in self.names if name not in but and design[name] > 0)
        return self.with_ranges(
            {x: (self._within(x, design[x] / factor), self._within(x, design[x] * factor)) for x in near}
        )
