"""Catenaries, spreads, wave drift, and what lines do to the other checks."""

import math

import numpy as np
import pytest
from scipy.special import h1vp

import xlsemi
from tests.models.test_rig import COARSE, STOUT
from tests.support import moorpy_reference
from tests.support.office import ROOT
from tests.support.rigs import by_the_separate_command, shared, statuses
from xlsemi.core.scope import Scope
from xlsemi.models.mooring.lines import moored
from xlsemi.physics.mooring.materials import MATERIALS
from xlsemi.physics.panel.boundary_elements import Solver
from xlsemi.physics.panel.mesh import Mesh
from xlsemi.physics.waves.coefficients import Water
from xlsemi.physics.waves.drift import from_far_field

VOLTURNUS, FLOATER, ZAINUDDIN = (
    ROOT / f"examples/{x}.csv" for x in ("volturnus-s", "wind-floater", "zainuddin-spread")
)
STILL = {"weather": "no", "method": "strip"}
COMPOSITE = [
    {"length": length, "wet_weight": weight, "stiffness": stiffness, "breaking_load": 14_000}
    for length, weight, stiffness in ((100, 2.45, 1.23e6), (1800, 0.06, 2e5), (150, 2.45, 1.23e6))
]


def mooring(source=None, **inputs):
    return xlsemi.evaluate(source, model="mooring", **STILL | inputs)


def radial(count, radius, z, **more):
    turns = np.radians(180 + 360 * np.arange(count) / count)
    places = zip(radius * np.cos(turns), radius * np.sin(turns), np.degrees(turns) % 360, strict=True)
    return [{"fairlead_x": x, "fairlead_y": y, "fairlead_z": z, "heading": heading, **more} for x, y, heading in places]


def test_the_published_stiffness_of_volturnus():
    _, lines = moored(Scope(dict(mooring(VOLTURNUS).inputs)))
    stiffness = 1000 * lines.spread.stiffness()[[0, 2, 0, 4, 5], [0, 2, 4, 4, 5]]
    assert stiffness == pytest.approx([7.192e4, 6.076e4, 1.145e6, 2.587e8, 2.524e8], rel=1e-3)


def test_volturnus_at_rest_and_pushed():
    result = mooring(VOLTURNUS, thrust=0, force_x=2000)
    assert [result[x] for x in ("pretension", "vertical_pull", "tension_max")] == pytest.approx(
        [2436, 620, 4014], abs=0.6
    )
    assert (result["offset_x"], result["offset_y"]) == pytest.approx((20.53, 0), abs=0.005)
    assert np.interp(20.53, *result.tables["restoring"][["offset", "force"]].values.T) == pytest.approx(2000, abs=2)
    assert result.rows["profile"][-1]["distance"] == pytest.approx(779.6) and result.rows["profile"][-1][
        "z"
    ] == pytest.approx(-200)


def test_volturnus_has_its_volume_periods_and_static_pitch():
    result = mooring(VOLTURNUS, method="panel", mesh="coarse")
    periods = [result[f"{x}_period"] for x in ("surge", "sway", "heave", "roll", "pitch", "yaw")]
    assert periods == pytest.approx([134.9, 134.9, 20.4, 27.1, 27.1, 88.2], rel=0.05)
    assert (result["static_pitch"], result["steady_inclination"]) == pytest.approx((5.31, 5.27), abs=0.1)
    assert xlsemi.evaluate(shared(result, "hull"), model="hull")["volume"] == pytest.approx(20_206, rel=0.005)
    motions = xlsemi.evaluate(shared(result, "motions"), model="motions", headings=0)
    assert [motions[f"{x}_period"] for x in ("surge", "pitch", "yaw")] == pytest.approx([134.9, 27.1, 88.2], rel=0.05)


@pytest.mark.headline
def test_the_wave_drift_of_volturnus_is_wamits():
    rows = mooring(VOLTURNUS, method="panel", weather="yes", headings=0).tables["drift"][::-1]
    assert np.interp([7.392, 5.984], rows["period"], rows["drift_x"]) == pytest.approx([6.77, 12.90], rel=0.12)


