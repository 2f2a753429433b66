"""The sweep and cash flow of Coloma (2007, Tables 33-38), against the preset `replay`."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from optimizer.checks import Check, CheckTable, Repeated, unexplained
from optimizer.config.loading import load
from optimizer.config.schema.study import Config
from optimizer.search.scenarios import plan_scenarios
from optimizer.search.solve import Solution, solve
from optimizer.search.workers import local_workers
from optimizer.tables.shipped import shipped

#: Half of the last printed digit. A figure may also be 0.05% off, where that is more, since the
#: constants of the curves are printed to four digits.
_PARTICULARS = {
    **dict.fromkeys(("length_m", "beam_m", "depth_m", "cuno_m3", "displacement_t"), 0.005),
    **dict.fromkeys(("net_max_fathoms", "engine_gal_h", "generator_gal_h"), 0.005),
    **dict.fromkeys(("net_min_fathoms", "net_fathoms"), 0.05),
    **dict.fromkeys(("engine_hp", "generator_kw", "lubricants_usd"), 0.5),
}
_MONEY = {"capex_usd": 50.0, "mean_fuel_usd": 2.0, "mean_wages_usd": 2.0}
_CASH_FLOW_USD = 20.0
#: The columns from which docs/model/model.md infers a constant: the fuel and water, the fitted
#: share of the net, the speeds of a school, the power to a drum of lubricant, and the overhead. The
#: days lost in dock come from the wages of the designs other than 100 t.
_INFERRED_FROM = ("length_m", "net_fathoms", "net_min_fathoms", "lubricants_usd", "capex_usd")

#: How Coloma treats the 50 and 75 t designs. With these settings the replay matches them.
_SMALL_DESIGNS = {
    "net.engine_allowance_t": 0,
    "operations.transit_mi": 0,
    "machinery.two_pumps_above_hp": 10_000,
}
_NO_ALLOWANCE = (
    "At 50 and 75 t Coloma sizes the net without the engine allowance used from 100 t up, so the "
    "nets are 3% and 2% longer and the investment under 1% higher. Leaving the allowance out "
    "gives the printed figures."
)
_NO_PASSAGE = (
    "At 50 and 75 t Coloma leaves out the yearly passage between Guayaquil and Salango, and "
    "purses with one pump whatever the engine, so the fuel is 2-3% lower. Doing the same gives "
    "the printed figures."
)
_CAUSES = {"net_fathoms": _NO_ALLOWANCE, "capex_usd": _NO_ALLOWANCE, "mean_fuel_usd": _NO_PASSAGE}
_UNPRINTED_FLOWS = (
    "Coloma prints cash flows for 100 t only. The other IRRs do not follow from the printed "
    "investments and yearly means, and the cause is not known. The best design is the same."
)
#: Our IRRs of those designs, in percent, at 10, 11 and 12 kn.
_RECORDED_IRRS = {
    50: (13.987, 5.443, -0.390),
    75: (20.600, 12.834, 7.609),
    125: (15.643, 10.324, 6.017),
    150: (12.224, 7.553, 3.806),
    175: (8.845, 4.848, 1.683),
    200: (5.954, 2.487, -0.457),
}


def tables() -> list[CheckTable]:
    replay = _replay({})
    computed, printed = _by_design(replay.designs), _by_design(shipped("published/sweep.csv"))
    as_coloma = _by_design(_replay(_SMALL_DESIGNS).designs)

    def compare(tolerances: dict[str, float], share: float) -> Iterator[Check]:
        for column, least in tolerances.items():
            for design, figure in printed[column].dropna().items():
                value, tolerance = computed.loc[design, column], max(least, share * abs(figure))
                hold_t, cause = printed.loc[design, "hold_t"], None
                if column in _CAUSES and hold_t < 100:
                    cause = Repeated(_CAUSES[column], as_coloma.loc[design, column])
                fitted = column in _INFERRED_FROM or (column == "mean_wages_usd" and hold_t != 100)
                yield Check(f"{design}: {column}", value, figure, tolerance, cause, fitted)

    return [
        CheckTable("Optimum (Coloma 2007, Tables 35-38)", (*_optimum(computed, printed),)),
        CheckTable("Cash flow of 100 t at 10 kn (Tables 33-34)", (*_cash_flow(replay),)),
        CheckTable(
            "Particulars and feasibility of the 24 designs (Tables 35-38)",
            (*compare(_PARTICULARS, 0.0005), *_feasibility(computed, printed)),
        ),
        CheckTable("Investment, fuel and wages (Tables 35-38)", (*compare(_MONEY, 0),)),
        CheckTable("IRR of each design (Tables 35-38)", (*_rates(computed, printed),)),
    ]


def _replay(overrides: dict[str, Any]) -> Solution:
    return solve(plan_scenarios(load(Config, "replay", overrides)), local_workers(1))


def _by_design(table: pd.DataFrame) -> pd.DataFrame:
    return table.set_axis([f"{row.hold_t:g} t, {row.speed_kn:g} kn" for row in table.itertuples()])


def _optimum(computed: pd.DataFrame, printed: pd.DataFrame) -> Iterator[Check]:
    ours, theirs = computed.loc[computed["rank"].idxmin()], printed.loc[printed["irr"].idxmax()]
    yield Check("Hold, t", ours.hold_t, theirs.hold_t, 0)
    yield Check("Speed, kn", ours.speed_kn, theirs.speed_kn, 0)
    yield Check("IRR, %", 100 * ours.irr_mean, 100 * theirs.irr, 0.005)
    yield Check("Investment, $", ours.capex_usd, theirs.capex_usd, _MONEY["capex_usd"], fitted=True)


def _cash_flow(replay: Solution) -> Iterator[Check]:
    flows = replay.cash_flows.query("hold_t == 100 and speed_kn == 10").set_index("year")
    printed = shipped("published/cash_flow_100t_10kn.csv").set_index("year")
    for (year, line), figure in printed.stack().items():
        yield Check(f"Year {year}: {line}", flows.loc[year, line], figure, _CASH_FLOW_USD)


def _feasibility(computed: pd.DataFrame, printed: pd.DataFrame) -> Iterator[Check]:
    for design, feasible in printed["irr"].notna().items():
        yield Check(f"{design}: feasible", float(computed.loc[design, "feasible"]), feasible, 0)


def _rates(computed: pd.DataFrame, printed: pd.DataFrame) -> Iterator[Check]:
    for design, row in printed.dropna().iterrows():
        recorded = dict(zip((10, 11, 12), _RECORDED_IRRS.get(row.hold_t, ()), strict=False))
        cause = unexplained(_UNPRINTED_FLOWS, recorded.get(row.speed_kn))
        value = 100 * computed.loc[design, "irr_mean"]
        yield Check(f"{design}: IRR, %", value, 100 * row.irr, 0.005, cause)
