"""A hull at its mean offset and at the ends of its swing, and the figures of its lines there."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from xlsemi.models.mooring.makeup import Makeups
from xlsemi.physics.arrays import Array
from xlsemi.physics.mooring.arcs import GROUNDED, LENGTH, POINT_LOAD, SUPPORT, V_FOOT, V_TOP, WEIGHT
from xlsemi.physics.mooring.spread import H, Spread, V

ZERO_AT_LEAST = ("anchor_uplift", "polyester_grounded")
"""Figures that are nil in most weather. A search must see them draw near, or it misses them between its samples."""


def segment_tensions(states: Array, lies: Array) -> Array:
    """Return the greatest static tension in each segment of some lines. It is at one of the segment's ends."""
    return np.hypot(states[..., H, None], np.maximum(lies[..., V_TOP], -lies[..., V_FOOT]))


@dataclass(frozen=True)
class Held:
    """The hull on its lines. Each array has leading axes for the heading and the sea, if there are several."""

    spread: Spread
    makeups: Makeups
    is_held: Array
    """Whether the lines hold the hull at all. Where they do not, the positions mean nothing."""
    mean: Array
    swings: Array
    """The two ends of the hull's excursion."""
    dynamic_tensions: Callable[[], Array] | None = None
    """Gives `tensions`, if they are not those of the lines at the ends of the swing."""

    @cached_property
    def _states(self) -> Array:
        return self.spread.states(self.swings)

    @cached_property
    def _lies(self) -> Array:
        return self.spread.lies(self._states)

    @property
    def pulls(self) -> Array:
        """By end of the swing, horizontal and vertical, and line."""
        return self._states[..., H : V + 1].swapaxes(-1, -2)

    @cached_property
    def tensions(self) -> Array:
        """The peak in each segment, by line and segment."""
        if self.dynamic_tensions:
            return self.dynamic_tensions()
        return segment_tensions(self._states, self._lies).max(axis=-3)

    @property
    def safety_factors(self) -> Array:
        """By line. NaN if a segment has no breaking load."""
        return (self.makeups.breaking_loads / np.maximum(self.tensions, 1e-9)).min(axis=-1)

    @property
    def uplifts(self) -> Array:
        """At each line's anchor."""
        return self._lies[..., -1, V_FOOT].max(axis=-2)

    @property
    def grounded(self) -> Array:
        """By end of the swing, line and segment."""
        return self._lies[..., GROUNDED]

    @property
    def peak_offset(self) -> Array:
        return np.hypot(self.swings[..., 0], self.swings[..., 1]).max(axis=-1)

    def figures(self) -> dict[str, Array]:
        """Return what is limited or reported, with a last axis for the lines where each has its own.

        Lines that do not hold the hull have no safety at all, and no other figure.
        Those of `ZERO_AT_LEAST` are negative where they are nil, by how far they are from beginning.
        """
        rope = (self.grounded * self.makeups.is_fibre).sum(axis=-1).max(axis=-2)
        lengths = self.spread.segments[..., LENGTH].sum(axis=-1)
        figures = {
            "offset": np.hypot(self.mean[..., :1], self.mean[..., 1:2]),
            "offset_peak": self.peak_offset[..., None],
            "tension_max": self.tensions.max(axis=-1),
            "anchor_uplift": np.where(self.uplifts > 0, self.uplifts, np.minimum(self._lift_at_anchors, 0.0)),
            "polyester_grounded": np.where(rope > 0, rope, np.minimum(self._sagging - 1, 0.0) * lengths),
        }
        is_held = self.is_held[..., None]
        held = {name: np.where(is_held, values, np.nan) for name, values in figures.items()}
        return held | {"safety_factor": np.where(is_held, self.safety_factors, 0.0)}

    @cached_property
    def _own_weights(self) -> Array:
        """By line and segment, in water."""
        return self.spread.segments[..., LENGTH] * self.spread.segments[..., WEIGHT]

    @cached_property
    def _weights_to_each_foot(self) -> Array:
        """From the fairlead down, by line and segment."""
        point_loads = self.spread.segments[..., POINT_LOAD]
        return np.cumsum(self._own_weights + point_loads, axis=-1) - point_loads

    @cached_property
    def _lift_at_anchors(self) -> Array:
        """By line: the uplift, or else minus the weight that still lies on the seabed before the anchor."""
        return (self._lies[..., -1, SUPPORT] - self._weights_to_each_foot[:, -1]).max(axis=-2)

    @cached_property
    def _sagging(self) -> Array:
        """By line: the weight down to the foot of its rope, as a share of what hangs free. Over 1, rope is aground."""
        sagging = self.makeups.is_fibre * self._weights_to_each_foot / np.maximum(self._lies[..., SUPPORT], 1e-9)
        sagging[(sagging > 1) & (self.grounded == 0)] = 0.0  # a buoy holds it up
        return sagging.max(axis=(-3, -1))

    def shares(self, allowed_uplift: float) -> dict[str, Array]:
        """Return by line two figures that reach 1 where an anchor has too much uplift, and where rope is on the seabed.

        Design steers by these, since they are alike in size for any line.
        """
        lifted = 1 + (self._lift_at_anchors - allowed_uplift) / self._own_weights.sum(axis=-1)
        shares = {"line_lifted": lifted, "rope_sagging": self._sagging}
        return {name: np.where(self.is_held[..., None], values, np.nan) for name, values in shares.items()}
