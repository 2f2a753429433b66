"""Loading conditions, and the least added depth."""

import math
import pickle
from functools import partial

import numpy as np
import pytest

from optimizer import load_config, size_vessel
from optimizer.analysis.verify import stability as verified
from optimizer.errors import InputError
from optimizer.hull.loading import total
from optimizer.vessel.added_depth import NEVER_STABLE, at_depth, deepened, judge_at_cm
from optimizer.vessel.body import size_bodies
from optimizer.vessel.conditions import CONDITIONS, weights_aboard
from optimizer.vessel.investment import investment_usd
from optimizer.vessel.replayed import replayed
from optimizer.vessel.seaworthiness import added_depth_of, review_design
from optimizer.vessel.sizing import size_designs

CORRECTED, SEAWORTHY = load_config("corrected"), load_config("seaworthy")
OPTIMUM = {"hold_t": 100.0, "speed_kn": 10.0, "extra_depth_m": 0.0}


def body(hold_t):
    return size_bodies([hold_t], CORRECTED.vessel)[0]


def aboard(condition, extra_m=0.0):
    weights = weights_aboard(body(100), extra_m, condition, CORRECTED.stability)
    return {weight.name: weight for weight in weights}


@pytest.mark.parametrize(
    ("condition", "stores", "catch_t"),
    list(zip(CONDITIONS, (1, 0.65, 0.1, 0.1), (0, 100, 100, 20), strict=True)),
)
def test_each_condition_weighs_its_parts(condition, stores, catch_t):
    expected_t = 86.07 + 1.2 * 10.855 + stores * 14.79 + catch_t
    assert total(aboard(condition).values()).displacement_t == pytest.approx(expected_t, abs=0.01)


def test_the_centres_are_those_of_table_39():
    full, catch = aboard("departure"), aboard("arrival_full_catch")["catch"]
    found = [full["fuel"], full["water"], full["wet_net_and_skiff"], catch]
    printed = [(-6.5, 2.24), (9.8, 2.17), (-9.0, 3.2), (-0.642, 1.607)]
    assert np.allclose([(each.lcg_m, each.kg_m) for each in found], printed, atol=0.015)
    low = aboard("arrival_full_catch")
    assert (low["fuel"].kg_m, low["water"].kg_m) == pytest.approx((0.8, 0.505), abs=0.015)


def test_only_a_part_filled_hold_has_a_free_surface():
    breadth_m = 0.9 * 6.073
    length_m = 117.37 / (breadth_m * 0.84 * 2.77)
    two_halves_t_m = 2 * 1.025 * length_m * (breadth_m / 2) ** 3 / 12
    moments = [aboard(condition)["catch"].free_surface_t_m for condition in CONDITIONS]
    assert moments == pytest.approx([0, 0, 0, two_halves_t_m], rel=2e-3)


def test_extra_depth_lifts_the_lightship_and_net_but_not_the_catch():
    before, after = aboard("arrival_full_catch"), aboard("arrival_full_catch", 0.5)
    rises = {name: after[name].kg_m - before[name].kg_m for name in before}
    assert rises == pytest.approx(
        {"lightship": 0.4, "wet_net_and_skiff": 0.5, "fuel": 0, "water": 0, "catch": 0}
    )


def test_the_optimum_fails_as_a_separate_calculation_found():
    review = review_design(OPTIMUM, CORRECTED)
    assert [each.passes for each in review.conditions] == [True, False, False, True]
    assert review.worst.value("gz_from_30_m") == pytest.approx(0.10, abs=0.02)


def test_the_study_passes_only_with_its_mistakes():
    assert replayed(CORRECTED.stability, corrected=False).passes
    arrival = replayed(CORRECTED.stability, corrected=True).conditions[3]
    assert arrival.loading.kg_m == pytest.approx((202.668 + 86.07 * 0.8 * 2.77) / 204.96, abs=1e-3)
    assert arrival.value("gz_from_30_m") < 0.20


def test_the_printed_criteria_are_reproduced():
    printed, mistakes = verified.tables()
    assert [each.name for each in printed.checks if each.status != "agrees"] == [
        "gm_m in condition 2"
    ]
    assert {each.status for each in mistakes.checks} == {"explained"}


def test_a_hull_that_sinks_or_does_not_exist_is_simply_not_stable():
    designs = size_designs([5, 25, 40], 12, CORRECTED)
    assert not designs.stable.any()
    assert list(designs.governing_criterion) == ["", "buoyancy", "buoyancy"]
    assert list(designs.feasible) == [False, False, True]


