"""A run says how much disk it needs, and refuses at once if that is not there."""

import shutil
from pathlib import Path
from types import SimpleNamespace

import pytest

import optimizer
from optimizer.search import disk
from optimizer.search.scenarios import plan_scenarios
from optimizer.store.writer import RunWriter


def leave_free(monkeypatch, count):
    monkeypatch.setattr(shutil, "disk_usage", lambda _: SimpleNamespace(free=count))


def bytes_in(folder):
    return sum(path.stat().st_size for path in folder.rglob("*") if path.is_file())


@pytest.mark.parametrize("keep_lives", ["all", "best"])
def test_the_estimate_covers_what_is_written(tmp_path, monkeypatch, keep_lives):
    monkeypatch.setattr(disk, "_OTHER_BYTES", 100_000)  # There is no report.
    study = optimizer.load_config("ecuador-2025", {"simulation.lives": 3_000})
    peaks, complete = [], RunWriter.complete
    monkeypatch.setattr(
        RunWriter, "complete", lambda *given: peaks.append(bytes_in(tmp_path)) or complete(*given)
    )
    optimizer.run(study, tmp_path, keep_lives=keep_lives, report=False)
    peak, kept = disk.disk_needed(plan_scenarios(study), keep_lives)
    assert peak / 2 < peaks[0] <= peak
    assert kept / 2 < bytes_in(tmp_path) <= kept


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
    leave_free(monkeypatch, disk.disk_needed(plan_scenarios(study), "all")[0] - 300_000)
    assert optimizer.run(out=tmp_path, resume=True).manifest.status == "complete"
    leave_free(monkeypatch, 0)
    assert optimizer.run(out=tmp_path, resume=True).manifest.status == "complete"
