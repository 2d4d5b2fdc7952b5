"""The topside item by item, the margins, and the pull of catenary risers."""

import numpy as np
import pytest
from openpyxl import load_workbook

import xlsemi
from tests.models.test_rig import STOUT
from tests.support.rigs import QUICK
from xlsemi.books.cells import Area
from xlsemi.books.closed.saved import SavedBook

RIG = STOUT | {"method": "strip", "checks": "floating"}
CONDITIONS = ("transit", "survival", "operational")


def items_of(count, total=7000.0):
    rng = np.random.default_rng(count)
    masses, margins = rng.uniform(1, 50, count), rng.choice([0, 0.05, 0.15], count)
    masses *= total / (masses @ (1 + margins))
    places = np.column_stack([rng.uniform(-20, 20, (count, 2)), rng.uniform(0, 20, count)])
    places[:, :2] -= np.average(places[:, :2], 0, masses) - (0.1, 0.05)
    return [
        {"name": f"Item {n}", "mass": mass, "x": x, "y": y, "z": z, "margin": margin, "group": f"Area {n % 4}"}
        for n, (mass, margin, (x, y, z)) in enumerate(
            zip(masses.tolist(), margins.tolist(), places.tolist(), strict=True)
        )
    ]


def sums_of(items):
    masses = np.array([item["mass"] * (1 + item["margin"]) for item in items])
    centre = np.average([[item[axis] for axis in "xyz"] for item in items], 0, masses).tolist()
    return {
        "topside_weight": masses.sum(),
        **dict(zip(("topside_lcg", "topside_tcg", "topside_vcg"), centre, strict=True)),
    }


def test_300_items_give_the_verdict_of_their_sum_and_centre():
    items, rig = items_of(300), RIG | {"checks": "intact, ballasting, motions, strength", "steel_from": "structure"}
    listed, typed = xlsemi.check(rig, topside_weights=items, topside_weight=1), xlsemi.check(rig | sums_of(items))
    assert listed.values == pytest.approx(typed.values) and listed.message == typed.message
    assert "topside_weight (topside_weights replaces it)" in " ".join(listed.warnings)


def test_the_groups_give_the_displacement_and_kg_and_are_level():
    mud = {
        "name": "Mud",
        "mass": 500,
        "x": 6,
        "y": -3,
        "z": 2,
        "margin": 0.1,
        "group": "Mud",
        "condition": "Operational",
    }
    margins = {"weight_margin": 0.05, "steel_margin": 0.1, "vcg_margin": 0.4}
    result = xlsemi.check(RIG | margins, topside_weights=[*items_of(40, 5000), mud], vertical_pull=700)
    groups = result.tables["weight_groups"]
    for condition in CONDITIONS:
        own = groups[groups.condition == condition]
        mass = own.mass.sum()
        assert mass + 700 * (condition != "transit") == pytest.approx(result[f"displacement_{condition}"])
        assert [own.mass @ own[axis] / mass for axis in "xyz"] == pytest.approx([0, 0, result[f"kg_{condition}"]])
        assert own[own.group == "Mud"].mass.sum() == pytest.approx(550 * (condition == "operational"))
    assert [row["deck_load"] for row in result.rows["loadings"]] == pytest.approx([1500, 4000, 4550])
    assert result["lightship"] == pytest.approx(1.1 * result["steel_weight"] + 1.05 * 5000)


def test_each_margin_is_the_change_that_it_stands_for():
    plain = xlsemi.check(RIG)

    def figures(**changes):
        return xlsemi.check(RIG | changes).rows["loadings"]

    def same(one, other):
        return all(a == pytest.approx(b) for a, b in zip(one, other, strict=True))

    assert same(figures(weight_margin=0.1), figures(topside_weight=1.1 * plain["topside_weight"]))
    assert same(figures(steel_margin=0.1), figures(pontoon_density=0.297, column_density=0.297))
    raised = xlsemi.check(RIG, vcg_margin=0.5)
    assert raised["lightship_vcg"] == pytest.approx(plain["lightship_vcg"] + 0.5)
    rise = 0.5 * plain["lightship"] / plain["displacement_survival"]
    assert raised["kg_survival"] == pytest.approx(plain["kg_survival"] + rise)


def test_ballast_must_level_a_load_that_is_off_centre():
    """Half the ballast can move from one pontoon to the other. We allow 87 % of their spacing as its lever."""
    plain = xlsemi.check(RIG)
    moment = plain["ballast_transit"] / 2 * plain["pontoon_spacing"]
    for share, status in ((0.8, "met"), (1.0, "broken")):
        result = xlsemi.check(RIG, topside_tcg=share * moment / plain["topside_weight"])
        found = next(x for x in result.rows["checks"] if (x["name"], x["condition"]) == ("ballast_min", "transit"))
        assert found["status"] == status and "to level the load" in found["case"]
    full = next(x for x in result.rows["checks"] if (x["name"], x["condition"]) == ("ballast_max", "operational"))
    assert full["limit"] == pytest.approx(plain["ballast_capacity"] - result["ballast_to_level_operational"])


