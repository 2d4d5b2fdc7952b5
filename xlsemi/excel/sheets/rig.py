"""The sheets Basis and Design."""

from itertools import groupby

from xlsemi.books.cells import Area, Formula
from xlsemi.books.stamp import CURRENT, OUT_OF_DATE
from xlsemi.briefs.sheet_tables import column_title
from xlsemi.core.checks import FAILS, INCOMPLETE, NOT_CHECKED, PASSES
from xlsemi.excel.actions import rig as actions
from xlsemi.excel.sheets import charts, style
from xlsemi.excel.sheets.model_page import HOW_TO_STOP, INPUTS, RESULTS, SIDE, InputPage
from xlsemi.excel.sheets.page import Draft, Page
from xlsemi.models.rig import MODEL
from xlsemi.models.rig.checks import CHECKS
from xlsemi.models.sites import SITE_HELP

_ECHOED = ("draft", "deck_load", "free_surface")
_TOPSIDE = ("topside_weight", "topside_vcg", "deck_load_vcg")
_OF_THE_RIGHT = ("Limits", "Air gap", "Damage limits", "Extent of a collision", "Mooring limits")
_EXTRA_LIMITS, _MOST_CHECKS = 5, 400
_CONDITIONS = len(MODEL.conditions) + MODEL.quantities["conditions"].most
_STALE = {"font_color": "#B0B0B0", "italic": True, "bg_color": "#F3F4F6"}


def add_sheets(draft: Draft) -> None:
    _add_basis(draft)
    _add_design(draft)


def _add_basis(draft: Draft) -> None:
    page = InputPage(draft, MODEL)
    page.put(page.at(1, 1), "Basis: the site, the conditions and the limits", style.TITLE)
    note = "Grey figures are typed on Sizing, as are the bounds and densities. The hull is on Hull. Then press Design."
    page.put(page.at(2, 1), note, style.NOTE)
    page.sheet.freeze_panes(2, 0)
    page.sheet.set_column(RESULTS - 1, RESULTS - 1, 29, draft.format())
    page.sheet.set_column(SIDE - 4, SIDE - 4, 10, draft.format())
    page.sheet.set_column(SIDE - 3, SIDE - 2, 0.5, draft.format())  # room for the widest table
    page.print_wide(85, SIDE - 1)
    page.rows = dict.fromkeys(page.rows, 4)
    plain = [quantity for quantity in page.own if not quantity.condition]
    page.band(page.take(INPUTS, 4), "Site and method")
    page.add_groups(q for q in plain if q.group == "Sea")
    draft.define("basis_site", page.placed["site"])
    page.note(INPUTS, f"Site: {SITE_HELP}")
    page.add_groups(q for q in plain if q.group not in ("Sea", *_OF_THE_RIGHT))
    _conditions(page)
    page.take(RESULTS)
    page.band(page.take(RESULTS, 7), "Limits. Their defaults claim compliance with no rule")
    page.add_groups((q for q in plain if q.group in _OF_THE_RIGHT), RESULTS)
    _extra_limits(page)
    page.own.sort(key=lambda quantity: quantity.name != "conditions")
    page.input_tables()


def _conditions(page: InputPage) -> None:
    page.band(top := page.take(RESULTS, 7), "Conditions")
    page.put_row(top.at(0, 3), [x.title() for x in MODEL.conditions], style.BANNER, style.RIGHT, {"shrink": True})
    shown = (q for q in MODEL.inputs if q.condition and (q.stem in _ECHOED or q in page.own))
    for stem, members in groupby(shown, lambda quantity: quantity.stem):
        quantities, start = {q.condition: q for q in members}, page.take(RESULTS)
        page.describe(start, next(iter(quantities.values())), stem)
        for across, condition in enumerate(MODEL.conditions, 3):
            if (quantity := quantities.get(condition)) is None:
                page.put(
                    start.at(0, across),
                    "on pontoons" if stem == "draft" else "the storm",
                    style.ECHO,
                    style.RIGHT,
                    {"shrink": True},
                )
            elif stem in _ECHOED:
                page.echo(start.at(0, across), quantity)
            else:
                page.input(start.at(0, across), quantity)
    for quantity in (MODEL.quantities[name] for name in _TOPSIDE):
        page.describe(start := page.take(RESULTS), quantity)
        page.echo(start.at(0, 3), quantity)


def _extra_limits(page: InputPage) -> None:
    page.band(page.take(RESULTS, 4), "Extra limits, on any result", style.GROUP)
    names = page.take(RESULTS, 1, _EXTRA_LIMITS).at(0, 1, _EXTRA_LIMITS)
    page.extra_limits(names, MODEL, "Those on Sizing hold too")


