"""Signs that a list of weights is measured from another origin than the hull's."""

from collections.abc import Mapping, Sequence
from typing import Any

from xlsemi.core.reading.tables.given import refusal_of
from xlsemi.physics.geometry.hull import Hull

Weight = Mapping[str, Any]

# Thrusters hang under the keel: so many metres at most, and so much of the mass.
_UNDER_THE_KEEL, _HANGING_SHARE = 8.0, 0.1
_FARTHEST_CENTRE = 0.6  # of the way from the middle to the hull's end


def check_heights(table: str, rows: Sequence[Weight], keel: float, advice: str) -> None:
    """Refuse weights that lie under the keel, which is at that z."""
    under = [row for row in rows if row["z"] < keel]
    if under:
        lowest, share = min(under, key=lambda row: row["z"]), _mass_of(under) / _mass_of(rows)
        if lowest["z"] < keel - _UNDER_THE_KEEL or share > _HANGING_SHARE:
            raise refusal_of(table, lowest, f"has its centre {keel - lowest['z']:.4g} m under the keel. {advice}")


def check_plan(
    table: str, rows: Sequence[Weight], hull: Hull, middle: tuple[float, float], origin: Sequence[float]
) -> None:
    """Refuse weights whose centre lies so near the hull's end that no ballast could level it.

    Their x and y are from `origin`. That and the hull's `middle` are in the hull's own axes.
    """
    left, front, right, back = hull.plan_bounds
    for axis, ends, centre, zero in zip("xy", ((left, right), (front, back)), middle, origin, strict=True):
        place = zero + sum(row["mass"] * row[axis] for row in rows) / _mass_of(rows)
        end = ends[place > centre]
        reach = (place - centre) / (end - centre)
        if reach > _FARTHEST_CENTRE:
            farthest = max(rows, key=lambda row: row["mass"] * (zero + row[axis] - centre) * (end - centre))
            fault = (
                f"puts the centre of them all at {axis} = {place - zero:.1f} m, {'past' if reach > 1 else 'near'} the "
                f"hull's end at {end - zero:.1f} m. {axis} is from the hull's middle, not from its stern or its side"
            )
            raise refusal_of(table, farthest, fault)


def _mass_of(rows: Sequence[Weight]) -> float:
    return float(sum(row["mass"] for row in rows)) or 1.0
