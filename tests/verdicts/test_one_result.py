"""A detail model shows the verdict's own result, and a typed loading is judged by the same checks."""

from dataclasses import replace
from functools import cache

import pytest

from xlsemi.core.brief import Brief, RigCondition
from xlsemi.core.errors import InputError, Unstable
from xlsemi.core.scope import Context, Scope
from xlsemi.models import load_model
from xlsemi.models.rig.equations import why_not_checked
from xlsemi.report.figures import drawing_of
from xlsemi.studies.evaluate import evaluate

RIG = {"mesh": "coarse", "line_count": 8, "line_diameter": 0.11, "risers": 2, "seeds": 2, "duration": 600}
RIG |= {"hs": 11, "tp": 14.5, "topside_weight": 6500, "wind_speed_survival": 48, "current_speed": 0.8}
RIG |= {"riser_x": 4, "offset_peak_max": 40, "anchor_uplift_max": 50, "air_gap_margin_min": 0.5}
RIG |= {"own_points": "crane,12,-20", "pontoon_tanks": 4, "roll_damping": 0.06, "inclination_ballasted": 0.2}
SETTINGS = {"drafts": 16, "heel_axis": 20, "headings": (10.0, 70.0)}
HYDROSTATICS = {"floating_draft": "draft", "kg_used": "kg", **{x: x for x in ("displacement", "gm_t", "gm_l")}}
PERIODS = {f"{motion}_period": f"{motion}_period" for motion in ("heave", "roll", "pitch")}
IN_LOADINGS = {
    "stability": HYDROSTATICS | {"area_ratio_worst": "area_ratio_worst"},
    "damage": {},
    "motions": PERIODS | {f"{motion}_mpm": f"{motion}_mpm" for motion in ("heave", "roll", "pitch")},
    "airgap": {"air_gap_required": "air_gap_required", "air_gap_still": "air_gap"},
    "mooring": PERIODS | {"offset_peak": "offset_peak", "safety_factor": "safety_factor"},
    "riser": {"stroke_judged": "stroke"},
}
"""The outputs of each model that the table loadings has too, with their columns."""
CONDITIONS = ("survival", "operational")


def rig_with(**changes):
    return Brief.default(load_model("rig")).with_inputs(RIG | changes)


def typed(rig, name, condition, **inputs):
    """The brief that a workbook gives: the cells that it shares with the rig, and what follows from the condition."""
    model = load_model(name)
    derived = rig.model.checking.detail(Scope(dict(rig.values), Context(rig.origins)), condition)
    shared = {key: value for key, value in {**rig.values, **derived}.items() if key in model.defaults}
    return Brief.default(model).with_values(shared | model.detail.method).with_inputs(inputs)


def view(rig, name, condition, **inputs):
    settings = {key: value for key, value in SETTINGS.items() if key in load_model(name).detail.settings}
    return replace(typed(rig, name, condition, **settings | inputs), view=RigCondition(rig, condition))


@cache
def verdict():
    return evaluate(rig_with())


@cache
def shown(name, condition):
    verdict()  # which makes the panel runs
    return evaluate(view(rig_with(), name, condition), may_run_long=False)


def loading_row(result, condition):
    return next(row for row in result.rows["loadings"] if row["condition"] == condition)


def check_rows(result, name, condition):
    check = load_model(name).detail.check
    rows = (row for row in result.rows["checks"] if row["condition"] == condition)
    return {x["name"]: x for x in rows if x["check"] == check or (name, x["name"]) == ("motions", "heave_period_min")}


def assert_same_constraints(detail, result, condition):
    expected, rows = check_rows(result, detail.model, condition), detail.rows["constraints"]
    if detail.model == "airgap":
        (gap,) = expected.values()
        assert [row["status"].replace("binding", "met") for row in rows] == [gap["status"]] * 2
        assert [row["margin"] for row in rows] == pytest.approx([gap["margin"]] * 2, abs=1e-12)
        return
    assert {row["name"] for row in rows} == set(expected)
    for row in rows:
        row = row | {"status": row["status"].replace("binding", "met")}
        for key in ("value", "limit", "margin", "unit", "status"):
            assert row[key] == expected[row["name"]][key], (row["name"], key)


@pytest.mark.parametrize("condition", CONDITIONS)
@pytest.mark.parametrize("name", IN_LOADINGS)
def test_a_view_has_exactly_the_verdicts_figures_and_statuses(name, condition):
    detail, row = shown(name, condition), loading_row(verdict(), condition)
    assert {key: detail[key] for key in IN_LOADINGS[name]} == {key: row[x] for key, x in IN_LOADINGS[name].items()}
    assert_same_constraints(detail, verdict(), condition)
    expected = check_rows(verdict(), name, condition)
    for limit in load_model(name).limits:
        if limit.name in expected and limit.value not in IN_LOADINGS[name]:
            assert detail[limit.value] == expected[limit.name]["value"]


@pytest.mark.parametrize("condition", CONDITIONS)
def test_the_verdicts_kg_is_the_lesser_of_the_intact_and_the_damaged(condition):
    allowed = [shown(name, condition)["kg_max"] for name in ("stability", "damage")]
    assert min(allowed) == loading_row(verdict(), condition)["kg_max"]


