"""Design's loop, and what it offers besides the lightest hull: steps, square columns, progress and warm starts."""

import io
import math
import sys

import pytest

import xlsemi
from tests.benchmarks.briefs import BANK
from tests.studies.test_design import confirm
from tests.support.rigs import DRILLING, NAMES, QUICK
from xlsemi.cli.progress import progress_bar
from xlsemi.core.brief import Brief
from xlsemi.models.rig import MODEL
from xlsemi.physics.panel.method import PanelJob
from xlsemi.studies.design import design, sketches
from xlsemi.studies.design.loop import Level, Trial, descend
from xlsemi.studies.design.on_coarse_panels import OnCoarsePanels
from xlsemi.studies.design.search import Search
from xlsemi.studies.design.starts import repaired, resumed

SMALL = {"checks": "ballasting", "method": "strip"}


class Parabola(Level):
    """The least x whose square is at least 2. The cheap model is a line, which may have the wrong slope."""

    reach, most_steps, tolerance, price_of_shortfall = 1.0, 80, 1e-7, 1.0

    def __init__(self, slope):
        self.slope, self.checked = slope, []

    def minimise(self, here):
        x, margin = here.design["x"], here.margins["square"]
        move = min(max((1e-9 - margin) / self.slope, -self.reach), self.reach)
        expected = margin + self.slope * move
        return Trial({"x": x + move}, x + move, {"square": expected}, expected >= 0)

    def check(self, hoped):
        x = hoped.design["x"]
        self.checked.append(Trial(hoped.design, x, {"square": x * x - 2}, x * x >= 2))
        return self.checked[-1]

    def correct(self, here, other):
        if other and other.cost != here.cost:
            self.slope = (other.margins["square"] - here.margins["square"]) / (other.cost - here.cost)

    def shortfall(self, trial):
        return max(-trial.margins["square"], 0.0)

    def distance(self, one, other):
        return abs(one.cost - other.cost)


@pytest.mark.parametrize("start", [0.3, 6.0])
@pytest.mark.parametrize("slope", [0.1, 30.0])
def test_the_loop_corrects_a_wrong_model_and_reports_only_what_was_checked(start, slope):
    level = Parabola(slope)
    passed = descend(level, Trial({"x": start}, start, {}, False)).passed
    assert passed.cost == pytest.approx(math.sqrt(2), abs=1e-5) and passed.cost**2 >= 2
    assert any(passed is each for each in level.checked)


def test_the_loop_does_not_check_again_a_hull_that_the_cheap_model_cannot_mend():
    level = Parabola(1.0)
    level.minimise = lambda here: Trial(here.design, here.cost, {"square": -0.5}, False)
    assert descend(level, Trial({"x": 1.0}, 1.0, {}, False)).passed is None
    assert len(level.checked) == 1


@pytest.fixture(scope="module")
def free():
    return xlsemi.design(SMALL, starts=1)


@pytest.mark.parametrize("step", [0.1, 0.625])
def test_dimensions_are_whole_steps_and_the_rounded_hull_passes(free, step):
    result = xlsemi.design(SMALL, dimension_step=step, starts=1)
    counts = [result[name] / step for name in NAMES]
    assert counts == pytest.approx([round(count) for count in counts], abs=1e-9)
    assert xlsemi.check(SMALL | {name: result[name] for name in NAMES})["verdict"] == "incomplete"
    assert free["hull_weight"] < result["hull_weight"] < (1 + step / 5) * free["hull_weight"]


@pytest.mark.parametrize("limit", ["air_gap_min_survival", "deck_height_min"])
def test_a_hull_in_whole_steps_may_rest_exactly_on_a_limit(limit):
    """Only the highest pontoons and columns that the bounds allow bring the deck to 38 m."""
    highest = {"pontoon_height_max": 9, "column_height_max": 29, "draft_survival": 17}
    least = {"air_gap_min_survival": 38 - 17, "deck_height_min": 38}[limit]
    result = xlsemi.design(SMALL | highest | {limit: least}, dimension_step=0.5, starts=1)
    assert (result.status, result["deck_height"], result["verdict"]) == ("optimal", 38, "incomplete")


