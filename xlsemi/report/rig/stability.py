"""The report's section on intact stability: the curves, the allowed KG, and the wind's moment area by area."""

import math
from collections.abc import Iterator, Sequence
from functools import partial

from xlsemi.core.checks import Finding, governing
from xlsemi.core.result import Row
from xlsemi.models.rig.checks import damage, intact
from xlsemi.models.rig.quantities import STORM
from xlsemi.models.rig.state import Loading, Rig
from xlsemi.physics.statics.righting import frame_of
from xlsemi.physics.statics.wind import wind_load
from xlsemi.physics.statics.wind_bands import bands_of
from xlsemi.report.contents import Block, Number, Picture, Section, Sum, Table, number
from xlsemi.report.rig import charts

_KG_COLUMNS = {"intact": "kg_intact", "damage": "kg_damaged", "ballasting": "kg_ballasting"}
_WIND_HEADER = ("Height over the water (m)", "Cs", "Ch", "Area (m²)", "Centre (m)", "Force (kN)", "Moment (kN·m)")
_ON_THE_WIND = (
    "The tables below give the wind on the upright hull, about each condition's worst axis. An area is projected "
    "along the wind, and a lattice counts by its solidity. The force is ½ ρ V² × Cs × Ch × area. Its lever runs from "
    "the area's centre down to the centre of the hull's projected area under water. At each angle of heel the areas "
    "are projected anew."
)


def sections(rig: Rig, findings: Sequence[Finding]) -> Iterator[Section]:
    worst = [finding for finding in governing(findings) if finding.value is not None]
    made = {finding.part.check for finding in worst}
    if not made & {"intact", "damage"}:
        return
    pictures, winds = [], list[Block]()
    for finding in worst:
        if finding.name == "area_ratio_min" and isinstance(heeling := finding.part.case, intact.Heeling):
            loading = rig.in_condition(finding.part.condition)
            caption = f"{loading.name}: area ratio {finding.value:.2f}, {finding.where}."
            pictures.append(Picture(caption, partial(charts.righting, loading, heeling), 2.2))
            winds += _wind(loading, heeling, finding.where)
    storm = rig.in_condition(STORM)
    on_columns = [x for x in rig.loadings if x.condition.draft > rig.steel.m.pontoon_height] or [storm]
    chart = partial(charts.allowed_kg, _allowed_kg(storm, on_columns, made), on_columns)
    caption = "Greatest allowed KG, with each condition's own. The intact curve is in the survival wind."
    pictures.append(Picture(caption, chart, 2.2))
    yield Section("Stability", blocks=[tuple(pictures), *([_ON_THE_WIND] if winds else []), *winds])


def _wind(loading: Loading, heeling: intact.Heeling, where: str) -> list[Block]:
    """Return the table of the wind's moment in one condition, and the sentence that gives its constants."""
    m, state = loading.m, loading.floating(heeling.is_free)
    exposure, draft = intact.in_its_wind(loading, state).exposure, float(state.upright.draft)
    windage, frame = exposure.windage, frame_of(math.radians(heeling.axis), 0.0, 0.0)
    whole, blank = wind_load(windage, frame, draft), Number("")
    rows: list[Sequence[str]] = []
    if windage.given_moment:
        rows.append(("Given, in place of the areas", *[blank] * 5, number(windage.given_moment, 0)))
    for band in () if windage.given_moment else bands_of(windage, frame, draft):
        force = windage.pressure * band.shape_coefficient * band.height_coefficient * band.area
        heights = f"{band.bottom:g} to {band.top:g}" if band.top < math.inf else f"over {band.bottom:g}"
        figures = (band.shape_coefficient, 2), (band.height_coefficient, 2), (band.area, 1), (band.centre, 2)
        loads = number(force, 1), number(force * (band.centre - whole.wet_centre), 0)
        rows.append((heights, *(number(*each) for each in figures), *loads))
    if windage.thrust:
        hub = windage.hub - draft
        loads = number(windage.thrust, 1), number(windage.thrust * (hub - whole.wet_centre), 0)
        rows.append(("Turbine's thrust", *[blank] * 3, number(hub, 2), *loads))
    rows.append(
        (
            Sum("In all"),
            *[blank] * 4,
            blank if windage.given_moment else number(whole.force, 1),
            number(whole.moment, 0),
        )
    )
    constants = (
        f"V = {loading.condition.wind_speed:g} m/s and ρ = {m.air_density:g} kg/m³. The centre under water is "
        f"{-whole.wet_centre:.2f} m deep. At a draft of {draft:.2f} m the hull weighs {exposure.weight:,.0f} kN, so "
        f"the wind's lever is {whole.moment / exposure.weight:.3f} m."
    )
    return [Table(_WIND_HEADER, rows, f"Wind in {loading.name}, {where}", constants)]


def _allowed_kg(storm: Loading, loadings: Sequence[Loading], made: set[str]) -> list[Row]:
    """List the KG that each check allows, at the conditions' drafts and a little past them."""
    rig, drafts, rows = storm.rig, {loading.condition.draft for loading in loadings}, []
    low = max(0.85 * min(drafts), min(rig.steel.m.pontoon_height + 1, *drafts))
    high = min(1.1 * max(drafts), rig.shape.deck.level - 0.01)
    for draft in sorted({low, *drafts, high}):
        found = {}
        if there := storm.at_draft(draft):
            allowed = {"intact": intact.allowed_kg, "damage": damage.allowed_kg}
            found = {name: there.greatest_kg(by_check) for name, by_check in allowed.items() if name in made}
            if "ballasting" in made:
                found["ballasting"] = intact.kg_for_gm(there, rig.m.gm_ballasting_min)
        rows.append({"draft": draft} | {key: found.get(name) for name, key in _KG_COLUMNS.items()})
    return rows
