"""What the result cannot vouch for. Each sentence is said only of a study of which it is true."""

from collections.abc import Iterator

from optimizer.analysis.analyze.bridge import TODAY
from optimizer.analysis.inputs import FISH, YARD
from optimizer.config.comparing import differences
from optimizer.config.document import is_given, is_zero
from optimizer.config.labels import label_of
from optimizer.config.loading import load
from optimizer.config.schema.study import Config
from optimizer.config.section import leaf_of, leaves
from optimizer.config.silenced import silenced
from optimizer.text import Text, joined

_MOST_NAMED = 6

_ESTIMATE = Text(
    "No yard has quoted for this vessel. Its price is built up from the items of Coloma (2007), "
    "and was not checked against that of any new seiner. Get a quote before all else.",
    "Ningún astillero ha cotizado este buque. Su precio se arma con las partidas de Coloma (2007), "
    "y no se contrastó con el de ningún cerquero nuevo. Pida una cotización antes que nada.",
)
_SCALED = Text(
    "Its price is built up from the items of Coloma (2007), and scaled by your own overhead. A "
    "quote given on the page sets that overhead, and is exact only for the vessel quoted. If you "
    "have no quote, get one before all else.",
    "Su precio se arma con las partidas de Coloma (2007), y se escala con sus propios gastos "
    "generales. Una cotización indicada en la página fija esos gastos, y solo es exacta para el "
    "buque cotizado. Si no tiene una cotización, pídala antes que nada.",
)
_FISH = Text(
    "No price paid for fish in Ecuador today was found. The range comes from Mexico's sardine "
    "(CONAPESCA), and from Coloma's price carried forward by that of fish meal (World Bank).",
    "No se halló ningún precio pagado hoy por el pescado en Ecuador. El rango sale de la sardina "
    "de México (CONAPESCA) y del precio de Coloma, actualizado con el de la harina de pescado "
    "(Banco Mundial).",
)
_ALL_OLD = Text(
    "Every price and cost is that of Coloma (2007), when diesel was subsidised.",
    "Todos los precios y costos son los de Coloma (2007), cuando el diésel estaba subsidiado.",
)
_OLD = Text(
    "These prices are still those of Coloma (2007): {names}.",
    "Estos precios siguen siendo los de Coloma (2007): {names}.",
)
_INDEXED = Text(
    "These prices are Coloma's, brought to 2025 by United States indices and not checked in "
    "Ecuador: {names}.",
    "Estos precios son los de Coloma, llevados a 2025 con índices de Estados Unidos y sin "
    "comprobar en Ecuador: {names}.",
)
_OTHERS = Text("and {count} more", "y {count} más")
_NO_UPKEEP = Text(
    "Nothing is allowed for repairs beyond dry-docking.",
    "No se prevé ninguna reparación aparte del dique seco.",
)
_NO_LICENCE = Text(
    "Nothing is allowed for buying a fishing licence.",
    "No se prevé nada para comprar una licencia de pesca.",
)
_NO_QUOTA = Text(
    "No quota limits the landings, and all are sold at the year's price.",
    "Ninguna cuota limita los desembarques, y todos se venden al precio del año.",
)
_NEVER_STOPS = Text(
    "The owner never stops fishing or sells early, however long the losses last. A real owner "
    "would, so the worst simulations, and the reserve that they call for, may overstate the loss.",
    "El armador nunca deja de pescar ni vende antes de tiempo, por mucho que duren las pérdidas. "
    "Uno real lo haría, así que las peores simulaciones, y la reserva que exigen, pueden "
    "exagerar la pérdida.",
)
_STOCK = Text(
    "The stock rises and slumps at random. This is no forecast of it, and the vessel's own "
    "fishing does not affect it.",
    "El recurso sube y cae al azar. No es un pronóstico, y la pesca del propio buque no lo afecta.",
)
_RECORDS = Text(
    "The catch records come from vessels of 130 to 310 t. The only one of 130 t landed 2,700 t a "
    "year, against the 5,200 t that Coloma (2007) credits to a vessel of 100 t.",
    "Los registros de captura son de buques de 130 a 310 t. El único de 130 t desembarcó 2.700 t "
    "al año, frente a las 5.200 t que Coloma (2007) atribuye a uno de 100 t.",
)
_BY_HOLD = Text(
    "The gain in landings from a larger hold comes from real fleets of 100 to 310 t, in Ecuador "
    "and Mexico, whose vessels differ in more than size.",
    "El aumento del desembarque con la bodega viene de flotas reales de 100 a 310 t, de Ecuador y "
    "México, cuyos buques no solo difieren en tamaño.",
)
_BY_NET = Text(
    "The gain in catch from a longer net comes from a United States fleet with far longer nets, "
    "and fits even that fleet loosely.",
    "El aumento de la captura con el largo de la red viene de una flota de Estados Unidos con "
    "redes mucho más largas, y ni siquiera a ella se ajusta bien.",
)
_FULL_LOAD = Text(
    "The generator is taken to run at full load for {hours:g} hours of each working day, which "
    "overstates its diesel.",
    "Se supone que el generador trabaja a plena carga {hours:g} horas de cada día de faena, lo "
    "que exagera su gasto de diésel.",
)
_HEAT_BALANCE = Text(
    "The generator's diesel is worked out from its load. It was not measured on board.",
    "El diésel del generador se calcula según su carga. No se midió a bordo.",
)


