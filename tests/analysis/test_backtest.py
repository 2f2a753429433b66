from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from optimizer import load_config
from optimizer.analysis.backtest.fleet import backtest
from optimizer.analysis.backtest.predictions import Score
from optimizer.fishery.catch import fish
from optimizer.fishery.lives import draw_lives
from optimizer.search.scenarios import plan_scenarios
from optimizer.store.fitted_study import rounded
from optimizer.tables.fleet.reader import read_fleet
from optimizer.tables.fleet.records import RecordedFleet, RecordedVessel
from optimizer.tables.shipped import shipped

CORRECTED = load_config("corrected")
TABLES = ("--vessels", "v.csv", "--landings", "l.csv")


@pytest.fixture(scope="module")
def nine():
    return backtest(CORRECTED, read_fleet())


@pytest.fixture
def few_lives(monkeypatch):
    monkeypatch.setattr("optimizer.analysis.backtest.fleet.LIVES", 150)


def fleet_of(holds_t, landed_t):
    """Each vessel's landings broadcast over one calendar year."""
    vessels = tuple(
        RecordedVessel(str(i), float(hold), np.nan, np.nan, np.nan, np.ones((1, 12)) * tonnes)
        for i, (hold, tonnes) in enumerate(zip(holds_t, landed_t, strict=True))
    )
    return RecordedFleet(vessels, "landings.csv", "2005-01", "2005-12", ())


def write_fleet(holds_t, month_t):
    Path("v.csv").write_text(
        "vessel,hold_t\n" + "".join(f"V{i},{h}\n" for i, h in enumerate(holds_t))
    )
    rows = [f"V{i},2005-{m:02},{t}\n" for i, t in enumerate(month_t) for m in range(1, 13)]
    Path("l.csv").write_text("vessel,month,catch_t\n" + "".join(rows))


def test_the_baselines_match_a_plain_calculation(nine):
    landed = shipped("inputs/fleet_monthly_landings.csv").groupby("vessel")["catch_t"].sum() / 3
    x, y = np.log(shipped("inputs/fleet_vessels.csv")["hold_t"].to_numpy()), np.log(landed.values)
    left_out = [np.polyval(np.polyfit(np.delete(x, i), np.delete(y, i), 1), x[i]) for i in range(9)]
    assert nine.power_law.mean_abs_error == pytest.approx(np.abs(np.exp(left_out - y) - 1).mean())
    assert nine.constant.mean_abs_error == pytest.approx((5204 / landed - 1).abs().mean(), abs=1e-3)
    assert nine.fit.landings_exponent == pytest.approx(np.polyfit(x, y, 1)[0])


def test_the_size_model_beats_the_power_law_on_the_nine(nine):
    assert nine.size_model.vessels == 9
    assert nine.size_model.mean_abs_error <= 0.27
    assert nine.warnings == ()


def test_the_preset_holds_the_fit_to_the_nine(nine):
    assert rounded(nine.fit.model) == dict(load_config("fleet").fishery.size_model)


def test_the_manual_gives_these_figures(nine):
    page = (Path(__file__).parents[2] / "docs/model/catch.md").read_text("utf-8").replace("*", "")
    scores = [score for score in vars(nine).values() if isinstance(score, Score)]
    assert len(scores) == 6
    for score in (*scores, nine.own.held_out):
        assert f"| {score.mean_abs_error:.1%} | {score.bias:+.1%} |" in page
    for one in (*nine.study.predictions, *nine.size_model.predictions):
        assert f"| {one.predicted_t:,.0f} | {one.low_t:,.0f}-{one.high_t:,.0f} |" in page


def test_a_vessel_takes_no_part_in_its_own_prediction(few_lives):
    fleet = read_fleet()
    first = replace(fleet.vessels[0], landed_t=3 * fleet.vessels[0].landed_t)
    before, after = (
        backtest(CORRECTED, replace(fleet, vessels=(vessel, *fleet.vessels[1:5])))
        for vessel in (fleet.vessels[0], first)
    )
    for score in ("power_law", "size_model", "hold_alone", "without_sisters"):
        old, new = getattr(before, score).predictions, getattr(after, score).predictions
        assert (old[0].predicted_t, old[0].high_t) == pytest.approx(
            (new[0].predicted_t, new[0].high_t), rel=0, abs=0, nan_ok=True
        )
        assert old[1].predicted_t != pytest.approx(new[1].predicted_t, rel=0.01)


def test_a_simulated_fleet_gives_back_its_model(few_lives):
    """Its holds lose a large share of the catch, which a curve through landings would miss."""
    truth = {"middle": 80, "scale": 1.5, "exponent": 0.5, "scale_sd": 0, "exponent_sd": 0}
    study = load_config(
        {
            "conventions": {"catch_basis": "fleet"},
            "design": {"hold_t": [50, 64, 100, 128], "speed_kn": 10},
            "fishery": {"size_model": {"measure": "hold_t", **truth}},
        }
    ).with_values({"simulation.years": 1, "simulation.seed": 5})
    (scenario,) = plan_scenarios(study)
    lives = draw_lives(scenario.records, study, range(2000))
    landed_t = fish(scenario.designs, lives, study).landed_t.mean(axis=(0, 1))

    result = backtest(CORRECTED, fleet_of(study.design.hold_t, landed_t / 12))
    model = result.fit.model
    assert (model.middle, model.scale, model.exponent) == pytest.approx((80, 1.5, 0.5), rel=0.06)
    assert result.fit.landings_exponent > 0.65
    assert result.size_model.mean_abs_error < 0.01


def test_intervals_cover_nine_vessels_in_ten(few_lives):
    random = np.random.default_rng(1)
    holds_t = random.uniform(100, 300, 60)
    result = backtest(CORRECTED, fleet_of(holds_t, holds_t * random.lognormal(0.3, 0.5, 60)))
    assert 0.83 <= result.size_model.coverage <= 0.97


