"""A MoorDyn input file of version 2, in kg, N and m. It has no text of the user's, which could begin a section."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import accumulate

import numpy as np

from xlsemi.briefs.moordyn.parts import STRENGTHS
from xlsemi.core.errors import InputError
from xlsemi.core.scope import Scope
from xlsemi.models.mooring.lines import Mooring
from xlsemi.models.mooring.makeup import Segment
from xlsemi.physics.mooring.arcs import LENGTH, POINT_LOAD, STIFFNESS, WEIGHT, point_along
from xlsemi.physics.mooring.catenary import SLACK
from xlsemi.physics.mooring.spread import COS, SIN, H, V
from xlsemi.report.rig.export.subject import Export, Subject

_ELEMENT, _FEWEST_ELEMENTS = 20.0, 3  # the length in m, and the count on one segment
_LONGEST_TIME_STEP, _SHARE_OF_CROSSING = 0.002, 0.4  # in s; and of the time that a stress wave takes over an element
_DAMPING_RATIO = -0.8  # MoorDyn takes a negative figure as a ratio
_LEVEL_WITHIN = 0.05  # in m
_SETTLING = (("3.0e6", "kBot"), ("3.0e5", "cBot"), (1, "dtIC"), (20, "TmaxIC"), (4, "CdScaleIC"), (0.001, "threshIC"))

Cells = Sequence[object]


@dataclass
class _Tables:
    m: Scope
    types: dict[tuple[object, ...], str] = field(default_factory=dict)
    """The name of each line type, by its columns and then its breaking load."""
    points: list[Cells] = field(default_factory=list)
    lines: list[Cells] = field(default_factory=list)
    time_step: float = _LONGEST_TIME_STEP

    def add_point(self, attachment: str, place: Iterable[float], load: float = 0.0) -> int:
        """Add a point with a weight in water in kN, which is negative for a buoy. Return its number."""
        tonnes = load / self.m.gravity
        mass, volume = 1000 * max(tonnes, 0.0), max(-tonnes, 0.0) / self.m.water_density
        self.points.append([len(self.points) + 1, attachment, *place, mass, volume, 0, 0])
        return len(self.points)

    def add_segment(self, segment: Segment, lower: int, upper: int) -> int:
        """Add a segment between two points, as a line of MoorDyn's. Return its number."""
        length, stiffness = segment.static[LENGTH], segment.static[STIFFNESS]
        mass = segment.mass / length
        displaced = max(mass - segment.static[WEIGHT] / self.m.gravity, 1e-9)
        diameter, own = math.sqrt(4 / math.pi * displaced / self.m.water_density), segment.in_water
        columns = diameter, 1000 * mass, 1000 * stiffness, _DAMPING_RATIO, 0, own.drag, own.added_mass
        key = tuple(map(_word, (*columns, own.axial_drag, own.axial_added_mass, segment.new_breaking_load)))
        name = self.types.setdefault(key, f"{segment.material}_{len(self.types) + 1}")
        elements = max(math.ceil(length / _ELEMENT), _FEWEST_ELEMENTS)
        self.time_step = min(self.time_step, _SHARE_OF_CROSSING * length / elements / math.sqrt(stiffness / mass))
        self.lines.append([len(self.lines) + 1, name, lower, upper, length, elements, "-"])
        return len(self.lines)

    def add_line(self, mooring: Mooring, place: int) -> list[int]:
        """Add one line from its anchor up, with its joints on the catenary. Return the numbers of its segments."""
        spread, segments = mooring.spread, mooring.lines[place].segments
        state, fairlead, anchor = spread.states(np.zeros(3))[place], spread.fairleads[place], spread.anchors[place]
        lower, numbers = self.add_point("Fixed", anchor), []
        distances = [0.0, *accumulate(segment.static[LENGTH] for segment in segments)]
        for index in reversed(range(len(segments))):
            if index:
                out, down = point_along(spread.segments[place], max(state[H], SLACK), state[V], distances[index])
                x, y, z = fairlead + np.array([out * state[COS], out * state[SIN], -down])
                upper = self.add_point("Free", (x, y, max(z, anchor[2])), segments[index - 1].static[POINT_LOAD])
            else:
                upper = self.add_point("Coupled", fairlead)
            numbers.append(self.add_segment(segments[index], lower, upper))
            lower = upper
        return numbers


