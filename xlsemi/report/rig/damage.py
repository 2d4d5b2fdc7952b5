"""The report's section on damage: where the compartments lie, and the worst case with its curve."""

import math
import re
from collections.abc import Iterator, Sequence
from functools import partial

from xlsemi.core.checks import BROKEN, Finding, governing
from xlsemi.core.scope import Scope
from xlsemi.models.damage.spaces import COLLISION, Spaces
from xlsemi.models.rig.checks import damage
from xlsemi.models.rig.quantities import STORM
from xlsemi.models.rig.state import Rig
from xlsemi.physics.statics.damage import FLOATS
from xlsemi.report.contents import Picture, Section
from xlsemi.report.rig import charts, compartments
from xlsemi.studies.design.inspection import room

_PARTS_OF_A_COLUMN = {
    "1": "",
    "2": " Part a is to starboard, and b to port.",
    "4": " Parts a and b are to starboard, and c and d to port; a and c are aft.",
}


def sections(rig: Rig, findings: Sequence[Finding]) -> Iterator[Section]:
    floodings = [finding for finding in governing(findings) if isinstance(finding.part.case, damage.Flooding)]
    if not floodings:
        return
    storm = rig.in_condition(STORM)
    spaces, height = damage.spaces_of(storm), rig.steel.m.pontoon_height
    plans = (
        Picture(
            "Plan through the pontoons. x is to the right, and port is up.", partial(compartments.plan, spaces, height)
        ),
        Picture(
            "Section through one column from aft, drawn wider than it is. Heights are in m.",
            partial(compartments.column, spaces, height),
        ),
    )
    yield Section("Damage", blocks=[_on_the_names(rig.m, spaces), plans, *_worst(rig, min(floodings, key=room))])


def _on_the_names(m: Scope, spaces: Spaces) -> str:
    """Return the sentences that explain the compartments' names."""
    if m.compartments:
        return "The compartments are those of the table in the section Basis."
    examples = {name[0]: name for name in reversed([each.name for each in spaces.real])}
    in_column = examples.get("C", "C1.1")
    column, storey, part = re.findall(r"C(\d+)\.(\d+)(.*)", in_column)[0]
    meaning = f"column {column}, storey {storey}" + (f", part {part}" if part else "")
    void = f" The parts are a void {m.outer_void:g} m wide, round the core." if m.outer_void else ""
    storeys = f"Storeys are counted from the keel, with a flat at every {m.flat_spacing:g} m."
    sentences = {
        "C": f"{in_column} is {meaning}. {storeys}{_PARTS_OF_A_COLUMN[m.column_splits]}{void}",
        "P": f"{examples.get('P')} is a tank: the pontoon's number, then the tank's along it"
        + (", and a letter across it." if m.pontoon_tanks_across > 1 else "."),
        "B": "Each brace is a compartment too, from B1 on.",
        "F": "F is a part of a column's foot that lies inside the ring.",
    }
    return " ".join(text for letter, text in sentences.items() if letter in examples)


def _worst(rig: Rig, finding: Finding) -> list[str | tuple[Picture, ...]]:
    """Return the words and the pictures for the limit after damage that has the least margin, as a share of it."""
    assert isinstance(finding.part.case, damage.Flooding)
    loading, (case, turn, is_free) = rig.in_condition(finding.part.condition), finding.part.case
    judge = damage.judge_of(loading, loading.floating(is_free))
    damaged, draft = judge.damaged(case), loading.floating(is_free).upright.draft
    words = f'The worst case is in {loading.name}, {finding.where}. It is nearest to the limit "{finding.label}".'
    if finding.status == BROKEN:
        words = f"The worst case: {finding.in_words()}"
    afloat = partial(compartments.afloat, judge, case, draft)
    if damaged.outcome != FLOATS:
        return [words, (Picture("Before the damage, with the flooded spaces in red.", afloat),)]
    at_rest = f"At rest at {math.degrees(damaged.inclination):.1f}°, seen along the axis of the list."
    turn = ((turn or 0.0) + 180) % 360 - 180
    wind = f"in a wind of {rig.m.damage_wind_speed:g} m/s" if case.kind == COLLISION else "with no wind"
    toward = f"toward {abs(turn):.0f}° from the list" if round(turn) else "toward the list"
    pictures = (
        Picture(f"{at_rest} The flooded spaces are red, and the dots are openings.", afloat, 2.2),
        Picture(f"Heeled {toward}, {wind}.", partial(charts.damaged_righting, judge.curve(case, turn)), 2.2),
    )
    return [words, pictures]
