"""Finding points on a front: NSGA-II with a polish by SLSQP, or weighted sums by simulated annealing."""

from collections.abc import Callable, Iterator, Sequence

import numpy as np
from scipy.optimize import dual_annealing
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial.distance import pdist, squareform

from xlsemi.core.scope import Progress, no_progress
from xlsemi.physics.arrays import Array
from xlsemi.studies.fronts.space import Space, non_dominated
from xlsemi.studies.solver.differences import differences
from xlsemi.studies.solver.problem import latin_hypercube
from xlsemi.studies.solver.slsqp import slsqp

_STEP = 1e-6
# SLSQP ends within its tolerance of a limit, on either side. So it aims this far inside.
_TOLERANCE, _INSIDE = 1e-6, 3e-6
_ANCHOR_STARTS = 3


class Polisher:
    """SLSQP on a batched space. One batch gives a point's values and all its differences."""

    def __init__(self, space: Space, sample: Array) -> None:
        self.space, self.size, self.count = space, len(space.names), len(space.signs)
        scores = space.score(sample)
        table = np.ma.masked_invalid(np.hstack([scores.costs, scores.margins]))
        spans = table.ptp(axis=0).filled(0)
        # A margin that never changes is kept from the solver.
        self._columns = np.flatnonzero((spans > 1e-12) | (np.arange(len(spans)) < self.count))
        self.spans = np.where(spans > 1e-12, spans, 1.0)[self._columns]
        sums = np.abs(table[:, self._columns, None] + table[:, None, self._columns]).max(axis=0).filled(1)
        is_pinned = (sums < 1e-5 * self.spans).any(axis=1)  # between a minimum and an equal maximum
        self._inside = _INSIDE * (self._columns >= self.count) * ~is_pinned
        self._key = b""

    def at(self, point: Array) -> tuple[Array, Array]:
        """The scaled costs and margins, and their slopes."""
        if (key := point.tobytes()) != self._key:
            values, slopes = differences(self._scaled, point, np.where(point > 0.5, -_STEP, _STEP))
            self._key, self._found = key, (values - self._inside, slopes)
        return self._found

    def _scaled(self, points: Array) -> Array:
        scores = self.space.score(points)
        return np.nan_to_num(np.hstack([scores.costs, scores.margins])[:, self._columns] / self.spans, nan=-1)

    def descend(self, start: Array, weights: Array, ceilings: Array | None = None) -> Array:
        """Minimise a weighted sum of the scaled costs, with each under its ceiling if there are any."""
        first = self.count if ceilings is None else 0
        signs = np.where(np.arange(len(self.spans)) < self.count, -1.0, 1.0)[first:]
        shift = np.zeros(len(signs))
        if ceilings is not None:
            shift[: self.count] = ceilings
        rules = lambda x: signs * self.at(x)[0][first:] + shift, lambda x: signs[:, None] * self.at(x)[1][first:]
        costs = slice(self.count)
        cost = lambda x: float(weights @ self.at(x)[0][costs]), lambda x: weights @ self.at(x)[1][costs]
        return slsqp(cost, rules if len(signs) else None, start, _TOLERANCE, iterations=60).point

    def polish(self, point: Array) -> Array:
        """A point that is no worse in any objective. The weights only speed SLSQP's first, unscaled steps."""
        return self.descend(point, np.full(self.count, 10.0), self.at(point)[0][: self.count])

    def anchors(self, starts: Array) -> Array:
        """For each objective and start, its own optimum. The others count a little, to break ties."""
        weights = 10 * np.eye(self.count) + 1e-3
        return np.array([self.descend(start, each) for each in weights for start in starts])


def best_of(space: Space, points: Array) -> Array:
    """The feasible points that none of the others dominates."""
    scores = space.score(points)
    return points[scores.feasible][non_dominated(scores.costs[scores.feasible])]


