"""A run says how much disk it needs, and refuses at once if that is not there."""

import shutil
from pathlib import Path
from types import SimpleNamespace

import pytest

import optimizer
from optimizer.search import disk, workers
from optimizer.search.scenarios import plan_scenarios
from optimizer.store.writer import RunWriter


def needed(study, keep_lives):
    return disk.disk_needed(plan_scenarios(study), keep_lives, None, workers.Workers(1))


def leave_free(monkeypatch, count):
    monkeypatch.setattr(shutil, "disk_usage", lambda _: SimpleNamespace(free=count))


def bytes_in(folder):
    return sum(path.stat().st_size for path in folder.rglob("*") if path.is_file())


@pytest.fixture
def written(tmp_path, monkeypatch):
    """Run a study, and give what `needed` estimates."""
    monkeypatch.setattr(disk, "_OTHER_BYTES", 100_000)  # There is no report.
    peaks, complete = [], RunWriter.complete
    monkeypatch.setattr(
        RunWriter, "complete", lambda *given: peaks.append(bytes_in(tmp_path)) or complete(*given)
    )

    def run(study, keep_lives):
        optimizer.run(study, tmp_path, keep_lives=keep_lives, report=False)
        return peaks[0], bytes_in(tmp_path)

    return run


@pytest.mark.parametrize("keep_lives", ["all", "best"])
def test_the_estimate_covers_what_is_written(written, keep_lives):
    study = optimizer.load_config("ecuador-2025", {"simulation.lives": 3_000})
    for size, most in zip(written(study, keep_lives), needed(study, keep_lives), strict=True):
        assert most / 2 < size <= most


@pytest.mark.parametrize(
    "changes",
    [
        {"market.fish_usd_per_t": 1, "finance.residual_share": 0, "design.hold_t": [75, 100]},
        {"finance.max_equity_usd": 1, "design.hold_t": {"from": 60, "to": 260, "step": 0.5}},
    ],
    ids=["every block ties with the leader", "many designs and none feasible"],
)
def test_the_estimate_covers_the_worst_cases(written, monkeypatch, changes):
    monkeypatch.setattr(workers, "_BLOCK_BYTES", (1, 1))
    brief = {"simulation.lives": 8_000, "simulation.years": 1, "finance.loan_years": 1}
    study = optimizer.load_config(brief | changes)
    assert written(study, "best")[0] <= needed(study, "best")[0]


def test_a_run_with_no_room_is_refused_before_it_makes_a_folder(seiner, monkeypatch):
    leave_free(monkeypatch, 200 * 10**6)
    told = seiner("run", "--set", "simulation.lives=1000000", "--out", "far/away")
    assert told.code == 2
    # 21 designs take 672 MB in rows of 32 bytes, and as much again while they are ranked.
    assert "far/away: this run needs 1.4 GB more of disk, and 200 MB is free" in told.err
    assert "--keep-lives best" in told.err
    assert not Path("far").exists()


def test_a_large_run_says_what_it_needs_before_any_work(tmp_path):
    def stop(done, total):
        said.append(done)
        raise KeyboardInterrupt

    said = []
    options = {"lang": "es", "progress": stop, "notify": said.append}
    for lives in (100, 200_000):
        with pytest.raises(KeyboardInterrupt):
            optimizer.run({"simulation.lives": lives}, tmp_path / str(lives), **options)
    assert said[0] == said[2] == 0
    assert said[1].startswith("Esta corrida necesita hasta 1")


def test_a_resume_needs_room_only_for_the_rest(tmp_path, monkeypatch):
    def stop(done, total):
        if done == total:
            raise KeyboardInterrupt

    study = optimizer.load_config({"simulation.lives": 500})
    with pytest.raises(KeyboardInterrupt):
        optimizer.run(study, tmp_path, report=False, progress=stop)
    leave_free(monkeypatch, needed(study, "all")[0] - 300_000)
    assert optimizer.run(out=tmp_path, resume=True).manifest.status == "complete"
    leave_free(monkeypatch, 0)
    assert optimizer.run(out=tmp_path, resume=True).manifest.status == "complete"
