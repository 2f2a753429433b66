from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from optimizer import load_config
from optimizer.analysis.backtest.hindcast import Hindcast
from optimizer.errors import InputError
from optimizer.fishery.catch import fish, size_scale
from optimizer.fishery.lives import draw_lives
from optimizer.fishery.records import load_records
from optimizer.fishery.size_model import fit_size_model
from optimizer.search.scenarios import plan_scenarios
from optimizer.streams import normals
from optimizer.tables.fleet.records import RecordedVessel
from optimizer.vessel.fleet_range import fleet_findings, outside_fleet
from optimizer.vessel.sizing import size_designs

HOLDS_T = np.array([60.0, 90, 100, 150, 240])
SCALES = np.array([0.3, 0.35, 0.6, 0.7, 1.4])
FLEET = load_config("fleet")
RECORDS = load_records(FLEET)


def hindcast(hold_t, month_t, preset="corrected", **conventions):
    overrides = {f"conventions.{key}": value for key, value in conventions.items()}
    config = load_config(preset, overrides).with_values({"simulation.years": 1})
    vessel = RecordedVessel("A", hold_t, np.nan, np.nan, np.nan, np.full((1, 12), month_t))
    return Hindcast(vessel, draw_lives(RECORDS, config, range(300)), config)


def test_with_no_hold_limit_the_scale_is_landings_over_tabled_catch():
    cast = hindcast(100.0, 200.0, trips="by_tonnage", year_cv=0)
    assert cast.implied_scale() == pytest.approx(2400 / (240 * RECORDS.mean_day_t), rel=0.02)


def test_a_small_hold_must_catch_more_to_land_the_same():
    small, large = hindcast(40.0, 250.0), hindcast(400.0, 250.0)
    assert small.implied_scale() > 1.5 * large.implied_scale()
    assert small.flat_t(small.implied_scale()) == pytest.approx(3000, rel=1e-4)


def test_no_scale_lands_more_than_a_full_hold_a_day():
    assert np.isnan(hindcast(10.0, 10.0 * 20).implied_scale())


@pytest.mark.parametrize("preset", ["corrected", "published"])
def test_two_halves_of_the_year_add_up_to_it(preset):
    cast = hindcast(150.0, 100.0, preset)
    first = np.arange(12)[None] < 5
    part, rest, whole = (
        fish(cast.design, cast.lives, cast.config, months).landed_t
        for months in (first, ~first, None)
    )
    assert part + rest == pytest.approx(whole)
    assert part.mean() / whole.mean() == pytest.approx(5 / 12, rel=0.03)


@pytest.mark.parametrize("hold_t", [30.0, 110.0, 300.0])
def test_the_lives_span_the_textbook_prediction_interval(hold_t):
    x, y, at = np.log(HOLDS_T), np.log(SCALES), np.log(hold_t)
    matrix, point = np.column_stack([np.ones(5), x]), np.array([1, at])
    line, (squares,), *_ = np.linalg.lstsq(matrix, y)
    sd = np.sqrt(squares / 3 * (1 + point @ np.linalg.inv(matrix.T @ matrix) @ point))
    expected = stats.t.ppf([0.05, 0.5, 0.95], 3, point @ line, sd)

    model = fit_size_model({"hold_t": HOLDS_T}, SCALES, 20.0)
    shocks = normals(1, "test", range(200_000), 2)
    drawn = size_scale(size_designs(hold_t, 10, FLEET), shocks, model)
    assert np.quantile(np.log(drawn), [0.05, 0.5, 0.95]) == pytest.approx(expected, abs=0.015)


def test_the_measure_with_less_scatter_is_taken():
    lengths_m = 20 * SCALES ** (1 / 3)
    model = fit_size_model({"hold_t": HOLDS_T, "length_m": lengths_m}, SCALES, 20.0)
    assert (model.measure, model.exponent) == ("length_m", pytest.approx(3))
    for useless in (lengths_m[[3, 0, 4, 1, 2]], np.full(5, 20.0)):
        model = fit_size_model({"hold_t": HOLDS_T, "length_m": useless}, SCALES, 20.0)
        assert (model.measure, model.lengths_m) == ("hold_t", None)


def test_a_life_is_the_same_among_any_other_lives_and_designs():
    designs = plan_scenarios(FLEET)[0].designs
    together = fish(designs, draw_lives(RECORDS, FLEET, range(37)), FLEET).landed_t
    for life, design in ((0, 0), (17, 9), (36, 32)):
        lives = draw_lives(RECORDS, FLEET, range(life, life + 1))
        alone = fish(designs.take([design]), lives, FLEET).landed_t
        assert np.array_equal(alone[:, 0, 0], together[:, life, design])


def test_only_the_fleet_basis_feels_the_shocks():
    lives, designs = draw_lives(RECORDS, FLEET, range(5)), size_designs(200, 10, FLEET)
    richer = replace(lives, fit_shock=lives.fit_shock + np.array([1, 0]))
    for preset, feels in (("fleet", True), ("corrected", False)):
        config = load_config(preset)
        gain = fish(designs, richer, config).landed_t - fish(designs, lives, config).landed_t
        assert (gain > 0).all() if feels else not gain.any()


def test_a_fit_is_refused_with_another_catch_table(tmp_path):
    table = tmp_path / "classes.csv"
    table.write_text("outcome,lower_t,upper_t,days\nblank,0,0,5\ncatch,0,20,5\n")
    with pytest.raises(InputError, match=r"mean day is 5 t.*seiner backtest STUDY --out"):
        plan_scenarios(load_config("fleet", {"fishery.catch_classes": table}))


def test_designs_outside_the_fleet_are_flagged():
    holds_t = [129, 130, 310, 311]
    assert outside_fleet(FLEET, holds_t).tolist() == [True, False, False, True]
    assert not outside_fleet(load_config("corrected"), holds_t).any()
    assert not list(fleet_findings(load_config("corrected"), holds_t))
    assert list(dict(fleet_findings(FLEET, [200]))) == ["few_vessels"]
    text = dict(fleet_findings(FLEET, holds_t))["outside_fleet"]
    assert "130-310 t and are 25.02-37.75 m" in text.en
    assert "25,02-37,75 m" in text.es


def test_a_design_shorter_than_the_fleet_is_flagged_whatever_its_hold():
    long_boats = load_config("fleet", {"fishery.size_model.lengths_m": [30, 45]})
    assert outside_fleet(long_boats, [150, 250]).tolist() == [True, False]
