"""The one loop of Design: a cheap model proposes a hull near the present one, and a fuller method checks it."""

import math
from abc import ABC, abstractmethod
from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeVar

Design = dict[str, float]
"""The value of each variable."""

_STUCK = 0.01  # a step that mends under this share of the shortfall is not worth taking


@dataclass(frozen=True)
class Trial:
    """A hull, as some method sees it."""

    design: Design
    cost: float
    """The logarithm of the objective, so that a difference is a share."""
    margins: Mapping[Hashable, float]
    passes: bool


Checked = TypeVar("Checked", bound=Trial)


class Level(ABC, Generic[Checked]):
    """A cheap model, with the fuller method that checks and corrects it."""

    reach: float = math.inf
    """The trust region: how far a step may change each dimension, as a share of it."""
    least_reach: float = 0.0
    most_reach: float = math.inf
    most_steps: int
    tolerance: float
    """A step that promises to save under this share is not worth taking."""
    noise: float = 0.0
    """The share of the cost by which two checks may differ for no reason."""
    must_pass: bool = True
    """False if a later level mends what is nearly met."""
    price_of_shortfall: float
    """The least that a unit of shortfall counts for, in shares of the cost."""

    @abstractmethod
    def minimise(self, here: Checked) -> Trial:
        """Return the cheap model's best hull within reach of the present one. If none passes, the one nearest to it."""

    @abstractmethod
    def check(self, hoped: Trial) -> Checked:
        """Return a proposed hull as the fuller method sees it."""

    @abstractmethod
    def correct(self, here: Checked, other: Checked | None) -> None:
        """Make the cheap model agree with the check of the present hull, and learn from that of another."""

    @abstractmethod
    def shortfall(self, trial: Trial) -> float:
        """Return how far a hull is from meeting the limits."""

    @abstractmethod
    def distance(self, one: Trial, other: Trial) -> float:
        """Return the length of the step between two hulls, in the measure of `reach`."""


class Descent(NamedTuple, Generic[Checked]):
    last: Checked
    """Where it ended."""
    passed: Checked | None
    """The best hull on the way that passed its check."""


def descend(level: Level[Checked], start: Trial) -> Descent[Checked]:
    """Improve a hull step by step, until the cheap model promises no more."""
    here = level.check(start)
    level.correct(here, None)
    passed, price = here if here.passes else None, level.price_of_shortfall
    for _ in range(level.most_steps):
        hoped = level.minimise(here)
        price = _price_for(level, here, hoped, price)
        promised = _gain(level, here, hoped, price)
        if _is_settled(level, here, hoped, promised):
            break

        there = level.check(hoped)
        disappointment = promised - _gain(level, here, there, price) - level.noise
        length = level.distance(here, there)
        if disappointment > 0.75 * abs(promised):
            level.reach = max(length / 2, level.least_reach)
        elif disappointment < 0.25 * abs(promised):
            level.reach = min(max(2 * length, level.reach), level.most_reach)

        if there.passes and (passed is None or there.cost < passed.cost):
            passed = there
        if disappointment < abs(promised) or (there.passes and not here.passes):
            here, there = there, here
        level.correct(here, there)
    return Descent(here, passed)


def _gain(level: Level[Checked], before: Trial, after: Trial, price: float) -> float:
    """Return what a step saves, with the shortfall at a price."""
    return before.cost - after.cost + price * (level.shortfall(before) - level.shortfall(after))


def _price_for(level: Level[Checked], here: Trial, hoped: Trial, last_price: float) -> float:
    """Return a price of shortfall at which a step that mends a limit is a gain, though it adds steel."""
    mended = level.shortfall(here) - level.shortfall(hoped)
    needed = 2 * (hoped.cost - here.cost) / mended if mended > 0 else 0.0
    return max(level.price_of_shortfall, last_price / 2, needed)


def _is_settled(level: Level[Checked], here: Trial, hoped: Trial, promised: float) -> bool:
    """Say whether a step is not worth its check: it saves too little, or it comes no nearer to a hull that passes."""
    if here.passes or (hoped.passes and not level.must_pass):
        return promised < level.tolerance
    if not hoped.passes and hoped.design == here.design:
        return True
    # A hull that capsizes lacks very much of figures that have no slope. That must not hide what a step can mend.
    lacking = level.shortfall(here)
    return not hoped.passes and lacking - level.shortfall(hoped) <= _STUCK * min(lacking, 1.0)
