"""What must hold for any rig, on seeded random ones. The first of each layout is a usual test; the rest are slow."""

import math
from functools import cache

import numpy as np
import pytest

import xlsemi
from tests.verdicts.hulls import figures, finer_steps

SEEDS = [pytest.param(x, marks=pytest.mark.headline) for x in (0, 1)]
SEEDS += [pytest.param(x, marks=pytest.mark.slow) for x in range(2, 12)]
IN_WAVES = "motions, air_gap, mooring"


def random_hull(rng, layout):
    if layout == "three_column":
        hull = {"column_breadth": rng.uniform(17, 20), "column_radius": rng.uniform(48, 58), "topside_weight": 5000}
        return hull | {"pontoon_breadth": rng.uniform(13, 16), "pontoon_height": rng.uniform(7, 9)}
    hull = {"pontoon_length": rng.uniform(98, 112), "pontoon_breadth": rng.uniform(14.5, 17)}
    hull |= {"column_length": rng.uniform(11.5, 14), "column_breadth": rng.uniform(11.5, 14)}
    hull |= {"column_spacing": rng.uniform(66, 80), "pontoon_spacing": rng.uniform(66, 82)}
    return hull | {"pontoon_height": rng.uniform(8, 10), "topside_weight": rng.uniform(6000, 9000)}


def uneven_lines(rng, hull):
    lines = []
    for x, y in ((1, 1), (-1, 1), (-1, -1), (1, -1)):
        corner = {
            "fairlead_x": x * (hull["column_spacing"] / 2 + 6),
            "fairlead_y": y * (hull["pontoon_spacing"] / 2 + 6),
        }
        for side in (-1, 1):
            heading = math.degrees(math.atan2(y, x)) + side * rng.uniform(3, 25)
            lines.append(corner | {"fairlead_z": 8, "heading": heading, "pretension": rng.uniform(1400, 1900)})
    return lines


@cache
def random_rig(seed):
    """By turns a twin on thrusters, a twin on typed lines, a ring on a spread, and three columns. All are uneven."""
    rng, layout = np.random.default_rng(seed), ("twin", "twin", "ring", "three_column")[seed % 4]
    rig = random_hull(rng, layout) | {"layout": layout, "column_height": rng.uniform(27, 31), "mesh": "coarse"}
    rig |= {"hs": rng.uniform(8, 16), "tp": rng.uniform(12, 18), "gamma": rng.uniform(1, 4), "topside_vcg": 8}
    rig |= {"wind_speed_survival": rng.uniform(40, 55), "current_speed": rng.uniform(0.3, 1.5), "water_depth": 400}
    x, y = rng.uniform(-15, 15, 2)
    rig["windage"] = [{"height": 8}, {"length": 30, "breadth": 14, "height": 25, "base": 8, "x": x, "y": y}]
    rig["openings"] = [
        {
            "x": rng.uniform(0.6, 1) * i,
            "y": rng.uniform(0.6, 1) * j,
            "z": 0,
            "z_from": "deck_top",
            "xy_as": "deck_share",
        }
        for i, j in ((1, 1), (-1, 1), (1, -1))
    ]
    mooring = [{}, {"lines": seed % 4 == 1 and uneven_lines(rng, rig)}, {"line_count": 8}, {"line_count": 6}][seed % 4]
    return rig | mooring | {"line_diameter": 0.12, "ballast_capacity_factor": 1}


@cache
def checked(seed):
    return xlsemi.check(random_rig(seed))


def margins(result):
    rows = (row for row in result.rows["checks"] if row["margin"] is not None)
    return {(row["name"], row["condition"]): row["margin"] / max(abs(row["limit"]), 1) for row in rows}


# Figures that may improve, each for a physical reason.
MAY_IMPROVE = {
    # G sets how the hull trims as it heels, and so which opening goes under first, and at what angle.
    "topside_vcg": ("downflooding_angle_min",),
    # The current acts low down. Under the fairleads it rights the hull against the wind.
    "current_speed": ("air_gap_in_waves",),
}


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize(
    ("name", "checks"),
    [
        ("hs", IN_WAVES),
        ("current_speed", IN_WAVES),
        ("wind_speed_survival", f"intact, {IN_WAVES}"),
        ("topside_vcg", "intact, ballasting, damage"),
    ],
)
def test_more_load_never_gives_more_margin(seed, name, checks):
    """That is more than the verdict needs: it holds wherever the user may set a limit."""
    rig, before = random_rig(seed), margins(checked(seed))
    for factor in (1.04, 1.3):
        after = margins(xlsemi.check(rig, checks=checks, **{name: factor * rig[name]}))
        better = {key for key, margin in after.items() if key in before and margin > before[key] + 3e-4}
        if name == "topside_vcg":
            # A higher G ends both areas at an earlier second intercept, which can raise a ratio far over its limit.
            better -= {key for key in better if key[0] == "area_ratio_min" and before[key] > 5}
        assert {key for key in better if not key[0].startswith(MAY_IMPROVE.get(name, ()))} == set()
        before = after


