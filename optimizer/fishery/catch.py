"""What each design lands in each year of each simulation."""

from dataclasses import dataclass, replace
from typing import TypeAlias

import numpy as np

from optimizer.arrays import Bools, Floats, Value
from optimizer.compiled import step
from optimizer.config.schema.fishing import Fishery, SizeModel
from optimizer.config.schema.study import Config
from optimizer.fishery.lives import Lives
from optimizer.fishery.operation import days_of, fleet_of, rules_of
from optimizer.fishery.own_vessels import landings_scale
from optimizer.fishery.response import scale_at_level
from optimizer.fishery.seasons import drydock_years
from optimizer.fishery.stock import stock_level
from optimizer.fishery.trips import fish_lives
from optimizer.lanes import WIDTH, repeated
from optimizer.layout import Laid, Span, read, worked, write
from optimizer.vessel.sizing import Designs


@dataclass(frozen=True)
class Boats:
    """The part of `Designs` that fishing reads, for real vessels, which need no sizing."""

    hold_t: Floats
    length_m: Floats
    speed_kn: Floats
    net_fathoms: Floats


Vessels: TypeAlias = Designs | Boats


@dataclass(frozen=True)
class Landings:
    """On the axes (years, lives, designs)."""

    landed_t: Floats
    trips: Floats
    #: The one-way miles of all the trips.
    ground_mi: Floats
    #: What a vessel of the recorded fleet caught: the same for every design.
    fleet_catch_t: Floats
    #: The share of the year's working days that are worked: under 1 where a quota is filled.
    worked_share: Value = 1.0

    @property
    def mean_landed_t(self) -> Floats:
        """A year, shaped (lives, designs)."""
        return worked(average_years, [self.landed_t], [1])[0][0]

    def cut_to(self, share: Value) -> "Landings":
        """With only this share of the fishing done. The fleet's catch stays as it is."""
        cut = ("landed_t", "trips", "ground_mi", "worked_share")
        return replace(self, **{name: share * getattr(self, name) for name in cut})


@step
def average_years(designs: Span, yearly: Laid, mean: Laid) -> None:
    for design in range(*designs):
        for first in range(0, mean.shape[2], WIDTH):
            total = repeated(0)
            for year in range(yearly.shape[1]):
                total += read(yearly, (design, year, first))
            write(mean, (design, 0, first), total / yearly.shape[1])


def fish(designs: Vessels, lives: Lives, config: Config, months: Bools | None = None) -> Landings:
    """Fish the lives with each design. Prices and finance play no part.

    `months`, shaped (years, moons), keeps the fishing to some of the open dark moons.
    """
    fishery, scale = config.fishery, catch_scale(designs, lives, config)
    fleet = fleet_of(designs.hold_t, designs.speed_kn, scale, config)
    days, rules = days_of(lives, config, months), rules_of(config)
    level = stock_level(lives, fishery.stock)
    if fishery.stock.moves:
        fleet = fleet._replace(catch_scale=scale_at_level(fleet, level, lives, config))
    landed_t, trips, ground_mi, fleet_catch_t = fish_lives(fleet, days, rules)
    if config.catch_basis == "split":
        landed_t = _split_landings_t(designs, landed_t, fleet_catch_t, config, months)
    landings = Landings(landed_t, trips, ground_mi, level * fleet_catch_t)
    if fishery.quota_t is None:
        return landings
    quota_t = fishery.quota_t * (level if fishery.quota_follows_stock else 1.0)
    return landings.cut_to(share_worked(landed_t, quota_t))


def share_worked(landed_t: Floats, quota_t: Value) -> Floats:
    """The share of a year's fishing that fills the quota, or 1 where it is not filled.

    `landed_t` is what the whole year would land. The vessel spends the rest in port, and those
    days are taken to be ordinary ones, neither the richest of the year nor the poorest.
    """
    return np.divide(quota_t, landed_t, out=np.ones_like(landed_t), where=landed_t > quota_t)


def daily_catch_t(net_fathoms: Value, fishery: Fishery) -> Floats:
    """Tonnes a day against net length, from a US fleet with far longer nets (Coloma, Table 19)."""
    return np.maximum(np.polyval(fishery.catch_curve, net_fathoms), 0)


def size_scale(designs: Vessels, shock: Floats, model: SizeModel) -> Floats:
    """Daily catch as a multiple of the table's, shaped (lives, designs), for the fleet's sizes.

    A simulation turns the fitted line about the fleet's middle size, and shifts it, by its two
    standard normal shocks. About that point the errors of level and slope are independent.
    """
    exponent = model.exponent + model.exponent_sd * shock[:, 1:]
    shift = model.scale_sd * shock[:, :1]
    log_size = np.log(getattr(designs, model.measure) / model.middle)
    return model.scale * np.exp(shift + exponent * log_size)


def catch_scale(designs: Vessels, lives: Lives, config: Config) -> Floats:
    """Each design's daily catch as a multiple of the fleet's: one row, or one a simulation."""
    fishery, basis = config.fishery, config.catch_basis
    if basis == "split":
        return np.ones(len(designs.hold_t))
    if basis == "landings":
        return landings_scale(designs.hold_t, lives, config)
    if basis == "fleet":
        return size_scale(designs, lives.fit_shock, fishery.size_model)
    reference_t = daily_catch_t(fishery.reference_net_fathoms, fishery)
    return daily_catch_t(designs.net_fathoms, fishery) / reference_t


def in_split_band(net_fathoms: Floats, fishery: Fishery) -> Bools:
    """Whether Coloma (2007) credits such a net with the fleet's own catch."""
    shortest, longest = fishery.split_net_min_fathoms, fishery.split_net_max_fathoms
    return (shortest <= net_fathoms) & (net_fathoms <= longest)


def _split_landings_t(
    designs: Vessels, landed_t: Floats, fleet_catch_t: Floats, config: Config, months: Bools | None
) -> Floats:
    """Coloma's two rules, in t: the fleet's catch for one band of nets, a fixed rate for the rest.

    Where the hold or steaming costs catch, the fixed rate loses the same share as the fleet's.
    """
    fishery, work = config.fishery, config.operations
    docked = drydock_years(work, len(landed_t)).reshape(-1, 1, 1)
    days = work.working_days * fishery.open_share - docked * fishery.split_drydock_days
    fixed_t = np.maximum(days, 0) * daily_catch_t(designs.net_fathoms, fishery)
    if months is not None:
        open_moons = fishery.moons_per_year * fishery.open_share
        fixed_t *= months.sum(axis=1).reshape(-1, 1, 1) / open_moons
    kept = np.divide(landed_t, fleet_catch_t, out=np.ones_like(landed_t), where=fleet_catch_t > 0)
    in_band = in_split_band(designs.net_fathoms, fishery)
    return np.where(in_band, landed_t, kept * fixed_t * fishery.catch_level)
