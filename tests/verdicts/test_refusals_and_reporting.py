"""Inputs that cannot be built, and verdicts that must be reported as they are."""

import math
import re

import pytest

import xlsemi
from tests.models.test_rig import STOUT
from tests.support.office import ROOT
from tests.support.rigs import statuses
from tests.verdicts.hulls import BY_STRIPS, FLOATER, worst
from xlsemi.books.cells import Formula
from xlsemi.books.closed.saved import SavedBook
from xlsemi.core.brief import Brief
from xlsemi.core.checks import Finding, Part, verdict_in_words, verdict_of
from xlsemi.excel.stored_values import refresh
from xlsemi.models import load_model
from xlsemi.models.stability.quantities import GM
from xlsemi.studies.design.inspection import inspect
from xlsemi.studies.design.watch import Watch

LINES = FLOATER["lines"]
INWARD = "1,-56.5,0,6,360,735;2,28.25,48.93,6,240,735;3,28.25,-48.93,6,120,735"
CANADA = BY_STRIPS | {"limit_set": "canada", "checks": "damage"}


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"lines": LINES.replace(",6,", ",-14,")}, "14 m under the keel; fairlead_z is from the keel"),
        ({"lines": "1,56.5,0,6,0,735;2,-28.25,48.93,6,120,735;3,-28.25,-48.93,6,240,735"}, "42.9 m from the hull"),
        ({"lines": LINES.replace(",6,", ",60,")}, "26.0 m from the hull"),
        ({"lines": INWARD}, "leads inward and crosses under the hull"),
        ({"lines": "1,-4,0,0,0,735;2,2,3.46,0,240,735;3,2,-3.46,0,120,735"}, "negative stiffness in yaw"),
        ({"lines": "", "line_count": 18, "line_fan": 45}, "line_fan is too wide"),
        ({"segments": "800,5,2800000,,chain,0.308"}, "308 mm chain has 3.2 times the typed wet_weight"),
        ({"segments": "800,,2800000,,chain,0.308"}, "2.9 times the typed stiffness"),
        ({"segments": "800,5,2800000,,chain,0.1"}, "0.34 times the typed wet_weight"),
    ],
)
def test_lines_that_cannot_be_built(inputs, words):
    with pytest.raises(xlsemi.InputError, match=words):
        xlsemi.evaluate(FLOATER | inputs, model="mooring")


def test_lines_may_be_tried_alone_on_the_default_hull():
    alone = {name: FLOATER[name] for name in ("weather", "method", "lines", "segments", "water_depth", "draft")}
    result = xlsemi.evaluate(alone, model="mooring")
    assert result["pretension"] == pytest.approx(1780, abs=1) and "not on the default hull" in result.warnings[0]
    with pytest.raises(xlsemi.InputError, match="from the hull"):
        xlsemi.evaluate(alone, model="mooring", weather="yes")


def test_the_same_lines_as_they_were_meant():
    assert xlsemi.evaluate(FLOATER, model="mooring")["pretension"] == pytest.approx(1780, abs=1)  # MoorPy
    chain = xlsemi.evaluate(FLOATER, model="mooring", segments="800,5,2800000,,chain,0.171", force_x=11_700)
    assert chain["safety_factor"] == pytest.approx(1.88, rel=0.01)


def test_the_rig_refuses_them_too_and_design_keeps_the_hull_at_its_fairleads():
    lines = [
        [n, 40 * x, 42 * y, 8, math.degrees(math.atan2(y, x)), None, 1500]
        for n, (x, y) in enumerate([(1, 1), (-1, 1), (-1, -1), (1, -1)], 1)
    ]
    rig = BY_STRIPS | {"lines": lines, "checks": "intact"}
    with pytest.raises(xlsemi.InputError, match="from the hull"):
        xlsemi.check(rig, pontoon_spacing=55)
    result = xlsemi.design(rig, pontoon_spacing_min=50, pontoon_spacing_max=130, deck_box_height=0, starts=1)
    assert result["pontoon_spacing"] / 2 - result["pontoon_breadth"] / 2 < 42 + 5


