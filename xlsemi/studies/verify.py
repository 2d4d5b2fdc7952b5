"""A sized rig against the panel method, and sizing again with what that shows."""

import math
from dataclasses import replace
from typing import Any

from xlsemi.core.brief import Brief
from xlsemi.core.result import Result, Row
from xlsemi.core.scope import Progress, no_progress
from xlsemi.models import gallala_storm as storm
from xlsemi.models import load_model
from xlsemi.studies.evaluate import evaluate
from xlsemi.studies.transfer import from_sizing

MOST_ROUNDS = 6
# As shares of the verified value.
_AGREEMENT = {"heave_period": 0.003, "heave_mpm": 0.01, "air_gap": 0.005}


def _compare(brief: Brief, mesh: str, progress: Progress) -> tuple[list[Row], dict[str, Any], tuple[str, ...]]:
    """The comparison, the inputs that would remove its differences, and the panel method's warnings."""
    sized, values = evaluate(brief), brief.values
    shared = from_sizing(brief, "survival").inputs | {"method": "panel", "mesh": mesh}
    shared |= {"hs": values["hs"], "tp": values["tp"]}
    motions, air_gap = (
        evaluate(Brief.default(load_model(name)).with_values(shared | more), (), progress)
        for name, more in (("motions", {"headings": storm.HEADINGS}), ("airgap", {}))
    )
    # The rig's own mass, which has the braces' share, with the panel method's added mass.
    mass = sized["displacement_survival"]
    period = sized["heave_period_survival"] * math.sqrt((mass + motions["added_mass"]) / (mass + sized["added_mass"]))
    heave, required = float(storm.storm_heave(values)), air_gap["air_gap_required"]
    rows = [
        _row("heave_period", "Heave period, survival", "s", sized["heave_period_survival"], period),
        _row("heave_mpm", "Storm heave", "m", heave, motions["heave_mpm"]),
        _row("air_gap", "Required air gap, survival", "m", values["air_gap_min_survival"], required),
    ]
    rows[2]["agrees"] |= required < values["air_gap_min_survival"]  # a stricter limit of the user's stays
    corrections = {
        "added_mass_from": "coefficient",
        "added_mass_coefficient": sized["added_mass_coefficient_used"] * motions["added_mass"] / sized["added_mass"]
        if sized["added_mass"]
        else 1.1,
        "heave_correction": values["heave_correction"] * motions["heave_mpm"] / heave,
        "air_gap_min_survival": max(values["air_gap_min_survival"], math.ceil(100 * required) / 100),
    }
    return rows, corrections, (*motions.warnings, *air_gap.warnings)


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


def verify(brief: Brief, resize: bool = False, mesh: str = "standard", progress: Progress = no_progress) -> Result:
    """The brief's own hull. With `resize`, correct the brief and optimise until the two agree."""
    result, rounds = evaluate(brief), []
    for count in range(MOST_ROUNDS + 1):
        rows, corrections, warnings = _compare(brief, mesh, progress)
        rounds.append({"round": count, "hull_weight": result["hull_weight"]} | {x["name"]: x["verified"] for x in rows})
        agrees = all(row["agrees"] for row in rows)
        if not resize or count == MOST_ROUNDS or (agrees and count):
            break
        from xlsemi.studies.optimize import optimize

        result = optimize(brief.with_values(corrections))
        if result.status == "infeasible":
            return replace(result, inputs=brief.values, rows={"verify": rows, **result.rows, "rounds": rounds})
        brief = brief.with_values(result.inputs)
    differing = ", ".join(row["name"] for row in rows if not row["agrees"])
    verdict = "Sizing and the panel method agree." if agrees else f"They differ in: {differing}."
    if resize:
        verdict = f"Re-sized in {count} round{'s' * (count > 1)}, to {result['hull_weight']:,.1f} t. {verdict}"
    elif not agrees:
        verdict += " Re-size corrects the brief, and optimises until they agree."
    tables = {"verify": rows, "rounds": rounds, "constraints": result.rows["constraints"]}
    return replace(result, message=verdict, rows=tables, warnings=tuple(dict.fromkeys((*result.warnings, *warnings))))
