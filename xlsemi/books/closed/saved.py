"""A closed workbook. openpyxl would drop stored values and much else on saving, so it is patched."""

import datetime
import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Any

from xlsemi.books.book import Book
from xlsemi.books.cells import LAST_ROW, Area, Formula, Grid, Rows
from xlsemi.books.closed.package import Package
from xlsemi.books.closed.worksheet import Cell, Worksheet
from xlsemi.books.closed.xmltext import attributes, shared_strings
from xlsemi.books.output import atomic_output
from xlsemi.core.errors import InputError
from xlsemi.core.reading.units import is_unit
from xlsemi.core.reading.values import Formatted, Unreadable, is_blank

NO_STORED_VALUE = Unreadable("is a formula with no stored value (open and save the workbook to store one)")
_DATE_FORMATS = {*range(14, 23), 45, 46, 47}


class SavedBook(Book):
    def __init__(self, package: Package) -> None:
        self.package = package
        self.part = next(iter(package.related("", "officeDocument")), "")
        if self.part.endswith(".bin"):
            raise InputError(f"{package.title} is a binary .xlsb workbook. Save it as .xlsx or .xlsm.")
        root, relations = package.tree(self.part), package.relations(self.part)
        listed = root.findall("{*}sheets/{*}sheet")
        self.parts: dict[str, str] = {}
        """The part that holds each worksheet, by the sheet's name."""
        for sheet in listed:
            key = next((text for name, text in sheet.attrib.items() if name.endswith("}id")), "")
            kind, part = relations.get(key, ("", ""))
            if kind == "worksheet":
                self.parts[sheet.get("name", "")] = part
        if not self.parts:
            raise package.damaged()
        scopes = {str(place): sheet.get("name", "").lower() for place, sheet in enumerate(listed)}
        names = {
            (scopes.get(each.get("localSheetId", ""), ""), each.get("name", "").lower()): each.text or ""
            for each in root.findall("{*}definedNames/{*}definedName")
        }
        super().__init__(package.title, names)
        self.changed: list[Area] = []
        """The cells written since the stored values of formulas were last brought up to date."""
        self._sheets: dict[str, Worksheet] = {}
        self._path: Path | None = None
        self._strings: dict[int, str] = {}
        self._spelling = {name.lower(): name for name in self.parts}

    @classmethod
    def open(cls, path: Path) -> "SavedBook":
        book = cls(Package.open(path))
        book._path = path
        return book

    def location(self) -> Path | None:
        return self._path

    def reveal(self, sheet: str) -> None:
        def shown(tag: re.Match[bytes]) -> bytes:
            return tag[0].replace(b' state="hidden"', b"") if attributes(tag[0]).get("name") == sheet else tag[0]

        xml = self.package.read(self.part)
        if (changed := re.sub(rb"<(?:\w+:)?sheet\s[^>]*>", shown, xml)) != xml:
            self.package.replaced[self.part] = changed

    def is_intact(self, name: str, sheet: str = "") -> bool:
        """Some programs leave the names of a deleted sheet as they were."""
        if not super().is_intact(name, sheet):
            return False
        area = Area.parse(self.definition(name, sheet) or "")
        return not (area and area.sheet) or self.sheet_name(area.sheet) is not None

    def sheet_name(self, name: str) -> str | None:
        return self._spelling.get(name.lower())

    def sheet(self, name: str) -> Worksheet:
        exact = self.sheet_name(name)
        if exact is None:
            raise InputError(f"A defined name points at the sheet {name}, which is not in {self.title}.")
        if exact not in self._sheets:
            xml = self.package.read(self.parts[exact])
            try:
                self._sheets[exact] = Worksheet(xml)
            except ValueError:
                raise self.package.damaged() from None
        return self._sheets[exact]

    def read(self, area: Area) -> list[list[Any]]:
        sheet = self.sheet(area.sheet)
        columns = range(area.column, area.column + area.width)
        rows = map(sheet.row, range(area.row, area.row + area.height))
        try:
            return [[self._content(row.get(column), sheet) for column in columns] for row in rows]
        except (ValueError, KeyError):
            raise self.package.damaged() from None

    def filled(self, area: Area) -> Iterator[Area]:
        """The cells that hold something. The area may be whole columns."""
        sheet = self.sheet(area.sheet)
        for row in (row for row in sheet.row_numbers() if area.holds(row, area.column)):
            cells = sorted(sheet.row(row).items())
            yield from (Area(area.sheet, row, c) for c, cell in cells if cell.body and area.holds(row, c))

    def _content(self, cell: Cell | None, sheet: Worksheet) -> Any:
        if cell is None:
            return None
        stored, kind = cell.stored, cell.tag.get("t", "n")
        if stored is None:
            return NO_STORED_VALUE if cell.formula else None
        if kind == "s":
            return self._string(int(stored), sheet)
        if kind == "e":
            return Unreadable(f"shows {stored}")
        if kind == "b":
            return stored in ("1", "true")
        if kind == "d" or (kind == "n" and cell.tag.get("s", "0") in self._date_styles):
            return datetime.date.min  # which date is of no use: none is a valid input
        if kind == "n" and (unit := self._unit_styles.get(cell.tag.get("s", "0"))):
            number = Formatted(stored)
            number.unit = unit
            return number
        return float(stored) if kind == "n" else stored

    def _string(self, index: int, sheet: Worksheet) -> str:
        if index not in self._strings:
            # One pass over the table serves the whole sheet.
            wanted = {index, *map(int, re.findall(rb't="s"[^>]*>\s*<(?:\w+:)?v>(\d+)<', sheet.xml[: 2**22]))}
            for part in self.package.related(self.part, "sharedStrings"):
                self._strings.update(shared_strings(self.package.chunks(part), wanted))
        return self._strings[index]

    @cached_property
    def _styles(self) -> tuple[list[Any], dict[str | None, str]]:
        for part in self.package.related(self.part, "styles"):
            root = self.package.tree(part)
            codes = {each.get("numFmtId"): each.get("formatCode", "") for each in root.findall("{*}numFmts/*")}
            return root.findall("{*}cellXfs/*"), codes
        return [], {}

    @cached_property
    def _date_styles(self) -> set[str]:
        """Excel turns a typed 1.5 into the first of May in some locales; the style tells."""
        styles, codes = self._styles
        dates = {key for key, code in codes.items() if re.search("[dyhDYH]", re.sub(r'".*?"|\[.*?]|\\.', "", code))}
        dates |= {str(number) for number in _DATE_FORMATS}
        return {str(place) for place, style in enumerate(styles) if style.get("numFmtId") in dates}

    @cached_property
    def _unit_styles(self) -> dict[str, str]:
        styles, codes = self._styles
        units: dict[str | None, str] = {"9": "%", "10": "%"}
        for key, code in codes.items():
            first = re.sub(r"\[.*?]|[_*].", "", code.partition(";")[0])
            text = "".join(quoted or escaped for quoted, escaped in re.findall(r'"(.*?)"|\\(.)', first)).strip()
            if "%" in re.sub(r'".*?"|\\.', "", first) or (is_unit(text) and text not in ("%", "-")):
                units[key] = text if is_unit(text) and text != "-" else "%"
        return {str(place): units[x.get("numFmtId")] for place, x in enumerate(styles) if x.get("numFmtId") in units}

    def grid(self, name: str, most_cells: int) -> Grid | None:
        """A whole sheet, each row as long as it is filled. None if it has more cells."""
        rows, cells = dict[int, list[Any]](), 0
        for number in self.sheet(name).row_numbers():
            last = max((c for c, cell in self.sheet(name).row(number).items() if cell.body), default=0)
            if (cells := cells + last) > most_cells or number > LAST_ROW:
                return None
            if not all(map(is_blank, row := self.read(Area(name, number, 1, 1, last))[0])):
                rows[number] = row
        listed = [rows.get(number, ()) for number in range(1, max(rows, default=1) + 1)]
        return replace(Grid.of(listed, Area(name, 1, 1)), has_formats=True)

    def is_uncalculated(self, name: str) -> bool:
        """Some programs that write workbooks store 0 for every formula, and ask for a calculation on opening."""
        sheet = self.sheet(name)
        stored = {sheet.cell(row, column).stored for row, column, *_ in sheet.formulas()}
        return stored == {"0"} and b'fullCalcOnLoad="1"' in self.package.read(self.part)

    def formula_cells(self, area: Area) -> Iterator[Area]:
        sheet = self.sheet(area.sheet)
        return (Area(area.sheet, *place) for place in area.positions() if sheet.cell(*place).formula)

    def formula(self, cell: Area) -> Formula | None:
        found = self.sheet(cell.sheet).cell(cell.row, cell.column).formula
        return Formula(found[0]) if found else None

    def is_locked(self, area: Area) -> bool:
        sheet = self.sheet(area.sheet)
        if not sheet.is_protected:
            return False
        return any(sheet.style(*place) not in self._unlocked_styles for place in area.positions())

    def is_for_typing(self, cell: Area) -> bool:
        """Whether the cell would stay open if its sheet were protected."""
        return self.sheet(cell.sheet).style(cell.row, cell.column) in self._unlocked_styles

    @cached_property
    def _unlocked_styles(self) -> set[str]:
        return {
            str(place)
            for place, style in enumerate(self._styles[0])
            if any(each.get("locked") in ("0", "false") for each in style.findall("{*}protection"))
        }

    def _apply(self, writes: list[tuple[Area, Rows]]) -> None:
        for name in {area.sheet for area, _ in writes if area.height > 1}:
            self.sheet(name).clear_filter()
        for area, rows in writes:
            sheet = self.sheet(area.sheet)
            old = (value for row in self.read(area) for value in row)
            new = (value for row in rows for value in row)
            for place, was, value in zip(area.positions(), old, new, strict=True):
                if was != value or type(was) is bool:
                    sheet.set_content(*place, value)
                    self.changed.append(Area(self.sheet_name(area.sheet) or "", *place))

    def ask_for_recalculation(self) -> None:
        """Have the spreadsheet program calculate every formula when it opens the file."""
        xml = self.package.read(self.part)
        if calc := re.search(rb"<(?:\w+:)?calcPr\b([^>]*?)/?>", xml):
            kept = re.sub(rb'\sfullCalcOnLoad="\w+"', b"", calc[1])
            xml = xml[: calc.start(1)] + kept + b' fullCalcOnLoad="1"' + xml[calc.end(1) :]
        else:
            before = rb"</(\w+:)?(?:sheets|externalReferences|definedNames)>|<(\w+:)?definedNames\s*/>"
            *_, last = re.finditer(before, xml)
            element = b'<%scalcPr fullCalcOnLoad="1"/>' % (last[1] or last[2] or b"")
            xml = xml[: last.end()] + element + xml[last.end() :]
        self.package.replaced[self.part] = xml

    def packed(self) -> Package:
        for name, sheet in self._sheets.items():
            if sheet.is_changed:
                self.package.replaced[self.parts[name]] = sheet.to_bytes()
        return self.package

    def save(self, path: Path) -> None:
        is_in_place = self._path is not None and path.exists() and self._path.exists() and path.samefile(self._path)
        with atomic_output(path, self.package.original if is_in_place else None) as file:
            self.packed().write_to(file)
