"""A case of damage that the search has met on its way must not size a hull that cannot have it."""

import pytest

import xlsemi
from tests.support.office import ROOT
from tests.support.rigs import DRILLING, statuses
from xlsemi.core.brief import Brief
from xlsemi.models import load_model
from xlsemi.studies.design.watch import Watch

NAMES = [f"{part}_{size}" for part in ("pontoon", "column") for size in ("length", "breadth", "height", "spacing")]
EIGHT_OPEN = dict(zip(NAMES, (111.9, 18.4, 11.3, 70.0, 22.0, 14.0, 30.8, 77.2), strict=True))
THREE_OPEN = dict(zip(NAMES, (104.6, 21.9, 10.2, 70.0, 20.4, 14.5, 31.6, 80.0), strict=True))
ONLY_DAMAGE = {"method": "strip", "checks": "damage"}


@pytest.fixture
def watch():
    """It has seen the hull in which one collision in transit opens eight compartments."""
    inputs = xlsemi.check(ROOT / DRILLING, **ONLY_DAMAGE, **EIGHT_OPEN).inputs
    watch = Watch(Brief.default(load_model("rig")).with_inputs(inputs))
    watch.look_at_every_case(EIGHT_OPEN)
    return watch


def is_broken_in_transit(watch, hull):
    damage = [x for x in watch.corrected(hull) if x.part[:2] == ("transit", "damage")]
    return any(finding.margin < 0 for finding in damage)


def breaks_the_check_in_transit(hull):
    found = statuses(xlsemi.check(ROOT / DRILLING, **ONLY_DAMAGE, **hull), "damage")
    return any(status == "broken" for (_, condition), status in found.items() if condition == "transit")


def test_the_search_agrees_with_the_check_once_it_forgets_a_case_that_the_hull_has_lost(watch):
    assert is_broken_in_transit(watch, THREE_OPEN) and not breaks_the_check_in_transit(THREE_OPEN)
    watch.forget_lost_cases(THREE_OPEN)
    assert not is_broken_in_transit(watch, THREE_OPEN)


def test_a_hull_keeps_its_own_cases(watch):
    before = dict(watch.watched)
    watch.forget_lost_cases(EIGHT_OPEN)
    assert watch.watched == before


def test_a_hull_that_has_a_forgotten_case_brings_it_back(watch):
    watch.forget_lost_cases(THREE_OPEN)
    watch.look_at_every_case(EIGHT_OPEN)
    assert is_broken_in_transit(watch, EIGHT_OPEN) and breaks_the_check_in_transit(EIGHT_OPEN)
