"""A study's intervals against real yearly catches, and the stock that is fitted to them."""

from collections.abc import Mapping
from typing import Any

from optimizer.api import HistoryBacktest
from optimizer.cli.language import t
from optimizer.cli.output import heading, say, table
from optimizer.cli.screens.cells import setting
from optimizer.cli.screens.written import show_fitted_study
from optimizer.report.wording import shown
from optimizer.text import Text, counted

_TITLE = Text(
    "Back-test of {study} on {series} and {windows} of {years} years",
    "Validación de {study} con {series} y {windows} de {years} años",
)
_RATIO = Text(
    "A window's ratio is its mean catch as a fraction of that of the {base_years} years before. "
    "Series weigh equally.",
    "La razón de una ventana es su captura media como fracción de la de los {base_years} años "
    "previos. Todas las series pesan igual.",
)
_SHARES = {
    "inside_50": Text("Inside 50%", "En el 50%"),
    "inside_90": Text("Inside 90%", "En el 90%"),
    "below_90": Text("Below", "Debajo"),
    "above_90": Text("Above", "Encima"),
}
_MODELS = {
    "real": Text("Real windows", "Ventanas reales"),
    "study": Text("Your study", "Su estudio"),
    "fitted": Text("Fitted to these catches", "Ajustado a estas capturas"),
    "leave_one_out": Text("Fitted to the other series", "Ajustado a las demás series"),
    "after_split": Text(
        "Fitted up to {split}, tested after", "Ajustado hasta {split}, probado después"
    ),
}
_READING = Text(
    "Honest intervals hold about 50% and 90%. After ± comes the standard error between series.",
    "Unos intervalos fieles contienen cerca del 50% y del 90%. Tras ± va el error estándar "
    "entre series.",
)
_ENTERS = Text(
    "The intervals are those of {hold_t:g} t at {speed_kn:g} kn, in {simulations:,} simulations. "
    "They hold the stock, good and bad years, and daily catch variability. Prices play no part, "
    "and an unknown level of catch cancels in a ratio.",
    "Los intervalos son los de {hold_t:g} t a {speed_kn:g} nudos, en {simulations:,} simulaciones. "
    "Incluyen el recurso, los años buenos y malos y la variabilidad diaria de la captura. Los "
    "precios no intervienen, y un nivel de captura desconocido se cancela en una razón.",
)

_SLUMP = Text(
    "A slump is three years running under half the base.",
    "Una caída son tres años seguidos por debajo de la mitad de la base.",
)

_WEIGHT = Text(
    "It rests {weight:.0%} on these catches, and for the rest on {start}.",
    "Se apoya un {weight:.0%} en estas capturas, y en lo demás en {start}.",
)
_EARLY = Text("Fitted up to {split} alone: {stock}.", "Ajustado solo hasta {split}: {stock}.")
_TO_DRAW = Text(
    "To draw the windows over the intervals, add --figure FILE.png.",
    "Para dibujar las ventanas sobre los intervalos, añada --figure ARCHIVO.png.",
)
_DRAWN = Text("Wrote the figure {figure}.", "Se escribió la figura {figure}.")


def show_history(result: HistoryBacktest) -> None:
    told = result.to_dict()
    series, windows = counted(told["series"], "series"), counted(int(told["windows"]), "window")
    say(_TITLE.format(**told | {"series": series, "windows": windows}), style="bold")
    say(_RATIO.format(**told))
    _coverage(told)
    _ratios(told["ratios"])
    heading(t("The fitted stock", "El recurso ajustado"))
    say(f"fishery.stock: {setting(result.stock)}")
    say(_WEIGHT.format(weight=told["data_weight"], start=setting(told["drawn_towards"])))
    if early := told["after_split"]:
        say(_EARLY.format(split=early["split"], stock=setting(early["stock"])))
    say()
    show_fitted_study(result.written)
    say(_DRAWN.format(**told) if result.figure_written else _TO_DRAW)


def _coverage(told: Mapping[str, Any]) -> None:
    def share(score: Mapping[str, Any], key: str) -> Text:
        error = score.get(f"{key}_se")
        return shown(score[key], ".0%") + ("" if error is None else f" ± {100 * error:.0f}")

    others = [model for model in ("fitted", "leave_one_out", "after_split") if told[model]]
    scores = {"study": told} | {model: told[model] for model in others}
    rows = (
        [
            _MODELS[model].format(**score),
            shown(score["windows"], ",.0f"),
            *(share(score, key) for key in _SHARES),
        ]
        for model, score in scores.items()
    )
    heading(t("Real windows inside the intervals", "Ventanas reales dentro de los intervalos"))
    say(table(["", t("Windows", "Ventanas"), *_SHARES.values()], rows))
    say(_READING)
    say(_ENTERS.format(**told))


def _ratios(ratios: Mapping[str, Mapping[str, float]]) -> None:
    rows = (
        [
            _MODELS[model],
            *(shown(x, ".0%" if key == "slump_share" else ".2f") for key, x in own.items()),
        ]
        for model, own in ratios.items()
    )
    quantiles = ("5%", "25%", "50%", "75%", "95%")
    heading(t("Ratios", "Razones"))
    say(table(["", *quantiles, t("Mean", "Media"), t("Slump", "Caída")], rows))
    say(_SLUMP)
