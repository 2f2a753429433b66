"""The loan and the depreciation, over the whole range of their settings."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import optimizer
from optimizer.config.schema.money import Finance
from optimizer.economics.financing import depreciation_usd, loan_schedule, reserve_usd


@st.composite
def loans(draw):
    years = draw(st.integers(1, 100))
    return Finance.model_construct(
        loan_years=years,
        grace_years=draw(st.integers(0, years - 1)),
        interest_rate=draw(st.floats(0, 1, exclude_max=True)),
        loan_type=draw(st.sampled_from(["annuity", "equal_principal"])),
    )


@given(loans())
def test_the_principal_adds_up_to_the_debt_and_an_annuity_is_level(finance):
    principal, interest = (line.ravel() for line in loan_schedule(finance, 100))
    assert principal.min() >= 0
    assert principal.sum() == pytest.approx(1, rel=1e-12)
    assert interest[0] == pytest.approx(finance.interest_rate, rel=1e-12)
    if finance.loan_type == "annuity":
        payments = (principal + interest)[finance.grace_years : finance.loan_years]
        assert payments == pytest.approx(payments[0], rel=1e-11)


def test_a_long_annuity_at_a_high_rate_is_repaid():
    result = optimizer.simulate(
        {
            "design": {"hold_t": 100, "speed_kn": 10},
            "simulation": {"lives": 1, "years": 100},
            "market": {"fish_usd_per_t": 140},
            "finance": {"loan_type": "annuity", "loan_years": 100, "interest_rate": "45%"},
        }
    )
    flows, debt_usd = result.cash_flows[1:], 0.7 * result.best.capex_usd[0]
    level_usd = debt_usd * 0.45 / (1 - 1.45**-100)
    assert level_usd == pytest.approx(394_662.96, abs=0.01)
    assert (flows.principal_usd + flows.interest_usd).to_numpy() == pytest.approx(level_usd)
    assert result.best.npv_mean_usd[0] == pytest.approx(-1_204_098, abs=1)


@given(st.integers(1, 100), st.integers(1, 100), st.floats(0, 0.99))
def test_a_vessel_is_written_down_to_its_residual_value_whatever_the_life(life, years, residual):
    finance = Finance.model_construct(depreciation_years=life, residual_share=residual)
    yearly = depreciation_usd(1e6, finance, years).ravel()
    assert yearly.sum() == pytest.approx(1e6 * (1 - residual))
    assert not yearly[life:].any()


def test_the_reserve_is_the_deepest_overdraft_after_delivery():
    flows = np.array([[-900, 50, -80, -20, 10, -5, 400], [-900, 50, -30, 0, 10, 5, 400]], float)
    assert reserve_usd(flows.T[..., None].copy()).ravel().tolist() == [50, 0]
