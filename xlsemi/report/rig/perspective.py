"""The hull in three dimensions."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from xlsemi.models.hull.afloat import Afloat
from xlsemi.physics.arrays import Array
from xlsemi.physics.geometry.outlines import Part

_PIXELS, _AZIMUTH, _ELEVATION = 560, math.radians(-57), math.radians(17)


def in_three_dimensions(state: Afloat, others: Sequence[Part], axes: Any) -> None:
    """Draw a hull with some `others` parts. A ray for each pixel meets them, so what is hidden is exactly hidden."""
    parts = [*state.hull.parts, *others]
    cos = math.cos(_ELEVATION)
    toward = np.array([cos * math.cos(_AZIMUTH), cos * math.sin(_AZIMUTH), math.sin(_ELEVATION)])
    right = np.array([-math.sin(_AZIMUTH), math.cos(_AZIMUTH), 0])
    view = np.array([right, np.cross(toward, right)])
    seen = [part.vertices(3) @ view.T for part in parts]
    low, high = np.vstack(seen).min(axis=0) - 1, np.vstack(seen).max(axis=0) + 1
    step = (high - low).max() / _PIXELS
    grid = np.stack(np.meshgrid(*(np.arange(a, b, step) for a, b in zip(low, high, strict=True))), axis=-1)
    nearest, normals = np.full(grid.shape[:2], -np.inf), np.zeros((*grid.shape[:2], 3))
    for part, corners in zip(parts, seen, strict=True):
        (x0, y0), (x1, y1) = (
            ((ends - low) / step).astype(int) for ends in (corners.min(axis=0) - 0.9, corners.max(axis=0) + 0.9)
        )
        window, planes = np.s_[y0:y1, x0:x1], part.planes(8)
        depth, face = _first_hits(grid[window] @ view, planes, toward)
        is_nearer = depth > nearest[window] + 1e-6
        nearest[window][is_nearer], normals[window][is_nearer] = depth[is_nearer], planes[face[is_nearer], :3]
    is_wet = grid[..., 1] * view[1, 2] + np.maximum(nearest, -1e9) * toward[2] < state.upright.draft
    colours = (
        np.where(is_wet[..., None], [0.36, 0.6, 0.82], [0.86, 0.86, 0.88])
        * (0.68 + 0.32 * normals @ [0.2, -0.6, 0.77])[..., None]
    )
    axes.imshow(np.where(np.isfinite(nearest)[..., None], colours.clip(0, 1), 1), origin="lower")
    axes.set_axis_off()


def _first_hits(origins: Array, planes: Array, toward: Array) -> tuple[Array, Array]:
    """How far toward the eye each ray leaves the solid, and by which face."""
    slopes = planes[:, :3] @ toward
    reaches = (planes[:, 3] - origins @ planes[:, :3].T) / np.where(np.abs(slopes) < 1e-9, 1e-9, slopes)
    is_facing = slopes > -1e-9
    fronts, back = np.where(is_facing, reaches, np.inf), np.where(is_facing, -np.inf, reaches).max(axis=-1)
    return np.where(fronts.min(axis=-1) > back, fronts.min(axis=-1), -np.inf), fronts.argmin(axis=-1)
