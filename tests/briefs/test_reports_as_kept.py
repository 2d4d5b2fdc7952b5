"""Tables as projects keep them. Each expected figure is the plain sum of the items, worked out by hand."""

import math

import numpy as np
import pytest
import xlsxwriter

import xlsemi
from xlsemi.briefs.source import with_files_read
from xlsemi.core.reading.tables import read_input
from xlsemi.core.reading.values import Entry
from xlsemi.models import all_models, load_model

OWNERS = {q.name: model for model in all_models() for q in model.inputs if q.kind == "table" and not q.is_matrix}
TWIN = {"pontoon_length": 90, "pontoon_breadth": 14, "pontoon_height": 8, "pontoon_spacing": 66, "deck_box_height": 8}
TWIN |= {"column_length": 12, "column_breadth": 12, "column_height": 28, "column_spacing": 70, "mass_from": "weights"}
FLOATER = {"layout": "three_column", "column_breadth": 13, "column_radius": 50, "centre_column_diameter": 10}
FLOATER |= {"pontoon_breadth": 12, "pontoon_height": 7, "column_height": 27}
KIP, FOOT, LONG_TON = 0.45359237, 0.3048, 1.0160469
HEAD = "Item,Weight (t),LCG,TCG,VCG\n"


@pytest.fixture
def file(tmp_path):
    def write(text, encoding="utf-8"):
        (tmp_path / "table.csv").write_bytes(text.encode(encoding))
        return f"@{tmp_path / 'table.csv'}"

    return write


def read(table, source, notes=None):
    (entry,) = with_files_read(OWNERS[table], [Entry(table, source)])
    return read_input(OWNERS[table].quantities[table], entry, notes)


def mass_and_kg(rows):
    mass = sum(row["mass"] for row in rows)
    return mass, sum(row["mass"] * row["z"] for row in rows) / mass


