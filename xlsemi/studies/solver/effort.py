"""How hard a search tries, by what one solver run costs."""

from dataclasses import dataclass

from xlsemi.core.brief import Brief


@dataclass(frozen=True)
class Effort:
    failed_starts: int | None = None
    """After so many starts with no feasible end, the search for conflicts takes over. It finds a missed design too."""
    ends_compared: int | None = None
    """How many feasible ends of a relaxed brief are enough to pick the best from."""
    first_to_move: frozenset[str] = frozenset()
    """The limits to ease before any other. With all of them free, slow outputs would be sought on absurd hulls."""

    @classmethod
    def of(cls, brief: Brief) -> "Effort":
        if not (slow := brief.slow_outputs):
            return cls()
        return cls(4, 2, frozenset(limit.name for limit in brief.limits if limit.value in slow))
