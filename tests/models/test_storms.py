"""A contour or a table of seas in place of one storm."""

import numpy as np
import pytest

import xlsemi
from tests.models.test_rig import STOUT
from tests.support.rigs import by_the_separate_command
from tests.verdicts.hulls import AIR_GAP, DESIGNED, WIDE_COLUMNS
from xlsemi.models.sites import CLIMATES
from xlsemi.physics.panel.method import PanelJob

STATFJORD = [CLIMATES["statfjord"].point(100, angle) for angle in range(-60, 46, 5)]
OWN = {"contour": "own", "contour_scale": 2.82, "contour_shape": 1.55, "contour_spread": "variance"}
OWN |= {"contour_a1": 0.4, "contour_a2": 1.59, "contour_a3": 0.15, "contour_period": "tp"}
OWN |= {"contour_b1": 0.005, "contour_b2": 0.12, "contour_b3": 0.34}
QUICK = STOUT | {"method": "strip", "checks": "motions"}


def motions(**inputs):
    return xlsemi.evaluate(model="motions", **inputs)


def seas_in(result, condition):
    return np.array([(row["hs"], row["tp"]) for row in result.rows["seas"] if row["condition"] == condition])


def test_a_contour_is_the_storm_of_survival_alone():
    result = xlsemi.check(QUICK, contour="Statfjord")
    tried = seas_in(result, "survival")
    for point in [(14.45, 16.01), (12.40, 12.61), (12.40, 18.26), (7.34, 7.91)]:
        assert np.abs(tried - point).max(axis=1).min() < 0.01
    assert seas_in(result, "operational")[:, 0].max() == pytest.approx(14.45 / 3, abs=0.01)
    assert result.rows["loadings"][1]["hs"] == pytest.approx(14.45, abs=0.01)
    assert "The contour of statfjord is an example, not design data" in " ".join(result.warnings)


def test_each_motion_has_its_own_worst_sea_on_the_contour():
    one_by_one = [
        motions(hs=hs, tp=tp, headings=30) for hs, tp in (CLIMATES["asgard"].point(50, x) for x in range(-90, 91, 3))
    ]
    together = motions(contour="Åsgard", return_period="50 years", headings=30)
    for name in ("heave_mpm", "roll_mpm", "surge_mpm"):
        assert together[name] == pytest.approx(max(each[name] for each in one_by_one), rel=0.003)


def test_own_parameters_give_the_listed_site_and_say_what_they_are():
    listed = motions(contour="statfjord")["heave_mpm"]
    assert motions(**OWN)["heave_mpm"] == listed
    narrow = motions(**OWN | {"contour_spread": "deviation"}).tables["statistics"]["tp"]
    assert narrow.min() > 5 and narrow.max() < 17, "a deviation of 0.006 leaves almost no spread"
    # For γ = 1, Tp/Tz is 1.408, so a1 less its logarithm gives the same seas.
    by_tz = OWN | {"contour_period": "tz", "contour_a1": 0.4 - np.log(1.4077), "gamma": 1}
    assert motions(**by_tz)["heave_mpm"] == pytest.approx(motions(**OWN, gamma=1)["heave_mpm"], rel=1e-3)


def test_a_table_replaces_the_scan():
    rows = [(11, 11.5), (14, 16), (9, 19)]
    result = xlsemi.check(QUICK, storm_seas=rows, hs=18)
    assert seas_in(result, "survival").tolist() == [list(row) for row in rows]
    each = [xlsemi.check(QUICK, storm_seas=[row])["heave_mpm_survival"] for row in rows]
    assert result["heave_mpm_survival"] == pytest.approx(max(each), rel=1e-4)
    assert motions(storm_seas="14,16")["heave_mpm"] == motions(hs=14, tp=16)["heave_mpm"]
    warnings = " ".join(result.warnings)
    assert "hs (storm_seas gives the storm)" in warnings and "no sea between Tp 11.5 and 16 s" in warnings


def test_joined_rows_are_searched_between():
    rows = "10,10;10,20"  # the hull pitches the most between them
    densely = motions(storm_seas=[(10, tp) for tp in np.arange(10, 20.1, 0.25)])["pitch_mpm"]
    assert motions(storm_seas=rows)["pitch_mpm"] < 0.97 * densely
    assert motions(storm_seas=rows, join_storm_seas="yes")["pitch_mpm"] == pytest.approx(densely, rel=0.005)


