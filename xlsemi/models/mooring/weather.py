"""The loads of wind, current and waves on a hull, all from one heading."""

import math
from collections.abc import Sequence
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np

from xlsemi.core.scope import Scope
from xlsemi.models.hull.afloat import Afloat
from xlsemi.models.stability.exposure import Topsides
from xlsemi.physics.arrays import Array
from xlsemi.physics.geometry.plans import polygons
from xlsemi.physics.statics.righting import frame_of
from xlsemi.physics.statics.wind import wind_load
from xlsemi.physics.waves.coefficients import PITCH, ROLL, shift_to
from xlsemi.physics.waves.drift import Drift
from xlsemi.physics.waves.response import Body
from xlsemi.physics.waves.seas import Seas

_WAVE_FREQUENCIES = np.geomspace(0.15, 1.6, 120)


def push(force: Array | complex, height: Array | float) -> Array:
    """Return a level force at a height over the water, in all six motions. Its x and y are one complex number."""
    x, y = np.asarray(force).real, np.asarray(force).imag
    return np.stack(np.broadcast_arrays(x, y, 0.0, -height * y, height * x, 0.0), axis=-1)


class Loads(NamedTuple):
    """Of the weather, by heading and sea."""

    toward: Array
    """The heading, as a complex number of unit size."""
    forces: dict[str, Array]
    """The size of each steady force, in kN."""
    steady: Array
    """Their sum, in all six motions about the origin in the waterline."""
    slow_density: Array
    """The spectral density of the drift force at low frequencies."""


class Weather:
    """Headings are in degrees, and a sea is named by its peak period. Both come as tuples, so that results are kept."""

    def __init__(
        self, m: Scope, state: Afloat, body: Body, topsides: Topsides | None, seas: Seas, typed: Array | float = 0.0
    ) -> None:
        """With no topsides there is no weather: only a turbine's thrust and the `typed` load act."""
        self.m, self.state, self.body, self.topsides, self.seas, self.typed = m, state, body, topsides, seas, typed
        self.loads = cache(self._loads)
        self.drift = cache(self._drift)
        self.wave_motion = cache(self._wave_motion)

    @cached_property
    def _about_origin(self) -> Array:
        return np.linalg.inv(self.body.to_origin)

    def _in_kn(self, about_g: Array) -> Array:
        return self.m.water_density * self._about_origin.T @ about_g @ self._about_origin

    @cached_property
    def mass(self) -> Array:
        """About the origin, with the added mass of slow motion."""
        return self._in_kn(self.body.inertia + self.body.about_g(self.body.method.added_mass_at(np.array([0.05]))[0]))

    @cached_property
    def hydrostatic(self) -> Array:
        """The stiffness about the origin."""
        return self._in_kn(self.body.hydrostatic)

    def _drift(self, headings: Sequence[float]) -> Drift:
        if self.body.disturbance:
            return Drift.of(self.body, np.radians(headings))
        upright = self.state.upright
        columns = len(polygons(self.state.hull.section(upright.draft)))
        return Drift.sketched(upright.waterplane_area, columns, self.body.water, np.radians(headings))

    def _loads(self, headings: Sequence[float], periods: Sequence[float]) -> Loads:
        m, shape = self.m, (len(headings), len(periods))
        toward = np.broadcast_to(np.exp(1j * np.radians(headings))[:, None], shape)
        forces = {"thrust": np.full(shape, m.thrust)}
        steady = self.typed + push(m.thrust * toward, m.thrust_height or 0.0)
        if self.topsides is None:
            return Loads(toward, forces, steady, np.zeros(shape))

        windage = self.topsides.windage.blowing(m.wind_speed, m.air_density, m.values.get("wind_moment_given"))
        draft = float(self.state.upright.draft)
        winds = [wind_load(windage, frame_of(math.radians(x + 90), 0.0, 0.0), draft) for x in headings]
        wind, wind_moment, wet_area, wet_centre = np.array(winds).T[..., None]
        current = m.water_density / 2 * m.current_drag * wet_area * m.current_speed**2
        drift, slow_density = self.drift(headings).in_seas(self.seas, periods)
        drift = m.water_density * drift
        steady = steady + push((wind + current) * toward, wet_centre) + push(drift, 0.0)
        steady[..., ROLL] -= wind_moment * toward.imag
        steady[..., PITCH] += wind_moment * toward.real
        sizes = {"wind": wind, "current": current, "drift": np.abs(drift)}
        forces |= {name: np.broadcast_to(size, shape) for name, size in sizes.items()}
        return Loads(toward, forces, steady, m.water_density**2 * slow_density)

    def _wave_motion(self, headings: Sequence[float], periods: Sequence[float], height: float) -> tuple[Array, Array]:
        """Return the significant and the most probable greatest motion along the heading, at a height over water."""
        angles = np.radians(headings)
        at_that_height = shift_to((0, 0, -height)) @ self.body.to_origin
        x, y = (self.body.motions(_WAVE_FREQUENCIES, angles) @ at_that_height[:2].T).T
        squared = np.abs(x * np.cos(angles)[:, None] + y * np.sin(angles)[:, None]) ** 2
        waves = self.seas.statistics(squared, _WAVE_FREQUENCIES, periods)
        return waves.significant, waves.most_probable(self.m.duration)
