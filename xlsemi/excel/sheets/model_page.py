"""The common layout of a sheet whose button computes one model: inputs, results, then charts and tables."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import groupby

from xlsemi.books.cells import Area, Formula
from xlsemi.briefs.cells import FORMAT
from xlsemi.briefs.model_sheet import AS_ON_HULL, CONDITION, TYPED, own_condition
from xlsemi.briefs.old_formats import home_of
from xlsemi.briefs.sheet_tables import column_title
from xlsemi.core.declaring.model import Model
from xlsemi.core.declaring.quantity import Quantity
from xlsemi.excel.actions.blocks import SPARE_COLUMNS
from xlsemi.excel.buttons import BUTTONS
from xlsemi.excel.functions.general import CONSTRAINT_HEADER
from xlsemi.excel.sheets import charts, style
from xlsemi.excel.sheets.input_tables import LISTS, input_table
from xlsemi.excel.sheets.page import Draft, Page
from xlsemi.excel.sheets.results import constraint_looks
from xlsemi.models import HULL_MODEL, RIG_MODEL, load_model

INPUTS, RESULTS, SIDE, TOP = 1, 6, 14, 5
HOW_TO_STOP = "A panel run shows its progress in the status bar. On Windows, hold Esc to stop it; it resumes later."
_WIDTHS = (28, 20, 6.5, 12, 1, 32, 22, 5.5, 11, 10, 8.5, 7.5, 1, 12, *[8.3] * 9)
_CHART_WIDTH, _ROW_PIXELS, _TABLE_ROWS, _FEW_LIMITS = 530, 18, 200, 8
_ROOM_TO_GROW = 20  # rows, for the tables and the extra limits


def _width_of(column: Quantity) -> float:
    return 28 if column.name in ("name", "governing") else 12


class InputPage(Page):
    """Three zones side by side, with the inputs that have their cells on a model's own sheet."""

    def __init__(self, draft: Draft, model: Model) -> None:
        assert model.sheet is not None
        super().__init__(draft, model.sheet.tab, _WIDTHS, place=model.sheet.place)
        self.step(model.sheet.step)
        self.model, self.placed = model, dict[str, Area]()
        self.title(model.title, model.name, self.at(1, SIDE + 7))
        self.put(self.at(1, SIDE + 4, 1, 3), "Yellow cells are inputs", style.INPUT, style.CENTRE)
        self.own = [quantity for quantity in model.inputs if home_of(quantity, FORMAT) in ("", model.name)]
        self.put_away: list[Quantity] = []
        """Those of its inputs that do not apply to the workbook's kind of unit."""
        self.rows = {INPUTS: TOP, RESULTS: TOP, SIDE: TOP}
        """The next free row in each zone."""
        for column in (INPUTS, RESULTS):  # the names fold away, so that the third zone is on a laptop's first screen
            self.sheet.set_column(column, column, _WIDTHS[column], draft.format(), {"hidden": True, "level": 1})

    def take(self, zone: int, width: int = 1, height: int = 1) -> Area:
        self.rows[zone] += height
        return self.at(self.rows[zone] - height, zone, height, width)

    def add_groups(self, quantities: Iterable[Quantity], zone: int = INPUTS) -> None:
        groups: dict[str, list[Quantity]] = {}
        for quantity in (each for each in quantities if each.kind != "table"):
            groups.setdefault(quantity.group, []).append(quantity)
        for group, members in groups.items():
            self.add_inputs(group, members, zone)

    def add_inputs(self, group: str, quantities: Sequence[Quantity], zone: int = INPUTS) -> None:
        idle = self.draft.unit.put_away if self._has_cells_of_the_rig else frozenset()
        self.put_away += [quantity for quantity in quantities if quantity.name in idle]
        if shown := [quantity for quantity in quantities if quantity.name not in idle]:
            self.band(self.take(zone, 4), group, style.GROUP)
            self.add_rows(shown, zone)

    def add_rows(self, quantities: Iterable[Quantity], zone: int = INPUTS) -> None:
        """Add a row for each input: its label, name, unit and cell."""
        unit = self.draft.unit
        for quantity in quantities:
            self.describe(start := self.take(zone), replace(quantity, label=quantity.title))
            self.input(start.at(0, 3), unit.with_source(quantity) if self._has_cells_of_the_rig else quantity)
            self.placed[quantity.name] = start.at(0, 3)

    @property
    def _has_cells_of_the_rig(self) -> bool:
        return self.model.name in (RIG_MODEL, HULL_MODEL)

    def fold_away(self) -> None:
        """Add the inputs that were put away, in folded rows under all else on the sheet."""
        if not self.put_away:
            return
        self.rows[INPUTS] = max(self.rows.values()) + _ROOM_TO_GROW
        self.band(self.take(INPUTS, 4), f"Not for a {self.draft.unit.unit_type} unit. The + unfolds them", style.GROUP)
        first = self.rows[INPUTS]
        self.add_rows(self.put_away)
        self.sheet.outline_settings(symbols_below=False)
        self.sheet.set_row(first - 2, None, None, {"collapsed": True})
        for row in range(first, self.rows[INPUTS]):
            self.sheet.set_row(row - 1, None, None, {"hidden": True, "level": 1})

    def note(self, zone: int, text: str) -> None:
        width, across = {INPUTS: (4, 54), RESULTS: (7, 88), SIDE: (8, 82)}[zone]
        self.take(zone)
        self.put(self.take(zone, width, 1 + len(text) // across), text, style.NOTE, style.WRAPPED)

    def input_tables(self) -> None:
        """The long ones go side by side on a sheet of their own, where they can grow."""
        tables = [quantity for quantity in self.own if quantity.kind == "table" and not quantity.is_matrix]
        short, long = ([q for q in tables if q.is_long == is_long] for is_long in (False, True))
        if short:
            self.note(INPUTS, f"On the right are more inputs: {'; '.join(q.label.lower() for q in short)}.")
        if on_lists := [quantity for quantity in long if not quantity.own_sheet]:
            self.note(INPUTS, f"On the sheet {LISTS} are: {'; '.join(q.label.lower() for q in on_lists)}.")
        self.draft.long_tables += long
        for quantity in short:
            height = 3 + len(quantity.help) // 80 + quantity.most
            input_table(self, self.take(SIDE, max(8, len(quantity.columns)), height), quantity, quantity.most)
            self.take(SIDE)


class ModelPage(InputPage):
    def __init__(self, draft: Draft, model: Model, first: Sequence[Quantity] = (), showing: Sequence[str] = ()) -> None:
        """`first` are settings to put above the inputs. `showing` are hidden sheets that get a button."""
        super().__init__(draft, model)
        assert model.sheet is not None
        buttons = [button.key for button in model.sheet.buttons]
        self.buttons(
            self.at(1, RESULTS), *buttons, showing=[*([f"{self.name} tables"] if model.tables else []), *showing]
        )
        self.sheet.set_row(1, 38)
        hint = draft.edition.prompt(BUTTONS[buttons[0]].caption, f"press {buttons[0]}")
        self.run_line(self.at(2, 1, 1, SIDE + 7), f"{model.name}_message", f"{model.name}_stamp", f"{hint}.")
        self.put(self.at(3, SIDE, 2, 8), f"Method: {model.method}.", style.NOTE, style.WRAPPED)
        self.sheet.freeze_panes(2, 0)
        is_whole = len(self.own) == len(model.inputs)
        self.band(self.take(INPUTS, 4), "Inputs" if is_whole else "Inputs of this sheet alone")
        if first:
            self.add_inputs("What to show", first)
        elif model.detail:
            self._condition()
        self.add_groups(self.own)
        if 0 < len(model.limits) <= _FEW_LIMITS:
            self._constraints()
        self._outputs()
        if len(model.limits) > _FEW_LIMITS:
            self._constraints()

    def _condition(self) -> None:
        """Add the cell that picks the condition to show, and under it the one that is chosen on Hull."""
        choices = (AS_ON_HULL, *load_model(RIG_MODEL).conditions, TYPED)
        self.add_inputs("What to show", [replace(own_condition(self.model), choices=choices)])
        self.put(start := self.take(INPUTS), "Condition on Hull")
        self.put(start.at(0, 3), Formula(f'{CONDITION.name}&""'), style.ECHO, style.RIGHT)

    def grey_out_in_a_condition(self, *names: str) -> None:
        """Strike out inputs that only a typed loading uses, while the sheet shows a condition of the rig."""
        own = own_condition(self.model).name
        shown = f'IF(OR({own}="",{own}="{AS_ON_HULL}"),{CONDITION.name},{own})' if self.model.detail else CONDITION.name
        for name in names:
            self.colour_if(self.placed[name], f'AND({shown}<>"",{shown}<>"{TYPED}")', style.UNUSED)

    def _outputs(self) -> None:
        conditions = self.model.conditions
        self.band(top := self.take(RESULTS, 7), "Results")
        self.put_row(top.at(0, 3), [each.title() for each in conditions], style.BANNER, style.RIGHT, {"shrink": True})
        for group, members in groupby(self.model.outputs, lambda q: q.group):
            if group:
                self.band(self.take(RESULTS, 7), group, style.GROUP)
            for stem, each in groupby(members, lambda q: q.stem):
                quantities, start = list(each), self.take(RESULTS)
                self.describe(start, quantities[0], stem)
                for across, quantity in enumerate(quantities, 3):
                    self.placed[quantity.name] = start.at(0, across)
                    self.put(start.at(0, across), None, style.number(quantity.decimals), name=quantity.name)
        self._grey_when_stale(top.at(1, 3, self.rows[RESULTS] - top.row, 3))
        self.take(RESULTS)

    def _grey_when_stale(self, area: Area) -> None:
        self.colour_if(area, f'{self.model.name}_stamp="Out of date"', {"font_color": "#B0B0B0", "italic": True})

    def _constraints(self) -> None:
        self.band(self.take(RESULTS, 7), "Checks")
        self.put_row(self.take(RESULTS), CONSTRAINT_HEADER, style.HEADER, right_from=3)
        area = self.take(RESULTS, 7, len(self.model.limits) + len(self.model.bound_limits))
        self.results(f"{self.model.name}_constraints", area, constraint_looks())
        self._grey_when_stale(area)
        self.colour_words(area.at(0, 6, area.height), style.STATUSES)
        self.take(RESULTS)

    def drawing(self, title: str, name: str) -> None:
        self.band(self.take(SIDE, 8), title)
        charts.drawing(self, self.take(SIDE, 8, 16), _CHART_WIDTH, name)

    def chart(
        self,
        title: str,
        series: Sequence[charts.Series],
        titles: tuple[str, str],
        rows: int = 15,
        **axes: dict[str, object],
    ) -> None:
        self.band(self.take(SIDE, 8), title)
        charts.scatter(self, self.take(SIDE, 8, rows + 1), (_CHART_WIDTH, rows * _ROW_PIXELS), series, titles, **axes)

    def output_tables(self, heights: Mapping[str, int]) -> dict[str, dict[str, Area]]:
        """On a sheet of their own, side by side. Returns each column's cells."""
        widths = [x for columns in self.model.tables.values() for x in (*map(_width_of, columns), *[9] * SPARE_COLUMNS)]
        page = Page(self.draft, f"{self.name} tables", widths)
        page.title(f"{self.name}: tables")
        page.mirror_stamp(page.at(2, 1), f"{self.model.name}_stamp")
        page.sheet.set_row(3, 38)
        page.sheet.freeze_panes(4, 0)
        placed, left = {}, 1
        for table, columns in self.model.tables.items():
            page.band(page.at(3, left, 1, len(columns)), table)
            page.put_row(
                page.at(4, left), list(map(column_title, columns)), style.HEADER, style.RIGHT, {"text_wrap": True}
            )
            area = page.at(5, left, heights[table], len(columns))
            page.results(
                f"{self.model.name}_{table}", area, [style.number(q.decimals) for q in columns], by_column=True
            )
            placed[table] = {q.name: area.at(0, across, area.height) for across, q in enumerate(columns)}
            left += len(columns) + SPARE_COLUMNS
        return placed


def add_common_sheet(draft: Draft, model: Model) -> None:
    """From the declaration alone."""
    assert model.sheet is not None
    page = ModelPage(draft, model)
    if model.sheet.note:
        page.note(INPUTS, model.sheet.note)
    if model.tables:
        tables = page.output_tables(dict.fromkeys(model.tables, _TABLE_ROWS) | dict(model.sheet.table_heights))
        for chart in model.sheet.charts:
            columns = tables[chart.table]
            page.chart(chart.title, [charts.Series(columns[chart.x], columns[chart.y])], chart.axes)
    page.input_tables()
