"""`--keep-lives best`: the workers reduce the simulations, and no table can tell."""

import errno
import os
import signal
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest

import optimizer
from optimizer.errors import RunError
from optimizer.search import leaders, workers
from optimizer.search.blocks import Block, layout_advice, reduced
from optimizer.search.cluster import Member
from optimizer.search.digesting import Leader
from optimizer.search.scenarios import plan_scenarios
from optimizer.store.schemas import ROW_BYTES
from tests.runs import assert_keeps_the_best, assert_same_results, start_seiner, wait_until

FISH = "market.fish_usd_per_t"
LIVES = 70
SMALL = {"simulation.lives": LIVES, "design": {"hold_t": [25, 75, 100, 150], "speed_kn": [10, 11]}}
BEST = {"keep_lives": "best", "report": False}


@pytest.fixture
def blocks_of(monkeypatch):
    def limit(designs):
        monkeypatch.setattr(workers, "_BLOCK_BYTES", (designs * LIVES * ROW_BYTES,) * 2)

    limit(2)
    return limit


@pytest.fixture(scope="module")
def whole():
    return optimizer.simulate(SMALL)


def mislead(monkeypatch):
    ranked = leaders._ranked
    monkeypatch.setattr(leaders, "_ranked", lambda *trial: ranked(*trial)[::-1])


def stop_at(share):
    def progress(done, total):
        if done >= share * total:
            raise KeyboardInterrupt

    return progress


@pytest.mark.parametrize(
    ("preset", "changes"),
    [
        ("corrected", {"sweep.objective": ["irr_mean", "irr_p50", "irr_p05", "p_above_hurdle"]}),
        # At the first price most designs lose everything, and so tie.
        ("corrected", {f"sweep.{FISH}": [30, 60], "finance.residual_share": 0}),
        ("published", {"sweep.finance.debt_share": [0.7, 1]}),
        ("corrected", {"sweep.design.hold_t": [25, 100, [100, 125, 150]]}),
        ("ecuador-2025", {"design.hold_t": [100, 200, 300], "finance.max_equity_usd": 1e6}),
    ],
    ids=["objectives", "ties", "no equity", "grids", "today"],
)
@pytest.mark.parametrize("designs", [2, 1_000])
def test_every_table_is_the_same_to_the_last_bit(blocks_of, tmp_path, preset, changes, designs):
    blocks_of(designs)
    study = optimizer.load_config(optimizer.load_config(preset, SMALL), changes)
    assert_keeps_the_best(optimizer.run(study, tmp_path, jobs=2, **BEST), optimizer.simulate(study))


def test_a_wrong_guess_at_the_best_costs_only_time(blocks_of, whole, tmp_path, monkeypatch):
    mislead(monkeypatch)
    seen = []
    run = optimizer.run(SMALL, tmp_path, progress=lambda *now: seen.append(now), **BEST)
    assert_keeps_the_best(run, whole)
    assert (seen[0], seen[-1]) == ((0, 6 * LIVES), (12 * LIVES, 12 * LIVES))


def test_a_leader_from_another_kind_of_processor_still_matches_itself(whole):
    """Its last digits may be higher than those of the block that holds it."""
    best = whole.best.design_id[0]
    higher = np.nextafter(whole.lives_of(best).irr.to_numpy(), np.inf)
    block = Block(tuple(plan_scenarios(whole.config)), {0: Leader(best, "irr_mean", higher[None])})
    ((digest, _),) = reduced(block, workers.Workers(1), workers.unheeded)
    assert len(digest.leads.lives) == LIVES


def test_any_designs_rows_are_worked_out_again(tmp_path):
    study = optimizer.load_config("ecuador-2025", SMALL | {f"sweep.{FISH}": [150, 300]})
    run, whole = optimizer.run(study, tmp_path, **BEST), optimizer.simulate(study)
    for row in whole.designs.query("feasible and speed_kn == 11").itertuples():
        place = row.design_id, row.scenario_id
        pd.testing.assert_frame_equal(
            run.lives_of(*place), whole.lives_of(*place), check_exact=True
        )
    for missing in ((0, 0), (99, 0), (2, 2)):
        with pytest.raises(optimizer.InputError, match="no feasible design"):
            run.lives_of(*missing)
    ours, theirs = (optimizer.compare(each, each, scenario=(0, 1)) for each in (run, whole))
    pd.testing.assert_frame_equal(ours.results, theirs.results)


def test_rows_that_no_longer_give_the_stored_mean_are_warned_of(tmp_path):
    optimizer.run(SMALL, tmp_path, **BEST)
    study = tmp_path / "config.yaml"
    study.write_text(study.read_text("utf-8").replace("tax_rate: 0.25", "tax_rate: 0.5"), "utf-8")
    with pytest.warns(UserWarning, match="not the ones behind its tables"):
        optimizer.open_run(tmp_path).lives_of(2)
    study.write_text(study.read_text("utf-8").replace("equity_usd: null", "equity_usd: 1"), "utf-8")
    with pytest.raises(optimizer.InputError, match="no longer feasible"):
        optimizer.open_run(tmp_path).lives_of(2)


