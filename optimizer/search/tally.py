"""All that a sweep keeps of an `Outcome`: each life's results, and each yearly line's total.

The steps are those behind the outcome's own properties. Here they are taken one design at a time,
so that the yearly arrays between them never leave the processor's cache.
"""

from collections.abc import Hashable
from functools import reduce
from typing import Any, TypeAlias

import numpy as np

from optimizer.arrays import Floats
from optimizer.compiled import step
from optimizer.economics.charges import charge
from optimizer.economics.financing import cover, overdraw, settle
from optimizer.economics.returns import discount, discount_factors, equity_rates
from optimizer.fishery.catch import average_years
from optimizer.layout import Laid, Span, blank, laid
from optimizer.search.evaluate import Outcome
from optimizer.search.memory import frozen
from optimizer.search.totals import add_up, add_up_charge, constant_total
from optimizer.spans import cut

#: By line, the last that was added up: a key, its total, and the arrays whose `id` is in the key.
Known: TypeAlias = dict[str, tuple[Hashable, Floats, Any]]
#: A charge's operands, and the total to fill in. One of no years costs nothing.
_Line: TypeAlias = tuple[tuple[Laid, ...], Floats]
_Batch: TypeAlias = tuple[_Line, ...]

_RESULTS = ("irr", "npv_usd", "payback_years", "min_dscr", "reserve_usd", "mean_landed_t")
#: Lines added up in one pass over the landings. A kernel is compiled for a fixed number.
_LINES_AT_ONCE = 8


def tally(outcome: Outcome, known: Known) -> tuple[dict[str, Floats], dict[str, Floats]]:
    """The results by column of `lives.parquet`, shaped (designs, lives); and the totals by line.

    Outcomes on the same lives may share `known`, which spares a line that has not changed.
    """
    drivers, terms = outcome.drivers, outcome.terms
    years, lives, designs = drivers.landed_t.shape
    results = tuple(blank(1, lives, designs) for _ in _RESULTS)
    tax, flow = np.empty((2, years, designs)), np.empty((2, years + 1, designs))
    totals, unknown = _totals(outcome, known)
    first_lines, *further = _in_batches(unknown)
    _tally(
        lives,
        laid(drivers.landed_t),
        tuple(map(laid, outcome.margin.operands(drivers.landed_t, drivers.diesel_gal))),
        tuple(map(laid, terms.operands())),
        laid(terms.service_usd),
        laid(discount_factors(drivers.config.finance.hurdle_rate, years + 1)),
        tuple(blank(count, lives, 1) for count in (years, years, years + 1, years, 1)),
        results,
        (tax, flow),
        first_lines,
    )
    for lines in further:
        _add_up_lines((0, designs), lives, lines)
    totals["opex_usd"] = reduce(np.add, (totals[name] for name in outcome.costs))
    by_column = {name: result[:, 0, :lives] for name, result in zip(_RESULTS, results, strict=True)}
    return by_column, totals | {"tax_usd": tax, "cash_flow_usd": flow}


@step
def _tally(
    lives: int,
    landed_t: Laid,
    margin_parts: Any,
    terms: Any,
    service_usd: Laid,
    factors: Laid,
    scratch: tuple[Laid, ...],
    results: tuple[Laid, ...],
    totals: tuple[Floats, Floats],
    lines: _Batch,
) -> None:
    margin, tax, flow, yearly_cover, unused_losses = scratch
    irr, npv, payback, lowest_cover, reserve, mean_landed_t = results
    for design in range(len(irr)):
        one = design, design + 1
        charge(one, *margin_parts + (margin,))  # noqa: RUF005
        average_years(one, landed_t, mean_landed_t)
        _add_up_lines(one, lives, lines)
        settle(one, margin, *terms + (tax, flow, unused_losses))  # noqa: RUF005
        cover(one, margin, tax, service_usd, yearly_cover, lowest_cover)
        add_up(design, tax, lives, totals[0])
        add_up(design, flow, lives, totals[1])
        discount(one, flow, factors, npv, payback)
        overdraw(one, flow, reserve)
        equity_rates(one, flow, irr)


def _totals(outcome: Outcome, known: Known) -> tuple[dict[str, Floats], list[_Line]]:
    """The total of each line, and those among them that a kernel has still to fill in."""
    drivers = outcome.drivers
    years, lives, designs = drivers.landed_t.shape
    totals, new = {}, []
    for name, line in outcome.charges().items():
        if line.is_fixed and np.shape(line.fixed)[-2:-1] in ((), (1,)):
            totals[name] = constant_total(drivers.amount(line), lives)
            continue
        parts = line.operands(drivers.landed_t, drivers.diesel_gal)
        key = tuple(
            id(part) if np.size(part) == drivers.landed_t.size else frozen(part) for part in parts
        )
        if name not in known or known[name][0] != key:
            known[name] = key, np.empty((2, years, designs)), parts
            new.append((tuple(map(laid, parts)), known[name][1]))
        totals[name] = known[name][1]
    return totals, new


def _in_batches(lines: list[_Line]) -> list[_Batch]:
    """At least one, even of no lines."""
    spare = (laid(0.0),) * 5, np.empty((2, 0, 0))
    padded = lines + [spare] * _LINES_AT_ONCE
    batches = cut(len(lines) or 1, _LINES_AT_ONCE)
    return [tuple(padded[some.start :][:_LINES_AT_ONCE]) for some in batches]


@step
def _add_up_lines(designs: Span, lives: int, lines: _Batch) -> None:
    for design in range(*designs):
        for number in range(len(lines)):
            add_up_charge(design, lines[number][0], lives, lines[number][1])
