"""An owner's questions about one design, each checked by running the study that answers it."""

from pathlib import Path

import numpy as np
import pytest

import optimizer
from optimizer.analysis.outlook import outlook

BASE = {
    "design.hold_t": [100, 125, 150],
    "design.speed_kn": 10,
    "simulation.lives": 200,
    "market.fish_usd_per_t": 150,
}


def simulate(preset="corrected", **changes):
    settings = BASE | {key.replace("__", "."): value for key, value in changes.items()}
    return optimizer.simulate(optimizer.load_config(preset, settings))


def outlook_of(result):
    return outlook.outlook_of(result, result.best.iloc[0])


def npv_usd(result, hold_t):
    return result.designs.set_index("hold_t").npv_mean_usd[hold_t]


def codes(result):
    return {notice.code for notice in result.notices}


def test_the_banks_figures_are_those_of_the_stored_simulations():
    result = simulate(market__fish_usd_per_t=128)
    best, lives = result.best.iloc[0], result.lives_of(result.best.design_id[0])
    assert 0 < best.p_debt_shortfall == (lives.min_dscr < 1).mean() < 1
    assert 0 < best.reserve_p95_usd == pytest.approx(np.quantile(lives.reserve_usd, 0.95))
    assert lives.mean_landed_t.mean() == pytest.approx(best.mean_landed_t)
    assert simulate(finance__debt_share=0).best.p_debt_shortfall[0] == 0


@pytest.mark.parametrize("more", [{}, {"finance__carry_losses_forward": True}])
def test_the_largest_loan_just_keeps_its_cover(more):
    more = more | {"design__hold_t": 100, "investment__build_years": 1}
    bank = outlook_of(simulate(finance__min_cover=1.4, finance__cover_confidence=0.8, **more)).bank
    at, above = (
        simulate(finance__debt_share=bank.largest_debt_share + extra, **more) for extra in (0, 1e-3)
    )
    assert (above.lives.min_dscr >= 1.4).mean() < 0.8 <= (at.lives.min_dscr >= 1.4).mean()
    assert at.cash_flows.principal_usd.sum() == pytest.approx(bank.largest_loan_usd)


@pytest.mark.parametrize(("price", "share", "words"), [(40, 0, "No loan"), (900, 1, "100% of")])
def test_the_largest_loan_may_be_nothing_or_all(price, share, words):
    bank = outlook_of(simulate(market__fish_usd_per_t=price)).bank
    assert bank.largest_debt_share == share
    assert words in bank.sentences[-1].en


def test_at_the_break_even_premium_the_plant_neither_gains_nor_loses():
    found = outlook_of(simulate(design__hold_t=100)).chilling
    plain = simulate(design__hold_t=100, vessel__refrigerated=False).best.iloc[0]
    premium = found.break_even_premium_usd_per_t
    paid = simulate(design__hold_t=100, market__chilled_premium_usd_per_t=premium).best.iloc[0]
    assert paid.npv_mean_usd == pytest.approx(plain.npv_mean_usd, abs=200)
    assert found.added_usd == pytest.approx(paid.capex_usd - plain.capex_usd)
    assert found.added_usd > paid.capex_usd / 3


def test_a_design_over_budget_is_infeasible_and_the_next_step_is_priced():
    rich = {"objective": "npv_mean_usd", "market__fish_usd_per_t": 400}
    free = simulate(**rich)
    needed_usd = 0.3 * free.designs.capex_usd.to_numpy()
    bound = simulate(finance__max_equity_usd=round(needed_usd[1]) + 1, **rich)
    assert (free.best.hold_t[0], bound.best.hold_t[0]) == (150, 125)
    ruled_out = bound.designs.iloc[2]
    assert ruled_out.infeasible_code == "over_budget"
    assert f"needs ${needed_usd[2]:,.0f}" in ruled_out.infeasible_reason
    assert "budget_limit" in codes(bound) - codes(free)
    (limit,) = outlook_of(bound).limits
    assert (limit.code, limit.hold_t) == ("over_budget", 150)
    assert limit.worth_usd == pytest.approx(npv_usd(free, 150) - npv_usd(free, 125))

    (edge,) = outlook_of(free).limits
    wider = simulate(design__hold_t=[150, 175], **rich)
    assert (edge.code, edge.hold_t) == ("grid_edge", 175)
    assert edge.worth_usd == pytest.approx(npv_usd(wider, 175) - npv_usd(wider, 150))


def test_with_too_little_money_the_cheapest_design_is_named():
    result = simulate(finance__max_equity_usd=1_000)
    (notice,) = (each for each in result.notices if each.code == "none_feasible")
    assert "100 t at 10 kn: it needs $375,8" in notice.text.en


def test_a_quota_makes_a_smaller_vessel_win_and_is_named_as_the_limit():
    rich = {"objective": "npv_mean_usd", "market__fish_usd_per_t": 400}
    capped, looser = (simulate(fishery__quota_t=quota_t, **rich) for quota_t in (3_000, 3_300))
    assert capped.best.hold_t[0] == 100
    assert capped.lives.mean_landed_t.max() <= 3_000.001
    limit = outlook_of(capped).limits[-1]
    assert limit.code == "quota"
    assert limit.worth_usd == pytest.approx(npv_usd(looser, 100) - npv_usd(capped, 100))


