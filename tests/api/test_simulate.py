"""A study in memory is a stored run, but for its folder."""

import json

import pandas as pd
import pytest

import optimizer
from optimizer import allocator
from optimizer.search import in_memory
from tests.runs import assert_same_results

FISH = "market.fish_usd_per_t"
SMALL = {"simulation.lives": 12, "design": {"hold_t": [25, 100, 150], "speed_kn": 10}}
STUDIES = {
    "swept": ("published", SMALL | {"sweep": {FISH: [100, 130], "design.speed_kn": [[10], [11]]}}),
    "today": ("ecuador-2025", SMALL | {"costs.lines.ice.usd_per_t": 4}),
    "none_feasible": ("corrected", {"design.hold_t": 25}),
}


@pytest.fixture(scope="module")
def both(tmp_path_factory):
    study = optimizer.load_config(*STUDIES["today"])
    stored = optimizer.run(study, tmp_path_factory.mktemp("run"), report=False)
    return optimizer.simulate(study), stored


@pytest.mark.parametrize("name", STUDIES)
def test_it_gives_what_a_run_stores_and_touches_nothing(name, tmp_path, monkeypatch, capfd):
    monkeypatch.chdir(tmp_path)
    allocator.keep_freed_memory.cache_clear()
    result = optimizer.simulate(*STUDIES[name])
    assert (capfd.readouterr(), list(tmp_path.iterdir())) == (("", ""), [])

    stored = optimizer.run(result.config, "run", report=False, chunk_lives=5)
    assert allocator.keep_freed_memory.cache_info().misses == 0
    assert_same_results(result, stored)
    assert result.notices == stored.notices
    assert {"run": "run"} | result.to_dict() == stored.to_dict()
    for ids in result.best[["design_id", "scenario_id"]].to_numpy():
        for rows in ("lives_of", "cash_flows_of"):
            one, other = (getattr(each, rows)(*ids) for each in (result, stored))
            pd.testing.assert_frame_equal(one, other, check_exact=True)
    with pytest.raises(optimizer.InputError, match="no feasible design 99"):
        result.lives_of(99)


def test_it_is_analysed_compared_and_reported_as_the_stored_run_is(tmp_path):
    alone = {"design.hold_t": 100, "design.speed_kn": 10, "simulation.lives": 12}
    result, stored = optimizer.simulate(alone), optimizer.run(alone, tmp_path / "run", report=False)
    one, other = (optimizer.analyze(each, samples=16, save=False) for each in (result, stored.path))
    assert one.to_dict() == other.to_dict()
    assert not (stored.path / "analysis").exists()
    assert optimizer.compare(result, stored).settings == {}
    assert 'id="analyses"' in optimizer.write_report(one, tmp_path).page.read_text("utf-8")
    assert one.figure("tornado").axes


def test_a_report_needs_a_folder_that_holds_nobody_elses(both, tmp_path):
    result, stored = both
    (tmp_path / "report.html").write_text("mine")
    for out, cause in (
        (None, "give `out`"),
        (stored.path, "another run"),
        (tmp_path, "not one of"),
    ):
        with pytest.raises(optimizer.InputError, match=cause):
            optimizer.write_report(result, out)
    assert (tmp_path / "report.html").read_text() == "mine"


def test_a_figure_shows_itself_in_a_notebook(both):
    result = both[0]
    assert {"designs", "risk", "cash", "money", "stability"} <= set(result.figures)
    assert result.figure("money", "es")._repr_png_().startswith(b"\x89PNG")


def test_the_outlook_is_of_the_design_asked_for(both):
    result = both[0]
    outlook = result.outlook(100, 10)
    priced = optimizer.simulate(result.config, {"design.hold_t": 100, FISH: 150}).outlook()
    at_break_even = optimizer.simulate(priced.trial.config, {FISH: priced.break_even.value})
    assert at_break_even.best.npv_mean_usd[0] == pytest.approx(0, abs=100)
    assert json.loads(json.dumps(outlook.to_dict(), allow_nan=False))["hold_t"] == 100
    for asked, cause in (({"hold_t": 100}, "together"), ({"scenario": 3}, "no scenario 3")):
        with pytest.raises(optimizer.InputError, match=cause):
            result.outlook(**asked)


def test_the_commands_json_is_the_results_dictionary(seiner, both):
    stored = both[1]
    assert seiner("run", "--resume", "--out", stored.path, "--json").json == stored.to_dict()
    optimizer.run({"design.hold_t": 25}, "none", report=False)
    assert seiner("analyze", "none", "--json").json == optimizer.analyze("none").to_dict()


def test_a_study_that_was_changed_behind_the_checks_is_refused(both):
    with pytest.raises(optimizer.InputError, match=r"finance\.debt_share is 7"):
        optimizer.simulate(both[0].config.with_values({"finance.debt_share": 7}))


def test_a_study_too_large_for_memory_is_sent_to_a_stored_run(monkeypatch):
    monkeypatch.setattr(in_memory, "MAX_DESIGN_LIVES", 23)
    with pytest.raises(optimizer.InputError, match=r"is 24, .* stored run"):
        optimizer.simulate("corrected", SMALL)
