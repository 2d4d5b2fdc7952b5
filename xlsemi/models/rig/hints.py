"""The first thing to try when a limit is broken. The manual's page "When a check fails" has the others."""

_FARTHER_APART, _TALLER = "columns farther apart", "taller columns"
_SUBDIVIDED = "smaller compartments"
_STOUTER_LINES = "thicker lines"
_LESS_HEAVE = "a deeper draft"

FIRST_HINTS = {
    "ballast_min": "larger pontoons",
    "ballast_max": "a shallower draft",
    **dict.fromkeys(("gm_t_min", "gm_l_min", "gm_min", "gm_ballasting_min", "deck_area_min"), _FARTHER_APART),
    **dict.fromkeys(("area_ratio_min", "first_intercept_max", "static_pitch_max", "keel_wet"), _FARTHER_APART),
    **dict.fromkeys(("second_intercept_min", "positive_righting"), "a lower centre of gravity"),
    **dict.fromkeys(("downflooding_angle_min", "weathertight_dry", "deck_dry"), _TALLER),
    **dict.fromkeys(("air_gap_min", "air_gap_in_waves", "opening_height_min", "openings_dry"), _TALLER),
    **dict.fromkeys(("inclination_max", "inclination_with_wind_max", "flooding_inclination_max"), _SUBDIVIDED),
    **dict.fromkeys(("damage_range_min", "damage_reserve_min", "damage_area_ratio_min"), _SUBDIVIDED),
    "heave_period_min": "wider pontoons",
    **dict.fromkeys(("roll_period_min", "pitch_period_min"), "more slender columns"),
    **dict.fromkeys(("safety_factor_min", "safety_factor_broken_min"), _STOUTER_LINES),
    **dict.fromkeys(("safety_factor_dynamic_min", "safety_factor_dynamic_broken_min"), _STOUTER_LINES),
    **dict.fromkeys(("offset_peak_max", "offset_broken_max", "polyester_clear"), "more pretension"),
    "anchor_uplift_max": "longer lines",
    "stroke_target": _LESS_HEAVE,
    "riser_in_tension": "more top tension",
    **dict.fromkeys(("travel_up", "travel_down"), "a tensioner with more travel"),
    "plate_max": "a deeper section for that member",
    "transit_freeboard": "another draft in transit",
    "pontoon_ratio_min": "wider pontoons",
    "pontoon_ratio_max": "higher pontoons",
    "column_breadth_factor": "wider pontoons",
    "column_spacing_factor": "longer pontoons",
    "columns_apart": _FARTHER_APART,
}
"""By the limit's name. Each completes the sentence "Try ..."."""
