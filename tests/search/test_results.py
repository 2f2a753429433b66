"""What a run reports: the published figures, the statistics and the ranking."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import optimizer
from optimizer.config.section import leaves
from optimizer.fishery.catch import fish
from optimizer.search import chunks, stages
from optimizer.search.scenarios import plan_scenarios
from optimizer.search.solve import solve
from optimizer.search.workers import local_workers
from optimizer.store import by_design


@pytest.fixture
def run(tmp_path_factory):
    def call(preset="corrected", lives=200, **settings):
        config = optimizer.load_config(preset, {"simulation.lives": lives, **settings})
        return optimizer.run(config, tmp_path_factory.mktemp("run"), report=False)

    return call


def codes(run):
    return {notice.code for notice in run.manifest.notices}


def solved(preset, settings):
    config = optimizer.load_config(preset, settings)
    return solve(plan_scenarios(config), local_workers(1)).designs


@pytest.mark.parametrize("preset", ["replay", "published", "corrected"])
def test_each_preset_picks_the_studys_design(run, preset):
    best = run(preset, lives=1_000).best
    assert best[["hold_t", "speed_kn"]].to_numpy().tolist() == [[100, 10]]


def test_the_printed_life_is_a_poor_one_of_its_own_model(run):
    lives = run("published", 4_000, design={"hold_t": 100, "speed_kn": 10}).lives
    assert (lives.irr < 0.2501).mean() == pytest.approx(0.12, abs=0.02)


def test_paying_the_interest_takes_the_printed_life_under_the_hurdle():
    designs = solved("replay", ["conventions.interest_paid=true"])
    assert designs.query("hold_t == 100").irr_mean.max() == pytest.approx(0.138, abs=0.0005)


def test_with_the_five_slips_alone_corrected_50_t_is_best():
    ours = {"trips": "by_tonnage", "steaming_costs_catch": False, "year_cv": 0}
    designs = solved("corrected", {"conventions": ours, "simulation.lives": 1_000})
    (best,) = designs.query("rank == 1").itertuples()
    assert (best.hold_t, best.irr_mean) == (50, pytest.approx(0.17, abs=0.01))


def test_the_split_rule_peaks_at_90_t_on_a_fine_grid_and_is_warned_of(run):
    fine = run("published", design={"hold_t": {"from": 70, "to": 120, "step": 5}, "speed_kn": 10})
    assert fine.best.hold_t[0] == 90
    assert "split_artefact" in codes(fine)
    assert "edge" not in codes(fine)


def test_statistics_are_those_of_the_stored_lives(run, monkeypatch):
    monkeypatch.setattr(by_design, "_VALUES_FROM_FILE", 1_000)
    monkeypatch.setattr(by_design, "MEMORY_BYTES", 1_000)
    # Seven parts, the last a short one, joined in threes.
    monkeypatch.setattr(chunks, "_CHUNK_LIVES", (32, 32))
    monkeypatch.setattr(by_design, "_MOST_SLABS", 3)
    result = run(**{"market.fish_usd_per_t": 122, "finance.residual_share": 0.1})
    designs = result.designs.query("feasible").set_index("design_id")
    lives = result.lives.groupby("design_id")
    rates = result.lives.pivot(index="life", columns="design_id", values="irr")
    expected = {
        "irr_mean": lives.irr.mean(),
        "irr_se": lives.irr.sem(),
        "irr_p05": lives.irr.quantile(0.05),
        "irr_p50": lives.irr.median(),
        "irr_p95": lives.irr.quantile(0.95),
        "npv_mean_usd": lives.npv_usd.mean(),
        "npv_p05_usd": lives.npv_usd.quantile(0.05),
        "npv_worst5_usd": lives.npv_usd.agg(lambda npv: npv.nsmallest(10).mean()),
        "p_above_hurdle": (rates > 0.15).mean(),
        "min_dscr_p50": lives.min_dscr.median(),
        "payback_p50_years": lives.payback_years.agg(np.median),
        "p_best": rates.eq(rates.max(axis=1), axis=0).mean(),
        "gap_se": rates.sub(rates[result.best.design_id[0]], axis=0).sem(),
    }
    for column, values in expected.items():
        assert_allclose(designs[column], values, rtol=1e-6, err_msg=column)
    assert np.isfinite(designs.payback_p50_years).any()


def test_mean_lines_add_up(run):
    result = run(**{"escalation.other_costs": 0.02})
    flows = result.cash_flows
    parts = ["wages", "fuel", "provisions", "lubricants", "insurance", "permit", "drydock"]
    assert_allclose(flows.opex_usd, flows[[f"{part}_usd" for part in parts]].sum(axis=1))
    later = flows.query("year > 0")
    outgoings = later.opex_usd + later.principal_usd + later.interest_usd + later.tax_usd
    assert_allclose(later.cash_flow_usd, later.revenue_usd + later.residual_usd - outgoings)
    npv = (flows.cash_flow_usd / 1.15**flows.year).groupby(flows.design_id).sum()
    designs = result.designs.query("feasible")
    assert_allclose(npv, designs.npv_mean_usd)
    assert_allclose(later.groupby("design_id").principal_usd.sum(), 0.7 * designs.capex_usd)


def test_total_losses_are_counted_at_minus_100_percent(run):
    result = run(**{"market.fish_usd_per_t": 45, "finance.residual_share": 0})
    lost = (result.lives.irr == -1).groupby(result.lives.design_id).mean()
    designs = result.designs.query("feasible")
    assert result.lives.irr.notna().all()
    assert lost.max() == 1
    assert_allclose(designs.p_total_loss, lost)
    assert designs.p_best.sum() == pytest.approx(1)


def test_each_objective_ranks_by_itself(run):
    objectives = ["irr_mean", "irr_p50", "irr_p05", "npv_mean_usd", "p_above_hurdle"]
    result = run(**{"sweep.objective": objectives, "market.fish_usd_per_t": 125})
    for objective, designs in result.designs.query("feasible").groupby("objective"):
        ranked = designs.sort_values("rank")
        assert ranked["rank"].tolist() == list(range(1, 22))
        assert ranked[objective].is_monotonic_decreasing
        assert_allclose(ranked.gap_to_best, ranked[objective].max() - ranked[objective])


@pytest.mark.parametrize("objective", ["irr_mean", "irr_p50", "irr_p05", "p_above_hurdle"])
def test_the_error_of_a_gap_matches_its_scatter_between_seeds(objective):
    settings = {
        "design": {"hold_t": [100, 175], "speed_kn": 10},
        "simulation": {"lives": 400, "years": 10},
        "market.fish_usd_per_t": 135,
        "objective": objective,
        "sweep.simulation.seed": list(range(30)),
    }
    second = solved("corrected", settings).query("hold_t == 175")
    assert second.gap_se.mean() == pytest.approx(second.gap_to_best.std(), rel=0.35)


def test_says_when_the_top_two_cannot_be_told_apart(run):
    assert "tie" in codes(run(lives=20, design={"hold_t": [95, 100], "speed_kn": 10}))
    assert "tie" not in codes(run(design={"hold_t": [50, 100], "speed_kn": 10}))


def test_no_equity_has_no_irr_and_is_ranked_by_npv(run):
    result = run(**{"finance.debt_share": 1})
    assert result.designs.irr_mean.isna().all()
    assert result.best.npv_mean_usd[0] == result.designs.npv_mean_usd.max()
    assert "no_equity" in codes(result)


def test_the_corrected_result_is_on_the_same_lives(run):
    twin = run("published").corrected.iloc[0]
    corrected = run("corrected")
    assert twin.same_lives
    assert twin.irr_mean == corrected.best.irr_mean[0]
    assert corrected.corrected.empty


def test_a_scenario_equals_its_own_run_and_shares_fishing_where_it_can(run, monkeypatch):
    sweep = {"market.fish_usd_per_t": [100, 130], "conventions.year_cv": [0.19, 0.3]}
    fished = []
    monkeypatch.setattr(stages, "fish", lambda *given: fished.append(1) or fish(*given))
    swept = run(lives=30, sweep=sweep).designs
    assert len(fished) == 2
    last = swept.query("scenario_id == 3").reset_index(drop=True)
    assert last[list(sweep)].drop_duplicates().to_numpy().tolist() == [[130, 0.3]]
    alone = run(lives=30, **{key: values[1] for key, values in sweep.items()}).designs
    shared = alone.columns.drop("scenario_id")
    pd.testing.assert_frame_equal(last[shared], alone[shared], check_exact=True)


def test_scenarios_may_differ_in_grid_lives_and_horizon(run):
    sweep = {"design.hold_t": [25, [50, 100]], "simulation.lives": [3, 5], "simulation.years": [12]}
    result = run(sweep=sweep)
    assert result.lives.groupby("scenario_id").size().to_dict() == {2: 18, 3: 30}
    assert result.cash_flows.year.max() == 12
    assert result.designs.groupby("design_id")[["hold_t", "speed_kn"]].nunique().max().max() == 1
    assert result.designs["design.hold_t"].unique().tolist() == ["[25.0]", "[50.0, 100.0]"]


def test_the_fleet_model_flags_designs_outside_its_sizes(run):
    result = run(
        lives=5,
        design={"hold_t": [100, 150], "speed_kn": 10},
        sweep={"conventions.catch_basis": ["scaled", "fleet"]},
    )
    assert result.designs.extrapolated.tolist() == [False, False, True, False]
    scope = {notice.code: notice.scenario_ids for notice in result.manifest.notices}
    assert scope["outside_fleet"] == scope["few_vessels"] == (1,)


def test_no_setting_is_lost_by_sharing_work_between_scenarios():
    """Swept together, a scenario for each changed number gives what it gives alone."""
    base = optimizer.load_config(
        "fleet", {"simulation.lives": 2, "design": {"hold_t": 150, "speed_kn": 11}}
    ).with_values({"net.length_fathoms": 400.0})
    keys = [
        key
        for key, leaf in leaves(type(base)).items()
        if isinstance(base.value(key), float) and not key.startswith("stability")
    ]
    keys.remove("fishery.size_model.table_day_t")
    alone = [plan_scenarios(base.with_values({key: 0.99 * base.value(key)}))[0] for key in keys]
    together = [replace(scenario, id=number) for number, scenario in enumerate(alone)]
    assert len(chunks.plan_chunks(together)) < len(keys) / 2

    def npv_usd(scenarios):
        parts = (part for chunk in chunks.plan_chunks(scenarios) for part in chunks.simulate(chunk))
        return {keys[part.scenario_id]: part.results["npv_usd"].tolist() for part in parts}

    assert npv_usd(together) == {k: v for each in together for k, v in npv_usd([each]).items()}
