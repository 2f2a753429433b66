"""The catamaran from its settings to its sheet."""

import numpy_financial
import pytest

from optimizer.concepts.catamaran import verify
from optimizer.concepts.catamaran.design import design_sheet
from optimizer.concepts.catamaran.settings import Settings
from optimizer.config.loading import load
from optimizer.errors import InputError


def sheet(preset="published", **blocks):
    return design_sheet(load(Settings, {"extends": preset, **blocks})).as_json()


def failed(result):
    return {check["key"] for check in result["checks"] if not check["passes"]}


@pytest.fixture(scope="module")
def published():
    return sheet()


def test_every_printed_figure_stands_as_recorded():
    checks = [check for table in verify.tables() for check in table.checks]
    assert len(checks) > 150
    assert [check for check in checks if check.status == "failed"] == []


def test_the_command_gives_the_published_boat_and_its_true_returns(seiner):
    result = seiner("concept", "catamaran", "--json").json
    flows = [-117_091, *[12 * 1292] * 9, 12 * 1292 + 4168]
    assert result["displacement_t"] == pytest.approx(15.56, abs=0.005)
    assert result["investment"] == pytest.approx(117_091, abs=0.5)
    assert result["payback_months_published"] == pytest.approx(117_091 / 2332, abs=0.01)
    assert result["payback_months"] == pytest.approx(117_091 / 1292, abs=0.01)
    assert result["irr"] == pytest.approx(numpy_financial.irr(flows), abs=1e-4)
    assert result["npv"] == pytest.approx(numpy_financial.npv(0.15, flows), abs=5)


def test_the_published_boat_fails_only_these_checks(published):
    unbudgeted = {"parachute_rockets", "whistles", "signal_mirrors", "handheld_vhf"}
    form = {"slenderness", "cb", "departure.heel_of_max_gz_deg"}
    assert failed(published) == {*form, *unbudgeted, "npv"}


def test_totals_are_the_sums_of_their_parts(published):
    parts = published["parts"]
    outlay = sum(row["amount"] for row in parts["economics"]["outlay"])
    aboard_t = sum(row["mass_t"] for row in parts["weights"]["weights"])
    assert outlay == pytest.approx(published["investment"])
    assert aboard_t == pytest.approx(parts["stability"]["conditions"][-1]["displacement_t"])


def test_more_cargo_carries_through_to_hulls_engines_tanks_and_cost(published):
    heavier = sheet(requirements={"cargo_t": 11})

    def figures(result):
        parts = result["parts"]
        fuel_t, hull_m = parts["spaces"]["spaces"][1]["mass_t"], parts["dimensions"]["hull_beam_m"]
        headlines = ("resistance_kn", "engine_hp", "investment")
        return fuel_t, hull_m, *(result[key] for key in headlines)

    assert all(new > old for new, old in zip(figures(heavier), figures(published), strict=True))
    assert not failed(heavier) & {"full_load_t", "engine_kw"}


def test_a_long_boat_is_flagged_and_outgrows_its_plating():
    long = sheet(requirements={"length_m": 20, "cargo_t": 40, "persons": 30, "speed_kn": 10})
    flags = " ".join(long["flags"])
    assert long["beam_m"] == pytest.approx(4.5 * (9.546 - 0.1241) / (4.773 - 0.1241), abs=0.006)
    assert all(method in flags for method in ("reference boats", "FAO", "thin-ship"))
    assert "bottom.plate_mm" in failed(long)
    assert "lifejackets" not in failed(long)


def test_choices_that_are_held_fixed_are_checked():
    fixed = sheet(
        hull={"hull_beam_m": 1.1},
        engines={"power_hp": 60},
        stability={"flooding_deg": 8},
        safety={"parachute_rockets": 4, "whistles": 1, "signal_mirrors": 1, "handheld_vhf": 1},
    )
    assert {"full_load_t", "engine_kw", "arrival.hsc.area_to_peak_m_rad"} <= failed(fixed)
    assert all(check["passes"] for check in fixed["checks"] if check["part"] == "safety")


def test_a_boat_that_stands_on_end_when_heeled_still_gets_its_sheet():
    wide = sheet(hull={"beam_m": 15})
    assert "kn_90_m" not in wide["parts"]["hull"]["cross_curves"][0]
    assert "gap_ratio" in failed(wide)


def test_a_boat_of_one_s_own_does_not_inherit_the_published_errors():
    settings = load(Settings, {"requirements": {"length_m": 11}})
    assert (settings.building.welders, settings.weights.twin_k) == (3, 0.038)
    assert settings.simulation.years == 10


def test_an_uncertain_fare_gives_the_chance_of_passing_the_break_even_fare():
    fares = {"distribution": "uniform", "low": 60, "high": 100}
    result = sheet("corrected", uncertain={"service.fare_usd_per_trip": fares})
    break_even = 70 + result["npv"] / (12 * 78 * numpy_financial.pv(0.15, 10, 1))
    assert result["investment"] > 117_091 + 13_516
    assert result["p_npv_positive"] == pytest.approx((100 - break_even) / 40, abs=0.015)


@pytest.mark.parametrize(
    ("setting", "cause"),
    [
        ("requirements.length_m=30", "at most 24"),
        ("requirements.speed_kn=30", "4.9 to 23.0 kn"),
        ("requirements.cargo_t=40", "leave no tunnel"),
        ("hull.depth_m=0.8", "must exceed the 0.9 m draft"),
        ("hull.hull_beam_m=0.5", "floods the tunnel"),
        ("hull.lcb_share=0.35", "Move the centre forward"),
        ("hull.prismatic_coefficient=0.6", "can be drawn"),
        ("engines.ratings_hp=[]", "at least one size"),
    ],
)
def test_what_cannot_be_designed_is_refused(setting, cause):
    with pytest.raises(InputError, match=cause):
        design_sheet(load(Settings, "published", [setting]))
