"""A checker with no Python reads only the report's own tables, and works its figures out again."""

import html
import re

import numpy as np
import pytest

import xlsemi
from tests.report.test_report import as_number
from tests.support.office import ROOT
from xlsemi.cli import main
from xlsemi.core.brief import Brief
from xlsemi.models.rig import MODEL
from xlsemi.report import rendering
from xlsemi.report.contents import Picture, Report, Section
from xlsemi.report.files import write_page
from xlsemi.report.rig import charts
from xlsemi.report.rig.whole import make_report

pytestmark = pytest.mark.job

ITEMS = "name,mass,x,y,z,margin,group,condition\nPlant,9000,4,-1,18,0.1,Process,\nBeds,2000,-30,0,20,0.05,Living,\n"
ITEMS += "Brine,900,0,5,12,0,Stores,operational\n"
RIGS = {
    "twin": ["--set=column_length=13", "--set=column_breadth=11", "--set=line_count=12", "--set=braces=horizontal"],
    "ring": [
        ROOT / "examples/production.csv",
        "--set=line_count=12",
        "--set=water_depth=1200",
        "--set=corrosion=0.008",
    ],
    "floater": [ROOT / "examples/wind.csv", "--set=line_count=6", "--set=water_depth=200", "--set=line_diameter=0.16"],
}
MARGINS = ["--set=vcg_margin=0.4", "--set=steel_margin=0.03", "--set=method=strip"]


def plain(markup):
    return html.unescape(re.sub(r"<[^>]+>", "", markup))


def tables_in(page):
    """Each as its caption or else its first title, with a dictionary for each row."""
    tables = {}
    for table in re.findall(r"<table>(.*?)</table>", page):
        header, *rows = (
            [*map(plain, re.findall(r"<t[dh].*?</t[dh]>", x))] for x in re.findall("<tr>(.*?)</tr>", table)
        )
        caption = re.search("<caption>(.*?)</caption>", table)
        tables[plain(caption[1]) if caption else header[0]] = [
            dict(zip(header, row, strict=True)) | {0: row[0]} for row in rows
        ]
    return tables


def table_like(tables, beginning):
    (rows,) = (rows for title, rows in tables.items() if title.startswith(beginning))
    return rows


