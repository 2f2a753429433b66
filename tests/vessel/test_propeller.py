"""The propeller of the data sheet."""

import pytest

from optimizer import load_config, size_vessel
from optimizer.report.data_sheet import propeller_rows


def test_it_absorbs_the_engine_s_power_and_fits_under_the_hull():
    vessel = size_vessel(100, 10)
    screw = vessel.propeller
    assert screw.delivered_kw == pytest.approx(0.95 * 0.7457 * vessel.engine_hp / 1.15)
    assert screw.diameter_m <= 0.65 * vessel.depth_m
    assert screw.clears_cavitation


def test_there_is_none_without_an_engine_or_outside_the_series():
    assert size_vessel(50, 14).propeller is None
    slow_shaft = load_config("corrected", {"machinery.propeller.rpm": 50})
    assert size_vessel(100, 10, slow_shaft).propeller is None


def test_the_spanish_sheet_gives_its_inches_in_spanish():
    rows = {label.es: value.es for label, value in propeller_rows(size_vessel(100, 10).propeller)}
    assert rows["Diámetro"] == "1,65 m (65 pulg)"
