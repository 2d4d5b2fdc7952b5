"""The Basis sheet. For a kind of unit it begins with a first screen, and has the inputs of Sizing too."""

from dataclasses import replace

from xlsemi.books.cells import Area, Formula
from xlsemi.books.stamp import OUT_OF_DATE
from xlsemi.briefs.forms import FILLED_IN_FOR, TYPED_INPUTS
from xlsemi.briefs.unread import BASIS_CONDITIONS
from xlsemi.core.brief import Brief
from xlsemi.core.declaring.quantity import Quantity
from xlsemi.excel.actions import rig as actions
from xlsemi.excel.actions.rig import verdict
from xlsemi.excel.sheets import charts, style
from xlsemi.excel.sheets.model_page import INPUTS, RESULTS, SIDE, InputPage
from xlsemi.excel.sheets.page import Draft
from xlsemi.models.rig import MODEL
from xlsemi.models.rig.quantities import STORM
from xlsemi.models.rig.unused import dimensions_of
from xlsemi.models.sites import CLIMATE_INPUTS, CONTOUR_GROUPS, NO_CONTOUR, OWN_CONTOUR, SITE_HELP, SITES

_ECHOED = ("draft", "deck_load", "free_surface")
_OF_THE_STORM = ("hs", "tp")
_TOPSIDE = ("topside_weight", "topside_vcg", "deck_load_vcg")
_OF_THE_RIGHT = ("Limits", "Air gap", "Damage limits", "Extent of a collision", "Mooring limits")
_BOUNDS = "Bounds of Design"
_EXTRA_LIMITS = 5
_TOPSIDE_SHEET = MODEL.quantities["topside_weights"].own_sheet
_STORMS_SHEET = MODEL.quantities["storm_seas"].own_sheet
# The table has figures, and more named rows than rows with a condition. Those alone replace no topside.
# With no column Condition, the second COUNTA counts one error, as it would count that column's title.
HAS_WEIGHT_REPORT = (
    "AND(COUNT(topside_weights)>0,COUNTA(INDEX(topside_weights,0,1))>"
    'COUNTA(INDEX(topside_weights,0,MATCH("*condition*",INDEX(topside_weights,1,0),0))))'
)
_FIRST_SCREEN_ROW, _DRAWING_WIDTH = 19.5, 530  # in points, and in pixels


def add_basis(draft: Draft) -> None:
    page = InputPage(draft, MODEL)
    page.sheet.set_column(RESULTS - 1, RESULTS - 1, 29, draft.format())
    page.sheet.set_column(SIDE - 4, SIDE - 4, 10, draft.format())
    page.sheet.set_column(SIDE - 3, SIDE - 2, 0.5, draft.format())  # room for the widest table
    page.print_in_parts(SIDE - 1, SIDE - 1 + max(len(q.columns) for q in page.own))
    page.sheet.freeze_panes(2, 0)
    page.own += [quantity for quantity in MODEL.inputs if quantity.name in draft.unit.on_basis]
    if draft.unit.first_screen:
        _first_screen(page)
    else:
        _heading(page)

    plain = [_grouped(q) for q in page.own if not q.condition and q.name not in page.placed]
    page.band(page.take(INPUTS, 4), "Site and method")
    page.add_groups(q for q in plain if q.group == "Sea" and q.name not in _OF_THE_STORM)
    draft.define("basis_site", page.placed["site"])
    if not draft.unit.first_screen:
        own_storm = "For a storm of your own, type its Hs and Tp under Survival, on the right."
        page.note(INPUTS, f"Site: {SITE_HELP} {own_storm}")
    page.add_groups(q for q in plain if q.group in CONTOUR_GROUPS)
    page.colour_if(
        page.placed["contour_scale"].sized(len(CLIMATE_INPUTS), 1), f'contour<>"{OWN_CONTOUR}"', style.UNUSED
    )
    page.note(INPUTS, f"The listed sites are examples, not design data. A report's own table goes on {_STORMS_SHEET}.")
    page.add_groups(q for q in plain if q.group not in ("Sea", *CONTOUR_GROUPS, _BOUNDS, *_OF_THE_RIGHT))
    _conditions(page)
    page.take(RESULTS)
    page.band(page.take(RESULTS, 7), "Limits. Their defaults claim compliance with no rule")
    page.add_groups((q for q in plain if q.group in _OF_THE_RIGHT), RESULTS)
    page.add_groups((q for q in plain if q.group == _BOUNDS), RESULTS)
    _extra_limits(page)
    page.own.sort(key=lambda quantity: quantity.name != "conditions")
    page.input_tables()
    page.fold_away()
    for name in (FILLED_IN_FOR, TYPED_INPUTS):
        draft.define(name, draft.reserve(1))


