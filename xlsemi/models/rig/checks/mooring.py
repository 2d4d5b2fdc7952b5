"""The lines in each condition's weather, from all round, whole and with each broken."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from xlsemi.core.checks import Finding, not_made
from xlsemi.core.declaring.limit import Limit
from xlsemi.core.declaring.quantity import Quantity as Q
from xlsemi.core.declaring.quantity import choice, grouped
from xlsemi.models.mooring.quantities import (
    DYNAMIC_SAFETY,
    LIMIT_INPUTS,
    LINE_DIAMETER,
    LINE_INPUTS,
    OFFSET,
    OFFSET_BROKEN,
    ROPE_CLEAR,
    STATIC_SAFETY,
    UPLIFT,
    WEATHER_INPUTS,
)
from xlsemi.models.rig.check import Check

if TYPE_CHECKING:
    from xlsemi.models.rig.state import Loading
    from xlsemi.physics.worst import Found, WorstCases

_OUTPUTS = (
    Q(
        "offset_peak",
        "Peak offset",
        "m",
        help="The farthest off station with all lines whole: mean offset, slow drift and wave motion.",
    ),
    Q(
        "safety_factor",
        "Safety factor of the lines",
        help="The least breaking load over peak tension, with all lines whole.",
    ),
    Q("tension_max", "Peak tension", "kN", decimals=0, help="The greatest in any line, with all lines whole."),
    Q("offset_broken", "Peak offset, a line broken", "m", help="The farthest off station, with the worst line broken."),
    Q(
        "safety_factor_broken",
        "Safety factor, a line broken",
        help="The least breaking load over peak tension, with the worst line broken.",
    ),
)
WITH_EACH_BROKEN = {
    "safety_factor_broken": "safety_factor",
    "offset_broken": "offset_peak",
    "tension_broken": "tension_max",
}
"""The figure of the search behind each output."""
_STEERED_BY = {
    UPLIFT: Limit("line_lifted", UPLIFT.label, "line_lifted", "<=", 1.0, unit="-", from_waves=True),
    ROPE_CLEAR: Limit("rope_sagging", ROPE_CLEAR.label, "rope_sagging", "<=", 1.0, unit="-", from_waves=True),
}
"""The same limits as shares, which a search can follow."""
_IN_WORST_SEAS = {"safety_factor": "Lines", "safety_factor_broken": "Lines, one broken", "offset_peak": "Offset"}
_FAR_OFF_STATION = 0.5  # of the water depth


def safety_limits(values: Mapping[str, Any]) -> tuple[Limit, Limit]:
    """Return the limits on the safety factor that apply: with all lines whole, and with one broken."""
    return DYNAMIC_SAFETY if values["line_dynamics"] == "yes" else STATIC_SAFETY


def must_survive_a_break(values: Mapping[str, Any]) -> bool:
    """Say whether the safety factor is limited with a line broken."""
    return bool(values["safety_factor_broken_min"] and safety_limits(values)[1].bound_in(values))


def search_of(loading: Loading, is_each_broken: bool = False) -> WorstCases:
    """Return the scan of every heading and sea: with the lines as they are, or with each broken in turn."""
    from xlsemi.models.mooring.station import LINES_STRIDE

    def scanned() -> WorstCases:
        assert loading.mooring is not None
        waves = loading.waves
        broken = range(len(loading.mooring.names)) if is_each_broken else [loading.broken_line]
        headings = waves.weather_headings(loading.mirrors_in_weather)
        return loading.station.search(headings, waves.peak_periods(LINES_STRIDE), broken)

    return loading.once(("lines", is_each_broken), scanned)


def ranked(loading: Loading, search: WorstCases, figure: str) -> list[Found]:
    """Return a figure's worst at each heading and broken line of a search, the worst of all first."""
    from xlsemi.models.mooring.held import ZERO_AT_LEAST

    def worst_first() -> list[Found]:
        if figure not in ZERO_AT_LEAST:
            return search.ranked(figure, is_least=figure == "safety_factor")
        found = search.ranked(figure, is_least=False, to_beat=0.0)
        return [each._replace(value=0.0) if each.value < 0 else each for each in found]

    return loading.once((search, figure), worst_first)


def breaks_each_line(loading: Loading) -> bool:
    """Say whether the lines are also judged with each broken in turn."""
    is_limited = must_survive_a_break(loading.m.values) or loading.m.offset_broken_max is not None
    return is_limited and loading.broken_line is None


def _searches(loading: Loading, watched: list[Any] | None) -> Iterator[tuple[WorstCases, bool]]:
    """Yield each search, and whether the check breaks a line in it."""
    from xlsemi.physics.spans import Span

    if watched is not None:
        cases = list(filter(None, watched))
        if cases:  # all headings at once take little longer than one
            loading.weather.motions(sorted({heading for heading, _ in cases}))
        for line in dict.fromkeys(line for _, line in cases):
            headings = Span.only(heading for heading, broken in cases if broken == line)
            yield loading.station.search(headings, loading.waves.peak_periods(), [line]), line is not None
        return
    yield search_of(loading), False
    if breaks_each_line(loading):
        yield search_of(loading, is_each_broken=True), True


