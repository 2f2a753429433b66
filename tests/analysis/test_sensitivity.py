"""Break-evens, the tornado and Sobol indices, against analytic answers and separate runs."""

import numpy as np
import pytest

from optimizer.analysis.analyze.sobol import sobol, sobol_indices
from optimizer.analysis.analyze.tornado import tornado
from optimizer.analysis.breakeven import break_even
from optimizer.analysis.inputs import CATCH, DIESEL, FISH, MAIN_INPUTS, YARD
from optimizer.analysis.trial import Trial, lives_analysed
from optimizer.api import load_config, run
from optimizer.config.labels import label_of
from optimizer.config.schema.study import Config
from optimizer.config.section import leaves
from optimizer.search.scenarios import plan_scenarios, scenario_of
from optimizer.search.solve import solve
from optimizer.search.workers import local_workers

ONE_VESSEL = {"design.hold_t": 100, "design.speed_kn": 10, "simulation.lives": 60}


def scenario(changes=(), preset="corrected"):
    return plan_scenarios(load_config(preset, ONE_VESSEL | dict(changes)))[0]


def rerun(changes=(), preset="corrected"):
    """The vessel's row from a whole new run."""
    return solve([scenario(changes, preset)], local_workers(1)).designs.iloc[0]


def uniform(low, high):
    return {"distribution": "uniform", "low": low, "high": high}


def test_with_no_tax_the_fish_price_follows_from_the_stored_cash_flow(tmp_path):
    swept = {"sweep": {"finance.tax_rate": [0.25, 0]}, "design.hold_t": [25, 75, 100]}
    stored = run(load_config("corrected", ONE_VESSEL | swept), tmp_path / "run", report=False)
    years = stored.cash_flows.query("scenario_id == 1 and hold_t == 75")
    discount = 1.15 ** -years["year"]
    shortfall_usd = -(years["cash_flow_usd"] * discount).sum()
    expected = 100 + shortfall_usd / (years["landed_t"] * discount).sum()
    found = break_even(Trial(scenario_of(stored, 1).only(years["design_id"].iloc[0])), FISH)
    assert found.value == pytest.approx(expected, rel=1e-6)

    lives = stored.lives_of(years["design_id"].iloc[0], 1)
    assert 0 < found.value_se < 3 * lives["npv_usd"].sem() / (years["landed_t"] * discount).sum()


@pytest.mark.parametrize("key", MAIN_INPUTS)
@pytest.mark.parametrize(
    ("preset", "changes"),
    [
        ("corrected", {}),
        ("replay", {"market.diesel_usd_per_gal": 0}),
        ("corrected", {"escalation.fish": 0.03, "price_paths.fish_cv": 0.2, YARD: 9e5}),
        ("corrected", {"finance.debt_share": 1, "simulation.years": 22}),
    ],
)
def test_a_run_at_the_break_even_has_no_npv(preset, changes, key):
    found = break_even(Trial(scenario(changes, preset)), key)
    assert rerun(changes | {key: found.value}, preset)["npv_mean_usd"] == pytest.approx(0, abs=2)


def test_an_uncertain_price_is_scaled_whole():
    found = break_even(Trial(scenario({"uncertain": {FISH: uniform(60, 120)}})), FISH)
    factor = found.value / found.base
    scaled = rerun({"uncertain": {FISH: uniform(60 * factor, 120 * factor)}})
    assert scaled["npv_mean_usd"] == pytest.approx(0, abs=2)


@pytest.mark.parametrize(
    ("changes", "key", "status"),
    [
        ({CATCH: 0}, FISH, "never_clears"),
        ({FISH: 50}, DIESEL, "never_clears"),
        ({FISH: 15}, CATCH, "never_clears"),
        ({FISH: 40}, YARD, "never_clears"),
        (
            {
                **{f"machinery.{name}_fuel.coefficient": 1e-18 for name in ("engine", "generator")},
                FISH: 200,
            },
            DIESEL,
            "always_clears",
        ),
    ],
)
def test_it_says_when_there_is_no_break_even(changes, key, status):
    found = break_even(Trial(scenario(changes)), key)
    assert found.status == status
    assert np.isnan(found.value)
    assert "nan" not in found.sentence.en + found.sentence.es


def test_very_many_lives_are_cut_to_what_memory_holds():
    assert lives_analysed(load_config("corrected")) == 10_000
    assert lives_analysed(load_config("corrected", {"simulation.lives": 1_000_000})) == 20_000


def test_every_setting_that_can_be_uncertain_has_a_name_for_people():
    drawable = [key for key, leaf in leaves(Config).items() if leaf.number and leaf.number.drawable]
    assert [key for key in drawable if label_of(key).en == key] == []


