"""What the workbook of a kind of unit shows first, and what it puts out of sight."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any

from xlsemi.core.brief import Brief
from xlsemi.core.declaring.quantity import Quantity
from xlsemi.models import DEFAULT_MODEL
from xlsemi.models.rig import MODEL
from xlsemi.models.rig.quantities import CONDITIONS, STORM, THESIS
from xlsemi.models.rig.units import unit_rows
from xlsemi.models.rig.unused import ALL_VARIABLES, idle_inputs, unused_variables
from xlsemi.models.sites import CONTOUR_INPUTS

_STORM = ("site", "hs", "tp", "wind_speed_survival", "water_depth")
_TOPSIDE = ("topside_weight", "topside_vcg", "weight_margin")
_DECK_LOADS = tuple(f"deck_load_{condition}" for condition in reversed(CONDITIONS))
_TURBINE = ("thrust", "thrust_height", "rotor_mass", "tower_mass")
_DRAFTS = ("draft_operational", "draft_survival")
_FIRST_SCREENS = {
    "drilling": {"Site and storm": _STORM, "Loads": (*_TOPSIDE, *_DECK_LOADS), "Drafts": _DRAFTS},
    "production": {
        "Site and storm": _STORM,
        "Loads": (*_TOPSIDE, *_DECK_LOADS[:2], "riser_pull"),
        "Drafts": _DRAFTS,
    },
    "wind": {
        "Site and storm": _STORM,
        "Turbine": (*_TURBINE, "static_pitch_max"),
        "Drafts": _DRAFTS,
    },
}
_NOT_OF_THE_KIND = {
    "drilling": (*_TURBINE, "size_centre_column", "risers", "riser_pull"),
    "production": (*_TURBINE, "size_centre_column", "braces"),
    "wind": (
        *("topside_weight", "topside_vcg", "topside_lcg", "topside_tcg", "weight_margin", "deck_load_vcg"),
        *("risers", "riser_pull", "braces", "moonpool_length", "moonpool_breadth", *_DECK_LOADS),
    ),
}
# Sizing and the example on Trade-off are of published twin hulls, whatever the kind.
_HIDDEN_TABS = {
    "drilling": ("Sizing", "Trade-off", "Riser"),
    "production": ("Sizing", "Trade-off"),
    "wind": ("Sizing", "Trade-off", "Riser", "Air gap", "Topside"),
}
_STUDIES_OF_THE_RIG: dict[str, Any] = {
    **dict.fromkeys(("prices_model", "margins_model", "sweep_model"), MODEL.name),
    "sweep_vary": "weight_margin",
    "sweep_vary_values": "0, 0.05, 0.1",
    "condition": STORM,
}
_STUDIES_OF_A_TURBINE = {
    "sweep_vary": "static_pitch_max",
    "sweep_vary_values": "5, 5.5, 6",
    "uncertain_1": "thrust",
    "uncertain_1_spread": 100.0,
    "uncertain_2": "rotor_mass",
    "uncertain_2_spread": 30.0,
}
_ONE_CHOICE_AWAY = {
    *("design_drafts", "size_centre_column", "shape_coefficient_round", "safety_factor_min"),
    *(*CONTOUR_INPUTS, "join_storm_seas"),
}
"""Inputs that a kind does not read as it comes, but that stay in sight."""
_MOORED = {"line_count": 12, "size_lines": "yes"}


@dataclass(frozen=True)
class UnitView:
    unit_type: str = THESIS
    first_screen: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """The inputs that every study changes, under their headings."""
    on_basis: frozenset[str] = frozenset()
    """The inputs that are typed on Basis, though the template of the thesis has them on Sizing."""
    put_away: frozenset[str] = frozenset()
    """The inputs that do not apply to the kind. Their rows are folded away."""
    hidden_tabs: frozenset[str] = frozenset()
    shown_tabs: frozenset[str] = frozenset()
    """Those that the template of the thesis hides until they are filled."""
    sources: Mapping[str, str] = field(default_factory=dict)
    """Of the figures in the kind's brief."""
    settings: Mapping[str, Any] = field(default_factory=dict)
    """By their defined names, the cells that make the other sheets serve this rig."""

    def with_source(self, quantity: Quantity) -> Quantity:
        """Return an input with the source of the kind's figure in its help."""
        if quantity.name not in self.sources:
            return quantity
        source = f"Source of the {self.unit_type} unit's figure: {self.sources[quantity.name]}."
        return replace(quantity, help=f"{quantity.help} {source}".strip())


@cache
def unit_view(unit_type: str) -> UnitView:
    """Return the view of a kind of unit. That of the thesis changes nothing."""
    if unit_type == THESIS:
        return UnitView()
    return UnitView(
        unit_type,
        _FIRST_SCREENS[unit_type],
        on_basis=frozenset(q.name for q in MODEL.inputs if q.home == DEFAULT_MODEL),
        put_away=frozenset((*_NOT_OF_THE_KIND[unit_type], *_never_read(unit_type))),
        hidden_tabs=frozenset(_HIDDEN_TABS[unit_type]),
        shown_tabs=frozenset(("Strength", "Topside")),
        sources={row.name: row.source for row in unit_rows(unit_type)},
        settings=_STUDIES_OF_THE_RIG | (_STUDIES_OF_A_TURBINE if unit_type == "wind" else {}),
    )


def _never_read(unit_type: str) -> set[str]:
    """Return the inputs that neither Check nor Design reads for a kind of unit, even once it has lines."""
    values = {**Brief.of_unit(MODEL, unit_type).values, **_MOORED}
    variables = set(ALL_VARIABLES) - {*unused_variables(values), *MODEL.followers(values)}
    of_design = {f"{name}_{end}" for name in variables for end in ("min", "max")}
    return idle_inputs(values).keys() - of_design - _ONE_CHOICE_AWAY
