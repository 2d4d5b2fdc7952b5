"""Quick runs of a few cases by the strip method. They are kept, as a search comes back to them."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from xlsemi.core.brief import Brief
from xlsemi.core.checks import Finding, Focus, Key, Part
from xlsemi.core.errors import InputError
from xlsemi.core.second_core import SecondCore
from xlsemi.studies.design.inspection import inspect

NO_HULL = (InputError, ArithmeticError, ValueError)
"""What a sketch may raise where a step leaves no hull that floats."""
_MOST_REMEMBERED = 64
_SLOWEST_CHECK = "mooring"  # its cases take about as long as all the others together

LoadFactors = Mapping[tuple[str, str], float]


class Sketch(NamedTuple):
    parts: frozenset[Part]
    """The cases that have been computed, besides those that have a formula."""
    figures: dict[str, Any]
    """The inputs and the outputs that are numbers. Those of a check only count if the search has asked for them."""
    findings: list[Finding]


class _Order(NamedTuple):
    changes: Mapping[str, Any]
    focus: Focus


class Sketches:
    def __init__(self, brief: Brief, outputs: frozenset[str], second_core: SecondCore) -> None:
        self.brief, self.outputs, self._second_core = brief, outputs, second_core
        self._known: dict[Hashable, Sketch] = {}

    def of(self, changes: Mapping[str, Any], keys: Iterable[Key], load_factors: LoadFactors) -> Sketch:
        """Return the sketch for changed inputs, with at least the cases of some findings."""
        keys = list(keys)
        if self._second_core.is_ready():
            self.prepare([changes], keys, load_factors)
        if order := self._order(changes, keys, load_factors):
            self._keep(order, _sketched(self.brief, order))
        return self._known[_place(changes, load_factors)]

    def prepare(self, each: Sequence[Mapping[str, Any]], keys: Sequence[Key], load_factors: LoadFactors) -> None:
        """Make the sketches for some sets of changes, on two cores. Of an odd number, the cores share one."""
        orders = [order for changes in each if (order := self._order(changes, keys, load_factors))]
        if len(orders) % 2 and self._second_core.is_ready():
            middle = len(orders) // 2
            orders[middle : middle + 1] = _halves(orders[middle])
        sketches = self._second_core.map(partial(_sketched_or_none, self.brief), orders)
        for order, sketch in zip(orders, sketches, strict=True):
            if sketch:
                self._keep(order, sketch)

    def _order(self, changes: Mapping[str, Any], keys: Iterable[Key], load_factors: LoadFactors) -> _Order | None:
        """Return what is still to be computed, or None if all is known."""
        known = self._known.get(_place(changes, load_factors))
        done = known.parts if known else frozenset()
        # In a fixed order, or the search's rounding would differ from run to run.
        missing = tuple(dict.fromkeys(part for part, _ in keys if part.case is not None and part not in done))
        if known and not missing:
            return None
        return _Order(changes, Focus(missing, self.outputs, load_factors=load_factors))

    def _keep(self, order: _Order, sketch: Sketch) -> None:
        place = _place(order.changes, order.focus.load_factors)
        known = self._known.pop(place, sketch)
        by_key = {finding.key: finding for finding in (*known.findings, *sketch.findings)}
        if len(self._known) >= _MOST_REMEMBERED:
            del self._known[next(iter(self._known))]
        # Sorted, so that the search's rounding does not depend on how the cores shared the cases.
        findings = [by_key[key] for key in sorted(by_key, key=repr)]
        self._known[place] = Sketch(known.parts | sketch.parts, sketch.figures, findings)


def _halves(order: _Order) -> list[_Order]:
    """Return an order as one for each core, if it has cases of the slowest check and others too."""
    parts = order.focus.parts or ()
    slow = tuple(part for part in parts if part.check == _SLOWEST_CHECK)
    others = tuple(part for part in parts if part.check != _SLOWEST_CHECK)
    if not (slow and others):
        return [order]
    return [_Order(order.changes, replace(order.focus, parts=half)) for half in (others, slow)]


def _place(changes: Mapping[str, Any], load_factors: LoadFactors) -> Hashable:
    return tuple(changes.items()), tuple(load_factors.items())


def _sketched(brief: Brief, order: _Order) -> Sketch:
    found = inspect(brief.with_values(order.changes), order.focus)
    figures = {name: x for name, x in found.values.items() if x is None or isinstance(x, int | float)}
    return Sketch(frozenset(order.focus.parts or ()), figures, found.findings)


def _sketched_or_none(brief: Brief, order: _Order) -> Sketch | None:
    try:
        return _sketched(brief, order)
    except NO_HULL:
        return None
