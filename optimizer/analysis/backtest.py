"""A study's catch model, two baselines and two fitted models, against a fleet's landings."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from optimizer.analysis.predictions import Prediction, Score, simulated
from optimizer.analysis.registering import Registered, registered
from optimizer.arrays import Bools, Floats
from optimizer.config.schema.fishing import Measure, SizeModel
from optimizer.config.schema.stock import Stock
from optimizer.config.schema.study import Config
from optimizer.economics.uncertainty import with_draws
from optimizer.errors import InputError
from optimizer.fishery.lives import draw_lives
from optimizer.fishery.records import Records, load_records, misfits
from optimizer.fishery.size_model import (
    MIN_SIZE_RATIO,
    SCALE_RANGE,
    Hindcast,
    fit_power,
    fit_size_model,
    why_no_fit,
    with_size_model,
)
from optimizer.tables.fleet import MONTHS_A_YEAR, RecordedFleet, named
from optimizer.tables.shipped import shipped
from optimizer.tables.table import refuse
from optimizer.tables.words import counted

#: Fixed, so that a fit does not change with `simulation.lives`. Its level is then good to 0.3%.
LIVES = 2_000
#: The fish price at which the study printed its revenue.
_STUDY_USD_PER_T = 100
#: These settings are guesses about the future. A fit takes the fishery as the fleet found it.
_AS_FOUND = {
    "conventions.catch_basis": "scaled",
    "fishery.own_vessels": (),
    "fishery.catch_level": 1.0,
    "fishery.stock": Stock.model_construct(),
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
    #: The study's own catch model, and the published study's one figure for every vessel.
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
    warnings: tuple[str, ...]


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
                Prediction(cast.landed_t) if why_no_fit(hold_t[others]) else predict(cast, others)
                for cast, others in folds
            )
        )


def backtest(config: Config, fleet: RecordedFleet) -> Backtest:
    """The study's grid, sweep and money play no part."""
    drawn = _on_drawn_lives(config, years=len(fleet.vessels[0].landed_t))
    records = load_records(drawn)
    lives = draw_lives(records, drawn, range(LIVES))
    found = drawn.with_values(_AS_FOUND)
    casts = [Hindcast(vessel, lives, found) for vessel in fleet.vessels]
    refuse(*misfits(records, found), *_never_open(casts, fleet))

    scales, sizes = np.array([cast.implied_scale() for cast in casts]), _sizes(fleet)
    full = _Evidence(casts, scales, sizes, records.mean_day_t)
    bare = replace(full, sizes={"hold_t": sizes["hold_t"]})
    sisters = len(set(sizes["hold_t"])) < len(casts)
    too_much = _unreachable(casts, scales, fleet)
    no_fit = too_much or why_no_fit(sizes["hold_t"])
    own = None if too_much else registered(casts, records)
    tested, study_t = with_draws(drawn, lives.quantiles), published_landed_t()
    result = Backtest(
        config,
        fleet,
        study=Score(tuple(simulated(cast, tested) for cast in casts)),
        constant=Score(tuple(Prediction(cast.landed_t, study_t) for cast in casts)),
        power_law=full.held_out(full.by_power_law),
        size_model=full.held_out(full.by_size_model),
        hold_alone=bare.held_out(bare.by_size_model) if "length_m" in sizes else None,
        without_sisters=full.held_out(full.by_size_model, with_sisters=True) if sisters else None,
        fit=None if no_fit else full.fit(),
        own=own,
        warnings=(*fleet.warnings, *_about_study(config, records), *_about_closures(casts)),
    )
    return replace(
        result,
        warnings=(*result.warnings, *_about_gaps(result, no_fit), *(own.warnings if own else ())),
    )


def published_landed_t() -> float:
    """What the study credits to its 100 t design: the mean year of its printed life."""
    flows = shipped("published/cash_flow_100t_10kn.csv")
    return float(flows.loc[flows["year"] > 0, "revenue_usd"].mean()) / _STUDY_USD_PER_T


