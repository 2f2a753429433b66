"""A real vessel put through the simulator, and the daily catch that explains its landings."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from optimizer.analysis.breakeven import root_of
from optimizer.arrays import Bools, Floats
from optimizer.config.schema.fishing import SizeModel
from optimizer.config.schema.study import Config
from optimizer.fishery.catch import Boats, fish
from optimizer.fishery.lives import Lives
from optimizer.tables.fleet.records import MONTHS_A_YEAR, RecordedVessel
from optimizer.vessel.body import body_columns
from optimizer.vessel.net import fitted_net_fathoms

#: A vessel's daily catch is sought within these multiples of the catch table's.
SCALE_RANGE = (1e-4, 1e3)


@dataclass(frozen=True)
class Hindcast:
    """A real vessel in the simulator, fishing only the months for which it has a record.

    The lives have a year for each calendar year of the fleet's record.
    """

    vessel: RecordedVessel
    lives: Lives
    config: Config

    @cached_property
    def design(self) -> Boats:
        """Its own particulars where they are known, else those of a design of its hold."""
        vessel, config = self.vessel, self.config
        body = body_columns(np.array([vessel.hold_t]), config.vessel)
        net_fathoms = fitted_net_fathoms(body["lightship_t"], config.vessel, config.net)

        def known(own: float, usual: Floats) -> Floats:
            return usual if math.isnan(own) else np.array([own])

        return Boats(
            body["hold_t"],
            known(vessel.length_m, body["length_m"]),
            known(vessel.speed_kn, np.array([config.fishery.reference_speed_kn])),
            known(vessel.net_fathoms, net_fathoms),
        )

    @cached_property
    def months(self) -> Bools:
        """The months that are recorded, and that the study leaves open."""
        closed = np.isin(np.arange(1, MONTHS_A_YEAR + 1), self.config.fishery.closed_months)
        return self.vessel.recorded & ~closed

    @property
    def years(self) -> float:
        """The length of the record, in years of open months."""
        return int(self.months.sum()) / (MONTHS_A_YEAR * self.config.fishery.open_share)

    @property
    def landed_t(self) -> float:
        """What it really landed, a year."""
        return float(np.nansum(self.vessel.landed_t)) / self.years

    def simulated_t(self, config: Config) -> Floats:
        """What it lands a year in each life, as the mean over its months."""
        landings = fish(self.design, self.lives, config, self.months)
        return landings.landed_t.sum(axis=0)[:, 0] / self.years

    def expected_t(self, config: Config) -> float:
        """The mean over the lives, for a vessel that lies on the fitted curve."""
        on_curve = replace(self.lives, fit_shock=np.zeros_like(self.lives.fit_shock))
        return float(replace(self, lives=on_curve).simulated_t(config).mean())

    def flat_t(self, scale: float) -> float:
        """What it is expected to land if it catches `scale` times the catch table."""
        flat = SizeModel.model_construct(measure="hold_t", scale=scale, exponent=0.0)
        return self.expected_t(with_size_model(self.config, flat))

    def implied_scale(self) -> float:
        """The scale at which it is expected to land what it did. NaN if there is none."""

        def miss(log_scale: float) -> float:
            # Nearly straight in the logarithms, so that few simulations find the root.
            return math.log(max(self.flat_t(math.exp(log_scale)) / self.landed_t, 1e-300))

        try:
            return math.exp(root_of(miss, *np.log(SCALE_RANGE), xtol=1e-5))
        except ValueError:  # The miss has one sign throughout.
            return math.nan


def with_size_model(config: Config, model: SizeModel) -> Config:
    return config.with_values({"conventions.catch_basis": "fleet", "fishery.size_model": model})
