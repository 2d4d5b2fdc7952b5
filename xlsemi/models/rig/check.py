"""The declaration of a check: a function of the rig and a loading condition."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from xlsemi.core.checks import Finding
from xlsemi.core.declaring.quantity import Quantity

if TYPE_CHECKING:
    from xlsemi.models.rig.state import Loading

FLOATING_FREE = ", free of lines and risers"
"""Ends the words for a case in which the rig has let go of them."""


@dataclass(frozen=True)
class Check:
    name: str
    title: str
    tab: str
    """Of the sheet that shows its detail. Empty if none does."""
    findings: Callable[["Loading"], Iterable[Finding]]
    """It also sets the loading's outputs."""
    applies: Callable[["Loading"], bool] = lambda loading: True
    """Whether it is made in a condition, on a rig that it applies to."""
    inputs: tuple[Quantity, ...] = ()
    outputs: tuple[Quantity, ...] = ()
    """For each condition."""
    worst_of_all: tuple[Quantity, ...] = ()
    """Those of the outputs whose greatest over the conditions is an output too, to put an extra limit on."""
    is_optional: bool = True
    """Whether the input `checks` can leave it out."""
    needs_panels: bool = False
    why_idle: Callable[[Mapping[str, Any]], str] = lambda values: ""
    """From the inputs, why it applies in no condition, such as "there are no risers". Empty if it may apply."""
    variables: tuple[str, ...] = ()
    """Those of its inputs that Design sets, each between two more of them: its `_min` and its `_max`."""
    method: str | Callable[[Mapping[str, Any]], str] = ""
    """A sentence for the report, on the method and its source. If inputs choose the method, a function of them."""

    def __post_init__(self) -> None:
        """Refuse a variable that is not among the inputs with both its bounds."""
        needed = {f"{name}{end}" for name in self.variables for end in ("", "_min", "_max")}
        if missing := needed - {quantity.name for quantity in self.inputs}:
            raise ValueError(f"The variables of the check {self.name} need the inputs {', '.join(sorted(missing))}.")

    def method_used(self, values: Mapping[str, Any]) -> str:
        """Return the sentence on the method that a run with these values has used."""
        return self.method if isinstance(self.method, str) else self.method(values)

    def applies_in(self, loading: "Loading") -> bool:
        """Say whether the check applies to this rig, and in this condition."""
        return not self.why_idle(loading.m.values) and self.applies(loading)
