"""Starting real runs, and comparing stored ones."""

import subprocess
import sys
import time

import pandas as pd

PATIENCE_S = 120


def assert_same_results(run, expected):
    for table in ("designs", "lives", "cash_flows", "corrected", "draws"):
        pd.testing.assert_frame_equal(
            getattr(run, table), getattr(expected, table), check_exact=True, obj=table
        )


def assert_keeps_the_best(run, whole):
    """`whole` has every design's rows."""
    for table in ("designs", "cash_flows", "corrected", "draws"):
        pd.testing.assert_frame_equal(
            getattr(run, table), getattr(whole, table), check_exact=True, obj=table
        )
    best = whole.lives.merge(whole.best[["scenario_id", "design_id"]])
    pd.testing.assert_frame_equal(
        pd.read_parquet(run.path / "lives.parquet"), best, check_exact=True
    )


def start_seiner(*arguments, **options):
    line = [sys.executable, "-m", "optimizer", *map(str, arguments)]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    return subprocess.Popen(line, **pipes, **options)


def wait_until(condition, process):
    deadline = time.monotonic() + PATIENCE_S
    while not condition():
        assert process.poll() is None, process.communicate()
        assert time.monotonic() < deadline
        time.sleep(0.002)


def finished_parts(folder):
    return sorted(folder.glob("partial/totals/*.npz"))
