"""The search for a worst case, on figures whose worst is known in closed form."""

import math

import numpy as np
import pytest

from xlsemi.core.checks import SETTLED
from xlsemi.physics import spans
from xlsemi.physics.spans import Span
from xlsemi.physics.worst import WorstCases, one_by_one


def of_one(function, span, cases=(None,)):
    return WorstCases(one_by_one(lambda case, x: {"figure": function(case, x)}), [span], cases)


@pytest.mark.parametrize("where", [0, 7.5, 101.3, 352.6, 359.9])
def test_the_least_is_found_anywhere_round_a_circle(where):
    found = of_one(lambda _, x: 3 - math.cos(math.radians(2 * (x - where))), spans.headings()).least("figure")
    assert found.value == pytest.approx(2, rel=SETTLED / 2)
    assert math.sin(math.radians(found.place[0] - where)) == pytest.approx(0, abs=0.01)


def test_a_worst_case_midway_between_the_first_two_samples():
    found = of_one(lambda _, x: 1 + ((x - 7.5) / 20) ** 2, spans.headings((True, True))).least("figure")
    assert (found.value, found.place) == (1, (7.5,))


def test_a_peak_whose_samples_are_lower_can_be_the_greatest():
    def two_peaks(_, x):
        return max(10 * math.exp(-(((x - 90) / 30) ** 2)), 10.2 * math.exp(-(((x - 217) / 30) ** 2)))

    search = of_one(two_peaks, spans.headings())
    assert search.scans[None]["figure"].max() == 10
    assert search.greatest("figure").value == pytest.approx(10.2, rel=SETTLED)


def test_only_cases_that_may_govern_are_refined():
    asked = []

    def figure(case, x):
        asked.append(case)
        return case - 0.5 * math.cos(math.radians(x - 8))

    found = of_one(figure, spans.headings(), cases=[5, 1, 9]).least("figure")
    assert (found.case, found.value) == (1, pytest.approx(0.5, rel=SETTLED))
    assert asked.count(5) == asked.count(9) == 24 < asked.count(1)


def test_two_spans_with_members_and_a_corner():
    def figures(_, headings, periods):
        heading, period = np.meshgrid(headings, periods, indexing="ij")
        hidden = 5.1 * np.cos(np.radians(3 * (heading - 37))) - np.abs(period - 11.2)
        return {"figure": np.stack([5 - np.abs(period - 9), hidden], axis=-1)}

    found = WorstCases(figures, [spans.headings((True, True)), Span(tuple(np.arange(7, 16, 0.5)))]).greatest("figure")
    assert (found.member, found.value) == (1, pytest.approx(5.1, rel=1e-3))
    assert found.place == pytest.approx((37, 11.2), abs=0.3) and found.start == 30


def test_a_peak_amid_four_samples_on_the_flank_of_a_lower_one():
    def figures(_, headings, periods):
        heading, period = np.meshgrid(headings, periods, indexing="ij")
        broad = 100 - ((heading - 60) / 15) ** 2 / 2 - (period - 13) ** 2 / 4
        narrow = 101 - 20 * (((heading - 67) / 15) ** 2 + (period - 11.4) ** 2)
        return {"figure": np.maximum(broad, narrow)}

    search = WorstCases(figures, [spans.headings((True, True)), Span(tuple(np.arange(7.0, 16)))])
    assert search.scans[None]["figure"].max() == 100
    assert search.greatest("figure").value == pytest.approx(101, rel=SETTLED)


def test_typed_values_are_not_refined_and_a_missing_figure_is_the_worst():
    typed = of_one(lambda _, x: abs(x - 10), Span.only([0, 45, 15]))
    assert typed.least("figure").place == (15,)
    missing = of_one(lambda _, x: math.nan if x == 30 else x, spans.headings())
    assert math.isnan(missing.least("figure").value) and math.isnan(missing.greatest("figure").value)


@pytest.mark.parametrize("mirrors", [(False, False), (True, False), (False, True), (True, True)])
def test_a_shortened_scan_and_its_images_are_all_round(mirrors):
    for span, flips in ((spans.headings(mirrors), mirrors), (spans.heel_axes(mirrors), mirrors[::-1])):
        angles = set(span.samples)
        angles |= {180 - x for x in angles if flips[0]}
        angles |= {-x for x in angles if flips[1]}
        assert len({x % 360 for x in angles}) == 360 / (span.samples[1] - span.samples[0])