def _on_drawn_lives(config: Config, years: int) -> Config:
    fishery = config.fishery
    if fishery.moons_per_year != MONTHS_A_YEAR:
        raise InputError(
            f"{config.name}: fishery.moons_per_year is {fishery.moons_per_year}, but monthly "
            f"landings can be set only against {MONTHS_A_YEAR} dark moons."
        )
    return config.with_values({"simulation.years": years, "fishery.sample_path": None})


def _sizes(fleet: RecordedFleet) -> dict[Measure, Floats]:
    """The measures that are known for every vessel."""
    sizes = {name: np.array([getattr(v, name) for v in fleet.vessels]) for name in MIN_SIZE_RATIO}
    return {name: size for name, size in sizes.items() if not np.isnan(size).any()}


def _never_open(casts: Sequence[Hindcast], fleet: RecordedFleet) -> Iterator[str]:
    if names := [cast.vessel.name for cast in casts if not cast.months.any()]:
        yield f"{fleet.source}: fishery.closed_months closes all the months of {named(names)}."


def _unreachable(casts: Sequence[Hindcast], scales: Floats, fleet: RecordedFleet) -> str | None:
    """Landings that no daily catch explains. Leaving such vessels out would bias the fit."""
    failed = [cast for cast, scale in zip(casts, scales, strict=True) if math.isnan(scale)]
    if not failed:
        return None
    first = failed[0]
    least_t, most_t = map(first.flat_t, SCALE_RANGE)
    return (
        f"no daily catch explains the landings of {named([cast.vessel.name for cast in failed])}. "
        f"A hold of {first.vessel.hold_t:g} t can land {least_t:,.1f} to {most_t:,.0f} t a year in "
        f"this study, and {fleet.source} gives {first.landed_t:,.1f} t. Check the units: a header "
        "such as catch_kg names one"
    )


def _about_study(config: Config, records: Records) -> Iterator[str]:
    if config.sweep:
        yield "Your study's sweep is ignored: its base values are tested."
    if config.fishery.sample_path:
        yield "A fixed sample path gives no interval, so simulations are drawn instead."
    if config.fishery.catch_level != 1 or "fishery.catch_level" in config.uncertain:
        yield "The fits are made at a fishery.catch_level of 1. A run applies yours on top."
    yield from misfits(records, _on_drawn_lives(config, config.simulation.years))


def _about_closures(casts: Sequence[Hindcast]) -> Iterator[str]:
    if closed_t := sum(np.nansum(cast.vessel.landed_t[~cast.months]) for cast in casts):
        yield (
            f"{closed_t:,.0f} t were landed in fishery.closed_months, and count as landed in the "
            "open ones. To try a closure that the fleet did not have, add it after the fit."
        )


def _about_gaps(result: Backtest, no_fit: str | None) -> Iterator[str]:
    def unjudged(score: Score) -> list[str]:
        pairs = zip(result.fleet.vessels, score.predictions, strict=True)
        return [vessel.name for vessel, one in pairs if math.isnan(one.predicted_t)]

    vessels = result.fleet.vessels
    unmeasured = [vessel.name for vessel in vessels if math.isnan(vessel.length_m)]
    if 0 < len(unmeasured) < len(vessels):
        yield f"There is no length for {named(unmeasured)}, so catch is fitted to hold alone."
    if names := unjudged(result.study):
        yield (
            f"Coloma's curves cannot size so small a hold as that of {named(names)}, and so "
            "give no catch. Add the columns length_m and net_fathoms."
        )
    if no_fit and not result.own:
        yield f"Nothing is fitted, because {no_fit}."
    elif not no_fit and (names := unjudged(result.size_model)):
        yield (
            f"Leave-one-out cannot judge {named(names)}: the other "
            f"{counted(len(vessels) - 1, 'vessel')} are too few, or of one size."
        )
