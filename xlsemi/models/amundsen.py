"""A first estimate of a ring-pontoon production hull with four square columns.

A. Amundsen, *Semi design – estimation of hull dimensions*, MSc thesis, University of Stavanger, 2015.
"""

from bisect import bisect_right
from collections.abc import Mapping
from typing import Any

from xlsemi.core.declaring.front_ends import SEND, Button, Command, OwnHull, Sheet, Transfer
from xlsemi.core.declaring.model import Model
from xlsemi.core.declaring.quantity import Quantity as Q
from xlsemi.core.declaring.quantity import choice, grouped
from xlsemi.core.errors import InputError
from xlsemi.core.scope import Scope
from xlsemi.models.helps import WATER_DENSITY_HELP
from xlsemi.models.sites import SITES

LIGHTEST, REFERENCE, HEAVIEST_DEEP, HEAVIEST = 20_000.0, 50_661.05, 51_000.0, 80_000.0

_NO_DEEP_DRAFT = f"There is no deep-draft estimate: Amundsen's holds only up to {HEAVIEST_DEEP:,.0f} t."

# His Tables 10 to 12: the least air gap, and the topside weights from which it is 2 m more.
_AIR_GAPS: dict[str, dict[str, tuple[float, tuple[float, ...]]]] = {
    "West Africa": {"normal": (12, ()), "deep": (12, ())},
    "Mid-Atlantic": {"normal": (12, (50_000,)), "deep": (12, ())},
    "Gulf of Mexico": {"normal": (16, (40_000, 60_000)), "deep": (16, (35_000,))},
    "Norwegian Sea": {"normal": (18, (35_000, 50_000)), "deep": (20, (30_000,))},
}
_DEEP_SPACINGS = {20_000: 76.5, 25_000: 79.0, 30_000: 80.3, 40_000: 81.6, 51_000: 82.0}

# His Table 2: topside weight in t, and displaced volume in m³.
BUILT_PLATFORMS = {
    "Kristin": (20_000, 54_600),
    "Gjøa": (22_000, 57_500),
    "Visund": (25_000, 52_600),
    "Snorre B": (28_000, 54_600),
    "P-52": (32_000, 78_000),
    "Atlantis": (35_500, 86_600),
    "Åsgard B": (42_000, 82_000),
    "Thunder Horse": (57_100, 126_800),
    "Ichthys": (67_800, 136_600),
}

# fmt: off
INPUTS = (
    *grouped("Brief",
        Q("topside_weight", "Topside weight", "t", LIGHTEST, LIGHTEST, HEAVIEST, "W", decimals=0,
          help="Everything that the hull carries on its columns. All the dimensions are scaled from it. "
               "The deep-draft hull is estimated only up to 51,000 t."),
        choice("site", "Site", *SITES,
               help="Sets the air gap, from Amundsen's tables for its 100-year storm. "
                    "The Gulf of Mexico has an Hs of 12 m there, well under a usual hurricane sea such as 15.8 m."),
        Q("air_gap_margin", "Air gap margin", "m", -2.0, -10, 20,
          help="The height of the deck above the highest crest. Amundsen's tables have −2, a crest 2 m over the deck; "
               "each metre more raises the deck by a metre, except in West Africa."),
        Q("air_gap", "Air gap", "m", None, 0.1, 100, optional=True,
          help="From still water to the deck's underside. "
               "If empty, it is estimated from the site, the topside weight and air_gap_margin."),
    ),
    *grouped("Assumptions",
        Q("gm", "GM", "m", 4.0, 0, 50,
          help="The metacentric height that the hull must have. "
               "It changes no dimension, but sets KG and how high the topside's centre of gravity may lie."),
        Q("water_density", "Water density", "t/m³", 1.025, 0.5, 2, decimals=3, help=WATER_DENSITY_HELP),
        Q("pontoon_density_ratio", "Pontoon/column density", "-", 2.35, 0.1, 20,
          help="How many times heavier a cubic metre of pontoon, with its ballast, is than one of column. "
               "It sets the hull's centre of gravity."),
        Q("steel_density", "Steel in the hull", "t/m³", 0.2, 0.01, 8, decimals=3,
          help="The weight of steel in each cubic metre of pontoon and column. It affects only the cost."),
        Q("steel_rate", "Cost of steel", "kNOK/t", 150.0, 0.001, 1e6, decimals=1,
          help="The price of hull steel as built. It affects only the cost."),
    ),
)
_OUTPUTS = (
    Q("volume", "Displaced volume", "m³", decimals=0),
    Q("displacement", "Displacement", "t", decimals=0),
    Q("air_gap", "Air gap", "m", help="From still water to the deck's underside."),
    Q("draft", "Draft", "m"),
    Q("column_width", "Column and pontoon width", "m",
      help="The columns are square, and the ring pontoon is as wide as they are."),
    Q("column_spacing", "Column spacing", "m", help="Between the centres of neighbouring columns, both ways."),
    Q("pontoon_height", "Pontoon height", "m"),
    Q("kg", "KG", "m", help="The highest centre of gravity above the keel that leaves the GM asked for."),
    Q("hull_vcg", "Hull VCG", "m", help="The centre of gravity of the hull with its ballast, above the keel."),
    Q("topside_vcg", "Allowed topside VCG", "m",
      help="The highest that the topside's centre of gravity may lie above the deck, for that GM."),
    Q("cost", "Cost", "NOK", decimals=0, help="Of the hull's steel alone."),
)
# fmt: on


