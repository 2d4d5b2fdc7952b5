"""Gallala's equations written out plainly, sharing no code with the package. It is the tests' reference.

The figures are from J. R. Gallala, Hull Dimensions of a Semi-Submersible Rig, NTNU, 2013.
"""

import math

import numpy as np
from scipy.optimize import NonlinearConstraint, differential_evolution, minimize

CONDITIONS = ("transit", "survival", "operational")
BOUNDS = {
    "pontoon_length": (87, 115),
    "pontoon_height": (8, 13),
    "pontoon_breadth": (6, 16),
    "column_length": (7, 20),
    "column_height": (10, 30),
    "column_breadth": (7, 20),
    "pontoon_spacing": (40, 85),
    "column_spacing": (40, 74),
}
VARIABLES = tuple(BOUNDS)
THESIS = {
    **{f"{name}_{end}": x for name, ends in BOUNDS.items() for end, x in zip(("min", "max"), ends, strict=True)},
    **{f"gm_{axis}_min_{c}": 1.5 for axis in "tl" for c in CONDITIONS},
    **{f"gm_{axis}_max_{c}": 4 for axis in "tl" for c in CONDITIONS[1:]},
    **{f"free_surface_{c}": 0.5 for c in CONDITIONS},
    **{f"deck_load_{c}": x for c, x in zip(CONDITIONS, (1500, 4000, 4000), strict=True)},
    **{f"heave_period_min_{c}": x for c, x in zip(CONDITIONS, (0, 19, 20), strict=True)},
    **{f"{part}_density": 0.27 for part in ("pontoon", "column", "brace")},
    "draft_survival": 17,
    "draft_operational": 22,
    "air_gap_min_survival": 19,
    "air_gap_min_operational": 14,
    "topside_weight": 7000,
    "topside_vcg": 10,
    "deck_load_vcg": 6,
    "water_density": 1.025,
    "gravity": 9.81,
    "added_mass_coefficient": 1.1,
    "brace_fraction": 0.1,
    "brace_start": 1,
    "ballast_capacity_factor": 0.5,
    "transit_freeboard": 0.33,
    "deck_area_min": 4000,
    "column_breadth_factor": 0.9,
    "pontoon_ratio_min": 1.5,
    "pontoon_ratio_max": 2.5,
    "column_spacing_factor": 0.95,
    "spacing_penalty": 0.1,
    "brace_buoyancy": "published",
}


def compute(x, p):
    """The values of a design, and its margins, which are positive when met."""
    lp, hp, bp, lc, hc, bc, dp, dc = x
    rho, start, share = p["water_density"], p["brace_start"], p["brace_fraction"]
    wp, wc = 2 * lp * bp * hp * p["pontoon_density"], 4 * lc * bc * hc * p["column_density"]
    wb = share / (1 - share) * (wp + wc)
    added = p["added_mass_coefficient"] * rho * math.pi * lp * bp**2 / 2
    v = {"hull_weight": wp + wc + wb, "added_mass": added, "deck_area": (dc + lc) * (dp + bc)}
    v["objective"] = wp + wc + wb + p["spacing_penalty"] * dp
    margins = []
    for c in CONDITIONS:
        if c == "transit":
            f = hp - p["transit_freeboard"]
            volume, kb, area = 2 * lp * bp * f, f / 2, 2 * lp * bp
            ixx, iyy = lp * bp**3 / 6 + lp * bp * dp**2 / 2, bp * lp**3 / 6
        else:
            f = p[f"draft_{c}"]
            wet = f if p["brace_buoyancy"] == "published" else (f - hp - start) * (f > hp + start)
            pontoons, columns = 2 * lp * bp * hp, 4 * lc * bc * (f - hp)
            braces = wb * wet / (p["brace_density"] * (hc - start))
            volume, area = pontoons + columns + braces, 4 * lc * bc
            kb = (pontoons * hp + columns * (hp + f) + braces * (hp + start + f)) / 2 / volume
            ixx, iyy = lc * bc**3 / 3 + lc * bc * dp**2, bc * lc**3 / 3 + lc * bc * dc**2
        load, topside, mass = p[f"deck_load_{c}"], p["topside_weight"], rho * volume
        ballast = mass - wp - wc - wb - topside - load
        moment = (wp + ballast) * hp / 2 + wc * (hp + hc / 2) + wb * (hp + (hc + start) / 2)
        kg = (moment + topside * (hp + hc + p["topside_vcg"]) + load * (hp + hc + p["deck_load_vcg"])) / mass
        gm_t, gm_l = (kb + inertia / volume - kg - p[f"free_surface_{c}"] for inertia in (ixx, iyy))
        period = 2 * math.pi * (abs(mass + added) / (rho * p["gravity"] * area)) ** 0.5
        v[f"displacement_{c}"], v[f"ballast_{c}"], v[f"kb_{c}"], v[f"kg_{c}"] = mass, ballast, kb, kg
        v[f"gm_t_{c}"], v[f"gm_l_{c}"], v[f"heave_period_{c}"] = gm_t, gm_l, period
        v[f"draft_{c}"], v[f"air_gap_{c}"] = f, hp + hc - f
        margins += [gm_t - p[f"gm_t_min_{c}"], gm_l - p[f"gm_l_min_{c}"], period - p[f"heave_period_min_{c}"]]
        margins += [ballast / 1000, (2 * lp * bp * hp * p["ballast_capacity_factor"] - ballast) / 1000]
        if c != "transit":
            margins += [p[f"gm_t_max_{c}"] - gm_t, p[f"gm_l_max_{c}"] - gm_l]
            margins += [hp + hc - f - p[f"air_gap_min_{c}"], f - hp]
    margins += [
        (v["deck_area"] - p["deck_area_min"]) / 1000,
        p["column_breadth_factor"] * bp - bc,
        bp / hp - p["pontoon_ratio_min"],
        p["pontoon_ratio_max"] - bp / hp,
        p["column_spacing_factor"] * (lp - lc) - dc,
    ]
    return v, margins