def test_the_wave_drift_of_a_standing_cylinder_is_that_of_the_series():
    k, radius, depth, orders = 0.04, 10, 20, np.arange(12)
    turns = np.linspace(0, math.pi / 2, 11)
    levels, (x, y) = -depth * np.linspace(1, 0, 11), 1.001 * radius * np.array([np.cos(turns), np.sin(turns)])
    panels = [
        [(x[i + a], y[i + a], levels[j + b]) for a, b in ((0, 0), (1, 0), (1, 1), (0, 1))]
        for i in range(10)
        for j in range(10)
    ]
    omega, water, heading = math.sqrt(9.81 * k * math.tanh(k * depth)), Water(depth, 9.81), np.zeros(1)
    kochin = Solver(Mesh(np.array(panels), (True, True), 2)).solve(omega, water, heading)["kochin"]
    slopes, kr = np.abs(h1vp(orders, k * radius)) ** 2, k * radius
    terms = (1 - orders[:-1] * orders[1:] / kr**2) ** 2 / (slopes[:-1] * slopes[1:])
    series = 4 * radius / (math.pi**2 * kr**3) * (1 + 2 * k * depth / math.sinh(2 * k * depth)) * terms.sum()
    assert series == pytest.approx(2.791, abs=0.001)
    assert from_far_field(kochin[None, 6:], np.array([omega]), heading, water)[0, 0] / 9.81 == pytest.approx(
        series, abs=0.1
    )


def test_the_pretension_of_oc4():
    weight = (113.35 - 1025 * math.pi / 4 * 0.0766**2) * 9.81 / 1000
    chain = [{"length": 835.5, "wet_weight": weight, "stiffness": 753.6e3}]
    result = mooring(lines=radial(3, 40.868, 8, span=837.6 - 40.868), segments=chain, water_depth=200)
    assert result["pretension"] == pytest.approx(1099, abs=1)
    assert result["safety_factor"] is None and "safety_factor_min" in result.message


def test_a_composite_line():
    deep = {"segments": COMPOSITE, "water_depth": 1196.95 + 14}
    assert mooring(lines=radial(4, 50, 8, pretension=2030), **deep).rows["tensions"][0]["span"] == pytest.approx(
        1683.06, abs=0.02
    )
    result = mooring(lines=radial(4, 50, 8, span=1703.06), **deep)
    assert result["pretension"] == pytest.approx(3665, abs=1.5)
    assert result["anchor_uplift"] == pytest.approx(result["vertical_pull"] * 9.81 / 4 - 250 * 2.45 - 1800 * 0.06)
    assert any("The anchors must hold" in text for text in result.warnings)


def test_materials_by_their_diameter():
    named = [{"length": 900, "material": "chain", "diameter": 0.12}]
    typed = [
        {
            "length": 900,
            "wet_weight": 288 * 9.81e-3 * (1 - 1025 / 7850),
            "stiffness": 1_232_640,
            "breaking_load": 13_639.68,
        }
    ]
    results = [mooring(segments=x, force_y=3000).values for x in (named, typed)]
    assert results[0] == pytest.approx(results[1], abs=1e-5)


@pytest.mark.parametrize("material", ["wire", "nylon"])
def test_wire_and_nylon_are_those_of_moorpy(material):
    from moorpy.helpers import getLineProps

    theirs = getLineProps(120, material, source="default")
    expected = {"wet_weight": theirs["w"], "stiffness": theirs["EA"], "breaking_load": theirs["MBL"]}
    ours = MATERIALS[material].properties(0.12, 1.025, 9.81)
    assert {name: 1000 * value for name, value in ours.items()} == pytest.approx(expected, rel=0.002)


def test_polyester_on_the_seabed_breaks_a_limit():
    rope = [
        {"length": 100, "material": "chain", "diameter": 0.1},
        {"length": 900, "material": "polyester", "diameter": 0.2},
    ]
    result = mooring(segments=rope, pretension=200)
    assert result["polyester_grounded"] > 10 and "polyester_clear" in result.message


