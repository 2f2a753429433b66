"""The settings behind a result, in words."""

from collections import defaultdict
from itertools import zip_longest

from optimizer.config.comparing import differences
from optimizer.config.correlations import pairs
from optimizer.config.document import is_given, is_zero
from optimizer.config.labels import label_of
from optimizer.config.loading import load
from optimizer.config.schema.conventions import PUBLISHED_ERRORS
from optimizer.config.schema.study import Config
from optimizer.config.silenced import silenced
from optimizer.config.uncertain import Distribution
from optimizer.report.settings import line_setting, setting_value
from optimizer.report.wording import HOLD, NOTHING, SPEED, VESSEL, YEAR, Table, rate, shown
from optimizer.text import Text, as_text, joined

#: Those that are listed even at their defaults.
_MAIN = (
    *("market.price_year", "market.fish_usd_per_t", "market.diesel_usd_per_gal"),
    *("market.gasoline_usd_per_gal", "market.chilled_premium_usd_per_t", "finance.hurdle_rate"),
    *("finance.debt_share", "finance.interest_rate", "finance.loan_years", "finance.loan_type"),
    *("finance.tax_rate", "finance.residual_share", "fishery.catch_level", "fishery.quota_t"),
    "vessel.refrigerated",
)
_HISTORIES = ("fishery.stock.history", "price_paths.fish_history", "price_paths.diesel_history")
#: Settings that the page shows in other ways.
_SHOWN_ELSEWHERE = (
    *("design.", "simulation.", "conventions.", "uncertain", "correlations", "sweep", "objective"),
    *("costs.lines", "fishery.own_vessels", "fishery.mapping", *_HISTORIES),
)

_CONSTANT = Text(
    "Money is in constant dollars of {year}: costs do not rise with inflation. So the hurdle rate "
    "and the loan's interest count as real rates, net of inflation.",
    "El dinero está en dólares constantes de {year}: los costos no suben con la inflación. Por eso "
    "la tasa exigida y el interés del préstamo cuentan como tasas reales, sin inflación.",
)
_NOMINAL = Text(
    "Money is in dollars of the day (nominal terms). Prices are those of {year} in year 1, and "
    "then follow their trends. So the hurdle rate and the loan's interest include inflation.",
    "El dinero está en dólares corrientes (términos nominales). Los precios son los de {year} en "
    "el año 1, y luego siguen su tendencia. Por eso la tasa exigida y el interés del préstamo "
    "incluyen la inflación.",
)
_STOCKS = {
    "history": Text(
        "The stock follows the history below.", "El recurso sigue la historia de abajo."
    ),
    "wanders": Text(
        "The stock starts at today's level, moves by about {step} a year, and keeps {kept} of any "
        "slump or boom into the next year.",
        "El recurso parte de su nivel actual, se mueve cerca de un {step} al año y conserva al año "
        "siguiente el {kept} de cualquier caída o auge.",
    ),
    "trend": Text(
        "The stock follows its trend, with no lasting slump or boom.",
        "El recurso sigue su tendencia, sin caídas ni auges duraderos.",
    ),
    "steady": Text(
        "The stock stays at today's level, with no lasting slump or boom.",
        "El recurso se mantiene en su nivel actual, sin caídas ni auges duraderos.",
    ),
}
_QUOTAS = {
    True: Text(
        "The quota rises and falls with it, and a vessel that has filled its quota stays in port.",
        "La cuota sube y baja con él, y el buque que la llena se queda en puerto.",
    ),
    False: Text(
        "The quota is fixed, and a vessel that has filled it stays in port.",
        "La cuota es fija, y el buque que la llena se queda en puerto.",
    ),
}
_DISTRIBUTIONS = {
    "uniform": Text("Uniform", "Uniforme"),
    "triangular": Text("Triangular", "Triangular"),
    "pert": Text("PERT", "PERT"),
    "normal": Text("Normal", "Normal"),
    "lognormal": Text("Lognormal", "Lognormal"),
}
_PARAMETERS = {
    "low": Text("least {x}", "mínimo {x}"),
    "mode": Text("likeliest {x}", "más probable {x}"),
    "high": Text("most {x}", "máximo {x}"),
    "mean": Text("mean {x}", "media {x}"),
    "sd": Text("standard deviation {x}", "desviación estándar {x}"),
}


def changed_keys(config: Config) -> list[str]:
    """The settings that differ from the defaults."""
    return differences(config, load(Config, Config.base_preset))


