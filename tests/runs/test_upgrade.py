import datetime
import io
import shutil
from functools import cache
from pathlib import Path
from types import SimpleNamespace

import openpyxl
import pytest
from openpyxl.chart import BarChart, Reference
from openpyxl.comments import Comment
from openpyxl.styles import Font
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.datavalidation import DataValidation

import xlsemi
from tests.support.workbooks import parts, write_parts
from xlsemi.books.cells import Area, Formula
from xlsemi.books.closed.package import Package
from xlsemi.books.closed.saved import SavedBook
from xlsemi.books.formulas.references import replace_references
from xlsemi.briefs.cells import FORMAT, marker
from xlsemi.briefs.model_sheet import ModelSheet
from xlsemi.briefs.resolve import brief_of
from xlsemi.core.errors import InputError
from xlsemi.excel.build import build
from xlsemi.excel.setup.doctor import examine_workbook
from xlsemi.excel.stored_values import refresh
from xlsemi.excel.vba.project import read_modules, replace_modules
from xlsemi.models import all_models, load_model
from xlsemi.runs import upgrade as upgrading
from xlsemi.runs.workbook import press

FORMATS = Path(__file__).parents[1] / "formats"


@cache
def built(edition):
    return build(edition, is_bare=True).packed().to_bytes()


@pytest.fixture(scope="module", autouse=True)
def template_built_once():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(upgrading, "build", lambda edition, is_bare: SavedBook(Package(built(edition), "the template")))
        yield


def place(book, name):
    """`name`, `Sheet!name` or `Sheet!A1`."""
    sheet, _, local = name.rpartition("!")
    return book.area(local, sheet) if book.has(local, sheet) else Area.parse(local, sheet)


def sample(folder, cells=(), ending=".xlsx", source=None):
    """An edited copy, with stored values. A list is a block of rows."""
    book = SavedBook.open(source or FORMATS / f"format-1{ending}")
    for name, value in dict(cells).items():
        book.write(place(book, name), value if isinstance(value, list) else [[value]])
    book.commit()
    refresh(book)
    book.save(path := folder / f"old{ending}")
    return path


def upgraded(path):
    _, notes = upgrading.upgrade(path, output := path.with_stem("new"))
    book = SavedBook.open(output)
    return SimpleNamespace(
        old=path,
        path=output,
        book=book,
        notes=" ".join(notes),
        value=lambda name: book.value(place(book, name)),
        formula=lambda name: getattr(book.formula(place(book, name)), "text", None),
    )


def inputs(book, model):
    return dict(brief_of(ModelSheet(book, load_model(model))).values)


@pytest.fixture(scope="module")
def used(tmp_path_factory):
    cells = {
        "topside_weight": Formula("7000+D47*40"),  # D47 is the storm's period
        "topside_vcg": "31 ft",
        "extra_limit_names": "hull_weight_max",
        "extra_limit_values": 9000,
        "Hull!pontoon_length": Formula("pontoon_length_min+2"),
        "gm_min": Formula("D7/100+0.7"),
        "Stability!D7": 50,
        "Stability!N74": [["Vent", 10, 20, 36]],
        "Stability!N57": [["Derrick", 12, 12, 50, 8, 1.25, 0, 0]],
        "Hull!N83": [["Crane", 120, 0, 0, 40]],
        "Scatter!A4": [["Hs", 8, 10], [2, 30, 20], [4, 10, 40]],
        "heave_damping": 0.05,
        "wind_speed": 60,
        "starts": 3,
        "sweep_vary": "topside_weight",
        "sweep_vary_values": "7000, 7500",
        "uncertain_1_spread": 220,
        "pareto_objective_1": "hull_weight",
        "send_condition": "operational",
        "Functions!B5": 90,
        "Log!W5": "my remark",
    }
    path = sample(tmp_path_factory.mktemp("used"), cells, ".xlsm")
    xlsemi.optimize(path, output=path)
    for button in ("sweep", "keep", "hull"):
        press(button, path, path)
    book = SavedBook.open(path)
    replace_modules(book.package, {"Mine": 'Sub Hello()\r\n    Range("A1") = 1\r\nEnd Sub\r\n'})
    book.save(path)
    return upgraded(path)


