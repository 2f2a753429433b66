"""The doubt over a best design's engine, beyond the power curves."""

import math

import pytest

from optimizer import load_config, size_vessel
from optimizer.analysis.analyze.optimum import optimum
from optimizer.analysis.analyze.refine import Search
from optimizer.search.power_notices import about_power
from optimizer.search.scenarios import plan_scenarios
from optimizer.search.solve import solve
from optimizer.search.workers import local_workers
from optimizer.text import Text

CURVES = {10: (17.11, 0.5755), 11: (46.582, 0.4578), 12: (71.536, 0.4218)}


def doubt(hold_t, speed_kn, **machinery):
    config = load_config("corrected", {"machinery": machinery} if machinery else None)
    vessel = size_vessel(hold_t, speed_kn, config)
    found = dict(about_power(vars(vessel), Text("it", "él"), config.machinery))
    return vessel, found.get("power_doubt")


@pytest.mark.parametrize(("speed_kn", "near", "far"), [(9, 10, 11), (13, 12, 11)])
def test_the_doubt_is_sized_by_the_two_nearest_curves(speed_kn, near, far):
    vessel, text = doubt(200, speed_kn)
    hp = {v: 1.15 * k * vessel.displacement_t**n for v, (k, n) in CURVES.items()}
    trend_hp = hp[near] * (speed_kn / near) ** math.log(hp[far] / hp[near], far / near)
    assert f"{vessel.engine_hp:,.0f} hp. The" in text.en
    assert f"{trend_hp:,.0f} hp ({trend_hp / vessel.engine_hp - 1:+.0%})" in text.en
    assert "tendencia" in text.es
    assert ("least_power_share" in text.en) == (speed_kn == 9)


def test_following_the_advice_gives_that_engine_and_ends_the_doubt():
    _, text = doubt(200, 9)
    vessel, after = doubt(200, 9, least_power_share=float(text.en.split()[-1].rstrip(".")))
    stated_hp = float(text.en.partition("trend gives ")[2].split()[0])
    assert vessel.engine_hp == pytest.approx(stated_hp, rel=0.01)
    assert after is None


def test_there_is_none_within_the_curves_and_one_curve_follows_the_cube():
    assert doubt(200, 10)[1] is None
    curve = {"speed_kn": 10, "coefficient": 1000 / 1.15, "exponent": 0}
    assert "trend gives 729 hp" in doubt(200, 9, power_curves=[curve])[1].en


def test_a_run_and_its_refined_optimum_both_give_it(seiner):
    study = {"design": {"hold_t": [150, 151], "speed_kn": 9}, "simulation.lives": 20}
    flags = [f"--set={key}={value}" for key, value in study.items()]
    assert "is in doubt" in seiner("run", "corrected", "--no-report", *flags).err
    (scenario,) = plan_scenarios(load_config("corrected", study))
    grid_best = solve([scenario], local_workers(1)).designs.query("rank == 1")
    answer = optimum(Search(scenario, local_workers(1), lambda *_: None), grid_best)
    assert "power_doubt" in [note.code for note in answer.notes]
