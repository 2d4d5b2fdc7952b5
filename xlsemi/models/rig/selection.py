"""Which checks the verdict makes, and by which method."""

from xlsemi.core.errors import quoted
from xlsemi.core.reading.names import name_key
from xlsemi.core.scope import Scope
from xlsemi.models.rig.check import Check
from xlsemi.models.rig.checks import CHECKS, chosen_checks
from xlsemi.models.rig.quantities import words_of_checks
from xlsemi.models.rig.state import Loading

LEFT_OUT = "left out by the input checks"


def checks_to_make(m: Scope) -> list[Check]:
    """Return the checks that the input `checks` asks for, with those that always hold. Refuse an unknown name."""
    known = {"all", *(name_key(check.name) for check in CHECKS)}
    optional = ", ".join(check.name for check in CHECKS if check.is_optional)
    for word in words_of_checks(m.values):
        m.demand("checks", name_key(word) in known, f"a list of {optional}; there is no check {quoted(word)}")
    return chosen_checks(m.values)


def uses_panels(m: Scope, checks: list[Check]) -> bool:
    """Say whether some checks get the panel method. It is not run for the heave period alone."""
    return m.method == "panel" and any(check.needs_panels for check in checks)


def why_not_made(check: Check, loading: Loading) -> str:
    """Return why a check does not apply to a loading, or "" if it does."""
    if check.applies_in(loading):
        return ""
    return check.why_idle(loading.m.values) or f"the check {check.name} does not apply in {loading.name}"
