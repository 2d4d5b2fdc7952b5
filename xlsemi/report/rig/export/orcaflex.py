"""An OrcaFlex vessel type as YAML, in t, kN and m."""

from collections.abc import Iterable, Iterator

import numpy as np

from xlsemi.models.rig.state import Loading
from xlsemi.physics.arrays import Array
from xlsemi.physics.waves.coefficients import HEAVE, MOTIONS, PITCH, ROLL
from xlsemi.report.rig.export.subject import Export, InWaves, Subject, centre_of_gravity, in_waves, inertias
from xlsemi.report.rig.export.wamit import stiffness_of_buoyancy

_HEADINGS = np.arange(0, 360, 15.0)
_AXES = ("X", "Y", "Z", "Rx", "Ry", "Rz")
_RAO_COLUMNS = ", ".join(
    ["RAOPeriodOrFrequency", *(f"RAO{x.title()}{part}" for x in MOTIONS for part in ("Amp", "Phase"))]
)
_CONVENTIONS = (
    "RAOResponseUnits: degrees",
    "RAOWaveUnit: amplitude",
    "WavesReferredToBy: frequency (rad/s)",
    "RAOPhaseConvention: lags",
    "RAOPhaseUnitsConvention: degrees",
    "RAOPhaseRelativeToConvention: crest",
    "Symmetry: None",
)
_LEFT_AS_THEY_WERE = (
    "Wind, current, wave drift and viscous damping are not in the file. For these a new vessel type keeps OrcaFlex's "
    "default data, which are a tanker's. Replace them, or leave those loads out of the analysis."
)


def files_of(subject: Subject, name: str) -> Export:
    """Return a vessel type of a name, with a draught for each loading."""
    loadings = [subject.loading, *subject.others]
    left, _, right, _ = subject.loading.afloat.hull.plan_bounds
    vessel = [f"Name: {_quoted(name)}", f"Length: {_figure(right - left)}", *_CONVENTIONS, "Draughts:"]
    for loading in loadings:
        vessel += _item(_draught(loading, in_waves(loading, _HEADINGS)))
    lines = ["%YAML 1.1", f"# {_LEFT_AS_THEY_WERE}", "---", "VesselTypes:", *_item(vessel), "...", ""]
    paragraphs = [
        "The file has one vessel type, in t, kN and m, with a draught for each loading below. The origin of each "
        "draught is in its own waterplane. The vessel's length must be that of the type, or OrcaFlex scales the data.",
        "The displacement RAOs include the viscous damping of the inputs, and the stiffness of any lines. The load "
        "RAOs, the added mass and the radiation damping are those of potential flow. The hydrostatic stiffness "
        "includes the weight and the slack tanks, but not the pull of lines and risers.",
        _LEFT_AS_THEY_WERE,
    ]
    return Export(["\n".join(lines)], loadings, paragraphs)


def _draught(loading: Loading, waves: InWaves) -> Iterator[str]:
    (body, omega, known), state, density = waves, loading.afloat, loading.m.water_density
    x, y, kb = state.upright.buoyancy_centre
    yield f"Name: {_quoted(loading.name or 'typed')}"
    yield f"Mass: {_figure(state.mass)}"
    yield from _matrix(", ".join(f"MomentOfInertiaTensor{axis}" for axis in "XYZ"), np.diag(inertias(loading)))
    yield f"CentreOfMass: {_row(centre_of_gravity(loading))}"

    motions = body.motions(omega) @ body.to_origin.T
    motions[..., ROLL:] *= np.degrees(1)
    yield from _raos("DisplacementRAOs", omega, motions)
    yield from _raos("LoadRAOs", omega, density * known.excitation)

    yield "AMDMethod: Frequency dependent"
    yield "ReferenceOrigin: [0, 0, 0]"
    yield "ReferenceOriginDatumPosition: [0, 0, 0]"
    yield f"DisplacedVolume: {_figure(state.upright.volume)}"
    yield f"CentreOfBuoyancy: {_row((x, y, kb - state.upright.draft))}"
    yield from _matrix("HydrostaticStiffnessz, HydrostaticStiffnessRx, HydrostaticStiffnessRy", _stiffness(loading))
    yield "FrequencyDependentAddedMassAndDamping:"
    for frequency, added_mass, damping in zip(omega, known.added_mass, known.damping, strict=True):
        yield from _item(
            [
                f"AMDPeriodOrFrequency: {_figure(frequency)}",
                *_matrix(", ".join(f"AddedMassMatrix{axis}" for axis in _AXES), density * added_mass),
                *_matrix(", ".join(f"Damping{axis}" for axis in _AXES), density * damping),
            ]
        )


def _stiffness(loading: Loading) -> Array:
    """Return the stiffness in heave, roll and pitch about the origin, with that of the weight and the slack tanks."""
    m, state = loading.m, loading.afloat
    matrix = m.water_density * stiffness_of_buoyancy(state.upright)
    lost = state.mass * centre_of_gravity(loading)[2] + state.displacement * np.array(state.free_surface)
    matrix[[ROLL, PITCH], [ROLL, PITCH]] -= lost
    return np.asarray(m.gravity * matrix[HEAVE : PITCH + 1, HEAVE : PITCH + 1])


def _raos(key: str, omega: Array, responses: Array) -> Iterator[str]:
    """Yield the RAOs, which are by frequency, heading and motion. With exp(−iωt), a response's angle is its lag."""
    yield from (f"{key}:", "  RAOOrigin: [0, 0, 0]", "  PhaseOrigin: [0, 0, 0]", "  RAOs:")
    for heading, response in zip(_HEADINGS, responses.swapaxes(0, 1), strict=True):
        pairs = np.stack([np.abs(response), np.degrees(np.angle(response))], axis=-1).reshape(len(omega), -1)
        table = _matrix(_RAO_COLUMNS, np.column_stack([omega, pairs]))
        yield from (f"  {line}" for line in _item([f"RAODirection: {heading:g}", *table]))


def _item(lines: Iterable[str]) -> list[str]:
    """Return the lines of a mapping as one item of a list."""
    first, *others = lines
    return [f"  - {first}", *(f"    {line}" for line in others)]


def _matrix(key: str, rows: Array) -> list[str]:
    return [f"{key}:", *(f"  - {_row(row)}" for row in rows.tolist())]


def _row(figures: Iterable[float]) -> str:
    return f"[{', '.join(map(_figure, figures))}]"


def _figure(value: float) -> str:
    """Write a number with a point. Without one, YAML takes 1e-05 for text."""
    return f"{value + 0.0:.6e}"


def _quoted(text: str) -> str:
    """Write any text so that YAML gives it back as it is."""
    is_plain = [character.isprintable() and character not in '"\\' for character in text]
    return '"' + "".join(x if plain else f"\\U{ord(x):08X}" for x, plain in zip(text, is_plain, strict=True)) + '"'
