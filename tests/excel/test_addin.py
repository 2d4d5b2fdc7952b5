"""The add-in, install and doctor, with stand-ins for Windows and macOS."""

import os
import re
import shutil
import subprocess
import sys
from xml.etree import ElementTree

import pytest
from pyopenvba import ExcelFile

from tests.support.office import ROOT
from tests.support.workbooks import parts, write_parts
from xlsemi.books.cells import Area
from xlsemi.books.closed.package import Package
from xlsemi.books.closed.saved import SavedBook
from xlsemi.core.version import XLWINGS_VERSION
from xlsemi.excel.setup import addin, machine, machine_checks
from xlsemi.excel.vba.project import MACRO_TYPE, read_modules, replace_modules, xlwings_file


@pytest.fixture(scope="module")
def package():
    return addin.build_add_in("python.exe")


@pytest.fixture
def system(monkeypatch, tmp_path):
    def become(platform):
        monkeypatch.setattr(machine, "platform", lambda: platform)
        for variable in ("HOME", "USERPROFILE"):
            monkeypatch.setenv(variable, str(tmp_path))
        monkeypatch.setenv("APPDATA", str(tmp_path / "Roaming"))
        monkeypatch.setattr(sys, "executable", str(tmp_path / "env" / "Scripts" / "python.exe"))
        monkeypatch.setattr(machine_checks, "_fault_of", lambda *_: "")  # there is no such Python to ask
        return tmp_path

    return become


def faults(cli, *arguments):
    return cli("doctor", *arguments, "--json").json["warnings"]


