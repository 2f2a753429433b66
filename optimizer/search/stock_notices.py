"""What the reader of a run must be told about its stock."""

from collections.abc import Iterator

from optimizer.config.schema.study import Config
from optimizer.text import Text

#: The figures of real fisheries come from `seiner backtest --history`: see docs/model/risk.md.
_NO_RISK = Text(
    "These ranges are far too narrow, because the stock is taken to stay at today's level. In "
    "real fisheries of small pelagic fish, the mean catch of 15 years fell inside the 90% "
    "range of such a study only 10-15% of the time. Set fishery.stock to mixed_species or "
    "single_stock, or start from ecuador-2025.",
    "Estos rangos son demasiado estrechos, porque se supone que el recurso sigue en su nivel "
    "actual. En pesquerías reales de pelágicos pequeños, la captura media de 15 años cayó dentro "
    "del rango del 90% de un estudio así solo el 10-15% de las veces. Ponga mixed_species o "
    "single_stock en fishery.stock, o parta de ecuador-2025.",
)
_GIVEN = Text(
    "The stock follows the given fishery.stock.history in every simulation, so these ranges leave "
    "out the risk that it does otherwise.",
    "El recurso sigue la historia dada en fishery.stock.history en todas las simulaciones, así que "
    "estos rangos omiten el riesgo de que no lo haga.",
)
_SHORT = Text(
    "fishery.stock.history ends with year {given} of {years}. From year {after} the stock is back "
    "at today's level. To keep it low, give a value for every year.",
    "fishery.stock.history termina en el año {given} de {years}. Desde el año {after} el recurso "
    "vuelve a su nivel actual. Para mantenerlo bajo, dé un valor por cada año.",
)
_LONG = Text(
    "fishery.stock.history has {given} years, of which only the first {years} are used.",
    "fishery.stock.history tiene {given} años, de los que solo se usan los primeros {years}.",
)
_ONE_DRAW = Text(
    "With one simulation, the stock takes one random course, and this result is largely chance. "
    "Draw many, with no fishery.sample_path, or give fishery.stock.history.",
    "Con una sola simulación, el recurso sigue un solo curso al azar, y el resultado es en gran "
    "parte casual. Sortee muchas, sin fishery.sample_path, o indique fishery.stock.history.",
)


def about_stock(config: Config) -> Iterator[tuple[str, Text]]:
    stock, years = config.fishery.stock, config.simulation.years
    if stock.history:
        given = len(stock.history)
        yield "stock_history", _GIVEN
        if given < years:
            yield "short_history", _SHORT.format(given=given, years=years, after=given + 1)
        elif given > years:
            yield "long_history", _LONG.format(given=given, years=years)
    elif not stock.wanders and config.lives > 1:
        yield "no_stock_risk", _NO_RISK
    elif stock.wanders and config.lives == 1:
        yield "one_stock_draw", _ONE_DRAW
