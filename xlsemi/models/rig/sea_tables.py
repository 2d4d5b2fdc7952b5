"""The rig's tables of seas: all that were tried, the line of the storm's, and the worst for each figure."""

from xlsemi.core.result import Row
from xlsemi.models.rig.framing import Framing
from xlsemi.models.rig.quantities import STORM, WAVE_LOADS
from xlsemi.models.rig.state import Rig


def sea_rows(rig: Rig, framing: Framing | None) -> list[Row]:
    """List the seas that were tried in each condition, by rising period. The structure has steep ones of its own."""
    rows = []
    for loading in rig.loadings:
        seas = {(sea.hs, sea.tp) for sea in loading.waves.seas_tried}
        if framing and loading.name in framing.by_panels:
            seas.update(framing.by_panels[loading.name].seas_tried)
        rows += [{"condition": loading.name, "hs": hs, "tp": tp} for hs, tp in sorted(seas, key=lambda sea: sea[::-1])]
    return rows


def curve_rows(rig: Rig) -> list[Row]:
    """List the seas of the storm at which each search begins: those of its contour, its table or its scan."""
    seas = rig.in_condition(STORM).waves.seas
    return [{"tp": tp, "hs": seas.height_at(tp)} for tp in seas.span.samples]


def worst_sea_rows(rig: Rig, framing: Framing | None) -> list[Row]:
    """List the sea and the heading in which each figure is worst, in the storm."""
    loading = rig.in_condition(STORM)
    rows = [
        {"label": label, "tp": tp, "hs": loading.waves.seas.height_at(tp), "heading": heading % 360}
        for label, (heading, tp) in loading.worst_seas.items()
    ]
    if framing and STORM in framing.by_panels:
        governing = framing.by_panels[STORM].governing
        worst = {load.label: governing[load.name] for load in WAVE_LOADS if load.name in governing}
        rows += [{"label": label, "tp": x.tp, "hs": x.hs, "heading": x.heading} for label, x in worst.items()]
    return rows
