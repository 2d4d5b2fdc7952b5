"""What Design's quick model learns from the panel method, and how it follows a limit that has a kink."""

import math

import numpy as np
import pytest

import xlsemi
from xlsemi.core.brief import Brief
from xlsemi.core.checks import Focus
from xlsemi.core.second_core import SecondCore
from xlsemi.models.rig import MODEL
from xlsemi.physics.panel.method import PanelJob
from xlsemi.studies.design import search_for
from xlsemi.studies.design.corrections import Correction
from xlsemi.studies.design.inspection import inspect
from xlsemi.studies.design.on_slopes import best_on_watched_cases
from xlsemi.studies.design.on_strips import best_by_strips
from xlsemi.studies.design.sketches import Sketches
from xlsemi.studies.design.starts import starting_designs

INTACT = {"checks": "intact", "method": "strip"}


def hull_at(move):
    return {"length": 100 * math.exp(move), "breadth": 20.0}


def measured_at(move, bend):
    """Of a gain that is a parabola in the logarithm of the length."""
    return Correction(hull_at(move), 1 + 2 * move - bend * move**2)


def test_a_step_that_disappoints_teaches_a_bend_and_leaves_the_slopes():
    first = Correction(hull_at(0), 1.0, slopes={"length": 2.0, "breadth": 3.0})
    learnt = first.through(measured_at(1.0, bend=5))
    assert learnt.slopes == first.slopes
    for move in (-0.2, 0.3, 1.0):
        assert learnt.at(hull_at(move), 0.0) == pytest.approx(measured_at(move, bend=5).gain, abs=0.02)

    moved = learnt.moved_to(measured_at(0.5, bend=5))
    assert moved.slopes == pytest.approx({"length": 2 - 2 * 5 * 0.5, "breadth": 3.0}, abs=0.02)
    assert moved.at(hull_at(0), 0.0) == pytest.approx(1.0, abs=0.02)


def test_a_step_that_does_better_teaches_a_slope():
    learnt = Correction(hull_at(0), 1.0).through(measured_at(1.0, bend=0))
    assert learnt.bends == () and learnt.slopes == pytest.approx({"length": 2.0, "breadth": 0.0}, abs=0.01)


def test_a_step_so_short_that_it_shows_only_noise_teaches_next_to_nothing():
    first = Correction(hull_at(0), 1.0)
    assert first.through(Correction(hull_at(0), 0.9)).at(hull_at(0.1), 0.0) == 1.0
    assert first.through(Correction(hull_at(0.001), 0.9)).at(hull_at(0.001), 0.0) == pytest.approx(1.0, abs=1e-3)


def test_other_lines_do_not_escape_what_a_step_has_taught():
    first = Correction(hull_at(0) | {"pretension": 2000}, 1.0)
    learnt = first.through(Correction(hull_at(0.5) | {"pretension": 3000}, 0.5))
    gains = [learnt.at(hull_at(0.5) | {"pretension": pretension}, 0.0) for pretension in (1000, 2000, 3000)]
    assert gains == pytest.approx([0.5] * 3, abs=0.05)


def task_of(inputs):
    return search_for(Brief.default(MODEL).with_inputs(INTACT | inputs)).task


def optimum_of(task):
    return best_by_strips(task, starting_designs(task.watch.brief, [], 1, 0)[0], 1e-6)


def test_the_price_of_a_limit_is_what_a_search_with_a_harder_one_finds():
    costs, prices = [], []
    for height in (15.0, 15.15):
        task = task_of({"air_gap_min_operational": height})
        task.watch.look_at_every_case(starting_designs(task.watch.brief, [], 1, 0)[0])
        costs.append(optimum_of(task).cost)
        prices.append(task.watch.prices_of_limits()["operational", "air_gap_min"])
    assert np.mean(prices) == pytest.approx((costs[1] - costs[0]) / 0.01, rel=0.03)


