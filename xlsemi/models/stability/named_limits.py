"""Named sets of limits. Each holds only figures that were read in its source, and claims compliance with no rule."""

from collections.abc import Mapping
from typing import Any

from xlsemi.core.declaring.quantity import choice
from xlsemi.core.scope import Scope

SETS: dict[str, dict[str, float]] = {
    "own": {},
    # The MODU Code, 3.3.1, 3.4.3, 3.4.4 and 3.5.10.
    "modu": {
        "area_ratio_min": 1.3,
        "damage_wind_speed": 25.8,
        "inclination_max": 17.0,
        "inclination_with_wind_max": 17.0,
        "flooding_inclination_max": 25.0,
        "opening_height_min": 4.0,
        "damage_range_min": 7.0,
        "damage_reserve_min": 2.0,
        "collision_depth": 1.5,
        "collision_height": 3.0,
        "collision_below": 3.0,
        "collision_above": 5.0,
    },
    # 46 CFR 174.045 and 174.085.
    "cfr": {"area_ratio_min": 1.3, "collision_depth": 1.5, "collision_below": 1.5, "collision_above": 1.5},
    # Canada's SOR/96-118, section 57, which may be superseded.
    "canada": {
        "first_intercept_max": 15.0,
        "gm_min": 1.0,
        "gm_ballasting_min": 0.3,
        "inclination_max": 15.0,
        "inclination_with_wind_max": 15.0,
        "flooding_inclination_max": 15.0,
        "damage_area_ratio_min": 1.0,
    },
}
_IN_WORDS = {
    "area_ratio_min": "intact area ratio {:g}",
    "first_intercept_max": "heel in wind {:g}°",
    "gm_min": "GM {:g} m",
    "gm_ballasting_min": "GM while ballasting {:g} m",
    "damage_wind_speed": "wind after a collision {:g} m/s",
    "inclination_max": "inclination after a collision {:g}°",
    "inclination_with_wind_max": "inclination after a collision, with wind, {:g}°",
    "flooding_inclination_max": "inclination after flooding {:g}°",
    "opening_height_min": "openings {:g} m above the water after a collision",
    "damage_range_min": "range after damage {:g}°",
    "damage_reserve_min": "reserve over the wind after damage {:g}",
    "damage_area_ratio_min": "damaged area ratio {:g}",
    "collision_depth": "collisions {:g} m deep",
    "collision_height": "collisions {:g} m high",
    "collision_below": "collisions down to {:g} m below the waterline",
    "collision_above": "collisions up to {:g} m above the waterline",
}
AREAS_TO_DOWNFLOODING = ("modu",)
"""The sets whose intact areas run on past the second intercept: the Code's 3.3.1.2, for a column-stabilised unit."""
FLOODINGS_IN_WIND = ("canada",)
"""The sets that hold any flooded compartment to their heel and area ratio in wind: SOR/96-118, 57(13)."""
LIMIT_SET = choice(
    "limit_set",
    "Named limits",
    *SETS,
    help="Fills in the intact and damage limits of a rule, where you have not set them. modu: the IMO MODU Code. "
    "cfr: 46 CFR 174, of the USA. canada: SOR/96-118. own: only the limits as typed.",
)


def limits_of_the_set(values: Mapping[str, Any]) -> dict[str, float]:
    """Return the limits that the chosen set gives, of those that a model has."""
    return {name: limit for name, limit in SETS[values["limit_set"]].items() if name in values}


def notes_on_the_set(m: Scope) -> list[str]:
    """Say which limits are the set's, and which of the user's own overrule it."""
    named = limits_of_the_set(m.values)
    given = [_IN_WORDS[name].format(limit) for name, limit in named.items() if m.values[name] == limit]
    overruled = [name for name, limit in named.items() if m.values[name] != limit]
    notes = [f"The set {m.limit_set} gives these limits: {'; '.join(given)}."] if given else []
    if overruled:
        notes.append(f"Your own {', '.join(overruled)} overrules the set {m.limit_set}.")
    return notes
