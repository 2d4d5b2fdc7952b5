"""The buttons on xlwings' own classes for Windows and macOS, and the console."""

import ctypes
import os
import shutil
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

import xlsemi
from tests.briefs.test_edited_sheets import edit, shown
from tests.support.office import ROOT, Office
from xlsemi.books.cells import Formula
from xlsemi.books.closed.contents import Name, names_of, tabs_of, write_contents
from xlsemi.books.closed.saved import SavedBook
from xlsemi.excel.actions.exports import free_paths
from xlsemi.excel.live import link
from xlsemi.excel.setup import link_check, machine_checks

PLATFORMS = ["windows"] if sys.platform == "win32" else ["windows", "macos"]


@pytest.fixture(scope="module", params=PLATFORMS)
def excel(request):
    with Office(request.param, "tests.support.press_server") as session:
        yield session


@pytest.fixture(scope="module")
def windows():
    with Office("windows", "tests.support.press_server") as session:
        yield session


def test_the_main_buttons(excel, plain_rig):
    edit(plain_rig, ("topside_weight", "", 0, 0, [[8000.0]]), ("checks", "", 0, 0, [["intact"]]))
    edit(plain_rig, ("topside_weight", "", 0, 2, [[Formula("1/0")]]))  # an error among the cells that are read
    assert excel.press(plain_rig, "optimize")[1] < 300
    assert shown(plain_rig, "objective") == pytest.approx(8846, abs=1.5)  # Gallala's Table 8
    for key in ("send_sizing", "stability", "check"):
        message, calls = excel.press(plain_rig, key)
        assert not message.startswith("Error") and calls < 1000
    assert (shown(plain_rig, "verdict"), shown(plain_rig, "rig_stamp")) == ("fails", "Up to date")
    edit(plain_rig, ("topside_vcg", "", 0, 0, [[Formula("1/0")]]))
    assert excel.press(plain_rig, "optimize")[0].startswith("Error: topside_vcg (Sizing!D21) shows")


def test_a_filter_leaves_no_stale_rows(excel, plain_rig, tmp_path):
    def limits(path):
        book = SavedBook.open(path)
        return book.read(book.area("rig_checks"))

    edit(plain_rig, ("checks", "", 0, 0, [["intact"]]))
    unfiltered, area = Path(shutil.copy(plain_rig, tmp_path / "all.xlsm")), SavedBook.open(plain_rig).area("rig_checks")
    excel.press(plain_rig, "check", {"filtered_out": [(area.sheet, area.row + down) for down in (1, 2, 5)]})
    excel.press(unfiltered, "check")
    assert limits(plain_rig) == limits(unfiltered)


@pytest.mark.skipif(sys.platform == "win32", reason="on Windows, Excel takes no input while a button runs")
def test_on_macos_the_user_goes_on_while_a_button_runs(plain_rig):
    edit(plain_rig, ("checks", "", 0, 0, [["intact"]]))
    before = shown(plain_rig, "rig_message"), shown(plain_rig, "pontoon_height")
    with Office("macos", "tests.support.press_server") as mac:
        boxes = mac.press_and_meanwhile(plain_rig, "check", {"topside_weight": 7100.0}, [])
        assert boxes == ["Sizing!D20 changed during the run, so nothing was written. Press again."]
        assert (shown(plain_rig, "rig_message"), shown(plain_rig, "topside_weight")) == (before[0], 7100)
        boxes = mac.press_and_meanwhile(plain_rig, "check", {}, ["optimize"])
        assert boxes == [f"A button is still running on {plain_rig.name}. Wait for it."]
        assert (shown(plain_rig, "rig_stamp"), shown(plain_rig, "pontoon_height")) == ("Up to date", before[1])


@pytest.mark.parametrize(
    ("kind", "listed", "is_trusted"),
    [
        (link.MacLink, "hs\t=Basis!$D$9\ntp\t=Basis!$D$10\nEND", True),
        (link.MacLink, "hs\t=Basis!$D$9\ntp\t=Basis!$D$1", False),
        (link.MacLink, "hs\t=Basis!$D$9\n", False),
        (link.WindowsLink, "hs\t=Basis!$D$9\ntp\t=Basis!$D$10\n", True),  # as the macro of format 2 gives it
    ],
)
def test_a_list_of_names_that_is_cut_short(kind, listed, is_trusted):
    names = {"hs": "=Basis!$D$9", "tp": "=Basis!$D$10"}
    one_by_one = [] if is_trusted else [SimpleNamespace(name=name, refers_to=text) for name, text in names.items()]
    app = SimpleNamespace(macro=lambda _: lambda _: listed)
    assert dict(kind(SimpleNamespace(name="rig.xlsm", app=app, names=one_by_one)).names()) == names


@pytest.mark.parametrize(
    ("code", "kills"),
    [
        ("pass", True),
        ("import xlsemi.excel.udfs", False),
        ("import xlsemi.excel.buttons", False),
        (machine_checks._SERVERS_NEEDS, False),
        (link_check._SERVE, False),
    ],
)
def test_no_process_of_ours_kills_another_excel(code, kills):
    """The first case shows that xlwings' hook would."""
    before = "from tests.support.windows import _xlwindows, xlwings; xlwings.serve = print; "
    before += "_xlwindows.Apps.cleanup = lambda: print('taskkill')"
    run = subprocess.run([sys.executable, "-c", f"{before}; {code}"], cwd=ROOT, capture_output=True, input=b"")
    assert (run.returncode, b"taskkill" in run.stdout) == (0, kills)


