"""The reality check, and the preset that must pass it."""

import pytest

import optimizer
from optimizer.economics.reality import comparisons, consumer_prices

SIZES = {"design.hold_t": [100, 200, 300], "simulation.lives": 200}


def said(result, code):
    return [notice.text.en for notice in result.notices if notice.code == code]


def test_ecuador_2025_burns_and_repairs_as_real_seiners_do():
    """From the stored lines, against the ranges of the EU's accounts in dollars of 2007."""
    result = optimizer.simulate(optimizer.load_config("ecuador-2025", SIZES))
    assert result.designs.feasible.sum() == 12
    for design in result.designs.itertuples():
        years = result.cash_flows_of(design.design_id).query("year > 0")
        kw_days = 0.7457 * design.engine_hp * years.days_at_sea.sum()
        litres = 3.785412 * years.diesel_gal.sum()
        repairs_usd = ((years.repairs_usd + years.drydock_usd) / 1.025 ** (years.year - 1)).sum()
        assert 1.1 < litres / kw_days < 5.1
        assert 15 < litres / years.landed_t.sum() < 152
        assert 0.19 < repairs_usd / 1.55 / kw_days < 1.77
        assert design.diesel_l_per_kw_day == pytest.approx(litres / kw_days)
        assert design.repairs_usd_per_kw_day == pytest.approx(repairs_usd / kw_days)
        assert design.crew_share == pytest.approx(years.wages_usd.sum() / years.revenue_usd.sum())
        assert design.landed_t_per_hold_t == pytest.approx(years.landed_t.mean() / design.hold_t)


def test_corrected_is_told_that_it_burns_too_much():
    result = optimizer.simulate(optimizer.load_config("corrected", SIZES))
    (notice,) = said(result, "reality")
    assert "Diesel, litres a kW-day: 7.4, against 1.1 to 5.1" in notice
    assert "Repairs" not in notice


def test_the_users_own_settings_are_judged_in_the_dollars_of_their_year():
    study = optimizer.load_config("ecuador-2025", SIZES | {"design.speed_kn": 10})
    assert not any("Repairs" in each for each in said(optimizer.simulate(study), "reality"))
    as_if_old = optimizer.load_config(study, {"market.price_year": 2007})
    assert "against $0.19 to $1.77" in said(optimizer.simulate(as_if_old), "reality")[0]


def test_a_users_line_counts_as_crew_if_it_says_so():
    def crew_share(**more):
        line = {"costs.lines.bonus": {"share_of_revenue": 0.1, **more}}
        return optimizer.simulate(
            optimizer.load_config("corrected", SIZES | line)
        ).designs.crew_share

    added = crew_share(counts_as="crew") - crew_share()
    assert added.dropna().to_numpy() == pytest.approx(0.1)


def test_prices_beyond_the_record_go_on_rising():
    assert [consumer_prices(year) for year in (2007, 2025)] == [1, 1.55]
    assert consumer_prices(2030) == pytest.approx(consumer_prices(2026) * 1.025**4)


@pytest.mark.parametrize(("litres", "outside"), [(5.14, False), (5.16, True), (1.0, True)])
def test_a_figure_never_misses_a_bound_that_it_prints_as(litres, outside):
    others = ("diesel_l_per_t", "repairs_usd_per_kw_day", "crew_share", "landed_t_per_hold_t")
    ratios = {"diesel_l_per_kw_day": litres} | dict.fromkeys(others, float("nan"))
    assert [each.outside for each in comparisons(ratios, 2007)] == [outside, *[False] * 4]
