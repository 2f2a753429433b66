"""Which designs lie outside the fleet behind a fitted catch model, and what to say of that."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

from optimizer.arrays import Bools, outside
from optimizer.config.schema.fishing import Fishery
from optimizer.config.schema.study import Config
from optimizer.text import Text
from optimizer.vessel.body import body_columns

_FEW_VESSELS = Text(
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
_LEVEL = Text(
    "The level of catch rests on {vessels}. A new vessel may fish much better or worse, {ranges}.",
    "El nivel de captura se basa en {vessels}. Un buque nuevo puede pescar mucho mejor o peor, "
    "{ranges}.",
)
_ALLOWED = Text("and the ranges allow for that", "y los rangos lo tienen en cuenta")
_LEFT_OUT = Text(
    "but with fishery.vessel_scatter at 0 the ranges leave that out",
    "pero con fishery.vessel_scatter en 0 los rangos no lo recogen",
)
_SPEED = Text(
    " A vessel with no speed given is taken to cruise at {speed_kn:g} kn.",
    " Si no se indica la velocidad de un buque, se toman {speed_kn:g} nudos.",
)
_KIND = Text(
    " Say whether yours are refrigerated: if not told, each is taken to be as the design is.",
    " Indique si los suyos son refrigerados: si no lo dice, se suponen iguales al diseño.",
)
_IN_THE_LEVEL = Text(
    "Your vessels' landings are taken to be made under {keys}, which therefore costs a design no "
    "tonnes. For a change that is yet to come, use fishery.catch_level.",
    "Se supone que los desembarques de sus buques ya reflejan {keys}, así que eso no le quita "
    "toneladas a un diseño. Para un cambio que aún no ocurre, use fishery.catch_level.",
)
_ONE = Text("one vessel of yours", "un solo buque suyo")
_SEVERAL = Text("{count} vessels of yours", "{count} buques suyos")
_MORE = Text(" More vessels narrow them.", " Con más buques se estrechan.")
_NINE = Text(
    "the nine seiners of Coloma (2007), in 2003-06",
    "los nueve cerqueros de Coloma (2007), en 2003-06",
)
_YOURS = Text(
    " Give what your own vessels land, in fishery.own_vessels.",
    " Indique lo que desembarcan sus buques, en fishery.own_vessels.",
)
_NO_EVIDENCE = Text(
    "Landings against hold are known for real seiners of {least:g}-{most:g} t. They are "
    "extrapolated {whose}.",
    "Los desembarques según la bodega se conocen para cerqueros reales de {least:g}-{most:g} t. "
    "Se extrapolan {whose}.",
)
_TO_DESIGNS = Text("to the designs outside that range", "a los diseños fuera de ese rango")
_FROM_YOURS = Text("from your vessel of {hold_t:g} t", "desde su buque de {hold_t:g} t")
#: The holds of the real fleets behind the exponent of `catch_basis: landings`.
EVIDENCE_HOLDS_T = (100.0, 310.0)


def outside_fleet(config: Config, hold_t: ArrayLike) -> Bools:
    """Whether each hold's catch is extrapolated. It never is unless a real fleet is behind it."""
    holds_t = np.array(hold_t, dtype=float, ndmin=1)
    model = config.fishery.size_model
    if config.catch_basis == "landings":
        return outside(holds_t, EVIDENCE_HOLDS_T)
    if config.catch_basis != "fleet":
        return np.zeros(holds_t.size, bool)
    lengths_m = body_columns(holds_t, config.vessel)["length_m"]
    return outside(holds_t, model.holds_t) | outside(lengths_m, model.lengths_m or (0, np.inf))


def fleet_findings(config: Config, hold_t: ArrayLike) -> Iterator[tuple[str, Text]]:
    """The notices, each with its code, for a study of these holds."""
    model, extrapolated = config.fishery.size_model, outside_fleet(config, hold_t).any()
    if config.catch_basis == "landings":
        yield "level_of_catch", _level_of_catch(config.fishery)
        yield from _about_landings(config, extrapolated)
    elif config.catch_basis == "fleet":
        yield "few_vessels", _FEW_VESSELS.format(vessels=model.vessels)
        if extrapolated:
            ends = model.lengths_m
            lengths = _LENGTHS.format(least=ends[0], most=ends[1]) if ends else ""
            least, most = model.holds_t
            yield "outside_fleet", _OUTSIDE.format(least=least, most=most, lengths=lengths)


def _level_of_catch(fishery: Fishery) -> Text:
    own, scattered = fishery.own_vessels, fishery.vessel_scatter != 0
    yours = _ONE if len(own) == 1 else _SEVERAL.format(count=len(own))
    said = _LEVEL.format(
        vessels=yours if own else _NINE, ranges=_ALLOWED if scattered else _LEFT_OUT
    )
    if not own:
        return said + _YOURS
    if scattered:
        said += _MORE
    if any(vessel.speed_kn is None for vessel in own):
        said += _SPEED.format(speed_kn=fishery.reference_speed_kn)
    if any(vessel.refrigerated is None for vessel in own):
        said += _KIND
    return said


def _about_landings(config: Config, extrapolated: np.bool_) -> Iterator[tuple[str, Text]]:
    own = np.array([vessel.hold_t for vessel in config.fishery.own_vessels])
    keys = [key for key in ("fishery.closed_months", "fishery.season") if config.value(key)]
    if len(own) and keys:
        yield "in_the_level", _IN_THE_LEVEL.format(keys=", ".join(keys))
    least, most = EVIDENCE_HOLDS_T
    if extrapolated:
        yield "outside_fleet", _NO_EVIDENCE.format(least=least, most=most, whose=_TO_DESIGNS)
    if len(own) and outside(own, EVIDENCE_HOLDS_T).all():
        whose = _FROM_YOURS.format(hold_t=own[0])
        yield "own_outside_fleet", _NO_EVIDENCE.format(least=least, most=most, whose=whose)
