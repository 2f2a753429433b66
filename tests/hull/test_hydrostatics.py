import math

import pytest

from optimizer.errors import InputError
from optimizer.hull.geometry import Hull
from optimizer.hull.hydrostatics import hydrostatic_table, hydrostatics
from optimizer.hull.outline import Section
from optimizer.hull.parent import parent_hull
from optimizer.hull.stability import level_draft_m, level_lcg_m


@pytest.mark.parametrize("draft", [0.01, 1.5, 4.0])
def test_box_barge(box, draft):
    row = hydrostatics(box, draft)
    assert (row.volume_m3, row.displacement_t) == pytest.approx((120 * draft, 123 * draft))
    assert (row.kb_m, row.bmt_m, row.bml_m) == pytest.approx(
        (draft / 2, 3 / draft, 400 / 12 / draft)
    )
    assert (row.waterplane_area_m2, row.wetted_area_m2) == pytest.approx((120, 120 + 52 * draft))
    assert (row.cb, row.cp, row.cm, row.cw) == pytest.approx((1, 1, 1, 1))
    assert (row.lcb_m, row.lcf_m) == pytest.approx((0, 0), abs=1e-9)
    assert (row.immersion_t_cm, row.trim_moment_t_m_cm) == pytest.approx(
        (1.23, 1.025 * 4000 / 2000)
    )


def test_twin_boxes(twin):
    row = hydrostatics(twin, 1)
    assert (row.volume_m3, row.wetted_area_m2, row.cb) == pytest.approx((80, 2 * (40 + 44), 1))
    assert row.bmt_m == pytest.approx(2 * (20 * 2**3 / 12 + 40 * 3**2) / 80)


def test_wigley_hull(wigley):
    row = hydrostatics(wigley, 2)
    assert (row.cb, row.cp, row.cm, row.cw) == pytest.approx(
        (4 / 9, 2 / 3, 2 / 3, 2 / 3), rel=0.003
    )
    assert (row.kb_m, row.bmt_m) == pytest.approx((5 / 8 * 2, 3 / 35 * 4**2 / 2), rel=0.003)
    assert row.waterline_length_m == pytest.approx(20)


def test_a_wedge_has_its_centres_aft_and_its_own_entrance():
    wedge = Hull.from_sections([Section(0, [0, 0], [0, 2]), Section(12, [0, 3, 3], [0, 0, 2])])
    row = hydrostatics(wedge, 1)
    assert (row.volume_m3, row.lcb_m, row.lcf_m, row.cp) == pytest.approx((36, -2, -2, 0.5))
    assert row.half_entrance_deg == pytest.approx(math.degrees(math.atan(3 / 12)))


def test_the_level_draft_undoes_the_table():
    for row in hydrostatic_table(parent_hull())[::4]:
        assert level_draft_m(parent_hull(), row.displacement_t) == pytest.approx(row.draft_m)
        assert level_lcg_m(parent_hull(), row.displacement_t) == pytest.approx(row.lcb_m)


@pytest.mark.parametrize("draft", [0, -1, 4.1, math.nan])
def test_a_draft_that_misses_the_hull_is_refused(box, draft):
    with pytest.raises(InputError, match="does not cut the hull"):
        hydrostatics(box, draft)
