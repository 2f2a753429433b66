"""Choosing one vessel when the scenario is not known. All of it is read from the run's table."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from optimizer.analysis.analyze.notes import Answer, Note, skipped
from optimizer.arrays import Bools, Floats
from optimizer.search.notices import DESIGN
from optimizer.text import Text

_TEXTS = {
    "none_feasible": Text(
        "No design is feasible in any scenario.", "Ningún diseño es factible en ningún escenario."
    ),
    "one_scenario": Text(
        "Regret needs two or more scenarios with a feasible design. Add a `sweep` to your study.",
        "El arrepentimiento requiere dos o más escenarios con algún diseño factible. Añada un "
        "`sweep` a su estudio.",
    ),
    "none_in_all": Text(
        "No design is feasible in every scenario, so none has a regret.",
        "Ningún diseño es factible en todos los escenarios, así que no se calcula el "
        "arrepentimiento.",
    ),
    "least_regret": Text(
        "The design of least regret is {design}. In no scenario is its mean NPV more than "
        "{max_regret_usd:usd} below the highest.",
        "El diseño de menor arrepentimiento es el de {design}. En ningún escenario su VAN medio "
        "queda más de {max_regret_usd:usd} por debajo del mayor.",
    ),
    "no_regret": Text(
        "There is nothing to regret in choosing {design}: it has the highest mean NPV in every "
        "scenario.",
        "No hay de qué arrepentirse al elegir el de {design}: tiene el mayor VAN medio en todos "
        "los escenarios.",
    ),
    "agree": Text(
        "The mean IRR and the mean NPV pick the same vessel.",
        "La TIR media y el VAN medio eligen el mismo buque.",
    ),
    "differ": Text(
        "IRR and NPV pick different vessels{where}: {by_irr} by IRR, and {by_npv} by NPV. "
        "Choosing by IRR forgoes {npv_forgone_usd:usd}: it measures each dollar put in, and NPV "
        "the whole.",
        "La TIR y el VAN eligen buques distintos{where}: {by_irr} por TIR y {by_npv} por VAN. "
        "Al elegir por TIR se deja de ganar {npv_forgone_usd:usd}: la TIR mide cada dólar "
        "invertido, y el VAN, el total.",
    ),
    "no_trade_off": Text(
        "The design with the highest mean NPV also does best in its worst 5% of simulations.",
        "El diseño de mayor VAN medio es también el mejor en su peor 5% de simulaciones.",
    ),
    "trade_off": Text(
        "Safety has a price{where}: against {richest}, {safest} gives up {cost:usd} of mean NPV "
        "and gains {gain:usd} in its worst 5% of simulations.",
        "La seguridad tiene un precio{where}: frente al de {richest}, el de {safest} cede "
        "{cost:usd} de VAN medio y gana {gain:usd} en su peor 5% de simulaciones.",
    ),
}
_WHERE = Text(
    " in {count:,} of {total:,} scenarios, most of all in scenario {scenario_id}",
    " en {count:,} de {total:,} escenarios, sobre todo en el escenario {scenario_id}",
)


def across_scenarios(designs: pd.DataFrame) -> Answer:
    """From the rows of `designs.parquet`."""
    feasible = designs[designs["feasible"]]
    if feasible.empty:
        return skipped("none_feasible", _TEXTS["none_feasible"])
    best, front, regret = _best(feasible), _front(feasible), regrets(feasible)
    tables = {"scenario_best": best, "front": front}
    has_choice = len(feasible) > len(best)
    notes = [*_irr_against_npv(best), *_price_of_safety(front)] if has_choice else []
    if len(best) == 1 or regret.empty:
        code = "one_scenario" if len(best) == 1 else "none_in_all"
        return Answer(tables, [*notes, Note("skipped", code, _TEXTS[code])])
    least = regret.iloc[0]
    code = "least_regret" if least["max_regret_usd"] else "no_regret"
    finding = _finding(code, design=DESIGN.format(**least), **least)
    return Answer(tables | {"regret": regret}, [finding, *notes])


def regrets(feasible: pd.DataFrame) -> pd.DataFrame:
    """Savage's minimax regret, in mean NPV, of the designs that are feasible in every scenario."""
    npv_usd = feasible.pivot(
        index=["design_id", "hold_t", "speed_kn"], columns="scenario_id", values="npv_mean_usd"
    )
    lost_usd = (npv_usd.max() - npv_usd).dropna()
    table = pd.DataFrame(
        {
            "max_regret_usd": lost_usd.max(axis=1),
            "mean_regret_usd": lost_usd.mean(axis=1),
            "worst_scenario_id": lost_usd.columns[lost_usd.to_numpy().argmax(axis=1)],
        }
    )
    return table.sort_values(["max_regret_usd", "mean_regret_usd"]).reset_index()


