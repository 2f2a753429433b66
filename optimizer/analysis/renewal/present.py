"""The vessel that the owner has now, and what must be said of how it is modelled."""

import math
from collections.abc import Iterator

import numpy as np
import pandas as pd

from optimizer.config.document import is_zero
from optimizer.config.schema.renewal import RenewalConfig
from optimizer.errors import InputError
from optimizer.fishery.own_vessels import landings_curve
from optimizer.fishery.records import Records
from optimizer.search.summary import particulars
from optimizer.text import Text
from optimizer.vessel.feasibility import infeasible_reason
from optimizer.vessel.fleet_range import outside_fleet
from optimizer.vessel.sizing import Designs, size_designs

_NOT_MODELLED = Text(
    "{name}: the present vessel cannot be modelled: {reason}.",
    "{name}: el buque actual no se puede modelar: {reason}.",
)
_INFEASIBLE = Text(
    "By the model the present vessel could not fish: {reason}. "
    "It is taken to fish all the same. Check present.net_fathoms.",
    "Según el modelo, el buque actual no podría pescar: {reason}. "
    "Se supone que pesca de todos modos. Revise present.net_fathoms.",
)
_EXTRAPOLATED = Text(
    "The present vessel's hold or speed is beyond the curves of Coloma (2007).",
    "La bodega o la velocidad del buque actual queda fuera de las curvas de Coloma (2007).",
)
_OUTSIDE_FLEET = Text(
    "The present vessel is outside the sizes of the fleet that its catch is fitted to.",
    "El buque actual queda fuera de los tamaños de la flota a la que se ajustó su captura.",
)
_OUTLASTS = Text(
    "The present vessel outlasts the horizon of {years} years. "
    "Run out, it is counted at its value then.",
    "El buque actual dura más que el horizonte de {years} años. "
    "Si se usa hasta el final, se cuenta con su valor en ese momento.",
)
_NO_AGE = Text(
    "Costs depend on age, but the present vessel is costed as a new one. Give present.age_years.",
    "Los costos dependen de la edad, pero el buque actual se calcula como si fuera nuevo. Indique "
    "present.age_years.",
)
_BUILDING = Text(
    "Year 0, or now, is the earliest delivery of a vessel ordered today. The present one fishes "
    "on until then in every choice, so give its value, age and years left as they will be then.",
    "El año 0, o ya, es la primera entrega posible de un buque encargado hoy. El actual sigue "
    "pescando hasta entonces en todas las opciones, así que indique su valor, su edad y los años "
    "que le quedan como serán en ese momento.",
)
_NOT_ON_RECORD = Text(
    "The present vessel's landings are estimated from its hold. To give what it really lands, list "
    "it in fishery.own_vessels, with its hold of {hold_t:g} t.",
    "Los desembarques del buque actual se estiman por su bodega. Para dar los reales, inclúyalo en "
    "fishery.own_vessels, con su bodega de {hold_t:g} t.",
)
_MEAN_ABOVE_MEDIAN = Text(
    "The present vessel's landings are known, and the new one's are not: their mean is up to "
    "{more:.0%} above their median, which favours renewing. If its skipper and crew will be the "
    "same, try fishery.vessel_scatter: 0.",
    "Los desembarques del buque actual se conocen, y los del nuevo no: su media supera a su "
    "mediana hasta en un {more:.0%}, lo que favorece renovar. Si el patrón y la tripulación serán "
    "los mismos, pruebe fishery.vessel_scatter: 0.",
)
_OTHER_KIND = Text(
    "present.refrigerated differs from what fishery.own_vessels takes for the vessel of that hold, "
    "and the new vessel's catch rests on the latter. Give `refrigerated` there too.",
    "present.refrigerated difiere de lo que fishery.own_vessels supone para el buque de esa "
    "bodega, y de eso depende la captura del nuevo. Indique `refrigerated` también allí.",
)


def present_vessel(config: RenewalConfig) -> tuple[Designs, pd.Series]:
    """Sized by the same curves as a new one, and its row as in `designs.parquet`."""
    as_built = config.as_present()
    old = size_designs(config.present.hold_t, config.present.speed_kn, as_built)
    row = particulars(old, as_built).iloc[0]
    if not np.isfinite(old.length_m + old.net_fathoms + old.engine_hp).all():
        raise InputError(_NOT_MODELLED.format(name=config.name, reason=infeasible_reason(row)))
    return old, row


def about_present(row: pd.Series, config: RenewalConfig, records: Records) -> Iterator[Text]:
    present, costs = config.present, config.costs
    if not row["feasible"]:
        yield _INFEASIBLE.format(reason=infeasible_reason(row))
    if row["extrapolated"]:
        yield _EXTRAPOLATED
    if outside_fleet(config, [present.hold_t]).any() and not config.on_record:
        yield _OUTSIDE_FLEET
    if present.years_left > config.simulation.years:
        yield _OUTLASTS.format(years=config.simulation.years)
    timed = any(line.first_year > 1 or line.every_years > 1 for line in costs.lines.values())
    if present.age_years is None and (timed or not is_zero(config, "costs.upkeep.ageing")):
        yield _NO_AGE
    if not is_zero(config, "investment.build_years"):
        yield _BUILDING
    if config.catch_basis == "landings":
        yield from _about_landings(config, records)


def _about_landings(config: RenewalConfig, records: Records) -> Iterator[Text]:
    if not config.on_record:
        yield _NOT_ON_RECORD.format(hold_t=config.present.hold_t)
        return
    if level_sd := landings_curve(config, records).level_sd:
        yield _MEAN_ABOVE_MEDIAN.format(more=math.expm1(level_sd**2 / 2))
    listed = config.on_record[0].refrigerated
    taken = config.vessel.refrigerated if listed is None else listed
    if taken != config.as_present().vessel.refrigerated:
        yield _OTHER_KIND
