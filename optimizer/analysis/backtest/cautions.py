"""What a back-test must say of the study and the fleet that it was given."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from optimizer.analysis.backtest.hindcast import SCALE_RANGE, Hindcast
from optimizer.analysis.backtest.predictions import Score
from optimizer.arrays import Floats
from optimizer.config.schema.study import Config
from optimizer.tables.fleet.records import MONTHS_A_YEAR, RecordedFleet, named
from optimizer.text import Text

_NOT_MONTHS = Text(
    "{place}: fishery.moons_per_year is {moons}, but monthly landings can be set only against 12 "
    "dark moons.",
    "{place}: fishery.moons_per_year es {moons}, pero los desembarques mensuales solo se pueden "
    "comparar con 12 oscuras.",
)
_NEVER_OPEN = Text(
    "{source}: fishery.closed_months closes all the months of {names}.",
    "{source}: fishery.closed_months cierra todos los meses de: {names}.",
)
_UNREACHABLE = Text(
    "Nothing is fitted, because no daily catch explains the landings of {names}. A hold of "
    "{hold_t:g} t can land {least_t:,.1f} to {most_t:,.0f} t a year in your study, and {source} "
    "gives {landed_t:,.1f} t. Check the units: a header such as catch_kg names one.",
    "No se ajusta nada, porque ninguna captura diaria explica los desembarques de: {names}. Una "
    "bodega de {hold_t:g} t puede desembarcar de {least_t:,.1f} a {most_t:,.0f} t al año en su "
    "estudio, y {source} da {landed_t:,.1f} t. Revise las unidades: un encabezado como captura_kg "
    "indica la suya.",
)
_SWEEP = Text(
    "Your study's sweep is ignored: its base values are tested.",
    "Se ignora el barrido de su estudio: se prueban sus valores de base.",
)
_FIXED_PATH = Text(
    "A fixed simulation gives no interval, so many are drawn instead.",
    "Una simulación fija no da ningún intervalo, así que se sortean muchas.",
)
_CATCH_LEVEL = Text(
    "The fits are made at a fishery.catch_level of 1. A run applies yours on top.",
    "Los ajustes se hacen con fishery.catch_level en 1. Al simular, el suyo se aplica encima.",
)
_CLOSED = Text(
    "{closed_t:,.0f} t were landed in fishery.closed_months, and count as landed in the open ones. "
    "Close only the months that were closed to the fleet.",
    "Se desembarcaron {closed_t:,.0f} t en fishery.closed_months, y cuentan como de los meses "
    "abiertos. Cierre solo los meses que fueron de veda para la flota.",
)
_NO_LENGTH = Text(
    "There is no length for {names}, so catch is fitted to hold alone.",
    "Falta la eslora de: {names}. La captura se ajusta solo a la bodega.",
)
_TOO_SMALL = Text(
    "Coloma's curves cannot size so small a hold as that of {names}, and so give no catch. Add the "
    "columns length_m and net_fathoms.",
    "Las curvas de Coloma no dimensionan una bodega tan pequeña, y no dan captura para: {names}. "
    "Añada las columnas length_m y net_fathoms.",
)
_UNJUDGED = Text(
    "The size model's leave-one-out cannot judge {names}: the others are too few, or of one size.",
    "El modelo de tamaño no se puede validar con: {names}. Los demás son muy pocos, o de un mismo "
    "tamaño.",
)


def not_monthly(config: Config) -> Iterator[Text]:
    if (moons := config.fishery.moons_per_year) != MONTHS_A_YEAR:
        yield _NOT_MONTHS.format(place=config.place_of("fishery.moons_per_year"), moons=moons)


def never_open(casts: Sequence[Hindcast], fleet: RecordedFleet) -> Iterator[Text]:
    if names := [cast.vessel.name for cast in casts if not cast.months.any()]:
        yield _NEVER_OPEN.format(source=fleet.source, names=named(names))


def unexplained(casts: Sequence[Hindcast], scales: Floats, fleet: RecordedFleet) -> Iterator[Text]:
    """Landings that no daily catch explains. Leaving such vessels out would bias the fit."""
    if failed := [cast for cast, scale in zip(casts, scales, strict=True) if math.isnan(scale)]:
        first = failed[0]
        least_t, most_t = map(first.flat_t, SCALE_RANGE)
        yield _UNREACHABLE.format(
            names=named([cast.vessel.name for cast in failed]),
            hold_t=first.vessel.hold_t,
            least_t=least_t,
            most_t=most_t,
            source=fleet.source,
            landed_t=first.landed_t,
        )


def about_study(config: Config, casts: Sequence[Hindcast]) -> Iterator[Text]:
    if config.sweep:
        yield _SWEEP
    if config.fishery.sample_path:
        yield _FIXED_PATH
    if config.fishery.catch_level != 1 or "fishery.catch_level" in config.uncertain:
        yield _CATCH_LEVEL
    if closed_t := sum(np.nansum(cast.vessel.landed_t[~cast.months]) for cast in casts):
        yield _CLOSED.format(closed_t=closed_t)


def about_gaps(fleet: RecordedFleet, study: Score, size_model: Score | None) -> Iterator[Text]:
    """`size_model` is its leave-one-out score, or None where it is not fitted."""
    unmeasured = [vessel.name for vessel in fleet.vessels if math.isnan(vessel.length_m)]
    if size_model and 0 < len(unmeasured) < len(fleet.vessels):
        yield _NO_LENGTH.format(names=named(unmeasured))
    for score, said in ((study, _TOO_SMALL), (size_model, _UNJUDGED)):
        pairs = zip(fleet.vessels, score.predictions, strict=True) if score else ()
        if names := [vessel.name for vessel, one in pairs if math.isnan(one.predicted_t)]:
            yield said.format(names=named(names))
