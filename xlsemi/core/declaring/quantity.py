"""The declaration of one input or output."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any, Literal

# A float, an array of floats or a symbol: the equations run on all three.
Number = Any

Kind = Literal["number", "integer", "choice", "list", "table", "text"]

_OF_A_BOUND = "The {end} value that an optimisation may give {name}. An equal minimum and maximum hold it fixed."


@dataclass(frozen=True)
class Quantity:
    """What sheets, input checks, help texts and the reference know of a quantity."""

    name: str
    label: str
    unit: str = "-"
    default: Any = None
    low: float = -math.inf
    high: float = math.inf
    symbol: str = ""
    help: str = ""
    kind: Kind = "number"
    choices: tuple[str, ...] = ()
    optional: bool = False
    """Whether it may be left empty, which its help must explain."""
    studied: tuple[float, float] | None = None
    """The range that the method was made for; outside it the result carries a warning."""
    decimals: int = 2
    group: str = ""
    condition: str = ""
    home: str = ""
    """The model whose sheet holds this quantity, if several models share it."""
    columns: tuple["Quantity", ...] = ()
    most: int = 1
    """The most values of a list, or rows of a table."""
    shown: int = 0
    """The rows that a new sheet has for a table that may be far longer. Such a table may have headings."""
    own_sheet: str = ""
    """The tab of a long table that has a sheet to itself, on which a report with any columns can be pasted."""
    summed: str = ""
    """The column that a total row adds up."""
    is_matrix: bool = False
    """Whether a table of three columns may be laid out with the first down, and the second across."""
    taken: tuple[str, ...] | None = None
    """For a table's column in which no two rows may be alike: the words that are taken already."""
    in_basis: bool = False
    """Whether its cell is on the Basis sheet, in the formats that have one."""
    is_blank_on_new_sheet: bool = False
    """Whether an empty cell gives each model its own default."""
    is_bound: bool = False
    """Whether it is the minimum or the maximum that `bounds` makes of another quantity."""
    on_new_sheet: Any = None
    """What a new workbook starts with, if not the default."""

    @property
    def stem(self) -> str:
        """The name without its condition."""
        return self.name.removesuffix(f"_{self.condition}")

    @property
    def title(self) -> str:
        return f"{self.label}, {self.condition}" if self.condition else self.label

    @property
    def is_long(self) -> bool:
        return self.shown > 0

    @property
    def grows_sideways(self) -> bool:
        """Whether the table takes in the columns that are typed beside its block."""
        return self.is_matrix or bool(self.own_sheet)

    @property
    def is_numeric(self) -> bool:
        return self.kind in ("number", "integer")

    @property
    def allowed(self) -> str:
        """The valid values, in words that follow "it must be"."""
        if self.kind == "choice":
            return "one of " + ", ".join(self.choices)
        if self.kind == "text":
            return "a text"
        if self.kind == "table":
            return "rows of " + ", ".join(column.name for column in self.columns)
        noun = {"integer": "a whole number", "list": "a list of numbers"}.get(self.kind, "a number")
        if math.isinf(self.low) and math.isinf(self.high):
            return noun
        return f"{noun} from {self.low:.10g} to {self.with_unit(self.high)}"

    @property
    def shown_default(self) -> str:
        if self.kind == "table":
            return f"{len(self.default)} rows"
        return "not set" if self.default is None else as_text(self.default)

    @property
    def outside_studied(self) -> str:
        low, high = self.studied or (self.low, self.high)
        return f"outside the {low:g} to {self.with_unit(high)} that the method's author studied."

    def with_unit(self, value: float, digits: int = 10) -> str:
        return f"{value:.{digits}g}" + ("" if self.unit == "-" else f" {self.unit}")

    def by_condition(self, **defaults: Any) -> tuple["Quantity", ...]:
        """One quantity for each named condition, with that default."""
        return tuple(
            replace(self, name=f"{self.name}_{condition}", condition=condition, default=default)
            for condition, default in defaults.items()
        )

    def in_each(self, conditions: tuple[str, ...]) -> tuple["Quantity", ...]:
        return self.by_condition(**dict.fromkeys(conditions, self.default))

    def bounds(self, least: float, greatest: float, help: str = _OF_A_BOUND) -> tuple["Quantity", "Quantity"]:
        """The inputs `_min` and `_max` that go with this quantity. In their help, {end} is "least" or "greatest"."""
        plain = replace(self, symbol="", studied=None, decimals=2, is_bound=True)
        of_min, of_max = (help.format(end=end, name=self.name) for end in ("least", "greatest"))
        return (
            replace(plain, name=f"{self.name}_min", label=f"{self.label}, minimum", default=least, help=of_min),
            replace(plain, name=f"{self.name}_max", label=f"{self.label}, maximum", default=greatest, help=of_max),
        )


def choice(name: str, label: str, *choices: str, help: str = "", group: str = "") -> Quantity:
    """An input that is one of a few words, the first being the default."""
    return Quantity(name, label, default=choices[0], kind="choice", choices=choices, help=help, group=group)


def grouped(group: str, *quantities: Quantity) -> tuple[Quantity, ...]:
    return tuple(replace(quantity, group=group) for quantity in quantities)


def in_basis(*quantities: Quantity) -> tuple[Quantity, ...]:
    return tuple(replace(quantity, in_basis=True) for quantity in quantities)


def table(
    name: str,
    label: str,
    most: int,
    *columns: Quantity,
    default: tuple[tuple[Any, ...], ...] = (),
    help: str = "",
    **more: Any,
) -> Quantity:
    """An input with rows. An empty cell takes its column's default, if that is a number or an option."""
    usual = {column.name: column.default for column in columns}
    rows = tuple(usual | dict(zip(usual, row, strict=False)) for row in default)
    return Quantity(
        name, label, default=rows, kind="table", columns=columns, most=most, help=help, optional=True, **more
    )


def option(name: str, label: str, *choices: str, help: str = "") -> Quantity:
    """A table's column of words. An empty cell means the first."""
    return replace(choice(name, label, *choices, help=help), optional=True)


def as_text(value: Any) -> str:
    """A value as `--set` would take it."""
    if isinstance(value, tuple) and value and isinstance(value[0], dict):
        return "; ".join(", ".join(map(as_text, row.values())) for row in value)
    if isinstance(value, tuple):
        steps = {round(after - before, 9) for before, after in pairwise(value)}
        if len(value) > 4 and len(steps) == 1 and 0 not in steps:
            return ":".join(map(as_text, (value[0], value[-1], *steps)))
        return ", ".join(map(as_text, value))
    return f"{value:.10g}" if isinstance(value, float) else "" if value is None else str(value)