# fmt: off
REPORTS = {
    "a sum over its indented items": (
        f"{HEAD}Lightship,17000,0,0,36\nBallast,5000,0,0,4\n  Port tanks,2500,0,33,4\n  Starboard tanks,2500,0,-33,4",
        22_000, 28.727),
    "a sum over items that bear its name": (
        f"{HEAD}Lightship,17000,0,0,36\nBallast,5000,0,0,4\nBallast port,2500,0,33,4\nBallast stbd,2500,0,-33,4",
        22_000, 28.727),
    "deadweight": (
        f"{HEAD}Lightship,15000,0,0,28\nFuel,1000,0,0,4\nBallast,1000,0,0,4\nDeck load,500,0,0,42\n"
        "Deadweight,2500,0,0,11.6", 17_500, 25.657),
    "deadweight and displacement": (
        f"{HEAD}Lightship,15000,0,0,28\nFuel,1000,0,0,4\nBallast,1500,0,0,4\nDeadweight,2500,0,0,4\n"
        "Displacement,17500,0,0,24.9", 17_500, 24.571),
    "deadweight as an item": (f"{HEAD}Lightship,15000,0,0,28\nDeadweight,2500,0,0,4", 17_500, 24.571),
    "a rounded sum": (
        "Item,Weight (t),VCG (m)\nPontoons,4500,4\nColumns,2700,22\nBraces,720,11\nHull steel,7921,10.77\n"
        "Topside,7000,46\nBallast,4000,4", 18_920, 22.374),
    "sums of sums": (
        "Item,Weight,VCG\nPontoons,4500,4\nColumns,2700,22\nHull,7200,10.75\nDeck,3000,40\nDerrick,1000,70\n"
        "Topside,4000,47.5\nLightship,11200,23.88\nBallast,4000,4", 15_200, 18.645),
    "numbered groups": (
        "No.,Item,Weight,VCG\n1,Hull,9000,4\n1.1,Port,4500,4\n1.2,Starboard,4500,4\n2,Topside,7000,46\n"
        "2.1,Deck,7000,46", 16_000, 22.375),
    "groups in hundreds": (
        "Item,Weight,VCG\n200 Hull,9000,4\n210 Port,4500,4\n220 Starboard,4500,4\n300 Topside,7000,46", 16_000, 22.375),
    "a sum with no centre": (
        "Item,Weight,VCG\nHull,9000,\nPort,4500,4\nStarboard,4500,4\nDeck,7000,46", 16_000, 22.375),
    "a small total of rounded items": ("Item,Weight,VCG\nA,4,9\nB,4,9\nC,3,9\nSum,12,\nHull,9000,9", 9011, 9),
    "three tanks": (f"{HEAD}Centre tank,5000,0,0,4\nPort,2500,0,33,4\nStarboard,2500,0,-33,4", 10_000, 4),
    "units in the title": (
        "Weights in kips and heights in feet\nItem,Weight,VCG\nLightship,39683,91.9\nBallast,6614,13.1",
        21_000, 24.580),
    "units in a footnote": ("Item,Weight,VCG\nHull,2e7,12\nAll weights in kg", 20_000, 12),
    "a depth in the title": ("Weight and KG of a rig for 10000 ft\nItem,Weight,VCG\nHull,20000,12", 20_000, 12),
    "a header of two rows": (
        "Item,Weight,Centre of gravity,,\n,t,LCG,TCG,VCG\nLightship,18000,0,0,28\nBallast,3000,0,0,4", 21_000, 24.571),
    "a unit over three columns, and moments": (
        "Item,Weight,Centre (ft),,Moment,\n,LT,Longitudinal,Vertical,Longitudinal,Vertical\nHull,1000,0,100,0,100000",
        1000 * LONG_TON, 30.48),
    "a row of units with a moment": (
        "Item,Weight,VCG,V.Moment\n,kips,ft,kip-ft\nLightship,39683,91.9,3646868\nBallast,6614,13.1,86643",
        21_000, 24.580),
    "pasted over a part of our header": ("Item,Weight,VCG,y (m),z (m),Margin\nHull,2e4,12", 20_000, 12),
    "dry weight": ("Item Name,Dry weight [kg],VCG\nHull,2e7,12", 20_000, 12),
    "a count": ("Item,Qty,Unit weight,VCG\nThruster,8,100,2\nHull,1,9200,12\nTotal,9,10000,", 10_000, 11.2),
    "a count beside its total": (
        "Item,Qty,Unit weight,Total weight,VCG\nThruster,8,100,800,2\nHull,,9200,9200,12", 10_000, 11.2),
    "contingency": ("Item,Net weight,Contingency (%),VCG\nHull,10000,5,12\nDeck,5000,10,40", 16_000, 21.625),
    "contingency in tonnes": (
        "Item,Net weight,Contingency (t),VCG\nHull,10000,500,12\nDeck,5000,500,40", 16_000, 21.625),
    "net and gross": ("Item,Net weight,Gross weight,VCG\nHull,10000,10500,12\nDeck,5000,5500,40", 16_000, 21.625),
    "net and gross, in a word": ("Item,Net (t),Gross (t),VCG\nHull,10000,10500,12\nDeck,5000,5500,40", 16_000, 21.625),
    "net, margin and gross": ("Item,Net weight,Margin,Gross weight,VCG\nHull,10000,5%,10500,12", 10_500, 12),
}
REFUSED = {
    "a sum or an item": (f"{HEAD}Ballast,5000,0,0,4\nFuel,2500,0,33,4\nWater,2500,0,-33,4", "B2.*call it Total"),
    "a wrong deadweight": (
        f"{HEAD}Hull,15000,0,0,28\nFuel,1000,0,0,4\nMud,1500,0,0,4\nDeadweight,2550,0,0,4", "B5.*2,500"),
    "a wrong displacement": (f"{HEAD}Hull,15000,0,0,28\nFuel,1000,0,0,4\nDisplacement,17000,0,0,26", "B4.*16,000"),
    "a wrong group": ("No,Item,Weight,VCG\n1,Hull,9900,4\n1.1,Port,4500,4\n1.2,Stbd,4500,4", "C2.*9,000"),
    "a moment with no centre": ("Item,Weight,VCG,Long. moment\nHull,9000,12,45000", "D1.*no column x"),
    "an unknown moment": ("Item,Weight,VCG,Heeling moment\nHull,9000,12,45000", "D1.*not known"),
    "dry and operating": ("Item,Dry weight,Operating weight,VCG\nHull,9000,9500,12", "C1.*second column of mass"),
    "a total that disagrees": ("Item,Qty,Unit weight,Total weight,VCG\nPump,8,100,700,2", "D2.*800 t"),
    "a share or a percentage": ("Item,Weight,Margin (%),VCG\nHull,9000,0.1,12", "C2.*share or a percentage"),
    "two units in the title": ("Weights in kips (tonnes)\nItem,Weight,VCG\nHull,9000,12", "both kips and tonnes"),
    "tons in the title": ("Weights in tons\nItem,Weight,VCG\nHull,9000,12", 'the unit "tons"'),
    "an inertia with no density": ("Item,Weight,VCG,FSM (m4)\nFuel,900,4,1000", "D2.*density"),
    "both sides in one row": ("Item,Weight,TCG,P/S,VCG\nFuel,900,30,P+S,4", "D2.*its own row"),
    "both sides in one cell": ("Item,Weight,TCG,VCG\nFuel,900,20 P/S,4", "C2.*its own row"),
    "plus and minus": ("Item,Weight,TCG,VCG\nFuel,900,±20,4", "C2.*its own row"),
    "an empty file": ("\n", "table.csv is empty"),
}
# fmt: on