CHAIN_AND_ROPE = [
    {"length": length, "material": material, "diameter": diameter}
    for length, material, diameter in ((100, "chain", 0.1), (500, "polyester", 0.2), (300, "chain", 0.1))
]


@pytest.mark.parametrize(
    ("lines", "figure", "limit"),
    [
        ({"pretension": 1000, "line_length": 1105}, "anchor_uplift", "anchor_uplift_max"),
        ({"pretension": 341.5, "segments": CHAIN_AND_ROPE}, "polyester_grounded", "polyester_clear"),
    ],
)
def test_a_figure_that_is_nil_at_every_step_of_the_scan_is_found_between_them(lines, figure, limit):
    """The lines lie 7° to either side of 45°. Typed headings are not searched, so they give the true figure."""
    spread = lines | {"line_count": 8, "line_fan": 14, "water_depth": 300, "anchor_uplift_max": 0}
    storm = spread | {"weather": "yes", "scan": "no", "hs": 6, "tp": 12}
    assert mooring(**storm, headings=list(range(0, 360, 15)))[figure] == 0
    by_degrees = max(mooring(**storm, headings=list(range(first, first + 23)))[figure] for first in (0, 23, 46, 69))
    searched = mooring(**storm)
    assert searched[figure] == pytest.approx(by_degrees, rel=0.02) and by_degrees > 0
    assert limit in searched.message


@pytest.mark.parametrize("seed", [*range(4), *(pytest.param(x, marks=pytest.mark.slow) for x in range(4, 24))])
def test_random_spreads_agree_with_moorpy(seed):
    rng = np.random.default_rng(seed)
    chain = [{"length": rng.uniform(800, 1200), "wet_weight": rng.uniform(1, 5), "stiffness": rng.uniform(8e5, 3e6)}]
    segments, depth = (COMPOSITE, rng.uniform(1000, 1300)) if seed % 2 else (chain, rng.uniform(120, 300))
    lines = [
        line | {"heading": line["heading"] % 330 + rng.uniform(-15, 15), "pretension": rng.uniform(1800, 2600)}
        for line in radial(rng.integers(4, 9), rng.uniform(30, 60), rng.uniform(2, 15))
    ]
    force_x, force_y = rng.uniform(-2000, 2000, 2)
    result = mooring(lines=lines, segments=segments, water_depth=depth, force_x=force_x, force_y=force_y)
    lines = [line | {"span": row["span"]} for line, row in zip(lines, result.rows["tensions"], strict=True)]
    offset, tensions = moorpy_reference.equilibrium(
        moorpy_reference.system_of(lines, segments, depth, 22), force_x, force_y
    )
    assert (result["offset_x"], result["offset_y"]) == pytest.approx(offset, abs=0.01)
    assert result.tables["tensions"]["tension"].values == pytest.approx(tensions[:: len(segments)], rel=1e-3)


def test_a_broken_line_is_one_that_is_not_there():
    lines = [line | {"name": name} for line, name in zip(radial(6, 50, 8, span=1310), "ABCDEF", strict=True)]
    whole, broken, fewer = (
        mooring(force_x=2500, **x)
        for x in ({"lines": lines}, {"lines": lines, "broken_line": "a"}, {"lines": lines[1:]})
    )
    for name in ("offset", "tension_max", "safety_factor"):
        assert broken[name] == pytest.approx(fewer[name])
    each = [mooring(force_x=2500, lines=lines[:n] + lines[n + 1 :])["safety_factor"] for n in range(6)]
    assert whole["safety_factor_broken"] == pytest.approx(min(each))
    assert [row["name"] for row in broken.rows["tensions"]] == list("BCDEF")


