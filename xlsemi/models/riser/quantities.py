"""The inputs and outputs of the model `riser`."""

from dataclasses import replace
from typing import Any

from xlsemi.core.declaring.limit import Limit
from xlsemi.core.declaring.quantity import Quantity as Q
from xlsemi.core.declaring.quantity import choice, grouped, in_basis
from xlsemi.models.motions.quantities import GAMMA, METHOD, WATER_DEPTH

MOST_SEEDS, MOST_STEPS_A_STORM, MOST_STEPS = 200, 1_000_000, 50_000_000
SERIES_ROWS, SPECTRUM_ROWS, CURVE_ROWS = 1000, 80, 81
_SQUARE_FOOT, _GALLON = 0.3048**2, 0.003785411784


def _square(
    layout: str, column: float, spacing: float, pontoon: tuple[float, float], draft: float, **more: Any
) -> dict[str, Any]:
    """The freeboard and KG are assumed. Neither acts on heave."""
    return {
        "layout": layout,
        "column_shape": "rectangular",
        "columns_per_side": 2,
        **dict.fromkeys(("column_length", "column_breadth"), column),
        **dict.fromkeys(("column_spacing", "pontoon_spacing"), spacing),
        **dict(zip(("pontoon_breadth", "pontoon_height"), pontoon, strict=True)),
        "column_height": round(draft + 22 - pontoon[1], 2),
        "draft": draft,
    } | more


# The breadths of the links are inferred from his volumes.
EXAMPLES = {
    "mid_case": _square("offset_ring", 17.0, 56.39, (13.0, 6.72), 28.96, pontoon_length=108.81, kg=15.0),
    "base_case": _square("ring", 12.5, 56.39, (10.67, 6.72), 28.96, kg=20.0),
    "option_2": _square(
        "offset_ring", 21.94, 71.93, (11.13, 9.75), 44.19, pontoon_length=133.8, link_breadth=21.94, kg=20.0
    ),
}

