"""The namespace that equations read from and write to."""

from collections.abc import Callable
from typing import Any


class Scope:
    """Quantities as attributes. Within a condition, `c.draft` means `draft_survival` if there is one.

    `on_set` sees each value as it is assigned and may put another in its place. That is how one
    equation becomes one cell formula, which refers to the earlier cells by name.
    """

    __slots__ = ("_on_set", "_suffix", "values")
    values: dict[str, Any]
    _suffix: str
    _on_set: Callable[[str, Any], Any] | None

    def __init__(
        self, values: dict[str, Any], on_set: Callable[[str, Any], Any] | None = None, suffix: str = ""
    ) -> None:
        object.__setattr__(self, "values", values)
        object.__setattr__(self, "_on_set", on_set)
        object.__setattr__(self, "_suffix", suffix)

    def during(self, condition: str) -> "Scope":
        return Scope(self.values, self._on_set, f"_{condition}")

    def __getattr__(self, name: str) -> Any:
        values, own = self.values, name + self._suffix
        return values[own] if own in values else values[name]

    def __setattr__(self, name: str, value: Any) -> None:
        name += self._suffix
        self.values[name] = self._on_set(name, value) if self._on_set else value
