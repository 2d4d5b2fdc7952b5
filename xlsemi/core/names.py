"""Matching what people call a quantity to its name."""

import difflib
import re
import unicodedata
from collections.abc import Iterable, Mapping
from functools import lru_cache

from xlsemi.core.quantity import Quantity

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
