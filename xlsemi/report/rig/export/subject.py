"""What is exported: the loadings of a rig, or one typed loading, and their coefficients in waves."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from xlsemi.core.brief import Brief
from xlsemi.core.errors import InputError
from xlsemi.core.scope import Context, Progress, Scope
from xlsemi.models.motions.seakeeping import body_in_waves
from xlsemi.models.rig.quantities import OPERATIONAL
from xlsemi.models.rig.state import Loading
from xlsemi.models.rig.typed import typed_loading
from xlsemi.models.rig.weighing import loading_named
from xlsemi.physics.arrays import Array
from xlsemi.physics.waves.coefficients import Coefficients
from xlsemi.physics.waves.response import Body

_FREQUENCY_STEP, _LOWEST_FREQUENCY = 0.025, 0.05  # in rad/s


class Export(NamedTuple):
    texts: list[str]
    """Of each file."""
    loadings: list[Loading]
    paragraphs: list[str]
    """What the note says of this format."""


class InWaves(NamedTuple):
    """A loading by the panel method, at even steps of frequency."""

    body: Body
    omega: Array
    coefficients: Coefficients


@dataclass(frozen=True)
class Subject:
    loading: Loading
    """The one that was asked for. Of a rig, that is the operational unless another is named."""
    others: list[Loading]
    """The rig's other loadings, if none was named."""
    context: Context

    @classmethod
    def of(cls, brief: Brief, condition: str | None, progress: Progress) -> "Subject":
        """Float the hull of a brief. A workbook's sheet of one check may show a condition of its rig."""
        model = brief.model
        if not (model.checking or (model.detail and "method" in model.defaults)):
            raise InputError(f"The model {model.name} has no hull in waves and no lines, so it cannot be exported.")
        brief.check()
        context = brief.context_for(Context(brief.origins, progress))
        m = Scope(dict(brief.values), context)
        if view := context.view:
            context = replace(context, origins=view.origins)
            m, condition = Scope(dict(view.values), context), condition or view.condition
        elif not model.checking:
            if condition:
                raise InputError(f"The loading of the model {model.name} is typed, so it has no condition to pick.")
            return cls(typed_loading(m), [], context)
        m.uses_panels = m.method == "panel"
        loading = loading_named(m, condition or OPERATIONAL)
        return cls(loading, [] if condition else [x for x in loading.rig.loadings if x is not loading], context)

    @property
    def warnings(self) -> list[str]:
        return self.context.warnings


def in_waves(loading: Loading, headings: Array) -> InWaves:
    """Solve a loading by the panel method, for headings in degrees. Refuse a brief that has the strip method."""
    m = loading.m
    if m.method != "panel":
        raise InputError(
            "method is strip, and the strip method's coefficients are not fit to export: its added mass is constant, "
            "and its forces are fitted to give the motions. Set method to panel."
        )
    body = body_in_waves(m, loading.moored, "panel", headings.tolist())
    omega = np.arange(_LOWEST_FREQUENCY, body.solved_to, _FREQUENCY_STEP).round(6)
    known = body.method.at(omega)
    # Both matrices are symmetric in theory, and OrcaFlex takes no others. The mesh leaves a small difference.
    added_mass, damping = ((x + x.swapaxes(1, 2)) / 2 for x in (known.added_mass, known.damping))
    diagonal = np.arange(6)
    damping[:, diagonal, diagonal] = damping[:, diagonal, diagonal].clip(min=0)
    return InWaves(body, omega, Coefficients(added_mass, damping, known.excitation))


def centre_of_gravity(loading: Loading) -> tuple[float, float, float]:
    """Return G from the origin in the waterplane. The hull floats level, so G is over B."""
    state = loading.afloat
    x, y, _ = state.upright.buoyancy_centre
    return x, y, state.kg - state.upright.draft


def inertias(loading: Loading) -> Array:
    """Return the moments of inertia in roll, pitch and yaw about G, in t·m²."""
    state = loading.moored
    yaw = state.gyradius_yaw or float(np.hypot(*state.gyradii))
    return state.mass * np.array([*state.gyradii, yaw]) ** 2
