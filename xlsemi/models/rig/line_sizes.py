"""What Design needs to size the lines: where to begin, and the least pretension that it may choose."""

from collections.abc import Mapping
from typing import Any

from xlsemi.core.scope import Scope
from xlsemi.models.mooring.lines import USUAL_PRETENSION, Mooring
from xlsemi.models.mooring.makeup import usual_length
from xlsemi.models.rig.freed import LINE_LENGTH, PRETENSION, further_variables
from xlsemi.physics.mooring.catenary import least_tension
from xlsemi.physics.mooring.materials import MATERIALS

# Slack lines have the least tension, so with no limit on the offset the pretension would fall until they hang.
# Both are assumed. Usual pretensions are 10 to 20 % of the breaking load.
_LEAST_OF_BREAKING_LOAD, _LEAST_OF_HANGING_WEIGHT = 0.1, 1.25
_LONGER_FOR_DRAG_ANCHORS = 1.5


def starting_sizes(values: Mapping[str, Any]) -> dict[str, float]:
    """Return the usual length and pretension for a chain's diameter, as far as Design sets them."""
    length = usual_length(values["water_depth"])
    if values["anchor_uplift_max"] is not None:
        length *= _LONGER_FOR_DRAG_ANCHORS
    pretension = USUAL_PRETENSION * MATERIALS["chain"].breaking_load(values["line_diameter"])
    freed = further_variables(values)
    return {name: size for name, size in ((LINE_LENGTH, length), (PRETENSION, pretension)) if name in freed}


def room_for_pretension(m: Scope, mooring: Mooring) -> dict[str, float]:
    """Return by name the share by which a pretension that Design sets is over its least."""
    if not m.pretension or PRETENSION not in further_variables(m.values):
        return {}
    spread = mooring.spread
    hanging = least_tension(spread.segments[0], float(spread.fairleads[0, 2] - spread.anchors[0, 2]))
    least = {"pretension_over_hanging_weight": _LEAST_OF_HANGING_WEIGHT * hanging}
    if not any(f"{PRETENSION}_{end}" in m.context.origins for end in ("min", "max")):  # the user's own bounds overrule
        least["pretension_over_a_tenth_of_breaking_load"] = _LEAST_OF_BREAKING_LOAD * mooring.lines[0].new_strength
    return {name: m.pretension / tension - 1 for name, tension in least.items()}


def report_sizes(m: Scope, mooring: Mooring | None) -> None:
    """Set the outputs for the pretension and the length of a spread, where the inputs leave them empty."""
    if mooring and not m.lines and not m.context.focus:
        m.pretension = m.pretension or mooring.pretension
        if not m.segments:
            m.line_length = mooring.lines[0].length if m.line_length is None else m.line_length
