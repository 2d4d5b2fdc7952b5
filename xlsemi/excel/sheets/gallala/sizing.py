"""The Sizing sheet: Gallala's three blocks, and the constraints."""

from itertools import groupby

from xlsemi.books.cells import Area, Formula
from xlsemi.core.declaring.model import binding_tolerance
from xlsemi.core.declaring.quantity import Quantity
from xlsemi.core.errors import ERROR_PREFIX
from xlsemi.excel.actions.gallala import sizing as actions
from xlsemi.excel.functions.general import CONSTRAINT_HEADER
from xlsemi.excel.sheets import style
from xlsemi.excel.sheets.native_results import NativeResults
from xlsemi.excel.sheets.page import Draft, Page
from xlsemi.excel.sheets.results import FunctionResults, Results
from xlsemi.models.gallala import MODEL
from xlsemi.models.gallala.quantities import SENT_CONDITION
from xlsemi.models.sites import SITES

EXTRA_LIMIT_ROWS = 5
_TOP = 7
_PARAMETERS, _VARIABLES, _HELP = 1, 8, 16
_WIDTHS = (25, 20, 6, 10, 10, 11, 1.5, 30, 22, 5, 11, 10, 10, 8, 1.5, 27, 18, 5, 11, 11, 11)
_CONDITIONS = [condition.title() for condition in MODEL.conditions]
_HEADLINES = (
    (1, "Hull weight", "hull_weight"),
    (2, "GM survival, transverse", "gm_t_survival"),
    (8, "GM survival, corrected", "gm_t_corrected_survival"),
    (9, "Heave period, survival", "heave_period_survival"),
)


def add_sizing(draft: Draft) -> None:
    assert MODEL.sheet is not None
    page = Page(draft, MODEL.sheet.tab, _WIDTHS, landscape=False, place=MODEL.sheet.place)
    page.title(MODEL.title, MODEL.name)
    page.step(MODEL.sheet.step)
    page.buttons(page.at(1, 4), "optimize", "undo", "reset", "send_sizing", showing=["Log"])
    page.sheet.set_zoom(90)
    page.print_in_parts(_VARIABLES - 1, _HELP - 1, len(_WIDTHS))
    page.sheet.fit_to_pages(1, 1)
    page.sheet.freeze_panes(_TOP - 2, 0)
    native = None if draft.edition.cell_functions else NativeResults(page, MODEL, "sizing")
    results = native or FunctionResults(page, MODEL, "sizing_parameters,sizing_variables")
    _top(page, results)
    slots = _parameters(page)
    row = _variables(page)
    row = _objective(page, results, row + 1)
    constraints = _constraints(page, results, row + 1, slots)
    _help_variables(page, results)
    if native:
        native.add_checks([("corrected GM", _corrected_gm_warning())])
        _set_up_excels_solver(page, constraints)
    draft.define(actions.UNDO_STORE, draft.reserve(len(MODEL.inputs) + 50, 2))


def _top(page: Page, results: Results) -> None:
    page.put(page.at(1, _HELP), "Yellow cells are inputs", style.INPUT, style.CENTRE)
    page.put(page.at(2, _HELP), f"Method: {MODEL.method}.", style.NOTE)
    page.sheet.set_row(1, 20)
    for column, label, name in _HEADLINES:
        quantity = MODEL.quantities[name]
        digits = style.number(2)["num_format"]
        shown = f'"{label}  "{digits}" {quantity.unit}"'
        negative = f'"{label}  "-{digits}" {quantity.unit}"'
        look = {"num_format": f'{shown};{negative};{shown};"{label}  –"', "align": "left"}
        width = {2: 5, 9: 6}.get(column, 1)
        page.put(page.at(2, column, 1, width), Formula(name), style.HEADER, look)
    page.put(page.at(2, 7), None, style.HEADER)

    for row, label in ((3, "This hull"), (4, "Warnings")):
        page.put(page.at(row, 1), label, style.BOLD)
    status = page.at(3, 2, 1, _HELP - 3)
    page.put(status, Formula(results.status()), style.BOLD, name="sizing_status")
    page.colour_words(status.at(0), {ERROR_PREFIX: style.BAD, "Broken": style.BAD, "Every": style.GOOD})
    warnings = f'IF(LEFT(sizing_status,{len(ERROR_PREFIX)})="{ERROR_PREFIX}","",{results.warnings()})'
    page.put(
        status.at(1, 0, 1, status.width),
        Formula(warnings),
        style.WRAPPED,
        {"font_color": "#9A5B00"},
        name="sizing_warnings",
    )
    page.sheet.set_row(3, 25)
    page.put(page.at(1, 10, 1, 5), MODEL.leaves_out, style.BOLD, style.WRAPPED, {"font_color": "#9A5B00"})
    page.sheet.set_row(4, 38)
    hint = page.draft.edition.prompt("Optimize", "optimize")
    page.run_line(page.at(5, 1, 1, 14), actions.MESSAGE, actions.STAMP, f"{hint} to find the lightest hull.")
    page.sheet.set_row(_TOP - 2, 5)


