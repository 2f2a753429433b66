"""Renewal, against a plain year-by-year ledger and against the run of the new vessel alone."""

from pathlib import Path

import numpy as np
import pytest

from optimizer.analysis.renewal.decision import renewals
from optimizer.api import load_config
from optimizer.config.loading import load
from optimizer.config.schema.renewal import RenewalConfig
from optimizer.resources import CONFIGS
from optimizer.search.scenarios import plan_scenarios
from optimizer.search.solve import solve
from optimizer.search.workers import local_workers

EXAMPLE = CONFIGS / "examples/renewal.yaml"
RELEASED = Path(__file__).parents[1] / "fixtures/studies/renewal_v1.yaml"
FEW_LIVES = ("--set", "simulation.lives=40")
STUDY = {
    "design.hold_t": 100,
    "design.speed_kn": 10,
    "simulation.lives": 1,
    "market.fish_usd_per_t": 125,
    "escalation.other_costs": 0.03,
    "escalation.fish": 0.02,
    "fishery.year_persistence": 0.7,
    "price_paths.fish_cv": 0.2,
}
PRESENT = {
    "hold_t": 75,
    "speed_kn": 11,
    "net_fathoms": 300,
    "sale_value_usd": 200_000,
    "scrap_value_usd": 20_000,
    "years_left": 6,
    "upkeep_usd": 110_000,
    "upkeep_growth": 0.1,
    "extra_fuel": 0.25,
    "days_lost": 19,
    "next_drydock_year": 1,
}


def renewal(study, present, preset="corrected"):
    config = load(RenewalConfig, preset, study | {"present": present})
    return renewals(config, local_workers(1), lambda done, total: None)[0]


def plain_run(study, preset="corrected"):
    return solve(plan_scenarios(load_config(preset, study)), local_workers(1))


def years_of(study):
    return plain_run(study).cash_flows.set_index("year")


def ledger(kept, renews, carry):
    """One life's cash flow, from plain runs of the two vessels and the rules in the manual."""
    old = years_of(
        STUDY
        | {"design.hold_t": 75, "design.speed_kn": 11, "net.length_fathoms": 300}
        | {"investment.quote_usd": 200_000, "operations.drydock_first_year": 1}
    )
    new = years_of(STUDY | {"operations.drydock_first_year": 4 + kept})
    price = -new["cash_flow_usd"][0] / 0.3 * 1.03**kept
    flow, losses, owed, book = np.zeros(16), 0.0, 0.7 * price, price
    flow[kept] = 200_000 - 30_000 * kept - renews * 0.3 * price
    for year in range(1, 16 if renews else kept + 1):
        index = 1.03 ** (year - 1)
        if year <= kept:
            row = old.loc[year]
            lost_usd = 0.1 * (row.revenue_usd - row.landed_t * 17.43 * index)
            ageing_usd = row.fuel_usd * (0.9 * 1.25 - 1) + 110_000 * 1.1 ** (year - 1) * index
            cash = row.revenue_usd - row.opex_usd - lost_usd - ageing_usd
            profit = cash - 30_000
        else:
            cash = new["revenue_usd"][year] - new["opex_usd"][year] - 0.1 * owed
            profit = cash - 0.8 * price / 15
            repaid = 0.07 * price if year - kept <= 10 else 0
            cash, owed, book = cash - repaid, owed - repaid, book - 0.8 * price / 15
        flow[year] += cash - 0.25 * max(profit - losses, 0)
        losses = carry * max(losses - profit, 0)
    flow[15] += renews * (book - owed)
    return flow


@pytest.mark.parametrize("carry", [False, True])
def test_every_choice_agrees_with_a_ledger(carry):
    choices = renewal(STUDY | {"finance.carry_losses_forward": carry}, PRESENT).choices
    assert choices["kept_years"].tolist() == [0, 1, 2, 3, 4, 5, 6, 6]
    for choice in choices.iloc[[0, 2, 6, 7]].itertuples():
        expected = ledger(choice.kept_years, choice.renews, carry)
        assert choice.cash_flow_usd == pytest.approx(expected, abs=0.01)
        assert choice.npv_mean_usd == pytest.approx(expected @ 1.15 ** -np.arange(16))
        parts = choice.present_npv_usd + choice.new_npv_usd + choice.left_npv_usd
        assert parts == pytest.approx(choice.npv_mean_usd)


