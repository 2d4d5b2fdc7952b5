"""From the inputs to a spread of lines, with the checks that it can hold, and the hull with their pull."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property, partial
from typing import Any

import numpy as np
import shapely

from xlsemi.core.errors import InputError, quoted
from xlsemi.core.reading.tables.given import TableRow
from xlsemi.core.scope import Context, Scope
from xlsemi.models.hull.afloat import Afloat, Pull, afloat
from xlsemi.models.hull.layouts import layout_of
from xlsemi.models.mooring.buildable import check_buoys, check_line, refusal_of_line
from xlsemi.models.mooring.makeup import Makeup, Makeups, is_named
from xlsemi.physics.arrays import Array
from xlsemi.physics.geometry.hull import Hull
from xlsemi.physics.mooring.arcs import LENGTH
from xlsemi.physics.mooring.catenary import least_tension, pulling, span_for
from xlsemi.physics.mooring.spread import Spread
from xlsemi.physics.statics.hydrostatics import hydrostatics

USUAL_PRETENSION = 0.15
"""As a share of the breaking load."""
_MOST_STRAIN = 0.15
_UNEVEN_SEABED = 0.1  # the share of the water depth by which an anchor's own may differ without a warning
_OF_A_SPREAD = dict.fromkeys(("name", "span", "makeup", "length", "anchor_depth"))


@dataclass(frozen=True)
class Mooring:
    names: tuple[str, ...]
    spread: Spread
    lines: tuple[Makeup, ...]
    makeups: Makeups
    """The same, as arrays."""

    def mirrors(self) -> tuple[bool, bool]:
        """Say whether every line has its image with x reversed, and with y reversed."""
        return self.spread.mirrors(kinds=np.array([self.lines.index(line) for line in self.lines]))

    @cached_property
    def at_rest(self) -> Array:
        return self.spread.pulls()

    @property
    def pretension(self) -> float:
        """The greatest of any line."""
        return float(np.hypot(*self.at_rest).max())

    def pull(self, m: Scope, draft: float, others: float = 0.0) -> Pull:
        """With `others` tonnes of the risers'. The typed pull counts where it is more, and its height if it has one."""
        tonnes = float(self.at_rest[1].sum() / m.gravity)
        whole = max(tonnes + others, m.vertical_pull)
        if m.vertical_pull_height is not None:
            return Pull(whole, m.vertical_pull_height)
        return Pull(
            whole, draft + float(np.average(self.spread.fairleads[:, 2], weights=self.at_rest[1])), whole - tonnes
        )

    def place_of(self, m: Scope, name: str) -> int:
        known = [each.casefold() for each in self.names]
        m.demand("broken_line", name.casefold() in known, f"the name of a line: {', '.join(self.names[:4])} and so on")
        return known.index(name.casefold())


def is_moored(m: Scope) -> bool:
    return bool(m.lines or m.line_count)


def typed_lines(m: Scope, draft: float) -> Sequence[Mapping[str, Any]]:
    """Return the table lines, with each fairlead's height above the keel.

    One that is given by its depth has that at the rig's operational draft, or on a typed loading at `draft`.
    """
    rows, waterline = [], m.values.get("draft_operational", draft)
    for number, row in enumerate(m.lines, 1):
        if (row["fairlead_z"] is None) == (row["fairlead_depth"] is None):
            fault = "must have either a fairlead_z or a fairlead_depth"
            raise refusal_of_line(m, row, row["name"] or str(number), fault)
        own = TableRow(row)
        own.where = getattr(row, "where", "")
        if row["fairlead_z"] is None:
            own.update(fairlead_z=waterline - row["fairlead_depth"], fairlead_depth=None)
        rows.append(own)
    return rows


def _makeup_name(m: Scope, line: Mapping[str, Any]) -> str | None:
    """Return the make-up that a line names. Else it is the one of the line's own name, or the only one there is."""
    if line["makeup"] or not m.segments:
        return line["makeup"]
    if any(is_named(each, line["name"]) for each in m.segments):
        return line["name"]
    first = m.segments[0]["makeup"]
    return first if all(is_named(each, first) for each in m.segments) else None