def _parameters(page: Page) -> list[tuple[Area, Area]]:
    """Returns the name cell and the value cell of each extra limit."""
    page.band(page.at(_TOP, _PARAMETERS, 1, 6), "Parameters")
    bounds = {limit.name for limit in MODEL.bound_limits}
    parameters = [q for q in MODEL.inputs if q.name not in MODEL.design and q.name not in bounds]
    row = _TOP + 1
    page.put_row(page.at(row, _PARAMETERS), ["Parameter", "Name", "Unit", *_CONDITIONS], style.HEADER, right_from=3)
    for stem, each in groupby((q for q in parameters if q.condition), lambda q: q.stem):
        row += 1
        quantities = {q.condition.title(): q for q in each}
        page.describe(page.at(row, _PARAMETERS), next(iter(quantities.values())), stem)
        for across, condition in enumerate(_CONDITIONS, 3):
            cell = page.at(row, _PARAMETERS + across)
            if condition in quantities:
                _input(page, cell, quantities[condition])
            else:
                page.put(cell, "–", style.RIGHT)

    row += 1
    header = ["Parameter", "Name", "Unit", "Value", None, None]
    page.put_row(page.at(row, _PARAMETERS), header, style.HEADER, right_from=3)
    for group, each in groupby((q for q in parameters if not q.condition), lambda q: q.group):
        row = _inputs(page, row + 1, group, list(each))

    row += 1
    page.band(page.at(row, _PARAMETERS, 1, 6), "Extra limits, on any result", style.GROUP)
    names = page.at(row + 1, _PARAMETERS + 1, EXTRA_LIMIT_ROWS)
    page.extra_limits(names, MODEL, "Pick a name, type a limit")
    row += EXTRA_LIMIT_ROWS
    page.draft.define("sizing_parameters", page.at(_TOP + 1, _PARAMETERS, row - _TOP, 6))
    return [(names.at(down), names.at(down, 2)) for down in range(EXTRA_LIMIT_ROWS)]


def _input(page: Page, cell: Area, quantity: Quantity) -> None:
    """Add an input's cell, or a grey one if the workbook's kind of unit has that input on Basis."""
    if quantity.name in page.draft.unit.on_basis:
        page.echo(cell, quantity)
    else:
        page.input(cell, quantity)


def _inputs(page: Page, row: int, group: str, quantities: list[Quantity], column: int = _PARAMETERS) -> int:
    """A heading and a row for each quantity. Returns the last row."""
    page.band(page.at(row, column, 1, 6), group, style.GROUP)
    for down, quantity in enumerate(quantities, 1):
        page.describe(page.at(row + down, column), quantity)
        if quantity.in_basis:
            page.echo(page.at(row + down, column + 3), quantity, _storm_formula(quantity))
            page.put(page.at(row + down, column + 4), " From the Basis sheet", style.NOTE)
        else:
            _input(page, page.at(row + down, column + 3), quantity)
    return row + len(quantities)


def _storm_formula(quantity: Quantity) -> str:
    """As typed on the Basis sheet, or else its site's. Text is passed on, so that no figure is from another sea."""
    figure = f"{quantity.default:g}"
    for site, storm in SITES.items():
        figure = f'IF(basis_site="{site}",{storm[quantity.name == "tp"]:g},{figure})'
    if quantity.name == "tp":  # Tp/Tz is that of the peakedness which this model assumes
        figure = f'IF(ISNUMBER(tz),1.2966*tz,IF(tz="",{figure},tz))'
    return f'IFERROR(IF({quantity.name}="",{figure},{quantity.name}),{quantity.default:g})'


def _variables(page: Page) -> int:
    page.band(page.at(_TOP, _VARIABLES, 1, 7), "Variables")
    row = _TOP + 1
    header = ["Variable", "Name", "Unit", "Value", "Min", "Max", None]
    page.put_row(page.at(row, _VARIABLES), header, style.HEADER, right_from=3)
    for group, each in groupby((MODEL.quantities[name] for name in MODEL.design), lambda q: q.group):
        quantities = list(each)
        for down, quantity in enumerate(quantities, 2):
            for across, end in ((4, "min"), (5, "max")) if quantity.name in MODEL.variables else ():
                _input(page, page.at(row + down, _VARIABLES + across), MODEL.quantities[f"{quantity.name}_{end}"])
        row = _inputs(page, row + 1, group, quantities, _VARIABLES)
    page.draft.define("sizing_variables", page.at(_TOP + 1, _VARIABLES, row - _TOP, 6))
    return row + 1