def unchecked(config: Config, changed: list[str]) -> list[Text]:
    """The figures that nobody has checked. `changed` has the keys that differ from the defaults."""
    today = load(Config, TODAY)
    said = [] if is_given(config, YARD) else [_SCALED if own_overhead(config) else _ESTIMATE]
    if config.uncertain.get(FISH) == today.uncertain[FISH]:
        said.append(_FISH)
    idle, not_todays = silenced(config), differences(config, today)
    prices = [
        key
        for key in leaves(Config)
        if "_usd" in key and config.value(key) and key not in (*idle, *config.uncertain)
    ]
    old = [key for key in prices if key not in changed]
    if old == prices and not any("_usd" in key for key in config.uncertain):
        return [*said, _ALL_OLD]
    indexed = [
        key
        for key in prices
        if key in changed and key not in not_todays and not key.startswith("market.")
    ]
    named = ((_OLD, old), (_INDEXED, indexed))
    return said + [text.format(names=_named(keys)) for text, keys in named if keys]


def left_out(config: Config) -> Iterator[Text]:
    """What the model simplifies."""
    yield _NEVER_STOPS
    upkeep = [f"costs.upkeep.{part}" for part in ("hull", "machinery", "net")]
    own_repairs = any(line.counts_as == "repairs" for line in config.costs.lines.values())
    if not own_repairs and is_zero(config, *upkeep):
        yield _NO_UPKEEP
    if is_zero(config, "investment.licence_usd_per_t"):
        yield _NO_LICENCE
    if not is_given(config, "fishery.quota_t"):
        yield _NO_QUOTA
    if config.fishery.stock.wanders:
        yield _STOCK
    if config.machinery.generator_load == "full":
        yield _FULL_LOAD.format(hours=config.operations.generator_hours_per_day)
    else:
        yield _HEAT_BALANCE


def of_the_catch(config: Config, changed: list[str]) -> Iterator[Text]:
    """A fitted fleet has a notice of its own."""
    if config.catch_basis == "landings" and config.fishery.hold_exponent is None:
        yield _BY_HOLD
    elif config.catch_basis in ("scaled", "split"):
        if "fishery.catch_classes" not in changed:
            yield _RECORDS
        if "fishery.catch_curve" not in changed:
            yield _BY_NET


def own_overhead(config: Config) -> bool:
    """Whether the study sets the yard's overhead, which is how the page records a quote."""
    return config.investment.overhead != leaf_of(Config, "investment.overhead").default


def _named(keys: list[str]) -> Text:
    names = [label_of(key) for key in keys[:_MOST_NAMED]]
    more = len(keys) - len(names)
    return joined(names + [_OTHERS.format(count=more)] * (more > 0), "; ")