def test_a_bound_binds_though_no_whole_step_lies_on_it():
    brief = SMALL | {"dimension_step": 1, "pontoon_length_min": 99.5}
    result = xlsemi.design(brief, starts=1)
    (row,) = (row for row in result.rows["bounds"] if row["name"] == "pontoon_length_min")
    assert result["pontoon_length"] > row["value"] == 99.5 and row["saving"] > 0
    assert xlsemi.design(brief, pontoon_length_min=87, starts=1)["hull_weight"] < result["hull_weight"]


def test_the_advice_on_a_rounded_dimension_is_a_whole_step():
    brief = SMALL | {"dimension_step": 0.5, "pontoon_height_max": 9, "air_gap_min_survival": 21.2}
    refused = xlsemi.design(brief, column_height_max=28, starts=1)
    needed = next(row["needed_alone"] for row in refused.rows["conflicts"] if row["name"] == "column_height_max")
    assert needed == 29.5  # the first step over 17 + 21.2 - 9
    assert xlsemi.design(brief, column_height_max=needed, starts=1).status == "optimal"


def test_square_columns(free):
    result = xlsemi.design(SMALL, square_columns="yes", dimension_step=0.25, starts=1)
    assert result["column_length"] == result["column_breadth"] != free["column_breadth"]
    assert result["verdict"] == "incomplete" and result["hull_weight"] >= free["hull_weight"]


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"dimension_step": 5, "pontoon_height_min": 8, "pontoon_height_max": 9}, "no multiple of dimension_step"),
        ({"square_columns": "yes", "column_length_min": 15, "column_breadth_max": 12}, "bounds .* overlap"),
    ],
)
def test_steps_and_squares_that_the_bounds_rule_out(inputs, words):
    with pytest.raises(xlsemi.InputError, match=words):
        xlsemi.design(SMALL | inputs)


@pytest.mark.job
def test_a_rounded_hull_passes_the_panel_method_too():
    result = xlsemi.design(mesh="coarse", checks="intact, air_gap", dimension_step=0.1, square_columns="yes", starts=1)
    assert [result[name] for name in NAMES] == [round(result[name], 1) for name in NAMES]
    assert result["column_length"] == result["column_breadth"]
    confirm(result, with_air_gap=True)


def test_progress_says_what_is_done_and_the_weight_so_far(free):
    told = []
    design(Brief.default(MODEL).with_inputs(SMALL), starts=1, progress=lambda *step: told.append(step))
    assert told[0][2] == "Sizing by the strip method" and [x[0] for x in told] == sorted(x[0] for x in told)
    assert any(text == f"Making the full check; {free['hull_weight']:,.0f} t of hull so far" for *_, text in told)


@pytest.mark.parametrize("is_terminal", [False, True])
def test_progress_shows_on_a_terminal_alone(monkeypatch, is_terminal):
    screen = io.StringIO()
    screen.isatty = lambda: is_terminal
    monkeypatch.setattr(sys, "stderr", screen)
    monkeypatch.setenv("TERM", "xterm")
    with progress_bar("Designing") as progress:
        progress(1, 5, "Making the full check")
    assert ("Making the full check" in screen.getvalue()) if is_terminal else not screen.getvalue()


@pytest.mark.job
def test_an_impossible_brief_needs_no_panel_run_and_weak_lines_get_a_diameter(monkeypatch):
    monkeypatch.setattr(PanelJob, "solve", lambda *_: pytest.fail("a panel run was started"))
    result = xlsemi.design(BANK["bounds_too_small"][1], starts=1)
    rows = {row["name"]: row for row in result.rows["conflicts"]}
    assert result.status == "infeasible" and rows["line_diameter"]["move"] > 0 and "safety_factor_min" not in rows
    assert '"Chain diameter" (line_diameter) from 0.084 to' in result.message


def test_the_move_that_is_advised_gives_a_design():
    brief = SMALL | {"topside_weight": 16_000, "pontoon_breadth_max": 13}
    refused = xlsemi.design(brief, starts=1)
    assert refused.status == "infeasible"
    moves = {row["name"]: row["needed"] for row in refused.rows["conflicts"] if row["move"]}
    assert moves and xlsemi.design(brief | moves).status == "optimal"


