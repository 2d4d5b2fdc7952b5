"""The Designs that the README shows. Their weights are our own figures, pinned only against drift."""

import json

import pytest

import xlsemi
from tests.studies.test_design import confirm
from tests.support.office import ROOT
from tests.support.rigs import DRILLING, FLOATER, RING, by_the_separate_command
from tests.verdicts.hulls import finer_steps

pytestmark = pytest.mark.headline


def designed(source, weight):
    """The design passes, has that weight, and still passes when every worst case is sought in finer steps."""
    result = xlsemi.design(source and ROOT / source)
    assert json.loads(json.dumps(result.to_dict(), allow_nan=False))["values"]["verdict"] == "passes"
    assert result["hull_weight"] == pytest.approx(weight, rel=0.01)
    with finer_steps():
        finer = xlsemi.check(result.inputs)
    assert finer["verdict"] == "passes", finer.message
    return result


@pytest.mark.parametrize(("source", "weight"), [(None, 9981), (DRILLING, 25_394), (RING, 20_303)])
def test_the_three_rigs_pass(source, weight):
    result = designed(source, weight)
    confirm(result, with_air_gap=True)
    if result["air_gap_survival"] < 1.005 * result["air_gap_required_survival"]:
        assert next(row["cost"] for row in result.rows["drivers"] if row["check"] == "air_gap") > 0


def test_the_wind_floater_passes():
    result = designed(FLOATER, 5000)
    alone = by_the_separate_command(result, "mooring", "operational", weather="no")
    assert alone["static_pitch"] <= 5.5 and alone["heave_period"] >= 16 and alone["pitch_period"] >= 20
