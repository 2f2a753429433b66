import numpy as np
import pytest

from optimizer.hull.geometry import Hull
from optimizer.hull.hydrostatics import hydrostatic_table
from optimizer.hull.loading import Loading
from optimizer.hull.outline import Section
from optimizer.hull.stability import gz_curve
from optimizer.report.hull_figures import (
    cross_curves_figure,
    gz_curves,
    hydrostatic_curves,
    lines_plan,
)

#: Two V-shaped prisms, each as wide at any height as that height, 6 m apart.
PAIR = Hull.from_sections([Section(x, [0, 1], [0, 2]) for x in (0, 10)], spacing_m=6)


def legend_of(figure):
    return [text.get_text() for text in figure.legends[0].get_texts()]


def test_the_lines_plan_puts_the_waterline_where_the_hull_floats():
    figure = lines_plan(PAIR, "es", draft_m=1.2)
    across_m = figure.axes[1].lines[-1].get_ydata()
    assert (np.nanmin(across_m), np.nanmax(across_m)) == pytest.approx((2.4, 3.6))
    assert legend_of(figure) == ["Flotación a 1,20 m"]


def test_the_profile_stands_squarely_over_the_plan():
    figure = lines_plan(PAIR.scaled(40, 8, 3))
    figure.draw_without_rendering()
    profile, plan, _ = (axes.get_position().intervalx for axes in figure.axes)
    assert profile == pytest.approx(plan, abs=0.002)


def test_hydrostatic_curves_draw_the_table_against_draft():
    axes = hydrostatic_curves(hydrostatic_table(PAIR, [1, 2])).axes[0]
    assert axes.lines[0].get_xydata() == pytest.approx(np.array([[10.25, 1], [41, 2]]))
    assert (axes.get_xlabel(), axes.get_ylabel()) == ("Displacement (t)", "Draft (m)")


def test_cross_curves_have_a_line_for_each_heel():
    figure = cross_curves_figure([5, 9, 12], [7.5, 30], np.array([[1, 2], [3, 4], [5, 6]]), "es")
    assert list(figure.axes[0].lines[1].get_ydata()) == [2, 4, 6]
    assert legend_of(figure) == ["7,5°", "30°"]


def test_gz_curves_keep_their_names_as_text():
    curve = gz_curve(PAIR, Loading(10, 0, 1))
    figure = gz_curves({"$5 to $6": curve}, least_gz_m=0.2)
    assert figure.axes[0].lines[1].get_ydata() == pytest.approx(curve.gz_m)
    assert legend_of(figure) == ["$5 to $6", "0.20 m, to reach at 30° or more"]
    assert not figure.legends[0].get_texts()[0].get_parse_math()
