"""The module that Excel's wrappers call: each cell function, as xlwings wants it."""

import inspect
from collections.abc import Callable
from typing import Any

import xlwings
from xlwings.conversion import Accessor, ValueAccessor

from xlsemi.books.cells import MISSING, Area, Grid, content
from xlsemi.excel.exit_hook import disarm
from xlsemi.excel.functions import FUNCTIONS
from xlsemi.excel.functions.declaration import LONGEST_IN_ARRAY, CellFunction

disarm()


class GridAccessor(Accessor):
    """xlwings' own conversion of values, keeping the address as well so that messages can name a cell."""

    @classmethod
    def reader(cls, options: dict[str, Any]) -> Any:
        return ValueAccessor.reader(options).append_stage(_to_grid)

    @classmethod
    def writer(cls, options: dict[str, Any]) -> Any:
        return ValueAccessor.writer(options).append_stage(_bare_if_long)


def _bare_if_long(context: Any) -> None:
    """xlwings makes an array of every result, and in an array Excel takes only short texts."""
    if isinstance(text := context.value[0][0], str) and len(text) > LONGEST_IN_ARRAY:
        context.value = text


def _to_grid(context: Any) -> None:
    rows = [[raw if raw is None or type(raw) is float else content(raw) for raw in row] for row in context.value]
    if (cells := context.range) is None:
        is_array = len(rows) > 1 or len(rows[0]) > 1
        context.value = Grid(rows, lambda down, _: f"row {down + 1}" if is_array else "")
    else:
        context.value = Grid.of(rows, Area(cells.sheet.name, cells.row, cells.column))


def _exposed(function: CellFunction) -> Callable[..., Any]:
    def udf(*values):  # type: ignore[no-untyped-def]  # xlwings would read annotations as converters
        # xlwings passes None for a required argument that was left out.
        return function.call(*(MISSING if value is None else value for value in values))

    empty, kind = inspect.Parameter.empty, inspect.Parameter.POSITIONAL_OR_KEYWORD
    parameters = [inspect.Parameter(a.name, kind, default=None if a.optional else empty) for a in function.arguments]
    udf.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    udf.__name__, udf.__doc__ = function.name, function.help
    exposed: Callable[..., Any] = udf
    for argument in function.arguments:
        exposed = xlwings.arg(argument.name, GridAccessor, ndim=2, err_to_str=True, doc=argument.help)(exposed)
    return xlwings.func(category="xlsemi")(xlwings.ret(GridAccessor)(exposed))


globals().update({name: _exposed(function) for name, function in FUNCTIONS.items()})
