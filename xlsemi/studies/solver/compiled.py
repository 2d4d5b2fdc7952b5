"""A model's objective and margins as fast functions with exact derivatives, by way of SymEngine."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

import numpy as np
import symengine

from xlsemi.core.brief import Brief
from xlsemi.core.declaring.limit import Limit
from xlsemi.core.declaring.model import Model, binding_tolerance
from xlsemi.core.scope import Context
from xlsemi.physics.arrays import Array
from xlsemi.studies.solver.differences import differences

# How far the solver keeps from a strict requirement, so that its answer can be evaluated.
_CLEARANCE = 1e-3


@dataclass(frozen=True)
class Compiled:
    """Row 0 is the objective; then come the margins of `limits`, then those of the requirements."""

    inputs: tuple[str, ...]
    limits: tuple[Limit, ...]
    tolerances: Array
    """The binding tolerance of each margin."""
    depends: np.ndarray[Any, np.dtype[np.bool_]]
    """Whether each margin depends on each free input."""
    values: Callable[[Array], Array]
    jacobian: Callable[[Array], Array]
    """The derivative of each row by each free input."""


def compile_brief(brief: Brief, limits: tuple[Limit, ...], free: tuple[str, ...]) -> Compiled:
    """Numbers stay arguments, so briefs that differ only in numbers share one compilation."""
    numeric = tuple(name for name, value in brief.values.items() if isinstance(value, float))
    fixed = tuple((name, value) for name, value in brief.values.items() if not isinstance(value, float))
    if not (slow := brief.slow_outputs):
        return _compile(brief.model, numeric, fixed, limits, free)
    return _with_slow_part(_compile(brief.model, numeric + slow, fixed, limits, free + slow), brief, free)


def _with_slow_part(inner: Compiled, brief: Brief, free: tuple[str, ...]) -> Compiled:
    """`inner` takes the slow outputs as its last inputs. The chain rule adds their central differences."""
    slow = brief.slow_outputs
    inputs, limit_names = inner.inputs[: -len(slow)], {limit.name for limit in inner.limits}
    columns = [place for place, name in enumerate(free) if name not in limit_names]  # no output depends on a limit
    varied = [free[place] for place in columns]

    def computed(arguments: Array, changes: dict[str, Array] | None = None) -> Array:
        with np.errstate(all="ignore"):  # a start may be an impossible hull
            values = brief.run(dict(zip(inputs, arguments.tolist(), strict=True)) | (changes or {}))
        return np.nan_to_num(np.array([values[name] for name in slow]), nan=1e3)

    def jacobian(arguments: Array) -> Array:
        point = arguments[[inputs.index(name) for name in varied]]
        found, slopes = differences(
            lambda points: computed(arguments, dict(zip(varied, points.T, strict=True))).T,
            point,
            1e-6 * np.maximum(np.abs(point), 1.0),
            is_central=True,
        )
        partial = inner.jacobian(np.concatenate([arguments, found]))
        partial[:, columns] += partial[:, len(free) :] @ slopes
        return partial[:, : len(free)]

    return replace(
        inner,
        inputs=inputs,
        depends=inner.depends[:, : len(free)] | inner.depends[:, len(free) :].any(axis=1, keepdims=True),
        values=lambda arguments: inner.values(np.concatenate([arguments, computed(arguments)])),
        jacobian=jacobian,
    )


@lru_cache(maxsize=64)
def _compile(
    model: Model,
    numeric: tuple[str, ...],
    fixed: tuple[tuple[str, Any], ...],
    limits: tuple[Limit, ...],
    free: tuple[str, ...],
) -> Compiled:
    symbols = {name: symengine.Symbol(name) for name in numeric}
    # The slow outputs that are wanted are among the symbols, and stand for themselves.
    values = model.run({**symbols, **dict(fixed)}, Context(stand_in=lambda _: {})).values
    margins = [limit.margin(values) for limit in limits]
    margins += [each.margin(values) - _CLEARANCE * each.is_strict for each in model.requirements]
    rows = [symengine.sympify(row) for row in (values["objective"], *margins)]
    derivatives = [[row.diff(symbols[name]) for name in free] for row in rows]
    tolerances = [binding_tolerance(model.quantities[limit.value].unit) for limit in limits]
    return Compiled(
        inputs=numeric,
        limits=limits,
        tolerances=np.array(tolerances + [_CLEARANCE / 2] * len(model.requirements)),
        depends=np.array([[entry != 0 for entry in row] for row in derivatives[1:]]),
        values=_function(list(symbols.values()), rows, (len(rows),)),
        jacobian=_function(
            list(symbols.values()), [entry for row in derivatives for entry in row], (len(rows), len(free))
        ),
    )


def _function(symbols: list[Any], expressions: list[Any], shape: tuple[int, ...]) -> Callable[[Array], Array]:
    # The `lambda` back end compiles several times faster than LLVM, and a command compiles on each run.
    call = symengine.Lambdify(symbols, expressions, backend="lambda", cse=True).unsafe_real
    size = len(expressions)

    def function(arguments: Array) -> Array:
        out = np.empty(size)
        call(arguments, out)
        return out.reshape(shape)

    return function
