import math

import pytest
from scipy.stats import norm

import xlsemi
from tests.support import plain_gallala as plain

# A hull with room to spare: sized for 400 t more, and 1 m higher, than it carries.
ROOMY = {
    name: x
    for name, x in xlsemi.optimize(topside_weight=7400, topside_vcg=11).values.items()
    if name in plain.VARIABLES
}
ROOMY_BRIEF = ROOMY | {"gm_t_max_operational": 9, "gm_l_max_operational": 9}


def plain_values(**changes):
    return plain.compute(list(ROOMY.values()), plain.THESIS | ROOMY_BRIEF | changes)


def test_growth_has_its_closed_form():
    values, _ = plain_values()
    spare, mass = min(values["gm_t_survival"], values["gm_l_survival"]) - 1.5, values["displacement_survival"]
    lever = ROOMY["pontoon_height"] / 2 + ROOMY["column_height"] + 6  # deck load replaces ballast
    rows = {row["name"]: row for row in xlsemi.margins(ROOMY_BRIEF).rows["margins"]}
    assert rows["topside_weight"]["growth"] == pytest.approx(400, abs=0.01)
    assert rows["topside_weight"]["first_limit"] == "ballast_min_transit"
    assert rows["topside_vcg"]["growth"] == pytest.approx(spare * mass / 7000, rel=1e-5)
    assert rows["deck_load_survival"]["growth"] == pytest.approx(spare * mass / lever, rel=1e-5)
    assert "min_survival" in rows["free_surface_survival"]["first_limit"]


def test_a_broken_hull_has_no_room():
    row = xlsemi.margins(topside_vcg=11).rows["margins"][0]
    assert (row["growth"], row["first_limit"][:14]) == (0, "already broken")


def test_the_not_to_exceed_curve_lies_on_the_limits():
    curve = xlsemi.margins(ROOMY_BRIEF).rows["not_to_exceed"]
    assert (curve[-1]["topside_weight"], curve[-1]["topside_vcg_max"]) == pytest.approx((7400, 11), abs=0.01)
    for row in curve:
        for height, beyond in ((row["topside_vcg_max"], 0.01), (row["topside_vcg_min"], -0.01)):
            assert min(plain_values(topside_weight=row["topside_weight"], topside_vcg=height)[1]) > -1e-6
            assert min(plain_values(topside_weight=row["topside_weight"], topside_vcg=height + beyond)[1]) < -1e-4


def test_chances_follow_the_normal_distribution():
    result = xlsemi.margins(ROOMY_BRIEF, spreads={"topside_weight": 300, "deck_load_transit": "20%"})
    chances = {row["name"]: row["chance"] for row in result.rows["chances"]}
    assert chances["ballast_min_transit"] == pytest.approx(norm.cdf(400 / math.hypot(300, 300)), abs=0.004)
    assert chances["air_gap_min_survival"] == 1
    assert chances["all limits"] <= chances["ballast_min_transit"]


def hull_of(result):
    return {row["name"]: row["value"] for row in result.rows["worst_case_hull"]}


def test_the_worst_case_hull_is_that_of_table_8_and_passes_as_briefed_too():
    for options in ({"spreads": {"topside_weight": 125}}, {"worst": {"topside_weight": 7250}}):
        hull = hull_of(xlsemi.margins(**options))
        assert hull["objective"] == pytest.approx(8288, abs=1.5)
        assert min(plain.compute([hull[name] for name in plain.VARIABLES], plain.THESIS)[1]) > -1e-6


def test_a_worst_case_too_far_from_the_brief_says_what_breaks():
    result = xlsemi.margins(worst={"topside_weight": 12000})
    assert "No hull passes both" in result.warnings[0] and "gm_t_max" in result.warnings[0]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("--spread topside_weight=-1", "spread of topside_weight"),
        ("--spread pontoon_length=1", "cannot be uncertain"),
        ("--spread gravity=0.1", "State its worst case"),
    ],
)
def test_bad_spreads(cli, arguments, words):
    run = cli("margins", *arguments.split())
    assert run.status == 2 and words in run.err