def equations(m: Scope) -> None:
    weight, normal, deep = m.topside_weight, m.during("normal"), m.during("deep")
    u = (weight - LIGHTEST) / (REFERENCE - LIGHTEST)

    normal.draft = d = 22 + 2 * u
    normal.column_width = c = 16 + 7 * u if u <= 1 else 23 + 2 * (u - 1)
    normal.pontoon_height = h = 8.5 + 2.5 * u if u <= 1 else 11 + (u - 1)  # the divisor of his (24) is misprinted
    volume = weight / (0.38 + (weight - LIGHTEST) / 394_100.8997) / m.water_density
    normal.column_spacing = (volume / 4 - c**2 * (d - h)) / (c * h)
    _complete(m, "normal")

    if weight > HEAVIEST_DEEP:
        for output in _OUTPUTS:
            setattr(deep, output.name, None)
        m.warn(_NO_DEEP_DRAFT)
        return
    import numpy as np

    deep.draft, deep.column_width, deep.pontoon_height = 44.0, c + 1, 8 + u
    deep.column_spacing = float(np.interp(weight, list(_DEEP_SPACINGS), list(_DEEP_SPACINGS.values())))
    _complete(m, "deep")


def _air_gap(m: Scope, variant: str) -> float:
    least, steps = _AIR_GAPS[m.site][variant]
    # He does not print how another margin enters. In West Africa his least air gap governs, not the waves.
    extra = 0.0 if m.site == "West Africa" else m.air_gap_margin + 2
    return float(least + 2 * bisect_right(steps, m.topside_weight) + extra)


def _complete(m: Scope, variant: str) -> None:
    v, weight = m.during(variant), m.topside_weight
    d, c, h, s = v.draft, v.column_width, v.pontoon_height, v.column_spacing

    v.air_gap = m.air_gap or _air_gap(m, variant)
    deck = d + v.air_gap
    pontoons, wet_columns, columns = 4 * s * c * h, 4 * c**2 * (d - h), 4 * c**2 * (deck - h)
    v.volume = pontoons + wet_columns
    v.displacement = m.water_density * v.volume
    kb = (pontoons * h / 2 + wet_columns * (d + h) / 2) / v.volume
    v.kg = kb + (c**4 / 3 + c**2 * s**2) / v.volume - m.gm
    heavy = m.pontoon_density_ratio * pontoons
    v.hull_vcg = (heavy * h / 2 + columns * (deck + h) / 2) / (heavy + columns)
    v.topside_vcg = (v.displacement * v.kg - (v.displacement - weight) * v.hull_vcg) / weight - deck
    v.cost = (pontoons + columns) * m.steel_density * m.steel_rate * 1000
    if v.topside_vcg < 0:
        m.warn(f"At {variant} draft the allowed topside VCG is below the deck: no topside gives that GM.")


def as_hull(values: Mapping[str, Any], variant: str) -> Transfer:
    v = Scope(dict(values)).during(variant)
    if v.draft is None:
        raise InputError(_NO_DEEP_DRAFT)
    inputs = {
        "layout": "ring",
        "column_shape": "rectangular",
        "columns_per_side": 2,
        **dict.fromkeys(("pontoon_breadth", "column_length", "column_breadth"), v.column_width),
        **dict.fromkeys(("column_spacing", "pontoon_spacing"), v.column_spacing),
        "pontoon_height": v.pontoon_height,
        "column_height": v.draft + v.air_gap - v.pontoon_height,
        "draft": v.draft,
        "kg": v.kg,
        "free_surface": 0.0,
        "water_density": v.water_density,
    }
    return Transfer(
        inputs,
        f", {variant} draft. KG is the greatest that gives a GM of {v.gm:g} m, with no "
        "free-surface loss; it is not from a list of weights.",
        {"site": v.site, "hs": None, "tp": None, "tz": None},
    )


VARIANT = choice("send_variant", "Draft", "normal", "deep")
MODEL = Model(
    name="amundsen",
    title="First estimate of a ring-pontoon hull",
    method="Amundsen (2015), Semi design – estimation of hull dimensions",
    inputs=INPUTS,
    outputs=tuple(each for output in _OUTPUTS for each in output.in_each(("normal", "deep"))),
    equations=equations,
    key_outputs=("volume_normal", "volume_deep", "topside_vcg_normal", "topside_vcg_deep", "cost_normal"),
    hull=OwnHull(as_hull, VARIANT),
    command=Command("estimate", "Estimate a first hull from topside weight and site."),
    sheet=Sheet(
        "Estimate",
        "Estimate",
        "For a production unit: a first ring-pontoon hull, from topside weight and site.",
        (Button("estimate", "Estimate"), Button("send_estimate", "Send to Hull", SEND)),
        settings=(VARIANT,),
        reported="as origin",
        place=0,
    ),
)
