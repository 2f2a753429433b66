"""The level of catch from real vessels, against Bayes' rule on a grid and against the trips."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

from benchmarks.own_vessels import line_of, trials
from optimizer import InputError, load_config
from optimizer.analysis.trial import as_drawn
from optimizer.config.section import leaves
from optimizer.fishery.catch import Boats, fish
from optimizer.fishery.landings_curve import COLOMA, MEXICO, Prior, pooled, updated
from optimizer.fishery.lives import draw_lives
from optimizer.fishery.own_vessels import (
    COLOMAS_NINE,
    landings_curve,
    landings_scale,
)
from optimizer.fishery.records import load_records
from optimizer.search.scenarios import plan_scenarios
from optimizer.streams import even_normals
from optimizer.tables.shipped import shipped
from optimizer.vessel.fleet_range import fleet_findings, outside_fleet
from tests.reference import day_by_day

ONE = {"hold_t": 150, "landed_t": 3200}
PRIOR = Prior(exponent=1.0, exponent_sd=0.2, scatter=0.35)
NINE = np.array([(vessel.hold_t, vessel.landed_t) for vessel in COLOMAS_NINE]).T


def study(*vessels, preset="corrected", **changes):
    overrides = {key.replace("__", "."): value for key, value in changes.items()}
    return load_config(preset, {"fishery.own_vessels": list(vessels), **overrides})


def curve_of(config):
    return landings_curve(config, load_records(config))


def mean_years_t(config, holds_t=(150,), speed_kn=10, lives=range(600)):
    """Shaped (lives, holds)."""
    hold_t, like = np.array(holds_t, float), np.ones(len(holds_t))
    drawn = draw_lives(load_records(config), config, lives)
    boats = Boats(hold_t, 25 * like, speed_kn * like, 380 * like)
    return sum(fish(boats, drawn, as_drawn(config, drawn)).landed_t) / drawn.years


def test_the_update_is_bayes_rule_on_a_grid_of_level_exponent_and_scatter():
    hold_t, landed_t = np.array([110.0, 150, 240, 300]), np.array([3000.0, 2500, 5200, 4100])
    x, y = np.log(hold_t) - np.log(hold_t).mean(), np.log(landed_t)
    level, exponent, variance = np.meshgrid(
        y.mean() + np.linspace(-2, 2, 81),
        np.linspace(-0.2, 2, 45),
        np.geomspace(0.005, 8, 60),
        indexing="ij",
    )
    weight = stats.norm(1, 0.2).pdf(exponent) * stats.invgamma(5, scale=4 * 0.35**2).pdf(variance)
    weight *= variance  # The width of a cell.
    for size, landed in zip(x, y, strict=True):
        weight *= stats.norm.pdf(landed, level + exponent * size, np.sqrt(variance))

    curve = updated(PRIOR, hold_t, landed_t)
    for hold in (100, 200, 310):
        line = level + exponent * (math.log(hold) - np.log(hold_t).mean())
        mean = np.average(line, weights=weight)
        sd = math.sqrt(np.average((line - mean) ** 2 + variance, weights=weight))
        assert (math.log(curve.median_t(hold)), curve.log_sd(hold)) == pytest.approx(
            (mean, sd), rel=1e-3
        )


@settings(max_examples=25)
@given(st.floats(20, 900), st.floats(100, 1e5))
def test_one_vessel_sets_the_level_and_says_nothing_of_the_rest(hold_t, landed_t):
    curve = updated(PRIOR, np.array([hold_t]), np.array([landed_t]))
    assert curve.median_t(2 * hold_t) == pytest.approx(2 * landed_t)
    assert (curve.level_sd, curve.exponent_sd) == pytest.approx((0.35 * 2**0.5, 0.2), rel=1e-3)


def test_a_larger_fleet_moves_the_exponent_and_narrows_the_interval():
    curves = []
    for count in (2, 10, 50, 500):
        hold_t = np.geomspace(100, 300, count)
        scatter = np.resize([0.3, -0.3, -0.3, 0.3], count) * (count > 2)
        curves.append(updated(PRIOR, hold_t, 300 * hold_t**0.5 * np.exp(scatter)))
    for name in ("exponent", "exponent_sd", "level_sd"):
        assert (np.diff([getattr(curve, name) for curve in curves]) < 0).all()
    assert curves[0].exponent > 0.85
    assert (curves[-1].exponent, curves[-1].level_sd) == pytest.approx((0.5, 0.3), rel=0.05)


def test_the_nine_and_their_line_are_those_of_the_shipped_tables():
    vessels = shipped("inputs/fleet_vessels.csv")
    landed_t = shipped("inputs/fleet_monthly_landings.csv").groupby("vessel")["catch_t"].sum() / 3
    assert [(v.hold_t, v.landed_t, v.speed_kn, v.refrigerated) for v in COLOMAS_NINE] == [
        (row.hold_t, round(landed_t[row.vessel]), row.speed_kn, row.refrigerated == "yes")
        for row in vessels.itertuples()
    ]
    line = stats.linregress(*np.log(NINE))
    expected = (line.slope, line.stderr, line.stderr * 3 * np.log(NINE[0]).std())
    found = (COLOMA.exponent, COLOMA.exponent_se, COLOMA.scatter)
    assert found == pytest.approx(expected, abs=5e-4)


@pytest.mark.parametrize("from_one", [True, False])
def test_the_interval_covers_the_nine_each_left_out(from_one):
    _, held = np.array(list(trials(NINE, [MEXICO], from_one=from_one))).T
    assert 0.8 <= held.mean() <= 0.95


def test_the_nine_count_once_whether_built_in_or_listed():
    plain = {"conventions__steaming_costs_catch": False, "operations__unchilled_trip_days": 3}
    built_in = curve_of(study(conventions__catch_basis="landings", **plain))
    listed = curve_of(study(*(dict(vessel) for vessel in COLOMAS_NINE), **plain))
    assert vars(listed) == pytest.approx(vars(built_in))
    assert built_in.landed_t / built_in.hold_t == pytest.approx(22.5, abs=0.05)
    both, twice = pooled([MEXICO, line_of(*NINE)]), pooled([MEXICO, COLOMA, COLOMA])
    assert built_in.exponent == pytest.approx(both.exponent, abs=0.02)
    assert built_in.exponent_sd > 1.05 * twice.exponent_sd


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"preset": "published"},
        {"preset": "fleet", "simulation__seed": 5},
        {"preset": "ecuador-2025", "fishery__stock__step_sd": 0, "vessel__refrigerated": False},
        {"fishery__closed_months": [3, 4, 9], "fishery__season": [3, 2, 1, 0.2] * 3},
        {"conventions__year_cv": 0.6},
        {"uncertain": {"conventions.year_cv": {"distribution": "uniform", "low": 0, "high": 0.5}}},
    ],
)
def test_a_design_of_its_size_lands_its_tonnes_in_the_median(changes):
    assert np.median(mean_years_t(study(ONE, **changes))) == pytest.approx(3200, rel=0.03)


def test_so_it_does_with_its_own_speed_and_the_owners_catch_table(tmp_path):
    table = tmp_path / "days.csv"
    table.write_text("outcome,lower_t,upper_t,days\nblank,0,0,80\ncatch,0,5,15\ncatch,600,900,5\n")
    config = study(ONE | {"speed_kn": 12}, fishery__catch_classes=str(table))
    assert np.median(mean_years_t(config, speed_kn=12)) == pytest.approx(3200, rel=0.03)


def test_it_is_landings_that_go_with_hold_though_the_hold_clips_much_of_the_catch():
    known = {"fishery__vessel_scatter": 0, "fishery__hold_exponent": 0.5}
    config = study({"hold_t": 150, "landed_t": 7500}, **known)
    landed_t = mean_years_t(config, (100, 150, 300), lives=range(100)).mean(axis=0)
    assert landed_t == pytest.approx(7500 * np.sqrt([2 / 3, 1, 2]), rel=0.015)


def test_the_daily_catch_lands_the_tonnes_in_plain_trips_too():
    """The days are drawn afresh, and fished by the plain model."""
    still = {"conventions__year_cv": 0, "conventions__drydock_days_lost": 0}
    config = study({"hold_t": 100, "landed_t": 6000}, fishery__vessel_scatter=0, **still)
    records = load_records(config)
    scale = landings_scale(np.array([100.0]), draw_lives(records, config, range(1)), config).item()
    classes = records.classes
    catches = np.where(classes.in_port, None, scale * classes.catch_t)
    moons = np.random.default_rng(3).choice(catches, (4000, 20), p=classes.days / sum(classes.days))
    assert 12 * np.mean([day_by_day(moon, 100)[0] for moon in moons]) == pytest.approx(6000, 0.02)


def test_the_simulations_span_the_curves_interval():
    config = study(ONE, conventions__year_cv=0)
    curve, landed_t = curve_of(config), mean_years_t(config, (100, 300))
    for hold_t, found_t in zip((100, 300), landed_t.T, strict=True):
        ends = stats.lognorm(curve.log_sd(hold_t), scale=curve.median_t(hold_t)).interval(0.9)
        assert np.quantile(found_t, [0.05, 0.95]) == pytest.approx(ends, rel=0.06)


def test_what_lies_ahead_acts_on_top_of_the_fit():
    ahead = {"fishery__catch_level": 0.5, "fishery__quota_t": 900, "fishery__stock__trend": -0.1}
    assert curve_of(study(ONE, **ahead)) == curve_of(study(ONE))
    poorer = np.median(mean_years_t(study(ONE, fishery__catch_level=0.5)))
    assert 0.49 < poorer / 3200 < 0.56  # Less is lost to a full hold.


def test_a_closure_cuts_the_level_of_the_nine():
    nine = {"conventions__catch_basis": "landings"}
    whole, cut = (
        mean_years_t(study(fishery__closed_months=closed, **nine), lives=range(60)).mean()
        for closed in ([], [7, 8, 9])
    )
    assert cut / whole == pytest.approx(0.75, rel=0.02)


def test_a_vessel_of_the_other_kind_is_credited_with_its_own_trips():
    known = {"fishery__vessel_scatter": 0}
    unchilled = ONE | {"refrigerated": False}
    same, chilled = (
        mean_years_t(study(unchilled, vessel__refrigerated=cold, **known), lives=range(100)).mean()
        for cold in (False, True)
    )
    assert same == pytest.approx(3200, rel=0.015)
    assert chilled > 1.03 * same


def test_any_uncertain_setting_may_reach_the_fit_as_an_array():
    config = study(ONE)
    drawable = [
        k for k, leaf in leaves(type(config)).items() if leaf.number and leaf.number.drawable
    ]
    lives = draw_lives(load_records(config), config, range(2))
    arrays = {key: np.full((2, 1), config.value(key)) for key in drawable if config.value(key)}
    boats = Boats(*np.array([[150.0], [25], [10], [380]]))
    found, expected = (fish(boats, lives, c).landed_t for c in (config.with_values(arrays), config))
    assert found == pytest.approx(expected)


def test_no_bit_depends_on_the_other_simulations_or_designs():
    config = study(ONE, {"hold_t": 220, "landed_t": 4000})
    whole = mean_years_t(config, (100, 175, 300), lives=range(40))
    assert (mean_years_t(config, (175,), lives=range(33, 40)) == whole[33:, 1:2]).all()
    assert curve_of(config) == curve_of(config.with_values({"simulation.seed": 1}))


def test_the_even_shocks_are_independent_standard_normals():
    first, second = even_normals(7, "any", range(2000)).T
    assert max(stats.kstest(each, "norm").statistic for each in (first, second)) < 0.01
    assert abs(np.corrcoef(first, second)[0, 1]) < 0.02


def test_the_notices_count_the_vessels_and_flag_what_is_extrapolated():
    assert outside_fleet(study(ONE), [75, 100, 310, 325]).tolist() == [True, False, False, True]
    said = dict(fleet_findings(study(ONE, ONE), [75, 150]))
    assert "2 vessels of yours" in said["level_of_catch"].en
    assert "100-310 t" in said["outside_fleet"].es
    small = dict(fleet_findings(study({"hold_t": 40, "landed_t": 900}), [150]))
    assert list(small) == ["level_of_catch", "own_outside_fleet"]


def test_a_closure_that_the_landings_already_hold_gets_a_notice():
    assert "in_the_level" in dict(fleet_findings(study(ONE, fishery__closed_months=[3]), [150]))
    assert "in_the_level" not in dict(fleet_findings(study(ONE), [150]))


@pytest.mark.parametrize(
    ("landed_t", "en", "es"),
    [
        ("-3", "must be above 0", "debe ser"),
        ("3.200", "decimals or thousands", "miles"),
        ("90000", "240 fishing days, it lands 24,000 t", "desembarca 24.000 t"),
        ("20000", "cannot land 20,000 t", "no puede desembarcar 20.000 t"),
    ],
)
def test_bad_landings_are_refused_with_their_line(tmp_path, landed_t, en, es):
    path = tmp_path / "mine.yaml"
    path.write_text(
        "fishery:\n  own_vessels:\n    - {hold_t: 150, landed_t: 3200}\n"
        f"    - landed_t: {landed_t}\n      hold_t: 100\n"
    )
    with pytest.raises(InputError) as refusal:
        plan_scenarios(load_config(path))
    (problem,) = refusal.value.problems
    assert problem.place == f"{path}:4"
    assert en in problem.text.en
    assert es in problem.text.es


def test_a_fixed_sample_path_has_no_level_to_set():
    with pytest.raises(InputError, match="sample_path fixes them"):
        study(ONE, preset="replay")
