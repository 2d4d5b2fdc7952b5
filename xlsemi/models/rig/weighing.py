"""From the rig's inputs to the rig in each of its conditions, with the checks that it can float in them."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from xlsemi.core.errors import InputError, quoted
from xlsemi.core.reading.names import name_key
from xlsemi.core.scope import Scope
from xlsemi.models.hull.afloat import check_tanks
from xlsemi.models.hull.layouts import layout_of
from xlsemi.models.hull.origin import check_heights, check_plan
from xlsemi.models.hull.shape import Shape, shape_of
from xlsemi.models.mooring.lines import is_moored
from xlsemi.models.rig.checks import chosen_checks
from xlsemi.models.rig.conditions import LEAST_DRAFT, Condition, conditions_of
from xlsemi.models.rig.framing import Framing, PanelLoads
from xlsemi.models.rig.quantities import weighs_structure
from xlsemi.models.rig.selection import uses_panels
from xlsemi.models.rig.state import Loading, Rig, lenient_in_a_search
from xlsemi.models.rig.topside import check_items, is_itemised
from xlsemi.models.rig.unused import ALL_INPUTS
from xlsemi.models.rig.wave_loads import under_panel_loads
from xlsemi.models.stability.exposure import check_turbine
from xlsemi.physics.statics.hydrostatics import hydrostatics, volume_of

# The steel follows the wave loads, which depend a little on the steel. A fixed count keeps the result smooth.
_PASSES = 2
_SUSPECT_HEIGHT = 0.8  # of the deck's own above the keel
last_loads: dict[str, Mapping[str, PanelLoads]] = {}


def rig_of(m: Scope) -> Rig:
    """Build and weigh the rig, and return it with a loading for each condition. This sets the weights among `m`."""
    check_structure(m)
    if not weighs_structure(m.values):
        return _built(m, None)
    framing, focus = Framing.of(m), m.context.focus
    # A sketch keeps the loads that its search's last check found.
    wants_loads = focus is None or (bool(focus.panels_in) and not focus.is_sketch)
    if wants_loads and uses_panels(m, chosen_checks(m.values)):
        framing = replace(framing, by_panels=_settled_loads(m) if focus else _remembered_loads(m))
    return _built(m, framing)


def _settled_loads(m: Scope) -> Mapping[str, PanelLoads]:
    """Return the panel method's wave loads by condition, on the rig with the steel that they need."""
    framing, focus = Framing.of(m), m.context.focus
    is_near = focus is not None and bool(focus.load_factors)  # a search begins from its last hull's loads
    for _ in range(1 if is_near else _PASSES):
        trial = Scope(m.values | {"uses_panels": True}, replace(m.context, warnings=[]))
        framing = under_panel_loads(framing, _built(trial, framing).loadings)
    return framing.by_panels


def _remembered_loads(m: Scope) -> Mapping[str, PanelLoads]:
    """Return the settled loads, which are kept for the last rig. Each sheet of a workbook builds that rig again."""
    key = repr([m.values[quantity.name] for quantity in ALL_INPUTS])
    loads = last_loads.get(key) or _settled_loads(m)
    last_loads.clear()
    last_loads[key] = loads
    return loads


def check_structure(m: Scope) -> None:
    """Refuse to weigh a hull by a structure that the method does not fit."""
    if misfit := layout_of(m.values).why_no_framework(m.values):
        m.demand("steel_from", not weighs_structure(m.values), f"density, since {misfit}")
        m.demand("hull_weight_known", m.hull_weight_known is None, f"empty, since {misfit}")


