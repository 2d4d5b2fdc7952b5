"""Makes the pictures of the tutorials and the README: `python -m tests.support.tutorial_pictures`.

It follows the tutorials in LibreOffice, which takes some minutes, and needs poppler-utils. Look at each picture after.
"""

import io
import re
import subprocess
import tempfile
from pathlib import Path

from PIL import Image, ImageChops, ImageOps

from tests.support import tutorial_steps as steps
from tests.support.office import ROOT, Office

DOCS = ROOT / "docs"
_SHEET_DPI, _REPORT_DPI = 90, 80
_BORDER, _GAP = 8, 10  # in pixels
_REPORT_HEADINGS = ("Summary", "Damage", "Motions and air gap")


def _page(pdf, number, dpi):
    command = ["pdftoppm", "-png", "-r", str(dpi), "-f", str(number), "-l", str(number), pdf]
    return Image.open(io.BytesIO(subprocess.run(command, capture_output=True, check=True).stdout)).convert("RGB")


def _save(image, name):
    """Write a picture with a palette, which takes a third of the room."""
    path = DOCS / name
    path.parent.mkdir(exist_ok=True)
    image.quantize(256, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE).save(path, optimize=True)
    print(f"{name}: {path.stat().st_size // 1000} kB", flush=True)


def picture_of_cells(office, folder, address, name):
    office.print_range(address, folder / "cells.pdf")
    image = _page(folder / "cells.pdf", 1, _SHEET_DPI)
    inked = ImageChops.invert(image).getbbox()
    _save(ImageOps.expand(image.crop(inked), _BORDER, "white"), name)


def picture_of_report(pdf, name):
    """Set side by side the pages on which some sections begin."""
    text = subprocess.run(["pdftotext", pdf, "-"], capture_output=True, check=True, encoding="utf-8").stdout
    headings = [re.findall(r"^\d+\. (.+)$", page, re.M) for page in text.split("\f")]
    numbers = [next(n for n, found in enumerate(headings, 1) if wanted in found) for wanted in _REPORT_HEADINGS]
    pages = [_page(pdf, number, _REPORT_DPI) for number in numbers]
    width, height = pages[0].size
    row = Image.new("RGB", (len(pages) * (width + _GAP) - _GAP, height), "#C3CCD9")
    for place, page in enumerate(pages):
        row.paste(page, (place * (width + _GAP), 0))
    _save(row, name)


def drilling(office, folder):
    steps.open_new(office, folder / "rig.xlsm", unit_type="drilling")
    steps.paste_the_weight_report(office)
    picture_of_cells(office, folder, "Topside!A7:G22", "pictures/topside.png")
    steps.enter_the_site(office)
    picture_of_cells(office, folder, "Basis!A5:D21", "pictures/basis.png")

    steps.press(office, "Basis", "Design")
    picture_of_cells(office, folder, "Basis!A1:U21", "workbook.png")
    picture_of_cells(office, folder, "Design!A1:P39", "pictures/design.png")

    steps.make_the_drill_floor_heavier(office)
    steps.correct_the_total(office)
    steps.press(office, "Basis", "Check")
    picture_of_cells(office, folder, "Design!A1:P16", "pictures/failed-check.png")
    picture_of_cells(office, folder, "All limits!A3:J9", "pictures/all-limits.png")

    steps.press(office, "Basis", "Design")
    steps.vary_the_storm(office)
    picture_of_cells(office, folder, "Sensitivity!A1:T31", "pictures/sensitivity.png")
    steps.save_the_report(office)
    picture_of_report(folder / "rig-report.pdf", "report.png")


def sizing(office, folder):
    steps.open_new(office, folder / "sizing.xlsm")
    steps.size_for_a_heavier_topside(office)
    picture_of_cells(office, folder, "Sizing!A1:N37", "pictures/sizing-broken.png")
    steps.press(office, "Sizing", "Optimize")
    picture_of_cells(office, folder, "Sizing!A1:N37", "pictures/sizing-optimized.png")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch, Office(scratch, "tests.support.picture_server") as session:
        drilling(session, Path(scratch))
        sizing(session, Path(scratch))
