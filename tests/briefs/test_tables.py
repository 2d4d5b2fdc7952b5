"""Weight reports, scatter diagrams and cases, as people keep them."""

import contextlib
import csv

import numpy as np
import pandas as pd
import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st

import xlsemi
from xlsemi.books.cells import Area, Grid
from xlsemi.books.closed.package import Package
from xlsemi.books.closed.saved import SavedBook
from xlsemi.books.formulas.calculator import CellError, Unknown, calculate
from xlsemi.briefs.lists import read_list
from xlsemi.core.brief import Brief
from xlsemi.core.reading.tables import read_input
from xlsemi.core.reading.values import Entry
from xlsemi.models import load_model

HULL, MOTIONS = load_model("hull"), load_model("motions")
ITEMS = "Hull,8100,12.5\nTopside,7000,46.25\nBallast,6200,3.1\n"
COUNTS = np.arange(1, 25).reshape(4, 6) ** 2 % 17 + 1
HS, TP = [1.5, 2.5, 3.5, 4.5], [6.5, 7.5, 8.5, 9.5, 10.5, 11.5]


@pytest.fixture
def file(tmp_path):
    def write(text, encoding="utf-8"):
        (tmp_path / "table.csv").write_bytes(text.encode(encoding))
        return tmp_path / "table.csv"

    return write


def weigh(weights):
    return xlsemi.evaluate(model="hull", mass_from="weights", weights=weights, gyradius_roll=30, gyradius_pitch=30)


@pytest.mark.parametrize(
    ("text", "mass", "told"),
    [
        ("name,mass,z\nHull,14300,8\nDeck,4000,42\nDerrick,1000,70\nSubtotal topside,5000,47.6", 19_300, "a total"),
        (f"name,mass,z\n{ITEMS}Total,21300,", 21_300, "a total"),
        (f"name,mass,z\n{ITEMS}Lightship,21300,20.86", 21_300, "a total"),
        (f"name,mass,z\nSum,21300,20.9\n{ITEMS}", 21_300, "a total"),
        (f"Weight report rev B\nname,mass,z,Remarks\n{ITEMS}Crane,100,60,estimate", 21_400, "a title"),
        ("No.,Item,Weight,VCG\n,,[kg],[m]\n,STEEL,,\n1,Hull,21.3e6,12.5", 21_300, "mass from [kg]"),
        (f"name,mass,z\nAs built\n{ITEMS}Removals\nOld crane,-150,60\nBoat,(50),40", 21_100, "a heading"),
        ('name,mass,z\nHull,"21,300",12.5', 21_300, ""),
        ("name,mass,unit,z\nHull,20000,long tons,12.5\nSump,500,kg,3", 20_321.438, "mass from long tons"),
        ("name,mass,z\nPort,5000,3\nStarboard,5000,3\nCentre,10000,3", 20_000, ""),
    ],
)  # fmt: skip
def test_weight_reports(file, text, mass, told):
    result = weigh(f"@{file(text)}")
    assert result["displacement"] == pytest.approx(mass) and told in " ".join(result.warnings)


def test_the_usual_names_of_columns(file):
    text = (
        "Item,Weight (t),LCG (m),TCG (m),VCG (m),FSM (t m)\nHull,8100,0,0,12,0\nTop,7000,0,0,46,0\nLoad,2000,0,0,42,0"
    )
    result = weigh(f"@{file(text + chr(10) + 'Ballast,5000,0,0,3,3000')}")
    assert [result[x] for x in ("displacement", "kg_used", "free_surface_t")] == pytest.approx(
        [22_100, 23.448, 0.136], abs=5e-4
    )


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("name;mass;z\nHull;8.100;12,5\nBallast;6200;3,1", r"B2.*ambiguous"),
        ("name,mass,z\nHull,8100,12,5", r"D2.*no title"),
        ("name,mass,z,mass\nHull,8100,12.5,9000", r"D1.*second column of mass"),
        ("name,mass,z,Margin\nHull,8100,12.5,1.1", r"D2.*margin with no unit"),
        (f"name,mass,z\n{ITEMS}Total,25000,20", r"B5.*add up to 21,300"),
        ("name,mass,z,Draft\nHull,8100,12.5,20", r"Draft.*D1.*not known"),
        ("name,mass (tons),z\nHull,8100,12.5", 'the unit "tons"'),
        ("Hull,8100,12.5\nname,mass,z\nDeck,9000,40", "above the header"),
        ("name,mass,z\nHull,,12.5", r"B2\) is empty"),
        ("name,mass,z\nHull,-5,12.5", "above zero in all"),
        ("name,mass,z\n" + "a,4,1\n" * 5001, "the limit is 5,000"),
    ],
    ids=range(11),
)
def test_what_is_ambiguous_is_refused_with_its_cell(file, text, words):
    with pytest.raises(xlsemi.InputError, match=words):
        weigh(f"@{file(text)}")


