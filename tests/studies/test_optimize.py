import numpy as np
import pytest

import xlsemi
from tests.support import plain_gallala as plain
from xlsemi.core.brief import Brief
from xlsemi.models import load_model
from xlsemi.studies.batch import evaluate_batch
from xlsemi.studies.solver import problem as problem_module

DEFAULT = Brief.default(load_model("gallala"))


@pytest.mark.parametrize("seed", range(24))
@pytest.mark.job
def test_random_briefs_reach_the_optimum_of_a_slower_independent_search(seed):
    brief = plain.random_brief(seed)
    result, slow = xlsemi.optimize(brief), plain.slow_search(plain.THESIS | brief)
    if result.status == "infeasible":
        assert slow is None
        return
    values, margins = plain.compute([result[name] for name in plain.VARIABLES], plain.THESIS | brief)
    assert min(margins) > -1e-6
    assert values["objective"] == pytest.approx(result["objective"])
    assert slow is None or result["objective"] <= slow + 0.01


@pytest.mark.parametrize("starts", [1, 7, 50])
def test_starts_runs_exactly_that_many(monkeypatch, starts):
    begun = []
    draw = problem_module.Problem.starts
    monkeypatch.setattr(problem_module.Problem, "starts", lambda *given: begun.append(draw(*given)) or begun[-1])
    assert xlsemi.optimize(starts=starts).rows["search"][0]["starts"] == starts
    assert [len(points) for points in begun] == [starts]


def test_starts_fill_the_space_and_follow_the_seed():
    problem = problem_module.Problem(DEFAULT)
    points = problem.starts(10, 3)
    assert (np.sort(np.floor(points * 10), axis=0) == np.arange(10)[:, None]).all()
    assert (points == problem.starts(10, 3)).all()
    assert (points != problem.starts(10, 4)).all()


def test_derivatives_are_exact():
    problem = problem_module.Problem(DEFAULT.with_inputs({"brace_buoyancy": "submerged"}))
    point = problem.starts(1, 0)[0]
    differences = [(problem.values(point + d) - problem.values(point - d)) / 2e-6 for d in 1e-6 * np.eye(8)]
    assert problem.jacobian(point) == pytest.approx(np.transpose(differences), abs=1e-7)


def test_an_end_point_that_breaks_a_limit_is_not_believed(monkeypatch):
    claim = type("Run", (), {"x": np.zeros(8), "success": True, "multipliers": np.zeros(0)})
    monkeypatch.setattr("xlsemi.studies.solver.slsqp.minimize", lambda *_, **__: claim)
    assert not problem_module.Problem(DEFAULT).descend(np.zeros(8)).feasible


def test_distinct_optima_are_listed_best_first_and_each_is_feasible():
    optima = xlsemi.optimize(goal="deck_area").rows["optima"]
    assert len(optima) > 1
    assert [row["objective"] for row in optima] == sorted((row["objective"] for row in optima), reverse=True)
    for row in optima:
        assert min(plain.compute([row[name] for name in plain.VARIABLES], plain.THESIS)[1]) > -1e-6


def test_equal_bounds_hold_a_variable():
    held = {"pontoon_length_min": 95, "pontoon_length_max": 95}
    result = xlsemi.optimize(held)
    assert result["pontoon_length"] == 95
    assert result["objective"] == pytest.approx(plain.slow_search(plain.THESIS | held), abs=0.01)


def test_every_variable_held():
    typed = xlsemi.evaluate()
    held = {f"{name}_{end}": typed[name] for name in plain.VARIABLES for end in ("min", "max")}
    assert xlsemi.optimize(held)["hull_weight"] == typed["hull_weight"]
    assert xlsemi.optimize(held, topside_weight=7500).status == "infeasible"


def test_a_spacing_that_nothing_holds_does_not_depend_on_the_start():
    results = [xlsemi.optimize(spacing_penalty=0, seed=seed) for seed in range(4)]
    assert [result["pontoon_spacing"] for result in results] == pytest.approx([73.9653] * 4, abs=1e-4)


def test_the_pontoons_stay_under_water():
    result = xlsemi.optimize(draft_survival=8.02, draft_operational=12, gm_t_max_operational=9, gm_l_max_operational=9)
    assert result.status == "optimal"
    assert result["pontoon_height"] < 8.02


def test_a_conflict_between_three_bounds_has_its_closed_form():
    # Breadth/height of at least 2.2, with a height of at least 8 m and a breadth of at most 16 m.
    result = xlsemi.optimize(pontoon_ratio_min=2.2, pontoon_length=100)
    needed = {row["name"]: row["needed_alone"] for row in result.rows["conflicts"]}
    assert result.status == "infeasible"
    assert needed == pytest.approx(
        {"pontoon_ratio_min": 2, "pontoon_height_min": 16 / 2.2, "pontoon_breadth_max": 17.6}, rel=1e-4
    )
    assert "pontoon_ratio_min from 2.2 to 2" in result.message
    assert result["pontoon_length"] == 100
    assert "hull_weight" not in result.values


