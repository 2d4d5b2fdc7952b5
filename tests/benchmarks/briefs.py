"""A bank of varied briefs for Design: every layout, moored and not, and some that no hull can meet."""

from tests.support.rigs import DRILLING, FLOATER, RING

STRIPS = {"method": "strip"}
COARSE = {"mesh": "coarse"}
NORWEGIAN_SEA_RIG = {
    "topside_weight": 18_000,
    "deck_load_transit": 3500,
    "deck_load_survival": 5000,
    "deck_load_operational": 5000,
    "hs": 16.5,
    "tp": 17.5,
    "water_depth": 350,
    "line_count": 12,
}
ROOM_TO_GROW = {
    "pontoon_length_max": 130,
    "pontoon_breadth_max": 22,
    "column_height_max": 40,
    "column_spacing_max": 90,
}
AS_A_YARD_DRAWS_IT = {
    "pontoon_ends": "round",
    "corner_radius": 3,
    "braces": "horizontal",
    "brace_diameter": 2.2,
    "moonpool_length": 30,
    "moonpool_breadth": 9,
}
HARSH_DRILLING = {
    "topside_vcg": 10,
    "deck_load_vcg": 8,
    "draft_survival": 19,
    "draft_operational": 23,
    "air_gap_min_survival": 15,
    "air_gap_min_operational": 11,
    "deck_area_min": 6000,
    "gamma": 2.5,
    "hs_operational": 7,
    "tp_operational": 12,
    "current_speed": 0.9,
    "line_diameter": 0.108,
    "limit_set": "modu",
}
VENTS = [{"x": x, "y": y, "z": 1, "z_from": "deck_top", "xy_as": "deck_share"} for x, y in ((0.9, 0.6), (-0.5, -0.9))]
# Every kind of unit has viscous drift and line dynamics on.
ON_LINES = {"line_count": 12, "size_lines": "yes", "water_depth": 350, "contour": "statfjord"}

# Each is a file or None, and the inputs that overrule it.
BANK = {
    "default": (None, {}),
    "drilling": (DRILLING, {}),
    "ring": (RING, {}),
    "floater": (FLOATER, {}),
    "strips": (None, STRIPS),
    "intact_no_box": (None, STRIPS | {"checks": "intact", "deck_box_height": 0}),
    "west_africa": (None, COARSE | {"site": "West Africa", "wind_speed_survival": 36, "topside_weight": 9000}),
    "least_cost": (None, STRIPS | {"goal": "cost", "column_rate": 400, "corner_radius": 4.5}),
    "six_round_columns": (None, STRIPS | {"columns_per_side": 3, "column_shape": "circular", "braces": "horizontal"}),
    "uneven_openings": (None, STRIPS | {"openings": VENTS}),
    "canada": (None, STRIPS | {"limit_set": "canada"}),
    "heavy_lift": (None, STRIPS | {"conditions": "Heavy lift,19,6000,0.5,20"}),
    "heave_limit": (None, COARSE | {"checks": "intact, motions", "heave_mpm_max": 5.8}),
    "offset_ring": (
        None,
        STRIPS
        | {"layout": "offset_ring", "topside_weight": 16_000, "pontoon_length_max": 130, "ballast_capacity_factor": 1},
    ),
    "risers": (None, COARSE | {"checks": "intact, riser", "risers": 2, "seeds": 2, "stroke_target": 14}),
    "moored": (None, COARSE | {"line_count": 12, "line_diameter": 0.11}),
    "sized_lines": (None, COARSE | {"checks": "intact, mooring", "line_count": 8, "size_lines": "yes"}),
    "norwegian_sea": (None, NORWEGIAN_SEA_RIG | HARSH_DRILLING | ROOM_TO_GROW | AS_A_YARD_DRAWS_IT),
    "too_light": (None, STRIPS | {"hull_weight_max": 7000}),
    "bounds_too_small": (None, NORWEGIAN_SEA_RIG | {"line_diameter": 0.084}),
    "drilling_unit": ("examples/drilling.csv", ON_LINES),
    "production_unit": ("examples/production.csv", ON_LINES),
    "wind_unit": ("examples/wind.csv", ON_LINES | {"line_count": 6, "water_depth": 200}),
}
