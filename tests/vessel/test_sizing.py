import numpy as np
import pytest

from optimizer import load_config, size_vessel
from optimizer.fishery.catch import daily_catch_t
from optimizer.tables.shipped import shipped
from optimizer.vessel.net import required_net_fathoms

CONFIG = load_config()


def test_the_studys_optimum():
    printed = {
        "hold_volume_m3": 117.37,
        "lightship_t": 86.07,
        "net_and_skiff_t": 10.855,
        "length_m": 22.38,
        "engine_hp": 429.0,
        "accommodation_m2": 117.5,
        "pumps": 2,
    }
    vessel = size_vessel(100, 10)
    assert {name: getattr(vessel, name) for name in printed} == pytest.approx(printed, rel=5e-4)
    assert vessel.capex_usd == pytest.approx(1_252_945, abs=50)
    assert sum(vessel.estimate_usd.values()) == pytest.approx(vessel.capex_usd)
    assert (vessel.feasible, vessel.infeasible_reason) == (True, None)


def test_power_is_a_power_law_of_speed_between_the_curves():
    slow, middle, fast = (size_vessel(100, v).engine_hp for v in (11, np.sqrt(11 * 12), 12))
    assert middle == pytest.approx(np.sqrt(slow * fast))


def test_a_diving_school_sets_the_net_when_the_vessel_is_fast():
    # At 10 kn the study prints 195.24 fathoms for a school that dives.
    no_turning = CONFIG.net.with_values({"escape_speed_kn": 0.1})
    assert required_net_fathoms(np.array([10.0]), no_turning) == pytest.approx(195.24, abs=0.1)


@pytest.mark.parametrize(
    ("hold", "settings", "reason"),
    [
        (25, {}, "carries 150.5 fathoms of net, and needs 259.5"),
        (10, {}, "no weight for a hull"),
        (100, {"net.length_fathoms": 450}, "450.0 fathoms does not stow: the stern takes 405.8"),
        (100, {"net.length_fathoms": 250}, "carries 250.0 fathoms"),
        (100, {"net.school_speed_kn": 5}, "no net is long enough"),
    ],
)
def test_infeasible_designs_say_why(hold, settings, reason):
    vessel = size_vessel(hold, 10, load_config("corrected", settings))
    assert not vessel.feasible
    assert reason in vessel.infeasible_reason


def test_holds_beyond_the_study_are_flagged():
    assert [size_vessel(h, 10).extrapolated for h in (24, 25, 200, 201)] == [1, 0, 0, 1]


def power_fit(table, x, y):
    points = shipped(f"regressions/{table}.csv")
    exponent, log_coefficient = np.polyfit(np.log(points[x]), np.log(points[y]), 1)
    return points[x].to_numpy(), np.exp(log_coefficient) * points[x].to_numpy() ** exponent


@pytest.mark.parametrize(
    ("key", "table", "x", "y"),
    [
        ("vessel.cuno", "chilean_seiners", "hold_volume_m3", "cuno_m3"),
        ("vessel.displacement", "chilean_seiners", "cuno_m3", "displacement_t"),
        ("vessel.net_and_skiff", "chilean_seiners", "cuno_m3", "net_and_skiff_t"),
        ("machinery.engine_fuel", "engines", "power_hp", "fuel_gal_h"),
        ("machinery.generator_fuel", "generators", "power_kw", "fuel_gal_h"),
        ("investment.engine", "engines", "power_hp", "price_usd"),
        ("investment.generator", "generators", "power_kw", "price_usd"),
    ],
)
def test_the_curves_are_the_fits_to_their_points(key, table, x, y):
    at, refitted = power_fit(table, x, y)
    assert CONFIG.value(key)(at) == pytest.approx(refitted, rel=0.002)


def test_the_net_stowage_fit_comes_out_close():
    at, refitted = power_fit("net_stowage", "length_m", "net_length_fathoms")
    assert CONFIG.net.stowable(at) == pytest.approx(refitted, rel=0.01)


def test_the_catch_cubic_is_not_the_fit_to_its_points():
    nets, catches = shipped("regressions/net_catch.csv").to_numpy().T
    cubic = np.polynomial.Polynomial.fit(nets, catches, 3)
    assert 1 - np.var(catches - cubic(nets)) / np.var(catches) == pytest.approx(0.28, abs=0.005)
    studys_rise = np.ptp(daily_catch_t(np.array([275.0, 525.0]), CONFIG.fishery))
    assert cubic(525) - cubic(275) < 0.75 * studys_rise
