"""Sentences in English and Spanish, kept side by side so that neither can go missing."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from numbers import Real
from string import Formatter
from typing import Any, Literal, TypeAlias

Language: TypeAlias = Literal["en", "es"]

_SPANISH_MARKS = str.maketrans(",.", ".,")
_NOUNS = {
    "row": ("fila", "filas"),
    "column": ("columna", "columnas"),
    "cell": ("celda", "celdas"),
    "day": ("día", "días"),
    "month": ("mes", "meses"),
    "year": ("año", "años"),
    "set": ("lance", "lances"),
    "trip": ("viaje", "viajes"),
    "design": ("diseño", "diseños"),
    "other design": ("diseño más", "diseños más"),
    "scenario": ("escenario", "escenarios"),
    "simulation": ("simulación", "simulaciones"),
    "series": ("serie", "series"),
    "window": ("ventana", "ventanas"),
    "vessel": ("buque", "buques"),
}


def number(value: float, spec: str, lang: Language = "en") -> str:
    """A number in a format spec such as `,.0f` or `.1%`, with the language's own marks.

    The spec `usd` gives whole dollars, and `usd.2` dollars and cents.
    """
    if spec.startswith("usd"):
        amount = number(value, f",{spec[3:] or '.0'}f", lang)
        return f"-${amount[1:]}" if amount.startswith("-") else f"${amount}"
    text = format(value, spec)
    if text.startswith("-") and not any(digit in text for digit in "123456789"):
        text = text[1:]
    return text.translate(_SPANISH_MARKS) if lang == "es" else text


@dataclass(frozen=True)
class Text:
    """`text[lang]` is the sentence in that language, and `str(text)` the English."""

    en: str
    es: str

    def __getitem__(self, lang: Language) -> str:
        return self.es if lang == "es" else self.en

    def __contains__(self, words: str) -> bool:
        """In the English. Without this, `in` would try `text[0]`, `text[1]` and so on for ever."""
        return words in self.en

    def __str__(self) -> str:
        return self.en

    def __bool__(self) -> bool:
        return bool(self.en or self.es)

    def __add__(self, other: "Text | str") -> "Text":
        return joined([self, as_text(other)], "")

    def __radd__(self, other: str) -> "Text":
        return as_text(other) + self

    def format(self, **values: Any) -> "Text":
        """Fill the `{fields}`. Numbers take each language's marks, and a Text its own half."""
        return Text(
            _Localiser("en").format(self.en, **values), _Localiser("es").format(self.es, **values)
        )


def as_text(said: Text | str) -> Text:
    """A plain string stands for itself in both languages."""
    return said if isinstance(said, Text) else Text(str(said), str(said))


def figure(value: float, spec: str) -> Text:
    """A number for a sentence, where its format is not known in advance."""
    return Text(number(value, spec), number(value, spec, "es"))


def chance(share: float) -> Text:
    """A whole percentage that never rounds to certainty."""
    if 0 < share < 0.01:
        return Text("under 1%", "menos del 1%")
    if 0.99 < share < 1:
        return Text("over 99%", "más del 99%")
    return Text("–", "–") if math.isnan(share) else figure(share, ".0%")


def joined(texts: Sequence[Text], separator: Text | str = ", ") -> Text:
    between = as_text(separator)
    return Text(between.en.join(t.en for t in texts), between.es.join(t.es for t in texts))


def counted(count: int, noun: str) -> Text:
    """`1 row`, `1,200 rows`."""
    one, several = _NOUNS[noun]
    forms = Text(noun, one) if count == 1 else Text(noun.removesuffix("s") + "s", several)
    return as_text("{count:,} {noun}").format(count=count, noun=forms)


def listed(texts: Sequence[str], most: int = 8) -> Text:
    """Users' texts in quotation marks, with a count of those past the first few."""
    shown = ", ".join(map(quoted, texts[:most]))
    more = Text("{shown} and {more:,} more", "{shown} y {more:,} más")
    return more.format(shown=shown, more=len(texts) - most) if texts[most:] else as_text(shown)


def quoted(text: str, width: int = 60) -> str:
    """A user's text, fit for one line of a message."""
    line = " ".join("".join(c if c.isprintable() else " " for c in text[: 4 * width]).split())
    return f'"{line[:width]}…"' if len(line) > width else f'"{line}"'


def for_json(text: Text, lang: Language | None) -> str | dict[str, str]:
    """In one language or, with none, as `{"en": ..., "es": ...}`."""
    return text[lang] if lang else {"en": text.en, "es": text.es}


def uncapitalised(text: Text) -> Text:
    """For the middle of a sentence. An abbreviation such as GZ keeps its capitals."""
    return Text(*(t if t[:2].isupper() else t[0].lower() + t[1:] for t in (text.en, text.es)))


class _Localiser(Formatter):
    def __init__(self, lang: Language) -> None:
        self._lang = lang

    def format_field(self, value: Any, format_spec: str) -> str:
        if isinstance(value, Text):
            return value[self._lang]
        if isinstance(value, Real):
            return number(value, format_spec, self._lang)  # type: ignore[arg-type]
        return format(value, format_spec)
