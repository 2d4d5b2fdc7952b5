"""The report's charts of a rig in one condition."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from xlsemi.core.result import Row
from xlsemi.models.motions.responses import responses
from xlsemi.models.rig.checks.intact import Heeling, in_its_wind
from xlsemi.models.rig.state import Loading
from xlsemi.physics.geometry.plans import polygons
from xlsemi.physics.statics.curves import GZ, HEEL, WIND, crossings, read
from xlsemi.report.rendering import BLUE, GREY, NAVY, ORANGE, RED

_COLOURS = (BLUE, ORANGE, NAVY)


def _legend(axes: Any, columns: int = 3) -> None:
    axes.legend(
        loc="lower left", bbox_to_anchor=(-0.05, 1), ncols=columns, fontsize=7, columnspacing=1, handlelength=1.5
    )


def weights(items: Sequence[tuple[str, float]], axes: Any) -> None:
    names, masses = zip(*items, strict=True)
    axes.bar_label(axes.barh(names, masses, color=BLUE), [f"{x:,.0f}" for x in masses], padding=2)
    axes.invert_yaxis()
    room = 0.25 * (max(masses) - min(*masses, 0))
    axes.set(xlabel="t", xlim=(min(masses) - room if min(masses) < 0 else 0, max(masses) + room))
    axes.locator_params(axis="x", nbins=5)
    axes.grid(False)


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
    if flooding < math.inf:
        axes.axvline(
            math.degrees(read(curve, HEEL, flooding)), color=GREY, linestyle="--", linewidth=0.8, label="Downflooding"
        )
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
        label = axes.annotate(", ".join(together), point, (0, -11), textcoords="offset points", ha="center", fontsize=7)
        label.set_bbox({"facecolor": "white", "linewidth": 0, "pad": 0.5, "alpha": 0.85})
    axes.set(xlabel="Draft (m)", ylabel="KG (m)", xmargin=0.1, ymargin=0.15)
    if axes.get_legend_handles_labels()[0]:
        _legend(axes)


def rao(loading: Loading, motion: int, axes: Any) -> None:
    body, headings = loading.waves.body, loading.waves.m.headings
    periods = np.linspace(max(2 * math.pi / body.solved_to, 5), 35, 150)
    sizes = np.abs(responses(body, 2 * math.pi / periods))[:, motion]
    for colour, heading, size in zip(_COLOURS, headings, sizes, strict=True):
        axes.plot(periods, size, color=colour, label=f"{heading:g}°")
    axes.set(xlabel="Period (s)", ylabel="deg/m" if motion else "m/m", ylim=(0, None))
    _legend(axes, 4)


def load_curve(rows: Sequence[Row], name: str, unit: str, axes: Any) -> None:
    axes.plot([row["period"] for row in rows], np.array([row[name] for row in rows], dtype=float), color=BLUE)
    axes.set(xlabel="Period (s)", ylabel=unit, ylim=(0, None))


def air_gap_map(loading: Loading, rows: Sequence[Row], axes: Any) -> None:
    """The first row is the point that governs."""
    x, y, required = (np.array([row[key] for row in rows]) for key in ("x", "y", "required"))
    filled = axes.tricontourf(x, y, required, 8, cmap="Oranges")
    axes.figure.colorbar(filled, ax=axes, label="Required air gap (m)", shrink=0.9)
    for column in polygons(loading.afloat.hull.section(loading.condition.draft)):
        axes.fill(*column.exterior.xy, color=GREY)
    axes.plot(x[0], y[0], "D", color=NAVY, markersize=5, clip_on=False)
    axes.set(xlabel="x (m)", ylabel="y (m)", aspect="equal")
    axes.grid(False)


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


def restoring(loading: Loading, axes: Any) -> None:
    assert loading.mooring is not None
    spread, offsets = (
        loading.mooring.spread,
        np.linspace(0, 1.1 * (loading.outputs.get("offset_peak") or 0.1 * loading.m.water_depth), 30),
    )
    positions = [np.array([x, 0.0, 0.0]) for x in offsets]
    axes.plot(offsets, [-spread.load(x)[0] for x in positions], color=BLUE, label="Restoring force")
    axes.plot(offsets, [np.hypot(*spread.pulls(x)).max() for x in positions], color=ORANGE, label="Greatest tension")
    axes.set(xlabel="Offset along x (m)", ylabel="kN")
    _legend(axes)


def stroke(rows: Sequence[Row], axes: Any) -> None:
    times = [row["time"] for row in rows]
    for key, colour in (("stroke", BLUE), ("heave", ORANGE)):
        axes.plot(times, [row[key] for row in rows], color=colour, label=key.title(), linewidth=0.8)
    axes.set(xlabel="Time (s)", ylabel="m")
    _legend(axes)
