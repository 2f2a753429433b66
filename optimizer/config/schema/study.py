"""The settings of a whole study, and the scenarios that its sweep stands for."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from pathlib import Path
from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import WithJsonSchema

from optimizer.config.axes import Axis
from optimizer.config.document import Document
from optimizer.config.numbers import LifeCount, Seed, Years
from optimizer.config.schema.conventions import Conventions
from optimizer.config.schema.fishing import Fishery, Operations
from optimizer.config.schema.money import (
    Costs,
    Escalation,
    Market,
    OwnersFinance,
    PricePaths,
    loan_conflicts,
)
from optimizer.config.schema.stability import Stability
from optimizer.config.schema.vessel import Investment, Machinery, Net, Vessel
from optimizer.config.section import Conflict, Section, leaves, section, setting
from optimizer.text import Text, joined

MAX_SCENARIOS = 10_000
MAX_DESIGNS = 100_000
MAX_DESIGN_SCENARIOS = 500_000
MAX_DESIGN_LIVES = 2_000_000_000
#: The power curves are extended as far as these speeds.
EXTENDED_SPEEDS_KN = (7.0, 14.0)

Objective = Literal["irr_mean", "irr_p50", "irr_p05", "npv_mean_usd", "p_above_hurdle"]

_SCENARIOS = Text("sweep makes {size:,} scenarios.", "el barrido da {size:,} escenarios.")
_DESIGNS = Text("the grid has {size:,} designs.", "la malla tiene {size:,} diseños.")
_DESIGN_SCENARIOS = Text("designs × scenarios is {size:,}.", "diseños × escenarios da {size:,}.")
_DESIGN_LIVES = Text(
    "designs × simulations × scenarios is {size:,}.",
    "diseños × simulaciones × escenarios da {size:,}.",
)
_LIMIT = Text(" The limit is {limit:,}.", " El límite es {limit:,}.")
_TOO_LARGE = Text("Your study would be too large.", "Su estudio sería demasiado grande.")
_BOTH = Text(
    "{key} is both swept and uncertain. Keep one.",
    "{key} está en el barrido y además es incierto. Deje una de las dos cosas.",
)
_KNOTS = Text("{x:g} kn", "{x:g} nudos")
_SPEEDS = Text("design.speed_kn has {speeds}, but ", "design.speed_kn incluye {speeds}, pero ")
_NO_POWER = Text(
    "power can be estimated only for {low:g}-{high:g} kn.",
    "la potencia solo se puede estimar de {low:g} a {high:g} nudos.",
)
_MONTHLY = Text(
    "{key} is {value}, but a fixed simulation holds monthly totals only. "
    "Write {needed}, or set fishery.sample_path to null.",
    "{key} es {value}, pero una simulación fija solo tiene totales mensuales. "
    "Escriba {needed}, o ponga fishery.sample_path en null.",
)


def _over_limit(keys: tuple[str, ...], what: Text, size: int, limit: int) -> Conflict:
    return Conflict(keys, (what + _LIMIT).format(size=size, limit=limit), _TOO_LARGE)


class Design(Section):
    hold_t: Axis = setting(tuple(25.0 * step for step in range(1, 9)), "Hold capacities to try.")
    speed_kn: Axis = setting((10.0, 11.0, 12.0), "Cruise speeds to try.")


class Simulation(Section):
    lives: LifeCount = setting(10_000, "Simulations drawn. All designs share them.")
    seed: Seed = setting(2007, "The same seed gives the same simulations.")
    years: Years = setting(15, "Length of the project, from delivery.")


class Config(Document):
    """A seiner study."""

    base_preset: ClassVar[str] = "corrected"
    other_commands: ClassVar[Mapping[str, str]] = {"present": "renewal", "requirements": "concept"}

    objective: Objective = setting("irr_mean", "What the best design has most of.")
    sweep: dict[str, Annotated[tuple[Any, ...], WithJsonSchema({})]] = setting(
        {}, "Values of any settings, crossed with each other to make scenarios."
    )
    design: Design = section(Design, "The grid of designs.")
    simulation: Simulation = section(Simulation, "The Monte Carlo.")
    market: Market = section(Market, "Prices in year 1.")
    escalation: Escalation = section(Escalation, "Trends in prices and costs.")
    price_paths: PricePaths = section(PricePaths, "Yearly swings of prices about their trends.")
    finance: OwnersFinance = section(OwnersFinance, "The loan, tax and the hurdle rate.")
    conventions: Conventions = section(
        Conventions, "The model of Coloma (2007) as published, or corrected."
    )
    fishery: Fishery = section(Fishery, "Grounds and catches.")
    operations: Operations = section(Operations, "How the vessel spends its year.")
    costs: Costs = section(Costs, "Yearly costs.")
    investment: Investment = section(Investment, "The price of the vessel.")
    vessel: Vessel = section(Vessel, "Size and weights.")
    net: Net = section(Net, "The purse seine.")
    machinery: Machinery = section(Machinery, "Engines and fuel use.")
    stability: Stability = section(Stability, "The stability check, and whether to enforce it.")

    @property
    def lives(self) -> int:
        """The number of lives simulated: a fixed sample path is one."""
        return 1 if self.fishery.sample_path else self.simulation.lives

    @property
    def trip_days(self) -> int:
        """The longest trip, which is shorter where the fish are not chilled."""
        work = self.operations
        if self.vessel.refrigerated:
            return work.trip_days
        return min(work.trip_days, work.unchilled_trip_days)

    @property
    def catch_basis(self) -> str:
        """The basis in force: the owner's vessels overrule `conventions.catch_basis`."""
        return "landings" if self.fishery.own_vessels else self.conventions.catch_basis

    def scenarios(self) -> Iterator[Self]:
        """The study once for each combination of swept values, the last key varying fastest."""
        for values in product(*self.sweep.values()):
            yield self.with_values({"sweep": {}, **dict(zip(self.sweep, values, strict=True))})

    def files(self) -> list[Path]:
        """Every table that any scenario reads."""
        keys = [key for key, leaf in leaves(type(self)).items() if leaf.is_file]
        paths = [path for key in keys for path in (self.value(key), *self.sweep.get(key, ()))]
        return [path for path in dict.fromkeys(paths) if isinstance(path, Path)]

    def _scenario_conflicts(self) -> Iterator[Conflict]:
        count = math.prod(len(values) for values in self.sweep.values())
        if count > MAX_SCENARIOS:
            yield _over_limit(("sweep",), _SCENARIOS, count, MAX_SCENARIOS)
            return
        for key in self.sweep.keys() & self.uncertain.keys():
            yield Conflict(
                (f"uncertain.{key}",),
                _BOTH.format(key=key),
                _BOTH.format(key=Text("It", "El valor")),
            )
        designs = lives = 0
        for scenario in self.scenarios():
            yield from scenario.all_conflicts()
            designs += scenario._design_count
            lives += scenario._design_count * scenario.lives
        keys = ("design.hold_t", "design.speed_kn", "simulation.lives", "sweep")
        for what, size, limit in (
            (_DESIGN_SCENARIOS, designs, MAX_DESIGN_SCENARIOS),
            (_DESIGN_LIVES, lives, MAX_DESIGN_LIVES),
        ):
            if size > limit:
                yield _over_limit(keys, what, size, limit)

    def conflicts(self) -> Iterator[Conflict]:
        if self._design_count > MAX_DESIGNS:
            keys = ("design.hold_t", "design.speed_kn")
            yield _over_limit(keys, _DESIGNS, self._design_count, MAX_DESIGNS)
        yield from loan_conflicts(self.finance, self.simulation.years, self.uncertain)
        yield from self._speed_conflicts("design.speed_kn", self.design.speed_kn, _SPEEDS)
        if self.fishery.sample_path:
            yield from self._sample_path_conflicts()

    @property
    def _design_count(self) -> int:
        return len(self.design.hold_t) * len(self.design.speed_kn)

    def _speed_conflicts(
        self, key: str, asked: Sequence[float], opening: Text
    ) -> Iterator[Conflict]:
        if not self.machinery.power_curves:
            return
        reach = (*self.machinery.speeds_kn, *EXTENDED_SPEEDS_KN)
        low, high = min(reach), max(reach)
        if outside := [speed for speed in asked if not low <= speed <= high]:
            speeds = joined([_KNOTS.format(x=speed) for speed in outside[:5]])
            rule = _NO_POWER.format(low=low, high=high)
            reason = Text(rule.en.capitalize(), rule.es.capitalize())
            yield Conflict(
                (key, "machinery.power_curves"), opening.format(speeds=speeds) + rule, reason
            )

    def _sample_path_conflicts(self) -> Iterator[Conflict]:
        for key, needed in (
            ("conventions.trips", "by_tonnage"),
            ("conventions.drydock_days_lost", 0),
        ):
            if self.value(key) != needed:
                yield Conflict(
                    (key, "fishery.sample_path"),
                    _MONTHLY.format(key=key, value=self.value(key), needed=needed),
                )
