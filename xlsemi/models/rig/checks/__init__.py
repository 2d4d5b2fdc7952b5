"""The checks, in the order of the verdict's table. A new one is a module here with a `CHECK`, and nothing else."""

import pkgutil
from collections.abc import Mapping
from importlib import import_module
from typing import Any

from xlsemi.core.reading.names import name_key
from xlsemi.models.rig.check import Check
from xlsemi.models.rig.quantities import words_of_checks

BUILT_IN = (
    *("floating", "sizing", "turbine", "intact", "ballasting", "damage"),
    *("motions", "air_gap", "mooring", "riser", "strength"),
)


def _discovered() -> tuple[Check, ...]:
    """Return this package's checks: the built-in ones in their order, then any others by the alphabet."""
    found = {module.name for module in pkgutil.iter_modules(__path__)}
    others = sorted(found - set(BUILT_IN))
    return tuple(import_module(f"{__name__}.{name}").CHECK for name in (*BUILT_IN, *others))


CHECKS = _discovered()


def chosen_checks(values: Mapping[str, Any]) -> list[Check]:
    """Return the checks that the input `checks` does not leave out."""
    keys = {name_key(word) for word in words_of_checks(values)}
    if not keys or "all" in keys:
        return list(CHECKS)
    return [check for check in CHECKS if not check.is_optional or name_key(check.name) in keys]
