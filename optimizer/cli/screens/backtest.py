"""The catch model against a fleet's landings, and what is fitted to them."""

import json
import math
from collections.abc import Mapping
from typing import Any

from optimizer.api import Backtest
from optimizer.cli.language import t
from optimizer.cli.output import heading, say, table
from optimizer.cli.screens.written import show_fitted_study
from optimizer.report.wording import HOLD, INTERVAL, VESSEL, shown, span
from optimizer.text import Text, counted

_MOST_LISTED = 12
_TITLE = Text(
    "Back-test on {count}, {first_month} to {last_month}",
    "Validación con {count}, de {first_month} a {last_month}",
)
_UNITS = Text(
    "Tonnes a year. An interval is of a vessel's mean over its months, not of a single year.",
    "Toneladas al año. Un intervalo es de la media de un buque en sus meses, no de un solo año.",
)
_IF_FITTED = Text(
    "If it was fitted to these vessels, judge it by leave-one-out instead.",
    "Si se ajustó con estos buques, júzguelo por la validación cruzada (dejando uno fuera).",
)
_HELD_OUT = {
    "leave_one_out": Text(
        "The size model, fitted each time without the vessel that it predicts",
        "El modelo de tamaño, ajustado cada vez sin el buque que predice",
    ),
    "from_own_vessels": Text(
        "Each vessel predicted from the others as fishery.own_vessels",
        "Cada buque, predicho con los demás como fishery.own_vessels",
    ),
}
_MODELS = {
    "study": Text("Catch model of {study}", "Modelo de captura de {study}"),
    "constant": Text("{constant_t:,.0f} t for every vessel", "{constant_t:,.0f} t para todo buque"),
    "power_law": Text(
        "Power law in hold, leave-one-out", "Potencia de la bodega, dejando uno fuera"
    ),
    "size_model": Text("Size model, leave-one-out", "Modelo de tamaño, dejando uno fuera"),
    "hold_alone": Text("  on hold alone", "  solo con la bodega"),
    "without_sisters": Text(
        "  leaving out all of the same hold", "  dejando fuera todos los de igual bodega"
    ),
    "own_vessels": Text("Own vessels, leave-one-out", "Buques propios, dejando uno fuera"),
}
_SCORES = Text(
    "Mean error ignores the sign. Coverage is the share of vessels inside their interval.",
    "El error medio ignora el signo. La cobertura es la parte de buques dentro de su intervalo.",
)
_MEASURES = {"hold": Text("hold", "bodega"), "length": Text("length", "eslora")}
_DAILY_CATCH = Text(
    "Daily catch is {scale:.3g} × ({name} / {size})^{exponent:.2f} times the catch table's.",
    "La captura diaria es {scale:.3g} × ({name} / {size})^{exponent:.2f} veces la de la tabla.",
)
_SIZE_CAVEATS = Text(
    "For comparison, landings grow as hold^{exponent:.2f}.\n"
    "This rests on only {count}, and size is confounded with what goes with it, such as the "
    "hauler and refrigeration.",
    "Como referencia, los desembarques crecen como bodega^{exponent:.2f}.\n"
    "Esto se apoya en solo {count}, y el tamaño se confunde con lo que lo acompaña, como el "
    "macaco y la refrigeración.",
)
_AS_OWN = Text(
    "As your own vessels, with the exponent drawn towards that of two real fleets",
    "Como buques propios, con el exponente acercado al de dos flotas reales",
)
_LANDINGS = Text(
    "Landings are {landed_t:,.0f} t × (hold / {hold_t:.4g} t)^{exponent:.2f}.",
    "Los desembarques son {landed_t:,.0f} t × (bodega / {hold_t:.4g} t)^{exponent:.2f}.",
)
_RANGES = Text(
    "In {confidence:.0%} of simulations the exponent is {exponent}, and a new vessel of {size} "
    "{does} {level} times that.",
    "En el {confidence:.0%} de las simulaciones el exponente va de {exponent}, y un buque nuevo de "
    "{size} {does} de {level} veces eso.",
)


