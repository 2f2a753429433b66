"""What a study expects of such windows: its own simulated landings, as a fraction of today's."""

from dataclasses import replace

import numpy as np

from optimizer.analysis.history.windows import running_means
from optimizer.arrays import Floats
from optimizer.config.schema.stock import Stock
from optimizer.config.schema.study import Config
from optimizer.config.section import defaults
from optimizer.economics.uncertainty import with_draws
from optimizer.errors import InputError
from optimizer.fishery.catch import fish
from optimizer.fishery.lives import draw_lives
from optimizer.search.scenarios import plan_scenarios
from optimizer.text import Text

#: Fixed, so that a fit does not change with `simulation.lives`.
SIMULATIONS = 4_000
#: The ends of the 90% and 50% intervals, and the median.
LEVELS = np.array([0.05, 0.25, 0.5, 0.75, 0.95])

_NO_DESIGN = Text(
    "{name}: has no feasible design, and so no landings to test.",
    "{name}: no tiene ningún diseño factible, así que no hay desembarques que comprobar.",
)
_NO_FISH = Text(
    "{name}: lands no fish, and so has no interval to test.",
    "{name}: no desembarca nada, así que no tiene ningún intervalo que comprobar.",
)


class Forecaster:
    """One design of a study on fixed simulations, to be fished with one stock after another.

    The base is what the design is expected to land at today's stock. An unknown level of catch
    would scale a vessel's base and its later years alike, so every such level is held central.
    """

    def __init__(self, config: Config, years: int) -> None:
        drawn = config.with_values({"simulation.years": years, "fishery.sample_path": None})
        scenario = plan_scenarios(drawn.with_values({"sweep": {}}))[0]
        designs = scenario.designs
        if not len(designs):
            raise InputError(_NO_DESIGN.format(name=config.name))
        by_size = np.lexsort((designs.speed_kn, designs.hold_t))
        self.design = designs.take(by_size[[len(designs) // 2]])
        stepping = scenario.config.with_values({"fishery.stock": Stock.model_construct(step_sd=1)})
        lives = draw_lives(scenario.records, stepping, range(SIMULATIONS))
        quantiles = {**lives.quantiles, "fishery.catch_level": np.full((SIMULATIONS, 1), 0.5)}
        self._lives = replace(lives, fit_shock=np.zeros_like(lives.fit_shock))
        self._config = with_draws(scenario.config, quantiles)
        self._base_t = self._landed_t(defaults(Stock)).mean()
        if not self._base_t > 0:
            raise InputError(_NO_FISH.format(name=config.name))

    def ratios(self, **changes: object) -> Floats:
        """Yearly landings, with any settings of the stock changed: (simulations, years)."""
        return self._landed_t(self._config.fishery.stock.with_values(changes)).T / self._base_t

    def wandering(self, step_sd: float, persistence: float) -> Floats:
        """The same with random steps, whatever the study's own stock does."""
        return self.ratios(step_sd=step_sd, persistence=persistence, history=None)

    def _landed_t(self, stock: Stock) -> Floats:
        config = self._config.with_values({"fishery.stock": stock})
        return fish(self.design, self._lives, config).landed_t[..., 0]


def bands(ratios: Floats) -> Floats:
    """The `LEVELS` quantiles of the mean of the first years: (years, levels)."""
    return np.quantile(running_means(ratios), LEVELS, axis=0).T
