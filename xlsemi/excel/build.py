"""Building the workbooks. `python -m xlsemi.excel.build FOLDER` rebuilds the ready-made ones."""

import sys
from dataclasses import replace
from pathlib import Path

from xlsemi.books.closed.contents import names_of, tabs_of, write_contents
from xlsemi.books.closed.package import Package
from xlsemi.books.closed.saved import SavedBook
from xlsemi.books.output import atomic_output
from xlsemi.briefs.extra_rows import EXTRA_NAMES, EXTRA_VALUES
from xlsemi.briefs.forms import follow_the_unit
from xlsemi.briefs.model_sheet import ModelSheet
from xlsemi.core.brief import UNIT_TYPE, Brief
from xlsemi.core.declaring.front_ends import STAGES
from xlsemi.core.declaring.model import Model
from xlsemi.core.errors import InputError
from xlsemi.excel.own_parts import own_module
from xlsemi.excel.setup import machine
from xlsemi.excel.sheets.examples import add_examples
from xlsemi.excel.sheets.guide import add_settings, begin_guide, fill_guide
from xlsemi.excel.sheets.input_tables import add_lists_sheet
from xlsemi.excel.sheets.model_page import add_common_sheet
from xlsemi.excel.sheets.page import Draft, Edition, Page
from xlsemi.excel.sheets.report import add_report
from xlsemi.excel.sheets.tradeoff import add_trade_off
from xlsemi.excel.sheets.unit_view import unit_view
from xlsemi.excel.shipped import put_shipped_results, shipped
from xlsemi.excel.stored_values import refresh
from xlsemi.excel.vba import source
from xlsemi.excel.vba.project import with_vba, xlwings_modules
from xlsemi.models import DEFAULT_MODEL, RIG_MODEL, all_models, load_model
from xlsemi.models.rig.quantities import THESIS

FORMER_LAYOUT = "former_layout"
MACRO_FREE = Edition(buttons=False, cell_functions=False)
# The stages that begin a group of sheets, which the add-in inserts together. Sizing and Design read each other.
_GROUPS = {"Estimate": "Estimate", "Sizing": "Sizing, Design and checks", "Trade-off": "Trade-off"}


def xlwings_settings(interpreter: str | None) -> dict[str, str]:
    # A workbook's folder on the Python path breaks with OneDrive, and nothing there is needed.
    settings = {"UDF MODULES": source.UDF_MODULE, "ADD_WORKBOOK_TO_PYTHONPATH": "false"}
    settings["USE UDF SERVER"] = "true"  # on Windows, Python then keeps running between presses
    if interpreter is None:
        return settings
    return {"INTERPRETER_WIN": interpreter, "INTERPRETER_MAC": interpreter, **settings}


def add_model_sheets(draft: Draft) -> None:
    default = load_model(DEFAULT_MODEL)
    assert default.sheet is not None
    # A name that several sheets have stays with the sheet that earlier formats gave it.
    draft.claims = {q.name: default.sheet.tab for q in default.quantities.values() if not q.in_basis}
    draft.claims |= dict.fromkeys((EXTRA_NAMES, EXTRA_VALUES), default.sheet.tab) | {"method": "Motions"}
    draft.claims |= dict.fromkeys(draft.unit.on_basis, "Basis")
    for stage in STAGES:
        models = [model for model in all_models() if model.sheet and model.sheet.stage == stage]
        if stage in _GROUPS:
            draft.begin_group("pareto" if stage == "Trade-off" else models[0].name, _GROUPS[stage])
        if stage == "Trade-off":
            add_trade_off(draft)
        for model in models:
            _add_sheets_of(draft, model)
        if stage == "Hull and checks":
            add_lists_sheet(draft)
            add_report(draft)


def _add_sheets_of(draft: Draft, model: Model) -> None:
    if module := own_module("sheets", model):
        module.add_sheets(draft)
    else:
        add_common_sheet(draft, model)


def own_modules(cell_functions: bool) -> dict[str, str]:
    modules = {"xlsemi_buttons": source.buttons_module(), "xlsemi_names": source.names_module()}
    if cell_functions:
        modules |= {"xlsemi_help": source.help_module(), "xlwings_udfs": source.wrappers_module()}
    return modules


