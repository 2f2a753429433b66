import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from optimizer.errors import InputError
from optimizer.hull import stability
from optimizer.hull.loading import Loading, Weight, free_surface_t_m, total
from optimizer.hull.parent import parent_hull
from optimizer.hull.stability import (
    CannotFloatError,
    cross_curves,
    gz_curve,
    level_lcg_m,
    upright,
)


def test_a_box_follows_the_wall_sided_formula_until_its_deck_edge_goes_under(box):
    heel = np.radians(np.arange(34))
    curve = gz_curve(box, Loading(246, 0, 1.8), np.degrees(heel))
    assert curve.gz_m == pytest.approx(np.sin(heel) * (0.7 + 1.5 / 2 * np.tan(heel) ** 2), abs=1e-8)
    assert curve.freeboard_m == pytest.approx(2 * np.cos(heel) - 3 * np.sin(heel))


def test_a_half_sunk_box_beyond_its_deck_edge_is_a_box_on_its_side(box):
    from_side = np.radians(np.arange(-55, 56, 5))
    curve = gz_curve(box, Loading(246, 0, 2), 90 + np.degrees(from_side))
    bm = 4**2 / (12 * 3)
    expected = np.sin(from_side) * (1.5 + bm - 3 + bm / 2 * np.tan(from_side) ** 2)
    assert curve.gz_m == pytest.approx(expected, abs=1e-8)


@pytest.mark.parametrize("share", [0.02, 0.5, 0.9])
def test_a_cylinder_rights_about_its_axis_at_every_heel(prism, share):
    angle = np.linspace(0, np.pi, 91)
    cylinder = prism(np.column_stack([2 * np.sin(angle), 2 - 2 * np.cos(angle)]))
    heel = np.arange(-180, 181, 15)
    curve = gz_curve(cylinder, Loading(share * cylinder.volume_m3 * 1.025, 0, 1.5), heel)
    assert curve.gz_m == pytest.approx(0.5 * np.sin(np.radians(heel)), abs=1e-4)


def test_twin_boxes_before_and_after_one_lifts_clear(twin):
    small, large = math.radians(10), math.radians(35)
    curve = gz_curve(twin, Loading(82, 0, 2), [10, 35])
    bm = 2 * (20 * 2**3 / 12 + 40 * 3**2) / 80
    both = math.sin(small) * (0.5 + bm - 2 + bm / 2 * math.tan(small) ** 2)
    bm = 2**2 / (12 * 2)
    one = 3 * math.cos(large) + math.sin(large) * (1 + bm - 2 + bm / 2 * math.tan(large) ** 2)
    assert curve.gz_m == pytest.approx([both, one])


def test_a_box_trims_until_buoyancy_is_under_gravity(box):
    slope, bml = 0.1, 400 / 24
    lcg_m = -slope * (1 + bml - 3 + bml / 2 * slope**2)
    at_rest = upright(box, Loading(246, lcg_m, 3))
    assert (at_rest.draft_m, at_rest.trim_m) == pytest.approx((2, 2))
    assert at_rest.freeboard_m == pytest.approx(1 / math.hypot(1, slope))


def test_gm_is_the_slope_of_the_curve_and_free_surface_lowers_both():
    solid, slack = Loading(180, -1.2, 2.1), Loading(180, -1.2, 2.1, free_surface_t_m=18)
    gm_m = upright(parent_hull(), solid).gm_m
    assert upright(parent_hull(), slack).gm_m == pytest.approx(gm_m - 0.1)
    assert gz_curve(parent_hull(), slack, [0.1]).gz_m == pytest.approx(
        (gm_m - 0.1) * math.radians(0.1), rel=1e-4
    )


def test_cross_curves_give_gz_at_any_kg(box):
    heel = np.array([10, 30])
    kn_m = cross_curves(box, [246, 123], heel)
    assert kn_m[0] == pytest.approx(
        np.sin(np.radians(heel)) * (2.5 + 0.75 * np.tan(np.radians(heel)) ** 2)
    )
    gz_m = gz_curve(box, Loading(123, 0, 2), heel).gz_m
    assert kn_m[1] - 2 * np.sin(np.radians(heel)) == pytest.approx(gz_m)


@settings(max_examples=40)
@given(
    share=st.floats(0.05, 0.85),
    shift_m=st.floats(-0.3, 0.3),
    kg_m=st.floats(0.5, 3),
    heel=st.floats(0, 180),
    scale=st.floats(0.1, 10),
)
def test_gz_is_odd_scales_with_size_and_forgets_its_path(share, shift_m, kg_m, heel, scale):
    hull = parent_hull()
    mass_t = share * hull.volume_m3
    lcg_m = level_lcg_m(hull, mass_t) + shift_m
    loading = Loading(mass_t, lcg_m, kg_m)
    gz_m = gz_curve(hull, loading, np.linspace(0, heel, 12)).gz_m[-1]
    assert gz_curve(hull, loading, [heel, -heel]).gz_m == pytest.approx([gz_m, -gz_m], abs=1e-6)
    model = hull.scaled(*scale * np.array([hull.length_m, hull.beam_m, hull.depth_m]))
    similar = Loading(mass_t * scale**3, lcg_m * scale, kg_m * scale)
    assert gz_curve(model, similar, [heel]).gz_m[0] / scale == pytest.approx(gz_m, abs=1e-6)


def test_a_load_that_sinks_or_upends_the_hull_is_refused(box):
    with pytest.raises(CannotFloatError, match=r"cannot float 500\.0 t: it displaces 492\.0 t"):
        gz_curve(box, Loading(500, 0, 2))
    with pytest.raises(CannotFloatError, match="no trim balances it"):
        upright(box, Loading(400, -9, 3))


@pytest.mark.parametrize("column", [2, 3])
def test_a_point_that_is_out_of_balance_is_never_returned(box, monkeypatch, column):
    settle = stability.settle

    def settle_badly(*arguments):
        settle(*arguments)
        arguments[-1][13, column] += 0.1

    monkeypatch.setattr(stability, "settle", settle_badly)
    with pytest.raises(CannotFloatError, match="at 65° of heel"):
        gz_curve(box, Loading(246, 0, 2))


def test_weights_sum_to_their_centre():
    tank_t_m = free_surface_t_m(length_m=2, breadth_m=3, density_t_m3=0.8)
    loading = total([Weight("hull", 30, -1, 2), Weight("fuel", 10, 3, 1, tank_t_m)])
    assert tuple(vars(loading).values()) == pytest.approx((40, 0, 1.75, 3.6))
    assert free_surface_t_m(2, 3, 0.8, compartments=2) == pytest.approx(
        2 * free_surface_t_m(2, 1.5, 0.8)
    )


def test_a_bad_loading_lists_every_fault():
    with pytest.raises(InputError) as error:
        Loading(-1, math.nan, math.inf, -2)
    assert len(error.value.problems) == 4
    with pytest.raises(InputError, match="sum to 0 t"):
        total([])


def test_a_load_that_is_refused_is_refused_in_spanish_too():
    with pytest.raises(InputError) as refused:
        Loading(-1.5, 0, math.nan)
    assert refused.value.text["es"].splitlines() == [
        "El desplazamiento es -1,5, y debe ser mayor que cero.",
        "El KG es nan, y debe ser un número finito.",
    ]
