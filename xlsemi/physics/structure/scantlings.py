"""The steel that a pressure needs in a stiffened panel, and that a global load needs in a section.

The forms and the load factors are those of DNV-OS-C101, as ANYstructure quotes them. The areas of stiffeners and
girders are our own fit.
"""

from typing import NamedTuple

STEEL_DENSITY = 7.85
TONNES_PER_MM = STEEL_DENSITY / 1000
"""On one square metre."""
MN_PER_TONNE = 0.00981
WATER_WEIGHT = 0.010055
"""In MN/m³."""
HEAD_OVER_DECK = 2.0
"""How far over the deck's underside the water may stand, in a tank's air pipe or in a crest."""

GLOBAL_STRESS = 160.0
"""What a panel can take along its stiffeners, under its full pressure, before it buckles."""
_FATIGUE_STRESS = 70.0
_DESIGN_STRESS = 355 / 1.15
_STIFFENER_SPACING, _GIRDER_SPACING = 0.625, 2.5
_PRESSURE_PER_METRE = 1.3 * 1000 * WATER_WEIGHT  # kPa, with its load factor


def smooth_max(*values: float) -> float:
    """Return a little more than the greatest value, with no kink where two cross. It is 9 % over two equal ones."""
    return float(sum(value**8 for value in values) ** (1 / 8))


def smooth_min(one: float, other: float) -> float:
    """Return a little less than the lesser of two positive values, with no kink where they cross."""
    return 1 / smooth_max(1 / one, 1 / other)


class Panel(NamedTuple):
    """Each part is given as the thickness that it would have if it were spread over the plate."""

    plate: float
    stiffeners: float
    girders: float

    @property
    def along(self) -> float:
        """The steel that runs the way of the stiffeners, and so carries a global load."""
        return self.plate + self.stiffeners

    @property
    def mass(self) -> float:
        """In t/m²."""
        return TONNES_PER_MM * (self.plate + self.stiffeners + self.girders)


def panel(pressure: float, girder_span: float, global_stress: float, least_plate: float) -> Panel:
    """Return the panel for a pressure in kPa, with some of its strength left for a global stress."""
    stress = _DESIGN_STRESS - global_stress
    plate_stress = min(1.3 * stress, _DESIGN_STRESS)
    plate = 15.8 * _STIFFENER_SPACING * (pressure / plate_stress) ** 0.5

    def beams(span: float, spacing: float, area_factor: float) -> float:
        modulus = 1000 * span**2 * spacing * pressure / (12 * stress)  # cm³
        return float(area_factor * modulus ** (2 / 3) / (10 * spacing))

    return Panel(
        smooth_max(plate, least_plate),
        beams(_GIRDER_SPACING, _STIFFENER_SPACING, 0.62),
        beams(girder_span, _GIRDER_SPACING, 0.42),
    )


def shell(head: float, girder_span: float) -> Panel:
    """Return the outer shell under a head of water. A plate under 12 mm would buckle at the global stress."""
    return panel(_PRESSURE_PER_METRE * head, girder_span, GLOBAL_STRESS, 12.0)


def bulkhead(head: float, girder_span: float) -> Panel:
    """Return a bulkhead or a flat under a head of water. It carries no global load."""
    return panel(_PRESSURE_PER_METRE * head, girder_span, 0.0, 9.0)


def section_needed(static: float, wave: float) -> float:
    """Return the area in m² for a force, or the section modulus in m³ for a moment.

    The load has a static part and a wave amplitude. Each leads one combination, and a third allows for fatigue.
    """
    return smooth_max(
        (1.3 * static + 0.7 * wave) / GLOBAL_STRESS,
        (static + 1.3 * wave) / GLOBAL_STRESS,
        wave / _FATIGUE_STRESS,
    )


def plate_needed(static: float, wave: float) -> float:
    """Return the thickness in mm for a load in MN on each metre of the plate's width."""
    return 1000 * section_needed(static, wave)


def added_steel(needed: float, present: float, area: float) -> float:
    """Return the tonnes that bring an area of plating from the thickness that it has to the one that it needs."""
    return TONNES_PER_MM * area * (smooth_max(needed, present) - present)