def on_front(first: Floats, second: Floats) -> Bools:
    """Whether no other point is as high on both counts and higher on one."""
    points, places = np.unique(np.column_stack([-first, -second]), axis=0, return_inverse=True)
    best_before = np.minimum.accumulate(np.r_[np.inf, points[:-1, 1]])
    return (points[:, 1] < best_before)[places.ravel()]


def _leaders(designs: pd.DataFrame, column: str) -> pd.DataFrame:
    """Each scenario's highest design in a column. Ties go to the mean NPV, as in a run."""
    ordered = designs.dropna(subset=column).sort_values("npv_mean_usd", ascending=False)
    ordered = ordered.sort_values(column, ascending=False, kind="stable")
    return ordered.drop_duplicates("scenario_id").set_index("scenario_id").sort_index()


def _best(feasible: pd.DataFrame) -> pd.DataFrame:
    best = feasible[feasible["rank"] == 1].set_index("scenario_id")
    by_npv = _leaders(feasible, "npv_mean_usd")
    by_irr = _leaders(feasible, "irr_mean").reindex(by_npv.index)
    forgone_usd = by_npv["npv_mean_usd"] - by_irr["npv_mean_usd"]
    return best.assign(
        irr_hold_t=by_irr["hold_t"],
        irr_speed_kn=by_irr["speed_kn"],
        npv_hold_t=by_npv["hold_t"],
        npv_speed_kn=by_npv["speed_kn"],
        irr_and_npv_differ=forgone_usd > 0,
        npv_forgone_usd=forgone_usd,
    ).reset_index()


def _front(feasible: pd.DataFrame) -> pd.DataFrame:
    return pd.concat(
        rows.assign(on_front=on_front(*rows[["npv_mean_usd", "npv_worst5_usd"]].to_numpy().T))
        for _, rows in feasible.groupby("scenario_id")
    )


def _finding(code: str, **fields: object) -> Note:
    return Note("finding", code, _TEXTS[code].format(**fields))


def _where(count: int, total: int, scenario_id: int) -> Text:
    if total == 1:
        return Text("", "")
    return _WHERE.format(count=count, total=total, scenario_id=scenario_id)


def _irr_against_npv(best: pd.DataFrame) -> Iterator[Note]:
    if best["irr_and_npv_differ"].any():
        worst = best.loc[best["npv_forgone_usd"].idxmax()]
        yield _finding(
            "differ",
            where=_where(best["irr_and_npv_differ"].sum(), len(best), worst["scenario_id"]),
            by_irr=DESIGN.format(hold_t=worst["irr_hold_t"], speed_kn=worst["irr_speed_kn"]),
            by_npv=DESIGN.format(hold_t=worst["npv_hold_t"], speed_kn=worst["npv_speed_kn"]),
            npv_forgone_usd=worst["npv_forgone_usd"],
        )
    elif best["irr_mean"].notna().any():
        yield _finding("agree")


def _price_of_safety(front: pd.DataFrame) -> Iterator[Note]:
    richest, safest = _leaders(front, "npv_mean_usd"), _leaders(front, "npv_worst5_usd")
    gain_usd = safest["npv_worst5_usd"] - richest["npv_worst5_usd"]
    if gain_usd.any():
        at = gain_usd.idxmax()
        yield _finding(
            "trade_off",
            where=_where((gain_usd > 0).sum(), len(gain_usd), at),
            richest=DESIGN.format(**richest.loc[at]),
            safest=DESIGN.format(**safest.loc[at]),
            cost=richest["npv_mean_usd"][at] - safest["npv_mean_usd"][at],
            gain=gain_usd[at],
        )
    elif front["npv_se_usd"].notna().any():  # One life has no worst 5%.
        yield _finding("no_trade_off")
