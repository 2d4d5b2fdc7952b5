"""MoorDyn's input files as the mooring. The figures are those of the published VolturnUS-S and OC4 moorings."""

import pytest

import xlsemi
from tests.models.test_mooring import FLOATER, STILL, VOLTURNUS

VERSION_2 = """--------------------- MoorDyn Input File ---------------------
Three chains
----------------------- LINE TYPES ---------------------------
Name  Diam   MassDen  EA      BA/-zeta  EI  Cd   Ca    CdAx  CaAx
(-)   (m)    (kg/m)   (N)     (N-s/-)   (-) (-)  (-)   (-)   (-)
main  0.333  685.00   3.27E9  -1.0      0   2.0  0.82  0.4   0.27
---------------------- POINTS --------------------------------
ID  Attachment  X        Y        Z     M     V      CdA    CA
(#) (-)         (m)      (m)      (m)   (kg)  (m^3)  (m^2)  (-)
1   Vessel      -58      0        -14   0     0      0      0
2   Fixed       -837.6   0        -200  0     0      0      0
3   Vessel      29       50.229   -14   0     0      0      0
4   Fixed       418.8    725.383  -200  0     0      0      0
5   Vessel      29       -50.229  -14   0     0      0      0   # the last fairlead
6   Fixed       418.8    -725.383 -200  0     0      0      0
---------------------- LINES ---------------------------------
ID  LineType  AttachA  AttachB  UnstrLen  NumSegs  Outputs
(#) (name)    (#)      (#)      (m)       (-)      (-)
1   main      2        1        850       50       -
2   main      4        3        850       50       -
3   main      5        6        850       50       -
---------------------- OPTIONS -------------------------------
0.001  dtM  - time step
200    WtrDpth
------------------------ OUTPUTS -----------------------------
FairTen1
END
------------------------- need this line ---------------------
"""
VERSION_1 = """Three chains
---------------------- LINE DICTIONARY -----------------------
1  NTypes - number of LineTypes
LineType  Diam   MassDenInAir  EA      BA/-zeta  Can   Cat   Cdn  Cdt
(-)       (m)    (kg/m)        (N)     (Pa-s/-)  (-)   (-)   (-)  (-)
main      0.333  685.00        3.27D9  -1.0      0.82  0.27  2.0  0.4
---------------------- NODE PROPERTIES -----------------------
Node  Type    X       Y        Z     M  V  FX FY FZ CdA CA
(-)   (-)     (m)     (m)      (m)   (kg) (m^3) (kN) (kN) (kN) (m^2) (-)
1     Vessel  -58     0        -14   0  0  0  0  0  0   0
2     Fixed   -837.6  0        -200  0  0  0  0  0  0   0
3     Vessel  29      50.229   -14   0  0  0  0  0  0   0
4     Fixed   418.8   725.383  -200  0  0  0  0  0  0   0
5     Vessel  29      -50.229  -14   0  0  0  0  0  0   0
6     Fixed   418.8   -725.383 -200  0  0  0  0  0  0   0
---------------------- LINE PROPERTIES -----------------------
Line  LineType  UnstrLen  NumSegs  NodeAnch  NodeFair  Flags
(-)   (-)       (m)       (-)      (-)       (-)       (-)
1     main      850       50       2         1         -
2     main      850       50       4         3         -
3     main      850       50       6         5         -
---------------------- SOLVER OPTIONS ------------------------
0.001  dtM
"""
BODIES = "--- BODIES ---\nID Attachment X0 Y0 Z0 r0 p0 y0\n(#) (-) (m) (m) (m) (deg) (deg) (deg)\n"
POINTS = "---------------------- POINTS"
ON_A_BODY = (
    VERSION_2.replace("Vessel", "Body1")
    .replace("-14 ", "-9 ")
    .replace(POINTS, f"{BODIES}1 Coupled 0 0 -5 0 0 0\n{POINTS}")
)
LAST_POINT, LAST_LINE = "---------------------- LINES", "---------------------- OPTIONS"


def saved(tmp_path, text, name="mooring.dat"):
    (tmp_path / name).write_text(text)
    return f"@{tmp_path / name}"


def moored_by(tmp_path, text, **inputs):
    return xlsemi.evaluate(VOLTURNUS, model="mooring", lines=saved(tmp_path, text), **STILL | {"thrust": 0} | inputs)


def with_rows(points="", lines="", text=VERSION_2):
    return text.replace(LAST_POINT, points + LAST_POINT).replace(LAST_LINE, lines + LAST_LINE)


@pytest.mark.parametrize("text", [VERSION_2, VERSION_1, ON_A_BODY, VERSION_2.lower().replace("\n", "\r\n")])
def test_volturnus_has_its_pretension_and_its_nominal_chain(tmp_path, text):
    result = moored_by(tmp_path, text, force_x=2000)
    assert (result["pretension"], result["offset_x"]) == pytest.approx((2436, 20.53), rel=0.002)
    (segment,) = result.inputs["segments"]
    assert (segment["material"], segment["diameter"]) == ("chain", pytest.approx(0.185, abs=0.001))
    assert [segment[x] for x in ("drag", "axial_drag", "added_mass", "axial_added_mass")] == [2.0, 0.4, 0.82, 0.27]
    assert "taken as 185 mm R4 studless chain" in " ".join(result.warnings)


