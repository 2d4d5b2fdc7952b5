"""python -m tests.benchmarks.fronts"""

import os
import tempfile
import time

import moocore
import numpy as np
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.problem import ElementwiseProblem
from pymoo.optimize import minimize

import xlsemi
from tests.benchmarks.measure import heading, report
from xlsemi.models.gosain import MODEL

SIGNS = np.array([1, 1, -1, -1])


class OneAtATime(ElementwiseProblem):
    """The bare equations, with none of the reading and checking of inputs."""

    def __init__(self):
        low, high = ([MODEL.defaults[f"{name}_{end}"] for name in MODEL.variables] for end in ("min", "max"))
        super().__init__(n_var=6, n_obj=4, n_ieq_constr=len(MODEL.limits), xl=np.array(low), xu=np.array(high))

    def _evaluate(self, x, out):
        values = MODEL.run(MODEL.defaults | dict(zip(MODEL.variables, x.tolist(), strict=True))).values
        out["F"] = SIGNS * [values[name] for name in MODEL.objectives]
        out["G"] = [-limit.margin(values) for limit in MODEL.limits]


def timed(action):
    start = time.perf_counter()
    return action(), time.perf_counter() - start


def gosain(seed):
    stock, slow = timed(lambda: minimize(OneAtATime(), NSGA2(pop_size=100), ("n_gen", 200), seed=seed).F)
    result, fast = timed(lambda: xlsemi.pareto(model="gosain", seed=seed))
    ours = SIGNS * np.array([[row[name] for name in MODEL.objectives] for row in result.rows["front"]])
    both = np.vstack([stock, ours])
    volumes = [moocore.hypervolume((x - both.min(0)) / np.ptp(both, axis=0), ref=[1.1] * 4) for x in (ours, stock)]
    return slow, fast, volumes[0] / volumes[1], len(ours)


def park():
    with tempfile.TemporaryDirectory() as os.environ["XLSEMI_CACHE"]:
        result, seconds = timed(lambda: xlsemi.pareto(model="park"))
        report(f"Park's front from an empty cache: {len(result.rows['front'])} designs", seconds, "s", under=600)
        columns = ["heave_mpm", "steel_weight", "draft", "gm", "air_gap", "hull_height"]
        print(result.tables["front"][columns].round(2).to_string(), flush=True)
        result, seconds = timed(lambda: xlsemi.pareto(model="park", solver="annealing"))
        report("then his four weighted sums", seconds, "s")
        print(result.tables["weighted"][["weight", *columns]].round(2).to_string())


if __name__ == "__main__":
    heading("Fronts")
    xlsemi.pareto(model="gosain", generations=1)  # both are timed with the libraries loaded
    slow, fast, volumes, counts = np.array([gosain(seed) for seed in range(3)]).T
    report("stock NSGA-II on Gosain's model, 100 x 200, median of 3 seeds", np.median(slow), "s")
    report(f"our front, of {counts.min():.0f} to {counts.max():.0f} designs", np.median(fast), "s")
    report("ratio", np.median(slow) / np.median(fast), "x", at_least=5)
    report("our hypervolume over the stock one's, worst seed", volumes.min(), "x", at_least=1)
    park()
