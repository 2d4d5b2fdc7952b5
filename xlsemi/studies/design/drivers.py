"""What drives a design's weight: what each check adds to the hull that the checks before it need."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import Any

from xlsemi.core.brief import Brief
from xlsemi.core.checks import Finding
from xlsemi.core.result import Row
from xlsemi.studies.design.loop import Design
from xlsemi.studies.design.on_slopes import ROUGHLY
from xlsemi.studies.design.on_strips import best_by_strips
from xlsemi.studies.design.search import Search
from xlsemi.studies.design.watch import finding_of
from xlsemi.studies.evaluate import is_binding

_BINDS = 0.01  # a margin, in the units of the watch


def drivers(search: Search, design: Design, held: Collection[str], reference: Brief | None) -> list[Row]:
    """Return a row for each check. The costs add up to the design's weight over that of the `reference`.

    That is a published model's optimum. `held` are the full names of the limits that bind at the stand-in's optimum.
    """
    model, rows = search.brief.model, list[Row]()
    assert model.checking is not None and search.checked is not None
    final = search.checked
    binds = [x for x in final.findings if is_binding(x) or x.full_name in held]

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
    hulls = _hulls_with_fewer_checks(search, design, steps, {finding.part.check for finding in binds})
    for step, hull in zip(steps, hulls, strict=True):
        add(step[-1], model.checking.titles[step[-1]], hull, [x for x in binds if x.part.check in step])
    return rows


def _hulls_with_fewer_checks(
    search: Search, design: Design, steps: Sequence[Sequence[str]], binding: set[str]
) -> list[Mapping[str, Any] | None]:
    """Return for each step the values of the best hull that passes the checks up to it, or None if none is found.

    The checks are dropped from the last to the first. A hull passes fewer checks too, so none can seem to save steel.
    """
    assert search.checked is not None
    lightest = search.checked.values
    hulls: list[Mapping[str, Any] | None] = [lightest]
    for place in range(len(steps) - 1, 0, -1):
        if hulls[0] is None or binding.intersection(steps[place]):
            task = replace(search.task, checks=[check for step in steps[:place] for check in step])
            end = best_by_strips(task, design, ROUGHLY)
            if not end.passes:
                hulls.insert(0, None)
                continue
            design, lightest = end.design, min(lightest, search.watch.sketch(end.design).figures, key=_steel)
            held = {finding_of(key) for key, margin in end.margins.items() if margin < _BINDS}
            binding = {key[0].check for key in search.watch.watched if key in held}
        hulls.insert(0, lightest)
    return hulls


def _steel(values: Mapping[str, Any]) -> float:
    """Return the weight of hull and deck. A published model has only the hull's."""
    return float(values.get("steel_weight", values["hull_weight"]))
