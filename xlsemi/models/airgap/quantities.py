"""The inputs and outputs of the model `airgap`."""

from dataclasses import replace

from xlsemi.core.declaring.limit import Limit
from xlsemi.core.declaring.quantity import Quantity as Q
from xlsemi.core.declaring.quantity import choice, grouped, in_basis, table
from xlsemi.models.hull.quantities import NAME, place, position
from xlsemi.models.motions.quantities import HEADINGS, METHOD

MAP_SIDE = 9
MOST_POINTS = MAP_SIDE**2
"""Of the rig's points, so many are listed."""

# fmt: off
RULE = in_basis(*grouped("Air gap",
    choice("air_gap_rule", "Rule", "amundsen", "park",
           help="How the required air gap is found from the water's rise toward the deck. amundsen: its fractile, with "
                "the wave times asymmetry, plus slow_motion. park: asymmetry times its most probable maximum, which is "
                "lower."),
    Q("asymmetry", "Asymmetry of crests", "-", 1.2, 1, 3,
      help="A factor for real crests being higher than those of linear waves. "
           "The rule amundsen applies it to the wave, and park to the wave less the deck's motion. 1 for none."),
    Q("slow_motion", "Allowance for slow motion", "-", 0.1, 0, 1,
      help="The share by which the rule amundsen raises the required air gap, for slow roll and pitch: 0.1 adds 10 %. "
           "On the rig, the computed inclination replaces it where that needs more."),
    Q("air_gap_margin_min", "Margin, minimum", "m", 0.0, -10, 50,
      help="The clearance that must be left between the design crest and the deck's underside. "
           "A negative one lets the crest rise that far above the underside."),
))
INPUTS = (
    *grouped("Air gap",
        replace(METHOD, default="panel",
                help="panel includes the waves that the hull itself makes. strip is instant, but leaves the wave "
                     "undisturbed, so it can be 25 % low and gives no design value."),
        replace(HEADINGS, default=(0.0, 45.0, 90.0)),
        choice("point_set", "Points", "amundsen", "grid", "own",
               help="Where the air gap is found. amundsen: 5 m up-wave of the front and the rear column. "
                    "grid: 9 × 9 points under the deck. own: the table own_points."),
    ),
    *RULE,
    *in_basis(table("own_points", "Own points", 30, NAME, position("the point", "x"), position("the point", "y"),
                    help="Places in plan at which to find the air gap, at least 1 m from any column. "
                         "They count in the rig's check, and with point_set own.")),
)
_WHERE = (place("x"), place("y"), Q("heading", "Heading", "deg", decimals=1), Q("hs", "Hs", "m"), Q("tp", "Tp", "s"))
_REQUIRED = Q("required", "Required", "m")
OUTPUTS = (
    *grouped("Air gap",
        Q("air_gap_required", "Required air gap", "m",
          help="The height of the deck above still water that the storm needs, at the worst chosen point."),
        Q("air_gap_margin", "Margin", "m", help="The still-water air gap less the required."),
        Q("air_gap_margin_worst", "Margin at the worst point solved", "m",
          help="The least margin of all the points: the grid, those beside the columns and your own."),
        Q("air_gap_required_amundsen", "Required by Amundsen's rule", "m",
          help="The fractile of the water's rise toward the deck, with the allowance slow_motion."),
        Q("air_gap_required_park", "Required by Park's rule", "m",
          help="The most probable maximum, with no allowance for slow motion, and so lower."),
        Q("air_gap_still", "Still-water air gap", "m", help="From still water to the deck's underside."),
        Q("air_gap_undisturbed", "Required, if undisturbed", "m",
          help="What would be needed if the hull did not change the incoming waves."),
    ),
    *grouped("What governs", *(
        replace(q, name=f"governing_{q.name}", label=f"Governing {q.label}",
                help="Of the point, the heading and the sea that need the most air gap.")
        for q in _WHERE
    )),
)

AIR_GAP = Limit("air_gap_in_waves", "Air gap", "air_gap_still", ">=", "air_gap_needed", moved_by="air_gap_margin_min",
                unit="m", from_waves=True)
"""The verdict's limit. Its bound is the required air gap with the least margin."""
LIMITS = (
    Limit("air_gap_margin_min", "Air gap margin", "air_gap_margin", ">=", "air_gap_margin_min", unit="m"),
    Limit("air_gap_everywhere", "Margin at the worst point", "air_gap_margin_worst", ">=", "air_gap_margin_min",
          unit="m"),
)
"""The same limit as the model states it: on the margin at the chosen points, and at all."""
# fmt: on


TABLES = {
    "points": (Q("name", "Point", kind="text"), *_WHERE, _REQUIRED, Q("margin", "Margin", "m")),
    "map": (*_WHERE[:2], _REQUIRED),
}
