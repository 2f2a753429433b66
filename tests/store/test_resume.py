"""No run is lost, and none that stopped short reads as complete."""

import errno
import json
import os
import resource
import shlex
import shutil
import signal
from pathlib import Path

import pytest

import optimizer
from optimizer.errors import RunError
from optimizer.resources import DATASETS
from optimizer.store.atomic import sole_writer
from tests.runs import assert_same_results, finished_parts, start_seiner, wait_until

STUDY = "extends: published\nsimulation: {lives: 1200}\nfishery: {zones: zones.csv}\n"
OPTIONS = ("--no-report", "--chunk-lives", 20, "--jobs", 2)


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    folder = tmp_path_factory.mktemp("study")
    shutil.copy(DATASETS / "inputs/zones.csv", folder)
    (folder / "study.yaml").write_text(STUDY)
    return folder / "study.yaml"


@pytest.fixture(scope="module")
def unbroken(study):
    return optimizer.run(study, study.parent / "unbroken", report=False)


def stop_part_way(study, out):
    def progress(done, total):
        if done >= total / 2:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        optimizer.run(study, out, jobs=1, chunk_lives=200, report=False, progress=progress)


def assert_resumes(study, out, unbroken):
    """It reads as unfinished, and ends as if never stopped, with no finished part made again."""
    with pytest.raises(ValueError, match=r"not complete|not a run"):
        optimizer.open_run(out)
    kept = {
        path.name: path.stat().st_mtime_ns
        for totals in finished_parts(out)
        for path in out.glob(f"**/{totals.stem}.parquet")
    }
    assert_same_results(optimizer.run(study, out, resume=True, report=False), unbroken)
    assert {name: (out / "lives.parquet" / name).stat().st_mtime_ns for name in kept} == kept
    assert not (out / "partial").exists()


@pytest.mark.parametrize(
    ("stop", "moment"),
    [
        (signal.SIGKILL, lambda out: out.exists()),
        (signal.SIGKILL, lambda out: len(finished_parts(out)) >= 7),
        (signal.SIGKILL, lambda out: len(finished_parts(out)) == 60),
        (signal.SIGINT, lambda out: len(finished_parts(out)) >= 20),
    ],
    ids=["killed at the start", "killed mid-run", "killed while summarising", "ctrl-c"],
)
def test_a_real_process_stopped(study, unbroken, tmp_path, stop, moment):
    out = tmp_path / "run"
    process = start_seiner(
        *("run", study, "--out", out, *OPTIONS),
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    wait_until(lambda: moment(out), process)
    process.send_signal(stop)
    _, err = process.communicate()
    if stop == signal.SIGINT:
        assert process.returncode == 1
        assert f"seiner run --resume --out {out}" in err
        assert "Traceback" not in err
        assert "Warning" not in err
    assert_resumes(study, out, unbroken)


def test_a_real_write_that_the_system_refuses(study, unbroken, tmp_path):
    process = start_seiner(
        *("run", study, "--out", tmp_path, "--no-report", "--chunk-lives", 600),
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (200_000, 200_000)),
    )
    _, err = process.communicate()
    assert process.returncode == 1
    assert "--resume" in err
    assert "Traceback" not in err
    assert_resumes(study, tmp_path, unbroken)


def test_a_full_disk_at_every_write(tmp_path, monkeypatch):
    study = {"simulation": {"lives": 4}, "design": {"hold_t": 100}}
    writes, failing = [], None

    def sync(descriptor):
        writes.append(descriptor)
        if len(writes) == failing:
            raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", sync)
    unbroken = optimizer.run(study, tmp_path / "unbroken", chunk_lives=2, report=False)
    for failing in range(1, len(writes) + 1):
        writes.clear()
        with pytest.raises(RunError, match=r"No space left.*--resume"):
            optimizer.run(study, tmp_path / str(failing), chunk_lives=2, report=False)
        assert_resumes(study, tmp_path / str(failing), unbroken)


