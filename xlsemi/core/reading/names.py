"""Matching what people call a quantity to its name."""

import difflib
import re
import unicodedata
from collections.abc import Iterable, Mapping
from functools import lru_cache

from xlsemi.core.declaring.quantity import Quantity
from xlsemi.core.reading.units import is_unit

_TRAILING_UNIT = re.compile(r"(.+?)\s*(?:\[([^\[\]]*)\]|\(([^()]*)\))\s*", re.S)
_UNIT_AFTER_A_MARK = re.compile(r"(.+?)\s*(?:,|\sin\s)\s*(.+?)\s*", re.S | re.I)
_UNIT_IN_A_TITLE = re.compile(r"(.+?)(?:\s*/\s*|\s+)((?:(?:long|short|metric) )?\S+)\s*", re.S | re.I)
_SYNONYMS = {"minimum": "min", "maximum": "max"}


@lru_cache(maxsize=4096)
def name_key(text: str) -> str:
    """The same key whatever the letter case, spaces and punctuation."""
    words = re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", text).casefold())
    return "".join(_SYNONYMS.get(word, word) for word in words)


def index_of(quantities: Iterable[Quantity]) -> dict[str, str]:
    """Names by the key of each name and label. A name wins over another quantity's label."""
    listed = list(quantities)
    by_label = {name_key(quantity.title): quantity.name for quantity in listed}
    return by_label | {name_key(quantity.name): quantity.name for quantity in listed}


def nearest(text: str, index: Mapping[str, str], cutoff: float = 0.0) -> str | None:
    matches = difflib.get_close_matches(name_key(text)[:80], index, n=1, cutoff=cutoff)
    return index[matches[0]] if matches else None


@lru_cache(maxsize=4096)
def split_unit(text: str, is_title: bool = False) -> tuple[str, str]:
    """Return a name or a title without its unit, and the unit. "Draft (survival)" has none.

    The unit is in brackets, or follows a comma or the word "in". In the title of a table's column it may also follow a
    space or a slash, and whatever is in brackets is taken for it.
    """
    match = _TRAILING_UNIT.fullmatch(text) if text.rstrip()[-1:] in "])" else None
    if match and (match[2] is not None or is_title or _is_plainly_a_unit(match[3])):
        return match[1], match[2] or match[3] or ""
    for pattern in (_UNIT_AFTER_A_MARK, _UNIT_IN_A_TITLE) if is_title else (_UNIT_AFTER_A_MARK,):
        if len(text) < 200 and (match := pattern.fullmatch(text)) and _is_plainly_a_unit(match[2]):
            return match[1], match[2]
    return text, ""


def _is_plainly_a_unit(text: str) -> bool:
    """Say whether a text is a unit, and not the end of a name, as "min" is."""
    return is_unit(text) and text.strip().lower() not in ("min", "1")