def test_the_ends_of_a_bar_are_whole_runs():
    drawn = {
        CATCH: uniform(0.5, 1.1),
        DIESEL: {"distribution": "normal", "mean": 1.5, "sd": 0.1},
    }
    study = {"uncertain": drawn, "costs.drydock_usd": 0, "finance.debt_share": 0.9}
    bars = tornado(Trial(scenario(study))).tables["tornado"].set_index("key")
    assert bars["swing_usd"].is_monotonic_decreasing
    assert "costs.drydock_usd" not in bars.index
    assert bars.loc["finance.debt_share", "high"] == 1
    assert bars.loc[DIESEL, "high"] == pytest.approx(1.5 + 1.6449 * 0.1, abs=1e-4)
    assert bars.index[~bars["assumed"]].sort_values().tolist() == [CATCH, DIESEL]

    cheaper = rerun(study | {FISH: 80})
    assert bars.loc[FISH, "npv_low_usd"] == pytest.approx(cheaper["npv_mean_usd"])
    assert bars.loc[FISH, "irr_low"] == pytest.approx(cheaper["irr_mean"])
    richer = rerun(study | {CATCH: 1.1, "uncertain": {DIESEL: drawn[DIESEL]}})
    assert bars.loc[CATCH, "npv_high_usd"] == pytest.approx(richer["npv_mean_usd"])
    dearer = rerun(study | {YARD: 1.2 * cheaper["capex_usd"]})
    assert bars.loc[YARD, "npv_high_usd"] == pytest.approx(dearer["npv_mean_usd"])


def ishigami(quantiles):
    x, y, z = (2 * np.pi * quantiles - np.pi).T
    return np.sin(x) + 7 * np.sin(y) ** 2 + 0.1 * z**4 * np.sin(x)


def test_the_indices_of_ishigamis_function():
    of_x, of_y = (1 + 0.1 * np.pi**4 / 5) ** 2 / 2, 7**2 / 8
    of_x_and_z = 0.1**2 * np.pi**8 * (1 / 18 - 1 / 50)
    variance = of_x + of_y + of_x_and_z
    table = sobol_indices(ishigami, 3, 4096, seed=0)
    assert table.index.tolist() == [0, 1, 2]
    assert table["above_next"].tolist() == [True, True, None]
    for order, parts in (
        ("first_order", [of_x, of_y, 0]),
        ("total_order", [of_x + of_x_and_z, of_y, of_x_and_z]),
    ):
        exact = np.array(parts) / variance
        assert table[order].to_numpy() == pytest.approx(exact, abs=0.015)
        assert (table[f"{order}_low"] < exact).all()
        assert (table[f"{order}_high"] > exact).all()


def test_equal_factors_are_not_ranked():
    table = sobol_indices(lambda points: points @ [1, 1, 0.2], 3, 256, seed=1)
    assert table["above_next"].tolist() == [False, True, None]


def test_with_no_tax_the_variance_is_that_of_the_catch_plus_that_of_a_fixed_cost():
    study = {"finance.tax_rate": 0, "simulation.lives": 200}
    of_catch = Trial(scenario(study)).base.npv_usd.var()
    annuity = (1 - 1.15**-15) / 0.15
    wages = (60_000 * annuity) ** 2 / 12
    drawn = {"uncertain": {"costs.fixed_wages_usd": uniform(20_000, 80_000)}}
    table = sobol(Trial(scenario(study | drawn)), 512).tables["sobol"].set_index("key")
    assert set(table.index) == {"luck", "costs.fixed_wages_usd"}
    assert table.loc["luck", "total_order"] == pytest.approx(
        of_catch / (of_catch + wages), abs=0.04
    )


def test_a_small_sample_says_so_and_each_kind_of_chance_is_a_factor():
    study = {"price_paths.fish_cv": 0.1, "conventions.catch_basis": "fleet"}
    answer = sobol(Trial(scenario(study)), 16)
    table = answer.tables["sobol"].set_index("key")
    assert set(table.index) == {"luck", "price_swings", "catch_model", *MAIN_INPUTS}
    assert (table["total_order"] > 0).all()
    assert {note.code for note in answer.notes} - {"largest"} == {"too_few", "assumed"}


def test_main_settings_with_no_range_are_named_as_left_out():
    drawn = {FISH: uniform(80, 120), "investment.overhead": uniform(0.2, 0.4)}
    note = sobol(Trial(scenario({"uncertain": drawn})), 16).notes[-1]
    assert note.text.en.endswith("no share here: “Diesel, per gallon”, “Catch level”.")


def test_one_life_with_one_uncertain_setting_has_nothing_to_share_out():
    answer = sobol(Trial(scenario({"uncertain": {FISH: uniform(80, 120)}}, "replay")), 16)
    assert not answer.tables
    assert [note.kind for note in answer.notes] == ["skipped"]
