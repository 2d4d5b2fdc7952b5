"""The model `mooring`: the rig's check of the lines on one loading, with each line, each case and the loads."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from xlsemi.core.errors import InputError
from xlsemi.core.result import Row
from xlsemi.core.scope import Scope
from xlsemi.models.mooring import tables
from xlsemi.models.mooring.held import Held
from xlsemi.models.mooring.inclination import static_pitch, tilt_on_lines
from xlsemi.models.mooring.quantities import DYNAMIC_SAFETY, STATIC_SAFETY
from xlsemi.models.mooring.station import Station
from xlsemi.models.motions.seakeeping import caution
from xlsemi.models.rig.checks import mooring as lines
from xlsemi.models.rig.omissions import of_the_lines, of_the_weather
from xlsemi.models.rig.showing import loading_in_waves, loading_of, make_check
from xlsemi.models.rig.state import Loading
from xlsemi.models.stability.cautions import wind_cautions
from xlsemi.models.stability.exposure import check_turbine
from xlsemi.physics.arrays import Array
from xlsemi.physics.mooring.spread import IN_PLAN
from xlsemi.physics.spans import Span
from xlsemi.physics.statics.drawing import Drawing, draw_moored
from xlsemi.physics.waves.coefficients import MOTIONS
from xlsemi.physics.worst import Found, WorstCases

_FIGURES = ("offset", "offset_peak", "tension_max", "anchor_uplift", "polyester_grounded", "safety_factor")
_NO_MIRRORS = (False, False)


def equations(m: Scope) -> None:
    """Set the outputs and offer the tables."""
    if not m.context.view:
        m.demand("line_count", bool(m.lines or m.line_count), "above zero, or else the table lines must be given")
        check_turbine(m)
    loading = loading_in_waves(m, lines.CHECK)
    station, gone, main = loading.station, loading.broken_line, lines.search_of(loading)
    worst = {name: lines.ranked(loading, main, name)[0] for name in _FIGURES}
    is_held = not math.isnan(worst["offset"].value)
    if not is_held:
        broken = "" if gone is None else f" with line {station.mooring.names[gone]} broken"
        adrift = f"The hull drifts away{broken}: the lines go slack, and nothing holds it in one place."
        if loading.is_typed:
            raise InputError(adrift)
        m.warn(adrift)
    whole, broken_limit = lines.safety_limits(m.values)
    if gone is not None:
        m.values[whole.name] = m.values[broken_limit.name] if lines.must_survive_a_break(m.values) else 0.0
    governing = make_check(m, lines.CHECK, loading)

    m.values.update({name: _figure(found) for name, found in worst.items()})
    m.values.update(
        dict.fromkeys((*lines.WITH_EACH_BROKEN, "offset_x", "offset_y", "offset_yaw", "steady_inclination"))
    )
    searches = [main]
    if lines.breaks_each_line(loading):
        searches.append(lines.search_of(loading, is_each_broken=True))
        for name, figure in lines.WITH_EACH_BROKEN.items():
            m.values[name] = _figure(lines.ranked(loading, searches[-1], figure)[0])
    elif gone is not None and m.offset_broken_max is not None:
        m.offset_broken = m.offset_peak
    # Of two mirror images, the verdict's may differ in the last digit from the one that is ranked first.
    for finding in governing.values():
        if finding.limit.value not in ("offset_peak", "safety_factor") and m.values[finding.limit.value] is not None:
            m.values[finding.limit.value] = finding.value
    if is_held:
        m.offset_x, m.offset_y, yaw = station.held_in(worst["offset"].place, gone).mean.tolist()
        m.offset_yaw = math.degrees(yaw)
        m.steady_inclination = _greatest_inclination(station, main.spans[0], main.spans[1], gone)
    _at_rest(m, station, gone)
    if not loading.is_typed:
        m.values.update({f"{motion}_period": period for motion, period in loading.waves.periods.items()})
    _offer_tables(m, loading, searches, worst if is_held else {})
    _warn(m, loading)
    _drop_idle_limits(m)


def _drop_idle_limits(m: Scope) -> None:
    """Empty the bounds of the safety factors that do not apply, so that the result does not list them."""
    whole, broken = lines.safety_limits(m.values)
    applying = (whole, broken) if lines.must_survive_a_break(m.values) else (whole,)
    m.values.update({limit.name: None for limit in (*STATIC_SAFETY, *DYNAMIC_SAFETY) if limit not in applying})


def _offer_tables(m: Scope, loading: Loading, searches: list[WorstCases], worst: Mapping[str, Found]) -> None:
    """Offer the tables. With no `worst` cases, as for a hull that drifts away, those of the lines are empty."""
    station, gone = loading.station, loading.broken_line
    # The check may leave out mirror images, but each line has its own worst heading.
    headings, periods = loading.waves.weather_headings(_NO_MIRRORS).samples, searches[0].spans[1].samples
    weathers = [(headings, periods)]
    weathers += [(_images(found.place[0], loading.mirrors_in_weather), found.place[1:]) for found in worst.values()]

    def in_the_tautest_case(rows: Callable[[Held], list[Row]]) -> Callable[[], list[Row]]:
        return lambda: rows(station.held_in(worst["tension_max"].place, gone)) if worst else []

    m.offer("tensions", in_the_tautest_case(partial(tables.tension_rows, station, weathers, gone)))
    m.offer("cases", lambda: [row for search in searches for row in tables.case_rows(station, search)])
    m.offer("loads", lambda: tables.load_rows(station, headings, gone))
    m.offer("restoring", in_the_tautest_case(tables.restoring_rows))
    m.offer("profile", in_the_tautest_case(partial(tables.profile_rows, at_rest=station.mooring.spread.rest)))
    m.offer("drift", lambda: tables.drift_rows(station.weather, headings))


def _images(heading: float, mirrors: Sequence[bool]) -> tuple[float, ...]:
    """Return a heading with its mirror images."""
    in_x, in_y = mirrors
    images = [heading]
    if in_x:
        images.append(180 - heading)
    if in_y:
        images += [-each for each in images]
    return tuple(images)


def _warn(m: Scope, loading: Loading) -> None:
    if m.safety_factor is None:
        m.warn("A segment has no breaking load, so there is no safety factor.")
    if any(loading.mirrors_in_weather):
        m.warn("The table cases leaves out the headings that mirror others. Each line's own figures are for all round.")
    if loading.weather.topsides is None:
        return
    waves = loading.waves
    caution(waves.m, loading.moored, waves.body, waves.seas.given, waves.omega)
    if waves.m.method == "strip":
        m.warn("This is no design value: by the strip method the wave drift is only a guess.")
    for text in (*waves.m.context.warnings, *wind_cautions(m), *of_the_weather(m.values), *of_the_lines(m.values)):
        m.warn(text)


def _figure(found: Found) -> float | None:
    return None if math.isnan(found.value) else found.value


def _greatest_inclination(station: Station, headings: Span, periods: Span, gone: int | None) -> float:
    """Return the greatest steady inclination, in degrees."""

    def figures(_: Any, headings: Sequence[float], periods: Sequence[float]) -> dict[str, Array]:
        loads, held = station.weather.loads(headings, periods), station.held(headings, periods, gone)
        return {"tilt": np.degrees(np.abs(tilt_on_lines(station.weather, loads, station.mooring.spread, held)))}

    return WorstCases(figures, [headings, periods]).greatest("tilt").value


def _at_rest(m: Scope, station: Station, gone: int | None) -> None:
    """Set the outputs with no weather: those at rest, and the natural periods under the typed force."""
    mooring, weather, whole = station.mooring, station.weather, station.mooring.spread
    m.pretension, m.vertical_pull = mooring.pretension, float(mooring.at_rest[1].sum() / m.gravity)
    m.surge_stiffness = float(whole.stiffness_in_plan()[0, 0])
    m.static_pitch = math.degrees(static_pitch(weather.m, weather.state)) if weather.m.thrust else None
    spread = whole if gone is None else whole.without(gone)
    position = np.nan_to_num(spread.position_under(np.broadcast_to(weather.typed, 6)[IN_PLAN]))
    body = replace(weather.body, mooring=spread.stiffness_besides_weight(position) / m.water_density)
    for motion, omega in zip(MOTIONS, body.moored_frequencies.tolist(), strict=True):
        m.values[f"{motion}_period"] = 2 * math.pi / omega if 1e-4 < omega <= body.solved_to else None
    if (away := math.hypot(*whole.rest[:2])) > 0.5:
        m.warn(f"The lines are unequal, so the hull rests {away:.1f} m from the origin. Offsets are from the origin.")


def drawing(m: Scope) -> Drawing:
    """Draw the spread, and the hull with its fairleads."""
    loading = loading_of(m, lines.CHECK)
    assert loading.mooring is not None
    spread = loading.mooring.spread
    return draw_moored(loading.afloat.hull, spread.fairleads, spread.anchors)
