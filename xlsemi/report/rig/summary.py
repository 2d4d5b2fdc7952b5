"""The report's first page: the verdict, and all that a reader must know before relying on it."""

import math
from collections.abc import Mapping, Sequence
from functools import partial

from xlsemi.core.checks import BROKEN, MET, NOT_CHECKED, PASSES, Finding, gaps_in_words, governing
from xlsemi.core.declaring.quantity import Quantity
from xlsemi.core.result import Result, Row
from xlsemi.models.rig import MODEL
from xlsemi.models.rig.assumptions import assumed_in_words
from xlsemi.models.rig.outputs import TITLES
from xlsemi.models.rig.quantities import STORM, notes_on_density
from xlsemi.models.rig.state import Rig
from xlsemi.models.rig.unused import dimensions_of
from xlsemi.report.contents import Block, Items, Line, Picture, Section, SignOff, Table, Verdict, number
from xlsemi.report.rig import limits
from xlsemi.report.rig.arrangement import plan, turbine_of
from xlsemi.report.rig.perspective import in_three_dimensions
from xlsemi.studies.design.bounds import bounds_in_words
from xlsemi.studies.design.inspection import room
from xlsemi.studies.evaluate import is_binding

_FEWEST_MARGINS, _MOST_MARGINS = 6, 12
_ON_ALLOWANCES = (
    "The last column estimates how much more topside, at its present centre, each limit allows by itself. "
    "A negative figure must come off. A dash means that a lighter topside would not mend the limit."
)


def first_page(
    result: Result, rig: Rig, findings: Sequence[Finding], allowances: Mapping[str, float], bounds: Sequence[Row]
) -> Section:
    """Return the summary. `allowances` are of topside, by limit. `bounds` are those of Design that the hull lies on."""
    judged = [finding for finding in governing(findings) if limits.can_fail(finding, rig)]
    storm, particulars = rig.in_condition(STORM), _particulars(result)
    pictures = (
        Picture("The hull at its survival draft.", partial(in_three_dimensions, storm.afloat, turbine_of(rig)), 1.9),
        Picture("Plan, in m.", partial(plan, storm.afloat), 1.9),
    )
    on_the_bounds, not_covered = _on_the_bounds(result, bounds), _not_covered(result, judged)
    assumed = assumed_in_words(result.rows["origins"], result.inputs, names_all=True)
    caveats = [*gaps_in_words(judged), *filter(None, [assumed]), *result.warnings, *on_the_bounds, not_covered]
    blocks: list[Block] = [
        _verdict(result["verdict"], judged),
        Items("What the verdict rests on", caveats),
        _conditions_by_checks(result.rows["verdicts"]),
        pictures,
        _in_two_columns(result, particulars),
        *_least_margins(judged, allowances),
        SignOff(),
    ]
    figures: list[Line] = [(q.title, round(result[q.name], min(q.decimals, 3)), q.unit, None, "") for q in particulars]
    return Section("Summary", figures, [result.message, *on_the_bounds, not_covered], blocks, fills_one_page=True)


def _verdict(word: str, judged: Sequence[Finding]) -> Verdict:
    if word == PASSES:
        return Verdict(word, f"All {len(judged)} limits are met, on the assumptions and with the warnings below.")
    broken, unchecked = (sum(finding.status == status for finding in judged) for status in (BROKEN, NOT_CHECKED))
    return Verdict(word, f"Limits: {len(judged)}. Broken: {broken}. Not checked: {unchecked}.")


def _conditions_by_checks(verdicts: Sequence[Row]) -> Table:
    used = [name for name in TITLES if any(row[name] for row in verdicts)]
    rows = [(row["condition"], *(row[name] or "–" for name in used)) for row in verdicts]
    return Table(("Condition", *map(TITLES.__getitem__, used)), rows)


def _particulars(result: Result) -> list[Quantity]:
    weights = ("hull_weight", "deck_weight") if result["deck_weight"] else ("hull_weight",)
    dimensions = dict.fromkeys((*dimensions_of(result.inputs), "deck_height", f"draft_{STORM}"))
    return [MODEL.quantities[name] for name in (*weights, *dimensions, f"displacement_{STORM}")]


def _in_two_columns(result: Result, quantities: Sequence[Quantity]) -> Table:
    cells = [(q.title, number(result[q.name], min(q.decimals, 2)), q.unit) for q in quantities] + [("", "", "")]
    half = len(cells) // 2
    return Table(("Main particulars", "", "", "", "", ""), [(*cells[i], *cells[i + half]) for i in range(half)])


def _least_margins(judged: Sequence[Finding], allowances: Mapping[str, float]) -> list[Block]:
    """Return the table of the broken limits and of those that allow the least topside, with what explains it."""

    def order(finding: Finding) -> tuple[float, float]:
        return allowances.get(finding.full_name, -math.inf), room(finding)

    broken = sorted((finding for finding in judged if finding.status == BROKEN), key=order)
    met = sorted((x for x in judged if x.status == MET and x.full_name in allowances), key=order)
    if len(broken) > _MOST_MARGINS:  # each kind of limit should show, before one shows in a second condition
        firsts = {finding.name: finding for finding in reversed(broken)}
        broken.sort(key=lambda finding: firsts[finding.name] is not finding)
    shown = [*broken, *met][: min(max(len(broken), _FEWEST_MARGINS), _MOST_MARGINS)]
    rows = [(*limits.cells_of(x.row()), number(allowances.get(x.full_name), 0)) for x in shown]

    sentences = [_ON_ALLOWANCES] if rows else []
    if len(broken) > len(shown):
        sentences.append(f"{len(broken) - len(shown)} more limits are broken; see the section Every limit.")
    unmoved = (x for x in judged if is_binding(x) and x.full_name not in allowances)
    if labels := dict.fromkeys(finding.label.lower() for finding in unmoved):
        sentences.append(f"Only just met too, but not moved by the topside: {'; '.join(labels)}.")
    table = [Table((*limits.HEADER, "Topside (t)"), rows, "The least margins")] if rows else []
    return [*table, *filter(None, [" ".join(sentences)])]


def _on_the_bounds(result: Result, bounds: Sequence[Row]) -> list[str]:
    """Return what the first page says of the bounds that the hull lies on."""
    if not bounds:
        return []
    named = bounds_in_words(bounds, MODEL.goals[result["goal"]].unit)
    return [" ".join([named, *notes_on_density(result.inputs)])]


def _not_covered(result: Result, judged: Sequence[Finding]) -> str:
    made = {finding.part.check for finding in judged if finding.value is not None}
    topics = ["joints" if "strength" in made else "strength", "fatigue", "slamming"]
    if "mooring" in made:
        topics += ["anchors"] if result.inputs["line_dynamics"] == "yes" else ["line dynamics", "anchors"]
    else:
        topics.append("station keeping")
    return (
        f"Not covered: {', '.join(topics)}, vortex-induced motion, towing and installation. "
        "This is a concept design, and claims compliance with no rule."
    )
