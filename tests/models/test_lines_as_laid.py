"""Make-ups, anchors, buoys, clumps and corrosion; viscous drift, line dynamics and weather from several headings."""

import math

import numpy as np
import pytest

import xlsemi
from tests.models.test_mooring import VOLTURNUS, mooring, radial
from tests.support import moorpy_reference
from tests.verdicts.hulls import DESIGNED, worst
from xlsemi.physics.mooring.arcs import reach
from xlsemi.physics.waves.drift import Drift, ViscousDrift
from xlsemi.physics.waves.seas import Sea, Seas

CHAIN_350 = DESIGNED | {"checks": "mooring", "mesh": "coarse", "water_depth": 350, "line_count": 12}
CHAIN_350 |= {"line_diameter": 0.0902, "hs": 16, "tp": 18}
BOTH = {"viscous_drift": "yes", "line_dynamics": "yes"}
IN_WEATHER = {"weather": "yes", "line_count": 4, "headings": 30, "safety_factor_broken_min": 0}


def segment(length, material="chain", diameter=0.1, **more):
    return {"length": length, "material": material, "diameter": diameter, **more}


MAKEUPS = {
    "wire": [segment(100), segment(600, "wire"), segment(500)],
    "clump hanging": [segment(200, clump_weight=150), segment(1000)],
    "clump on the seabed": [segment(900, clump_weight=300), segment(300)],
    "buoy": [segment(300, buoyancy=250), segment(900)],
    "wave": [segment(420, buoyancy=600), segment(800)],
    "hump": [segment(950, buoyancy=200), segment(300)],
    "two buoys and a clump": [
        segment(150, clump_weight=80),
        segment(300, "wire", buoyancy=90),
        segment(150, buoyancy=120),
        segment(600),
    ],
}


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize(  # MoorPy needs half a minute for a hump
    "kind", [pytest.param(x, marks=[pytest.mark.slow] if x == "hump" else []) for x in MAKEUPS]
)
def test_each_kind_of_line_agrees_with_moorpy(kind):
    others = [segment(1250, makeup="plain")]
    segments = [row | {"makeup": "own"} for row in MAKEUPS[kind]] + others
    lines = radial(4, 50, 8, pretension=1300)
    lines = [line | {"makeup": name} for line, name in zip(lines, ("own", "plain", "own", "plain"), strict=True)]
    result = mooring(lines=lines, segments=segments, water_depth=300, force_x=500, force_y=300)
    lines = [line | {"span": row["span"]} for line, row in zip(lines, result.rows["tensions"], strict=True)]
    system = moorpy_reference.system_of(lines, segments, 300, 22)
    offset, tensions = moorpy_reference.equilibrium(system, 500, 300)
    assert (result["offset_x"], result["offset_y"]) == pytest.approx(offset, abs=0.02)
    tops = np.cumsum([0, len(MAKEUPS[kind]), 1, len(MAKEUPS[kind])])
    assert result.tables["tensions"]["tension"].values == pytest.approx(tensions[tops], rel=1e-3)


@pytest.mark.parametrize("seed", range(20))
def test_the_slopes_of_a_line_with_buoys_and_clumps_are_its_differences(seed):
    rng = np.random.default_rng(seed)
    segments = np.column_stack(
        [rng.uniform(50, 400, 5), rng.uniform(0.3, 3, 5), np.full(5, 5e5), rng.uniform(-500, 200, 5)]
    )
    segments[-1, 3] = 0
    h, v, step = rng.uniform(50, 3000), rng.uniform(300, 1500), 1e-3
    now = reach(segments, h, v)
    by_h, by_v = (
        np.subtract(reach(segments, h + a, v + b), reach(segments, h - a, v - b)) / (2 * step)
        for a, b in ((step, 0), (0, step))
    )
    assert (now.x_by_h, now.x_by_v, now.x_by_v, now.z_by_v) == pytest.approx((*by_h[:2], *by_v[:2]), rel=1e-3, abs=1e-6)