def makeups_of(m: Scope) -> list[Makeup]:
    """Return the make-up of each line of the table, or else of the spread."""
    makeup_of, found = cache(partial(Makeup.of, m)), []
    for number, row in enumerate(m.lines or [_OF_A_SPREAD] * m.line_count, 1):
        refusal = partial(refusal_of_line, m, row, row["name"] or str(number))
        name = _makeup_name(m, row)
        if (name or m.segments) and not any(is_named(each, name) for each in m.segments):
            own = f"the make-up {quoted(name)}" if name else "no make-up"
            names = ", ".join(dict.fromkeys(quoted(each["makeup"]) for each in m.segments if each["makeup"]))
            raise refusal(f"has {own}, but the table segments names {names or 'none'}")
        found.append(makeup_of(name, row["length"]))
        if min(segment.static[LENGTH] for segment in found[-1].segments) <= 0:
            raise refusal(f"is too short: its {row['length']:,.0f} m leave nothing of its longest segment")
    return found


def mooring_of(m: Scope, hull: Hull, draft: float) -> Mooring:
    """Lay the lines of the table, or else a spread, from a hull at a draft."""
    m.demand("water_depth", m.water_depth > draft, f"above the draft of {draft:g} m, or the seabed is above the keel")
    rows = typed_lines(m, draft) or _spread_rows(m, hull, draft)
    names, lines = tuple(row["name"] or str(number) for number, row in enumerate(rows, 1)), makeups_of(m)
    m.demand("lines", len({name.casefold() for name in names}) == len(names), "such that no two have one name")
    spans: dict[tuple[Any, ...], float] = {}
    fairleads, anchors = np.array([[row[f"fairlead_{axis}"] for axis in "xyz"] for row in rows], dtype=float), []
    fairleads[:, 2] -= draft
    for name, row, line, (x, y, z) in zip(names, rows, lines, fairleads.tolist(), strict=True):
        depth = row["anchor_depth"] or m.water_depth
        if (key := (line, depth + z, row["span"], row["pretension"])) not in spans:
            spans[key] = _span(m, line, name, row, depth + z)
        if not m.context.is_lenient:
            check_line(m, hull, row, name)
            check_buoys(m, row, name, line.static, spans[key], rise=depth + z, fairlead_depth=-z)
        heading = math.radians(row["heading"])
        anchors.append([x + spans[key] * math.cos(heading), y + spans[key] * math.sin(heading), -depth])
    makeups = Makeups.of(lines)
    mooring = Mooring(names, Spread(fairleads, np.array(anchors, dtype=float), makeups.static), tuple(lines), makeups)
    if not m.context.is_lenient:
        _check_at_rest(mooring.spread)
        _warn_of_the_tables(m, rows)
    return mooring


def _warn_of_the_tables(m: Scope, rows: Sequence[Mapping[str, Any]]) -> None:
    """Warn of segments that no line has, and of anchors that are far from the water depth."""
    names = {_makeup_name(m, row) for row in rows}
    unused = [each["makeup"] for each in m.segments if not any(is_named(each, name) for name in names)]
    for name in dict.fromkeys(unused):
        m.warn(f"No line has the segments {f'of the make-up {quoted(name)}' if name else 'that name no make-up'}.")
    for depth in (row["anchor_depth"] for row in rows if row["anchor_depth"]):
        if abs(depth / m.water_depth - 1) > _UNEVEN_SEABED:
            m.warn(
                f"An anchor is {depth:g} m deep, but water_depth is {m.water_depth:g} m. "
                "Each line lies on a level seabed at its own anchor's depth."
            )
            break


def _check_at_rest(spread: Spread) -> None:
    if not holds(spread, spread.position_under(np.zeros(3))):
        raise InputError(
            "The lines are slack, or all pull one way, so the hull drifts away. "
            "Give them more span or pretension, and anchors all round."
        )
    if np.linalg.eigvalsh(spread.stiffness_in_plan())[0] < -1e-3:
        raise InputError(
            "The lines have a negative stiffness in yaw, so the hull would swing round. "
            "A line's heading is from its fairlead to its anchor, away from the hull."
        )


def holds(spread: Spread, positions: Array) -> Array:
    """Say for each position whether it is a balance, at which the lines resist surge and sway."""
    stiffness = spread.stiffness_in_plan(np.nan_to_num(positions))
    return ~np.isnan(positions).any(axis=-1) & (np.linalg.eigvalsh(stiffness[..., :2, :2])[..., 0] > 1e-4)


