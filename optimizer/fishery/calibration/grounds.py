"""The grounds, weighted by their successful sets, and their distances from the home port."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from optimizer.arrays import Floats
from optimizer.errors import InputError
from optimizer.tables.advice import choice, refusal
from optimizer.tables.fishery import Zones
from optimizer.tables.logbook.days import Hauls
from optimizer.tables.values.measures import MILES_PER_NAUTICAL_MILE
from optimizer.text import Text, counted, joined

#: A minute of arc is a nautical mile.
_MILES_PER_RADIAN = np.degrees(1) * 60 * MILES_PER_NAUTICAL_MILE
_SQUARE_MI, _BAND_MI = 10, 5
#: A set farther than both of these, in miles and in medians, is an error.
_FAR_MI, _FAR_MEDIANS = 400, 4
_FARTHEST_MEDIAN_MI = 1_000

_BEYOND = Text("over {miles:,.0f} miles from port", "a más de {miles:,.0f} millas del puerto")
_LEFT_OUT = Text(
    "The grounds leave out {sets} {why}. The catch counts.",
    "Los caladeros omiten {sets} {why}. La captura sí cuenta.",
)

Place = tuple[float, float]


@dataclass(frozen=True)
class Grounds:
    """`logged_mi` is the distance of each set that was used."""

    zones: Zones
    logged_mi: Floats
    warnings: tuple[Text, ...]


def estimate_grounds(hauls: Hauls, port: Place | None, detour: float) -> Grounds | None:
    """From positions if a port is given, else from distances; None if the log has neither.

    Sets are pooled in 10-mile squares or 5-mile bands, each at the mean distance of its sets. The
    `detour` lengthens the straight line to a position; a logged distance is used as it stands.
    """
    sets, warnings = pd.DataFrame({"distance_mi": hauls.distance_mi}), list[Text]()
    placed = ~np.isnan(hauls.latitude + hauls.longitude)
    if port and placed.any():
        latitude, longitude, warnings = _signed(
            hauls.latitude[placed], hauls.longitude[placed], port
        )
        east_mi, north_mi = offsets_mi(latitude, longitude, port)
        distance_mi = np.hypot(east_mi, north_mi) * (1 + detour)
        sets = pd.DataFrame({"distance_mi": distance_mi, "east_mi": east_mi, "north_mi": north_mi})
    sets = sets[sets["distance_mi"] >= 0]
    if sets.empty:
        return None
    median_mi = sets["distance_mi"].median()
    if median_mi > _FARTHEST_MEDIAN_MI:
        raise _too_far(median_mi, by_position="east_mi" in sets)
    limit_mi = max(_FAR_MI, _FAR_MEDIANS * median_mi)
    near = sets[sets["distance_mi"] <= limit_mi]
    for count, why in (
        (
            len(placed) - len(sets),
            Text("with no usable distance or position", "sin distancia ni posición útil"),
        ),
        (len(sets) - len(near), _BEYOND.format(miles=limit_mi)),
    ):
        if count:
            warnings.append(_LEFT_OUT.format(sets=counted(count, "set"), why=why))
    return Grounds(_pooled(near), near["distance_mi"].to_numpy(), tuple(warnings))


def _too_far(median_mi: float, by_position: bool) -> InputError:
    cause = Text(
        "The typical set is {miles:,.0f} miles from port.",
        "El lance típico está a {miles:,.0f} millas del puerto.",
    ).format(miles=median_mi)
    if by_position:
        cause += Text(
            " Check the port: latitude comes first, and south and west are negative.",
            " Revise el puerto: la latitud va primero, y el sur y el oeste son negativos.",
        )
        return refusal("", cause)
    return refusal(
        "",
        cause,
        choice(
            Text("distances are in kilometres", "las distancias son km"), units={"distance": "km"}
        ),
        choice(Text("they are not to the ground", "no son al caladero"), columns={"distance": ""}),
    )


def offsets_mi(latitude: Floats, longitude: Floats, port: Place) -> tuple[Floats, Floats]:
    """Miles east and north of the port, whose hypotenuse is the great-circle distance.

    The azimuthal equidistant projection of a sphere, centred on the port.
    """
    there, here = np.radians(latitude), np.radians(port[0])
    across = np.radians(longitude - port[1])
    east = np.cos(there) * np.sin(across)
    north = np.cos(here) * np.sin(there) - np.sin(here) * np.cos(there) * np.cos(across)
    up = np.sin(here) * np.sin(there) + np.cos(here) * np.cos(there) * np.cos(across)
    miles = _MILES_PER_RADIAN * np.arctan2(np.hypot(east, north), up)
    bearing = np.arctan2(east, north)
    return miles * np.sin(bearing), miles * np.cos(bearing)


def _signed(latitude: Floats, longitude: Floats, port: Place) -> tuple[Floats, Floats, list[Text]]:
    """Where everyone fishes south and west, logs often leave the signs out."""
    sides: list[Text] = []
    if port[1] < 0 and np.mean(longitude > 0) > 0.5 and _is_far(np.median(longitude), port[1]):
        longitude, sides = -np.abs(longitude), [Text("west", "oeste")]
    if port[0] < 0 and (latitude >= 0).all() and (sides or _is_far(np.median(latitude), port[0])):
        latitude, sides = -latitude, [Text("south", "sur"), *sides]
    warning = Text(
        "Positions have no sign, and were taken as {sides}, like the port.",
        "Las posiciones no tienen signo, y se tomaron como {sides}, igual que el puerto.",
    ).format(sides=joined(sides, Text(" and ", " y ")))
    return latitude, longitude, [warning] if sides else []


def _is_far(degrees: float, port_degrees: float) -> bool:
    apart = abs((degrees - port_degrees + 180) % 360 - 180)
    return bool(np.radians(apart) * _MILES_PER_RADIAN > _FAR_MI)


def _pooled(sets: pd.DataFrame) -> Zones:
    on_map = "east_mi" in sets
    cells = sets[["east_mi", "north_mi"]] // _SQUARE_MI if on_map else sets // _BAND_MI
    pools = sets.groupby([cells[name].to_numpy() for name in cells])
    means = {name: column.to_numpy() for name, column in pools.mean().items()}
    weights = pools.size().to_numpy(dtype=float)
    return Zones(weights, means["distance_mi"], means.get("east_mi"), means.get("north_mi"))
