"""A MoorDyn input file as our inputs: the tables lines and segments, and the water depth."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from xlsemi.books.closed.package import read_file
from xlsemi.books.delimited import LARGEST_CSV
from xlsemi.briefs.moordyn.parts import (
    ANCHOR,
    FAIRLEAD,
    JOINT,
    Point,
    origin_of,
    point_of,
    segment_of,
    strengths_in,
    water_of,
)
from xlsemi.briefs.moordyn.sections import (
    BODIES,
    LINES,
    OPTIONS,
    POINTS,
    TYPES,
    Section,
    Words,
    has_sections,
    sections_of,
)
from xlsemi.core.reading.values import Entry

_MOST_ROWS = 1000
_ON_THE_SEABED = 1.0  # in m


class Piece(NamedTuple):
    """What MoorDyn calls a line. To us it is a segment."""

    ends: tuple[str, str]
    line_type: str
    length: float
    row: Words


class Laid(NamedTuple):
    """A line from a fairlead to an anchor."""

    fairlead: Point
    pieces: list[tuple[Piece, Point]]
    """Each with the point at its lower end."""


def _text_of(path: Path) -> str:
    data = read_file(path, LARGEST_CSV)
    return data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig", errors="replace")


def is_moordyn(path: Path) -> bool:
    """Say whether a file is to be read as MoorDyn's: by its ending, or a text file by its headings."""
    ending = path.suffix.lower()
    return ending == ".dat" or (ending == ".txt" and has_sections(_text_of(path)))


def read_moordyn(path: Path) -> list[Entry]:
    """Return the entries for the lines, their segments and the water depth. A refusal names the file's line."""
    text = _text_of(path)
    sections, strengths = sections_of(text, path.name), strengths_in(text)
    for rows in (sections[name].rows for name in (TYPES, POINTS, LINES)):
        if len(rows) > _MOST_ROWS:
            raise rows[_MOST_ROWS].refusal(f"is past the limit of {_MOST_ROWS:,} rows in a table")
    water, body = water_of(sections[OPTIONS].rows), origin_of(sections[BODIES].rows)
    points = {name: point_of(row, water, body) for name, row in _by_first_word(sections[POINTS]).items()}
    types = _by_first_word(sections[TYPES])
    laid = _laid(_pieces(sections[LINES], points, types), points)
    anchors = [line.pieces[-1][1] for line in laid]
    depth = water.depth or -min(anchor.z for anchor in anchors)
    for anchor in anchors:
        if anchor.z >= 0 or (water.depth and abs(anchor.z + depth) > _ON_THE_SEABED):
            raise anchor.row.refusal(f"is a fixed point that is not on the seabed, {depth:g} m under still water")

    used = {piece.line_type: segment_of(types[piece.line_type], water) for line in laid for piece, _ in line.pieces}
    for name in used.keys() & strengths.keys():
        used[name]["breaking_load"] = strengths[name]
    lines, segments = _tables(laid, used)
    notes = (
        f"{path.name} gives the lines, their segments and a water depth of {depth:g} m. Its z is taken from still "
        "water: on a rig, at the operational draft.",
        *(_note_on_strength(name, segment) for name, segment in used.items() if name not in strengths),
    )
    return [_entry("lines", lines, notes), _entry("segments", segments), Entry("water_depth", depth, path.name)]


def _by_first_word(section: Section) -> dict[str, Words]:
    rows: dict[str, Words] = {}
    for row in section.rows:
        if rows.setdefault(row.words[0], row) is not row:
            raise row.refusal("has the name or the number of an earlier one")
    return rows