def _fill_in_the_unit(book: SavedBook, unit_type: str) -> None:
    """Write the inputs of a kind of unit, and have every sheet serve the rig."""
    rig = ModelSheet(book, load_model(RIG_MODEL))
    rig.write({UNIT_TYPE: unit_type})
    follow_the_unit(rig, Brief.of_unit(rig.model, unit_type))
    for name, value in unit_view(unit_type).settings.items():
        book.put(book.area(name), value)
    book.commit()


def with_stored_values(package: Package, is_bare: bool = True, unit_type: str = THESIS) -> SavedBook:
    """The examples on the Functions sheet have theirs already."""
    book = SavedBook(package)
    if unit_type != THESIS:
        _fill_in_the_unit(book, unit_type)
    if not is_bare:
        put_shipped_results(book, unit_type)
    if dropped := refresh(book, [sheet for sheet in book.parts if sheet != "Functions"]):
        raise RuntimeError(f"The template has formulas with no stored value: {dropped[:3]}")
    return book


def build(
    edition: Edition, interpreter: str | None = None, is_bare: bool = False, unit_type: str = THESIS, opens_on: str = ""
) -> SavedBook:
    """The template. Given an interpreter its macros stand alone; otherwise they use the xlwings add-in.

    A bare one is for an upgrade. It has no results that need a button, its tabs stand group by group, and it has a
    sheet for blocks of the earlier format. Unless `opens_on` names a tab, that of the thesis opens on Sizing, and that
    of another kind of unit on Basis.
    """
    draft = Draft(edition, unit_type)
    guide = begin_guide(draft)
    add_model_sheets(draft)
    draft.end_group()
    if edition.cell_functions:
        add_examples(draft, {} if is_bare else dict(shipped()["examples"]))
    if edition.buttons:
        add_settings(draft, xlwings_settings(interpreter))
    fill_guide(guide)
    if is_bare:
        page = Page(draft, "Former layout", ())
        page.put(page.at(1, 1), "Blocks of an earlier format, for your formulas. Do not delete.", name=FORMER_LAYOUT)
    if not is_bare:
        draft.workbook.get_worksheet_by_name(opens_on or ("Sizing" if unit_type == THESIS else "Basis")).activate()
    package = Package(draft.finish(), "the template")
    if edition.buttons:
        package = with_vba(package, own_modules(edition.cell_functions) | (xlwings_modules() if interpreter else {}))
    book, visible = SavedBook(package), draft.visible
    tabs = [replace(tab, state="visible" if tab.name in visible else "hidden") for tab in tabs_of(book)]
    write_contents(
        book, tabs if is_bare else sorted(tabs, key=lambda x: draft.places.get(x.name) or 99), names_of(book)
    )
    return with_stored_values(package, is_bare, unit_type)


def working_copy(path: Path, unit_type: str = THESIS, opens_on: str = "") -> SavedBook:
    """The template for this machine and a kind of unit, in the edition that the file's ending asks for."""
    if path.suffix.lower() == ".xlsx":
        return build(MACRO_FREE, unit_type=unit_type, opens_on=opens_on)
    if path.suffix.lower() != ".xlsm":
        raise InputError(f"{path.name} must end in .xlsm, for buttons, or in .xlsx, for no macros.")
    edition = Edition(cell_functions=machine.platform() != "darwin")
    return build(edition, machine.interpreter(), unit_type=unit_type, opens_on=opens_on)


def ready_made() -> dict[str, Package]:
    made = {"xlsemi.xlsm": build(Edition()).packed(), "xlsemi-macro-free.xlsx": build(MACRO_FREE).packed()}
    for model in all_models():
        for name, make in getattr(own_module("sheets", model), "WORKBOOKS", {}).items():
            made[name] = Package(make(), name)
    return made


if __name__ == "__main__":
    for name, package in ready_made().items():
        with atomic_output(Path(sys.argv[1] if sys.argv[1:] else "workbooks", name)) as file:
            package.write_to(file)