def test_mooring_warns_of_the_example_windage():
    in_weather = FLOATER | {"weather": "yes", "headings": 0, "wind_speed": 45, "hs": 9, "tp": 14}
    example, own = (xlsemi.evaluate(in_weather | more, model="mooring") for more in ({}, {"windage": "Tower,8,8,130"}))
    assert [any("windage on deck is an example" in x for x in each.warnings) for each in (example, own)] == [
        True,
        False,
    ]


@pytest.mark.job
def test_a_report_follows_formulas_as_check_does(plain_rig, cli):
    xlsemi.check(plain_rig, output=plain_rig, **STOUT | BY_STRIPS | {"checks": "intact"})
    book = SavedBook.open(plain_rig)
    book.put(book.area("deck_load_transit"), Formula("topside_weight*3/14"))
    book.commit()
    refresh(book)
    book.save(plain_rig)
    ballast = worst(xlsemi.check(plain_rig, topside_weight=11_000), "ballast_min")
    assert ballast["value"] == pytest.approx(-678, abs=1)
    report = cli("report", plain_rig, "--set", "topside_weight=11000").out
    assert "The rig fails. Ballast -678" in report


def test_a_list_of_rigs_prints_a_row_a_case(cli, tmp_path):
    (cases := tmp_path / "cases.csv").write_text("name,A,B\ntopside_weight,7000,7500\nchecks,intact,intact\n")
    run = cli("check", cases, "--set", "method=strip")
    assert run.out.startswith("2 cases, 2 with a broken limit.")
    rows = {line.split()[0]: line for line in run.out.splitlines() if re.match(r"  [AB] ", line)}
    assert all(re.search(r"fails +8093\.\d+ .* area_ratio_min_survival", rows[name]) for name in "AB")
    assert "ballast_min_transit" in rows["B"]
    listed = cli("check", cases, "--set", "method=strip", "--json").json["tables"]["cases"]
    assert [(row["verdict"], "gm_min_survival" in row["broken"]) for row in listed] == [("fails", True)] * 2


def test_and_so_does_a_list_of_storms(cli, tmp_path):
    header = "Return period,Hs (m),Tp (s),Wind speed (m/s),Current speed (m/s)"
    (cases := tmp_path / "storms.csv").write_text(f"{header}\n1-year,7,11.5,28,0.6\n1000-year,17,16,62,2.2\n")
    out = cli("mooring", cases, "--set", "mesh=coarse", "--set", "deck_box_height=8", "--set", "kg=22").out
    assert out.startswith("2 cases, 1 with a broken limit.")
    assert re.search(r"\n  1-year .* limits met ", out) and re.search(
        r"\n  1000-year .* fails .*safety_factor_min", out
    )


def test_a_set_fills_in_only_what_is_not_set():
    def limit(**inputs):
        return worst(xlsemi.check(STOUT | CANADA | inputs), "inclination_max")["limit"]

    assert [limit(), limit(inclination_max=17), limit(limit_set="own")] == [15, 17, 17]
    rows = xlsemi.sweep(
        {"deck_box_height": 8, "kg": 24.8, "limit_set": "canada", "flood": "C1.4a + C1.5a + C1.4b + C1.5b"},
        model="damage",
        vary={"inclination_max": [16, 17, 18]},
    ).rows["sweep"]
    heel = rows[0]["inclination"]
    assert ["inclination_max" in row["broken"].split(", ") for row in rows] == [heel > x for x in (16, 17, 18)]
    assert 15 < heel < 17


def test_a_set_can_be_changed_and_holds_on_a_sheet_and_over_a_results_inputs(plain_rig):
    brief = Brief.default(load_model("rig")).with_inputs({"limit_set": "canada"})
    assert (brief.values["inclination_max"], brief.with_inputs({"limit_set": "own"}).values["inclination_max"]) == (
        15,
        17,
    )
    quick = BY_STRIPS | {"checks": "ballasting"}
    on_sheet = xlsemi.check(plain_rig, limit_set="canada", **quick)
    again = xlsemi.check(xlsemi.check(quick).inputs, limit_set="canada")
    assert on_sheet["inclination_max"] == again["inclination_max"] == 15
    own = xlsemi.check(plain_rig, limit_set="canada", inclination_max=17, output=plain_rig, **quick)
    assert own["inclination_max"] == xlsemi.check(plain_rig)["inclination_max"] == 17


