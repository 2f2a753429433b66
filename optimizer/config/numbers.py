"""Numbers as people type them, checked against each setting's own range."""

import math
import re
from dataclasses import dataclass
from decimal import Decimal
from numbers import Real
from typing import Annotated, Any

from pydantic_core import core_schema

from optimizer.config.refusal import RefusalError, empty, must_be
from optimizer.text import Text, as_text, joined

_DECIMAL = re.compile(r"[-+]?(\d+(_\d+)*\.?\d*|\.\d+)([eE][-+]?\d{1,4})?")
_NOT_FINITE = re.compile(r"[-+]?\.?(nan|inf|infinity)", re.IGNORECASE)
#: 10.000 is ten in English and ten thousand in Spanish.
POINT_OR_THOUSANDS = re.compile(r"[1-9]\d{0,2}\.\d{3}")


@dataclass(frozen=True)
class Number:
    """The kind and valid range of a numeric setting; as an annotation, also its validator."""

    low: float = 0
    high: float = 1e12
    open_low: bool = False
    open_high: bool = False
    whole: bool = False
    #: A fraction, which may be typed as "10%".
    percent: bool = False
    #: Often in the thousands, so that 950.000 must not be taken for 950.
    large: bool = False
    #: May be given a distribution under `uncertain`.
    drawable: bool = False

    def parse(self, given: Any) -> float:
        """The value of a number or its text, or a `RefusalError`."""
        value = self.read(given)
        if self.whole and value != int(value):
            raise must_be(given, Text("a whole number", "un número entero"))
        if not self.holds(value):
            outside = must_be(given, self.describe())
            if self.percent and "%" not in str(given) and self.holds(value / 100):
                fraction = _fraction(value / 100)
                raise RefusalError(
                    f'is {value:g}, which is {value * 100:g}%. Write {fraction} or "{value:g}%".',
                    f'es {value:g}, o sea {value * 100:g}%. Escriba {fraction} o "{value:g}%".',
                    outside.reason,
                )
            raise outside
        return int(value) if self.whole else value

    def read(self, given: Any) -> float:
        """The value alone, whatever the range."""
        if is_blank(given):
            raise empty(Text("a number", "un número"))
        if isinstance(given, str):
            value = self._read_text(given.strip().replace("−", "-"))
        elif isinstance(given, Real | Decimal) and not isinstance(given, bool):
            try:
                value = float(given)
            except OverflowError:
                given = value = math.inf
        else:
            one = must_be(str(given)[:60], Text("one number", "un solo número"))
            if isinstance(given, list):
                raise RefusalError(
                    "is a list, but must be one number.",
                    "es una lista, pero debe ser un solo número.",
                    one.reason,
                )
            raise one
        if not math.isfinite(value):
            raise must_be(given, Text("a finite number", "un número finito"))
        return value

    def holds(self, value: float) -> bool:
        above = value > self.low if self.open_low else value >= self.low
        below = value < self.high if self.open_high else value <= self.high
        return above and below

    def describe(self) -> Text:
        low = Text("above", "mayor que") if self.open_low else Text("at least", "al menos")
        high = Text("below", "menor que") if self.open_high else Text("at most", "como máximo")
        end = as_text("{words} {x:{spec}}")
        spec = ".0%" if self.percent else ",.15g"
        ends = [
            end.format(words=w, x=x, spec=spec) for w, x in ((low, self.low), (high, self.high))
        ]
        return joined(ends, Text(" and ", " y "))

    def _read_text(self, text: str) -> float:
        if self.percent and text.endswith("%") and _DECIMAL.fullmatch(text[:-1].strip()):
            return float(f"{float(text[:-1]) / 100:.15g}")
        if (self.large or self.whole) and POINT_OR_THOUSANDS.fullmatch(text):
            small = f"{float(text):g}" if self.whole or text.endswith("0") else f"{text}0"
            large = text.replace(".", "")
            raise RefusalError(
                f"is {text}, where the point may mark decimals or thousands. "
                f"Write {large} or {small}.",
                f"es {text}, donde el punto puede marcar decimales o miles. "
                f"Escriba {large} o {small}.",
            )
        if _DECIMAL.fullmatch(text):
            return float(text)
        if _NOT_FINITE.fullmatch(text):
            return math.nan
        if re.search(r"\d,\s*\d", text):
            raise RefusalError(
                f"is {text[:60]}, which has a comma. Write decimals with a point (120.5), "
                "thousands with no mark (1200), and a list in brackets ([100, 120]).",
                f"es {text[:60]}, que lleva una coma. Escriba los decimales con punto (120.5), "
                "los miles sin separador (1200) y una lista entre corchetes ([100, 120]).",
            )
        raise must_be(
            repr(text[:60]),
            Text(
                "a number, with no unit or currency sign",
                "un número, sin unidad ni signo de moneda",
            ),
        )

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> core_schema.CoreSchema:
        return core_schema.no_info_plain_validator_function(self.parse)

    def __get_pydantic_json_schema__(self, schema: Any, handler: Any) -> dict[str, Any]:
        number = {
            "type": "integer" if self.whole else "number",
            "exclusiveMinimum" if self.open_low else "minimum": self.low,
            "exclusiveMaximum" if self.open_high else "maximum": self.high,
        }
        text = r"^-?[0-9.]+ ?%$" if self.percent else r"^[0-9]+(_[0-9]+)+$"
        return {"anyOf": [number, {"type": "string", "pattern": text}]}


def is_blank(given: Any) -> bool:
    return given is None or (isinstance(given, str) and not given)


def _fraction(value: float) -> str:
    return f"{value:.2f}" if round(value, 2) == value else f"{value:g}"


Finite = Annotated[float, Number(low=-1e12)]
Positive = Annotated[float, Number(high=1e9, open_low=True)]
NonNegative = Annotated[float, Number(high=1e9)]
Count = Annotated[int, Number(high=10_000, whole=True)]
Years = Annotated[int, Number(low=1, high=100, whole=True)]
Seed = Annotated[int, Number(high=1e15, whole=True)]
LifeCount = Annotated[int, Number(low=1, high=10_000_000, whole=True)]
Share = Annotated[float, Number(high=1, percent=True)]
Persistence = Annotated[float, Number(high=1, open_high=True, percent=True)]

# The kinds that may be uncertain.
Price = Annotated[float, Number(high=1e9, drawable=True)]
Amount = Annotated[float, Number(large=True, drawable=True)]
Rate = Annotated[float, Number(high=1, open_high=True, percent=True, drawable=True)]
Growth = Annotated[
    float, Number(low=-1, high=1, open_low=True, open_high=True, percent=True, drawable=True)
]