@pytest.mark.parametrize("seed", SEEDS)
def test_a_small_change_of_the_sea_makes_a_small_change_of_every_figure(seed):
    """The storm is put just at the steepness limit, so that the changes take it to both sides."""
    rig = random_rig(seed) | {"checks": IN_WAVES, "duration": 10_800, "hs_operational": 5, "tp_operational": 9}
    rig["hs"] = np.interp(rig["tp"], [8, 15], [1 / 15, 1 / 25]) * 9.81 * rig["tp"] ** 2 / (2 * math.pi)
    first = xlsemi.check(rig)
    changes = [("hs", 1), ("hs", -1), ("tp", 1), ("tp", -1), ("gamma", 1), ("duration", 1)]
    for name, way in [*changes, ("hs_operational", 1), ("tp_operational", -1)]:
        second = xlsemi.check(rig | {name: rig[name] * (1 + way * 0.001)})
        assert figures(second) == pytest.approx(figures(first), rel=0.005, abs=1e-4), name
        assert second["heave_mpm"] == pytest.approx(first["heave_mpm"], rel=0.005), name


def mirrored(rig, axis):
    """With x or y reversed. The hulls are their own images, but for three columns in x."""

    def turned(line):
        return (180 - line["heading"] if axis == "x" else -line["heading"]) % 360

    changes = {name: [row | {axis: -row.get(axis, 0)} for row in rig[name]] for name in ("windage", "openings")}
    if "lines" in rig:
        changes["lines"] = [
            x | {f"fairlead_{axis}": -x[f"fairlead_{axis}"], "heading": turned(x)} for x in rig["lines"]
        ]
    return rig | changes


def outputs(result):
    names = (name for name in result.values if "mpm" in name or name.startswith(("kg_max", "offset")))
    return {name: result[name] for name in names if result[name] is not None}


@pytest.mark.parametrize("seed", SEEDS)
def test_a_mirrored_rig_has_the_same_figures(seed):
    rig = random_rig(seed)
    for axis in "y" if rig["layout"] == "three_column" else "xy":
        image = xlsemi.check(mirrored(rig, axis))
        assert figures(image) == pytest.approx(figures(checked(seed)), rel=5e-4, abs=1e-6), axis
        assert outputs(image) == pytest.approx(outputs(checked(seed)), rel=5e-4), axis


@pytest.mark.parametrize("seed", SEEDS)
def test_steps_four_times_finer_change_no_governing_figure(seed):
    usual = checked(seed)
    with finer_steps():
        finer = xlsemi.check(random_rig(seed))
    assert len(finer.rows["seas"]) > len(usual.rows["seas"]) + 20
    assert figures(finer) == pytest.approx(figures(usual), rel=0.003, abs=1e-6)
    assert outputs(finer) == pytest.approx(outputs(usual), rel=0.003)


@pytest.mark.headline
@pytest.mark.parametrize("seed", [3, 9])
def test_a_short_sea_hides_no_crest_between_two_headings(seed):
    """In Tp 6 to 7 s these rigs need the most air gap at a heading that steps of 15° do not point to."""
    rig = random_rig(seed) | {"checks": "air_gap"}
    with finer_steps(6):
        finer = xlsemi.check(rig)
    assert figures(xlsemi.check(rig)) == pytest.approx(figures(finer), rel=5e-4)


@pytest.mark.parametrize("seed", [pytest.param(2, marks=pytest.mark.headline), pytest.param(4, marks=pytest.mark.slow)])
def test_symmetry_shortens_the_scan_and_hides_nothing(seed):
    even = random_rig(seed) | {"windage": "Deck,,,8", "openings": []}
    short, all_round = (xlsemi.check(even, windage=x) for x in ("Deck,,,8", "Deck,,,8;Flag,0.01,0.01,0.01,8,1,3,4"))
    assert figures(short) == pytest.approx(figures(all_round), rel=5e-4, abs=1e-6)