@pytest.mark.parametrize(
    ("name", "page"),
    [
        ("Корпус судна", "cp1251"),
        ("船体構造", "cp932"),
        ("甲板设备重量", "cp936"),
        ("선체 구조", "cp949"),
        ("Bjælke på dæk", "cp1252"),
    ],
)
def test_names_in_a_code_page(file, name, page):
    path = file(f"name,mass,z\n{name},21000,12.5", page)
    assert weigh(f"@{path}").inputs["weights"][0]["name"] == name


@pytest.mark.parametrize("seed", range(60))
def test_one_report_in_random_forms(tmp_path, seed):
    rng = np.random.default_rng(seed)
    items = [
        (f"Item {n}", round(rng.uniform(50, 3000), 2), round(rng.uniform(-9, 9), 2), round(rng.uniform(1, 60), 2))
        for n in range(9)
    ]
    (mass, per), (length, across) = (
        [("t", 1), ("kg", 1000), ("kip", 1 / 0.45359237)][seed % 3],
        [("m", 1), ("ft", 1 / 0.3048)][seed % 2],
    )
    titles = [rng.choice(x) for x in (["name", "Item", "Description"], ["Mass", "WEIGHT"], ["x", "LCG"], ["z", "VCG"])]
    units, form = ["", mass, length, length], rng.choice(["{} ({})", "{} [{}]", "{} in {}", "{} {}", "row"])
    rows = (
        [[*titles, "Remarks"], [*units, ""]]
        if form == "row"
        else [[*(form.format(*x) if x[1] else x[0] for x in zip(titles, units, strict=True)), "Remarks"]]
    )
    for group in (items[:4], items[4:]):
        rows += [["Group", "", "", "", ""]] * rng.integers(2)
        rows += [
            [name, m * per, x * across, z * across, rng.choice(["", "est.", "5 % margin"])] for name, m, x, z in group
        ]
        rows += [[rng.choice(["Subtotal", "Sum"]), sum(x[1] for x in group) * per, "", "", ""], [""] * 5][
            : rng.integers(3)
        ]
    rows += [["TOTAL", sum(x[1] for x in items) * per, "", "", ""]] * rng.integers(2)
    order = [0, *rng.permutation([1, 2, 3, 4])] if seed % 5 else rng.permutation(5)
    rows = [["Weight report"], []] * rng.integers(2) + [[row[i] for i in order] for row in rows]
    if seed % 4 == 0:
        with xlsxwriter.Workbook(path := tmp_path / "report.xlsx") as book:
            sheet = book.add_worksheet()
            for down, row in enumerate(rows):
                sheet.write_row(down + 1, 1, row)
    else:
        mark, separator = [(".", ","), (",", ";"), (".", "\t")][seed % 4 - 1]
        with (path := tmp_path / "report.csv").open("w", newline="") as out:
            csv.writer(out, delimiter=separator).writerows(
                [f"{x:.5f}".replace(".", mark) if isinstance(x, float) else x for x in row] for row in rows
            )
    read = xlsemi.evaluate(model="hull", weights=f"@{path}").inputs["weights"]
    assert [row["name"] for row in read] == [x[0] for x in items]
    assert np.array([[row[x] for x in ("mass", "x", "z")] for row in read]) == pytest.approx(
        np.array([x[1:] for x in items]), abs=1e-4
    )


def matrix(corner, downs, acrosses, counts=COUNTS, sums=""):
    rows = [[corner, *acrosses], *([down, *row] for down, row in zip(downs, counts.tolist(), strict=True))]
    if sums:
        rows = [
            [*rows[0], sums],
            *([*row, sum(row[1:])] for row in rows[1:]),
            [sums, *counts.sum(0).tolist(), int(counts.sum())],
        ]
    return rows


def bins(middles):
    return [f"{x - 0.5:g}-{x + 0.5:g}" for x in middles]


