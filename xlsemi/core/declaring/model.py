"""The declaration of a model: its quantities, equations, limits and goals."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from importlib import import_module
from typing import Any, Literal

from xlsemi.core.checks import Finding
from xlsemi.core.declaring.front_ends import Command, OwnHull, Sheet
from xlsemi.core.declaring.limit import Limit
from xlsemi.core.declaring.quantity import Number, Quantity
from xlsemi.core.declaring.slow import SlowPart
from xlsemi.core.result import Row
from xlsemi.core.scope import Context, Scope

# A limit within this distance is "binding". Wide enough for dimensions typed to four decimals.
_TOLERANCES = {"m": 0.002, "s": 0.002, "t": 0.5, "m²": 0.5, "m³": 0.5, "kNOK": 10.0}
_OTHER_TOLERANCE = 0.0005


def binding_tolerance(unit: str) -> float:
    return _TOLERANCES.get(unit, _OTHER_TOLERANCE)


def constraint_label(label: str, sense: str) -> str:
    return f"{label} ({'min' if sense == '>=' else 'max'})"


@dataclass(frozen=True)
class Requirement:
    """`subject sense sum(others)`, between inputs. Breaking it is bad input: the equations do not hold."""

    subject: str
    sense: Literal[">", ">=", "<", "<="]
    others: tuple[str, ...]
    otherwise: str = ""

    @property
    def names(self) -> tuple[str, ...]:
        return (self.subject, *self.others)

    @property
    def sense_in_words(self) -> str:
        return {">": "above", ">=": "at least", "<": "below", "<=": "at most"}[self.sense]

    @property
    def ending(self) -> str:
        return f", or {self.otherwise}." if self.otherwise else "."

    @property
    def is_strict(self) -> bool:
        return "=" not in self.sense

    def margin(self, values: Mapping[str, Number]) -> Number:
        excess = values[self.subject] - sum(values[name] for name in self.others)
        return excess if ">" in self.sense else -excess

    def holds(self, values: Mapping[str, Number]) -> Number:
        margin = self.margin(values)
        return margin > 0 if self.is_strict else margin >= 0


@dataclass(frozen=True)
class Goal:
    """What the output `objective` means, for one choice of the input `goal`."""

    label: str
    unit: str
    maximize: bool = False
    frees: Mapping[str, Callable[[Mapping[str, Any]], tuple[float, float]]] = field(default_factory=dict)
    """Inputs that become variables for this goal, each with a function that gives its bounds."""


@dataclass(frozen=True)
class Published:
    """A design from the model's source, to plot beside a front."""

    name: str
    values: Mapping[str, float]
    is_as_printed: bool = False
    """Whether the values are its printed results, or else its variables."""


@dataclass(frozen=True)
class Comparison:
    """A quick model's figures beside those of slower methods."""

    rows: list[Row]
    corrections: dict[str, Any]
    """The inputs that would remove the differences."""


@dataclass(frozen=True)
class Verification:
    models: tuple[str, ...]
    inputs: Callable[[Mapping[str, Any], str, Mapping[str, Any]], Mapping[str, Any]]
    """From a design's values, one of those models and what the workbook states for it: the inputs of its run."""
    compare: Callable[[Mapping[str, Any], Mapping[str, Any]], Comparison]
    """From a design's values, and the outputs of those runs."""


@dataclass(frozen=True)
class Checking:
    """For a model whose limits are findings that its equations make. A search needs a stand-in for it."""

    titles: Mapping[str, str]
    """Of the checks, by name."""
    always: tuple[str, ...]
    """The checks that cannot be left out."""
    starts_from: tuple[str, ...]
    """The models whose hulls a search starts from. The first is also the one to compare with."""
    for_search: Callable[[Scope], Mapping[str, Any]]
    """Refuses what cannot be re-sized. Gives the inputs to change, so that all follows the hull."""
    repaired: Callable[[Mapping[str, Any]], Mapping[str, float]]
    """From any values of the variables, ones to start from."""
    detail: Callable[[Scope, str], Mapping[str, Any]]
    """One condition, by its name, as inputs of the models that show its detail."""
    inputs: Mapping[str, tuple[str, ...]]
    """Those that act through one check alone, by its name."""
    as_sums: Callable[[Mapping[str, Any]], Mapping[str, Any]]
    """Gives the inputs to change so that loads which are listed item by item are typed as sums, which a study moves."""
    further_variables: Callable[[Mapping[str, Any]], Mapping[str, tuple[float, float]]]
    """Gives the inputs that the user has made variables too, each with its bounds."""
    origins: Callable[[Mapping[str, Any], Mapping[str, str], Iterable[Finding]], list[Row]]
    """From the inputs, where each came from and the findings: the table of which inputs govern."""
    assumed_in_words: Callable[[Iterable[Row], Mapping[str, Any]], str]
    """From that table and the inputs, what the verdict's message says of the assumed ones."""
    tied: Callable[[Mapping[str, Any]], Mapping[str, str]]
    """Gives the variables that a search keeps equal to another, each with that other."""
    steps: Callable[[Mapping[str, Any]], Mapping[str, float]]
    """Gives the variables that a search rounds, each with its step."""
    remedies: Callable[[Mapping[str, Any]], Mapping[str, str]]
    """Gives the limits that are to be met by raising an input, and not by easing them. Each has that input's name."""
    hints: Mapping[str, str]
    """By the name of a limit, the first thing to try if it is broken."""


