"""A workbook under construction, and one sheet of it. Rows and columns count from 1."""

import datetime
import io
import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

import xlsxwriter
from xlsxwriter.utility import quote_sheetname, xl_range_abs

from xlsemi.books.cells import Area, Formula, Rows
from xlsemi.books.stamp import OUT_OF_DATE, all_of
from xlsemi.briefs import state
from xlsemi.briefs.cells import FORMAT, marker
from xlsemi.briefs.extra_rows import EXTRA_NAMES, EXTRA_VALUES
from xlsemi.briefs.unread import ECHOES_INTACT, echo_name
from xlsemi.core.declaring.model import Model
from xlsemi.core.declaring.quantity import Quantity, as_text
from xlsemi.core.errors import ERROR_PREFIX
from xlsemi.core.reading.vocabulary import vocabulary
from xlsemi.excel.buttons import BUTTONS, SHOW_MACRO
from xlsemi.excel.sheets import style
from xlsemi.excel.sheets.style import Style
from xlsemi.excel.sheets.unit_view import unit_view
from xlsemi.models.rig.quantities import THESIS

_FIRST_STATE_ROW = 3
_LAST_ROW = 2**20 - 1  # counted from 0: a range that ends there is whole columns


@dataclass(frozen=True)
class Edition:
    buttons: bool = True
    cell_functions: bool = True
    """Whether results are our cell functions, or else native formulas."""
    ribbon: bool = False
    """Whether the sheets are the add-in's, whose ribbon has the commands."""

    def prompt(self, caption: str, command: str) -> str:
        """How to run something in this edition, as the start of a sentence."""
        if self.buttons or self.ribbon:
            return f"Press {caption} on the xlsemi tab" if self.ribbon else f"Press {caption}"
        return f"Close this file and run xlsemi {command} FILE --output FILE"


@dataclass
class Group:
    """Sheets that refer to each other, with a hidden one for their lists and chart data, and one for their state."""

    title: str
    data_sheet: str
    state_sheet: str
    sheets: list[str] = field(default_factory=list)
    hidden: list[str] = field(default_factory=list)
    lists: dict[tuple[Any, ...], Area] = field(default_factory=dict)
    columns_used: int = 0
    results: list[str] = field(default_factory=list)
    """The keys of those that have a stamp, in the order of their rows on the state sheet."""
    echo_tests: list[str] = field(default_factory=list)


class Draft:
    def __init__(self, edition: Edition, unit_type: str = THESIS) -> None:
        self.edition, self.unit = edition, unit_view(unit_type)
        self._buffer = io.BytesIO()
        options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
        self.workbook = xlsxwriter.Workbook(self._buffer, options)
        # A fixed date, so that a rebuild gives the same file.
        self.workbook.set_properties({"title": "xlsemi", "created": datetime.datetime(2026, 1, 1)})
        # Every formula gets its stored value, so opening need not calculate, which would start Python.
        self.workbook.calc_on_load, self.workbook.calc_id = False, 191029
        self._formats: dict[str, Any] = {}
        self.areas: dict[str, Area] = {}
        self.claims: dict[str, str] = {}
        """The sheet that gets each of some names, whichever sheet is built first."""
        self.steps: dict[str, str] = {}
        """What the Guide sheet says to do on each sheet."""
        self.places: dict[str, int] = {}
        """Of each sheet among the visible tabs; 0 if it is hidden."""
        self.shown_when_filled: set[str] = set()
        """The sheets that have a place, but are hidden until a button has something to show on them."""
        self.notes: dict[str, str] = {}
        """What else it says, by heading."""
        self.long_tables: list[Quantity] = []
        """Those of the group that are still to get their sheet."""
        self.groups: dict[str, Group] = {}
        self.group: Group | None = None

    @property
    def visible(self) -> list[str]:
        """In the order of the work."""
        hidden = (self.shown_when_filled - self.unit.shown_tabs) | self.unit.hidden_tabs
        shown = (name for name, place in self.places.items() if place and name not in hidden)
        return sorted(shown, key=self.places.__getitem__)

    def format(self, *styles: Style) -> Any:
        merged = {key: value for each in (style.BASE, *styles) for key, value in each.items()}
        if (key := repr(sorted(merged.items()))) not in self._formats:
            self._formats[key] = self.workbook.add_format(merged)
        return self._formats[key]

    def define(self, name: str, area: Area) -> None:
        """A name belongs to the workbook; if another sheet has it or has claimed it, to its own sheet."""
        is_local = name in self.areas or self.claims.get(name, area.sheet) != area.sheet
        scope = area.reference.rpartition("!")[0] + "!" if is_local else ""
        if not is_local:
            self.areas[name] = area
        self.workbook.define_name(scope + name, f"={area.reference}")

    def begin_group(self, key: str, title: str) -> None:
        """`key` is that of a sheet in the group."""
        self.end_group()
        self.group = self.groups[key] = Group(title, f"{key}.data", f"{key}.state")

    def end_group(self) -> None:
        if self.group:
            if any(self.places[name] for name in self.group.sheets):
                self.group.hidden = [name for name in self.group.sheets if name not in self.visible]
            self._add_state_sheet(self.group)
            data = self.workbook.add_worksheet(self.group.data_sheet)
            for items, area in self.group.lists.items():
                data.write_column(0, area.column - 1, items)
            if not self.edition.ribbon:  # the add-in hides it after copying
                data.hide()
        self.group = None

    def _add_state_sheet(self, group: Group) -> None:
        sheet = self.workbook.add_worksheet(group.state_sheet)
        sheet.set_column(0, state.ROW_WIDTH, 18)
        sheet.write_row(0, 0, state.TITLES, self.format(style.HEADER))
        if group.echo_tests:
            sheet.write(1, 0, "Grey cells show their inputs")
            sheet.write_formula(1, 1, f"=IF({all_of(group.echo_tests)},1,0)")
            self.define(ECHOES_INTACT, Area(group.state_sheet, 2, 2))
        sheet.write_column(_FIRST_STATE_ROW - 1, 0, group.results)
        if not self.edition.ribbon:
            sheet.hide()

    def add_state(self, key: str) -> None:
        """Give a result its row on the group's state sheet."""
        assert self.group is not None
        row = _FIRST_STATE_ROW + len(self.group.results)
        self.define(state.row_name(key), Area(self.group.state_sheet, row, 1, 1, state.ROW_WIDTH))
        self.group.results.append(key)

    def reserve(self, height: int, width: int = 1) -> Area:
        """Room on the group's hidden sheet."""
        assert self.group is not None
        area = Area(self.group.data_sheet, 1, self.group.columns_used + 1, height, width)
        self.group.columns_used += width
        return area

    def list_of(self, items: Sequence[Any]) -> Area:
        assert self.group is not None
        if tuple(items) not in self.group.lists:
            self.group.lists[tuple(items)] = self.reserve(len(items))
        return self.group.lists[tuple(items)]

    def finish(self) -> bytes:
        self.end_group()
        self.workbook.close()
        return self._buffer.getvalue()


