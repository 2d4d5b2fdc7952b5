"""From the inputs to a spread of lines, with the checks that it can hold, and the hull with their pull."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any

import numpy as np

from xlsemi.core.errors import InputError
from xlsemi.core.reading.tables.given import refusal_of
from xlsemi.core.scope import Context, Scope
from xlsemi.models.hull.afloat import Afloat, Pull, afloat
from xlsemi.models.hull.layouts import layout_of
from xlsemi.models.mooring.buildable import check_line, check_segment, refusal_of_line
from xlsemi.physics.arrays import Array
from xlsemi.physics.geometry.hull import Hull
from xlsemi.physics.mooring.catenary import least_tension, pulling, span_for
from xlsemi.physics.mooring.materials import MATERIALS, polyester_as_strong_as
from xlsemi.physics.mooring.spread import Spread
from xlsemi.physics.statics.hydrostatics import hydrostatics

_DEEP, _TOP_CHAIN, _GROUND_CHAIN, _USUAL_PRETENSION, _MOST_STRAIN = 500.0, 100.0, 150.0, 0.15, 0.15
_PROPERTIES = ("wet_weight", "stiffness", "breaking_load")


@dataclass(frozen=True)
class Makeup:
    """Of every line."""

    segments: Array
    breaking_loads: Array
    """NaN where it is not known."""
    is_fibre: Array
    mass: float
    """Dry, in t. A segment of no named material counts as steel."""

    @classmethod
    def of(cls, m: Scope) -> "Makeup":
        rows, mass = [], 0.0
        for number, row in enumerate(given := m.segments or _usual_segments(m), 1):
            material = MATERIALS.get(row["material"])
            known = (
                material.properties(row["diameter"], m.water_density, m.gravity) if material and row["diameter"] else {}
            )
            if not m.context.is_lenient:
                check_segment(row, known, f"segment {number}")
            own = known | {key: row[key] for key in _PROPERTIES if row.get(key) is not None}
            if missing := [key for key in _PROPERTIES[:2] if key not in own]:
                fault = f"has no {' and no '.join(missing)}; give that, or a material and a diameter"
                raise refusal_of("segments", row, fault, f"segment {number}")
            rows.append([row["length"], *(own.get(key, math.nan) for key in _PROPERTIES)])
            density = (material or MATERIALS["chain"]).density
            mass += row["length"] * own["wet_weight"] / m.gravity / (1 - m.water_density / density)
        table = np.array(rows, dtype=float)
        is_fibre = [row["material"] in MATERIALS and MATERIALS[row["material"]].is_fibre for row in given]
        return cls(table[:, :3].copy(), table[:, 3], np.array(is_fibre), mass)


def _usual_segments(m: Scope) -> list[dict[str, Any]]:
    chain = {"material": "chain", "diameter": m.line_diameter}
    if m.water_depth <= _DEEP:
        return [chain | {"length": m.line_length or 500 + 3 * m.water_depth}]
    rope = (m.line_length or 1.7 * m.water_depth) - _TOP_CHAIN - _GROUND_CHAIN
    m.demand("line_length", rope > 0, f"above the {_TOP_CHAIN + _GROUND_CHAIN:g} m of chain at its ends")
    middle = {"material": "polyester", "diameter": polyester_as_strong_as(m.line_diameter), "length": max(rope, 1.0)}
    return [chain | {"length": _TOP_CHAIN}, middle, chain | {"length": _GROUND_CHAIN}]


@dataclass(frozen=True)
class Mooring:
    names: tuple[str, ...]
    spread: Spread
    makeup: Makeup

    @cached_property
    def at_rest(self) -> Array:
        return self.spread.pulls()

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


def mooring_of(m: Scope, hull: Hull, draft: float) -> Mooring:
    m.demand("water_depth", m.water_depth > draft, f"above the draft of {draft:g} m, or the seabed is above the keel")
    makeup, rows = Makeup.of(m), m.lines or _spread_rows(m, hull, draft)
    names = tuple(row["name"] or str(number) for number, row in enumerate(rows, 1))
    m.demand("lines", len({name.casefold() for name in names}) == len(names), "such that no two have one name")
    spans: dict[tuple[Any, ...], float] = {}
    fairleads, anchors = np.array([[row[f"fairlead_{axis}"] for axis in "xyz"] for row in rows], dtype=float), []
    fairleads[:, 2] -= draft
    for name, row, (x, y, z) in zip(names, rows, fairleads.tolist(), strict=True):
        if (key := (z, row["span"], row["pretension"])) not in spans:
            spans[key] = _span(m, makeup, name, row, m.water_depth + z)
        if not m.context.is_lenient:
            check_line(m, hull, row, name)
        heading = math.radians(row["heading"])
        anchors.append([x + spans[key] * math.cos(heading), y + spans[key] * math.sin(heading), -m.water_depth])
    mooring = Mooring(names, Spread(fairleads, np.array(anchors, dtype=float), makeup.segments), makeup)
    if not m.context.is_lenient:
        _check_at_rest(mooring.spread)
    return mooring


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
    refusal = partial(refusal_of_line, m, row, name)
    segments, length, strength = makeup.segments, makeup.segments[:, 0].sum(), makeup.breaking_loads.min()
    if rise <= 0:
        raise refusal(f"has its fairlead {-rise:g} m under the seabed; fairlead_z is above the keel")
    if length <= rise:
        raise refusal(f"is too short: its {length:,.0f} m do not reach the seabed, {rise:,.0f} m under the fairlead")
    if m.lines and (row["span"] is None) == (row["pretension"] is None):
        raise refusal("must have either a span or a pretension")
    if row["span"] is not None:
        chord, tension = math.hypot(rise, row["span"]), math.hypot(*pulling(segments, rise, float(row["span"]))[:2])
        if chord > length and (tension > strength or chord > (1 + _MOST_STRAIN) * length):
            raise refusal(
                f"is too short: its {length:,.0f} m would break before it reached its anchor, {chord:,.0f} m away"
            )
        return float(row["span"])
    least = least_tension(segments, rise)
    m.demand("pretension", bool(row["pretension"]) or strength > 0, "given, since a segment has no breaking load")
    tension = row["pretension"] or max(_USUAL_PRETENSION * strength, 1.5 * least)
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
    rows = []
    for angle in corners:
        outward = np.array([math.cos(angle), math.sin(angle)])
        points = np.vstack(
            [
                [np.add((x.x, x.y), x.breadth / 2 * outward)] if x.is_round else x.outline(4).exterior.coords[:-1]
                for x in members
            ]
        )
        farthest = np.unique(points[points @ outward > (points @ outward).max() - 1e-6].round(9), axis=0)
        x, y = farthest.mean(axis=0).tolist()
        same = {"name": None, "fairlead_x": x, "fairlead_y": y, "fairlead_z": height, "span": None}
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