def _findings(loading: Loading) -> Iterator[Finding]:
    watched = loading.watched(CHECK.name, *(q.name for q in _OUTPUTS))
    if watched != [] and not loading.waves.is_stable:
        yield not_made(loading.name, CHECK.name, CHECK.title, loading.waves.doubt)
        return
    for search, is_broken in _searches(loading, watched):
        if watched is None:
            _set_outputs(loading, search, is_broken)
        for limit in _limits(loading, is_broken):
            figure = WITH_EACH_BROKEN.get(limit.value, limit.value)
            yield from (_finding(loading, limit, found) for found in ranked(loading, search, figure))
    if not loading.rig.focus:
        _warn(loading)


def _limits(loading: Loading, is_broken: bool) -> list[Limit]:
    """Return the limits that are set, with all lines whole or with one broken. A search has some in another form."""
    assert loading.mooring is not None
    values = loading.m.values
    whole, broken = safety_limits(values)
    if is_broken:
        limits = [broken, OFFSET_BROKEN] if must_survive_a_break(values) else [OFFSET_BROKEN]
    else:
        limits = [whole, OFFSET, UPLIFT, ROPE_CLEAR]
    limits = [limit for limit in limits if limit.bound_in(values) is not None]
    if not loading.rig.focus:
        return limits
    has_rope = loading.mooring.makeups.is_fibre.any()
    return [_STEERED_BY.get(limit, limit) for limit in limits if limit is not ROPE_CLEAR or has_rope]


def _set_outputs(loading: Loading, search: WorstCases, is_broken: bool) -> None:
    """Set the worst of each figure that a search gives. A search for a design has only those that it needs."""
    if is_broken:
        figures = {name: WITH_EACH_BROKEN[name] for name in ("safety_factor_broken", "offset_broken")}
    else:
        figures = {name: name for name in ("safety_factor", "offset_peak", "tension_max", "anchor_uplift")}
    for name in filter(loading.wants, figures):
        worst = ranked(loading, search, figures[name])[0]
        if not math.isnan(worst.value):
            loading.outputs[name] = worst.value
            if label := _IN_WORST_SEAS.get(name):
                loading.worst_seas[label] = worst.place


def _finding(loading: Loading, limit: Limit, found: Found) -> Finding:
    assert loading.mooring is not None
    line, where = found.case, loading.waves.in_words(*found.place)
    if line is not None:
        where += f", with line {loading.mooring.names[line]} broken"
    if not math.isnan(found.value):
        doubt = loading.waves.doubt_near_the_hull
    elif limit.value.startswith("safety_factor"):
        doubt = "a segment has no breaking load"
    elif limit.must_exist:
        doubt, where = "", f"{where} and the hull adrift"
    else:
        doubt = "the lines do not hold the hull"
    finding = loading.finding(CHECK.name, limit, found.value, (found.start, line), where, doubt)
    return replace(finding, steers=limit not in _STEERED_BY)


def _warn(loading: Loading) -> None:
    assert loading.mooring is not None
    m, place = loading.m, "" if loading.is_typed else f"In {loading.name}: "
    uplift, offset = (loading.outputs.get(name, 0.0) for name in ("anchor_uplift", "offset_broken"))
    if uplift > 1 and m.anchor_uplift_max is None:
        m.warn(f"{place}The anchors must hold {uplift:,.0f} kN upward. Drag anchors cannot; see anchor_uplift_max.")
    if offset > _FAR_OFF_STATION * m.water_depth and m.offset_broken_max is None:
        m.warn(f"{place}With a line broken the hull goes {offset:,.0f} m off station; see offset_broken_max.")
    if m.lines and not m.segments:
        m.warn("The table segments is empty, so the lines are assumed: see line_diameter and line_length.")
    if m.line_dynamics == "yes":
        if any(row["material"] == "other" and row["drag"] is None for row in m.segments):
            m.warn("A segment names no material, so for line dynamics it has the density and the drag of chain.")
        if any(row["buoyancy"] or row["clump_weight"] for row in m.segments):
            m.warn("Line dynamics leaves out the drag of buoys and clump weights, and their impact on the seabed.")


def _method(values: Mapping[str, Any]) -> str:
    drift = "from the far field" if values["uses_panels"] else "by a rough estimate"
    viscous = (
        "Viscous drift is by the Exwave formula." if values["viscous_drift"] == "yes" else "Viscous drift is left out."
    )
    if values["line_dynamics"] == "yes":
        tensions = "Line dynamics is by a model after Larsen and Sandvik (1990)."
    else:
        tensions = "The tensions are quasi-static."
    return f"Elastic catenaries, with mean drift {drift} and slow drift as a resonance. {viscous} {tensions}"


# fmt: off
CHECK: Check = Check(
    "mooring",
    "Mooring",
    "Mooring",
    _findings,
    why_idle=lambda values: "" if values["lines"] or values["line_count"] else "the rig has no lines",
    applies=lambda loading: loading.condition.is_on_station,
    inputs=(
        *LINE_INPUTS,
        *grouped("Mooring",
            choice("size_lines", "Design sizes the lines", "no", "yes",
                   help="yes lets Design choose the lines' diameter, length and pretension, if the table segments is "
                        "empty. Bound the last two with extra limits such as pretension_min."),
            *LINE_DIAMETER.bounds(0.05, 0.2),
            Q("line_rate", "Line rate (assumed)", "kNOK/t", 30.0, 0.001, 1e6, decimals=1,
              help="The cost of mooring line, by its mass in air. It counts only when Design sizes the lines: as a "
                   "cost, or for the goal weight as the hull steel that costs as much, by pontoon_rate."),
        ),
        *WEATHER_INPUTS,
        *LIMIT_INPUTS,
    ),
    outputs=_OUTPUTS,
    needs_panels=True,
    method=_method,
)