def test_a_designed_hull_is_the_only_start_after_the_topside_grows(free):
    heavier = SMALL | {"topside_weight": 7140}
    again, cold = xlsemi.design(heavier | {name: free[name] for name in NAMES}), xlsemi.design(heavier)
    assert [each.rows["search"][0]["starts"] for each in (again, cold)] == [1, 3]
    assert again["objective"] == pytest.approx(cold["objective"], rel=0.002)
    far_off = xlsemi.design(heavier | {name: 0.8 * free[name] for name in ("pontoon_breadth", "column_breadth")})
    assert far_off.rows["search"][0]["starts"] == 3


@pytest.fixture(scope="module")
def in_waves():
    return xlsemi.design(checks="intact, air_gap", method="strip", starts=1)


def test_a_design_is_kept_when_design_is_run_on_it_again(in_waves):
    again = xlsemi.design(in_waves.inputs)
    assert [again[name] for name in NAMES] == [in_waves[name] for name in NAMES]


def test_a_hull_that_passes_is_kept_if_the_search_from_it_ends_at_a_heavier_one(monkeypatch, in_waves):
    def astray(search, hoped, waves):
        stout = {name: 1.03 * hoped.design[name] for name in ("pontoon_length", "column_height", "column_length")}
        return search.confirmed(search.task.trial(hoped.design | stout), waves, 0.04)

    monkeypatch.setattr(Search, "by_own_mesh", astray)
    again = xlsemi.design(in_waves.inputs, topside_weight=6900)
    assert [again[name] for name in NAMES] == [in_waves[name] for name in NAMES]
    assert again["hull_weight"] == in_waves["hull_weight"] and again["verdict"] == "incomplete"


def test_a_design_is_not_kept_if_it_is_not_in_the_steps_now_asked_for(in_waves):
    again = xlsemi.design(in_waves.inputs, dimension_step=0.01)
    assert [again[name] for name in NAMES] == [round(again[name], 2) for name in NAMES]


@pytest.mark.parametrize("change", [{"topside_weight": 7140}, {"topside_weight": 6800}, {"pontoon_spacing_max": 91}])
def test_a_small_change_to_a_design_skips_the_coarse_mesh_and_ends_where_a_new_search_does(
    monkeypatch, in_waves, change
):
    afresh = xlsemi.design(in_waves.inputs | change, starts=1)
    monkeypatch.setattr(OnCoarsePanels, "check", lambda *_: pytest.fail("a hull was checked on the coarse mesh"))
    again = xlsemi.design(in_waves.inputs | change)
    assert again["objective"] == pytest.approx(afresh["objective"], rel=0.003)


def test_a_start_at_an_earlier_design_keeps_the_sizes_of_its_lines():
    lines = {"line_diameter": 0.1, "line_length": 1234.0, "pretension": 987.0}
    brief = Brief.default(MODEL).with_inputs({"line_count": 8, "size_lines": "yes"}).with_further_variables()
    assert {name: resumed(brief, {**brief.values, **lines})[name] for name in lines} == pytest.approx(lines)
    assert resumed(brief, brief.values) == pytest.approx(repaired(brief, brief.values))  # where none were sized


@pytest.mark.job
def test_a_search_that_is_lost_on_the_users_mesh_goes_back_to_the_hull_that_passed(monkeypatch):
    brief = {"checks": "intact, air gap", "mesh": "coarse"}
    usual = xlsemi.design(brief)
    monkeypatch.setattr(Search, "by_own_mesh", lambda *_: None)
    found = xlsemi.design(brief)
    assert found.status == "optimal"
    assert xlsemi.check(found.inputs)["verdict"] != "fails"
    assert found["objective"] == pytest.approx(usual["objective"], rel=0.02)


@pytest.mark.slow
def test_a_new_case_of_damage_late_in_the_search_does_not_end_in_no_design():
    found = xlsemi.design(DRILLING, seed=2)
    assert found.status == "optimal"
    assert xlsemi.check(found.inputs)["verdict"] == "passes"


