"""The four loading conditions of a fishing vessel, and the weights aboard in each."""

from optimizer.config.schema.stability import Space, Stability
from optimizer.hull.loading import Weight, free_surface_t_m
from optimizer.hull.water import SEA_WATER_T_M3
from optimizer.text import Text
from optimizer.vessel.body import Body, added_steel_t

_DIESEL_T_M3 = 0.85
_FRESH_WATER_T_M3 = 1.0
_STORES_ON_ARRIVAL = 0.1
_PART_CATCH = 0.2

CONDITIONS = {
    "departure": Text("Departure, full stores", "Salida de puerto, consumos completos"),
    "grounds_full_catch": Text(
        "Leaving the grounds, full catch", "Salida del caladero, captura completa"
    ),
    "arrival_full_catch": Text("Arrival, full catch", "Llegada, captura completa"),
    "arrival_part_catch": Text("Arrival, 20% catch", "Llegada, 20% de captura"),
}


def weights_aboard(
    body: Body, extra_depth_m: float, condition: str, stability: Stability
) -> tuple[Weight, ...]:
    """Everything aboard in one of `CONDITIONS`, in tonnes, with centres in metres.

    The masses are those of Coloma (2007, section 3.2), placed by the settings under `stability`.
    Added depth lifts the lightship's centre and the net. The holds and tanks stay as they were,
    so the room that it adds is all reserve buoyancy.
    """
    stores, catch = {
        "departure": (1.0, 0.0),
        "grounds_full_catch": (stability.stores_at_grounds, 1.0),
        "arrival_full_catch": (_STORES_ON_ARRIVAL, 1.0),
        "arrival_part_catch": (_STORES_ON_ARRIVAL, _PART_CATCH),
    }[condition]
    deck_m, lightship, net = body.depth_m + extra_depth_m, stability.lightship, stability.net
    steel_t = float(added_steel_t(body.length_m, body.beam_m, extra_depth_m, stability))
    return (
        Weight(
            "lightship",
            body.lightship_t + steel_t,
            lightship.lcg_share * body.length_m,
            lightship.kg_share * deck_m,
        ),
        Weight(
            "wet_net_and_skiff",
            (1 + net.wet_share) * body.net_and_skiff_t,
            net.lcg_share * body.length_m,
            deck_m + net.above_deck_share * body.depth_m,
        ),
        _tank("fuel", body.fuel_t, stores, _DIESEL_T_M3, stability.fuel, body),
        _tank("water", body.water_t, stores, _FRESH_WATER_T_M3, stability.water, body),
        _catch(catch, stability.hold, body),
    )


def _tank(
    name: str, full_t: float, fill: float, density_t_m3: float, space: Space, body: Body
) -> Weight:
    """A tank in use is slack, even when it is nominally full."""
    moment_t_m = _free_surface_t_m(full_t / density_t_m3, density_t_m3, space, body)
    return Weight(name, fill * full_t, *_centre_m(fill, space, body), moment_t_m)


def _catch(fill: float, space: Space, body: Body) -> Weight:
    """Sardines in bulk flow like the water they lie in, unless the holds are pressed full."""
    slack = 0 < fill < 1
    moment_t_m = slack * _free_surface_t_m(body.hold_volume_m3, SEA_WATER_T_M3, space, body)
    return Weight("catch", fill * body.hold_t, *_centre_m(fill, space, body), moment_t_m)


def _centre_m(fill: float, space: Space, body: Body) -> tuple[float, float]:
    kg_share = space.floor_share + fill * (space.full_kg_share - space.floor_share)
    return space.lcg_share * body.length_m, kg_share * body.depth_m


def _free_surface_t_m(volume_m3: float, density_t_m3: float, space: Space, body: Body) -> float:
    """The space is a box from its floor to the deck, as long as its volume requires."""
    breadth_m = space.breadth_share * body.beam_m
    length_m = volume_m3 / (breadth_m * (1 - space.floor_share) * body.depth_m)
    return free_surface_t_m(length_m, breadth_m, density_t_m3, space.abreast)
