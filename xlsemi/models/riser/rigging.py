"""From the inputs of `riser` to its tensioner, damper and riser, with the checks that they can exist."""

import math

from xlsemi.core.scope import Scope
from xlsemi.physics.riser.tensioner import Damper, Riser, Tensioner, arctan_damper, engaged, resistance


def tensioner_of(m: Scope) -> Tensioner:
    """Sized by (82) and (83) or (87), where a tension factor or a stiffness is given."""
    has_back = m.tensioner == "back_pressure"
    area, back_length = m.cylinders * m.piston_area, m.back_volume / m.back_area
    back = m.cylinders * m.back_gas_pressure * m.back_area * has_back
    push = area * m.gas_pressure if has_back else m.top_tension
    length, length_from = (m.gas_volume / m.piston_area, "gas_volume") if has_back else (m.gas_length, "gas_length")
    if m.tension_factor:
        m.demand("riser_weight", m.riser_weight > 0, "above zero, to size for a tension factor")
        push = m.weight_above_ring + m.tension_factor * m.riser_weight + back
    m.demand("back_gas_pressure", push > back, "lower: it cancels the whole of the tension")
    if m.tensioner_stiffness:
        least = m.gas_exponent * back / back_length
        m.demand("tensioner_stiffness", m.tensioner_stiffness > least, f"above the back side's own {least:.4g} kN/m")
        length, length_from = m.gas_exponent * push / (m.tensioner_stiffness - least), "tensioner_stiffness"
    if m.tensioner != "linear":
        swept = "such that the gas outlasts the piston's travel: it would be pressed to nothing at {:.2f} m, within {}"
        m.demand(length_from, length > m.travel_down, swept.format(length, "travel_down"))
        m.demand("back_volume", not back or back_length > m.travel_up, swept.format(back_length, "travel_up"))
    return Tensioner(push, length, back, back_length, m.gas_exponent, m.tensioner == "linear")


def damper_of(m: Scope) -> Damper:
    if m.damper == "arctan":
        return arctan_damper(m.damper_current, m.damper_band)
    if m.damper == "bingham":
        return Damper(m.damper_coefficient, knee=m.damper_knee, offset=m.damper_offset, band=m.damper_band)
    return Damper(m.damper_coefficient * (m.damper == "linear"), band=m.damper_band)


def damper_force(damper: Damper, stroke: float, velocity: float) -> float:
    return resistance(damper, engaged(damper, stroke), velocity * (abs(stroke) >= damper.band))[0]


def riser_of(m: Scope) -> Riser:
    m.demand("offset", m.offset < 0.3 * m.riser_length, "under 0.3 of riser_length, for the riser to stay near upright")
    least = m.riser_weight + m.weight_above_ring if m.slack_riser == "yes" else -math.inf
    return Riser(m.riser_stiffness, least, m.riser_length - math.sqrt(m.riser_length**2 - m.offset**2))


def risers_pull(m: Scope) -> float:
    """Return the nominal tension of all the rig's risers, in t."""
    return float(m.risers * tensioner_of(m).nominal / m.gravity) if m.risers else 0.0