def _grouped(quantity: Quantity) -> Quantity:
    """Return an input with the heading that it stands under. The bounds of the hull share one."""
    is_of_the_hull = quantity.is_bound and quantity.name[: -len("_min")] in MODEL.variables
    return replace(quantity, group=_BOUNDS) if is_of_the_hull else quantity


def _heading(page: InputPage) -> None:
    page.put(page.at(1, 1), "Basis: the site, the conditions and the limits", style.TITLE)
    note = "Grey figures are typed on Sizing, as are the bounds and densities. The hull is on Hull. Then press Design."
    page.put(page.at(2, 1), note, style.NOTE)
    page.buttons(page.at(1, RESULTS + 3), showing=[_TOPSIDE_SHEET, _STORMS_SHEET])
    page.rows = dict.fromkeys(page.rows, 4)


def _first_screen(page: InputPage) -> None:
    """Add the buttons, the verdict, the inputs that every study changes, and the hull."""
    unit = page.draft.unit
    page.put(page.at(1, 1), f"Basis of a {unit.unit_type} unit", style.TITLE)
    page.buttons(page.at(1, RESULTS), "design", "check", "undo_design", showing=[_STORMS_SHEET])
    _verdict(page)
    page.band(page.take(INPUTS, 4), "What every study changes")
    for heading, names in unit.first_screen.items():
        page.add_inputs(heading, [_on_first_screen(MODEL.quantities[name]) for name in names])
    page.colour_if(page.placed["site"], "AND(ISNUMBER(hs),ISNUMBER(tp))", style.UNUSED)
    for name in ("site", *_OF_THE_STORM):
        page.colour_if(page.placed[name], f'contour<>"{NO_CONTOUR}"', style.UNUSED)
    for name in (name for name in ("topside_weight", "topside_vcg") if name in page.placed):
        page.colour_if(page.placed[name], HAS_WEIGHT_REPORT, style.UNUSED)
    _hull(page)
    page.band(page.take(SIDE, 8), "The hull, in survival")
    charts.drawing_of_data(page, page.take(SIDE), _DRAWING_WIDTH, page.draft.areas[verdict.DRAWING])

    storms = "; ".join(f"{site}, {hs:g} m and {tp:g} s" for site, (hs, tp) in SITES.items())
    notes = [
        f"An empty wave height or period is that of the site's 100-year storm, after Amundsen: {storms}.",
        f"A contour, further down, or a metocean report's table on the sheet {_STORMS_SHEET} replaces that one storm.",
        "Any figure that you have not changed is assumed. Select its cell to see its help, and any source.",
    ]
    if _TOPSIDE_SHEET not in unit.hidden_tabs:
        notes.append(f"The topside is without its deck box. A weight report on the sheet {_TOPSIDE_SHEET} replaces it.")
    end = max(page.rows.values())
    for row in range(4, end):
        page.sheet.set_row(row, _FIRST_SCREEN_ROW)
    for row, note in enumerate([*notes, "Under here are the inputs that you will change less often."], end):
        page.put(page.at(row, 1), note, style.NOTE)
    page.rows = dict.fromkeys(page.rows, end + len(notes) + 2)


def _on_first_screen(quantity: Quantity) -> Quantity:
    return replace(quantity, help=f"Of the storm. {quantity.help}") if quantity.name in _OF_THE_STORM else quantity


def _verdict(page: InputPage) -> None:
    """Show the verdict and the message of the Design sheet."""
    large = {"font_size": 13}
    page.sheet.set_row(1, 26)
    page.put(page.at(2, 1), "Verdict", style.HEADER, large)
    cell = page.at(2, 3, 1, 2)
    page.put(cell, Formula('verdict&""'), style.BOLD, style.CENTRE, large)
    page.colour_words(cell.at(0), style.VERDICTS)
    page.link(page.at(2, RESULTS), "Design")
    page.put(page.at(2, RESULTS + 2), "That sheet has each check, and what drives the weight.", style.NOTE)
    page.sheet.set_row(2, 88)
    page.sheet.set_row(3, 5)
    message = page.at(3, 1, 1, SIDE + 7)
    page.put(message, Formula(f'{actions.MESSAGE}&""'), style.WRAPPED)
    page.colour_bad_news(message.at(0))


