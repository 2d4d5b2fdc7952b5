"""The rig's mass in each condition, group by group, from which its displacement and KG can be worked out again."""

from collections.abc import Iterator

from xlsemi.core.result import Row
from xlsemi.models.rig.state import Loading, Rig
from xlsemi.models.rig.topside import Load, topside_groups

Groups = list[tuple[str, Load]]


def weight_group_rows(loading: Loading) -> list[Row]:
    """List the groups that have a mass."""
    return [
        {"condition": loading.name, "group": name, "mass": load.mass, "margin": load.margin}
        | {"x": load.x + 0.0, "y": load.y + 0.0, "z": load.z}
        for name, load in (*lightship_groups(loading.rig), *variable_groups(loading))
    ]


def lightship_groups(rig: Rig) -> Groups:
    """Return the groups of the lightship that have a mass. Heights are above the keel, and have its margin."""
    return [(name, load._replace(z=load.z + rig.m.vcg_margin)) for name, load in _lightship(rig) if load.mass]


def variable_groups(loading: Loading) -> Groups:
    """Return the loads on deck and the ballast of a condition, as far as they have a mass."""
    rig, level = loading.rig, loading.rig.shape.deck.level
    groups = [(name, load._replace(z=level + load.z)) for name, load in loading.condition.listed_loads]
    # The ballast lies as far to the other side as levels the hull.
    x, y = (-moment / loading.ballast if loading.ballast > 0 else 0.0 for moment in loading.off_centre_moment)
    groups.append(("Ballast", Load(loading.ballast, x, y, rig.steel.m.pontoon_height / 2)))
    return [(name, load) for name, load in groups if load.mass]


def _lightship(rig: Rig) -> Iterator[tuple[str, Load]]:
    steel, m = rig.steel, rig.steel.m
    for name, mass, spread in (
        ("Pontoons", m.pontoon_weight, steel.pontoons),
        ("Columns", m.column_weight, steel.columns),
        ("Braces", m.brace_weight, steel.braces),
        ("Deck box", m.deck_weight, steel.deck_box),
    ):
        yield name, Load(mass, z=spread.z).with_margin(m.steel_margin)
    for name, load in topside_groups(m.values).items():
        yield name, load._replace(z=m.deck_height + load.z)
    if steel.turbine:
        yield "Turbine", Load.of([Load(part["mass"], z=part["z"]) for part in steel.turbine])
