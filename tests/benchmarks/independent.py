"""python -m tests.benchmarks.independent [NAME ...]

A slow search over the public check alone, beside Design. It shares none of Design's machinery: COBYQA takes no slopes,
and sees only the weight and the table `checks`. It starts from Design's hull, where it is most likely to beat it.
"""

import sys

import numpy as np
from scipy.optimize import NonlinearConstraint, minimize

import xlsemi
from tests.benchmarks.briefs import COARSE
from tests.benchmarks.measure import heading, report
from tests.support.rigs import DRILLING, NAMES, RING

IN_FULL = COARSE | {"strength": "yes", "plate_max": 200}
BRIEFS = {
    "default": (None, IN_FULL),
    "west_africa": (None, IN_FULL | {"site": "West Africa", "wind_speed_survival": 36, "topside_weight": 9000}),
    "drilling": (DRILLING, IN_FULL),
    "ring": (RING, IN_FULL),
    "drilling_kind": ("examples/drilling.csv", COARSE),
    "production_kind": ("examples/production.csv", COARSE),
}
FIRST_STEPS, LAST_STEP = (0.08, 0.02), 0.001  # as shares of each dimension
UNITS = {"t": 10_000, "m²": 5000, "m": 20, "s": 20, "deg": 100, "mm": 100}  # about what doubling the hull moves each by


def margins_of(result):
    rows = (row for row in result.rows["checks"] if row["margin"] is not None)
    return {(row["name"], row["condition"]): row["margin"] / UNITS.get(row["unit"], 2) for row in rows}


def slow_search(designed):
    """Return the least objective of any hull that it finds with no limit broken, and how many it checked."""
    inputs, keys = designed.inputs, list(margins_of(designed))
    names = [name for name in NAMES if name != "pontoon_length" or inputs["layout"] != "ring"]
    first, low, high = (np.array([inputs[name + end] for name in names]) for end in ("", "_min", "_max"))
    known = {}

    def run(x):
        """Return the cost, the margins and whether none is broken. A hull that is refused is far from passing."""
        if x.tobytes() not in known:
            sizes = dict(zip(names, (first * np.exp(x)).clip(low, high).round(4).tolist(), strict=True))
            overhang = max(sizes["column_breadth"] - sizes["pontoon_breadth"], 0) * (inputs["layout"] == "twin")
            sizes["column_breadth"] -= overhang
            if inputs["layout"] == "twin":
                short = max(sizes["column_spacing"] + sizes["column_length"] - sizes["pontoon_length"], 0)
                sizes["pontoon_length"], overhang = sizes["pontoon_length"] + short, overhang + short
            try:
                result = xlsemi.check(inputs | sizes)
            except xlsemi.InputError:
                return 0.05, np.full(len(keys), -0.05), False
            margins = margins_of(result)
            found = np.array([min(margins.get(key, -0.05), 0.3) for key in keys]) - overhang / 20
            known[x.tobytes()] = (
                np.log(result["objective"] / designed["objective"]),
                found,
                result["verdict"] != "fails",
            )
        return known[x.tobytes()]

    def best():
        passing = {point: cost for point, (cost, _, passes) in known.items() if passes}
        point = min(passing, key=passing.get)
        return np.frombuffer(point), passing[point]

    run(np.zeros(len(names)))
    for first_step in FIRST_STEPS:  # it often ends early on a kink, so it begins again from its best hull
        minimize(
            lambda x: run(x)[0],
            best()[0],
            method="COBYQA",
            bounds=list(zip(np.log(low / first), np.log(high / first), strict=True)),
            constraints=NonlinearConstraint(lambda x: run(x)[1], 0, np.inf),
            options={"initial_tr_radius": first_step, "final_tr_radius": LAST_STEP, "maxfev": 1000},
        )
    point, cost = best()
    print("   ", dict(zip(names, (first * np.exp(point)).round(2).tolist(), strict=True)))
    return designed["objective"] * np.exp(cost), len(known)


if __name__ == "__main__":
    heading("Design beside a slow search, with damage, strength and the panel air gap")
    for name in sys.argv[1:] or BRIEFS:
        source, inputs = BRIEFS[name]
        designed = xlsemi.design(source, **inputs)
        theirs, count = slow_search(designed)
        what = f"{name}: {designed['objective']:,.0f} t over {theirs:,.0f} t, after {count} checks"
        report(what, 100 * (designed["objective"] / theirs - 1), "%", under=0.5)
