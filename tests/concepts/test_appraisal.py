import math

import numpy_financial
import pytest

from optimizer.concepts.appraisal import Budget, appraise
from optimizer.concepts.ferrocement.settings import Settings
from optimizer.config.loading import load
from optimizer.errors import InputError


def appraised(margin, *overrides, working_capital=0.0):
    settings = load(Settings, "published", overrides)
    return appraise(settings, lambda _: Budget(1000.0, margin, working_capital), "x")


def test_a_level_margin_is_an_annuity():
    result = appraised(250.0)
    assert result.npv == pytest.approx(250 * (1 - 1.15**-10) / 0.15 - 1000)
    assert result.irr == pytest.approx(numpy_financial.rate(10, 250, -1000, 0))
    assert result.payback_months == 48


def test_working_capital_comes_back_at_the_end():
    gain = appraised(250.0, working_capital=100.0).npv - appraised(250.0).npv
    assert gain == pytest.approx(100 / 1.15**10)


def test_a_loan_at_the_hurdle_rate_leaves_the_npv_alone():
    borrowed = appraised(250.0, "finance.debt_share=0.5", "finance.interest_rate=0.15")
    assert borrowed.npv == pytest.approx(appraised(250.0).npv)
    assert borrowed.irr > appraised(250.0).irr


def test_a_boat_that_loses_money_has_no_rate_and_no_payback():
    result = appraised(-5.0)
    assert math.isnan(result.irr)
    assert result.payback_months == math.inf


def test_the_spread_follows_the_distribution():
    uniform = {"distribution": "uniform", "low": 100, "high": 300}
    settings = load(Settings, {"uncertain": {"fishing.prime_per_kg": uniform}})
    result = appraise(settings, lambda drawn: Budget(1000.0, drawn.fishing.prime_per_kg), "x")
    annuity = (1 - 1.15**-10) / 0.15
    chance = result.quantities[-1]
    assert chance.value == pytest.approx((300 - 1000 / annuity) / 200, abs=0.015)
    npvs = [row[1] for row in result.tables[-1].rows]
    assert npvs == pytest.approx([annuity * margin - 1000 for margin in (110, 200, 290)], abs=15)
    months = [row[3] for row in result.tables[-1].rows]
    assert months == pytest.approx([12_000 / margin for margin in (110, 200, 290)], rel=0.02)


def test_a_loan_cannot_outlast_the_project():
    with pytest.raises(InputError, match="longer than the project"):
        appraised(250.0, "finance.debt_share=0.5", "finance.loan_years=12")
