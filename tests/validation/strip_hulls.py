"""The hulls that the strip method is fitted to, and the others that it is judged on."""

import numpy as np
from scipy.stats import qmc

FITTED = {"twin": 360, "ring": 120, "offset_ring": 140}
# The sizes of one or more Latin hypercubes.
KEPT_OUT = {"twin": (36, 36), "ring": (30,), "offset_ring": (15,)}


def sample(layout, u):
    """A hull from a point in or near the unit cube."""

    def between(place, low, high):
        return round(low + float(u[place]) * (high - low), 2)

    is_round = u[6] > 0.6
    if layout == "twin":
        breadth, spacing = between(0, 10, 18), between(1, 50, 80)
        height, column = round(breadth / between(2, 1.0, 2.5), 2), round(breadth * min(between(3, 0.65, 1), 1), 2)
        length = column if is_round else round(column * between(7, 0.8, 1.2), 2)
        count = 2 + (u[8] > 0.6) + (u[8] > 0.85 and length < 14)
        hull = {"pontoon_length": spacing + length + between(9, 2, 20), "columns_per_side": int(count)}
        draft, across = height + between(4, 7, 25), between(5, 50, 80)
    else:
        column = length = between(0, 13, 34 if layout == "ring" else 23)
        spacing = across = round(column * between(1, 2.45, 4.6), 2)
        breadth = round(column * (between(3, 0.7, 1.05) if layout == "ring" else between(3, 0.5, 0.85)), 2)
        height = round(max(breadth / between(2, 1.3, 3.2 if layout == "ring" else 2), 5), 2)
        draft = height + between(4, 11, 35)
        hull = {"pontoon_length": spacing + column + 2 * breadth + between(9, 4, 20)} if layout != "ring" else {}
        hull["corner_radius"] = round(column * 0.22, 2) * (u[7] > 0.6)
    return hull | {
        "layout": layout,
        "pontoon_breadth": breadth,
        "pontoon_height": height,
        "column_shape": "circular" if is_round else "rectangular",
        "column_length": length,
        "column_breadth": column,
        "column_height": draft + 15 - height,
        "column_spacing": spacing,
        "pontoon_spacing": across,
        "draft": round(draft, 2),
    }


def kept_out(layout):
    cubes = (qmc.LatinHypercube(10, rng=seed).random(count) for seed, count in enumerate(KEPT_OUT[layout], 2026))
    return [sample(layout, u) for cube in cubes for u in cube]


def fitted(layout):
    """From a wider range, with more columns and more kinds of detail."""
    low = np.array([-0.1, -0.1, -0.1, -0.15, -0.08, -0.2, 0, -0.2, 0.3, -0.1, 0, 0])
    high = np.array([1.3, 1.15, 1.15, 1.05, 1.15, 1.15, 1, 1.3, 1, 1.7 if layout == "twin" else 1.1, 1, 1])
    hulls = []
    for u in qmc.scale(qmc.LatinHypercube(12, rng=1).random(FITTED[layout]), low, high):
        hull = sample(layout, u)
        if layout == "twin" and u[10] > 0.7 and u[9] > 0.4:
            hull["pontoon_ends"] = "round"
        if layout == "twin" and u[11] > 0.75:
            hull["corner_radius"] = round(0.2 * hull["column_breadth"], 2)
        if layout == "ring" and u[10] > 0.7:
            hull["pontoon_spacing"] = round(hull["column_spacing"] * (0.85 + 0.3 * u[11]), 2)
        if layout == "offset_ring" and u[10] > 0.5:
            hull["link_breadth"] = round(hull["column_breadth"] * (0.6 + 0.4 * u[11]), 2)
        hulls.append(hull)
    return hulls
