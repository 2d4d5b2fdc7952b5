"""Writing into a user's closed workbook, and refusing files that cannot be read."""

import io
import os
import re
import struct
import zipfile
from xml.etree import ElementTree

import openpyxl
import pytest
import xlsxwriter
from pyopenvba import ExcelFile

import xlsemi
from tests.support.office import ROOT
from tests.support.workbooks import edit, parts, stored, write_parts
from xlsemi.books.cells import Area, Formula
from xlsemi.books.closed.package import Package
from xlsemi.books.closed.saved import SavedBook
from xlsemi.books.closed.worksheet import Worksheet
from xlsemi.excel import build
from xlsemi.excel.sheets.page import Draft, Edition
from xlsemi.excel.stored_values import refresh
from xlsemi.excel.vba.project import with_vba


@pytest.fixture
def crowded(tmp_path):
    """Our sheets among a user's own, which hold everything that openpyxl would lose."""
    draft = Draft(Edition())
    build.add_model_sheets(draft)
    book, sizing = draft.workbook, draft.workbook.get_worksheet_by_name("Sizing")
    sizing.write_comment("K11", "checked")
    sizing.write_rich_string("W11", "my ", book.add_format({"bold": True}), "note")
    own = book.add_worksheet("Own")
    own.write_column("A1", [1, 2, 3])
    own.write_formula("B1", "=VLOOKUP(2,A1:A3,1)", None, 2)
    own.write_dynamic_array_formula("C1:C3", "=A1:A3*2", None, 2)
    own.add_table("E1:F3", {"data": [[1, 2], [3, 4]]})
    own.write_formula("G1", "=SUM(Table1[Column1])", None, 4)
    own.add_sparkline("H1", {"range": "Own!A1:A3"})
    own.conditional_format("A1:A3", {"type": "data_bar", "data_bar_2010": True})
    own.insert_textbox("J1", "text box")
    own.insert_image("J12", ROOT / "docs" / "workbook.png")
    own.write_comment("A1", "comment")
    chart = book.add_chart({"type": "line"})
    chart.add_series({"values": "=Own!$A$1:$A$3"})
    own.insert_chart("A20", chart)
    linked = book.add_worksheet("Linked")
    for row, formula in enumerate(["=hull_weight*1.1", "=ROUND(Sizing!K11,1)", "=A2+1", "=Own!A1+1"]):
        linked.write_formula(row, 0, formula, None, -1)
    modules = build.own_modules(True) | {"Mine": "Sub Hello()\r\nEnd Sub\r\n"}
    (path := tmp_path / "crowded.xlsm").write_bytes(with_vba(Package(draft.finish(), ""), modules).to_bytes())
    return path


