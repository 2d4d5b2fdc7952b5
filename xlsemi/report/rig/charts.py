"""The report's charts of a rig in one condition."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from scipy.interpolate import RBFInterpolator
from scipy.optimize import brentq

from xlsemi.core.result import Row
from xlsemi.models.mooring.held import segment_tensions
from xlsemi.models.motions.responses import responses
from xlsemi.models.rig.checks.intact import Heeling, in_its_wind
from xlsemi.models.rig.state import Loading
from xlsemi.physics.arrays import Array
from xlsemi.physics.geometry.plans import polygons
from xlsemi.physics.statics.curves import GZ, HEEL, WIND, crossings, read
from xlsemi.report.rendering import BLUE, GREY, NAVY, ORANGE, RED

_COLOURS = (BLUE, ORANGE, NAVY)
_MAP_SIDE = 61
_BESIDE = {"ha": "right", "va": "center", "fontsize": 7}
_PAST_THE_END = math.radians(5)


def _legend(axes: Any, columns: int = 3) -> None:
    axes.legend(
        loc="lower left", bbox_to_anchor=(-0.05, 1), ncols=columns, fontsize=7, columnspacing=1, handlelength=1.5
    )


def righting(loading: Loading, heeling: Heeling, axes: Any) -> None:
    """The areas are shaded as far as they count."""
    condition = in_its_wind(loading, loading.floating(heeling.is_free))
    curve = condition.curve(math.radians(heeling.axis))
    _, second, flooding = crossings(curve)
    last_counted = flooding if condition.exposure.areas_to_downflooding else min(second, flooding)
    heels, end = np.degrees(curve[:, HEEL]), math.degrees(read(curve, HEEL, last_counted))
    counted = np.append(heels[heels < end], end)
    for column, colour, label in ((GZ, BLUE, "Righting"), (WIND, ORANGE, "Wind")):
        axes.plot(heels, curve[:, column], color=colour, label=label)
        axes.fill_between(counted, np.interp(counted, heels, curve[:, column]), color=colour, alpha=0.25, linewidth=0)
    _mark_downflooding(axes, curve, flooding)
    shown = curve[heels <= (last := min(max(1.6 * end, 20), heels[-1]) or 1)][:, [GZ, WIND]]
    axes.set(
        xlabel="Heel (deg)",
        ylabel="Lever (m)",
        xlim=(0, last),
        ylim=(min(1.1 * shown.min(), 0), 1.1 * shown.max() + 0.01),
    )
    _legend(axes)


def allowed_kg(rows: Sequence[Row], loadings: Sequence[Loading], axes: Any) -> None:
    drafts = [row["draft"] for row in rows]
    for key, colour, line in (("intact", BLUE, "-"), ("damaged", RED, "-"), ("ballasting", GREY, "--")):
        if any(row.get(f"kg_{key}") for row in rows):
            axes.plot(
                drafts, np.array([row[f"kg_{key}"] for row in rows], dtype=float), line, color=colour, label=key.title()
            )
    names: dict[tuple[float, float], list[str]] = {}
    for loading in loadings:
        names.setdefault((round(loading.condition.draft, 1), round(loading.afloat.kg, 1)), []).append(loading.name[:14])
        axes.plot(loading.condition.draft, loading.afloat.kg, "s", color=NAVY, markersize=4)
    for point, together in names.items():
        label = axes.annotate(", ".join(together), point, (-5, 0), textcoords="offset points", **_BESIDE)
        label.set_bbox({"facecolor": "white", "linewidth": 0, "pad": 0.5, "alpha": 0.85})
    axes.set(xlabel="Draft (m)", ylabel="KG (m)", xmargin=0.1, ymargin=0.15)
    if axes.get_legend_handles_labels()[0]:
        _legend(axes)


def damaged_righting(curve: Array, axes: Any) -> None:
    """Draw a damaged hull's curve, from its attitude at rest."""
    flooding = crossings(curve)[2]
    last_righting = curve[curve[:, GZ] > 0, HEEL].max(initial=curve[0, HEEL])
    end = min(read(curve, HEEL, flooding), last_righting) + _PAST_THE_END
    flooding = flooding if read(curve, HEEL, flooding) < end else math.inf
    curve = curve[curve[:, HEEL] <= end]
    heels = np.degrees(curve[:, HEEL])
    axes.plot(heels, curve[:, GZ], color=BLUE, label="Righting")
    if curve[:, WIND].any():
        axes.plot(heels, curve[:, WIND], color=ORANGE, label="Wind")
    _mark_downflooding(axes, curve, flooding)
    axes.set(xlabel="Heel (deg)", ylabel="Lever (m)", xmargin=0)
    _legend(axes)


def _mark_downflooding(axes: Any, curve: Array, place: float) -> None:
    if place < math.inf:
        heel = math.degrees(read(curve, HEEL, place))
        axes.axvline(heel, color=GREY, linestyle="--", linewidth=0.8, label="Downflooding")


