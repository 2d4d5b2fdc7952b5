"""Exported files, read back by the programs' own readers."""

import math

import moordyn
import moorpy
import numpy as np
import pytest
import yaml
from mafredo import Hyddb1, MotionMode
from pyhams.pyhams import read_wamit1, read_wamit3

import xlsemi
from tests.support.office import ROOT
from tests.support.workbooks import stored
from xlsemi.cli import main

VOLTURNUS = ROOT / "examples/volturnus-s.csv"
COARSE_RIG = ["--set=mesh=coarse", "--set=column_length=12", "--set=column_breadth=12"]
TEXT = '--- LINES: "a" #\\ Ærø 😀'
# Wire between two chains, with a clump weight at the first joint and a buoy at the second.
SEGMENTS = [
    {"length": 150, "material": "chain", "diameter": 0.1, "clump_weight": 120},
    {"length": 500, "material": "wire", "diameter": 0.11, "breaking_load": 9000, "buoyancy": 150},
    {"length": 900, "material": "chain", "diameter": 0.095},
]


def exported(folder, form, name, *arguments):
    assert main(["export", *map(str, arguments), "--format", form, "--output", str(folder / name)]) == 0
    return folder / name


def as_csv(path, rows):
    columns = list(dict.fromkeys(key for row in rows for key in row))
    path.write_text(
        "\n".join(",".join(map(str, x)) for x in [columns, *([r.get(c, "") for c in columns] for r in rows)])
    )
    return path


@pytest.fixture(scope="module")
def volturnus(tmp_path_factory):
    return exported(tmp_path_factory.mktemp("wamit"), "wamit", "hull.1", VOLTURNUS, "--model=mooring")


@pytest.mark.headline
def test_wamit_files_of_volturnus_match_the_published_ones(volturnus):
    """The figures are from the WAMIT files of Allen and others, in the IEA Wind 15 MW reference turbine."""
    added_mass, damping, omega = read_wamit1(volturnus, TFlag=True)
    at = np.abs(omega - 0.5).argmin()
    zero, infinity = (list(omega).index(x) for x in (-1, 0))
    diagonal = [0, 2, 4], [0, 2, 4]
    assert omega[at] == pytest.approx(0.5)
    assert added_mass[*diagonal, zero] == pytest.approx([12_334, 26_275, 1.2162e7], rel=0.05)
    assert added_mass[0, 0, infinity] == pytest.approx(9407, rel=0.09)
    assert added_mass[*diagonal, infinity][1:] == pytest.approx([24_216, 1.1356e7], rel=0.05)
    assert added_mass[*diagonal, at] == pytest.approx([13_364, 28_934, 1.2936e7], rel=0.05)
    assert damping[*diagonal, at] == pytest.approx([1486, 2431, 2.553e5], rel=0.08)

    modulus, phase, real, imaginary, omega, headings = read_wamit3(volturnus.with_suffix(".3"), TFlag=True)
    place = list(headings).index(0), [0, 2, 4], np.abs(omega - 0.5).argmin()
    assert modulus[place] == pytest.approx([480.1, 442.0, 6340], rel=0.03)
    assert phase[place] == pytest.approx([78.5, 176.5, -112.2], abs=2)
    assert real + 1j * imaginary == pytest.approx(modulus * np.exp(1j * np.radians(phase)), rel=1e-4, abs=1e-6)
    assert list(headings) == list(range(-180, 181, 10))

    stiffness = np.loadtxt(volturnus.with_suffix(".hst"))[:, 2].reshape(6, 6)
    assert stiffness[[2, 3, 4], [2, 3, 4]] == pytest.approx([443.05, 2.1822e5, 2.1822e5], rel=0.02)


@pytest.mark.headline
def test_a_time_domain_gets_the_added_mass_back_from_the_damping(volturnus):
    """By the Kramers–Kronig relation, as a sum that leaves out the pole: no integral over time."""
    added_mass, damping, omega = read_wamit1(volturnus, TFlag=True)
    solved = omega > 0
    order = np.argsort(omega[solved])
    w, a, b = omega[solved][order], added_mass[0, 0, solved][order], (damping[0, 0] * omega)[solved][order]
    between = (w[:-1] + w[1:]) / 2
    rebuilt = added_mass[0, 0, omega == 0] + 2 / math.pi * (b * 0.025 / (w**2 - between[:, None] ** 2)).sum(axis=1)
    in_storms = (between > 0.2) & (between < 0.9)
    assert rebuilt[in_storms] == pytest.approx(np.interp(between, w, a)[in_storms], rel=0.02)


