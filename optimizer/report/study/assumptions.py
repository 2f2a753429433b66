"""The settings behind a result, in words, and the limits of the model."""

from optimizer.config.comparing import differences
from optimizer.config.labels import label_of
from optimizer.config.loading import load
from optimizer.config.schema.conventions import SLIPS
from optimizer.config.schema.study import Config
from optimizer.config.uncertain import Distribution
from optimizer.report.settings import setting_value
from optimizer.report.wording import Table
from optimizer.text import Text, joined

_MAIN = (
    *("market.fish_usd_per_t", "market.diesel_usd_per_gal", "market.gasoline_usd_per_gal"),
    *("fishery.catch_level", "finance.hurdle_rate", "finance.debt_share", "finance.interest_rate"),
    *("finance.loan_years", "finance.loan_type", "finance.tax_rate", "finance.residual_share"),
    "simulation.years",
)
#: Settings that the page shows in other ways.
_SHOWN_ELSEWHERE = ("design.", "simulation.", "conventions.", "uncertain", "sweep", "objective")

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


def main_settings(config: Config, changed: list[str]) -> Table:
    """The main settings, and any other with a name that the study changes."""
    keys = [key for key in _listed(config, changed) if label_of(key).en != key]
    return Table([], [(label_of(k), setting_value(k, config.value(k))) for k in keys], left=2)


def technical_settings(config: Config, changed: list[str]) -> dict[str, Text]:
    """The values of the changed settings that have no name but their key."""
    keys = [key for key in _listed(config, changed) if label_of(key).en == key]
    return {key: setting_value(key, config.value(key)) for key in keys}


def _listed(config: Config, changed: list[str]) -> list[str]:
    others = (key for key in changed if not key.startswith(_SHOWN_ELSEWHERE))
    return [key for key in dict.fromkeys([*_MAIN, *others]) if key not in config.uncertain]


def conventions(config: Config) -> Table:
    slips = config.conventions.slips()
    rows = []
    for name, value in config.conventions:
        key = f"conventions.{name}"
        if name in slips:
            kind = Text("✗ Slip of the study", "✗ Error del estudio")
        elif name in SLIPS:
            kind = Text("Slip corrected", "Error corregido")
        else:
            kind = Text("Assumption", "Supuesto")
        if key not in config.uncertain:
            rows.append((label_of(key), setting_value(key, value), kind))
    return Table([], rows, left=3)


def uncertain(config: Config) -> Table:
    rows = [
        (label_of(key), _DISTRIBUTIONS[spread.distribution], _parameters(key, spread))
        for key, spread in config.uncertain.items()
    ]
    return Table([], rows, left=3)


def _parameters(key: str, spread: Distribution) -> Text:
    given = [
        phrase.format(x=setting_value(key, value))
        for name, phrase in _PARAMETERS.items()
        if (value := getattr(spread, name)) is not None
    ]
    return joined(given, "; ")
