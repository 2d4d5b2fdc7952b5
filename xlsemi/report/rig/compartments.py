"""The compartments drawn: in plan, in a section through a column, and flooded."""

import math
from collections.abc import Iterable
from typing import Any

import numpy as np
import shapely

from xlsemi.models.damage.judging import Judge
from xlsemi.models.damage.spaces import Case, Spaces
from xlsemi.physics.arrays import Array
from xlsemi.physics.geometry.plans import polygons
from xlsemi.physics.statics.compartments import Box
from xlsemi.physics.statics.damage import FLOATS
from xlsemi.physics.statics.righting import angles_about, frame_of
from xlsemi.report.rendering import GREY, NAVY, ORANGE, PALE, RED, WATER
from xlsemi.report.rig.arrangement import finish, outline

_NAME_SIZE, _LONGEST_NAME, _LEAST_AREA = 5.0, 10, 0.5
_OFF_CENTRE = 0.1  # the share of a column's length by which the section misses a bulkhead through its axis


def _named(axes: Any, shape: Any, name: str, may_turn: bool = True) -> None:
    """Draw a compartment's outline, and write its name in its largest piece."""
    if shape.area < _LEAST_AREA:
        return
    outline(axes, shape, linewidth=0.4)
    piece = max(polygons(shape), key=lambda each: each.area)
    left, bottom, right, top = piece.bounds
    centre = piece.centroid if piece.contains(piece.centroid) else piece.representative_point()
    turn = 90 if may_turn and top - bottom > 1.3 * (right - left) else 0
    axes.text(centre.x, centre.y, name[:_LONGEST_NAME], fontsize=_NAME_SIZE, ha="center", va="center", rotation=turn)


def _columns(spaces: Spaces, pontoon_height: float) -> list[Any]:
    """Return the plan of each column, a little over the pontoons."""
    return list(polygons(spaces.hull.section(pontoon_height + 0.01)))


def plan(spaces: Spaces, pontoon_height: float, axes: Any) -> None:
    """Draw the tanks at half the pontoons' height, and name each column beside it."""
    level = pontoon_height / 2
    solid = spaces.hull.section(level)
    for each in spaces.real:
        boxes = (box for box in each.boxes if box.bottom <= level < box.top)
        _named(axes, solid & shapely.union_all([_in_plan(box) for box in boxes]), each.name)
    outline(axes, solid)
    reach = 0.04 * (solid.bounds[2] - solid.bounds[0])
    for column in _columns(spaces, pontoon_height):
        outline(axes, column, color=ORANGE, linewidth=0.6, linestyle="--")
        centre = column.centroid
        over = (each for each in spaces.real if each.boxes and each.levels[1] > pontoon_height + 0.01)
        own = (each.name for each in over if any(_in_plan(box).intersects(column.buffer(-0.1)) for box in each.boxes))
        if name := "" if spaces.m.compartments else next(own, "").partition(".")[0]:
            across = solid & shapely.box(centre.x - 0.01, centre.y - 6 * reach, centre.x + 0.01, centre.y + 6 * reach)
            beside = across.bounds[3] + reach if centre.y > -1 else across.bounds[1] - reach
            axes.text(centre.x, beside, name, color=ORANGE, ha="center", va="center", fontweight="bold", fontsize=7)
            axes.update_datalim([(centre.x, beside)])
    finish(axes)


def _in_plan(box: Box) -> Any:
    return shapely.box(box.x_min, box.y_min, box.x_max, box.y_max)


def column(spaces: Spaces, pontoon_height: float, axes: Any) -> None:
    """Draw the compartments that a plane across the first column cuts, with the heights of their flats."""
    hull = spaces.hull
    first = min(_columns(spaces, pontoon_height) or polygons(hull.section(0.01)), key=lambda each: each.bounds)
    left, front, right, back = first.bounds
    x, room = first.centroid.x - _OFF_CENTRE * (right - left), 0.25 * (back - front)
    line = shapely.LineString([(x, front - room), (x, back + room)])
    cuts = ((shapely.get_parts(slab.outline & line), slab) for slab in hull.slabs)
    solid = shapely.union_all(
        [
            shapely.box(-cut.bounds[3], slab.bottom, -cut.bounds[1], slab.top)
            for parts, slab in cuts
            for cut in parts
            if cut.length
        ]
    )
    flats, least_gap = {0.0}, 0.04 * solid.bounds[3]
    for each in spaces.real:
        boxes = [
            shapely.box(-box.y_max, box.bottom, -box.y_min, box.top) for box in each.boxes if box.x_min <= x < box.x_max
        ]
        shape = solid & shapely.union_all(boxes)
        is_high_enough = shape.area and shape.bounds[3] - shape.bounds[1] > least_gap
        _named(axes, shape, each.name if is_high_enough else "", may_turn=False)
        flats |= {round(shape.bounds[3], 1)} if shape.area > _LEAST_AREA else set()
    outline(axes, solid)
    axes.set(xticks=[], yticks=_spread_out(flats, least_gap))
    axes.spines["bottom"].set_visible(False)
    axes.grid(False)


def _spread_out(heights: Iterable[float], least_gap: float) -> list[float]:
    """Return those of some heights whose figures will not print over each other."""
    kept: list[float] = []
    for height in sorted(heights):
        if not kept or height - kept[-1] >= least_gap:
            kept.append(height)
    return kept


def afloat(judge: Judge, case: Case, intact_draft: float, axes: Any) -> None:
    """Draw the damaged hull at rest, seen along the axis of its list. A hull that is lost is drawn upright."""
    damaged, frame, level = judge.damaged(case), frame_of(0.0, 0.0, 0.0), intact_draft
    if damaged.outcome == FLOATS:
        frame, level = frame_of(damaged.axis, *angles_about(damaged.axis, damaged.rest.frame[2])), damaged.rest.level

    def seen(points: Array) -> Array:
        return np.asarray(points @ np.array(frame[1:]).T - (0, level))

    corners = sorted((part.vertices(3) for part in judge.spaces.hull.parts), key=lambda x: x.mean(axis=0) @ frame[0])
    for part in corners:
        axes.fill(
            *shapely.MultiPoint(seen(part)).convex_hull.exterior.xy, facecolor=PALE, edgecolor=NAVY, linewidth=0.6
        )
    for name in case.flooded:
        space = shapely.MultiPoint(seen(judge.spaces.surface(name).triangles.reshape(-1, 3))).convex_hull
        axes.fill(*space.exterior.xy, color=RED, linewidth=0, alpha=0.85)
    exposure = judge.intact.exposure
    axes.plot(*seen(np.vstack([exposure.openings, exposure.weathertight])).T, ".", color=GREY, markersize=3)
    (left, deepest), (right, _) = (pick(seen(np.vstack(corners)), axis=0) for pick in (np.min, np.max))
    room = 0.05 * math.fabs(right - left)
    axes.fill_between([left - room, right + room], deepest - room, 0, color=WATER, alpha=0.3, linewidth=0, zorder=3)
    finish(axes)
