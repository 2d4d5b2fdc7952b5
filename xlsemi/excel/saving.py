"""Writing a study's result to a file."""

import json
import shutil
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from xlsemi.core.errors import InputError
from xlsemi.core.result import Result, Row
from xlsemi.core.vocabulary import vocabulary
from xlsemi.excel.actions.sizing import inputs_that_followed
from xlsemi.excel.files.delimited import write_delimited
from xlsemi.excel.files.output import atomic_output, check_writable
from xlsemi.excel.files.saved import SavedBook
from xlsemi.excel.inputs import ModelSheet
from xlsemi.excel.source import Source

_WORKBOOKS = (".xlsm", ".xlsx")


def check_output(source: Source, path: Path) -> None:
    suffix = path.suffix.lower()
    if suffix not in (*_WORKBOOKS, ".csv", ".json"):
        raise InputError(f"The output {path.name} must end in .xlsm, .xlsx, .csv or .json.")
    check_writable(path)
    if source.path is None:
        return
    if not source.sheet and path.exists() and path.samefile(source.path):
        raise InputError(f"The output would replace your list {path.name}; choose another name.")
    if suffix in _WORKBOOKS:
        source.brief  # noqa: B018  # a workbook holds one case


def save(
    source: Source, result: Result, path: Path, record: Callable[[ModelSheet], None], table: str = ""
) -> Result:
    """`record` stages the result on the model's sheet. `table` is what a CSV file gets, if not the values."""
    suffix = path.suffix.lower()
    if suffix == ".json":
        with atomic_output(path) as file:
            file.write(json.dumps(result.to_dict(), indent=1, allow_nan=False).encode())
    elif suffix == ".csv":
        rows = result.rows[table] if table in result.rows else _value_rows(source, result)
        header = list(dict.fromkeys(key for row in rows for key in row))
        write_delimited(path, header, ([row.get(key) for key in header] for row in rows))
    else:
        return replace(result, warnings=(*result.warnings, *_save_workbook(source, path, record)))
    return result


def _value_rows(source: Source, result: Result) -> list[Row]:
    brief = source.brief
    rows = [{"name": "status", "value": result.status, "unit": ""}]
    return rows + [{"name": name, "value": x, "unit": brief.unit(name)} for name, x in result.values.items()]


def _save_workbook(source: Source, path: Path, record: Callable[[ModelSheet], None]) -> list[str]:
    from xlsemi.excel.build import working_copy
    from xlsemi.excel.files.refresh import refresh

    brief, notes = source.brief, []
    is_copy = (
        source.sheet is not None
        and source.path is not None
        and source.path.suffix.lower() == path.suffix.lower()
    )
    if source.sheet and is_copy:
        sheet = source.sheet
        names = [vocabulary(brief.model).input(entry.name).name for entry in source.overrides]
    else:
        sheet = ModelSheet(working_copy(path), brief.model)
        names = list(brief.values)
        if source.path:
            notes.append(
                f"{path.name} is a new workbook with the inputs of {source.path.name}, not a copy of it."
            )
    book = sheet.book
    assert isinstance(book, SavedBook)
    sheet.write({name: brief.values[name] for name in names})
    record(sheet)
    book.commit()
    dropped = refresh(book)
    if followed := inputs_that_followed(sheet):
        raise InputError(f"{followed} Nothing was written.")
    if dropped:
        cells = ", ".join(map(str, dropped[:3])) + (f" and {len(dropped) - 3:,} more" if dropped[3:] else "")
        notes.append(
            f"These formulas depend on the result, and have no value until the file is opened: {cells}."
        )
    if path.exists() and not is_copy:
        notes.append(f"The earlier {path.name} is kept as {_set_aside(path).name}.")
    book.save(path)
    return notes


def _set_aside(path: Path) -> Path:
    """A fresh template must not wipe out a workbook whose name was given as the output by mistake."""
    names = (path.with_name(f"{path.stem}.old{count or ''}{path.suffix}") for count in range(10_000))
    backup = next(name for name in names if not name.exists())
    with atomic_output(backup) as copy, path.open("rb") as original:
        shutil.copyfileobj(original, copy)
    return backup