@pytest.mark.parametrize("name", REPORTS)
def test_a_weight_report(file, name):
    text, mass, kg = REPORTS[name]
    for form in (text, text.upper(), text.replace(",", ";").replace(".", ",").replace("V,M", "V.M")):
        if "No," not in form:  # 1,1 is no number of a section
            assert mass_and_kg(read("weights", file(form))) == pytest.approx((mass, kg), rel=2e-5, abs=1e-3)


@pytest.mark.parametrize("name", REFUSED)
def test_what_is_in_doubt_is_refused_with_its_cell(file, name):
    text, words = REFUSED[name]
    with pytest.raises(xlsemi.InputError, match=words):
        read("weights", file(text))


@pytest.mark.parametrize("is_over", [False, True], ids=["sums under", "sums over"])
@pytest.mark.parametrize("seed", range(5))
def test_a_long_report_with_rounded_sums_that_are_not_named_so(seed, is_over):
    rng, rows, items = np.random.default_rng(seed), [], []
    for group in range(12):
        own = np.column_stack([rng.uniform(20, 400, 25), rng.uniform(-30, 30, (25, 2)), rng.uniform(1, 60, 25)])
        listed = [[f"Part {group}-{n}", round(m), *np.round(centre, 2)] for n, (m, *centre) in enumerate(own)]
        total = [[f"Area {group}", round(own[:, 0].sum()), *np.round(np.average(own[:, 1:], 0, own[:, 0]), 2)]]
        rows += total + listed if is_over else listed + total
        items += [row[0] for row in listed]
    assert [row["name"] for row in read("weights", rows)] == items


@pytest.mark.parametrize("seed", range(3))
def test_no_item_of_a_long_plain_list_is_taken_for_a_sum(seed):
    """Small whole masses on a few decks match their neighbours' sum by chance, again and again."""
    rng = np.random.default_rng(seed)
    rows = [[f"Item {n}", int(rng.integers(1, 30)), 0, 0, int(rng.choice([40, 44, 48]))] for n in range(5000)]
    assert len(read("weights", rows)) == 5000


@pytest.mark.parametrize(
    ("titles", "cells", "moment"),
    [
        ("Weight (t),VCG,Transverse free surface moment (t.m)", "8750,4,30000", 30_000),
        ("Weight (t),VCG,F.S. moment", "8750,4,30000", 30_000),
        ("Weight (LT),VCG (ft),FSM", "8750,4,30000", 30_000 * LONG_TON * FOOT),
        ("Weight,VCG,FSM (foot long tons)", "8750,4,30000", 30_000 * LONG_TON * FOOT),
        ("Weight,VCG,FSM (kip-ft)", "8750,4,30000", 30_000 * KIP * FOOT),
        ("Weight,VCG,FSM (m⁴),SG", "8750,4,30000,0.85", 25_500),
    ],
)
def test_a_free_surface_moment(file, titles, cells, moment):
    (row,) = read("weights", file(f"Item,{titles}\nBallast,{cells}"))
    assert row["fsm_t"] == pytest.approx(moment)


def test_a_free_surface_moment_breaks_the_limit_on_gm(file):
    text = "Item,Weight (t),LCG,TCG,VCG,Transverse free surface moment (t.m)\nLightship,19000,0,0,40,0\n"
    result = xlsemi.evaluate(TWIN, model="stability", windage="none", weights=file(f"{text}Ballast,8750,0,0,4,30000"))
    assert result["gm_t"] == pytest.approx(1.330 - 30_000 / 27_750, abs=0.002) and "gm_min" in result.message