@dataclass(frozen=True)
class Detail:
    """For a model that shows one of the rig's checks in detail."""

    check: str
    """The name of that check."""
    settings: tuple[str, ...]
    """Its own inputs that only choose what is drawn, or add figures that the verdict lacks. They hold in a view."""
    method: Mapping[str, Any]
    """The value that the verdict has, in effect, for each of its other own inputs where one can be named."""


def _declared_in(module: str) -> "Model":
    model: Model = import_module(module).MODEL
    return model


@dataclass(frozen=True, eq=False)
class Model:
    name: str
    title: str
    method: str
    inputs: tuple[Quantity, ...]
    outputs: tuple[Quantity, ...]
    equations: Callable[[Scope], None]
    limits: tuple[Limit, ...] = ()
    requirements: tuple[Requirement, ...] = ()
    variables: tuple[str, ...] = ()
    """The inputs that an optimisation sets, each between its `_min` and `_max`."""
    goals: Mapping[str, Goal] = field(default_factory=dict)
    loads: tuple[str, ...] = ()
    """The loads and heights that tend to grow in a project. The first two are a weight and its centre."""
    followers: Callable[[Mapping[str, Any]], Mapping[str, str]] = lambda values: {}
    """The variables that have no effect under these choices, each with the one whose value it is given, or itself."""
    implied: Callable[[Mapping[str, Any]], Mapping[str, Any]] | None = None
    """From the inputs, the defaults that follow from them, such as the limits of a named set."""
    unit_inputs: Callable[[str], Mapping[str, Any]] = lambda unit_type: {}
    """For a model with the input `unit_type`: the inputs that a kind of unit sets, over the defaults."""
    tables: Mapping[str, tuple[Quantity, ...]] = field(default_factory=dict)
    """The columns of each table that the equations offer."""
    key_outputs: tuple[str, ...] = ()
    """The few outputs that a summary shows."""
    cautions: Callable[[Mapping[str, Any]], Iterable[str]] = lambda values: ()
    """Warnings, from the inputs and outputs of one design."""
    takes_arrays: bool = False
    objectives: Mapping[str, str] = field(default_factory=dict)
    """Those of a front if no others are asked for, each "min" or "max"."""
    published: tuple[Published, ...] = ()
    slow: SlowPart | None = None
    follows_hull: Callable[[Mapping[str, Any], Mapping[str, Any]], Mapping[str, Any]] | None = None
    """From its inputs, and a new hull's, those of its own inputs that must change with the hull."""
    checking: Checking | None = None
    detail: Detail | None = None
    leaves_out: str = ""
    """What an optimum's message adds, on what the model does not check."""
    verification: Verification | None = None
    hull: OwnHull | None = None
    drawing: Callable[[Scope], Any] | None = None
    command: Command | None = None
    sheet: Sheet | None = None

    def __reduce__(self) -> tuple[Any, ...]:
        """Another process imports the model, in place of copying it."""
        return _declared_in, (self.equations.__module__.removesuffix(".equations"),)

    @cached_property
    def quantities(self) -> dict[str, Quantity]:
        return {quantity.name: quantity for quantity in (*self.outputs, *self.on_request, *self.inputs)}

    @property
    def on_request(self) -> tuple[Quantity, ...]:
        """The further outputs that only a limit or an objective brings out."""
        return self.slow.outputs if self.slow and self.slow.on_request else ()

    @property
    def is_interpolated(self) -> bool:
        """Whether a design takes too long for a search to compute each one."""
        return bool(self.slow and self.slow.features)

    @cached_property
    def defaults(self) -> dict[str, Any]:
        return {quantity.name: quantity.default for quantity in self.inputs}

    @cached_property
    def conditions(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(q.condition for q in (*self.outputs, *self.inputs) if q.condition))

    @cached_property
    def design(self) -> tuple[str, ...]:
        """The inputs that an optimisation writes back, under any goal."""
        freed = (name for goal in self.goals.values() for name in goal.frees)
        return tuple(dict.fromkeys((*self.variables, *freed)))

    @cached_property
    def reported(self) -> tuple[str, ...]:
        """The names in a result's `values`."""
        return tuple(dict.fromkeys((*self.design, *(quantity.name for quantity in self.outputs))))

    @property
    def headline(self) -> str:
        """The output to show when no other is asked for."""
        return "objective" if self.goals else self.outputs[0].name

    @cached_property
    def bound_limits(self) -> tuple[Limit, ...]:
        return tuple(
            Limit(f"{name}_{end}", self.quantities[name].label, name, sense, f"{name}_{end}")
            for name in self.variables
            for end, sense in ENDS.items()
        )

    def run(self, inputs: Mapping[str, Any], context: Context | None = None) -> Scope:
        """Run the equations on floats, arrays or symbols."""
        scope = Scope(dict(inputs), context)
        self.equations(scope)
        return scope


ENDS: dict[str, Literal[">=", "<="]] = {"min": ">=", "max": "<="}