def show_backtest(result: Backtest) -> None:
    told = result.to_dict()
    say(_TITLE.format(count=counted(len(told["vessels"]), "vessel"), **told), style="bold")
    say(_UNITS)
    heading(_MODELS["study"].format(**told) + f" (catch_basis: {told['catch_basis']})")
    _vessels(told, told["confidence"])
    if told["catch_basis"] in ("fleet", "landings"):
        say(_IF_FITTED)
    for score, title in _HELD_OUT.items():
        if told[score] and told[score]["vessels_judged"]:
            heading(title)
            _vessels(told[score], told["confidence"])
    _scores(result, told)
    if result.size_model:
        _size_model(told, result.intervals["size_model"])
    if result.own_vessels:
        _own_vessels(told, result.intervals["own_vessels"])
    if result.size_model or result.own_vessels:
        say()
        show_fitted_study(result.written)


def _vessels(score: Mapping[str, Any], confidence: float) -> None:
    header: list[Text | str] = [VESSEL, HOLD, t("Months", "Meses"), t("Landed", "Desembarcó")]
    header += [t("Predicted", "Predicho"), "Error", INTERVAL.format(share=confidence)]
    say(table([*header, t("Inside", "Dentro")], map(_cells, score["vessels"])))


def _cells(one: Mapping[str, Any]) -> list[Text | str]:
    known = [
        one["vessel"],
        shown(one["hold_t"], "g"),
        str(one["months"]),
        shown(one["landed_t"], ",.0f"),
    ]
    if one["predicted_t"] is None:
        return [*known, t("none", "ninguno")]
    return [
        *known,
        shown(one["predicted_t"], ",.0f"),
        shown(one["error"], "+.0%"),
        span(one["low_t"], one["high_t"], ",.0f"),
        t("yes", "sí") if one["covered"] else "no",
    ]


def _scores(result: Backtest, told: Mapping[str, Any]) -> None:
    constant_t = told["baselines"]["constant"]["vessels"][0]["predicted_t"]
    rows: list[list[Text | str]] = [
        [
            _MODELS[score.model].format(study=told["study"], constant_t=constant_t),
            str(score.vessels_judged),
            shown(score.mean_abs_error, ".1%"),
            shown(score.bias, "+.1%"),
            "" if math.isnan(score.coverage) else shown(score.coverage, ".0%"),
        ]
        for score in result.models.itertuples()
    ]
    errors = t("Mean error", "Error medio"), t("Bias", "Sesgo"), t("Coverage", "Cobertura")
    heading(t("Models compared", "Modelos comparados"))
    say(table(["", t("Vessels", "Buques"), *errors], rows))
    say(_SCORES)


def _size_model(told: Mapping[str, Any], intervals: Mapping[str, tuple[float, float]]) -> None:
    model = told["size_model"]
    measure, unit = model["measure"].split("_")
    size = shown(model["middle"], ".4g") + f" {unit}"
    heading(t("The size model on all the vessels", "El modelo de tamaño con todos los buques"))
    say(_DAILY_CATCH.format(name=_MEASURES[measure], size=size, **model))
    _ranges(intervals, confidence=told["confidence"], size=size, does=Text("catches", "captura"))
    exponent = told["baselines"]["power_law"]["exponent"]
    say(_SIZE_CAVEATS.format(exponent=exponent, count=counted(model["vessels"], "vessel")))


def _own_vessels(told: Mapping[str, Any], intervals: Mapping[str, tuple[float, float]]) -> None:
    curve, vessels = told["landings_curve"], told["own_vessels"]
    size = shown(curve["hold_t"], ".4g") + " t"
    heading(_AS_OWN)
    say(_LANDINGS.format(**curve))
    _ranges(intervals, confidence=told["confidence"], size=size, does=Text("lands", "desembarca"))
    if len(vessels) <= _MOST_LISTED:
        say("\nfishery:\n  own_vessels:")
        for vessel in vessels:
            pairs = (f"{key}: {json.dumps(x, ensure_ascii=False)}" for key, x in vessel.items())
            say(f"    - {{{', '.join(pairs)}}}")


def _ranges(intervals: Mapping[str, tuple[float, float]], **fields: object) -> None:
    spans = {name: span(*ends, ".2f") for name, ends in intervals.items()}
    say(_RANGES.format(**spans, **fields))
