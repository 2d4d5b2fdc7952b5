"""Briefs as people type them give the same inputs as a clean one."""

import datetime

import openpyxl
import pytest

import xlsemi

WANTED = {"topside_weight": 8000, "topside_vcg": 9.5, "draft_survival": 16, "draft_operational": 21.5}
CLEAN = "name,value\ntopside_weight,8000\ntopside_vcg,9.5\ndraft_survival,16\ndraft_operational,21.5\n"
UNTIDY = {
    "no header": CLEAN.partition("\n")[2],
    "title and gaps": "Rig A, revision 2\n\nLoads\n" + CLEAN.replace("\ndraft_s", "\n,\n\nDrafts\ndraft_s"),
    "labels": ' Topside weight , 8000\nTOPSIDE VCG,9.5\n"Draft, survival",16\nDraft (operational),21.5',
    "semicolons": CLEAN.replace(",", ";").replace(".", ","),
    "tabs and grouped digits": CLEAN.replace(",", "\t").replace("8000", "8\u00a0000"),
    "declared separator": "sep=|\n" + CLEAN.replace(",", "|"),
    "equals signs": CLEAN.partition("\n")[2].replace(",", " = "),
    "units beside": "topside_weight,8e6 kg\ntopside_vcg,950cm\ndraft_survival,16 m\ndraft_operational,21500,mm",
    "unit column": "Parameter,Unit,Value,Note\ntopside_weight,kg,8000000,from rev 3\ntopside_vcg,[m],9.5\n"
    "draft_survival,,16\ndraft_operational,m,21.5",
    "units in names": CLEAN.replace("weight,8000", "weight [kg],8000000").replace("vcg", "vcg (m)"),
    "a column a condition": "Input,Transit,Survival,Operational\nDraft,Not defined,16,21.5\n"
    "topside_weight,8000,8000,8000\ntopside_vcg,9.5,,",
    "names across": "topside_weight,topside_vcg,draft_survival,draft_operational\n8000,9.5,16,21.5",
    "header in another language": CLEAN.replace("name,value", "Navn,Verdi"),
    "units in titles": "name,Survival (cm),Operational (mm)\ndraft,1600,21500\n"
    "name,value\ntopside_weight,8000\ntopside_vcg,9.5",
    "a late unit": CLEAN.replace("21.5", "2150,cm"),
    "a comment and a colon": CLEAN.replace("topside_weight,8000", "#topside_weight,1\nTopside weight: 8000 t"),
    "indented": "".join(f",,{line}\n" for line in CLEAN.splitlines()),
}


def inputs_of(path, **options):
    return xlsemi.evaluate(path, **options).inputs


def as_csv(tmp_path, text, encoding="utf-8"):
    (path := tmp_path / "brief.csv").write_bytes(text.encode(encoding))
    return path


def as_xlsx(tmp_path, **sheets):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path := tmp_path / "brief.xlsx")
    return path


@pytest.mark.parametrize("form", UNTIDY)
def test_untidy_lists(tmp_path, form):
    assert inputs_of(as_csv(tmp_path, UNTIDY[form])) == pytest.approx(inputs_of(WANTED))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252", "cp850"])
def test_encodings(tmp_path, encoding):
    text = ("Gjøa, første utkast\n" + CLEAN).replace("\n", "\r\n")
    assert inputs_of(as_csv(tmp_path, text, encoding)) == inputs_of(WANTED)


def test_a_list_on_one_sheet_among_others(tmp_path):
    rows = [["My brief"], [], *([None, name, str(value)] for name, value in WANTED.items())]
    assert inputs_of(as_xlsx(tmp_path, Costs=[["steel", 3]], Brief=rows)) == inputs_of(WANTED)
    two = as_xlsx(tmp_path, Old=[["gravity", 9]], New=rows)
    with pytest.raises(xlsemi.InputError, match=r"Old, New\. Pick one with --sheet"):
        inputs_of(two)
    assert inputs_of(two, sheet="new") == inputs_of(WANTED)


def test_the_users_own_defined_names(tmp_path):
    book = openpyxl.Workbook()
    book.active["C3"] = 8000
    book.defined_names["Topside_Weight"] = openpyxl.workbook.defined_name.DefinedName(
        "Topside_Weight", attr_text="Sheet!$C$3"
    )
    book.save(tmp_path / "own.xlsx")
    assert inputs_of(tmp_path / "own.xlsx")["topside_weight"] == 8000