TODAY = STUDY | {
    "costs.upkeep": {"hull": 0.03, "machinery": 0.1, "net": 0.1, "ageing": 0.04},
    "costs.drydock_exponent": 0.67,
    "machinery.generator_load": "heat_balance",
    "market.chilled_premium_usd_per_t": 15,
    "market.fish_usd_per_t": 190,
    "fishery.stock": {"step_sd": 0.2},
}
LIMITS = {
    "costs.lines.ice": {"usd_per_t": 4, "growth": 0.02},
    "costs.lines.watch": {"usd_per_day": 100},
    "costs.lines.refit": {
        "share_of_investment": 0.05,
        "first_year": 8,
        "every_years": 8,
        "counts_as": "repairs",
    },
    "investment.licence_usd_per_t": 500,
    "investment.build_years": 2,
    "finance.depreciation_years": 10,
}
OLD = {"design.hold_t": 75, "design.speed_kn": 11, "net.length_fathoms": 300}


def todays_ledger(kept):
    """The same for an unrefrigerated vessel of 21 years, with `LIMITS` added by hand."""
    old = years_of(TODAY | OLD | {"vessel.refrigerated": False, "operations.drydock_first_year": 1})
    new = years_of(TODAY | {"operations.drydock_first_year": 4 + kept})
    old_price, price = (-run["cash_flow_usd"][0] / 0.3 for run in (old, new))
    assets, licence = 1.07 * price * 1.03**kept, 100 * 500 * 1.03**kept
    flow, owed, book = np.zeros(16), 0.7 * (assets + licence), assets + licence
    flow[kept] = 200_000 - 30_000 * kept + 75 * 500 * 1.03**kept
    flow[kept] -= 0.3 * (assets + licence) + 0.3 * 0.15 * price * 1.03**kept
    for year in range(1, 16):
        index, ice = 1.03 ** (year - 1), 4 * 1.02 ** (year - 1)
        if year <= kept:
            row = old.loc[year]
            cash = 0.9 * (row.revenue_usd - (row.landed_t * (17.43 + ice) + 190 * 100) * index)
            cash -= 0.9 * 1.25 * row.fuel_usd + row.repairs_usd * 1.04**21 + row.drydock_usd
            cash -= row.provisions_usd + row.lubricants_usd + row.permit_usd
            cash -= index * (47_760 + 0.025 * 200_000 + 110_000 * 1.1 ** (year - 1))
            cash -= index * 0.05 * old_price * ((21 + year) % 8 == 0)
            profit = cash - 30_000
        else:
            row, age = new.loc[year], year - kept
            cash = row.revenue_usd - row.opex_usd + row.repairs_usd * (1 - 1.04**-kept)
            cash -= index * (row.landed_t * ice + 190 * 100 + 0.05 * price * (age % 8 == 0))
            cash -= 0.1 * owed
            repaid, worn = (0.07 * (assets + licence), 0.08 * assets) if age <= 10 else (0, 0)
            profit = cash - worn
            cash, owed, book = cash - repaid, owed - repaid, book - worn
        flow[year] += cash - 0.25 * max(profit, 0)
    flow[15] += book - owed
    return flow


def test_age_lines_licence_and_building_agree_with_a_ledger():
    present = PRESENT | {"age_years": 21, "refrigerated": False, "next_drydock_year": None}
    choices = renewal(TODAY | LIMITS, present).choices
    for kept in (0, 3, 6):
        assert choices["cash_flow_usd"][kept] == pytest.approx(todays_ledger(kept), abs=0.01)