@pytest.mark.parametrize(
    "brief",
    [
        {"topside_weight": 30000},
        {"heave_period_min_survival": 35},
        {"air_gap_min_survival": 30, "deck_area_min": 12000},
    ],
)
@pytest.mark.job
def test_the_reported_moves_are_enough_and_needed(brief):
    rows = xlsemi.optimize(brief).rows["conflicts"]
    assert xlsemi.optimize(brief | {row["name"]: row["needed"] for row in rows if row["move"]}).status == "optimal"
    for row in [row for row in rows if row["needed_alone"] is not None][:2]:
        assert xlsemi.optimize(brief | {row["name"]: row["needed_alone"]}).status == "optimal"
        short = row["limit"] + 0.97 * row["move_alone"]
        assert plain.slow_search(plain.THESIS | brief | {row["name"]: short}) is None


def test_a_batch_agrees_with_the_plain_equations():
    random = np.random.default_rng(0)
    typed = xlsemi.evaluate()
    columns = {name: typed[name] * random.uniform(0.99, 1.05, 20_000) for name in plain.VARIABLES}
    values, feasible = evaluate_batch(DEFAULT, columns, ["hull_weight"])
    expected, margins = plain.compute(list(columns.values()), plain.THESIS)
    for name, (low, high) in plain.BOUNDS.items():
        margins += [columns[name] - low, high - columns[name]]
    least = np.min(margins, axis=0)
    assert values["hull_weight"] == pytest.approx(expected["hull_weight"])
    assert feasible[least >= 0].all() and (least >= 0).any()
    assert not feasible[least < -0.002].any()


@pytest.mark.parametrize("solver", ["evolution", "annealing"])
@pytest.mark.parametrize(("inputs", "tonnes"), [({}, 8100.64), ({"brace_buoyancy": "submerged"}, 8164.15)])
@pytest.mark.job
def test_the_second_opinions_reach_the_same_optimum(solver, inputs, tonnes):
    assert xlsemi.optimize(inputs, solver=solver)["objective"] == pytest.approx(tonnes, abs=0.01)


@pytest.mark.parametrize("seed", [None, 1, 2, 4])
def test_prices_are_the_slopes_of_the_optimum(seed):
    brief = {} if seed is None else plain.random_brief(seed)
    result = xlsemi.optimize(brief)
    priced = [row for row in result.rows["prices"] if row["per_unit_up"] or row["per_unit_down"]]
    assert len(priced) > 10
    for row in priced:
        for key, step in (("per_unit_up", 1e-4 * row["value"]), ("per_unit_down", -1e-4 * row["value"])):
            if step:
                moved = xlsemi.optimize(brief | {row["name"]: row["value"] + step}, starts=4)
                slope = (moved["objective"] - result["objective"]) / step
                assert row[key] == pytest.approx(slope, rel=0.01, abs=0.01 / row["value"]), row["name"]


def test_no_price_on_the_side_where_no_hull_exists():
    # A ratio of 2 needs the least height, 8 m, and the greatest breadth, 16 m.
    prices = xlsemi.optimize(pontoon_ratio_min=2).tables["prices"].set_index("name")
    assert np.isnan(prices.loc["pontoon_ratio_min", "per_unit_up"])
    assert prices.loc["pontoon_ratio_min", "per_unit_down"] == pytest.approx(3490, rel=0.01)  # Table 18


def test_least_cost_is_least_weight_at_equal_rates_and_shifts_steel_otherwise():
    assert xlsemi.optimize(goal="cost")["objective"] == pytest.approx(150 * 8100.64, abs=1)
    brief = plain.random_brief(1) | {"column_rate": 2000, "spacing_penalty": 0}
    cheapest, lightest = xlsemi.optimize(brief, goal="cost"), xlsemi.optimize(brief)
    weights = [cheapest[f"{part}_weight"] for part in ("pontoon", "column", "brace")]
    assert cheapest["objective"] == pytest.approx(np.dot(weights, [150, 2000, 150]))
    assert cheapest["hull_cost"] < lightest["hull_cost"] and cheapest["hull_weight"] > lightest["hull_weight"]


def test_the_greatest_deck_load_under_a_cap_inverts_table_12():
    # 5,000 t of deck load takes an objective of 8,430 t, of which 7.4 t is the spacing penalty.
    result = xlsemi.optimize(goal="deck_load", hull_weight_max=8430.5 - 7.4)
    assert result["deck_load_capacity"] == pytest.approx(5000, abs=3)
    assert xlsemi.optimize(extra_deck_load=500)["extra_deck_load"] == 0


def test_the_greatest_deck_area_under_a_cap_cannot_be_had_for_less():
    area = xlsemi.optimize(goal="deck_area", hull_weight_max=8200)["deck_area"]
    lightest = plain.slow_search(plain.THESIS | {"deck_area_min": area - 0.01, "spacing_penalty": 0})
    assert lightest == pytest.approx(8200, abs=0.5)


def test_a_limit_on_any_output():
    # Without it the operational displacement is 24,977 t.
    result = xlsemi.optimize(displacement_operational_min=26000)
    row = result.rows["constraints"][-1]
    assert (row["name"], row["binding"]) == ("displacement_operational_min", True)
    assert result["displacement_operational"] == pytest.approx(26000)
    assert xlsemi.optimize(gm_t_max_transit=140)["gm_t_transit"] == pytest.approx(140)
