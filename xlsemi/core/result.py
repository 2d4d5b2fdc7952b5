"""What a study returns."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal

if TYPE_CHECKING:
    import pandas

Row = dict[str, Any]
Status = Literal["ok", "optimal", "infeasible"]


@dataclass(frozen=True)
class Result:
    """The outcome of a study. `result["hull_weight"]` reads a value or an input, in any letter case."""

    model: str
    method: str
    status: Status
    message: str
    values: Mapping[str, Any]
    inputs: Mapping[str, Any] = field(repr=False)
    rows: Mapping[str, list[Row]] = field(repr=False)
    """Each table as a list of rows."""
    warnings: tuple[str, ...] = ()

    @cached_property
    def tables(self) -> dict[str, pandas.DataFrame]:
        """Each table as a pandas DataFrame."""
        import pandas

        return {name: pandas.DataFrame(rows) for name, rows in self.rows.items()}

    def __getitem__(self, name: str) -> Any:
        name = name.lower()
        return self.values[name] if name in self.values else self.inputs[name]

    def to_dict(self) -> dict[str, Any]:
        """The object that `--json` prints."""
        return {
            "status": self.status,
            "message": self.message,
            "model": self.model,
            "method": self.method,
            "values": dict(self.values),
            "inputs": dict(self.inputs),
            "tables": dict(self.rows),
            "warnings": list(self.warnings),
        }
