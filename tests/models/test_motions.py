import csv
import math
import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import trimesh
from scipy.integrate import quad
from scipy.optimize import brentq

import xlsemi
from tests.support import hulls
from tests.support.capytaine_reference import state_of
from xlsemi.books.cells import Grid
from xlsemi.excel.functions import FUNCTIONS
from xlsemi.models.gallala.storm import storm_heave
from xlsemi.physics.panel import boundary_elements, green
from xlsemi.physics.panel.mesh import area_vectors, mesh_of_about
from xlsemi.physics.waves.response import Body
from xlsemi.physics.waves.seas import Sea, Seas, Statistics, wavenumber

QUICK_PANEL = {"method": "panel", "mesh": "coarse", "water_depth": 5000}
SHAPES = [
    {},
    {"column_shape": "circular", "columns_per_side": 3, "pontoon_ends": "round", "pontoon_length": 95, "kg": 20},
    {"draft": 7},
    hulls.BASE_CASE | {"corner_radius": 3, "kg": 12},
    hulls.MID_CASE,
    hulls.VOLTURNUS,
]


def motions(inputs=None, **more):
    return xlsemi.evaluate(inputs, model="motions", **more)


@pytest.mark.parametrize("gamma", [1, 3.3, 7])
def test_a_spectrum_integrates_to_hs_squared_over_16(gamma):
    sea = Sea(9, 13, gamma)
    assert quad(lambda w: sea.density(np.array(w)), 0.05, 60, points=[0.48, 2], limit=200)[0] == pytest.approx(
        81 / 16, rel=1e-4
    )


def test_pierson_moskowitz_in_closed_form():
    omega, peak = np.array([0.3, 0.5, 1.0]), 2 * math.pi / 13
    closed = 5 / 16 * 81 * peak**4 / omega**5 * np.exp(-1.25 * (peak / omega) ** 4)
    assert Sea(9, 13, 1).density(omega) == pytest.approx(closed, rel=1e-4)
    assert Sea.by_zero_crossing(9, 10, 1).tp == pytest.approx(10 * (1.25 * math.pi) ** 0.25, rel=1e-4)


def test_statistics_of_the_waves_themselves():
    omega = np.geomspace(0.1, 200, 4000)
    waves = Statistics.of(np.ones_like(omega), omega, Sea.by_zero_crossing(8, 10.8, 1))
    assert waves.significant == pytest.approx(4, rel=1e-3)
    assert waves.most_probable(10_800) == pytest.approx(2 * math.sqrt(2 * math.log(1000)), rel=1e-3)
    assert waves.fractile(10_800, 0.9) == pytest.approx(2 * math.sqrt(-2 * math.log(1 - 0.9**0.001)), rel=1e-3)


def test_the_scan_of_peak_periods():
    seas = Seas(Sea(16, 18, 3), 9.81, is_scanned=True)
    periods = seas.span.samples
    assert (periods[0], periods[-1]) == pytest.approx((7, 18.28), abs=0.01)  # the last is Amundsen's, 10.2
    assert 18 in periods and max(np.diff(periods)) <= 0.5
    steepness = 1 / 25 + (15 - 14.05) / 7 * (1 / 15 - 1 / 25)
    assert (seas.at(14.05).hs, seas.at(18.28).hs) == pytest.approx((steepness * 9.81 * 14.05**2 / 2 / math.pi, 16))
    scanned = motions(scan="yes", site="Norwegian Sea")
    assert scanned["heave_mpm"] == max(row["heave_mpm"] for row in scanned.rows["statistics"])


@pytest.mark.parametrize("depth", [5, 60, 3000])
def test_the_dispersion_relation(depth):
    for omega in (0.01, 0.4, 3):
        k = brentq(lambda k, w=omega: 9.81 * k * math.tanh(k * depth) - w**2, 1e-9, 10, xtol=1e-16)
        assert wavenumber(np.array(omega), depth, 9.81) == pytest.approx(k)


@pytest.mark.parametrize("inputs", [*SHAPES, QUICK_PANEL])
def test_in_long_waves_the_hull_follows_the_water(inputs):
    (row,) = motions(inputs, periods=1000, headings=30).rows["rao"]
    assert row["heave"] == pytest.approx(1, abs=0.003)


def test_in_long_waves_it_takes_their_slope():
    (row,) = motions(hulls.AMUNDSEN, periods=1000, headings=30, water_depth=300).rows["rao"]
    slope = math.degrees(2 * math.pi / 1000 / math.sqrt(9.81 * 300))
    assert (row["pitch"], row["roll"]) == pytest.approx((slope * math.sqrt(3) / 2, slope / 2), rel=0.02)


