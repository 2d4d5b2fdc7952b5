"""What the reader of the tutorials types and presses, for their tests and their pictures.

A cell is found by the label that the tutorial gives, so a step fails if that label is reworded.
"""

import csv

import xlsemi
from tests.support.office import ROOT

WEIGHT_REPORT = ROOT / "examples/weight-report.csv"
SITE = {"Significant wave height": 14, "Peak period": 16, "Wind speed, survival": 45, "Water depth": 500}
SWEEP_OUTPUTS = ("air_gap_required_survival", "air_gap_survival", "heave_mpm_survival", "hull_weight")
_LABELLED_ROWS = 45


def beside(office, sheet, label, labels="A", values="D"):
    """Return the address of the cell in the column `values` whose row has a label, with or without its symbol."""
    found = [str(text).partition("  (")[0] for (text,) in office.get(f"{sheet}!{labels}1:{labels}{_LABELLED_ROWS}")]
    return f"{sheet}!{values}{found.index(label) + 1}"


def type_beside(office, sheet, entries, labels="A", values="D"):
    office.set({beside(office, sheet, label, labels, values): value for label, value in entries.items()})


def shown_on_basis(office, label):
    """Return a figure of the block "The hull" on the first screen."""
    return office.get(beside(office, "Basis", label, "F", "I"))


def press(office, sheet, caption):
    message_boxes = office.press(sheet, caption)
    assert not message_boxes, message_boxes


def open_new(office, path, **options):
    xlsemi.new(path, **options)
    office.open(path)


def paste_the_weight_report(office):
    with WEIGHT_REPORT.open(encoding="utf-8", newline="") as file:
        rows = [[float(text) if text.lstrip("-").isdigit() else text for text in row] for row in csv.reader(file)]
    office.set({"Topside!A7:K7": [[""] * 11]})
    office.set({"Topside!A7:K47": rows})


def enter_the_site(office):
    type_beside(office, "Basis", SITE)


def make_the_drill_floor_heavier(office):
    type_beside(office, "Topside", {"Drill floor and substructure": 1750}, values="B")


def correct_the_total(office):
    type_beside(office, "Topside", {"Total": 11_820}, values="B")


def vary_the_storm(office):
    type_beside(office, "Sensitivity", {"Vary": "hs"}, values="B")
    type_beside(office, "Sensitivity", {"Vary": "12:16:2"}, values="E")
    outputs = {f"Output {number}": name for number, name in enumerate(SWEEP_OUTPUTS, 1)}
    type_beside(office, "Sensitivity", outputs, labels="J", values="K")
    type_beside(office, "Sensitivity", {"Mode": "hold"}, labels="O", values="P")
    press(office, "Sensitivity", "Run")


def save_the_report(office):
    type_beside(office, "Report", {"Project": "Tutorial", "Revision": "B"}, values="B")
    press(office, "Report", "Save as PDF and HTML")


def size_for_a_heavier_topside(office):
    type_beside(office, "Sizing", {"Topside weight": 7500})
