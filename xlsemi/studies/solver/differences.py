"""Slopes by finite differences."""

from collections.abc import Callable

import numpy as np

from xlsemi.physics.arrays import Array


def differences(
    figures: Callable[[Array], Array], point: Array, steps: Array, is_central: bool = False
) -> tuple[Array, Array]:
    """Return some figures at a point, and their slopes by figure and variable.

    `figures` takes a row for each point and gives a row for each, so that a model may compute them in one batch.
    A step may be negative, to stay within a bound.
    """
    moves = np.diag(steps)
    if is_central:
        rows = figures(np.vstack([point, point + moves, point - moves]))
        ahead, behind = np.split(rows[1:], 2)
        return rows[0], (ahead - behind).T / (2 * steps)
    rows = figures(np.vstack([point, point + moves]))
    return rows[0], (rows[1:] - rows[0]).T / steps