def bounds(p):
    return [(p[f"{name}_min"], p[f"{name}_max"]) for name in VARIABLES]


def one_start(start, p, cost=lambda v: v["objective"] / 1000):
    """SciPy's SLSQP with finite differences."""
    margins = {"type": "ineq", "fun": lambda x: compute(x.tolist(), p)[1]}
    options = {"ftol": 1e-10, "maxiter": 300}
    return minimize(
        lambda x: cost(compute(x.tolist(), p)[0]),
        start,
        method="SLSQP",
        bounds=bounds(p),
        constraints=margins,
        options=options,
    ).x


def slow_search(p, seed=0):
    """The least objective by differential evolution and a local finish; None if nothing feasible is found."""
    limits = NonlinearConstraint(lambda x: np.array(compute(x, p)[1]), 0, np.inf)
    evolved = differential_evolution(
        lambda x: compute(x, p)[0]["objective"],
        bounds(p),
        constraints=limits,
        vectorized=True,
        updating="deferred",
        recombination=0.9,
        maxiter=400,
        tol=1e-6,
        polish=False,
        rng=seed,
    ).x
    ends = [compute(x, p) for x in (evolved, one_start(evolved, p))]
    return min((values["objective"] for values, margins in ends if min(margins) > -1e-7), default=None)


def random_brief(seed):
    """A brief unlike the thesis's, in loads, drafts, limits and bounds."""
    random = np.random.default_rng(seed)
    ranges = {
        "topside_weight": (2000, 16000),
        "topside_vcg": (4, 16),
        "draft_survival": (14, 24),
        "air_gap_min_survival": (10, 20),
        "air_gap_min_operational": (8, 15),
        "heave_period_min_survival": (15, 25),
        "deck_area_min": (2000, 8000),
        "deck_load_transit": (0, 4000),
        "deck_load_survival": (2000, 6000),
        "deck_load_operational": (3000, 7000),
        "pontoon_length_min": (50, 90),
        "pontoon_length_max": (100, 150),
        "pontoon_height_min": (4, 8),
        "pontoon_breadth_max": (14, 24),
        "column_length_min": (4, 10),
        "column_breadth_min": (4, 10),
        "column_height_max": (30, 45),
        "column_spacing_max": (60, 110),
        "pontoon_spacing_max": (60, 110),
        "pontoon_ratio_min": (0.8, 1.8),
        "ballast_capacity_factor": (0.3, 0.9),
        "gm_t_max_operational": (3, 8),
        "gm_l_max_operational": (3, 8),
        "column_density": (0.18, 0.35),
        "brace_density": (0.2, 0.4),
        "free_surface_survival": (0, 1),
    }
    brief = {name: float(random.uniform(*ends)) for name, ends in ranges.items()}
    brief["draft_operational"] = brief["draft_survival"] + float(random.uniform(1, 7))
    brief["spacing_penalty"] = float(random.choice([0, 0.1, 3]))
    brief["brace_buoyancy"] = str(random.choice(["published", "submerged"]))
    return brief


def random_design(seed):
    random = np.random.default_rng(seed)
    return {name: float(random.uniform(max(low, 0.6 * high), high)) for name, (low, high) in BOUNDS.items()}
