"""A study's catch model, two baselines and two fitted models, against a fleet's landings."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from optimizer.analysis.backtest.cautions import (
    about_gaps,
    about_study,
    never_open,
    not_monthly,
    unexplained,
)
from optimizer.analysis.backtest.hindcast import Hindcast, with_size_model
from optimizer.analysis.backtest.own_vessels import Registered, registered
from optimizer.analysis.backtest.predictions import Prediction, Score, simulated
from optimizer.arrays import Bools, Floats
from optimizer.config.schema.fishing import Measure, SizeModel
from optimizer.config.schema.stock import Stock
from optimizer.config.schema.study import Config
from optimizer.config.section import defaults
from optimizer.economics.uncertainty import with_draws
from optimizer.fishery.lives import draw_lives
from optimizer.fishery.records import load_records, misfits
from optimizer.fishery.size_model import MIN_SIZE_RATIO, can_fit, fit_size_model
from optimizer.regression import fit_power
from optimizer.tables.advice import refuse
from optimizer.tables.fleet.records import RecordedFleet
from optimizer.tables.shipped import shipped
from optimizer.text import Text

#: Fixed, so that a fit does not change with `simulation.lives`. Its level is then good to 0.3%.
LIVES = 2_000
#: The fish price at which Coloma (2007) printed the revenue.
_PUBLISHED_USD_PER_T = 100
#: These settings are guesses about the future. A fit takes the fishery as the fleet found it.
_AS_FOUND = {
    "conventions.catch_basis": "scaled",
    "fishery.own_vessels": (),
    "fishery.catch_level": 1.0,
    "fishery.stock": defaults(Stock),
    "fishery.quota_t": None,
}


@dataclass(frozen=True)
class Fit:
    """The size model on all the vessels, and the exponent of their landings for comparison."""

    model: SizeModel
    landings_exponent: float


@dataclass(frozen=True)
class Backtest:
    config: Config
    fleet: RecordedFleet
    #: The study's own catch model, and Coloma's one figure for every vessel.
    study: Score
    constant: Score
    #: Each vessel predicted from the others alone.
    power_law: Score
    size_model: Score
    #: The size model denied the lengths, and denied every vessel of the same hold. Each is None
    #: where the fleet has no lengths, or no two vessels alike.
    hold_alone: Score | None
    without_sisters: Score | None
    fit: Fit | None
    #: The vessels as `fishery.own_vessels`. None if a hold could not carry its landings.
    own: Registered | None
    warnings: tuple[Text, ...] = ()


@dataclass(frozen=True)
class _Evidence:
    """What the fits rest on. Nothing here about one vessel depends on another's landings."""

    casts: Sequence[Hindcast]
    scales: Floats
    sizes: Mapping[Measure, Floats]
    table_day_t: float

    @cached_property
    def landed_t(self) -> Floats:
        return np.array([cast.landed_t for cast in self.casts])

    def model(self, among: Bools) -> SizeModel:
        sizes = {measure: size[among] for measure, size in self.sizes.items()}
        return fit_size_model(sizes, self.scales[among], self.table_day_t)

    def fit(self) -> Fit:
        exponent = fit_power(self.sizes["hold_t"], self.landed_t).exponent
        return Fit(self.model(np.ones(len(self.casts), bool)), exponent)

    def by_power_law(self, cast: Hindcast, others: Bools) -> Prediction:
        curve = fit_power(self.sizes["hold_t"][others], self.landed_t[others])
        return Prediction(cast.landed_t, curve(cast.vessel.hold_t))

    def by_size_model(self, cast: Hindcast, others: Bools) -> Prediction:
        if np.isnan(self.scales).any():
            return Prediction(cast.landed_t)
        return simulated(cast, with_size_model(cast.config, self.model(others)))

    def held_out(
        self, predict: Callable[[Hindcast, Bools], Prediction], *, with_sisters: bool = False
    ) -> Score:
        """Each vessel predicted from the others, or from those of other holds."""
        hold_t = self.sizes["hold_t"]
        groups = hold_t if with_sisters else np.arange(len(hold_t))
        folds = zip(self.casts, groups[:, None] != groups, strict=True)
        return Score(
            tuple(
                predict(cast, others) if can_fit(hold_t[others]) else Prediction(cast.landed_t)
                for cast, others in folds
            )
        )


def backtest(config: Config, fleet: RecordedFleet) -> Backtest:
    """The study's grid, sweep and money play no part."""
    refuse(*not_monthly(config))
    years = len(fleet.vessels[0].landed_t)
    drawn = config.with_values({"simulation.years": years, "fishery.sample_path": None})
    records = load_records(drawn)
    lives = draw_lives(records, drawn, range(LIVES))
    found = drawn.with_values(_AS_FOUND)
    casts = [Hindcast(vessel, lives, found) for vessel in fleet.vessels]
    refuse(*misfits(records, found), *never_open(casts, fleet))

    scales, sizes = np.array([cast.implied_scale() for cast in casts]), _sizes(fleet)
    full = _Evidence(casts, scales, sizes, records.mean_day_t)
    bare = replace(full, sizes={"hold_t": sizes["hold_t"]})
    sisters = len(set(sizes["hold_t"])) < len(casts)
    too_much = list(unexplained(casts, scales, fleet))
    own = None if too_much else registered(casts, records)
    tested, published_t = with_draws(drawn, lives.quantiles), published_landed_t()
    result = Backtest(
        config,
        fleet,
        study=Score(tuple(simulated(cast, tested) for cast in casts)),
        constant=Score(tuple(Prediction(cast.landed_t, published_t) for cast in casts)),
        power_law=full.held_out(full.by_power_law),
        size_model=full.held_out(full.by_size_model),
        hold_alone=bare.held_out(bare.by_size_model) if "length_m" in sizes else None,
        without_sisters=full.held_out(full.by_size_model, with_sisters=True) if sisters else None,
        fit=full.fit() if can_fit(sizes["hold_t"]) and not too_much else None,
        own=own,
    )
    warnings = (
        *fleet.warnings,
        *about_study(config, casts),
        *misfits(records, drawn),
        *about_gaps(fleet, result.study, result.size_model if result.fit else None),
        *too_much,
        *(own.warnings if own else ()),
    )
    return replace(result, warnings=warnings)


def published_landed_t() -> float:
    """What Coloma credits to the 100 t design: the mean year of its printed life."""
    flows = shipped("published/cash_flow_100t_10kn.csv")
    return float(flows.loc[flows["year"] > 0, "revenue_usd"].mean()) / _PUBLISHED_USD_PER_T


def _sizes(fleet: RecordedFleet) -> dict[Measure, Floats]:
    """The measures that are known for every vessel."""
    sizes = {name: np.array([getattr(v, name) for v in fleet.vessels]) for name in MIN_SIZE_RATIO}
    return {name: size for name, size in sizes.items() if not np.isnan(size).any()}
