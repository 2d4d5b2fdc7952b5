"""Text in a PDF: the fonts, and what they cannot show."""

import itertools
import unicodedata
from functools import cache
from pathlib import Path
from typing import Any
from xml.sax.saxutils import escape

import matplotlib
from reportlab import platypus, rl_config
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.cidfonts import UnicodeCIDFont
from reportlab.pdfbase.ttfonts import TTFont

PLAIN, BOLD = "DejaVuSans", "DejaVuSans-Bold"
# Fonts that a PDF reader supplies, each with the code page of what it has.
_EAST_ASIAN = {"HeiseiKakuGo-W5": "cp932", "STSong-Light": "gbk", "HYGothic-Medium": "cp949"}
_LACKING = "The PDF's fonts lack some characters of your text, which show as ?. The HTML form has them."
_BACKWARDS = (
    "The PDF cannot set text that runs from right to left, such as Arabic or Hebrew, so that shows as ?. "
    "The HTML form has it."
)


@cache
def _known_characters() -> frozenset[int]:
    rl_config.useA85 = 0  # its encoder is slow
    for name in (BOLD, PLAIN):
        pdfmetrics.registerFont(font := TTFont(name, Path(matplotlib.get_data_path(), "fonts/ttf", f"{name}.ttf")))
    for name in _EAST_ASIAN:
        pdfmetrics.registerFont(UnicodeCIDFont(name))
    return frozenset(font.face.charToGlyph)


def _font_of(character: str) -> str | None:
    """Return the font for a character: "" for our own, and None if it cannot be printed."""
    if _runs_leftward(character):
        return None
    if ord(character) in _known_characters() or character.isspace():
        return ""
    return next((name for name, page in _EAST_ASIAN.items() if character.encode(page, "ignore")), None)


def _runs_leftward(character: str) -> bool:
    return unicodedata.bidirectional(character) in ("R", "AL")


class Typesetter:
    """Makes paragraphs, and remembers the characters that it could not print."""

    def __init__(self) -> None:
        _known_characters()
        self._unprintable: set[str] = set()

    def text(self, text: str, size: float = 8.5, **look: Any) -> Any:
        pieces = []
        for font, run in itertools.groupby(text, _font_of):
            piece = "".join(run)
            if font is None:
                self._unprintable |= set(piece)
                pieces.append("?" * len(piece))
            else:
                pieces.append(f'<font name="{font}">{escape(piece)}</font>' if font else escape(piece))
        bullet = look.pop("bulletText", None)
        style = ParagraphStyle("", **{"fontName": PLAIN, "fontSize": size, "leading": 1.25 * size} | look)
        return platypus.Paragraph("".join(pieces), style, bullet)

    @property
    def notes(self) -> list[str]:
        """The warnings on what has been set so far."""
        return sorted({_BACKWARDS if _runs_leftward(character) else _LACKING for character in self._unprintable})
