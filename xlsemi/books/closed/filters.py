"""Clearing a sheet's filter. Its hidden rows are stored by number, so they would hide the wrong rows of a new table."""

import re

from xlsemi.books.cells import Area
from xlsemi.books.closed.xmltext import PREFIX, attributes

# A custom view, which comes later in the sheet, has a filter of its own.
_FILTER = re.compile(
    rb"<%sautoFilter(?P<tag>\s[^>]*[^/])>(?P<rules>.*?)</%sautoFilter>|<%scustomSheetViews" % ((PREFIX,) * 3), re.S
)
_ROW_TAG = re.compile(rb"<%srow\s[^>]*>" % PREFIX)
_HIDDEN = re.compile(rb"""\shidden\s*=\s*["'](?:1|true)["']""")
_FILTER_MODE = re.compile(rb"""(<%ssheetPr\b[^>]*?)\sfilterMode\s*=\s*["']\w+["']""" % PREFIX)


def without_filter(xml: bytes, end_of_data: int) -> bytes:
    """Return a worksheet with all the rows of its filter shown. The filter's buttons stay, with no rule set."""
    found = _FILTER.search(xml, end_of_data)
    if not found or b"filterColumn" not in (found["rules"] or b""):
        return xml
    area = Area.parse(attributes(found["tag"]).get("ref", ""))
    if area is None:
        return xml

    def shown(row: re.Match[bytes]) -> bytes:
        number = attributes(row[0]).get("r", "")
        is_filtered = number.isdecimal() and area.row < int(number) < area.row + area.height
        return _HIDDEN.sub(b"", row[0]) if is_filtered else row[0]

    before = _FILTER_MODE.sub(rb"\1", _ROW_TAG.sub(shown, xml[: found.start("rules")]), count=1)
    return before + xml[found.end("rules") :]