# fmt: off
RIGGING_INPUTS = (
    *grouped("Risers",
        Q("risers", "Risers", "-", 2, 1, 50, kind="integer", decimals=0, in_basis=True, is_blank_on_new_sheet=True,
          help="How many equal top-tensioned risers hang from the deck, each in its own tensioner. "
               "If empty, the Riser sheet takes 2."),
        Q("riser_weight", "Wet weight below the ring", "kN", 3744.26, 0, 1e6,
          help="The weight in water of one riser, under the tension ring where the tensioner holds it. "
               "The top tension must exceed it, or the riser's foot is in compression."),
        Q("weight_above_ring", "Weight above the ring", "kN", 0.0, 0, 1e6,
          help="What the tensioner of one riser carries above its tension ring, such as a surface tree. "
               "It lessens the tension that reaches the riser."),
        Q("riser_stiffness", "Axial stiffness", "kN/m", 6983.0, 1, 1e7, decimals=0,
          help="The force that stretches one whole riser by a metre, which is EA over its length."),
        Q("riser_length", "Riser length", "m", 1241.0, 10, 12_000, decimals=0,
          help="From the seabed to the tension ring. "
               "It is used only to find how far an offset of the hull draws the ring down (the set-down)."),
        choice("slack_riser", "Riser may go slack", "no", "yes",
               help="no: the riser is a spring that also takes compression. yes: it takes none, as if it buckled once "
                    "the tension at its foot is gone. Losing that tension breaks a limit either way."),
        Q("riser_x", "Risers' place, x", "m", 0.0, -500, 500,
          help="Where the risers meet the deck, along x from the middle of the hull. "
               "Away from the middle, pitch adds to the stroke."),
        Q("riser_y", "Risers' place, y", "m", 0.0, -500, 500,
          help="Where the risers meet the deck, along y from the middle of the hull. "
               "Away from the middle, roll adds to the stroke."),
        Q("offset", "Offset of the hull", "m", 0.0, 0, 2000,
          help="The hull's horizontal distance from over the well, which draws the tension ring down. "
               "On a moored rig, the lines' peak offset counts where it is more."),
    ),
    *grouped("Tensioner",
        choice("tensioner", "Tensioner", "simple", "back_pressure", "linear",
               help="simple: a gas spring, from top_tension and gas_length. back_pressure: cylinders with gas on both "
                    "sides of the piston, from their own data. linear: as simple, but with a constant stiffness."),
        Q("top_tension", "Top tension", "kN", 4928.6, 1, 1e6, "T₀", decimals=1,
          help="The upward force of one tensioner at zero stroke. "
               "It is not used with back_pressure, or if tension_factor is given."),
        Q("gas_length", "Gas length", "m", 11.0, 0.01, 1000, "Z₀",
          help="The tensioner's gas volume over its pistons' area; a longer one is a softer spring. "
               "It is not used with back_pressure, or if tensioner_stiffness is given."),
        Q("gas_exponent", "Gas exponent", "-", 1.1, 1, 1.7, "γ",
          help="The power n in p Vⁿ = constant for the tensioner's gas: 1 if its temperature stays the same, and about "
               "1.4 if no heat escapes. A greater one is stiffer."),
        Q("tension_factor", "Size for a tension factor", "-", None, 1, 10, optional=True,
          help="The top tension, less weight_above_ring, as a multiple of riser_weight. "
               "If given, it sets top_tension or gas_pressure. If empty, those are used as typed."),
        Q("tensioner_stiffness", "Size for a stiffness", "kN/m", None, 1, 1e6, optional=True,
          help="The change in one tensioner's force for a metre of stroke, at zero stroke. "
               "If given, it sets gas_length or gas_volume. If empty, those are used as typed."),
        Q("travel_up", "Piston travel up (assumed)", "m", 5.0, 0.01, 100,
          help="How far the tension ring can rise relative to the deck, from zero stroke. "
               "A greater upstroke in any storm breaks a limit; no end stop is modelled."),
        Q("travel_down", "Piston travel down (assumed)", "m", 5.0, 0.01, 100,
          help="How far the tension ring can sink relative to the deck, from zero stroke. "
               "A greater downstroke in any storm breaks a limit; no end stop is modelled."),
    ),
    *grouped("Cylinders, for back_pressure",
        Q("cylinders", "Cylinders", "-", 6, 1, 100, kind="integer", decimals=0,
          help="How many the tensioner of one riser has. It is used only if tensioner is back_pressure."),
        Q("gas_pressure", "Gas pressure", "kPa", 3418.25, 1, 1e5,
          help="For back_pressure: the pressure at zero stroke on the side of the piston that lifts the riser. "
               "It is not used if tension_factor is given."),
        Q("piston_area", "Piston area", "m²", round(2.65 * _SQUARE_FOOT, 6), 0.001, 10, decimals=4,
          help="For back_pressure: the area in one cylinder on which gas_pressure acts."),
        Q("gas_volume", "Gas volume", "m³", round(717 * _GALLON, 6), 0.001, 1000, decimals=3,
          help="For back_pressure: the lifting gas of one cylinder at zero stroke. More of it is a softer spring. "
               "It is not used if tensioner_stiffness is given."),
        Q("back_gas_pressure", "Back gas pressure", "kPa", 100.0, 0, 1e5,
          help="For back_pressure: the pressure at zero stroke on the other side of the piston, which works against "
               "the lift. 0 for none."),
        Q("back_area", "Back area", "m²", round(2.2 * _SQUARE_FOOT, 6), 0.001, 10, decimals=4,
          help="For back_pressure: the area in one cylinder on which back_gas_pressure acts."),
        Q("back_volume", "Back volume", "m³", round(660 * _GALLON, 6), 0.001, 1000, decimals=3,
          help="For back_pressure: the gas behind the piston of one cylinder at zero stroke. "
               "An upstroke compresses it."),
    ),
    *grouped("Damper",
        choice("damper", "Damper", "none", "linear", "bingham", "arctan",
               help="A damper beside the tensioner, to lessen the stroke. linear: its force follows the stroke's "
                    "speed. bingham: the same, plus a friction force. arctan: a magneto-rheological damper, set by "
                    "damper_current."),
        Q("damper_coefficient", "Damping coefficient", "kN·s/m", 9000.0, 0, 1e7, decimals=0,
          help="One damper's force over the speed of the stroke. It is used if damper is linear or bingham."),
        Q("damper_knee", "Knee force (assumed)", "kN", 1000.0, 0, 1e6, decimals=0,
          help="For the damper bingham: a friction force that opposes the stroke at any speed, besides the linear "
               "damping."),
        Q("damper_offset", "Offset force", "kN", 0.0, -1e4, 1e4, decimals=0,
          help="For the damper bingham: a constant force, whichever way the stroke moves. "
               "A positive one pushes the tension ring down."),
        Q("damper_current", "Current", "A", 0.21, 0, 10,
          help="For the damper arctan: the electric current in the coil of the magneto-rheological damper. "
               "More current gives more force."),
        Q("damper_band", "Free band", "m", 0.0, 0, 100,
          help="The damper is idle while the stroke is within this distance of zero, up or down. "
               "With 0 it always acts."),
        Q("damped_risers", "Risers with a damper", "-", 1, 1, 50, kind="integer", decimals=0,
          help="How many of the risers have the damper. "
               "The stroke that is judged is theirs, and the others' is given beside it."),
    ),
)
INPUTS = (
    *grouped("Storm",
        *in_basis(
            Q("hs", "Significant wave height", "m", 19.8, 0.01, 40,
              help="The mean height of the highest third of the waves, in the storms that are simulated."),
            Q("tp", "Peak period", "s", 17.2, 4, 40,
              help="The wave period at which the simulated storms have the most energy."),
            replace(GAMMA, default=2.4), replace(WATER_DEPTH, default=1219.2),
        ),
        Q("heading", "Heading", "deg", 0.0, -360, 360, decimals=1,
          help="The direction toward which the waves travel: 0 is toward +x, and 90 toward +y."),
        Q("duration", "Duration", "s", 10_800.0, 100, 1e7, decimals=0,
          help="The simulated time of each storm, after a lead-in of 300 s. 10,800 is three hours."),
        Q("seeds", "Seeds", "-", 10, 1, MOST_SEEDS, kind="integer", decimals=0,
          help="How many storms to simulate in the same sea, each with other random waves. "
               "More give a surer stroke, and take longer."),
        Q("seed", "First seed", "-", 0, 0, 1e9, kind="integer", decimals=0,
          help="The number that fixes the random waves of the first storm; the next storms count on from it. "
               "The same number always gives the same waves."),
        Q("time_step", "Time step", "s", 0.1, 0.01, 0.5,
          help="The longest step of the simulation. It must be at most a twentieth of the peak period, and of the "
               "heave period with the risers locked to the deck."),
        Q("fractile", "Design fractile", "-", 0.9, 0.01, 0.999,
          help="The share of storms that stay within the design value of a figure: 0.9 is nine in ten. "
               "The stroke is judged by that value if judged_by is design."),
    ),
    *grouped("Hull",
        replace(METHOD, default="panel",
                help="panel finds the wave forces from the flow round the whole hull. "
                     "strip is instant, but was fitted to hulls with no risers, and gives no design value."),
        Q("drag_coefficient", "Drag coefficient (assumed)", "-", 2.0, 0, 20,
          help="For the quadratic drag on the pontoons as the hull heaves, on their area in plan. "
               "It damps the heave in the simulation of the risers only."),
        Q("heave_damping", "Linear damping in heave", "-", 0.0, 0, 1,
          help="Damping of the hull besides the pontoons' drag and the radiated waves, as a share of critical. "
               "0 for none."),
        Q("mooring_stiffness", "Mooring stiffness in heave", "kN/m", 0.0, 0, 1e6, decimals=0,
          help="The vertical force of the mooring lines for a metre of heave, in the simulation of the risers. "
               "On a moored rig, the lines' own stiffness counts where it is more."),
    ),
    *grouped("Target",
        Q("stroke_target", "Target stroke", "m", 4.57, 0.01, 100,
          help="The greatest total stroke allowed: the travel of the tension ring relative to the deck, from its "
               "lowest to its highest in a storm."),
        choice("judged_by", "Judged by", "mean", "design",
               help="Which total stroke is held to stroke_target. mean: the mean over the simulated storms. "
                    "design: the value that the share fractile of storms stay under."),
        choice("find_damping", "Find the least damping", "no", "yes",
               help="yes searches for the least damper_coefficient that meets stroke_target, and gives it as "
                    "damping_required. It takes about 15 times as long."),
        Q("damping_ceiling", "Greatest damping to try", "kN·s/m", 50_000.0, 1, 1e7, decimals=0,
          help="The highest damper_coefficient that find_damping tries. "
               "If that is not enough, damping_required is empty."),
    ),
    *RIGGING_INPUTS,
)
FIGURES = (
    Q("stroke_total", "Total stroke", "m",
      help="The tension ring's travel relative to the deck, from lowest to highest. "
           "It is that of a riser with a damper, if any has one."),
    Q("stroke_up", "Upstroke", "m", help="The ring's greatest rise relative to the deck."),
    Q("stroke_down", "Downstroke", "m", help="The ring's greatest fall relative to the deck, as a positive figure."),
    Q("plain_stroke_total", "Total stroke, riser without damper", "m", help="Empty if every riser has a damper."),
    Q("heave_total", "Total heave", "m", help="The hull's travel from its lowest to its highest in a storm."),
    Q("stroke_deviation", "Standard deviation of stroke", "m", decimals=3),
    Q("heave_deviation", "Standard deviation of heave", "m", decimals=3),
    Q("tensioner_force", "Greatest tensioner force", "kN", decimals=0),
    Q("damper_force", "Greatest damper force", "kN", decimals=0),
    Q("riser_force", "Greatest tension at the ring", "kN", decimals=0),
    Q("riser_tension", "Least riser tension", "kN", decimals=0, help="At the riser's foot. Below zero is compression."),
)
_OVER_THE_SEEDS = "The plain name is the mean of the storms, _spread the standard deviation, and _design the fractile."
OUTPUTS = (
    *grouped("Over the seeds", *(
        replace(q, name=q.name if kind == "mean" else f"{q.name}_{kind}", condition=kind,
                help=f"{q.help} {_OVER_THE_SEEDS}".strip())
        for q in FIGURES for kind in ("mean", "spread", "design")
    )),
    *grouped("The system",
        Q("heave_period", "Heave period, with tensioners", "s"),
        Q("top_tension_used", "Top tension", "kN", decimals=1,
          help="Of one tensioner at zero stroke: as typed, or from the cylinders or tension_factor."),
        Q("tension_factor_used", "Tension factor",
          help="The top tension less the weight above the ring, over the riser's wet weight."),
        Q("tensioner_stiffness_used", "Tensioner stiffness", "kN/m", help="Of one tensioner, at zero stroke."),
        Q("gas_length_used", "Gas length", "m", help="The gas volume over the pistons' area, as typed or as sized."),
        Q("gas_volume_used", "Gas volume, a cylinder", "m³", decimals=3),
        Q("set_down", "Set-down", "m", help="How far the hull's offset draws the tension ring down."),
    ),
    *grouped("Target",
        Q("stroke_judged", "Stroke, as judged", "m",
          help="The total stroke that is held to stroke_target: see judged_by."),
        Q("riser_tension_least", "Least riser tension, in any storm", "kN", decimals=0),
        Q("piston_up", "Greatest travel up, in any storm", "m"),
        Q("piston_down", "Greatest travel down, in any storm", "m"),
        Q("damping_required", "Least damping for the target", "kN·s/m", decimals=0,
          help="The least damper_coefficient that meets stroke_target. "
               "Empty unless find_damping is yes and one is found."),
    ),
)
_STROKE, _FORCE = Q("stroke", "Stroke", "m", decimals=3), Q("force", "Force", "kN", decimals=0)
TABLES = {
    "runs": (Q("seed", "Seed", decimals=0), *FIGURES),
    "series": (Q("time", "Time", "s", decimals=1), Q("wave", "Wave", "m"), Q("heave", "Heave", "m"), _STROKE,
               Q("tensioner_force", "Tensioner", "kN", decimals=0), Q("damper_force", "Damper", "kN", decimals=0),
               Q("riser_tension", "Bottom tension", "kN", decimals=0)),
    "spectra": (Q("frequency", "Frequency", "rad/s", decimals=3),
                *(Q(name, name.title(), "m²·s/rad") for name in ("wave", "heave", "stroke"))),
    "tensioner": (_STROKE, _FORCE),
    "damper": (Q("velocity", "Velocity", "m/s", decimals=3), _STROKE, _FORCE),
}
LIMITS = (
    Limit("stroke_target", "Total stroke", "stroke_judged", "<=", "stroke_target", unit="m", from_waves=True),
    # A slack riser has a tension of 0.
    Limit("riser_in_tension", "Least riser tension", "riser_tension_least", ">=", 1.0, unit="kN", from_waves=True),
    Limit("travel_up", "Piston travel up", "piston_up", "<=", "travel_up", unit="m", from_waves=True),
    Limit("travel_down", "Piston travel down", "piston_down", "<=", "travel_down", unit="m", from_waves=True),
)
# fmt: on