def test_steady_loads_and_slow_drift_in_closed_form():
    barge = {"layout": "custom", "parts": "box,0,0,80,40,0,20", "draft": 10, "kg": 8, "windage": "", "hs": 6, "tp": 11}
    result = mooring(
        **barge | COARSE | {"water_depth": 300},
        weather="yes",
        method="panel",
        headings=0,
        wind_speed=30,
        current_speed=2,
    )
    (loads,), drift = result.rows["loads"], result.tables["drift"]
    assert (loads["wind"], loads["current"]) == pytest.approx((0.611e-3 * 900 * 400, 0.5125 * 4 * 400))
    omega = np.linspace(0.2, 4, 4000)
    ratio = omega * 11 / (2 * math.pi)
    shape = (
        ratio**-5
        * np.exp(-1.25 / ratio**4)
        * 3 ** np.exp(-((ratio - 1) ** 2) / (2 * np.where(ratio < 1, 0.07, 0.09) ** 2))
    )
    force = (
        36
        / 16
        * shape
        / np.trapezoid(shape, omega)
        * 1.025
        * 9.81
        * np.interp(omega, 2 * math.pi / drift["period"], drift["drift_x"])
    )
    assert loads["drift"] == pytest.approx(2 * np.trapezoid(force, omega), rel=0.01)

    pushed = mooring(**barge, force_x=loads["wind"] + loads["current"] + loads["drift"])
    assert result["offset"] == pytest.approx(pushed["offset"])
    curve = pushed.tables["restoring"]
    stiffness = np.interp(pushed["offset"], curve["offset"], np.gradient(curve["force"], curve["offset"]))
    period = result["surge_period"] * math.sqrt(result["surge_stiffness"] / stiffness)
    sigma = math.sqrt(
        math.pi * 8 * np.trapezoid(force**2, omega) / (2 * 0.2 * stiffness * period / (2 * math.pi) * stiffness)
    )
    wave = xlsemi.evaluate(shared(result, "motions"), model="motions", motion_points="fairlead,0,0,3")[
        "horizontal_motion"
    ]
    slow = sigma * math.sqrt(2 * math.log(10_800 / period))
    expected = max(slow + wave * 2 / math.sqrt(2 * math.log(1000)), 2 * sigma + wave)
    assert result["offset_peak"] - result["offset"] == pytest.approx(expected, rel=0.03)


def test_motions_at_a_point_and_in_a_short_crested_sea():
    def motions(**inputs):
        return xlsemi.evaluate(model="motions", kg=20, motion_points="G,0,0,20;corner,40,30,50", **inputs)

    long = motions(headings=list(range(-75, 76, 15)), periods=1000)
    assert long.rows["point_motions"][0]["vertical_motion"] == pytest.approx(long["heave_mpm"])
    assert (long["surge_period"], long.rows["point_motions"][1]["name"]) == (None, "corner")
    shares = np.cos(np.radians(range(-75, 76, 15))) ** 2 / 6
    short = motions(headings=0, spreading=2)
    for name in ("heave_significant", "roll_significant"):
        assert short[name] ** 2 == pytest.approx(shares @ long.tables["statistics"][name] ** 2)

    # In very long waves the hull follows the water, and what is felt on deck is square to it.
    swell = motions(headings=0, tp=40, hs=2, gamma=10, water_depth=5000, periods=200, scan="no")
    assert (swell.rows["rao"][0]["surge"], swell.rows["rao"][0]["heave"]) == pytest.approx(
        (1 / math.tanh(0.774), 1), rel=0.02
    )


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"line_length": 250}, "A line of the spread is too short: its 250 m do not reach the seabed"),
        ({"lines": radial(3, 50, 8, span=1500)}, r'lines: "1" \(row 1\) is too short'),
        ({"lines": radial(3, 50, 8, span=500)}, "slack.*drifts away"),
        ({"lines": radial(3, 50, 8, span=1300)[:1]}, "all pull one way"),
        ({"pretension": 100}, "is slack, and the hull drifts away"),
        ({"lines": radial(3, 50, 8, span=1170), "broken_line": "1"}, "drifts away with line 1 broken"),
        ({"lines": radial(3, 50, -290, span=1300)}, "fairlead 12 m under the seabed"),
        ({"lines": radial(3, 50, 8)}, "either a span or a pretension"),
        ({"segments": "900,2,1e6,9000;300"}, r"segments: segment 2 \(row 2\) has no wet_weight and no stiffness"),
        ({"segments": ",2,1e6,9000"}, r"length \(row 1\) is empty"),
        ({"line_count": 10}, "a multiple of the hull's 4 corners"),
        ({"broken_line": "13"}, "the name of a line"),
        ({"thrust": 100}, "thrust_height must be given"),
    ],
)
def test_bad_lines(inputs, words):
    with pytest.raises(xlsemi.InputError, match=words):
        mooring(**inputs)


