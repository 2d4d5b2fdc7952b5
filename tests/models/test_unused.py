"""An input that is called idle changes nothing, and one that a user would expect to count is named."""

import pytest

import xlsemi
from xlsemi.core.brief import Brief
from xlsemi.models.rig import MODEL
from xlsemi.models.rig.freed import LINE_SIZES
from xlsemi.models.rig.unused import idle_inputs

BY_STRIPS = {"method": "strip", "checks": "all"}
PARTS = [
    *(("box", 0, y, 90, 14, 0, 8) for y in (-35, 35)),
    *(("box", x, y, 12, 12, 8, 36) for x in (-35, 35) for y in (-35, 35)),
]
LINES = [(f"L{n}", x, y, 8, heading, None, 1500) for n, (x, y, heading) in enumerate(
    ((43, 42, 45), (-43, 42, 135), (-43, -42, 225), (43, -42, 315))
)]  # fmt: skip
OTHER_VALUES = {
    "parts": PARTS,
    "lines": LINES,
    "segments": "1400,2,900000,9000",
    "windage": "Block,20,20,30,0,1,5,0",
    "openings": "Vent,10,20,40",
    "own_points": "Point,5,3",
    "height_coefficients": "0,1.5",
    "compartments": "Tank,-10,10,30,50,0,8",
    "own_floodings": "Two,P1.1a+P1.2a",
    "tension_factor": 1.4,
    "tensioner_stiffness": 600,
    "pretension": 1500,
    "line_length": 1500,
    "tz": 9,
    "panel_size": 4,
    "storm_seas": "12,14",
}
QUICK = {
    "twin": {},
    "braced ring": {"layout": "ring", "braces": "horizontal", "column_shape": "circular", "checks": "intact"},
    "no waves": {"checks": "ballasting", "line_count": 4, "risers": 2},
    "typed sea": {"checks": "air_gap", "hs": 10, "tp": 14, "spectrum": "bretschneider", "air_gap_rule": "park"},
    "contour": {"checks": "motions", "contour": "ekofisk", "line_count": 4, "line_dynamics": "yes"},
    "three columns": {"layout": "three_column", "column_breadth": 16, "spacing_penalty": 0, "checks": "floating"},
}
SLOW = {
    "offset ring": {"layout": "offset_ring", "pontoon_length": 115},
    "custom": {"layout": "custom", "parts": PARTS},
    "own lines": {"lines": LINES, "segments": OTHER_VALUES["segments"], "checks": "mooring", "topside_weight": 4000},
    "risers": {"risers": 2, "tensioner": "back_pressure", "tension_factor": 1.3, "checks": "riser"},
    "own compartments": {"compartments": OTHER_VALUES["compartments"], "checks": "damage"},
    "turbine": {"thrust": 1000, "thrust_height": 100, "checks": "turbine, motions, air_gap"},
}
VARIANTS = [
    *(pytest.param(inputs, id=name) for name, inputs in QUICK.items()),
    *(pytest.param(inputs, id=name, marks=pytest.mark.slow) for name, inputs in SLOW.items()),
]


def another_value(name, value):
    """Return a valid value of an input that differs from this one."""
    quantity = MODEL.quantities[name]
    if name in OTHER_VALUES:
        return OTHER_VALUES[name]
    if quantity.kind == "choice":
        return next(word for word in reversed(quantity.choices) if word != value)
    if quantity.kind == "integer":
        return (value or 0) + 1
    if not value:
        return min(max(quantity.low, 0) + 3.0, 0.5 * quantity.high)
    return min(1.04 * value, quantity.high)


def values_of(inputs):
    return Brief.default(MODEL).with_inputs(inputs).values


def outcome(inputs):
    """Return the outputs and the findings. A result's values also repeat the variables as they were typed."""
    result = xlsemi.check(inputs)
    return {name: x for name, x in result.values.items() if name not in (*MODEL.variables, *LINE_SIZES)}, result.rows[
        "checks"
    ]