def test_a_vessel_is_judged_on_its_own_months(few_lives):
    study = load_config("corrected", {"fishery.season": [0.1] * 6 + [1.9] * 6})
    lean = np.where(np.arange(12) < 6, 100, np.nan)
    part, whole = backtest(study, fleet_of([200, 200], [lean, 100])).study.predictions
    assert part.landed_t == whole.landed_t == 1200
    assert part.predicted_t < 0.2 * whole.predicted_t


def test_a_closed_month_may_be_a_zero_or_absent(few_lives):
    study = load_config("corrected", {"fishery.closed_months": [1, 2]})
    records = [np.where(np.arange(12) < 2, closed, 100) for closed in (0, np.nan)]
    zeros, absent = backtest(study, fleet_of([200, 200], records)).study.predictions
    assert zeros == absent
    assert zeros.landed_t == pytest.approx(1000)


def test_the_fit_leaves_the_catch_level_to_the_run(few_lives):
    fleet = fleet_of([100, 150, 200], [200, 330, 390])
    future = {"catch_level": 0.5, "quota_t": 1000, "stock": {"step_sd": 0.3}}
    poorer = load_config({"fishery": future})
    usual, halved = backtest(CORRECTED, fleet), backtest(poorer, fleet)
    assert (halved.fit, halved.own) == (usual.fit, usual.own)
    assert halved.study.bias < usual.study.bias


def test_the_written_study_lands_what_the_fleet_did(seiner, few_lives):
    write_fleet([100, 150, 200, 250], [200, 300, 400, 500])
    Path("base.yaml").write_text("market: {fish_usd_per_t: 150}\n")
    fitted = ("base.yaml", *TABLES, "--set", "operations.trip_days=2", "--out", "a/fit.yaml")
    assert "Next: seiner run a/fit.yaml" in seiner("backtest", *fitted).out
    study = load_config("a/fit.yaml")
    assert (study.market.fish_usd_per_t, study.operations.trip_days) == (150, 2)
    assert study.fishery.size_model.holds_t == (100, 250)
    assert seiner("backtest", "a/fit.yaml", *TABLES, "--json").json["mean_abs_error"] < 0.005
    again = seiner("backtest", *fitted)
    assert (again.code, "never overwritten" in again.err) == (2, True)


@pytest.mark.parametrize(
    ("preset", "holds_t", "month_t"),
    [
        ("corrected", [150], [250]),
        ("replay", [100, 200], [200, 400]),
        ("corrected", [100, 100, 105], [200, 250, 300]),
        ("ecuador-2025", [100, 150, 200], [200, 330, 390]),
    ],
)
def test_few_vessels_are_written_as_the_owners(seiner, few_lives, preset, holds_t, month_t):
    write_fleet(holds_t, month_t)
    told = seiner("backtest", preset, *TABLES, "--out", "fit.yaml", "--json").json
    written = load_config("fit.yaml").fishery.own_vessels
    expected = [(hold, 12 * tonnes) for hold, tonnes in zip(holds_t, month_t, strict=True)]
    assert [(vessel.hold_t, vessel.landed_t) for vessel in written] == expected
    assert [(vessel["hold_t"], vessel["landed_t"]) for vessel in told["own_vessels"]] == expected
    assert told["from_own_vessels"]["vessels_judged"] == len(holds_t) * (len(holds_t) > 1)


def test_a_size_model_is_written_with_the_vessels_on_offer(seiner, few_lives):
    write_fleet([100, 150, 200], [200, 330, 390])
    seiner("backtest", *TABLES, "--out", "fit.yaml")
    assert load_config("fit.yaml").catch_basis == "fleet"
    fit, offer = Path("fit.yaml").read_text().split("uncomment what follows.")
    Path("own.yaml").write_text(fit + offer.replace("\n# ", "\n"))
    assert [v.landed_t for v in load_config("own.yaml").fishery.own_vessels] == [2400, 3960, 4680]


def test_one_vessel_predicts_another_in_proportion_to_the_pooled_power(few_lives):
    first, second = backtest(CORRECTED, fleet_of([100, 200], [200, 300])).own.held_out.predictions
    power = 2 ** ((1.336 / 0.403**2 + 0.941 / 0.216**2) / (1 / 0.403**2 + 1 / 0.216**2))
    expected = (3600 / power, 2400 * power)
    assert (first.predicted_t, second.predicted_t) == pytest.approx(expected, rel=0.04)


def test_a_fleet_that_supports_no_fit_is_still_tested(seiner, few_lives):
    holds_t, month_t = [100, 150, 200], [200, 300_000, 400]
    cause = 'explains the landings of vessel "V1"'
    write_fleet(holds_t, month_t)
    told = seiner("backtest", *TABLES, "--json", "--accept-unusual")
    assert cause in told.err
    assert (told.json["size_model"], told.json["vessels_judged"]) == (None, len(holds_t))
    refused = seiner("backtest", *TABLES, "--out", "fit.yaml", "--accept-unusual")
    assert (refused.code, cause in refused.err, Path("fit.yaml").exists()) == (2, True, False)


def test_the_one_vessel_of_its_size_cannot_be_left_out(seiner, few_lives):
    write_fleet([100, 100, 100, 200], [200, 250, 300, 500])
    told = seiner("backtest", "replay", *TABLES)
    assert told.code == 0
    assert 'cannot judge vessel "V3"' in told.err
    assert "many are drawn" in told.err


def test_one_table_alone_is_refused(seiner):
    told = seiner("backtest", "--vessels", "v.csv")
    assert (told.code, "both --vessels and --landings" in told.err) == (2, True)
