"""The investment, a year's accounts and the returns."""

from collections.abc import Mapping

from optimizer.arrays import Value
from optimizer.concepts.appraisal import appraise
from optimizer.concepts.ferrocement.accounts import accounts
from optimizer.concepts.ferrocement.boat import Boat
from optimizer.concepts.ferrocement.settings import Settings
from optimizer.concepts.sheet import Column, Part, Quantity, Table
from optimizer.text import Text

_SUCRES = "sucres"
_ITEMS = {
    "bare_hull": Text("Bare hull", "Casco desnudo"),
    "machinery": Text("Machinery and rig", "Maquinaria e instalaciones"),
    "fishing_gear": Text("Fishing gear", "Equipo de pesca"),
    "skipper": Text("Skipper", "Patrón"),
    "fishers": Text("Fishers", "Pescadores"),
    "fuel": Text("Fuel", "Combustible"),
    "lubricant": Text("Lubricant", "Lubricantes"),
    "ice": Text("Ice", "Hielo"),
    "insurance": Text("Insurance", "Seguro"),
    "docking": Text("Docking", "Carenamiento"),
    "hull_upkeep": Text("Upkeep of the hull", "Mantenimiento del casco"),
    "machinery_upkeep": Text("Upkeep of the machinery", "Mantenimiento de la maquinaria"),
    "gear_upkeep": Text("Upkeep of the gear", "Mantenimiento de los aparejos"),
    "depreciation": Text("Depreciation", "Depreciación"),
}
_NOTES = (
    Text(
        "The 8.36% of González Toala (1985) is not an internal rate of return. It is a year's "
        "profit as a fraction of the investment, and its total of costs leaves out the fishers' "
        "wages. Every other figure here pays them.",
        "El 8,36% de González Toala (1985) no es una tasa interna de retorno. Es la utilidad de un "
        "año como fracción de la inversión, y su total de costos omite el salario de los "
        "pescadores. Las demás cifras de esta hoja lo incluyen.",
    ),
    Text(
        "Prices are in sucres of October 1985, scaled from the published boat. The catch is a "
        "setting: a larger hold costs more, and by itself catches no more.",
        "Los precios son sucres de octubre de 1985, escalados desde el barco publicado. La "
        "captura es un dato: una bodega mayor cuesta más y, por sí sola, no pesca más.",
    ),
)


def economics_part(settings: Settings, boat: Boat) -> Part:
    year = accounts(settings, boat)
    appraisal = appraise(settings, lambda drawn: accounts(drawn, boat).budget, _SUCRES)
    costs = {**year.costs, "depreciation": year.depreciation}
    published = Text("Simple return, as published", "Rentabilidad simple, como se publicó")
    simple = Text("Simple return", "Rentabilidad simple")
    quantities = [
        _amount("investment", Text("Investment", "Inversión"), year.investment, headline=True),
        _amount("revenue", Text("Revenue in a year", "Ingresos anuales"), year.revenue),
        _amount("total_costs", Text("Costs in a year", "Costos anuales"), sum(costs.values())),
        _amount("profit", Text("Profit in a year", "Utilidad anual"), year.profit),
        _rate("simple_return_published", published, year.simple_return_published),
        _rate("simple_return", simple, year.simple_return),
        *appraisal.quantities,
    ]
    tables = [
        _items("prices", Text("The investment", "La inversión"), year.prices),
        _items("costs", Text("A year's costs", "Los costos de un año"), costs),
        *appraisal.tables,
    ]
    title = Text("Economics", "Economía")
    return Part("economics", title, quantities, tables, [appraisal.check], notes=_NOTES)


def _amount(key: str, label: Text, sucres: Value, headline: bool = False) -> Quantity:
    return Quantity(key, label, float(sucres), _SUCRES, ",.0f", headline)


def _rate(key: str, label: Text, rate: Value) -> Quantity:
    return Quantity(key, label, float(rate), spec=".2%", headline=True)


def _items(key: str, title: Text, amounts: Mapping[str, Value]) -> Table:
    columns = (Column("item", Text("Item", "Partida")), Column("sucres", "Sucres", spec=",.0f"))
    rows = [(_ITEMS[name], float(amount)) for name, amount in amounts.items()]
    return Table(key, title, columns, rows)
