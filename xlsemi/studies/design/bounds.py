"""The bounds that a design lies on. There the user's bound has set the hull, and no check has."""

from collections.abc import Collection, Mapping, Sequence

from xlsemi.core.brief import Brief
from xlsemi.core.declaring.model import ENDS
from xlsemi.core.result import Row

_ON_THE_BOUND = 2e-4  # as a share of it
_SHORT_OF_IT, _STEPS_SHORT = 0.02, 3  # how far from a bound that holds the optimum a design may end


def bounds_that_bind(
    brief: Brief, design: Mapping[str, float], prices: Sequence[Row] = (), holding: Collection[str] = ()
) -> list[Row]:
    """Return a row for each bound that a design lies on, but for a variable that equal bounds hold.

    `holding` names the bounds that hold the unrounded optimum. They count too if the design is a little short of them.
    `saving` is what the objective gains for a unit that the bound gives way. It is None without its price.
    """
    assert brief.model.checking is not None
    priced, steps, rows = {row["name"]: row for row in prices}, brief.model.checking.steps(brief.values), []
    for variable, (low, high) in brief.bounds().items():
        for end, bound in zip(ENDS, (low, high), strict=True):
            name, reach = f"{variable}_{end}", _ON_THE_BOUND * bound
            if name in holding:
                reach = max(_SHORT_OF_IT * bound, _STEPS_SHORT * steps.get(variable, 0.0))
            if low < high and abs(design[variable] - bound) <= reach:
                saving = _saving(priced[name], end) if name in priced else None
                label, unit = brief.quantity(name).label, brief.quantity(variable).unit
                rows.append({"name": name, "label": label, "value": bound, "unit": unit, "saving": saving})
    return rows


def _saving(price: Row, end: str) -> float | None:
    """Return what a unit outward gains, from the slopes of the objective by a bound."""
    slope = price["per_unit_up"] if end == "max" else price["per_unit_down"]
    if slope is None:
        return None
    return max(-slope if end == "max" else slope, 0.0) + 0.0


def bounds_in_words(rows: Sequence[Row], unit: str) -> str:
    """Return a sentence that names each bound that binds, with its saving in a unit."""
    if not rows:
        return "No bound binds."
    return f"Bounds that bind: {'; '.join(_in_words(row, unit) for row in rows)}."


def _in_words(row: Row, unit: str) -> str:
    """Return one bound with its value, and with its saving if that is known."""
    text = f"{row['name']}, {row['value']:g} {row['unit']}"
    if row["saving"] is None:
        return text
    step, saving = "a metre" if row["unit"] == "m" else f"a {row['unit']}", row["saving"]
    if row["value"] < 1:  # a line's diameter is a tenth of a metre in all
        step, saving = "a millimetre", saving / 1000
    way = "raising" if row["name"].endswith("_max") else "lowering"
    decimals = 0 if saving >= 10 else 1
    return f"{text} ({way} it saves {saving:,.{decimals}f} {unit} {step} at first)"