def test_rows_for_a_condition_alone_leave_the_typed_topside():
    row = {"mass": 300, "z": 6, "condition": "survival"}
    listed, typed = xlsemi.check(RIG, topside_weights=[row]), xlsemi.check(RIG, deck_load_survival=4300)
    assert listed.values == pytest.approx(typed.values)


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("Deck,7000,0,0,-60", "A2.*under the keel. z is from the deck's underside"),
        ("Deck,5000,44,0,9\nDerrick,2000,47,0,20", "A2.*hull's end.*not from its stern"),
        ("Deck,7000,0,0,9\nMud,500,0,0,2,Drilling", 'A3.*condition "Drilling".*transit, survival, operational'),
        ("Deck,-7000,0,0,9", "above zero in all"),
    ],
)
@pytest.mark.parametrize("run", [xlsemi.check, xlsemi.design])
def test_an_impossible_list_is_refused_with_its_cell(tmp_path, rows, words, run):
    (path := tmp_path / "report.csv").write_text(f"Item,Weight,LCG,TCG,VCG,Condition\n{rows}")
    with pytest.raises(xlsemi.InputError, match=words):
        run(RIG, topside_weights=f"@{path}")


def test_heights_that_may_be_from_the_keel_get_a_warning():
    assert any("from the keel" in text for text in xlsemi.check(RIG, topside_weights="Deck,7000,0,0,46").warnings)


@pytest.mark.parametrize("lines", [{"vertical_pull": 600, "vertical_pull_height": 12}, {"line_count": 8}, {}])
def test_catenary_risers_pull_besides_the_lines(lines):
    before = xlsemi.check(RIG | lines)
    after = xlsemi.check(RIG | lines, riser_pull=900, riser_pull_height=STOUT["pontoon_height"] / 2)
    assert after["ballast_transit"] == before["ballast_transit"]
    assert after["ballast_survival"] == pytest.approx(before["ballast_survival"] - 900)
    # They pull where the ballast lay, so GM stays.
    assert after["gm_t_survival"] == pytest.approx(before["gm_t_survival"])
    assert not any("more than vertical_pull" in text for text in after.warnings)


@pytest.mark.job
def test_design_gives_one_hull_for_a_margin_a_heavier_topside_and_a_list():
    items = items_of(300)
    sums = sums_of(items)
    heavier = xlsemi.design(QUICK | sums, topside_weight=1.1 * sums["topside_weight"])
    listed = xlsemi.design(QUICK, topside_weights=items, weight_margin=0.1)
    assert listed["hull_weight"] == pytest.approx(heavier["hull_weight"], rel=1e-4)
    assert listed["ballast_transit"] >= listed["ballast_to_level_transit"] > 0
    assert len(listed.inputs["topside_weights"]) == 300 and xlsemi.check(listed.inputs).values == listed.values

    room = xlsemi.margins(listed.inputs, model="rig").rows["margins"][0]
    assert (room["name"], room["value"]) == ("topside_weight", pytest.approx(7000)) and 0 <= room["growth"] < 20


@pytest.mark.job
def test_a_report_that_is_pasted_on_its_sheet_reaches_the_verdict_and_the_report(plain_rig, cli, tmp_path):
    def is_shown():
        return load_workbook(plain_rig, read_only=True)["Topside"].sheet_state == "visible"

    xlsemi.check(plain_rig, **RIG, output=plain_rig)
    assert not is_shown()
    remarks = ["Status", "Source", "Ref", "Remarks", "Comment", "Note", "Rev"]
    report = [
        ["No.", "Item", "Discipline", *remarks, "Net weight (kg)", "Contingency (%)", "VCG"],
        [1, "Drilling", *[None] * 8, 3e6, None, 20],
        [1.1, "Derrick", "Drilling", *[None] * 7, 1e6, 10, 40],
        [1.2, "Mud system", "Drilling", *[None] * 7, 2e6, 5, 10],
        [2, "=Quarters", "<b>Living</b>", *[None] * 7, 2.5e6, 0, 6],
    ]
    book = SavedBook.open(plain_rig)
    corner = book.area("topside_weights")
    book.write(Area(corner.sheet, corner.row, corner.column), report)
    book.commit()
    plain_rig.write_bytes(book.packed().to_bytes())

    result = xlsemi.check(plain_rig, output=plain_rig)
    assert result["lightship"] == pytest.approx(result["hull_weight"] + 1100 + 2100 + 2500)
    assert xlsemi.evaluate(plain_rig, model="hull")["kg_used"] == pytest.approx(result["kg_survival"])
    assert cli("report", plain_rig, "--output", tmp_path / "rig.html").status == 0
    page = (tmp_path / "rig.html").read_text(encoding="utf-8")
    assert "&lt;b&gt;Living" in page and "3,200" in page and "Topside weight" not in page

    xlsemi.check(plain_rig, topside_weights=items_of(60), output=plain_rig)
    assert is_shown() and len(xlsemi.check(plain_rig).inputs["topside_weights"]) == 60
