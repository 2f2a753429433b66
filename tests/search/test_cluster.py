"""A real scheduler and worker processes, on the loopback interface."""

import logging
import os
import signal
import socket
import sys
from concurrent.futures import Future
from types import SimpleNamespace

import pytest

import optimizer
from optimizer.errors import RunError
from optimizer.search import cluster as clusters
from optimizer.search.workers import Workers
from tests.runs import assert_keeps_the_best, assert_same_results

distributed = pytest.importorskip("distributed", reason="the cluster extra is not installed")
dask = pytest.importorskip("dask")

LOOPBACK = {
    "host": "127.0.0.1",
    "dashboard_address": "127.0.0.1:0",
    "silence_logs": logging.CRITICAL,
}


def test_a_cluster_gives_the_same_bits_though_its_workers_are_killed(tmp_path, monkeypatch):
    """One test, because each cluster takes seconds to start."""
    zones = tmp_path / "zones.csv"
    zones.write_text("zone,sets,distance_mi\n1,5,30\n2,3,90\n")
    study = optimizer.load_config("published", {"simulation.lives": 1_200, "fishery.zones": zones})
    alone = optimizer.run(study, tmp_path / "alone", jobs=1, report=False)
    monkeypatch.setattr("optimizer.search.workers._BLOCK_BYTES", (80_000, 80_000))
    said = []

    with (
        # For so long the scheduler keeps asking a dead worker for a result that it had finished.
        dask.config.set({"distributed.comm.timeouts.connect": "4s"}),
        distributed.LocalCluster(n_workers=3, threads_per_worker=1, **LOOPBACK) as cluster,
    ):

        def run(study, keep_lives):
            """It loses a worker on the way, for good."""
            victims = [next(iter(cluster.workers.values()))]

            def progress(done, total):
                zones.unlink(missing_ok=True)  # The workers must need no file of ours.
                if done > total / 5 and victims:
                    nanny = victims.pop()
                    nanny.process.on_exit = lambda status: None
                    del cluster.workers[nanny.name], cluster.worker_spec[nanny.name]
                    os.kill(nanny.pid, signal.SIGKILL)
                    dead.append(nanny)

            options = {"scheduler": cluster.scheduler_address, "chunk_lives": 40, "report": False}
            out = tmp_path / str(len(dead))
            return optimizer.run(
                study, out, keep_lives=keep_lives, progress=progress, notify=said.append, **options
            )

        dead = []
        assert_same_results(run(study, "all"), alone)
        assert cluster.scheduler.n_tasks >= 30
        assert_keeps_the_best(run(alone.config, "best"), alone)
        assert (len(dead), said) == (2, [])

        monkeypatch.setattr(clusters, "PATIENCE_SECONDS", 1)
        with pytest.raises(RunError, match=r"every worker is gone.* for 1 s.*--resume"):
            run(alone.config, "best")
        assert said == ["Every worker is gone. The run waits 1 s for one, and then stops."]
        for nanny in dead:
            cluster.sync(nanny.close)

    seen = []
    resumed = optimizer.run(out=tmp_path / "2", resume=True, progress=lambda *now: seen.append(now))
    assert seen[0][0] > seen[0][1] / 5
    assert_keeps_the_best(resumed, alone)


def test_a_worker_that_falls_silent_counts_as_gone(monkeypatch):
    """As when its machine loses power: the scheduler lists it for minutes more."""
    clock = [0.0]
    worker = {"nthreads": 4, "memory_limit": 10**9, "last_seen": 5.0}
    client = SimpleNamespace(
        scheduler=SimpleNamespace(identity=None),
        sync=lambda *_, **__: {"workers": {"one": worker}},
        status="running",
    )

    def wait(pending, *_):
        clock[0] += 1
        worker["last_seen"] += clock[0] <= 100
        return set(), pending

    monkeypatch.setattr(clusters, "time", SimpleNamespace(monotonic=lambda: clock[0]))
    monkeypatch.setattr("optimizer.search.feeding.wait", wait)
    monkeypatch.setattr(clusters.Cluster, "_submit", lambda *_, **__: Future())
    cluster = clusters.Cluster(client, print)
    assert Workers(1, cluster).block_bytes < 10**9 / 2
    with pytest.raises(clusters.ClusterError, match="every worker is gone"):
        next(cluster.on_members([max]))
    assert clock == [100 + clusters.PATIENCE_SECONDS + 1]


def test_a_lost_result_or_a_lost_scheduler_ends_the_run(tmp_path, monkeypatch):
    study = optimizer.load_config("corrected", {"simulation.lives": 100})
    options = {"chunk_lives": 1, "report": False}
    in_process = {"n_workers": 1, "threads_per_worker": 1, "processes": False, "protocol": "tcp"}
    with (
        dask.config.set({"distributed.comm.timeouts.connect": "200ms"}),  # For a quick shutdown.
        distributed.LocalCluster(**in_process, **LOOPBACK) as cluster,
    ):
        options["scheduler"] = cluster.scheduler_address

        async def unfetchable(*_, **__):
            raise OSError

        with monkeypatch.context() as patch:
            patch.setattr(distributed.Client, "_gather", unfetchable)
            with pytest.raises(RunError, match="the cluster was lost"):
                optimizer.run(study, tmp_path / "unfetched", **options)

        def progress(done, total):
            if done == 2 * total // 100:
                assert cluster.scheduler.n_tasks >= 2
                cluster.sync(cluster.scheduler.close)

        with pytest.raises(RunError, match=r"the cluster was lost.*seiner run --resume"):
            optimizer.run(study, tmp_path / "lost", progress=progress, **options)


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
