"""The influence of panels on points in the water.

Capytaine's Green function is five times slower over a seabed. Where that is well under the hull, what it adds to
deep water is smooth, and is interpolated between a few points.
"""

import math
from functools import cached_property
from itertools import product
from typing import Any

import numpy as np
from numpy.polynomial import chebyshev

from xlsemi.physics.arrays import Array
from xlsemi.physics.panel.green import capytaine_mesh, green_function
from xlsemi.physics.panel.wave_term import WaveTerm
from xlsemi.physics.waves.coefficients import Water

_SOURCE_NODES, _TARGET_NODES = (5, 5, 3), (6, 6, 4)
_TINY_PANEL = 0.01 * np.array([[-1, -1, 0], [-1, 1, 0], [1, 1, 0], [1, -1, 0]])


class _Nodes:
    """Chebyshev's, in a box round some points, with the weights that interpolate to those."""

    def __init__(self, points: Array, counts: tuple[int, int, int]) -> None:
        low, high = points.min(axis=0) - 1, np.add(points.max(axis=0), (1, 1, 0))
        places, self._weights, self._slopes = [], [], []
        for axis, count in enumerate(counts):
            middle, half, nodes = (low[axis] + high[axis]) / 2, (high[axis] - low[axis]) / 2, chebyshev.chebpts1(count)
            series, own = np.linalg.inv(chebyshev.chebvander(nodes, count - 1)), (points[:, axis] - middle) / half
            places.append(middle + half * nodes)
            self._weights.append(chebyshev.chebval(own, series))
            self._slopes.append(chebyshev.chebval(own, chebyshev.chebder(series)) / half)
        self.places = np.array(list(product(*places)))

    def weights(self, slope_along: int | None = None) -> Array:
        """By node and point."""
        factors = [(self._slopes if axis == slope_along else self._weights)[axis] for axis in range(3)]
        return np.asarray(np.einsum("ip,jp,kp->ijkp", *factors).reshape(len(self.places), -1))


class _Seabed:
    def __init__(self, targets: Array, panels: Any) -> None:
        sources, self._targets = _Nodes(panels.faces_centers, _SOURCE_NODES), _Nodes(targets, _TARGET_NODES)
        self._sources = capytaine_mesh(sources.places[:, None] + _TINY_PANEL)
        self._to_targets = self._targets.weights().T
        shares = panels.faces_areas / self._sources.faces_areas[0]
        outward = sum(sources.weights(axis) * panels.faces_normals[:, axis] for axis in range(3))
        self._from_sources = sources.weights() * shares, outward * shares

    def added(self, omega: float, k: float, water: Water) -> list[Array]:
        over_it, without = (
            _evaluated(self._targets.places, self._sources, wavenumber, depth, False)[0]
            for wavenumber, depth in ((k, water.depth), (omega**2 / water.gravity, math.inf))
        )
        at_nodes = ((over_it - without) @ weights for weights in self._from_sources)
        # Real arithmetic on the pairs of a complex array is the quicker.
        return [(self._to_targets @ each.view(float)).view(complex) for each in at_nodes]


def _evaluated(targets: Array, panels: Any, k: float, depth: float, are_own_first: bool) -> tuple[Array, Array]:
    options = {"adjoint_double_layer": False, "diagonal_term_in_double_layer": are_own_first}
    single, double = green_function().evaluate(targets, panels, water_depth=depth, wavenumber=k, **options)
    return single, double


class Influence:
    def __init__(self, targets: Array, panels: Any) -> None:
        """The first of the targets are the panels' own centres."""
        self.targets, self.panels = targets, panels
        self._extent, self._draft = float(np.ptp(targets, axis=0).max()), float(-targets[:, 2].min())

    @cached_property
    def _seabed(self) -> _Seabed:
        return _Seabed(self.targets, self.panels)

    @cached_property
    def _wave_term(self) -> WaveTerm:
        return WaveTerm(self.targets, self.panels)

    @cached_property
    def _at_rest(self) -> list[Array]:
        """The two layers in deep water at no frequency: each panel's own flow, and that of its image in the surface."""
        return [np.ascontiguousarray(each.real) for each in _evaluated(self.targets, self.panels, 0.0, math.inf, True)]

    def at(self, omega: float, k: float, water: Water) -> tuple[Array, Array]:
        """The single and the double layer, by target and panel."""
        depth = water.depth
        if depth < max(self._extent, 4 * self._draft):
            return _evaluated(self.targets, self.panels, k, depth, True)
        single, double = self._wave_term.added_to(self._at_rest[0], self._at_rest[1], omega**2 / water.gravity)
        # Past these the seabed moves the added mass by 0.2 % at most.
        if k * depth > 4 and depth > (1.8 if k * depth > 6 else 2.5) * self._extent:
            return single, double
        to_single, to_double = self._seabed.added(omega, k, water)
        single += to_single
        double += to_double
        return single, double
