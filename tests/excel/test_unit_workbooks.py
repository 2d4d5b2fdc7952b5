"""The workbook of each kind of unit: its first screen, and that its cells are the rig's inputs."""

import shutil

import openpyxl
import pytest

import xlsemi
from tests.models.test_units import FLOATING, KINDS, origins
from tests.support.office import ROOT
from tests.support.workbooks import longest_formula, shown, type_into
from xlsemi.books.cells import Formula
from xlsemi.books.closed.saved import SavedBook
from xlsemi.briefs.source import open_source
from xlsemi.core.brief import Brief
from xlsemi.models.rig import MODEL

SCREEN = 525  # points: 700 pixels


@pytest.fixture(scope="module")
def unit_book(tmp_path_factory):
    folder = tmp_path_factory.mktemp("units")

    def copy_to(kind, path):
        original = folder / f"{kind}{path.suffix}"
        if not original.exists():
            xlsemi.new(original, unit_type=kind)
        return shutil.copy(original, path)

    return copy_to


def brief_of(path):
    return open_source(MODEL, path, []).brief


@pytest.mark.parametrize(
    ("kind", "first", "folded", "hidden_tab"),
    [
        ("drilling", {"hs", "tp", "topside_weight", "deck_load_survival"}, ("thrust", "pontoon_density"), "Riser"),
        ("production", {"hs", "tp", "topside_weight", "riser_pull"}, ("thrust", "braces"), "Sizing"),
        ("wind", {"hs", "tp", "thrust", "rotor_mass"}, ("topside_weight", "column_spacing"), "Air gap"),
    ],
)
def test_the_first_screen_has_the_study_and_the_rest_is_out_of_sight(
    unit_book, tmp_path, kind, first, folded, hidden_tab
):
    path = unit_book(kind, tmp_path / "rig.xlsx")
    book, saved = openpyxl.load_workbook(path), SavedBook.open(path)
    basis = book.active
    assert basis.title == "Basis" and book[hidden_tab].sheet_state == "hidden"
    heights = [basis.row_dimensions[row].height or 13.5 for row in range(1, 60)]
    rows = sum(sum(heights[:count]) <= SCREEN for count in range(1, 60))
    typed_on = {name: saved.area(name, "Basis") for name in MODEL.defaults}
    top = min(area.row for name, area in typed_on.items() if name == "tz")
    on_screen = {name for name, area in typed_on.items() if area.sheet == "Basis" and area.row < top - 2}
    assert first <= on_screen and 11 <= len(on_screen) <= 14
    assert max(typed_on[name].row for name in on_screen) <= rows
    assert shown(path, "verdict") == [saved.value(saved.area("hs").at(2 - saved.area("hs").row, -1))] == ["not checked"]
    for name in folded:
        area = saved.area(
            name, "Hull" if MODEL.quantities[name].home == "hull" and not MODEL.quantities[name].in_basis else "Basis"
        )
        assert book[area.sheet].row_dimensions[area.row].hidden, name

    brief = brief_of(path)
    assert brief.values == Brief.of_unit(MODEL, kind).values and brief.chosen == {"unit_type"} and not brief.notes
    assert longest_formula(path) < 8000


def test_a_cell_holds_what_is_typed_though_that_is_the_default(unit_book, tmp_path):
    path = unit_book("production", tmp_path / "rig.xlsx")
    typed = {"topside_weight": 7000, "deck_box_height": 8, "draft_transit": None, "hs": 9, "checks": "ballasting"}
    book = SavedBook.open(path)
    type_into(path, {book.area(name, "Basis"): value for name, value in typed.items()})
    result, expected = xlsemi.check(path, method="strip"), xlsemi.check(unit_type="production", method="strip", **typed)
    assert result.values == expected.values and origins(result) == origins(expected)