def changes_to_the_idle(inputs):
    values = values_of(inputs)
    return {name: another_value(name, values[name]) for name in idle_inputs(values)}


@pytest.mark.parametrize("variant", VARIANTS)
def test_changing_every_idle_input_at_once_changes_nothing(variant):
    inputs = BY_STRIPS | variant
    changes = changes_to_the_idle(inputs)
    if "tp" in changes:
        del changes["tz"]  # the two together are refused
    if "contour" in changes:
        del changes["storm_seas"]  # and so are these
    assert outcome(inputs | changes) == outcome(inputs)


@pytest.mark.slow
def test_changing_each_idle_input_alone_changes_nothing():
    before = outcome(BY_STRIPS)
    for name, value in changes_to_the_idle(BY_STRIPS).items():
        assert outcome(BY_STRIPS | {name: value}) == before, name


@pytest.mark.parametrize(
    ("name", "where_idle", "where_used"),
    [
        ("brace_fraction", {"braces": "horizontal"}, {}),
        ("brace_start", {"braces": "horizontal"}, {}),
        ("brace_density", {}, {"braces": "horizontal"}),
        ("brace_diameter", {}, {"braces": "horizontal"}),
        ("corner_radius", {"column_shape": "circular"}, {}),
        ("site", {"checks": "motions", "hs": 10, "tp": 14}, {"checks": "motions", "hs": 10}),
        ("gamma", {"checks": "motions", "spectrum": "bretschneider"}, {"checks": "motions"}),
        ("slow_motion", {"checks": "air_gap", "air_gap_rule": "park"}, {"checks": "air_gap"}),
        ("line_diameter", {"line_count": 4, "segments": OTHER_VALUES["segments"]}, {"line_count": 4}),
        ("pretension", {"lines": LINES}, {"line_count": 4}),
        ("top_tension", {"risers": 2, "tensioner": "back_pressure"}, {"risers": 2}),
        ("vertical_pull_height", {}, {"vertical_pull": 500}),
    ],
)
def test_an_input_is_named_where_it_is_idle_and_counts_where_it_is_not(name, where_idle, where_used):
    quick = BY_STRIPS | {"checks": "floating"}
    change = {name: another_value(name, MODEL.defaults[name])}
    (warning,) = MODEL.cautions(values_of(quick | where_idle | change))
    assert warning.startswith(f"Not used by this verdict: {name} (")
    assert name not in idle_inputs(values_of(quick | where_used))
    assert outcome(quick | where_used | change) != outcome(quick | where_used)


def test_one_warning_names_the_changed_inputs_that_would_surprise():
    inputs = {"checks": "motions", "method": "strip", "spectrum": "bretschneider", "link_breadth": 5, "gm_min": 2}
    assert not any(text.startswith("Not used") for text in xlsemi.check(inputs).warnings)
    assert (
        "Not used by this verdict: brace_buoyancy (only braces with a shape are buoyant); "
        "gamma (the spectrum is not JONSWAP)."
    ) in xlsemi.check(inputs | {"gamma": 2, "brace_buoyancy": "submerged"}).warnings


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"offset_peak_max": 5}, "the rig has no lines"),
        ({"pretension": 3000}, "the rig has no lines"),
        ({"stroke_target": 0.1}, "the rig has no risers"),
        ({"top_tension": 900}, "the rig has no risers"),
        ({"static_pitch_max": 3}, "there is no turbine's thrust"),
    ],
)
def test_a_limit_on_what_the_rig_lacks_is_not_passed_in_silence(change, reason):
    assert MODEL.cautions(values_of(change)) == [f"Not used by this verdict: {next(iter(change))} ({reason})."]


def test_a_default_that_the_layout_implies_is_not_the_users_change():
    inputs = {"layout": "three_column", "compartments": OTHER_VALUES["compartments"]}
    assert list(MODEL.cautions(values_of(inputs))) == []
