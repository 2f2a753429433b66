"""A first size for a vessel, from those already built."""

import math

from optimizer.api import Dimensions
from optimizer.cli.language import t
from optimizer.cli.output import heading, say, table
from optimizer.report.wording import DIMENSION_TITLES, INTERVAL, shown, span
from optimizer.text import Text
from optimizer.vessel.built import CONFIDENCE, DIMENSIONS, TYPES

_COEFFICIENTS = {
    "cb": Text("Block", "De bloque"),
    "cp": Text("Prismatic", "Prismático"),
    "cm": Text("Midship", "De la sección maestra"),
    "cw": Text("Waterplane", "De la flotación"),
}
_SOURCE = Text(
    "From {vessels} built in Ecuador: {capacities} {unit}, {lengths} m long.",
    "Según {vessels} construidos en Ecuador: de {capacities} {unit}, y de {lengths} m de eslora.",
)
_ERROR = Text(
    "Error is the mean miss on a built vessel that was left out of the fit.",
    "El error es el desvío medio en un buque construido que se dejó fuera del ajuste.",
)


def show_dimensions(result: Dimensions) -> None:
    names, unit = (result.vessel_type, TYPES[result.vessel_type]), result.capacity_unit
    kind = Text(*(name.replace("_", " ").capitalize() for name in names))
    say(kind + ", " + shown(result.capacity, "g") + " " + unit, style="bold")
    capacities, lengths = span(*result.capacity_range, "g"), span(*result.length_range_m, "g")
    say(_SOURCE.format(vessels=result.vessels, capacities=capacities, unit=unit, lengths=lengths))

    heading(t("Main dimensions", "Dimensiones principales"))
    header = ["", "Estrada (2016)", "Error", t("Direct fit", "Ajuste directo"), "Error"]
    rows = [_row(result, name) for name in DIMENSIONS]
    say(table([*header, INTERVAL.format(share=CONFIDENCE)], rows))
    say(_ERROR)

    if not math.isnan(result.estrada.length_m):
        heading(t("Form coefficients (Estrada)", "Coeficientes de forma (Estrada)"))
        values = vars(result.estrada)
        say(table(["", ""], ([name, shown(values[c], ".3f")] for c, name in _COEFFICIENTS.items())))


def _row(result: Dimensions, name: str) -> list[Text]:
    direct, errors = result.direct[name], result.errors[name]
    return [
        DIMENSION_TITLES[name],
        shown(getattr(result.estrada, name), ".2f"),
        shown(errors.estrada, ".1%"),
        shown(direct.estimate, ".2f"),
        shown(errors.direct, ".1%"),
        span(direct.low, direct.high, ".2f"),
    ]
