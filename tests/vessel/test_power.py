"""Power beyond the study's 10-12 kn."""

import numpy as np
import pytest

from optimizer import load_config, size_vessel
from optimizer.errors import InputError
from optimizer.hull.parent import parent_hull
from optimizer.hull.resistance import effective_power_kw, form_of
from optimizer.vessel.feasibility import REASONS
from optimizer.vessel.sizing import size_designs

CONFIG = load_config("corrected")


def test_within_the_curves_power_is_the_study_s():
    designs = size_designs(100, [10, 11, 12], CONFIG)
    curves = [(17.11, 0.5755), (46.582, 0.4578), (71.536, 0.4218)]
    assert designs.engine_hp == pytest.approx([1.15 * k * 211.72**n for k, n in curves], rel=1e-4)
    assert not designs.extrapolated.any()


@pytest.mark.parametrize(("hold_t", "speed_kn", "join_kn"), [(100, 8, 10), (137, 13.5, 12)])
def test_beyond_them_it_follows_the_hull_s_resistance(hold_t, speed_kn, join_kn):
    designs = size_designs(hold_t, [speed_kn, join_kn], CONFIG)
    hull = parent_hull().scaled(designs.length_m[0], designs.beam_m[0], designs.depth_m[0])
    towing_kw = effective_power_kw(form_of(hull, designs.displacement_t[0]), designs.speed_kn)
    ratio = designs.engine_hp[0] / designs.engine_hp[1]
    assert ratio == pytest.approx(towing_kw[0] / towing_kw[1], rel=1e-3)
    assert list(designs.extrapolated) == [True, False]


@pytest.mark.parametrize("join_kn", [10, 12])
def test_power_is_continuous_where_the_curves_end(join_kn):
    power_hp = size_designs([[60], [200]], join_kn + np.array([-1e-6, 1e-6]), CONFIG).engine_hp
    assert power_hp[::2] == pytest.approx(power_hp[1::2], rel=1e-5)


def test_power_rises_with_speed_wherever_it_is_given():
    holds_t = np.array([[30], [36], [45], [75], [100], [200]])
    power_hp = size_designs(holds_t, np.linspace(7, 14, 57), CONFIG).engine_hp.reshape(6, -1)
    assert np.isfinite(power_hp[-2:]).all()
    assert all((np.diff(row[np.isfinite(row)]) > 0).all() for row in power_hp)


def test_a_design_outside_the_method_is_not_evaluated():
    vessel = size_vessel(50, 14, CONFIG)
    assert not vessel.feasible
    assert np.isnan(vessel.engine_hp)
    assert vessel.infeasible_reason.startswith("not evaluated")
    assert "Froude number" in vessel.infeasible_reason
    assert "Froude" in REASONS["power_froude"].format(speed_kn=14).es


@pytest.mark.parametrize("speed_kn", [5, 6.99, 14.01])
def test_other_speeds_are_refused_by_name(speed_kn):
    with pytest.raises(InputError, match=rf"design\.speed_kn has {speed_kn} kn.*7-14 kn"):
        load_config("corrected", {"design.speed_kn": [10, speed_kn]})


def test_a_user_s_own_curves_are_not_extrapolated():
    curves = [{"speed_kn": v, "coefficient": k, "exponent": 0.5} for v, k in ((6, 8), (15, 80))]
    config = load_config("corrected", {"machinery.power_curves": curves})
    vessel = size_vessel(100, 15, config)
    assert vessel.engine_hp == pytest.approx(1.15 * 80 * vessel.displacement_t**0.5)
    assert not vessel.extrapolated
