"""Whole jobs across sheets in which a fact could be lost, in new workbooks and in those of format 1."""

import shutil

import openpyxl
import pytest

import xlsemi
from tests.support.office import ROOT
from tests.support.rigs import DRILLING, QUICK
from tests.support.workbooks import edit, stored
from xlsemi.books.closed.saved import SavedBook

COARSE = {"mesh": "coarse"}


@pytest.fixture(params=["new", "format 1"])
def book(request, plain_rig):
    if request.param == "format 1":
        shutil.copy(ROOT / "tests/formats/format-1.xlsx", plain_rig)
        xlsemi.optimize(plain_rig, topside_weight=7000, output=plain_rig)
    return plain_rig


@pytest.fixture
def press(cli):
    def run(button, path, **settings):
        run = cli("press", button, path, *(f"--set={name}={x}" for name, x in settings.items()), "--output", path)
        assert run.status == 0, run.err
        return run.out

    return run


def test_the_storm_of_an_estimate_goes_with_its_hull(book, press):
    assert "Hs 16 m" in press("send_estimate", book, topside_weight=25_000, site="Norwegian Sea")
    result = xlsemi.evaluate(book, model="airgap", deck_box_height=8, **COARSE)
    assert (result["governing_hs"], result.message[:6]) == (16, "Broken")
    assert "keep their higher storm" in press("send_estimate", book, site="West Africa")


def test_so_do_those_of_sizing_and_park(book, press):
    assert "Amundsen's" in press("send_park", book)
    assert xlsemi.evaluate(book, model="airgap", method="strip")["governing_hs"] == 14.69
    press("send_sizing", book, hs=17, tp=18)
    result = xlsemi.evaluate(book, model="airgap", method="strip")
    assert (result["governing_hs"], result["governing_tp"]) == (17, 18)
    assert (
        result["air_gap_required_park"] < 0.9 * result["air_gap_required_amundsen"] == 0.9 * result["air_gap_required"]
    )


@pytest.mark.slow
def test_a_shortfall_never_agrees_and_the_worst_point_governs(plain_rig, press):
    xlsemi.optimize(ROOT / DRILLING, output=plain_rig)
    press("motions", plain_rig, scan="yes", water_depth=5000, **COARSE)
    edit(plain_rig, verify_mesh="coarse")
    assert "agree." in press("resize", plain_rig)
    press("send_sizing", plain_rig)
    own, grid = (xlsemi.evaluate(plain_rig, model="airgap", point_set=x) for x in ("amundsen", "grid"))
    assert own["air_gap_required"] > 21 and grid["air_gap_margin"] == own["air_gap_margin_worst"] >= 0
    assert grid["air_gap_required"] >= own["air_gap_required"]


@pytest.mark.job
def test_vents_go_down_with_the_deck_and_nothing_is_erased_in_silence(book, press):
    vents = ";".join(f"v,{x * 41.55},{y * 41.94},44.3" for x in (-1, 1) for y in (-1, 1))
    press("stability", book, openings=vents, deck_box_height=8, corner_radius=1, gyradius_roll=30)
    xlsemi.optimize(book, air_gap_min_survival=15, air_gap_min_operational=10, output=book)
    said = press("send_sizing", book)
    assert "corner_radius, gyradius_roll did not carry over" in said and "openings have moved" in said
    assert [row["z"] for row in xlsemi.evaluate(book, model="stability")["openings"]] == pytest.approx([40.3] * 4)
    press("undo_send", book)
    back = xlsemi.evaluate(book, model="stability")
    assert (back["openings"][3]["x"], back["openings"][3]["z"], back["corner_radius"]) == pytest.approx(
        (41.55, 44.3, 1)
    )


def test_no_verdict_on_a_mix(book, press, cli):
    xlsemi.optimize(
        book, gm_t_min_survival=9, gm_t_max_survival=20, gm_l_max_survival=20, gm_t_max_operational=20, output=book
    )
    press("send_sizing", book)
    assert "No verdict" not in cli("report", book).out
    xlsemi.optimize(book, gm_t_min_survival=3, output=book)
    text = cli("report", book).out
    assert "No verdict" in text and "Every limit that was checked" not in text


@pytest.mark.job
def test_each_condition_is_sent_with_its_wind(book, press):
    xlsemi.evaluate(book, send_condition="operational", output=book)
    press("send_sizing", book)
    assert [xlsemi.evaluate(book, model="stability")[name] for name in ("draft", "wind_speed")] == [22, 36]
    press("send_sizing", book, send_condition="survival")
    assert xlsemi.evaluate(book, model="stability")["wind_speed"] == 51.5
    press("stability", book, wind_speed=60)
    assert "stays as typed" in press("send_sizing", book)


def test_a_failure_is_in_words_and_never_green(book, press):
    assert "Broken. Area ratio 0.32; at least 1.3 is needed." in press("stability", book)


def test_a_stamp_is_not_green(plain_rig):
    rules = [
        rule for each in openpyxl.load_workbook(plain_rig)["Stability"].conditional_formatting for rule in each.rules
    ]
    colours = {rule.formula[0]: rule.dxf.font.color.rgb for rule in rules}
    assert not any("Up to date" in formula for formula in colours) and colours['LEFT(B2,6)="Broken"'] == "FFA61B1B"


