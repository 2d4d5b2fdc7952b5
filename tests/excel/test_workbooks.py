"""The built files."""

import re
import subprocess
import sys
import zipfile

import openpyxl
import pytest
from oletools.olevba import VBA_Parser
from pyopenvba import ExcelFile

from tests.support.office import ROOT
from xlsemi.books.closed.saved import SavedBook
from xlsemi.excel.build import ready_made
from xlsemi.excel.functions import FUNCTIONS

FOLDER = ROOT / "workbooks"
NUMBER = re.compile(r"(-?\d+\.\d+(?:[eE][-+]?\d+)?)")


def modules(path):
    parser = VBA_Parser(str(path))
    try:
        return {name.rpartition(".")[0]: code for _, _, name, code in parser.extract_macros()}
    finally:
        parser.close()


def rounded(xml):
    """The last digits of a stored value differ between processors."""
    return NUMBER.sub(lambda match: f"{round(float(match[0]), 3) + 0:.5g}", xml.decode())


@pytest.mark.job
def test_the_ready_made_workbooks_are_not_stale(tmp_path):
    """If this fails, run `python -m xlsemi.excel.build`."""
    built = ready_made()
    assert sorted(built) == sorted(path.name for path in FOLDER.iterdir())
    for name, package in built.items():
        (fresh := tmp_path / name).write_bytes(package.to_bytes())
        with zipfile.ZipFile(fresh) as new, zipfile.ZipFile(FOLDER / name) as old:
            assert new.namelist() == old.namelist()
            for part in new.namelist():
                if part.endswith(".bin"):
                    assert modules(fresh) == modules(FOLDER / name)
                elif rounded(new.read(part)) != rounded(old.read(part)):
                    pytest.fail(f"{name} is stale in {part}")


def test_the_ready_made_workbooks_hold_no_path_and_only_our_vba():
    for path in FOLDER.iterdir():
        with zipfile.ZipFile(path) as archive:
            text = b"".join(map(archive.read, archive.namelist())).decode("latin-1")
        assert not [clue for clue in (sys.prefix, str(ROOT), "INTERPRETER", "Users") if clue in text]
        if path.suffix == ".xlsm":
            assert not {"xlwings", "Dictionary"} & set(modules(path))
            with ExcelFile(path) as file:
                assert ("xlwings", "project") in [(each.name, each.kind) for each in file.references()]


def test_a_working_copy_stands_alone(rig):
    code = modules(rig)
    assert "xlwings64-0.37.8.dll" in code["xlwings"] and "Dictionary" in code
    assert all(f"Function {name}(" in code["xlwings_udfs"] for name in FUNCTIONS)
    assert all(f'Qualified("{name}")' in code["xlsemi_help"] for name in FUNCTIONS)
    settings = {row[0]: row[1] for row in openpyxl.load_workbook(rig)["xlwings.conf"].values}
    assert settings["INTERPRETER_WIN"] == sys.executable
    assert settings["ADD_WORKBOOK_TO_PYTHONPATH"] == "false"


@pytest.mark.job
def test_the_vba_of_a_working_copy_passes_its_lint(rig):
    lint = subprocess.run([sys.executable, "-m", "pyvbaanalysis", "--fail-level", "error", rig], capture_output=True)
    assert lint.returncode == 0, lint.stdout


def test_the_functions_sheet_has_an_example_of_each(rig):
    cells = [cell for row in openpyxl.load_workbook(rig)["Functions"] for cell in row if cell.data_type == "f"]
    assert {getattr(cell.value, "text", cell.value)[1:].partition("(")[0] for cell in cells} == set(FUNCTIONS)


def test_opening_calculates_nothing_and_no_result_can_fail_to_spill(rig):
    book = SavedBook.open(rig)
    assert b"fullCalcOnLoad" not in book.package.read(book.part)
    assert b' t="array"' in book.sheet("Sizing").xml and b' cm="' not in book.sheet("Sizing").xml
