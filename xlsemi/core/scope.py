"""The namespace that equations read from and write to."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Protocol

from xlsemi.core.checks import Finding, Focus
from xlsemi.core.errors import InputError, located
from xlsemi.core.result import Row


class Progress(Protocol):
    def __call__(self, done: int, total: int, doing: str = "", /) -> None:
        """Be told how many steps are done and of how many, and perhaps in words what is under way."""


StandIn = Callable[[Mapping[str, Any]], Mapping[str, Any]]
"""Gives the outputs of a model's slow part, from its quick values."""


def no_progress(done: int, total: int, doing: str = "") -> None:
    pass


class View(NamedTuple):
    """The inputs of a rig, and the condition of it that a run shows."""

    values: Mapping[str, Any]
    origins: Mapping[str, str]
    condition: str


@dataclass
class Context:
    """What a run has besides its quantities."""

    origins: Mapping[str, str] = field(default_factory=dict)
    progress: Progress = no_progress
    may_run_long: bool = True
    """False in a cell formula, which must not start a long computation."""
    tables_only: bool = False
    """Whether the outputs may be skipped, because only a table is wanted."""
    on_set: Callable[[str, Any], Any] | None = None
    """Sees each value as it is assigned, and gives what to keep. So one equation becomes one cell formula."""
    stand_in: StandIn | None = None
    requested: bool = False
    """Whether the outputs that are computed on request are wanted."""
    focus: Focus | None = None
    view: View | None = None
    """What a detail model shows in place of its typed loading."""
    is_lenient: bool = False
    """Whether to go on past an input that would be refused."""
    findings: list[Finding] = field(default_factory=list)
    load_factors: dict[tuple[str, str], float] = field(default_factory=dict)
    """The wave loads that the panel method found, over the quick formula's, by condition and load."""
    sizing_conditions: set[str] = field(default_factory=set)
    """The conditions whose loads have set the steel."""
    doubts: list[str] = field(default_factory=list)
    """Why the outputs of a view cannot show that an extra limit on them is met."""
    warnings: list[str] = field(default_factory=list)
    tables: dict[str, Callable[[], list[Row]]] = field(default_factory=dict)
    state: dict[str, Any] = field(default_factory=dict)
    """What the equations built, for a report to draw."""


class Scope:
    """Quantities as attributes. Within a condition, `c.draft` means `draft_survival` if there is one."""

    __slots__ = ("_suffix", "context", "values")
    values: dict[str, Any]
    context: Context
    _suffix: str

    def __init__(self, values: dict[str, Any], context: Context | None = None, suffix: str = "") -> None:
        object.__setattr__(self, "values", values)
        object.__setattr__(self, "context", context or Context())
        object.__setattr__(self, "_suffix", suffix)

    def during(self, condition: str) -> "Scope":
        return Scope(self.values, self.context, f"_{condition}")

    def __getattr__(self, name: str) -> Any:
        values, own = self.values, name + self._suffix
        return values[own] if own in values else values[name]

    def __setattr__(self, name: str, value: Any) -> None:
        name += self._suffix
        on_set = self.context.on_set
        self.values[name] = on_set(name, value) if on_set else value

    def demand(self, name: str, holds: bool, allowed: str) -> None:
        """Refuse an input unless something holds. `allowed` follows "it must be"."""
        if not holds and not self.context.is_lenient:
            value, subject = self.values[name], located(name, self.context.origins.get(name, ""))
            shown = f"is {value:.6g}; it " if isinstance(value, int | float) else ""
            raise InputError(f"{subject} {shown}must be {allowed}.")

    def warn(self, text: str) -> None:
        self.context.warnings.append(text)

    def offer(self, table: str, make: Callable[[], list[Row]]) -> None:
        """A table that is computed only if it is asked for."""
        self.context.tables[table] = make

    def progress(self, done: int, total: int) -> None:
        self.context.progress(done, total)