def test_a_slow_machine_is_no_fault_and_the_doctor_goes_on(cli, monkeypatch, plain_rig):
    monkeypatch.setattr(machine_checks, "_SECONDS", 0.001)
    edit(plain_rig, ("topside_weight", "", 0, 0, [["heavy"]]))
    found = cli("doctor", plain_rig, "--json").json
    statuses = {row["check"]: row["status"] for row in found["tables"]["checks"]}
    assert (statuses["Libraries"], statuses["Inputs of gallala"]) == ("slow", "fault")
    assert "Too slow to be checked" in found["message"] and "reinstall" not in str(found)


def test_a_cache_folder_that_cannot_be_made(tmp_path):
    (tmp_path / "file").touch()
    settings = {"CAPYTAINE_CACHE_DIR": str(tmp_path / "file" / "cache"), "TMPDIR": str(tmp_path)}
    code = "from xlsemi.physics.panel.green import _capytaine; _capytaine()"
    subprocess.run([sys.executable, "-c", code], env=os.environ | settings, capture_output=True, input=b"", check=True)
    assert any((tmp_path / "xlsemi-capytaine").iterdir())


def test_a_cell_in_currency_format(windows, plain_rig):
    edit(plain_rig, ("column_rate", "", 0, 0, [[123.456789]]))
    for key in ("reset", "undo"):
        windows.press(plain_rig, key, {"in_currency": ["column_rate"]})
    assert shown(plain_rig, "column_rate") == 123.456789


def test_the_names_of_a_deleted_sheet(plain_rig):
    book = SavedBook.open(plain_rig)
    names = [Name(x.name, "#REF!$A$1", x.sheet) if x.name == "xlsemi_riser" else x for x in names_of(book)]
    write_contents(book, tabs_of(book), names)
    book.save(plain_rig)
    with pytest.raises(xlsemi.InputError, match="its cell was deleted"):
        xlsemi.evaluate(plain_rig, model="riser")


def test_an_export_from_the_cloud_goes_to_documents(monkeypatch, tmp_path):
    monkeypatch.setattr("platformdirs.user_documents_path", lambda: tmp_path)
    (tmp_path / "rig-hull.gdf").touch()
    book = SimpleNamespace(title="rig.xlsm", location=lambda: None)
    assert free_paths(book, "hull", (".gdf", ".stl")) == [tmp_path / "rig-hull1.gdf", tmp_path / "rig-hull1.stl"]


def test_esc_counts_only_in_excel(monkeypatch):
    own = link.WindowsLink(SimpleNamespace(name="rig.xlsm", app=SimpleNamespace(hwnd=7)))
    for window in (7, 8):
        user = SimpleNamespace(GetAsyncKeyState=lambda _: 0x8000, GetForegroundWindow=lambda window=window: window)
        user.GetWindowThreadProcessId = lambda of, process: setattr(process._obj, "value", 100 + of)
        monkeypatch.setattr(ctypes, "windll", SimpleNamespace(user32=user), raising=False)
        assert own.is_escape_down() == (window == 7)


def test_an_equals_sign_in_the_name_of_the_file(monkeypatch):
    books = {name: SimpleNamespace(name=name, app=None, impl=None) for name in ("Hs", "Hs=12.xlsm")}
    apps = [SimpleNamespace(hwnd=5, books={}), SimpleNamespace(hwnd=7, books=books)]
    monkeypatch.setitem(sys.modules, "xlwings", SimpleNamespace(apps=apps))
    monkeypatch.setattr(sys, "argv", ["-c", "--wb=Hs=12.xlsm", "--from_xl=1", "--hwnd=7"])
    assert link.to_caller().title == "Hs=12.xlsm"


@pytest.mark.skipif(sys.platform != "win32", reason="only Windows keeps others from a file that is open")
def test_an_open_csv_file_is_refused_first(tmp_path):
    import win32file

    (path := tmp_path / "a.csv").write_text("mine")
    as_excel_does = win32file.CreateFile(
        str(path), win32file.GENERIC_WRITE, win32file.FILE_SHARE_READ, None, 3, 0, None
    )
    with pytest.raises(xlsemi.InputError, match="may be open in Excel"):
        xlsemi.sweep(vary={"topside_weight": "0:1e4:10"}, output=path)
    as_excel_does.close()
    assert list(tmp_path.iterdir()) == [path]


def test_a_narrow_code_page_and_a_closed_pipe():
    command, options = [sys.executable, "-m", "xlsemi"], {"env": os.environ | {"PYTHONIOENCODING": "cp1252"}}
    text = subprocess.run([*command, "evaluate", "--all"], capture_output=True, **options).stdout
    assert b"m4" in text and b"?" not in text
    with subprocess.Popen([*command, "evaluate"], stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)
