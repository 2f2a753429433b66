"""Which designs lie outside the fleet behind a fitted catch model, and what to say of that."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

from optimizer.arrays import Bools
from optimizer.config.schema.study import Config
from optimizer.text import Text
from optimizer.vessel.body import body_columns

FEW_VESSELS = Text(
    "Catch against size is fitted to only {vessels} vessels, and size is confounded with what goes "
    "with it, such as the hauler and refrigeration.",
    "La captura según el tamaño se ajusta a solo {vessels} buques, y el tamaño se confunde con lo "
    "que lo acompaña, como el virador y la refrigeración.",
)
_OUTSIDE = Text(
    "The fleet's vessels hold {least:g}-{most:g} t{lengths}. The catch of designs outside that "
    "range is extrapolated.",
    "Los buques de la flota cargan {least:g}-{most:g} t{lengths}. La captura de los diseños fuera "
    "de ese rango se extrapola.",
)
_LENGTHS = Text(" and are {least:g}-{most:g} m long", " y miden {least:g}-{most:g} m de eslora")


def outside_fleet(config: Config, hold_t: ArrayLike) -> Bools:
    """Whether each hold's catch is extrapolated. It never is unless `catch_basis` is `fleet`."""
    model = config.fishery.size_model
    if config.conventions.catch_basis != "fleet":
        return np.zeros(np.size(hold_t), bool)
    body = body_columns(np.array(hold_t, dtype=float, ndmin=1), config.vessel)
    outside = np.zeros(np.size(hold_t), bool)
    for sizes, ends in ((body["hold_t"], model.holds_t), (body["length_m"], model.lengths_m)):
        if ends:
            outside |= (sizes < ends[0]) | (sizes > ends[1])
    return outside


def fleet_findings(config: Config, hold_t: ArrayLike) -> Iterator[tuple[str, Text]]:
    """The notices, each with its code, for a study of these holds."""
    model = config.fishery.size_model
    if config.conventions.catch_basis == "fleet":
        yield "few_vessels", FEW_VESSELS.format(vessels=model.vessels)
    if outside_fleet(config, hold_t).any():
        ends = model.lengths_m
        lengths = _LENGTHS.format(least=ends[0], most=ends[1]) if ends else ""
        least, most = model.holds_t
        yield "outside_fleet", _OUTSIDE.format(least=least, most=most, lengths=lengths)
