import math
from dataclasses import replace

import numpy as np
import pytest

from optimizer.errors import InputError
from optimizer.hull.friction import friction_coefficient, friction_n
from optimizer.hull.parent import parent_hull
from optimizer.hull.resistance import Form, broken_limits, effective_power_kw, form_of, residuary_n
from optimizer.hull.stability import CannotFloatError
from optimizer.tables.shipped import shipped

TRAWLER = Form(30, 7.5, 3, 350, 290, cp=0.6, cm=0.85, lcb_percent=-2, half_entrance_deg=25)


def test_the_ittc_line():
    assert friction_coefficient(np.array([1e7, 1e8, 1e9])) == pytest.approx(
        [3.000e-3, 2.083e-3, 1.531e-3], abs=5e-7
    )
    ten_m_s, length_m = 10 * 3600 / 1852, 1.188
    assert friction_n(ten_m_s, length_m, 2, allowance=0.001) == pytest.approx(1025 * 100 * 0.004)


@pytest.mark.parametrize("speed_kn", [7, 10, 14])
def test_residuary_resistance_against_the_formula_written_out(speed_kn):
    terms = [1, -2, 4, 0.6, 0.36, 4, 16, 100, 10_000, 2.5, 6.25, 0.85]
    table = shipped("coefficients/van_oortmerssen_1971.csv")
    c1, c2, c3, c4 = (sum(table[f"d{i}"] * terms) / 1000 for i in range(1, 5))
    q, m = 9.80665 * 30 / (speed_kn * 1852 / 3600) ** 2, 0.14347 / 0.6**2.1976
    ratio = c1 / math.exp(m * q / 9) + (c2 + c3 * math.sin(q) + c4 * math.cos(q)) / math.exp(m * q)
    assert residuary_n(TRAWLER, speed_kn) == pytest.approx(ratio * 350_000 * 9.80665)


def test_the_parent_is_in_range_and_needs_more_power_with_speed():
    form = form_of(parent_hull(), 211.1)
    assert (form.draft_m, form.beam_m) == pytest.approx((2.54, 6.04), abs=0.005)
    assert [broken_limits(form, speed_kn) for speed_kn in (7, 10, 14)] == [()] * 3
    assert (np.diff(effective_power_kw(form, np.linspace(7, 14, 71))) > 0).all()


def test_every_broken_limit_is_named():
    limits = broken_limits(replace(TRAWLER, cm=0.99, beam_m=10.5), speed_kn=18)
    assert [(limit.key, round(limit.value, 2), limit.end) for limit in limits] == [
        ("froude", 0.54, 0.5),
        ("length_beam", 2.86, 3),
        ("cm", 0.99, 0.97),
    ]


def test_a_negative_fit_is_a_broken_limit():
    fine = replace(TRAWLER, cp=0.65, half_entrance_deg=10, beam_m=9, draft_m=4)
    assert [limit.key for limit in broken_limits(fine, 8)] == ["residuary"]


def test_twin_and_overloaded_hulls_have_no_form(twin):
    with pytest.raises(InputError, match="single hulls"):
        form_of(twin, 80)
    with pytest.raises(CannotFloatError, match="with its deck dry"):
        form_of(parent_hull(), 240)
