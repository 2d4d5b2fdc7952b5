"""The description of a report. HTML, PDF, the Report sheet and the terminal each show it in their own way."""

import datetime
import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from xlsemi.core.declaring.quantity import Quantity, as_text
from xlsemi.core.version import __version__

if TYPE_CHECKING:
    from xlsemi.physics.statics.drawing import Drawing

Line = tuple[Any, Any, str, Any, str]
"""A label, a value, a unit, a limit and a status."""
TITLE_BLOCK = tuple(
    Quantity(name, name.title(), kind="text", optional=True, help="If empty, today's." if name == "date" else "")
    for name in ("project", "author", "revision", "date")
)


class Number(str):
    """Text that lines up on the right."""


class Sum(str):
    """The first cell of a row that stands out, such as a total."""

    @staticmethod
    def of(figure: str) -> "Sum":
        """Return a figure as such a cell."""
        return _SumOfNumber(figure)


class _SumOfNumber(Sum, Number):
    pass


def number(value: Any, decimals: int = 2) -> str:
    """Return a figure as it is printed. One that does not exist is a dash."""
    if isinstance(value, float) and not math.isfinite(value):
        value = None
    if isinstance(value, bool) or not isinstance(value, int | float):
        return Number("–") if value is None else as_text(value)
    return Number(f"{round(value, decimals) + 0:,.{decimals}f}".replace("-", "−"))


@dataclass(frozen=True)
class Table:
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    caption: str = ""
    note: str = ""
    """It stands under the table."""


@dataclass(frozen=True)
class Items:
    """A list of sentences."""

    caption: str
    texts: Sequence[str]


@dataclass(frozen=True)
class SignOff:
    """Empty boxes, to be filled in by hand."""

    roles: tuple[str, ...] = ("Made by", "Checked by", "Approved by")
    hint: str = "Name, date and signature"


@dataclass(frozen=True, eq=False)
class Picture:
    caption: str
    draw: Callable[[Any], None]
    """On Matplotlib's axes."""
    height: float = 2.5
    """In inches. Two pictures stand side by side."""


@dataclass(frozen=True)
class Verdict:
    word: str
    text: str


Block = str | Table | Items | SignOff | Verdict | tuple[Picture, ...]


@dataclass(frozen=True)
class Section:
    title: str
    figures: list[Line] = field(default_factory=list)
    paragraphs: list[str] = field(default_factory=list)
    """With the figures, its short form: that of the Report sheet, the terminal and JSON."""
    blocks: list[Block] | None = None
    """Its form on a page, if that has more."""
    begins_page: bool = False
    fills_one_page: bool = False
    """Whether a PDF shrinks it, if it must, to stay on its page."""

    def on_page(self) -> list[Block]:
        if self.blocks is not None:
            return self.blocks
        rows = [
            (label, *(Number(as_text(x)) for x in (value, limit)), unit, status)
            for label, value, unit, limit, status in self.figures
        ]
        return [*([Table(("", "Value", "Limit", "Unit", "Status"), rows)] if rows else []), *self.paragraphs]


@dataclass(frozen=True)
class Report:
    title: str
    heading: str
    sections: list[Section]
    drawing: "Drawing | None" = None
    warnings: list[str] = field(default_factory=list)

    def on_pages(self) -> list[tuple[str, Section]]:
        """Return each section that has something to show on a page, with its number and title."""
        shown = (section for section in self.sections if section.on_page())
        return [(f"{place}. {section.title}", section) for place, section in enumerate(shown, 1)]


def heading_of(source: str, block: Mapping[str, Any]) -> str:
    parts = [block.get("project"), source]
    parts += [f"{name.title()}: {block[name]}" for name in ("author", "revision") if block.get(name)]
    made = f"Made on {block.get('date') or datetime.date.today()} with xlsemi {__version__}."
    return ". ".join([*(str(part).rstrip(".") for part in parts if part), made])