def running_out(study, present):
    """The present vessel's yearly margin, as there is no tax, but for the year of its sale."""
    study = study | {"finance.tax_rate": 0, "design.hold_t": 100, "design.speed_kn": 10}
    return np.array(renewal(study, present).choices["cash_flow_usd"].iloc[-1][1:6])


def test_the_resale_value_moves_the_insurance_alone():
    dear, cheap = (
        running_out(TODAY | LIMITS, PRESENT | {"age_years": 21, "sale_value_usd": usd})
        for usd in (900_000, 100_000)
    )
    assert cheap - dear == pytest.approx(0.025 * 800_000 * 1.03 ** np.arange(5))


def test_days_lost_cost_no_fish_while_the_quota_is_still_filled():
    study = {"simulation.lives": 5, "fishery.quota_t": 1000}
    cheaper = study | {"market.fish_usd_per_t": 99}
    assert running_out(study, PRESENT) - running_out(cheaper, PRESENT) == pytest.approx([1000] * 5)


def test_a_present_vessel_on_record_lands_its_own_tonnes_whatever_its_fellows_do():
    fleet = [{"hold_t": 75, "landed_t": 2000}, {"hold_t": 200, "landed_t": 12_000}]
    study = {"simulation.lives": 100, "fishery.own_vessels": fleet, "conventions.year_cv": 0}
    sound, cheaper = PRESENT | {"days_lost": 0}, study | {"market.fish_usd_per_t": 99}
    landed_t = running_out(study, sound) - running_out(cheaper, sound)
    assert landed_t.mean() == pytest.approx(2000, rel=0.03)


def test_it_says_what_it_assumes_on_todays_preset_and_keeps_to_the_funds():
    study = {"simulation.lives": 5, "finance.max_equity_usd": 700_000, "design.speed_kn": 10}
    study |= {"design.hold_t": [100, 200], "market.fish_usd_per_t": 400}
    result = renewal(study, PRESENT, "ecuador-2025")
    assert result.new["hold_t"] == 100
    said = " ".join(warning.en for warning in result.warnings)
    assert all(part in said for part in ("present.age_years", "earliest delivery", "list it in"))


def test_each_early_stop_agrees_with_the_ledger():
    stops_usd = renewal(STUDY, PRESENT).stop_npv_usd
    assert len(stops_usd) == 6
    for kept in (0, 4):
        expected = ledger(kept, renews=False, carry=False) @ 1.15 ** -np.arange(16)
        assert stops_usd[kept] == pytest.approx(expected)


def test_it_says_when_to_stop_if_that_beats_renewing_and_running_out(seiner):
    """A new vessel does not pay, and the present one does only until its upkeep has soared."""
    dear = ("investment.quote_usd=4000000", "present.upkeep_growth=25%")
    arguments = [RELEASED, *FEW_LIVES, *(part for each in dear for part in ("--set", each))]
    stops_usd = seiner("renewal", *arguments, "--json").json["scenarios"][0]["stop_npv_usd"]
    kept = np.argmax(stops_usd)
    assert 1 < kept < 7
    assert f"Selling after {kept} years and fishing no more" in seiner("renewal", *arguments).out
    assert "Selling" not in seiner("renewal", RELEASED, *FEW_LIVES).out


@pytest.mark.parametrize("preset", ["corrected", "replay", "seaworthy", "fleet", "ecuador-2025"])
def test_renewing_now_is_the_new_vessels_run_plus_the_sale(preset):
    rate = {"finance.hurdle_rate": {"distribution": "uniform", "low": 0.1, "high": 0.2}}
    study = {"simulation.lives": 30, "design.hold_t": [25, 100, 150], "design.speed_kn": 10}
    study |= {"uncertain": rate, "finance.loan_type": "annuity"}
    result = renewal(study, PRESENT | {"years_left": 1}, preset)
    best = plain_run(study, preset).designs.nlargest(1, "npv_mean_usd").iloc[0]
    assert result.new["hold_t"] == best["hold_t"]
    assert result.choices["npv_mean_usd"][0] == pytest.approx(best["npv_mean_usd"] + 200_000)


