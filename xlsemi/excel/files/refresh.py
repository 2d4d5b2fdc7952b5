"""Bringing the stored values of a closed workbook up to date after a change."""

from typing import Any

from xlsemi.excel.cells import Area, Grid
from xlsemi.excel.files.calculator import CellError, Unknown, calculate, scalar
from xlsemi.excel.files.dependents import Dependents, FormulaCell
from xlsemi.excel.files.saved import SavedBook
from xlsemi.excel.files.worksheet import ErrorValue

_LARGEST_RANGE = 100_000


def refresh(book: SavedBook, everything: bool = False) -> list[Area]:
    """Work out each stale formula, or drop its stored value. Returns those dropped."""
    dependents = Dependents(book)
    stale = dependents.all_formulas() if everything else dependents.stale_after(book.changed)
    book.changed = []
    dropped = _Refresher(book, stale).run()
    if dropped:
        book.ask_for_recalculation()
    return dropped


class _Refresher:
    def __init__(self, book: SavedBook, stale: list[FormulaCell]) -> None:
        self.book, self.stale = book, stale
        self._at = {(f.area.sheet, *place): f for f in stale for place in f.area.positions()}
        self._known: dict[FormulaCell, bool] = {}

    def run(self) -> list[Area]:
        return [formula.area for formula in self.stale if not self._work_out(formula, 0)]

    def _work_out(self, formula: FormulaCell, depth: int) -> bool:
        if formula in self._known:
            return self._known[formula]
        self._known[formula] = False  # so that a circular reference ends as unknown
        area = formula.area
        try:
            if depth > 40 or not formula.text:
                raise Unknown
            values = _spread(
                calculate(formula.text, lambda text: self._look_up(text, area.sheet, depth)), area
            )
            self._known[formula] = True
        except CellError as error:
            values = [ErrorValue(error.args[0])] * (area.height * area.width)
            self._known[formula] = True
        except (Unknown, RecursionError):
            values = [None] * (area.height * area.width)
        sheet = self.book.sheet(area.sheet)
        for place, value in zip(area.positions(), values, strict=True):
            sheet.set_stored(*place, value)
        return self._known[formula]

    def _look_up(self, text: str, sheet: str, depth: int) -> Grid:
        area = Area.parse(text, sheet)
        if area is None:
            prefix, _, name = text.rpartition("!")
            home = Area.parse(f"{prefix}!A1") if prefix else Area(sheet, 1, 1)
            definition = self.book.definition(name, home.sheet) if home else None
            # A name with a relative reference means another cell in each formula.
            if definition and definition.count("$") in (2, 4):
                area = Area.parse(definition, sheet)
        exact = area and self.book.sheet_name(area.sheet)
        if not area or not exact or area.height * area.width > _LARGEST_RANGE:
            raise Unknown
        for place in area.positions():
            if (formula := self._at.get((exact, *place))) and not self._work_out(formula, depth + 1):
                raise Unknown
        return Grid.of(self.book.read(area), area)


def _spread(result: Any, area: Area) -> list[Any]:
    """The result over the cells that the formula fills. A spill of another size is left to Excel."""
    rows = result.rows if isinstance(result, Grid) else [[result]]
    if (len(rows), len(rows[0])) != (area.height, area.width):
        raise Unknown
    return [0.0 if value is None else value for row in rows for value in map(scalar, row)]
