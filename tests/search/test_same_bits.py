"""Results do not depend on how the work is shared out."""

import math

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import optimizer
from optimizer.fishery.lives import draw_lives
from optimizer.layout import laid
from optimizer.search import chunks
from optimizer.search.evaluate import evaluate
from optimizer.search.scenarios import plan_scenarios
from optimizer.search.totals import add_up, constant_total, means
from tests.runs import assert_same_results

STUDY = {
    "simulation": {"lives": 45},
    "finance": {"loan_type": "annuity"},
    "price_paths": {"fish_cv": 0.1, "diesel_cv": 0.2, "correlation": 0.4},
    "uncertain": {
        "finance.interest_rate": {"distribution": "pert", "low": 0.05, "mode": 0.1, "high": 0.2},
        "escalation.fish": {"distribution": "normal", "mean": 0.01, "sd": 0.01},
        "fishery.catch_level": {"distribution": "lognormal", "mean": 1, "sd": 0.2},
    },
    "sweep": {"finance.tax_rate": [0.1, 0.3], "conventions.catch_basis": ["scaled", "fleet"]},
}


@pytest.fixture(scope="module")
def whole(tmp_path_factory):
    return optimizer.run(STUDY, tmp_path_factory.mktemp("whole"), jobs=1, report=False)


@pytest.mark.parametrize(("jobs", "chunk_lives"), [(2, 1), (3, 7), (1, 44)])
def test_any_jobs_and_chunks(whole, tmp_path, jobs, chunk_lives):
    run = optimizer.run(STUDY, tmp_path, jobs=jobs, chunk_lives=chunk_lives, report=False)
    assert_same_results(run, whole)


def test_a_life_is_the_same_in_any_grid_and_among_any_number(whole, tmp_path):
    changes = {"design": {"hold_t": 125, "speed_kn": 11}, "simulation.lives": 9}
    alone = optimizer.run(optimizer.load_config(STUDY, changes), tmp_path, report=False)
    design_id = whole.designs.query("hold_t == 125 and speed_kn == 11").design_id.iloc[0]
    for scenario in range(4):
        pd.testing.assert_frame_equal(
            alone.lives_of(0, scenario).drop(columns="design_id"),
            whole.lives_of(design_id, scenario).drop(columns="design_id").head(9),
            check_exact=True,
        )


@settings(deadline=None)
@given(st.lists(st.floats(-1e9, 1e9), min_size=2, max_size=80), st.randoms())
def test_totals_ignore_order_and_grouping(values, random):
    def mean(groups):
        totals = np.empty((len(groups), 2, 1, 1))
        for total, group in zip(totals, groups, strict=True):
            add_up(0, laid(np.reshape(group, (1, -1, 1))), len(group), total)
        return means({"line": sum(totals)}, len(values))["line"].item()

    shuffled, cut = random.sample(values, len(values)), random.randrange(1, len(values))
    assert mean([values]) == mean([shuffled[:cut], shuffled[cut:]])
    assert mean([values]) == pytest.approx(math.fsum(values) / len(values), rel=1e-15, abs=2e-9)
    constant = {"line": constant_total(np.full((1, 1, 1), values[0]), len(values))}
    assert means(constant, len(values))["line"].item() == mean([values[:1] * len(values)])


def test_a_sweep_keeps_what_the_outcome_itself_gives(monkeypatch):
    """Over several tiles each way, and with more lines than are added up in one pass."""
    monkeypatch.setattr(chunks, "_TILE_DESIGNS", 8)
    monkeypatch.setattr(chunks, "_TILE_SIZE", 200)
    lines = {f"fee_{n}": {"usd_per_t": n, "first_year": n} for n in range(1, 8)}
    own = {"costs.lines": lines, "fishery.quota_t": 2_500, "finance.carry_losses_forward": True}
    scenario = plan_scenarios(optimizer.load_config(STUDY, own))[0]
    (part,) = chunks.simulate(chunks.Chunk((scenario,), range(45)))
    lives = draw_lives(scenario.records, scenario.config, range(45))
    outcome = evaluate(scenario.designs, lives, scenario.config)
    for column, results in part.results.items():
        whole = getattr(outcome.landings if column == "mean_landed_t" else outcome, column)
        np.testing.assert_array_equal(results, whole.T.astype(results.dtype), err_msg=column)
    mean = means(part.totals, 45)
    assert mean.keys() == outcome.lines().keys()
    for name, line in outcome.lines().items():
        expected = np.broadcast_to(line.mean(axis=1), mean[name].shape)
        np.testing.assert_allclose(mean[name], expected, rtol=1e-12, atol=1e-7, err_msg=name)
