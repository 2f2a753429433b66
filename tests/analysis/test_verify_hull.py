import pytest

from optimizer.analysis.verify import built, hull


@pytest.mark.parametrize(("module", "sizes"), [(hull, [72, 12, 40]), (built, [84, 49, 18])])
def test_every_printed_figure_stands_as_recorded(module, sizes):
    tables = module.tables()
    assert [len(table.checks) for table in tables] == sizes
    assert [c for table in tables for c in table.checks if c.status == "failed"] == []


def test_only_the_misprint_and_the_wetted_areas_of_the_hull_need_explaining():
    differing = [c.name for table in hull.tables() for c in table.checks if c.reason]
    assert [name for name in differing if "wetted" not in name] == ["volume_m3 at 2.47 m"]


def test_selected_propellers_are_near_the_nine_real_ones_on_average():
    checks = built.tables()[-1].checks
    for sizes in (checks[::2], checks[1::2]):
        assert abs(sum(check.difference / check.printed for check in sizes) / 9) < 0.12