def test_a_buoy_on_a_slack_line_stands_on_as_much_chain_as_it_lifts():
    segments = np.array([[1000, 2, 1e12, -300], [500, 2, 1e12, 0]])
    assert reach(segments, 1e-6, 2 * 100)[:2] == pytest.approx((1500 - 100 - 300 / 2, 100), abs=1e-3)


def test_anchors_by_their_coordinates_and_a_length_for_each_line():
    lines = radial(4, 50, 8, span=1150)
    by_coordinates = [
        {f"fairlead_{x}": line[f"fairlead_{x}"] for x in "xyz"}
        | {f"anchor_{x}": 24 * line[f"fairlead_{x}"] for x in "xy"}
        | {"length": length}
        for line, length in zip(lines, (1220, None, 1220, None), strict=True)
    ]
    segments = [segment(100), segment(1100), segment(50)]
    named = [row | {"makeup": name} for name in ("2", "4") for row in segments]
    named += [segment(length, makeup=name) for name in ("1", "3") for length in (100, 1070, 50)]
    lines = [line | {"name": str(number)} for number, line in enumerate(lines, 1)]
    one, other = (
        mooring(lines=by_coordinates, segments=segments, force_x=900),
        mooring(lines=lines, segments=named, force_x=900),
    )
    assert one.values == pytest.approx(other.values, abs=1e-5)
    assert one.rows["tensions"][0]["pretension"] > 1.3 * one.rows["tensions"][1]["pretension"]


def test_lines_of_other_make_ups_are_no_mirror_images():
    lines = [(f"L{n}", x, y, 8, heading, None, 1500, "thin" if n == 2 else "thick") for n, (x, y, heading) in enumerate(
        ((43, 42, 45), (-43, 42, 135), (-43, -42, 225), (43, -42, 315)))]  # fmt: skip
    segments = [segment(1400, makeup="thick", breaking_load=9000), segment(1400, makeup="thin", breaking_load=4500)]
    rig = {"method": "strip", "checks": "mooring", "segments": segments, "safety_factor_broken_min": 0}
    thin_in_each_corner = [
        xlsemi.check(rig, lines=[(*line[:7], "thin" if n == thin else "thick") for n, line in enumerate(lines)])
        for thin in (0, 2)
    ]
    assert thin_in_each_corner[0]["safety_factor_survival"] == pytest.approx(
        thin_in_each_corner[1]["safety_factor_survival"], rel=1e-3
    )


def test_corrosion_lowers_the_breaking_load_of_chain_alone():
    new, old = (mooring(force_x=3000, corrosion=x) for x in (0, "8 mm"))
    assert old["tension_max"] == new["tension_max"]
    assert old["safety_factor"] * old["tension_max"] == pytest.approx(0.092**2 * (1.21e6 - 2.19e6 * 0.092))
    wire = [segment(1500, "wire")]
    assert mooring(segments=wire, corrosion=0.008)["safety_factor"] == mooring(segments=wire)["safety_factor"]


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"segments": [segment(1400, buoyancy=50)]}, r"segment 1 \(row 1\) is a line's last"),
        ({"segments": [segment(50, buoyancy=6000), segment(1300)]}, "has a buoy that comes to the surface, 50 m down"),
        ({"segments": "1400,2,1e6,9000", "corrosion": 0.004}, r"segment 1 \(row 1\) has no material"),
        (
            {"lines": radial(3, 50, 8, span=1200, makeup="B"), "segments": [segment(1300, makeup="A")]},
            r'\(row 1\) has the make-up "B", but the table segments names "A"',
        ),
        ({"segments": [segment(1300, makeup="A"), segment(1300, makeup="B")]}, "has no make-up"),
        ({"lines": radial(3, 50, 8, span=1200, length=1000)}, r'"1" \(row 1\) is too short: its 1,000 m would break'),
        ({"lines": radial(3, 50, 8, span=1200, length=500), "segments": [segment(600), segment(700)]}, "leave nothing"),
        ({"lines": radial(3, 50, 8, span=1200, fairlead_depth=14)}, "either a fairlead_z or a fairlead_depth"),
        ({"lines": radial(3, 50, 8, anchor_x=1200)}, "needs the other coordinate too"),
    ],
)
def test_lines_that_cannot_be_laid(inputs, words):
    with pytest.raises(xlsemi.InputError, match=words):
        mooring(**inputs)


