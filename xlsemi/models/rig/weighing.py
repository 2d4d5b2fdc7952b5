"""From the rig's inputs to the rig in each of its conditions, with the checks that it can float in them."""

from collections.abc import Mapping
from dataclasses import replace

from xlsemi.core.errors import InputError, quoted
from xlsemi.core.reading.names import name_key
from xlsemi.core.scope import Scope
from xlsemi.models.hull.afloat import check_tanks
from xlsemi.models.hull.layouts import layout_of
from xlsemi.models.hull.shape import shape_of
from xlsemi.models.mooring.lines import is_moored
from xlsemi.models.rig.checks import chosen_checks
from xlsemi.models.rig.conditions import LEAST_DRAFT, Condition, conditions_of
from xlsemi.models.rig.framing import Framing, PanelLoads
from xlsemi.models.rig.quantities import weighs_structure
from xlsemi.models.rig.selection import uses_panels
from xlsemi.models.rig.state import Loading, Rig, lenient_in_a_search
from xlsemi.models.rig.unused import ALL_INPUTS
from xlsemi.models.rig.wave_loads import under_panel_loads
from xlsemi.models.stability.exposure import check_turbine
from xlsemi.physics.statics.hydrostatics import volume_of

# The steel follows the wave loads, which depend a little on the steel. A fixed count keeps the result smooth.
_PASSES = 2
last_loads: dict[str, Mapping[str, PanelLoads]] = {}


def rig_of(m: Scope) -> Rig:
    """Build and weigh the rig, and return it with a loading for each condition. This sets the weights among `m`."""
    check_structure(m)
    if not weighs_structure(m.values):
        return _built(m, None)
    framing, focus = Framing.of(m), m.context.focus
    if uses_panels(m, chosen_checks(m.values)) and (focus is None or focus.panels_in):
        framing = replace(framing, by_panels=_settled_loads(m) if focus else _remembered_loads(m))
    return _built(m, framing)


def _settled_loads(m: Scope) -> Mapping[str, PanelLoads]:
    """Return the panel method's wave loads by condition, on the rig with the steel that they need."""
    framing = Framing.of(m)
    for _ in range(_PASSES):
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
        for condition in conditions:
            _check_afloat(rig, condition)
    rig.loadings = [Loading(rig, condition) for condition in conditions]
    pull = max(loading.afloat.pull.tonnes for loading in rig.loadings)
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
            f"displaces only {displacement:,.0f} t. Check the draft, vertical_pull and the lines' pretension."
        )
    loads = {
        "topside_weight": m.topside_weight,
        f"deck_load_{name}" if condition.is_usual else "conditions": condition.deck_load,
        "vertical_pull": pull,
    }
    # A structure that is too slender asks for any amount of steel. That is for the checks to say.
    steel = 0.0 if rig.framing else m.hull_weight
    most = m.water_density * volume_of(rig.shape.hull.surface()) - steel - rig.steel.turbine_mass
    sinks = f"lighter: in {name} the hull sinks under {sum(loads.values()):,.0f} t, and can carry {most:,.0f} t"
    m.demand(max(loads, key=loads.__getitem__), sum(loads.values()) < most, sinks)