def _add_design(draft: Draft) -> None:
    columns = MODEL.tables["verdicts"]
    page = Page(draft, "Design", (30, 13, 15, 14, *[10.8] * max(_CONDITIONS, len(columns) - 1)), place=10)
    page.title("The rig")
    page.step(
        "Press Design for the lightest hull that passes every check in every condition, or Check for the verdict on "
        "the hull that is on the Hull sheet."
    )
    page.buttons(page.at(1, 4), "design", "check", "undo_design")
    page.sheet.set_row(2, 51)
    hint = f"{draft.edition.prompt('Design', 'design')}. It may take a few minutes. {HOW_TO_STOP}"
    page.run_line(page.at(3, 1, 1, len(page.widths)), actions.MESSAGE, actions.STAMP, hint)
    _verdict(page)
    page.sheet.freeze_panes(3, 0)

    charts.drawing(page, page.at(5, 1), 416, actions.DRAWING)
    top = 7 + _CONDITIONS
    page.band(page.at(top, 1, 1, 2), "The hull")
    for row, name in enumerate(actions.SUMMARISED, top + 1):
        page.put(page.at(row, 1), column_title(MODEL.quantities[name]))
        page.put(page.at(row, 2), None, style.number(min(MODEL.quantities[name].decimals, 3)))
    summary = page.at(top + 1, 2, len(actions.SUMMARISED))
    draft.define(actions.SUMMARY, summary)
    draft.define("design_hull_weight", summary.at(0))

    page.sheet.set_row(4, 27)
    verdicts, heading = page.at(6, 4, _CONDITIONS, len(columns)), style.HEADER | style.CENTRE | {"text_wrap": True}
    page.put(page.at(5, 4), columns[0].label, style.HEADER)
    page.results(actions.VERDICTS, verdicts, [style.BOLD | {"shrink": True}])
    for across, tab in enumerate((*(check.tab for check in CHECKS), "Basis"), 1):
        page.leads_to(verdicts.at(-1, across), tab, columns[across].label, heading)
        for down in range(_CONDITIONS):
            page.leads_to(verdicts.at(down, across), tab, None, style.CENTRE)

    page.band(page.at(top, 4, 1, len(page.widths) - 3), "What drives the weight")
    page.put_row(page.at(top, 6), ["Hull (t)", "Adds (t)"], style.BANNER, style.RIGHT)
    page.put(page.at(top, 8), "Binding", style.BANNER, style.INDENT)
    drivers = page.at(top + 1, 4, len(columns), 5)
    page.results(actions.DRIVERS, drivers, [{}, {}, style.number(0), style.number(0), style.NAME | style.INDENT])

    top += len(actions.SUMMARISED) + 2
    rows = MODEL.tables["loadings"]
    page.band(page.at(top, 1, 1, len(page.widths)), "Each condition")
    for down, quantity in enumerate(rows, 1):
        page.put(page.at(top + down, 1), column_title(quantity), style.BOLD if down == 1 else {})
        look = style.number(quantity.decimals) | (style.BOLD if down == 1 else {})
        page.put_row(page.at(top + down, 4), [None] * _CONDITIONS, look)
    loadings = page.at(top + 1, 4, len(rows), _CONDITIONS)
    draft.define(actions.LOADINGS, loadings)

    top += len(rows) + 2
    page.band(page.at(top, 1, 1, len(page.widths)), "Every limit, the broken first")
    checks = _checks(page, top + 1)
    for area in (summary, verdicts, drivers, loadings, checks):
        page.colour_if(area, f'{actions.STAMP}="{OUT_OF_DATE}"', _STALE | {"bg_color": "white"})
    for area in (verdicts, checks):
        page.colour_words(area, style.STATUSES)


def _verdict(page: Page) -> None:
    found = page.draft.reserve(1)
    page.draft.define(actions.FOUND, found)
    formula = (
        f'IF({actions.STAMP}="{CURRENT}",{found.reference}&"",IF({actions.STAMP}="","{NOT_CHECKED}","out of date"))'
    )
    page.sheet.set_row(1, 26)
    page.put(page.at(2, 1), "Verdict", style.HEADER, {"font_size": 13})
    cell = page.at(2, 2, 1, 2)
    page.put(cell, Formula(formula), style.BOLD, style.CENTRE, {"font_size": 13}, name="verdict")
    doubtful = dict.fromkeys((INCOMPLETE, NOT_CHECKED, "out of date"), style.STATUSES[NOT_CHECKED])
    page.colour_words(cell.at(0), {PASSES: style.GOOD, FAILS: style.BAD, **doubtful})
    design, check = (page.draft.edition.prompt(word.title(), word) for word in ("design", "check"))
    steps = {
        PASSES: "Next: make the report, on the Report sheet. A cell of the table leads to its detail.",
        FAILS: f"Next: type your loads on Sizing and your site on Basis. {design} for a hull that passes.",
        INCOMPLETE: "Next: see below why a check was not made.",
    }
    step = f'"Next: {check} for the verdict on the hull as it is now."'
    for word, text in steps.items():
        step = f'IF(verdict="{word}","{text}",{step})'
    page.put(page.at(2, 4, 1, len(page.widths) - 3), Formula(step), style.HEADER, style.INDENT, {"font_size": 10})


def _checks(page: Page, row: int) -> Area:
    header = ["Limit on", "Condition", None, "Value", None, "Limit", "Margin", "Unit", "Status", None]
    page.put_row(page.at(row, 1), header[:3], style.HEADER)
    page.put_row(page.at(row, 4), header[3:-1], style.HEADER, right_from=0)
    page.band(
        page.at(row, len(header), 1, len(page.widths) - len(header) + 1), "Worst case", style.HEADER | style.INDENT
    )
    area, figure = page.at(row + 1, 1, _MOST_CHECKS, len(header)), style.number(3)
    looks = [{"shrink": True}, {}, {}, figure, style.CENTRE, figure, figure, style.UNIT, style.CENTRE, style.INDENT]
    page.results(actions.CHECKS, area, looks)
    return area
