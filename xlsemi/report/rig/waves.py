"""The report's sections on what the waves do: motions, air gap and risers, and the seas that were tried."""

from collections.abc import Iterator, Sequence
from functools import partial

from xlsemi.briefs.sheet_tables import column_title
from xlsemi.core.checks import Finding
from xlsemi.core.result import Result, Row
from xlsemi.models.rig import MODEL
from xlsemi.models.rig.checks import riser
from xlsemi.models.rig.quantities import STORM
from xlsemi.models.rig.state import Loading, Rig
from xlsemi.models.rig.under_deck import under_deck_of
from xlsemi.models.rig.waves import MOTIONS
from xlsemi.models.riser.tables import series_rows
from xlsemi.report.contents import Block, Items, Picture, Section, Table, number
from xlsemi.report.rig import charts


def sections(result: Result, rig: Rig, findings: Sequence[Finding]) -> Iterator[Section]:
    storm, made = rig.in_condition(STORM), {finding.part.check for finding in findings if finding.value is not None}
    if result.rows["seas"]:
        yield Section("Seas", blocks=_seas(result))
    if made & {"motions", "air_gap"} and storm.waves.is_stable:
        has_map = "air_gap" in made and storm.waves.m.method == "panel"
        yield Section("Motions and air gap" if has_map else "Motions", blocks=[_in_waves(storm, has_map)])
    with_risers = [loading for loading in rig.loadings if loading.outputs.get("stroke") is not None]
    if with_risers:
        yield Section("Risers", blocks=[tuple(map(_stroke, with_risers))])


def _seas(result: Result) -> list[Block]:
    """Return the list of the seas that were tried, and in survival the worst for each figure."""
    blocks: list[Block] = [Items("The seas that were tried, as Hs (m) / Tp (s)", _tried(result.rows["seas"]))]
    if worst := result.rows["worst_seas"]:
        columns, curve = MODEL.tables["worst_seas"], result.rows["storm_curve"]
        rows = [[str(n), *(number(row[q.name], q.decimals) for q in columns)] for n, row in enumerate(worst, 1)]
        blocks.append(Table(["No.", *map(column_title, columns)], rows, "The worst sea for each figure, in survival"))
        blocks.append(
            (Picture("The seas in survival, with the worst numbered.", partial(charts.storm, curve, worst), 2.0),)
        )
    return blocks


def _tried(seas: Sequence[Row]) -> list[str]:
    by_condition: dict[str, dict[str, None]] = {}
    for sea in seas:
        by_condition.setdefault(sea["condition"], {})[f"{sea['hs']:.1f}/{sea['tp']:.1f}"] = None
    return [f"{condition}: {', '.join(own)}." for condition, own in by_condition.items()]


def _in_waves(loading: Loading, has_map: bool) -> tuple[Picture, ...]:
    pictures = []
    for place, motion in enumerate(MOTIONS):
        period = loading.waves.periods[motion]
        marked = f" The dotted line is the natural period, {period:.1f} s." if period else ""
        caption = f"{motion.title()} RAO in survival, by heading.{marked}"
        pictures.append(Picture(caption, partial(charts.rao, loading, place, period), 2.2))
    if has_map:
        needed, there = loading.outputs["air_gap_required"], loading.outputs["air_gap"]
        caption = (
            "The air gap that each point needs in survival, in its own worst heading and sea. "
            f"At the mark {needed:.2f} m is needed; there is {there:.2f} m."
        )
        pictures.append(Picture(caption, partial(charts.air_gap_map, loading, under_deck_of(loading).map_rows()), 2.2))
    return tuple(pictures)


def _stroke(loading: Loading) -> Picture:
    record = series_rows(riser.worst_storms(loading))
    return Picture(f"{loading.name}: about the greatest stroke.", partial(charts.stroke, record), 2.0)
