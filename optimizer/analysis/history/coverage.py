"""How often real windows fall inside a study's intervals, and inside those of a fitted stock."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from optimizer.analysis.history.fit import STEPS, Candidates, Fitted, data_weight
from optimizer.analysis.history.forecast import LEVELS, Forecaster, bands
from optimizer.analysis.history.selection import Selection, select
from optimizer.analysis.history.windows import Windows, has_slump, running_means
from optimizer.arrays import Floats
from optimizer.config.document import is_given
from optimizer.config.schema.stock import Stock
from optimizer.config.schema.study import Config
from optimizer.tables.history import History
from optimizer.text import Text

#: A fit is judged on series left out of it only if there are this many.
_FEWEST_TO_LEAVE_OUT = 3

_TEXTS = {
    "sweep": Text(
        "The sweep of your study is ignored: its base values are tested.",
        "Se ignora el barrido de su estudio: se comprueban sus valores de base.",
    ),
    "history": Text(
        "The intervals of your study are about its fishery.stock.history. The fit replaces that "
        "with random steps.",
        "Los intervalos de su estudio giran en torno a su fishery.stock.history. El ajuste la "
        "sustituye por pasos aleatorios.",
    ),
    "quota": Text(
        "The quota of your study caps the simulated landings, and so narrows the intervals.",
        "La cuota de su estudio limita los desembarques simulados, y estrecha los intervalos.",
    ),
    "widest": Text(
        "The fit stopped at its largest step, {step:g}: these catches vary more than it can "
        "follow.",
        "El ajuste se detuvo en su mayor paso, {step:g}: estas capturas varían más de lo que puede "
        "seguir.",
    ),
    "growing": Text(
        "The mean window is {mean:.1f} times its base, and the model adds no fish. If fleets were "
        "still growing, which does nothing for one vessel, leave those years out with --since YEAR "
        "or --min-base-t TONNES.",
        "La ventana media es {mean:.1f} veces su base, y el modelo no añade pesca. Si las flotas "
        "aún crecían, lo que no ayuda a un buque, omita esos años con --since AÑO o --min-base-t "
        "TONELADAS.",
    ),
}
_GROWING = 1.3


@dataclass(frozen=True)
class Shape:
    """What windows of full length are like, whether real or simulated."""

    #: The `LEVELS` quantiles of the mean of their first years: (years, levels).
    bands: Floats
    mean: float
    slump_share: float

    @classmethod
    def simulated(cls, ratios: Floats) -> "Shape":
        return cls(bands(ratios), float(ratios.mean()), float(has_slump(ratios).mean()))

    @classmethod
    def real(cls, series: Sequence[Windows]) -> "Shape":
        """Series weigh equally."""
        ratios = np.concatenate([windows.ratios for windows in series])
        weights = np.concatenate([np.full(len(one), 1 / len(one) / len(series)) for one in series])
        means = running_means(ratios)
        quantiles = [_weighted_quantiles(column, weights) for column in means.T]
        slumps = weights[has_slump(ratios)].sum()
        return cls(np.array(quantiles), float((weights * means[:, -1]).sum()), float(slumps))


@dataclass(frozen=True)
class HistoryTest:
    config: Config
    selection: Selection
    hold_t: float
    speed_kn: float
    #: By `real`, `study` and `fitted`.
    shapes: dict[str, Shape]
    #: A row for each model and window of full length.
    windows: pd.DataFrame
    #: The fit to all the catches, the stock that it is drawn towards, and the catches' share in it.
    fit: Fitted
    start: Stock
    data_weight: float
    #: The fit to the years up to the split, if there is one.
    early_fit: Fitted | None
    warnings: tuple[Text, ...]

    @property
    def coverage(self) -> pd.DataFrame:
        """A row for each model. Series weigh equally, and a standard error is between series."""
        shares = ["inside_50", "inside_90", "below_90", "above_90"]
        by_series = self.windows.groupby(["model", "series"], sort=False)[shares].mean()
        by_model = by_series.groupby("model", sort=False)
        counts = {"series": by_model.size(), "windows": self.windows.groupby("model").size()}
        errors = by_model[shares[:2]].sem().add_suffix("_se")
        return pd.concat([pd.DataFrame(counts), by_model.mean(), errors], axis=1).loc[errors.index]


def judge(
    config: Config,
    history: History,
    *,
    since: int | None = None,
    min_base_t: float = 0.0,
    split: int | None = None,
) -> HistoryTest:
    """Set the study against the catches, and fit its stock to them. Money plays no part.

    The fits that are judged on other catches are drawn towards nothing, since the shipped values
    may have seen those catches.
    """
    chosen = select(history, config.simulation.years, since, min_base_t, split)
    forecaster = Forecaster(config, chosen.years)
    candidates, stock = Candidates(forecaster), config.fishery.stock
    start = stock if stock.wanders else stock.with_values(Stock.by_name["mixed_species"])
    fit = candidates.fit(chosen.series, forecaster.wandering(start.step_sd, start.persistence))
    whole = [windows.whole() for windows in chosen.series]
    shapes = {
        "real": Shape.real([windows for windows in whole if len(windows)]),
        "study": Shape.simulated(forecaster.ratios()),
        "fitted": Shape.simulated(forecaster.wandering(fit.step_sd, fit.persistence)),
    }
    rows = [_rows(name, one, shapes[name].bands) for name in ("study", "fitted") for one in whole]
    if len(whole) >= _FEWEST_TO_LEAVE_OUT:
        others = candidates.leave_one_out(chosen.series)
        rows += [
            _rows("leave_one_out", one, by.bands) for one, by in zip(whole, others, strict=True)
        ]
    early_fit = candidates.fit(chosen.before) if chosen.before else None
    if early_fit:
        rows += [_rows("after_split", windows, early_fit.bands) for windows in chosen.after]
    return HistoryTest(
        config,
        chosen,
        float(forecaster.design.hold_t[0]),
        float(forecaster.design.speed_kn[0]),
        shapes,
        pd.concat([one for one in rows if len(one)], ignore_index=True),
        fit,
        start,
        data_weight(chosen.series),
        early_fit,
        (*history.warnings, *chosen.warnings, *_warnings(config, fit, shapes["real"])),
    )


def _rows(model: str, windows: Windows, forecast: Floats) -> pd.DataFrame:
    ratio, (p05, p25, _, p75, p95) = windows.ratios.mean(axis=1), forecast[-1]
    return pd.DataFrame(
        {
            "model": model,
            "series": windows.name,
            "first_year": windows.first_year,
            "base_t": windows.base_t,
            "ratio": ratio,
            "inside_50": (p25 <= ratio) & (ratio <= p75),
            "inside_90": (p05 <= ratio) & (ratio <= p95),
            "below_90": ratio < p05,
            "above_90": ratio > p95,
        }
    )


def _weighted_quantiles(values: Floats, weights: Floats) -> Floats:
    order = np.argsort(values)
    return values[order][np.searchsorted(np.cumsum(weights[order]), LEVELS)]


def _warnings(config: Config, fit: Fitted, real: Shape) -> Iterator[Text]:
    holds = {
        "sweep": config.sweep,
        "history": config.fishery.stock.history,
        "quota": is_given(config, "fishery.quota_t"),
        "widest": fit.step_sd == STEPS[-1],
        "growing": real.mean > _GROWING,
    }
    return (_TEXTS[code].format(step=STEPS[-1], mean=real.mean) for code in holds if holds[code])