def _span(m: Scope, makeup: Makeup, name: str, row: Mapping[str, Any], rise: float) -> float:
    """Return the distance in plan from a line's fairlead to its anchor. Refuse a line that cannot be laid."""
    refusal = partial(refusal_of_line, m, row, name)
    segments, length, strength = makeup.static, makeup.length, makeup.new_strength
    if rise <= 0:
        raise refusal(f"has its fairlead {-rise:g} m under the seabed; fairlead_z is above the keel")
    if length <= rise:
        raise refusal(f"is too short: its {length:,.0f} m do not reach the seabed, {rise:,.0f} m under the fairlead")
    if m.lines and (row["span"] is None) == (row["pretension"] is None):
        raise refusal("must have either a span or a pretension. An anchor's coordinates give its span")
    if row["span"] is not None:
        chord, tension = math.hypot(rise, row["span"]), math.hypot(*pulling(segments, rise, float(row["span"]))[:2])
        if chord > length and (tension > strength or chord > (1 + _MOST_STRAIN) * length):
            raise refusal(
                f"is too short: its {length:,.0f} m would break before it reached its anchor, {chord:,.0f} m away"
            )
        return float(row["span"])
    least = least_tension(segments, rise)
    m.demand("pretension", bool(row["pretension"]) or strength > 0, "given, since a segment has no breaking load")
    tension = row["pretension"] or max(USUAL_PRETENSION * strength, 1.5 * least)
    if tension <= least and not m.context.is_lenient:
        raise refusal(f"is slack, and the hull drifts away: its pretension must be above the {least:,.0f} kN that hang")
    return span_for(segments, rise, float(max(tension, 1.001 * least)))


def _spread_rows(m: Scope, hull: Hull, draft: float) -> list[dict[str, Any]]:
    layout = layout_of(m.values)
    corners = layout.corners
    each, left = divmod(m.line_count, len(corners))
    m.demand("line_count", each > 0 and not left, f"a multiple of the hull's {len(corners)} corners")
    height = layout.fairlead_height(m, draft) if m.fairlead_height is None else m.fairlead_height
    members = [member for member in hull.members if member.bottom <= height <= member.top]
    m.demand("fairlead_height", bool(members), "a height at which there is hull")
    flat_sided = [shapely.get_coordinates(member.outline(4))[:-1] for member in members if not member.is_round]
    rows = []
    for angle in corners:
        outward = np.array([math.cos(angle), math.sin(angle)])
        on_round = [np.add((x.x, x.y), x.breadth / 2 * outward) for x in members if x.is_round]
        points = np.vstack([*flat_sided, *on_round])
        farthest = np.unique(points[points @ outward > (points @ outward).max() - 1e-6].round(9), axis=0)
        x, y = farthest.mean(axis=0).tolist()
        same = _OF_A_SPREAD | {"fairlead_x": x, "fairlead_y": y, "fairlead_z": height}
        headings = (math.degrees(angle) + (n - (each - 1) / 2) * m.line_fan for n in range(each))
        rows += [same | {"heading": heading, "pretension": m.pretension} for heading in headings]
    return rows


def with_mooring(state: Afloat, mooring: Mooring) -> Afloat:
    """With no figure for it, the radius of gyration in yaw is that of the hull's plan at the keel."""
    plan = hydrostatics(state.hull, 0.01 * state.upright.draft)
    gyradius = state.gyradius_yaw or math.sqrt((plan.inertia_t + plan.inertia_l) / plan.waterplane_area)
    return replace(state, mooring=mooring.spread.stiffness_besides_weight(), gyradius_yaw=gyradius)


def moored(m: Scope) -> tuple[Afloat, Mooring | None]:
    """The hull with its loading, and with the lines' pull and stiffness if it has any."""
    if not is_moored(m):
        return afloat(m), None
    pull = None
    for _ in range(1 if m.mass_from == "draft" else 4):  # the pull changes a little with the draft
        state = afloat(Scope(dict(m.values), Context(m.context.origins)), pull=pull)
        mooring = mooring_of(m, state.hull, state.upright.draft)
        pull = mooring.pull(m, state.upright.draft)
    return with_mooring(afloat(m, pull=pull), mooring), mooring