@pytest.mark.job
def test_each_fact_is_typed_once(plain_rig, press):
    edit(plain_rig, topside_weight=8000, basis_site="Norwegian Sea")
    sized, checked = xlsemi.evaluate(plain_rig), xlsemi.check(plain_rig, **QUICK)
    assert (sized["topside_weight"], sized["hs"], sized["tp"]) == (8000, 16, 18)
    assert checked.values == xlsemi.check(QUICK, topside_weight=8000, site="Norwegian Sea").values
    assert xlsemi.evaluate(plain_rig, model="riser", method="strip", seeds=1, duration=200)["hs"] == 16
    for name in ("echo_hs", "echo_topside_weight"):
        copy = shutil.copy(plain_rig, plain_rig.with_name("copy.xlsx"))
        edit(copy, **{name: 9})
        with pytest.raises(xlsemi.InputError, match="has been typed over"):
            xlsemi.check(copy, **QUICK)


@pytest.mark.job
def test_the_detail_sheets_show_the_chosen_condition(plain_rig, press, cli):
    designed = xlsemi.design(plain_rig, **QUICK, deck_load_operational=4500, starts=1, output=plain_rig)
    assert stored(plain_rig, "verdict", "condition", "hull_origin_stamp") == ["incomplete", "survival", "Up to date"]
    assert xlsemi.check(plain_rig).values == designed.values
    assert xlsemi.evaluate(plain_rig)["column_length"] == 9.1053  # Sizing keeps its own hull
    for condition in ("survival", "operational"):
        press("stability", plain_rig, condition=condition)
        assert stored(plain_rig, "area_ratio_worst") == pytest.approx([designed[f"area_ratio_worst_{condition}"]])
    assert xlsemi.evaluate(plain_rig, model="airgap", method="strip", site="West Africa")["hs"] == pytest.approx(4 / 3)
    assert "Set condition=typed" in cli("stability", plain_rig, "--set", "kg=20", "--output", plain_rig).err
    assert "no condition" in cli("stability", plain_rig, "--set", "condition=towing").err
    assert "incomplete" in cli("report", plain_rig).out and "Sizing of a twin" not in cli("report", plain_rig).out

    xlsemi.evaluate(plain_rig, topside_weight=7100, output=plain_rig)
    assert stored(plain_rig, "verdict", "stability_stamp") == ["out of date", "Out of date"]
    saved = SavedBook.open(plain_rig)
    assert len(saved.formula(saved.area("stability_stamp")).text) < 7500  # Excel takes 8,192


@pytest.mark.parametrize(
    ("cells", "words"),
    [
        ({"N8": "lift", "P8": 3000}, "draft (Basis!O8) is empty"),
        ({"N8": "Survival", "O8": 18, "P8": 3000}, 'name (Basis!N8) is "Survival"'),
    ],
)
def test_a_bad_condition_is_named_by_its_cell(plain_rig, cli, cells, words):
    book = openpyxl.load_workbook(plain_rig)
    for address, value in cells.items():
        book["Basis"][address] = value
    book.save(plain_rig)
    assert words in cli("check", plain_rig).err


@pytest.mark.job
def test_an_interrupted_design_changes_nothing(plain_rig, cli, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr("xlsemi.studies.design.search.Search.confirmed", interrupt)
    before = plain_rig.read_bytes()
    assert cli("design", plain_rig, "--set", "checks=intact", "--starts", 1, "--output", plain_rig).status == 130
    assert plain_rig.read_bytes() == before


@pytest.mark.job
def test_the_detail_sheets_follow_the_verdict(plain_rig, cli):
    settings = ("mesh=coarse", "water_depth=400", "line_count=8", "column_length=12", "column_breadth=12")
    result = cli("check", plain_rig, *(f"--set={x}" for x in settings), "--output", plain_rig, "--json").json
    storm = next(row for row in result["tables"]["loadings"] if row["condition"] == "survival")
    stamps = [f"{name}_stamp" for name in ("hull", "stability", "damage", "motions", "mooring", "riser", "report")]
    assert list(stored(plain_rig, *stamps)) == ["Up to date"] * 5 + [None, "Out of date"]
    assert stored(plain_rig, "area_ratio_worst") == pytest.approx([storm["area_ratio_worst"]])
    assert "The verdict has no such check" in stored(plain_rig, "riser_message")[0]


@pytest.mark.job
def test_check_keeps_what_drives_the_weight_until_an_input_changes(plain_rig, cli):
    def first_driver():
        book = SavedBook.open(plain_rig)
        return book.read(book.area("rig_drivers"))[0][2]

    cli("design", plain_rig, "--set=checks=intact", "--set=method=strip", "--starts=1", "--output", plain_rig)
    cli("check", plain_rig, "--output", plain_rig)
    assert first_driver() == pytest.approx(8093.24, abs=0.01)
    cli("check", plain_rig, "--set=topside_vcg=11", "--output", plain_rig)
    assert first_driver() is None
