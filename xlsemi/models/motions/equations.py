"""The model `motions`: the rig's check of motions on one loading, with RAOs, more statistics and operability."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cache, partial
from itertools import product

import numpy as np

from xlsemi.core.result import Row
from xlsemi.core.scope import Scope
from xlsemi.models.motions.quantities import MOST_STATISTICS, TABLES
from xlsemi.models.motions.responses import ALL_SIX, TO_UNITS, VERTICAL, responses
from xlsemi.models.motions.seakeeping import body_in_waves, panel_mesh, strip_errors
from xlsemi.models.rig.checks import motions, sizing
from xlsemi.models.rig.showing import loading_in_waves, make_check
from xlsemi.models.rig.state import Loading
from xlsemi.models.rig.waves import Waves
from xlsemi.physics.arrays import Array
from xlsemi.physics.waves.coefficients import HEAVE, MOTIONS, PITCH, ROLL, SURGE, SWAY, YAW, Turned, shift_to
from xlsemi.physics.waves.response import Body
from xlsemi.physics.waves.seas import Sea, Statistics
from xlsemi.physics.waves.sections import across_centre_plane
from xlsemi.physics.worst import Figures, Found, Remembered, WorstCases

_MOTIONS = MOTIONS[VERTICAL]
_IN_ROWS = (*_MOTIONS, "surge", "sway", "yaw")
_UNSOLVED = "the panel method ends there, at the mesh's resolution or before the first irregular frequency."
_NEGLIGIBLE = np.repeat([0.025, 0.1], 3)  # m/m and deg/m
_NO_MIRRORS = (False, False)
_TURNS = np.radians(np.arange(0, 180, 22.5))
_LEVEL_DIRECTIONS = np.column_stack([np.cos(_TURNS), np.sin(_TURNS)])


def equations(m: Scope) -> None:
    """Set the outputs and offer the tables."""
    loading = loading_in_waves(m, motions.CHECK)
    make_check(m, motions.CHECK, loading)
    waves, state = loading.waves, loading.moored
    is_panel = waves.m.method == "panel"
    body = replace(waves.body, method=Turned(waves.body.method, np.radians(m.headings)))
    m.offer("rao", lambda: _rao_rows(m, body))
    m.offer("rao_strip", lambda: _rao_rows(m, body_in_waves(waves.m, state, "strip", m.headings)) if is_panel else [])
    m.offer("section_loads", lambda: _section_rows(m, waves) if is_panel else [])
    _set_periods(m, loading, body)

    squared = waves.squared(lambda raos: raos)
    figures = partial(_statistics, waves, squared)
    search = WorstCases(figures, [waves.headings(loading.mirrors), waves.peak_periods()])
    checked = motions.greatest_motions(loading)
    worst = {name: checked.get(name) or search.greatest(name) for name in search.scans[None]}
    m.values.update({name: found.value for name, found in worst.items()})
    m.offer("statistics", lambda: _statistics_rows(m, waves, figures, worst))
    points = [_point_row(waves, point, number) for number, point in enumerate(m.motion_points, 1)]
    m.values.update({q.name: max((x[q.name] for x in points), default=None) for q in TABLES["point_motions"][1:]})
    m.offer("point_motions", lambda: points)
    m.operability = _operability(m, waves)

    if loading.is_typed:
        _warn_of_missing_headings(m)
    else:
        m.warn("The storm figures are the worst of all headings and peak periods. The listed headings are only drawn.")
        # The heave period is shown here, though its limit is among those of sizing.
        m.context.findings += [finding for finding in sizing.CHECK.findings(loading) if finding.limit.from_waves]
        if waves.doubt and waves.doubt not in m.context.doubts:
            m.context.doubts.append(waves.doubt)
    errors = None if is_panel else strip_errors(waves.m, state, waves.body)
    m.heave_period_error, m.heave_mpm_error = (errors and errors[name] for name in ("heave_period", "heave_mpm"))
    m.panels = panel_mesh(waves.m, state).count if is_panel else None
    for text in waves.cautions():
        m.warn(text)


def _set_periods(m: Scope, loading: Loading, drawn: Body) -> None:
    """Set the natural periods, the added mass, and the cancellation period at the first of the `drawn` headings."""
    body = loading.waves.body
    for motion, period in loading.waves.periods.items():
        m.values[f"{motion}_period"] = period
        if period is None:
            m.warn(f"The {motion} period is under {2 * math.pi / body.solved_to:.2f} s, and has no value: {_UNSOLVED}")
    for place in (SURGE, SWAY, YAW):
        period = 2 * math.pi / float(body.moored_frequencies[place]) if loading.mooring else None
        m.values[f"{MOTIONS[place]}_period"] = period
    added_mass = float(m.water_density * body.method.at(body.natural_frequencies[:1]).added_mass[0, HEAVE, HEAVE])
    m.added_mass = added_mass if m.heave_period else None
    cancellation = drawn.cancellation_frequency()
    m.cancellation_period = 2 * math.pi / cancellation if cancellation and cancellation <= body.solved_to else None


def _warn_of_missing_headings(m: Scope) -> None:
    for motion, trigonometry, sea in (("roll", math.sin, "beam"), ("pitch", math.cos, "head")):
        if all(abs(trigonometry(math.radians(heading))) < 0.99 for heading in m.headings):
            m.warn(f"No {sea} sea was tried, so the {motion} may be far from its worst. See headings.")


def _point_row(waves: Waves, point: Row, number: int) -> Row:
    """Return the most probable maxima at a point on the rig. Level ones are along the worst of eight directions."""
    body, rate = waves.body, waves.omega**2
    to_origin = body.to_origin / TO_UNITS
    to_point = shift_to((-point["x"], -point["y"], body.upright.draft - point["z"]))[:3] @ to_origin
    level, upward = _LEVEL_DIRECTIONS @ to_point[:2], to_point[2:]
    gravity = waves.m.gravity * _LEVEL_DIRECTIONS @ np.array([-to_origin[PITCH], to_origin[ROLL]])
    kinds: dict[str, Callable[[Array], Array]] = {
        "vertical_motion": lambda raos: upward @ raos,
        "horizontal_motion": lambda raos: level @ raos,
        "vertical_acceleration": lambda raos: rate * (upward @ raos),
        "horizontal_acceleration": lambda raos: gravity @ raos - rate * (level @ raos),
    }
    maxima = {name: _greatest_maximum(waves, waves.squared(response)) for name, response in kinds.items()}
    return {"name": point["name"] or f"point {number}", **maxima}


def _greatest_maximum(waves: Waves, squared: Remembered) -> float:
    """Return the greatest most probable maximum of some responses. No heading is left out as a mirror image."""

    def maxima(_: None, headings: Sequence[float], periods: Sequence[float]) -> dict[str, Array]:
        statistics = waves.seas.statistics(squared(headings), waves.omega, periods)
        return {"maximum": statistics.most_probable(waves.m.duration).swapaxes(1, 2)}

    return WorstCases(maxima, [waves.headings(_NO_MIRRORS), waves.peak_periods()]).greatest("maximum").value


def _rao_rows(m: Scope, body: Body) -> list[Row]:
    """List the RAOs at the listed periods, for a body whose headings are the listed ones."""
    by_period = responses(body, 2 * math.pi / np.array(m.periods), ALL_SIX).transpose(0, 2, 1)
    sizes = np.abs(by_period)
    lags = np.where(sizes > 1e-9, np.angle(by_period, deg=True), 0)
    keys = (*MOTIONS, *(f"{motion}_phase" for motion in MOTIONS))
    rows = [
        dict.fromkeys(q.name for q in TABLES["rao"])
        | {"period": period, "heading": heading, **dict(zip(keys, figures, strict=True))}
        for heading, table in zip(m.headings, np.concatenate([sizes, lags], axis=2).tolist(), strict=True)
        for period, figures in zip(m.periods, table, strict=True)
    ]
    if min(m.periods) < (shortest := 2 * math.pi / body.solved_to):
        last = np.abs(responses(body, body.solved_to * np.array([0.9, 0.95, 1.0]), ALL_SIX)).max(axis=(0, 2))
        unknown = [motion for motion, size in zip(MOTIONS, last / _NEGLIGIBLE, strict=True) if size > 1]
        for row in (each for each in rows if (each["period"] or 0) < shortest):
            row |= {key: None for motion in unknown for key in (motion, f"{motion}_phase")}
        faded = (
            "" if set(_MOTIONS) <= set(unknown) else " A motion that has died out by then is shown as fading to zero."
        )
        m.warn(f"RAOs under {shortest:.2f} s are not solved, and have no value: {_UNSOLVED}{faded}")
    return rows


def _section_rows(m: Scope, waves: Waves) -> list[Row]:
    """List the loads between the two sides, in a wave of unit amplitude. A hull has none unless it is symmetric."""
    if not all(panel_mesh(waves.m, waves.state).mirrors):
        return []
    body, omega = waves.body, 2 * math.pi / np.array(m.periods)
    loads = across_centre_plane(body, omega, np.radians(m.headings))
    rows = []
    for (column, heading), (row, period) in product(enumerate(m.headings), enumerate(m.periods)):
        sizes = {name: float(m.water_density * abs(load[row, column])) for name, load in loads.items()}
        is_solved = omega[row] <= body.solved_to
        rows.append({"period": period, "heading": heading} | (sizes if is_solved else dict.fromkeys(sizes)))
    return rows


def _statistics(
    waves: Waves, squared: Remembered, _: None, headings: Sequence[float], periods: Sequence[float]
) -> dict[str, Array]:
    """Return each output in the storm, by heading and sea."""
    m, statistics = waves.m, waves.seas.statistics(squared(headings), waves.omega, periods)
    kinds = {
        "mpm": statistics.most_probable(m.duration),
        "significant": statistics.significant,
        "fractile": statistics.fractile(m.duration, m.fractile),
    }
    return {
        f"{motion}_{kind}": values[:, MOTIONS.index(motion)]
        for motion in _IN_ROWS
        for kind, values in kinds.items()
        if motion in _MOTIONS or kind == "mpm"
    }


def _statistics_rows(m: Scope, waves: Waves, figures: Figures, worst: Mapping[str, Found]) -> list[Row]:
    """List the given sea, each heading and sea that governs a figure, and as many seas of the scan as fit."""
    storms, places = waves.seas, {found.place for found in worst.values()}
    headings = [*m.headings, *sorted({heading for heading, _ in places} - set(m.headings))]
    governing = {(tp, headings.index(heading)) for heading, tp in places}
    drawn = range(len(m.headings))
    room = (MOST_STATISTICS - len(governing)) // len(drawn) - 1
    scanned = storms.span.samples[:: math.ceil(len(storms.span.samples) / room)]
    listed = [*product([storms.given.tp], drawn), *sorted({*product(scanned, drawn), *governing})]
    in_sea = cache(lambda tp: figures(None, headings, [tp]))
    # A figure that governs is the output itself, to its last digit.
    return [
        {"heading": headings[place], "hs": storms.at(tp).hs, "tp": tp}
        | {name: float(values[place, 0]) for name, values in in_sea(tp).items()}
        | {name: found.value for name, found in worst.items() if found.place == (headings[place], tp)}
        for tp, place in dict.fromkeys(listed)
    ]


def _operability(m: Scope, waves: Waves) -> float | None:
    """Return the share of the scatter table within the limits, as if all the waves came from the worst heading."""
    if not m.scatter:
        return None
    waves = waves.at_all_frequencies()  # the table may have longer seas than the storm
    squared = waves.squared(lambda raos: raos[:, VERTICAL])(waves.headings(_NO_MIRRORS).samples)
    omega, gamma = waves.omega, waves.seas.given.gamma
    total = sum(cell["share"] for cell in m.scatter)
    m.demand("scatter", total > 0, "a table with some share above zero")
    limits = np.array([m.heave_limit, m.pitch_limit, m.pitch_limit])
    periods = [(cell["tp"], cell.get("by", "tp")) for cell in m.scatter]
    kinds: dict[str, Callable[[float, float, float], Sea]] = {
        "tp": Sea,
        "tz": Sea.by_zero_crossing,
        "te": Sea.by_energy,
    }
    highest = {
        (period, by): 1
        / (Statistics.of(squared, omega, kinds[by](1.0, period, gamma)).significant / limits + 1e-12).max(axis=1)
        for period, by in set(periods)
    }
    heights, shares = (np.array([cell[key] for cell in m.scatter]) for key in ("hs", "share"))
    return float((shares @ (heights[:, None] <= np.array([highest[each] for each in periods]))).min() / total)