class Page:
    def __init__(
        self, draft: Draft, name: str, widths: Sequence[float], landscape: bool = True, place: int = 0
    ) -> None:
        """`place` is as for a model's `Sheet`."""
        self.draft, self.name, self.widths = draft, name, widths
        self.sheet = sheet = draft.workbook.add_worksheet(name)
        if draft.group:
            draft.group.sheets.append(name)
        draft.places[name] = place
        if place:
            sheet.set_tab_color(style.TAB_COLOURS[place // 10 - 1])
        sheet.hide_gridlines(2)
        if widths:
            sheet.set_default_row(13.5)  # fixed, so that charts cover the same rows in any program
        for column, width in enumerate(widths):
            sheet.set_column(column, column, width, draft.format())
        sheet.set_paper(9)
        if landscape:
            sheet.set_landscape()
        sheet.set_margins(0.4, 0.4, 0.5, 0.6)
        sheet.fit_to_pages(1, 0)
        sheet.set_footer("&L&8xlsemi: &A&R&8Page &P of &N")

    def at(self, row: int, column: int, height: int = 1, width: int = 1) -> Area:
        return Area(self.name, row, column, height, width)

    @staticmethod
    def corners(area: Area) -> tuple[int, int, int, int]:
        """As XlsxWriter counts them."""
        return area.row - 1, area.column - 1, area.row + area.height - 2, area.column + area.width - 2

    def put(self, area: Area, value: Any, *styles: Style, name: str = "", stored: Any = 0) -> None:
        """Write a value or a formula. An area of several cells is merged."""
        look, (row, column, *_) = self.draft.format(*styles), self.corners(area)
        if area.height * area.width > 1:
            self.sheet.merge_range(*self.corners(area), "", look)
        if isinstance(value, Formula):
            self.sheet.write_formula(row, column, f"={value.text}", look, stored)
        elif isinstance(value, str) and value:
            self.sheet.write_string(row, column, value, look)
        else:
            self.sheet.write(row, column, value, look)
        if name:
            self.draft.define(name, area.at(0))

    def put_row(self, start: Area, values: Sequence[Any], *styles: Style, right_from: int = 99) -> None:
        for across, value in enumerate(values):
            side = style.CENTRE if value in ("Unit", "Status") else style.RIGHT if across >= right_from else {}
            self.put(start.at(0, across), value, *styles, side)

    def band(self, area: Area, text: str, look: Style = style.BANNER) -> None:
        """A heading across the area, unmerged so that columns can still be inserted and sorted."""
        self.put_row(area, [text, *[None] * (area.width - 1)], look)

    def spill(self, area: Area, formula: str, looks: Sequence[Sequence[Style]], stored: Rows = ()) -> None:
        """One array formula over the area, with a style for each cell, and their values if known.

        Its size is fixed. A dynamic one that failed to spill would leave the other cells empty, and so zero.
        """
        stored = stored or [[0] * area.width] * area.height
        look = self.draft.format(looks[0][0])
        self.sheet.write_array_formula(*self.corners(area), f"={formula}", look, stored[0][0])
        for down, row in enumerate(looks):
            for across, each in enumerate(row):
                if down or across:
                    self.put(area.at(down, across), stored[down][across], each)

    def title(self, text: str, key: str = "", version_at: Area | None = None) -> None:
        """`key` marks the sheet as ours, in a cell that holds the format version."""
        self.sheet.set_row(0, 30)
        self.put(self.at(1, 1), text, style.TITLE)
        if key:
            look = {"num_format": '"Format "0', "align": "right"}
            self.put(version_at or self.at(1, len(self.widths)), FORMAT, style.NAME, look, name=marker(key))

    def print_in_parts(self, *ends: int) -> None:
        """Print blocks of columns on pages of their own, where all on one would be too small. Each ends at a column.

        Each block is fitted to a page's width. A fixed scale would not do, as columns are wider in some programs.
        """
        blocks = (xl_range_abs(0, first, _LAST_ROW, last - 1) for first, last in pairwise((0, *ends)))
        areas = ",".join(f"{quote_sheetname(self.name)}!{block}" for block in blocks)
        self.draft.workbook.define_name(f"{quote_sheetname(self.name)}!_xlnm.Print_Area", f"={areas}")

    def step(self, text: str) -> None:
        self.draft.steps[self.name] = text

    def describe(self, start: Area, quantity: Quantity, name: str = "") -> None:
        """Label, name and unit, in three cells."""
        self.put(
            start, f"{quantity.label}  ({quantity.symbol})" if quantity.symbol else quantity.label, {"shrink": True}
        )
        self.put(start.at(0, 1), name or quantity.name, style.NAME)
        self.put(start.at(0, 2), quantity.unit, style.UNIT)

    def input(self, area: Area, quantity: Quantity, name: str = "") -> None:
        """An input cell, with its default, its defined name, its help and its valid range."""
        look = style.number(quantity.decimals) if quantity.is_numeric else {}
        if quantity.kind in ("text", "list"):
            look = {"num_format": "@"}  # or Excel takes 5:9:1 for a time of day
        default = quantity.default if quantity.on_new_sheet is None else quantity.on_new_sheet
        default = None if quantity.is_blank_on_new_sheet else default
        default = as_text(default) if quantity.kind == "list" else default
        self.put(area, default, look, style.INPUT, {"shrink": True}, name=name or quantity.name)
        self.validate(area, quantity)

    def echo(self, area: Area, quantity: Quantity, formula: str = "") -> None:
        """Show an input that is typed in another cell."""
        look = style.number(quantity.decimals)
        self.put(area, Formula(formula or quantity.name), look, style.ECHO, name=echo_name(quantity.name))
        assert self.draft.group is not None
        self.draft.group.echo_tests.append(f'OR({area.reference}="",{area.reference}={formula or quantity.name})')
        message = {"input_title": quantity.name[:32], "input_message": "Shown here, but typed in its yellow cell."}
        self.sheet.data_validation(*self.corners(area), {"validate": "custom", "value": "=FALSE"} | message)

    def validate(self, area: Area, quantity: Quantity) -> None:
        """Show an input's help when its cell is selected, and have Excel refuse a value that is not allowed."""
        rule: dict[str, Any] = {"validate": "any"}
        if quantity.choices:  # of a text, they are only suggestions
            rule = {"validate": "list", "source": list(quantity.choices), "show_error": quantity.kind == "choice"}
        elif quantity.is_numeric and math.isfinite(quantity.high):
            kind = "integer" if quantity.kind == "integer" else "decimal"
            rule = {
                "validate": kind,
                "criteria": "between",
                "minimum": quantity.low,
                "maximum": quantity.high,
            }
        texts = {
            "input_title": quantity.name[:32],
            "input_message": (quantity.help or quantity.title)[:255],
            "error_title": "xlsemi",
            "error_message": f"{quantity.name} must be {quantity.allowed}."[:255],
        }
        self.sheet.data_validation(*self.corners(area), rule | texts)

    def drop_down(self, area: Area, items: Sequence[str] | str) -> None:
        """Suggests the items, or those that a formula refers to. Other spellings are not refused."""
        source = items if isinstance(items, str) else self.draft.list_of(items).reference
        self.sheet.data_validation(
            *self.corners(area), {"validate": "list", "source": f"={source}", "show_error": False}
        )

    def extra_limits(self, names: Area, model: Model, note: str) -> None:
        """A row for each limit that the user adds: its name, and two cells to the right its value."""
        self.put(names.at(0, -1), note, style.NOTE)
        for down in range(names.height):
            self.put(names.at(down), None, style.INPUT, style.NAME, {"align": "left"})
            self.put(names.at(down, 2), None, style.number(2), style.INPUT)
        self.drop_down(names, list(vocabulary(model).extra_limits))
        self.draft.define(EXTRA_NAMES, names)
        self.draft.define(EXTRA_VALUES, names.at(0, 2, names.height))

    def unit_of(self, area: Area, name_cell: str, quantities: Sequence[Quantity]) -> None:
        """Shows the unit of whichever quantity is named in another cell."""
        names, units = (self.draft.list_of([getattr(q, part) for q in quantities]) for part in ("name", "unit"))
        self.put(
            area,
            Formula(f'IFERROR(INDEX({units.reference},MATCH({name_cell},{names.reference},0)),"")'),
            style.UNIT,
        )

    def results(self, name: str, area: Area, looks: Sequence[Style], by_column: bool = False) -> None:
        """Room that a button fills, with a style for each column. `by_column` styles the whole columns."""
        self.draft.define(name, area)
        for across, look in enumerate(looks):
            column = area.column + across - 1
            if by_column:
                self.sheet.set_column(column, column, self.widths[column], self.draft.format(look))
            for down in range(0 if by_column else area.height):
                self.put(area.at(down, across), None, look)

    def link(self, area: Area, sheet: str, *styles: Style) -> None:
        look = self.draft.format(*styles, style.BOLD, {"font_color": style.BLUE, "underline": 1})
        self.sheet.write_url(area.row - 1, area.column - 1, f"internal:'{sheet}'!A1", look, sheet)

    def colour_if(self, area: Area, condition: str, look: Style) -> None:
        """`condition` is a formula, written for the area's first cell."""
        rule = {
            "type": "formula",
            "criteria": f"={condition}",
            "format": self.draft.workbook.add_format(look),
        }
        self.sheet.conditional_format(*self.corners(area), rule)

    def colour_scale(self, area: Area) -> None:
        scale = {"type": "3_color_scale", "min_color": "#9CC3E6", "mid_color": "#FFFFFF", "max_color": "#F2B279"}
        self.sheet.conditional_format(*self.corners(area), scale)

    def colour_words(self, area: Area, looks: dict[str, Style]) -> None:
        """Colour the cells whose text begins with one of the words."""
        for word, look in looks.items():
            self.colour_if(area, f'LEFT({area.at(0).local()},{len(word)})="{word}"', look)

    def run_line(self, area: Area, message: str, stamp: str, text: str) -> None:
        """Where a button reports: whether its result is up to date, and then its message."""
        self.put(area.at(0), None, style.BOLD, style.WRAPPED, name=stamp)
        self.draft.add_state(stamp.removesuffix("_stamp"))
        self.colour_words(area.at(0), {OUT_OF_DATE: style.BAD})
        self.put(area.at(0, 1, area.height, area.width - 1), text, style.WRAPPED, name=message)
        self.colour_bad_news(area.at(0, 1))

    def colour_bad_news(self, message: Area) -> None:
        self.colour_words(message, dict.fromkeys((ERROR_PREFIX, "No design", "Broken", "The rig fails"), style.BAD))

    def mirror_stamp(self, area: Area, stamp: str) -> None:
        self.put(area, Formula(f'{stamp}&""'), style.BOLD)
        self.colour_words(area, {OUT_OF_DATE: style.BAD})

    def buttons(self, start: Area, *keys: str, showing: Sequence[str] = (), height: int = 28) -> None:
        """`showing` are hidden sheets, each of which gets a button with its name."""
        left, pairs = 2, [(BUTTONS[key].caption, BUTTONS[key].macro) for key in keys]
        for caption, macro in (
            (*pairs, *((sheet, SHOW_MACRO) for sheet in showing)) if self.draft.edition.buttons else ()
        ):
            width = max(84, 8 * len(caption) + 16)
            options = {"macro": macro, "caption": caption, "width": width, "height": height}
            self.sheet.insert_button(
                start.row - 1, start.column - 1, options | {"x_offset": left, "y_offset": height // 5}
            )
            left += width + 8

    def leads_to(self, cell: Area, sheet: str, value: str | None, *styles: Style) -> None:
        """A link whose cell a button may fill."""
        tip = f"Show the detail on {sheet}"
        self.sheet.write_url(cell.row - 1, cell.column - 1, f"internal:'{sheet}'!A1", None, "", tip)
        self.put(cell, value, *styles)
