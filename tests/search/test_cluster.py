"""A real scheduler and worker processes, on the loopback interface."""

import logging
import os
import signal
import socket
import sys

import pytest

import optimizer
from optimizer.errors import RunError
from optimizer.search import cluster as clusters
from tests.runs import assert_same_results

distributed = pytest.importorskip("distributed", reason="the cluster extra is not installed")
dask = pytest.importorskip("dask")

LOOPBACK = {
    "host": "127.0.0.1",
    "dashboard_address": "127.0.0.1:0",
    "silence_logs": logging.CRITICAL,
}


def test_a_cluster_gives_the_same_bits_though_a_worker_is_killed(tmp_path):
    zones = tmp_path / "zones.csv"
    zones.write_text("zone,sets,distance_mi\n1,5,30\n2,3,90\n")
    study = optimizer.load_config("published", {"simulation.lives": 1_200, "fishery.zones": zones})
    alone = optimizer.run(study, tmp_path / "alone", jobs=1, report=False)

    with distributed.LocalCluster(n_workers=2, threads_per_worker=1, **LOOPBACK) as cluster:
        victims = [cluster.workers[0].pid]

        def progress(done, total):
            zones.unlink(missing_ok=True)  # The workers must need no file of ours.
            if done > total / 5 and victims:
                os.kill(victims.pop(), signal.SIGKILL)

        options = {"scheduler": cluster.scheduler_address, "chunk_lives": 20, "report": False}
        shared = optimizer.run(study, tmp_path / "shared", progress=progress, **options)
        assert cluster.scheduler.n_tasks >= 60
    assert not victims
    assert_same_results(shared, alone)


def test_one_thread_gets_the_work_and_a_lost_scheduler_ends_the_run(tmp_path):
    study = optimizer.load_config("corrected", {"simulation.lives": 100})
    options = {"chunk_lives": 1, "report": False}
    in_process = {"n_workers": 1, "threads_per_worker": 1, "processes": False, "protocol": "tcp"}
    with (
        dask.config.set({"distributed.comm.timeouts.connect": "200ms"}),  # For a quick shutdown.
        distributed.LocalCluster(**in_process, **LOOPBACK) as cluster,
    ):

        def progress(done, total):
            if done == 2 * total // 100:
                assert cluster.scheduler.n_tasks >= 2
                cluster.sync(cluster.scheduler.close)

        with pytest.raises(RunError, match="connection to the cluster was lost") as stop:
            optimizer.run(
                study, tmp_path, scheduler=cluster.scheduler_address, progress=progress, **options
            )
    assert "seiner run --resume" in stop.value.__notes__[0]


def test_a_scheduler_with_no_workers(seiner, monkeypatch):
    monkeypatch.setattr(clusters, "CONNECT_SECONDS", 1)
    with distributed.LocalCluster(n_workers=0, **LOOPBACK) as cluster:
        result = seiner("run", "--scheduler", cluster.scheduler_address)
    assert result.code == 2
    assert "has no workers" in result.err


def test_an_unreachable_scheduler(seiner, monkeypatch, tmp_path):
    monkeypatch.setattr(clusters, "CONNECT_SECONDS", 0.3)
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        result = seiner("run", "--scheduler", f"tcp://127.0.0.1:{closed.getsockname()[1]}")
    assert result.code == 2
    assert "cannot reach a dask scheduler" in result.err
    assert not (tmp_path / "runs").exists()


def test_a_missing_extra(seiner, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    result = seiner("run", "--scheduler", "not-dialled")
    assert result.code == 2
    assert "cluster extra" in result.err
