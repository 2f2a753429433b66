"""Settings and their values, in words."""

import json
from itertools import product
from pathlib import Path
from typing import Any

from optimizer.analysis import inputs
from optimizer.config.schema.study import Config
from optimizer.config.schema.tables import InlineTable
from optimizer.config.section import Section
from optimizer.report.wording import NO, YES, rate, shown
from optimizer.text import Text, joined

_MOST_ITEMS = 13

#: The settings that no analysis varies. `analysis.inputs` names the rest.
_LABELS = {
    "simulation.years": Text("Years of the project", "Años del proyecto"),
    "simulation.lives": Text("Lives simulated", "Vidas simuladas"),
    "simulation.seed": Text("Seed", "Semilla"),
    "design.hold_t": Text("Hold, t", "Bodega, t"),
    "design.speed_kn": Text("Speed, knots", "Velocidad, nudos"),
    "finance.loan_years": Text("Years of the loan", "Plazo del préstamo, años"),
    "finance.grace_years": Text("Years of grace", "Años de gracia"),
    "finance.loan_type": Text("Repayment", "Tabla de amortización"),
    "finance.carry_losses_forward": Text(
        "Losses lower later tax", "Las pérdidas se compensan después"
    ),
    "price_paths.fish_cv": Text("Yearly swing of the fish price", "Vaivén anual del pescado"),
    "price_paths.diesel_cv": Text("Yearly swing of diesel", "Vaivén anual del diésel"),
    "price_paths.persistence": Text("Persistence of price swings", "Persistencia de los vaivenes"),
    "price_paths.correlation": Text(
        "Correlation of the two prices", "Correlación de ambos precios"
    ),
    "fishery.zones": Text("Table of grounds", "Tabla de caladeros"),
    "fishery.catch_classes": Text("Table of daily catches", "Tabla de capturas diarias"),
    "fishery.sample_path": Text("Fixed life", "Vida fija"),
    "fishery.closed_months": Text("Closed months", "Meses de veda"),
    "fishery.season": Text("Season, month by month", "Temporada, mes a mes"),
    "fishery.year_persistence": Text("Persistence of lean years", "Persistencia de los años malos"),
    "vessel.crew": Text("Crew", "Tripulantes"),
    "net.length_fathoms": Text("Net, fathoms", "Red, brazas"),
    "stability.enforce": Text(
        "Deepen the hull until stable", "Aumentar el puntal hasta ser estable"
    ),
    "conventions.interest_paid": Text("Interest is paid", "Se pagan los intereses"),
    "conventions.tax_base": Text("Tax is charged on", "Base del impuesto"),
    "conventions.catch_basis": Text("Catch of each design", "Captura de cada diseño"),
    "conventions.crew_shares_on": Text("Crew is paid on", "La tripulación cobra sobre"),
    "conventions.drydock_days_lost": Text("Days lost in dry dock", "Días perdidos en dique"),
    "conventions.trips": Text("Trips", "Viajes"),
    "conventions.steaming_costs_catch": Text(
        "Steaming takes fishing time", "Navegar resta tiempo de pesca"
    ),
}
#: The values of settings that are a choice among words.
CHOICES: dict[Any, Text] = {
    True: YES,
    False: NO,
    "equal_principal": Text("Equal principal", "Alemana (capital fijo)"),
    "annuity": Text("Equal payments", "Francesa (cuota fija)"),
    "profit": Text("Profit", "Utilidad"),
    "cash": Text("Cash left", "Saldo de caja"),
    "scaled": Text("By its net", "Según su red"),
    "split": Text("By two unequal rules", "Con dos reglas desiguales"),
    "fleet": Text("By size, as the real fleet", "Según el tamaño, como la flota real"),
    "own_catch": Text("Its own catch", "Su propia captura"),
    "fleet_catch": Text("The fleet's catch", "La captura de la flota"),
    "day_by_day": Text("Day by day", "Día a día"),
    "by_tonnage": Text("No limit of hold", "Sin límite de bodega"),
}


def label_of(key: str) -> Text:
    """A setting's name for people or, for one that few will change, its key."""
    return _LABELS.get(key) or inputs.label_of(key)


def setting_value(key: str, value: Any) -> Text:
    if value is None or value == ():
        return Text("not set", "sin fijar")
    if isinstance(value, InlineTable):
        return Text("written in the study", "escrita en el estudio")
    if isinstance(value, dict):
        value = json.dumps(value, ensure_ascii=False, default=str)
    if isinstance(value, Section):
        value = tuple(item for _, item in value)
    if isinstance(value, tuple):
        items = [setting_value(key, item) for item in value[:_MOST_ITEMS]]
        return joined(items + [Text("…", "…")] * (len(value) > _MOST_ITEMS), "; ")
    if isinstance(value, Path):
        return Text(value.name, value.name)
    if isinstance(value, str | bool):
        return CHOICES.get(value, Text(str(value), str(value)))
    if inputs.range_of(key).percent:
        return rate(value)
    return shown(value, inputs.spec_of(key) if "_usd" in key else ",.10g")


def swept(study: Config) -> list[dict[str, Text]]:
    """What sets each scenario apart, in the order of their ids."""
    worded = [[(key, setting_value(key, v)) for v in values] for key, values in study.sweep.items()]
    return [dict(pairs) for pairs in product(*worded)]


def swept_values(study: Config, scenario_id: int) -> Text:
    pair = Text("{label}: {value}", "{label}: {value}")
    values = swept(study)[scenario_id].items()
    return joined([pair.format(label=label_of(key), value=value) for key, value in values], "; ")
