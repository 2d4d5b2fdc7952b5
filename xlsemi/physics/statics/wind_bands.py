"""The windage as a hand calculation lists it: projected areas by band of height and by shape."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from xlsemi.physics.statics.clipping import Frame
from xlsemi.physics.statics.wind import Windage, wind_load

_LEAST_AREA = 1e-3


class Band(NamedTuple):
    bottom: float
    top: float
    shape_coefficient: float
    height_coefficient: float
    area: float
    centre: float
    """Of the area. Like the bottom and the top, it is above the water."""


def bands_of(windage: Windage, frame: Frame, level: float) -> Iterator[Band]:
    """Yield the areas that `wind_load` sums, from the water up."""
    ends = pairwise([*windage.heights.tolist(), math.inf])
    for (bottom, top), height_coefficient in zip(ends, windage.rises.cumsum().tolist(), strict=True):
        for shape in np.unique(windage.shapes).tolist():
            # A unit pressure on these triangles alone, and only within the band, gives their area as the force.
            alone = Windage(
                *windage[:3],
                shapes=(windage.shapes == shape).astype(float),
                heights=np.array([0.0, bottom, top]),
                rises=np.array([0.0, 1.0, -1.0]),
                pressure=1.0,
            )
            load = wind_load(alone, frame, level)
            if load.force > _LEAST_AREA:
                yield Band(
                    bottom, top, shape, height_coefficient, load.force, load.moment / load.force + load.wet_centre
                )