def _hull(page: InputPage) -> None:
    """Show the main figures of the last verdict's hull. They are found by their labels, as that block may grow."""
    values = Brief.of_unit(MODEL, page.draft.unit.unit_type).values
    weights = ["hull_weight", "deck_weight"] if values["deck_box_height"] else ["hull_weight"]
    page.band(top := page.take(RESULTS, 7), "The hull")
    summary = page.draft.areas[verdict.SUMMARY]
    for name in (*weights, *dimensions_of(values), "deck_height"):
        figure = summary.at(verdict.SUMMARISED.index(name))
        _figure(page, MODEL.quantities[name], figure, style.BOLD if name in weights else {})
    if _TOPSIDE_SHEET not in page.draft.unit.hidden_tabs:
        page.band(page.take(RESULTS, 7), "The topside that it was checked with", style.GROUP)
        for place, quantity in enumerate(verdict.TOPSIDE_ROWS, len(verdict.SUMMARISED)):
            _figure(page, quantity, summary.at(place))
    figures = top.at(1, 3, page.rows[RESULTS] - top.row - 1)
    page.colour_if(figures, f'{actions.STAMP}="{OUT_OF_DATE}"', style.STALE)


def _figure(page: InputPage, quantity: Quantity, source: Area, *styles: style.Style) -> None:
    """Add a row that shows a cell of the Design sheet."""
    page.put(start := page.take(RESULTS), quantity.label)
    page.put(start.at(0, 2), quantity.unit, style.UNIT)
    shown = Formula(f'IF({source.reference}="","",{source.reference})')
    page.put(start.at(0, 3), shown, style.number(0 if quantity.unit == "t" else 2), *styles)


def _conditions(page: InputPage) -> None:
    """Add the table of the inputs that differ by condition. Those that are typed elsewhere are grey."""
    page.band(top := page.take(RESULTS, 7), "Conditions")
    page.put_row(top.at(0, 3), [x.title() for x in MODEL.conditions], style.BANNER, style.RIGHT, {"shrink": True})
    by_stem: dict[str, dict[str, Quantity]] = {}
    for quantity in (q for q in MODEL.inputs if q.condition and (q.stem in _ECHOED or q in page.own)):
        if quantity.name in page.draft.unit.put_away:
            page.put_away.append(quantity)
        else:
            by_stem.setdefault(quantity.stem, {})[quantity.condition] = quantity
    for stem, quantities in by_stem.items():
        page.describe(start := page.take(RESULTS), next(iter(quantities.values())), stem)
        if stem in _OF_THE_STORM:
            quantities[STORM] = _on_first_screen(MODEL.quantities[stem])
        for across, condition in enumerate(MODEL.conditions, 3):
            _cell_of_condition(page, start.at(0, across), quantities.get(condition))
    echoed = [MODEL.quantities[name] for name in _TOPSIDE if name not in page.draft.unit.on_basis]
    for quantity in echoed:
        page.describe(start := page.take(RESULTS), quantity)
        page.echo(start.at(0, 3), quantity)
    page.draft.define(BASIS_CONDITIONS, top.at(1, 3, page.rows[RESULTS] - top.row - 1, len(MODEL.conditions)))
    if echoed:
        note = f"A weight report that is pasted on the sheet {_TOPSIDE_SHEET} replaces this topside."
        page.put(page.take(RESULTS), note, style.NOTE)


def _cell_of_condition(page: InputPage, cell: Area, quantity: Quantity | None) -> None:
    if quantity is None:
        page.put(cell, "–", style.RIGHT)
    elif quantity.name in page.placed or quantity.name not in (own.name for own in page.own):
        page.echo(cell, quantity, f'IF({quantity.name}="","",{quantity.name})' if quantity.optional else "")
    else:
        page.input(cell, page.draft.unit.with_source(quantity))


def _extra_limits(page: InputPage) -> None:
    page.band(page.take(RESULTS, 4), "Extra limits on any result, and inputs that have no row", style.GROUP)
    names = page.take(RESULTS, 1, _EXTRA_LIMITS).at(0, 1, _EXTRA_LIMITS)
    page.extra_limits(
        names, MODEL, "Pick a name, type a limit" if page.draft.unit.on_basis else "Those on Sizing hold too"
    )