@pytest.mark.parametrize(
    ("hold_t", "overrides"),
    [
        (100, {}),
        (47, {}),  # One centimetre alone passes, between two strides of the search.
        (46, {}),
        (150, {"stability.flooding_deg": 39}),
    ],
)
def test_the_added_depth_is_the_first_depth_that_passes_of_all_tried_in_turn(hold_t, overrides):
    stability = load_config(
        "seaworthy", {"stability.max_extra_depth_m": 0.7, **overrides}
    ).stability
    judged = partial(judge_at_cm, body(hold_t), stability)
    laden_first = list(CONDITIONS)[1:] + list(CONDITIONS)[:1]
    passing = (cm for cm in range(71) if all(judged(name, cm).passes for name in laden_first))
    verdict = deepened(body(hold_t), stability)
    assert (None if verdict == NEVER_STABLE else verdict.extra_depth_cm) == next(passing, None)


def test_too_much_depth_fails_again():
    verdicts = [at_depth(body(47), SEAWORTHY.stability, cm) for cm in (55, 56, 57)]
    assert [each.stable for each in verdicts] == [False, True, False]
    assert verdicts[2].condition == "departure"


def test_the_added_depth_is_weighed_powered_and_priced():
    plain, deep = (size_designs(100, 10, config) for config in (CORRECTED, SEAWORTHY))
    extra_m = deep.extra_depth_m[0]
    steel_t = 0.09 * (2 * 22.38 + 5 * 6.073) * extra_m
    engine_hp = 1.15 * 17.11 * (211.72 + steel_t) ** 0.5755
    hull_usd = 299.5 * 389.64 * extra_m / 2.77
    cost_usd = 1.25 * (hull_usd + 98.967 * (engine_hp**1.1081 - plain.engine_hp[0] ** 1.1081))
    assert deep.depth_m[0] == plain.depth_m[0] + extra_m
    assert deep.lightship_t[0] - plain.lightship_t[0] == pytest.approx(steel_t, rel=1e-3)
    assert deep.engine_hp[0] == pytest.approx(engine_hp, rel=1e-4)
    assert (deep.length_m, deep.net_fathoms) == (plain.length_m, plain.net_fathoms)
    added_usd = investment_usd(deep, SEAWORTHY) - investment_usd(plain, CORRECTED)
    assert added_usd[0] == pytest.approx(cost_usd, rel=2e-3)
    assert added_depth_of(OPTIMUM, CORRECTED).cost_usd == pytest.approx(added_usd[0])


def test_a_design_that_needs_more_than_is_allowed_is_infeasible():
    needed_m = size_vessel(100, 10, SEAWORTHY).extra_depth_m
    enough, short = (
        size_vessel(100, 10, load_config("seaworthy", {"stability.max_extra_depth_m": most_m}))
        for most_m in (needed_m, needed_m - 0.01)
    )
    assert (enough.feasible, short.feasible, short.stable) == (True, False, False)
    assert short.extra_depth_m == 0
    assert "stability criteria" in short.infeasible_reason


def test_a_hull_that_passes_as_sized_gets_no_depth():
    config = load_config("seaworthy", {"vessel.depth.coefficient": 0.53})
    vessel = size_vessel(100, 10, config)
    assert (vessel.stable, vessel.extra_depth_m) == (True, 0)


@pytest.mark.parametrize("config", [CORRECTED, SEAWORTHY], ids=["checked", "enforced"])
def test_a_fine_grid_agrees_with_designs_solved_alone(config):
    grid = pickle.loads(pickle.dumps(size_designs(np.linspace(44, 130, 150), 11, config)))
    for index in np.random.default_rng(6).choice(len(grid), 12, replace=False):
        ours, alone = grid.take([index]), size_designs(grid.hold_t[index], 11, config)
        for name in ("stable", "governing_criterion", "extra_depth_m", "infeasible_code"):
            assert getattr(ours, name) == getattr(alone, name), (name, ours.hold_t)
        assert math.isclose(ours.engine_hp[0], alone.engine_hp[0])


def test_a_tank_whose_centre_is_under_its_floor_is_refused():
    with pytest.raises(InputError, match=r"full_kg_share is 0\.1"):
        load_config("corrected", {"stability.fuel.full_kg_share": 0.1})
