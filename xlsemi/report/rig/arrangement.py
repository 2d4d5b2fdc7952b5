"""The hull drawn: plan and elevations with their dimensions, and a view in three dimensions."""

import math
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
import shapely

from xlsemi.models.hull.afloat import Afloat
from xlsemi.physics.arrays import Array
from xlsemi.physics.geometry.plans import polygons, rings
from xlsemi.report.rendering import GREY, NAVY, ORANGE, WATER

_PIXELS, _AZIMUTH, _ELEVATION = 700, math.radians(-57), math.radians(17)
_ROUND = 96
"""Sides to a quarter circle, for dimensions that are right to the last digit."""


def _outline(axes: Any, shape: Any, **look: Any) -> None:
    for ring in rings(shape):
        axes.plot(*np.vstack([ring, ring[:1]]).T, **{"color": NAVY, "linewidth": 0.8} | look)


def _dimension(axes: Any, ends: Iterable[float], at: float, is_upright: bool = False) -> None:
    low, high = ends
    if high - low > 0.01:
        start, end, middle = (((at, x) if is_upright else (x, at)) for x in (low, high, (low + high) / 2))
        axes.annotate(
            "",
            start,
            end,
            arrowprops={
                "arrowstyle": "|-|",
                "mutation_scale": 1.5,
                "color": GREY,
                "lw": 0.6,
                "shrinkA": 0,
                "shrinkB": 0,
            },
        )
        side = {"rotation": 90, "ha": "right", "va": "center"} if is_upright else {"ha": "center", "va": "bottom"}
        axes.annotate(
            f"{high - low:.2f}",
            middle,
            (-2, 0) if is_upright else (0, 2),
            textcoords="offset points",
            fontsize=7,
            **side,
        )
        axes.update_datalim([start, end])


def _finish(axes: Any) -> None:
    axes.set_aspect("equal")
    axes.margins(0.04)
    axes.set_axis_off()


def plan(state: Afloat, axes: Any) -> None:
    hull, slabs = state.hull, state.hull.stacked(_ROUND)
    left, front, right, back = shapely.total_bounds([slab.outline for slab in slabs]).tolist()
    columns = polygons(next(slab.outline for slab in slabs if slab.top > state.upright.draft))
    gap = 0.11 * max(right - left, back - front)
    _outline(axes, hull.section(0.01))
    if (deck_box := hull.section(state.deck.level + 0.01)).area:
        _outline(axes, deck_box, linestyle=":", color=GREY)
    for tube in hull.tubes:
        _outline(axes, shapely.MultiPoint(tube.vertices(3)[:, :2]).convex_hull, linewidth=0.5)
    for column in columns:
        axes.fill(*column.exterior.xy, facecolor="#DCE6F1", edgecolor=NAVY, linewidth=0.8, zorder=3)
    centres, corner = (
        np.array([x.centroid.coords[0] for x in columns]),
        max(columns, key=lambda x: x.centroid.x + x.centroid.y),
    )
    _dimension(axes, (left, right), front - 2 * gap)
    _dimension(axes, (centres[:, 0].min(), centres[:, 0].max()), front - gap)
    _dimension(axes, (front, back), left - 1.6 * gap, True)
    _dimension(axes, (centres[:, 1].min(), centres[:, 1].max()), left - 0.6 * gap, True)
    _dimension(axes, corner.bounds[::2], back + 0.4 * gap)
    _dimension(axes, corner.bounds[1::2], right + 1.2 * gap, True)
    _finish(axes)


def elevation(state: Afloat, drafts: Mapping[str, float], pontoon_height: float, along: int, axes: Any) -> None:
    hull = state.hull
    solids = [shapely.MultiPoint(part.vertices(_ROUND)[:, [along, 2]]).convex_hull for part in hull.parts]
    silhouette = shapely.union_all(solids, grid_size=1e-6)
    low, high = silhouette.bounds[::2]
    gap = 0.1 * (high - low)
    _outline(axes, silhouette)
    label_at = -math.inf
    for name, draft in sorted(drafts.items(), key=lambda item: item[1]):
        label_at = max(draft, label_at + 0.55 * gap)
        axes.plot([low, high + 0.3 * gap, high + 0.6 * gap], [draft, draft, label_at], color=WATER, linewidth=0.6)
        axes.text(high + 0.7 * gap, label_at, f"{draft:.2f} {name[:12]}", va="center", fontsize=6.5)
    axes.plot(state.upright.buoyancy_centre[along], state.kg, "o", color=ORANGE, markersize=3)
    axes.annotate(
        "G", (state.upright.buoyancy_centre[along], state.kg), (3, 0), textcoords="offset points", va="center"
    )
    _dimension(axes, (0, pontoon_height), low - 0.3 * gap, True)
    _dimension(axes, (0, state.deck.level), low - 1.25 * gap, True)
    if hull.top > state.deck.level + 0.01:
        _dimension(axes, (0, hull.top), low - 2.2 * gap, True)
    keel = polygons(silhouette.intersection(shapely.box(low, 0, high, 0.05)))
    for piece in keel[:1] if keel else ():
        _dimension(axes, piece.bounds[::2], -1.0 * gap)
    axes.update_datalim([(high + 4.2 * gap, 0)])
    _finish(axes)


def in_three_dimensions(state: Afloat, axes: Any) -> None:
    """A ray for each pixel meets the convex parts, so what is hidden is exactly hidden."""
    cos = math.cos(_ELEVATION)
    toward = np.array([cos * math.cos(_AZIMUTH), cos * math.sin(_AZIMUTH), math.sin(_ELEVATION)])
    right = np.array([-math.sin(_AZIMUTH), math.cos(_AZIMUTH), 0])
    view = np.array([right, np.cross(toward, right)])
    seen = [part.vertices(3) @ view.T for part in state.hull.parts]
    low, high = np.vstack(seen).min(axis=0) - 1, np.vstack(seen).max(axis=0) + 1
    step = (high - low).max() / _PIXELS
    grid = np.stack(np.meshgrid(*(np.arange(a, b, step) for a, b in zip(low, high, strict=True))), axis=-1)
    nearest, normals = np.full(grid.shape[:2], -np.inf), np.zeros((*grid.shape[:2], 3))
    for part, corners in zip(state.hull.parts, seen, strict=True):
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
