"""The cell function for one catenary."""

import math
from dataclasses import replace
from typing import Any

from xlsemi.books.cells import Grid
from xlsemi.core.declaring.quantity import Quantity, choice
from xlsemi.core.errors import InputError, located
from xlsemi.core.reading.values import read_value
from xlsemi.excel.functions.declaration import Argument, CellFunction, single
from xlsemi.models.mooring import MODEL

_SIZES = (
    Quantity("span", "From fairlead to anchor, in plan", "m", None, 0.01, 50_000),
    Quantity("rise", "The fairlead's height over the seabed", "m", None, 0.01, 12_000),
    *(replace(column, optional=False) for column in MODEL.quantities["segments"].columns[:3]),
)
_FIGURE = choice("figure", "Figure", "tension", "horizontal", "vertical", "grounded", "anchor_uplift")


def _catenary(figure: Grid | None = None, **grids: Grid) -> Any:
    import numpy as np

    from xlsemi.physics.mooring.arcs import GROUNDED, V_FOOT, lie_of
    from xlsemi.physics.mooring.catenary import pulling

    span, rise, *segment = (float(read_value(q, single(q.name, grids[q.name]))) for q in _SIZES)
    if segment[0] <= rise or 1.15 * segment[0] < math.hypot(span, rise):
        raise InputError(f"{located('length', grids['length'].where(0, 0))} is too short to reach the anchor.")
    segments = np.array([[*segment, 0.0]])
    h, v = pulling(segments, rise, span)[:2]
    figures = math.hypot(h, v), h, v, *lie_of(segments, h, v)[0, [GROUNDED, V_FOOT]]
    return float(figures[_FIGURE.choices.index(read_value(_FIGURE, single("figure", figure))) if figure else 0])


FUNCTIONS = (
    CellFunction(
        "SEMI_CATENARY",
        "The tension at the fairlead of one elastic line on a flat seabed, in kN.",
        (
            *(Argument(q.name, f"{q.label}, in {q.unit}.") for q in _SIZES),
            Argument("figure", f"In its place: {', '.join(_FIGURE.choices[1:])}. grounded is in m.", optional=True),
        ),
        _catenary,
        "779.6,186,850,5.844,3270000",
        "kN",
    ),
)