@pytest.mark.job
def test_an_offset_hull_has_the_stiffness_of_its_waterplane_about_the_origin(tmp_path):
    box = "--set=parts=box,30,-10,40,20,0,15", "--set=layout=custom", "--set=draft=10", "--set=kg=4"
    path = exported(tmp_path, "wamit", "box.1", "--model=motions", "--set=method=panel", "--set=mesh=coarse", *box)
    stiffness, area, of_b = np.loadtxt(path.with_suffix(".hst"))[:, 2].reshape(6, 6), 800, 8000 * -5
    expected = [
        [area, -10 * area, -30 * area, 0],
        [-10 * area, area * (20**2 / 12 + 10**2) + of_b, 300 * area, -8000 * 30],
        [-30 * area, 300 * area, area * (40**2 / 12 + 30**2) + of_b, 8000 * 10],
    ]
    assert stiffness[2:5, 2:] == pytest.approx(np.array(expected), rel=1e-5)


def by_moorpy(path):
    system = moorpy.System(file=str(path))
    system.initialize()
    system.solveEquilibrium()
    tops = [line for point in system.pointList if point.type == -1 for line in point.attached]
    return [system.lineList[line - 1].TB / 1000 for line in tops]


def test_moorpy_and_moordyn_give_volturnus_its_published_pretension(tmp_path):
    path = exported(tmp_path, "moordyn", "lines.dat", VOLTURNUS, "--model=mooring")
    _, diameter, mass, *_ = path.read_text().splitlines()[5].split()
    assert (float(diameter), float(mass)) == pytest.approx((0.333, 685), rel=0.002)
    assert by_moorpy(path) == pytest.approx([2437] * 3, rel=0.003)

    system = moordyn.Create(str(path))
    points = [moordyn.GetPoint(system, number) for number in (2, 4, 6)]
    moordyn.Init(system, [x for point in points for x in moordyn.GetPointPos(point)], [0.0] * 9)
    tensions = [math.hypot(*moordyn.GetPointForce(point)) / 1000 for point in points]
    moordyn.Close(system)
    assert tensions == pytest.approx([2437] * 3, rel=0.003)


def test_our_own_reader_takes_a_mooring_back(tmp_path):
    brief = {"line_count": 8, "water_depth": 400, "pretension": 1500, "method": "strip", "checks": "mooring"}
    arguments = [f"--set={name}={value}" for name, value in brief.items()]
    path = exported(
        tmp_path, "moordyn", "rig.dat", *arguments, f"--set=segments=@{as_csv(tmp_path / 's.csv', SEGMENTS)}"
    )
    assert by_moorpy(path) == pytest.approx([1500] * 8, rel=0.003)

    before = xlsemi.check(brief, segments=SEGMENTS, line_dynamics="yes")
    after = xlsemi.check(method="strip", checks="mooring", lines=f"@{path}", line_dynamics="yes")
    for name in ("offset_peak", "tension_max", "safety_factor", "safety_factor_broken", "ballast"):
        assert after[f"{name}_operational"] == pytest.approx(before[f"{name}_operational"], rel=1e-4)


@pytest.fixture(scope="module")
def vessel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("orcaflex")
    conditions = as_csv(folder / "own.csv", [{"name": "yes: #1 Ærø", "draft": 19, "deck_load": 1000}])
    return exported(folder, "orcaflex", "1e3.yml", *COARSE_RIG, f"--set=conditions=@{conditions}")


@pytest.mark.job
def test_mafredo_reads_from_the_vessel_type_what_pyhams_does_from_the_wamit_files(vessel, tmp_path):
    wamit = exported(tmp_path, "wamit", "rig.1", *COARSE_RIG, "--condition=Survival")
    theirs = Hyddb1.create_from_orcaflex_yml(vessel, "1e3", iDraught=2)
    added_mass, damping, omega = read_wamit1(wamit, TFlag=True)
    at = np.abs(omega - 0.6).argmin()
    assert np.array(theirs.amass(0.6)) == pytest.approx(1.025 * added_mass[..., at], rel=1e-4, abs=1)
    assert np.array(theirs.damping(0.6)) == pytest.approx(1.025 * 0.6 * damping[..., at], rel=1e-4, abs=1)

    _, _, real, imaginary, omega, headings = read_wamit3(wamit.with_suffix(".3"), TFlag=True)
    lagging = 1.025 * 9.81 * (real - 1j * imaginary)[list(headings).index(30), :, np.abs(omega - 0.6).argmin()]
    read = np.array([complex(theirs.force_rao(mode).get_value(omega=0.6, wave_direction=30)) for mode in MotionMode])
    read[3:] /= np.degrees(1) if abs(read[3] / lagging[3]) > 10 else 1
    assert read == pytest.approx(lagging, rel=1e-4)