def test_every_model_reads_the_inputs_that_it_read(used):
    old = SavedBook.open(used.old)
    for model in (model.name for model in all_models() if old.has(marker(model.name))):
        before, after = inputs(old, model), inputs(used.book, model)
        changed = {name: after[name] for name in after if after[name] != before[name]}
        assert changed == ({"hs": 12, "tp": 15, "gamma": 3, "water_depth": 300} if model == "riser" else {}), model
        assert used.value(marker(model)) == FORMAT
    assert "Riser was at its default sea, Hs 19.8 m" in used.notes and "disagree" not in used.notes
    assert inputs(used.book, "rig")["openings"][0]["z"] == 36
    assert used.value("hull_weight") == pytest.approx(xlsemi.evaluate(used.old)["hull_weight"])
    assert used.value("deck_box_height") == 0 and "Design has no deck box" in used.notes
    assert used.value("risers") is None and "is 60, and serves only the typed loading" in used.notes


def test_settings_and_formulas_stay_as_typed(used):
    names = ("topside_vcg", "starts", "sweep_vary_values", "uncertain_1_spread", "send_condition", "Functions!B5")
    assert list(map(used.value, names)) == ["31 ft", 3, "7000, 7500", 220, "operational", 90]
    assert used.formula("topside_weight") == f"7000+{used.book.area('echo_tp').local()}*40"
    assert used.value("topside_weight") == 7600
    assert used.formula("Hull!pontoon_length") == "pontoon_length_min+2"
    assert used.book.area("gm_min").sheet == "Basis" and used.formula("gm_min").startswith("'Stability'!D")
    assert used.book.value(Area.parse(used.formula("gm_min").partition("/")[0])) == 50


def test_records_are_carried_and_results_are_not(used):
    old = SavedBook.open(used.old)
    assert used.book.package.read(used.book.parts["Log"]) == old.package.read(old.parts["Log"])
    assert (used.value("Log!W5"), used.value("Log!B5")) == ("my remark", "Optimize")
    table = Area.parse("Kept!A5:X7")
    assert used.book.read(table) == old.read(table) and used.value("Kept!A7") == 7500
    assert (used.formula("Kept!A4"), used.value("Kept!A4")) == (None, "Out of date")
    assert old.value(old.area("hull_stamp")) == "Up to date"
    assert {used.value(name) for _, name in used.book.names if name.endswith("_stamp")} == {None}
    assert used.value("verdict") == "not checked"


def test_our_macros_are_renewed_and_the_users_stay(used):
    modules = read_modules(used.book.package)
    assert "SemiDesign" in modules["xlsemi_buttons"] and "Sub Hello" in modules["Mine"]
    assert "addresses in your own macros: Mine." in used.notes
    assert [finding.check for finding in examine_workbook(used.book) if finding.is_fault] == ["Settings"]


@pytest.mark.job
def test_buttons_run_in_libreoffice(used, office):
    office.open(used.path)
    assert office.get("hull_weight") == pytest.approx(used.value("hull_weight"))
    office.set({"topside_weight": 7200})
    assert office.press("Sizing", "Optimize") == []
    assert office.get_all(["sizing_stamp", "Log!D6"]) == {"sizing_stamp": "Up to date", "Log!D6": 7200}


