"""Building the workbooks. `python -m xlsemi.excel.build FOLDER` rebuilds the ready-made ones."""

import sys
from pathlib import Path

from xlsemi.core.errors import InputError
from xlsemi.excel import machine
from xlsemi.excel.files.output import atomic_output
from xlsemi.excel.files.package import Package
from xlsemi.excel.files.refresh import refresh
from xlsemi.excel.files.saved import SavedBook
from xlsemi.excel.sheets.examples import add_examples
from xlsemi.excel.sheets.hull import add_estimate, add_hull, add_stability
from xlsemi.excel.sheets.log import add_log
from xlsemi.excel.sheets.margins import add_margins
from xlsemi.excel.sheets.options import add_options
from xlsemi.excel.sheets.page import Draft, Edition
from xlsemi.excel.sheets.prices import add_prices
from xlsemi.excel.sheets.report import add_report
from xlsemi.excel.sheets.riser import add_riser
from xlsemi.excel.sheets.seakeeping import add_air_gap, add_motions, add_verify
from xlsemi.excel.sheets.sensitivity import add_sensitivity
from xlsemi.excel.sheets.sizing import add_sizing
from xlsemi.excel.sheets.start import add_settings, add_start
from xlsemi.excel.sheets.tradeoff import add_gosain, add_park, add_trade_off
from xlsemi.excel.thesis import thesis_workbook
from xlsemi.excel.vba import source
from xlsemi.excel.vba.project import with_vba, xlwings_modules
from xlsemi.models import load_model

MACRO_FREE = Edition(buttons=False, cell_functions=False)

_GROUPS = {
    ("amundsen", "Estimate"): (add_estimate,),
    ("gallala", "Sizing"): (add_sizing, add_options, add_sensitivity, add_prices, add_margins, add_verify, add_log),
    ("hull", "Hull and checks"): (add_hull, add_stability, add_motions, add_air_gap, add_riser, add_report),
    ("pareto", "Trade-off"): (add_trade_off, add_gosain, add_park),
}
_STEPS = {
    "Estimate": "For a production unit: a first ring-pontoon hull, from topside weight and site.",
    "Sizing": "Type your brief in the yellow cells; GM, heave period and the constraints follow at once. "
    "Press Optimize for the lightest hull that meets it. If none does, the message says which limits "
    "conflict and your hull stays. Undo brings back the previous dimensions, and Reset Gallala's brief.",
    "Options": "See the optima for six and eight columns and for round ones, beside three built rigs.",
    "Sensitivity": "Vary one input, several together, or two in a grid, with each case optimised anew or "
    "the hull held. Grid shows a grid in colours, and Kept holds the tables that you keep.",
    "Prices": "See which limit drives the weight, and what a unit of each input costs.",
    "Margins": "See how far each load may grow, the chance of meeting the limits with uncertain loads, "
    "and the hull for your worst case.",
    "Verify": "Check the sized hull by the panel method, and size it again with the corrections.",
    "Log": "Compare designs: each run adds a row.",
    "Hull": "Send a hull here with one button, or type one. Every check below reads this sheet.",
    "Stability": "Check the righting curves against wind, and find the greatest allowed KG.",
    "Motions": "Find RAOs, natural periods, storm motions and operability.",
    "Air gap": "Find the air gap that the storm needs, with a map under the deck.",
    "Riser": "Find the stroke that the deck must allow, and what a damper changes.",
    "Report": "Make a page to hand over.",
    "Trade-off": "See what motion and stability cost in steel, pick a design, and send it to Hull.",
    "Gosain": "A rig with four round columns, for Trade-off.",
    "Park": "A production unit with a ring pontoon, for Trade-off.",
    "Functions": "See a working example of each SEMI_ function, to use in cells of your own.",
}


def xlwings_settings(interpreter: str | None) -> dict[str, str]:
    # A workbook's folder on the Python path breaks with OneDrive, and nothing there is needed.
    settings = {"UDF MODULES": source.UDF_MODULE, "ADD_WORKBOOK_TO_PYTHONPATH": "false"}
    if interpreter is None:
        return settings
    return {"INTERPRETER_WIN": interpreter, "INTERPRETER_MAC": interpreter, **settings}


def add_model_sheets(draft: Draft) -> None:
    draft.claims = dict.fromkeys(load_model("gallala").quantities, "Sizing")
    for (key, title), sheets in _GROUPS.items():
        draft.begin_group(key, title)
        for add in sheets:
            add(draft)


def own_modules(cell_functions: bool) -> dict[str, str]:
    modules = {"xlsemi_buttons": source.buttons_module()}
    if cell_functions:
        modules |= {"xlsemi_help": source.help_module(), "xlwings_udfs": source.wrappers_module()}
    return modules


def with_stored_values(package: Package) -> SavedBook:
    """The examples on the Functions sheet have theirs already."""
    book = SavedBook(package)
    if dropped := refresh(book, [sheet for sheet in book.parts if sheet != "Functions"]):
        raise RuntimeError(f"The template has formulas with no stored value: {dropped[:3]}")
    return book


def build(edition: Edition, interpreter: str | None = None) -> SavedBook:
    """The template. Given an interpreter its macros stand alone; otherwise they use the xlwings add-in."""
    draft = Draft(edition)
    add_start(
        draft,
        {sheet: text for sheet, text in _STEPS.items() if sheet != "Functions" or edition.cell_functions},
    )
    add_model_sheets(draft)
    draft.end_group()
    if edition.cell_functions:
        add_examples(draft)
    if edition.buttons:
        add_settings(draft, xlwings_settings(interpreter))
    package = Package(draft.finish(), "the template")
    if edition.buttons:
        package = with_vba(package, own_modules(edition.cell_functions) | (xlwings_modules() if interpreter else {}))
    return with_stored_values(package)


def working_copy(path: Path) -> SavedBook:
    """The template for this machine, in the edition that the file's ending asks for."""
    if path.suffix.lower() == ".xlsx":
        return build(MACRO_FREE)
    if path.suffix.lower() != ".xlsm":
        raise InputError(f"{path.name} must end in .xlsm, for buttons, or in .xlsx, for no macros.")
    return build(Edition(cell_functions=machine.platform() != "darwin"), sys.executable)


def ready_made() -> dict[str, Package]:
    return {
        "xlsemi.xlsm": build(Edition()).packed(),
        "xlsemi-macro-free.xlsx": build(MACRO_FREE).packed(),
        "gallala-studies.xlsx": Package(thesis_workbook(), "the studies"),
    }


if __name__ == "__main__":
    for name, package in ready_made().items():
        with atomic_output(Path(sys.argv[1] if sys.argv[1:] else "workbooks", name)) as file:
            package.write_to(file)
