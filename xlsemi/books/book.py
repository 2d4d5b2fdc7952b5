"""What the buttons and commands need of a workbook, open or closed."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from functools import cached_property
from pathlib import Path
from typing import Any

from xlsemi.books.cells import Area, Formula, Rows, without_noise
from xlsemi.core.errors import InputError

# The text of each defined name, by (sheet of a local name or "", name), both in lower case.
Names = Mapping[tuple[str, str], str]


_NOT_OF_CELLS = ("_xlnm.", "print_", "solver_")  # print areas, filters and the set-up of Excel's Solver


class Book(ABC):
    """Writes are checked and staged, and happen together in `commit`, so a refusal changes nothing."""

    def __init__(self, title: str, names: Names) -> None:
        self.title = title
        self.names = names
        self._staged: list[tuple[Area, Rows]] = []
        self._copy: tuple[str, str] | None = None

    @abstractmethod
    def read(self, area: Area) -> list[list[Any]]:
        """Numbers, text, None for an empty cell, and `Unreadable` for an error."""

    @abstractmethod
    def formula_cells(self, area: Area) -> Iterable[Area]:
        """The cells of the area that hold a formula."""

    @abstractmethod
    def formula(self, cell: Area) -> Formula | None: ...

    @abstractmethod
    def is_locked(self, area: Area) -> bool:
        """Whether sheet protection forbids a change to the area."""

    @abstractmethod
    def _apply(self, writes: list[tuple[Area, Rows]]) -> None: ...

    def show_progress(self, done: int, total: int, doing: str = "") -> None:  # noqa: B027  # a file shows none
        pass

    @abstractmethod
    def reveal(self, sheet: str) -> None:
        """Make it visible, if it is hidden."""

    @abstractmethod
    def location(self) -> Path | None:
        """The workbook's file, if it has one on this machine."""

    def definition(self, name: str, sheet: str = "") -> str | None:
        name = name.lower()
        return self.names.get((sheet.lower(), name)) or self.names.get(("", name))

    def use_copy(self, original: str, copy: str) -> None:
        """From now on, a name on one sheet means the same name on its copy."""
        self._copy = original, copy

    @property
    def copy_in_use(self) -> str:
        return self._copy[1] if self._copy else ""

    def has(self, name: str, sheet: str = "") -> bool:
        return self.definition(name, sheet) is not None

    def is_intact(self, name: str, sheet: str = "") -> bool:
        """Whether the name still has its cells. The user may delete sheets that they do not need."""
        return "#REF!" not in (self.definition(name, sheet) or "#REF!")

    def can_write(self, name: str) -> bool:
        return self.is_intact(name) and not self.is_locked(self.area(name).at(0))

    def area(self, name: str, sheet: str = "") -> Area:
        """Where a defined name points. A name local to `sheet` comes first."""
        text = self.definition(name, sheet)
        if text is None:
            raise InputError(f"{self.title} has lost the defined name {name}; define it again on its cell.")
        area = Area.parse(text, sheet)
        if area and self._copy and area.sheet == self._copy[0] and sheet != self._copy[1]:
            return self.area(name, self._copy[1])
        if area is None or not area.sheet or "#REF" in area.sheet:
            cause = "its cell was deleted" if "#REF!" in text else "it does not refer to cells"
            raise InputError(f"The defined name {name} cannot be used: {cause}. Point it at its cell again.")
        return area

    def named_areas(self, sheet: str) -> list[Area]:
        """Return the cells of a sheet that have a defined name."""
        return self._areas_by_sheet.get(sheet, [])

    @cached_property
    def _areas_by_sheet(self) -> dict[str, list[Area]]:
        by_sheet: dict[str, list[Area]] = {}
        for (_, name), text in self.names.items():
            if not name.startswith(_NOT_OF_CELLS) and (area := Area.parse(text)):
                by_sheet.setdefault(area.sheet, []).append(area)
        return by_sheet

    def value(self, area: Area) -> Any:
        return self.read(area.at(0))[0][0]

    def write(self, corner: Area, rows: Rows, what: str = "results") -> None:
        """Stage a block of values. Only a `Formula` of ours may replace a formula."""
        if not rows:
            return
        area = corner.sized(len(rows), len(rows[0]))
        if self.is_locked(area):
            raise InputError(f"The sheet {area.sheet} is protected, so {what} cannot be written. Unprotect it.")
        for cell in self.formula_cells(area):
            if not isinstance(rows[cell.row - area.row][cell.column - area.column], Formula):
                raise InputError(
                    f"{cell} holds a formula, which writing {what} would overwrite. "
                    "Move it, or type a value in its place. Nothing was changed."
                )
        self._staged.append((area, rows))

    def fill(self, area: Area, rows: Rows, what: str = "results") -> None:
        """Stage rows in place of all that the area holds."""
        if len(rows) > area.height or any(len(row) > area.width for row in rows):
            raise InputError(f"There is no room for {what} at {area}: rows or columns have been deleted.")
        used = max(
            (down + 1 for down, row in enumerate(self.read(area)) if any(x is not None for x in row)),
            default=0,
        )
        padded = [[*map(without_noise, row), *[None] * (area.width - len(row))] for row in rows]
        self.write(area, padded + [[None] * area.width] * (used - len(rows)), what)

    def put(self, area: Area, value: Any, what: str = "results") -> None:
        self.write(area, [[value]], what)

    def staged_among(self, cells: Iterable[Area]) -> dict[Area, Any]:
        """Return what some cells are about to be given, for those that are."""
        found, wanted = {}, list(cells)
        for area, rows in self._staged:
            for cell in wanted:
                if cell.sheet == area.sheet and area.holds(cell.row, cell.column):
                    found[cell] = rows[cell.row - area.row][cell.column - area.column]
        return {cell: value for cell, value in found.items() if not isinstance(value, Formula)}

    @property
    def has_staged(self) -> bool:
        return bool(self._staged)

    @property
    def staged_count(self) -> int:
        return len(self._staged)

    def discard(self, since: int = 0) -> None:
        """Forget what has been staged, or only what was since `staged_count` was some number."""
        del self._staged[since:]

    def commit(self) -> None:
        writes, self._staged = self._staged, []
        self._apply(writes)