def _outputs(page: Page, results: Results, start: Area, quantities: list[Quantity]) -> int:
    for down, quantity in enumerate(quantities):
        page.describe(start.at(down), quantity)
    results.values(start.at(0, 3, len(quantities)), start.at(0, 1, len(quantities)), quantities)
    return start.row + len(quantities)


def _objective(page: Page, results: Results, row: int) -> int:
    page.band(page.at(row, _VARIABLES, 1, 7), "Objective")
    quantities = [quantity for quantity in MODEL.outputs if quantity.group == "Objective"]
    end = _outputs(page, results, page.at(row + 1, _VARIABLES), quantities)
    unit = '"–"'
    for word, goal in MODEL.goals.items():
        unit = f'IF(goal="{word}","{goal.unit}",{unit})'
    place = quantities.index(MODEL.quantities["objective"])
    page.put(page.at(row + 1 + place, _VARIABLES + 2), Formula(unit), style.UNIT)
    return end


def _constraints(page: Page, results: Results, row: int, slots: list[tuple[Area, Area]]) -> Area:
    page.band(page.at(row, _VARIABLES, 1, 7), "Constraints")
    page.put_row(page.at(row + 1, _VARIABLES), CONSTRAINT_HEADER, style.HEADER, right_from=3)
    count = len(MODEL.limits) + len(MODEL.bound_limits) + EXTRA_LIMIT_ROWS
    area = page.at(row + 2, _VARIABLES, count, len(CONSTRAINT_HEADER))
    results.constraints(area, slots)
    page.colour_words(area.at(0, area.width - 1, count), style.STATUSES)
    page.draft.define("sizing_constraints", area)
    return area


def _help_variables(page: Page, results: Results) -> None:
    page.band(page.at(_TOP, _HELP, 1, 6), "Help variables")
    page.put_row(page.at(_TOP + 1, _HELP), ["Quantity", "Name", "Unit", *_CONDITIONS], style.HEADER, right_from=3)
    first = _TOP + 2
    stems: list[Quantity | None] = []
    for group, members in groupby((q for q in MODEL.outputs if q.condition), lambda q: q.group):
        if stems:
            page.put(page.at(first + len(stems), _HELP), group, style.BOLD, {"font_color": style.NAVY})
            stems.append(None)
        for stem, each in groupby(members, lambda q: q.stem):
            stems.append(quantity := next(each))
            page.describe(page.at(first + len(stems) - 1, _HELP), quantity, stem)
    results.by_condition(page.at(first, _HELP + 3, len(stems), 3), page.at(first, _HELP + 1, len(stems)), stems)

    row = first + len(stems)
    header = ["In every condition", "Name", "Unit", "Value", None, None]
    page.put_row(page.at(row, _HELP), header, style.HEADER, right_from=3)
    common = [q for q in MODEL.outputs if not q.condition and q.group != "Objective"]
    row = _outputs(page, results, page.at(row + 1, _HELP), common)

    page.band(page.at(row + 1, _HELP, 1, 6), "Buttons")
    row = _inputs(page, row + 2, "Settings of Optimize", list(actions.SETTINGS), _HELP)
    row = _inputs(page, row + 1, "Send to Hull", [SENT_CONDITION], _HELP)
    notes = (
        "A limit is binding within 0.002 m, 0.002 s, 0.5 t, 0.5 m² or 0.0005 of a ratio. "
        "Equal Min and Max hold a variable. "
        "At the deep drafts, Gallala's added mass is 15 to 19 % under a panel method's for his hull, "
        "so the heave period here is about 5 % short."
    )
    page.put(page.at(row + 2, _HELP, 4, 6), notes, style.NOTE, style.WRAPPED)


def _corrected_gm_warning() -> str:
    pairs = ((gm, condition) for gm in ("gm_t", "gm_l") for condition in MODEL.conditions[1:])
    least = "MIN(" + ",".join(f"{gm}_corrected_{c}-{gm}_min_{c}" for gm, c in pairs) + ")"
    warning = (
        "With only the wet part of the braces buoyant, GM is under its limit: see the corrected GM. "
        "Set brace_buoyancy to submerged to size on that basis. "
    )
    test = f'AND(brace_buoyancy="published",{least}<-{binding_tolerance("m")})'
    return f'IF(IFERROR({test},FALSE),"{warning}","")'


def _set_up_excels_solver(page: Page, constraints: Area) -> None:
    """Solver keeps its set-up in these names: minimise the objective, with every margin at least zero."""
    placed = page.draft.areas
    margins = constraints.at(0, 5, constraints.height - EXTRA_LIMIT_ROWS)
    set_up = {
        "opt": placed["objective"].reference,
        "typ": 2,
        "adj": ",".join(placed[name].reference for name in MODEL.variables),
        "num": 1,
        "lhs1": margins.reference,
        "rel1": 3,
        "rhs1": 0,
    }
    for name, value in set_up.items():
        page.draft.workbook.define_name(f"{page.name}!solver_{name}", f"={value}")
