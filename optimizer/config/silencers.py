"""Which settings have no effect under which others. A test holds each row to the model."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from optimizer.config.document import is_given, is_zero
from optimizer.config.schema.study import Config
from optimizer.text import Text


@dataclass(frozen=True)
class Silencer:
    """While `holds`, nothing at or under `keys` changes a result."""

    #: Completes "These settings have no effect on the results, because…".
    because: Text
    holds: Callable[[Config], object]
    keys: tuple[str, ...]
    #: False where the present vessel of a renewal may still use them.
    in_renewal: bool = True


def _under(block: str, names: str) -> tuple[str, ...]:
    return tuple(f"{block}.{name}" for name in names.split())


def _quote_with_no_upkeep(part: str) -> Callable[[Config], bool]:
    """Upkeep is charged on the estimate's items even under a quote."""
    return lambda c: is_given(c, "investment.quote_usd") and is_zero(c, f"costs.upkeep.{part}")


def _swings(c: Config, price: str) -> bool:
    return bool(c.value(f"price_paths.{price}_cv") and not c.value(f"price_paths.{price}_history"))


def _stock_is_still(c: Config) -> bool:
    return not c.fishery.stock.moves and is_zero(c, "fishery.stock.trend")


def _only_the_path(c: Config) -> bool:
    """A fit to landings and a stock that moves still read the tables."""
    return bool(c.fishery.sample_path) and c.catch_basis != "landings" and _stock_is_still(c)


def _nothing_drawn(c: Config) -> bool:
    swings = _swings(c, "fish") or _swings(c, "diesel") or c.conventions.year_cv
    return _only_the_path(c) and c.catch_basis != "fleet" and not (swings or c.uncertain)


def _all_chill(c: Config) -> bool:
    """Most of Coloma's nine, which set the level where the owner has no vessel, did not."""
    own = c.fishery.own_vessels
    fleet_chills = (
        all(v.refrigerated is not False for v in own) if own else c.catch_basis != "landings"
    )
    return c.vessel.refrigerated and fleet_chills


def _basis_is_not(name: str) -> Text:
    return Text(
        f"they apply only where conventions.catch_basis is {name} and no own vessel is given",
        f"solo rigen si conventions.catch_basis es {name} y no se indica ningún buque propio",
    )


_QUOTE = Text(
    "the yard's quote replaces the estimate (for an overrun, make investment.quote_usd uncertain)",
    "la cotización del astillero sustituye a la estimación (para prever un sobrecosto, haga "
    "incierto investment.quote_usd)",
)
_PATH = Text(
    "fishery.sample_path gives one fixed history of fishing",
    "fishery.sample_path da una sola historia de pesca, fija",
)
_STEADY = Text(
    "the price that they act on has no random swings",
    "el precio sobre el que actúan no tiene vaivenes aleatorios",
)
_PRICE_HISTORY = Text("the price is given year by year", "el precio se da año por año")
_PLANT = Text("the vessel has refrigeration", "el buque tiene refrigeración")
_TOO_LATE = Text(
    "the cost first falls due after the project has ended",
    "el costo vence por primera vez cuando el proyecto ya ha terminado",
)