@pytest.mark.parametrize(
    "text",
    [
        "name,Light,=Heavy,Note\ntopside_weight,6000,8000,a guess\ngravity,9.81,9.81",
        "Case,topside_weight,gravity\nLight,6000,9.81\n=Heavy,8000,9.81",
    ],
)
def test_a_column_or_a_row_a_case(cli, tmp_path, text):
    path = as_csv(tmp_path, text)
    rows = cli("optimize", path, "--json", "--output", tmp_path / "out.csv").json["tables"]["cases"]
    assert {row["case"]: row["objective"] for row in rows} == pytest.approx({"Light": 7786, "=Heavy": 8846}, abs=1.5)
    assert inputs_of(path, case="light")["topside_weight"] == 6000

    # The user's title stays text in both kinds of file.
    assert "\n'=Heavy," in (tmp_path / "out.csv").read_text()
    cli("evaluate", path, "--output", tmp_path / "out.xlsx")
    cell = openpyxl.load_workbook(tmp_path / "out.xlsx")["cases"]["A3"]
    assert (cell.value, cell.data_type) == ("=Heavy", "s")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('gravity,9.8\ntopside_weight,"7,000"', r"topside_weight \(brief.csv B2\).*ambiguous.*7 or 7000"),
        ("topside_weight;7.000\ntopside_vcg;9,5", "B1.*ambiguous"),
        ("topside_weight,7,000", "C1.*more than one value"),
        ("name,value\ntopside_vcg,9,5", "C2.*more values than the header"),
        ("topside_weight,7000\nTopside Weight,7000", r"B1 and brief.csv B2\) is given twice"),
        ("topside_wieght,7000\ngravity,9.8", r"A1\).*nearest name is topside_weight"),
        ("topside_wieght,7000\nname,value\ngravity,9.8", "nearest name is topside_weight"),
        ("topside_wieght\ngravity,9.8", "nearest name is topside_weight"),
        ("colour,red\nmass,3\ngravity,9.8", "is not an input"),
        ("gravity,9.8\ntopside_weight", r"B2\) is empty"),
        ("name,value\ngravity,9.8\n,7000", "B3 has no name"),
        ("topside_weight,7000 ft", 'unit "ft"; the units for it are t, kg, kip, lb'),
        ("topside_weight,7000 tons", 'unit "tons"'),
        ("topside_weight,7000,tons", 'unit "tons"'),
        ("name,value,Enhet\ntopside_weight,7500,ST\ntopside_vcg,30,ft", 'unit "ST"'),
        ("name,value,unit\ntopside_vcg [ft],31,m", "two units"),
        ("name,value,unit\ntopside_vcg,31 m,ft", "two units"),
        ("topside_weight,#DIV/0!", "shows #DIV/0!"),
        ("name,Survival,Operational\ntopside_weight,7000,8000", "differs between conditions"),
        ("name,Survival,Operational\ndraft,17,", r"draft_operational \(brief.csv C2\) is empty"),
        ("name,A,B\ntopside_weight,7000,\ngravity,9,9", r"C2\) is empty"),
        ("", "holds no input"),
        ("\x01\x02\x00binary", "not a text file|holds no input"),
    ],
)
def test_what_cannot_be_read_for_certain_is_named(tmp_path, text, words):
    with pytest.raises(xlsemi.InputError, match=words):
        inputs_of(as_csv(tmp_path, text))


@pytest.mark.parametrize(
    ("value", "words"),
    [
        ("=7000+1", "no stored value"),
        (datetime.date(2026, 5, 1), "is a date"),
        (True, '"True"'),
        ("#N/A", "shows #N/A"),
    ],
)
def test_cells_that_are_no_number(tmp_path, value, words):
    with pytest.raises(xlsemi.InputError, match=rf"topside_weight \(Brief!B1\).*{words}"):
        inputs_of(as_xlsx(tmp_path, Brief=[["topside_weight", value]]))


def test_a_list_is_not_replaced_by_the_output(cli, tmp_path):
    path = as_csv(tmp_path, CLEAN)
    assert cli("optimize", path, "--output", path).status == 2
    assert path.read_text() == CLEAN


def test_one_input_with_a_row_a_case_and_limits_in_min_and_max_columns(tmp_path):
    rows = xlsemi.evaluate(as_csv(tmp_path, "case,topside_weight\nA,7000\nB,8000")).rows["cases"]
    assert [(row["case"], row["topside_weight"]) for row in rows] == [("A", 7000), ("B", 8000)]
    inputs = inputs_of(as_csv(tmp_path, "name,min,max\ngm_t_survival,2,5\nhull_weight,,9000"))
    assert [inputs[name] for name in ("gm_t_min_survival", "gm_t_max_survival", "hull_weight_max")] == [2, 5, 9000]


def test_a_choice_that_is_spelt_like_a_name(tmp_path):
    (tmp_path / "hull.csv").write_text("mass_from,mass\nmass,20000\n")
    assert xlsemi.evaluate(tmp_path / "hull.csv", model="hull")["displacement"] == pytest.approx(20_000)


@pytest.mark.parametrize(
    "text",
    [
        "Rig A\nAll weights in kips and lengths in ft\nname,value\ntopside_weight,17636.981\ndraft_survival,52.49344\n"
        "topside_vcg,9.5 m\ndraft_operational,70.53806",
        "Drafts (ft)\ndraft_survival,52.49344\ndraft_operational,70.53806\nLoads\ntopside_weight,8000\ntopside_vcg,9.5",
        "name,Survival,Operational\n,cm,mm\ndraft,1600,21500\nname,value\ntopside_weight,8000\ntopside_vcg,9.5",
        "name,Survival ft,Operational/mm\ndraft,52.49344,21500\nname,value\ntopside_weight,8000\ntopside_vcg,9.5",
        "A rig for 10000 ft of water\n" + CLEAN,
    ],
)
def test_a_list_states_its_units_as_a_table_does(tmp_path, text):
    assert inputs_of(as_csv(tmp_path, text)) == pytest.approx(inputs_of(WANTED))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("name,value,Margin %\ntopside_weight,7000,10", r'"Margin %" \(brief.csv C1\) would change the values'),
        ("Weights in kips and lbs\ntopside_weight,7000", "names both kips and lbs"),
        ("name,Survival (m)\n,ft\ndraft,17", "is not the unit in its title"),
    ],
)
def test_what_would_change_a_lists_values_is_not_passed_over(tmp_path, text, words):
    with pytest.raises(xlsemi.InputError, match=words):
        inputs_of(as_csv(tmp_path, text))
