"""The tables, the calibration and the warnings of the rig's structure."""

import math

import numpy as np

from xlsemi.core.result import Row
from xlsemi.core.scope import Scope
from xlsemi.models.hull.layouts import layout_of
from xlsemi.models.rig.framing import Framing, factor_on
from xlsemi.models.rig.quantities import CURVE_PERIODS, WAVE_LOADS, weighs_structure
from xlsemi.models.rig.state import Rig
from xlsemi.models.rig.wave_loads import load_raos

_USUAL_FACTORS = (0.8, 1.5)  # those of the eight built hulls lie within these


def member_rows(rig: Rig, framing: Framing) -> list[Row]:
    """List the members. With steel by density they have no weights, as these would not be the rig's."""
    rows = []
    for member in framing.all_steel(rig.shape.hull):
        masses = {name: member.count * getattr(member, name) for name in ("shell", "bulkheads", "added")}
        masses |= {"weight": factor_on(rig.m, member) * member.steel, "vcg": member.centre}
        rows.append(
            {"name": member.name, "count": member.count}
            | (masses if weighs_structure(rig.m.values) else dict.fromkeys(masses))
            | {
                "plate": member.plate,
                "plate_needed": max(member.needed) if member.is_limited and any(member.needed) else None,
                "condition": framing.condition_that_sizes(member),
                "diameter": member.diameter or None,
            }
        )
    return rows


def wave_load_rows(framing: Framing) -> list[Row]:
    """List each wave load in each condition. One from the quick formula has no heading and no sea."""
    rows = []
    for condition, case in framing.cases.items():
        for load in (each for each in WAVE_LOADS if each.name in framing.framework.load_names):
            row = {"condition": condition, "name": load.name, "label": load.label}
            row |= {"value": 1000 * getattr(case.waves, load.name), "unit": load.unit}
            if condition in framing.by_panels:
                rows.append(row | vars(framing.by_panels[condition].governing[load.name]))
            else:
                rows.append(row | dict.fromkeys(("heading", "hs", "tp")))
    return rows


def curve_rows(rig: Rig, framing: Framing) -> list[Row]:
    """List each load against the wave period, in the condition and from the heading in which it is greatest."""
    if not framing.by_panels:
        return []
    omega = 2 * math.pi / np.array(CURVE_PERIODS)
    rows: list[Row] = [{"period": period} | dict.fromkeys(q.name for q in WAVE_LOADS) for period in CURVE_PERIODS]
    for name in framing.framework.load_names:
        greatest = max(framing.by_panels, key=lambda each: getattr(framing.cases[each].waves, name))
        loading = next(each for each in rig.loadings if each.name == greatest)
        (sizes,) = load_raos(loading, framing, omega, [framing.by_panels[greatest].governing[name].heading])[name]
        for row, size, frequency in zip(rows, sizes.tolist(), omega, strict=True):
            row[name] = size if frequency <= framing.by_panels[greatest].solved_to else None
    return rows


def fitted_steel_factor(rig: Rig, framing: Framing) -> float:
    """Return the steel factor at which the hull, with its outfit, has its known weight. Say so in a warning."""
    m = rig.m
    steel = sum(member.steel for member in framing.all_steel(rig.shape.hull) if member.kind != "deck")
    factor = m.hull_weight_known / (steel * (1 + m.outfit_fraction))
    m.warn(f"A steel_factor of {factor:.3f} gives this hull its known weight of {m.hull_weight_known:,.0f} t.")
    if not _USUAL_FACTORS[0] <= factor <= _USUAL_FACTORS[1]:
        m.warn(
            "That is far from the factors of built hulls. The known weight must be with outfit and without the deck."
        )
    return float(factor)


def warn_of_the_structure(m: Scope, framing: Framing) -> None:
    """Warn of what a user might not expect of the steel and the braces."""
    if m.braces == "none" and layout_of(m.values).needs_braces:
        m.warn("The hull has no braces, so its deck and columns carry the whole split force. Set braces to horizontal.")
    if m.tubes:
        m.warn("The table tubes counts for nothing in the strength.")
    if not weighs_structure(m.values):
        return
    if m.deck_weight:
        m.warn(f"The deck box's {m.deck_weight:,.0f} t of steel is computed, so leave it out of the topside.")
    if not framing.by_panels:
        m.warn("The steel is for the wave loads of a quick formula. The panel method may give other weights.")
    if m.compartments:
        m.warn("The only bulkheads that are weighed are the walls of the table compartments. List every tank and void.")
