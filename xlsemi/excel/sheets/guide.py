"""The Guide sheet, and the sheet of xlwings' settings."""

from collections.abc import Mapping

from xlsemi.excel.sheets import style
from xlsemi.excel.sheets.page import Draft, Page


def begin_guide(draft: Draft) -> Page:
    """It is filled last, when the other sheets have said what they are for."""
    return Page(draft, "Guide", (18, 120), place=52)


def fill_guide(page: Page) -> None:
    draft = page.draft
    page.title("xlsemi: concept design of semi-submersible hulls")
    page.band(page.at(3, 1, 1, 2), "The sheets, in the order of the work")
    row = 4
    for sheet in (name for name in draft.visible if name in draft.steps):
        page.link(page.at(row, 1), sheet, style.WRAPPED)
        row = _paragraph(page, row, draft.steps[sheet])

    how = "Press one to show it" if draft.edition.buttons else "To show one, right-click a tab and choose Unhide"
    page.band(page.at(row + 1, 1, 1, 2), f"Hidden sheets. {how}")
    row += 2
    for sheet in (name for name in draft.steps if name not in draft.visible):
        page.put(page.at(row, 1), None if draft.edition.buttons else sheet, style.BOLD, style.WRAPPED)
        page.buttons(page.at(row, 1), showing=[sheet], height=19)
        row = _paragraph(page, row, draft.steps[sheet])

    page.band(page.at(row + 1, 1, 1, 2), "Colours")
    legend = (
        ("input", style.INPUT, "Type here. Select the cell to see its help. Everything else is calculated."),
        ("met", style.GOOD, "The limit is met, with a margin."),
        ("binding", style.WATCH, "The hull rests on this limit: it drives the design."),
        ("broken", style.BAD, "The hull does not meet this limit."),
    )
    row += 2
    for word, look, text in legend:
        page.put(page.at(row, 1), word, look, style.CENTRE)
        page.put(page.at(row, 2), text, {"indent": 1})
        row += 1

    page.band(page.at(row + 1, 1, 1, 2), "Good to know")
    row += 2
    for heading, text in _notes(draft).items():
        page.put(page.at(row, 1), heading, style.BOLD, style.WRAPPED)
        row = _paragraph(page, row, text)


def _notes(draft: Draft) -> dict[str, str]:
    notes = {
        "Units": "Metres, tonnes and seconds. x runs along the pontoons, and z upward from the keel.",
        "Names": "Each input and result has a name, for formulas and commands. A + over a column unfolds them.",
        **draft.notes,
    }
    if not draft.edition.cell_functions:
        notes["Formulas"] = (
            "Each result on Sizing is a plain formula over the names shown. Excel's own Solver is set up for "
            "the least objective; add any extra limits to it yourself."
        )
    if not draft.edition.buttons:
        notes["No buttons"] = (
            "This edition has no macros. The commands are on the tab of the xlsemi add-in, and on the "
            "command line: xlsemi optimize FILE --output FILE."
        )
    if draft.edition.buttons:
        notes["If nothing runs"] = (
            "Enable macros. Python and xlsemi must be installed on this machine; "
            "the command xlsemi doctor, followed by this file's name, says what is missing."
        )
    return notes


def _paragraph(page: Page, row: int, text: str) -> int:
    page.put(page.at(row, 2), text, style.WRAPPED, {"indent": 1})
    page.sheet.set_row(row - 1, 6 + 12 * (1 + len(text) // 155))
    return row + 1


def add_settings(draft: Draft, settings: Mapping[str, str], name: str = "xlwings.conf") -> None:
    page = Page(draft, name, (34, 60, 2, 60))
    for row, (key, value) in enumerate(settings.items(), 1):
        page.put(page.at(row, 1), key, style.BOLD)
        page.put(page.at(row, 2), value, style.INPUT, {"align": "left", "num_format": "@"})
    page.put(page.at(1, 4), "How Excel finds Python. An empty row ends the list.", style.NOTE)
