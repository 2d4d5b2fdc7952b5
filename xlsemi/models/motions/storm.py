"""From the inputs to the seas in which a hull is tried."""

import math
from functools import lru_cache
from itertools import pairwise

from xlsemi.core.scope import Scope
from xlsemi.models.sites import CLIMATES, contour_of, has_many_seas, listed_seas, peakedness, storm_of
from xlsemi.physics.waves.seas import ListedSeas, Sea, Seas, SteepSeas

_WIDE_GAP = 2.0  # in s, between two rows of storm_seas
# Of the highest sea's period. On a contour the air gap is mostly set by a sea of about 0.7 of it.
_SHORT_ENOUGH = 0.8
_HIGH = 0.6  # of the highest Hs. Lower seas seldom govern


def given_sea(m: Scope) -> Sea:
    """Return the storm's one sea, or its highest."""
    m.demand("tz", not (m.tp and m.tz), "empty if tp is given")
    return Sea(**storm_of(m.values), gamma=peakedness(m.values))


def seas(m: Scope) -> Seas:
    """Return the seas to try: those of a table or a contour, or the given one, or with `scan` those of every period."""
    sea = given_sea(m)
    if rows := listed_seas(m.values):
        listed = ListedSeas((Sea(*row, sea.gamma) for row in rows), m.gravity, is_joined=m.join_storm_seas == "yes")
        _warn_of_the_table(m, listed)
        return listed
    if has_many_seas(m.values):
        if m.contour in CLIMATES:
            m.warn(f"The contour of {m.contour} is an example, not design data. Use the site's metocean report.")
        line, samples = contour_of(m.values)
        return ListedSeas(_seas_along(line, sea.gamma), m.gravity, is_joined=True, samples=samples)
    if sea.hs > m.gravity * sea.tp**2 / (2 * math.pi) / 14:
        m.warn(f"An Hs of {sea.hs:g} m is very high for a Tp of {sea.tp:.1f} s. Check the two.")
    return Seas(sea, m.gravity, is_scanned=m.scan == "yes")


@lru_cache(maxsize=4)
def _seas_along(contour: tuple[tuple[float, float], ...], gamma: float) -> list[Sea]:
    """Return the sea at each Hs and Tp. A contour has hundreds, and a search asks for them at every step."""
    return [Sea(hs, tp, gamma) for hs, tp in contour]


def seas_for_the_structure(m: Scope, longest_tz: float) -> Seas:
    """Return the seas that may give the greatest loads. A table gets shorter ones too, on the steepness limit."""
    if not has_many_seas(m.values):
        return SteepSeas(given_sea(m), m.gravity, longest_tz)
    storm = seas(m)
    if not m.storm_seas:
        return storm
    assert isinstance(storm, ListedSeas)
    shortest = storm.line[0]
    steep = SteepSeas(shortest, m.gravity, longest_tz)
    shorter = [steep.at(tp) for tp in steep.span.samples if tp < shortest.tp]
    return ListedSeas([*shorter, *storm.line], m.gravity, is_joined=storm.span.is_continuous)


def _warn_of_the_table(m: Scope, listed: ListedSeas) -> None:
    """Warn of worse seas that the rows may miss."""
    top, line = listed.given, listed.line
    if line[0].tp > _SHORT_ENOUGH * top.tp:
        m.warn(
            f"storm_seas has no sea shorter than Tp {line[0].tp:.3g} s. The air gap is often set by a lower and "
            f"steeper one, near {0.7 * top.tp:.0f} s. Give the whole contour."
        )
    gaps = [(a, b) for a, b in pairwise(line) if b.tp - a.tp > _WIDE_GAP and max(a.hs, b.hs) > _HIGH * top.hs]
    if gaps and not listed.span.is_continuous:
        before, after = gaps[0]
        m.warn(
            f"storm_seas has no sea between Tp {before.tp:.3g} and {after.tp:.3g} s, where a worse one may lie. "
            "Add rows, or set join_storm_seas to yes."
        )
