"""The colours of a report, and its pictures as images."""

import io
from typing import Any
from weakref import WeakKeyDictionary

from xlsemi.report.contents import Picture

NAVY, BLUE, ORANGE, GREY, RED, WATER = "#1F3A5F", "#2F75B5", "#D9822B", "#6B7280", "#B5443C", "#4FA3E0"
PALE = "#DCE6F1"
TINTS = {
    **dict.fromkeys(("met", "passes"), ("#DFF0DD", "#1E6B2E")),
    **dict.fromkeys(("broken", "fails"), ("#F9D6D5", "#A61B1B")),
    **dict.fromkeys(("not checked", "incomplete"), ("#FDE8C8", "#9A5B00")),
    "binding": ("#D6E6FA", "#174A8B"),
}
"""The ground and the ink of a status."""
PICTURE_WIDTH = 3.5
_STYLE: Any = {
    "font.size": 7.5,
    "text.parse_math": False,
    "svg.hashsalt": "xlsemi",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.edgecolor": GREY,
    "axes.grid": True,
    "grid.color": "#E5E7EB",
    "legend.frameon": False,
    "lines.linewidth": 1.3,
    "axes.axisbelow": True,
}
_figures: WeakKeyDictionary[Picture, Any] = WeakKeyDictionary()


def drawn(picture: Picture, form: str) -> bytes:
    """Return a picture as a file. It is drawn and laid out only once, for however many forms."""
    import matplotlib
    from matplotlib.figure import Figure  # not pyplot, which would want a window

    with matplotlib.rc_context(_STYLE):
        if picture not in _figures:
            figure = _figures[picture] = Figure((PICTURE_WIDTH, picture.height), layout="constrained")
            picture.draw(figure.add_subplot())
            figure.get_layout_engine().execute(figure)  # type: ignore[union-attr]
            figure.set_layout_engine(None)
        uncompressed: Any = {"pil_kwargs": {"compress_level": 0}} if form == "png" else {}  # the PDF compresses it
        file = io.BytesIO()
        _figures[picture].savefig(file, format=form, dpi=220, **uncompressed)
    return file.getvalue()
