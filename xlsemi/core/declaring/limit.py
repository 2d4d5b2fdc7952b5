"""The declaration of a limit, for a published model, a check of the rig and its detail model alike."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from xlsemi.core.declaring.quantity import Number


@dataclass(frozen=True)
class Limit:
    """A constraint, `value sense bound`, between two named quantities. Breaking it is a result."""

    name: str
    label: str
    value: str
    sense: Literal[">=", "<="]
    bound: str | float
    moved_by: str = ""
    """The input that shifts the bound, where that is not the limit's own name."""
    is_yes_or_no: bool = False
    """Whether the value rests on the bound in every design that meets it, so that it never counts as binding."""
    may_not_apply: bool = False
    """Whether an empty value means that there is nothing to limit. Otherwise it breaks the limit."""
    unit: str = ""
    """If empty, that of the model's quantity `value`. A limit that one of the rig's checks judges must state it."""
    from_waves: bool = False
    """Whether the figure comes from the waves, so that the strip method's is only an estimate."""
    is_geometric: bool = False
    """Whether the dimensions and the drafts alone give the figure, so that round ones can rest exactly on the bound."""
    must_exist: bool = False
    """Whether having no figure breaks the limit in a verdict too, as for a wind that is never balanced."""
    verdict_label: str = ""
    """Its label among the limits of all checks, where that is another."""

    def bound_in(self, values: Mapping[str, Number]) -> Number:
        return values[self.bound] if isinstance(self.bound, str) else self.bound

    def margin(self, values: Mapping[str, Number]) -> Number:
        """Positive when the limit is met."""
        excess = values[self.value] - self.bound_in(values)
        return excess if self.sense == ">=" else -excess
