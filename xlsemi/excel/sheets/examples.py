"""The Functions sheet: a working example of each cell function."""

from string import Formatter

from xlsemi.excel.cells import Area, Formula, Grid
from xlsemi.excel.files.calculator import calculate
from xlsemi.excel.functions import FUNCTIONS
from xlsemi.excel.functions.declaration import CellFunction
from xlsemi.excel.sheets import style
from xlsemi.excel.sheets.page import Draft, Page
from xlsemi.models.gallala import MODEL

_INPUTS = (*MODEL.variables, "draft_survival", "topside_weight", "deck_load_survival", "topside_vcg")
_WIDTHS = (32, 24, *[12] * 12)


def add_examples(draft: Draft) -> None:
    page = Page(draft, "Functions", _WIDTHS)
    page.title("Cell functions")
    note = "The examples read the yellow cells below, not the Sizing sheet. Arguments in [ ] may be left out."
    page.put(page.at(2, 1), note, style.NOTE)
    page.sheet.freeze_panes(2, 0)
    page.put_row(page.at(4, 1), ["Name", "Value", "Unit"], style.HEADER, right_from=1)
    cells = {"inputs": page.at(5, 1, len(_INPUTS), 2)}
    for row, name in enumerate(_INPUTS, 5):
        quantity = MODEL.quantities[name]
        cells[quantity.stem] = page.at(row, 2)
        page.put(page.at(row, 1), name)
        page.put(page.at(row, 2), quantity.default, style.number(quantity.decimals), style.INPUT)
        page.put(page.at(row, 3), quantity.unit, style.UNIT)
    row = 6 + len(_INPUTS)
    for function in FUNCTIONS.values():
        row = _example(page, row, function, cells) + 1


def _example(page: Page, row: int, function: CellFunction, cells: dict[str, Area]) -> int:
    fields = {name: cells[name].local() for _, name, _, _ in Formatter().parse(function.example) if name}
    formula = f"{function.name}({function.example.format(**fields)})"
    arguments = ", ".join(f"[{each.name}]" if each.optional else each.name for each in function.arguments)
    page.band(page.at(row, 1, 1, len(_WIDTHS)), function.name, style.HEADER)
    page.put(page.at(row + 1, 1, 1, len(_WIDTHS)), f"{function.help}\nArguments: {arguments}", style.WRAPPED)
    page.sheet.set_row(row, 26 if len(arguments) < 160 and len(function.help) < 140 else 38)
    page.put(page.at(row + 2, 1), f"={formula}", {"font_name": "Courier New", "font_color": style.BLUE})

    rows = calculate(formula, _sample).rows
    area = page.at(row + 3, 1, len(rows), len(rows[0]))
    looks = [
        [style.number(2) if isinstance(value, float) else {"indent": int(c > 0)} for c, value in enumerate(r)]
        for r in rows
    ]
    if area.height * area.width > 1:
        if all(isinstance(value, str) for value in rows[0]):
            looks[0] = [style.HEADER | style.RIGHT | {"text_wrap": True}] * area.width
            page.sheet.set_row(area.row - 1, 26)
        page.spill(area, formula, looks)
    elif isinstance(rows[0][0], str):
        page.put(area.sized(1, len(_WIDTHS)), Formula(formula), style.WRAPPED)
        page.sheet.set_row(area.row - 1, 26)
    else:
        page.put(area, Formula(formula), looks[0][0], style.BOLD)
    if function.unit:
        page.put(area.at(0, area.width), function.unit, {"font_color": style.GREY, "indent": 1})
    return area.row + area.height


def _sample(reference: str) -> Grid:
    """The example inputs, to learn the size of each result."""
    area = Area.parse(reference)
    assert area is not None
    table = [[name, MODEL.defaults[name]] for name in _INPUTS][area.row - 5 :][: area.height]
    return Grid.of([row[area.column - 1 :][: area.width] for row in table], area)