def terms(config: Config) -> Text:
    """Whether money is nominal or constant: nominal where costs in general rise."""
    text = _CONSTANT if is_zero(config, "escalation.other_costs") else _NOMINAL
    return text.format(year=str(config.market.price_year))


def stock(config: Config) -> Text:
    given = config.fishery.stock
    kind = "steady" if is_zero(config, "fishery.stock.trend") else "trend"
    kind = "history" if given.history else "wanders" if given.wanders else kind
    said = _STOCKS[kind].format(step=rate(given.step_sd), kept=rate(given.persistence))
    if is_given(config, "fishery.quota_t"):
        said += " " + _QUOTAS[config.fishery.quota_follows_stock and kind != "steady"]
    return said


def settings_by_block(config: Config, changed: list[str]) -> dict[Text, Table]:
    """The main settings and every changed one, but for those that have no effect here."""
    others = (key for key in changed if not key.startswith(_SHOWN_ELSEWHERE))
    left_out, blocks = {*config.uncertain, *silenced(config)}, defaultdict(list)
    for key in dict.fromkeys([*_MAIN, *others]):
        if key not in left_out:
            row = label_of(key), setting_value(key, config.value(key))
            blocks[label_of(key.partition(".")[0])].append(row)
    return {title: Table([], rows, left=2) for title, rows in blocks.items()}


def own_vessels(config: Config) -> Table:
    header = (
        VESSEL,
        HOLD,
        Text("Lands, t a year", "Desembarca, t al año"),
        SPEED,
        Text("Refrigerated", "Refrigerado"),
    )
    rows = [
        (
            as_text(vessel.name or str(number)),
            shown(vessel.hold_t, ",g"),
            shown(vessel.landed_t, ",.0f"),
            shown(vessel.speed_kn or config.fishery.reference_speed_kn, "g"),
            NOTHING if vessel.refrigerated is None else setting_value("", vessel.refrigerated),
        )
        for number, vessel in enumerate(config.fishery.own_vessels, start=1)
    ]
    return Table(header, rows)


def own_costs(config: Config) -> Table:
    """Each line with its rate, and whatever else is not at its default."""
    rows = []
    for name, line in config.costs.lines.items():
        said = []
        for field in dict.fromkeys([line.basis, *line.model_dump(exclude_defaults=True)]):
            key = f"costs.lines.{name}.{field}"
            value = setting_value(key, config.value(key))
            drawn = Text("uncertain", "incierto") if key in config.uncertain else value
            said.append(line_setting(name, field) + ": " + drawn)
        rows.append((name, joined(said, "; ")))
    return Table([], rows, left=2)


def correlations(config: Config) -> Table:
    rows = [
        (label_of(one), label_of(other), shown(rank, "+.2f"))
        for one, other, rank in pairs(config.correlations)
    ]
    return Table([], rows, left=2)


def histories(config: Config) -> Table:
    """The levels that are given year by year, as far as the horizon."""
    given = {key: config.value(key) for key in _HISTORIES if config.value(key)}
    years = zip_longest(*(levels[: config.simulation.years] for levels in given.values()))
    rows = [
        (as_text(str(year)), *(rate(1 if level is None else level) for level in levels))
        for year, levels in enumerate(years, start=1)
    ]
    return Table([YEAR, *map(label_of, given)], rows)


def conventions(config: Config) -> Table:
    repeated = config.conventions.slips()
    rows = []
    for name, value in config.conventions:
        key = f"conventions.{name}"
        if name in repeated:
            kind = Text("✗ Coloma's error", "✗ Error de Coloma")
        elif name in PUBLISHED_ERRORS:
            kind = Text("Error corrected", "Error corregido")
        else:
            kind = Text("Assumption", "Supuesto")
        if key not in config.uncertain:
            in_force = config.catch_basis if name == "catch_basis" else value
            rows.append((label_of(key), setting_value(key, in_force), kind))
    return Table([], rows, left=3)


def uncertain(config: Config) -> Table:
    rows = [
        (label_of(key), _DISTRIBUTIONS[drawn.distribution], _parameters(key, drawn))
        for key, drawn in config.uncertain.items()
    ]
    return Table([], rows, left=3)


def _parameters(key: str, drawn: Distribution) -> Text:
    given = [
        phrase.format(x=setting_value(key, value))
        for name, phrase in _PARAMETERS.items()
        if (value := getattr(drawn, name)) is not None
    ]
    return joined(given, "; ")