def test_the_return_period_picks_the_rows():
    rows = [(10, 14, None, 1), (14, 16, None, 100), (17, 17.5, None, 10_000)]
    assert motions(storm_seas=rows, return_period=1)["heave_mpm"] == motions(hs=10, tp=14)["heave_mpm"]
    assert motions(storm_seas=rows)["heave_mpm"] == motions(storm_seas=rows[1:2], return_period=5)["heave_mpm"]


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"storm_seas": [row[::-1] for row in STATFJORD]}, r"storm_seas: a sea \(row \d+\) has Hs .* swapped"),
        ({"storm_seas": "14,16", "contour": "ekofisk"}, "both give the storm"),
        ({"storm_seas": "10,14,,1;14,16,,100", "return_period": 50}, "has the seas of 1, 100 years"),
        (OWN | {"contour_spread": None, "contour_a3": None}, "must be given too: contour_a3, contour_spread"),
        (OWN | {"contour_a2": 0.5}, "which cannot exist"),
        (OWN | {"contour_a3": 10}, "give no period"),
    ],
)
def test_bad_storms(inputs, words):
    with pytest.raises(xlsemi.InputError, match=words):
        motions(**inputs)


def test_the_verdict_says_what_each_method_that_is_off_leaves_out():
    moored = STOUT | {"method": "strip", "checks": "mooring", "line_count": 4}
    switches = {"contour": "sleipner", "viscous_drift": "yes", "line_dynamics": "yes"}
    for on in switches:
        warnings = " ".join(xlsemi.check(moored, **{on: switches[on]}).warnings)
        said = {name for name in switches if f"see {name}." in warnings or f"or a {name}." in warnings}
        assert said == switches.keys() - {on}


@pytest.mark.headline
@pytest.mark.parametrize(
    ("hull", "site", "needed"),
    [
        (DESIGNED | {"mesh": "standard"}, "statfjord", 17.91),
        (DESIGNED | {"mesh": "standard"}, "kvitebjorn", 17.50),
        (WIDE_COLUMNS, "statfjord", 26.68),
        (WIDE_COLUMNS, "kvitebjorn", 25.71),
    ],
)
def test_the_air_gap_on_a_contour_is_that_of_separate_statistics(hull, site, needed):
    """Those figures are by the Air gap sheet's method: a level deck, three headings, and Amundsen's points too."""
    result = xlsemi.check(AIR_GAP | hull, contour=site, method="strip")
    alone = by_the_separate_command(result, "airgap", method="panel", scan="yes", point_set="grid")
    assert alone["air_gap_required"] == pytest.approx(needed, abs=0.02)
    assert 9 < alone["governing_hs"] < 13.5 and 9.5 < alone["governing_tp"] < 14


@pytest.mark.job
def test_between_wide_columns_the_rig_finds_a_worse_heading_on_the_contour():
    result = xlsemi.check(AIR_GAP | WIDE_COLUMNS, contour="statfjord", inclination_ballasted=1)
    (worst,) = result.rows["worst_seas"]
    assert result["air_gap_required_survival"] > 26.68 and worst["heading"] % 45 and worst["hs"] < 13.5


@pytest.mark.job
def test_every_check_finds_its_own_sea_with_no_new_panel_run(monkeypatch):
    rig = STOUT | {"mesh": "coarse", "line_count": 8, "risers": 1, "seeds": 1, "duration": 1000, "strength": "yes"}
    rig |= {"checks": "air_gap, motions, mooring, riser, strength", "braces": "horizontal"}
    xlsemi.check(rig)
    solve = PanelJob.solve

    def only_from_the_cache(job, *arguments):
        assert None not in job.cached()
        return solve(job, *arguments)

    monkeypatch.setattr(PanelJob, "solve", only_from_the_cache)
    result = xlsemi.check(rig, contour="statfjord", viscous_drift="yes", line_dynamics="yes")
    worst = {row["label"]: row for row in result.rows["worst_seas"]}
    assert {"Air gap", "Heave", "Lines", "Lines, one broken", "Riser stroke", "Split force"} <= worst.keys()
    assert worst["Split force"]["tp"] < worst["Lines"]["tp"] < worst["Heave"]["tp"]
    heights, periods = np.array([CLIMATES["statfjord"].point(100, x) for x in range(-85, 46)]).T
    for row in (each for each in worst.values() if each["tp"] < periods[-1]):
        assert row["hs"] == pytest.approx(np.interp(row["tp"], periods, heights), abs=0.02)

    def stroke_in(sea):
        inputs = result.inputs | {"contour": "none", "storm_seas": [sea], "checks": "riser", "offset": 200}
        return xlsemi.check(inputs, hs_operational=1)["stroke_survival"]

    found = xlsemi.check(result.inputs, checks="riser", offset=200)["stroke_survival"]
    assert found >= 0.999 * max(stroke_in(CLIMATES["statfjord"].point(100, x)) for x in range(-10, 61, 10))
