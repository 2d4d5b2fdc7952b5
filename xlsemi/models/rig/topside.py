"""What stands on the deck: the topside and each condition's deck load, typed as sums or listed item by item."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from xlsemi.core.errors import InputError, quoted
from xlsemi.core.reading.names import name_key
from xlsemi.core.reading.tables.given import refusal_of

Item = Mapping[str, Any]
Values = Mapping[str, Any]


class Load(NamedTuple):
    """A mass with its centre. x and y are from the middle of the hull.

    What this module returns has z above the deck's underside. Sums over the whole rig have it above the keel.
    """

    mass: float
    x: float = 0.0
    y: float = 0.0
    z: float = 0.0
    margin: float = 0.0
    """The tonnes of the mass that are margin."""

    @classmethod
    def of(cls, loads: Sequence["Load"]) -> "Load":
        """Return some loads as one."""
        mass = sum(load.mass for load in loads)
        if len(loads) == 1 or not mass:
            return loads[0]._replace(mass=mass)
        x, y, z = (sum(load.mass * load[axis] for load in loads) / mass for axis in (1, 2, 3))
        return cls(mass, x, y, z, sum(load.margin for load in loads))

    def with_margin(self, share: float) -> "Load":
        return self._replace(mass=self.mass * (1 + share), margin=self.margin + self.mass * share)


Groups = dict[str, Load]
"""By the name of each group."""


class _Report(NamedTuple):
    """The table topside_weights, summed."""

    items: Sequence[Item]
    by_condition: dict[str, Groups]
    """By the key of each condition's name. The topside itself is under ""."""


_last_report: list[_Report] = []  # a search asks for the same table thousands of times


def _report_of(items: Sequence[Item]) -> _Report:
    if not (_last_report and _last_report[0].items is items):
        listed: dict[str, dict[str, list[Load]]] = {}
        for item in items:
            load = Load(item["mass"], item["x"], item["y"], item["z"]).with_margin(item["margin"])
            listed.setdefault(name_key(item["condition"] or ""), {}).setdefault(item["group"] or "", []).append(load)
        sums = {key: {name: Load.of(loads) for name, loads in groups.items()} for key, groups in listed.items()}
        _last_report[:] = [_Report(items, sums)]
    return _last_report[0]


def is_itemised(values: Values) -> bool:
    """Say whether the table topside_weights replaces the typed topside. Rows for a condition alone do not."""
    return "" in _report_of(values["topside_weights"]).by_condition


def _without_common_margin(values: Values) -> Groups:
    if is_itemised(values):
        return _report_of(values["topside_weights"]).by_condition[""]
    return {"": Load(*(values[f"topside_{name}"] for name in ("weight", "lcg", "tcg", "vcg")))}


def topside_groups(values: Values) -> Groups:
    """Return the groups of the topside, with their items' margins and with `weight_margin`."""
    groups = _without_common_margin(values)
    return {name or "Topside": load.with_margin(values["weight_margin"]) for name, load in groups.items()}


def topside_of(values: Values) -> Load:
    """Return the whole topside, with its margins."""
    return Load.of(list(_without_common_margin(values).values())).with_margin(values["weight_margin"])


def deck_load_groups(values: Values, condition: str, typed: float) -> list[tuple[str, Load]]:
    """Return a condition's typed deck load, and the groups of the items that are listed for it."""
    listed = _report_of(values["topside_weights"]).by_condition.get(name_key(condition), {})
    groups = [(name or "Listed deck load", load) for name, load in listed.items()]
    return [("Deck load", Load(typed, z=values["deck_load_vcg"])), *groups]


def as_sums(values: Values) -> dict[str, Any]:
    """Return the inputs that give the same rig with its topside typed as one weight and its centre."""
    if not is_itemised(values):
        return {}
    whole = Load.of(list(_without_common_margin(values).values()))
    sums = dict(zip(("topside_weight", "topside_lcg", "topside_tcg", "topside_vcg"), whole, strict=False))
    return sums | {"topside_weights": tuple(item for item in values["topside_weights"] if item["condition"])}


def check_items(values: Values, conditions: Iterable[str]) -> None:
    """Refuse an item for a condition that the rig does not have, and a topside that weighs less than nothing."""
    names = list(conditions)
    known = {"", *map(name_key, names)}
    for item in values["topside_weights"]:
        if name_key(item["condition"] or "") not in known:
            fault = f"is for the condition {quoted(item['condition'])}, but the rig has {', '.join(names)}"
            raise refusal_of("topside_weights", item, fault)
    if is_itemised(values) and topside_of(values).mass <= 0:
        raise InputError("topside_weights must be above zero in all.")