def test_only_our_result_cells_change(crowded):
    before = parts(crowded)
    result = xlsemi.optimize(crowded, topside_weight=8000, output=crowded)
    after, sheets = parts(crowded), SavedBook.open(crowded).parts
    assert list(after) == list(before)
    after["xl/workbook.xml"] = after["xl/workbook.xml"].replace(b' fullCalcOnLoad="1"', b"")  # for the user's formulas
    changed = {name for name in before if before[name] != after[name]}
    assert changed == {
        sheets[name] for name in ("Sizing", "Prices", "Log", "gallala.data", "gallala.state", "Basis", "Linked")
    }
    for part in changed:
        ElementTree.fromstring(after[part])
        outside = [
            re.sub(rb"<dimension.*?>|<sheetData.*(</sheetData>|<sheetData/>)", b"", x[part], flags=re.S)
            for x in (before, after)
        ]
        assert outside[0] == outside[1] or b"<sheetData/>" in before[part]
    cells = [set(re.findall(rb"<c .*?(?:/>|</c>)", x[sheets["Sizing"]])) for x in (before, after)]
    assert not [cell for cell in cells[0] - cells[1] if re.search(rb'r="([ABCHILMW]11|D21)"', cell)]

    # What depends on the result is worked out, or else left with no value; the rest is not touched.
    linked = openpyxl.load_workbook(crowded, data_only=True)["Linked"]
    assert [cell.value for cell in linked["A"]] == [
        pytest.approx(1.1 * result["hull_weight"]),
        None,
        None,
        -1,
    ]
    assert any("Linked!A2, Linked!A3" in warning for warning in result.warnings)
    with ExcelFile(crowded) as file:
        assert "Sub Hello()" in file.get_module("Mine")


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("A1*2+2^3^2/-4", 4),  # ^ binds from the left
        ("-A1^2", 100),  # and after the sign
        ('IF(A1>5,"big"&A1,1/0)', "big10"),
        ("1/(A1-10)", "#DIV/0!"),
        ("SUM(A:A)", None),
        ("SUM(A1:A3,1)", 11),
        ("weight+'Data'!A1", 20),
        ("SEMI_AIR_GAP(8,A1,17)", 1),
        ("[1]!SEMI_AIR_GAP(8,A1,17,)", 1),
        ("SUM(Data:Other!A1)", None),
        ('INDIRECT("A"&1)', 10),
        ("OFFSET(A2,-1,0)", None),
        ("twice", None),
        ("A1&0.5", None),
        ('IF(A1&""="0",1,2)', 2),
        ("A1%", None),
        ("B1+A1", None),  # circular
        ('"A1"&A2', -1),
        ("[1]Data!A1+Other!A1", -1),
    ],
)
def test_a_dependent_formula_is_right_or_has_no_value(formula, expected):
    draft = Draft(Edition())
    sheet = draft.workbook.add_worksheet("Data")
    draft.workbook.add_worksheet("Other")
    draft.workbook.define_name("weight", "=Data!$A$1")
    draft.workbook.define_name("twice", "=2*weight")
    sheet.write_number("A1", 1)
    sheet.write_formula("B1", formula, None, -1)
    book = SavedBook(Package(draft.finish(), ""))
    book.put(Area("Data", 1, 1), 10.0)
    book.commit()
    refresh(book)
    assert openpyxl.load_workbook(io.BytesIO(book.packed().to_bytes()), data_only=True)["Data"]["B1"].value == expected


def test_filled_down_formulas_are_followed(plain_rig):
    contents, part = parts(plain_rig), SavedBook.open(plain_rig).parts["Kept"]
    filled = (
        b'<row r="9"><c r="A9"><f t="shared" ref="A9:A10" si="0">Sizing!K10*2</f><v>-1</v></c></row>'
        b'<row r="10"><c r="A10"><f t="shared" si="0"/><v>-1</v></c></row></sheetData>'
    )
    write_parts(plain_rig, contents | {part: contents[part].replace(b"</sheetData>", filled)})
    xlsemi.evaluate(plain_rig, pontoon_height=9, output=plain_rig)
    kept = openpyxl.load_workbook(plain_rig, data_only=True)["Kept"]
    assert (kept["A9"].value, kept["A10"].value) == (-1, 18)


def test_xml_with_prefixes_and_without_addresses():
    sheet = Worksheet(
        b'<x:worksheet xmlns:x="s"><x:sheetData>'
        b"<x:row><x:c/><x:c><x:v>5</x:v></x:c></x:row></x:sheetData></x:worksheet>"
    )
    sheet.set_content(1, 1, "=a<b_x0041_\x07")
    sheet.set_content(3, 2, Formula("B1"))
    ElementTree.fromstring(sheet.to_bytes())
    again = Worksheet(sheet.to_bytes())
    assert [again.cell(1, 1).stored, again.cell(1, 2).stored] == ["=a<b_x0041_\x07", "5"]
    assert [formula[:3] for formula in again.formulas()] == [(3, 2, "B1")]


