"""A recorded fleet as `fishery.own_vessels`, and how well each vessel's fellows predict it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from optimizer.analysis.backtest.hindcast import Hindcast
from optimizer.analysis.backtest.predictions import Prediction, Score, simulated
from optimizer.config.schema.own_vessels import OwnVessel
from optimizer.fishery.landings_curve import LandingsCurve
from optimizer.fishery.own_vessels import landings_curve, unreachable
from optimizer.fishery.records import Records
from optimizer.text import Text, quoted

_SHORT = Text(
    "Vessel {name} has under a year of record, and its landings are scaled up to a year. Check "
    "that {landed_t:,.0f} t is what it lands in an ordinary one.",
    "El buque {name} tiene menos de un año de registro, y sus desembarques se llevan a un año. "
    "Compruebe que {landed_t:,.0f} t es lo que desembarca en uno normal.",
)
_WARNINGS_SHOWN = 5


@dataclass(frozen=True)
class Registered:
    vessels: tuple[OwnVessel, ...]
    curve: LandingsCurve
    #: Each vessel predicted with the others as the owner's. One alone has no prediction.
    held_out: Score
    warnings: tuple[Text, ...]


def registered(casts: Sequence[Hindcast], records: Records) -> Registered:
    """Each vessel's ordinary year is its mean one."""
    vessels = tuple(map(_own_vessel, casts))
    config = casts[0].config.with_values({"fishery.own_vessels": vessels})

    def from_the_others(index: int, cast: Hindcast) -> Prediction:
        if len(vessels) == 1:
            return Prediction(cast.landed_t)
        others = {"fishery.own_vessels": vessels[:index] + vessels[index + 1 :]}
        if cast.vessel.refrigerated is None:
            return simulated(cast, config.with_values(others))
        kind = {"vessel.refrigerated": cast.vessel.refrigerated}
        return simulated(cast, config.with_values(others | kind))

    short = [
        _SHORT.format(name=quoted(cast.vessel.name), landed_t=cast.landed_t)
        for cast in casts
        if cast.years < 0.999
    ]
    too_much = [problem.message for problem in unreachable(config, records)]
    return Registered(
        vessels,
        landings_curve(config, records),
        Score(tuple(from_the_others(*each) for each in enumerate(casts))),
        tuple([*too_much, *short][:_WARNINGS_SHOWN]),
    )


def _own_vessel(cast: Hindcast) -> OwnVessel:
    vessel = cast.vessel
    return OwnVessel.model_construct(
        hold_t=vessel.hold_t,
        landed_t=float(f"{cast.landed_t:.4g}"),
        name=vessel.name,
        speed_kn=None if math.isnan(vessel.speed_kn) else vessel.speed_kn,
        refrigerated=vessel.refrigerated,
    )
