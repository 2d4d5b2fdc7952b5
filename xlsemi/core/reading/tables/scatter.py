"""A scatter diagram: heights one way and periods the other, or a row for each sea state."""

import re
from dataclasses import replace
from statistics import fmean
from typing import Any

from xlsemi.core.declaring.quantity import Quantity, option
from xlsemi.core.errors import InputError, quoted
from xlsemi.core.reading.headers import Line, is_figure
from xlsemi.core.reading.tables.given import TOTAL, Given
from xlsemi.core.reading.tables.rows import read_rows
from xlsemi.core.reading.units import is_unit, unit_factor
from xlsemi.core.reading.values import looks_numeric, means_nothing

BY = option("by", "By", "tp", "tz", "te")
"""A row has this key if its period is not the peak's."""
_AXES = {
    "hs": r"h_?s|hm0|hsig|height",
    "tp": r"t_?p|peak",
    "tz": r"t_?z|tm?02|t2|zero",
    "te": r"t_?e|tm-10|energy",
    "": r"tm(01)?|t0?1|mean\speriod",
}
_AXIS = re.compile("|".join(rf"(?P<{name or 'other'}>\b(?:{words})\b)" for name, words in _AXES.items()), re.I)
_UNIT = re.compile(r"\[([^\]]*)]|\(([^)]*)\)|\b(ft|feet|cm)\b", re.I)
_NUMBER = r"(\d+(?:[.,]\d+)?)"
_RANGE = re.compile(rf"[\[(]?{_NUMBER}\s*(?:[-–—;]|to|\.\.|,\s)\s*{_NUMBER}[])]?\s*([a-z]*)", re.I)
_OPEN = re.compile(rf"([<>≤≥])=?\s*{_NUMBER}\s*([a-z]*)|{_NUMBER}\s*\+", re.I)


def _is_bin(cell: Any) -> bool:
    text = "" if cell is None else str(cell).strip()[:60]
    return is_figure(cell) or bool(_RANGE.fullmatch(text) or _OPEN.fullmatch(text))


def read_scatter(given: Given) -> tuple[dict[str, Any], ...]:
    lines = given.lines
    for top, line in enumerate(lines[:25]):
        left = min((min(each.cells) for each in lines[top + 1 : top + 3]), default=min(line.cells))
        bins = [place for place, cell in line.cells.items() if place > left and _is_bin(cell)]
        is_titled = len(lines) > top + 1 and not _is_bin(lines[top + 1].cells.get(left))
        if bins and not _is_bin(line.cells.get(left)) and not (is_titled and len(bins) == 1):
            return _matrix(given, lines[:top], line, lines[top + 1 :], left)
        if len(line.cells) > 1 and _is_bin(line.cells.get(left)):
            break
    if len(lines) == 1 and len(lines[0].cells) == 1 and not _is_bin(*lines[0].cells.values()):
        return ()  # only the title in its corner
    return _listed(given)


def _listed(given: Given) -> tuple[dict[str, Any], ...]:
    height, period, share = given.quantity.columns
    words = (x for line in given.lines[:25] if len(line.cells) > 2 for x in line.cells.values() if not is_figure(x))
    by = next((name for text in words for name, _ in _axes_in(str(text)) if name in BY.choices), "tp")
    rows = read_rows(given, (height, replace(period, name=by, label=by), share, BY))
    return tuple(_row(x["hs"], x[by], x["share"], x["by"] if by == "tp" else by) for x in rows)


def _row(hs: float, period: float, share: float, by: str) -> dict[str, Any]:
    return {"hs": hs, "tp": period, "share": share} | ({} if by == "tp" else {"by": by})


def _axes_in(text: str) -> list[tuple[str, str]]:
    """Each that it names, with the unit that follows."""
    found = list(_AXIS.finditer(text[:300]))
    ends = [*(match.start() for match in found[1:]), 300]
    named: dict[str, str] = {}
    for match, end in zip(found, ends, strict=False):
        units = (unit for each in _UNIT.findall(text[match.end() : end]) for unit in each if unit and is_unit(unit))
        named[str(match.lastgroup)] = named.get(str(match.lastgroup)) or next(units, "")
    return list(named.items())


