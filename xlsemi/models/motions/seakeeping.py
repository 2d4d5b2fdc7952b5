"""From the inputs of `motions` and `airgap` to a body in waves, and the seas to try it in."""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from typing import TYPE_CHECKING, Any

import numpy as np

from xlsemi.core.errors import InputError, Unstable
from xlsemi.core.scope import Scope
from xlsemi.models.hull.afloat import Afloat
from xlsemi.models.hull.layouts import layout_of
from xlsemi.models.meshes import MESHES, MOST_PANELS
from xlsemi.physics.arrays import NO_POINTS, Array
from xlsemi.physics.geometry.hull import Hull
from xlsemi.physics.panel import mesh as meshing
from xlsemi.physics.statics.hydrostatics import hydrostatics
from xlsemi.physics.strip.corrections import GENERAL, fit_for, limits_of_fit
from xlsemi.physics.strip.elements import Elements, member_elements
from xlsemi.physics.strip.method import StripMethod
from xlsemi.physics.waves.coefficients import Method, Water
from xlsemi.physics.waves.response import Body
from xlsemi.physics.waves.seas import Sea, trapezoid_weights
from xlsemi.physics.waves.slender import WithTubes, wet_segments

if TYPE_CHECKING:
    from xlsemi.physics.panel.method import PanelMethod

THIN_WATER = "The water over a pontoon or under the keel is thinner than half a panel: the result is unreliable."
_SAME_DRAFT = 0.02  # as a share. A run for slopes may move a draft


def body_in_waves(
    m: Scope,
    state: Afloat,
    method: str,
    headings: Sequence[float],
    points: Array = NO_POINTS,
    highest: float = math.inf,
) -> Body:
    """`highest` ends the panel method's frequencies early."""
    draft = state.upright.draft
    m.demand("water_depth", m.water_depth > draft, f"above the draft of {draft:g} m, or the seabed is above the keel")
    is_at_a_level = any(abs(level - draft) <= 1e-5 for x in state.hull.members for level in (x.bottom, x.top))
    for below, above in pairwise(state.hull.slabs if is_at_a_level else ()):
        is_clear = abs(below.top - draft) > 1e-5 or math.isclose(below.outline.area, above.outline.area)
        if not is_clear:
            raise InputError(
                f"At a draft of {draft:g} m a flat of the hull lies in the waterline, where linear theory fails."
            )
    if min(state.gm) <= 0:
        highest = state.pull.kg_without(state.kg_with_pull + min(state.gm), state.displacement)
        raise Unstable(f"The hull is unstable: its GM is {min(state.gm):.2f} m. KG must be under {highest:.2f} m.")
    water, radians = Water(m.water_depth, m.gravity), np.radians(headings)
    panels = _panel(m, state, water, radians, points, highest) if method == "panel" else None
    solver: Method = panels or _strip(m, state, water, radians)
    solved_to = float(panels.omega[-1]) if panels else math.inf
    if state.hull.tubes:
        solver = WithTubes(solver, wet_segments(state.hull, draft), water, radians)
    viscous, pulled = (m.heave_damping, m.roll_damping, m.pitch_damping), state.pull.tonnes / state.displacement
    mooring = None if state.mooring is None else state.mooring / m.water_density
    afloat = state.upright, state.kg, state.gm, state.gyradii
    return Body(*afloat, viscous, water, solver, pulled, solved_to, panels, mooring, state.gyradius_yaw)


def _fit_name(m: Scope, state: Afloat) -> str:
    """Return the name of the layout's own fit if the waterline is on the columns, or else that of the general one."""
    own_fit = layout_of(m.values).strip_fit
    if own_fit and m.pontoon_height < state.upright.draft < state.deck.level:
        return own_fit
    return GENERAL


def strip_elements(m: Scope, state: Afloat) -> Elements:
    """Return the hull as the elements that its fit was made with."""
    if _fit_name(m, state) == GENERAL:
        return member_elements(state.hull, state.upright.draft)
    return layout_of(m.values).strip_elements(m, state.hull, state.upright.draft)


def _strip(m: Scope, state: Afloat, water: Water, headings: Array) -> Method:
    return StripMethod(strip_elements(m, state), fit_for(_fit_name(m, state)), water, headings)


def proportions(values: Any, draft: float) -> dict[str, float]:
    """What the strip method's fit depends on."""
    breadth, height, width = values["pontoon_breadth"], values["pontoon_height"], values["column_breadth"]
    return {
        "pontoon breadth/height": breadth / height,
        "draft/pontoon height": draft / height,
        "draft/pontoon breadth": draft / breadth,
        "column/pontoon breadth": width / breadth,
        "spacing/pontoon breadth": values["pontoon_spacing"] / breadth,
    }


