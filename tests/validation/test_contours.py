"""Contours of storms against worked points and against virocon."""

import numpy as np
import pytest

from xlsemi.models.sites import CLIMATES
from xlsemi.physics.waves.contours import Climate

# Vanem and Bitner-Gregersen, Stochastic modelling of long-term trends in the wave climate (2012).
VANEM = Climate(2.776, 1.471, 0.8888, (0.1, 1.489, 0.1901), (0.04, 0.1748, 0.2243), is_spread_a_variance=False)


@pytest.mark.parametrize(
    ("climate", "years", "points"),
    [
        (CLIMATES["statfjord"], 100, [(14.45, 16.01), (12.40, 12.61), (12.40, 18.26), (7.34, 7.91)]),
        (CLIMATES["kvitebjorn"], 100, [(14.51, 15.84), (12.39, 12.68), (12.39, 17.66), (7.21, 8.55)]),
        (VANEM, 25, [(15.232, 13.448), (13.131, 11.315), (13.131, 13.908), (8.034, 7.867)]),
        (CLIMATES["statfjord"], 1, [(10.77, 14.46)]),
        (CLIMATES["statfjord"], 10_000, [(17.67, 17.22)]),
    ],
)
def test_worked_points(climate, years, points):
    ours = [climate.point(years, angle) for angle in (0, -30, 30, -60)[: len(points)]]
    assert np.array(ours) == pytest.approx(np.array(points), abs=0.01)


@pytest.mark.headline
@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("years", [1, 100, 10_000])
def test_every_site_agrees_with_virocon(years):
    import virocon

    for climate in (VANEM, *CLIMATES.values()):
        (a1, a2, a3), (b1, b2, b3), power = climate.mean, climate.spread, 0.5 if climate.is_spread_a_variance else 1

        def mean(hs, a1=a1, a2=a2, a3=a3):
            return a1 + a2 * hs**a3

        def deviation(hs, b1=b1, b2=b2, b3=b3, power=power):
            return (b1 + b2 * np.exp(-b3 * hs)) ** power

        heights = virocon.WeibullDistribution(alpha=climate.scale, beta=climate.shape, gamma=climate.location)
        given_hs = {"mu": virocon.DependenceFunction(mean), "sigma": virocon.DependenceFunction(deviation)}
        periods = {"distribution": virocon.LogNormalDistribution(), "conditional_on": 0, "parameters": given_hs}
        model = virocon.GlobalHierarchicalModel([{"distribution": heights}, periods])
        theirs = virocon.IFORMContour(model, virocon.calculate_alpha(climate.hours, years), n_points=72).coordinates
        ours = [climate.point(years, angle) for angle in range(-90, 91, 5)]
        assert np.array(ours) == pytest.approx(np.roll(theirs, 18, axis=0)[:37], abs=1e-3)
