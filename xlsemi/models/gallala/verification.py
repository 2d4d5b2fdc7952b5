"""A sized rig's heave and air gap beside the panel method's."""

import math
from collections.abc import Mapping
from typing import Any

from xlsemi.core.declaring.model import Comparison
from xlsemi.core.result import Row
from xlsemi.models.gallala.transfer import as_hull
from xlsemi.models.sites import ONE_SEA, storm_of

# As shares of the verified value.
_AGREEMENT = {"heave_period": 0.003, "heave_mpm": 0.01, "air_gap": 0.0}
_SAFE = 1.002
"""The corrections lean to the safe side, so that the next round does not fall short by a hair."""


def panel_inputs(sized: Mapping[str, Any], model: str, stated: Mapping[str, Any]) -> dict[str, Any]:
    """If the checks have another storm than Sizing, as they do with a contour, the higher one counts."""
    from xlsemi.models.gallala.storm import HEADINGS

    transfer = as_hull(sized, "survival")
    is_stated = bool(stated) and storm_of(stated)["hs"] > sized["hs"]
    inputs = {**stated, **transfer.inputs, **({} if is_stated else {**ONE_SEA, **transfer.sea}), "method": "panel"}
    return inputs | {"headings": HEADINGS} if model == "motions" else inputs


def compare(sized: Mapping[str, Any], panel: Mapping[str, Any]) -> Comparison:
    from xlsemi.models.gallala.storm import storm_heave

    # The rig's own mass, which has the braces' share, with the panel method's added mass.
    mass, added = sized["displacement_survival"], sized["added_mass"]
    period = sized["heave_period_survival"] * math.sqrt((mass + panel["added_mass"]) / (mass + added))
    heave, least_gap = float(storm_heave(sized)), sized["air_gap_min_survival"]
    required = panel["air_gap_still"] - panel["air_gap_margin_worst"] + panel["air_gap_margin_min"]
    rows = [
        _row("heave_period", "Heave period, survival", "s", sized["heave_period_survival"], period),
        _row("heave_mpm", "Storm heave", "m", heave, panel["heave_mpm"]),
        _row("air_gap", "Required air gap, survival", "m", least_gap, required),
    ]
    # A shortfall never agrees, however small.
    rows[0]["agrees"] &= period >= min(sized["heave_period_min_survival"], sized["heave_period_survival"])
    rows[1]["agrees"] &= panel["heave_mpm"] <= max(sized.get("heave_mpm_max", math.inf), heave)
    rows[2]["agrees"] = required <= least_gap  # a stricter limit of the user's stays
    corrections = {
        "added_mass_from": "coefficient",
        "added_mass_coefficient": sized["added_mass_coefficient_used"] * panel["added_mass"] / added / _SAFE
        if added
        else 1.1,
        "heave_correction": sized["heave_correction"] * panel["heave_mpm"] / heave * _SAFE,
        "air_gap_min_survival": max(least_gap, math.ceil(100 * required * _SAFE) / 100 if required > least_gap else 0),
    }
    return Comparison(rows, corrections)


def _row(name: str, label: str, unit: str, sizing: float, verified: float) -> Row:
    difference = sizing / verified - 1
    return {
        "name": name,
        "label": label,
        "unit": unit,
        "sizing": sizing,
        "verified": verified,
        "difference_percent": 100 * difference,
        "agrees": abs(difference) <= _AGREEMENT[name],
    }
