"""`seiner analyze` from end to end, and the folders that it writes."""

import shutil
from pathlib import Path

import pandas as pd
import pyarrow.parquet as pq
import pytest

from optimizer.analysis.analyze import refine, sobol
from optimizer.api import load_config, run
from optimizer.errors import InputError
from optimizer.resources import CONFIGS
from optimizer.store import analyses
from optimizer.store.analyses import SCHEMAS, read_analyses, write_analyses
from optimizer.store.atomic import sole_writer

QUICK = ("--samples", 16, "--jobs", 1)
FIXTURES = Path(__file__).parents[1] / "fixtures/runs"
SMALL = {"simulation.lives": 20, "design.hold_t": [25, 100, 150], "design.speed_kn": [10, 11]}
LEAST = {"subject": pd.DataFrame({"scenario_id": [0]}), "notes": pd.DataFrame()}


@pytest.fixture(autouse=True)
def coarse_searches(monkeypatch):
    monkeypatch.setattr(sobol, "_RESAMPLES", 20)
    monkeypatch.setattr(refine, "_DIVISIONS", {"hold_t": 5, "speed_kn": 1})
    monkeypatch.setattr(refine, "_PATCH_PARTS", 2)


@pytest.fixture(scope="module")
def swept_run(tmp_path_factory):
    """The worked example, in three scenarios of which the first has no feasible design."""
    changes = SMALL | {"simulation.lives": 120, "sweep": {"net.fitted_share": [0.1, 0.9, 0.97]}}
    config = load_config(CONFIGS / "examples/uncertain.yaml", changes)
    return run(config, tmp_path_factory.mktemp("swept") / "run", report=False).path


@pytest.fixture
def folder(swept_run, tmp_path):
    return shutil.copytree(swept_run, tmp_path / "run")


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_every_table_is_stored_and_nothing_is_ever_altered(seiner, folder):
    assert read_analyses(folder) is None
    before = contents(folder)
    screen = seiner("analyze", folder, "--bridge", *QUICK)
    assert screen.code == 0
    first = contents(folder)
    assert before.items() <= first.items()
    for name, schema in SCHEMAS.items():
        table = pq.read_table(folder / f"analysis/{name}.parquet")
        assert table.schema == schema
        assert [c for c in table.column_names if table[c].null_count == len(table)] == (
            ["infeasible_code"] if name == "surface" and all(table["feasible"].to_pylist()) else []
        )
    stored = read_analyses(folder)
    assert stored.subject["scenario_id"].item() == 1
    assert all(sentence in screen.out for sentence in stored.notes["text_en"])
    assert (stored.notes["text_en"] != stored.notes["text_es"]).all()

    seiner("analyze", folder, "--bridge", *QUICK)
    assert contents(folder) == first

    seiner("analyze", folder, "--scenario", 2, "--hold", 150, "--speed", 11, *QUICK)
    assert first.items() <= contents(folder).items()
    latest = read_analyses(folder)
    assert latest.path.name == "analysis-2"
    assert latest.bridge is None
    assert "--bridge" in latest.notes_on("bridge", "skipped")[0].en
    designs = pd.read_parquet(folder / "designs.parquet")
    row = designs.query("scenario_id == 2 and hold_t == 150 and speed_kn == 11")
    assert latest.subject["design_id"].item() == row["design_id"].item()
    assert latest.tornado["npv_base_usd"][0] == pytest.approx(row["npv_mean_usd"].item())


@pytest.mark.parametrize(
    ("preset", "changes", "absent"),
    [
        ("replay", {}, set()),
        ("seaworthy", {"finance.debt_share": 1, "simulation.years": 25}, set()),
        ("fleet", {"investment.quote_usd": 1e6}, {"surface", "optimum"}),
        ("corrected", {"design.hold_t": 25}, set(SCHEMAS) - {"subject", "notes"}),
    ],
)
def test_each_analysis_is_stored_or_explained(seiner, preset, changes, absent):
    path = run(load_config(preset, SMALL | changes), "run", report=False).path
    screen = seiner("analyze", path, *QUICK)
    assert screen.code == 0
    assert "nan" not in screen.out.lower().split()
    stored = read_analyses(path)
    missing = {name for name in SCHEMAS if getattr(stored, name) is None}
    assert missing == {"bridge", "regret", "discovery", *absent}
    for analysis in missing & {"bridge", "break_evens", "tornado", "sobol", "discovery", "optimum"}:
        assert stored.notes_on(analysis, "skipped")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("--scenario", 3), "has no scenario 3. Its scenarios are 0 to 2."),
        (("--hold", 110, "--speed", 10), "The nearest is 100 t at 10 kn."),
        (("--hold", 25, "--speed", 10), "is not feasible: it carries"),
        (("--hold", 100), "hold and the speed go together"),
        (("--samples", 100), "takes a power of 2 from 16 to 131,072"),
        (("--speed", 10, "--lang", "es"), "La bodega y la velocidad van juntas"),
    ],
)
def test_a_bad_request_is_refused_and_writes_nothing(seiner, folder, arguments, message):
    result = seiner("analyze", folder, *arguments)
    assert result.code == 2
    assert message in result.err
    assert read_analyses(folder) is None


def test_a_write_that_fails_leaves_no_trace(tmp_path, monkeypatch):
    def full_disk(path, content):
        if path.name == "notes.parquet":
            raise OSError("No space left on device")
        path.write_bytes(content)

    monkeypatch.setattr(analyses, "write_atomically", full_disk)
    with pytest.raises(OSError, match="No space"):
        write_analyses(tmp_path, LEAST)
    assert {path.name for path in tmp_path.iterdir()} <= {".lock"}


def test_a_folder_in_use_is_left_alone(tmp_path):
    with sole_writer(tmp_path), pytest.raises(InputError, match="another process"):
        write_analyses(tmp_path, LEAST)


def test_a_damaged_analysis_is_named_and_a_new_one_replaces_it(tmp_path):
    (write_analyses(tmp_path, LEAST).path / "notes.parquet").write_bytes(b"cut short")
    with pytest.raises(InputError, match=r"notes\.parquet: is missing or damaged"):
        read_analyses(tmp_path)
    write_analyses(tmp_path, LEAST)
    assert read_analyses(tmp_path).path.name == "analysis-2"


def test_figures_with_colomas_errors_come_with_a_warning(seiner):
    changes = {"simulation.lives": 8, "design": {"hold_t": 100, "speed_kn": 10}}
    for preset in ("published", "corrected"):
        run(load_config(preset, changes), preset, report=False)
        screen = seiner("analyze", preset, "--no-bridge", *QUICK)
        assert ("repeat errors" in screen.err) == (preset == "published")
    assert seiner("compare", "published", "corrected").err.count("repeat errors") == 1


@pytest.mark.parametrize("stored", sorted(FIXTURES.glob("format-*")), ids=lambda path: path.name)
def test_a_stored_run_of_every_format_is_analysed_and_compared(seiner, stored):
    folder = shutil.copytree(stored, stored.name)
    assert seiner("analyze", folder, *QUICK).code == 0
    best = pd.read_parquet(stored / "designs.parquet").query("rank == 1").iloc[0]
    assert read_analyses(Path(folder)).tornado.npv_base_usd[0] == pytest.approx(best.npv_mean_usd)
    compared = seiner("compare", folder, folder, "--scenario", 0, "--scenario", 1, "--json").json
    assert list(compared["settings"]) == ["market.fish_usd_per_t"]
