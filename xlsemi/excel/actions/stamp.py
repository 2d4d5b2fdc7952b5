"""A formula that tells whether a result still belongs to the inputs. It needs no Python to recalculate."""

from collections.abc import Mapping
from typing import Any

from xlsemi.excel.cells import Area, Formula, text_literal

CURRENT, OUT_OF_DATE = "Up to date", "Out of date"
NO_STAMP = Formula('""')


def stamp(contents: Mapping[Area, Any]) -> Formula:
    tests = ",".join(_unchanged(area.reference, raw) for area, raw in contents.items())
    return Formula(f'IF(IFERROR(AND({tests}),FALSE),"{CURRENT}","{OUT_OF_DATE}")')


def _unchanged(cell: str, raw: Any) -> str:
    if isinstance(raw, str) and len(raw) > 100:  # a formula's text is limited
        return f"LEN({cell})={len(raw)},LEFT({cell},100)={text_literal(raw[:100])}"
    if raw is None or isinstance(raw, str):
        return f"{cell}={text_literal(raw or '')}"
    if isinstance(raw, bool) or not hasattr(raw, "__float__"):
        return f"NOT(ISNUMBER({cell}))"
    short = f"{float(raw):.12G}"
    # A spreadsheet keeps only 15 digits of a number in a formula.
    return f"{cell}={short}" if float(short) == raw else f"ABS({cell}/{short}-1)<1E-10"
