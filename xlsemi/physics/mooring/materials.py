"""Lines by their diameter. The coefficients are from the default property table of NREL's MoorPy."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple


class InWater(NamedTuple):
    """A line's coefficients, across it and along it. They are on the diameter of a rod of its volume."""

    drag: float
    axial_drag: float
    added_mass: float
    axial_added_mass: float


@dataclass(frozen=True)
class Material:
    """Mass, EA and breaking load are each over the diameter squared, in t and kN."""

    density: float
    mass: float
    stiffness: Callable[[float], float]
    strength: Callable[[float], float]
    in_water: InWater
    storm_stiffness: tuple[float, float] | None = None
    """A fibre rope's EA in a storm, as so many breaking loads and so many mean tensions."""

    @property
    def is_fibre(self) -> bool:
        """Whether it must stay off the seabed."""
        return self.storm_stiffness is not None

    def breaking_load(self, diameter: float) -> float:
        return self.strength(diameter) * diameter**2

    def properties(self, diameter: float, water_density: float, gravity: float) -> dict[str, float]:
        return {
            "wet_weight": self.mass * diameter**2 * gravity * (1 - water_density / self.density),
            "stiffness": self.stiffness(diameter) * diameter**2,
            "breaking_load": self.breaking_load(diameter),
        }


def _nylon_strength(diameter: float) -> float:
    return 207e3 + 230e3 * diameter


# Chain is R4 and studless. The ropes have their static stiffness.
MATERIALS = {
    "chain": Material(7.85, 20.0, lambda _: 85.6e6, lambda d: 1.21e6 - 2.19e6 * d, InWater(1.333, 0.639, 1.0, 0.5)),
    "polyester": Material(1.38, 0.679, lambda _: 14 * 308e3, lambda _: 308e3, InWater(2.021, 0, 1.1, 0.15), (11.6, 40)),
    # The table has no added mass for wire, so it has a cylinder's.
    "wire": Material(4.84, 5.293, lambda _: 97.1e6, lambda _: 1022e3, InWater(1.021, 0, 1.0, 0)),
    "nylon": Material(
        1.14, 0.585, lambda d: 5 * _nylon_strength(d), _nylon_strength, InWater(1.979, 0, 1.1, 0.15), (2.08, 39)
    ),
}


def polyester_as_strong_as(chain_diameter: float) -> float:
    chain, polyester = (MATERIALS[name].strength(chain_diameter) for name in ("chain", "polyester"))
    return chain_diameter * math.sqrt(chain / polyester)
