"""Ranges of names and values as arguments. Several formulas share the same ranges, so reading is cached."""

import pickle
from functools import lru_cache

from xlsemi.books.cells import Grid
from xlsemi.briefs.lists import InputList, read_list
from xlsemi.core.brief import Brief, Form
from xlsemi.core.declaring.model import Model
from xlsemi.core.errors import InputError
from xlsemi.core.result import Result
from xlsemi.excel.functions.declaration import Argument, single
from xlsemi.models import DEFAULT_MODEL, MODEL_NAMES, load_model
from xlsemi.studies.evaluate import evaluate

INPUT_RANGES = (
    Argument(
        "inputs",
        "A range of names with their values beside them. Under a header row it may have columns for units, "
        "Min, Max and each condition. Inputs not listed take their defaults.",
    ),
    Argument("more_inputs", "A second range of names and values.", optional=True),
    Argument("model", f"One of {', '.join(MODEL_NAMES)}. Left out: {DEFAULT_MODEL}.", optional=True),
)


class _Ranges:
    """Equal when the cells' contents and places are."""

    def __init__(self, model: Model, grids: list[Grid]) -> None:
        self.model, self.grids = model, grids
        # Pickled, because it is quick and tells TRUE from 1, which are equal in Python.
        self.key = (model.name, *((grid.where(0, 0), pickle.dumps(grid.rows)) for grid in grids))

    def __hash__(self) -> int:
        return hash(self.key)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Ranges) and self.key == other.key


def _ranges(inputs: Grid | None, more_inputs: Grid | None, model: Grid | None) -> _Ranges:
    name = DEFAULT_MODEL if model is None else str(single("model", model).raw or "")
    return _Ranges(load_model(name), [grid for grid in (inputs, more_inputs) if grid is not None])


@lru_cache(maxsize=256)
def _list(one: _Ranges) -> InputList:
    """Of two ranges, one has usually not changed."""
    return read_list(one.model, one.grids[0])


@lru_cache(maxsize=256)
def _brief(ranges: _Ranges) -> Brief:
    lists = [_list(_Ranges(ranges.model, [grid])) for grid in ranges.grids]
    for grid, each in zip(ranges.grids, lists, strict=True):
        if len(each.cases) > 1:
            raise InputError(f"The range at {grid.where(0, 0)} has several columns of values; give one.")
    if lists and not any(case for each in lists for case in each.cases.values()):
        raise InputError(f"The range at {ranges.grids[0].where(0, 0)} holds no input: list names and values.")
    entries = (entry for each in lists for case in each.cases.values() for entry in case)
    notes = (note for each in lists for note in each.notes)
    return Brief.default(ranges.model).with_entries(entries, notes, Form())  # a range may be a block of our sheets


@lru_cache(maxsize=256)
def _result(ranges: _Ranges) -> Result:
    return evaluate(_brief(ranges), tables=(), may_run_long=False)


def brief_of(inputs: Grid | None = None, more_inputs: Grid | None = None, model: Grid | None = None) -> Brief:
    return _brief(_ranges(inputs, more_inputs, model))


def result_of(inputs: Grid, more_inputs: Grid | None = None, model: Grid | None = None) -> Result:
    return _result(_ranges(inputs, more_inputs, model))
