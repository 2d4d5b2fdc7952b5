"""The quick model of a line's dynamics, against MoorDyn. Fixed figures are by MoorDyn 2.7.2 and a separate program."""

import math

import numpy as np
import pytest

from tests.support.moordyn_reference import LEAD_IN, STEP, Case, most_probable_peak, ramp, seeded, tensions
from xlsemi.physics.mooring.catenary import pulling
from xlsemi.physics.mooring.dynamics import oscillator_of

CHAIN = {"length": 1550, "material": "chain", "diameter": 0.09}
VOLTURNUS = {"length": 850, "wet_weight": (685 - 1025 * math.pi / 4 * 0.333**2) * 9.81e-3, "stiffness": 3.27e6}
VOLTURNUS |= {"dry_mass": 0.685, "drag": 2.0, "axial_drag": 0.4, "added_mass": 0.82, "axial_added_mass": 0.27}
SEEDS = range(12)


@pytest.mark.parametrize(
    ("case", "span", "oscillator", "quick", "by_moordyn"),
    [
        (Case((CHAIN,), 340, 3000, 14, 15, 0.6), 1488.84, (447.3, 112.3, 920.8, 1279), 6004, 6154),
        (Case((VOLTURNUS,), 186, 4500, 10, 13, 0.5), 803.68, (3847, 274.8, 1149, 911.7), 7791, 8109),
    ],
)
def test_two_worked_lines(case, span, oscillator, quick, by_moordyn):
    segments, inertia = case.makeups.static[0], case.makeups.inertia[0]
    assert case.span == pytest.approx(span, abs=0.05)
    assert oscillator_of(segments, inertia, *pulling(segments, case.rise, span)[:2]) == pytest.approx(
        oscillator, rel=0.01
    )
    peak = case.quick_model(10_800)()
    assert peak == pytest.approx(quick, rel=0.01) and peak == pytest.approx(by_moordyn, rel=0.1)


@pytest.mark.parametrize(
    ("segment", "rise", "span", "x", "z", "period", "static", "dynamic"),
    [(VOLTURNUS, 186, 799.6, 5, 0, 12, 4643, 6253), (CHAIN, 340, 1487, 6, 3, 15, 3303, 4645)],
)
def test_our_driver_of_moordyn_gives_the_known_peaks_in_regular_motion(
    tmp_path, segment, rise, span, x, z, period, static, dynamic
):
    segments = Case((segment,), rise, 0, 0, 0, 0).makeups.static[0]
    times = np.arange(0, LEAD_IN + 5 * period, STEP)
    xs, zs = (size * wave(2 * math.pi * times / period) * ramp(times) for size, wave in ((x, np.sin), (z, np.cos)))
    last = slice(-round(period / STEP), None)
    statics = [math.hypot(*pulling(segments, rise + b, span + a)[:2]) for a, b in zip(xs[last], zs[last], strict=True)]
    assert max(statics) == pytest.approx(static, rel=0.01)
    case = Case((segment,), rise, math.hypot(*pulling(segments, rise, span)[:2]), 0, 0, 0)
    assert tensions(case, xs, zs, tmp_path)[last].max() == pytest.approx(dynamic, rel=0.02)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize(
    ("duration", "storms"),
    [pytest.param(300, 16, marks=pytest.mark.headline), pytest.param(10_800, 6, marks=pytest.mark.slow)],
)
def test_the_peak_of_a_seeded_line_is_within_a_tenth_of_moordyns(tmp_path, seed, duration, storms):
    case = seeded(seed)
    assert case.quick_model(duration)() == pytest.approx(most_probable_peak(case, duration, storms, tmp_path), rel=0.1)
