import numpy as np
import pytest
from scipy.stats import norm

import xlsemi
from tests.models.test_rig import STOUT
from tests.support.office import ROOT
from tests.support.rigs import QUICK, RING, by_the_separate_command, slow_search, statuses

COARSE = {"mesh": "coarse", "water_depth": 5000}


def confirm(result, with_air_gap=False):
    """By the separate commands, with no tolerance."""
    assert result.status == "optimal" and "broken" not in statuses(result).values()
    for condition in ("transit", "survival", "operational"):
        stability = by_the_separate_command(result, "stability", condition, drafts=17)
        assert min(row["margin"] for row in stability.rows["constraints"]) >= 0
        if with_air_gap:  # on the map, since Amundsen's points may lie outside the deck
            gap = by_the_separate_command(result, "airgap", condition, scan="yes", point_set="grid")
            assert max(row["required"] or 0 for row in gap.rows["map"]) <= gap["air_gap_still"]


@pytest.mark.parametrize(("deck_box", "found_by_plain_slsqp"), [(8, 8330), (0, 9384)])
def test_gallalas_brief_with_intact_stability(deck_box, found_by_plain_slsqp):
    result = xlsemi.design(checks="intact", braces="none", deck_box_height=deck_box)
    confirm(result)
    assert result["hull_weight"] < 1.01 * found_by_plain_slsqp and result["verdict"] == "incomplete"
    his, *checks = result.rows["drivers"]
    assert his["hull_weight"] == pytest.approx(8093.24, abs=0.01)
    assert sum(row["cost"] for row in checks) == pytest.approx(result["hull_weight"] - 8093.24, abs=0.01)
    assert "area_ratio_min_survival" in checks[-1]["binding"]


def random_brief(seed):
    rng = np.random.default_rng(seed)
    loads = {"topside_weight": rng.uniform(5000, 9000), "topside_vcg": rng.uniform(7, 13)}
    loads |= {"deck_load_transit": rng.uniform(1000, 3500), "wind_speed_survival": rng.uniform(45, 60)}
    shape = {"deck_box_height": rng.choice([0, 4, 8]), "braces": rng.choice(["none", "horizontal"])}
    return QUICK | loads | shape | {"ballast_capacity_factor": 0.8}


@pytest.mark.parametrize(
    "seed", [pytest.param(seed, marks=pytest.mark.slow if seed else pytest.mark.headline) for seed in range(10)]
)
def test_a_slower_independent_search_is_no_better(seed):
    result = xlsemi.design(random_brief(seed))
    confirm(result)
    assert result["objective"] < 1.005 * slow_search(random_brief(seed), 2 if seed else 1)


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.slow
def test_nor_is_it_with_damage_and_motions(seed):
    brief = random_brief(seed) | {"checks": "intact, ballasting, damage, motions"}
    result = xlsemi.design(brief)
    confirm(result)
    assert result["objective"] < 1.005 * slow_search(brief, 1, tonnes=30_000)


@pytest.mark.slow
def test_the_ring_needs_its_wider_bounds():
    result = xlsemi.design(layout="ring", topside_weight=25_000, vertical_pull=7000, brace_fraction=0)
    assert result.status == "infeasible" and "column_spacing_max" in [row["name"] for row in result.rows["conflicts"]]


@pytest.mark.job
def test_starts_that_capsize_still_reach_the_optimum():
    result = xlsemi.design(ROOT / RING, method="strip", draft_survival=27, draft_operational=27, checks="damage")
    assert result.rows["search"][0]["feasible"] == 3


@pytest.mark.parametrize(
    "shape",
    [
        {"layout": "ring", "topside_weight": 25_000, "vertical_pull": 7000},
        {"layout": "offset_ring", "topside_weight": 16_000, "pontoon_length_max": 130, "ballast_capacity_factor": 1},
        {"columns_per_side": 3, "column_shape": "circular", "braces": "horizontal", "pontoon_ends": "round"},
        {"goal": "cost", "column_rate": 400, "corner_radius": 4.5, "downflooding_angle_min": 24},
    ],
)
@pytest.mark.job
def test_other_layouts_and_goals(shape):
    confirm(xlsemi.design(QUICK | shape, starts=2))


