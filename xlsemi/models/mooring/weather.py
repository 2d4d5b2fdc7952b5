"""The loads of wind, current and waves on a hull. A heading is that of the waves, which the others follow."""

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
from xlsemi.physics.waves.drift import Drift, ViscousDrift
from xlsemi.physics.waves.response import Body
from xlsemi.physics.waves.seas import Seas, trapezoid_weights
from xlsemi.physics.worst import Remembered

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
    damping: Array | float = 0.0
    """Of slow motion along the heading, by current and wind, in kN·s/m. It only counts with viscous drift."""


class Weather:
    """Headings are in degrees, and a sea is named by its peak period. Both come as tuples, so that results are kept."""

    def __init__(
        self,
        m: Scope,
        state: Afloat,
        body: Body,
        topsides: Topsides | None,
        seas: Seas,
        typed: Array | float = 0.0,
        omega: Array | None = None,
    ) -> None:
        """With no topsides there is no weather: only a turbine's thrust and the `typed` load act.

        `omega` replaces the usual frequencies for the motions in waves.
        """
        self.m, self.state, self.body, self.topsides, self.seas, self.typed = m, state, body, topsides, seas, typed
        self.omega = _WAVE_FREQUENCIES if omega is None else omega
        self.loads = cache(self._loads)
        self.drift = cache(self._drift)
        self.wave_motion = cache(self._wave_motion)
        self.motions = Remembered(self._motions_about_origin)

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

    @cached_property
    def _column_areas(self) -> list[float]:
        """Of each part of the hull that goes through the waterline."""
        return [column.area for column in polygons(self.state.hull.section(self.state.upright.draft))]

    def _drift(self, headings: Sequence[float]) -> Drift:
        if self.body.disturbance:
            return Drift.of(self.body, np.radians(headings))
        area = self.state.upright.waterplane_area
        return Drift.sketched(area, len(self._column_areas), self.body.water, np.radians(headings))

    def _viscous_drift(self, headings: Sequence[float]) -> ViscousDrift | None:
        m = self.m
        if m.viscous_drift == "no":
            return None
        # The formula was not made for a current against the waves, which would make the drift less.
        along = max(m.current_speed * math.cos(math.radians(m.current_angle)), 0.0)
        return ViscousDrift(np.sqrt(4 / math.pi * np.array(self._column_areas)), along, np.radians(headings), m.gravity)

    def _exposed(self, headings: Sequence[float], angle: float) -> Array:
        """Return for a flow at an angle to each heading the wind's force and moment, the wet area and its centre."""
        m, draft = self.m, float(self.state.upright.draft)
        assert self.topsides is not None
        windage = self.topsides.windage.blowing(m.wind_speed, m.air_density, m.values.get("wind_moment_given"))
        frames = (frame_of(math.radians(heading + angle + 90), 0.0, 0.0) for heading in headings)
        return np.array([wind_load(windage, frame, draft) for frame in frames]).T[..., None]

    def _loads(self, headings: Sequence[float], periods: Sequence[float]) -> Loads:
        m, shape = self.m, (len(headings), len(periods))
        toward = np.broadcast_to(np.exp(1j * np.radians(headings))[:, None], shape)
        downwind, downstream = (toward * np.exp(1j * math.radians(x)) for x in (m.wind_angle, m.current_angle))
        forces = {"thrust": np.full(shape, m.thrust)}
        steady = self.typed + push(m.thrust * downwind, m.thrust_height or 0.0)
        if self.topsides is None:
            return Loads(toward, forces, steady, np.zeros(shape))

        exposed = {angle: self._exposed(headings, angle) for angle in {m.wind_angle, m.current_angle}}
        wind, wind_moment, _, wind_held_at = exposed[m.wind_angle]
        _, _, wet_area, wet_centre = exposed[m.current_angle]
        current = m.water_density / 2 * m.current_drag * wet_area * m.current_speed**2
        drift, slow_density = self.drift(headings).in_seas(self.seas, periods, self._viscous_drift(headings))
        drift = m.water_density * drift
        steady = steady + push(wind * downwind, wind_held_at) + push(current * downstream, wet_centre) + push(drift, 0)
        steady[..., ROLL] -= wind_moment * downwind.imag
        steady[..., PITCH] += wind_moment * downwind.real
        sizes = {"wind": wind, "current": current, "drift": np.abs(drift)}
        forces |= {name: np.broadcast_to(size, shape) for name, size in sizes.items()}
        damping = _damping(wind, m.wind_speed, m.wind_angle) + _damping(current, m.current_speed, m.current_angle)
        return Loads(toward, forces, steady, m.water_density**2 * slow_density, damping)

    def _motions_about_origin(self, headings: Array) -> Array:
        """Return the RAOs by heading, frequency and motion."""
        return self.body.motions(self.omega, np.radians(headings)).swapaxes(0, 1) @ self.body.to_origin.T

    def _wave_motion(self, headings: Sequence[float], periods: Sequence[float], height: float) -> tuple[Array, Array]:
        """Return the significant and the most probable greatest motion along the heading, at a height over water."""
        angles = np.radians(headings)[:, None]
        x, y = np.moveaxis(self.motions(headings) @ shift_to((0, 0, -height))[:2].T, -1, 0)
        waves = self.seas.statistics(np.abs(x * np.cos(angles) + y * np.sin(angles)) ** 2, self.omega, periods)
        return waves.significant, waves.most_probable(self.m.duration)

    def motions_at(self, headings: Sequence[float], points: Array) -> Array:
        """Return the RAOs of some points of the hull along x, y and z, by heading, point and frequency."""
        motions = self.motions(headings)[:, None]
        return motions[..., :3] + np.cross(motions[..., 3:], points[:, None])

    def variances(self, periods: Sequence[float]) -> Array:
        """Return the variance of the waves at each frequency of those RAOs, by sea."""
        return np.ascontiguousarray(self.seas.densities(periods, self.omega).T * trapezoid_weights(self.omega))


def _damping(drag: Array, speed: float, angle: float) -> Array | float:
    """Return the damping of slow motion by a flow that has this drag, at an angle in degrees to the motion."""
    return drag / speed * (1 + math.cos(math.radians(angle)) ** 2) if speed else 0.0
