import numpy as np
import pytest

from optimizer.errors import InputError
from optimizer.hull.geometry import Hull
from optimizer.hull.hydrostatics import hydrostatics
from optimizer.hull.loading import Loading
from optimizer.hull.outline import Section
from optimizer.hull.parent import parent_hull
from optimizer.hull.stability import gz_curve


def section(x, *points):
    return Section(x, *np.array(points, dtype=float).T)


def test_the_parent_has_the_dimensions_of_its_offsets():
    hull = parent_hull()
    assert (hull.length_m, hull.beam_m, hull.depth_m) == pytest.approx((22.38, 2 * 3.021, 2.77))
    assert len(hull.sections) == 41


@pytest.mark.parametrize(
    "points",
    [
        [(3, 0), (3, 4)],
        [(0, 0), (3, 0), (3, 4), (0, 4)],
        [(0, 0), (0, 0), (1, 0), (3, 0), (3, 0), (3, 1), (3, 4), (2, 4)],
        [(0, 0), (3, 0), (3, 4), (0, 4), (0, 0)],
    ],
)
def test_a_box_is_a_box_however_its_points_are_listed(points):
    hull = Hull.from_sections([section(20, *points), section(0, (0, 0), (3, 0), (3, 4))])
    assert (hull.volume_m3, hull.depth_m) == pytest.approx((480, 4))
    assert hull.deepened(1).volume_m3 == pytest.approx(600)


@pytest.mark.parametrize(
    "points",
    [
        [(2, 3), (2, 0), (4, 0), (4, 3)],
        [(2, 0), (4, 0), (4, 3), (2, 3)],
        [(3, 0), (2, 0), (2, 3), (4, 3), (4, 0), (3, 0)],
        [(4, 0), (2, 0), (2, 3), (4, 3)],
        [(2, 3), (4, 3), (4, 0), (2, 0)],
    ],
)
def test_a_pair_may_be_given_right_round_its_starboard_hull(prism, twin, points):
    loading, hull = Loading(100, 0.5, 2), prism(points)
    assert gz_curve(hull, loading).gz_m == pytest.approx(gz_curve(twin, loading).gz_m, abs=1e-7)
    assert hull.deepened(1).volume_m3 == pytest.approx(2 * 20 * 2 * 4)


@pytest.mark.parametrize("stem", [[(3, 0), (3, 1), (3, 3)], [(3, 3), (3, 1), (3, 0), (3, 3)]])
def test_a_pair_with_sharp_stems_is_the_same_in_either_form(stem):
    half = [(0, 0), (0.7, 0.3), (1, 1), (1, 3)]
    whole = [(3 - y, z) for y, z in half[::-1]] + [(3 + y, z) for y, z in half[1:]]
    spaced = Hull.from_sections([section(0, (0, 0), (0, 1), (0, 3)), section(20, *half)], 6)
    right_round = Hull.from_sections([section(0, *stem), section(20, *whole)])
    ours, theirs = (hydrostatics(hull, 1.5) for hull in (right_round, spaced))
    assert (ours.volume_m3, ours.bmt_m) == pytest.approx((theirs.volume_m3, theirs.bmt_m))


def test_tumblehome_does_not_make_a_flat_bottomed_hull_a_pair(prism):
    hull = prism([(2.9, 0), (3, 1), (2.8, 4)])
    assert hull.volume_m3 == pytest.approx(20 * (5.9 * 1 + 5.8 * 3))


def test_a_pair_may_be_joined_by_a_tunnel(prism):
    hull = prism([(0, 2), (2, 2), (2, 0), (4, 0), (4, 3)])
    assert hull.volume_m3 == pytest.approx(20 * (2 * 2 * 3 + 4 * 1))
    assert hydrostatics(hull, 1).waterplane_area_m2 == pytest.approx(80)


def test_a_section_may_be_one_point():
    pyramid = Hull.from_sections([section(0, (0, 4)), section(9, (0, 0), (3, 0), (3, 4))])
    assert pyramid.volume_m3 == pytest.approx(24 * 9 / 3)


def test_scaling_reaches_its_dimensions_and_keeps_the_form(twin):
    for hull in (parent_hull(), twin):
        scaled = hull.scaled(31, 7.5, 2 * hull.depth_m)
        assert (scaled.length_m, scaled.beam_m) == pytest.approx((31, 7.5))
        before, after = hydrostatics(hull, 1.2), hydrostatics(scaled, 2.4)
        assert (after.cb, after.cp, after.cw) == pytest.approx((before.cb, before.cp, before.cw))


def test_extra_depth_adds_a_prism_on_the_deck_and_nothing_below():
    hull = parent_hull()
    deeper = hull.deepened(0.2).deepened(0.3)
    x, y, _ = hull.deck_edge_m[::-1].T
    assert deeper.depth_m == pytest.approx(3.27)
    assert deeper.volume_m3 - hull.volume_m3 == pytest.approx(0.5 * 2 * np.trapezoid(y, x))
    assert vars(hydrostatics(deeper, 2.5)) == pytest.approx(vars(hydrostatics(hull, 2.5)))


@pytest.mark.parametrize(
    ("points", "spacing_m", "cause"),
    [
        ([(0, 0), (-3, 0), (-3, 4)], 0, "negative half-breadth"),
        ([(0, 0), (3, np.nan)], 0, "not a finite number"),
        ([(3, 4), (3, 0), (0, 0)], 0, "runs downwards"),
        ([(3, 4), (3, 1), (2, 0)], 0, "runs downwards"),
        ([(0, 0), (3, 3), (3, 0), (1, 4)], 0, "crosses itself"),
        ([(0, 0), (0, 4)], 0, "no volume"),
        ([(0, 0), (3, 0), (3, 4)], 5, "each hull is 6 m wide"),
        ([(0, 0), (3, 0), (3, 4)], -9, "spacing is -9"),
    ],
)
def test_a_shape_that_is_no_hull_is_refused(prism, points, spacing_m, cause):
    with pytest.raises(InputError, match=cause):
        prism(points, spacing_m=spacing_m)


def test_bad_stations_and_sizes_are_refused(box):
    with pytest.raises(InputError, match="at least two sections"):
        Hull.from_sections(box.sections[:1])
    with pytest.raises(InputError, match="Two sections are 0 m from the bow"):
        Hull.from_sections([*box.sections, box.sections[0]])
    with pytest.raises(InputError, match="above zero"):
        box.scaled(20, 0, 3)
    with pytest.raises(InputError, match="zero or more"):
        box.deepened(-1)