def refused(cli, path, *arguments):
    before, files = path.read_bytes(), set(path.parent.iterdir())
    run = cli("optimize", path, "--output", path, *arguments)
    assert (run.status, path.read_bytes(), set(path.parent.iterdir())) == (2, before, files)
    return run.err


def test_a_write_that_fails_halfway_changes_nothing(cli, rig, monkeypatch):
    def half(package, file):
        file.write(b"PK half a file")
        raise OSError(28, os.strerror(28))

    monkeypatch.setattr(Package, "write_to", half)
    assert "cannot be written: No space left" in refused(cli, rig)


def test_a_file_that_windows_holds_open(cli, rig, monkeypatch):
    def deny(*_):
        raise PermissionError(13, "Access is denied")

    monkeypatch.setattr(os, "replace", deny)
    assert "open in Excel" in refused(cli, rig)


@pytest.mark.parametrize("lock", ["~$rig.xlsm", ".~lock.rig.xlsm#"])
def test_a_locked_file(cli, rig, lock):
    rig.with_name(lock).touch()
    assert "is locked" in refused(cli, rig)


def test_a_protected_sheet(cli, plain_rig):
    book = openpyxl.load_workbook(plain_rig)
    book["Sizing"].protection.sheet = True
    book.save(plain_rig)
    assert "The sheet Sizing is protected" in refused(cli, plain_rig)


def with_formula(path, cell, formula, value):
    book = SavedBook.open(path)
    area = book.area(cell)
    book.sheet(area.sheet).set_content(area.row, area.column, Formula(formula))
    book.sheet(area.sheet).set_stored(area.row, area.column, value)
    book.save(path)


def test_a_formula_where_a_result_would_go(cli, rig):
    with_formula(rig, "column_spacing", "70+4", 74.0)
    assert "Sizing!K19 holds a formula" in refused(cli, rig)


def test_an_input_that_depends_on_what_is_written(cli, rig):
    with_formula(rig, "deck_load_operational", "deck_load_survival", 4000.0)
    assert cli("optimize", rig, "--set", "deck_load_survival=3000", "--output", rig).status == 0
    assert xlsemi.evaluate(rig).inputs["deck_load_operational"] == 3000
    with_formula(rig, "topside_vcg", "pontoon_breadth-2", 10.0)
    assert "topside_vcg (Sizing!D21) is a formula" in refused(cli, rig, "--set", "topside_weight=8000")


def test_a_formula_with_no_stored_value_unless_it_is_overruled(cli, plain_rig):
    edit(plain_rig, topside_weight="=7000+1")
    assert "topside_weight (Sizing!D20) is a formula with no stored value" in refused(cli, plain_rig)
    assert cli("evaluate", plain_rig, "--set", "topside_weight=7000").status == 0


def test_a_deleted_input_and_a_newer_format(cli, plain_rig):
    contents = parts(plain_rig)
    names = contents["xl/workbook.xml"].replace(b"'Sizing'!$D$20<", b"Sizing!#REF!<")
    write_parts(plain_rig, contents | {"xl/workbook.xml": names})
    assert "topside_weight cannot be used: its cell was deleted" in refused(cli, plain_rig)
    write_parts(plain_rig, contents)
    edit(plain_rig, xlsemi_gallala=99)
    assert "format 99" in refused(cli, plain_rig)


def claiming_two_gigabytes(data):
    size_field = data.rindex(b"PK\x01\x02") + 24
    return data[:size_field] + struct.pack("<I", 2 * 10**9) + data[size_field + 4 :]


def rezipped(data, change):
    buffer = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        write_parts(buffer, {name: change(name, archive.read(name)) for name in archive.namelist()})
    return buffer.getvalue()