def test_a_unit_that_is_changed_on_the_first_screen_is_read_and_a_grey_cell_is_not(unit_book, tmp_path):
    path = unit_book("drilling", tmp_path / "rig.xlsx")
    book = SavedBook.open(path)
    type_into(path, {book.area("topside_weight").at(0, -1): "kip", "topside_weight": 30_000})
    assert brief_of(path).values["topside_weight"] == pytest.approx(13_607.77)
    type_into(path, {book.area("echo_hs", "Basis"): 17})
    with pytest.raises(xlsemi.InputError, match=r"Basis!\w+ only shows hs, but has been typed over"):
        brief_of(path)


@pytest.mark.job
def test_another_kind_replaces_what_was_not_typed_and_the_cells_follow(plain_rig):
    type_into(plain_rig, {"topside_weight": 15_000, "unit_type": "production", "checks": "ballasting"})
    book = SavedBook.open(plain_rig)
    type_into(plain_rig, {book.area("deck_load_vcg"): Formula("3+3")})
    result = xlsemi.check(plain_rig, method="strip", output=plain_rig)
    expected = xlsemi.check(unit_type="production", topside_weight=15_000, deck_load_vcg=6, **FLOATING)
    assert result.values == expected.values and any("unit type is now" in text for text in result.warnings)
    assert shown(plain_rig, "Hull!layout", "draft_survival", "topside_weight", "rig_stamp") == [
        "ring",
        27,
        15_000,
        "Up to date",
    ]
    assert xlsemi.check(plain_rig).values == expected.values

    back = xlsemi.check(plain_rig, unit_type="thesis", output=plain_rig)
    assert back.values == xlsemi.check(topside_weight=15_000, **FLOATING).values == xlsemi.check(plain_rig).values


def test_an_old_workbook_must_be_upgraded_to_hold_a_kind(tmp_path):
    old = shutil.copy(ROOT / "tests/formats/format-2.xlsx", tmp_path / "old.xlsx")
    with pytest.raises(xlsemi.InputError, match=r"cannot hold a unit_type\. Run xlsemi upgrade"):
        xlsemi.check(old, unit_type="drilling", **FLOATING, output=tmp_path / "new.xlsx")


def test_sizings_reset_leaves_a_kinds_inputs_alone(unit_book, cli, tmp_path):
    refused = cli("press", "reset", unit_book("wind", tmp_path / "rig.xlsx"))
    assert refused.status == 2 and "this wind unit" in refused.err


def test_the_command_names_the_kinds(cli, tmp_path):
    refused = cli("new", tmp_path / "rig.xlsx", "--unit-type", "spar")
    assert refused.status == 2 and "drilling, production, wind" in refused.err and not (tmp_path / "rig.xlsx").exists()


@pytest.mark.parametrize(
    "kind", [kind if kind == "production" else pytest.param(kind, marks=pytest.mark.slow) for kind in KINDS]
)
def test_the_buttons_of_the_first_screen(office, unit_book, tmp_path, kind):
    settings = {"checks": "intact", "hs": 9.5, "thrust" if kind == "wind" else "topside_weight": 3000}
    office.open(unit_book(kind, tmp_path / "rig.xlsm"))
    office.set(settings | {"Basis!method": "strip"})
    before = office.get("Hull!column_breadth")
    assert office.press("Basis", "Check") == []
    assert office.get("Basis!A3") == office.get("rig_message") and office.get("rig_stamp") == "Up to date"

    assert office.press("Basis", "Design") == []
    expected = xlsemi.design(unit_type=kind, method="strip", **settings)
    assert office.get("Basis!C2") == expected["verdict"] == "incomplete"
    assert office.get("Basis!I6") == pytest.approx(expected["hull_weight"], rel=1e-6)
    assert office.get("Hull!column_breadth") == pytest.approx(expected["column_breadth"])
    office.set({"hs": 10})
    assert office.get("Basis!C2") == "out of date"
    assert office.press("Basis", "Undo") == [] and office.get("Hull!column_breadth") == before
