"""Native charts over blocks of cells."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from xlsemi.books.cells import Area
from xlsemi.excel.actions.drawing import MOST_POINTS
from xlsemi.excel.sheets import style
from xlsemi.excel.sheets.page import Page

COLOURS = (style.BLUE, style.ORANGE, "#4E9A5B", "#8E5EA2", style.GREY, "#B5443C")
_FONT = {"name": "Arial", "size": 8}


@dataclass(frozen=True)
class Series:
    x: Area
    y: Area
    name: str = ""
    line: bool = True
    marker: str = "none"
    colour: str = ""
    dashed: bool = False
    size: int = 7
    """Of markers with no line. A mark must be larger than its point: programs differ in which is on top."""


def _axis(title: str, **options: Any) -> dict[str, Any]:
    grid = {"visible": True, "line": {"color": "#E5E7EB"}}
    look = {"num_font": _FONT, "name_font": _FONT, "major_gridlines": grid, "line": {"color": style.GREY}}
    return {"name": title or None, "label_position": "low", "num_format": "General", **look, **options}


def scatter(
    page: Page,
    corner: Area,
    size: tuple[int, int],
    series: Sequence[Series],
    titles: tuple[str, str] = ("", ""),
    x_axis: dict[str, Any] | None = None,
    y_axis: dict[str, Any] | None = None,
) -> None:
    """`titles` are those of the axes. Series with names get a legend."""
    chart = page.draft.workbook.add_chart({"type": "scatter", "subtype": "straight_with_markers"})
    for number, each in enumerate(series):
        colour = each.colour or COLOURS[number % len(COLOURS)]
        line = {"color": colour, "width": 1.5, "dash_type": "dash" if each.dashed else "solid"}
        paint = {"fill": {"color": colour}, "border": {"color": colour}}
        chart.add_series(
            {
                "name": each.name or None,
                "categories": f"={each.x.reference}",
                "values": f"={each.y.reference}",
                "line": line if each.line else {"none": True},
                "marker": {"type": each.marker, "size": 4 if each.line else each.size, **paint},
            }
        )
    chart.set_x_axis(_axis(titles[0], **(x_axis or {})))
    chart.set_y_axis(_axis(titles[1], **(y_axis or {})))
    _place(page, chart, corner, size, has_legend=any(each.name for each in series))


def drawing(page: Page, corner: Area, width: int, name: str) -> None:
    """Add a drawing, with room for its points under a defined name."""
    data = page.draft.reserve(MOST_POINTS, 8)
    page.draft.define(name, data)
    drawing_of_data(page, corner, width, data)


def drawing_of_data(page: Page, corner: Area, width: int, data: Area) -> None:
    """Add a chart with no axes, twice as wide as it is high, so that a hull keeps its proportions."""
    chart = page.draft.workbook.add_chart({"type": "scatter", "subtype": "straight"})
    for number, (colour, letter) in enumerate(
        ((style.NAVY, ""), ("#4FA3E0", ""), (style.BLUE, "B"), (style.ORANGE, "G"))
    ):
        x, y = (f"={data.at(0, 2 * number + axis, 2 if letter else data.height).reference}" for axis in (0, 1))
        look: dict[str, Any] = {"line": {"color": colour, "width": 1}}
        if letter:
            marker = {"type": "circle", "size": 5, "fill": {"color": colour}, "border": {"color": colour}}
            labels = {"series_name": True, "position": "right", "font": _FONT}
            look = {"name": letter, "line": {"none": True}, "marker": marker, "data_labels": labels}
        chart.add_series({"categories": x, "values": y, **look})
    hidden = {"min": 0, "visible": False, "major_gridlines": {"visible": False}}
    chart.set_x_axis(hidden | {"max": 2})
    chart.set_y_axis(hidden | {"max": 1})
    chart.set_plotarea({"layout": {"x": 0.01, "y": 0.01, "width": 0.98, "height": 0.98}})
    _place(page, chart, corner, (width, width // 2), has_legend=False)


def tornado(page: Page, corner: Area, size: tuple[int, int], data: Area, names: Sequence[str], title: str) -> None:
    """`data` has a column of labels, then a column for each name."""
    chart = page.draft.workbook.add_chart({"type": "bar"})
    for across, name in enumerate(names, 1):
        columns = {
            key: f"={data.at(0, at, data.height).reference}" for key, at in (("categories", 0), ("values", across))
        }
        chart.add_series({"name": name, "fill": {"color": COLOURS[across % 2]}, "overlap": 100, "gap": 40, **columns})
    chart.set_y_axis(_axis("", reverse=True, major_gridlines={"visible": False}))
    chart.set_x_axis(_axis(title))
    _place(page, chart, corner, size, has_legend=True)


def _place(page: Page, chart: Any, corner: Area, size: tuple[int, int], has_legend: bool) -> None:
    chart.set_title({"none": True})
    chart.set_legend({"position": "bottom", "font": _FONT} if has_legend else {"none": True})
    chart.set_chartarea({"border": {"color": "#D1D5DB"}})
    chart.set_size({"width": size[0], "height": size[1]})
    page.sheet.insert_chart(corner.row - 1, corner.column - 1, chart, {"object_position": 2, "y_offset": 2})