def nsga2(
    space: Space, starts: Array, seed: int, population: int, generations: int, progress: Progress = no_progress
) -> Array:
    """Points on or near the front, and if there is none, those nearest to meeting the limits.

    A smooth model starts from each objective's optimum and from mixes of them, which saves most of the generations.
    """
    from pymoo.algorithms.moo.nsga2 import NSGA2
    from pymoo.config import Config
    from pymoo.core.problem import Problem

    Config.warnings["not_compiled"] = False
    random, size = np.random.default_rng(seed), len(space.names)
    first = latin_hypercube(population, size, random)
    polisher = Polisher(space, first) if space.is_batched else None
    if polisher:
        anchors = polisher.anchors(np.vstack([starts[:1], first])[:_ANCHOR_STARTS])
        anchors = best_of(space, anchors) if space.score(anchors).feasible.any() else anchors
        mixes = random.dirichlet(np.full(len(anchors), 1.2 / len(anchors)), population // 2) @ anchors
        starts = np.vstack([anchors, starts])
        first = np.vstack([mixes, first[len(mixes) :]])
    first = np.vstack([starts, first])
    scales = space.score(first).margin_scales

    class Front(Problem):  # type: ignore[misc]
        def _evaluate(self, points: Array, out: dict[str, Array], *args: object, **kwargs: object) -> None:
            scores = space.score(points)
            shortfall = np.nan_to_num(np.maximum(-scores.margins / scales, 0), nan=1e3).sum(axis=1)
            out["F"] = np.nan_to_num(scores.costs, nan=1e30)
            out["G"] = shortfall + 1e3 * np.isnan(scores.costs).any(axis=1)

    algorithm = NSGA2(pop_size=population, sampling=first)
    problem = Front(n_var=size, n_obj=len(space.signs), n_ieq_constr=1, xl=0.0, xu=1.0)
    algorithm.setup(problem, termination=("n_gen", generations), seed=seed)
    while algorithm.has_next():
        algorithm.next()
        progress(min(algorithm.n_gen - 1, generations), generations)
    points = np.vstack([starts, algorithm.pop.get("X")])
    if polisher is None:
        return points
    polished = np.array([polisher.polish(point) for point in points])
    # Where the polish failed, the point itself stands.
    is_better = space.score(polished).feasible
    points = np.where(is_better[:, None], polished, points)
    return np.vstack([points, *_gap_fillers(polisher, best_of(space, points), population // 2)])


def _gap_fillers(polisher: Polisher, front: Array, most: int) -> Iterator[Array]:
    """Where the limits leave a thin ridge, NSGA-II skips whole stretches of the front. Solve for points along them."""
    if len(front) < 2:
        return
    costs = polisher.space.score(front).costs
    tree = minimum_spanning_tree(squareform(pdist(costs / (np.ptp(costs, axis=0) + 1e-300)))).tocoo()
    costs, is_first = costs / polisher.spans[: polisher.count], np.arange(polisher.count) == 0
    for one, other, length in zip(tree.row, tree.col, tree.data, strict=True):
        for share in np.linspace(0, 1, int(most * length / tree.data.sum()) + 1)[1:-1]:
            start, ceilings = (x[one] + share * (x[other] - x[one]) for x in (front, costs))
            yield polisher.descend(start, 10 * is_first + 1e-3, ceilings + 100 * is_first)


def weighted_sum(weight: float, reference: Array) -> Array:
    """The factors on two costs, each over its reference value."""
    return np.array([weight, 1 - weight]) / np.maximum(np.abs(reference), 1e-12)


def annealed(space: Space, weights: Sequence[float], reference: Array, seed: int, steps: int) -> Array:
    """For each weight, the point with the least weighted sum."""
    sample = latin_hypercube(64 if space.is_batched else 8, len(space.names), np.random.default_rng(seed))
    scales = space.score(sample).margin_scales
    polisher = Polisher(space, sample) if space.is_batched else None

    def penalised(factors: Array) -> Callable[[Array], float]:
        def cost(point: Array) -> float:
            scores = space.score(point[None])
            total = scores.costs[0] @ factors + 5 * np.maximum(-scores.margins[0] / scales, 0).sum()
            return float(np.nan_to_num(total, nan=1e9))

        return cost

    ends = []
    for weight in weights:
        # A trace of each objective, so that a weight of 0 or 1 gives no dominated design.
        factors = weighted_sum(min(max(weight, 1e-4), 1 - 1e-4), reference)
        cube = [(0.0, 1.0)] * len(space.names)
        end = dual_annealing(penalised(factors), cube, rng=seed, maxfun=steps, no_local_search=True).x
        if polisher:
            scaled = factors * polisher.spans[:2]
            polished = polisher.descend(end, 10 * scaled / scaled.sum())
            end = polished if space.score(polished[None]).feasible[0] else end
        ends.append(end)
    return np.array(ends)
