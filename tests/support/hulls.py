"""Published hulls, as inputs."""

import math


def square(layout, column, spacing, breadth, height, draft, **more):
    sizes = {"column_length": column, "column_breadth": column, "column_spacing": spacing, "pontoon_spacing": spacing}
    pontoon = {"pontoon_breadth": breadth, "pontoon_height": height, "column_height": draft + 22 - height}
    return {"layout": layout, "draft": draft} | sizes | pontoon | more


# M. Z. Zainuddin, MSc thesis, Texas A&M, 2017. The links' breadths are inferred from his volumes.
BASE_CASE = square("ring", 12.5, 56.39, 10.67, 6.72, 28.96, kg=20)
OPTION_2 = square("offset_ring", 21.94, 71.93, 11.13, 9.75, 44.19, pontoon_length=133.8, link_breadth=21.94, kg=20)
MID_CASE = square("offset_ring", 17, 56.39, 13, 6.72, 28.96, pontoon_length=108.81, kg=15)

# A. Amundsen, MSc thesis, University of Stavanger, 2015. The radii of gyration are assumed.
AMUNDSEN = square("ring", 23, 79.5, 23, 11, 24, kg=36.39, gyradius_roll=43.5, gyradius_pitch=43.5)

# The IEA Wind 15 MW reference floater.
_ARMS = [(math.cos(math.radians(angle)), math.sin(math.radians(angle)), angle) for angle in (60, 180, 300)]
VOLTURNUS = {
    "layout": "custom",
    "draft": 20,
    "kg": 18,
    "parts": [
        ("cylinder", 0, 0, None, 10, 0, 35),
        *(("cylinder", 51.75 * x, 51.75 * y, None, 12.5, 0, 35) for x, y, _ in _ARMS),
        *(("box", 25.875 * x, 25.875 * y, 51.75, 12.5, 0, 7, angle) for x, y, angle in _ARMS),
    ],
}
