"""Work is reused only where that changes nothing."""

import os
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from functools import lru_cache
from unittest import mock

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import optimizer
from optimizer.analysis.trial import Trial
from optimizer.config.watching import outermost, watched
from optimizer.resources import DATASETS
from optimizer.search import stages
from optimizer.search.memory import Memory
from optimizer.search.scenarios import plan_scenarios
from tests.runs import assert_same_results

FISH = "market.fish_usd_per_t"
SMALL = {"simulation.lives": 6, "design": {"hold_t": [100, 150], "speed_kn": [10, 11]}}
STAGES = ("load_records", "size_designs", "draw_lives", "fish")


def between(low, high):
    return {"distribution": "uniform", "low": low, "high": high}


CHANGES = {
    FISH: [150, 220],
    f"uncertain.{FISH}": [between(100, 200), None],
    "uncertain.fishery.catch_level": [between(0.5, 1), between(0.6, 1), None],
    "uncertain.conventions.year_cv": [between(0.1, 0.2), between(0.1, 0.5)],
    "finance.debt_share": [0, 0.5],
    "finance.max_equity_usd": [750_000, None],
    "fishery.own_vessels": [[{"hold_t": 150, "landed_t": t}] for t in (2_500, 3_200)],
    "fishery.quota_t": [2_000, None],
    "fishery.stock.step_sd": [0, 0.3],
    "fishery.stock.trend": [0, -0.02],
    "fishery.closed_months": [[3], []],
    "conventions.catch_basis": ["scaled", "landings"],
    "operations.trip_days": [2, 3],
    "machinery.engine_margin": [0.05, 0.4],
    "vessel.refrigerated": [True, False],
    "fishery.zones": [{"csv": "zone,sets,distance_mi\n1,5,30"}, DATASETS / "inputs/zones.csv"],
    "design.speed_kn": [[10], [10, 11]],
    "simulation.seed": [1, 2],
    "simulation.years": [12, 15],
    "simulation.lives": [4, 6],
}
EVERY_CHANGE = [(key, value) for key, values in CHANGES.items() for value in values]


@pytest.fixture(scope="module")
def study():
    return optimizer.load_config("ecuador-2025", SMALL)


@contextmanager
def nothing_remembered():
    with mock.patch.object(Memory, "recall", autospec=True) as recall:
        recall.side_effect = lambda _, stage, work, config, given=None: mock.Mock(
            value=work(config)
        )
        yield


@contextmanager
def stages_done():
    done = set()

    def spy(name):
        work = getattr(stages, name)
        return lambda *arguments: done.add(name) or work(*arguments)

    with mock.patch.multiple(stages, **{name: spy(name) for name in STAGES}):
        yield done


@settings(max_examples=4)
@given(st.lists(st.sampled_from(EVERY_CHANGE), min_size=2, max_size=5))
@example(EVERY_CHANGE)
def test_any_sequence_of_changes_equals_a_fresh_start(study, changes):
    for key, value in changes:
        study = optimizer.load_config(study, {key: value})
        reused = optimizer.simulate(study, jobs=1)
        with nothing_remembered():
            assert_same_results(reused, optimizer.simulate(study, jobs=1))


@pytest.mark.parametrize(
    ("change", "redone"),
    [
        ({FISH: 171}, ()),
        ({f"uncertain.{FISH}": between(101, 202), "finance.debt_share": 0.61}, ()),
        ({"costs.lines.ice.usd_per_t": 3, "investment.quote_usd": 2e6}, ()),
        ({"fishery.catch_level": 0.91}, ("fish",)),
        ({"machinery.engine_margin": 0.21}, ("size_designs",)),
        ({"simulation.seed": 91}, ("draw_lives", "fish")),
    ],
)
def test_only_the_stages_that_read_a_setting_are_done_again(study, change, redone):
    optimizer.simulate(study)
    with stages_done() as done:
        optimizer.simulate(study, change)
    assert done == set(redone)


