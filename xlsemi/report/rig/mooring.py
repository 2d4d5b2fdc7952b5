"""The report's section on the mooring: the spread, its make-up, the steady loads, and the line that governs."""

import math
from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from xlsemi.core.checks import Finding
from xlsemi.models.mooring.inclination import tilt_on_lines
from xlsemi.models.mooring.lines import Mooring
from xlsemi.models.mooring.makeup import Makeup
from xlsemi.models.rig.checks.mooring import breaks_each_line, ranked, search_of
from xlsemi.models.rig.quantities import STORM
from xlsemi.models.rig.state import Loading, Rig
from xlsemi.physics.mooring.arcs import LENGTH, POINT_LOAD, STIFFNESS, WEIGHT
from xlsemi.physics.worst import Found
from xlsemi.report.contents import Block, Picture, Section, Table, number
from xlsemi.report.rig import arrangement, charts

_OF_LINES = ["Line", "Make-up", "Fairlead x (m)", "y (m)", "Above the keel (m)", "Heading (deg)", "Span (m)"]
_OF_LINES += ["Anchor radius (m)", "Pretension (kN)"]
_OF_SEGMENTS = ["Make-up", "Segment", "Material", "Diameter (mm)", "Length (m)", "Wet weight (kN/m)", "EA (MN)"]
_OF_SEGMENTS += ["Breaking load (kN)", "Weight at its foot (kN)"]
_OF_A_CASE = ("Heading (deg)", "Hs (m)", "Tp (s)")
_FORCES = {"wind": "Wind (kN)", "current": "Current (kN)", "drift": "Mean drift (kN)", "thrust": "Thrust (kN)"}
_OF_LOADS = ("Condition", *_OF_A_CASE, *_FORCES.values(), "Mean offset (m)", "Peak offset (m)", "Steady heel (deg)")
_OF_TENSIONS = ["Condition", "Broken line", *_OF_A_CASE, "Line", "Segment", "Peak tension (kN)", "Breaking load (kN)"]
_OF_TENSIONS += ["Safety factor"]


def sections(rig: Rig, findings: Sequence[Finding]) -> Iterator[Section]:
    storm = rig.in_condition(STORM)
    if storm.mooring is None:
        return
    checked = dict.fromkeys(x.part.condition for x in findings if x.part.check == "mooring" and x.part.case)
    loadings = list(map(rig.in_condition, checked))
    pictures = [Picture("The spread, with each line's name.", partial(arrangement.spread, storm.afloat, storm.mooring))]
    if storm in loadings:
        heading = _least_safe(storm, is_broken=False).place[0] % 360
        caption = f"Static restoring curve in survival toward {heading:.0f}°, with all lines whole."
        pictures.append(Picture(caption, partial(charts.restoring, storm, heading)))
    blocks: list[Block] = [tuple(pictures), _lines(storm, storm.mooring), _segments(storm, storm.mooring)]
    if loadings:
        caption = "Steady loads, in the heading and the sea of the least safety factor with all lines whole"
        blocks.append(Table(_OF_LOADS, list(map(_steady_loads, loadings)), caption))
        cases = [
            (x, is_broken) for x in loadings for is_broken in (False, True) if breaks_each_line(x) or not is_broken
        ]
        kind = "dynamic" if rig.m.line_dynamics == "yes" else "quasi-static"
        note = f"The tensions are {kind}. The safety factor is the breaking load over the peak tension."
        blocks.append(Table(_OF_TENSIONS, [_governing_line(*case) for case in cases], "The line that governs", note))
    yield Section("Mooring", blocks=blocks)


def _makeups(mooring: Mooring) -> dict[Makeup, str]:
    """Return a letter or a number for each make-up that the lines have."""
    return {line: chr(ord("A") + n) if n < 26 else str(n + 1) for n, line in enumerate(dict.fromkeys(mooring.lines))}


def _lines(loading: Loading, mooring: Mooring) -> Table:
    spread, names, rows = mooring.spread, _makeups(mooring), []
    listed = zip(
        mooring.names, mooring.lines, spread.fairleads, spread.anchors, np.hypot(*mooring.at_rest), strict=True
    )
    for name, line, (x, y, z), anchor, pretension in listed:
        to_x, to_y = anchor[0] - x, anchor[1] - y
        heading = round(math.degrees(math.atan2(to_y, to_x)), 1) % 360
        lengths = x, y, z + loading.condition.draft, heading, math.hypot(to_x, to_y), math.hypot(*anchor[:2])
        rows.append((name, names[line], *(number(float(each), 1) for each in lengths), number(float(pretension), 0)))
    return Table(_OF_LINES, rows, f"The lines in survival, in {loading.m.water_depth:g} m of water")


def _segments(loading: Loading, mooring: Mooring) -> Table:
    rows = []
    for makeup, name in _makeups(mooring).items():
        for place, segment in enumerate(makeup.segments, 1):
            own, diameter = segment.static, segment.diameter and 1000 * segment.diameter
            figures = (diameter, 1), (own[LENGTH], 1), (own[WEIGHT], 3), (own[STIFFNESS] / 1000, 0)
            loads = number(segment.breaking_load, 0), number(own[POINT_LOAD] or None, 0)
            rows.append((name, number(place, 0), segment.material, *(number(*each) for each in figures), *loads))
    corroded = f"A chain's breaking load is after {1000 * loading.m.corrosion:g} mm of corrosion. " * bool(
        loading.m.corrosion
    )
    return Table(_OF_SEGMENTS, rows, "Make-up, from the fairlead down", f"{corroded}A buoy has a negative weight.")


def _least_safe(loading: Loading, is_broken: bool) -> Found:
    """Return the case that the verdict names. Its mirror images differ from it only by rounding."""
    return min(ranked(loading, search_of(loading, is_broken), "safety_factor"), key=lambda found: found.value)


def _case_cells(loading: Loading, found: Found) -> tuple[str, ...]:
    heading, tp = found.place
    return number(heading % 360, 1), number(loading.waves.seas.height_at(tp), 2), number(tp, 2)


def _steady_loads(loading: Loading) -> tuple[str, ...]:
    station, found = loading.station, _least_safe(loading, is_broken=False)
    headings, periods = ((each,) for each in found.place)
    loads, held = loading.weather.loads(headings, periods), station.held(headings, periods)
    heel = np.degrees(np.abs(tilt_on_lines(loading.weather, loads, station.mooring.spread, held)))
    figures = held.figures()
    forces = (number(loads.forces[name].item(), 0) for name in _FORCES)
    offsets = (number(figures[name].item(), 1) for name in ("offset", "offset_peak"))
    return loading.name, *_case_cells(loading, found), *forces, *offsets, number(heel.item(), 1)


def _governing_line(loading: Loading, is_broken: bool) -> tuple[str, ...]:
    """Return the row of the segment with the least safety factor. Where the hull drifts away, it has no tension."""
    found, names = _least_safe(loading, is_broken), loading.station.mooring.names
    case = loading.name, "none" if found.case is None else names[found.case], *_case_cells(loading, found)
    held = loading.station.held_in(found.place, found.case)
    if not held.is_held:
        return *case, "adrift", number(None), number(None), number(None), number(0.0)
    tensions, strengths = held.tensions[found.member], held.makeups.breaking_loads[found.member]
    segment = int(np.argmin(strengths / np.maximum(tensions, 1e-9)))
    line = [name for place, name in enumerate(names) if place != found.case][found.member]
    loads = (number(float(each[segment]), 0) for each in (tensions, strengths))
    return *case, line, number(segment + 1, 0), *loads, number(found.value, 2)
