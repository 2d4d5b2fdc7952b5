"""The part of the deep-water Green function that changes with the frequency.

Between a panel and a point it depends only on their distance in plan and on the sum of their depths. So Capytaine
computes it on a small grid of those two, and every pair is interpolated from that, ten times as fast.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from xlsemi.physics.arrays import Array
from xlsemi.physics.compiled import compiled
from xlsemi.physics.panel.green import wave_term_at

# The grid's steps: as a share of the distance or depth, and at most this many radians of the wave.
_SHARE, _RADIANS = 0.15, 0.2


class _Grid(NamedTuple):
    """The term has a logarithmic peak at the surface, so the nodes crowd toward no distance and no depth."""

    least_depth: float
    wavenumber: float


@compiled
def _place_of_distance(grid: _Grid, distance: float) -> float:
    """Return the place of a distance along the grid, counted in nodes."""
    return math.log(1 + distance / grid.least_depth) / _SHARE + grid.wavenumber * distance / _RADIANS


def _distances(grid: _Grid, greatest: float) -> Array:
    """Return the distance at each node, by Newton's method. The place is concave, so it converges from zero."""
    places = np.arange(max(math.ceil(_place_of_distance(grid, greatest)) + 3, 4))
    distances = np.zeros(len(places))
    for _ in range(20):
        reached = np.log1p(distances / grid.least_depth) / _SHARE + grid.wavenumber * distances / _RADIANS
        slopes = 1 / (_SHARE * (grid.least_depth + distances)) + grid.wavenumber / _RADIANS
        distances += (places - reached) / slopes
    return distances


def _depths(grid: _Grid, greatest: float) -> Array:
    count = max(math.ceil(math.log(greatest / grid.least_depth) / _SHARE) + 3, 4)
    return grid.least_depth * np.exp(_SHARE * np.arange(count))


@compiled
def _cubic(place: float) -> tuple[int, tuple[float, float, float, float]]:
    """Return the first of the four nodes round a place, and their weights in Lagrange's cubic."""
    first = max(int(place) - 1, 0)
    a = place - first
    b, c, d = a - 1, a - 2, a - 3
    return first, (-b * c * d / 6, a * c * d / 2, -a * b * d / 2, a * b * c / 6)


@compiled
def _add_interpolated(grid: _Grid, table: Array, targets: Array, panels: Array, single: Array, double: Array) -> None:
    """Add the term to both layers. A row of `panels` has a centre, a normal and an area."""
    k = grid.wavenumber
    for i in range(len(targets)):
        for j in range(len(panels)):
            x, y, depth = panels[j, 0] - targets[i, 0], panels[j, 1] - targets[i, 1], -panels[j, 2] - targets[i, 2]
            distance = math.sqrt(x * x + y * y)
            row, by_distance = _cubic(_place_of_distance(grid, distance))
            column, by_depth = _cubic(math.log(depth / grid.least_depth) / _SHARE)
            real = imaginary = real_slope = imaginary_slope = 0.0
            for m in range(4):
                for n in range(4):
                    weight = by_distance[m] * by_depth[n]
                    real += weight * table[row + m, column + n, 0]
                    imaginary += weight * table[row + m, column + n, 1]
                    real_slope += weight * table[row + m, column + n, 2]
                    imaginary_slope += weight * table[row + m, column + n, 3]
            term = complex(real, imaginary)
            upward_slope = k * term + 2 * k / math.sqrt(distance**2 + depth**2)  # by the free surface's condition
            outward = (x * panels[j, 3] + y * panels[j, 4]) / max(distance, 1e-9)
            size = -panels[j, 6] / (4 * math.pi)
            single[i, j] += size * term
            double[i, j] += size * (outward * complex(real_slope, imaginary_slope) + panels[j, 5] * upward_slope)


def add_wave_term(single: Array, double: Array, targets: Array, panels: Any, wavenumber: float) -> None:
    """Add the term at a wavenumber to the single and the double layer, which are by target and panel."""
    centres = panels.faces_centers
    grid = _Grid(float(-targets[:, 2].max() - centres[:, 2].max()), float(wavenumber))
    across = np.ptp(np.vstack([targets, centres])[:, :2], axis=0)
    distances, depths = _distances(grid, math.hypot(*across)), _depths(grid, -targets[:, 2].min() - centres[:, 2].min())
    table = np.stack(wave_term_at(*np.meshgrid(distances, depths, indexing="ij"), wavenumber), axis=-1).view(float)
    rows = np.column_stack([centres, panels.faces_normals, panels.faces_areas])
    _add_interpolated(grid, table, np.ascontiguousarray(targets), np.ascontiguousarray(rows), single, double)
