import math

import numpy as np
import numpy_financial
import pytest
from hypothesis import given
from hypothesis import settings as examples
from hypothesis import strategies as st

from optimizer.concepts.ferrocement import verify
from optimizer.concepts.ferrocement.boat import design_boat
from optimizer.concepts.ferrocement.design import design_sheet
from optimizer.concepts.ferrocement.lines import published_hull
from optimizer.concepts.ferrocement.rig import safe_load_kg, tube_modulus_cm3
from optimizer.concepts.ferrocement.scantlings import section_modulus_cm3
from optimizer.concepts.ferrocement.settings import Settings
from optimizer.concepts.ferrocement.sizing import size_boat
from optimizer.config.loading import load
from optimizer.errors import InputError
from optimizer.hull.hydrostatics import hydrostatics
from optimizer.hull.propeller import torque_coefficient


def settings_with(*overrides):
    return load(Settings, "published", overrides)


def designed(*overrides):
    return design_sheet(settings_with(*overrides)).as_json()


def failed(sheet):
    return {check["key"] for check in sheet["checks"] if not check["passes"]}


@pytest.fixture(scope="module")
def published():
    return designed()


def test_every_printed_figure_stands_as_recorded():
    checks = [check for table in verify.tables() for check in table.checks]
    assert [check for check in checks if check.status == "failed"] == []


def test_the_published_returns(published):
    assert published["investment"] == 7_871_334
    assert published["simple_return_published"] == pytest.approx(658_190 / 7_871_334, abs=1e-6)
    assert published["simple_return"] == pytest.approx(178_190 / 7_871_334, abs=1e-6)
    flow = [-7_871_334] + [178_190 + 667_133] * 10
    assert published["irr"] == pytest.approx(numpy_financial.irr(flow), abs=1e-6)
    assert failed(published) == {"auxiliary_kw", "npv"}


@given(hold_m3=st.floats(2, 30), engine_hp=st.floats(10, 300))
@examples(max_examples=25)
def test_the_balance_is_the_one_that_algebra_gives(hold_m3, engine_hp):
    sizing = size_boat(settings_with(f"requirements.hold_m3={hold_m3}"), engine_hp)
    size = sizing.balanced
    lightship_share = 0.2013 * 2.95 / (0.36 * 2.2 * 1.025)
    assert size.displacement_t == pytest.approx(sizing.deadweight_t / (1 - lightship_share))
    box_m3 = size.length_m * size.beam_m * size.draft_m
    assert 1.025 * 0.36 * box_m3 == pytest.approx(size.lightship_t + sizing.deadweight_t)


def test_the_offsets_give_the_midship_buttocks_and_the_design_form():
    midship = published_hull().sections[5]
    heights_m = np.interp([0.4, 0.8, 1.2], midship.half_breadth_m, midship.height_m)
    assert heights_m == pytest.approx([0.34, 0.46, 0.57], abs=0.03)
    afloat = hydrostatics(published_hull(), 1.25)
    assert (afloat.cb, afloat.cp, afloat.cm) == pytest.approx((0.36, 0.59, 0.61), abs=0.015)


def test_section_moduli_against_plain_shapes():
    # A web on a plate no wider than itself is a rectangle, and a tube with no bore is a bar.
    assert section_modulus_cm3(10, 2, 2) == pytest.approx(2 * 12**2 / 6)
    assert tube_modulus_cm3(100, 50) == pytest.approx(math.pi * 10**3 / 32)


def test_a_slender_boom_follows_euler_and_a_stout_one_crushes():
    assert safe_load_kg(7, 12) == pytest.approx(safe_load_kg(3.5, 12) / 4)
    assert safe_load_kg(0.5, 12) == pytest.approx(math.pi * 36 * 56.25 / 2.06)


def test_the_charts_propeller_would_overload_the_engine():
    diameter_m, turns_s = 38 * 0.0254, 518 / 60
    kq = torque_coefficient(6.552 * 0.5144 / (turns_s * diameter_m), 32 / 38, 0.5, 3)
    absorbed_hp = 2 * math.pi * kq * 1025 * turns_s**3 * diameter_m**5 / 745.7
    assert absorbed_hp == pytest.approx(134, abs=0.5)


def test_every_part_follows_the_hold(published):
    larger = designed("requirements.hold_m3=14")
    for key in ("length_m", "beam_m", "lightship_t", "engine_hp", "ice_t", "fish_t", "investment"):
        assert larger[key] > published[key], key
    for part, key in (
        ("lines", "length_overall_m"),
        ("weights", "lightship_t"),
        ("scantlings", "design_head_m"),
        ("rig", "mast_moment_kg_m"),
        ("propulsion", "shaft_mm"),
        ("economics", "total_costs"),
    ):
        assert larger["parts"][part][key] > published["parts"][part][key], key
    assert any("Hold volume is 14" in flag for flag in larger["flags"])


def test_the_engine_grows_for_speed_unless_it_is_given():
    fast = design_boat(settings_with("requirements.speed_kn=9.5"))
    assert 90 < fast.needed_hp <= fast.engine_hp
    assert "engine_hp" in failed(designed("requirements.speed_kn=9.5", "machinery.engine_hp=90"))


def test_each_kind_of_check_can_fail():
    sheet = designed(
        "stability.kg_rise_m=0.35",
        "structure.frame_depth_cm=12",
        "structure.beam_depth_cm=6",
        "structure.frame_spacing_mm=1100",
        "structure.deck.long_spacing_mm=30",
        "rig.boom_diameter_cm=10",
        "rig.mast_diameter_mm=50",
        "machinery.blade_area_ratio=0.3",
        "machinery.auxiliary_hp=18",
        "fishing.prime_kg=5000",
    )
    assert failed(sheet) >= {
        "departure.gm_m",
        "frame.modulus_cm3",
        "beam.modulus_cm3",
        "spacing_mm",
        "shell.thickness_mm",
        "deck.long_steel_percent",
        "boom.load_kg",
        "mast.modulus_cm3",
        "blade_pressure_psi",
        "blade_area_ratio",
        "catch_t",
    }
    assert not failed(sheet) & {"auxiliary_kw", "npv"}
    landed_kg = 1000 * sheet["parts"]["hold"]["measured_fish_t"]
    assert sheet["parts"]["economics"]["revenue"] == pytest.approx(40 * 60 * landed_kg)


@pytest.mark.parametrize(
    ("overrides", "message"),
    [
        (["requirements.hold_m3=100"], "at most 30"),
        (["requirements.trip_days=10"], "over a year"),
        (["requirements.hold_m3=4", "proportions.beam_over_draft=null"], "never settle"),
        (["structure.shell.inner_mesh=[]"], "1 to 12 layers"),
    ],
)
def test_what_the_method_cannot_do_is_refused(overrides, message):
    with pytest.raises(InputError, match=message):
        design_boat(settings_with(*overrides))
