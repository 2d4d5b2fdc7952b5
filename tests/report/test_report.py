import html
import json
import os
import re
import shutil
import subprocess

import openpyxl
import pytest

import xlsemi
from tests.support.workbooks import edit, stored
from xlsemi.briefs.source import open_source
from xlsemi.models import load_model

BRIEF = {"topside_weight": 6400, "column_length": 11, "column_breadth": 11, "method": "strip", "line_count": 8}
BRIEF |= {"pretension": 1500, "checks": "intact, ballasting, damage, motions"}
SET = [f"--set={name}={value}" for name, value in BRIEF.items()]
TEXT = '=1+1 <img src=x> & "Ærø" $a^2$'


def needs(program):
    if not shutil.which(program):
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{program} is not installed")


@pytest.fixture(scope="module")
def pages(tmp_path_factory):
    from xlsemi.cli import main

    paths = [tmp_path_factory.mktemp("report") / f"rig.{ending}" for ending in ("html", "pdf")]
    for path in paths:
        assert main(["report", *SET, f"--set=project={TEXT}", "--set=revision=B", "--output", str(path)]) == 0
    return paths


def rows_of(page):
    rows = re.findall(r"<tr>(.*?)</tr>", page.read_text(encoding="utf-8"))
    return [[html.unescape(cell) for cell in re.findall(r"<t[dh][^>]*>(.*?)</t[dh]>", row)] for row in rows]


def as_number(text):
    return float(text.lstrip("≥≤\N{NO-BREAK SPACE}").rstrip(" *").replace(",", "").replace("−", "-"))


@pytest.mark.job
def test_every_figure_is_that_of_check(pages):
    rows, result = rows_of(pages[0]), xlsemi.check(BRIEF)
    start = max(place for place, row in enumerate(rows) if row[0] == "Limit on") + 1
    for row, check in zip(rows[start:], result.rows["checks"], strict=False):
        assert (row[0], row[6], row[7]) == (check["label"], check["status"], check["case"])
        for text, key in zip(row[2:5], ("value", "limit", "margin"), strict=True):
            rounding = 0.5001 * 10.0 ** -len(text.partition(".")[2])
            assert text == "–" if check[key] is None else abs(as_number(text) - check[key]) <= rounding
    assert rows[start + len(result.rows["checks"])] == ["Check", "Method and source"]
    kg = next(row for row in rows if row[0] == "KG")
    assert list(map(as_number, kg[2:])) == pytest.approx([x["kg"] for x in result.rows["loadings"]], abs=0.005)
    assert f"Verdict: {result['verdict']}" in pages[0].read_text(encoding="utf-8")


@pytest.mark.job
def test_defaults_are_marked(pages):
    rows = rows_of(pages[0])
    values = {row[at]: row[at + 1] for row in rows if len(row) == 6 for at in (0, 3)}
    assert (values["Topside weight"], values["Topside VCG"]) == ("6,400", "10 *")


@pytest.mark.job
def test_a_rig_with_risers_has_their_chart_and_only_the_inputs_that_count(cli, tmp_path):
    brief = {"risers": 2, "seeds": 2, "duration": 1200, "mesh": "coarse", "water_depth": 5000, "checks": "riser"}
    brief |= {"column_length": 12, "column_breadth": 12}
    page = tmp_path / "rig.html"
    cli("report", *(f"--set={name}={value}" for name, value in brief.items()), "--output", page)
    labels = {cell for row in rows_of(page) for cell in row}
    assert "survival: about the greatest stroke" in page.read_text(encoding="utf-8")
    assert {"Top tension", "Damper"} <= labels and not {"Piston area", "Free band"} & labels


@pytest.mark.job
def test_a_round_hull_has_the_same_dimensions_in_every_view():
    from matplotlib.figure import Figure

    from xlsemi.core.scope import Scope
    from xlsemi.models import load_model
    from xlsemi.models.rig.weighing import rig_of
    from xlsemi.report.rig import arrangement

    shape = {"layout": "three_column", "column_radius": 50.0, "column_breadth": 15.19, "topside_weight": 0.0}
    state = rig_of(Scope(load_model("rig").defaults | shape)).loadings[1].afloat
    plan, side = (Figure().add_subplot() for _ in range(2))
    arrangement.plan(state, plan)
    arrangement.elevation(state, {}, 8.0, 0, side)
    in_plan, in_side = ({text.get_text() for text in axes.texts} for axes in (plan, side))
    assert {"15.19", f"{1.5 * 50 + 15.19:.2f}"} <= in_plan and f"{1.5 * 50 + 15.19:.2f}" in in_side