def _matrix(given: Given, above: list[Line], header: Line, body: list[Line], left: int) -> tuple[dict[str, Any], ...]:
    height, period, share = given.quantity.columns
    corner = _axes_in(" ".join(str(x) for place, x in header.cells.items() if place <= left))
    others = [line for line in body if len(line.cells) == 1 and not _is_bin(*line.cells.values())]
    for line in (*above, *others):
        given.skip(line, min(line.cells), "a title")
    titled = _axes_in(" ".join(str(x) for line in (*above, *others[:1]) for x in line.cells.values()))
    units = dict(titled) | {name: unit or dict(titled).get(name, "") for name, unit in corner}
    kinds = [name for name, _ in corner if name != "hs"] or [name for name in units if name != "hs"]
    if len(kinds) > 1 or "other" in kinds:
        raise given.refusal(header, left, "must name one period: Tp, Tz or Te")
    by, body = kinds[0] if kinds else "tp", [line for line in body if line not in others]

    places = sorted(
        {place for line in body for place in line.cells if place > left} | set(header.cells) - {*range(left + 1)}
    )
    rows = [line for line in body if not _is_sum(given, line, left)]
    places = [place for place in places if not _is_sum(given, header, place)]
    if len(rows) * len(places) > given.quantity.most:
        raise InputError(
            f"{given.subject} has {len(rows) * len(places):,} cells; the limit is {given.quantity.most:,}."
        )
    downs, acrosses = [(line, left) for line in rows], [(header, place) for place in places]
    is_turned = bool(corner) and corner[0][0] != "hs"
    if len(corner) == 1 and is_turned and rows and places:  # such a corner may be the title of its row or of its column
        plain = replace(height, high=1e9)
        is_turned = fmean(_middles(given, plain, downs, "")) > fmean(_middles(given, plain, acrosses, ""))
    heights = _middles(given, height, acrosses if is_turned else downs, units.get("hs", ""))
    periods = _middles(given, period, downs if is_turned else acrosses, units.get(by, ""))
    if heights and periods and min(heights) > min(periods) and fmean(heights) > fmean(periods):
        fault = (
            "has heights that are greater than its periods. Name both in this corner, the rows first: Hs (m) / Tp (s)"
        )
        raise given.refusal(header, left, fault)
    if not kinds or by != "tp":
        given.tell("the periods", f"read as {by.title()}")
    if unit_factor(units.get("hs", ""), height.unit) != 1:
        given.tell("converted", f"hs from {units['hs']}")
    return tuple(
        _row(
            heights[j if is_turned else i], periods[i if is_turned else j], given.read(share, raw, line.down, place), by
        )
        for i, line in enumerate(rows)
        for j, place in enumerate(places)
        if not means_nothing(raw := line.cells.get(place))
    )


def _is_sum(given: Given, line: Line, place: int) -> bool:
    """Whether the bin's title, at that place, is that of the sums."""
    cell = line.cells.get(place)
    if isinstance(cell, str) and (TOTAL.search(cell) or cell.strip().casefold() in ("all", "%")):
        given.skip(line, place, "sums")
        return True
    return False


def _middles(given: Given, column: Quantity, cells: list[tuple[Line, int]], unit: str) -> list[float]:
    """An open bin is as wide as the one beside it."""
    ends: list[tuple[float, float]] = []
    sides = []
    for line, place in cells:
        raw = line.cells.get(place)
        text, side, parts, own = str(raw).strip()[:60], 0, [raw], unit
        if match := _RANGE.fullmatch(text):
            parts, own = [match[1], match[2]], match[3] or unit
        elif match := _OPEN.fullmatch(text):
            side, parts, own = -1 if match[1] in ("<", "≤") else 1, [match[2] or match[4]], match[3] or unit
        elif raw is None or (isinstance(raw, str) and not looks_numeric(raw)):
            raise given.refusal(line, place, f"must be a bin of {column.label}, such as 6.5 or 6-7, or be called Sum")
        figures = [given.read(replace(column, low=0) if match else column, x, line.down, place, own) for x in parts]
        ends.append((figures[0], figures[-1]))
        sides.append(side)
    middles = [fmean(each) for each in ends]
    for i, side in enumerate(sides):
        closed = [j for j in (i - 1, i + 1) if 0 <= j < len(ends) and not sides[j]]
        if side and not closed:
            raise given.refusal(*cells[i], "is an open bin with no other beside it")
        if side:
            half = abs(fmean(ends[closed[0]]) - ends[i][0])
            middles[i] = max(ends[i][0] + side * half, ends[i][0] / 2)
    for i, middle in enumerate(middles):
        if middle in middles[:i] or not column.low <= middle <= column.high:
            raise given.refusal(*cells[i], f"stands twice, or is not {column.allowed}; its middle is {quoted(middle)}")
    return middles
