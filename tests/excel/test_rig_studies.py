"""Prices, Margins and Sensitivity, on the rig."""

import pytest

import xlsemi
from tests.support.rigs import QUICK
from tests.support.workbooks import shown, type_into
from xlsemi.books.closed.saved import SavedBook

pytestmark = pytest.mark.job


def block(path, name):
    book = SavedBook.open(path)
    return [row for row in book.read(book.area(name)) if row[0] is not None]


def test_a_command_says_that_it_has_passed_over_the_kind_of_unit(plain_rig, tmp_path):
    xlsemi.new(drilling := tmp_path / "drilling.xlsx", unit_type="drilling")
    assert "not of the drilling unit" in xlsemi.sweep(drilling, vary={"topside_weight": "7000"}, hold=True).message
    assert "--model" not in xlsemi.evaluate(plain_rig).message


def test_they_serve_the_hull_that_design_found(plain_rig, cli):
    def press(button, *settings):
        run = cli("press", button, plain_rig, *(f"--set={x}" for x in settings), "--output", plain_rig)
        assert run.status == 0, run.err
        return run.out

    designed = xlsemi.design(plain_rig, **QUICK, topside_weight=7400, starts=1, output=plain_rig)
    assert shown(plain_rig, "prices_model", "margins_model", "prices_stamp") == ["rig", "rig", "Up to date"]
    price = next(row for row in designed.rows["prices"] if row["name"] == "topside_weight")
    assert (
        next(row[4] for row in block(plain_rig, "prices_table") if row[1] == "topside_weight") == price["per_unit_up"]
    )

    press("margins")
    margins = xlsemi.margins(plain_rig, model="rig")
    assert [row[4] for row in block(plain_rig, "margins_growth")] == [
        row["greatest"] for row in margins.rows["margins"]
    ]
    assert "now on the Hull sheet" in press("adopt")
    assert xlsemi.check(plain_rig, topside_weight=7700, topside_vcg=10.6)["verdict"] == "incomplete"
    assert xlsemi.evaluate(plain_rig)["pontoon_length"] == 87  # Sizing keeps its own hull
    press("undo_design")
    assert xlsemi.check(plain_rig)["hull_weight"] == designed["hull_weight"]

    type_into(plain_rig, {"sweep_model": "rig", "sweep_mode": "hold", "sweep_vary_values": "7300, 7400, 9000"})
    type_into(plain_rig, {"sweep_output_2": "verdict"})  # a word, which no chart can show
    assert "2 with an incomplete verdict" in press("sweep")
    assert [row[1] for row in block(plain_rig, "sweep_table")[1:]] == ["incomplete", "incomplete", "broken"]

    press("prices", "prices_model=gallala")
    price = next(row for row in xlsemi.optimize(plain_rig).rows["prices"] if row["name"] == "topside_weight")
    shown_price = next(row[4] for row in block(plain_rig, "prices_table") if row[1] == "topside_weight")
    assert shown_price == pytest.approx(price["per_unit_up"])


def test_a_hull_from_a_front_of_the_rig_is_still_the_rig(plain_rig, cli):
    vents = [{"name": f"Vent {x} {y}", "x": x, "y": y, "z": 38} for x in (-36, 36) for y in (-36, 36)]
    objectives = {"minimize": "hull_weight", "maximize": "area_ratio_worst_survival"}
    front = xlsemi.pareto(plain_rig, model="rig", **objectives, **QUICK, openings=vents, output=plain_rig).rows["front"]
    for row in (front[-1], front[0]):
        type_into(plain_rig, {"pareto_design": row["design"]})
        assert cli("press", "send_front", plain_rig, "--output", plain_rig).status == 0
        assert "The verdict is incomplete" in cli("report", plain_rig, "--set=weight_margin=0").out
        checked = xlsemi.check(plain_rig)
        assert checked["verdict"] == "incomplete"
        for name in objectives.values():
            assert checked[name] == pytest.approx(row[name], rel=1e-3)
