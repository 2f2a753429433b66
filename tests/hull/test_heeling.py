import math

import pytest
from scipy.optimize import brentq

from optimizer.hull.criteria import assess
from optimizer.hull.heeling import Hook, pull_to_deck_edge_t
from optimizer.hull.loading import Loading


def pull_t(hull, loading, hook):
    return pull_to_deck_edge_t(hull, loading, hook, assess(hull, loading).deck_edge_deg)


def test_a_box_takes_the_pull_that_the_wall_sided_formula_gives(box):
    def spare_m(pull):
        mass_t = 369 + pull
        draft_m, kg_m = mass_t / (1.025 * 20 * 6), (369 * 1.8 + pull * 9) / mass_t
        tan, bm_m = (4 - draft_m) / 3, 6**2 / (12 * draft_m)
        return tan * (draft_m / 2 + bm_m * (1 + tan**2 / 2) - kg_m) - pull * 4 / mass_t

    found_t = pull_t(box, Loading(369, 0, 1.8), Hook(lcg_m=0, outreach_m=4, height_m=9))
    assert found_t == pytest.approx(brentq(spare_m, 0, 60), rel=5e-3)


def test_a_hull_with_no_stability_takes_no_pull(box):
    assert math.isclose(pull_t(box, Loading(369, 0, 3.2), Hook(0, 4, 9)), 0)
