"""What the stand-in adds to a figure in waves, so that it agrees with a fuller check."""

from dataclasses import dataclass

_STEEPEST = 0.5


@dataclass(frozen=True)
class Correction:
    measured: float = 0.0
    """What the fuller check's margin had over the quick one's."""
    offset: float = 0.0
    """What is added. It is the same, unless it leads the measurements."""
    mesh: str = ""
    used: float = 0.0
    """The offset under which the measured hull was found."""
    slope: float = 0.0
    """Of the measurement by the offset used."""

    def after(self, measured: float, mesh: str, binds: bool) -> "Correction":
        """A hull that grows to meet an offset disturbs the waves more. Wegstein's method goes to where that ends."""
        if mesh == self.mesh and abs(measured - self.measured) < 1e-9:
            return self
        slope, change = self.slope, self.offset - self.used
        if binds and mesh == self.mesh and abs(change) > 0.05 * abs(self.offset):
            slope = min(max((measured - self.measured) / change, 0.0), _STEEPEST)
        offset = self.offset + (measured - self.offset) / (1 - slope) if binds else measured
        return Correction(measured, offset, mesh, self.offset, slope)