def test_the_worked_viscous_drift_of_four_columns():
    viscous = ViscousDrift(np.full(4, 12.0), current=1.0, headings=np.zeros(1), gravity=9.81)
    assert 1.025 * viscous.added_to(np.zeros((1, 1)), np.array([0.5]), np.array([12.0])).item() == pytest.approx(
        23.94, abs=0.01
    )
    seas = Seas(Sea(12, 15, 3.0), 9.81, is_scanned=False)
    mean, _ = Drift(np.array([1.0]), np.zeros((1, 1))).in_seas(seas, [15], viscous)
    assert 1.025 * mean.item() == pytest.approx(373.4, rel=0.01)


def test_current_and_wind_damp_the_slow_drift_by_twice_their_force_over_their_speed():
    inputs = IN_WEATHER | {"viscous_drift": "yes", "headings": 0, "slow_damping": 0.005}
    result = mooring(**inputs)
    (loads,), curve = result.rows["loads"], result.tables["restoring"]
    stiffness = np.interp(result["offset"], curve["offset"], np.gradient(curve["force"], curve["offset"]))
    mass = result["surge_stiffness"] * (result["surge_period"] / (2 * math.pi)) ** 2
    share = 2 * (loads["current"] / 1.0 + loads["wind"] / 51.5) / (2 * math.sqrt(stiffness * mass))
    assert mooring(**inputs | {"slow_damping": 0.95 * share})["offset_peak"] == result["offset_peak"]
    assert mooring(**inputs | {"slow_damping": 1.05 * share})["offset_peak"] < result["offset_peak"]


def test_wind_and_current_from_their_own_headings():
    calm = IN_WEATHER | {"hs": 0.01, "tp": 10}
    (of_wind,), (of_current,) = (mooring(**calm | {"headings": x}).rows["loads"] for x in (75, -60))
    force = of_wind["wind"] * np.exp(1j * math.radians(75)) + of_current["current"] * np.exp(1j * math.radians(-60))
    askew, pushed = (
        mooring(**calm, wind_angle=45, current_angle=-90),
        mooring(line_count=4, force_x=force.real, force_y=force.imag),
    )
    assert (askew["offset_x"], askew["offset_y"]) == pytest.approx((pushed["offset_x"], pushed["offset_y"]), abs=0.01)


def test_weather_that_is_askew_is_searched_all_round():
    rig = {"method": "strip", "checks": "mooring, air_gap", "line_count": 4, "safety_factor_broken_min": 0}
    one, image = (xlsemi.check(rig, wind_angle=side * 40, current_angle=side * 25) for side in (1, -1))
    for name in ("safety_factor_survival", "air_gap_required_survival"):
        assert one[name] == pytest.approx(image[name], rel=1e-3)


def test_the_offset_with_a_line_broken_is_limited():
    free, limited = (
        mooring(VOLTURNUS, safety_factor_broken_min=x, offset_broken_max=y) for x, y in ((1.43, None), (0, 100))
    )
    assert free["offset_broken"] > 600 and "m off station; see offset_broken_max" in " ".join(free.warnings)
    assert limited.message == "Broken: offset_broken_max."
    rig = xlsemi.check(method="strip", checks="mooring", line_count=4, offset_broken_max=50, safety_factor_broken_min=0)
    assert worst(rig, "offset_broken_max")["status"] == "broken"
    assert worst(rig, "offset_broken_max")["value"] == pytest.approx(rig["offset_broken_survival"])


