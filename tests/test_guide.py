"""The manual, followed as a reader would: its commands and studies are taken from its pages."""

import re
import shlex
import shutil
from pathlib import Path

import pytest

from optimizer import load_config, open_run, stability

ROOT = Path(__file__).parents[1]


def blocks(page, language):
    text = (ROOT / "docs" / page).read_text("utf-8")
    return re.findall(f"```{language}\n(.*?)```", text, re.DOTALL)


def test_an_analyst_gets_from_the_sample_records_to_a_report(seiner, monkeypatch, capsys):
    monkeypatch.setattr("optimizer.analysis.backtest.fleet.LIVES", 150)
    monkeypatch.setattr(
        "optimizer.analysis.analyze.refine._DIVISIONS", {"hold_t": 5, "speed_kn": 1}
    )
    shutil.copytree(ROOT / "datasets/inputs", "datasets/inputs")
    (study,) = blocks("start/analyst.md", "yaml")
    Path("study.yaml").write_text(study.replace("ecuador-2025", "runs/fleet/fitted.yaml"))
    script = "".join(blocks("how-to/records.md", "sh") + blocks("start/analyst.md", "sh"))
    printed = {}
    for line in script.replace("\\\n", " ").splitlines():
        program, *arguments = shlex.split(line)
        told = seiner(*arguments)
        assert (program, told.code) == ("seiner", 0), told.err
        printed[arguments[0]] = told.out

    assert list(printed) == ["calibrate", "backtest", "run", "analyze", "report"]
    assert "Models compared" in printed["backtest"]
    assert "The most that the owner can pay" in printed["analyze"]
    run = open_run("runs/first")
    assert len(run.config.fishery.own_vessels) == 9
    assert run.config.market.fish_usd_per_t == 220
    logged = Path("runs/fleet/daily_catch_classes.csv").read_bytes()
    assert run.config.fishery.catch_classes.read_bytes() == logged
    assert "Break-even" in Path("runs/first/report.html").read_text("utf-8")

    exec(*blocks("start/analyst.md", "python"), {})
    assert "It breaks even with fish at" in capsys.readouterr().out


def test_the_parts_of_a_study_make_one(tmp_path):
    (tmp_path / "study.yaml").write_text("".join(blocks("how-to/study.md", "yaml")))
    study = load_config(tmp_path / "study.yaml")
    assert len(list(study.scenarios())) == 3
    assert set(study.costs.lines) == {"ice", "overhaul"}
    assert "fishery.catch_level" in study.uncertain


def test_both_forms_of_offsets_are_read(tmp_path):
    def check(text, displacement_t):
        (tmp_path / "hull.csv").write_text(text)
        load = {"displacement_t": displacement_t, "kg_m": 1, "lcg_m": 0}
        return stability(offsets=tmp_path / "hull.csv", **load)

    barge, grid = blocks("how-to/hull.md", "csv")
    assert check(barge, 20 * 6 * 2 * 1.025).conditions.draft_m[0] == pytest.approx(2)
    assert check(grid, 40).to_dict()["beam_m"] == 6