def rao(loading: Loading, motion: int, natural_period: float | None, axes: Any) -> None:
    """Draw the RAO of heave, roll or pitch, from the shortest period that is solved to past its resonance."""
    body, headings, resonance = loading.waves.body, loading.waves.m.headings, natural_period or 0.0
    shortest = max(2 * math.pi / body.solved_to, 5)
    periods = np.geomspace(shortest, max(1.25 * resonance, 30), 250)
    periods = np.unique([*periods, *np.maximum(resonance * np.linspace(0.96, 1.04, 33), shortest)])
    sizes = np.abs(responses(body, 2 * math.pi / periods))[:, motion]
    for colour, heading, size in zip(_COLOURS, headings, sizes, strict=True):
        axes.plot(periods, size, color=colour, label=f"{heading:g}°")
    if resonance:
        axes.axvline(resonance, color=GREY, linestyle=":", linewidth=0.8)
    axes.set(xlabel="Period (s)", ylabel="deg/m" if motion else "m/m", ylim=(0, None))
    _legend(axes, 4)


def load_curve(rows: Sequence[Row], name: str, unit: str, axes: Any) -> None:
    axes.plot([row["period"] for row in rows], np.array([row[name] for row in rows], dtype=float), color=BLUE)
    axes.set(xlabel="Period (s)", ylabel=unit, ylim=(0, None))


def air_gap_map(loading: Loading, rows: Sequence[Row], axes: Any) -> None:
    """Draw the air gap that is needed under the deck. The first row is the point that governs."""
    x, y, required = (np.array([row[key] for row in rows]) for key in ("x", "y", "required"))
    filled = axes.contourf(*between_points(x, y, required), 8, cmap="Oranges")
    axes.figure.colorbar(filled, ax=axes, label="Required air gap (m)", shrink=0.9)
    for column in polygons(loading.afloat.hull.section(loading.condition.draft)):
        axes.fill(*column.exterior.xy, color=GREY)
    axes.plot(x[0], y[0], "D", color=NAVY, markersize=5, clip_on=False)
    axes.set(xlabel="x (m)", ylabel="y (m)", aspect="equal")
    axes.grid(False)


def between_points(x: Array, y: Array, values: Array) -> tuple[Array, Array, Array]:
    """Return x, y and the value on an even grid. Unlike triangles between the points, this keeps their symmetry."""
    places, first = np.unique(np.column_stack([x, y]).round(4), axis=0, return_index=True)
    grid_x, grid_y = np.meshgrid(*(np.linspace(each.min(), each.max(), _MAP_SIDE) for each in (x, y)))
    on_grid = RBFInterpolator(places, values[first], kernel="linear")(np.column_stack([grid_x.ravel(), grid_y.ravel()]))
    return grid_x, grid_y, on_grid.reshape(grid_x.shape).clip(values.min(), values.max())


def storm(curve: Sequence[Row], worst: Sequence[Row], axes: Any) -> None:
    """Draw a storm's seas, and number the worst. Those that nearly coincide share one label."""
    axes.plot([row["tp"] for row in curve], [row["hs"] for row in curve], ".-", color=BLUE, markersize=3)
    axes.plot([row["tp"] for row in worst], [row["hs"] for row in worst], "D", color=ORANGE, markersize=4)
    groups: list[list[tuple[int, Row]]] = []
    for number, row in sorted(enumerate(worst, 1), key=lambda each: each[1]["tp"]):
        if not groups or row["tp"] - groups[-1][0][1]["tp"] > 2:
            groups.append([])
        groups[-1].append((number, row))
    top = max(curve, key=lambda row: row["hs"])
    for group in groups:
        label, (_, middle) = ", ".join(str(number) for number, _ in group), group[len(group) // 2]
        side = "right" if middle["tp"] < top["tp"] else "left"  # away from the line
        axes.annotate(label, (middle["tp"], middle["hs"]), (0, 6), textcoords="offset points", ha=side, fontsize=7)
    axes.set(xlabel="Tp (s)", ylabel="Hs (m)", ylim=(0, 1.2 * top["hs"]))


def restoring(loading: Loading, heading: float, axes: Any) -> None:
    """Draw the lines' force and greatest tension toward a heading, to past the peak offset or until a line breaks."""
    assert loading.mooring is not None
    spread, along = (
        loading.mooring.spread,
        np.array([math.cos(math.radians(heading)), math.sin(math.radians(heading)), 0]),
    )
    strengths = np.nan_to_num(loading.mooring.makeups.breaking_loads, nan=np.inf, posinf=np.inf)

    def usage(offset: float) -> float:
        states = spread.states(offset * along)
        return float((segment_tensions(states, spread.lies(states)) / strengths).max())

    farthest = 1.2 * (loading.outputs.get("offset_peak") or 0.1 * loading.m.water_depth)
    if usage(0.0) < 1 < usage(farthest):
        farthest = brentq(lambda offset: usage(offset) - 1, 0.0, farthest, xtol=0.01)
        axes.axvline(farthest, color=RED, linestyle="--", linewidth=0.8, label="A line breaks")
    offsets = np.linspace(0, farthest, 30)
    positions = np.outer(offsets, along)
    axes.plot(offsets, -spread.load(positions)[:, :3] @ along, color=BLUE, label="Restoring force")
    axes.plot(
        offsets, np.hypot(*spread.pulls(positions).swapaxes(0, 1)).max(axis=-1), color=ORANGE, label="Greatest tension"
    )
    axes.set(xlabel="Offset (m)", ylabel="kN")
    _legend(axes, 2)


def stroke(rows: Sequence[Row], axes: Any) -> None:
    times = [row["time"] for row in rows]
    for key, colour in (("stroke", BLUE), ("heave", ORANGE)):
        axes.plot(times, [row[key] for row in rows], color=colour, label=key.title(), linewidth=0.8)
    axes.set(xlabel="Time (s)", ylabel="m")
    _legend(axes)