def test_zainuddins_spread_has_his_pretension():
    rows = mooring(ZAINUDDIN).rows["tensions"]
    assert [row["pretension"] for row in rows] == pytest.approx([2030] * 12)


@pytest.mark.job
def test_lines_join_the_rigs_balance_air_gap_risers_and_verdict():
    rig = STOUT | {"mesh": "coarse", "checks": "mooring, air_gap, riser", "risers": 1, "seeds": 1, "duration": 1000}
    free, result = xlsemi.check(rig), xlsemi.check(rig, line_count=12, line_diameter=0.12)
    alone = by_the_separate_command(result, "mooring", scan="yes")
    assert free.rows["verdicts"][1]["mooring"] is None and result.rows["verdicts"][0]["mooring"] is None
    assert free["ballast_survival"] - result["ballast_survival"] == pytest.approx(alone["vertical_pull"])
    assert result["ballast_transit"] == free["ballast_transit"]
    assert result["safety_factor_survival"] == pytest.approx(alone["safety_factor"], rel=0.01)
    assert statuses(result)["safety_factor_broken_min", "survival"] == "met"

    # In a calm sea, what is needed is the drop of the deck's lee side.
    calm = result.inputs | {"checks": "air_gap", "hs": 0.01, "tp": 10}
    tilted, levelled = xlsemi.check(calm), xlsemi.check(calm, inclination_ballasted=0.75)
    tilt = by_the_separate_command(tilted, "mooring")["steady_inclination"]
    assert 43.5 < tilted["air_gap_required_survival"] / math.radians(tilt) < math.hypot(43.5, 43.5)
    assert levelled["air_gap_required_survival"] == pytest.approx(tilted["air_gap_required_survival"] / 4, abs=0.02)

    def piston_down(checked):
        return next(
            x["value"] for x in checked.rows["checks"] if (x["name"], x["condition"]) == ("travel_down", "survival")
        )

    set_down = result["offset_peak_survival"] ** 2 / (2 * 1241)
    assert piston_down(result) - piston_down(free) == pytest.approx(set_down, abs=0.4) and set_down > 0.5
    assert xlsemi.check(rig, line_count=4, line_diameter=0.06, checks="mooring")["verdict"] == "fails"


@pytest.mark.slow
def test_design_sizes_the_lines_with_the_hull():
    brief = {"mesh": "coarse", "checks": "mooring", "line_count": 8}
    result = xlsemi.design(brief, size_lines="yes", starts=1)
    assert "broken" not in statuses(result).values()
    thinner = xlsemi.check(result.inputs, line_diameter=0.98 * result["line_diameter"])
    assert "broken" in statuses(thinner, "mooring").values()


def test_volturnus_as_a_rig():
    result = xlsemi.check(FLOATER, checks="turbine, intact", thrust=2000)
    assert result["hull_weight"] == pytest.approx(3914, rel=0.01)
    assert result["static_pitch"] == pytest.approx(5.31, rel=0.1), "its tower is the later, heavier one"
    alone = by_the_separate_command(result, "stability", "operational", drafts=20, vertical_pull_height=6)
    idle = by_the_separate_command(result, "stability", "operational", drafts=20, thrust=0)
    assert 150 * 2000 < alone["wind_moment"] - idle["wind_moment"] < 170 * 2000
    assert result["area_ratio_worst_operational"] == pytest.approx(alone["area_ratio_worst"])
