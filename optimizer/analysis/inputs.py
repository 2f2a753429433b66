"""The settings that the analyses vary, and their names for people."""

from optimizer.config.numbers import Number
from optimizer.config.schema.study import Config
from optimizer.config.section import leaf_of
from optimizer.text import Text

FISH = "market.fish_usd_per_t"
DIESEL = "market.diesel_usd_per_gal"
CATCH = "fishery.catch_level"
#: The whole price of the vessel: the quote if there is one, else the estimate.
YARD = "investment.quote_usd"
MAIN_INPUTS = (FISH, DIESEL, CATCH, YARD)

#: How far a setting is moved each way where the study gives it no range.
ASSUMED_SWING = 0.2

_LABELS = {
    FISH: Text("Fish price, per t", "Precio del pescado, por t"),
    DIESEL: Text("Diesel, per gallon", "Diésel, por galón"),
    CATCH: Text("Catch level", "Nivel de captura"),
    YARD: Text("Price of the vessel", "Precio del buque"),
    "market.price_year": Text("Year of the prices", "Año de los precios"),
    "market.chilled_premium_usd_per_t": Text(
        "Premium for chilled fish, per t", "Sobreprecio del pescado refrigerado, por t"
    ),
    "finance.depreciation_years": Text("Years of depreciation", "Años de depreciación"),
    "finance.max_equity_usd": Text("Own funds", "Fondos propios"),
    "finance.min_cover": Text("Cover that the bank asks for", "Cobertura que pide el banco"),
    "finance.cover_confidence": Text("Confidence in that cover", "Confianza en esa cobertura"),
    "market.gasoline_usd_per_gal": Text("Gasoline, per gallon", "Gasolina, por galón"),
    "escalation.fish": Text("Yearly rise in the fish price", "Alza anual del pescado"),
    "escalation.fuel": Text("Yearly rise in fuel", "Alza anual del combustible"),
    "escalation.other_costs": Text("Yearly rise in other costs", "Alza anual de otros costos"),
    "finance.hurdle_rate": Text("Hurdle rate", "Tasa exigida"),
    "finance.debt_share": Text("Share borrowed", "Parte financiada"),
    "finance.interest_rate": Text("Interest rate", "Tasa de interés"),
    "finance.tax_rate": Text("Tax rate", "Tasa del impuesto"),
    "finance.residual_share": Text("Residual value", "Valor residual"),
    "conventions.year_cv": Text("Spread between years", "Variación entre años"),
    "costs.fixed_wages_usd": Text("Fixed wages", "Sueldos fijos"),
    "costs.crew_shares_usd_per_t": Text("Crew's pay, per t", "Pago a la tripulación, por t"),
    "costs.harbour_master_usd_per_t": Text("Harbour master, per t", "Jefe de bahía, por t"),
    "costs.food_usd_per_head_day": Text("Food, per head and day", "Víveres, por persona y día"),
    "costs.sundries_share": Text("Sundries", "Artículos de aseo"),
    "costs.lubricant_usd_per_drum": Text("Lubricant, per drum", "Lubricante, por tambor"),
    "costs.insurance_rate": Text("Insurance rate", "Tasa del seguro"),
    "costs.drydock_usd": Text("Dry-docking", "Dique seco"),
    "investment.overhead": Text("Yard's overhead", "Gastos generales del astillero"),
    "investment.hull_usd_per_m3": Text("Hull, per m³", "Casco, por m³"),
    "investment.gearbox_usd": Text("Gearbox", "Reductor"),
    "investment.power_block_usd": Text("Power block", "Macaco"),
    "investment.net_usd_per_fathom": Text("Net, per fathom", "Red, por braza"),
    "investment.refrigeration_usd_per_t": Text("Refrigeration, per t", "Refrigeración, por t"),
    "investment.life_saving_usd_per_head": Text("Life-saving, per head", "Salvamento, por persona"),
    "investment.navigation_usd": Text("Navigation equipment", "Equipo de navegación"),
    "investment.accommodation_usd": Text("Accommodation", "Habitabilidad"),
    "investment.accommodation_usd_per_head": Text(
        "Accommodation, per head", "Habitabilidad, por persona"
    ),
}


def label_of(key: str) -> Text:
    return _LABELS.get(key, Text(key, key))


def range_of(key: str) -> Number:
    return leaf_of(Config, key).number or Number()


def assumed_range(key: str, level: float) -> tuple[float, float]:
    """`ASSUMED_SWING` each way, within what the setting may be."""
    return level * (1 - ASSUMED_SWING), min(level * (1 + ASSUMED_SWING), range_of(key).high)


def spec_of(key: str) -> str:
    """The format of a setting's values, for `text.number`."""
    if range_of(key).percent:
        return ".1%"
    if "_usd" not in key:
        return ".4g"
    return "usd" if key.endswith("_usd") else "usd.2"


def label_columns(label: Text) -> dict[str, str]:
    return {"label_en": label.en, "label_es": label.es}


def setting_columns(key: str) -> dict[str, str]:
    """The columns that name a setting in a stored table."""
    return {"key": key, **label_columns(label_of(key)), "spec": spec_of(key)}
