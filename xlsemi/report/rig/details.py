"""The report's sections on the arrangement, the weights and each check."""

import math
from collections.abc import Iterator, Sequence
from functools import partial

from xlsemi.briefs.sheet_tables import column_title
from xlsemi.core.checks import Finding, governing
from xlsemi.core.result import Result, Row
from xlsemi.models.damage.equations import inclined_drawing
from xlsemi.models.rig import MODEL
from xlsemi.models.rig.checks import damage, intact, riser
from xlsemi.models.rig.quantities import STORM
from xlsemi.models.rig.state import Loading, Rig
from xlsemi.models.rig.under_deck import under_deck_of
from xlsemi.models.riser.tables import series_rows
from xlsemi.models.sites import has_many_seas
from xlsemi.physics.statics.drawing import draw_moored
from xlsemi.report.contents import Block, Picture, Section, Table, number
from xlsemi.report.figures import picture_of
from xlsemi.report.rig import arrangement, charts, strength
from xlsemi.report.rig.summary import limit_table

_BARS = 8
_KG_COLUMNS = {"intact": "kg_intact", "damage": "kg_damaged", "ballasting": "kg_ballasting"}


def sections(result: Result, rig: Rig, findings: Sequence[Finding]) -> Iterator[Section]:
    storm, by_name = next(x for x in rig.loadings if x.name == STORM), {x.name: x for x in rig.loadings}
    worst = [x for x in governing(findings) if x.value is not None]
    made = {x.part.check for x in worst}

    def limits(*checks: str) -> list[Block]:
        rows = [row for row in result.rows["checks"] if row["check"] in checks]
        return [limit_table(rows)] if rows else []

    yield Section("Arrangement", blocks=[_arrangement(storm)])
    yield Section("Weights", blocks=_weights(result, rig))
    if result.rows["members"]:
        yield strength.section(result, limits("strength"))
    curves = tuple(
        Picture(
            f"{x.part.condition}: area ratio {x.value:.2f}, {x.where}.",
            partial(charts.righting, by_name[x.part.condition], heeling),
        )
        for x in worst
        if x.name == "area_ratio_min" and isinstance(heeling := x.part.case, intact.Heeling)
    )
    if made & {"intact", "damage"}:
        on_columns = [x for x in rig.loadings if x.condition.draft > rig.steel.m.pontoon_height] or [storm]
        chart = partial(charts.allowed_kg, _allowed_kg(storm, on_columns, made), on_columns)
        caption = "Greatest allowed KG, with each condition's own. The intact curve is in the survival wind."
        yield Section("Stability", blocks=[(*curves, Picture(caption, chart)), *limits("turbine")])
    if floodings := [x for x in worst if x.part.check == "damage" and x.name == "inclination_with_wind_max"]:
        yield Section(
            "Damage", blocks=[tuple(_flooded(by_name[x.part.condition], x) for x in floodings), *limits("damage")]
        )
    if made & {"motions", "air_gap"} and storm.waves.is_stable:
        yield Section(
            "Motions and air gap", blocks=[_in_waves(storm, "air_gap" in made), *limits("motions", "air_gap")]
        )
    if has_many_seas(result.inputs) and result.rows["worst_seas"]:
        yield Section("The storm's seas", blocks=_storm(result))
    if storm.mooring and "mooring" in made:
        spread = storm.mooring.spread
        plan = picture_of(
            draw_moored(storm.afloat.hull, spread.fairleads, spread.anchors), "The spread, and the fairleads."
        )
        curve = Picture("Restoring curve in survival.", partial(charts.restoring, storm))
        yield Section("Mooring", blocks=[(plan, curve), *limits("mooring")])
    if "riser" in made:
        records = tuple(
            Picture(
                f"{x.name}: about the greatest stroke.", partial(charts.stroke, series_rows(riser.worst_storms(x))), 2.0
            )
            for x in rig.loadings
            if x.outputs.get("stroke") is not None
        )
        yield Section("Risers", blocks=[*filter(None, [records]), *limits("riser")])


def _arrangement(loading: Loading) -> tuple[Picture, ...]:
    """The plan is on the first page."""
    drafts, height = {x.name: x.condition.draft for x in loading.rig.loadings}, loading.rig.steel.m.pontoon_height
    return tuple(
        Picture(
            f"{view}, in m, with the drafts and G in survival.",
            partial(arrangement.elevation, loading.afloat, drafts, height, along),
            1.8,
        )
        for along, view in enumerate(("Side view", "End view"))
    )


