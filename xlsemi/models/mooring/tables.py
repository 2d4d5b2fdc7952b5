"""The tables of the model `mooring`."""

import math
from collections.abc import Iterable, Sequence

import numpy as np

from xlsemi.core.result import Row
from xlsemi.models.mooring.held import Held
from xlsemi.models.mooring.inclination import tilt_on_lines
from xlsemi.models.mooring.quantities import CURVE_POINTS, PROFILE_POINTS, TABLES
from xlsemi.models.mooring.station import Station
from xlsemi.models.mooring.weather import Weather
from xlsemi.physics.arrays import Array
from xlsemi.physics.mooring.catenary import profile
from xlsemi.physics.worst import WorstCases


def _number(value: float) -> float | None:
    return None if math.isnan(value) else float(value)


def tension_rows(
    station: Station, weathers: Iterable[tuple[Sequence[float], Sequence[float]]], gone: int | None, tautest: Held
) -> list[Row]:
    """List each line's worst figures in some `weathers`, each of headings and seas. The mean is the tautest case's."""
    mooring = station.mooring
    helds = [station.held(headings, periods, gone) for headings, periods in weathers]
    kept = [line for line in range(len(mooring.names)) if line != gone]
    x, y = (mooring.spread.anchors - mooring.spread.fairleads)[kept, :2].T
    columns = {
        "heading": np.degrees(np.arctan2(y, x)) % 360,
        "span": np.hypot(x, y),
        "pretension": np.hypot(*mooring.at_rest)[kept],
        "tension": np.hypot(*tautest.spread.pulls(tautest.mean)),
        "tension_max": np.max([held.tensions.max(axis=(0, 1, -1)) for held in helds], axis=0),
        "safety_factor": np.min([held.safety_factors.min(axis=(0, 1)) for held in helds], axis=0),
        "anchor_uplift": np.max([held.uplifts.max(axis=(0, 1)) for held in helds], axis=0),
        "grounded": np.min([held.grounded.sum(axis=-1).min(axis=(0, 1, 2)) for held in helds], axis=0),
    }
    return [
        {"name": mooring.names[line]} | {key: _number(values[row]) for key, values in columns.items()}
        for row, line in enumerate(kept)
    ]


def case_rows(station: Station, search: WorstCases) -> list[Row]:
    """List each heading and broken line, in the sea with the greatest tension. The worst has its refined heading."""
    rows, order = [], search.spans[0].samples.index
    ranked = search.ranked("tension_max", is_least=False)
    for found in sorted(ranked, key=lambda each: (each.case or 0, order(each.start))):
        held = station.held_in(found.place, found.case)
        figures, (x, y, yaw) = held.figures(), np.where(held.is_held, held.mean, np.nan)
        known = {name: values.max(initial=-np.inf) for name, values in figures.items()}
        known |= {"offset_x": x, "offset_y": y, "offset_yaw": math.degrees(yaw)}
        known["safety_factor"] = figures["safety_factor"].min()
        broken = None if found.case is None else station.mooring.names[found.case]
        where = {"heading": found.place[0], "broken": broken}
        rows.append(where | {column.name: _number(known[column.name]) for column in TABLES["cases"][2:]})
    return rows


def load_rows(station: Station, headings: Sequence[float], gone: int | None) -> list[Row]:
    """List the steady forces and the inclination at each heading, in the given sea."""
    weather, periods = station.weather, (station.weather.seas.given.tp,)
    loads = weather.loads(headings, periods)
    tilts = tilt_on_lines(weather, loads, station.mooring.spread, station.held(headings, periods, gone))
    columns = loads.forces | {"steady_inclination": np.degrees(np.abs(tilts))}
    return [
        dict.fromkeys((column.name for column in TABLES["loads"]), 0.0)
        | {"heading": heading}
        | {name: float(values[place, 0]) for name, values in columns.items()}
        for place, heading in enumerate(headings)
    ]


def restoring_rows(held: Held) -> list[Row]:
    """List the restoring force along the offset of one case, with no yaw."""
    spread, (x, y, _), rows = held.spread, held.mean, []
    along = np.array([x, y, 0]) / math.hypot(x, y) if math.hypot(x, y) > 1e-3 else np.array([1.0, 0, 0])
    farthest = max(1.2 * float(held.peak_offset), -0.05 * spread.anchors[:, 2].min())
    for offset in np.linspace(0, farthest, CURVE_POINTS).tolist():
        force, tension = -spread.load(offset * along)[:3] @ along, np.hypot(*spread.pulls(offset * along)).max()
        rows.append({"offset": offset, "force": float(force), "tension_max": float(tension)})
    return rows


def profile_rows(held: Held, at_rest: Array) -> list[Row]:
    """List the shape of the line with the greatest tension in one case, at rest and at its peak."""
    line = int(held.tensions.max(axis=-1).argmax())
    loaded = max(held.pulls[:, :, line].tolist(), key=lambda pull: math.hypot(*pull))
    slack = held.spread.pulls(at_rest)[:, line]
    rest, taut = (profile(held.spread.segments[line], h, v, PROFILE_POINTS) for h, v in (slack, loaded))
    top = held.spread.fairleads[line, 2]
    table = np.column_stack([rest[:, 0], top - rest[:, 1], taut[:, 0] + rest[-1, 0] - taut[-1, 0], top - taut[:, 1]])
    return [dict(zip((q.name for q in TABLES["profile"]), row, strict=True)) for row in table.tolist()]


def drift_rows(weather: Weather, headings: Sequence[float]) -> list[Row]:
    """List the mean drift force of regular waves, if the panel method gave it."""
    if not (weather.topsides and weather.body.disturbance):
        return []
    drift = weather.drift(headings)
    forces = (drift.forces / weather.m.gravity).T.tolist()
    return [
        {"period": 2 * math.pi / omega, "heading": heading, "drift_x": force.real, "drift_y": force.imag}
        for heading, row in zip(headings, forces, strict=True)
        for omega, force in zip(drift.omega.tolist(), row, strict=True)
    ]
