"""What drives a design's weight: what each check adds to the hull that the checks before it need."""

from collections.abc import Mapping, Sequence
from typing import Any

from xlsemi.core.brief import Brief
from xlsemi.core.checks import Finding, Key
from xlsemi.core.result import Row
from xlsemi.studies.design.inspection import with_gain
from xlsemi.studies.design.search import MESH_NOISE, End, Search
from xlsemi.studies.design.starts import Design
from xlsemi.studies.evaluate import is_binding


def drivers(search: Search, design: Design, optimum: End | None, reference: Brief | None) -> list[Row]:
    """The costs add up to the design's weight over that of the `reference`, a published model's optimum."""
    model, rows = search.brief.model, list[Row]()
    assert model.checking is not None and search.checked is not None
    final, held = search.checked, _held_in_waves(search, optimum.design if optimum else design)
    binds = [x for x in final.findings if is_binding(x) or x.key in held]

    def add(check: str, title: str, weighed: Mapping[str, Any] | None, binding: Sequence[Finding] = ()) -> None:
        hull, steel = (weighed["hull_weight"], _steel(weighed)) if weighed else (None, None)
        before = next((row["steel_weight"] for row in reversed(rows) if row["steel_weight"] is not None), None)
        cost = None if steel is None or before is None else steel - before
        names = ", ".join(dict.fromkeys(x.full_name for x in binding))
        labels = "; ".join(dict.fromkeys(", ".join(filter(None, (x.label, x.part.condition))) for x in binding))
        weights = {"hull_weight": hull, "steel_weight": steel, "cost": cost}
        rows.append({"check": check, "title": title, **weights, "binding": names, "labels": labels})

    if reference and reference.model.sheet:
        add(reference.model.name, reference.model.sheet.tab, reference.run())
    found = {finding.part.check for finding in final.findings if finding.margin is not None}
    always = model.checking.always
    steps = [always, *((name,) for name in model.checking.titles if name in found and name not in always)]
    counted, end = list[str](), None
    hulls: list[Mapping[str, Any] | None] = []
    for step in steps:
        counted += step
        if any(x.part.check not in counted for x in binds):
            end = search.with_only(counted, design, end)
            hulls.append(search.watch.sketch(end.design, ()).values if end else None)
        else:
            hulls.append(final.values)
    for place, step in enumerate(steps):
        # A hull that passes more checks passes these too, so no check can seem to save steel.
        lightest = min(filter(None, (*hulls[place:], final.values)), key=_steel) if hulls[place] else None
        add(step[-1], model.checking.titles[step[-1]], lightest, [x for x in binds if x.part.check in step])
    return rows


def _steel(values: Mapping[str, Any]) -> float:
    """Return the weight of hull and deck. A published model has only the hull's."""
    return float(values.get("steel_weight", values["hull_weight"]))


def _held_in_waves(search: Search, optimum: Design) -> set[Key]:
    """A design stops short of a limit by the panel method, as a step costs a run. The stand-in's optimum is on it."""
    held = set()
    for finding in search.watch.corrected(optimum):
        reserve = search.watch.reserve(finding.key)
        is_near = (finding.margin or 0.0) < reserve + MESH_NOISE * abs(finding.bound or 0.0)
        if (finding.limit.from_waves or reserve) and (is_near or is_binding(with_gain(finding, -reserve))):
            held.add(finding.key)
    return held
