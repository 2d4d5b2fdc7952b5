"""The words that people write in a table where we have a choice or a sign."""

import re
from typing import Any

from xlsemi.core.declaring.quantity import Quantity
from xlsemi.core.reading.names import name_key

# These are matched against a cell's key, which has no punctuation: 1.0 is "10".
_YES_OR_NO = {"yes": "y|true|x|1|10", "no": "n|false|0|00"}
_WEATHERTIGHT = {"yes": "(?:weather|water)tight|wt|protected", "no": "(?:non|not)(?:weather)?tight|unprotected|open"}
_MATERIALS = {"chain": r"chain|studl(?:ess|ink)", "polyester": "polyester", "nylon": "nylon|polyamide", "wire": "wire"}
# y is positive to port, and x forward.
_SIDES = {1: "p|ps|port", -1: "s|sb|stb|stbd|starboard", 0: "c|cl|centre|center"}
_ENDS = {1: "f|fwd|fore|forward", -1: "a|aft"}
_BOTH_SIDES = re.compile(r"(?:±|\+/?-).*|\d[\d.,]* ?(?:m|mm|ft)? ?[ps][a-z]* ?[+/&] ?[ps][a-z]*", re.I)
_WITH_A_WORD = re.compile(r"\s*(\d[\d.,]*\s*(?:m|mm|ft)??)\s*([a-z]+)\.?\s*", re.I)


def _meaning(words: dict[Any, str], cell: Any) -> Any:
    return next((meaning for meaning, pattern in words.items() if re.fullmatch(pattern, name_key(str(cell)))), None)


def side_in(cell: Any) -> int | None:
    """Return the sign of y for a word such as P or Starboard, or None for any other."""
    is_both = re.search(r"[+/&]", str(cell))
    side: int | None = None if is_both else _meaning(_SIDES, cell)
    return side


def is_on_both_sides(cell: Any) -> bool:
    """Say whether a place is one to port and to starboard at once, such as "20 P/S" or "±20"."""
    return isinstance(cell, str) and _BOTH_SIDES.fullmatch(cell.strip()) is not None


def material_in(cell: Any) -> str | None:
    """Return the one material that a text names, as "R4 studless chain" does."""
    named = [name for name, pattern in _MATERIALS.items() if re.search(pattern, str(cell)[:200], re.I)]
    return named[0] if len(named) == 1 else None


def as_choice(column: Quantity, cell: Any) -> Any:
    """Return our word for a cell in a column of choices, or the cell itself if we have none."""
    if column.name == "material":
        return material_in(cell) or cell
    if set(column.choices) != {"yes", "no"}:
        return cell
    if column.name == "weathertight" and (word := _meaning(_WEATHERTIGHT, cell)):
        return word
    return _meaning(_YES_OR_NO, cell) or cell


def with_sign(column: Quantity, cell: Any) -> Any:
    """Return a place such as "33.0 S" or "0.5a" with a sign for its word. Any other cell is returned as it is."""
    axis = column.name.removeprefix("fairlead_").removeprefix("anchor_").removesuffix("_min").removesuffix("_max")
    match = _WITH_A_WORD.fullmatch(cell) if isinstance(cell, str) and axis in ("x", "y") else None
    sign = _meaning(_ENDS if axis == "x" else _SIDES, match[2]) if match else None
    if match is None or sign is None:
        return cell
    return f"-{match[1]}" if sign < 0 else match[1]
