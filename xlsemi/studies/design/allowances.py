"""How much more topside each limit of a checked rig allows. By that, margins in any unit can be ranked."""

from itertools import pairwise

from xlsemi.core.brief import Brief
from xlsemi.core.checks import governing
from xlsemi.models.rig.quantities import STORM
from xlsemi.studies.design.inspection import Inspection
from xlsemi.studies.design.margins import Held
from xlsemi.studies.design.sketches import NO_HULL

_SHARES = (0.003, 0.01, 0.03, 0.1, 0.3)  # of the displacement: the changes of the topside that are tried


def topside_allowances(brief: Brief, found: Inspection) -> dict[str, float]:
    """Return by the full name of each limit about how many tonnes can be added at the topside's centre.

    For a broken limit it is negative: what must come off. A limit that no such change reaches is left out.
    """
    summed = brief.with_loads_summed()
    held, weight = Held(summed, found), summed.values["topside_weight"]
    steps = [share * found.values[f"displacement_{STORM}"] for share in _SHARES]
    broken = {finding.full_name for finding in governing(found.broken)}
    more = _first_crossings(held, weight, steps)
    less = _first_crossings(held, weight, [-min(step, weight) for step in steps]) if broken and weight else {}
    return {name: x for name, x in more.items() if name not in broken} | {x: less[x] for x in broken & less.keys()}


def _first_crossings(held: Held, weight: float, steps: list[float]) -> dict[str, float]:
    """Return for each limit the change of the topside at which it is first just met, along some growing steps."""
    rooms = {}
    for step in dict.fromkeys([0.0, *steps]):
        try:
            rooms[step] = held.rooms({"topside_weight": weight + step} if step else {})
        except NO_HULL:
            break
    crossings: dict[str, float] = {}
    for (near, before), (far, after) in pairwise(rooms.items()):
        for name in (before.keys() & after.keys()) - crossings.keys():
            if (before[name] < 0) != (after[name] < 0):
                crossings[name] = near + (far - near) * before[name] / (before[name] - after[name])
    return crossings
