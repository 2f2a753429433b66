"""The draws, the options that a run remembers, and other people's machines."""

import pickletools
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import optimizer
from optimizer.fishery.lives import draw_lives
from optimizer.fishery.stock import stock_level
from optimizer.search.chunks import plan_chunks, simulate
from optimizer.search.cluster import ClusterError, packed, run_packed
from optimizer.search.scenarios import plan_scenarios
from optimizer.store.manifest import software_versions
from tests.runs import assert_same_results

FISH = "market.fish_usd_per_t"
SMALL = {"simulation.lives": 7, "design": {"hold_t": [100, 150], "speed_kn": 10}}
OLD_RUN = Path(__file__).parents[1] / "fixtures/runs/format-1"


@pytest.fixture(scope="module")
def study():
    return optimizer.load_config("ecuador-2025", SMALL | {"sweep.simulation.seed": [1, 2]})


def test_each_simulations_draws_are_the_ones_behind_its_result(study, tmp_path):
    run = optimizer.run(study, tmp_path, report=False)
    draws = pd.read_parquet(tmp_path / "draws.parquet")
    assert list(draws) == ["scenario_id", "life", FISH, "mean_stock_level"]
    drawn = draws.query("scenario_id == 1 and life == 5").iloc[0]
    known = optimizer.simulate(study, {"simulation.seed": 2, FISH: drawn[FISH]})
    assert known.lives_of(0).npv_usd[5] == run.lives_of(0, 1).npv_usd[5]
    scenario = plan_scenarios(study)[1]
    lives = draw_lives(scenario.records, scenario.config, range(5, 6))
    assert drawn.mean_stock_level == pytest.approx(stock_level(lives, study.fishery.stock).mean())


def test_a_run_that_stored_no_draws_gives_them():
    old = optimizer.open_run(OLD_RUN)
    pairs = old.lives[["scenario_id", "life"]].drop_duplicates().to_numpy().tolist()
    assert old.draws[["scenario_id", "life"]].to_numpy().tolist() == pairs
    assert old.draws.mean_stock_level.eq(1).all()


def test_a_resumed_run_remembers_its_options(seiner):
    def stop(done, total):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt) as stopped:
        optimizer.run(SMALL, jobs=1, report=False, lang="es", keep_lives="best", progress=stop)
    assert "Continúe con: seiner run --resume" in stopped.value.__notes__[0]
    assert "no se puede reanudar" in seiner("run", "--resume", "--set", f"{FISH}=5").err
    told = seiner("run", "--resume")
    (folder,) = Path("runs").iterdir()
    assert "Guardado en" in told.out
    assert not (folder / "report.html").exists()
    assert optimizer.open_run(folder).lives.design_id.nunique() == 1
    assert optimizer.open_run(folder).manifest.options.jobs == 1


@pytest.mark.parametrize("name", ["desktop.ini", "Thumbs.db", ".DS_Store", "._part.parquet"])
def test_what_a_file_browser_leaves_does_no_harm(name, tmp_path):
    def browse(done, total):
        (tmp_path / "partial/lives" / name).write_text("during")

    (tmp_path / name).write_text("before")
    optimizer.run(SMALL, tmp_path, report=False, progress=browse)
    (tmp_path / "lives.parquet" / name).write_text("and after it")
    assert_same_results(optimizer.open_run(tmp_path), optimizer.simulate(SMALL))


def test_a_chunk_for_a_cluster_holds_no_path(study):
    chunk = plan_chunks(plan_scenarios(study))[0]
    sent = packed(partial(simulate, chunk))
    words = {argument for _, argument, _ in pickletools.genops(sent) if isinstance(argument, str)}
    assert str(study.fishery.zones) in words
    assert not any(word.startswith("pathlib") for word in words)
    (theirs,), (ours,) = run_packed(sent, software_versions()), simulate(chunk)
    np.testing.assert_equal(theirs.results, ours.results)
    with pytest.raises(ClusterError, match=r"other versions \(numpy"):
        run_packed(sent, software_versions() | {"numpy": "1.0"})


@pytest.mark.parametrize("refused", ["replace", "open"])
def test_a_workbook_that_excel_holds_open_is_left_and_the_report_still_written(
    seiner, monkeypatch, refused
):
    optimizer.run({"design.hold_t": 25}, "run")
    held = Path("run/cash_flow.xlsx").read_bytes()
    usual = getattr(Path, refused)

    def locked(path, *arguments, **options):
        if Path("run/cash_flow.xlsx") in (path, *arguments):
            raise PermissionError(13, "Permission denied")
        return usual(path, *arguments, **options)

    with monkeypatch.context() as patch:
        patch.setattr(Path, refused, locked)
        told = seiner("report", "run", "--lang", "es")
    assert told.code == 0
    assert "está abierto" in told.err
    page = Path("run/report.html").read_text("utf-8")
    assert '<html lang="es">' in page
    assert Path("run/cash_flow.xlsx").read_bytes() == held
    assert {path.name for path in Path("run").glob("*.xlsx*")} == {
        "cash_flow.xlsx",
        "cash_flow-2.xlsx",
    }