@pytest.mark.parametrize("method", [{}, QUICK_PANEL])
def test_a_square_hulls_roll_equals_its_pitch(method):
    result = motions(hulls.AMUNDSEN | method, periods="8:30:2", headings=[0, 90])
    head, beam = result.rows["rao"][:12], result.rows["rao"][12:]
    assert [row["roll"] for row in beam] == pytest.approx([row["pitch"] for row in head], rel=1e-3)
    assert result["roll_period"] == pytest.approx(result["pitch_period"], rel=1e-4)


@pytest.mark.parametrize("inputs", [{}, {"heave_damping": 0.01, "tp": 22}, QUICK_PANEL])
def test_statistics_stay_put_on_a_finer_grid(monkeypatch, inputs):
    usual, grid = motions(inputs, headings=30).values, Body.frequencies
    monkeypatch.setattr(Body, "frequencies", lambda body: grid(body, 4))
    finer = motions(inputs, headings=30).values
    assert [x or 0 for x in finer.values()] == pytest.approx([x or 0 for x in usual.values()], rel=2e-3)


def test_the_resonance_has_its_closed_form():
    result = motions()
    displaced = xlsemi.evaluate(model="hull")
    stiffness = 1.025 * 9.81 * displaced["waterplane_area"]
    assert result["heave_period"] == pytest.approx(
        2 * math.pi * math.sqrt((displaced["displacement"] + result["added_mass"]) / stiffness)
    )
    # At resonance the response is the force over the damping, of which the radiation's share is the same in all.
    light, middle, heavy = (
        1 / motions(periods=result["heave_period"], heave_damping=x).rows["rao"][0]["heave"] for x in (0.02, 0.04, 0.08)
    )
    assert heavy - middle == pytest.approx(2 * (middle - light)) and heavy == pytest.approx(4 * light, rel=0.01)
    assert motions(periods=result["cancellation_period"]).rows["rao"][0]["heave"] < 0.02


def test_a_custom_hull_heaves_the_same_wherever_it_lies():
    def placed(x, y, degrees):
        def part(u, v, *sizes):
            centre = complex(x, y) + complex(u, v) * np.exp(1j * math.radians(degrees))
            return ("box", centre.real, centre.imag, *sizes, degrees)

        parts = [part(0, v, 90, 14, 0, 8) for v in (-30, 30)]
        parts += [part(u, v, 12, 12, 8, 40) for u in (-32, 32) for v in (-30, 30)]
        result = motions(layout="custom", parts=parts, draft=24, kg=18, headings=degrees + 20)
        return [row["heave"] for row in result.rows["rao"]]

    assert placed(25, -10, 35) == pytest.approx(placed(0, 0, 0), abs=1e-4)


def test_operability_counts_the_cells_within_the_limits():
    per_metre = motions(hs=1, tp=10)["heave_significant"]
    matrix = [["Hs \\ Tp", 10, 3], [1, 30, 10], [3, 20, None], [5, 40, "-"]]
    assert motions(scatter=matrix, heave_limit=3.01 * per_metre)["operability"] == pytest.approx(0.6)
    assert motions(scatter="1,10,30; 5,10,10", heave_limit=9, pitch_limit=0.001)["operability"] == 0


@pytest.mark.parametrize("inputs", SHAPES)
def test_the_mesh_is_closed_and_has_the_exact_volume(inputs):
    state = state_of(inputs)
    mesh = mesh_of_about(state.hull, state.upright.draft, 480)
    assert mesh.volume == pytest.approx(state.upright.volume, rel=0.005)
    assert area_vectors(mesh.triangles()).sum(axis=0) == pytest.approx([0, 0, -state.upright.waterplane_area], abs=0.5)


@pytest.mark.parametrize("seed", range(12))
def test_the_mesh_of_an_odd_floater(seed):
    rng = np.random.default_rng(seed)
    arm, column, breadth, height = rng.uniform((30, 8, 5, 4), (55, 15, 15, 9))
    parts = [("cylinder", 0, 0, None, rng.uniform(6, 14), 0, 35)]
    for angle in np.linspace(0, 360, rng.integers(3, 6), endpoint=False) + rng.uniform(0, 60):
        x, y = arm * math.cos(math.radians(angle)), arm * math.sin(math.radians(angle))
        parts += [("cylinder", x, y, None, column, 0, 35), ("box", x / 2, y / 2, arm, breadth, 0, height, angle)]
    state = state_of({"layout": "custom", "draft": 20, "kg": 5, "parts": parts})
    mesh = mesh_of_about(state.hull, 20, 1100)
    assert mesh.volume == pytest.approx(state.upright.volume, rel=0.005)
    # A repeated corner makes a triangle; one that is nearly repeated breaks the solver.
    edges = np.linalg.norm(mesh.panels - np.roll(mesh.panels, 1, axis=1), axis=2)
    assert edges[edges > 0].min() > 1e-5 and mesh.count < 2000


