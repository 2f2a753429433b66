"""The estimators, against logs drawn from known parameters by a separate plain simulation."""

from types import SimpleNamespace

import numpy as np
import pytest

from optimizer.errors import InputError
from optimizer.fishery.calibration.effort import Effort, expected_spells
from optimizer.fishery.calibration.fit import Facts, calibrate
from optimizer.fishery.calibration.grounds import estimate_grounds, offsets_mi
from optimizer.tables.logbook.days import Hauls, Logbook, VesselDays

DEFAULT = Effort(20, 0.2, "default")
SEASON = 1 + 0.5 * np.sin(np.arange(12) * np.pi / 6)
#: A day at sea is blank 30% of the time, else gamma of shape 2 and mean 40 t.
SEA_DAY_T, SEA_DAY_SQUARE = 0.7 * 40, 0.7 * 40**2 * 1.5
PORT = (-1.5, -81.0)


def draw(years, vessels=10, *, season=1.0, cv=0.0, rho=0.0, moon=False, start="2000-01", seed=0):
    """Every calendar day of every vessel, each of which has years of its own."""
    rng = np.random.default_rng(seed)
    first = np.datetime64(start)
    day = np.arange(
        first.astype("M8[D]"), (first + np.timedelta64(12 * years, "M")).astype("M8[D]")
    )
    month = day.astype("M8[M]")
    shocks = rng.normal(size=(years, vessels))
    for year in range(1, years):
        shocks[year] = rho * shocks[year - 1] + np.sqrt(1 - rho**2) * shocks[year]
    sigma = np.sqrt(np.log(1 + cv**2))
    level = np.exp(sigma * shocks.T - sigma**2 / 2)[:, (month - first).astype(int) // 12]
    level = level * (season * np.ones(12))[month.astype(int) % 12]
    at_sea = (rng.random(level.shape) < 0.8) & (level > 0)
    if moon:
        at_sea &= (day - month).astype(int) < 20
    catch_t = at_sea * (rng.random(level.shape) < 0.7) * rng.gamma(2, 20, level.shape) * level
    vessel = np.repeat(np.arange(vessels), len(day))
    return VesselDays(vessel, np.tile(day, vessels), at_sea.ravel(), catch_t.ravel())


def only(days, keep):
    return VesselDays(*(values[keep] for values in vars(days).values()))


def fit(days, **facts):
    nowhere = np.full(1, np.nan)
    log = Logbook(
        days,
        None,
        Hauls(nowhere, nowhere, nowhere),
        None,
        None,
        None,
        SimpleNamespace(headers={}),
        (),
    )
    return calibrate(log, Facts(**facts), DEFAULT)


def day_of_month(days):
    return (days.day - days.day.astype("M8[M]")).astype(int)


@pytest.mark.parametrize("moon", [False, True])
@pytest.mark.parametrize("kept", ["every day", "days at sea", "days of the moon"])
def test_any_way_of_keeping_a_log_gives_its_days_and_tonnes_a_year(kept, moon):
    days = draw(2, moon=moon)
    keep = {
        "every day": np.ones_like(days.at_sea),
        "days at sea": days.at_sea,
        "days of the moon": day_of_month(days) < (20 if moon else 31),
    }[kept]
    result = fit(only(days, keep))
    assert result.sea_days_a_year == pytest.approx(days.at_sea.sum() / 20, rel=0.003)
    assert result.catch_t_a_year == pytest.approx(days.catch_t.sum() / 20, rel=0.003)
    assert result.effort.days_per_moon == (20 if moon else 30)
    assert result.effort.in_port_share == pytest.approx(0.2, abs=0.025)


def test_a_short_log_keeps_the_defaults():
    days = draw(1)
    days = only(days, days.at_sea & (days.day < np.datetime64("2000-01-21")))
    result = fit(days)
    assert (result.effort, result.season, result.closed_months) == (DEFAULT, None, ())
    assert (result.years.cv, result.years.persistence, result.grounds) == (None, None, None)
    assert result.catch_t_a_year == pytest.approx(240 * 0.8 * days.catch_t.mean())
    assert fit(days, absent_days="port").effort.in_port_share == pytest.approx(
        1 - len(days.day) / 200
    )


def test_years_missing_from_a_log_are_not_years_in_port():
    days = draw(4)
    kept = (days.day < np.datetime64("2000-12-11")) | (days.day >= np.datetime64("2002-12-21"))
    result = fit(only(days, kept & days.at_sea))
    assert result.sea_days_a_year == pytest.approx(0.8 * 365.25, rel=0.015)


def test_zeros_that_hide_the_days_in_port_do_not_lose_tonnes():
    days = draw(1)
    days = only(days, days.day < np.datetime64("2000-01-21"))
    result = fit(VesselDays(days.vessel, days.day, np.ones(200, bool), days.catch_t))
    assert result.catch_t_a_year == pytest.approx(240 * days.catch_t.mean())
    assert result.classes.in_port_days == pytest.approx(40)


def test_a_month_of_nothing_but_zeros_is_closed_where_no_day_is_marked_in_port():
    days = draw(2, season=np.arange(12) != 8)
    result = fit(VesselDays(days.vessel, days.day, np.ones_like(days.at_sea), days.catch_t))
    assert result.closed_months == (9,)
    assert result.catch_t_a_year == pytest.approx(days.catch_t.sum() / 20)


def test_unknown_catches_do_not_lower_the_year():
    days = draw(3)
    lost = days.at_sea & (np.random.default_rng(1).random(len(days.day)) < 0.3)
    result = fit(
        VesselDays(days.vessel, days.day, days.at_sea, np.where(lost, np.nan, days.catch_t))
    )
    assert result.counts.unknown_days == lost.sum()
    assert result.catch_t_a_year == pytest.approx(days.catch_t.sum() / 30, rel=0.02)


def test_rounded_catches_keep_their_mean():
    days = draw(1)
    rounded = VesselDays(days.vessel, days.day, days.at_sea, np.round(days.catch_t, -1))
    assert fit(rounded).catch_t_a_year == pytest.approx(rounded.catch_t.sum() / 10)


@pytest.mark.parametrize("sea_only", [False, True])
def test_the_season_and_closed_months(sea_only):
    season = SEASON * ~np.isin(np.arange(1, 13), (3, 9))
    days = draw(5, season=season, cv=0.3, moon=True, start="2000-06")
    result = fit(only(days, days.at_sea | (not sea_only)))
    assert result.closed_months == (3, 9)
    np.testing.assert_allclose(result.season.factors, season / season.sum() * 10, atol=0.1)
    assert result.season.factors.sum() == pytest.approx(10)
    assert result.effort.sea_days_per_moon == pytest.approx(16, rel=0.02)
    assert result.catch_t_a_year == pytest.approx(days.catch_t.sum() / 50, rel=0.01)


def test_a_log_that_ends_in_the_good_season_is_not_flattered():
    days = draw(2, 30, season=SEASON, moon=True)
    result = fit(only(days, days.day < np.datetime64("2001-07-01")))
    assert result.catch_t_a_year == pytest.approx(240 * 0.8 * SEA_DAY_T, rel=0.025)


def test_chance_alone_is_no_season_and_no_lean_years():
    results = [fit(draw(4, moon=True, seed=seed)) for seed in range(8)]
    assert sum(result.season.weight > 0 for result in results) <= 1
    assert max(result.years.cv for result in results) < 0.07


def test_the_season_is_not_counted_again_in_the_daily_catch():
    classes = fit(draw(4, season=SEASON, moon=True)).classes
    spread = classes.moment(2) / classes.moment(1) ** 2 * (1 - 0.2)
    assert spread == pytest.approx(SEA_DAY_SQUARE / SEA_DAY_T**2, rel=0.04)


@pytest.mark.parametrize(("cv", "rho"), [(0.2, 0.0), (0.3, 0.6)])
def test_the_spread_and_persistence_of_years(cv, rho):
    years = fit(draw(12, 60, cv=cv, rho=rho, moon=True)).years
    assert years.cv == pytest.approx(cv, rel=0.12)
    assert years.persistence == pytest.approx(rho, abs=0.1)


def test_a_large_vessel_joining_is_not_a_good_year():
    days = draw(6, moon=True)
    large = days.vessel >= 5
    days = VesselDays(days.vessel, days.day, days.at_sea, days.catch_t * (1 + large))
    assert fit(only(days, ~large | (days.day >= np.datetime64("2003-01-01")))).years.cv < 0.06


def test_expected_spells_by_enumeration():
    chance, total = 0.7, 0.0
    for pattern in (f"{number:06b}" for number in range(64)):
        runs = ("0" + pattern).count("01")
        total += runs * chance ** pattern.count("1") * (1 - chance) ** pattern.count("0")
    assert expected_spells(6, chance) == pytest.approx(total)


def test_offsets_against_the_haversine_formula():
    latitude, longitude = np.random.default_rng(0).uniform(-8, 8, (2, 50)) + np.c_[[-36, 178]]
    east_mi, north_mi = offsets_mi(latitude, longitude, (-36.0, 178.0))
    a, b, across = np.radians(latitude), np.radians(-36), np.radians(longitude - 178)
    half = np.sin((a - b) / 2) ** 2 + np.cos(a) * np.cos(b) * np.sin(across / 2) ** 2
    minutes = np.degrees(2 * np.arcsin(np.sqrt(half))) * 60
    np.testing.assert_allclose(np.hypot(east_mi, north_mi), 1.15 * minutes)
    assert np.array_equal(east_mi > 0, longitude > 178)


def hauls(latitude, longitude):
    return Hauls(np.full(len(latitude), np.nan), np.array(latitude), np.array(longitude))


@pytest.mark.parametrize("sign", [1, -1])
def test_grounds_from_positions_signed_or_not(sign):
    sets = hauls(sign * np.array([-2.5, -2.5, -0.5, 0]), sign * np.array([-81.0, -81, -81, 0]))
    grounds = estimate_grounds(sets, PORT, 0.1)
    assert list(grounds.zones.sets) == [2, 1]
    assert grounds.zones.north_mi == pytest.approx([-69, 69])
    assert grounds.zones.distance_mi == pytest.approx([75.9, 75.9])
    assert "leave out 1 set over 400 miles" in grounds.warnings[-1]


def test_a_port_with_its_figures_swapped_is_refused():
    with pytest.raises(InputError, match="Check the port"):
        estimate_grounds(hauls([-2.5], [-81.0]), PORT[::-1], 0.1)


def test_grounds_from_distances_keep_their_mean():
    miles = np.random.default_rng(0).uniform(5, 120, 500)
    zones = estimate_grounds(Hauls(miles, miles * np.nan, miles * np.nan), None, 0.1).zones
    assert np.average(zones.distance_mi, weights=zones.sets) == pytest.approx(miles.mean())


def test_what_the_studys_stock_already_gives_is_not_fitted_again():
    """Years of standard deviation 0.3 in the logarithm, of which a memoryless stock gives 0.2."""
    days = draw(7, 40, cv=np.sqrt(np.expm1(0.3**2)))
    cv = fit(days, stock=(0.2, 0.0)).years.cv
    assert cv == pytest.approx(np.sqrt(np.expm1(0.3**2 - 0.2**2)), rel=0.15)
