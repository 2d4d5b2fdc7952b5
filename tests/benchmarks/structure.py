"""python -m tests.benchmarks.structure"""

import time
from unittest import mock

import xlsemi
from tests.benchmarks.measure import empty_panel_cache, heading, report, seconds
from tests.support.structures import STRUCTURE, TWIN
from xlsemi.core.brief import Brief
from xlsemi.core.scope import Scope
from xlsemi.models.rig import MODEL, weighing
from xlsemi.models.rig.framing import Framing
from xlsemi.physics.panel.boundary_elements import Solver
from xlsemi.physics.panel.green import green_function
from xlsemi.physics.panel.method import PanelJob

RIG = TWIN | STRUCTURE | {"topside_weight": 5000, "draft_survival": 19, "pontoon_spacing": 68, "column_spacing": 68}
VALUES = Brief.default(MODEL).with_inputs(RIG).values


def timed(owner, name, times):
    """Adds the time of each call of a method to a list."""
    method = getattr(owner, name)

    def with_clock(*arguments):
        start = time.perf_counter()
        found = method(*arguments)
        times.append(time.perf_counter() - start)
        return found

    return mock.patch.object(owner, name, with_clock)


def weigh_under_the_waves():
    weighing.last_loads.clear()
    weighing.rig_of(Scope(dict(VALUES)))


if __name__ == "__main__":
    heading("Steel and strength")
    xlsemi.check(RIG, method="strip")  # so that the loops are compiled
    weights = seconds(lambda: Framing.of(Scope(dict(VALUES))).members, 101)
    by_strips = seconds(lambda: xlsemi.check(RIG, method="strip"), 5)
    report("the weight model, in three conditions", 1000 * weights, "ms")
    report("a Check by strips", by_strips, "s")
    report("ratio", weights / by_strips, "x", under=0.1)

    green_function()
    runs, on_the_cut = [], []
    with empty_panel_cache():
        with timed(PanelJob, "solve", runs), timed(Solver, "beyond_cut", on_the_cut):
            weigh_under_the_waves()
        maxima = seconds(weigh_under_the_waves, 5)
    without = sum(runs) - sum(on_the_cut)
    report("the panel runs of three conditions, without section loads", without, "s")
    report("their section loads", sum(on_the_cut), "s")
    report("the worst heading and sea of each, twice over", maxima, "s")
    report("both, over the runs", 100 * (sum(on_the_cut) + maxima) / without, "%", under=10)
