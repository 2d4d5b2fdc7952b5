"""The part of the deep-water Green function that changes with the frequency.

Between a panel and a point it depends only on their distance in plan and on the sum of their depths. So Capytaine
computes it on a small grid of those two, and every pair is interpolated from that, twenty times as fast.
"""

import math
from typing import Any

import numpy as np
from scipy.spatial.distance import cdist

from xlsemi.physics.arrays import Array
from xlsemi.physics.compiled import compiled
from xlsemi.physics.panel.green import wave_term_at

# The grid's steps: as a share of the distance or depth, and at most this many radians of the wave.
_SHARE, _RADIANS = 0.15, 0.2


class WaveTerm:
    """The term has a logarithmic peak at the surface, so the grid's nodes crowd toward no distance and no depth."""

    def __init__(self, targets: Array, panels: Any) -> None:
        centres = panels.faces_centers
        # Panels lie in a few level rows, so there are few sums of depths.
        (of_targets, target_rows), (of_panels, panel_rows) = (
            np.unique(-points[:, 2].round(9), return_inverse=True) for points in (targets, centres)
        )
        self._targets = np.column_stack([targets, target_rows])
        self._panels = np.column_stack([centres, panel_rows, panels.faces_normals, panels.faces_areas])
        sums = np.add.outer(of_targets, of_panels)
        self._least_depth = float(sums.min())
        depth_places = np.log(sums / self._least_depth) / _SHARE
        self._depths = self._least_depth * np.exp(_SHARE * np.arange(_node_count(depth_places.max())))
        self._by_depth = np.zeros((*sums.shape, len(self._depths)))
        for index, place in np.ndenumerate(depth_places):
            first, weights = _cubic(place)
            self._by_depth[index][first : first + 4] = weights

        distances = cdist(targets[:, :2], centres[:, :2])
        self._greatest_distance = float(distances.max())
        self._places_at_rest = self._places(distances, 0.0)

    def _places(self, distances: Array, wavenumber: float) -> Array:
        """Return the places of some distances along the grid, counted in nodes."""
        return np.log1p(distances / self._least_depth) / _SHARE + wavenumber * distances / _RADIANS

    def _distances(self, wavenumber: float) -> Array:
        """Return the distance at each node, by Newton's method. The place is concave, so it converges from zero."""
        places = np.arange(_node_count(float(self._places(np.array(self._greatest_distance), wavenumber))))
        distances = np.zeros(len(places))
        for _ in range(20):
            slopes = 1 / (_SHARE * (self._least_depth + distances)) + wavenumber / _RADIANS
            distances += (places - self._places(distances, wavenumber)) / slopes
        return distances

    def added_to(self, single: Array, double: Array, wavenumber: float) -> tuple[Array, Array]:
        """Return the single and the double layer, by target and panel, with the term at a wavenumber added."""
        distances, depths = np.meshgrid(self._distances(wavenumber), self._depths)
        at_nodes = np.stack(wave_term_at(distances, depths, wavenumber), axis=-1).view(float)
        table = np.tensordot(self._by_depth, at_nodes, 1)
        return _with_term(single, double, wavenumber, table, self._places_at_rest, self._targets, self._panels)


def _node_count(last_place: float) -> int:
    return max(math.ceil(last_place) + 3, 4)


@compiled
def _cubic(place: float) -> tuple[int, tuple[float, float, float, float]]:
    """Return the first of the four nodes round a place, and their weights in Lagrange's cubic."""
    first = max(int(place) - 1, 0)
    a = place - first
    b, c, d = a - 1, a - 2, a - 3
    return first, (-b * c * d * (1 / 6), a * c * d / 2, -a * b * d / 2, a * b * c * (1 / 6))


@compiled
def _with_term(
    single: Array, double: Array, k: float, table: Array, places_at_rest: Array, targets: Array, panels: Array
) -> tuple[Array, Array]:
    """Return both layers with the term added.

    The table has the term and its slope by the target's row, the panel's row and the distance.
    A target is a point and its row. A panel is its centre, its row, its normal and its area.
    """
    whole_single, whole_double = np.empty(single.shape, np.complex128), np.empty(single.shape, np.complex128)
    for i in range(len(targets)):
        of_target = table[int(targets[i, 3])]
        for j in range(len(panels)):
            x, y, depth = panels[j, 0] - targets[i, 0], panels[j, 1] - targets[i, 1], -panels[j, 2] - targets[i, 2]
            distance, row = math.sqrt(x * x + y * y), int(panels[j, 3])
            first, weights = _cubic(places_at_rest[i, j] + k / _RADIANS * distance)
            real = imaginary = real_slope = imaginary_slope = 0.0
            for n in range(4):
                real += weights[n] * of_target[row, first + n, 0]
                imaginary += weights[n] * of_target[row, first + n, 1]
                real_slope += weights[n] * of_target[row, first + n, 2]
                imaginary_slope += weights[n] * of_target[row, first + n, 3]
            size = -panels[j, 7] * (1 / (4 * math.pi))
            outward = size * (x * panels[j, 4] + y * panels[j, 5]) / max(distance, 1e-9)
            upward = size * panels[j, 6] * k  # the free surface's condition gives the slope by depth
            of_the_image = 2 / math.sqrt(x * x + y * y + depth * depth)
            whole_single[i, j] = complex(single[i, j] + size * real, size * imaginary)
            whole_double[i, j] = complex(
                double[i, j] + outward * real_slope + upward * (real + of_the_image),
                outward * imaginary_slope + upward * imaginary,
            )
    return whole_single, whole_double
