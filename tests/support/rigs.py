"""Briefs for the rig, and its figures by the separate commands."""

import numpy as np
from scipy.optimize import minimize

import xlsemi
from tests.support import plain_gallala as plain
from xlsemi.models import load_model

NAMES = list(plain.BOUNDS)
QUICK = {"checks": "intact, ballasting", "method": "strip"}
DRILLING, RING, FLOATER = "examples/drilling-rig.csv", "examples/ring-hull.csv", "examples/wind-floater.csv"


def shared(result, model):
    """The inputs that another model has too."""
    names = load_model(model).defaults
    return {name: value for name, value in result.inputs.items() if name in names and value is not None}


def by_the_separate_command(result, model, condition="survival", **more):
    row = next(row for row in result.rows["loadings"] if row["condition"] == condition)
    own = {name: value for name, value in row.items() if name in load_model(model).defaults}
    loading = own | {"free_surface": result.inputs.get(f"free_surface_{condition}", 0.5)}
    return xlsemi.evaluate(shared(result, model) | loading | more, model=model)


def statuses(result, check=None):
    rows = (row for row in result.rows["checks"] if check in (None, row["check"]))
    return {(row["name"], row["condition"]): row["status"] for row in rows}


def _margins(result):
    return {
        (row["name"], row["condition"]): (row["margin"] or 0) / (1000 if row["unit"] in ("t", "m²") else 1)
        for row in result.rows["checks"]
        if row["status"] != "not checked" or row["limit"] is not None
        if row["name"] not in ("positive_righting", "first_intercept_max", "second_intercept_min")
    }


def slow_search(brief, starts=2, tonnes=1000):
    """SLSQP with its own finite differences, over the public check. It shares none of Design's machinery.

    `tonnes` is its unit of weight. With damage it needs a large one, or its first steps end on hulls that capsize.
    """
    first = xlsemi.check(brief)
    inputs, keys = first.inputs, list(_margins(first))
    low, high = (np.array([inputs[f"{name}_{end}"] for name in NAMES]) for end in ("min", "max"))
    known = {}

    def run(x):
        if x.tobytes() not in known:
            sizes = dict(zip(NAMES, (low + x.clip(0, 1) * (high - low)).tolist(), strict=True))
            # A check refuses a hull that cannot be built, so it gets the nearest that can, and a penalty.
            built = sizes | {"column_breadth": min(sizes["column_breadth"], sizes["pontoon_breadth"])}
            built["pontoon_length"] = max(sizes["pontoon_length"], sizes["column_spacing"] + sizes["column_length"])
            built["column_height"] = max(sizes["column_height"], 25 - sizes["pontoon_height"])
            penalty = sum(abs(built[name] - sizes[name]) for name in NAMES)
            try:
                result = xlsemi.check(brief | built)
            except xlsemi.InputError:  # it sinks
                return first["objective"] / tonnes, np.full(len(keys), -1.0)
            found = _margins(result)
            margins = [found.get(key, 0.0) - penalty for key in keys]
            known[x.tobytes()] = result["objective"] / tonnes, np.array(margins)
        return known[x.tobytes()]

    rules = {"type": "ineq", "fun": lambda x: run(x)[1]}
    for share in (0.75, 0.5, 0.9)[:starts]:
        start = np.where(np.array(NAMES) == "column_height", 0.95, share)
        options = {"eps": 1e-4, "ftol": 0.01 / tonnes, "maxiter": 40}
        minimize(lambda x: run(x)[0], start, method="SLSQP", bounds=[(0, 1)] * 8, constraints=rules, options=options)
    return min(tonnes * weight for weight, margins in known.values() if margins.min() > -1e-3)
