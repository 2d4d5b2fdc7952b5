"""A spread of catenary lines under steady loads, slow drift and wave motion."""

from dataclasses import replace
from typing import TYPE_CHECKING

from xlsemi.core.declaring.front_ends import Button, Command, Sheet
from xlsemi.core.declaring.model import Detail, Model
from xlsemi.core.scope import Scope
from xlsemi.models.hull.quantities import HULL_INPUTS
from xlsemi.models.mooring import quantities as own
from xlsemi.models.motions.quantities import METHOD, SEA_INPUTS
from xlsemi.models.stability.quantities import WIND_INPUTS

if TYPE_CHECKING:
    from xlsemi.physics.statics.drawing import Drawing


def _equations(m: Scope) -> None:
    from xlsemi.models.mooring.equations import equations

    equations(m)


def _drawing(m: Scope) -> "Drawing":
    from xlsemi.models.mooring.equations import drawing

    return drawing(m)


MODEL = Model(
    name="mooring",
    title="Mooring",
    method="Elastic catenaries, quasi-static or with line dynamics; wave drift from the far field of the panel method",
    inputs=(
        *HULL_INPUTS,
        *own.INPUTS,
        replace(
            METHOD,
            default="panel",
            group="Loads",
            help="panel finds the wave drift force from the flow round the whole hull. "
            "strip is instant, but only guesses that force, and gives no design value.",
        ),
        *(replace(q, default=12) if q.name == "line_count" else q for q in own.LINE_INPUTS),
        *own.WEATHER_INPUTS,
        *own.LIMIT_INPUTS,
        *SEA_INPUTS,
        *WIND_INPUTS,
    ),
    outputs=own.OUTPUTS,
    equations=_equations,
    limits=own.LIMITS,
    tables=own.TABLES,
    key_outputs=("offset", "offset_peak", "tension_max", "safety_factor", "safety_factor_broken", "surge_period"),
    drawing=_drawing,
    detail=Detail(
        "mooring",
        settings=(),
        method={"weather": "yes", "headings": None, "force_x": 0.0, "force_y": 0.0, "broken_line": None},
    ),
    command=Command("mooring", "Find offsets and tensions, with all lines whole and each broken.", uses_panels=True),
    sheet=Sheet(
        "Mooring",
        "Hull and checks",
        "Find offsets, tensions and the six natural periods on a spread of lines.",
        (Button("mooring", "Check mooring"),),
        place=34,
    ),
)
