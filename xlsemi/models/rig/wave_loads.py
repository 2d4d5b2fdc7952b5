"""The global wave loads on the rig by the panel method, at the worst heading and sea of each condition."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from xlsemi.models.motions.seakeeping import unsolved_share
from xlsemi.models.motions.storm import seas_for_the_structure
from xlsemi.models.rig.framing import Framing, Governing, PanelLoads
from xlsemi.models.rig.state import Loading, Rig
from xlsemi.models.rig.waves import NO_ENERGY_UNDER, Waves
from xlsemi.physics.arrays import Array
from xlsemi.physics.structure.framework import WaveLoads
from xlsemi.physics.structure.scantlings import MN_PER_TONNE
from xlsemi.physics.structure.star import Star
from xlsemi.physics.waves import sections
from xlsemi.physics.worst import Remembered, WorstCases

# Zero-crossing periods, in s. A tow is taken to avoid the swell in which a hull on its pontoons pitches in resonance.
_LONGEST_ON_STATION, _LONGEST_IN_TOW = 14.0, 8.0
_FADED_BY = 1.5  # of the highest solved frequency
_MOST_UNSOLVED = 0.25  # of the energy of the sea that governs


def framing_of(rig: Rig) -> Framing:
    """Return the structure that the rig was weighed by. With steel by density, the one that its loads would need."""
    return rig.framing or rig.once("framing", lambda: under_panel_loads(Framing.of(rig.m), rig.loadings))


def under_panel_loads(framing: Framing, loadings: Iterable[Loading]) -> Framing:
    """Return the structure under the wave loads of those loadings that get the panel method."""
    found = {loading.name: _panel_loads(loading, framing) for loading in loadings if loading.method == "panel"}
    return replace(framing, by_panels=found) if found else framing


def load_raos(loading: Loading, framing: Framing, omega: Array, headings: Sequence[float]) -> dict[str, Array]:
    """Return the size of each load in a wave of unit amplitude, in kN and kN·m, by heading and frequency."""
    body, radians, density = _upright_waves(loading).body, np.radians(headings), loading.m.water_density
    framework, case = framing.framework, framing.cases[loading.name]
    if isinstance(framework, Star):
        lumps = framework.outboard(case)
        masses = np.array([lump.weight for lump in lumps]) / MN_PER_TONNE / density
        places = np.array([(-framework.root - lump.lever, 0, lump.height - case.draft) for lump in lumps])
        root = np.array([-framework.root, 0, framework.arm.height / 2 - case.draft])
        loads = {"arm_moment": sections.at_arm_root(body, omega, radians, root, masses, places)}
    else:
        loads = sections.across_centre_plane(body, omega, radians)
    return {name: density * np.abs(loads[name]).T for name in framework.load_names}


def _upright_waves(loading: Loading) -> Waves:
    """Return the loading's waves. If it is unstable, G is lowered: the loads hardly depend on GM, and steel does."""
    waves = loading.waves
    if waves.is_stable:
        return waves

    def with_g_lowered() -> Waves:
        state = waves.state
        kg = state.pull.kg_without(state.kg_with_pull + state.least_gm - 1.0, state.displacement)
        return Waves(waves.m.values, waves.m.context, replace(state, kg=kg), waves.is_sketch, waves.is_rough)

    return loading.once("upright waves", with_g_lowered)


def _panel_loads(loading: Loading, framing: Framing) -> PanelLoads:
    """Search the headings and the steep seas for the most probable maximum of each load."""
    waves, names = _upright_waves(loading), framing.framework.load_names
    longest = _LONGEST_ON_STATION if loading.condition.is_on_station else _LONGEST_IN_TOW
    seas, body = seas_for_the_structure(waves.m, longest), waves.body
    every = body.frequencies()
    lowest, highest = NO_ENERGY_UNDER * 2 * math.pi / max(seas.span.samples), _FADED_BY * body.solved_to
    omega = every[(every > lowest) & (every < highest)]
    squared = Remembered(lambda x: np.stack(list(load_raos(loading, framing, omega, x.tolist()).values()), axis=1) ** 2)

    def maxima(_: None, headings: Sequence[float], periods: Sequence[float]) -> dict[str, Array]:
        figures = seas.statistics(squared(headings), omega, periods).most_probable(waves.m.duration)
        return dict(zip(names, figures.swapaxes(0, 1), strict=True))

    search = WorstCases(maxima, [waves.headings(loading.mirrors), seas.span])
    worst = {name: search.greatest(name) for name in names}
    governing = {name: Governing(x.place[0] % 360, seas.at(x.place[1]).hs, x.place[1]) for name, x in worst.items()}
    unsolved = {name: unsolved_share(body, seas.at(x.tp), every) for name, x in governing.items()}
    return PanelLoads(
        WaveLoads(**{name: found.value / 1000 for name, found in worst.items()}),
        governing,
        tuple((sea.hs, sea.tp) for sea in seas.tried.values()),
        body.solved_to,
        tuple(name for name, share in unsolved.items() if share > _MOST_UNSOLVED),
        waves.doubt,
    )