def test_swapping_a_vessel_for_its_twin_changes_nothing():
    """With no loan, discount or dry dock, the time of the swap cannot matter."""
    study = STUDY | {"escalation.other_costs": 0, "simulation.lives": 5, "costs.drydock_usd": 0}
    study |= {"conventions.drydock_days_lost": 0, "investment.quote_usd": 1_000_000}
    study |= {"finance.debt_share": 0, "finance.hurdle_rate": 0}
    twin = {"hold_t": 100, "speed_kn": 10, "sale_value_usd": 1_000_000, "years_left": 18}
    result = renewal(study, twin | {"scrap_value_usd": 40_000})
    assert len(result.choices) == 16
    assert np.ptp(result.choices["npv_mean_usd"]) < 1e-3
    assert any("outlasts the horizon" in warning.en for warning in result.warnings)


@pytest.mark.parametrize(("changes", "chance"), [({"days_lost": 190}, 1), ({}, 0)])
def test_the_chance_that_renewing_now_wins_at_its_extremes(changes, chance):
    sound = {"hold_t": 100, "speed_kn": 10, "sale_value_usd": 0, "years_left": 3}
    result = renewal(
        STUDY | {"simulation.lives": 30, "market.fish_usd_per_t": 200}, sound | changes
    )
    assert result.p_renewing_now_wins == chance
    assert result.choices["p_best"].sum() == pytest.approx(1)


def test_the_example_of_the_first_release_keeps_the_figures_of_its_manual(seiner):
    choices = seiner("renewal", RELEASED, "--json").json["scenarios"][0]["choices"]
    found = [round(choices[row]["npv_mean_usd"]) for row in (0, 1, 8, 9)]
    assert found == [798_098, 764_605, 491_897, 364_055]


def test_the_example_prints_what_its_json_holds(seiner):
    answer = seiner("renewal", EXAMPLE, *FEW_LIVES, "--json").json["scenarios"][0]
    screen = seiner("renewal", EXAMPLE, *FEW_LIVES)
    assert screen.code == 0
    assert f"Best by mean NPV: {answer['best'].lower()}" in screen.out
    assert f"every other choice in {answer['p_renewing_now_wins']:.1%}" in screen.out
    assert all(f"${abs(one['npv_mean_usd']):,.0f}" in screen.out for one in answer["choices"])


def test_a_sweep_gives_a_row_a_scenario_even_with_no_feasible_design(seiner):
    screen = seiner("renewal", RELEASED, *FEW_LIVES, "--set", "sweep.net.fitted_share=[0.1, 0.97]")
    first, second = (line for line in screen.out.splitlines() if line[:2] in ("0 ", "1 "))
    assert "none feasible" in first
    assert "Run it out" in first
    assert "Renew" in second
    assert "Scenario 0: No design is feasible" in screen.err


@pytest.mark.parametrize(
    ("present", "messages"),
    [
        ("", ["describes no present vessel"]),
        (
            "present:\n  hold_t: 80\n  speed_kn: 10\n  sale_value_usd: 150.000\n",
            ["mine.yaml:5: present.sale_value_usd is 150.000", "present.years_left is missing"],
        ),
        (
            "present: {hold_t: 80, speed_kn: 30, sale_value_usd: 5, years_left: 3,\n"
            "  scrap_value_usd: 9, days_lost: 300}",
            ["present.speed_kn is 30 kn", "at least its scrap", "only 190 working days"],
        ),
        (
            "present: {hold_t: 2, speed_kn: 10, sale_value_usd: 5, years_left: 3}",
            ["the present vessel cannot be modelled"],
        ),
    ],
)
def test_a_bad_present_vessel_is_refused_with_every_cause(seiner, tmp_path, present, messages):
    (tmp_path / "mine.yaml").write_text(f"extends: corrected\n{present}")
    result = seiner("renewal", "mine.yaml")
    assert result.code == 2
    assert len(result.err.splitlines()) == len(messages)
    assert all(message in result.err for message in messages)