def files_of(subject: Subject) -> Export:
    loading = subject.loading
    if loading.mooring is None:
        if loading.m.values.get("lines") or loading.m.values.get("line_count"):
            raise InputError(f"In {loading.name} the rig is off station and has no lines. Pick another condition.")
        raise InputError("The rig has no lines, so there is no MoorDyn file to write. Give line_count or lines.")
    m, mooring, depths = loading.m, loading.mooring, -loading.mooring.spread.anchors[:, 2]
    if np.ptp(depths) > _LEVEL_WITHIN:
        raise InputError(
            f"The anchors are from {depths.min():g} to {depths.max():g} m deep, but a MoorDyn file has one level "
            "seabed. Give them all one anchor_depth to export them."
        )
    tables = _Tables(m)
    numbers = [tables.add_line(mooring, place) for place in range(len(mooring.names))]
    strengths = (f"{name}={key[-1]}" for key, name in tables.types.items() if key[-1] != _word(math.nan))
    options = [(tables.time_step, "dtM"), (depths.max(), "WtrDpth"), (1000 * m.water_density, "WtrDnsty")]
    lines = [
        _heading("MoorDyn input file"),
        f"From xlsemi, at a draft of {loading.condition.draft:g} m. {STRENGTHS} {' '.join(strengths) or 'not known'}",
        *_table("LINE TYPES", _TYPE_COLUMNS, [(name, *key[:-1]) for key, name in tables.types.items()]),
        *_table("POINTS", _POINT_COLUMNS, tables.points),
        *_table("LINES", _LINE_COLUMNS, tables.lines),
        _heading("OPTIONS"),
        *_aligned([*options, (m.gravity, "g"), *_SETTLING]),
        _heading("OUTPUTS"),
        *(f"FairTen{own[-1]}" for own in numbers),
        "END",
        _heading("need this line"),
        "",
    ]
    return Export(["\n".join(lines)], [loading], _paragraphs(mooring, numbers))


def _paragraphs(mooring: Mooring, numbers: Sequence[Sequence[int]]) -> list[str]:
    pretensions = np.hypot(*mooring.spread.pulls(np.zeros(3)))
    listed = (
        f"Line {name}: MoorDyn's {', '.join(map(str, own))}, with {tension:,.0f} kN at the fairlead."
        for name, own, tension in zip(mooring.names, numbers, pretensions, strict=True)
    )
    return [
        "The file is for MoorDyn version 2, in kg, N and m, with the hull at its origin. A diameter is that of a rod "
        "with the line's volume. Each segment is one of MoorDyn's lines. They are listed here from the anchor up.",
        *listed,
        "Not in the file: the greater stiffness of ropes in a storm, corrosion, and the drag of buoys and clump "
        "weights. MoorDyn has no breaking loads, so those of the new lines are in the file's second line.",
    ]


_TYPE_COLUMNS = {"TypeName": "name", "Diam": "m", "Mass/m": "kg/m", "EA": "N", "BA/-zeta": "N-s/-", "EI": "N-m^2"}
_TYPE_COLUMNS |= dict.fromkeys(("Cd", "Ca", "CdAx", "CaAx"), "-")
_POINT_COLUMNS = {"ID": "#", "Attachment": "-", "X": "m", "Y": "m", "Z": "m", "Mass": "kg", "Volume": "m^3"}
_POINT_COLUMNS |= {"CdA": "m^2", "Ca": "-"}
_LINE_COLUMNS = {"ID": "#", "LineType": "name", "AttachA": "#", "AttachB": "#", "UnstrLen": "m", "NumSegs": "-"}
_LINE_COLUMNS |= {"Outputs": "-"}


def _heading(title: str) -> str:
    return f" {title} ".center(80, "-")


def _table(title: str, units: dict[str, str], rows: Sequence[Cells]) -> list[str]:
    return [_heading(title), *_aligned([list(units), [f"({unit})" for unit in units.values()], *rows])]


def _aligned(rows: Sequence[Cells]) -> list[str]:
    words = [list(map(_word, row)) for row in rows]
    widths = [max(map(len, column)) for column in zip(*words, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in words]


def _word(cell: object) -> str:
    return f"{round(cell, 9) + 0.0:.9g}" if isinstance(cell, float) else str(cell)
