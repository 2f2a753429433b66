"""First dimensions from capacity, fitted to 592 Ecuadorian vessels (Estrada 2016, Annex A)."""

import math
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.polynomial import Polynomial
from numpy.polynomial.polynomial import polyfit

from optimizer.arrays import Floats
from optimizer.errors import InputError, did_you_mean
from optimizer.regression import fit_power
from optimizer.tables.shipped import shipped
from optimizer.text import Text

#: Each type, and its name in Estrada (2016).
TYPES = {
    "passenger_launch": "lancha_de_pasajeros",
    "shrimp_trawler": "camaronero",
    "purse_seiner": "cerquero",
    "longliner_transom": "long_line_una_punta",
    "longliner_double_ended": "long_line_dos_puntas",
    "barge": "barcaza",
    "lighter": "gabarra",
}
DIMENSIONS = ("length_m", "beam_m", "depth_m")
#: The share of vessels that a prediction interval is meant to hold.
CONFIDENCE = 0.90

_UNITS = {
    "passengers": Text("passengers", "pasajeros"),
    "hold_m3": Text("m³ of hold", "m³ de bodega"),
    "cargo_t": Text("t of cargo", "t de carga"),
}
#: Listed as 11.49 m long, 9.70 m wide and 4.11 m deep, round a hull of 47 m³.
_MISPRINT = ("purse_seiner", 100)
_NO_CAPACITY = Text(
    "The capacity is {capacity:g} {unit}, and must be a number above zero.",
    "La capacidad es de {capacity:g} {unit}, y debe ser un número mayor que cero.",
)
_NO_TYPE = Text(
    "{name!r} is not a type of vessel.{hint} The types are {types}.",
    "{name!r} no es un tipo de buque.{hint} Los tipos son {types}.",
)
_ODD_CAPACITY = Text(
    "{capacity:g} {unit} is outside the range of the built vessels, {least:g} to {most:g}, so both "
    "estimates are extrapolated.",
    "{capacity:g} {unit} queda fuera del rango de los buques construidos, de {least:g} a {most:g}, "
    "así que ambas estimaciones son extrapolaciones.",
)
_NO_VESSEL = Text(
    "Estrada's lines give no vessel at this capacity: one of them is negative.",
    "Las rectas de Estrada no dan ningún buque con esta capacidad: una de ellas es negativa.",
)
_ODD_LENGTH = Text(
    "Estrada's length, {length_m:.2f} m, is outside the range of the built vessels, {least:g} to "
    "{most:g} m.",
    "La eslora de Estrada, {length_m:.2f} m, queda fuera del rango de los buques construidos, de "
    "{least:g} a {most:g} m.",
)
_TOO_FULL = Text(
    "Estrada's lines give a {name} of {value:.3f}, and no hull's exceeds 1.",
    "Las rectas de Estrada dan un {name} de {value:.3f}, y el de ningún casco pasa de 1.",
)
_UNRELIABLE = Text(
    "Capacity says little of the size of this type (R² {explained:.2f} with length), so Estrada's "
    "inverted line is unreliable. Use the direct fit.",
    "La capacidad dice poco del tamaño de este tipo (R² de {explained:.2f} con la eslora), así que "
    "la recta invertida de Estrada no es fiable. Use el ajuste directo.",
)


@dataclass(frozen=True)
class Dimensions:
    """Estrada's estimate. Every field is NaN where his lines give no vessel."""

    length_m: float
    beam_m: float
    depth_m: float
    cb: float
    cp: float
    cm: float
    cw: float


@dataclass(frozen=True)
class Interval:
    """A median estimate, and the range in which a new vessel falls with `CONFIDENCE`."""

    estimate: float
    low: float
    high: float


@dataclass(frozen=True)
class Errors:
    """How each method predicts a vessel that is left out of its fit. All are fractions."""

    #: The mean of |predicted − built| / built.
    estrada: float
    direct: float
    #: How many of the vessels fall inside the direct fit's interval.
    inside_interval: float


@dataclass(frozen=True)
class Estimate:
    """Both estimates for one capacity. `direct` and `errors` are keyed by `DIMENSIONS`."""

    vessel_type: str
    capacity: float
    capacity_unit: Text
    vessels: int
    capacity_range: tuple[float, float]
    length_range_m: tuple[float, float]
    estrada: Dimensions
    direct: dict[str, Interval]
    errors: dict[str, Errors]
    #: Whether the capacity and Estrada's length both lie among those of the built vessels.
    in_range: bool
    warnings: tuple[Text, ...]


def built_vessels(vessel_type: str, *, with_misprint: bool = False) -> pd.DataFrame:
    """The vessels of one type: `capacity`, `length_m`, `beam_m`, `depth_m` and more."""
    table = shipped("regressions/ecuador_vessels.csv")
    table = table[table["type"] == _known_type(vessel_type)]
    misprinted = (table["type"] == _MISPRINT[0]) & (table["number"] == _MISPRINT[1])
    return table[with_misprint | ~misprinted].reset_index(drop=True)


def estrada_lines(vessels: pd.DataFrame) -> dict[str, Polynomial]:
    """His six least-squares lines, each of a quantity against length in metres."""
    return _lines({name: vessels[name].to_numpy() for name in vessels})


