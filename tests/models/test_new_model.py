"""A module and a registration are all that a model needs."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest

import xlsemi
from tests.support.workbooks import stored

TOY = """
from xlsemi.core.declaring.front_ends import Button, Chart, Command, Sheet
from xlsemi.core.declaring.limit import Limit
from xlsemi.core.declaring.model import Model
from xlsemi.core.declaring.quantity import Quantity as Q


def equations(m):
    m.plank_area = m.plank_length * 0.25
    m.offer("cuts", lambda: [{"cut": float(n), "left": m.plank_length - n} for n in range(3)])


MODEL = Model(
    name="toy",
    title="A plank",
    method="Length times breadth",
    inputs=(Q("plank_length", "Plank length", "m", 4.0, 0, 10),),
    outputs=(Q("plank_area", "Plank area", "m²"),),
    equations=equations,
    limits=(Limit("plank_fits", "Plank", "plank_length", "<=", 9.0),),
    tables={"cuts": (Q("cut", "Cut", "m"), Q("left", "Left", "m"))},
    command=Command("plank", "Find a plank's area."),
    sheet=Sheet(
        "Plank",
        "Estimate",
        "Measure a plank.",
        (Button("measure", "Measure"),),
        charts=(Chart("What is left", "cuts", "cut", "left", ("m", "m")),),
    ),
)
"""


@pytest.mark.job
def test_a_toy_model_gets_its_command_help_reference_and_sheet(tmp_path):
    package = shutil.copytree(Path(xlsemi.__file__).parent, tmp_path / "xlsemi")
    (package / "models/toy.py").write_text(TOY, encoding="utf-8")
    registry = package / "models/__init__.py"
    registry.write_text(registry.read_text().replace("DEFAULT_MODEL =", 'MODEL_NAMES += ("toy",)\nDEFAULT_MODEL ='))
    (tmp_path / "docs").mkdir()

    def run(*arguments, module="xlsemi"):
        command = [sys.executable, "-m", module, *arguments]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True).stdout

    assert json.loads(run("plank", "--set", "plank_length=6", "--json"))["values"] == {"plank_area": 1.5}
    assert "Find a plank's area." in run("--help")
    assert "plank_length" in run("plank", "--help")
    run(module="xlsemi.cli.reference")
    assert "## Model `toy`" in (tmp_path / "docs/reference.md").read_text(encoding="utf-8")
    run("plank", "--set", "plank_length=8", "--output", "toy.xlsx")
    run("press", "measure", "toy.xlsx", "--output", "toy.xlsx")
    assert stored(tmp_path / "toy.xlsx", "plank_area", "toy_stamp") == [pytest.approx(2), "Up to date"]
    book = openpyxl.load_workbook(tmp_path / "toy.xlsx")
    assert ("Plank", "Measure a plank.") in book["Guide"].values and book["Plank"]._charts
