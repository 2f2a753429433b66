import math

import numpy as np
import pytest

from optimizer.errors import InputError
from optimizer.hull.criteria import Limits, assess
from optimizer.hull.geometry import Hull
from optimizer.hull.loading import Loading
from optimizer.hull.outline import Section
from optimizer.hull.parent import parent_hull
from optimizer.hull.stability import CannotFloatError, gz_curve


def values(assessment):
    return Limits(**{criterion.name: criterion.value for criterion in assessment.criteria})


def wall_sided_area(gm, bm, heel_deg):
    cos = math.cos(math.radians(heel_deg))
    return gm * (1 - cos) + bm / 2 * (1 / cos + cos - 2)


@pytest.mark.parametrize(("flooding_deg", "end_deg"), [(None, 40), (33.3, 33.3), (35, 35)])
def test_areas_of_a_wall_sided_hull(prism, flooding_deg, end_deg):
    deep_box = prism([(0, 0), (3, 0), (3, 6)])
    found = values(assess(deep_box, Loading(369, 0, 2, 36.9), flooding_deg=flooding_deg))
    to_30, to_end = wall_sided_area(0.4, 1, 30), wall_sided_area(0.4, 1, end_deg)
    assert found.gm_m == pytest.approx(0.4)
    assert (found.area_to_30_m_rad, found.area_to_40_m_rad) == pytest.approx(
        (to_30, to_end), abs=1e-6
    )
    assert found.area_30_to_40_m_rad == pytest.approx(to_end - to_30, abs=1e-6)


def test_the_deck_edge_of_a_box_goes_under_where_geometry_says(box):
    result, heel = assess(box, Loading(369, 0, 2)), math.atan(1 / 3)
    assert result.deck_edge_deg == pytest.approx(math.degrees(heel), abs=0.01)
    assert result.deck_edge_gz_m == pytest.approx(math.sin(heel) * (0.5 + 0.5 / 9), abs=2e-4)
    assert list(result.curve.heel_deg) == list(range(0, 91, 5))


def test_a_deck_already_awash_has_no_angle_left():
    result = assess(parent_hull(), Loading(225, -0.9, 1.6))
    assert result.upright.freeboard_m < 0
    assert result.deck_edge_deg == 0


@pytest.mark.parametrize(
    ("twin_hull", "loading"),
    [
        (False, Loading(120, -0.5, 1.9)),
        (False, Loading(190.58, -0.69, 1.83)),
        (False, Loading(211, -0.9, 2.05)),
        (True, Loading(82, -0.4, 2.5)),
    ],
)
def test_criteria_agree_with_a_curve_solved_every_twentieth_of_a_degree(twin, twin_hull, loading):
    hull, heel = twin if twin_hull else parent_hull(), np.arange(1201) / 20
    gz_m, found = gz_curve(hull, loading, heel).gz_m, values(assess(hull, loading))
    area = np.trapezoid(gz_m[:801], np.radians(heel[:801]))
    assert found.area_to_40_m_rad == pytest.approx(area, rel=5e-4)
    assert found.heel_of_max_gz_deg == pytest.approx(heel[gz_m.argmax()], abs=0.1)
    assert found.gz_from_30_m == pytest.approx(gz_m[600:].max(), abs=1e-5)


def test_nothing_counts_beyond_an_early_flooding_angle(box):
    result = assess(box, Loading(246, 0, 1.8), flooding_deg=22)
    found = values(result)
    assert found.area_to_30_m_rad == found.area_to_40_m_rad
    assert found.area_to_30_m_rad == pytest.approx(wall_sided_area(0.7, 1.5, 22), abs=1e-6)
    assert (found.area_30_to_40_m_rad, found.gz_from_30_m, found.heel_of_max_gz_deg) == (0, 0, 22)
    assert not result.passes


def test_the_least_margin_governs_and_limits_can_be_changed(box):
    loading = Loading(246, 0, 2.2)
    fishing, cargo = assess(box, loading), assess(box, loading, Limits(gm_m=0.15))
    assert [each.name for each in fishing.criteria if not each.passes] == ["gm_m"]
    assert (fishing.governing.name, fishing.governing.margin) == (
        "gm_m",
        pytest.approx(0.3 / 0.35 - 1),
    )
    assert cargo.passes
    assert not fishing.passes
    assert assess(box, loading, Limits(gm_m=0)).governing.name != "gm_m"


@pytest.mark.parametrize("flooding_deg", [0, -5, math.nan])
def test_a_flooding_angle_must_be_positive(box, flooding_deg):
    with pytest.raises(InputError, match="flooding angle"):
        assess(box, Loading(246, 0, 2), flooding_deg=flooding_deg)


def test_a_curve_ends_where_the_hull_goes_down_by_the_stern():
    loading = Loading(208, -1.63, 2.0)
    result = assess(parent_hull(), loading)
    assert 0 < result.upends_deg < 90
    assert list(np.isnan(result.curve.gz_m)) == list(result.curve.heel_deg >= result.upends_deg)
    assert all(math.isfinite(criterion.value) for criterion in result.criteria)
    assert not result.passes
    with pytest.raises(CannotFloatError, match="goes down by one end"):
        gz_curve(parent_hull(), loading)


def test_a_stubby_catamaran_near_upending_gets_a_curve_that_ends():
    z_m = np.array([0, 0, 1.663])
    bow, stern = (np.array([0, y_m, y_m]) for y_m in (0.089, 0.417))
    hull = Hull.from_sections([Section(0, bow, z_m), Section(7.686, stern, z_m)], spacing_m=4.77)
    result = assess(hull, Loading(6.564, 0.275, 0.631))
    assert result.upends_deg is not None
    assert all(math.isfinite(criterion.value) for criterion in result.criteria)