@pytest.mark.job
def test_the_pdf_says_the_same_and_text_stays_text(pages):
    needs("pdftotext")
    text = subprocess.run(["pdftotext", "-layout", pages[1], "-"], capture_output=True, encoding="utf-8").stdout
    first = text.partition("\f")[0]
    assert TEXT in first and "Revision: B" in first and "Not checked: " in first and "Not covered: " in first
    assert all(words in first for words in ("1. Summary", "The windage on deck is an example", "Approved by"))
    count = text.count("\f")
    assert re.findall(r"Page (\d+) of (\d+)", text) == [(str(page), str(count)) for page in range(1, count + 1)]
    figures = {cell.rstrip(" *") for row in rows_of(pages[0]) for cell in row if re.fullmatch(r"[−\d,.]+( \*)?", cell)}
    assert len(figures) > 100 and figures <= set(text.replace("*", " ").split())


PROBE = """<script>onload = () => {
  const page = frames[0].document, width = page.documentElement.clientWidth;
  document.title = JSON.stringify({
    width, overflow: page.documentElement.scrollWidth - width, heading: page.querySelector("header p").textContent,
    pictures: [...page.images].map(x => x.naturalWidth && x.getBoundingClientRect().width),
    loaded: frames[0].performance.getEntriesByType("resource").length + page.scripts.length })
}</script>"""


@pytest.mark.parametrize("width", [1280, 375])
@pytest.mark.job
def test_in_a_browser(pages, tmp_path, width):
    needs("chromium")
    frame = tmp_path / "frame.html"
    source = html.escape(pages[0].read_text(encoding="utf-8"))
    frame.write_text(f'<meta charset="utf-8">{PROBE}<iframe width="{width}" srcdoc="{source}"></iframe>', "utf-8")
    offline = ["--host-resolver-rules=MAP * ~NOTFOUND", "--disable-background-networking"]
    flags = ["--headless", "--no-sandbox", "--disable-gpu", f"--user-data-dir={tmp_path / 'profile'}", *offline]
    dom = subprocess.run(["chromium", *flags, "--dump-dom", frame.as_uri()], capture_output=True, timeout=120).stdout
    seen = json.loads(html.unescape(re.search(r"<title>(\{.*?)</title>", dom.decode())[1]))
    assert width - 20 <= seen["width"] <= width and (seen["overflow"], seen["loaded"]) == (0, 0)
    assert len(seen["pictures"]) > 10 and min(seen["pictures"]) > 300 and seen["heading"].startswith(TEXT)


@pytest.mark.job
def test_the_button_saves_both_forms_with_the_title_block_and_the_studies(plain_rig, cli):
    edit(plain_rig, report_project="Nord <b>", report_author="Hull group")
    xlsemi.check(plain_rig, **BRIEF, output=plain_rig)
    vary = ["--model=rig", "--hold", "--vary=topside_weight=6000,6900"]
    assert cli("sweep", plain_rig, *vary, "--output", plain_rig).status == 0
    assert "rig-report.pdf, rig-report.html" in cli("press", "save_report", plain_rig, "--output", plain_rig).out
    page = plain_rig.with_name("rig-report.html").read_text(encoding="utf-8")
    assert "Nord &lt;b&gt;" in page and "Author: Hull group" in page and ". Sensitivity</h2>" in page
    assert plain_rig.with_name("rig-report.pdf").read_bytes().startswith(b"%PDF")
    assert stored(plain_rig, "report_stamp") == ["Up to date"]
    # A study of another rig has no place in the report.
    assert "Sensitivity" not in cli("report", plain_rig, "--set=topside_weight=6500").out