@pytest.mark.parametrize(
    ("outside", "breadth", "height", "column", "spacing"),
    [(147.7, 12.65, 6.17, 22.19, 86.1), (132.56, 13.66, 7.51, 20.09, 78.55), (127.82, 17.05, 8.79, 20.3, 55.22)],
)
def test_the_mesh_where_a_links_edges_almost_meet_the_rings(outside, breadth, height, column, spacing):
    hull = hulls.square("offset_ring", column, spacing, breadth, height, 30) | {"pontoon_length": outside, "kg": 0}
    for radius in (0, round(0.22 * column, 2)):
        state = state_of(hull | {"corner_radius": radius})
        assert mesh_of_about(state.hull, 30, 480).volume == pytest.approx(state.upright.volume, rel=1e-6)


def test_a_mesh_with_a_hole_is_refused(monkeypatch):
    monkeypatch.setattr("xlsemi.physics.panel.mesh._tiles", lambda *_: [])
    with pytest.raises(xlsemi.InputError, match="misses this hull's area or volume"):
        mesh_of_about(state_of({}).hull, 17, 480)


def test_exports(cli, tmp_path):
    cli("motions", "--export-mesh", tmp_path / "h.stl", "--output", tmp_path / "rao.csv", "--set", "periods=8,10,12")
    cli("motions", "--export-mesh", tmp_path / "h.gdf")
    volume = xlsemi.evaluate(model="hull")["volume"]
    assert np.linalg.det(trimesh.load(tmp_path / "h.stl").triangles).sum() / 6 == pytest.approx(volume, rel=1e-5)
    assert green._capytaine().load_mesh(tmp_path / "h.gdf").volume == pytest.approx(volume, rel=1e-5)
    with (tmp_path / "rao.csv").open() as file:
        assert [row["period"] for row in csv.DictReader(file)] == ["8.0", "10.0", "12.0"]


@pytest.mark.job
def test_the_cache(monkeypatch, tmp_path):
    monkeypatch.setenv("XLSEMI_CACHE", str(tmp_path))
    listed = [[name, value] for name, value in QUICK_PANEL.items()]

    def in_a_cell():
        return FUNCTIONS["SEMI_STORM_HEAVE"].call(12.0, 15.0, Grid(listed, lambda *_: ""))[0][0]

    assert "does not start a panel run" in in_a_cell() and not list(tmp_path.iterdir())
    command = [sys.executable, "-m", "xlsemi", "motions", *(f"--set={name}={x}" for name, x in listed)]
    together = [subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) for _ in range(2)]
    assert together[0].communicate()[0] == together[1].communicate()[0]

    solved, solve = [], boundary_elements.Solver.solve
    monkeypatch.setattr(boundary_elements.Solver, "solve", lambda *given: solved.append(given[1]) or solve(*given))
    whole = motions(QUICK_PANEL)
    assert in_a_cell() == whole["heave_mpm"]
    motions(QUICK_PANEL, kg=20, hs=3, heave_damping=0.1, water_density=1, periods=9)
    assert solved == []

    first, second, *_ = sorted(Path(os.environ["XLSEMI_CACHE"]).rglob("*.npz"))
    first.write_bytes(b"")
    second.write_bytes(second.read_bytes().replace(b"\x00\x00", b"\x00\x01", 40))
    assert motions(QUICK_PANEL).values == pytest.approx(whole.values)
    assert len(solved) == 2


@pytest.mark.parametrize(
    ("model", "inputs", "words"),
    [
        ("motions", {"kg": 35}, "unstable.*KG must be under 29.2"),
        ("motions", {"water_depth": 20}, "seabed is above the keel"),
        ("motions", {"method": "panel", "panel_size": 0.01}, "limit is 6,000 panels"),
        ("airgap", {"pontoon_height": 8, "draft": 8, "kg": 10}, "a flat of the hull lies in the waterline"),
        ("motions", {"tp": 12, "tz": 9}, "tz is 9; it must be empty"),
        ("airgap", {"point_set": "own", "own_points": "moon,0,0; leg,37,37"}, "leg is inside a column"),
        ("airgap", {"point_set": "own"}, "own_points must be a table"),
    ],
)
def test_refusals(model, inputs, words):
    with pytest.raises(xlsemi.InputError, match=words):
        xlsemi.evaluate(inputs, model=model)


def test_a_strip_result_says_how_far_to_trust_it():
    assert 0 < motions()["heave_mpm_error"] < 0.15
    for unlike in (
        {"draft": 7},
        {"draft": 37, "deck_box_height": 6, "kg": 20},
        {"draft": 12, "kg": 10, "water_depth": 37},
        {"pontoon_length": 220, "kg": 10},
    ):
        result = motions(unlike)
        assert result["heave_mpm_error"] is None and any("fitted to other hulls" in text for text in result.warnings)
    assert any("damping in pitch" in text for text in motions(pitch_damping=0).warnings)
    assert any("no design value" in text for text in xlsemi.evaluate(model="airgap", method="strip").warnings)


