"""The hull drawn: plan and elevations with their dimensions, its turbine and its lines."""

import math
from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np
import shapely

from xlsemi.models.hull.afloat import Afloat
from xlsemi.models.mooring.lines import Mooring
from xlsemi.models.rig.quantities import OPERATIONAL, STORM
from xlsemi.models.rig.state import Rig
from xlsemi.physics.geometry.outlines import Tube
from xlsemi.physics.geometry.plans import polygons, rings
from xlsemi.report.contents import Picture, Section
from xlsemi.report.rendering import GREY, NAVY, ORANGE, PALE, WATER

_ROUND = 96
"""Sides to a quarter circle, for dimensions that are right to the last digit."""


def outline(axes: Any, shape: Any, **look: Any) -> None:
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


def finish(axes: Any) -> None:
    axes.set_aspect("equal")
    axes.margins(0.04)
    axes.set_axis_off()


def plan(state: Afloat, axes: Any) -> None:
    hull, slabs = state.hull, state.hull.stacked(_ROUND)
    left, front, right, back = shapely.total_bounds([slab.outline for slab in slabs]).tolist()
    columns = polygons(next(slab.outline for slab in slabs if slab.top > state.upright.draft))
    gap = 0.11 * max(right - left, back - front)
    outline(axes, hull.section(0.01))
    if (deck_box := hull.section(state.deck.level + 0.01)).area:
        outline(axes, deck_box, linestyle=":", color=GREY)
    for tube in hull.tubes:
        outline(axes, shapely.MultiPoint(tube.vertices(3)[:, :2]).convex_hull, linewidth=0.5)
    for column in columns:
        axes.fill(*column.exterior.xy, facecolor=PALE, edgecolor=NAVY, linewidth=0.8, zorder=3)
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
    for column in columns:
        if len(columns) > 1 and math.dist(column.centroid.coords[0], centres.mean(axis=0)) < 0.01:  # a centre column
            _dimension(axes, column.bounds[1::2], right + 1.2 * gap, True)
            for y in column.bounds[1::2]:
                axes.plot([column.centroid.x, right + 1.2 * gap], [y, y], color=GREY, linewidth=0.3)
    finish(axes)


def elevation(state: Afloat, drafts: Mapping[str, float], pontoon_height: float, along: int, axes: Any) -> None:
    hull = state.hull
    solids = [shapely.MultiPoint(part.vertices(_ROUND)[:, [along, 2]]).convex_hull for part in hull.parts]
    silhouette = shapely.union_all(solids, grid_size=1e-6)
    low, high = silhouette.bounds[::2]
    gap = 0.1 * (high - low)
    outline(axes, silhouette)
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
    finish(axes)


def turbine_of(rig: Rig) -> list[Tube]:
    """Return a tower, a nacelle and three blades, if the rig has a turbine. Only the hub's height is to scale."""
    m = rig.m
    if not (m.thrust_height and (m.thrust or m.rotor_mass)):
        return []
    x, y, _ = rig.in_condition(STORM).afloat.upright.buoyancy_centre
    foot, hub, size = rig.shape.deck.level, m.draft_operational + m.thrust_height, m.thrust_height
    if hub <= foot:
        return []
    front, blade = x - 0.07 * size, 0.75 * (hub - foot)
    tips = [(front, y + blade * math.sin(turn), hub + blade * math.cos(turn)) for turn in np.radians([0, 120, 240])]
    tower, nacelle = (
        Tube((x, y, foot), (x, y, hub), 0.05 * size),
        Tube((front, y, hub), (x + 0.07 * size, y, hub), 0.06 * size),
    )
    return [tower, nacelle, *(Tube((front, y, hub), tip, 0.02 * size) for tip in tips)]


def _with_turbine(state: Afloat, turbine: Sequence[Tube], axes: Any) -> None:
    """Draw the hull and its turbine from the end, with the hub's height above the keel and above the water."""
    seen = [part.vertices(3)[:, 1:] for part in (*state.hull.parts, *turbine)]
    outline(axes, shapely.union_all([shapely.MultiPoint(each).convex_hull for each in seen], grid_size=1e-6))
    hub, reach, draft = turbine[0].end[2], float(np.abs(np.vstack(seen)[:, 0]).max()), state.upright.draft
    axes.plot([-1.1 * reach, 1.1 * reach], [draft, draft], color=WATER, linewidth=0.6)
    _dimension(axes, (0, hub), -1.2 * reach, True)
    _dimension(axes, (draft, hub), 1.2 * reach, True)
    finish(axes)


def spread(state: Afloat, mooring: Mooring, axes: Any) -> None:
    """Draw the lines in plan, each with its name at its anchor."""
    outline(axes, state.hull.section(0.01), linewidth=0.5)
    for name, fairlead, anchor in zip(mooring.names, mooring.spread.fairleads, mooring.spread.anchors, strict=True):
        axes.plot(*np.array([fairlead[:2], anchor[:2]]).T, color=NAVY, linewidth=0.5)
        axes.plot(*anchor[:2], "o", color=ORANGE, markersize=2)
        axes.text(*1.1 * anchor[:2], name[:8], ha="center", va="center", fontsize=6)
    axes.set(xlabel="x (m)", ylabel="y (m)", aspect="equal", xmargin=0.12, ymargin=0.12)


def section(rig: Rig) -> Section:
    """Return the views of the hull. Its plan is on the first page."""
    state, height = rig.in_condition(STORM).afloat, rig.steel.m.pontoon_height
    drafts = {loading.name: loading.condition.draft for loading in rig.loadings}
    pictures = [
        Picture(
            f"{view}, in m, with the drafts and G in survival.", partial(elevation, state, drafts, height, along), 1.8
        )
        for along, view in enumerate(("Side view", "End view"))
    ]
    if turbine := turbine_of(rig):
        caption = (
            "With the turbine, in operation. The hub's height is to scale, but not the tower's width or the blades."
        )
        pictures.append(Picture(caption, partial(_with_turbine, rig.in_condition(OPERATIONAL).afloat, turbine)))
    return Section("Arrangement", blocks=[tuple(pictures)])
