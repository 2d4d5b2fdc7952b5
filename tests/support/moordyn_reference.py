"""One line in MoorDyn, driven at its fairlead, and the same line in our quick model. Forces are in kN."""

import math
from dataclasses import dataclass
from itertools import accumulate

import numpy as np

from xlsemi.core.brief import Brief
from xlsemi.core.scope import Scope
from xlsemi.models.mooring import MODEL
from xlsemi.models.mooring.makeup import Makeup, Makeups
from xlsemi.physics.mooring.catenary import profile, pulling, span_for
from xlsemi.physics.mooring.dynamics import wave_tension
from xlsemi.physics.mooring.spread import Spread
from xlsemi.physics.waves.seas import Sea, trapezoid_weights

FAIRLEAD_DEPTH, STEP, LEAD_IN = 14.0, 0.1, 100.0
OMEGA = np.geomspace(0.15, 1.6, 120)


@dataclass(frozen=True)
class Case:
    """A line under a mean tension. Its fairlead's RAOs are i·f away from the anchor and heave·f upward."""

    segments: tuple[dict, ...]
    rise: float
    tension: float
    hs: float
    tp: float
    heave: float

    @property
    def makeups(self):
        values = Brief.default(MODEL).with_inputs({"segments": list(self.segments)}).values
        return Makeups.of([Makeup.of(Scope(dict(values)))])

    @property
    def span(self):
        return span_for(self.makeups.static[0], self.rise, self.tension)

    def raos(self, omega):
        """Along x, which is away from the anchor, y and z."""
        return np.outer(np.exp(-15 * omega**2 / 9.81), [1j, 0, self.heave])

    def quick_model(self, duration):
        """A function that gives the most probable greatest tension."""
        makeups, sea = self.makeups, Sea(self.hs, self.tp, 3.0)
        spread = Spread(np.zeros((1, 3)), np.array([[-self.span, 0, -self.rise]]), makeups.static)
        line = makeups.static[0], makeups.inertia[0], spread.states(np.zeros(3))[0]
        waves = self.raos(OMEGA), OMEGA, sea.density(OMEGA) * trapezoid_weights(OMEGA)
        return lambda: self.tension + wave_tension(*line, *waves, float(duration))