SILENCERS = (
    Silencer(_QUOTE, lambda c: is_given(c, "investment.quote_usd"), ("investment.overhead",)),
    Silencer(
        _QUOTE,
        _quote_with_no_upkeep("hull"),
        _under(
            "investment",
            "hull_usd_per_m3 refrigeration_usd_per_t life_saving_usd_per_head navigation_usd "
            "accommodation_usd accommodation_usd_per_head",
        ),
    ),
    Silencer(
        _QUOTE,
        _quote_with_no_upkeep("machinery"),
        (
            *_under("investment", "engine generator gearbox_usd power_block_usd"),
            "machinery.skiff_hp",
        ),
    ),
    Silencer(_QUOTE, _quote_with_no_upkeep("net"), ("investment.net_usd_per_fathom",)),
    Silencer(
        Text("nothing is borrowed", "no se pide ningún préstamo"),
        lambda c: is_zero(c, "finance.debt_share"),
        (
            *_under("finance", "interest_rate loan_years loan_type grace_years"),
            "conventions.interest_paid",
        ),
    ),
    Silencer(
        Text("no tax is paid", "no se pagan impuestos"),
        lambda c: is_zero(c, "finance.tax_rate"),
        ("finance.carry_losses_forward", "conventions.tax_base"),
    ),
    Silencer(
        Text("nobody is paid by the tonne", "nadie cobra por tonelada"),
        lambda c: is_zero(c, "costs.crew_shares_usd_per_t", "costs.harbour_master_usd_per_t"),
        ("conventions.crew_shares_on",),
    ),
    Silencer(
        Text("every rate of upkeep is 0", "todas las tasas de mantenimiento son 0"),
        lambda c: is_zero(c, *_under("costs.upkeep", "hull machinery net")),
        _under("costs.upkeep", "ageing base_year"),
    ),
    Silencer(
        Text("upkeep does not rise with age", "el mantenimiento no sube con la edad"),
        lambda c: is_zero(c, "costs.upkeep.ageing"),
        ("costs.upkeep.base_year",),
    ),
    Silencer(
        Text("dry-docking costs the same at any size", "el dique seco cuesta igual a todo tamaño"),
        lambda c: is_zero(c, "costs.drydock_exponent"),
        ("costs.drydock_hold_t",),
    ),
    Silencer(
        _TOO_LATE,
        lambda c: c.operations.drydock_first_year > c.simulation.years,
        _under("costs", "drydock_usd drydock_hold_t drydock_exponent"),
        in_renewal=False,
    ),
    Silencer(_PRICE_HISTORY, lambda c: c.price_paths.fish_history, ("price_paths.fish_cv",)),
    Silencer(_PRICE_HISTORY, lambda c: c.price_paths.diesel_history, ("price_paths.diesel_cv",)),
    Silencer(
        _STEADY,
        lambda c: not _swings(c, "diesel"),
        _under("price_paths", "diesel_persistence correlation"),
    ),
    Silencer(
        _STEADY,
        lambda c: not (_swings(c, "fish") or _swings(c, "diesel")),
        ("price_paths.persistence",),
    ),
    Silencer(_PATH, lambda c: c.fishery.sample_path, ("simulation.lives",)),
    Silencer(_PATH, _only_the_path, _under("fishery", "zones catch_classes days_per_moon")),
    Silencer(_PATH, _nothing_drawn, ("simulation.seed",)),
    Silencer(
        Text("your own vessels set the level of catch", "sus buques fijan el nivel de captura"),
        lambda c: c.fishery.own_vessels,
        ("conventions.catch_basis",),
    ),
    Silencer(_basis_is_not("fleet"), lambda c: c.catch_basis != "fleet", ("fishery.size_model",)),
    Silencer(
        _basis_is_not("split"),
        lambda c: c.catch_basis != "split",
        _under("fishery", "split_net_min_fathoms split_net_max_fathoms split_drydock_days"),
    ),
    Silencer(
        _basis_is_not("scaled"),
        lambda c: c.catch_basis != "scaled",
        ("fishery.reference_net_fathoms",),
    ),
    Silencer(
        Text("catch follows size, not the net", "la captura depende del tamaño, no de la red"),
        lambda c: c.catch_basis in ("fleet", "landings"),
        ("fishery.catch_curve",),
    ),
    Silencer(
        Text(
            "the catch is not set from vessels' landings",
            "la captura no se fija a partir de los desembarques de buques reales",
        ),
        lambda c: c.catch_basis != "landings",
        _under("fishery", "hold_exponent vessel_scatter"),
    ),
    Silencer(
        Text("conventions.year_cv is 0", "conventions.year_cv es 0"),
        lambda c: is_zero(c, "conventions.year_cv"),
        ("fishery.year_persistence",),
    ),
    Silencer(
        Text("the stock is given year by year", "el recurso se da año por año"),
        lambda c: c.fishery.stock.history,
        _under("fishery.stock", "step_sd persistence"),
    ),
    Silencer(
        Text("the stock takes no random steps", "el recurso no varía al azar"),
        lambda c: not c.fishery.stock.step_sd,
        ("fishery.stock.persistence",),
    ),
    Silencer(
        Text("there is no quota", "no hay cuota"),
        lambda c: not is_given(c, "fishery.quota_t"),
        ("fishery.quota_follows_stock",),
    ),
    Silencer(
        Text("the stock stays at today's level", "el recurso se mantiene en su nivel actual"),
        _stock_is_still,
        ("fishery.quota_follows_stock",),
    ),
    Silencer(
        Text("steaming costs no catch", "navegar no resta captura"),
        lambda c: not c.conventions.steaming_costs_catch,
        ("fishery.reference_speed_kn",),
    ),
    Silencer(
        Text("trips are counted from the tonnes landed", "los viajes se cuentan por las toneladas"),
        lambda c: c.conventions.trips == "by_tonnage" and not c.conventions.steaming_costs_catch,
        _under("operations", "trip_days unchilled_trip_days"),
    ),
    Silencer(
        Text("the vessel has no refrigeration", "el buque no tiene refrigeración"),
        lambda c: not c.vessel.refrigerated,
        (
            *_under("machinery", "generator_kw_per_t generator_margin generator_load chilling"),
            *("market.chilled_premium_usd_per_t", "investment.refrigeration_usd_per_t"),
        ),
        in_renewal=False,
    ),
    Silencer(_PLANT, lambda c: c.vessel.refrigerated, ("machinery.small_generator_share",), False),
    Silencer(_PLANT, _all_chill, ("operations.unchilled_trip_days",), in_renewal=False),
    Silencer(
        Text("the generator runs at full load", "el generador funciona a plena carga"),
        lambda c: c.vessel.refrigerated and c.machinery.generator_load == "full",
        _under("machinery", "chilling other_load_share generator_idle_share"),
        in_renewal=False,
    ),
    Silencer(
        Text("the net's length is given", "se indica la longitud de la red"),
        lambda c: c.net.length_fathoms,
        _under("net", "fitted_share engine_allowance_t"),
        in_renewal=False,
    ),
    Silencer(
        Text("stability.enforce is false", "stability.enforce es false"),
        lambda c: not c.stability.enforce,
        _under("stability", "max_extra_depth_m plating_t_per_m2 bulkheads"),
    ),
)


def silencers(config: Config) -> Iterator[Silencer]:
    """The rows that hold, with one for each cost line of the user's that is never due."""
    yield from (row for row in SILENCERS if row.holds(config))
    for name, line in config.costs.lines.items():
        if line.first_year > config.simulation.years:
            keys = _under(f"costs.lines.{name}", f"{line.basis} growth")
            yield Silencer(_TOO_LATE, lambda _: True, keys, in_renewal=False)
