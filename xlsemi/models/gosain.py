"""A twin-pontoon rig with four round columns, and four objectives."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

from xlsemi.core.declaring.front_ends import SEND, Button, Chart, OwnHull, Sheet, Transfer
from xlsemi.core.declaring.limit import Limit
from xlsemi.core.declaring.model import Model, Published, Requirement
from xlsemi.core.declaring.quantity import Number, grouped
from xlsemi.core.declaring.quantity import Quantity as Q
from xlsemi.core.scope import Scope
from xlsemi.models.helps import GRAVITY_HELP, PONTOON_RATIO_HELP, WATER_DENSITY_HELP

# fmt: off
_VARIABLES = {
    Q("pontoon_length", "Pontoon length", "m", 90.51721, 1, 1000, "L",
      help="From end to end. "
           "The deck is as long, and the columns stand 3/8 of this length from the middle."): (90.0, 110.0),
    Q("pontoon_breadth", "Pontoon breadth", "m", 12.72714, 0.1, 100, "B",
      help="Across one of the two box pontoons, from side to side."): (10.0, 15.0),
    Q("pontoon_height", "Pontoon height", "m", 6.434266, 0.1, 100, "H",
      help="From the keel to the top of a pontoon."): (5.0, 15.0),
    Q("column_diameter", "Column diameter", "m", 12.54891, 0.1, 100, "D",
      help="The same for all four columns. It may not exceed the pontoon's breadth."): (5.0, 15.0),
    Q("column_height", "Column height", "m", 24.9767, 0.1, 200,
      help="From the top of the pontoon to the deck's underside."): (9.0, 38.0),
    Q("overall_breadth", "Overall breadth", "m", 66.39504, 1, 1000, "b",
      help="Across the rig, over the outer sides of the two pontoons. The deck is as wide."): (60.0, 75.0),
}
INPUTS = (
    *grouped("Dimensions", *_VARIABLES),
    *grouped("Loading and sea",
        Q("air_gap", "Air gap", "m", 9.0, 0, 100,
          help="From still water to the deck's underside. It sets the draft, and ballast makes up the weight."),
        Q("deck_height", "Deck height", "m", 7.0, 0, 50,
          help="The depth of the deck structure, from its underside to its top. The deck's steel grows with it."),
        Q("topside_weight", "Topside load (assumed)", "t", 1200.0, 0, 1e6, decimals=0,
          help="What stands on the deck, without the deck's own steel. "
               "Gosain's paper gives none; with the default, KG is near the paper's."),
        Q("topside_vcg", "Topside VCG (assumed)", "m", 2.0, -50, 100,
          help="The height of the topside load's centre of gravity above the top of the deck."),
        Q("hs", "Significant wave height (assumed)", "m", 8.0, 1, 30,
          help="Of the fully developed (Pierson–Moskowitz) head sea in which the heave response is found. "
               "The sea's period follows from it."),
        Q("heave_damping", "Damping in heave (assumed)", "-", 0.1, 0.03, 1,
          help="As a share of critical damping: 0.1 is a tenth. It limits the heave at resonance."),
    ),
    *grouped("Coefficients",
        Q("added_mass_coefficient", "Added mass coefficient", "-", 1.2, 0, 10,
          help="The added mass in heave, over the mass of water that the pontoons displace. "
               "A greater one lengthens the heave period."),
        Q("deck_coefficient", "Deck steel", "t/m³", 0.218 - 0.082e-4, 0, 10, decimals=4,
          help="The weight in each cubic metre of deck area times deck height. The default is as the paper prints it, "
               "which looks like a misprint: the deck is then two thirds of all the steel."),
        Q("steel_price", "Steel price", "EUR/t", 800.0, 0, 1e6, decimals=0,
          help="It gives steel_cost from the weight of pontoons, columns and deck, and affects nothing else."),
        Q("water_density", "Water density", "t/m³", 1.025, 0.5, 2, decimals=3, help=WATER_DENSITY_HELP),
        Q("gravity", "Gravity", "m/s²", 9.81, 1, 30, help=GRAVITY_HELP),
    ),
    *grouped("Limits",
        *Q("pontoon_ratio", "Pontoon breadth/height", "-", None, 0, 100).bounds(1.0, 2.0, PONTOON_RATIO_HELP),
        Q("deck_area_min", "Deck area, minimum", "m²", 6000.0, 0, 1e6, decimals=0,
          help="The least that pontoon length times overall breadth may be."),
        Q("free_length_min", "L − 2B, minimum", "m", 10.0, 0, 1000,
          help="The least that the pontoon's length less twice its breadth may be. It rules out short, wide pontoons."),
        Q("displacement_max", "Displacement, maximum", "t", 50_000.0, 1, 1e7, decimals=0,
          help="The most that the rig may weigh afloat, with its ballast."),
        Q("gm_t_min", "GM transverse, minimum", "m", 0.0, 0, 100,
          help="The least metacentric height in roll. This model has no free-surface loss."),
        Q("gm_l_min", "GM longitudinal, minimum", "m", 0.0, 0, 100,
          help="The least metacentric height in pitch. This model has no free-surface loss."),
        Q("heave_period_min", "Heave period, minimum", "s", 18.0, 0, 100,
          help="The natural period in heave must be at least this long, to keep the resonance above the periods of the "
               "waves. 0 for no limit."),
    ),
    *grouped("Bounds", *(bound for q, ends in _VARIABLES.items() for bound in q.bounds(*ends))),
)
OUTPUTS = (
    *grouped("Weights",
        Q("steel_weight", "Steel weight", "t", decimals=0, help="Pontoons, columns and deck together."),
        *(Q(f"{part}_weight", f"{part.title()} steel", "t", decimals=0) for part in ("pontoon", "column", "deck")),
        Q("steel_cost", "Steel cost", "kEUR", decimals=0),
        Q("ballast", "Ballast", "t", decimals=0,
          help="What the pontoons must hold to float at the draft. If negative, the rig is too heavy."),
        Q("displacement", "Displacement", "t", decimals=0),
    ),
    *grouped("Geometry",
        Q("volume", "Displaced volume", "m³", decimals=1),
        Q("draft", "Draft", "m"),
        Q("submerged_column_height", "Submerged column height", "m",
          help="From the top of the pontoon to still water."),
        Q("deck_area", "Deck area", "m²", decimals=0, help="Pontoon length times overall breadth."),
        Q("pontoon_ratio", "Pontoon breadth/height"),
        Q("free_length", "L − 2B", "m", help="The pontoon's length less twice its breadth."),
    ),
    *grouped("Stability",
        Q("kb", "KB", "m"), Q("kg", "KG", "m"),
        *(Q(f"{x}_{axis}", f"{x.upper()} {word}", "m", decimals=3)
          for x in ("km", "gm") for axis, word in (("t", "transverse"), ("l", "longitudinal"))),
    ),
    *grouped("Heave",
        Q("heave_period", "Heave period", "s"),
        Q("heave_response_area", "Heave response area", "m²", decimals=4,
          help="The area under the spectrum of heave in head seas, which is the variance of heave."),
    ),
)
LIMITS = (
    Limit("pontoon_ratio_min", "Pontoon breadth/height", "pontoon_ratio", ">=", "pontoon_ratio_min"),
    Limit("pontoon_ratio_max", "Pontoon breadth/height", "pontoon_ratio", "<=", "pontoon_ratio_max"),
    Limit("column_on_pontoon", "Column diameter", "column_diameter", "<=", "pontoon_breadth"),
    Limit("deck_area_min", "Deck area", "deck_area", ">=", "deck_area_min"),
    Limit("free_length_min", "L − 2B", "free_length", ">=", "free_length_min"),
    Limit("displacement_max", "Displacement", "displacement", "<=", "displacement_max"),
    Limit("gm_t_min", "GM transverse", "gm_t", ">=", "gm_t_min"),
    Limit("gm_l_min", "GM longitudinal", "gm_l", ">=", "gm_l_min"),
    Limit("heave_period_min", "Heave period", "heave_period", ">=", "heave_period_min"),
    Limit("ballast_positive", "Ballast", "ballast", ">=", 0.0),
)
# From the authors' Table 3.
_TABLE_3 = (
    (90.51721, 12.72714, 6.434266, 12.54891, 24.9767, 66.39504),
    (109.474, 11.9236, 7.40971, 11.747, 35.0487, 74.8975),
    (90.1065, 11.9236, 6.2204, 11.747, 35.2332, 74.8975),
    (108.8142, 14.75612, 7.849512, 14.73967, 9.74136, 60.816),
    (90.0957, 12.12217, 6.847735, 11.7413, 28.20123, 67.1399),
)
# fmt: on
VARIABLES = tuple(quantity.name for quantity in _VARIABLES)


def equations(m: Scope) -> None:
    length, breadth, height, diameter = m.pontoon_length, m.pontoon_breadth, m.pontoon_height, m.column_diameter
    m.submerged_column_height = wet = m.column_height - m.air_gap
    m.draft, m.deck_area = height + wet, length * m.overall_breadth
    m.pontoon_ratio, m.free_length = breadth / height, length - 2 * breadth
    pontoons, waterplane = 2 * length * breadth * height, math.pi * diameter**2
    m.volume = pontoons + waterplane * wet
    m.displacement = m.water_density * m.volume

    m.kb = (pontoons * height / 2 + waterplane * wet * (height + wet / 2)) / m.volume
    m.km_t = m.kb + waterplane * (diameter**2 / 16 + ((m.overall_breadth - breadth) / 2) ** 2) / m.volume
    m.km_l = m.kb + waterplane * (diameter**2 / 16 + (3 * length / 8) ** 2) / m.volume

    # (18) to (22), after Penney and Riiser.
    m.column_weight = 4 * 0.286 * diameter**1.612 * m.column_height
    m.pontoon_weight = 2 * 9.4e-3 * (2 * length * (breadth + height) * m.draft) ** 1.05
    m.deck_weight = m.deck_coefficient * m.deck_height * m.deck_area
    m.steel_weight = m.column_weight + m.pontoon_weight + m.deck_weight
    m.steel_cost = m.steel_price * m.steel_weight / 1000
    m.ballast = m.displacement - m.steel_weight - m.topside_weight

    deck = height + m.column_height
    moment = (m.pontoon_weight + m.ballast) * height / 2 + m.column_weight * (height + m.column_height / 2)
    moment += m.deck_weight * (deck + m.deck_height / 2) + m.topside_weight * (deck + m.deck_height + m.topside_vcg)
    m.kg = moment / m.displacement
    m.gm_t, m.gm_l = m.km_t - m.kg, m.km_l - m.kg

    m.heave_period = 2 * math.pi * ((m.volume + m.added_mass_coefficient * pontoons) / (m.gravity * waterplane)) ** 0.5
    m.heave_response_area = _response_area(m)
    m.offer("rao", lambda: _rao_rows(m))


def _along_frequencies(m: Scope, *names: str) -> list[Any]:
    import numpy as np

    return [np.asarray(m.values[name])[..., None] for name in names]


def _squared_rao(m: Scope, omega: Any) -> Any:
    """(6), (15) and (16), in head seas: pressure on four columns against inertia on two pontoons."""
    import numpy as np

    length, breadth, height, diameter = _along_frequencies(m, *VARIABLES[:4])
    wet, period, damping, added, gravity = _along_frequencies(
        m, "submerged_column_height", "heave_period", "heave_damping", "added_mass_coefficient", "gravity"
    )
    k, ratio = omega**2 / gravity, omega * period / (2 * math.pi)
    pontoons = (1 + added) * 4 * breadth * height / (math.pi * diameter**2)
    force = np.cos(3 * k * length / 8) - pontoons * np.exp(-k * height / 2) * np.sin(k * length / 2)
    return (np.exp(-k * wet) * force) ** 2 / ((1 - ratio**2) ** 2 + (2 * damping * ratio) ** 2)


def _response_area(m: Scope) -> Number:
    import numpy as np

    step = 0.025  # in the logarithm of the frequency; it resolves a resonance with 3 % of damping
    hs, gravity = _along_frequencies(m, "hs", "gravity")
    ratio = np.exp(np.arange(-0.7, 1.7, step))
    weights = 5 / 16 * hs**2 * ratio**-4 * np.exp(-1.25 * ratio**-4) * step
    area = (_squared_rao(m, ratio * np.sqrt(0.161 * gravity / hs)) * weights).sum(axis=-1)
    return area if area.ndim else float(area)


def _rao_rows(m: Scope) -> list[dict[str, Any]]:
    import numpy as np

    periods = np.arange(5, 40.1, 0.5)
    heave = np.sqrt(_squared_rao(m, 2 * math.pi / periods))
    return [{"period": period, "heave": x} for period, x in zip(periods.tolist(), heave.tolist(), strict=True)]


def _cautions(values: Mapping[str, Any]) -> Iterator[str]:
    if values["deck_weight"] > 0.5 * values["steel_weight"]:
        yield "Over half of the steel is the deck's, from a formula that looks misprinted; see deck_coefficient."

    if values["submerged_column_height"] < values["pontoon_height"] / 2:
        yield "The pontoons are close under the surface, where the formulas for heave do not hold."


def as_hull(values: Mapping[str, Any], variant: str) -> Transfer:
    same = ("pontoon_length", "pontoon_breadth", "pontoon_height", "column_height", "draft", "kg")
    inputs = {name: values[name] for name in (*same, "water_density", "gravity")} | {
        "layout": "twin",
        "column_shape": "circular",
        "columns_per_side": 2,
        **dict.fromkeys(("column_length", "column_breadth"), values["column_diameter"]),
        "column_spacing": 3 * values["pontoon_length"] / 4,
        "pontoon_spacing": values["overall_breadth"] - values["pontoon_breadth"],
        "free_surface": 0.0,
    }
    return Transfer(inputs)


MODEL = Model(
    name="gosain",
    title="A rig with round columns, after Gosain",
    method="Gosain, Sharma and Kim (2017), An optimization model for preliminary stability and configuration analyses",
    inputs=INPUTS,
    outputs=OUTPUTS,
    equations=equations,
    limits=LIMITS,
    requirements=(
        Requirement("column_height", ">=", ("air_gap",), "the pontoons are not under water"),
        Requirement("overall_breadth", ">", ("pontoon_breadth", "pontoon_breadth"), "the pontoons overlap"),
    ),
    variables=VARIABLES,
    tables={"rao": (Q("period", "Period", "s"), Q("heave", "Heave", "m/m", decimals=4))},
    key_outputs=("steel_weight", "heave_response_area", "gm_t", "gm_l", "heave_period"),
    cautions=_cautions,
    takes_arrays=True,
    objectives={"steel_weight": "min", "heave_response_area": "min", "gm_t": "max", "gm_l": "max"},
    published=tuple(
        Published(f"Gosain {number}", dict(zip(VARIABLES, row, strict=True))) for number, row in enumerate(_TABLE_3, 1)
    ),
    hull=OwnHull(as_hull),
    sheet=Sheet(
        "Gosain",
        "Trade-off",
        "A rig with four round columns, for Trade-off.",
        (Button("gosain", "Evaluate"), Button("send_gosain", "Send to Hull", SEND)),
        note="The defaults are the authors' first design. Trade-off finds the front within the bounds.",
        table_heights={"rao": 71},
        charts=(Chart("Heave RAO in head seas", "rao", "period", "heave", ("Period (s)", "m/m")),),
        reported="never",
        place=0,
    ),
)