def test_slopes_that_were_kept_too_long_do_not_stop_a_descent():
    task = task_of({})
    task.watch.look_at_every_case(starting_designs(task.watch.brief, [], 1, 0)[0])
    optimum = optimum_of(task)
    start = task.trial(task.space.with_followers({name: 1.1 * x for name, x in optimum.design.items()}))
    task.watch.last_slopes = dict.fromkeys(start.margins, (start.design, dict.fromkeys(task.space.names, 0.0)))
    end = best_on_watched_cases(task, start.design, 1e-6)
    assert end.passes and end.cost == pytest.approx(optimum.cost, abs=1e-3)


class AlwaysReady(SecondCore):
    """It keeps the tasks that it is given, and does them all itself."""

    def is_ready(self):
        return True

    def map(self, function, tasks):
        self.tasks = tasks
        return list(map(function, tasks))


def test_a_sketch_that_two_cores_share_is_that_of_one():
    watch = task_of({"checks": None, "line_count": 8}).watch
    watch.notice(watch.look_at_every_case({}).findings, near=math.inf)
    core = AlwaysReady()
    shared = Sketches(watch.brief, watch.outputs, core).of({}, watch.watched, {})
    assert len(core.tasks) == 2 and {"damage", "air_gap", "mooring"} <= {part.check for part in shared.parts}
    whole = watch.sketch({}, watch.watched)
    assert shared.findings == whole.findings and shared.figures["objective"] == whole.figures["objective"]


class Asked(Exception):
    """Ends a check at its first panel run."""


def first_panel_job(monkeypatch, inputs, is_coarse):
    def solve(job, _):
        raise Asked(job)

    monkeypatch.setattr(PanelJob, "solve", solve)
    focus = Focus(panels_in=frozenset({"survival"}), checks=frozenset({"air_gap"}), is_coarse=is_coarse)
    with pytest.raises(Asked) as asked:
        inspect(Brief.default(MODEL).with_inputs(inputs | {"topside_weight": 3000}), focus)
    return asked.value.args[0]


@pytest.mark.parametrize("inputs", [{}, {"mesh": "fine"}, {"panel_size": 2.5}])
def test_the_coarse_runs_have_fewer_panels_than_the_users_and_the_same_frequencies(monkeypatch, inputs):
    coarse, own = (first_panel_job(monkeypatch, inputs, is_coarse) for is_coarse in (True, False))
    assert coarse.mesh.count < 0.6 * own.mesh.count
    assert coarse.omega[-1] > 1 and np.array_equal(coarse.omega, own.omega[: len(coarse.omega)])


def test_a_least_gm_that_binds_in_roll_and_in_pitch_gives_the_hull_of_those_two_limits():
    """For a symmetric hull they are the same limit, and the two have no kink."""
    conditions = ("transit", "survival", "operational")
    apart = {f"gm_{axis}_min_{condition}": 4.0 for axis in "tl" for condition in conditions}
    wide = INTACT | {"pontoon_spacing_max": 70, "column_spacing_max": 70}
    least, two = (xlsemi.design(wide | limits, starts=1) for limits in ({"gm_min": 4.0}, apart))
    assert least["objective"] == pytest.approx(two["objective"], rel=0.001)
    assert min(least[f"gm_t_{x}"] for x in conditions) == pytest.approx(4.0, abs=0.02)
    assert min(least[f"gm_l_{x}"] for x in conditions) == pytest.approx(4.0, abs=0.02)
    assert "gm_min" in least.rows["drivers"][-1]["binding"]

    prices = [{row["name"]: row["per_unit_up"] or 0.0 for row in each.rows["prices"]} for each in (least, two)]
    assert prices[0]["gm_min"] == pytest.approx(sum(prices[1][name] for name in apart), rel=0.05)


def test_a_least_gm_that_no_hull_has_is_named_as_the_limit_to_move():
    result = xlsemi.design(INTACT, gm_min=60, starts=1)
    assert result.status == "infeasible" and "gm_min" in [row["name"] for row in result.rows["conflicts"]]
