"""The user's choices on Design's variables: which inputs are freed too, which are tied, and which are rounded."""

from collections.abc import Mapping
from typing import Any

from xlsemi.models.gallala.quantities import ON_COLUMNS
from xlsemi.models.hull.layouts import layout_of
from xlsemi.models.mooring.quantities import DYNAMIC_SAFETY, STATIC_SAFETY
from xlsemi.models.rig.quantities import HULL_VARIABLES, sizes_lines
from xlsemi.models.sites import storm_of

DRAFTS = tuple(f"draft_{condition}" for condition in ON_COLUMNS)
CENTRE_COLUMN = "centre_column_diameter"
LINE_LENGTH, PRETENSION = LINE_SIZES = ("line_length", "pretension")
# In m, where no extra limit is given. Built units float at 12 to 41 m.
_SHALLOWEST, _DEEPEST = 8.0, 50.0
_DIAMETERS = 3.0, 30.0
_PRETENSIONS = 200.0, 8000.0  # in kN
# The water over the pontoons: in m, and as a share of the storm's Hs. Built drilling rigs have a little over half.
# With much less they would come out of the troughs, and linear wave theory fails.
_LEAST_COVER, _COVER_IN_A_STORM = 3.0, 0.5


def designs_drafts(values: Mapping[str, Any]) -> bool:
    """Say whether Design sets the drafts on station."""
    return bool(values["design_drafts"] == "yes")


def further_variables(values: Mapping[str, Any]) -> dict[str, tuple[float, float]]:
    """Return the inputs that the user has freed, each with its bounds. Those are its extra limits, where it has any."""
    widest: dict[str, tuple[float, float]] = {}
    if designs_drafts(values):
        widest |= dict.fromkeys(DRAFTS, (_SHALLOWEST, min(_DEEPEST, values["water_depth"] / 2)))
    if values["size_centre_column"] == "yes" and CENTRE_COLUMN in layout_of(values).also_uses:
        widest[CENTRE_COLUMN] = _DIAMETERS
    if sizes_lines(values):
        if not any(row["span"] or row["length"] for row in values["lines"]):
            widest[LINE_LENGTH] = 1.3 * values["water_depth"], 2500 + 5 * values["water_depth"]
        if not values["lines"]:
            widest[PRETENSION] = _PRETENSIONS
    return {name: _bounds(values, name, *ends) for name, ends in widest.items()}


def _bounds(values: Mapping[str, Any], name: str, low: float, high: float) -> tuple[float, float]:
    """Return an input's extra limits. For one that is not given, `low` or `high` stands in, but not past the other."""
    least, greatest = values.get(f"{name}_min"), values.get(f"{name}_max")
    return least or min(low, greatest or low), greatest or max(high, least or low)


def room_for_drafts(values: Mapping[str, Any]) -> dict[str, float]:
    """Return by name the room in m that Design must leave, if it sets the drafts.

    The pontoons stay well under water, and a rig does not ballast down to ride out a storm.
    """
    if not designs_drafts(values):
        return {}
    cover = max(_LEAST_COVER, _COVER_IN_A_STORM * storm_of(values)["hs"])
    survival, operational = (values[name] for name in DRAFTS)
    return {
        "water_over_the_pontoons": survival - values["pontoon_height"] - cover,
        # A search keeps 2 mm from each limit, and the two drafts may be equal.
        "survival_draft_within_operational": operational - survival + 0.002,
    }


def tied_variables(values: Mapping[str, Any]) -> dict[str, str]:
    """Return the variables that Design keeps equal to another: the length of square columns, to their breadth."""
    layout = layout_of(values)
    has_length = "column_length" in layout.variables and "column_length" not in layout.followers(values)
    return {"column_length": "column_breadth"} if values["square_columns"] == "yes" and has_length else {}


def steps_of_variables(values: Mapping[str, Any]) -> dict[str, float]:
    """Return the step of each variable that Design rounds. Those are the hull's dimensions, but no draft or line."""
    step = values["dimension_step"]
    return dict.fromkeys((*HULL_VARIABLES, CENTRE_COLUMN), step) if step else {}


def remedies(values: Mapping[str, Any]) -> dict[str, str]:
    """Return by limit the input to raise if no hull meets it: lines that are too weak need a greater diameter."""
    if values["segments"] or sizes_lines(values):
        return {}
    return {limit.name: "line_diameter" for limit in (*STATIC_SAFETY, *DYNAMIC_SAFETY)}
