"""The tables of a MoorDyn input file, of version 1 or 2, as rows of words."""

import math
import re
from dataclasses import dataclass, field
from typing import NamedTuple

from xlsemi.core.errors import InputError, quoted

TYPES, POINTS, LINES, BODIES, OPTIONS = "line types", "points", "lines", "bodies", "options"
_IGNORED = "of no effect on the mooring"
# In order, since the first that a heading holds names its section.
_HEADINGS = {
    TYPES: "LINE TYPES|LINE DICTIONARY",
    _IGNORED: "ROD TYPES|ROD DICTIONARY|OUTPUT|NEED THIS LINE|END",
    "rods": "RODS|ROD LIST|ROD PROPERTIES",
    BODIES: "BODIES|BODY LIST|BODY PROPERTIES",
    POINTS: "POINTS|POINT LIST|POINT PROPERTIES|CONNECTION PROPERTIES|NODE PROPERTIES",
    LINES: "LINES|LINE LIST|LINE PROPERTIES",
    OPTIONS: "OPTIONS",
    "line failures": "FAILURE",
    "controlled lines": "CONTROL",
    "external loads": "EXTERNAL LOADS",
}
_COUNTS = re.compile(r"N(Types|Connects|Lines|Points|Bodies|Rods)", re.I)


class Words(NamedTuple):
    """A row of a table."""

    words: list[str]
    where: str

    def refusal(self, fault: str) -> InputError:
        return InputError(f"The row {quoted(' '.join(self.words), 30)} ({self.where}) {fault}.")

    def text(self, place: int) -> str:
        if place >= len(self.words):
            raise self.refusal("has too few columns")
        return self.words[place]

    def number(self, place: int, word: str = "") -> float:
        """Return the figure at a place, or that of a `word` which is part of it."""
        word = word or self.text(place)
        try:
            figure = float(word.lower().replace("d", "e"))  # Fortran's exponent
        except ValueError:
            figure = math.nan
        if not math.isfinite(figure):
            raise self.refusal(f"has {quoted(word)} in column {place + 1}, where a number is needed")
        return figure


@dataclass
class Section:
    titles: list[str] = field(default_factory=list)
    rows: list[Words] = field(default_factory=list)


def _section_named(line: str) -> str | None:
    """Return the section that a line of dashes begins, or None if it names none."""
    return next((name for name, words in _HEADINGS.items() if re.search(rf"\b({words})S?\b", line.upper())), None)


def has_sections(text: str) -> bool:
    """Say whether a text has a heading of a MoorDyn file."""
    return any("---" in line and _section_named(line[:200]) in (TYPES, POINTS, LINES) for line in text.splitlines())


def sections_of(text: str, title: str) -> dict[str, Section]:
    """Return the tables by name. Refuse one that has rows which we cannot model."""
    sections = {name: Section() for name in _HEADINGS}
    name, header_lines = _IGNORED, 0
    for number, line in enumerate(text.splitlines(), 1):
        words = line.partition("#")[0].split() if not line.lstrip().startswith("(") else line.split()
        if "---" in line:
            name = _section_named(line[:200]) or _IGNORED
            header_lines = 0 if name == OPTIONS else 2
        elif not words or (len(words) > 1 and words[0].isdigit() and _COUNTS.fullmatch(words[1])):
            continue
        elif header_lines:
            sections[name].titles = sections[name].titles or words
            header_lines -= 1
        else:
            sections[name].rows.append(Words(words, f"{title} line {number}"))
    for name, section in sections.items():
        if section.rows and name not in (TYPES, POINTS, LINES, BODIES, OPTIONS, _IGNORED):
            raise section.rows[0].refusal(f"is one of the {name}, which xlsemi cannot model")
    for name in (TYPES, POINTS, LINES):
        if not sections[name].rows:
            raise InputError(f"{title} has no {name}. A MoorDyn file has them under a heading, titles and units.")
    return sections