def estrada_dimensions(lines: dict[str, Polynomial], capacity: float) -> Dimensions:
    """Invert the line of capacity for the length, and read the other five at that length.

    The method is that of Estrada (2016, section 5). Capacity is in the type's own unit, and
    dimensions are in metres.
    """
    length_m, beam_m, depth_m = _main_dimensions(lines, capacity)
    cb, cp, cw = (float(lines[name](length_m)) for name in ("cb", "cp", "cw"))
    if min(length_m, beam_m, depth_m, cb, cp, cw) <= 0:
        return Dimensions(*[math.nan] * 7)
    return Dimensions(length_m, beam_m, depth_m, cb, cp, cb / cp, cw)


def direct_interval(capacities: Floats, built_m: Floats, capacity: float) -> Interval:
    """A power law of a dimension on capacity, with Student's prediction interval on its log."""
    fit = fit_power(capacities, built_m)
    middle_m, factor = fit(capacity), math.exp(fit.reach(CONFIDENCE) * fit.log_sd(capacity))
    return Interval(middle_m, middle_m / factor, middle_m * factor)


def leave_one_out(vessels: pd.DataFrame) -> dict[str, Errors]:
    """Refit both methods without each vessel in turn, and predict it from its capacity."""
    columns = {name: vessels[name].to_numpy() for name in vessels}
    estrada, direct = [], []
    for row, capacity in enumerate(columns["capacity"]):
        rest = {name: np.delete(column, row) for name, column in columns.items()}
        estrada.append(_main_dimensions(_lines(rest), capacity))
        fits = (direct_interval(rest["capacity"], rest[name], capacity) for name in DIMENSIONS)
        direct.append([(fit.estimate, fit.low, fit.high) for fit in fits])
    built_m = vessels[list(DIMENSIONS)].to_numpy()
    middle, low, high = np.moveaxis(np.array(direct), 2, 0)
    scores = [
        abs(estrada / built_m - 1),
        abs(middle / built_m - 1),
        (low <= built_m) & (built_m <= high),
    ]
    means = np.mean(scores, axis=1).T.tolist()
    return {name: Errors(*row) for name, row in zip(DIMENSIONS, means, strict=True)}


def estimate(vessel_type: str, capacity: float) -> Estimate:
    """Estrada's dimensions for a capacity, the direct fit's, and how far each can be trusted."""
    vessels = built_vessels(vessel_type)
    unit = _UNITS[vessels["capacity_unit"][0]]
    if not 0 < capacity < math.inf:
        raise InputError(_NO_CAPACITY.format(capacity=capacity, unit=unit))
    # His lines keep the misprint, so that they are the ones he printed.
    lines = estrada_lines(built_vessels(vessel_type, with_misprint=True))
    estrada = estrada_dimensions(lines, capacity)
    capacities = vessels["capacity"].to_numpy()
    outside = _outside(vessels, capacity, unit, estrada)
    return Estimate(
        vessel_type=vessels["type"][0],
        capacity=capacity,
        capacity_unit=unit,
        vessels=len(vessels),
        capacity_range=_span(vessels["capacity"]),
        length_range_m=_span(vessels["length_m"]),
        estrada=estrada,
        direct={
            name: direct_interval(capacities, vessels[name].to_numpy(), capacity)
            for name in DIMENSIONS
        },
        errors=leave_one_out(vessels),
        in_range=not outside,
        warnings=(*outside, *_doubts(vessels, estrada)),
    )


def _known_type(name: str) -> str:
    names = {**{kind: kind for kind in TYPES}, **{spanish: kind for kind, spanish in TYPES.items()}}
    word = "_".join(name.lower().replace("-", " ").split())
    if word not in names:
        hint = did_you_mean(word, names)
        raise InputError(_NO_TYPE.format(name=name, hint=hint, types=", ".join(TYPES)))
    return names[word]


def _lines(columns: dict[str, Floats]) -> dict[str, Polynomial]:
    length_m, beam_m, depth_m = (columns[name] for name in DIMENSIONS)
    quantities = {
        "capacity": columns["capacity"],
        "length_over_beam": length_m / beam_m,
        "beam_over_depth": beam_m / depth_m,
        **{name: columns[name] for name in ("cp", "cb", "cw")},
    }
    return {name: Polynomial(polyfit(length_m, values, 1)) for name, values in quantities.items()}


def _main_dimensions(lines: dict[str, Polynomial], capacity: float) -> tuple[float, float, float]:
    intercept, slope = lines["capacity"].coef.astype(float)
    length_m = float((capacity - intercept) / slope)
    beam_m = length_m / float(lines["length_over_beam"](length_m))
    return length_m, beam_m, beam_m / float(lines["beam_over_depth"](length_m))


def _span(column: Floats) -> tuple[float, float]:
    return float(column.min()), float(column.max())


def _outside(vessels: pd.DataFrame, capacity: float, unit: Text, estrada: Dimensions) -> list[Text]:
    found = []
    least, most = _span(vessels["capacity"])
    if not least <= capacity <= most:
        found.append(_ODD_CAPACITY.format(capacity=capacity, unit=unit, least=least, most=most))
    least, most = _span(vessels["length_m"])
    if math.isnan(estrada.length_m):
        found.append(_NO_VESSEL)
    elif not least <= estrada.length_m <= most:
        found.append(_ODD_LENGTH.format(length_m=estrada.length_m, least=least, most=most))
    return found


def _doubts(vessels: pd.DataFrame, estrada: Dimensions) -> list[Text]:
    found = [
        _TOO_FULL.format(name=name.title(), value=value)
        for name in ("cb", "cp", "cm", "cw")
        if (value := getattr(estrada, name)) > 1
    ]
    explained = vessels["capacity"].corr(vessels["length_m"]) ** 2
    if explained < 0.25:
        found.append(_UNRELIABLE.format(explained=explained))
    return found