@pytest.mark.parametrize(
    ("hull", "rows", "words"),
    [
        (FLOATER, "Platform,18000,0,0,-14\nTower,1400,0,0,57\nRotor,1000,0,0,150", "A2.*14 m under the keel"),
        (TWIN, "Lightship,19000,46,0,30\nBallast,8750,43,0,4", "A2.*past the hull's end at 45.0 m.*stern"),
        (TWIN, "Lightship,19000,0,39,30\nBallast,8750,0,37,4", "A2.*y = 38.4 m, near the hull's end"),
    ],
)
def test_weights_from_another_origin_are_refused(file, hull, rows, words):
    with pytest.raises(xlsemi.InputError, match=words):
        xlsemi.evaluate(hull, model="stability", mass_from="weights", weights=file(HEAD + rows))


def test_a_thruster_may_hang_under_the_keel():
    weights = "Lightship,19000,0,0,30;Thrusters,600,0,0,-3;Ballast,8000,0,0,4"
    assert xlsemi.evaluate(TWIN, model="hull", weights=weights)["displacement"] == pytest.approx(27_600)


# fmt: off
OTHER_TABLES = [
    ("weights", "Item,Weight,LCG,TCG,VCG\nA,10,0.5a,33.0 P,4\nB,20,2 fwd,33 S,4", {"x": [-0.5, 2], "y": [33, -33]}),
    ("openings", "Name,x,y,P/S,z\nVent,30,30,P,37\nDoor,30,20,S,36\nHatch,0,0,C,36", {"y": [30, -20, 0]}),
    ("openings", "Name,x,y,Board,z\nVent,30,30,Port,37\nDoor,30,20,Stbd,36", {"y": [30, -20]}),
    ("openings", "Name,x,y,z,Weathertight\nVent,30,30,37,Y\nDoor,30,20,36,N", {"weathertight": ["yes", "no"]}),
    ("openings", "Opening,Type,X (m),Y (m),Z (m)\nVent,Weathertight,30,30,37\nDoor,Unprotected,30,20,36",
     {"weathertight": ["yes", "no"]}),
    ("openings", "Name,x,y,z (ft)\nVent,100,100,100\nTotal,1,1,1", {"name": ["Vent"], "x": [30.48]}),
    ("compartments",
     "Tank,x min,x max,y min,y max,z min,z max,Perm (%)\nWB1,0,10,30,44,0,8,95\nWB2,10,20,30,44,0,8,95%",
     {"permeability": [0.95, 0.95]}),
    ("compartments", "name,x_min,x_max,y_min,y_max,bottom,top\n1P WBT,0,9,30,55,0,8\n1S WBT,0,9,-55,-30,0,8",
     {"name": ["1P WBT", "1S WBT"]}),
    ("conditions", "Condition,Draught (m),VDL (t),Wind (kn)\nField move,12,2500,70\nTotal,12,2500,70",
     {"draft": [12], "deck_load": [2500], "wind_speed": [70 * 1852 / 3600]}),
    ("lines", "Line,Fairlead x,Fairlead y,Fairlead z,Heading,Pretension (t)\n1,40,40,6,45,150\nTotal,,,,,150",
     {"pretension": [150 * 9.80665]}),
    ("lines", "Line,Fairlead x,Fairlead y,Fairlead z,Anchor x,Anchor y\n1,40,40,6,-260,440",
     {"span": [500], "heading": [math.degrees(math.atan2(4, -3))]}),
    ("segments", "Length (m),Wet weight (kg/m),EA (MN),MBL (t)\n900,250,1230,1380",
     {"wet_weight": [0.25 * 9.80665], "stiffness": [1_230_000], "breaking_load": [1380 * 9.80665]}),
    ("segments", "Segment,Material,Length (m),Diameter (mm)\nTop,Chain,150,120\nMid,Polyester,1500,225",
     {"material": ["chain", "polyester"], "diameter": [0.12, 0.225]}),
    ("segments", "Length,Type,Diameter\n100,R4 studless chain,0.1\n500,Spiral strand wire,0.1\n900,Nylon rope,0.2",
     {"material": ["chain", "wire", "nylon"]}),
    ("segments", "Segment,Length,Wet weight,EA\nTop,100,2,900000\nPolyester rope,900,0.06,150000",
     {"material": ["other", "polyester"]}),
    ("slack_tanks", "Tank,FSM (m4),Density\nFuel,1000,0.85\nTotal,1000,0.85", {"fsm_t": [850]}),
]
# fmt: on


