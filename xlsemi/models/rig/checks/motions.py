"""Natural periods of roll and pitch, and the motions in each condition's sea."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from xlsemi.core.checks import Finding, Part
from xlsemi.core.declaring.limit import Limit
from xlsemi.core.declaring.quantity import Quantity as Q
from xlsemi.core.declaring.quantity import grouped
from xlsemi.models.rig.check import Check

if TYPE_CHECKING:
    from xlsemi.models.rig.state import Loading
    from xlsemi.physics.worst import Found

_UNITS = {"heave": "m", "roll": "deg", "pitch": "deg"}
_GREATEST = "The likeliest value of the greatest single amplitude, at the worst heading and sea."
_MAXIMA = tuple(
    Q(f"{x}_mpm", f"{x.title()}, most probable maximum", unit, help=_GREATEST) for x, unit in _UNITS.items()
)
_ALONE = {"heave_mpm": (1, 0, 0), "roll_mpm": (0, 1, 0), "pitch_mpm": (0, 0, 1)}
_PERIODS = tuple(
    Q(f"{x}_period", f"{x.title()} period", "s", help="The undamped natural period.") for x in ("roll", "pitch")
)
_LIMITS = tuple(
    Limit(f"{q.name}_min", q.label, q.name, ">=", f"{q.name}_min", unit="s", from_waves=True, must_exist=True)
    for q in _PERIODS
)


def greatest_motions(loading: Loading) -> dict[str, Found]:
    """Return the most probable maximum of heave, roll and pitch, each with its worst heading and sea."""

    def searched() -> dict[str, Found]:
        search = loading.waves.maxima(loading.mirrors, _ALONE)
        return {name: search.greatest(name) for name in _ALONE}

    return loading.once("greatest motions", searched)


def _least_period(loading: Loading, limit: Limit) -> tuple[float | None, str]:
    """Return the least period and the input that sets it. No limit holds on a typed loading, nor on the pontoons."""
    if loading.is_typed or loading.condition.draft < loading.rig.steel.m.pontoon_height:
        return None, ""
    least, eased_by = loading.bound_of(limit)
    if least is None:
        eased_by = f"heave_period_min_{loading.condition.limits_from}"
        least = loading.m.values[eased_by]
    return least, eased_by


def _findings(loading: Loading) -> Iterator[Finding]:
    for case in loading.cases(CHECK.name, lambda: ["periods"], *(q.name for q in _PERIODS)):
        for limit in _LIMITS:
            loading.outputs[limit.value] = period = loading.waves.periods[limit.value.removesuffix("_period")]
            least, eased_by = _least_period(loading, limit)
            if least:
                part = Part(loading.name, CHECK.name, case)
                yield Finding(part, limit, period, least, eased_by, unchecked=loading.waves.doubt)
    if loading.wants(*_ALONE) and loading.waves.is_stable:
        for name, found in greatest_motions(loading).items():
            loading.outputs[name] = found.value
            loading.worst_seas[name.removesuffix("_mpm").title()] = found.place


CHECK: Check = Check(
    "motions",
    "Motions",
    "Motions",
    _findings,
    inputs=grouped(
        "Limits",
        *(
            Q(
                f"{q.name}_min",
                f"{q.label}, minimum",
                "s",
                None,
                0,
                500,
                optional=True,
                help="The shortest natural period allowed with the pontoons under water. "
                "If empty, the condition's heave_period_min. 0 for none.",
            )
            for q in _PERIODS
        ),
    ),
    outputs=(*_PERIODS, *_MAXIMA),
    worst_of_all=_MAXIMA,
    needs_panels=True,
    method="Rigid-body motions in the frequency domain, with viscous damping as a share of critical.",
)
