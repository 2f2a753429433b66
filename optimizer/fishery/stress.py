"""Histories of the stock to run a chosen vessel through."""

from dataclasses import dataclass

from optimizer.config.schema.study import Config
from optimizer.streams import given_years
from optimizer.text import Text

#: Ecuador's catch of small pelagic fish, all species added, in each year up to 2023, as a
#: percentage of its mean over the three years before the first. Derived from FAO, Global Capture
#: Production 2025.1.
_ECUADOR_PERCENT = {
    1987: "60 79 63 21 18 17 22 25 48 74 52 21 20 24 45 16 16 13 23 24 23 25 27 23 26 22 20 24 33 "
    "35 24 19 21 28 50 35 31",
    1998: "36 34 41 78 28 28 22 39 40 40 44 47 39 45 39 34 42 56 60 41 33 36 47 86 60 54",
    2007: "117 129 139 115 133 114 101 123 165 178 120 99 106 140 253 177 158",
}
CREDIT = Text(
    "Ecuador's histories are each year's catch of small pelagic fish as a fraction of the mean of "
    "the three years before the launch, from FAO's Global Capture Production 2025.1. After 2023, "
    "and after a lost season, landings are back at today's level.",
    "Las historias de Ecuador son la captura anual de peces pelágicos pequeños como fracción de la "
    "media de los tres años previos a la botadura, según la Producción mundial de capturas 2025.1 "
    "de la FAO. Después de 2023, y tras una temporada perdida, los desembarques vuelven al nivel "
    "actual.",
)
_ECUADOR = Text("Ecuador from {year}", "Ecuador desde {year}")
_LOST = Text("A lost season in year {year}", "Una temporada perdida en el año {year}")


@dataclass(frozen=True)
class StressHistory:
    code: str
    name: Text
    #: The stock's level in every year of the horizon.
    levels: tuple[float, ...]

    def applied_to(self, config: Config) -> Config:
        """The study with this history as all that its stock does."""
        drawn = {key: one for key, one in config.uncertain.items() if key != "fishery.stock.trend"}
        return config.with_values(
            {"fishery.stock.history": self.levels, "fishery.stock.trend": 0.0, "uncertain": drawn}
        )


def stress_histories(years: int) -> tuple[StressHistory, ...]:
    """Three real histories, then a whole year's catch lost in year 1 and in year 2."""

    def filled(levels: list[float]) -> tuple[float, ...]:
        return tuple(given_years(levels, years).ravel().tolist())

    real = [
        (f"ecuador_{year}", _ECUADOR.format(year=year), [int(one) / 100 for one in text.split()])
        for year, text in _ECUADOR_PERCENT.items()
    ]
    lost = [
        (f"lost_year_{year}", _LOST.format(year=year), [1.0] * (year - 1) + [0.0])
        for year in (1, 2)[:years]
    ]
    return tuple(StressHistory(code, name, filled(levels)) for code, name, levels in real + lost)