def test_a_table_edited_on_disk_is_read_again_though_its_size_and_time_are_the_same(tmp_path):
    zones = tmp_path / "zones.csv"
    zones.write_text("zone,sets,distance_mi\n1,5,30\n")
    before, study = zones.stat(), SMALL | {"fishery.zones": zones}
    near = optimizer.simulate("corrected", study)
    zones.write_text("zone,sets,distance_mi\n1,5,90\n")
    os.utime(zones, ns=(before.st_atime_ns, before.st_mtime_ns))
    far = optimizer.simulate("corrected", study)
    assert (far.designs.mean_fuel_usd > near.designs.mean_fuel_usd).all()
    with pytest.raises(optimizer.InputError, match=r"zones\.csv: has changed since"):
        optimizer.compare(near, far)


def test_changing_a_result_changes_no_later_answer(study):
    first, untouched = optimizer.simulate(study), optimizer.simulate(study)
    for name in ("designs", "best", "lives", "cash_flows", "draws"):
        table = getattr(first, name)
        for place in np.flatnonzero(table.dtypes == "float64"):
            table.iloc[:, place] = -1.0
    assert_same_results(optimizer.simulate(study), untouched)
    assert optimizer.compare(first, untouched).results["change"].eq(0).all()


def test_threads_that_ask_at_once_get_their_own_answers(study, monkeypatch):
    changes = [{"fishery.catch_level": 1 - n % 3 / 10, FISH: 150 + n} for n in range(8)]
    with nothing_remembered():
        expected = [optimizer.simulate(study, change, jobs=1) for change in changes]
    monkeypatch.setattr(stages.SHARED, "most_bytes", 200_000)  # So that they evict each other's.
    with ThreadPoolExecutor(4) as pool:
        answers = list(pool.map(lambda change: optimizer.simulate(study, change), changes))
    for answer, alone in zip(answers, expected, strict=True):
        assert_same_results(answer, alone)


def test_the_memory_is_bounded_and_forgets_what_was_used_longest_ago(study):
    memory, made = Memory(2_500_000), []

    def ask(price):
        config = study.with_values({FISH: price})
        memory.recall("work", lambda c: made.append(c.value(FISH)) or np.empty(125_000), config)
        assert memory.size_bytes <= 2_500_000

    for price in (1, 2, 1, 3, 1, 2):
        ask(price)
    assert made == [1, 2, 3, 2]


def test_a_block_that_goes_into_another_cache_counts_as_read_though_that_cache_answers(study):
    crew = lru_cache(lambda vessel: vessel.crew)
    for _ in range(2):
        read = set()
        config = watched(study, read)
        assert crew(config.vessel) == study.vessel.crew
        assert config.with_values({"name": "copy"}).lives == 6
        assert config.uncertain.get("finance.tax_rate") is None
        assert outermost(read) == (
            ("fishery", "sample_path"),
            ("simulation", "lives"),
            ("uncertain", "finance.tax_rate"),
            ("vessel",),
        )
    assert crew.cache_info().hits == 1


def trial_of(study, changes):
    config = optimizer.load_config(study, {"design": {"hold_t": 150, "speed_kn": 11}} | changes)
    return Trial(plan_scenarios(config)[0])


@pytest.mark.parametrize(
    ("key", "value"),
    [
        (FISH, 140),
        ("conventions.year_cv", 0.3),
        ("machinery.engine_margin", 0.5),
        ("vessel.refrigerated", False),
        ("simulation.seed", 5),
    ],
)
def test_a_trial_with_a_setting_changed_is_the_study_with_it_changed(study, key, value):
    trial = trial_of(study, {"uncertain.conventions.year_cv": between(0.1, 0.2)})
    expected = optimizer.simulate(trial.config, {key: value}).lives.npv_usd
    assert trial.fixed_at(key, value).npv_usd[:, 0].tolist() == expected.tolist()
    assert trial.base.npv_usd[:, 0].tolist() != expected.tolist()


@pytest.mark.parametrize(
    ("key", "value", "cause"),
    [
        ("finance.debt_share", 7, "finance.debt_share is 7"),
        ("finance.debt_share", np.linspace(0, 1.2, 6)[:, None], "finance.debt_share is 1.2"),
        ("finance.loan_years", 40, "finance.loan_years"),
        ("net.length_fathoms", 2_000, "does not stow"),
    ],
)
def test_a_trial_refuses_what_the_study_would(study, key, value, cause):
    with pytest.raises(optimizer.InputError, match=cause):
        trial_of(study, {}).fixed_at(key, value)
