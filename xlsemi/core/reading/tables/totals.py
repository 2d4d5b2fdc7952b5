"""Telling a report's sums from its items. A sum that is counted as an item makes a rig seem safer, or heavier.

A row is a sum if it has the mass of the rows just above or just under it, and something more shows it: its name, its
number, its indent or its centre. A sum stands for its rows from then on, so sums of sums are found too.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from enum import Enum
from functools import cached_property
from itertools import islice, takewhile

from xlsemi.core.errors import InputError
from xlsemi.core.reading.headers import Line
from xlsemi.core.reading.tables.given import TOTAL, Given

# A printed sum is that of unrounded items.
_ROUNDING, _EXACT, _NEARLY, _SAME_PLACE = 2e-3, 1e-9, 0.03, 0.051
_WORTH_DOUBT = 0.05
"""Rows that look like sums, but make up less than this share of the mass, are items that match by chance."""
_ALWAYS_A_SUM = re.compile(r"\W*(total\s+)?displacement\b", re.I)
_OFTEN_A_SUM = re.compile(r"\b(dead\s?weight|light\s?(ship|weight)|dwt|variable (deck )?loads?|vdl|payload)\b", re.I)
_A_PLACE = re.compile(r"\b(cent(re|er)|middle|mid|cl|port|starboard|stbd|fwd|aft)\b|\d", re.I)
_SECTION = re.compile(r"\s*(\d+(?:\.\d+)*)\b")

Centre = tuple[float, float, float]


@dataclass(frozen=True, eq=False)
class Item:
    line: Line
    label: str
    mass: float | None
    centre: Centre | None
    """None if it has no height."""
    may_be_unnamed_sum: bool = True
    """False where rows have no centre to tell a sum by, as tanks have not."""
    number: str = ""
    """Its cell in a column that numbers the rows."""
    indent: int = 0

    @cached_property
    def is_called_total(self) -> bool:
        return bool(TOTAL.search(self.label) or _ALWAYS_A_SUM.match(self.label))

    @cached_property
    def section(self) -> str:
        """Its number, such as 2.1, from that column or from the start of its name."""
        match = _SECTION.match(self.number or self.label)
        return match[1].removesuffix(".0") if match else ""

    def is_over(self, other: "Item") -> bool:
        """Say whether another row is laid out as a part of this one, by its number or its indent."""
        own, its = self.section, other.section
        in_hundreds = own.endswith("0") and len(own) == len(its) and own != its and its.startswith(own.rstrip("0"))
        return bool(own and (its.startswith(f"{own}.") or in_hundreds)) or other.indent > self.indent + 1


class _Proof(Enum):
    """What shows that a row with the mass of some others is their sum."""

    STATED = "its name, its number or its indent"
    CENTRE = "its centre, among rows at different heights"
    DOUBT = "only that it lies in their middle"


@dataclass
class _Run:
    """Some rows next to each other."""

    rows: list[Item] = field(default_factory=list)
    mass: float = 0.0
    are_whole_numbers: bool = True

    def add(self, item: Item) -> None:
        self.rows.append(item)
        self.mass += item.mass or 0.0
        self.are_whole_numbers &= float(item.mass or 0).is_integer()

    def matches(self, mass: float) -> bool:
        """Say whether they add up to a mass, as far as rounding allows."""
        rounded = min(len(self.rows) / 2, 0.1 * abs(mass)) if self.are_whole_numbers else 0.0
        return abs(self.mass - mass) <= max(_ROUNDING * abs(mass), rounded)

    def has_centre(self, centre: Centre) -> bool:
        if not self.mass or any(row.centre is None for row in self.rows):
            return False
        moments = [sum((x.mass or 0) * x.centre[axis] for x in self.rows if x.centre) for axis in range(3)]
        return all(abs(moment / self.mass - own) < _SAME_PLACE for moment, own in zip(moments, centre, strict=True))


class _Search:
    def __init__(self, items: Sequence[Item], trusts_centres: bool) -> None:
        self.trusts_centres = trusts_centres
        self.standing = list(items)
        """The rows that no sum has yet stood in for."""
        self.sums: dict[Item, _Proof] = {}
        self.doubts: set[Item] = set()
        self.near_misses: dict[Item, float] = {}
        self._removed = -sum(min(item.mass or 0, 0) for item in items)

    def run(self) -> "_Search":
        """Look for sums under their rows and then over them, until there are no more."""
        count = -1
        while count != len(self.sums):
            count = len(self.sums)
            self.standing = self._gathered(self.standing, is_over=False)
            self.standing = self._gathered(self.standing[::-1], is_over=True)[::-1]
        return self

    def _gathered(self, rows: Sequence[Item], is_over: bool) -> list[Item]:
        """Return the rows with each sum in place of those before it that it adds up."""
        kept: list[Item] = []
        for item in rows:
            if item not in self.sums and (count := self._rows_summed(item, kept, is_over)):
                del kept[-count:]
            kept.append(item)
        return kept

    def _runs(self, item: Item, before: Sequence[Item]) -> Iterator[_Run]:
        """Yield the ever longer runs of the rows before one, until they are too heavy to be its parts."""
        run = _Run()
        for row in reversed(before):
            if row.is_called_total and row not in self.sums:
                return
            run.add(row)
            if run.mass - self._removed > (1 + _NEARLY) * abs(item.mass or 0) + len(run.rows):
                return
            yield run

    def _rows_summed(self, item: Item, before: Sequence[Item], is_over: bool) -> int:
        """Return how many of the rows before one it is the sum of, and note it. 0 if it is no sum of them."""
        for run in self._runs(item, before) if item.mass else ():
            assert item.mass is not None
            is_laid_out = item.is_over(run.rows[0]) and item.is_over(run.rows[-1])
            is_named = len(run.rows) > 1 and bool(_OFTEN_A_SUM.search(item.label))
            if not run.matches(item.mass):
                is_near = abs(run.mass - item.mass) <= _NEARLY * abs(item.mass)
                if is_near and (is_laid_out or (is_named and (item.centre is None or run.has_centre(item.centre)))):
                    self.near_misses[item] = run.mass
                continue
            is_stated = item.is_called_total or (is_laid_out and (is_over or len(run.rows) > 1))
            proof = _Proof.STATED if is_stated else _proof(item, run, is_named)
            if proof is _Proof.DOUBT:
                self.doubts.add(item)
            elif proof is _Proof.STATED or (proof and self.trusts_centres):
                self.sums[item] = proof
                return len(run.rows)
        return 0


def _proof(item: Item, run: _Run, is_named: bool) -> _Proof | None:
    """Return what shows that a row is the sum of a run that has its mass, if anything does."""
    if len(run.rows) < 2 or not item.may_be_unnamed_sum:
        return None
    if item.centre is None:
        return _Proof.STATED  # an item needs its centre
    if not run.has_centre(item.centre):
        return None
    names_them = bool(item.label) and all(
        item.label.casefold() in row.label.casefold() and item.label != row.label for row in run.rows
    )
    if is_named or (names_them and not item.label[-1].isdigit()):
        return _Proof.STATED
    if len({row.centre[2] for row in run.rows if row.centre}) > 1:
        return _Proof.CENTRE
    is_exact = abs(run.mass - (item.mass or 0)) <= _EXACT * abs(run.mass)
    return _Proof.DOUBT if is_exact and item.label and not _A_PLACE.search(item.label) else None


def sums_among(items: Sequence[Item], given: Given, across: int) -> list[Item]:
    """Return the rows that are sums. Refuse one that should be a sum and is not, and one that may or may not be."""
    whole = sum(abs(item.mass or 0) for item in items)

    def matter(rows: Sequence[Item]) -> bool:
        return sum(abs(row.mass or 0) for row in rows) >= _WORTH_DOUBT * whole

    weighed = [item for item in items if item.mass or not item.is_called_total]
    search = _Search(weighed, trusts_centres=True).run()
    by_centre = [item for item, proof in search.sums.items() if proof is _Proof.CENTRE]
    if by_centre and not matter(by_centre):
        search = _Search(weighed, trusts_centres=False).run()

    left = [item for item in weighed if item not in search.sums]
    for place, item in enumerate(left):
        if item.is_called_total and not _repeats_a_sum(item, weighed, search):
            raise _no_sum(given, item, across, weighed, search)
        expected = search.near_misses.get(item) or _mass_of_subsections(item, islice(left, place + 1, None))
        if expected and item.mass:
            fault = f"looks like a sum, but its rows add up to {expected:,.6g}"
            raise given.refusal(item.line, across, f"{fault}. Correct it, or if it is an item, move it")
    doubts = [item for item in left if item in search.doubts]
    if doubts and matter(doubts):
        fault = "has the sum and the centre of the rows beside it. If it is their total, call it Total; if not, move it"
        raise given.refusal(doubts[0].line, across, fault)
    return [item for item in items if item in search.sums or item.is_called_total]


def _mass_of_subsections(item: Item, following: Iterator[Item]) -> float:
    """Return the mass of the rows that are numbered under one, as 2.1 and 2.2 are under 2."""
    if not item.number:
        return 0.0
    return sum(row.mass or 0 for row in takewhile(lambda row: row.section.startswith(f"{item.section}."), following))


def _stretches(item: Item, items: Sequence[Item], search: _Search) -> Iterator[Iterator[_Run]]:
    """Yield the ever longer runs of the items above a row, and then of those under it. Sums are left out."""

    def runs(rows: Sequence[Item]) -> Iterator[_Run]:
        run = _Run()
        for row in (each for each in rows if each not in search.sums and not each.is_called_total):
            run.add(row)
            yield run

    place = items.index(item)
    yield runs(items[:place][::-1])
    yield runs(items[place + 1 :])


def _repeats_a_sum(item: Item, items: Sequence[Item], search: _Search) -> bool:
    """Say whether a total is that of rows which other sums have gathered otherwise, as a running total is."""
    return any(run.matches(item.mass or 0) for runs in _stretches(item, items, search) for run in runs)


def _no_sum(given: Given, item: Item, across: int, items: Sequence[Item], search: _Search) -> InputError:
    above = next(_stretches(item, items, search))
    nearest = min((run.mass for run in above), key=lambda mass: abs(mass - (item.mass or 0)), default=0.0)
    fault = f"is called a total, but the rows above it add up to {nearest:,.6g}"
    return given.refusal(item.line, across, f"{fault}. Correct it, or if it is an item, rename it")