def test_every_ribbon_button_has_its_macro_and_the_settings_are_found(package):
    modules, book = read_modules(package), SavedBook(package)
    buttons = ElementTree.fromstring(package.read(*package.related("", "extensibility"))).findall(".//{*}button")
    assert {"Optimize", "Design", "Run", "Help"} <= {button.get("label") for button in buttons}
    groups = ElementTree.fromstring(package.read(*package.related("", "extensibility"))).findall(".//{*}group")
    assert len(groups) <= 5 and sum(-(-len(group) // 3) for group in groups) <= 10, "columns of a laptop's ribbon"
    assert (
        "ActiveWorkbook.FullName" not in re.search(r"Function XLPyCommand.*?End Function", modules["xlwings"], re.S)[0]
    )
    assert not any("Auto_Open" in code for code in modules.values())
    for module, macro in (button.get("onAction").split(".") for button in buttons):
        assert f"Sub {macro}(control As Object)" in modules[module]
    assert re.search(r'PROJECT_NAME As String = "(\w+)"', modules["xlwings"])[1] + ".conf" in book.parts
    assert addin.ADD_IN_TYPE in package.read("[Content_Types].xml")


def test_the_inserted_sheets_refer_to_nothing_left_behind(package):
    book = SavedBook(package)
    inserted = re.findall(r"InsertSheets .*?Array\((.*?)\)", read_modules(package)["xlsemi_ribbon"])
    groups = [set(re.findall(r'"(.*?)"', listed)) for listed in inserted]
    assert set().union(*groups) == set(book.parts) - {addin.SETTINGS_SHEET}
    for group in groups:
        for sheet in group:
            for _, _, formula, _ in book.sheet(sheet).formulas():
                text = re.sub(r'"[^"]*"', "", formula)
                named = {
                    book.area(word, sheet).sheet
                    for word in re.findall(r"\b[a-z]\w+\b(?![.'])", text)
                    if book.has(word, sheet)
                }
                assert {*named, *re.findall(r"'(.*?)'!", text)} <= group, (sheet, formula)


@pytest.mark.job
def test_a_ribbon_command_runs_on_the_add_ins_sheets(office, package, tmp_path):
    # LibreOffice opens no .xlam, so it is retyped as a workbook.
    (path := tmp_path / "addin.xlsm").write_bytes(package.to_bytes())
    contents = parts(path)
    write_parts(
        path,
        contents | {"[Content_Types].xml": contents["[Content_Types].xml"].replace(addin.ADD_IN_TYPE, MACRO_TYPE)},
    )
    office.open(path)
    office.set({"topside_weight": 8000, "Sizing!X1": "=SEMI_AIR_GAP(8;28;17)"})
    office.press_ribbon("SemiOptimize")
    assert office.get("objective") == pytest.approx(8846, abs=1.5)  # Gallala's Table 8
    assert office.get("Sizing!X1") == 19


def test_install_and_remove_on_windows(cli, system):
    target = system("win32") / "Roaming/Microsoft/Excel/XLSTART/xlsemi.xlam"
    assert cli("install").status == 0
    assert SavedBook.open(target).read(Area("xlsemi.conf", 1, 1, 1, 2)) == [["INTERPRETER_WIN", sys.executable]]
    assert [text for text in faults(cli) if "Add-in" in text] == []
    sys.executable += ".moved"
    assert any("Run xlsemi install" in text for text in faults(cli))
    assert "Removed" in cli("install", "--remove").out and not target.exists()
    assert "not installed" in cli("install", "--remove").out


def test_install_on_macos_adds_the_script_that_xlwings_calls(cli, system):
    home = system("darwin")
    assert "Run xlsemi install" in faults(cli)[0]
    cli("install")
    assert faults(cli) == [] and "xlwings_udfs" not in read_modules(Package.open(next(home.rglob("xlsemi.xlam"))))
    assert next(home.rglob("xlsemi.xlam")).parent.parts[-2:] == ("Startup.localized", "Excel")
    script = next(home.rglob("*.applescript"))
    assert f'"/{script.parent.relative_to(home).as_posix()}"' in xlwings_file("cli.py").read_text(encoding="utf-8")
    assert script.read_bytes() == xlwings_file(f"xlwings-{XLWINGS_VERSION}.applescript").read_bytes()


def test_install_is_refused_where_there_is_no_excel(cli, system):
    system("linux")
    assert "Windows and macOS only" in cli("install").err


def test_doctor_looks_for_the_dlls_that_the_vba_names(cli, system, monkeypatch):
    environment = system("win32") / "env"
    assert "xlwings DLL" in faults(cli)[0]
    environment.mkdir()
    for name in set(re.findall(r'Lib "(xlwings.*?)"', xlwings_file("xlwings.bas").read_text())):
        (environment / name).touch()
    assert faults(cli) == []
    monkeypatch.setattr("importlib.metadata.version", lambda name: "0.40.0")
    assert f"it must be {XLWINGS_VERSION}" in faults(cli)[0]


def test_doctor_mends_a_moved_and_outdated_workbook(cli, rig, system):
    book = SavedBook.open(rig)
    old = read_modules(book.package)["xlwings"].replace(XLWINGS_VERSION, "0.30.0")
    replace_modules(book.package, {"xlwings": old, "xlsemi_buttons": "' old\r\n", "Mine": "Sub Hello()\r\nEnd Sub\r\n"})
    book.save(rig)
    system("linux")
    before = parts(rig)
    found = " ".join(faults(cli, rig))
    assert "INTERPRETER_WIN" in found and "xlsemi_buttons, xlwings" in found
    assert parts(rig) == before

    assert faults(cli, rig, "--mend") == []
    changed = {name for name, data in parts(rig).items() if data != before[name]}
    assert changed == {"xl/vbaProject.bin", book.parts["xlwings.conf"]}
    with ExcelFile(rig) as file:
        assert "Hello" in file.get_module("Mine") and "0.30.0" not in file.get_module("xlwings")


def test_new_and_install_tell_of_a_dead_link(cli, system, monkeypatch, tmp_path):
    system("win32")
    monkeypatch.setattr(sys, "base_prefix", r"C:\Program Files\WindowsApps\PythonSoftwareFoundation")
    for run in (cli("install"), cli("new", tmp_path / "a.xlsm")):
        assert run.status == 0 and "Microsoft Store" in run.out and "xlwings DLL" in run.out


@pytest.mark.skipif(sys.platform == "win32", reason="runs a shell script")
def test_a_space_in_the_path_of_python_on_macos(system):
    real, home = sys.executable, system("darwin")
    (home / "my python").symlink_to(real)
    sys.executable = str(home / "my python")
    assert " " not in machine.interpreter()
    assert subprocess.check_output([machine.interpreter(), "-c", "print(1 + 1)"]) == b"2\n"


def test_doctor_starts_without_the_compiled_libraries(tmp_path):
    for name in ("symengine", "numba", "pymoo", "shapely"):
        (tmp_path / f"{name}.py").write_text(f"raise ImportError('DLL load failed while importing {name}')")
    run = subprocess.run(
        [sys.executable, "-m", "xlsemi", "doctor"], env=os.environ | {"PYTHONPATH": str(tmp_path)}, capture_output=True
    )
    assert run.returncode == 0 and b"MSVCP140.dll" in run.stdout


@pytest.mark.job
def test_a_format_1_workbook_gets_the_new_macros(cli, office, tmp_path):
    path = shutil.copy(ROOT / "tests/formats/format-1.xlsm", tmp_path / "old.xlsm")
    for is_mended in (False, True):
        modules = read_modules(Package.open(path))
        assert ("xlsemi_names" in modules, "Auto_Open" in modules["xlsemi_help"]) == (is_mended, not is_mended)
        office.open(path)
        office.set({"topside_weight": 8000})
        assert office.press("Sizing", "Optimize") == [] and office.get("objective") == pytest.approx(8846, abs=1.5)
        cli("doctor", path, "--mend")


@pytest.mark.parametrize("name", ["rig.xlsm", "rig.xlsx", "xlsemi.xlam"])
@pytest.mark.job
def test_offices_schemas(name, templates, package, tmp_path):
    from openxml_audit import OpenXmlValidator

    path = tmp_path / name
    if name.endswith("xlam"):
        (path := path.with_suffix(".xlsm")).write_bytes(package.to_bytes())
        write_parts(path, {x: data.replace(addin.ADD_IN_TYPE, MACRO_TYPE) for x, data in parts(path).items()})
    else:
        templates(path)
    assert [str(error) for error in OpenXmlValidator().validate(path).errors][:5] == []
