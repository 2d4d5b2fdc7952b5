"""The upright hull: its hydrostatics at the draft, and over all drafts."""

import math
from collections.abc import Iterable
from typing import TYPE_CHECKING

from xlsemi.core.model import Model
from xlsemi.core.quantity import Quantity as Q
from xlsemi.core.result import Row
from xlsemi.core.scope import Scope
from xlsemi.models.hull_quantities import HULL_INPUTS, HYDROSTATIC_OUTPUTS

if TYPE_CHECKING:
    from xlsemi.physics.hull import Hull

CURVE_COLUMNS = (
    Q("draft", "Draft", "m"),
    Q("displacement", "Displacement", "t", decimals=0),
    Q("waterplane_area", "Waterplane", "m²", decimals=1),
    Q("tonnes_per_cm", "Immersion", "t/cm"),
    Q("kb", "KB", "m"),
    Q("km_t", "KM transverse", "m"),
    Q("km_l", "KM longitudinal", "m"),
)


def equations(m: Scope) -> None:
    from xlsemi.models.afloat import afloat

    state = afloat(m)
    m.tonnes_per_cm = m.water_density * m.waterplane_area / 100
    m.km_t, m.km_l = state.upright.km(0), state.upright.km(math.pi / 2)
    m.free_surface_t, m.free_surface_l = state.free_surface
    m.gyradius_roll_used, m.gyradius_pitch_used = state.gyradii
    m.freeboard = state.deck.bottom - m.floating_draft
    if min(state.gm) < 0:
        m.warn("GM is negative: the hull does not float upright.")
    # On either side of each level, since the waterplane jumps there.
    steps = [slab.top + change for slab in state.hull.slabs[:-1] for change in (-1e-3, 0)][:40]
    drafts = sorted({*steps, *(state.hull.top * count / 20 for count in range(1, 20))})
    m.offer("hydrostatics", lambda: hydrostatic_rows(state.hull, drafts, m.water_density))


def hydrostatic_rows(hull: "Hull", drafts: Iterable[float], density: float) -> list[Row]:
    from xlsemi.physics.hydrostatics import hydrostatics

    names = [column.name for column in CURVE_COLUMNS]
    figures = (
        (
            x.draft,
            density * x.volume,
            x.waterplane_area,
            density * x.waterplane_area / 100,
            x.kb,
            x.km(0),
            x.km(math.pi / 2),
        )
        for x in (hydrostatics(hull, draft) for draft in drafts)
    )
    return [dict(zip(names, row, strict=True)) for row in figures]


MODEL = Model(
    name="hull",
    title="The hull and its hydrostatics",
    method="Exact hydrostatics of a stack of slabs",
    inputs=HULL_INPUTS,
    outputs=(
        *HYDROSTATIC_OUTPUTS,
        Q("km_t", "KM transverse", "m"),
        Q("km_l", "KM longitudinal", "m"),
        Q("free_surface_t", "Free-surface loss, transverse", "m", decimals=3),
        Q("free_surface_l", "Free-surface loss, longitudinal", "m", decimals=3),
        Q("tonnes_per_cm", "Immersion", "t/cm"),
        Q("freeboard", "Deck above still water", "m"),
        Q("gyradius_roll_used", "Radius of gyration, roll, as used", "m"),
        Q("gyradius_pitch_used", "Radius of gyration, pitch, as used", "m"),
    ),
    equations=equations,
    tables={"hydrostatics": CURVE_COLUMNS},
    key_outputs=("displacement", "gm_t", "gm_l"),
)