@pytest.fixture(scope="module")
def short_pontoons():
    """A heavy drilling rig that passes. With pontoons a little longer, one hole floods more in transit."""
    hull = {"pontoon_length": 115, "pontoon_height": 10.4, "pontoon_breadth": 22, "pontoon_spacing": 70}
    hull |= {"column_length": 22, "column_breadth": 15.1, "column_height": 33.4, "column_spacing": 80}
    result = xlsemi.check(DRILLING, topside_weight=19_100, **hull)
    assert result["verdict"] == "passes"
    return result


@pytest.mark.job
@pytest.mark.parametrize("topside", [18_600, 19_000])
def test_design_keeps_clear_of_a_costly_case_of_damage(short_pontoons, topside):
    """At 19,000 t the longest move is the wrong one to hold back. At 18,600 t no one move brings the case."""
    found = xlsemi.design(DRILLING, topside_weight=topside)
    assert found.status == "optimal" and found["hull_weight"] < short_pontoons["hull_weight"]


@pytest.mark.slow
def test_a_local_optimum_beyond_a_costly_case_is_within_the_manuals_two_per_cent(short_pontoons):
    found = xlsemi.design(DRILLING, topside_weight=19_100)
    assert found.status == "optimal" and found["hull_weight"] < 1.02 * short_pontoons["hull_weight"]


@pytest.mark.slow
def test_the_advice_on_no_design_gives_up_no_more_topside_than_a_known_hull_must(short_pontoons):
    found = xlsemi.design(DRILLING, topside_weight=20_600)
    needed = {row["name"]: row["needed_alone"] for row in found.rows["conflicts"]}
    assert short_pontoons.inputs["topside_weight"] < needed["topside_weight"] < 20_600


@pytest.mark.slow
def test_a_brief_that_narrowly_lacks_air_gap_is_told_how_much_and_that_move_gives_a_design():
    needed = {row["name"]: row["needed_alone"] for row in xlsemi.design(hs=17).rows["conflicts"]}
    assert -0.5 < needed["air_gap_margin_min"] < 0
    assert xlsemi.design(hs=17, air_gap_margin_min=needed["air_gap_margin_min"])["verdict"] == "passes"


@pytest.mark.slow
@pytest.mark.parametrize("is_typed", [False, True])
def test_a_brief_that_few_hulls_pass_is_not_refused_for_the_coarse_meshs_error(is_typed):
    """Both spacings are at their bounds, and ballast, damage, air gap and mooring all bind."""
    typed = {"pontoon_length": 111.4, "pontoon_height": 10.85, "pontoon_breadth": 16.28, "pontoon_spacing": 85}
    typed |= {"column_length": 16.45, "column_breadth": 11.71, "column_height": 29.81, "column_spacing": 90}
    found = xlsemi.design(BANK["norwegian_sea"][1] | (typed if is_typed else {}), topside_weight=18_360)
    assert found.status == "optimal"
    assert xlsemi.check(found.inputs)["verdict"] == "passes"


@pytest.mark.job
def test_a_sweep_begins_from_the_unvaried_design_and_ends_where_design_does(monkeypatch):
    runs, inspect = [], sketches.inspect
    monkeypatch.setattr(sketches, "inspect", lambda brief, *more: runs.append(brief.values) or inspect(brief, *more))
    (row,) = xlsemi.sweep(QUICK, model="rig", vary={"topside_weight": [7140]}).rows["sweep"]
    first, second = (sum(values["topside_weight"] == weight for values in runs) for weight in (7000, 7140))
    assert 0 < second < first / 2
    assert row["objective"] == pytest.approx(xlsemi.design(QUICK, topside_weight=7140)["objective"], rel=0.002)


@pytest.mark.slow
def test_a_sweep_names_the_air_gap_where_the_deck_could_not_be_lower():
    brief = {"checks": "air_gap", "mesh": "coarse"}
    (row,) = xlsemi.sweep(brief, model="rig", vary={"topside_weight": [7200]}).rows["sweep"]
    hull = {name: row[name] for name in MODEL.design} | {"column_height": row["column_height"] - 0.5}
    lower = xlsemi.check(brief | hull, topside_weight=7200).rows["constraints"]
    assert {x["name"]: x["status"] for x in lower}["air_gap_in_waves_survival"] == "broken"
    assert "air_gap_in_waves_survival" in row["binding"].split(", ")
