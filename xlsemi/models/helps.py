"""The help texts of inputs that several models declare, each with a default or a range of its own."""

WATER_DENSITY_HELP = "It turns displaced volume into displacement. Sea water has 1.025, and fresh water 1.000."
GRAVITY_HELP = "The acceleration of free fall, for natural periods, waves and forces. It seldom needs changing."
PONTOON_RATIO_HELP = "The {end} that a pontoon's breadth over its height may be. A flatter pontoon has a greater ratio."
"""For `Quantity.bounds`."""
