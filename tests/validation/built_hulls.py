"""python -m tests.validation.built_hulls

Eight built hulls, each weighed with a factor that is fitted to the other seven. It prints the manual's table.

The weights are as the owners and the trade press give them, with outfit and without the deck. Park 3 is model 3 of
Park (2014), and some columns and topsides are from Amundsen (2015), Table 2. docs/validation.md lists what is assumed.
"""

import numpy as np

import xlsemi


def ring(spacing, column, breadth, height, depth, draft, topside):
    """Five tanks along give each side three bulkheads on average."""
    sizes = {"pontoon_spacing": spacing, "column_spacing": spacing, "pontoon_breadth": breadth}
    return {"layout": "ring", "pontoon_tanks": 5, **sizes, **_common(column, height, depth, draft, topside)}


def twin(length, breadth, height, per_side, column, along, across, depth, draft, topside):
    sizes = {"pontoon_length": length, "pontoon_breadth": breadth, "column_spacing": along, "pontoon_spacing": across}
    return {"columns_per_side": per_side, **sizes, **_common(column, height, depth, draft, topside)}


def _common(column, height, depth, draft, topside):
    """The published topside holds the deck's steel, and stands for all that the hull carries."""
    sizes = {"column_length": column, "column_breadth": column, "pontoon_height": height}
    drafts = {"draft_survival": draft, "draft_operational": draft, "column_height": depth - height}
    loads = {f"deck_load_{condition}": 0 for condition in ("transit", "survival", "operational")}
    return sizes | drafts | loads | {"topside_weight": topside, "deck_steel_factor": 0}


HULLS = {
    "Kristin": (14_450, ring(64.2, 17.8, 17.8, 7.7, 41.0, 23.0, 20_000)),
    "Gjøa": (15_000, ring(67.5, 17.8, 17.8, 8.4, 40.0, 22.0, 22_000)),
    "P-52": (17_500, ring(67.2, 17.8, 17.8, 12.4, 45.0, 27.0, 32_000)),
    "Na Kika": (20_000, ring(78.9, 17.1, 12.5, 10.7, 43.3, 25.3, 20_000)),
    "Lingshui 17-2": (33_000, ring(69.6, 21.9, 21.9, 6.9, 59.0, 41.0, 20_000)),
    "Park 3": (41_500, ring(83.7, 26.6, 26.6, 11.9, 48.0, 27.6, 60_000)),
    "Polar Star": (15_000, twin(119, 17, 10, 3, 14.2, 70.0, 55.7, 38.15, 23.5, 19_000)),
    "Aker H-6e": (16_000, twin(120, 19.5, 10, 4, 14.3, 75.7, 55.7, 40.8, 22.8, 22_000)),
}
KNOWN = np.array([weight for weight, _ in HULLS.values()])


def weighed(**inputs):
    runs = (xlsemi.check(hull | inputs, checks="floating", method="strip") for _, hull in HULLS.values())
    return np.array([result["hull_weight"] for result in runs])


def by_structure():
    """With the default factor and outfit."""
    return weighed(steel_from="structure")


def by_density():
    """0.27 t in each cubic metre of pontoon and column."""
    return weighed(brace_fraction=0)


def fitted_factor(known, computed):
    return float(np.exp(np.log(known / computed).mean()))


def errors_left_out(computed):
    """As shares of the known weights."""
    factors = [fitted_factor(np.delete(KNOWN, n), np.delete(computed, n)) for n in range(len(KNOWN))]
    return factors * computed / KNOWN - 1


def rms(errors):
    return float(np.sqrt(np.mean(np.square(errors))))


if __name__ == "__main__":
    structure, density = by_structure(), by_density()
    columns = errors_left_out(structure), errors_left_out(density), density / KNOWN - 1
    for name, known, *errors in zip(HULLS, KNOWN, *columns, strict=True):
        print(f"| {name} | {known:,} |", " | ".join(f"{100 * error:+.0f}" for error in errors), "|")
    print("| Root mean square | |", " | ".join(f"{100 * rms(errors):.1f}" for errors in columns), "|")
    print(f"Fitted to all: steel_factor {1.12 * fitted_factor(KNOWN, structure):.3f},", end=" ")
    print(f"density {0.27 * fitted_factor(KNOWN, density):.3f} t/m³")
