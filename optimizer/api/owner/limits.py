"""How much work may be asked for at once, by someone who is waiting for the answer."""

from collections.abc import Mapping
from typing import Any

from optimizer.config.loading import load_untrusted
from optimizer.config.schema.study import Config
from optimizer.errors import InputError, Problem
from optimizer.text import Text

MAX_SCENARIOS = 50
#: Summed over the scenarios. Each hold needs a check of its stability.
MAX_HOLDS = 100
MAX_DESIGNS = 1_000
MAX_SIMULATIONS = 20_000
#: Designs × simulations × years: a million simulations of 15 years.
MAX_YEARS = 15_000_000

_TOO_LARGE = Text(
    "This is too large for a quick answer: it has {size:,} {what}, and the limit is {limit:,}.",
    "Es demasiado grande para una respuesta rápida: tiene {size:,} {what} y el límite es "
    "{limit:,}.",
)
_ELSEWHERE = Text(" Give it to `seiner run`.", " Páselo a `seiner run`.")
_YEARS = Text(
    "years of fishing, over all designs and simulations",
    "años de pesca, entre todos los diseños y simulaciones",
)


def small_study(study: Mapping[str, Any]) -> Config:
    """A study from anyone: it names no file, and is within the limits."""
    config = load_untrusted(Config, study)
    check_size(config)
    return config


def check_size(config: Config) -> None:
    """Refuse, before any work, a study that would take more than some seconds."""
    scenarios = list(config.scenarios())
    grids = [len(each.design.hold_t) * len(each.design.speed_kn) for each in scenarios]
    holds = sum(len(each.design.hold_t) for each in scenarios)
    years = sum(
        n * each.lives * each.simulation.years for n, each in zip(grids, scenarios, strict=True)
    )
    simulations = max(each.lives for each in scenarios)
    for key, what, size, limit in (
        ("sweep", Text("scenarios", "escenarios"), len(scenarios), MAX_SCENARIOS),
        ("design.hold_t", Text("holds", "bodegas"), holds, MAX_HOLDS),
        ("design.speed_kn", Text("designs", "diseños"), sum(grids), MAX_DESIGNS),
        ("simulation.lives", Text("simulations", "simulaciones"), simulations, MAX_SIMULATIONS),
        ("simulation.years", _YEARS, years, MAX_YEARS),
    ):
        if size > limit:
            reason = _TOO_LARGE.format(size=size, what=what, limit=limit)
            raise InputError(Problem(reason + _ELSEWHERE, key, reason=reason))