def seeded(seed):
    """In turn: chain in 100 to 500 m, chain and wire in 300 to 900 m, chain and polyester in 700 to 1,500 m."""
    rng = np.random.default_rng(2600 + seed)
    diameter, kind = rng.uniform(0.076, 0.16), seed % 3
    low, high = ((100, 500), (300, 900), (700, 1500))[kind]
    depth = low + (high - low) * (seed // 3 % 4) / 3
    chain = {"material": "chain", "diameter": diameter}
    if kind == 0:
        segments = [chain | {"length": rng.uniform(550, 800) + 2.5 * depth}]
    elif kind == 1:
        wire = {"material": "wire", "diameter": 0.97 * diameter, "length": rng.uniform(1.6, 2.2) * depth}
        segments = [chain | {"length": 120}, wire, chain | {"length": rng.uniform(500, 800)}]
    else:
        rope = {"material": "polyester", "diameter": 1.8 * diameter, "length": rng.uniform(1.3, 1.7) * depth}
        segments = [chain | {"length": 120}, rope, chain | {"length": 200}]
    tension = rng.uniform(0.22, 0.4) * (1.21e6 - 2.19e6 * diameter) * diameter**2
    hs = rng.uniform(7, 11 if depth < 150 else 16)
    tp = math.sqrt(hs * rng.uniform(14, 20))
    return Case(tuple(segments), depth - FAIRLEAD_DEPTH, tension, hs, tp, rng.uniform(0.3, 0.7))


def line_type(name, segment):
    """A row of MoorDyn's line types: from MoorPy's table, unless the segment has its own figures."""
    if "dry_mass" in segment:
        mass, ea = 1000 * segment["dry_mass"], 1000 * segment["stiffness"]
        diameter = math.sqrt(4 / math.pi * (mass - 1000 * segment["wet_weight"] / 9.81) / 1025)
        coefficients = [segment[x] for x in ("drag", "added_mass", "axial_drag", "axial_added_mass")]
    else:
        from tests.support.moorpy_reference import moorpy

        theirs = moorpy.helpers.getLineProps(1000 * segment["diameter"], segment["material"], source="default")
        mass, ea, diameter = theirs["m"], theirs["EA"], theirs["d_vol"]
        coefficients = [theirs["Cd"], theirs["Ca"] or 1.0, theirs["CdAx"], theirs["CaAx"]]
    return " ".join(map(str, [name, diameter, mass, ea, -0.5, 0, *coefficients]))


def input_file(case):
    """The text of the file. The joints begin where our catenary has them, and MoorDyn then lets them settle."""
    static, depth, count = case.makeups.static[0], case.rise + FAIRLEAD_DEPTH, len(case.segments)
    shape = profile(static, *pulling(static, case.rise, case.span)[:2], points=count + 1)
    ends = list(accumulate(segment["length"] for segment in case.segments))
    points = [f"1 Coupled 0 0 {-FAIRLEAD_DEPTH} 0 0 0 0"]
    for number, ((x, down), segment) in enumerate(zip(shape[1:], case.segments, strict=True), 2):
        kind = "Fixed" if number == len(ends) + 1 else "Free"
        mass, volume = 1000 * segment.get("clump_weight", 0) / 9.81, segment.get("buoyancy", 0) / 9.81 / 1.025
        points.append(f"{number} {kind} {-x} 0 {max(-FAIRLEAD_DEPTH - down, -depth)} {mass} {volume} 0 0")
    pieces = [max(3, min(24, round(segment["length"] / 40))) for segment in case.segments]
    return "\n".join(
        [
            "--- MoorDyn input file ---",
            *("--- LINE TYPES ---", "Name Diam Mass/m EA BA/-zeta EI Cd Ca CdAx CaAx", "(-) (m) (kg/m) (N) (-)"),
            *(line_type(f"type{n}", segment) for n, segment in enumerate(case.segments)),
            *("--- POINTS ---", "ID Attachment X Y Z Mass Volume CdA Ca", "(#) (-) (m) (m) (m) (kg) (m^3) (m^2) (-)"),
            *points,
            *("--- LINES ---", "ID LineType AttachA AttachB UnstrLen NumSegs Outputs", "(#) (-) (#) (#) (m) (-) (-)"),
            *(f"{n + 1} type{n} {n + 2} {n + 1} {x['length']} {pieces[n]} -" for n, x in enumerate(case.segments)),
            *("--- OPTIONS ---", "0.004 dtM", f"{depth} WtrDpth", "9.81 g", "1025 rho", "3e5 kBot", "3e4 cBot"),
            *("100 TmaxIC", "1 disableOutput", "1 disableOutTime", "--- need this line ---", ""),
        ]
    )


def tensions(case, x, z, folder):
    """The tension at the fairlead after each step of these motions."""
    import moordyn

    (path := folder / "line.dat").write_text(input_file(case))
    places = np.column_stack([x, 0 * x, z - FAIRLEAD_DEPTH])
    speeds, places = (np.diff(places, axis=0) / STEP).tolist(), places.tolist()
    system = moordyn.Create(str(path))
    try:
        moordyn.SetVerbosity(system, moordyn.LEVEL_NONE)
        moordyn.Init(system, places[0], [0, 0, 0])
        forces = [moordyn.Step(system, places[n], speed, n * STEP, STEP) for n, speed in enumerate(speeds)]
    finally:
        moordyn.Close(system)
    return np.linalg.norm(forces, axis=1) / 1000


def ramp(times):
    return np.sin(np.minimum(times / (0.6 * LEAD_IN), 1) * math.pi / 2) ** 2


def most_probable_peak(case, duration, storms, folder):
    """The mode of the peaks of some storms, as a Gumbel distribution has it. They are parts of one record."""
    count = round((storms * duration + LEAD_IN) / STEP)
    omega = 2 * math.pi * np.fft.fftfreq(count, STEP)
    sea = np.where((omega > OMEGA[0]) & (omega < OMEGA[-1]), Sea(case.hs, case.tp, 3.0).density(np.abs(omega)), 0)
    waves = np.sqrt(2 * sea * omega[1]) * np.exp(2j * math.pi * np.random.default_rng(1).random(count))
    x, _, z = np.fft.fft(waves[:, None] * case.raos(omega), axis=0).real.T * ramp(STEP * np.arange(count))
    record = tensions(case, x, z, folder)[-storms * (round(duration / STEP) - 1) :]
    peaks = record.reshape(storms, -1).max(axis=1)
    return peaks.mean() - 0.45 * peaks.std(ddof=1)
