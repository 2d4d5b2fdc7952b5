"""The search from a typed hull that is nearly a design already, as when a designed rig gets a new topside weight."""

import math
from dataclasses import replace

import numpy as np

from xlsemi.core.checks import BROKEN
from xlsemi.studies.design.bounds import bounds_that_bind
from xlsemi.studies.design.loop import Design, Trial
from xlsemi.studies.design.on_coarse_panels import is_long
from xlsemi.studies.design.on_panels import OnPanels, Visit
from xlsemi.studies.design.rounding import is_in_steps
from xlsemi.studies.design.search import BY_COARSE_MESH, BY_STRIPS, Search
from xlsemi.studies.design.starts import resumed
from xlsemi.studies.design.tangent import Tangent

# A hull is nearly a design if so many limits would bind, and most that are broken be met, within this share.
_LEAST_BINDING, _NEARLY = 3, 0.05


def best_design_from_typed(search: Search) -> Design | None:
    """Return the best design that passes, if the typed hull is nearly a design of this brief. Else None.

    The strip method alone would only lead away from such a hull.
    """
    typed = resumed(search.brief, search.brief.values)
    search.begin(BY_STRIPS)
    if not _is_nearly_a_design(search, typed):
        return None
    start = search.task.trial(typed)
    found = _best_design_from(search, start)
    search.ends = [replace(start, passes=found is not None)]
    return found


def _is_nearly_a_design(search: Search, hull: Design) -> bool:
    """Say whether a hull nearly meets the limits in still water, and several hold it. Its bounds count as one."""
    task, watch = search.task, search.watch
    if task.trial(hull).cost == math.inf:
        return False
    watch.look_at_every_case(hull)
    in_still_water = [key for key, finding in watch.watched.items() if not finding.limit.from_waves]
    tangent = Tangent.at(task, task.trial(hull, in_still_water))
    margins = tangent.margins_of(tangent.trial)
    # The worst margin would mislead: the range after damage drops to nothing just past the limit of inclination.
    is_far = margins.min() < 0 and np.median(margins[margins < 0]) < -_NEARLY
    binding = (margins < _NEARLY).sum() + bool(bounds_that_bind(search.brief, hull))
    return not (tangent.has_no_way_out or is_far) and binding >= _LEAST_BINDING


def _best_design_from(search: Search, typed: Trial) -> Design | None:
    """Return the best design from a typed hull. If that hull passes, it is kept unless a better one is found.

    The user's own mesh corrects the stand-in at once, as the cache has that hull's run from its Design or Check.
    The coarse mesh then gives slopes, and checks only a step that is too long for them.
    """
    search.begin(BY_COARSE_MESH, typed)
    waves = search.waves_of(typed.design)
    coarse = search.on_coarse_panels(typed, waves)
    own_mesh = OnPanels(search.task, waves, coarse.reach, search.rounded)
    visit = own_mesh.check(typed)
    coarse.correct(visit, None)
    may_stay, lessons = _may_stay(search, visit), search.watch.lessons()

    hoped = own_mesh.minimise(search.task.trial(typed.design))
    if coarse.renew_slopes(visit, hoped):  # the step has come to a limit that had room
        hoped = own_mesh.minimise(search.task.trial(typed.design))
    # The estimates hold much back over a long step, so such a step may save more than they promise.
    least_saving = 0.0 if is_long(typed.design, hoped.design) else own_mesh.tolerance
    if may_stay and not (hoped.passes and hoped.cost < visit.cost - least_saving):
        found = None
    elif hoped.passes and coarse.has_same_slopes(typed.design, hoped.design):
        found = search.by_own_mesh(hoped, waves)
    else:
        found = search.through_the_panels(hoped)

    if not may_stay or (found is not None and search.task.trial(found, only=()).cost < visit.cost):
        return found
    search.watch.learn(lessons)
    return search.in_full(visit, waves)


def _may_stay(search: Search, visit: Visit) -> bool:
    """Say whether a hull can be the design as it is: it breaks no limit, and its dimensions are in whole steps."""
    is_broken = any(finding.status == BROKEN for finding in search.watch.corrected(visit.design))
    return visit.passes and not is_broken and is_in_steps(visit.design, search.steps)
