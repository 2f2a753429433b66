"""Correlated draws, against the analytic results for a Gaussian copula."""

from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from optimizer import load_config
from optimizer.config.correlations import correlate, correlated_groups, correlation_conflicts
from optimizer.errors import InputError
from optimizer.fishery.lives import draw_lives
from optimizer.fishery.records import load_records
from optimizer.streams import draw_quantiles

FISH, DIESEL, CATCH = "market.fish_usd_per_t", "market.diesel_usd_per_gal", "fishery.catch_level"
TAX = "finance.tax_rate"
RANGE = {"distribution": "uniform", "low": 0.1, "high": 0.5}
STUDY = {
    "simulation": {"years": 10},
    "uncertain": dict.fromkeys([FISH, DIESEL, CATCH, TAX], RANGE),
    "correlations": {FISH: {DIESEL: 0.6, CATCH: -0.5}},
}
CONFIG = load_config(STUDY)


def test_the_draws_have_the_rank_correlations_and_stay_uniform():
    count = 100_000
    drawn = correlate(draw_quantiles(CONFIG.uncertain, 1, range(count)), CONFIG.correlations)
    table = np.hstack([drawn[key] for key in (FISH, DIESEL, CATCH, TAX)])
    wanted = [[1, 0.6, -0.5, 0], [0.6, 1, 0, 0], [-0.5, 0, 1, 0], [0, 0, 0, 1]]
    # A correlation's standard error is at most 1/√n. Without the sine, 0.6 would come out as 0.582.
    assert np.corrcoef(table.T) == pytest.approx(np.array(wanted), abs=3 / count**0.5)
    assert min(stats.kstest(column, "uniform").pvalue for column in table.T) > 0.001
    # Sheppard's formula for the chance that two normals are both below their medians.
    both_low = 1 / 4 + np.arcsin(2 * np.sin(np.pi * 0.6 / 6)) / (2 * np.pi)
    assert np.mean((table[:, :2] < 0.5).all(axis=1)) == pytest.approx(both_low, abs=0.005)


@pytest.mark.parametrize("rank", [1, -1])
def test_a_perfect_correlation_ties_the_quantiles(rank):
    drawn = correlate(draw_quantiles("ab", 1, range(100)), {"a": {"b": rank}})
    assert drawn["b"] - 0.5 == pytest.approx(rank * (drawn["a"] - 0.5), abs=1e-12)


def test_a_simulation_depends_on_its_number_alone_and_other_draws_stay():
    def quantiles(config, span):
        return draw_lives(load_records(config), config, span).quantiles

    whole = quantiles(CONFIG, range(40))
    parts = [quantiles(CONFIG, span) for span in (range(1), range(1, 18), range(18, 40))]
    for key, values in whole.items():
        assert np.array_equal(values, np.concatenate([part[key] for part in parts]))
    independent = quantiles(load_config(CONFIG, {"correlations": {}}), range(40))
    assert np.array_equal(whole[TAX], independent[TAX])
    assert not np.array_equal(whole[FISH], independent[FISH])


@given(st.lists(st.integers(-10, 10).map(lambda n: n / 10), min_size=6, max_size=6))
def test_a_matrix_is_refused_when_it_has_a_negative_eigenvalue(ranks):
    matrix, correlations = np.eye(4), {}
    for i, j, rank in zip(*np.triu_indices(4, 1), ranks, strict=True):
        matrix[i, j] = matrix[j, i] = 2 * np.sin(np.pi * rank / 6)
        correlations.setdefault("abcd"[i], {})["abcd"[j]] = rank
    refused = any(correlation_conflicts(correlations, "abcd"))
    assert refused == (np.linalg.eigvalsh(matrix)[0] < -1e-10)


def test_groups_and_what_a_later_layer_does_to_them():
    assert correlated_groups(CONFIG.correlations) == [(CATCH, DIESEL, FISH)]
    for change in ({CATCH: 1}, {f"sweep.{CATCH}": [1]}, [f"correlations.{CATCH}.{FISH}=null"]):
        assert load_config(CONFIG, change).correlations == {DIESEL: {FISH: 0.6}}
    assert CONFIG.with_values({"uncertain": {FISH: CONFIG.uncertain[FISH]}}).correlations == {}
    assert correlated_groups({"a": {"b": 0.0}, "c": {"d": 0.1}}) == [("c", "d")]


@pytest.mark.parametrize(
    ("pairs", "cause"),
    [
        (
            f"{FISH}: {{{DIESEL}: 0.9, {CATCH}: 0.9, {TAX}: 0.1}}",
            f"among {CATCH}, {DIESEL}, {FISH} ",
        ),
        (f"{FISH}: {{costs.drydock_usd: 0.5}}", "but costs.drydock_usd is not uncertain"),
        (f"{FISH}: {{market.diesel: 0.5}}", "Did you mean"),
        (f"{FISH}: {{{DIESEL}: 60}}", "at most 1"),
        (f"{FISH}: {{{FISH}: 1}}", "two different settings"),
        (f"{FISH}: 0.5", "two different settings"),
        (f"{{{FISH}: {{{TAX}: 0.1}}, {TAX}: {{{FISH}: 0.2}}}}", "given twice"),
    ],
)
def test_bad_correlations_are_refused_by_name(seiner, pairs, cause):
    ranges = ", ".join(f"{key}: {RANGE}" for key in CONFIG.uncertain)
    Path("study.yaml").write_text(f"uncertain: {{{ranges}}}\ncorrelations:\n  {pairs}\n")
    with pytest.raises(InputError) as error:
        load_config("study.yaml")
    (problem,) = error.value.problems
    assert problem.place == "study.yaml:3"
    assert cause in problem