def test_the_air_gap_of_a_hull_that_stands_still_is_that_of_the_crests():
    # So deep a draft hardly moves in short waves.
    still = {"draft": 300, "column_height": 320, "kg": 50, "water_depth": 5000, "method": "strip", "hs": 4, "tz": 8}
    still |= {"gyradius_roll": 1000, "gyradius_pitch": 1000}
    cycles = 10_800 / 8
    amundsen, park = (xlsemi.evaluate(still, model="airgap", air_gap_rule=rule) for rule in ("amundsen", "park"))
    assert park["air_gap_required"] == pytest.approx(1.2 * math.sqrt(2 * math.log(cycles)), rel=0.02)
    assert amundsen["air_gap_required"] == pytest.approx(
        1.32 * math.sqrt(-2 * math.log(1 - 0.9 ** (1 / cycles))), rel=0.02
    )


def test_amundsens_points_and_the_map():
    result = xlsemi.evaluate(hulls.AMUNDSEN, model="airgap", method="strip", headings=[0, 45])
    face, corner = 39.75 + 11.5 + 5, 39.75 + 11.5 + 5 / math.sqrt(2)
    expected = [-face, -39.75, 79.5 - face, 39.75, -corner, -corner, 79.5 - corner, 79.5 - corner]
    assert [row[axis] for row in result.rows["points"] for axis in "xy"] == pytest.approx(expected, abs=1e-5)
    assert sum(row["required"] is None for row in result.rows["map"]) == 16  # the cells in the columns


def test_sizing_with_a_limit_on_storm_heave():
    free = float(storm_heave(xlsemi.optimize().inputs))
    result = xlsemi.optimize(heave_mpm_max=0.98 * free, starts=6)
    row = result.rows["constraints"][-1]
    assert (row["name"], row["binding"]) == ("heave_mpm_max", True) and result["objective"] > 8101
    sized = {name: result[name] for name in list(result.values)[:8]}
    assert motions(sized, draft=17, kg=10, headings=[0, 90])["heave_mpm"] == pytest.approx(0.98 * free, rel=0.005)
    price = next(row["per_unit_down"] for row in result.rows["prices"] if row["name"] == "heave_mpm_max")
    tighter = xlsemi.optimize(heave_mpm_max=0.98 * free - 1e-3, starts=6)
    assert price == pytest.approx((result["objective"] - tighter["objective"]) / 1e-3, rel=0.02)


@pytest.mark.job
def test_a_limit_on_storm_heave_that_no_hull_meets(cli):
    run = cli("optimize", "--set", "heave_mpm_max=4.5", "--json")
    needed = next(row["needed_alone"] for row in run.json["tables"]["conflicts"] if row["name"] == "heave_mpm_max")
    assert xlsemi.optimize(heave_mpm_max=needed + 0.01, starts=6)["objective"] > 8101


def test_verify_and_resize_until_they_agree(cli):
    first = cli("verify", "--mesh", "coarse", "--json").json["tables"]["verify"]
    assert first[0]["sizing"] == pytest.approx(22.11, abs=0.01) and first[0]["verified"] > 23 and not first[0]["agrees"]
    run = cli(
        "verify", "--mesh", "coarse", "--resize", "--set", "heave_period_min_survival=23", "--set", "hs=13", "--json"
    )
    period, _, air_gap = rows = run.json["tables"]["verify"]
    assert all(row["agrees"] for row in rows) and period["verified"] > 22.93
    assert run.json["values"]["air_gap_survival"] > 0.995 * air_gap["verified"]


def test_a_mesh_like_another_keeps_its_rows_of_panels():
    from xlsemi.physics.geometry.hull import Hull
    from xlsemi.physics.geometry.outlines import Member
    from xlsemi.physics.panel.mesh import mesh

    boxes = [Hull((Member(0, 0, length, 20, 0, 15),)) for length in np.geomspace(18, 30, 40)]
    meshes = [mesh(box, 10, 2.5) for box in boxes]
    assert len({each.count for each in meshes}) > 2
    for box, before in zip(boxes[1:], meshes, strict=False):
        after = mesh(box, 10, 2.5, like=before.edges)
        assert after.count == before.count and after.volume == pytest.approx(box.members[0].length * 200)


def test_phasors_are_numpys():
    from xlsemi.physics.waves.phasors import phasors

    phases = np.random.default_rng(0).normal(0, 200, (50, 40)).T
    assert phasors(phases) == pytest.approx(np.exp(1j * phases), abs=1e-12)
