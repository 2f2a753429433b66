"""What the boat costs to build and to run, in US dollars (section 5.4 and Annex 10)."""

from dataclasses import dataclass

from optimizer.arrays import Value
from optimizer.concepts.appraisal import Budget
from optimizer.concepts.catamaran.boat import Layout
from optimizer.concepts.catamaran.settings import Settings
from optimizer.tables.shipped import shipped

#: The published boat's structure with its superstructure, and its complement.
_METAL_T, _PERSONS = 4.7, 11
_WITH_MARGIN = ("materials", "labour")


@dataclass(frozen=True)
class Month:
    revenue_usd: Value
    fuel_and_oil_usd: Value
    wages_usd: Value
    maintenance_usd: Value
    administration_usd: Value

    @property
    def costs_usd(self) -> Value:
        overheads_usd = self.maintenance_usd + self.administration_usd
        return self.fuel_and_oil_usd + self.wages_usd + overheads_usd

    @property
    def margin_usd(self) -> Value:
        return self.revenue_usd - self.costs_usd

    @property
    def margin_as_published_usd(self) -> Value:
        """Without maintenance and administration, which Tantaleán's payback leaves out."""
        return self.revenue_usd - self.fuel_and_oil_usd - self.wages_usd


def bill(settings: Settings, layout: Layout) -> dict[str, float]:
    """How much of each item the boat takes: Tantaleán's quantity, scaled by what it follows."""
    items = shipped("catamaran/building_costs.csv").set_index("item")
    ratios = {
        "metal": layout.mass_t("structure", "superstructure") / _METAL_T,
        "deck": layout.size.deck_ratio,
        "nothing": 1.0,
    }
    quantities: dict[str, float] = (items["quantity"] * items["follows"].map(ratios)).to_dict()
    quantities["lifejackets"] += settings.requirements.persons - _PERSONS
    quantities["welder_h"] *= settings.building.welders
    return quantities


def building_usd(settings: Settings, layout: Layout) -> dict[str, Value]:
    """The cost of each of Tantaleán's groups (Table 53)."""
    prices, quantities = settings.building, bill(settings, layout)
    own_usd = {
        "aluminium_t": prices.aluminium_usd_per_t,
        "engines": prices.engine_usd_per_hp * layout.engine_hp,
    }
    groups: dict[str, Value] = {}
    for row in shipped("catamaran/building_costs.csv").itertuples():
        unit_usd = own_usd.get(row.item, row.unit_usd * prices.price_factor)
        markup = 1 + prices.margin if row.group in _WITH_MARGIN else 1
        groups[row.group] = groups.get(row.group, 0) + quantities[row.item] * unit_usd * markup
    return groups | {"sundries": groups["sundries"] + prices.extras_usd}


def trip_h(settings: Settings) -> float:
    service = settings.service
    return service.trip_nm / settings.requirements.speed_kn + service.manoeuvring_min / 60


def month(settings: Settings, engine_hp: float) -> Month:
    """Both engines are taken to burn their full-power rate for the whole of each trip."""
    service = settings.service
    trips = service.trips_per_day * service.days_per_month
    fuel_l = trips * trip_h(settings) * 2 * settings.engines.fuel_l_h(engine_hp)
    return Month(
        revenue_usd=trips * service.fare_usd_per_trip,
        fuel_and_oil_usd=fuel_l * service.fuel_usd_per_l * (1 + service.lubricant_share),
        wages_usd=service.wages_usd_per_month,
        maintenance_usd=service.maintenance_usd_per_month,
        administration_usd=service.administration_usd_per_month,
    )


def budget(settings: Settings, layout: Layout) -> Budget:
    """The working capital is one month's costs."""
    running = month(settings, layout.engine_hp)
    investment_usd = sum(building_usd(settings, layout).values(), running.costs_usd)
    return Budget(investment_usd, 12 * running.margin_usd, running.costs_usd)
