import csv

import numpy as np
import pytest
from scipy.optimize import minimize

import xlsemi
from xlsemi.models.gosain import MODEL as GOSAIN

SIGNS = np.array([1, 1, -1, -1])


def costs(rows, names=tuple(GOSAIN.objectives), signs=SIGNS):
    return np.array([[row[name] for name in names] for row in rows]) * signs


def dominated(table):
    return [((table <= row).all(axis=1) & (table < row).any(axis=1)).any() for row in table]


@pytest.fixture(scope="module")
def front():
    return xlsemi.pareto(model="gosain")


def test_a_front_holds_only_feasible_designs_that_none_dominates(front):
    rows = front.rows["front"]
    assert len(rows) > 80 and not any(dominated(costs(rows)))
    for row in rows:
        again = xlsemi.evaluate({name: row[name] for name in GOSAIN.variables}, model="gosain")
        assert min(x["margin"] for x in again.rows["constraints"]) > -1e-6
        assert again["heave_response_area"] == pytest.approx(row["heave_response_area"])


def test_each_published_design_is_equalled_or_dominated(front):
    ours = costs(front.rows["front"])
    for design in GOSAIN.published:
        (theirs,) = costs([xlsemi.evaluate(design.values, model="gosain").values])
        assert (ours <= theirs + 0.005 * np.abs(theirs)).all(axis=1).any(), design.name


def test_the_marks(front):
    table = front.tables["front"]
    assert "least steel_weight" in table["mark"][table["steel_weight"].idxmin()]
    assert "greatest gm_l" in table["mark"][table["gm_l"].idxmax()]
    assert table["mark"].str.contains("compromise").sum() == 1


def test_a_seed_fixes_the_front(front):
    assert xlsemi.pareto(model="gosain").rows == front.rows != xlsemi.pareto(model="gosain", seed=1).rows


@pytest.mark.job
def test_gallalas_front_is_that_of_single_optimisations_under_a_heave_limit():
    rows = xlsemi.pareto(population=16, generations=5).rows["front"]
    assert (
        rows[0]["hull_weight"] == pytest.approx(8093.24, abs=0.5)
        and rows[-1]["heave_mpm"] < 0.85 * rows[0]["heave_mpm"]
    )
    assert np.diff([row["hull_weight"] for row in rows]).max() < 0.35 * (rows[-1]["hull_weight"] - 8093)  # no gap
    middle = next(row for row in rows if "compromise" in row["mark"])
    alone = xlsemi.optimize(heave_mpm_max=middle["heave_mpm"], starts=8)
    assert middle["hull_weight"] == pytest.approx(alone["hull_weight"], rel=0.005)


def test_weighted_sums_agree_with_a_plain_local_search():
    names = ["steel_weight", "heave_response_area"]
    (row,) = xlsemi.pareto(model="gosain", minimize=names, solver="annealing", weights=0.8).rows["weighted"]
    reference = xlsemi.evaluate(model="gosain")

    def at(x):
        return GOSAIN.run(GOSAIN.defaults | dict(zip(GOSAIN.variables, x, strict=True))).values

    plain = minimize(
        lambda x: 100 * sum(w * at(x)[name] / reference[name] for w, name in zip((0.8, 0.2), names, strict=True)),
        [reference[name] for name in GOSAIN.variables],
        bounds=[(reference[f"{name}_min"], reference[f"{name}_max"]) for name in GOSAIN.variables],
        constraints={"type": "ineq", "fun": lambda x: [limit.margin(at(x)) for limit in GOSAIN.limits]},
    )
    assert row["weighted_sum"] == pytest.approx(plain.fun / 100, rel=0.002)


def test_any_model_with_inputs_set_free():
    free = {"draft": (12, 30), "pontoon_spacing": "60:70"}
    asked = {"minimize": "volume", "maximize": "gm_t", "population": 8, "generations": 4}
    rows = xlsemi.pareto(model="hull", vary=free, gm_t_min=0, kg=15, **asked).rows["front"]
    assert not any(dominated(costs(rows, ("volume", "gm_t"), (1, -1))))
    best = xlsemi.evaluate(model="hull", kg=15, draft=rows[0]["draft"], pontoon_spacing=rows[0]["pontoon_spacing"])
    assert best["gm_t"] == rows[0]["gm_t"] > 0


@pytest.mark.slow
def test_parks_designs_meet_the_limits_by_the_panel_method():
    quick = {"model": "park", "mesh": "coarse", "water_depth": 3000}
    result = xlsemi.pareto(runs=12, population=20, generations=5, **quick)
    assert len(result.rows["front"]) >= 2
    for row in result.rows["front"]:
        again = xlsemi.evaluate({name: row[name] for name in list(row)[4:8]}, **quick)
        assert (again["heave_mpm"], again["air_gap"]) == pytest.approx((row["heave_mpm"], row["air_gap"]))
        assert again["air_gap"] >= 2 and again["gm"] >= 8 - 1e-6 and again.message == "Every limit is met."


@pytest.mark.parametrize(
    ("flags", "status", "words"),
    [
        ("--model gosain --minimize steel_wieght,volume", 2, "The nearest name is steel_weight"),
        ("--model gosain --minimize volume", 2, "two to four objectives"),
        ("--model gosain --minimize volume --maximize volume", 2, "an objective twice"),
        ("--model gosain --minimize volume,air_gap", 2, "not a numeric result"),
        ("--model gosain --solver annealing", 2, "weighs two objectives"),
        ("--model gosain --population 5000", 2, "from 4 to 200"),
        ("--model gosain --scheduler foo://x", 2, "must be an address"),
        ("--model hull --minimize volume,kb", 2, "Nothing in hull is free"),
        ("--model hull --minimize volume,kb --vary draft=9:8", 2, "the low end must come first"),
        ("--model gosain --set deck_area_min=9000", 3, "breaks deck_area_min by"),
        ("--model park --set freeboard_min=60", 3, "freeboard_min by"),
    ],
)
def test_refusals(cli, flags, status, words):
    run = cli("pareto", *flags.split())
    assert run.status == status and words in run.out + run.err


def test_outputs(cli, tmp_path, plain_rig):
    flags = ("--model", "gosain", "--minimize", "volume", "--maximize", "gm_t", "--population", 10)
    rows = cli("pareto", *flags, "--json", "--output", tmp_path / "front.csv").json["tables"]["front"]
    with open(tmp_path / "front.csv", encoding="utf-8-sig") as file:
        assert [float(row["volume"]) for row in csv.DictReader(file)] == pytest.approx([row["volume"] for row in rows])
    rows = cli("pareto", plain_rig, *flags, "--json", "--output", plain_rig).json["tables"]["front"]
    assert cli("press", "send_front", plain_rig, "--output", plain_rig).status == 0
    chosen = next(row for row in rows if "compromise" in row["mark"])
    assert xlsemi.evaluate(plain_rig, model="hull")["volume"] == pytest.approx(chosen["volume"], rel=1e-4)
