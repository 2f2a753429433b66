"""The level of catch from real vessels: the owner's, or else the nine of Coloma (2007).

It is landings that go with hold, and they are what is left after the hold limit. So each design,
in each simulation, is given the daily catch at which the trip model lands the curve's tonnes.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, lru_cache

import numpy as np

from optimizer.arrays import Floats
from optimizer.config.schema.own_vessels import OwnVessel
from optimizer.config.schema.study import Config
from optimizer.config.section import defaults
from optimizer.errors import Problem
from optimizer.fishery.hold_yield import Conditions, HoldYield, hold_yield, undrawn
from optimizer.fishery.landings_curve import COLOMA, MEXICO, LandingsCurve, Prior, pooled, updated
from optimizer.fishery.lives import Lives
from optimizer.fishery.records import Records, load_records
from optimizer.text import Text

#: Coloma (2007), Tables 8 and 9, with each vessel's mean year from June 2003 to May 2006.
COLOMAS_NINE = tuple(
    OwnVessel.model_construct(hold_t=hold, landed_t=landed, speed_kn=speed, refrigerated=chilled)
    for hold, landed, speed, chilled in (
        (130.0, 2703.0, 9.0, False),
        (310.0, 8589.0, 11.0, True),
        (310.0, 9582.0, 11.0, True),
        (210.0, 3510.0, 11.0, False),
        (210.0, 4238.0, 11.0, False),
        (210.0, 3458.0, 10.0, False),
        (210.0, 3512.0, 10.0, False),
        (190.0, 7050.0, 9.0, False),
        (190.0, 4591.0, 10.0, False),
    )
)

_TOO_MUCH = Text(
    "A hold of {hold_t:g} t cannot land {landed_t:,.0f} t a year: filled on every day on which "
    "the catch table has any catch, it lands {most_t:,.0f} t. Check that both figures are in "
    "tonnes.",
    "Una bodega de {hold_t:g} t no puede desembarcar {landed_t:,.0f} t al año: llena cada día en "
    "que la tabla de capturas registra alguna, desembarca {most_t:,.0f} t. Compruebe que ambas "
    "cifras estén en toneladas.",
)


def landings_scale(hold_t: Floats, lives: Lives, config: Config) -> Floats:
    """Daily catch as a multiple of the catch table's, shaped (lives, designs).

    At the reference speed, a design lands the curve's tonnes. Its own speed acts on top.
    """
    config = undrawn(config, lives)
    curve = landings_curve(config, lives.records)
    landed_t = curve(hold_t, lives.fit_shock[:, :1], lives.fit_shock[:, 1:])
    return _yield_of(None, _conditions(config, lives.records)).scale(hold_t, landed_t)


def landings_curve(config: Config, records: Records) -> LandingsCurve:
    """Landings against hold, for the study's kind of vessel at the reference speed."""
    fishery = config.fishery
    curve = _fitted(fishery.own_vessels or COLOMAS_NINE, _conditions(config, records))
    if fishery.hold_exponent is not None:
        curve = replace(curve, exponent=fishery.hold_exponent, exponent_sd=0.0)
    if fishery.vessel_scatter is not None:
        curve = replace(curve, level_sd=fishery.vessel_scatter * math.sqrt(1 + 1 / curve.vessels))
    return curve


def unreachable(config: Config, records: Records) -> Iterator[Problem]:
    """Own vessels whose landings no daily catch explains."""
    for index, vessel in enumerate(config.fishery.own_vessels):
        most_t = vessel.hold_t * _yield_of(vessel, _conditions(config, records)).most_holds
        if vessel.landed_t > most_t:
            reason = _TOO_MUCH.format(**dict(vessel), most_t=most_t)
            key = f"fishery.own_vessels.{index}.landed_t"
            yield Problem(vessel.too_much(index, reason), key, config.place_of(key), reason)


def prior_for(vessels: Sequence[OwnVessel]) -> Prior:
    """Both real fleets, but not Coloma's if most of its vessels are among these, to count twice."""
    ours, theirs = (
        np.array([(v.hold_t, v.landed_t) for v in of]) for of in (vessels, COLOMAS_NINE)
    )
    alike = np.isclose(ours[:, None], theirs, rtol=0.01).all(axis=2).any(axis=0)
    return pooled([MEXICO] if alike.mean() > 0.5 else [MEXICO, COLOMA])


@lru_cache(maxsize=64)
def _fitted(vessels: tuple[OwnVessel, ...], conditions: Conditions) -> LandingsCurve:
    """Each vessel counts with what its daily catch would land in a vessel of the study's kind."""
    standard = _yield_of(None, conditions)
    landed_t = [
        standard.landed_t(v.hold_t, float(_yield_of(v, conditions).scale(v.hold_t, v.landed_t)))
        for v in vessels
    ]
    return updated(prior_for(vessels), np.array([v.hold_t for v in vessels]), np.array(landed_t))


def _yield_of(vessel: OwnVessel | None, conditions: Conditions) -> HoldYield:
    """What is not said of a vessel is as the study's kind of vessel, at the reference speed."""
    if vessel and vessel.refrigerated is not None:
        kind = conditions.vessel.with_values({"refrigerated": vessel.refrigerated})
        conditions = replace(conditions, vessel=kind)
    speed_kn = vessel.speed_kn if vessel else None
    return hold_yield(conditions, speed_kn or conditions.fishery.reference_speed_kn)


def _conditions(config: Config, records: Records) -> Conditions:
    """Own vessels fish the study's fishery. The nine fished the shipped one, open all year.

    So with no own vessel, a study's closures, season and tables act on top of the level.
    """
    if config.fishery.own_vessels:
        return Conditions.of(config, records)
    shipped = defaults(Config).fishery.with_values(
        {key: config.fishery.value(key) for key in ("year_persistence", "reference_speed_kn")}
    )
    return Conditions.of(config.with_values({"fishery": shipped}), _shipped_records())


@cache
def _shipped_records() -> Records:
    return load_records(defaults(Config))
