"""Heave and air gap of a hull from Park's model, from one panel run."""

import math
from typing import Any

import numpy as np

from xlsemi.core.scope import Scope
from xlsemi.models.airgap import MODEL as AIR_GAP
from xlsemi.models.airgap.rules import required_air_gaps, squared_relative_motion
from xlsemi.models.hull.afloat import afloat
from xlsemi.models.motions.seakeeping import body_in_waves
from xlsemi.models.motions.storm import seas
from xlsemi.physics.arrays import Array
from xlsemi.physics.waves.coefficients import HEAVE
from xlsemi.physics.waves.seas import Statistics

_HEADINGS = (0.0, 45.0)
_HIS_STORM = {"spectrum": "pierson_moskowitz", "air_gap_rule": "park"}


def air_gap_points(spacing: float, width: float, clearance: float) -> Array:
    """53, as Park has: a grid of 7 × 7 without the columns, and one off each outer face. They move with the hull."""
    centre = spacing / 2
    inner, outer = centre - width / 2 - clearance, centre + width / 2 + clearance
    lines = (-centre, -inner, -inner / 2, 0, inner / 2, inner, centre)
    grid = [(x, y) for x in lines for y in lines if min(abs(x), abs(y)) < centre]
    faces = [(i * x, j * y) for x, y in ((outer, centre), (centre, outer)) for i in (-1, 1) for j in (-1, 1)]
    return np.array(grid + faces)


def in_storm(m: Scope, hull: dict[str, Any]) -> dict[str, float]:
    shared = {name: m.values[name] for name in ("hs", "tz", "heave_damping", "water_depth", "mesh")}
    check = Scope(AIR_GAP.defaults | hull | shared | _HIS_STORM, m.context)
    points, storms = air_gap_points(m.column_spacing, m.column_width, m.point_clearance), seas(check)
    body = body_in_waves(check, afloat(check), "panel", _HEADINGS, points)
    omega = body.frequencies()
    heave = Statistics.of(np.abs(body.motions(omega)[:, 0, HEAVE]) ** 2, omega, storms.given)
    surface, deck = body.surface_and_deck(omega, np.radians(_HEADINGS), points)
    relative = storms.statistics(squared_relative_motion(check, surface, deck), omega, [storms.given.tp])
    return {
        "heave_period": 2 * math.pi / float(body.natural_frequencies[0]),
        "heave_mpm": float(heave.most_probable(check.duration)),
        "air_gap_required": float(required_air_gaps(check, relative).max()),
    }