def test_a_workbook_that_libreoffice_rearranged_and_saved(office, tmp_path):
    office.open(FORMATS / "format-1.xlsx")
    office.set({"area_ratio_min": 1.4, "Hull!pontoon_length": 91})
    office.rearrange("Hull", [7], [2], "Anna's hull")
    office.add_sheet("Mine")
    office.set({"Mine!A1": "=$'Anna''s hull'.E9*2", "Mine!A2": "=$Stability.D17"})
    office.save(tmp_path / "old.xlsx")
    new = upgraded(tmp_path / "old.xlsx")
    assert inputs(new.book, "stability") == inputs(SavedBook.open(new.old), "stability")
    office.open(new.path)
    office.set({"Anna's hull!pontoon_length": 95, "area_ratio_min": 1.5})
    assert office.get("Mine!A1:A2") == [[190], [1.5]]
    assert "Hull" not in new.book.parts and "#REF!" not in new.notes


@pytest.fixture(scope="module")
def with_own_sheets(tmp_path_factory):
    book = openpyxl.load_workbook(FORMATS / "format-1.xlsx")
    del book["Park"], book["Options"]
    own, plain = book.create_sheet("Design", 0), book.create_sheet("Notes")
    formulas = ("=Hull!D8*2", "=SUM(Hull!$D$8:$D$10)", "=hs+Motions!gamma", "=Sizing!Z99", "=SUM(Hull!D8:D31)")
    for row, formula in enumerate((*formulas, '=INDIRECT("Hull!D8")', '="Hull!D8"&condition', "=length"), 1):
        own.cell(row, 1, formula)
    own["B1"], own["C1"], own["C2"] = 0.06, "=Hull!D8", "=Hull!D9"
    own.add_data_validation(DataValidation("decimal", "Hull!$D$8", operator="lessThan", sqref="D1"))
    chart = BarChart()
    chart.add_data(Reference(book["Hull"], 4, 8, 4, 10))
    own.add_chart(chart, "F2")
    plain["A1"], plain["A2"] = "mine", "=topside_weight"
    plain["A1"].font, plain["A1"].comment = Font(name="Georgia", bold=True), Comment("Checked", "Anna")
    for name, text in {"condition": "Notes!$A$1", "length": "Hull!$D$8", "roll_damping": "Design!$B$1"}.items():
        book.defined_names[name] = DefinedName(name, attr_text=text)
    book["Sizing"]["Z1"], book["Hull"]["D17"] = 26.5, "=Sizing!Z1"
    book["Gosain"]["D7"], book["Gosain"]["D8"] = "eighty", datetime.date(2026, 5, 1)
    book.save(buffer := io.BytesIO())
    contents = parts(buffer)
    part = "xl/worksheets/sheet1.xml"  # as Excel stores a formula that was filled down
    contents[part] = contents[part].replace(b"<f>Hull!D8</f>", b'<f t="shared" ref="C1:C2" si="0">Hull!D8</f>')
    contents[part] = contents[part].replace(b"<f>Hull!D9</f>", b'<f t="shared" si="0"/>')
    write_parts(path := tmp_path_factory.mktemp("own") / "old.xlsx", contents)
    old = SavedBook.open(path)
    refresh(old, list(old.parts))
    old.save(path)
    return upgraded(path)


def test_the_users_references_follow_their_quantities(with_own_sheets):
    new = with_own_sheets
    length, breadth = (place(new.book, f"Hull!pontoon_{name}") for name in ("length", "breadth"))
    three = length.sized(3, 1).reference
    assert length.row != 8
    assert [new.formula(f"Design!{cell}") for cell in ("A1", "A2", "C1", "C2")] == [
        f"'Hull'!{length.local()}*2",
        f"SUM({three})",
        f"'Hull'!{length.local()}",
        f"'Hull'!{breadth.local()}",
    ]
    assert new.book.area("length") == length and new.value("Design!A1") == 2 * new.book.value(length)
    reopened = openpyxl.load_workbook(new.path)["Design"]
    assert reopened._charts[0].series[0].val.numRef.f == three
    assert reopened.data_validations.dataValidation[0].formula1 == length.reference
    new.book.changed = [place(new.book, "Design!A3")]
    assert refresh(new.book) == [] and new.value("Design!A3") == 12 + 3


