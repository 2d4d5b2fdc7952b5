"""What a Pareto study is asked: its objectives, its free inputs and its settings."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from xlsemi.core.brief import Brief
from xlsemi.core.declaring.quantity import Quantity, choice
from xlsemi.core.errors import InputError, located, quoted
from xlsemi.core.reading.tables import read_input
from xlsemi.core.reading.values import Entry, is_blank, read_value
from xlsemi.core.reading.vocabulary import vocabulary
from xlsemi.models import all_models
from xlsemi.studies.solver.options import SEED

MOST_OBJECTIVES, MOST_FREE, MOST_ROWS = 4, 10, 400
COMPROMISE = "compromise"
_INTERPOLATED = " and ".join(model.name for model in all_models() if model.is_interpolated)


def _count(name: str, low: int, high: int, help: str) -> Quantity:
    return Quantity(name, name.title(), kind="integer", low=low, high=high, optional=True, decimals=0, help=help)


SETTINGS = (
    choice("solver", "Solver", "nsga2", "annealing", help="annealing minimises weighted sums of two objectives."),
    Quantity(
        "weights",
        "Weights",
        default=(1.0, 0.5, 0.2, 0.0),
        low=0,
        high=1,
        kind="list",
        most=11,
        help="For annealing: the first objective's shares.",
    ),
    SEED,
    _count("population", 4, MOST_ROWS // 2, "Designs in a generation. If not given: 100, or 24 for a slow model."),
    _count("generations", 1, 2000, "If not given: 20, or 10 for a slow model."),
    _count("runs", 8, 400, f"For {_INTERPOLATED}: the most panel runs. If not given: 44."),
)


@dataclass(frozen=True)
class TradeOff:
    brief: Brief
    objectives: dict[str, str]
    """Each is "min" or "max"."""
    bounds: dict[str, tuple[float, float]]
    settings: Mapping[str, Any]
    freed: tuple[str, ...] = ()
    """The inputs whose ranges were given for this study."""


def named_objectives(names: Any, sense: str, where: str) -> list[tuple[Entry, str]]:
    """From a text or several, each with names between commas."""
    texts = names if isinstance(names, list | tuple) else [] if names is None else [names]
    return [(Entry("objective", name.strip(), where), sense) for text in texts for name in str(text).split(",")]


def trade_off(
    brief: Brief, objectives: Sequence[tuple[Entry, str]] = (), free: Sequence[Entry] = (), given: Sequence[Entry] = ()
) -> TradeOff:
    """Each objective's entry holds a name. Each of `free` names an input, and holds LOW:HIGH."""
    model, entries = brief.model, {entry.name: entry for entry in given if not is_blank(entry.raw)}
    settings = {q.name: read_input(q, entries[q.name]) if q.name in entries else q.default for q in SETTINGS}
    chosen = _objectives(brief, objectives) if objectives else dict(model.objectives)
    if not 2 <= len(chosen) <= MOST_OBJECTIVES:
        raise InputError(f"A front needs two to four objectives to minimize or maximize; there are {len(chosen)}.")
    if settings["solver"] == "annealing" and len(chosen) != 2:
        raise InputError(f"The solver annealing weighs two objectives; there are {len(chosen)}.")

    bounds = {name: (brief.values[f"{name}_min"], brief.values[f"{name}_max"]) for name in model.variables}
    ranges = dict(_range(brief, entry) for entry in free)
    if len(ranges) < len(free):
        raise InputError("An input is varied twice; keep one.")
    if (model.is_interpolated or model.checking) and (others := [name for name in ranges if name not in bounds]):
        raise InputError(f"{others[0]} cannot be varied on a front of {model.name}: only {', '.join(bounds)} can.")
    for name in set(ranges) & set(bounds):
        brief = brief.with_values(dict(zip((f"{name}_min", f"{name}_max"), ranges[name], strict=True)))
    bounds |= ranges
    if not any(high > low for low, high in bounds.values()):
        raise InputError(f"Nothing in {model.name} is free to change. Vary an input: NAME=LOW:HIGH.")
    if len(bounds) > MOST_FREE:
        raise InputError(f"{len(bounds)} inputs are free; the limit is {MOST_FREE}.")
    brief.check(free=model.variables)
    return TradeOff(replace(brief, objectives=tuple(chosen)), chosen, bounds, settings, tuple(ranges))


def _objectives(brief: Brief, given: Sequence[tuple[Entry, str]]) -> dict[str, str]:
    model, chosen = brief.model, {}
    results = (*model.reported, *(quantity.name for quantity in model.on_request))
    for entry, sense in given:
        quantity = vocabulary(model).quantity(str(entry.raw), entry.where)
        subject = located(quantity.name, entry.where)
        if quantity.name not in results or not quantity.is_numeric:
            raise InputError(f"{subject} is not a numeric result of {model.name}, so it cannot be an objective.")
        if quantity.name in chosen:
            raise InputError(f"{subject} is an objective twice; keep one.")
        chosen[quantity.name] = sense
    return chosen


def _range(brief: Brief, entry: Entry) -> tuple[str, tuple[float, float]]:
    quantity = vocabulary(brief.model).input(entry.name, entry.where)
    subject = located(quantity.name, entry.where)
    if quantity.kind != "number" or quantity.name not in brief.model.defaults:
        raise InputError(f"{subject} is not an input that can change smoothly, so it cannot be varied on a front.")
    ends = entry.raw.split(":") if isinstance(entry.raw, str) else entry.raw
    if not isinstance(ends, list | tuple) or len(ends) != 2 or any(map(is_blank, ends)):
        raise InputError(f"{subject} is {quoted(entry.raw)}; it must have the form LOW:HIGH.")
    low, high = (read_value(quantity, Entry(entry.name, end, entry.where)) for end in ends)
    if low > high:
        raise InputError(f"{subject} runs from {low:g} to {high:g}; the low end must come first.")
    return quantity.name, (low, high)