def _built(m: Scope, framing: Framing | None) -> Rig:
    """Return the rig with the steel of a structure, or without one by density."""
    as_built = Scope(m.values | framing.sized_braces, m.context) if framing else m
    rig = Rig(m, shape_of(lenient_in_a_search(as_built), lambda _: m.draft_survival), framing)
    check_tanks(m)
    check_turbine(m)
    pontoon_height = rig.steel.m.pontoon_height
    conditions = conditions_of(m, pontoon_height)
    if not rig.focus:
        most = pontoon_height - LEAST_DRAFT
        must = f"at most {most:.4g} m, or the pontoons have no draft in transit"
        m.demand("transit_freeboard", m.transit_freeboard <= most, must)
        check_listed_weights(m, rig.shape, conditions)
        for condition in conditions:
            _check_afloat(rig, condition)
    rig.loadings = [Loading(rig, condition) for condition in conditions]
    pull = max(rig.pull_but_for_catenary_risers(each).tonnes for each in conditions if each.is_on_station)
    if pull > m.vertical_pull and (m.vertical_pull or not is_moored(m)):
        m.warn(f"The lines and risers alone pull {pull:,.0f} t, more than vertical_pull. That figure is used.")
    return rig


def loading_named(m: Scope, condition: str) -> Loading:
    """Return the rig in the condition of that name."""
    loadings = {name_key(loading.name): loading for loading in rig_of(m).loadings}
    if name_key(condition) not in loadings:
        names = ", ".join(loading.name for loading in loadings.values())
        raise InputError(f"The rig has no condition {quoted(condition)}; it has {names}.")
    return loadings[name_key(condition)]


def check_listed_weights(m: Scope, shape: Shape, conditions: Sequence[Condition]) -> None:
    """Refuse a table topside_weights that cannot be of this rig, and warn of one that may not be."""
    level, hull = shape.deck.level, shape.hull
    if not m.topside_weights:
        return
    check_items(m.values, (condition.name for condition in conditions))
    check_heights("topside_weights", m.topside_weights, -level, "z is from the deck's underside, upward")
    if fixed := [item for item in m.topside_weights if not item["condition"]]:
        middle = hydrostatics(hull, m.draft_survival).buoyancy_centre[:2]
        check_plan("topside_weights", fixed, hull, middle, origin=middle)
        if min(item["z"] for item in fixed) > _SUSPECT_HEIGHT * level:
            m.warn(f"Every item of topside_weights is high over the deck. If z is from the keel, take {level:g} m off.")
    if any(item["length"] or item["breadth"] or item["height"] for item in m.topside_weights):
        m.warn("The extents in topside_weights are not used: the topside is spread evenly over the deck.")


def _check_afloat(rig: Rig, condition: Condition) -> None:
    """Refuse a condition in which the hull cannot float."""
    m, level, name = rig.m, rig.shape.deck.level, condition.name
    subject, must = (f"draft_{name}", "") if condition.is_usual else ("conditions", f"such that {name} has a draft ")
    if subject in m.values:
        m.demand(subject, condition.draft < level, f"{must}under the deck, {level:g} m above the keel")
    pull, displacement = (
        rig.pull(condition).tonnes,
        m.water_density * volume_of(rig.shape.hull.surface(), condition.draft),
    )
    if pull >= displacement:
        raise InputError(
            f"In {name} the lines and risers pull {pull:,.0f} t, but at a draft of {condition.draft:g} m the hull "
            f"displaces only {displacement:,.0f} t. Check the draft, the typed pulls and the lines' pretension."
        )
    loads = {
        "topside_weights" if is_itemised(m.values) else "topside_weight": rig.steel.topside.mass,
        f"deck_load_{name}" if condition.is_usual else "conditions": condition.deck_load,
        "riser_pull" if m.riser_pull > pull / 2 else "vertical_pull": pull,
    }
    # A structure that is too slender asks for any amount of steel. That is for the checks to say.
    steel = 0.0 if rig.framing else m.hull_weight
    most = m.water_density * volume_of(rig.shape.hull.surface()) - steel - rig.steel.turbine_mass
    sinks = f"lighter: in {name} the hull sinks under {sum(loads.values()):,.0f} t, and can carry {most:,.0f} t"
    m.demand(max(loads, key=loads.__getitem__), sum(loads.values()) < most, sinks)
