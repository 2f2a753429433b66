"""The columns of a logbook, and what offices call them. Tables of landings borrow from these."""

from dataclasses import replace
from functools import partial
from typing import Literal

from optimizer.tables.groups import SPECIES_WORDS
from optimizer.tables.roles import Role
from optimizer.tables.values.measures import unit_words
from optimizer.text import Text


def _names(text: str) -> tuple[str, ...]:
    return tuple(" ".join(name.split()) for name in text.split(","))


def _crossed(firsts: tuple[str, ...], seconds: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(f"{first} {second}" for first in firsts for second in seconds)


_WHEN = _names("date, fecha, datetime, date time, fecha hora, timestamp, fec, fch")
#: Too short to mean a date alone, but clear in "F. Zarpe".
_DATED = (*_WHEN, "f", "fc", "dt")
_CLOCK = _names("time, hora")
_ZONE = ("y", "and", "utc", "gmt", "local")
_NAMED = _names("name, nombre, nom, nm")
_NUMBERED = _names("id, code, codigo, cod, number, numero, num, nro, no, n, nr")
_SET = _names("set, haul, lance, cala")
_TRIP = _names("trip, viaje, marea, faena, voyage")
_VESSEL = _names(
    "vessel, boat, ship, buque, barco, embarcacion, nave, lancha, motonave, e p, b p, f v"
)
_FISHING = _names("fishing, fished, pesca, catch, caught, captura, activity")
_LEAVING = _names("departure, depart, departed, zarpe, salida")
_RETURNING = _names("return, returned, arrival, arribo, recalada, llegada, regreso, retorno")
_UNLOADING = _names("landing, landed, land, offload, desembarque, desembarco, descarga")
_START, _END = _names("start, inicio, inicial"), _names("end, fin, final, termino")
_CAUGHT = _names(
    "catch, captura, capturas, capt, caught, capturado, capturada, capturados, capturadas, landed,"
    " landings, landing, desembarque, desembarques, desembarcado, desembarcados, desembarcadas,"
    " descarga, descargado, descargados, descargadas"
)
_DEPARTURES = _crossed(
    _DATED, (*_LEAVING, "sailing", "sailed", "sail", "out", *_crossed(_TRIP, _START))
)
_LANDINGS = _crossed(_DATED, (*_RETURNING, "entrada", "arribada", *_crossed(_TRIP, _END)))
_OTHER_DEPARTURES = (
    *_LEAVING,
    *_crossed(_DATED + _TRIP, _START),
    *_crossed(_CLOCK, _LEAVING),
    *_START,
    *_names("date fishing began, date fishing started, fecha inicio pesca, fecha desde, desde"),
)
#: A vessel may wait to unload, so its arrival comes first.
_OTHER_LANDINGS = (
    *_RETURNING,
    *_crossed(_DATED, _UNLOADING),
    *_crossed(_DATED + _TRIP, _END),
    *_crossed(_CLOCK, _RETURNING),
    *_END,
    *_names("fecha hasta, hasta"),
)

#: Words by which a header says that it is about one set, or a whole trip.
SET_WORDS, TRIP_WORDS = frozenset(_SET), frozenset(_TRIP)
_NOTHING_CAUGHT = _names("sin pesca, sin captura, s p, nada, no catch, no fish, nil, water haul")
#: What a clerk writes of a day that was not sailed.
IN_PORT_WORDS = _names(
    "puerto, en puerto, no salio, no zarpo, no trabajo, veda, en veda, clara, descanso, varadero,"
    " dique, mantenimiento, en mantenimiento, reparacion, en reparacion, puerto cerrado, port,"
    " in port, did not sail, tied up, dry dock, maintenance, repairs"
)
#: The catch of such a day, until it is turned into a mark of not sailing.
IN_PORT = float("-inf")

DATE = Role(
    "date",
    "date",
    (*_WHEN, *_crossed(_DATED, _SET + _FISHING)),
    blanks=True,
    qualifiers=_ZONE,
    fallbacks=(
        *_crossed(_crossed(_WHEN, _SET), _START),
        *_crossed(_CLOCK, _SET),
        *_crossed(_DATED, (*_TRIP, "log", "operacion")),
        *_DEPARTURES,
        *_LANDINGS,
        *_OTHER_DEPARTURES,
        *_OTHER_LANDINGS,
        *_names("fishing day, dia pesca, day, dia, night, noche, jornada"),
        *_crossed(_DATED, _names("sale, sold, venta, delivery, entrega, recepcion")),
    ),
    stand_ins=("departure", "landing"),
    carries=True,
    title=Text("the date", "la fecha"),
)
CATCH = Role(
    "catch_t",
    aliases=_CAUGHT,
    blanks=True,
    quantity="mass",
    qualifiers=(
        *_SET,
        *_names(
            "total, daily, day, diaria, dia, retained, retenida, estimated, estimada, declared,"
            " declarada, weight, peso, live, vivo, round, net, neto, tonelaje, est, estimado, hail,"
            " rnd, wt, wgt, cantidad, volumen"
        ),
    ),
    fallbacks=(
        *_crossed(_CAUGHT, _TRIP),
        *_crossed(_TRIP, ("total",)),
        *_names("pesca, weight, peso, live weight, peso total, peso neto, tonelaje"),
        *_names("kept, retained, recibido, produccion"),
        *sorted(unit_words("mass"), key=lambda word: (word in ("t", "mt", "st"), word)),
        *_names("quantity, cantidad, volumen"),
    ),
    shares=SPECIES_WORDS,
    sayings=dict.fromkeys(_NOTHING_CAUGHT, 0.0) | dict.fromkeys(IN_PORT_WORDS, IN_PORT),
    title=Text("the catch", "la captura"),
)
SAILED = Role(
    "sailed",
    "flag",
    _names(
        "dia trabajado, dias trabajados, trabajado, trabajo, salio, zarpo, at sea, en el mar,"
        " worked, day worked, went out, salio a pescar, fished"
    ),
    required=False,
    blanks=True,
)
VESSEL = Role(
    "vessel",
    "text",
    _VESSEL,
    required=False,
    blanks=True,
    fallbacks=(
        *_crossed(_NUMBERED + _NAMED, _VESSEL),
        *_names("matricula, registration, mmsi, imo, cfr, call sign, cfv, vrn, rpa"),
        *_names("pesquero, navire, bac"),
    ),
    carries=True,
    title=Text("the vessel", "el buque"),
)
NET = Role(
    "net_fathoms",
    aliases=_names("net length, longitud red, largo red"),
    required=False,
    blanks=True,
    quantity="net",
    title=Text("the length of the net", "el largo de la red"),
)
SPEED = Role(
    "speed_kn",
    aliases=("velocidad",),
    required=False,
    blanks=True,
    quantity="speed",
    qualifiers=_names("cruise, cruising, crucero, service, servicio"),
    title=Text("the cruise speed", "la velocidad de crucero"),
)
#: Wide enough for any seiner's net.
NET_RANGE_FATHOMS = (50, 2_000)

#: A column that adds detail. One bad cell in it should not cost the row its catch.
_detail = partial(Role, required=False, blanks=True, lenient=True)


def _position(name: Literal["latitude", "longitude"], aliases: str) -> Role:
    words = (name, *_names(aliases))

    def part(called: str, spellings: str, required: bool = True) -> Role:
        return Role(f"{name}_{called}", "text", _crossed(words, _names(spellings)), required)

    return _detail(
        name,
        name,
        words,
        qualifiers=(*_SET, "dd", "decimal", "dec", "deg", "degrees", "grados"),
        fallbacks=_crossed(_START + _END, words),
        parts=(
            part("degrees", "deg, grados, grad, g"),
            part("minutes", "min, minutos, m"),
            part("seconds", "sec, seg, segundos", required=False),
            part("hemisphere", "hem, hemisferio, dir, ns, ew", required=False),
        ),
    )


def _label(name: str, aliases: tuple[str, ...], fallbacks: tuple[str, ...] = ()) -> Role:
    return Role(name, "text", aliases, required=False, blanks=True, fallbacks=fallbacks)


def _aside(name: str, aliases: tuple[str, ...], fallbacks: tuple[str, ...] = ()) -> Role:
    return replace(_label(name, aliases, fallbacks), incidental=True)


_TITLES = {
    "sailed": Text("whether it sailed", "si salió a pescar"),
    "trip": Text("the trip", "el viaje"),
    "set": Text("the set", "el lance"),
    "time": Text("the time of the set", "la hora del lance"),
    "species": Text("the species", "la especie"),
    "departure": Text("the departure", "el zarpe"),
    "landing": Text("the return to port", "el arribo"),
    "departure_time": Text("the time of departure", "la hora de zarpe"),
    "landing_time": Text("the time of return", "la hora de arribo"),
    "status": Text("the day's activity", "la actividad del día"),
    "remarks": Text("the remarks", "las observaciones"),
    "ashore": Text("whether it was in port", "si estuvo en puerto"),
    "catch_unit": Text("the unit of the catch", "la unidad de la captura"),
    "trip_days": Text("the days of the trip", "los días del viaje"),
    "distance_mi": Text("the distance to the ground", "la distancia al caladero"),
    "latitude": Text("the latitude", "la latitud"),
    "longitude": Text("the longitude", "la longitud"),
    "hold_t": Text("the hold", "la bodega"),
}
_ROLES = (
    DATE,
    VESSEL,
    CATCH,
    SAILED,
    _label("trip", _TRIP, _crossed(_NUMBERED, _TRIP)),
    _label("set", _SET, _crossed(_NUMBERED, _SET)),
    _label("time", _CLOCK, _crossed(_CLOCK, _SET + _START)),
    _label(
        "species", ("especie",), _crossed(_NAMED + _NUMBERED + ("fao",), ("species", "especie"))
    ),
    _detail("departure", "date", _DEPARTURES, qualifiers=_ZONE, fallbacks=_OTHER_DEPARTURES),
    _detail("landing", "date", _LANDINGS, qualifiers=_ZONE, fallbacks=_OTHER_LANDINGS),
    _aside("departure_time", _crossed((*_CLOCK, "h"), (*_LEAVING, "sail", "sailed", "out"))),
    _aside("landing_time", _crossed((*_CLOCK, "h"), (*_RETURNING, "entrada", "land", "landed"))),
    _aside("status", _names("estado, actividad, activity, situacion, condicion")),
    _aside(
        "remarks", _names("observaciones, observacion, obs, novedad, novedades, notes, comments")
    ),
    _aside("ashore", ()),
    _aside(
        "catch_unit", _names("unit, units, catch units, weight unit, uom, unidad, unidad medida")
    ),
    _detail(
        "trip_days",
        aliases=_names(
            "days at sea, sea days, days absent, days out, dias en el mar, dias viaje, dias marea,"
            " dias fuera, dias fuera de puerto"
        ),
        fallbacks=_names(
            "duration days, duracion dias, days fished, fishing days, dias pesca, das, days, dias"
        ),
    ),
    _detail(
        "distance_mi",
        aliases=("distancia",),
        quantity="distance",
        qualifiers=_names(
            "to, from, ground, grounds, port, home, al, a, desde, caladero, puerto, zona"
        ),
    ),
    _position("latitude", "lat, latitud"),
    _position("longitude", "lon, long, lng, longitud"),
    replace(NET, lenient=True, fallbacks=("red",)),
    replace(SPEED, lenient=True),
    _detail(
        "hold_t",
        aliases=_names("hold capacity, capacidad bodega"),
        quantity="mass",
        incidental=True,
    ),
)
ROLES = tuple(
    replace(
        role,
        title=role.title or _TITLES[role.name],
        carries=role.carries or role.name in ("trip", "departure", "landing"),
    )
    for role in _ROLES
)
ROLE = {role.name: role for role in ROLES}