def test_what_cannot_be_followed_is_named(with_own_sheets):
    new = with_own_sheets
    assert new.formula("Design!A4") == "#REF!" and "Design!A4 (was Sizing!Z99)." in new.notes
    assert not isinstance(new.value("Design!A4"), float)
    assert "cannot be followed: Design!A6." in new.notes
    assert (new.value("Hull!column_height"), new.formula("Hull!column_height")) == (26.5, None)
    assert "was the formula =Sizing!Z1" in new.notes


@pytest.mark.parametrize("version", [1, 2])
@pytest.mark.job
def test_look_ups_over_our_blocks_stay_intact(office, tmp_path, version):
    source = FORMATS / f"format-{version}.xlsx"
    old = SavedBook.open(source)
    limit = old.area("area_ratio_min")
    zone = Area(limit.sheet, 5, limit.column - 2, 80, 3)
    names, values = (zone.at(0, across, 80) for across in (0, 2))
    formulas = [
        'VLOOKUP("column_height",Hull!$B$6:$D$60,3,FALSE)',
        'VLOOKUP("column_height",Hull!B:D,3,FALSE)',
        f'INDEX({values.reference},MATCH("area_ratio_min",{names.reference},0))',
        "SUM(Hull!D8:D31)",
        'VLOOKUP("topside_weight",Sizing!B8:D60,3,FALSE)',
    ]
    if version == 2:
        formulas.append('VLOOKUP("Area ratio",Design!A60:J460,4,FALSE)')
    book = openpyxl.load_workbook(source)
    for row, formula in enumerate(formulas, 1):
        (book["Mine"] if row > 1 else book.create_sheet("Mine")).cell(row, 1, f"={formula}")
    book.save(tmp_path / "typed.xlsx")
    office.open(tmp_path / "typed.xlsx")
    cells = f"Mine!A1:A{len(formulas)}"
    before = [value for (value,) in office.get(cells)]
    office.save(tmp_path / "old.xlsx")
    new = upgraded(tmp_path / "old.xlsx")
    assert "#REF!" not in new.notes and "Former layout" in new.notes
    result = xlsemi.check(new.path, checks="intact", output=new.path)
    ratio = [result["area_ratio_worst_transit"]] if version == 2 else []
    office.open(new.path)
    assert [value for (value,) in office.get(cells)] == pytest.approx(before[:5] + ratio)
    office.set({"Hull!column_height": before[0] + 2, "area_ratio_min": 1.5, "topside_weight": 6500})
    after = [value for (value,) in office.get(cells)]
    assert after[:5] == pytest.approx([before[0] + 2, before[0] + 2, 1.5, before[3] + 2, 6500])


@pytest.mark.parametrize("ending", [".xlsx", ".xlsm"])
@pytest.mark.job
def test_format_2_comes_whole(tmp_path, ending):
    source = FORMATS / f"format-2{ending}"
    old = SavedBook.open(source)
    limits = old.area("extra_limit_names", "Basis")
    cells = {
        str(old.area("hs_transit").at(0, 1)): 14,
        str(limits.at(0)): [["hull_weight_max", None, 20_000]],
        str(limits.at(limits.height + 1)): [["deck_height_max", None, 60]],
        str(old.area("openings").at(1)): [["Vent", 10, 20, 50]],
        str(old.area("conditions").at(1)): [["Lift", 19, 4500]],
        "Mooring!force_x": 300,
        "report_project": "Ours",
    }
    new = upgraded(sample(tmp_path, cells, ending, source))
    old = SavedBook.open(new.old)
    for model in all_models():
        assert inputs(new.book, model.name) == inputs(old, model.name), model.name
        assert new.value(marker(model.name)) == FORMAT == 3
    assert {"hs": 14, "hull_weight_max": 20_000, "deck_height_max": 60}.items() <= inputs(new.book, "rig").items()
    assert (new.value("report_project"), new.value("verdict")) == ("Ours", "not checked")
    assert "New sheets: All limits, Storms, Strength, Topside." in new.notes and "#REF!" not in new.notes
    assert set(new.book.parts) - set(old.parts) == {
        *("All limits", "Storms", "Strength", "Topside"),
        *(f"{x}.state" for x in ("amundsen", "gallala", "pareto")),
    }
    assert not set(old.parts) - set(new.book.parts)
    result = xlsemi.check(new.path, output=new.path)
    assert result.values == xlsemi.check(new.old).values
    assert SavedBook.open(new.path).value(new.book.area("verdict")) == result["verdict"]


