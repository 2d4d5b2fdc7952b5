"""Designs that pass, on a front: each is the best in the first objective, with the others held to a level."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import product

import numpy as np

from xlsemi.core.brief import Brief
from xlsemi.core.errors import InputError
from xlsemi.core.scope import Progress
from xlsemi.models.rig.quantities import weighs_structure
from xlsemi.studies.design import prepared, published_briefs
from xlsemi.studies.design.inspection import inspect
from xlsemi.studies.design.loop import Design
from xlsemi.studies.design.search import Search
from xlsemi.studies.design.starts import starting_designs
from xlsemi.studies.design.watch import Watch
from xlsemi.studies.fronts.tradeoff import TradeOff

_LEVELS = {2: 5, 3: 2, 4: 2}
# The far end of an objective is often a flat valley of needlessly heavy hulls, so the levels stop short of it.
_REACH = 0.95


def designs_on_front(study: TradeOff, progress: Progress) -> tuple[Brief, list[Design]]:
    """With the brief on which they pass."""
    brief, (first, *others) = prepared(study.brief), study.objectives
    if weighs_structure(brief.values) and "hull_weight" in study.objectives:
        note = "hull_weight leaves out the deck box, whose steel is then free. Make steel_weight the objective."
        brief = replace(brief, notes=(*brief.notes, note))
    if brief.further_variables:
        note = f"A front holds {' and '.join(brief.further_variables)} as typed, which Design would set."
        held = brief.with_values({"design_drafts": "no", "size_centre_column": "no"})
        brief = replace(held, notes=(*brief.notes, note))
    signs = {name: 1 if sense == "min" else -1 for name, sense in study.objectives.items()}
    starts = starting_designs(brief, published_briefs(brief), 2, study.settings["seed"])

    def search_for(name: str, levels: Mapping[str, float]) -> Search:
        limits = {f"{other}_{'max' if signs[other] > 0 else 'min'}": level for other, level in levels.items()}
        return Search(Watch(replace(brief.with_inputs(limits), origins=brief.origins), name, signs[name]))

    def figure(name: str, design: Design, is_full: bool) -> float:
        focus = None if is_full else Watch(brief, name).focus()
        if (value := inspect(brief.with_values(design), focus).values[name]) is None:
            raise InputError(f"{name} has no value with these checks, so it cannot be an objective.")
        return float(value)

    last = search_for(first, {})
    if (anchor := last.best_design(starts)) is None:
        return brief, []
    steps = []
    for name in others:
        end = search_for(name, {}).from_starts([anchor])
        near, far = figure(name, anchor, True), end.design if end.passes else anchor
        span = near * (figure(name, far, False) / (figure(name, anchor, False) or 1.0) - 1)
        steps.append((near + span * np.linspace(0, _REACH, _LEVELS[len(signs)] + 1)).tolist())
    found, cases = [anchor], list(product(*steps))[1:]
    for done, levels in enumerate(cases, 1):
        search = search_for(first, dict(zip(others, levels, strict=True)))
        if design := search.best_design_near(found[-1], last.watch.lessons()):
            found.append(design)
            last = search
        progress(done, len(cases))
    return brief, found
