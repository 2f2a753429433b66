import errno
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

import optimizer
from optimizer.cli import output
from optimizer.config.comparing import differences
from optimizer.config.schema.conventions import PUBLISHED_ERRORS

QUICK = ("--no-report", "--set", "simulation.lives=300")


def test_a_bare_run_is_published_and_warns_of_itself(seiner):
    result = seiner("run", "--out", "run", *QUICK)
    run = optimizer.open_run("run")
    assert result.code == 0
    assert "Best design by mean IRR: 100 t at 10 kn" in result.out
    assert "25 t at 12 kn (and 2 more) is infeasible: it carries 150.5 fathoms" in result.out
    assert all(slip in result.out for slip in PUBLISHED_ERRORS)
    assert (
        f"same simulations, 100 t at 10 kn gives a mean IRR of {run.corrected.irr_mean[0]:.1%}"
        in (result.out)
    )
    assert "Saved in run" in result.out
    assert len(result.out.splitlines()) <= 27
    assert "edge of the grid, at its lowest speed" in result.err
    assert "100% done" in result.err
    assert result.out.endswith("seiner run ecuador-2025\n")
    assert "The investment" not in result.out


def test_replay_prints_the_studys_figure_and_the_corrected_one(seiner):
    out = seiner("run", "replay", *QUICK).out
    assert "* 25.01%" in out
    assert "Under corrected, on drawn simulations" in out


def test_only_the_slips_in_use_are_named(seiner):
    assert "slips" not in seiner("run", "corrected", *QUICK).out
    out = seiner("run", "corrected", "--set", "conventions.tax_base=cash", *QUICK).out
    assert [slip for slip in PUBLISHED_ERRORS if slip in out] == ["tax_base"]
    assert "Under corrected" in out


@pytest.mark.parametrize(
    ("setting", "stream", "message"),
    [
        ("design.hold_t=[10, 25]", "out", "No design is feasible. The nearest is 25 t at 12 kn"),
        ("design.hold_t=[100, 250]", "err", "extrapolated"),
        ("finance.debt_share=100%", "out", "no IRR"),
        ("investment.quote_usd=1e6", "err", "applied to every design"),
        ("design.hold_t={from: 20, to: 200, step: 6}", "out", "All 93 designs are in"),
        ("sweep.net.length_fathoms=[null, 100]", "out", "Scenario 1: No design is feasible"),
        ("sweep.simulation.years=[10, 12]", "out", "published: 24 designs, 300 simulations\n"),
        ("sweep.net.fitted_share=[0.97, 1]", "out", "\n25 t at 12 kn (and 2 more) is infeasible"),
        ("name=[bold]:fish:[/x]", "out", "[bold]:fish:[/x]"),
    ],
)
def test_what_the_summary_says(seiner, setting, stream, message):
    result = seiner("run", "--set", setting, *QUICK)
    assert result.code == 0
    assert message in getattr(result, stream)


def test_a_narrow_screen_folds_no_figure(seiner, monkeypatch):
    monkeypatch.setattr(output, "_PIPED_WIDTH", 80)
    design = "design={hold_t: [25, 100], speed_kn: {from: 10, to: 12, step: 0.25}}"
    rows = seiner("run", "--set", design, *QUICK).out.splitlines()
    smallest, best = (row.split() for row in rows if row.startswith(("25 t  ", "100 t  ")))
    assert set(smallest[2:]) == {"infeasible"}
    assert best[2] == "*"
    assert len(best) == len(smallest) + 1


def test_vessel(seiner):
    assert "$1,252,898" in seiner("vessel", "--hold", 100, "--speed", 10).out
    tiny = seiner("vessel", "--hold", 5, "--speed", 10, "--json")
    assert (tiny.json["feasible"], tiny.json["length_m"]) == (False, None)
    assert "extrapolated" in tiny.err
    for hold, speed, message in ((100, 5, "5 kn"), (-1, 10, "above 0"), ("nan", 10, "finite")):
        result = seiner("vessel", "--hold", hold, "--speed", speed)
        assert result.code == 2
        assert message in result.err


def test_init_writes_the_preset_of_today_once(seiner):
    assert seiner("init").code == 0
    assert (
        differences(optimizer.load_config("study.yaml"), optimizer.load_config("ecuador-2025"))
        == []
    )
    assert "market" in json.loads(Path("study.schema.json").read_text())["properties"]
    Path("study.yaml").write_text("mine")
    assert seiner("init").code == 2
    assert Path("study.yaml").read_text() == "mine"


def test_init_on_a_full_disk_leaves_no_empty_study(seiner, monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    assert "No space left" in seiner("init").err
    assert not list(Path().iterdir())


def test_help_loads_no_numerical_library():
    line = [sys.executable, "-X", "importtime", "-m", "optimizer", "--help"]
    result = subprocess.run(line, capture_output=True, text=True, check=True)
    assert "verify" in result.stdout
    loaded = {row.rpartition("|")[2].strip() for row in result.stderr.splitlines()}
    assert "typer" in loaded
    assert not loaded & {"numpy", "pandas", "numba", "pydantic", "matplotlib"}


def test_a_row_left_out_of_the_users_table_is_announced(seiner):
    Path("zones.csv").write_text("zone,sets,distance_mi\n1,5,30\n2,3,40\nTotal,8,\n")
    result = seiner("run", "--set", "fishery.zones=zones.csv", *QUICK)
    assert result.code == 0
    assert "Left out: 1 row" in result.err
    assert "zones.csv:4" in result.err
