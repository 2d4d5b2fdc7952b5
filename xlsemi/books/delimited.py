"""CSV files, in the encodings and with the separators that spreadsheets write."""

import codecs
import csv
import io
import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from xlsemi.books.cells import Grid, column_letters, content
from xlsemi.books.closed.package import read_file
from xlsemi.books.output import write_keeping_the_old
from xlsemi.core.errors import InputError
from xlsemi.core.reading.values import Indented, indent_of

LARGEST_CSV, MOST_LINES = 2 * 2**20, 30_000
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_PAIRS = {
    "cp949": rb"[\xb0-\xc8][\xa1-\xfe]",
    "cp936": rb"[\xa1-\xa3\xb0-\xd7][\xa1-\xfe]",
    "cp932": rb"[\x81-\x83\x88-\x98][\x40-\xfc]",
}


def _code_page(data: bytes) -> str:
    """Statistical detectors need more text than a few names, so this goes by each script's common characters."""
    sample = data[:100_000]
    high = len(re.findall(rb"[\x80-\xff]", sample))
    in_runs = sum(map(len, re.findall(rb"[\xa8\xb8\xc0-\xff]{3,}", sample)))
    is_cyrillic = in_runs > 0.6 * high and len(re.findall(rb"[\xe0-\xff]", sample)) > 0.7 * high
    for page, pair in () if is_cyrillic else _PAIRS.items():
        runs = re.findall(rb"(?:%s){2,}" % pair, sample)
        rest = len(re.findall(rb"[\x80-\xff]", re.sub(pair, b"", sample)))
        if runs and rest <= (0.02 if page == "cp949" else 0.15) * high:
            return page
    return "cp1251" if in_runs > 0.6 * high else "cp1252"


def _decode(data: bytes, title: str) -> tuple[str, str]:
    """With the encoding."""
    encodings = [encoding for mark, encoding in _MARKS if data.startswith(mark)][:1]
    if not encodings and data[:200].count(0) > len(data[:200]) // 4:
        encodings = ["utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"]
    # Names and numbers are ASCII, so a wrong guess at a code page can spoil only titles and notes.
    for encoding in encodings or ["utf-8", _code_page(data), "latin-1"]:
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if not re.search("[\0-\x08]", text):
            return text.rstrip("\x1a"), encoding
    raise InputError(f"{title} is not a text file. Save it as CSV, or as .xlsx.")


def _separator(text: str) -> str:
    """The one on the most lines. A comma loses a tie: beside another, it is a decimal comma."""
    lines = re.sub(r'"[^"\n]*"', "", text).splitlines()
    commas = sum("," in re.sub(r"(?<=\d),(?=\d)", "", line) for line in lines)
    counts = {mark: sum(mark in line for line in lines) for mark in ";\t|"} | {",": commas}
    counts["="] = sum(bool(re.match(r"[^,;\t]+=", line)) for line in lines)
    return max(counts, key=counts.__getitem__) if any(counts.values()) else ","


def _cell(text: str, with_spaces: str) -> Any:
    """Return a cell's content. A text remembers how far it was indented."""
    # Excel's way to keep a value as text in a CSV file is ="...".
    found = content(re.sub(r'^="(.*)"$', r"\1", text.strip()))
    indent = max(indent_of(text), indent_of(with_spaces))
    if indent and found and isinstance(found, str):
        found = Indented(found)
        found.indent = indent
    return found


def read_delimited(path: Path) -> Grid:
    text, encoding = _decode(read_file(path, LARGEST_CSV), path.name)
    if text.count("\n") > MOST_LINES and len(re.findall(r"\w[^\n]*", text)) > MOST_LINES:
        raise InputError(f"{path.name} has too many lines; the limit is {MOST_LINES:,}.")
    declared = re.match(r'"?sep=(.)"?\r?\n', text)
    separator = declared[1] if declared else _separator(text)
    try:
        rows, spaced = (
            list(csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=skips))
            for skips in (True, False)
        )
    except csv.Error as error:
        raise InputError(f"{path.name} cannot be read as CSV: {error}.") from None
    if list(map(len, spaced)) != list(map(len, rows)):  # a space stands before a quotation mark
        spaced = rows
    cells = [list(map(_cell, *pair)) for pair in zip(rows, spaced, strict=True)]
    if declared:
        cells[0] = []
    page = encoding.removeprefix("cp")
    return Grid(
        cells or [[]],
        lambda down, across: f"{path.name} {column_letters(across + 1)}{down + 1}",
        separator == ";",
        notes=() if encoding.startswith("utf") else (f"{path.name} was read in the code page {page}, by a guess.",),
    )


def write_delimited(path: Path, header: Sequence[str], rows: Iterable[Sequence[Any]]) -> list[str]:
    text = io.StringIO(newline="")
    csv.writer(text).writerows([_inert(cell) for cell in row] for row in (header, *rows))
    data = text.getvalue()
    # Excel needs the byte-order mark to read UTF-8; other programs are better off without it.
    return write_keeping_the_old(path, data.encode("ascii" if data.isascii() else "utf-8-sig"))


def _inert(cell: Any) -> Any:
    """A spreadsheet would run text that begins like a formula. The apostrophe keeps it text."""
    risky = isinstance(cell, str) and cell != "-" and cell.lstrip()[:1] in ("=", "+", "-", "@")
    return f"'{cell}" if risky else cell