@pytest.fixture(scope="module", params=RIGS)
def page(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("report")
    (folder / "items.csv").write_text(ITEMS)
    items = [f"--set=topside_weights=@{folder / 'items.csv'}"] if request.param == "ring" else []
    assert main(["report", *map(str, RIGS[request.param]), *items, *MARGINS, "--output", str(folder / "r.html")]) == 0
    return (folder / "r.html").read_text(encoding="utf-8")


def figure_of(tables, label, condition):
    """From the table of the loading conditions, which has the verdict's own figures."""
    return as_number(next(row for row in tables[""] if row[0] == label)[condition])


@pytest.mark.parametrize("condition", ["transit", "survival", "operational"])
def test_displacement_kg_and_gm(page, condition):
    tables = tables_in(page)
    own = [row for row in tables[f"In {condition}"][1:] if not row[0].startswith(("Mass", "Displacement"))]
    weights = {
        row[0]: (as_number(row["Mass (t)"]), as_number(row["z (m)"])) for row in (*tables["Lightship"][:-1], *own)
    }
    pull, pull_height = weights.pop("Lines and risers", (0, 0))
    mass, moment = sum(m for m, _ in weights.values()), sum(m * z for m, z in weights.values())
    assert mass + pull == pytest.approx(figure_of(tables, "Displacement", condition), abs=1)
    assert moment / mass == pytest.approx(figure_of(tables, "KG", condition), abs=0.006)

    draft = figure_of(tables, "Draft", condition)
    (upright,) = (x for x in table_like(tables, "Upright") if abs(as_number(x["Draft (m)"]) - draft) < 0.006)
    volume = as_number(upright["Volume (m³)"])
    assert 1.025 * volume == pytest.approx(mass + pull, abs=0.5)
    for way in ("transverse", "longitudinal"):
        km = as_number(upright["KB (m)"]) + as_number(upright[f"Inertia, {way} (m⁴)"]) / volume
        loss = next(x for x in tables["Metacentric heights"] if x[0] == f"Loss by slack tanks, {way}")[condition]
        gm = km - (moment + pull * pull_height) / (mass + pull) - as_number(loss)
        assert gm == pytest.approx(figure_of(tables, f"GM {way}", condition), abs=0.003)


@pytest.mark.parametrize("condition", ["transit", "survival", "operational"])
def test_the_wind_moment(page, condition):
    tables = tables_in(page)
    *rows, total = table_like(tables, f"Wind in {condition}")
    constants = re.search(rf"Wind in {condition}.*?ρ = ([\d.]+) kg/m³\. The centre under water is ([\d.]+) m", page)
    pressure = float(constants[1]) * figure_of(tables, "Wind speed", condition) ** 2 / 2000
    moment = 0
    for row in rows:
        by_area = row["Cs"] and pressure * np.prod([as_number(row[key]) for key in ("Cs", "Ch", "Area (m²)")])
        moment += (by_area or as_number(row["Force (kN)"])) * (as_number(row["Centre (m)"]) + float(constants[2]))
    assert len(rows) > 3 and moment == pytest.approx(as_number(total["Moment (kN·m)"]), rel=0.001)


def test_the_safety_factors(page):
    tables = tables_in(page)
    makeups = {row["Line"]: row["Make-up"] for row in table_like(tables, "The lines in survival")}
    strengths = {(x["Make-up"], x["Segment"]): x["Breaking load (kN)"] for x in table_like(tables, "Make-up")}
    rows = tables["The line that governs"]
    assert len(rows) == 4
    for row in rows:
        factor = as_number(strengths[makeups[row["Line"]], row["Segment"]]) / as_number(row["Peak tension (kN)"])
        label = "Safety factor of the lines" if row["Broken line"] == "none" else "Safety factor, a line broken"
        assert factor == pytest.approx(figure_of(tables, label, row["Condition"]), abs=0.006)


def test_each_limit_prints_once_after_the_first_page_and_the_methods_are_those_used(page):
    assert page.partition("2. Basis")[2].count("<td>Range after damage</td>") == 3
    assert "by a strip method" in page and "Capytaine" not in page and "as the basis says" not in page


def least_margins(**inputs):
    brief = Brief.default(MODEL).with_inputs(inputs)
    blocks = make_report(brief, "").sections[0].blocks
    return next(block.rows for block in blocks if getattr(block, "caption", "") == "The least margins")


def test_the_least_margins_say_how_much_topside_breaks_each():
    hull = {"column_length": 11.5, "column_breadth": 10.8, "pontoon_spacing": 85, "method": "strip"}
    hull |= {"checks": "intact, damage", "pontoon_length": 95, "topside_weight": 7000}
    rows = least_margins(**hull)
    allowed = [as_number(row[-1]) for row in rows]
    assert allowed == sorted(allowed) and ("Ballast", "transit") in [row[:2] for row in rows]
    for (label, condition, *_), more in zip(rows[:3], allowed, strict=False):
        for change, status in ((-0.1 * abs(more) - 5, "met"), (0.1 * abs(more) + 5, "broken")):
            checks = xlsemi.check(hull, topside_weight=7000 + more + change).rows["checks"]
            assert next(x["status"] for x in checks if (x["label"], x["condition"]) == (label, condition)) == status


def test_the_map_of_a_symmetric_hull_is_symmetric():
    brief = Brief.default(MODEL).with_inputs({"mesh": "coarse", "checks": "air_gap", "column_length": 12})
    section = next(each for each in make_report(brief, "").sections if each.title == "Motions and air gap")
    rows = section.blocks[0][-1].draw.args[-1]
    _, _, needed = charts.between_points(*(np.array([row[key] for row in rows]) for key in ("x", "y", "required")))
    assert np.ptp(needed) > 1
    assert needed == pytest.approx(needed[::-1], abs=0.002) and needed == pytest.approx(needed[:, ::-1], abs=0.002)


def test_a_picture_is_drawn_once_for_both_forms_and_arabic_gets_a_warning(tmp_path):
    calls = []
    picture = Picture("A line.", lambda axes: calls.append(axes.plot([0, 1], color=rendering.BLUE)))
    report = Report("Title", "مشروع نورد", [Section("Only", blocks=[(picture,)])])
    (warning,), none = (write_page(report, tmp_path / f"r.{ending}") for ending in ("pdf", "html"))
    assert len(calls) == 1 and "from right to left" in warning and not none
    assert "مشروع نورد" in (tmp_path / "r.html").read_text(encoding="utf-8")