@pytest.mark.parametrize(
    "scatter",
    [
        matrix("Tp/Hs", TP, HS, COUNTS.T),
        matrix("Tp", HS, TP),
        matrix("Hs (ft) / Tp (s)", [x / 0.3048 for x in HS], TP),
        matrix("Hs (m)", bins(HS), bins(TP), sums="All"),
        matrix("Hs \\ Tp", HS, TP, sums="Sum"),
        matrix("Hs", ["<2", *bins(HS)[1:3], ">4"], ["<7", *bins(TP)[1:5], "11+"]),
        [["North Sea, all year"], [None, "Peak period Tp (s)"], *matrix(None, HS, TP)],
        pd.DataFrame(COUNTS, pd.Index(HS, name="Hs"), TP),
        pd.DataFrame(COUNTS.T, pd.Index(TP, name="Tp"), pd.Index(HS, name="Hs")),
        [
            ["Hs (m)", "Tp (s)", "Count"],
            *([y, x, int(COUNTS[i, j])] for i, y in enumerate(HS) for j, x in enumerate(TP)),
        ],
    ],
)
def test_one_scatter_diagram_in_many_forms(scatter):
    rows = read_input(MOTIONS.quantities["scatter"], Entry("scatter", scatter))
    expected = {(y, x): COUNTS[i, j] for i, y in enumerate(HS) for j, x in enumerate(TP)}
    assert {(round(row["hs"], 9), row["tp"]): row["share"] for row in rows} == expected and "by" not in rows[0]


@pytest.mark.parametrize(("by", "gamma", "ratio"), [("Tz", 3, 1.2966), ("Te", 1, 1 / 0.8572)])
def test_other_periods_become_the_peaks(by, gamma, ratio):
    def operability(*table):
        return xlsemi.evaluate(model="motions", heave_limit=0.5, gamma=gamma, scatter=matrix(*table))

    other, peak = operability(f"Hs/{by}", HS, TP), operability("Hs/Tp", HS, [x * ratio for x in TP])
    assert other["operability"] == peak["operability"] != operability("Hs/Tp", HS, TP)["operability"]
    assert xlsemi.evaluate(other.inputs, model="motions")["operability"] == other["operability"]


@pytest.mark.parametrize(
    ("scatter", "words"),
    [
        (matrix("Hs/Tp", TP, HS, COUNTS.T), "heights that are greater than its periods"),
        (matrix("Hs/Tm01", HS, TP), "one period"),
        (matrix("Hs/Tp", HS, TP, sums="Others"), "must be a bin"),
        (matrix("Hs/Tp", [1, 2, 2, 3], TP), "stands twice"),
        (
            matrix("Hs/Tp", np.linspace(1, 9, 101).tolist(), np.linspace(5, 20, 100).tolist(), np.ones((101, 100))),
            "the limit is 10,000",
        ),
    ],
)
def test_scatter_diagrams_that_are_refused(scatter, words):
    with pytest.raises(xlsemi.InputError, match=words):
        xlsemi.evaluate(model="motions", scatter=scatter)


@pytest.mark.parametrize(
    ("text", "titles"),
    [
        ("case,topside_weight,topside_vcg\nOption (1),7000,10\nOption (2),8000,11", ["Option (1)", "Option (2)"]),
        ("case,topside_weight,topside_vcg\nMin,7000,10\nBase,7500,10\nMax,8000,11", ["Min", "Base", "Max"]),
        ("case,topside_weight,topside_vcg,Remarks\nA,7000,10,checked\nB,8000,11,checked", ["A", "B"]),
        ("topside_weight,topside_vcg,case\n7000,10,A\n8000,11,B", ["A", "B"]),
        ("case,topside_weight,topside_vcg\n,kg,m\nA,7e6,10\nB,8e6,11", ["A", "B"]),
        ("name,Option (1),Option (2)\ntopside_weight,7000,8000", ["Option (1)", "Option (2)"]),
    ],
)
def test_cases(file, text, titles):
    rows = xlsemi.evaluate(file(text)).rows["cases"]
    assert [row["case"] for row in rows] == titles and [rows[i]["topside_weight"] for i in (0, -1)] == [7000, 8000]


def test_a_decimal_comma_in_a_list_of_headings(file):
    for text, headings in (
        ("22,5", (22.5,)),
        ("0, 22,5, 45", (0, 22.5, 45)),
        ("0,45,90", (0, 45, 90)),
        ("0:45:22,5", (0, 22.5, 45)),
    ):
        assert xlsemi.evaluate(file(f"name;value\nheadings;{text}"), model="motions").inputs["headings"] == headings


@pytest.mark.parametrize(
    ("text", "headings"),
    [
        ('headings,"0,90"', (0, 90)),
        ('Headings (deg),"45,90"\nperiods,"10,12"', (45, 90)),
        ('hs,headings\n9.5,"0,90"', (0, 90)),
        ('hs,"9,5"\nheadings,"22,5"', (22.5,)),
    ],
)
def test_a_list_of_headings_does_not_prove_its_own_decimal_comma(file, text, headings):
    assert xlsemi.evaluate(file(text), model="motions", method="strip").inputs["headings"] == headings


