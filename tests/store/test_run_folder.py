import json
import shutil
from pathlib import Path

import pandas as pd
import pyarrow.parquet as pq
import pytest

import optimizer
from optimizer.resources import DATASETS
from optimizer.store.manifest import FORMAT_VERSION
from optimizer.tables.shipped import shipped
from tests.runs import assert_same_results

TABLES = ("designs", "lives", "cash_flows", "corrected")
SMALL = ("--set", "simulation.lives=5", "--no-report")
FIXTURES = Path(__file__).parents[1] / "fixtures/runs"


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    config = optimizer.load_config("published", ["simulation.lives=5"])
    return optimizer.run(config, tmp_path_factory.mktemp("run"), report=False)


def contents(folder):
    return {path: path.read_bytes() for path in Path(folder).rglob("*") if path.is_file()}


def test_it_opens_with_pandas_alone_under_the_printed_names(run):
    designs, lives, flows, _ = (pd.read_parquet(run.path / f"{name}.parquet") for name in TABLES)
    assert (len(designs), len(lives), len(flows)) == (24, 21 * 5, 21 * 16)
    assert set(shipped("published/sweep.csv")) - set(designs) == {"irr"}
    assert set(shipped("published/cash_flow_100t_10kn.csv")) <= set(flows)
    assert designs.infeasible_reason.notna().tolist() == [True] * 3 + [False] * 21


def test_one_designs_rows_are_those_of_the_whole_table(run):
    for read, whole in ((run.lives_of, run.lives), (run.cash_flows_of, run.cash_flows)):
        pd.testing.assert_frame_equal(read(9), whole.query("design_id == 9").reset_index(drop=True))
        with pytest.raises(ValueError, match="no feasible design 0"):
            read(0)


def test_types_are_the_same_when_nothing_is_feasible(run, tmp_path):
    empty = optimizer.run({"design": {"hold_t": 25}}, tmp_path, report=False)
    assert empty.best.empty
    for name in TABLES:
        first, second = (pq.read_table(r.path / f"{name}.parquet").schema for r in (run, empty))
        assert first == second


def test_a_moved_run_repeats_itself_without_the_original_tables(tmp_path):
    text = (DATASETS / "inputs/zones.csv").read_text()
    for folder, content in (("near", text), ("far", text.replace("59.24", "159.24"))):
        (tmp_path / folder).mkdir()
        (tmp_path / folder / "zones.csv").write_text(content)
    tables = [tmp_path / "near/zones.csv", tmp_path / "far/zones.csv"]
    study = {"simulation": {"lives": 5}, "sweep": {"fishery.zones": tables}}
    optimizer.run(study, tmp_path / "first", report=False)
    for table in tables:
        table.unlink()
    first = optimizer.open_run((tmp_path / "first").rename(tmp_path / "moved"))
    assert str(tmp_path) not in (first.path / "config.yaml").read_text()
    again = optimizer.run(first.path / "config.yaml", tmp_path / "again", report=False)
    assert_same_results(again, first)
    assert first.best.irr_mean[0] > first.best.irr_mean[1]


def test_nothing_is_overwritten(seiner):
    assert seiner("run", "--out", "run", *SMALL).code == 0
    Path("mine").mkdir()
    Path("mine/notes.txt").write_text("keep")
    before = contents(".")
    assert "never overwritten" in seiner("run", "--out", "run", *SMALL).err
    assert "not empty" in seiner("run", "--out", "mine", "--resume", "published", *SMALL).err
    assert seiner("run", "--out", "mine/notes.txt", *SMALL).code == 2
    assert "Best design" in seiner("run", "--out", "run", "--resume").out
    assert contents(".") == before


def test_default_folders_are_distinct_and_stay_under_runs(seiner):
    for _ in range(3):
        assert seiner("run", "--set", "name=../a/b", *SMALL).code == 0
    assert len(list(Path("runs").glob("*-a-b*/manifest.json"))) == 3


@pytest.mark.parametrize(
    ("file", "content", "message"),
    [
        ("manifest.json", json.dumps({"format_version": FORMAT_VERSION + 1}), "Upgrade"),
        ("manifest.json", '{"format_version": 1', "damaged"),
        ("manifest.json", "[]", "damaged"),
        ("designs.parquet", "", "designs.parquet: is missing or damaged"),
        ("lives.parquet/scenario-0000-lives-0000000-0000004.parquet", "x", "missing or damaged"),
    ],
)
def test_a_newer_or_damaged_run_is_refused(run, tmp_path, file, content, message):
    copy = shutil.copytree(run.path, tmp_path / "copy")
    (copy / file).write_text(content)
    with pytest.raises(ValueError, match=message):
        optimizer.open_run(copy)


@pytest.mark.parametrize("version", range(1, FORMAT_VERSION + 1))
def test_a_stored_run_of_every_format_opens_whole(version, tmp_path):
    stored = optimizer.open_run(FIXTURES / f"format-{version}")
    assert stored.manifest.format_version == version
    assert stored.config.sweep == {"market.fish_usd_per_t": {1: (100, 120), 2: (300, 360)}[version]}
    assert (len(stored.designs), len(stored.lives), len(stored.cash_flows)) == (6, 32, 64)
    assert stored.lives_of(stored.best.design_id[1], 1).irr.mean() == pytest.approx(
        stored.best.irr_mean[1]
    )
    again = optimizer.run(stored.config, tmp_path, report=False)
    for name in TABLES:
        table = getattr(stored, name)
        pd.testing.assert_frame_equal(getattr(again, name)[table.columns], table, rtol=1e-6)
