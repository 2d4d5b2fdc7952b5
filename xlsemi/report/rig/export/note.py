"""The note beside exported files: their datum, the masses, and what they leave out."""

import textwrap
from collections.abc import Iterable, Sequence
from pathlib import Path

from xlsemi.core.version import __version__
from xlsemi.models.rig.state import Loading
from xlsemi.report.rig.export.subject import Export, centre_of_gravity, inertias

_WIDTH = 100
_DATUM = (
    "The origin is in the still waterplane, at x = y = 0 of the hull. x is forward, y to port and z upward. "
    "A heading is the direction in which the waves travel, anticlockwise from x. The hull floats level."
)
_NO_VERDICT = "An export makes no check of the rig. Use Check for the verdict."


def note_on(files: Sequence[Path], export: Export, warnings: Sequence[str]) -> str:
    """Return the text of the note on some files."""
    opening = f"{', '.join(path.name for path in files)}: written by xlsemi {__version__}. {_NO_VERDICT}"
    blocks = [
        *map(_wrapped, (opening, f"Datum. {_DATUM}", *export.paragraphs)),
        *map(_particulars, export.loadings),
        *(_wrapped(f"Warning: {text}") for text in warnings),
    ]
    return "\n\n".join(blocks) + "\n"


def _wrapped(text: str) -> str:
    return textwrap.fill(text, _WIDTH, break_on_hyphens=False)


def _particulars(loading: Loading) -> str:
    m, state = loading.m, loading.afloat
    x, y, kb = state.upright.buoyancy_centre
    rows = {
        "Draft (m)": _figures([state.upright.draft], 3),
        "Water depth (m)": _figures([m.water_depth], 1),
        "Water density (t/m3)": _figures([m.water_density], 4),
        "Gravity (m/s2)": _figures([m.gravity], 4),
        "Displaced volume (m3)": _figures([state.upright.volume], 1),
        "Centre of buoyancy, x y z (m)": _figures((x, y, kb - state.upright.draft), 3),
        "Mass, with ballast and all on deck (t)": _figures([state.mass], 1),
        "Centre of gravity G, x y z (m)": _figures(centre_of_gravity(loading), 3),
        "Inertia about G in roll, pitch, yaw (t m2)": _figures(inertias(loading), 0),
        "Pull of lines and risers, not in the mass (t)": _figures([state.pull.tonnes], 1),
        "Loss of GM by slack tanks, in roll, pitch (m)": _figures(state.free_surface, 3),
    }
    lines = [f"Condition: {loading.name}" if loading.name else "The typed loading"]
    lines += [f"  {label:48}{figures}" for label, figures in rows.items()]
    if state.are_gyradii_assumed:
        lines.append("  The radii of gyration are assumed.")
    if not loading.is_typed and loading.ballast < 0:
        lines.append(f"  The rig is {-loading.ballast:,.0f} t too heavy for this draft: its ballast is negative.")
    return "\n".join(lines)


def _figures(values: Iterable[float], decimals: int) -> str:
    return "  ".join(f"{value:z.{decimals}f}" for value in values)
