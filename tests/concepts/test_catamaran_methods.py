"""The catamaran's own methods, against analytic answers."""

import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from optimizer.concepts.catamaran import powering, stability
from optimizer.concepts.catamaran.dimensions import PUBLISHED
from optimizer.concepts.catamaran.lines import Lines
from optimizer.concepts.catamaran.scantlings import section_modulus_cm3
from optimizer.concepts.catamaran.settings import Engines, Profile
from optimizer.hull.geometry import Hull
from optimizer.hull.hydrostatics import hydrostatics
from optimizer.hull.loading import Loading


@settings(max_examples=8)
@given(st.floats(0.70, 0.78), st.floats(0.6, 0.88), st.floats(0.415, 0.43), st.floats(0.6, 1.8))
def test_the_generated_hull_has_the_form_asked_of_it(cp, cm, centre, hull_beam_m):
    lines = Lines.fitted(cp, cm, cp + 0.02, centre, centre + 0.005)
    size = replace(PUBLISHED, hull_beam_m=hull_beam_m, cb=cp * cm)
    afloat = hydrostatics(lines.hull(size, wet_deck_m=1.2), size.draft_m)
    centres = np.array([afloat.lcb_m, afloat.lcf_m]) / size.waterline_length_m + 0.5
    assert afloat.volume_m3 == pytest.approx(size.volume_m3, rel=1e-4)
    assert [afloat.cp, afloat.cm, afloat.cw] == pytest.approx([cp, cm, cp + 0.02], abs=0.002)
    assert centres == pytest.approx([centre, centre + 0.005], abs=0.001)

    body = lines.underbody(size, size.draft_m)
    quarter_m3 = np.trapezoid(np.trapezoid(body.half_breadth_m, body.z_m), body.x_m)
    assert 4 * quarter_m3 == pytest.approx(afloat.volume_m3, rel=1e-4)


def test_multihull_criteria_of_a_wall_sided_pair():
    """Boxes 1 m wide, 3 m apart and 2 m deep in the water stay wall-sided past 45°."""
    x, y, z = np.repeat([0, 10], 2), np.full(4, 0.5), np.tile([0, 5], 2)
    pair = Hull.from_offsets(x, y, z, spacing_m=3)
    bm = (1 / 12 + 1.5**2) / 2
    gm, heel, rolled = 1 + bm - 1.5, math.radians(6), math.radians(21)
    lever = math.sin(heel) * (gm + bm / 2 * math.tan(heel) ** 2)

    def area(angle):
        return gm * (1 - math.cos(angle)) + bm / 2 * (1 / math.cos(angle) + math.cos(angle) - 2)

    judged = stability.judge(pair, Loading(41, 0, 1.5), lever)
    residual = area(rolled) - area(heel) - lever * (rolled - heel)
    assert judged.steady_heel_deg == pytest.approx(6, abs=0.01)
    assert judged.residual_area_m_rad == pytest.approx(residual, rel=0.002)
    assert judged.area_to_peak_m_rad == pytest.approx(area(math.radians(30)), rel=0.002)
    assert judged.least_area_to_peak_m_rad == pytest.approx(0.055)

    capsized = stability.judge(pair, Loading(41, 0, 1.5), lever_m=10)
    assert (capsized.steady_heel_deg, capsized.residual_area_m_rad) == (90, 0)


def test_turning_lever_is_the_centripetal_share_of_gravity_times_the_arm():
    assert stability.turning_lever_m(3600 / 185.2, 100 / 9.80665, 0.4) == pytest.approx(0.4)


def test_section_modulus_of_a_rectangle_and_of_an_i_section():
    bar = Profile(web_mm=90, flange_mm=0, thickness_mm=10)
    angle = Profile(web_mm=90, flange_mm=50, thickness_mm=10)
    assert section_modulus_cm3(bar, 10, 10) == pytest.approx(1 * 10**2 / 6)
    assert section_modulus_cm3(angle, 50, 10) == pytest.approx((5 * 10**3 - 4 * 8**3) / 12 / 5)


def test_the_engines_must_climb_a_hump_below_the_service_speed():
    speeds, waves = np.array([6.0, 8.0, 10.0]), np.array([4.0, 2.0, 9.0])
    curve = powering.Resistance(speeds, np.zeros(3), waves, waves)
    engines = Engines(propulsive_efficiency=0.5, power_margin=0.1)
    assert powering.needed_kw(curve, 8, engines) == pytest.approx(1.1 * 4 * 6 * 1852 / 3600)
    assert [powering.rating_hp(kw, engines) for kw in (73.5, 73.7, 999)] == [100, 115, 300]


def test_the_propeller_does_no_better_than_an_ideal_disc():
    engines = Engines()
    loading = 7000 / (0.5 * 1025 * 6.173**2 * math.pi / 4 * engines.propeller_diameter_m**2)
    drive = powering.best_drive(14, 12, 0.68, 0.9, engines)
    assert 0.2 < drive.efficiency < 2 / (1 + math.sqrt(1 + loading))
    assert powering.best_drive(200, 12, 0.68, 0.9, engines) is None
