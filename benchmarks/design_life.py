"""The cost of one `corrected` design-life on one core, three ways; and of the IRR alone."""

from collections.abc import Iterator
from operator import itemgetter

import numpy as np
import pyxirr

import optimizer
from benchmarks.baselines import YEARS, fixed_terms, plain_loop, vectorised
from benchmarks.measuring import THOUSAND_DESIGNS, best_of
from optimizer.arrays import Floats
from optimizer.search.chunks import Chunk, simulate, tiles
from optimizer.search.evaluate import Outcome
from optimizer.search.memory import Memory
from optimizer.search.scenarios import Scenario, plan_scenarios

TOLERANCE = 1e-9


def main() -> None:
    (scenario,) = plan_scenarios(optimizer.load_config("corrected", THOUSAND_DESIGNS))
    _three_ways(scenario)
    _irr_alone(scenario)


def _three_ways(scenario: Scenario) -> None:
    fixed = fixed_terms(scenario)
    _product(scenario, range(1))
    # The slower ways are timed on the first few lives: their cost per life is constant.
    batch = min((1, 2, 5, 15), key=lambda n: best_of(2, lambda: vectorised(fixed, range(4), n))[0])
    calls = {
        "(a) Python loop": lambda: plain_loop(fixed, range(3)),
        "(b) NumPy, whole arrays": lambda: vectorised(fixed, range(50), 50 * YEARS),
        "(b') NumPy, cache blocks": lambda: vectorised(fixed, range(50), batch),
        "IRR only": lambda: _product(scenario, range(4_096)),
        "all results": lambda: _product_in_full(scenario, range(4_096)),
    }
    # In turns, so that a slow minute of the machine falls on them all. Each is repeated at once,
    # because (b) takes half as long again when its memory is new.
    rounds = [{name: best_of(3, call) for name, call in calls.items()} for _ in range(3)]
    ways = {name: min((each[name] for each in rounds), key=itemgetter(0)) for name in calls}
    cost_us = {name: 1e6 * seconds / rates.size for name, (seconds, rates) in ways.items()}
    expected = ways["all results"][1]
    for name, (_, rates) in ways.items():
        gap = np.abs(rates - expected[: len(rates)]).max()
        if not gap < TOLERANCE:
            raise SystemExit(f"{name} differs from the product by {gap:.1e}")
        label = name if name.startswith("(") else f"(c) product, {name}"
        ratios = [cost_us[other] / cost_us[name] for other in list(ways)[:3]]
        print(
            f"{label:26} {cost_us[name]:8.2f} µs a design-life  {ratios[0]:5.0f}× (a)  "
            f"{ratios[1]:5.1f}× (b)  {ratios[2]:5.1f}× (b')  IRRs agree to {gap:.0e}"
        )


def _outcomes(scenario: Scenario, span: range) -> Iterator[tuple[slice, slice, Outcome]]:
    for designs, lives, (draws,) in tiles(Chunk((scenario,), span), Memory()):
        yield lives, designs, draws.outcome(scenario.designs.take(designs), scenario.config)


def _product(scenario: Scenario, span: range) -> Floats:
    """From the draws to the IRR, as the yardsticks go."""
    rates = np.empty((len(scenario.designs), len(span))).T
    for lives, designs, outcome in _outcomes(scenario, span):
        rates[lives, designs] = outcome.irr
        del outcome  # As a run does, so that the next tile takes the same memory.
    return rates


def _product_in_full(scenario: Scenario, span: range) -> Floats:
    """With the debt cover and the totals of every yearly line, as a run goes."""
    return simulate(Chunk((scenario,), span))[0].results["irr"].T


def _irr_alone(scenario: Scenario) -> None:
    tiled = (outcome.financing.cash_flow_usd for *_, outcome in _outcomes(scenario, range(1_000)))
    flows = np.concatenate([tile.reshape(YEARS + 1, -1).T for tile in tiled]).copy(order="C")
    rows = flows.tolist()
    ours_s, ours = best_of(3, lambda: optimizer.irr(flows))
    theirs_s, theirs = best_of(3, lambda: [pyxirr.irr(row, silent=True) for row in rows])
    differing = np.sum(~(np.abs(np.array(theirs, dtype=float) - ours) < 1e-6))
    print(
        f"IRR of {len(flows):,} flows: {ours_s:.2f} s, against {theirs_s:.2f} s for a pyxirr loop: "
        f"{theirs_s / ours_s:.1f}×. The two differ on {differing:,} flows."
    )