def test_a_mean_irr_that_long_tails_pull_away_is_flagged():
    spread = {"finance.debt_share": {"distribution": "normal", "mean": "80%", "sd": "10%"}}
    assert "long_tails" in codes(simulate(uncertain=spread)) - codes(simulate())


def test_a_released_run_gets_the_figures_that_it_did_not_store():
    old = optimizer.open_run(Path(__file__).parents[1] / "fixtures/runs/format-1")
    again = optimizer.simulate(old.config).best.iloc[0]
    row = outlook_of(old).row
    for name in ("p_debt_shortfall", "reserve_p95_usd", "diesel_l_per_t", "equity_usd"):
        assert name not in old.designs
        assert row[name] == pytest.approx(again[name])


def test_the_own_funds_of_a_released_run_are_at_the_medians_too():
    result = simulate(
        uncertain={
            "finance.debt_share": {"distribution": "pert", "low": 0, "mode": 0.8, "high": 0.9}
        }
    )
    best = result.best.iloc[0]
    as_released = outlook.outlook_of(result, best.drop(["reserve_p95_usd", "equity_usd"]))
    assert as_released.row.equity_usd == best.equity_usd


def test_a_stress_test_is_the_study_run_on_that_history():
    steady, *_, lost_first, lost_second = outlook_of(simulate(design__hold_t=100)).stresses
    replayed = simulate(design__hold_t=100, fishery__stock__history=[1, 0])
    assert lost_second.cash_flow_usd == pytest.approx(replayed.cash_flows.cash_flow_usd)
    assert lost_second.reserve_p95_usd == pytest.approx(replayed.best.reserve_p95_usd[0])
    assert lost_first.p_debt_shortfall == lost_second.p_debt_shortfall == 1
    assert lost_first.npv_mean_usd < steady.npv_mean_usd


def test_the_owners_vessel_keeps_its_kind_when_the_plant_is_taken_out():
    boat = {"hold_t": 100, "landed_t": 3_000}
    unsaid = simulate(design__hold_t=100, fishery__own_vessels=[boat])
    found = outlook_of(unsaid).chilling
    stated = [boat | {"refrigerated": True}]
    plain = simulate(design__hold_t=100, fishery__own_vessels=stated, vessel__refrigerated=False)
    assert found.npv_unrefrigerated_usd == pytest.approx(plain.best.npv_mean_usd[0])
    asked = [any("Say whether" in each.text.en for each in r.notices) for r in (unsaid, plain)]
    assert asked == [True, False]


def test_funds_are_not_called_the_limit_when_the_next_step_loses():
    result = simulate(market__fish_usd_per_t=60, finance__max_equity_usd=400_000)
    limit = outlook_of(result).limits[-1]
    assert (limit.code, limit.worth_usd < 0) == ("over_budget", True)
    assert limit.sentence.en.startswith("More own funds would not help.")


def test_the_step_from_a_quota_of_nothing_is_one_hold():
    none, some = (simulate(design__hold_t=100, fishery__quota_t=quota_t) for quota_t in (0, 100))
    (limit,) = outlook_of(none).limits
    assert "Another 100 t" in limit.sentence.en
    assert limit.worth_usd == pytest.approx(npv_usd(some, 100) - npv_usd(none, 100))


def test_the_largest_loan_is_repaid_within_a_short_horizon():
    short = {"design__hold_t": 100, "simulation__years": 3, "market__fish_usd_per_t": 200}
    no_debt = outlook_of(simulate(finance__debt_share=0, **short)).bank
    in_time = outlook_of(simulate(finance__loan_years=3, **short)).bank
    assert 0 < no_debt.largest_debt_share == in_time.largest_debt_share < 1


def test_a_history_of_prices_in_dollars_is_refused_or_doubted():
    with pytest.raises(optimizer.InputError, match="fish_history"):
        simulate(price_paths__fish_history=[90, 85])
    in_dollars, doubling = (simulate(price_paths__diesel_history=h) for h in ([2.8, 3.1], [1, 2]))
    assert codes(in_dollars) - codes(doubling) >= {"high_prices"}


def test_an_investment_far_from_the_one_drawn_is_pointed_out():
    quote = {"investment.quote_usd": {"distribution": "uniform", "low": 500_000, "high": 700_000}}
    (notice,) = (n for n in simulate(uncertain=quote).notices if n.code == "drawn_investment")
    assert notice.text.en.endswith("at their medians it is $600,000.")
    assert "drawn_investment" not in codes(simulate(investment__quote_usd=600_000))


def test_one_random_course_of_the_stock_is_called_chance():
    one, many = (simulate(name, fishery__stock="mixed_species") for name in ("replay", "published"))
    assert "one_stock_draw" in codes(one) - codes(many)


def test_where_none_pays_the_design_that_breaks_even_first_is_named():
    poor = {"costs__crew_share_of_revenue": 0.4, "design__hold_t": [100, 200, 300]}
    found = outlook_of(simulate("ecuador-2025", **poor))
    assert (found.row.hold_t, found.rival.hold_t) == (100, 300)
    assert found.rival.break_even_usd_per_t < 0.8 * found.break_even.value
    there = simulate(
        "ecuador-2025", **poor, market__fish_usd_per_t=found.rival.break_even_usd_per_t
    )
    assert there.best.hold_t[0] == 300
    assert npv_usd(there, 300) == pytest.approx(0, abs=1)
    assert outlook_of(simulate()).rival is None