@pytest.mark.parametrize(("table", "text", "expected"), OTHER_TABLES)
def test_other_tables(file, table, text, expected):
    rows = read(table, file(text))
    assert {name: [row[name] for row in rows] for name in expected} == {
        name: pytest.approx(column) for name, column in expected.items()
    }


def test_rope_that_is_named_in_a_column_called_type_may_not_lie_on_the_seabed(file):
    segments = "Length (m),Wet weight (kN/m),EA (kN),MBL (kN),Type\n400,0.06,150000,9000,polyester\n"
    lines = "1,-56.5,0,6,180,600;2,28.25,48.93,6,60,600;3,28.25,-48.93,6,-60,600"
    calm = {"draft": 20, "kg": 17, "weather": "no", "method": "strip", "water_depth": 200, "force_x": -1800}
    result = xlsemi.evaluate(
        FLOATER | calm, model="mooring", lines=lines, segments=file(f"{segments}250,4,2000000,20000,chain")
    )
    assert result["polyester_grounded"] == pytest.approx(114.0, abs=0.5)  # by MoorPy
    assert "polyester_clear" in result.message


def sample_of(table):
    """Two rows, with every column filled."""

    def cell(column, row):
        if column.kind == "choice":
            return column.choices[-1]
        figure = min(max(column.low, 0) + 0.25 * (row + 1), column.high)
        return f"Bøye {row}" if column.kind == "text" else row + 1 if column.kind == "integer" else figure

    columns = OWNERS[table].quantities[table].columns
    return [[column.label for column in columns], *([cell(column, row) for column in columns] for row in range(2))]


@pytest.mark.parametrize("table", OWNERS)
def test_every_table_reads_alike_in_another_encoding_separator_or_case_or_under_a_title(file, table):
    header, *rows = sample_of(table)

    def text(separator=",", titles=header):
        quoted = [f'"{title}"' for title in titles]
        return "\n".join(separator.join(map(str, row)) for row in (quoted, *rows))

    plain = read(table, file(text()))
    assert len(plain) == 2
    forms = [
        *((text(), encoding) for encoding in ("utf-8-sig", "utf-16", "cp1252")),
        *((text(separator), "utf-8") for separator in ("\t", "|", ", ")),
        (text(";").replace(".", ","), "utf-8"),
        *((text(titles=list(map(case, header))), "utf-8") for case in (str.upper, str.lower)),
        (f"Project Nord\nRevision B\n\n{text()}\n\n", "utf-8"),
    ]
    assert [form for form in forms if read(table, file(*form)) != plain] == []


def test_a_guess_at_the_code_page_is_told(file):
    notes = []
    read("weights", file("name,mass,z\nBjælke,10,4", "cp1252"), notes)
    assert notes == ["table.csv was read in the code page 1252, by a guess."]


def test_the_sheet_that_has_the_table_is_found_beside_others(tmp_path):
    with xlsxwriter.Workbook(path := tmp_path / "report.xlsx") as book:
        book.add_worksheet("Read me").write_column(0, 0, ["Weight report", "Updated weekly"])
        sheet = book.add_worksheet("Rev C")
        for down, row in enumerate([["Item", "Weight", "VCG"], ["Ballast", 50, 4], ["  A", 20, 4], ["  B", 30, 4]]):
            sheet.write_row(down, 0, row)
    assert mass_and_kg(read("weights", f"@{path}")) == (50, 4)


@pytest.mark.parametrize(
    ("text", "values"), [("17,5", None), ("15, 17,5, 20", None), ("5,9", (5, 9)), ("17, 5", (17, 5))]
)
def test_a_list_that_may_have_a_decimal_comma(text, values):
    periods = load_model("motions").quantities["periods"]
    if values:
        assert read_input(periods, Entry("periods", text)) == values
    else:
        with pytest.raises(xlsemi.InputError, match="may have a decimal comma"):
            read_input(periods, Entry("periods", text))


def test_a_list_of_inputs_takes_units_as_a_table_does(tmp_path):
    (path := tmp_path / "brief.csv").write_text('Topside weight in kips,20000\n"Topside VCG, ft",30')
    result = xlsemi.evaluate(path)
    assert (result["topside_weight"], result["topside_vcg"]) == pytest.approx((20_000 * KIP, 30 * FOOT))