def _pieces(section: Section, points: Mapping[str, Point], types: Mapping[str, Words]) -> list[Piece]:
    """Return MoorDyn's lines. Version 1 has the length before the ends, and version 2 after them."""
    is_of_version_1 = any(title.lower().startswith(("unstr", "len")) for title in section.titles[2:3])
    length, first, second = (2, 4, 5) if is_of_version_1 else (4, 2, 3)
    pieces = []
    for row in section.rows:
        one, other = (row.text(place).upper().removeprefix("P").removeprefix("C") for place in (first, second))
        if one not in points or other not in points:
            raise row.refusal("has an end that is none of the file's points")
        if row.text(1) not in types:
            raise row.refusal("has a type that is none of the file's line types")
        pieces.append(Piece((one, other), row.text(1), row.number(length), row))
    return pieces


def _laid(pieces: Sequence[Piece], points: Mapping[str, Point]) -> list[Laid]:
    """Follow the pieces from each fairlead down to an anchor."""
    laid, left = [], list(pieces)
    starts = [(piece, end) for piece in pieces for end in piece.ends if points[end].kind == FAIRLEAD]
    for piece, end in starts:
        line = Laid(points[end], [])
        while True:
            left = [each for each in left if each is not piece]
            end = piece.ends[1] if piece.ends[0] == end else piece.ends[0]
            line.pieces.append((piece, points[end]))
            if points[end].kind != JOINT:
                break
            onward = [each for each in left if end in each.ends]
            if len(onward) != 1:
                fault = "joins three lines or more, as a bridle does" if onward else "is a loose end"
                raise points[end].row.refusal(f"{fault}, which xlsemi cannot model")
            (piece,) = onward
        if points[end].kind != ANCHOR:
            raise piece.row.refusal("leads back to the hull, and to no anchor")
        laid.append(line)
    if left:
        raise left[0].row.refusal("is on no line from the hull to an anchor")
    return laid


Located = list[tuple[dict[str, Any], str]]
"""Rows of one of our tables, each with its place in the file."""


def _tables(laid: Sequence[Laid], types: Mapping[str, Mapping[str, Any]]) -> tuple[Located, Located]:
    """Return the lines and the segments. Lines that are alike share a make-up."""
    lines: Located = []
    segments: Located = []
    makeups: dict[tuple[Any, ...], str] = {}
    for number, (fairlead, pieces) in enumerate(laid, 1):
        loads = [foot.weight if foot.kind == JOINT else 0.0 for _, foot in pieces]
        key = (*((piece.line_type, piece.length) for piece, _ in pieces), *loads)
        if key not in makeups:
            makeups[key] = f"M{len(makeups) + 1}"
            for (piece, _), load in zip(pieces, loads, strict=True):
                own = {"makeup": makeups[key], "length": piece.length}
                own |= {"clump_weight": max(load, 0) or None, "buoyancy": max(-load, 0) or None}
                segments.append((own | dict(types[piece.line_type]), piece.row.where))
        anchor = pieces[-1][1]
        line = {"name": str(number), "makeup": makeups[key]}
        ends = {"fairlead_x": fairlead.x, "fairlead_y": fairlead.y, "fairlead_depth": -fairlead.z}
        ends |= {"anchor_x": anchor.x, "anchor_y": anchor.y, "anchor_depth": -anchor.z}
        lines.append(({**line, **ends}, pieces[0][0].row.where))
    return lines, segments


def _entry(name: str, rows: Located, notes: tuple[str, ...] = ()) -> Entry:
    places = [where for _, where in rows]
    return Entry(name, [row for row, _ in rows], places[0], cell=lambda down, _: places[max(down, 0)], notes=notes)


def _note_on_strength(name: str, segment: Mapping[str, Any]) -> str:
    """Say what was assumed for a line type, since the file has no breaking loads."""
    if "material" not in segment:
        return f"The line type {name} is of no known material, so it has no breaking load. Type it in segments."
    grade = "R4 studless " if segment["material"] == "chain" else ""
    return (
        f"By its mass, the line type {name} is taken as {1000 * segment['diameter']:.0f} mm {grade}"
        f"{segment['material']}, which breaks at {segment['breaking_load']:,.0f} kN. Type the true load in segments."
    )
