"""The guide, followed as a reader would: its commands and its study are taken from the page."""

import re
import shlex
import shutil
from pathlib import Path

from optimizer import open_run

ROOT = Path(__file__).parents[1]
BLOCK = re.compile(r"(?:as `([^`]+)`[^\n]*\n\n)?```(\w+)\n(.*?)```", re.DOTALL)


def test_the_guide_leads_from_the_sample_logbook_to_a_report(seiner, monkeypatch):
    monkeypatch.setattr("optimizer.analysis.backtest.fleet.LIVES", 150)
    monkeypatch.setattr(
        "optimizer.analysis.analyze.refine._DIVISIONS", {"hold_t": 5, "speed_kn": 1}
    )
    shutil.copytree(ROOT / "datasets/inputs", "datasets/inputs")
    printed = {}
    for file, language, text in BLOCK.findall((ROOT / "docs/start/guide.md").read_text("utf-8")):
        if language == "yaml":
            Path(file).write_text(text)
            continue
        for line in text.replace("\\\n", " ").splitlines():
            program, *arguments = shlex.split(line)
            told = seiner(*arguments)
            assert (program, told.code) == ("seiner", 0), told.err
            printed[arguments[0]] = told.out

    assert list(printed) == ["calibrate", "backtest", "run", "analyze", "report"]
    assert "Models compared" in printed["backtest"]
    assert "The most that the owner can pay" in printed["analyze"]
    run = open_run("runs/mine/first")
    assert len(run.config.fishery.own_vessels) == 9
    assert run.config.market.fish_usd_per_t == 220
    logged = Path("runs/mine/daily_catch_classes.csv").read_bytes()
    assert run.config.fishery.catch_classes.read_bytes() == logged
    assert "Break-even" in Path("runs/mine/first/report.html").read_text("utf-8")