@pytest.mark.job
def test_two_designs_side_by_side(cli, tmp_path):
    first = tmp_path / "first.csv"
    first.write_text("checks,intact\nmethod,strip\n")
    run = cli("compare", first, "--set=column_height=30", "--json", "--output", tmp_path / "both.html")
    [change], weight = run.json["tables"]["changes"], run.json["tables"]["figures"][0]
    inputs = xlsemi.check(first).inputs
    columns = 4 * inputs["column_length"] * inputs["column_breadth"] * (30 - inputs["column_height"]) * 0.27
    assert (change["name"], change["second"]) == ("column_height", 30)
    assert weight["change"] == pytest.approx(columns / (1 - inputs["brace_fraction"]))
    assert (tmp_path / "both.html").read_text(encoding="utf-8").count("<img") == 2
    assert "What it cost" in cli("compare", first, "--set=column_height=30").out
    assert "nothing to compare" in cli("compare", first).err


def test_a_comparison_says_which_design_a_warning_is_of(cli, tmp_path):
    first = tmp_path / "first.csv"
    first.write_text("checks,intact\nmethod,strip\n")
    lines = cli("compare", first, "--set=openings=Vent,0,0,40").out.splitlines()
    assert "Warning: The windage on deck is an example. Put in your own blocks." in lines
    assert "Warning: Only in first: No openings are given, so the top edge of the hull counts as one." in lines


@pytest.mark.parametrize("arguments", [["--output", "rig.docx"], ["--set=topside_wieght=1"]])
@pytest.mark.job
def test_bad_input_is_refused(cli, arguments):
    run = cli("report", *arguments)
    assert run.status == 2 and (".pdf" in run.err or "topside_weight" in run.err)


@pytest.mark.job
def test_a_new_workbook_has_no_changed_input_to_name(plain_rig):
    assert [note for note in open_source(load_model("rig"), plain_rig, ()).brief.notes if "Not used" in note] == []


@pytest.mark.job
def test_a_new_workbook_opens_on_the_rig_with_its_results(plain_rig):
    book = openpyxl.load_workbook(plain_rig)
    visible = [sheet for sheet in book if sheet.sheet_state == "visible"]
    assert book.active.title == "Sizing" and visible[0].title == "Design" and len(visible) <= 16
    assert all(sheet.sheet_properties.tabColor for sheet in visible) and book["Sizing"] in visible
    links = {cell.value: cell.offset(1).hyperlink.location for cell in book["Design"][5] if cell.hyperlink}
    assert (links["Intact stability"], links["Air gap"]) == ("'Stability'!A1", "'Air gap'!A1")
    stamps = [f"{key}_stamp" for key in ("rig", "hull", "stability", "damage", "motions", "airgap", "mooring", "riser")]
    assert set(stored(plain_rig, *stamps)) == {"Up to date"}


@pytest.mark.job
def test_what_is_shipped_is_not_stale(plain_rig):
    """If this fails, run `python -m xlsemi.excel.shipping`."""
    result = xlsemi.check(method="strip", checks="intact, damage")
    weight, message = stored(plain_rig, "design_hull_weight", "rig_message")
    assert weight == pytest.approx(result["hull_weight"]) and result.message[:250] in message


@pytest.mark.slow
def test_nor_is_any_figure_of_it():
    from xlsemi.excel import shipping
    from xlsemi.excel.shipped import shipped

    def cells(results):
        # A front's points move with the rounding of the linear algebra.
        steady = (each for each in results if not each[0].startswith("pareto"))
        return {(name, scope, *cell[:2]): cell[2] for name, scope, own in steady for cell in own}

    now, kept = cells(shipping.results()), cells(shipped()["results"])
    assert now.keys() == kept.keys()
    near = {key: pytest.approx(x, rel=1e-3, abs=1e-3) if isinstance(x, float) else x for key, x in kept.items()}
    assert [(key, value, kept[key]) for key, value in now.items() if value != near[key]] == []


@pytest.mark.job
def test_a_hull_that_was_only_sized_is_not_given_the_verdict_of_another(plain_rig, cli):
    xlsemi.optimize(plain_rig, topside_weight=8000, output=plain_rig)
    text = cli("report", plain_rig).out
    assert "No verdict" in text and "Sizing of a twin" in text