def test_dynamic_tensions_are_held_to_their_own_limits():
    static, dynamic = (
        mooring(**IN_WEATHER | {"safety_factor_broken_min": 1.43}, line_dynamics=x) for x in ("no", "yes")
    )
    assert dynamic["offset_peak"] == static["offset_peak"] and dynamic["tension_max"] != static["tension_max"]
    limits = [
        {row["name"]: row["limit"] for row in x.rows["constraints"] if "safety" in row["name"]}
        for x in (static, dynamic)
    ]
    assert limits[0] == {"safety_factor_min": 2.0, "safety_factor_broken_min": 1.43}
    assert limits[1] == {"safety_factor_dynamic_min": 1.67, "safety_factor_dynamic_broken_min": 1.25}
    assert mooring(force_x=2000, line_dynamics="yes")["tension_max"] == mooring(force_x=2000)["tension_max"]


def test_polyester_takes_its_storm_stiffness_about_its_mean_tension():
    def deep(**rope):
        segments = [segment(100), segment(1800, "polyester", 0.18, **rope), segment(150)]
        return mooring(**IN_WEATHER | {"headings": 45}, segments=segments, water_depth=1200, line_dynamics="yes")

    strength, result = 308e3 * 0.18**2, deep()
    mean = max(row["tension"] for row in result.rows["tensions"]) - 150  # less the chain that hangs above the rope
    assert result["tension_max"] == pytest.approx(
        deep(storm_stiffness=11.6 * strength + 40 * mean)["tension_max"], rel=0.01
    )
    soft = deep(storm_stiffness=14 * strength)
    assert result["offset"] == soft["offset"] and result["tension_max"] - mean > 1.3 * (soft["tension_max"] - mean)


@pytest.mark.job
def test_a_spread_that_passes_as_static_fails_with_drift_and_dynamics():
    """The worked figures are for the one sea that governed a coarser search."""
    one_sea = CHAIN_350 | {"storm_seas": "16,16.6"}
    names = ("safety_factor_survival", "safety_factor_broken_survival")
    static, dynamic = (xlsemi.check(one_sea, line_dynamics=x) for x in ("no", "yes"))
    assert [static[x] for x in names] == pytest.approx([2.06, 1.44], rel=0.02)
    assert dynamic["tension_max_survival"] == pytest.approx(4989, rel=0.1)  # by MoorDyn
    drifting = xlsemi.check(one_sea, viscous_drift="yes", slow_damping=0.4)
    assert [drifting[x] for x in names] == pytest.approx([1.70, 1.13], rel=0.03)
    result = xlsemi.check(CHAIN_350 | BOTH)
    assert result["verdict"] == "fails"
    assert [worst(result, f"safety_factor_dynamic{x}_min")["status"] for x in ("", "_broken")] == ["broken"] * 2


HELD_HULL = {f"{name}_{end}": value for name, value in DESIGNED.items() for end in ("min", "max")}


@pytest.mark.parametrize(
    "inputs",
    [
        pytest.param(
            HELD_HULL | {"anchor_uplift_max": 0, "column_height_min": 20, "column_height_max": 35},
            marks=pytest.mark.slow,
        ),
        pytest.param({}, marks=pytest.mark.slow),
        pytest.param({"water_depth": 1200}, marks=pytest.mark.slow),
    ],
)
def test_design_sizes_a_spread_that_passes(inputs):
    result = xlsemi.design(CHAIN_350 | BOTH | inputs, size_lines="yes")
    assert result.status == "optimal"
    again = xlsemi.check(result.inputs)
    assert {row["status"] for row in again.rows["checks"] if row["check"] == "mooring"} == {"met"}
    assert result["line_length"] != 500 + 3 * 350 and result["pretension"] > 0
    assert xlsemi.check(result.inputs, line_diameter=0.97 * result["line_diameter"])["verdict"] == "fails"