@pytest.mark.parametrize(
    ("model", "name", "typed", "value"),
    [
        ("stability", "wind_speed", "70 knots", 36.0111), ("gallala", "topside_weight", "7000 long tons", 7112.33),
        ("gallala", "topside_weight", "7000 short tons", 6350.29), ("riser", "gas_pressure", "30 bar", 3000),
        ("riser", "gas_pressure", "500 psi", 3447.38), ("riser", "gas_pressure", "3.4 MPa", 3400),
        ("riser", "top_tension", "4.9 MN", 4900), ("riser", "riser_stiffness", "500 kip/ft", 7296.95),
        ("riser", "gas_volume", "2700 litres", 2.7),
    ],
)  # fmt: skip
def test_units(model, name, typed, value):
    assert Brief.default(load_model(model)).with_inputs({name: typed}).values[name] == pytest.approx(value, rel=1e-5)


WORDS = "name mass z Total Hs/Tp Tz kg ft % unit min Value topside_weight survival <7 6-7 1,5 8.100 (5) 1e999 - 0:9:1"
PIECES = st.sampled_from(WORDS.split()) | st.text(max_size=4) | st.integers(-3, 30).map(str)
CELLS = st.none() | st.floats() | st.booleans() | st.lists(PIECES, min_size=1, max_size=2).map(" ".join)
ROWS = st.lists(st.lists(CELLS, max_size=5), min_size=1, max_size=6)


@settings(max_examples=300)
@given(ROWS)
def test_any_cells_give_values_or_a_refusal(rows):
    grid = Grid.of(rows, Area("Sheet", 1, 1))
    for quantity in (HULL.quantities["weights"], MOTIONS.quantities["scatter"]):
        with contextlib.suppress(xlsemi.InputError):
            table = read_input(quantity, Entry("", rows, cell=grid.where))
            assert all(np.isfinite(row.get("mass", 0) + row.get("share", 0)) for row in table)
    with contextlib.suppress(xlsemi.InputError):
        for entries in read_list(load_model("gallala"), grid).cases.values():
            assert np.isfinite(Brief.default(load_model("gallala")).with_entries(entries).values["topside_weight"])


@settings(max_examples=300)
@given(st.lists(PIECES | st.sampled_from(list(",;:.+-e")), max_size=6).map("".join), st.booleans())
def test_any_text_gives_numbers_or_a_refusal(text, has_decimal_commas):
    for name in ("headings", "duration"):
        with contextlib.suppress(xlsemi.InputError):
            assert np.isfinite(
                read_input(MOTIONS.quantities[name], Entry("", text, dot_may_group=has_decimal_commas))
            ).all()


TOKENS = 'SUM( IF( INDEX( LEFT( MATCH( INT( COUNTIF( ( ) ) , , A1 A1:B2 1e308 0 -1 "a" + - * / ^ & = < % { } \' # [ ] !'


@settings(max_examples=500)
@given(st.lists(st.sampled_from(TOKENS.split()), max_size=9).map("".join))
def test_any_formula_is_worked_out_or_given_up(text):
    with contextlib.suppress(Unknown, CellError):
        value = calculate(text, lambda x: Grid.of([[1.0, "a"]] * 2 if ":" in x else [[2.0]], Area("S", 1, 1)), {})
        assert not isinstance(value, complex)


@pytest.mark.parametrize("seed", range(3))
def test_any_damage_to_a_sheet_gives_values_or_a_refusal(tmp_path, seed):
    with xlsxwriter.Workbook(path := tmp_path / "brief.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["topside_weight", 8000, "t"])
        sheet.write_row(1, 0, ["topside_vcg", "=B1/800"])
    rng, original = np.random.default_rng(seed), path.read_bytes()
    for _ in range(100):
        package = Package(original, "brief.xlsx")
        xml = package.read(part := next(iter(SavedBook(package).parts.values())))
        at, pieces = (
            rng.integers(xml.index(b"<sheetData"), len(xml)),
            [b"", b"<", b'"', b"9" * 12, b"-", b"\xff", b"&#x;", b"ZZZZ"],
        )
        package.replaced[part] = xml[:at] + pieces[rng.integers(len(pieces))] + xml[at + rng.integers(4) :]
        path.write_bytes(package.to_bytes())
        with contextlib.suppress(xlsemi.InputError):
            assert xlsemi.evaluate(path).status == "ok"
