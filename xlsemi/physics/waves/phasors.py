"""exp(i × phase) for large arrays. NumPy takes one at a time, which is ten times slower."""

import math

import numpy as np

from xlsemi.physics.arrays import Array
from xlsemi.physics.compiled import compiled


def phasors(phases: Array) -> Array:
    """Return the complex number of unit size that has each phase, to about 1e-14."""
    return _cos_and_sin(phases.ravel()).view(complex).reshape(phases.shape)


@compiled
def _cos_and_sin(angles: Array) -> Array:
    pairs = np.empty(2 * len(angles))
    for i in range(len(angles)):
        x = (angles[i] - 2 * math.pi * np.rint(angles[i] / (2 * math.pi))) / 4
        cos = sin = 1.0
        for power in range(14, 0, -2):  # Taylor's series for a quarter of the angle
            cos = 1 - cos * x * x * (1 / (power * (power - 1)))
            sin = 1 - sin * x * x * (1 / (power * (power + 1)))
        cos, sin = cos * cos - (x * sin) ** 2, 2 * cos * x * sin
        pairs[2 * i], pairs[2 * i + 1] = cos * cos - sin * sin, 2 * cos * sin
    return pairs
