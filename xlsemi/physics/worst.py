"""The search for a worst case over continuous things, such as the heading and the sea.

Every combination of the samples is scanned. A sample that is worse than its neighbours is a candidate. The steps round
a candidate are halved until its figure settles, or until it can no longer be the worst of all. Over two spans, a last
look between the samples that are nearly the worst may find another candidate.
"""

import math
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from xlsemi.core.checks import SETTLED
from xlsemi.physics.arrays import Array
from xlsemi.physics.compiled import side_by_side
from xlsemi.physics.spans import Span

Figures = Callable[..., Mapping[str, Array]]
"""Takes a case, and a tuple of values for each span. Gives figures by name, for each combination of the values.

A figure has an axis for each span. It may have a last one for members that vie to be worst, such as points or lines.
NaN is a figure that does not exist, and is worse than any other.
"""

_MOST_HALVINGS = 7
_SMALLEST_SCALE = 0.1  # a figure near zero settles to a share of this
_NEARLY = 0.02  # as a share of the worst figure
_HUGE = 1e30
_MOST_AT_ONCE = 12  # more headings of a wave field would take much memory


class Found(NamedTuple):
    """A figure, and where it was found."""

    value: float
    case: Any
    place: tuple[float, ...]
    """The value of each span."""
    member: int
    start: float
    """The sample of the first span from which the search came to this place."""


class _Candidate(NamedTuple):
    score: float
    room: float
    """How much lower the score might be between the samples."""
    case: Any
    indices: tuple[int, ...]
    """Along each span, and last among the members."""


class WorstCases:
    """The scan of some figures in each of some cases, from which the worst of any figure can be refined."""

    def __init__(self, figures: Figures, spans: Sequence[Span], cases: Iterable[Hashable] = (None,)) -> None:
        self.figures, self.spans = figures, spans
        samples = [span.samples for span in spans]
        cases = list(cases)
        scans = side_by_side(lambda case: figures(case, *samples), cases)
        self.scans: dict[Any, Mapping[str, Array]] = dict(zip(cases, scans, strict=True))

    def least(self, name: str, under: float = math.inf) -> Found:
        """Return the least of a figure. One that cannot be `under` a value is not refined."""
        return self.ranked(name, is_least=True, to_beat=under)[0]

    def greatest(self, name: str, over: float = -math.inf) -> Found:
        """Return the greatest of a figure. One that cannot be `over` a value is not refined."""
        return self.ranked(name, is_least=False, to_beat=over)[0]

    def ranked(self, name: str, is_least: bool, to_beat: float | None = None) -> list[Found]:
        """Return the worst of a figure for each case and each sample of the first span, the worst of all first.

        Only those that might be the worst of all, and worse than `to_beat`, are refined.
        A case that lacks the figure is left out.
        """
        sign = 1 if is_least else -1
        found: dict[tuple[Hashable, float], Found] = {}
        candidates: list[_Candidate] = []
        for case, scan in self.scans.items():
            if name in scan:
                values = self._with_members(scan[name])
                scores = _scores(values, sign)
                found |= {(case, each.start): each for each in self._worst_samples(case, values, scores)}
                candidates += self._candidates(case, scores)

        worst = min(
            [
                _HUGE if to_beat is None else _score(to_beat, sign),
                *(_score(each.value, sign) for each in found.values()),
            ]
        )

        def refine(candidate: _Candidate, worst: float) -> float:
            """Keep what a candidate leads to, and return the worst score so far."""
            refined = self._refined(name, sign, candidate, worst)
            if refined is None:
                return worst
            key, score = (refined.case, refined.start), _score(refined.value, sign)
            if score < _score(found[key].value, sign):
                found[key] = refined
            return min(worst, score)

        for candidate in sorted(candidates, key=lambda each: each.score):
            worst = refine(candidate, worst)
        for case in dict.fromkeys(case for case, _ in found):
            if hidden := self._hidden_candidate(name, sign, case, worst):
                worst = refine(hidden, worst)
        # Rounded, so that of two mirror images the first is named.
        return sorted(found.values(), key=lambda each: round(_score(each.value, sign), 9))

    def _with_members(self, values: Array) -> Array:
        return values if values.ndim > len(self.spans) else values[..., None]

    def _worst_samples(self, case: Hashable, values: Array, scores: Array) -> list[Found]:
        """Return the worst of a scan at each sample of the first span."""
        starts = np.arange(len(scores))
        others = np.unravel_index(scores.reshape(len(starts), -1).argmin(axis=1), scores.shape[1:])
        *indices, members = starts, *others
        places = np.column_stack([np.array(span.samples)[x] for span, x in zip(self.spans, indices, strict=True)])
        rows = zip(values[starts, *others].tolist(), places.tolist(), members.tolist(), strict=True)
        return [Found(value, case, tuple(place), member, place[0]) for value, place, member in rows]

    def _candidates(self, case: Hashable, scores: Array) -> list[_Candidate]:
        """Return the samples that are no better than any neighbour, and near which a worse figure might lie."""
        if not any(span.is_continuous for span in self.spans):
            return []
        # Two steps are looked at, since a sample and its one neighbour may be alike with the worst between them.
        rooms = (self._among_neighbours(np.maximum, self._among_neighbours(np.maximum, scores)) - scores) / 2
        is_candidate = (scores <= self._among_neighbours(np.minimum, scores)) & (scores - rooms < scores.min())
        indices = map(tuple, np.argwhere(is_candidate).tolist())
        return [_Candidate(float(scores[index]), float(rooms[index]), case, index) for index in indices]

    def _hidden_candidate(self, name: str, sign: int, case: Hashable, worst: float) -> _Candidate | None:
        """Look halfway round every sample that is nearly the `worst`. Return one that has a worse figure next to it.

        A ridge that slants across two spans can peak amid four samples, of which none is worse than its neighbours.
        """
        if sum(span.is_continuous for span in self.spans) < 2 or worst == -_HUGE:
            return None
        scale = max(abs(worst), _SMALLEST_SCALE)
        near = np.argwhere(_scores(self._with_members(self.scans[case][name]), sign) < worst + _NEARLY * scale)
        if not len(near):
            return None
        # For each span, the values to look at, each with the sample that it is next to.
        halves = [
            {x: index for index in np.unique(indices).tolist() for x in _halfway_round(span, index)}
            for span, indices in zip(self.spans, near.T, strict=False)
        ]
        scores = _scores(self._with_members(self.figures(case, *map(tuple, halves))[name]), sign)
        if scores.min() >= worst - SETTLED * scale:
            return None
        *places, member = np.unravel_index(scores.argmin(), scores.shape)
        indices = [list(each.values())[place] for each, place in zip(halves, places, strict=True)]
        return _Candidate(float(scores.min()), _NEARLY * scale, case, (*indices, int(member)))

    def _among_neighbours(self, pick: Callable[[Array, Array], Array], scores: Array) -> Array:
        """Pick the least or the greatest of each score and those one step from it."""
        for axis, span in enumerate(self.spans):
            if span.is_continuous:
                own, mode = np.arange(len(span.samples)), "wrap" if span.is_circle else "clip"
                before, after = (scores.take(own + step, axis, mode=mode) for step in (-1, 1))  # type: ignore[call-overload]
                scores = pick(scores, pick(before, after))
        return scores

    def _refined(self, name: str, sign: int, candidate: _Candidate, worst: float) -> Found | None:
        """Halve the steps round a candidate while it might yet be under `worst`. None if it never could be."""
        score, room, case, (*index, member) = candidate
        place = [span.samples[i] for span, i in zip(self.spans, index, strict=True)]
        brackets = [span.neighbours(i) for span, i in zip(self.spans, index, strict=True)]
        start, found = place[0], None
        for _ in range(_MOST_HALVINGS):
            worst = min(worst, score)
            if worst == -_HUGE or score - room >= worst - SETTLED * max(abs(worst), _SMALLEST_SCALE):
                break
            grids = [_halfway(low, x, high) for x, (low, high) in zip(place, brackets, strict=True)]
            values = self._with_members(self.figures(case, *grids)[name])[..., member]
            scores = _scores(values, sign)
            best = np.unravel_index(scores.argmin(), scores.shape)
            score = float(scores[best])
            room = max(float(scores.max()) - score, room / 4)  # a smooth figure settles no faster
            place = [grid[i] for grid, i in zip(grids, best, strict=True)]
            ends = [(low, *grid, high) for grid, (low, high) in zip(grids, brackets, strict=True)]
            brackets = [(each[i], each[i + 2]) for each, i in zip(ends, best, strict=True)]
            found = Found(float(values[best]), case, tuple(place), member, start)
        return found


