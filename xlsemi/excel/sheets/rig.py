"""The sheets Design and All limits."""

from xlsemi.books.cells import Area, Formula
from xlsemi.books.stamp import CURRENT, OUT_OF_DATE
from xlsemi.briefs import state
from xlsemi.briefs.sheet_tables import column_title
from xlsemi.core.checks import FAILS, INCOMPLETE, NOT_CHECKED, PASSES
from xlsemi.excel.actions import rig as actions
from xlsemi.excel.actions.blocks import SPARE_COLUMNS
from xlsemi.excel.actions.rig import verdict
from xlsemi.excel.sheets import charts, style
from xlsemi.excel.sheets.model_page import HOW_TO_STOP
from xlsemi.excel.sheets.page import Draft, Page
from xlsemi.excel.sheets.rig_basis import add_basis
from xlsemi.excel.sheets.rig_storms import add_storms
from xlsemi.excel.sheets.rig_strength import add_strength
from xlsemi.models.rig import MODEL
from xlsemi.models.rig.checks import CHECKS

ALL_LIMITS = "All limits"
_SPARE_ROWS = 12
_MOST_CHECKS = 400
_CONDITIONS = len(MODEL.conditions) + MODEL.quantities["conditions"].most


def add_sheets(draft: Draft) -> None:
    _add_design(draft)
    add_basis(draft)
    _add_all_limits(draft)
    add_storms(draft)
    add_strength(draft, _CONDITIONS)


def _add_design(draft: Draft) -> None:
    """Add the verdict, with its table of checks. Each block has free cells to grow into."""
    columns = MODEL.tables["verdicts"]
    page = Page(draft, "Design", (30, 13, 15, 14, *[10.8] * (len(columns) - 1)), place=10)
    page.title("The rig")
    page.step(
        "Press Design for the lightest hull that passes every check in every condition, or Check for the verdict on "
        "the hull that is on the Hull sheet."
    )
    page.buttons(page.at(1, 4), "design", "check", "undo_design")
    page.sheet.set_row(2, 88)
    hint = f"{draft.edition.prompt('Design', 'design')}. It may take a few minutes. {HOW_TO_STOP}"
    page.run_line(page.at(3, 1, 1, len(page.widths)), actions.MESSAGE, actions.STAMP, hint)
    _verdict(page)
    page.sheet.freeze_panes(3, 0)
    charts.drawing(page, page.at(5, 1), 416, verdict.DRAWING)
    page.link(page.at(1, len(page.widths)), ALL_LIMITS, style.RIGHT)
    top = 7 + _CONDITIONS
    grid, summary, drivers = _grid(page), _summary(page, top), _drivers(page, top)
    for area in (grid, summary, drivers, _bounds(page, drivers.row + drivers.height)):
        _grey_when_stale(page, area)
    page.colour_words(grid, style.STATUSES)


def _grey_when_stale(page: Page, area: Area) -> None:
    page.colour_if(area, f'{actions.STAMP}="{OUT_OF_DATE}"', style.STALE)


def _grid(page: Page) -> Area:
    """Add the table of conditions by checks. Return its cells, with those that it may grow into."""
    columns = MODEL.tables["verdicts"]
    page.sheet.set_row(4, 27)
    area, heading = page.at(6, 4, _CONDITIONS, len(columns)), style.HEADER | style.CENTRE | {"text_wrap": True}
    page.put(page.at(5, 4), columns[0].label, style.HEADER)
    page.results(verdict.VERDICTS, area, [style.BOLD | {"shrink": True}])
    for across, tab in enumerate((*(check.tab for check in CHECKS), "Basis"), 1):
        page.leads_to(area.at(-1, across), tab or ALL_LIMITS, columns[across].label, heading)
        for down in range(_CONDITIONS):
            page.leads_to(area.at(down, across), tab or ALL_LIMITS, None, style.CENTRE)
    spare = area.at(-1, area.width, 1, SPARE_COLUMNS)
    page.colour_if(spare, f'{spare.at(0).local()}<>""', style.HEADER)
    return area.sized(area.height, area.width + SPARE_COLUMNS)


def _summary(page: Page, top: int) -> Area:
    page.band(page.at(top, 1, 1, 2), "The hull")
    rows = {verdict.summary_label(name): MODEL.quantities[name] for name in verdict.SUMMARISED}
    rows |= {column_title(quantity): quantity for quantity in verdict.TOPSIDE_ROWS}
    for row, (label, quantity) in enumerate(rows.items(), top + 1):
        page.put(page.at(row, 1), label)
        page.put(page.at(row, 2), None, style.number(min(quantity.decimals, 3)))
    area = page.at(top + 1, 2, len(rows))
    page.draft.define(verdict.SUMMARY, area)
    page.draft.define("design_hull_weight", area.at(0))
    return area.sized(area.height + _SPARE_ROWS, 1)


