"""Fits the strip method's factors to panel runs: `python -m tests.validation.strip_fit`.

Every third hull is kept out of the fit, and gives the errors. It writes xlsemi/physics/strip_fit.json and
docs/strip-errors.md. The panel runs are cached; from cold they take about 20 minutes.
"""

import json
import math
from dataclasses import asdict, astuple, replace

import numpy as np
from scipy.optimize import least_squares
from scipy.stats import qmc

from tests.support.office import ROOT
from xlsemi.core.scope import Scope
from xlsemi.models.afloat import afloat
from xlsemi.models.motions import MODEL
from xlsemi.models.seakeeping import body_in_waves, proportions
from xlsemi.physics.coefficients import HEAVE, PITCH
from xlsemi.physics.strip import FIT_FILE, STORM_FREQUENCIES, Fit
from xlsemi.physics.waves import Sea, Statistics

# The sizes of one or more Latin hypercubes.
COUNTS = {"twin": (36, 36), "ring": (30,), "offset_ring": (15,)}
HEADINGS = (0.0, 45.0, 90.0)
SEAS = (Sea(8, 12, 3), Sea(12, 15, 3), Sea(16, 18, 3))
TARGETS = {"twin": 0.06, "ring": 0.15, "offset_ring": 0.15}


def sample(layout, u):
    """A hull from a point of the unit cube. Of its sizes, only the proportions matter much."""

    def between(place, low, high):
        return round(low + float(u[place]) * (high - low), 2)

    is_round = u[6] > 0.6
    if layout == "twin":
        breadth, spacing = between(0, 10, 18), between(1, 50, 80)
        height, column = round(breadth / between(2, 1.0, 2.5), 2), round(breadth * between(3, 0.65, 1), 2)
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


def hulls(layout):
    cubes = (qmc.LatinHypercube(10, rng=seed).random(count) for seed, count in enumerate(COUNTS[layout], 2026))
    return [sample(layout, u) for cube in cubes for u in cube]


class Case:
    def __init__(self, hull):
        self.hull, scope = hull, Scope(MODEL.defaults | hull | {"kg": 0.0, "water_depth": 10_000.0})
        scope.kg = min(afloat(scope).gm) - 3
        state = afloat(scope)
        self.panel, self.strip = (body_in_waves(scope, state, method, HEADINGS) for method in ("panel", "strip"))
        self.period = 2 * math.pi / self.panel.natural_frequencies[0]
        self.rao = np.abs(self.panel.motions(STORM_FREQUENCIES)[:, :, HEAVE]).T
        self.storm = storm_maxima(self.rao**2)

    def residuals(self, fit):
        method = replace(self.strip.method, fit=fit)
        squared = method.heave(STORM_FREQUENCIES, 0.04)
        waves = (STORM_FREQUENCIES > 0.3) & (STORM_FREQUENCIES < 0.9)
        shape = (np.sqrt(squared) - self.rao)[:, waves][:, ::4].ravel() / (self.rao[:, waves][:, ::4].ravel() + 0.5)
        storm = np.log(storm_maxima(squared) / self.storm).ravel()
        return np.concatenate([[8 * np.log(method.heave_period() / self.period)], storm, 0.25 * shape])

    def errors(self, fit):
        """Through the same path as a user's run: heave period, storm heave, storm pitch, pitch period."""
        strip = replace(self.strip, method=replace(self.strip.method, fit=fit))
        figures = []
        for body in (strip, self.panel):
            omega = body.frequencies()
            squared = np.abs(body.motions(omega)).transpose(2, 1, 0) ** 2
            heave, pitch = (storm_maxima(squared[mode], omega) for mode in (HEAVE, PITCH))
            figures.append((1 / body.natural_frequencies[0], heave, pitch[:, 0], 1 / body.natural_frequencies[2]))
        ratios = (np.ravel(ours / theirs - 1) for ours, theirs in zip(*figures, strict=True))
        return [float(each[np.abs(each).argmax()]) for each in ratios]


def storm_maxima(squared, omega=STORM_FREQUENCIES):
    return np.array([Statistics.of(squared, omega, sea).most_probable(10_800) for sea in SEAS])


def fit_to(cases):
    plain = np.array(astuple(Fit()))

    def residuals(x):
        return np.concatenate([*(case.residuals(Fit(*x)) for case in cases), 0.01 * (x - plain)])

    return Fit(*np.round(least_squares(residuals, plain, ftol=1e-4).x, 4).tolist())


def table_row(case, errors, plain, layout):
    hull = case.hull
    column = f"{2 * hull.get('columns_per_side', 2)} × {hull['column_breadth']:g}" + " round" * (
        hull["column_shape"] == "circular"
    )
    sizes = [
        f"{hull['pontoon_breadth']:g} × {hull['pontoon_height']:g}",
        column,
        f"{hull['draft']:g}",
        f"{case.period:.1f}",
    ]
    figures = [f"{100 * x:+.1f}" for x in (*errors, plain)]
    for place, target in enumerate((0.03, TARGETS[layout])):
        figures[place] = f"**{figures[place]}**" if abs(errors[place]) > target else figures[place]
    return f"| {' | '.join([layout, *sizes, *figures])} |"


def main():
    fits, rows = {}, []
    for layout in COUNTS:
        cases = [Case(hull) for hull in hulls(layout)]
        kept_out = cases[2::3]
        fit = fit_to([case for case in cases if case not in kept_out])
        errors = np.array([case.errors(fit) for case in cases])
        shapes = [proportions(case.hull, case.hull["draft"]) for case in cases]
        # The band is the worst of all hulls, in the fit or not, rounded up to half a per cent.
        has_four = np.array([case.hull.get("columns_per_side", 2) == 2 for case in cases])
        groups = {"four_columns": errors[has_four], "more_columns": errors[~has_four]}
        bands = {name: np.ceil(200 * np.abs(x).max(axis=0)) / 200 for name, x in groups.items() if len(x)}
        fits[layout] = {
            "factors": asdict(fit),
            "ranges": {name: [round(end(x[name] for x in shapes), 2) for end in (min, max)] for name in shapes[0]},
            "errors": {name: {"heave_period": x[0], "heave_mpm": x[1]} for name, x in bands.items()},
        }
        rows += [table_row(x, e, x.errors(Fit())[1], layout) for x, e in zip(kept_out, errors[2::3], strict=True)]
        print(
            layout, "worst errors of the hulls kept out:", np.abs(errors[2::3]).max(axis=0).round(3), "of all:", bands
        )
    FIT_FILE.write_text(json.dumps(fits, indent=1) + "\n")
    (ROOT / "docs" / "strip-errors.md").write_text("\n".join([HEADING, *rows, ""]), encoding="utf-8")


HEADING = """# Errors of the strip method

Generated by `python -m tests.validation.strip_fit`. These hulls were kept out of the fit, though
the form of the corrections was chosen with their errors in view. Errors are in per
cent of the panel method's figure, on the standard mesh, in deep water, with 4 % damping.
A storm error is the worst of three seas (Tp 12, 15 and 18 s); for heave, of three headings too.
Bold misses the target: 3 % in heave period, and in
storm heave 6 % for twin pontoons and 15 % for rings. Pitch is not fitted.

| Layout | Pontoon (m) | Columns (m) | Draft (m) | Heave period (s) | Heave period | Storm heave | Storm pitch \
| Pitch period | Storm heave, unfitted |
| --- | --- | --- | --- | --- | --- | --- | --- | --- | --- |"""

if __name__ == "__main__":
    main()
