"""The report's weights and hydrostatics, from which a checker can work out each displacement, KG and GM again."""

import math
from collections.abc import Callable, Iterator, Sequence

import numpy as np

from xlsemi.core.result import Result
from xlsemi.models.hull.afloat import Afloat
from xlsemi.models.rig.state import Loading, Rig
from xlsemi.models.rig.topside import Load
from xlsemi.models.rig.weight_groups import lightship_groups, variable_groups
from xlsemi.physics.statics.hydrostatics import hydrostatics
from xlsemi.report.contents import Block, Section, Sum, Table, number

_HEADER = ("Mass (t)", "Of which margin (t)", "x (m)", "y (m)", "z (m)", "Moment about the keel (t·m)")
_PULL = "Lines and risers"
_MOST_DRAFTS = 12
_ON_WEIGHTS = (
    "x and y are from the middle of the hull, and z is above the keel. Each mass includes its margin. Ballast closes "
    "the balance, at half the pontoons' height. The pull of lines and risers acts as a weight, but has no mass."
)
_ON_GM = (
    "BM is the waterplane's inertia over the volume. GM is KB + BM, less KG with the pull and the loss by slack tanks."
)
_OF_GM: tuple[tuple[str, str, int, Callable[[Afloat], float]], ...] = (
    ("Draft", "m", 3, lambda state: state.upright.draft),
    ("Displaced volume", "m³", 1, lambda state: state.upright.volume),
    ("KB", "m", 3, lambda state: state.upright.kb),
    ("BM transverse", "m", 3, lambda state: state.upright.inertia_t / state.upright.volume),
    ("BM longitudinal", "m", 3, lambda state: state.upright.inertia_l / state.upright.volume),
    ("KG with the pull", "m", 3, lambda state: state.kg_with_pull),
    ("Loss by slack tanks, transverse", "m", 3, lambda state: state.free_surface[0]),
    ("Loss by slack tanks, longitudinal", "m", 3, lambda state: state.free_surface[1]),
    (Sum("GM transverse"), "m", 3, lambda state: state.gm[0]),
    (Sum("GM longitudinal"), "m", 3, lambda state: state.gm[1]),
)


def sections(result: Result, rig: Rig) -> Iterator[Section]:
    groups = lightship_groups(rig)
    lightship = Load.of([load for _, load in groups])
    listed = [*(_cells(name, load) for name, load in groups), _cells(Sum("Lightship"), lightship)]
    raised = f" The lightship's heights include a margin of {rig.m.vcg_margin:g} m." if rig.m.vcg_margin else ""
    blocks: list[Block] = [_ON_WEIGHTS + raised, Table(("Lightship", *_HEADER), listed)]
    blocks += [_of_condition(loading, lightship) for loading in rig.loadings]
    yield Section("Weights", blocks=blocks)
    yield Section("Hydrostatics", blocks=[_by_draft(rig), _metacentric_heights(rig.loadings), _ON_GM])


def _cells(name: str, load: Load) -> tuple[str, ...]:
    centre = number(load.x, 2), number(load.y, 2), number(load.z, 3)
    return name, number(load.mass, 1), number(load.margin, 1), *centre, number(load.mass * load.z, 0)


def _of_condition(loading: Loading, lightship: Load) -> Table:
    """Return the table that leads from the lightship to one condition's KG and displacement."""
    state, groups = loading.afloat, [("Lightship", lightship), *variable_groups(loading)]
    rows, whole = [_cells(name, load) for name, load in groups], Load.of([load for _, load in groups])
    if state.pull.tonnes:
        height = state.pull.mean_height(state.kg)
        pull = Load(state.pull.tonnes, z=state.kg if height is None else height)
        rows += [_cells(Sum("Mass, and KG"), whole), _cells(_PULL, pull)]
        rows.append(_cells(Sum("Displacement, and KG with the pull"), Load.of([whole, pull])))
    else:
        rows.append(_cells(Sum("Displacement, and KG"), whole))
    return Table((f"In {loading.name}", *_HEADER), rows)


def _by_draft(rig: Rig) -> Table:
    """Return the hydrostatics at even steps up to the deck, and at the draft of each condition."""
    level, density = rig.shape.deck.level, rig.m.water_density
    step = math.ceil(level / _MOST_DRAFTS)
    own = {loading.condition.draft for loading in rig.loadings}
    rows = []
    for draft in sorted({*np.arange(step, level, step).tolist(), *own}):
        upright = hydrostatics(rig.shape.hull, draft)
        sizes = upright.volume, density * upright.volume, upright.waterplane_area
        inertias, heights = (upright.inertia_t, upright.inertia_l), (upright.km(0), upright.km(math.pi / 2))
        shown = number(draft, 3)
        cells = *(number(x, 1) for x in sizes), number(upright.kb, 3), *(number(x, 0) for x in inertias)
        rows.append((Sum.of(shown) if draft in own else shown, *cells, *(number(x, 2) for x in heights)))
    header = ["Draft (m)", "Volume (m³)", "Displacement (t)", "Waterplane (m²)", "KB (m)"]
    header += ("Inertia, transverse (m⁴)", "Inertia, longitudinal (m⁴)", "KM transverse (m)", "KM longitudinal (m)")
    return Table(header, rows, f"Upright, in water of {density:g} t/m³. The conditions' drafts are in bold")


def _metacentric_heights(loadings: Sequence[Loading]) -> Table:
    rows = [
        (label, unit, *(number(figure(loading.afloat), decimals) for loading in loadings))
        for label, unit, decimals, figure in _OF_GM
    ]
    return Table(("Metacentric heights", "Unit", *(loading.name for loading in loadings)), rows)
