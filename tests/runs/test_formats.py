"""The samples of formats 2 and 3: workbooks after Design with the inputs below. They are never rebuilt."""

import pytest

import xlsemi
from tests.support.office import ROOT
from tests.support.workbooks import stored
from xlsemi.books.closed.saved import SavedBook
from xlsemi.briefs.cells import find_sheet, marker
from xlsemi.briefs.old_formats import had_input, home_of
from xlsemi.briefs.source import open_source
from xlsemi.models import all_models
from xlsemi.models.rig import MODEL

PLAIN = {"topside_weight": 8000, "site": "Norwegian Sea", "wind_speed_operational": 33, "pretension": 1500}
PLAIN |= {"line_count": 8, "checks": "intact", "method": "strip"}
DRILLING = {"unit_type": "drilling", "contour": "ekofisk", "water_depth": 250, "wind_speed_operational": 33}
DRILLING |= {"line_count": 8, "line_diameter": 0.12, "dimension_step": 0.1, "checks": "intact, strength"}
TYPED = {f"format-{version}.{ending}": PLAIN for version in (2, 3) for ending in ("xlsx", "xlsm")}
TYPED["format-3-drilling.xlsm"] = DRILLING
FORMATS = ROOT / "tests/formats"


@pytest.mark.parametrize("name", TYPED)
def test_every_sheet_is_read_and_the_hull_is_the_one_that_was_saved(name):
    sample = FORMATS / name
    assert all(open_source(model, sample, ()).brief.values for model in all_models())
    result = xlsemi.check(sample)
    assert {each: result.inputs[each] for each in TYPED[name]} == TYPED[name]
    assert [result["verdict"], pytest.approx(result["hull_weight"])] == stored(sample, "verdict", "design_hull_weight")


def test_the_tables_of_a_kinds_workbook_are_read():
    inputs = open_source(MODEL, FORMATS / "format-3-drilling.xlsm", ()).brief.values
    assert [(row["name"], row["draft"]) for row in inputs["conditions"]] == [("Heavy lift", 20)]
    assert len(inputs["topside_weights"]) == 13
    assert sum(row["mass"] for row in inputs["topside_weights"]) == 11_320


@pytest.mark.job
@pytest.mark.parametrize("name", TYPED)
def test_a_button_still_writes_into_it(name, cli, tmp_path):
    copy = tmp_path / name
    load = "topside_weight" if TYPED[name] is PLAIN else "deck_load_survival"  # the drilling topside is a list
    assert cli("press", "check", FORMATS / name, "--set", f"{load}=9000", "--output", copy).status == 0
    assert stored(copy, "verdict", "rig_stamp") == ["fails", "Up to date"]


@pytest.mark.parametrize("version", [1, 2])
def test_the_list_of_each_formats_inputs_is_that_of_its_sample(version):
    book = SavedBook.open(FORMATS / f"format-{version}.xlsx")
    for model in (model for model in all_models() if book.has(marker(model.name))):
        sheet = find_sheet(book, model.name)
        own = [q for q in model.inputs if home_of(q, version) in ("", model.name) and book.has(q.name, sheet)]
        in_sample = {q.name for q in own if q.kind == "table" or book.area(q.name, sheet).sheet == sheet}
        assert {q.name for q in own if had_input(version, model.name, q.name)} == in_sample, model.name