OLE = bytes.fromhex("d0cf11e0a1b11ae1") + bytes(504)


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (lambda data: b"", "corrupt"),
        (lambda data: data[: len(data) // 2], "corrupt"),
        (lambda data: data[:3000] + bytes(9000) + data[12000:], "corrupt"),
        (lambda data: rezipped(data, lambda name, xml: xml[:-400] if "sheet2" in name else xml), "corrupt"),
        (
            lambda data: rezipped(data, lambda name, xml: b"<" if name == "xl/workbook.xml" else xml),
            "corrupt",
        ),
        (lambda data: OLE + "EncryptedPackage".encode("utf-16-le"), "is encrypted"),
        (lambda data: OLE + "Workbook".encode("utf-16-le"), "old .xls"),
        (claiming_two_gigabytes, "MB, and the limit is 1,000 MB"),
    ],
)
def test_files_that_cannot_be_read(cli, plain_rig, spoil, words):
    plain_rig.write_bytes(spoil(plain_rig.read_bytes()))
    assert words in refused(cli, plain_rig)


@pytest.mark.parametrize("sample", sorted((ROOT / "tests" / "formats").glob("format-?.*")), ids=lambda x: x.name)
def test_each_released_format_opens_whole(sample, tmp_path):
    """Each sample of the plain workbook was saved with a topside of 8,000 t. They are never rebuilt."""
    copy = tmp_path / sample.name
    assert xlsemi.optimize(sample, output=copy)["objective"] == pytest.approx(8846, abs=1.5)  # Gallala's Table 8
    xlsemi.sweep(copy, vary={"topside_vcg": [9, 10]}, output=copy)
    xlsemi.margins(copy, output=copy)
    assert stored(copy, "sizing_stamp", "sweep_stamp", "margins_stamp") == ["Up to date"] * 3
    assert list(parts(copy)) == list(parts(sample))


@pytest.mark.parametrize("button", ["send_sizing", "send_example", "hull", "stability", "motions", "report"])
def test_the_buttons_of_format_1_keep_working(cli, tmp_path, button):
    copy = tmp_path / "old.xlsx"
    assert cli("press", button, ROOT / "tests/formats/format-1.xlsx", "--output", copy).status == 0
    assert "Up to date" in stored(copy, "hull_stamp", "stability_stamp", "motions_stamp", "report_stamp")


@pytest.mark.parametrize("setting", ["deck_overhang=2", "windage=mast,3,3,30,0,1,0,0,0.5"])
def test_an_input_that_format_1_has_no_cell_for_is_used_but_not_lost_silently(cli, tmp_path, setting):
    old = ROOT / "tests/formats/format-1.xlsx"
    assert cli("stability", old, "--set", setting).status == 0
    run = cli("stability", old, "--set", setting, "--output", tmp_path / "copy.xlsx")
    assert run.status == 2 and "has no cell for" in run.err


def test_a_filter_hides_no_row_of_a_new_table(tmp_path):
    book = xlsxwriter.Workbook(path := tmp_path / "filtered.xlsx")
    for sheet in map(book.add_worksheet, ("Limits", "Own")):
        sheet.write_column("A2", ["Status", "met", "broken", "met", None, "a note"])
        sheet.autofilter("A2:A5")
        sheet.filter_column("A", "x == broken")
        for row in (0, 2, 4, 6):
            sheet.set_row(row, options={"hidden": True})
    book.close()
    saved = SavedBook.open(path)
    saved.write(Area("Limits", 3, 1, 3, 1), [["broken"], ["met"], ["broken"]], "the limits")
    saved.put(Area("Own", 9, 1), "one cell")
    saved.commit()
    saved.save(path)

    limits, own = openpyxl.load_workbook(path).worksheets
    hidden = [[number for number, row in x.row_dimensions.items() if row.hidden] for x in (limits, own)]
    assert hidden == [[1, 7], [1, 3, 5, 7]]
    assert [cell.value for cell in limits["A"][2:5]] == ["broken", "met", "broken"]
    assert limits.auto_filter.ref == "A2:A5" and not limits.auto_filter.filterColumn and own.auto_filter.filterColumn
    assert not limits.sheet_properties.filterMode
