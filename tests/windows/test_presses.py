"""Buttons pressed inside the real function server, step by step as xlwings' VBA presses them."""

import os
import re
import subprocess
import sys

import pytest

import xlsemi
from xlsemi.excel.vba import source

pytest.importorskip("pythoncom", reason="needs Windows")
from tests.briefs.test_edited_sheets import edit
from tests.support.com_over_file import Workbook
from tests.windows.as_com import served
from xlsemi.excel.buttons import PLACED
from xlsemi.excel.setup import link_check, machine_checks

# xlwings' exit hook begins by running tasklist.
SPY = """import sys
sys.addaudithook(lambda event, details: event == "subprocess.Popen" and print(ascii(details), file=open({log!a}, "a")))
"""


@pytest.fixture
def programs_run(monkeypatch, tmp_path):
    """Gives the text of a log, to which each Python that starts from now on adds the programs that it runs."""
    (log := tmp_path / "programs.log").touch()
    (tmp_path / "sitecustomize.py").write_text(SPY.format(log=str(log)))
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    return log.read_text


def server_for(path):
    """With the command line that XLPyCommand makes of our settings."""
    paths = f"false;{path};{path};;;;".replace("\\", "\\\\").replace("'", "\\'").replace("&", "^&")
    code = f'import sys, os;import xlwings.utils;xlwings.utils.prepare_sys_path(\\"{paths}\\");'
    code += "import xlwings; xlwings.serve('$(CLSID)')"
    return link_check.Server(str(machine_checks._dll_path(64)), sys.executable, code)


def press(server, path, key):
    """Does what RunPython does, and saves. Gives the value of a defined name afterwards."""
    workbook = Workbook(path, PLACED[key].tab)
    line = re.search(r'RunPython "(.*)"', source.PRESS)[1].replace('" & key & "', key)
    server.call("SetAttr", server.call("Module", "xlwings._xlwindows"), "BOOK_CALLER", served(workbook))
    server.call("Exec", line)
    workbook.file.save(path)
    assert workbook.Application.StatusBar is False
    return lambda name: workbook.file.value(workbook.file.area(name))


def test_optimize_design_and_save(programs_run, tmp_path):
    xlsemi.new(path := tmp_path / "tung ø.xlsm")
    edit(path, ("topside_weight", "", 0, 0, [[8000.0]]), ("mesh", "", 0, 0, [["coarse"]]))
    server = server_for(path)
    try:
        assert press(server, path, "optimize")("objective") == pytest.approx(8846, abs=1.5)  # Gallala's Table 8
        shown = press(server, path, "design")
        assert (shown("verdict"), shown("rig_stamp")) == ("passes", "Up to date")
        assert "tung ø-report.pdf" in press(server, path, "save_report")("report_message")
    finally:
        server.stop()
    assert (tmp_path / "tung ø-report.pdf").read_bytes().startswith(b"%PDF")
    assert "tasklist" not in programs_run()


def test_no_command_looks_for_an_excel_to_kill(programs_run, tmp_path):
    def run(*arguments):
        subprocess.run([sys.executable, *map(os.fspath, arguments)], capture_output=True, input=b"", check=True)

    run("-m", "xlsemi", "new", tmp_path / "rig.xlsm")  # `install` and `doctor` make the same probes
    assert "link_check" in programs_run() and "tasklist" not in programs_run()
    run("-c", "import xlwings")
    assert "tasklist" in programs_run(), "the log would have shown it"