@pytest.mark.parametrize("damage", [None, "digests/*.npz", "lives/*.parquet", "totals/*.npz"])
def test_a_resume_keeps_what_is_whole_though_it_cuts_other_blocks(
    blocks_of, whole, tmp_path, damage
):
    with pytest.raises(KeyboardInterrupt):
        optimizer.run(SMALL, tmp_path, progress=stop_at(0.9), **BEST)
    if damage:
        path = min(tmp_path.glob(f"partial/{damage}"))
        content = bytearray(path.read_bytes())
        content[len(content) // 2] ^= 1
        path.write_bytes(content)
    blocks_of(3)
    seen = []
    run = optimizer.run(out=tmp_path, resume=True, progress=lambda done, _: seen.append(done))
    assert seen[0] == (2 if damage == "digests/*.npz" else 4) * LIVES
    assert_keeps_the_best(run, whole)
    assert not (tmp_path / "partial").exists()


def test_a_full_disk_at_every_write(blocks_of, whole, tmp_path, monkeypatch):
    """With a wrong guess, so that its second round is stopped too."""
    blocks_of(3)
    mislead(monkeypatch)
    writes, failing = [], None

    def sync(descriptor):
        writes.append(descriptor)
        if len(writes) == failing:
            raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", sync)
    optimizer.run(SMALL, tmp_path / "unbroken", **BEST)
    for failing in range(5, len(writes) + 1):  # The first four copy the study.
        writes.clear()
        with pytest.raises(RunError, match=r"No space left.*--resume"):
            optimizer.run(SMALL, tmp_path / str(failing), **BEST)
        assert_keeps_the_best(optimizer.run(out=tmp_path / str(failing), resume=True), whole)


def test_a_real_process_killed(tmp_path):
    seeds = "sweep.simulation.seed={from: 1, to: 8, step: 1}"
    changes = [seeds, "simulation.lives=900", "design.hold_t=[75, 100]"]
    process = start_seiner(
        *("run", "corrected", "--out", tmp_path, "--no-report", "--keep-lives", "best"),
        *(word for change in changes for word in ("--set", change)),
    )
    wait_until(lambda: len([*tmp_path.glob("partial/digests/*.npz")]) >= 2, process)
    process.send_signal(signal.SIGKILL)
    process.communicate()
    seen = []
    run = optimizer.run(out=tmp_path, resume=True, progress=lambda *now: seen.append(now))
    assert 0 < seen[0][0] < seen[0][1]
    assert_keeps_the_best(run, optimizer.simulate("corrected", changes))


@pytest.mark.parametrize(("first", "then"), [("all", "best"), ("best", "all")])
def test_a_resume_may_change_what_is_kept(blocks_of, whole, tmp_path, first, then):
    with pytest.raises(KeyboardInterrupt):
        optimizer.run(SMALL, tmp_path, keep_lives=first, report=False, progress=stop_at(1))
    run = optimizer.run(out=tmp_path, resume=True, keep_lives=then)
    (assert_same_results if then == "all" else assert_keeps_the_best)(run, whole)


def test_a_finished_run_keeps_what_it_kept_and_says_so(whole, tmp_path):
    optimizer.run(SMALL, tmp_path, **BEST)
    said = []
    run = optimizer.run(out=tmp_path, resume=True, keep_lives="all", notify=said.append)
    assert said == [f"{tmp_path}: this run had finished, and is left as it was."]
    assert_keeps_the_best(run, whole)


def test_ties_share_a_simulation_across_blocks(blocks_of, tmp_path):
    study = optimizer.load_config(SMALL, {FISH: 56, "finance.residual_share": 0})
    rates = optimizer.simulate(study).lives.pivot(index="life", columns="design_id", values="irr")
    top = rates.eq(rates.max(axis=1), axis=0)
    assert set(top.sum(axis=1)) == {1, 6}
    designs = optimizer.run(study, tmp_path, **BEST).designs.query("feasible")
    np.testing.assert_allclose(designs.p_best, top.div(top.sum(axis=1), axis=0).mean())


@pytest.mark.parametrize(
    ("count", "threads", "holds", "advised"),
    [(8, 1, 4, True), (8, 4, 4, False), (2, 1, 4, False), (4, 1, 200, False)],
)
def test_many_small_workers_are_pointed_out(count, threads, holds, advised):
    grid = {"design.hold_t": np.linspace(100, 200, holds).tolist(), "simulation.lives": LIVES}
    members = dict.fromkeys(range(count), Member(threads, 0, 0))
    team = workers.Workers(1, SimpleNamespace(members=members, threads=count * threads))
    advice = layout_advice(plan_scenarios(optimizer.load_config("corrected", grid)), team)
    assert bool(advice and "--nthreads 4" in advice.en) == advised