def test_the_users_sheets_and_names_give_way_to_nothing(with_own_sheets):
    new, old = with_own_sheets, SavedBook.open(with_own_sheets.old)
    assert new.book.package.read(new.book.parts["Notes"]) == old.package.read(old.parts["Notes"])
    book = openpyxl.load_workbook(new.path)
    assert (book["Notes"]["A1"].font.name, book["Notes"]["A1"].comment.text) == ("Georgia", "Checked")
    assert book["Basis"][new.book.area("gamma").local()].fill.fgColor.rgb == "FFFFF6D5"
    assert book.sheetnames[0] == "Design" and new.book.area("verdict").sheet == "Design (xlsemi)"
    assert new.formula("Design!A7") == '"Hull!D8"&condition_own' and new.value("condition_own") == "mine"
    assert new.value("condition") == "typed" and "condition is now condition_own" in new.notes
    assert new.notes.count("_own") == 2
    assert (new.formula("roll_damping"), new.value("roll_damping")) == ("'Design'!$B$1", 0.06)
    assert inputs(new.book, "park") == inputs(SavedBook.open(FORMATS / "format-1.xlsx"), "park")


def test_invalid_entries_are_kept(with_own_sheets):
    values = [with_own_sheets.value(f"Gosain!pontoon_{name}") for name in ("length", "breadth")]
    assert values == ["eighty", "the date 2026-05-01"]


@pytest.mark.parametrize(
    ("cells", "basis", "said"),
    [
        (
            {"Motions!site": "Norwegian Sea", "hs": 14, "Riser!hs": 15, "site": "West Africa", "Park!hs": 9},
            {"Basis!site": "Norwegian Sea", "hs": None, "echo_hs": 16, "gamma": 3, "site": "West Africa", "Park!hs": 9},
            [
                "disagree about the sea: Motions has Hs 16 m, Tp 18 s",
                "Sizing has Hs 14 m, Tp 15 s; Riser has Hs 15 m, Tp 17.2 s",
                "Estimate has Hs 4 m, Tp 16 s (West Africa)",
                "Park has Hs 9 m, Tz 11.06 s",
                "takes the storm of Motions, the highest",
            ],
        ),
        (
            {"Motions!hs": 13, "tz": 10, "water_depth": 150, "Riser!hs": 18, "risers": 4},
            {"hs": 18, "tp": 17.2, "tz": None, "gamma": 2.4, "water_depth": 150, "risers": 4},
            ["takes the storm of Riser", "The count of risers, 4, is now on the Basis"],
        ),
        (
            {"hs": 14, "Motions!hs": Formula("Sizing!D46")},
            {"hs": 14, "echo_hs": 14, "echo_tp": 15},
            ["was the formula =Sizing!D46"],
        ),
        ({"hs": "high", "Motions!hs": 13}, {"hs": "high"}, ["Sizing has a sea that cannot be read"]),
    ],
)
def test_the_sea(tmp_path, cells, basis, said):
    new = upgraded(sample(tmp_path, cells))
    assert {name: new.value(name) for name in basis} == basis
    assert new.formula("hs") is None
    assert [words for words in said if words not in new.notes] == []
    assert ("disagree" in new.notes) == (cells.get("Motions!hs") != Formula("Sizing!D46"))