@pytest.mark.headline
def test_the_air_gap_by_the_panel_method_drives_the_hull():
    result = xlsemi.design(COARSE, site="Norwegian Sea", air_gap_min_survival=12, air_gap_min_operational=8, starts=1)
    confirm(result, with_air_gap=True)
    assert result["verdict"] == "passes"
    assert result["air_gap_survival"] == pytest.approx(result["air_gap_required_survival"], rel=0.02)
    assert next(row["cost"] for row in result.rows["drivers"] if row["check"] == "air_gap") > 300


def test_openings_move_with_the_deck():
    vents = [{"x": x * 41.55265, "y": y * 41.9403, "z": 44.3} for x in (-1, 1) for y in (-1, 1)]
    result = xlsemi.design(QUICK, openings=vents, air_gap_min_survival=15, air_gap_min_operational=10, starts=1)
    placed = result.inputs["openings"][3]
    assert (placed["x"], placed["z"], placed["z_from"]) == (pytest.approx(1), pytest.approx(0.3), "deck_top")
    confirm(result)


@pytest.mark.slow
def test_limits_in_conflict_are_named(cli):
    brief = QUICK | {"area_ratio_min": 6, "hull_weight_max": 8600}
    run = cli("design", *(f"--set={name}={value}" for name, value in brief.items()), "--starts", 1, "--json")
    rows = {row["name"]: row for row in run.json["tables"]["conflicts"]}
    assert (
        run.status == 3 and "verdict" not in run.json["values"] and {"area_ratio_min", "hull_weight_max"} <= set(rows)
    )
    eased = rows["hull_weight_max"]["needed_alone"]
    assert eased == pytest.approx(xlsemi.design(brief | {"hull_weight_max": 1e5}, starts=1)["hull_weight"], rel=0.003)


@pytest.mark.job
def test_prices_and_a_sweep_agree():
    brief = QUICK | {"deck_box_height": 0}
    price = next(row for row in xlsemi.design(brief, starts=1).rows["prices"] if row["name"] == "topside_weight")
    light, heavy = xlsemi.sweep(brief, model="rig", vary={"topside_weight": [6900, 7100]}).rows["sweep"]
    assert (heavy["objective"] - light["objective"]) / 200 == pytest.approx(price["per_unit_up"], rel=0.02)
    assert heavy["verdict"] == "incomplete" and "area_ratio_min_survival" in heavy["binding"]
    held = xlsemi.sweep(brief, model="rig", vary={"topside_weight": [1000, 7000]}, hold=True).rows["sweep"]
    assert ["area_ratio_min_survival" in row["broken"] for row in held] == [False, True]


@pytest.mark.job
def test_margins_are_where_the_verdict_turns():
    result = xlsemi.margins(STOUT | QUICK, model="rig", spreads={"topside_vcg": 8})
    rows = {row["name"]: row for row in result.rows["margins"]}
    for name in ("topside_weight", "topside_vcg", "wind_speed_survival"):
        edge = rows[name]["greatest"]
        inside, outside = (xlsemi.check(STOUT | QUICK | {name: x * edge}) for x in (0.9999, 1.001))
        assert (inside["verdict"], outside["verdict"]) == ("incomplete", "fails")
        assert rows[name]["first_limit"] in [
            row["name"] for row in outside.rows["constraints"] if row["status"] == "broken"
        ]
    assert result.rows["chances"][0]["chance"] == pytest.approx(norm.cdf(rows["topside_vcg"]["growth"] / 8), abs=0.01)
    assert len(result.rows["not_to_exceed"]) > 3


@pytest.mark.slow
def test_a_front_of_hulls_that_pass():
    front = xlsemi.pareto(QUICK, model="rig", minimize="hull_weight", maximize="area_ratio_worst_survival").rows[
        "front"
    ]
    assert len(front) > 3 and {row["verdict"] for row in front} == {"incomplete"}
    held = xlsemi.design(QUICK, area_ratio_worst_survival_min=front[1]["area_ratio_worst_survival"], starts=1)
    assert front[1]["hull_weight"] == pytest.approx(held["hull_weight"], rel=0.002)


@pytest.mark.job
def test_a_margin_ends_where_a_long_range_after_damage_runs_out():
    brief = STOUT | {"checks": "damage", "method": "strip", "inclination_max": 60, "inclination_with_wind_max": 60}
    brief |= {"damage_reserve_min": 0}
    row = next(row for row in xlsemi.margins(brief, model="rig").rows["margins"] if row["name"] == "topside_vcg")
    inside, outside = (xlsemi.check(brief, topside_vcg=x * row["greatest"]) for x in (0.999, 1.002))
    assert (inside["verdict"], outside["verdict"]) == ("incomplete", "fails")
