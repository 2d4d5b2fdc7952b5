"""The look of every sheet."""

from typing import Any

Style = dict[str, Any]

NAVY, BLUE, ORANGE, GREY = "#1F3A5F", "#2F75B5", "#D9822B", "#6B7280"
TAB_COLOURS = (NAVY, ORANGE, BLUE, "#8E5EA2", GREY)
"""For the steps of the work: design, size, check, study and hand over."""

BASE: Style = {"font_name": "Arial", "font_size": 9, "valign": "vcenter"}
TITLE: Style = {"bold": True, "font_size": 15, "font_color": NAVY}
BANNER: Style = {"bold": True, "font_size": 10, "font_color": "white", "bg_color": NAVY}
HEADER: Style = {"bold": True, "font_color": NAVY, "bg_color": "#DCE6F1"}
GROUP: Style = {"bold": True, "font_color": NAVY, "bottom": 1, "bottom_color": "#B8C7D9"}
NAME: Style = {"font_size": 8, "font_color": GREY}
UNIT: Style = {"font_color": GREY, "align": "center"}
NOTE: Style = {"font_color": GREY, "italic": True}
RIGHT: Style = {"align": "right"}
CENTRE: Style = {"align": "center"}
INDENT: Style = {"align": "left", "indent": 1}
# For a column whose quantity changes from run to run. Text is set off from the number on its left.
ANY_FIGURE: Style = {"num_format": '#,##0.000;-#,##0.000;0.000;"  "@'}
BOLD: Style = {"bold": True}
WRAPPED: Style = {"text_wrap": True, "valign": "top"}
INPUT: Style = {
    "bg_color": "#FFF6D5",
    "border": 1,
    "border_color": "#E3D5A3",
    "locked": False,
    "align": "right",
}

UNUSED: Style = {"bg_color": "#F3F4F6", "font_color": "#B0B0B0", "font_strikeout": True}
ECHO: Style = {"font_color": GREY, "italic": True}

GOOD: Style = {"bg_color": "#DFF0DD", "font_color": "#1E6B2E"}
WATCH: Style = {"bg_color": "#D6E6FA", "font_color": "#174A8B"}
BAD: Style = {"bg_color": "#F9D6D5", "font_color": "#A61B1B"}
STATUSES = {
    "met": GOOD,
    "binding": WATCH,
    "broken": BAD,
    "not checked": {"bg_color": "#FDE8C8", "font_color": "#9A5B00"},
}
VERDICTS = {
    "passes": GOOD,
    "fails": BAD,
    **dict.fromkeys(("incomplete", "not checked", "out of date"), STATUSES["not checked"]),
}


def number(decimals: int, dash_for_text: bool = False) -> Style:
    """`dash_for_text` hides a long message in a narrow cell; the sheet's status line shows it whole."""
    digits = "#,##0" + ("." + "0" * decimals if decimals else "")
    return {"num_format": f'{digits};-{digits};{digits};"–"' if dash_for_text else digits, "align": "right"}


STALE: Style = {"font_color": "#B0B0B0", "italic": True, "bg_color": "white"}