def _drivers(page: Page, top: int) -> Area:
    page.band(page.at(top, 4, 1, len(page.widths) - 3), "What drives the weight")
    page.put_row(page.at(top, 6), ["Steel (t)", "Adds (t)"], style.BANNER, style.RIGHT)
    page.put(page.at(top, 8), "Binding", style.BANNER, style.INDENT)
    area = page.at(top + 1, 4, len(MODEL.tables["verdicts"]) + 1, 5)
    page.results(verdict.DRIVERS, area, [{}, {}, style.number(0), style.number(0), style.NAME | style.INDENT])
    return area


def _bounds(page: Page, top: int) -> Area:
    page.band(page.at(top, 4, 1, len(page.widths) - 3), "Bounds that bind")
    page.put_row(page.at(top, 6), ["Bound", "Saves"], style.BANNER, style.RIGHT)
    page.put(page.at(top, 8), "for each metre, or kN, that the bound gives way", style.BANNER, style.INDENT)
    area = page.at(top + 1, 4, len(MODEL.variables), 5)
    page.results(verdict.BOUNDS, area, [{}, {}, style.number(2), style.number(1), style.NAME | style.INDENT])
    return area


def _add_all_limits(draft: Draft) -> None:
    """Add every limit of the verdict, and beside it the figures of each condition. Both grow downward."""
    widths = (34, 12, 14, 10, 5.5, 10, 10, 5, 11, 62, 2, 2, 34, *[11] * _CONDITIONS)
    page = Page(draft, ALL_LIMITS, widths, place=12)
    page.title("Every limit of the verdict")
    page.step("Read every limit with its margin and its worst case, and the figures of each condition.")
    page.mirror_stamp(page.at(2, 1), actions.STAMP)
    page.sheet.freeze_panes(4, 0)
    page.print_in_parts(12, len(widths))
    page.sheet.repeat_rows(3)

    titles, figure = list(verdict.CHECK_TITLES.values()), style.number(3)
    page.band(page.at(3, 1, 1, len(titles)), "The broken ones come first")
    page.put_row(page.at(4, 1), titles[:-1], style.HEADER, right_from=3)
    page.put(page.at(4, len(titles)), titles[-1], style.HEADER, style.INDENT)
    checks = page.at(5, 1, _MOST_CHECKS, len(titles))
    looks = [{}, {}, {}, figure, style.RIGHT, figure, figure, style.UNIT, style.CENTRE, style.INDENT | {"shrink": True}]
    page.results(verdict.CHECKS, checks, looks, by_column=True)

    rows, left = MODEL.tables["loadings"], len(widths) - _CONDITIONS
    page.band(page.at(3, left, 1, 1 + _CONDITIONS), "Each condition")
    for row, quantity in enumerate(rows, 4):
        look = style.HEADER if row == 4 else {}
        page.put(page.at(row, left), column_title(quantity), look)
        page.put_row(page.at(row, left + 1), [None] * _CONDITIONS, style.number(quantity.decimals), look)
    loadings = page.at(4, left + 1, len(rows), _CONDITIONS)
    draft.define(verdict.LOADINGS, loadings)
    for area in (checks, loadings.at(1, 0, len(rows) + _SPARE_ROWS, _CONDITIONS)):
        _grey_when_stale(page, area)
    page.colour_words(checks, style.STATUSES)


def _verdict(page: Page) -> None:
    found = page.draft.reserve(1)
    page.draft.define(verdict.FOUND, found)
    formula = (
        f'IF({actions.STAMP}="{CURRENT}",{found.reference}&"",IF({actions.STAMP}="","{NOT_CHECKED}","out of date"))'
    )
    page.sheet.set_row(1, 26)
    basis = page.draft.areas[state.row_name(MODEL.name)].at(0, state.ABOUT).reference
    label = Formula(f'IF({basis}="","Verdict","Verdict by "&{basis})')
    page.put(page.at(2, 1), label, style.HEADER, {"font_size": 13, "shrink": True})
    cell = page.at(2, 2, 1, 2)
    page.put(cell, Formula(formula), style.BOLD, style.CENTRE, {"font_size": 13}, name="verdict")
    page.colour_words(cell.at(0), style.VERDICTS)
    loads = (
        "your loads and your site on Basis"
        if page.draft.unit.on_basis
        else "your loads on Sizing and your site on Basis"
    )
    design, check = (page.draft.edition.prompt(word.title(), word) for word in ("design", "check"))
    steps = {
        PASSES: "Next: make the report, on the Report sheet. A cell of the table leads to its detail.",
        FAILS: f"Next: type {loads}. {design} for a hull that passes.",
        INCOMPLETE: f"Next: see on {ALL_LIMITS} why a check was not made.",
    }
    step = f'"Next: {check} for the verdict on the hull as it is now."'
    for word, text in steps.items():
        step = f'IF(verdict="{word}","{text}",{step})'
    page.put(page.at(2, 4, 1, len(page.widths) - 3), Formula(step), style.HEADER, style.INDENT, {"font_size": 10})
