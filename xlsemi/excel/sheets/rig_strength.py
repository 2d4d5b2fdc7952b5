"""The Strength sheet: the members with their weights and plates, and the wave loads on them."""

from xlsemi.books.cells import Area
from xlsemi.excel.actions.rig import STAMP, strength
from xlsemi.excel.sheets import charts, style
from xlsemi.excel.sheets.page import Draft, Page
from xlsemi.excel.sheets.rig_tables import verdict_table
from xlsemi.models.rig.quantities import CURVE_PERIODS, WAVE_LOADS

_WIDTHS = (24, *[11.5] * 15)
_MOST_MEMBERS, _RIGHT_ZONE = 9, 9
_CHART_SIZE, _CHART_ROWS = (345, 270), 16
_ABOUT = (
    "Check and Design fill this sheet, if on Basis the steel is from the structure or the strength is checked. "
    "With steel by density the members have no weights here."
)
_ON_THE_PLATES = (
    "Shell, bulkheads and the steel for global loads are as computed; the weight has the factor and the outfit too. "
    "The plate needed is with its stiffeners spread over it, and must not exceed the limit on Basis."
)


def add_strength(draft: Draft, most_conditions: int) -> None:
    page = Page(draft, "Strength", _WIDTHS, place=37)
    draft.shown_when_filled.add(page.name)
    page.title("Steel and global strength")
    page.step("Read the members' weights and plates, and the wave loads. It appears once a verdict has them.")
    page.mirror_stamp(page.at(2, 1), STAMP)
    page.put(page.at(2, 2), _ABOUT, style.NOTE)
    page.sheet.freeze_panes(2, 0)

    members = _table(page, page.at(3, 1), "members", "Members", _MOST_MEMBERS)
    needed = members.at(0, [q.name for q in strength.COLUMNS["members"]].index("plate_needed"), members.height)
    page.colour_if(needed, f"N({needed.at(0).local()})>N(plate_max)", style.BAD)
    page.put(members.at(members.height), _ON_THE_PLATES, style.NOTE)

    top = members.row + members.height + 2
    title = "Wave loads: the most probable maximum, at the worst heading and sea"
    _table(page, page.at(top, 1), "wave_loads", title, 3 * most_conditions)
    title = "In a wave of 1 m amplitude, at each load's worst heading and condition"
    page.band(page.at(top, _RIGHT_ZONE, 1, len(_WIDTHS) - _RIGHT_ZONE + 1), title)
    curves = _table(page, page.at(top + _CHART_ROWS, _RIGHT_ZONE), "load_curves", "The curves", len(CURVE_PERIODS))
    for place, unit in enumerate(dict.fromkeys(load.unit for load in WAVE_LOADS)):
        series = [
            charts.Series(curves.sized(curves.height, 1), curves.at(0, across, curves.height), load.label)
            for across, load in enumerate(WAVE_LOADS, 1)
            if load.unit == unit
        ]
        corner, periods = page.at(top + 1, _RIGHT_ZONE + 4 * place), {"min": CURVE_PERIODS[0], "max": CURVE_PERIODS[-1]}
        charts.scatter(page, corner, _CHART_SIZE, series, ("Period (s)", f"{unit}/m"), x_axis=periods)


def _table(page: Page, corner: Area, table: str, title: str, height: int) -> Area:
    return verdict_table(page, corner, table, strength.COLUMNS[table], title, height)