def _halfway(low: float, middle: float, high: float) -> tuple[float, ...]:
    """Return a value with those halfway to the ends of its bracket."""
    return tuple(dict.fromkeys(((low + middle) / 2, middle, (middle + high) / 2)))


def _halfway_round(span: Span, index: int) -> tuple[float, ...]:
    """Return a sample with the values halfway to its neighbours."""
    low, high = span.neighbours(index)
    return _halfway(low, span.samples[index], high)


def _scores(values: Array, sign: int) -> Array:
    """Turn figures into finite scores, of which the least is the worst."""
    return np.where(np.isnan(values), -_HUGE, np.clip(sign * values, -_HUGE, _HUGE))


def _score(value: float, sign: int) -> float:
    return -_HUGE if math.isnan(value) else min(max(sign * value, -_HUGE), _HUGE)


def one_by_one(figures_at: Callable[[Any, float], Mapping[str, Any]]) -> Figures:
    """Make `Figures` over one span, from a function of a case and a single value. No value is computed twice."""
    known = cache(figures_at)

    def figures(case: Hashable, values: Sequence[float]) -> dict[str, Array]:
        rows = [known(case, value) for value in values]
        return {name: np.array([row[name] for row in rows]) for name in rows[0]}

    return figures


class Remembered:
    """Keeps what a function gives for each of an array of values, since a search comes back to them."""

    def __init__(self, compute: Callable[[Array], Array]) -> None:
        self._compute, self._known = compute, dict[float, Array]()

    def __call__(self, values: Sequence[float]) -> Array:
        missing = [value for value in values if value not in self._known]
        for first in range(0, len(missing), _MOST_AT_ONCE):
            some = missing[first : first + _MOST_AT_ONCE]
            self._known.update(zip(some, self._compute(np.array(some)), strict=True))
        return np.array([self._known[value] for value in values])