@pytest.mark.parametrize("condition", CONDITIONS)
@pytest.mark.job
def test_the_tables_of_a_view_reach_its_worst_figures(condition):
    stability, damage, motions, gap, mooring, riser = (shown(name, condition) for name in IN_LOADINGS)

    def column(result, table, key):
        return [row[key] for row in result.rows[table] if row[key] is not None]

    assert min(column(stability, "axes", "area_ratio")) == pytest.approx(stability["area_ratio_worst"], rel=0.02)
    for key, worst in (("inclination_with_wind", max), ("opening_height", min), ("damage_range", min)):
        assert worst(column(damage, "floodings", key)) == pytest.approx(damage[key], rel=5e-4)
    assert all("floating free" in " ".join(result.warnings) for result in (stability, damage))
    assert max(column(motions, "statistics", "pitch_mpm")) == pytest.approx(motions["pitch_mpm"], rel=5e-4)
    assert set(column(motions, "rao", "heading")) == {10, 70}
    assert gap.rows["points"][0]["required"] == pytest.approx(gap["air_gap_required"], rel=1e-6)
    assert 0.8 < max(column(gap, "map", "required")) / gap["air_gap_required"] < 1 + 1e-6
    factors = sorted(column(mooring, "tensions", "safety_factor"))
    assert factors[:4] == pytest.approx([mooring["safety_factor"]] * 4, rel=1e-4)  # a line at each corner
    assert riser["set_down"] > 0 and f"offset of {mooring['offset_peak']:.1f} m" in " ".join(riser.warnings)


def test_the_drawing_is_of_the_case_in_the_tables():
    brief = view(rig_with(), "damage", "survival")
    alone = typed(rig_with(), "damage", "survival")
    is_free = "for the rig floating free" in " ".join(shown("damage", "survival").warnings)
    assert (drawing_of(brief).outlines != drawing_of(alone).outlines) == is_free
    assert drawing_of(view(rig_with(), "mooring", "survival")).outlines


def test_points_and_operability_are_for_all_round_though_the_check_uses_mirrors():
    inputs = {"motion_points": "crane,-30,-25,40", "scatter": [{"hs": 4, "tp": 9, "share": 1}]}
    rig = rig_with(method="strip")
    found = evaluate(view(rig, "motions", "survival", **inputs), tables=())
    all_round = evaluate(typed(rig, "motions", "survival", headings="0:350:10", **inputs), tables=())
    for key in ("vertical_motion", "horizontal_acceleration", "operability"):
        assert found[key] == pytest.approx(all_round[key], rel=0.005)


@pytest.mark.parametrize("name", ["motions", "airgap", "mooring", "riser"])
def test_what_the_strip_method_cannot_show_is_not_checked_on_the_detail_either(name):
    rig = rig_with(method="strip", checks="motions, air_gap, mooring, riser", water_depth=70, line_length=1200)
    result = evaluate(rig, tables=("checks",))
    detail = evaluate(view(rig, name, "operational", method="panel"), may_run_long=False)
    assert_same_constraints(detail, result, "operational")
    assert "Not checked" in detail.message and detail.inputs["method"] == "strip"


def test_an_extra_limit_is_not_met_on_figures_that_are_in_doubt():
    rig = rig_with(method="strip", water_depth=70, line_length=1200)
    result = evaluate(view(rig, "motions", "survival", heave_mpm_max=99), tables=())
    assert result.rows["constraints"][-1]["status"] == "not checked"


def test_a_check_that_is_left_out_is_still_shown_and_says_so():
    verdict()
    detail = evaluate(view(rig_with(checks="intact"), "airgap", "survival"), tables=(), may_run_long=False)
    assert detail["air_gap_required"] == shown("airgap", "survival")["air_gap_required"]
    assert "leaves this check out" in " ".join(detail.warnings)


def test_an_unstable_rig_is_refused_in_waves_and_broken_in_stability():
    rig = rig_with(topside_vcg=45, method="strip", checks="intact")
    for name in ("motions", "airgap", "mooring", "riser"):
        with pytest.raises(Unstable):
            evaluate(view(rig, name, "survival"))
    assert_same_constraints(evaluate(view(rig, "stability", "survival")), evaluate(rig), "survival")


def test_a_check_that_does_not_apply_says_why():
    def why(rig, condition, check):
        return why_not_checked(Scope(dict(rig.values)), condition, check)

    assert why(rig_with(), "transit", "mooring") == "the check mooring does not apply in transit"
    assert why(rig_with(line_count=0), "survival", "mooring") == "the rig has no lines"
    assert why(rig_with(checks="intact"), "survival", "riser") == ""
    with pytest.raises(InputError, match="does not apply in transit"):
        evaluate(view(rig_with(), "riser", "transit"))


def test_a_change_of_any_value_drops_the_view():
    brief = view(rig_with(), "stability", "survival")
    assert brief.with_entries([], notes=["A note."]).view and brief.with_values({"kg": brief.values["kg"]}).view
    assert not brief.with_values({"kg": 10.0}).view and not brief.with_inputs({"gm_min": 2}).view
    assert brief.run({"kg": 10.0})["kg_used"] == 10


@pytest.mark.parametrize("name", ["stability", "damage"])
def test_a_typed_loading_with_a_conditions_figures_gives_that_checks_findings(name):
    """In transit nothing pulls, so the rig is not also judged floating free."""
    detail = evaluate(typed(rig_with(), name, "transit"), tables=())
    values = {row["name"]: row["value"] for row in detail.rows["constraints"]}
    expected = {key: row["value"] for key, row in check_rows(verdict(), name, "transit").items()}
    assert {key: values[key] for key in expected} == pytest.approx(expected, rel=2e-4)


def test_and_so_do_typed_lines_searched_all_round():
    verdict()
    detail = evaluate(typed(rig_with(), "mooring", "survival"), tables=(), may_run_long=False)
    expected = {key: row["value"] for key, row in check_rows(verdict(), "mooring", "survival").items()}
    assert {row["name"]: row["value"] for row in detail.rows["constraints"]} == pytest.approx(expected, rel=5e-4)