@pytest.mark.job
def test_the_price_of_a_sets_limit_is_the_slope_of_the_weight():
    brief = CANADA | {"damage_range_min": 0, "damage_reserve_min": 0, "opening_height_min": 0}
    result = xlsemi.design(brief, starts=1)
    price = next(row for row in result.rows["prices"] if row["name"] == "inclination_with_wind_max")
    eased = xlsemi.design(brief, inclination_with_wind_max=15.2, starts=1)
    assert price["value"] == 15
    assert price["per_unit_up"] == pytest.approx((eased["objective"] - result["objective"]) / 0.2, rel=0.1)


@pytest.mark.parametrize("study", [xlsemi.check, xlsemi.design])
def test_a_transit_freeboard_over_the_pontoons_height_is_refused(study):
    with pytest.raises(xlsemi.InputError, match=r"transit_freeboard is 9; it must be .* no draft in transit"):
        study(transit_freeboard=9, pontoon_height_max=9)


@pytest.mark.parametrize(("value", "limit"), [(math.nan, 1.0), (None, 1.0), (2.0, math.nan)])
def test_a_figure_that_is_nan_or_missing_is_not_checked(value, limit):
    finding = Finding(Part("survival", "intact", None), GM, value, limit)
    assert (finding.status, verdict_of([finding]), finding.row()["margin"]) == ("not checked", "incomplete", None)
    words = verdict_in_words([finding], {})
    assert "Not checked: gm about the weakest axis (the figure could not be computed)" in words


def test_a_wind_that_is_never_balanced_still_breaks_its_limit():
    result = xlsemi.check(BY_STRIPS, checks="intact", deck_box_height=0, wind_speed_survival=150)
    assert statuses(result)["first_intercept_max", "survival"] == "broken"


def test_nor_does_a_search_count_a_missing_figure_as_met(monkeypatch):
    brief = Brief.default(load_model("rig")).with_inputs(STOUT | BY_STRIPS | {"checks": "intact"})
    watch = Watch(brief)
    watch.notice(inspect(brief, watch.focus()).findings)
    whole = watch.sketch({}, watch.watched)
    place = next(place for place, finding in enumerate(whole.findings) if finding.name == "gm_min")
    missing = Finding(whole.findings[place].part, GM, math.nan, 1.0)

    def least_margin():
        return min(watch.figures({}, watch.watched)[1].values())

    assert least_margin() > -0.003
    whole.findings[place] = missing
    monkeypatch.setattr(watch, "sketch", lambda *_: whole)
    assert least_margin() <= -1


def test_the_steps_of_designs_message_add_up():
    """Braces with a shape weigh less than his share for them, so the first step saves steel."""
    message = xlsemi.design(BY_STRIPS, checks="intact", braces="horizontal", starts=1).message
    ours, his, added, saved = re.match(
        r"Least weight: a hull of (\S+) t, against (\S+) t by Sizing\.(?: Added by: (.*?)\.)?(?: Saved by: (.*?)\.)? ",
        message,
    ).groups("")

    def tonnes(text):
        return sum(int(figure.replace(",", "")) for figure in re.findall(r"\d[\d,]*\d|\d", text))

    assert tonnes(saved) > 100 and tonnes(ours) == tonnes(his) + tonnes(added) - tonnes(saved)


def test_the_verdict_on_a_floater_is_plain_json(cli):
    run = cli("check", ROOT / "examples/wind-floater.csv", "--set=method=strip", "--set=checks=intact", "--json")
    assert {row["binding"] for row in run.json["tables"]["constraints"]} <= {True, False}
