"""Renders every sheet of a workbook: `python -m tests.support.pictures WORKBOOK FOLDER [SHEET:BUTTON]...`."""

import subprocess
import sys
import tempfile
from pathlib import Path

from tests.support.office import Office

if __name__ == "__main__":
    workbook, folder = (Path(argument).resolve() for argument in sys.argv[1:3])
    folder.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch, Office(scratch) as office:
        office.open(workbook)
        for button in sys.argv[3:]:
            office.press(*button.split(":"))
        office.save(folder / "sheets.pdf")
    subprocess.run(["pdftoppm", "-r", "150", "-png", "sheets.pdf", "page"], cwd=folder, check=True)
