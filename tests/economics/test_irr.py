import json
from pathlib import Path

import numpy as np
import numpy_financial
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

from optimizer import irr
from optimizer.economics.returns import npv_and_payback, return_on_equity
from tests import reference

CASES = json.loads((Path(__file__).parents[1] / "fixtures/irr.json").read_text())


@pytest.mark.parametrize("scale", [1e-200, 1e-6, 1, 3e9, 1e200])
@pytest.mark.parametrize("case", CASES, ids=lambda case: str(case["irr"]))
def test_flows_that_other_tools_get_wrong(case, scale):
    expected = np.nan if case["irr"] is None else case["irr"]
    assert_allclose(irr(scale * np.array(case["flows"])), expected, atol=1e-9)


@pytest.mark.parametrize("periods", [2, 3, 5, 16, 41])
def test_random_signs_against_polynomial_roots(periods):
    random = np.random.default_rng(periods)
    flows = random.normal(size=(600, periods)) * 10 ** random.uniform(-1, 1, (600, periods))
    flows[random.random(flows.shape) < 0.05] = 0
    flows = flows[flows.any(axis=1)]
    expected = [reference.irr(flow) for flow in flows]
    money = 10 ** random.uniform(-9, 12, (len(flows), 1))
    assert_allclose(irr(flows * money), expected, rtol=1e-8, atol=1e-9)


@pytest.mark.parametrize("usual_year", [0.1, -0.3])
def test_investments_with_lean_years_against_polynomial_roots(usual_year):
    flows = np.random.default_rng(1).normal(usual_year, 0.8, (2_000, 16))
    flows[:, 0] = -1
    assert_allclose(irr(flows), [reference.irr(flow) for flow in flows], atol=1e-9)


@given(
    st.lists(st.integers(-9, 30), min_size=1, max_size=5, unique=True),
    st.sampled_from([-1.0, 1.0]),
    st.integers(-30, 30),
)
def test_flows_built_from_known_roots(tenths, sign, magnitude):
    rates = np.sort(tenths)[::-1] / 10
    flow = sign * np.poly(1 + rates) * 10.0**magnitude
    # NPV has the sign of the first flow at high rates, and changes sign at each root.
    falling = rates[0 if sign < 0 else 1 :: 2]
    assert irr(flow) == pytest.approx(falling[0] if len(falling) else rates[0], abs=1e-8)


@pytest.mark.parametrize(
    ("growths", "expected"),
    [([1.25, 1.25, 1.25], 0.25), ([1.5, 1.5, 1.125], 0.125), ([1.5, 1.5, 0.75, 0.75], -0.25)],
)
def test_multiple_roots(growths, expected):
    assert irr(-np.poly(growths)) == pytest.approx(expected, abs=1e-7)


def test_conventional_flows_against_numpy_financial():
    flows = np.random.default_rng(2).uniform(0, 1, (200, 12))
    flows[:, 0] = -np.geomspace(0.01, 1_000, 200)
    assert_allclose(irr(flows), [numpy_financial.irr(flow) for flow in flows], atol=1e-9)


def test_a_rate_does_not_depend_on_the_flows_beside_it():
    flows = np.random.default_rng(3).normal(0.2, 0.5, (700, 16))
    flows[:, 0] = -1
    assert_array_equal(irr(flows), [irr(flow) for flow in flows])


@pytest.mark.parametrize("flow", [[0, 0, 0], [5], [-5], [1, 2, 3], [0, -1, 0]])
def test_no_root(flow):
    assert np.isnan(irr(flow))


def test_no_flows():
    assert irr(np.empty((0, 16))).shape == (0,)


@pytest.mark.parametrize(
    ("flows", "message"),
    [([], "shape"), (5, "shape"), (np.ones((2, 2, 2)), "shape"), ([-1, np.nan], r"\[1\] is nan")],
)
def test_refuses_what_is_no_flow(flows, message):
    with pytest.raises(ValueError, match=message):
        irr(flows)


def test_statistics_count_a_total_loss_and_have_no_rate_without_equity():
    flows = np.array([[-100, -5, -5], [0, -50, 60], [-100, 0, 121]], dtype=float).T
    assert_allclose(return_on_equity(flows[..., None]).ravel(), [-1, np.nan, 0.1])


@pytest.mark.parametrize(
    ("flow", "npv", "payback"),
    [
        ([-100, 55, 121], 50, 1.5),
        ([-100, 220, -242, 266.2], 100, 2.5),  # Paid back in year 1, but not for good.
        ([-100, 55, 0], -50, np.inf),
        ([0, 11], 10, 0),
    ],
)
def test_npv_and_discounted_payback(flow, npv, payback):
    assert_allclose(np.ravel(npv_and_payback(np.reshape(flow, (-1, 1, 1)), 0.1)), [npv, payback])
