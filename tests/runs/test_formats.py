"""The samples of format 2: the ready-made workbooks, after Design with the inputs below. They are never rebuilt."""

import pytest

import xlsemi
from tests.support.office import ROOT
from tests.support.workbooks import stored
from xlsemi.books.closed.saved import SavedBook
from xlsemi.briefs.cells import find_sheet, marker
from xlsemi.briefs.old_formats import had_input, home_of
from xlsemi.briefs.source import open_source
from xlsemi.models import all_models

TYPED = {"topside_weight": 8000, "site": "Norwegian Sea", "wind_speed_operational": 33, "pretension": 1500}
TYPED |= {"line_count": 8, "checks": "intact", "method": "strip"}


@pytest.fixture(params=["xlsx", "xlsm"])
def sample(request):
    return ROOT / f"tests/formats/format-2.{request.param}"


def test_every_sheet_is_read_and_the_hull_is_the_one_that_was_saved(sample):
    assert all(open_source(model, sample, ()).brief.values for model in all_models())
    result = xlsemi.check(sample)
    assert {name: result.inputs[name] for name in TYPED} == TYPED
    assert [result["verdict"], pytest.approx(result["hull_weight"])] == stored(sample, "verdict", "design_hull_weight")


@pytest.mark.job
def test_a_button_still_writes_into_it(sample, cli, tmp_path):
    copy = tmp_path / sample.name
    assert cli("press", "check", sample, "--set", "topside_weight=9000", "--output", copy).status == 0
    assert stored(copy, "verdict", "rig_stamp") == ["fails", "Up to date"]


@pytest.mark.parametrize("version", [1, 2])
def test_the_list_of_each_formats_inputs_is_that_of_its_sample(version):
    book = SavedBook.open(ROOT / f"tests/formats/format-{version}.xlsx")
    for model in (model for model in all_models() if book.has(marker(model.name))):
        sheet = find_sheet(book, model.name)
        own = [q for q in model.inputs if home_of(q, version) in ("", model.name) and book.has(q.name, sheet)]
        in_sample = {q.name for q in own if q.kind == "table" or book.area(q.name, sheet).sheet == sheet}
        assert {q.name for q in own if had_input(version, model.name, q.name)} == in_sample, model.name