def test_a_nominal_diameter_in_the_file_still_gives_its_weight_in_water(tmp_path):
    text = VERSION_2.replace("0.333  685.00   3.27E9", "0.0766 113.35 7.536E8").replace("850 ", "835.5 ")
    text = text.replace("-58 ", "-40.868 ").replace(" 29  ", " 20.434 ").replace("50.229", "35.393")
    assert moored_by(tmp_path, text)["pretension"] == pytest.approx(1099, abs=1)


def test_joints_become_segments_with_their_buoys_and_clumps(tmp_path):
    points = "7 Free -300 0 -150 1000 21 0 0\n8 Connect -500 0 -200 20000 2 0 0\n"
    text = with_rows(points, "4 main 8 7 200 9 -\n5 main 2 8 400 9 -\n").replace("2        1        850", "7 1 250")
    inputs = moored_by(tmp_path, text).inputs
    rows = [[row[x] for x in ("makeup", "length", "clump_weight", "buoyancy")] for row in inputs["segments"]]
    buoy, clump = pytest.approx((21 * 1.025 - 1) * 9.81), pytest.approx((20 - 2 * 1.025) * 9.81)
    assert rows == [["M1", 250, None, buoy], ["M1", 200, clump, None], ["M1", 400, None, None], ["M2", 850, None, None]]
    assert [row["makeup"] for row in inputs["lines"]] == ["M1", "M2", "M2"]


def test_on_a_rig_the_fairleads_stay_on_the_hull_at_every_draft(tmp_path):
    rig = {"checks": "floating", "method": "strip", "draft_survival": 17}
    by_file = xlsemi.check(FLOATER, lines=saved(tmp_path, VERSION_2, "lines.txt"), **rig)
    typed = [row | {"fairlead_z": 6, "fairlead_depth": None} for row in by_file.inputs["lines"]]
    assert xlsemi.check(by_file.inputs, lines=typed).rows["loadings"] == by_file.rows["loadings"]
    assert by_file.rows["loadings"][1]["vertical_pull"] > by_file.rows["loadings"][2]["vertical_pull"]


def test_the_file_may_be_the_source(tmp_path, cli):
    path = saved(tmp_path, VERSION_2)[1:]
    run = cli("mooring", path, "--set", "weather=no", "--set", "method=strip", "--json")
    assert run.json["values"]["pretension"] == pytest.approx(2436, abs=1)
    assert "the model hull has no lines" in cli("evaluate", path, "--model", "hull").err


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (
            VERSION_2.replace(POINTS, f"--- RODS ---\nID Type\n(#) (-)\n1 can Free 0 0 0 0 0 1 3 -\n{POINTS}"),
            r"line 10\) is one of the rods",
        ),
        (
            with_rows("7 Free -99 0 -50 0 0 0 0\n", "4 main 7 1 50 5 -\n5 main 7 3 90 5 -\n6 main 2 7 800 9 -\n"),
            r"line 16\) joins three lines or more",
        ),
        (with_rows("7 Free -99 0 -50 0 0 0 0\n", "4 main 7 1 50 5 -\n"), r"line 16\) is a loose end"),
        (with_rows(lines="4 main 1 3 150 5 -\n"), r"line 22\) leads back to the hull"),
        (with_rows(lines="4 main 2 4 1500 5 -\n"), r"line 22\) is on no line from the hull"),
        (with_rows(lines="4 main R1A 1 150 5 -\n"), r"line 22\) has an end that is none of the file's points"),
        (with_rows(lines="4 wire 2 1 850 5 -\n"), r"line 22\) has a type that is none"),
        (with_rows("6 Fixed 0 0 -200 0 0 0 0\n"), r"line 16\) has the name or the number of an earlier one"),
        (VERSION_2.replace("3   Vessel", "3 Turbine2"), r"line 12\) is on another body"),
        (ON_A_BODY.replace(POINTS, f"2 Free 9 0 0 0 0 0\n{POINTS}"), r"line 11\) is a second body"),
        (VERSION_2.replace("0        -200", "0 -120"), r"line 11\) is a fixed point that is not on the seabed"),
        (VERSION_2.replace("3.27E9", "stiffness.txt"), r"line 6\) has its stiffness in a file"),
        (VERSION_2.replace("685.00", "68.5"), r"line 6\) is a line that floats"),
        (VERSION_2.replace("685.00", "nan"), r'line 6\) has "nan" in column 3'),
        (VERSION_2.replace("200    WtrDpth", "grid.txt WtrDpth"), r"line 24\) gives the seabed as a file"),
        (VERSION_1.replace("-14   0  0  0  0  0", "-14 0 0 50 0 0"), r"line 10\) has an outside force"),
        (VERSION_2.replace("1        850", "1 650"), r'lines: "1" \(mooring.dat line 19\) is too short'),
        ("name,value\n", "mooring.dat has no line types"),
    ],
    ids=lambda x: x[-24:] if "\n" not in x else "",
)
def test_what_cannot_be_modelled_is_refused_by_its_row(tmp_path, text, words):
    with pytest.raises(xlsemi.InputError, match=words):
        moored_by(tmp_path, text)