def _weights(result: Result, rig: Rig) -> list[Block]:
    """Return each group's mass by condition, its centre and margin in survival, and a chart."""
    groups: dict[str, dict[str, float]] = {}
    for row in result.rows["weight_groups"]:
        own = groups.setdefault(row["group"], {})
        own[row["condition"]] = own.get(row["condition"], 0.0) + row["mass"]
    groups["Ballast"] = groups.pop("Ballast", {})
    if pulls := {x.name: x.afloat.pull.tonnes for x in rig.loadings if x.afloat.pull.tonnes}:
        groups["Lines and risers"] = pulls
    names = [loading.name for loading in rig.loadings]
    rows = [(group, *(number(own.get(name, 0.0), 0) for name in names)) for group, own in groups.items()]
    rows.append(("Displacement", *(number(x.afloat.displacement, 0) for x in rig.loadings)))

    columns = MODEL.tables["weight_groups"][1:]
    in_storm = [row for row in result.rows["weight_groups"] if row["condition"] == STORM]
    centres = [[number(row[q.name], q.decimals) for q in columns] for row in in_storm]
    caption = f"In survival, with z above the keel. The lightship is {result['lightship']:,.0f} t"
    caption += f" at {result['lightship_vcg']:.2f} m"
    carried = sorted(((group, own[STORM]) for group, own in groups.items() if STORM in own), key=lambda x: -abs(x[1]))
    chart = Picture(
        "The most that the displacement carries in survival.", partial(charts.weights, carried[:_BARS]), 1.7
    )
    return [Table(("In t", *names), rows), Table(list(map(column_title, columns)), centres, caption), (chart,)]


def _storm(result: Result) -> list[Block]:
    """Return the chart of the contour, and the table of the worst seas on it."""
    curve, worst, columns = result.rows["storm_curve"], result.rows["worst_seas"], MODEL.tables["worst_seas"]
    chart = Picture("The seas in survival, with the worst numbered.", partial(charts.storm, curve, worst))
    rows = [[str(n), *(number(row[q.name], q.decimals) for q in columns)] for n, row in enumerate(worst, 1)]
    return [(chart,), Table(["No.", *map(column_title, columns)], rows, "The worst sea for each figure")]


def _allowed_kg(storm: Loading, loadings: Sequence[Loading], made: set[str]) -> list[Row]:
    rig, drafts, rows = storm.rig, {x.condition.draft for x in loadings}, []
    low, high = (
        max(0.85 * min(drafts), min(rig.steel.m.pontoon_height + 1, *drafts)),
        min(1.1 * max(drafts), rig.shape.deck.level - 0.01),
    )
    for draft in sorted({low, *drafts, (min(drafts) + max(drafts)) / 2, high}):
        found = {}
        if there := storm.at_draft(draft):
            allowed = {"intact": intact.allowed_kg, "damage": damage.allowed_kg}
            found = {name: there.greatest_kg(by_check) for name, by_check in allowed.items() if name in made}
            if "ballasting" in made:
                found["ballasting"] = intact.kg_for_gm(there, rig.m.gm_ballasting_min)
        rows.append({"draft": draft} | {key: found.get(name) for name, key in _KG_COLUMNS.items()})
    return rows


def _flooded(loading: Loading, finding: Finding) -> Picture:
    assert isinstance(finding.part.case, damage.Flooding)
    case, _, is_free = finding.part.case
    judge = damage.judge_of(loading, loading.floating(is_free))
    damaged = judge.damaged(case)
    state = f"{math.degrees(damaged.inclination):.1f}° at rest" if damaged.outcome == "floats" else "drawn intact"
    return picture_of(
        inclined_drawing(loading.floating(is_free), judge.spaces, case, damaged),
        f"{loading.name}, {finding.where}: {state}.",
    )


def _in_waves(loading: Loading, has_air_gap: bool) -> tuple[Picture, ...]:
    pictures = [
        Picture(f"{motion} RAO in survival, by heading.", partial(charts.rao, loading, place))
        for place, motion in enumerate(("Heave", "Roll", "Pitch"))
    ]
    if has_air_gap and loading.waves.m.method == "panel":
        rows = under_deck_of(loading).map_rows()
        needed, there = loading.outputs["air_gap_required"], loading.outputs["air_gap"]
        caption = (
            f"Survival, in the worst heading and sea. At the mark {needed:.2f} m is needed; there is {there:.2f} m."
        )
        pictures.append(Picture(caption, partial(charts.air_gap_map, loading, rows)))
    return tuple(pictures)
