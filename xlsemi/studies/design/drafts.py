"""A search that sets the drafts too.

The strip method does not see how the waves rise over a shallow pontoon, so on its own it leads to a hull that floats
far too high. The drafts are therefore freed only once a hull passes, and the panel method's slopes are known there.
"""

from collections.abc import Sequence

from xlsemi.core.brief import Brief
from xlsemi.core.declaring.model import ENDS
from xlsemi.studies.design.search import Search, is_lighter
from xlsemi.studies.design.starts import Design


def design_with_drafts(search: Search, starts: list[Design], drafts: Sequence[str]) -> Design | None:
    """Return the best design at the drafts that the starts have, or a better one at others. None if there is none."""
    free = search.brief
    search.watch.brief = _held_at(free, {name: starts[0][name] for name in drafts})
    held = search.best_design(starts)
    search.watch.brief = free
    if held is None:
        search.ends, search.best = [], None
        return search.best_design(starts)

    assert search.checked is not None
    watch, checked = search.watch.copy(), search.checked
    search.take_all_slopes(held)
    end = search.by_strips(held)
    moved = search.confirmed(end) if end else None
    if moved and is_lighter(search.checked.values["objective"], checked.values["objective"], by=0.0):
        return moved
    search.watch, search.checked = watch, checked
    return held


def _held_at(brief: Brief, values: Design) -> Brief:
    """Return a brief in which equal bounds hold some variables."""
    return brief.with_values({f"{name}_{end}": value for name, value in values.items() for end in ENDS})
