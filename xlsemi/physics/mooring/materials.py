"""Lines by their diameter. The coefficients are from the default property table of NREL's MoorPy."""

import math
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Material:
    """Mass, EA and breaking load are each over the diameter squared, in t and kN."""

    density: float
    mass: float
    stiffness: Callable[[float], float]
    strength: Callable[[float], float]
    is_fibre: bool = False
    """Whether it must stay off the seabed."""

    def properties(self, diameter: float, water_density: float, gravity: float) -> dict[str, float]:
        return {
            "wet_weight": self.mass * diameter**2 * gravity * (1 - water_density / self.density),
            "stiffness": self.stiffness(diameter) * diameter**2,
            "breaking_load": self.strength(diameter) * diameter**2,
        }


def _nylon_strength(diameter: float) -> float:
    return 207e3 + 230e3 * diameter


# Chain is R4 and studless. The ropes have their static stiffness.
MATERIALS = {
    "chain": Material(7.85, 20.0, lambda _: 85.6e6, lambda diameter: 1.21e6 - 2.19e6 * diameter),
    "polyester": Material(1.38, 0.679, lambda _: 14 * 308e3, lambda _: 308e3, is_fibre=True),
    "wire": Material(4.84, 5.293, lambda _: 97.1e6, lambda _: 1022e3),
    "nylon": Material(1.14, 0.585, lambda diameter: 5 * _nylon_strength(diameter), _nylon_strength, is_fibre=True),
}


def polyester_as_strong_as(chain_diameter: float) -> float:
    chain, polyester = (MATERIALS[name].strength(chain_diameter) for name in ("chain", "polyester"))
    return chain_diameter * math.sqrt(chain / polyester)
