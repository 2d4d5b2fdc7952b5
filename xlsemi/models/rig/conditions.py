"""The loading conditions: the three usual ones, and the user's own."""

import math
from dataclasses import dataclass, replace

from xlsemi.core.scope import Scope
from xlsemi.models.motions.storm import given_sea
from xlsemi.models.rig.quantities import CONDITIONS, OPERATIONAL, STORM, TRANSIT
from xlsemi.models.rig.topside import Load, deck_load_groups

_SHARE_OF_STORM = {TRANSIT: 0.25, OPERATIONAL: 1 / 3}
LEAST_DRAFT = 0.1
_AS_IN_THE_TABLE = ("name", "draft", "deck_load", "free_surface", "wind_speed", "wind_moment_given")


@dataclass(frozen=True)
class Condition:
    name: str
    draft: float
    deck_load: float
    free_surface: float
    wind_speed: float
    hs: float
    tp: float
    is_on_station: bool
    thrust: float = 0.0
    current_speed: float = 0.0
    wind_moment_given: float | None = None
    """In kN·m, at this condition's wind."""
    listed_loads: tuple[tuple[str, Load], ...] = ()
    """What makes up the deck load: the typed one, and then the groups of the items that are listed for it."""

    @property
    def on_deck(self) -> Load:
        """The deck load, with its centre."""
        return Load.of([load for _, load in self.listed_loads])

    @property
    def is_usual(self) -> bool:
        return self.name in CONDITIONS

    @property
    def limits_from(self) -> str:
        """The usual condition whose limits hold. One of the user's own takes those of operation, or of transit."""
        if self.is_usual:
            return self.name
        return OPERATIONAL if self.is_on_station else TRANSIT


def conditions_of(m: Scope, pontoon_height: float) -> list[Condition]:
    """Return the three usual conditions, and then the user's own."""
    storm = given_sea(m)

    def sea(hs: float, tp: float | None) -> tuple[float, float]:
        return hs, tp or max(storm.tp * math.sqrt(hs / storm.hs), 3.0)

    seas = {STORM: (storm.hs, storm.tp)}
    for name, share in _SHARE_OF_STORM.items():
        seas[name] = sea(m.values[f"hs_{name}"] or share * storm.hs, m.values[f"tp_{name}"])
    found = []
    for name in CONDITIONS:
        own = m.during(name)
        found.append(
            Condition(
                name,
                _draft_in_transit(m, pontoon_height) if name == TRANSIT else own.draft,
                own.deck_load,
                own.free_surface,
                own.wind_speed,
                *seas[name],
                is_on_station=name != TRANSIT,
                thrust=m.thrust if name == OPERATIONAL else 0.0,
                current_speed=_current(m, own.current_speed),
                wind_moment_given=own.wind_moment_given,
            )
        )
    for row in m.conditions:
        hs, tp = sea(row["hs"], row["tp"]) if row["hs"] else (seas[OPERATIONAL][0], row["tp"] or seas[OPERATIONAL][1])
        same = {key: row[key] for key in _AS_IN_THE_TABLE}
        current = _current(m, row["current_speed"])
        found.append(Condition(**same, hs=hs, tp=tp, is_on_station=row["on_station"] == "yes", current_speed=current))
    return [_with_listed_loads(m, condition) for condition in found]


def _draft_in_transit(m: Scope, pontoon_height: float) -> float:
    """Return the typed draft, or else that on the pontoons."""
    return float(m.draft_transit or max(pontoon_height - m.transit_freeboard, LEAST_DRAFT))


def _current(m: Scope, own: float | None) -> float:
    """Return a condition's own current, or else the site's."""
    return float(m.current_speed if own is None else own)


def _with_listed_loads(m: Scope, condition: Condition) -> Condition:
    """Return a condition with the items of topside_weights that are for it added to its deck load."""
    groups = tuple(deck_load_groups(m.values, condition.name, condition.deck_load))
    return replace(condition, deck_load=sum(load.mass for _, load in groups), listed_loads=groups)
