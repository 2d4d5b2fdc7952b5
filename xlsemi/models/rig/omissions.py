"""The warnings that say what a verdict leaves out where one of its methods is off."""

from collections.abc import Collection, Iterator, Mapping
from typing import Any

from xlsemi.models.sites import has_many_seas

Values = Mapping[str, Any]

_IN_THE_STORM = {"air_gap", "mooring", "riser", "strength"}


def omissions(values: Values, checks_made: Collection[str]) -> Iterator[str]:
    """Yield the warnings that bear on some checks."""
    if not _IN_THE_STORM.isdisjoint(checks_made) and not has_many_seas(values):
        yield (
            "The seas are scanned from one storm, and the site's contour of storms may hold a worse one. "
            "Give storm_seas or a contour."
        )
    if "air_gap" in checks_made or "mooring" in checks_made:
        yield from of_the_weather(values)
    if "mooring" in checks_made:
        yield from of_the_lines(values)


def of_the_weather(values: Values) -> Iterator[str]:
    """Yield the warnings on the steady and the slow loads."""
    if values["viscous_drift"] == "no":
        yield "Viscous drift on the columns is left out, so the drift force may be far too low; see viscous_drift."
    if values["wind_angle"] or values["current_angle"]:
        yield "Wind or current is at an angle to the waves. All from one heading is often worse, and was not tried."


def of_the_lines(values: Values) -> Iterator[str]:
    """Yield the warning on the tensions, if they are quasi-static."""
    if values["line_dynamics"] == "no":
        yield "Line dynamics is left out, which in chain can add a quarter to the peak tension; see line_dynamics."
