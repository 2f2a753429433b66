"""The sheet's investment and returns."""

from functools import partial

from optimizer.arrays import Value
from optimizer.concepts.appraisal import MONTHS, appraise, simple_payback_months
from optimizer.concepts.catamaran import costs
from optimizer.concepts.catamaran.boat import Boat
from optimizer.concepts.catamaran.settings import Settings
from optimizer.concepts.sheet import Column, Part, Quantity, Table, outside
from optimizer.text import Text

_USD = "USD"
_LISTED_WELDERS = 3
_LINES = {
    "materials": Text("Materials", "Materiales"),
    "machinery": Text("Engines and machinery", "Motores y equipos"),
    "accommodation": Text("Accommodation", "Habitabilidad"),
    "safety": Text("Safety gear and lights", "Seguridad y luces"),
    "electronics": Text("Electronics", "Electrónica"),
    "labour": Text("Labour", "Mano de obra"),
    "sundries": Text("Sundries", "Varios"),
    "working_capital": Text("Working capital, a month's costs", "Capital de trabajo, un mes"),
    "revenue_usd": Text("Fares", "Ingresos"),
    "fuel_and_oil_usd": Text("Fuel and oil", "Combustible y lubricante"),
    "wages_usd": Text("Wages", "Personal"),
    "maintenance_usd": Text("Maintenance", "Mantenimiento"),
    "administration_usd": Text("Administration", "Administración"),
    "margin_usd": Text("Margin", "Margen"),
}
_COLUMNS = (
    Column("line", Text("Line", "Partida")),
    Column("amount", Text("Amount", "Importe"), _USD, ",.0f"),
)

_PAYBACK_NOTE = Text(
    "The payback of Tantaleán (2022) leaves out maintenance and administration. Every other return "
    "here counts them. None counts insurance or new engines, which it does not budget, or the 5% "
    "yearly growth of its revenue table, for which it adds no trips or fuel.",
    "La recuperación de Tantaleán (2022) omite mantenimiento y administración. Los demás "
    "resultados los incluyen. Ninguno cuenta seguros ni motores nuevos, que no presupuesta, ni el "
    "5% de crecimiento anual de su tabla de ingresos, para el que no añade viajes ni combustible.",
)
_WELDERS_NOTE = Text(
    "Tantaleán (2022) lists {listed} welders, and this budget pays {paid}. Paying them all makes "
    "the investment {investment:,.0f} USD.",
    "Tantaleán (2022) enumera {listed} soldadores y este presupuesto paga {paid}. Con todos, la "
    "inversión es de {investment:,.0f} USD.",
)


def economics_part(settings: Settings, boat: Boat) -> Part:
    layout, service, wanted = boat.layout, settings.service, settings.requirements
    budget, running = costs.budget(settings, layout), costs.month(settings, layout.engine_hp)
    appraisal = appraise(settings, partial(costs.budget, layout=layout), _USD)
    as_published = simple_payback_months(budget.investment, 12 * running.margin_as_published_usd)
    outlay = costs.building_usd(settings, layout) | {"working_capital": budget.working_capital}
    monthly = vars(running) | {"margin_usd": running.margin_usd}
    carried_t = (
        12 * service.days_per_month * service.trips_per_day * service.load_factor * wanted.cargo_t
    )
    investment = Text("Investment", "Inversión")
    published = Text(
        "Payback, as Tantaleán (2022) counts it", "Recuperación, según Tantaleán (2022)"
    )
    carried = Text("Cargo carried in a year", "Carga transportada al año")
    hours = Text("The day's engine time, in hours,", "Horas de motor al día")
    tanks = Text("the boat's endurance", "la autonomía del barco")
    daily_h = service.trips_per_day * costs.trip_h(settings)
    return Part(
        "economics",
        Text("Economics", "Economía"),
        quantities=[
            Quantity("investment", investment, float(budget.investment), _USD, ",.0f", True),
            Quantity(
                "payback_months_published", published, as_published.item(), MONTHS, ",.1f", True
            ),
            *appraisal.quantities,
            Quantity("carried_t", carried, carried_t, "t", ",.0f"),
        ],
        tables=[
            _table("outlay", investment, outlay),
            _table("month", Text("A month's work", "Un mes de trabajo"), monthly),
            *appraisal.tables,
        ],
        checks=[appraisal.check],
        flags=[*outside(hours, daily_h, (0, min(wanted.endurance_h, 24)), tanks)],
        notes=[_PAYBACK_NOTE, *_unpaid_welders(settings, boat)],
    )


def _table(key: str, title: Text, lines: dict[str, Value]) -> Table:
    return Table(key, title, _COLUMNS, [(_LINES[name], float(usd)) for name, usd in lines.items()])


def _unpaid_welders(settings: Settings, boat: Boat) -> list[Text]:
    paid = settings.building.welders
    if paid >= _LISTED_WELDERS:
        return []
    all_paid = costs.budget(
        settings.with_values({"building.welders": _LISTED_WELDERS}), boat.layout
    )
    return [_WELDERS_NOTE.format(listed=_LISTED_WELDERS, paid=paid, investment=all_paid.investment)]