@pytest.mark.job
def test_the_vessel_follows_a_long_wave_and_has_the_rigs_gm(vessel):
    (own,) = yaml.safe_load(vessel.read_text(encoding="utf-8"))["VesselTypes"]
    assert own["Name"] == "1e3"
    assert [each["Name"] for each in own["Draughts"]] == ["operational", "transit", "survival", "yes: #1 Ærø"]
    draught = own["Draughts"][0]
    _, rows = draught["DisplacementRAOs"]["RAOs"][0].values()
    _, _, surge_lag, _, _, heave, heave_lag, _, _, _, pitch_lag, _, _ = rows[0]
    assert heave == pytest.approx(1, abs=0.02)
    assert (surge_lag, heave_lag, pitch_lag) == pytest.approx((90, 0, -90), abs=3)

    result = xlsemi.check(method="strip", checks="intact", column_length=12, column_breadth=12)
    stiffness = draught["HydrostaticStiffnessz, HydrostaticStiffnessRx, HydrostaticStiffnessRy"]
    assert draught["Mass"] == pytest.approx(result["displacement_operational"])
    assert stiffness[1][1] / (9.81 * draught["Mass"]) == pytest.approx(result["gm_t_operational"], rel=1e-4)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("--format=wamit --output=a.1 --set=method=strip", "Set method to panel"),
        ("--format=orcaflex --output=a.yml --model=motions", "Set method to panel"),
        ("--format=moordyn --output=a.dat", "has no lines"),
        ("--format=moordyn --output=a.dat --set=line_count=8 --condition=transit", "off station"),
        ("--format=moordyn --output=a.dat --set=line_count=8 --condition=tow", "it has transit, survival"),
        ("--format=moordyn --output=a.dat --model=mooring --condition=survival", "is typed"),
        ("--format=wamit --output=a.1 --model=gallala", "cannot be exported"),
        ("--format=wamit --output=a.yml", "must end in .1"),
        ("--format=wamit --output=nowhere/a.1", "does not exist"),
    ],
)
def test_what_cannot_be_exported_is_refused_and_nothing_is_written(cli, tmp_path, monkeypatch, arguments, words):
    monkeypatch.chdir(tmp_path)
    run = cli("export", *arguments.split())
    assert run.status == 2 and words in run.err and not list(tmp_path.iterdir())


def test_names_stay_in_the_note_and_no_file_is_lost(cli, tmp_path):
    lines = [
        {"name": f'"{TEXT.replace(chr(34), 2 * chr(34))}{n}"', "fairlead_x": 40 * x, "fairlead_y": 42 * y}
        | {"fairlead_z": 5, "heading": math.degrees(math.atan2(y, x)), "pretension": 1200}
        for n, (x, y) in enumerate([(1, 1), (-1, 1), (-1, -1), (1, -1)])
    ]
    source, path = as_csv(tmp_path / "lines.csv", lines), tmp_path / "rig.dat"
    path.write_text("mine")
    run = cli("export", f"--set=lines=@{source}", "--format=moordyn", "--output", path, "--json")
    note = tmp_path / "rig-moordyn.txt"
    assert [row["path"] for row in run.json["tables"]["files"]] == [str(path), str(note)]
    assert f"Line {TEXT}0: " in note.read_text(encoding="utf-8") and path.read_text(encoding="ascii")
    assert by_moorpy(path) == pytest.approx([1200] * 4, rel=0.003)
    assert (tmp_path / "rig.old.dat").read_text() == "mine"
    assert "is the source" in cli("export", path, "--model=mooring", "--format=moordyn", "--output", path).err


@pytest.mark.job
def test_the_button_writes_what_the_rig_suits_and_says_what_it_does_not(plain_rig, cli):
    xlsemi.check(plain_rig, method="strip", checks="intact", line_count=8, pretension=1400, output=plain_rig)
    assert cli("press", "export_files", plain_rig, "--output", plain_rig).status == 0
    (message,) = stored(plain_rig, "report_message")
    assert "rig-export.dat" in message and "Not written, wamit and orcaflex: method is strip" in message
    assert by_moorpy(plain_rig.with_name("rig-export.dat")) == pytest.approx([1400] * 8, rel=0.003)

    xlsemi.check(plain_rig, method="panel", mesh="coarse", output=plain_rig)
    cli("press", "export_files", plain_rig, "--output", plain_rig)
    assert len(list(plain_rig.parent.glob("rig-export1*"))) == 8
