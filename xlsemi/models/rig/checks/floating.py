"""The ballast that closes the balance must fit in the pontoons, and be enough to level the hull."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from xlsemi.core.checks import Finding
from xlsemi.core.declaring.limit import Limit
from xlsemi.models.rig.check import Check
from xlsemi.models.rig.quantities import weighs_structure

if TYPE_CHECKING:
    from xlsemi.models.rig.state import Loading

_SOME_BALLAST = Limit("ballast_min", "Ballast", "ballast", ">=", 0.0, unit="t")
_BALLAST_FITS = Limit(
    "ballast_max", "Ballast", "ballast", "<=", "ballast_capacity", moved_by="ballast_capacity_factor", unit="t"
)


def _findings(loading: Loading) -> Iterator[Finding]:
    to_level = loading.outputs["ballast_to_level"]
    where = f"with {to_level:,.0f} t to level the load" if to_level >= 0.5 else ""
    for limit, more in ((_SOME_BALLAST, to_level), (_BALLAST_FITS, -to_level)):
        finding = loading.finding(CHECK.name, limit, loading.ballast, where=where)
        yield replace(finding, bound=(finding.bound or 0.0) + more) if more else finding


def _method(values: Mapping[str, Any]) -> str:
    balance = "Ballast and KG by the weight equations of Gallala, Hull Dimensions of a Semi-Submersible Rig (2013)."
    if weighs_structure(values):
        return f"Steel from the structure, sized for pressure and for the global loads. {balance}"
    return f"Steel by Gallala's densities. {balance}"


CHECK: Check = Check("floating", "Floating", "Hull", _findings, is_optional=False, method=_method)