@pytest.mark.parametrize("kind", ["parquet", "npz"])
@pytest.mark.parametrize("damage", ["truncated", "emptied", "one byte changed"])
def test_a_damaged_chunk_is_made_again(study, unbroken, tmp_path, kind, damage):
    stop_part_way(study, tmp_path)
    path = min(tmp_path.glob(f"partial/*/*.{kind}"))
    content = bytearray(path.read_bytes())
    content[len(content) // 2] ^= 1
    path.write_bytes(content[: {"truncated": 1_000, "emptied": 0}.get(damage)])
    done = []
    run = optimizer.run(
        study, tmp_path, resume=True, report=False, progress=lambda n, _: done.append(n)
    )
    assert done[0] == 2 * 200 * 21
    assert_same_results(run, unbroken)


def edit_version(out, **others):
    manifest = json.loads((out / "manifest.json").read_text()) | others
    manifest["versions"]["seiner-optimizer"] = "0.0.1"
    (out / "manifest.json").write_text(json.dumps(manifest))


def edit_table(path):
    path.write_text(path.read_text().replace("103.77", "103.78"))


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda: Path("study.yaml").write_text(STUDY + "market: {fish_usd_per_t: 9}"), "market.f"),
        (lambda: edit_table(Path("zones.csv")), "the table inputs/zones.csv changed"),
        (lambda: edit_table(Path("run/inputs/zones.csv")), "the table inputs/zones.csv changed"),
        (lambda: edit_version(Path("run")), "the version changed (seiner-optimizer 0.0.1"),
    ],
    ids=["study", "table", "stored table", "version"],
)
def test_resume_refuses_a_change(seiner, study, change, cause):
    for name in ("study.yaml", "zones.csv"):
        shutil.copy(study.parent / name, name)
    stop_part_way("study.yaml", "run")
    change()
    result = seiner("run", "study.yaml", "--out", "run", "--resume")
    assert result.code == 2
    assert cause in result.err
    assert len(finished_parts(Path("run"))) == 3


def test_a_bare_resume_finds_the_run_and_its_study(seiner, study, unbroken):
    assert "no unfinished run" in seiner("run", "--resume").err
    stop_part_way(study, None)
    result = seiner("run", "--resume", "--no-report")
    assert "of which 12,600 are already done" in result.err
    (folder,) = Path("runs").iterdir()
    assert_same_results(optimizer.open_run(folder), unbroken)


def test_a_stop_is_quiet_and_its_advice_can_be_pasted(seiner, recwarn):
    def progress(done, total):
        if done:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt) as stop:
        optimizer.run(
            {"simulation": {"lives": 12}}, "my run", jobs=2, chunk_lives=1, progress=progress
        )
    _, *arguments = shlex.split(stop.value.__notes__[0].partition("with: ")[2])
    del stop
    assert seiner(*arguments, "--no-report").code == 0
    assert optimizer.open_run("my run").manifest.status == "complete"
    assert not recwarn


def test_a_resume_that_has_no_study_says_why(seiner, study):
    assert "is not a run" in seiner("run", "--resume", "--out", "run").err
    stop_part_way(study, "run")
    Path("run/config.yaml").unlink()
    assert "the command that started it" in seiner("run", "--resume", "--out", "run").err


def test_a_release_that_adds_a_setting_does_not_blame_the_study(seiner, study):
    stop_part_way(study, "run")
    edit_version(Path("run"), study_sha256="of fewer settings")
    err = seiner("run", "--resume", "--out", "run").err
    assert "the version changed" in err
    assert "study changed" not in err


def test_two_processes_cannot_write_one_folder(study, tmp_path):
    with sole_writer(tmp_path):
        process = start_seiner("run", study, "--out", tmp_path, "--resume")
        _, err = process.communicate()
    assert process.returncode == 2
    assert "another process is writing" in err
    assert not (tmp_path / "manifest.json").exists()