def test_an_input_that_read_a_result_is_named(tmp_path):
    path = sample(tmp_path)
    press("hull", path, path)
    kb = SavedBook.open(path).area("kb", "Hull")
    new = upgraded(sample(tmp_path, {"Gosain!topside_vcg": Formula(f"IF({kb}>0,9,1)")}, source=path))
    assert f"topside_vcg ({place(new.book, 'Gosain!topside_vcg')}) was 9 and is 1" in new.notes


def test_only_the_inserted_groups_are_renewed(tmp_path):
    book = openpyxl.load_workbook(FORMATS / "format-1.xlsx")
    for sheet in set(book.sheetnames) - {"Estimate", "amundsen.data"}:
        del book[sheet]
    for name in [name for name, each in book.defined_names.items() if "Estimate" not in each.attr_text]:
        del book.defined_names[name]
    book.create_sheet("Hull")["A1"] = "=Estimate!D7"
    book["Estimate"]["D7"] = 31000
    book.save(tmp_path / "old.xlsx")
    new = upgraded(tmp_path / "old.xlsx")
    assert list(new.book.parts) == ["Estimate", "amundsen.state", "amundsen.data", "Hull"]
    assert inputs(new.book, "amundsen")["topside_weight"] == 31000 and new.formula("Hull!A1") == "Estimate!D7"


def test_in_place_keeps_a_backup_and_happens_once(tmp_path):
    path = Path(shutil.copy(FORMATS / "format-1.xlsx", tmp_path / "rig.xlsx"))
    assert "kept as rig.old.xlsx" in upgrading.upgrade(path)[0]
    assert (tmp_path / "rig.old.xlsx").read_bytes() == (FORMATS / "format-1.xlsx").read_bytes()
    once = path.read_bytes()
    assert upgrading.upgrade(path) == (f"rig.xlsx has format {FORMAT} already. Nothing was written.", [])
    assert path.read_bytes() == once and len(list(tmp_path.iterdir())) == 2


def test_refusals_write_nothing(tmp_path):
    openpyxl.Workbook().save(tmp_path / "plain.xlsx")
    (tmp_path / "text.xlsx").write_text("no workbook")
    newer = sample(tmp_path, {"xlsemi_hull": 99})
    contents = parts(FORMATS / "format-1.xlsx")
    contents["xl/workbook.xml"] = contents["xl/workbook.xml"].replace(b'name="area_ratio_min"', b'name="mine"')
    write_parts(tmp_path / "unnamed.xlsx", contents)
    refusals = {
        (tmp_path / "unnamed.xlsx", None): "Stability has lost its defined name area_ratio_min",
        (tmp_path / "plain.xlsx", None): "has none of xlsemi's sheets",
        (tmp_path / "text.xlsx", None): "is corrupt",
        (newer, None): "has format 99",
        (FORMATS / "format-1.xlsm", tmp_path / "new.xlsx"): "must end in .xlsm",
    }
    for (path, output), words in refusals.items():
        with pytest.raises(InputError, match=words):
            upgrading.upgrade(path, output)
    assert len(list(tmp_path.iterdir())) == 4


@pytest.mark.parametrize(
    ("formula", "found"),
    [
        ("LOG10(A1)+1E5+'It''s'!$B$2:C3", [("", "A1"), ("It's", "$B$2:C3")]),
        ("\"Hull!A1\"&[1]Hull!A1&'[2]My hull'!A1&Hull!A:B", [("Hull", "A:B")]),
        ("Hull!A1:Hull!B2+Loads[[#All],[hs]]+[@tp]+Riser!hs", [("Hull", "A1:B2"), ("", "Loads"), ("Riser", "hs")]),
    ],
)
def test_references_are_told_from_the_rest(formula, found):
    seen = []
    assert replace_references(formula, lambda reference: seen.append(reference) or reference.text) == formula
    assert [(each.sheet, each.cells or each.name) for each in seen] == found
