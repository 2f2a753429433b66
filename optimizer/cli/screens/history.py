"""What `seiner backtest --history` prints."""

from collections.abc import Mapping
from typing import Any

from optimizer.api.histories import HistoryBacktest
from optimizer.cli.language import spoken
from optimizer.cli.output import heading, say, table
from optimizer.text import Language, Text, number

_TITLE = Text(
    "Back-test of {study} on {series:,} series and {windows:,} window{s} of {years} years",
    "Comprobación de {study} con {series:,} serie{ss} y {windows:,} ventana{s} de {years} años",
)
_RATIO = Text(
    "A window's ratio is its mean catch as a fraction of that of the {base_years} years before. "
    "Series weigh equally.",
    "La razón de una ventana es su captura media como fracción de la de los {base_years} años "
    "previos. Todas las series pesan igual.",
)
_COVERAGE = Text("Real windows inside the intervals", "Ventanas reales dentro de los intervalos")
_COVERAGE_HEADER = Text(
    "|Windows|Inside 50%|Inside 90%|Below|Above", "|Ventanas|En el 50%|En el 90%|Debajo|Encima"
)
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
    "Unos intervalos fieles contienen cerca del 50% y del 90%. Tras ± va el error típico entre "
    "series.",
)
_ENTERS = Text(
    "The intervals are those of {hold_t:g} t at {speed_kn:g} kn, in {simulations:,} simulations. "
    "They hold the stock, good and bad years, and daily catch variability. Prices play no part, "
    "and an unknown level of catch cancels in a ratio.",
    "Los intervalos son los de {hold_t:g} t a {speed_kn:g} nudos, en {simulations:,} simulaciones. "
    "Incluyen el recurso, los años buenos y malos y la variabilidad diaria de la captura. Los "
    "precios no intervienen, y un nivel de captura desconocido se cancela en una razón.",
)
_RATIOS = Text("Ratios", "Razones")
_RATIOS_HEADER = Text("|5%|25%|50%|75%|95%|Mean|Slump", "|5%|25%|50%|75%|95%|Media|Caída")
_SLUMP = Text(
    "A slump is three years running under half the base.",
    "Una caída son tres años seguidos por debajo de la mitad de la base.",
)
_FIT = Text("The fitted stock", "El recurso ajustado")
_WEIGHT = Text(
    "It rests {weight:.0%} on these catches, and for the rest on {start}.",
    "Se apoya un {weight:.0%} en estas capturas, y en lo demás en {start}.",
)
_EARLY = Text("Fitted up to {split} alone: {stock}.", "Ajustado solo hasta {split}: {stock}.")
_ENDINGS = {
    "written": (
        Text(
            "Wrote {path}. Next: seiner run {path}",
            "Se escribió {path}. Siga con: seiner run {path}",
        ),
        Text(
            "To put this fit in a study, add --out FILE.yaml.",
            "Para llevar este ajuste a un estudio, añada --out ARCHIVO.yaml.",
        ),
    ),
    "figure": (
        Text("Wrote the figure {path}.", "Se escribió la figura {path}."),
        Text(
            "To draw the windows over the intervals, add --figure FILE.png.",
            "Para dibujar las ventanas sobre los intervalos, añada --figure ARCHIVO.png.",
        ),
    ),
}


def show(result: HistoryBacktest) -> None:
    told, lang = result.to_dict(), spoken()
    plurals = {"s": "s" * (told["windows"] != 1), "ss": "s" * (told["series"] != 1)}
    say(_TITLE.format(**told, **plurals), style="bold")
    say(_RATIO.format(**told))
    heading(_COVERAGE)
    held_out = [model for model in ("fitted", "leave_one_out", "after_split") if told[model]]
    scores = {"study": told} | {model: told[model] for model in held_out}
    rows = [
        [_MODELS[model].format(**one)[lang], *_shares(one, lang)] for model, one in scores.items()
    ]
    say(table(_COVERAGE_HEADER[lang].split("|"), rows))
    say(_READING)
    say(_ENTERS.format(**told))
    heading(_RATIOS)
    rows = [
        [_MODELS[model][lang]]
        + [
            number(value, ".0%" if key == "slump_share" else ".2f", lang)
            for key, value in one.items()
        ]
        for model, one in told["ratios"].items()
    ]
    say(table(_RATIOS_HEADER[lang].split("|"), rows))
    say(_SLUMP)
    heading(_FIT)
    say(f"fishery.stock: {_yaml(told['stock'])}")
    say(_WEIGHT.format(weight=told["data_weight"], start=_yaml(told["drawn_towards"])))
    if early := told["after_split"]:
        say(_EARLY.format(split=early["split"], stock=_yaml(early["stock"])))
    say()
    for key, (done, offer) in _ENDINGS.items():
        say(done.format(path=told[key]) if told[key] else offer)


def _shares(score: Mapping[str, Any], lang: Language) -> list[str]:
    def share(key: str) -> str:
        error = score.get(f"{key}_se")
        return number(score[key], ".0%", lang) + ("" if error is None else f" ± {100 * error:.0f}")

    keys = ("inside_50", "inside_90", "below_90", "above_90")
    return [number(score["windows"], ",.0f", lang), *map(share, keys)]


def _yaml(stock: Mapping[str, float]) -> str:
    return "{" + ", ".join(f"{key}: {value:g}" for key, value in stock.items()) + "}"
