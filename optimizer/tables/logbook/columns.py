"""The columns of a logbook, and what offices call them."""

from functools import partial
from typing import Literal

from optimizer.tables.roles import Role


def _names(text: str) -> tuple[str, ...]:
    return tuple(" ".join(name.split()) for name in text.split(","))


def _crossed(firsts: tuple[str, ...], seconds: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(f"{first} {second}" for first in firsts for second in seconds)


_WHEN = _names("date, fecha, datetime, date time, fecha hora, timestamp")
_CLOCK = _names("time, hora")
_ZONE = ("y", "and", "utc", "gmt", "local")
_NAMED = _names("name, nombre, nom")
_NUMBERED = _names("id, code, codigo, cod, number, numero, num, nro, no, n, nr")
_SET = _names("set, haul, lance, cala")
_TRIP = _names("trip, viaje, marea, faena, voyage")
_VESSEL = _names("vessel, boat, ship, buque, barco, embarcacion, nave, lancha")
_LEAVING = _names("departure, depart, departed, zarpe, salida")
_RETURNING = _names("return, returned, arrival, arribo, recalada, llegada, regreso, retorno")
_START, _END = _names("start, inicio, inicial"), _names("end, fin, final, termino")
_CAUGHT = _names(
    "catch, captura, capturas, caught, capturadas, landed, landings, landing, desembarque,"
    " desembarques, desembarcado, descarga, descargado"
)
_DEPARTURES = _crossed(_WHEN, (*_LEAVING, "sailing", "sailed", "sail", *_crossed(_TRIP, _START)))
_LANDINGS = _crossed(
    _WHEN, (*_RETURNING, "landing", "landed", "desembarque", "descarga", *_crossed(_TRIP, _END))
)
_OTHER_DEPARTURES = (
    *_LEAVING, *_crossed(_WHEN + _TRIP, _START), *_crossed(_CLOCK, _LEAVING), *_START,
)  # fmt: skip
_OTHER_LANDINGS = (
    *_RETURNING, *_crossed(_WHEN + _TRIP, _END), *_crossed(_CLOCK, _RETURNING), *_END,
)  # fmt: skip

#: Words by which a header says that it is about one set, or a whole trip.
SET_WORDS, TRIP_WORDS = frozenset(_SET), frozenset(_TRIP)

DATE = Role(
    "date",
    "date",
    (*_WHEN, *_crossed(_WHEN, (*_SET, "fishing", "pesca", "catch", "captura", "activity"))),
    blanks=True,
    qualifiers=_ZONE,
    fallbacks=(
        *_crossed(_crossed(_WHEN, _SET), _START),
        *_crossed(_CLOCK, _SET),
        *_crossed(_WHEN, (*_TRIP, "log", "operacion")),
        *_DEPARTURES,
        *_LANDINGS,
        *_OTHER_DEPARTURES,
        *_OTHER_LANDINGS,
        *_names("fishing day, dia pesca, day, dia, night, noche, jornada"),
    ),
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
            " declarada, weight, peso, live, vivo, round, net, neto, tonelaje"
        ),
    ),
    fallbacks=(
        *_crossed(_CAUGHT, _TRIP),
        *_crossed(_TRIP, ("total",)),
        *_names("pesca, weight, peso, live weight, peso total, peso neto, tonelaje, tonnes"),
        *_names("toneladas, tons, tm, t, kg, kilos, quantity, cantidad"),
    ),
)
SAILED = Role(
    "sailed",
    "flag",
    _names(
        "dia trabajado, trabajado, trabajo, salio, zarpo, at sea, en el mar, worked, day worked,"
        " went out, salio a pescar, fished"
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
        *_names("matricula, registration, mmsi, imo, cfr, call sign, e p, b p"),
    ),
)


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


ROLES = (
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
    _detail(
        "trip_days",
        aliases=_names("days at sea, sea days, dias en el mar, dias viaje, dias marea, dias fuera"),
        fallbacks=_names(
            "duration days, duracion dias, days fished, fishing days, dias pesca, days, dias"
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
    _detail(
        "net_fathoms",
        aliases=_names("net length, red, longitud red, largo red"),
        quantity="net",
    ),
    _detail(
        "speed_kn",
        aliases=("velocidad",),
        quantity="speed",
        qualifiers=_names("cruise, cruising, crucero"),
    ),
)