def strip_errors(m: Scope, state: Afloat, body: Body) -> dict[str, float] | None:
    """The strip method's error bands for this hull. None, with a warning, if it is unlike those of the fit."""
    own_fit = layout_of(m.values).strip_fit
    if not own_fit:
        m.warn(f"The strip method is not fitted for a {m.layout} hull, and can be far off. Use the panel method.")
        return None
    method = StripMethod(strip_elements(m, state), fit_for(_fit_name(m, state)), body.water)
    fit, draft = limits_of_fit(own_fit), state.upright.draft
    outside = [
        f"{name} is {value:.2f}, not {fit['ranges'][name][0]:.2f} to {fit['ranges'][name][1]:.2f}"
        for name, value in proportions(m.values, draft).items()
        if not 0.95 * fit["ranges"][name][0] <= value <= 1.05 * fit["ranges"][name][1]
    ]
    deep = max(3 * draft, m.pontoon_spacing)
    doubts = {
        f"the water is under {deep:.0f} m deep": m.water_depth < deep,
        "the waterline is not on the columns": _fit_name(m, state) == GENERAL,
        "it has more columns": m.columns_per_side > fit["most_columns_per_side"],
        "its shape is far from theirs": method.is_unusual,
    }
    outside += [text for text, holds in doubts.items() if holds]
    if outside:
        m.warn(f"The strip method was fitted to other hulls: {outside[0]}. Use the panel method.")
    return None if outside else dict(fit["errors"])


def panel_mesh(m: Scope, state: Afloat) -> meshing.Mesh:
    draft, focus = state.upright.draft, m.context.focus
    size, name = (None, "coarse") if focus and focus.is_coarse else (m.panel_size, m.mesh)
    if size:  # refused by an estimate first, since a tiny size would take long to mesh
        least = math.sqrt(meshing.wet_area(state.hull, draft) / MOST_PANELS)
        m.demand("panel_size", size >= least, f"above {least:.2g} m: the limit is {MOST_PANELS:,} panels")
    mesh = _meshed(state.hull.without_tubes, draft, size, MESHES[name][0])
    # Without symmetry the matrices are larger for the same count.
    most = MOST_PANELS if all(mesh.mirrors) else MOST_PANELS * 2 // 3
    if mesh.count > most:
        raise InputError(f"The mesh has {mesh.count:,} panels; the limit for this hull is {most:,}. Use larger panels.")
    return mesh


@lru_cache(maxsize=8)
def _meshed(hull: Hull, draft: float, size: float | None, count: int) -> meshing.Mesh:
    return meshing.mesh(hull, draft, size) if size else meshing.mesh_of_about(hull, draft, count)


def _panel(m: Scope, state: Afloat, water: Water, headings: Array, points: Array, highest: float) -> "PanelMethod":
    from xlsemi.physics.panel.method import PanelJob, PanelMethod, frequency_grid

    draft, focus = state.upright.draft, m.context.focus
    like = focus.like if focus and focus.like is not None else {}
    if same := [other for other in like if math.isclose(other, draft, rel_tol=_SAME_DRAFT)]:
        first, omega = like[min(same, key=lambda other: abs(other - draft))]
        mesh = meshing.mesh(state.hull.without_tubes, draft, first.size, first.edges)
    else:
        mesh = panel_mesh(m, state)
        omega = frequency_grid(state.hull, draft, mesh, water, MESHES[m.mesh][1])
        like[draft] = mesh, omega
    cover = min((draft - slab.top for slab in state.hull.slabs if slab.top < draft), default=math.inf)
    if min(cover, water.depth - draft) < mesh.size / 2:
        m.warn(THIN_WATER)
    root = layout_of(m.values).arm_root(m)
    cut = meshing.CENTRE_PLANE if root is None else meshing.Cut(round(-root - mesh.centre[0], 6))
    omega = omega[: max(int(np.searchsorted(omega, highest)) + 1, 5)]
    job = PanelJob(mesh, water, omega, points - mesh.centre, cut, is_shared=not (focus and focus.is_sketch))
    if not m.context.may_run_long and None in job.cached():
        raise InputError("A cell does not start a panel run. Run this hull once with the button or the command.")
    return PanelMethod(job, job.solve(m.progress), hydrostatics(state.hull.without_tubes, draft), headings)


def caution(m: Scope, state: Afloat, body: Body, sea: Sea, omega: Array) -> None:
    if state.are_gyradii_assumed:
        m.warn("The radii of gyration are assumed. Roll and pitch depend on them.")
    for motion, share in zip(("heave", "roll", "pitch"), body.viscous, strict=True):
        if share < 0.01:
            m.warn(f"With under 1 % of damping in {motion}, the resonance can make the storm figures far too large.")
    if unsolved_share(body, sea, omega) > 0.1:
        shortest = 2 * math.pi / body.solved_to
        m.warn(f"Over a tenth of this sea is in waves under {shortest:.1f} s, which the mesh cannot resolve.")


def unsolved_share(body: Body, sea: Sea, omega: Array) -> float:
    energy = sea.density(omega) * trapezoid_weights(omega)
    return float(energy[omega > body.solved_to].sum() / energy.sum())
