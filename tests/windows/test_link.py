"""xlwings' real DLL and COM server, and the doctor when they are broken."""

import json
import re
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest

from tests.support.office import ROOT
from xlsemi.books.cells import MISSING, Area, Grid
from xlsemi.books.formulas.calculator import calculate
from xlsemi.excel.functions import FUNCTIONS

pythoncom = pytest.importorskip("pythoncom", reason="needs Windows")
from win32com.client import VARIANT  # noqa: E402

from tests.support import com_over_file as fake  # noqa: E402
from tests.windows.as_com import served  # noqa: E402
from xlsemi.excel.setup import link_check, machine_checks  # noqa: E402

OMITTED = VARIANT(pythoncom.VT_ERROR, -2147352572)


def argument(workbook, value):
    """As VBA passes it."""
    if not isinstance(value, Grid):
        return OMITTED if value is MISSING else value
    cells, area = fake.Range(workbook, value.area), value.area
    sizes = {
        name: fake.Collection(None, [None] * count) for name, count in (("Rows", area.height), ("Columns", area.width))
    }
    vars(cells).update(sizes, Row=area.row, Column=area.column, Worksheet=workbook.Worksheets(area.sheet))
    return served(cells)


def test_every_cell_function_gives_what_was_stored_on_another_system():
    workbook, called = fake.Workbook(ROOT / "workbooks/xlsemi.xlsm"), set()
    book, server = workbook.file, link_check.Server(str(machine_checks._dll_path(64)), sys.executable)
    caller = argument(workbook, Grid.of([], Area("Guide", 1, 1)))

    def through_the_dll(name):
        def call(*values):
            called.add(name)
            padded = [*values, *[MISSING] * (len(FUNCTIONS[name].arguments) - len(values))]
            passed = VARIANT(pythoncom.VT_ARRAY | pythoncom.VT_VARIANT, [argument(workbook, x) for x in padded])
            answer = server.call("CallUDF", "xlsemi.excel.udfs", name, passed, served(workbook), caller)
            row = answer if isinstance(answer, tuple) else [answer]
            return row if isinstance(row[0], tuple) else [row]

        return call

    try:
        for sheet in ("Sizing", "Functions"):

            def look_up(text, sheet=sheet):
                area = Area.parse(text, sheet) or book.area(text, sheet)
                return Grid.of(book.read(area), area)

            for row, column, text, tag in book.sheet(sheet).formulas():
                if re.match(r"SEMI_\w+\(", text):
                    rows = calculate(text, look_up, {name: through_the_dll(name) for name in FUNCTIONS}).rows
                    stored = book.read(Area.parse(tag.get("ref", ""), sheet) or Area(sheet, row, column))
                    flat = (x for cells in stored for x in cells)
                    expected = [pytest.approx(x, rel=1e-5, abs=1e-5) if isinstance(x, float) else x or "" for x in flat]
                    assert [x for cells in rows for x in cells] == expected, text
    finally:
        server.stop()
    assert called == set(FUNCTIONS)


DYING = """import os, xlwings.com_server
with open({log!a}, "a") as log:
    log.write("x")
if os.path.getsize({log!a}) <= {deaths}:
    xlwings.com_server.XLPython.__init__ = lambda self: os._exit(1)
"""


def dying_server(log, deaths):
    """A server that ends as the DLL first speaks to it, the first so many times. Each start adds a byte to the log."""
    script = log.with_suffix(".py")
    script.write_text(DYING.format(log=str(log), deaths=deaths))
    code = f"import runpy; runpy.run_path({script.as_posix()!a}); {link_check._SERVE}"
    return link_check.Server(str(machine_checks._dll_path(64)), sys.executable, code)


def test_a_server_that_is_lost_as_it_starts_gets_one_more_try(tmp_path):
    server = dying_server(tmp_path / "once", deaths=1)
    try:
        assert server.call("Var", server.call("Eval", link_check.CALL)) == link_check.ANSWER
    finally:
        server.stop()
    with pytest.raises(RuntimeError, match="Could not activate"):
        dying_server(tmp_path / "always", deaths=9).call("Eval", link_check.CALL)
    assert [(tmp_path / name).read_text() for name in ("once", "always")] == ["xx", "xx"]


@contextmanager
def missing(*paths):
    assert paths
    for path in paths:
        path.rename(f"{path}.away")
    try:
        yield
    finally:
        for path in paths:
            Path(f"{path}.away").rename(path)


def faults():
    run = subprocess.run([sys.executable, "-m", "xlsemi", "doctor", "--json"], capture_output=True, input=b"")
    return " ".join(json.loads(run.stdout)["warnings"])


@pytest.mark.skipif("not config.getoption('--may-break-python')", reason="it moves files of this Python for a moment")
def test_doctor_names_what_is_broken():
    home = Path(sys.prefix)
    with missing(*home.rglob("pythoncom3*.dll")):
        assert "pywin32" in faults()
    with missing(*home.glob("xlwings64-*.dll")):
        assert "xlwings64" in faults()
    with missing(*home.glob("msvcp140.dll"), *home.glob("Scripts/msvcp140.dll")):
        assert "MSVCP140.dll" in faults()
