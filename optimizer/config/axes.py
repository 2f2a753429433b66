"""A set of values to try: one number, a list, or a range with both its ends."""

from collections import Counter
from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import Annotated, Any

from pydantic import AfterValidator, BeforeValidator, WithJsonSchema

from optimizer.config.numbers import Number
from optimizer.config.refusal import RefusalError
from optimizer.text import Text

MAX_VALUES = 10_000
_RANGE_KEYS = ("from", "to", "step")


def expand(given: Any, kind: Number) -> list[Any]:
    """The values that `given` stands for, not yet checked against their range."""
    if isinstance(given, Mapping):
        return _range(given, kind)
    values = [given] if isinstance(given, str) or not isinstance(given, Iterable) else list(given)
    if not values:
        raise RefusalError(
            "is an empty list. Give it at least one value.",
            "es una lista vacía. Indique al menos un valor.",
        )
    if len(values) > MAX_VALUES:
        raise RefusalError(
            f"has {len(values):,} values. The limit is {MAX_VALUES:,}.",
            f"tiene {len(values)} valores. El límite es {MAX_VALUES}.",
        )
    return values


def _range(given: Mapping[str, Any], kind: Number) -> list[float]:
    if set(given) != set(_RANGE_KEYS):
        keys, example = ", ".join(map(str, given)), "{from: 25, to: 200, step: 25}"
        raise RefusalError(
            f"has the keys {keys or '(none)'}, but a range has from, to and step, as in {example}.",
            f"tiene las claves {keys or '(ninguna)'}, pero un rango lleva from, to y step, "
            f"como en {example}.",
            Text(
                "A range needs a start, an end and a step.", "Un rango necesita inicio, fin y paso."
            ),
        )
    # Decimals, so that six steps of 0.1 from 10 end at exactly 10.6.
    start, stop, step = (_end(given, key, kind) for key in _RANGE_KEYS)
    if step <= 0:
        raise RefusalError(
            f"has a step of {given['step']}, which must be above 0.",
            f"tiene un paso de {given['step']}, que debe ser mayor que 0.",
        )
    if stop < start:
        raise RefusalError(
            f"runs from {given['from']} down to {given['to']}. Swap from and to.",
            f"baja de {given['from']} a {given['to']}. Intercambie from y to.",
            Text("It must not end below its start.", "No debe terminar por debajo de su inicio."),
        )
    if (stop - start) / step >= MAX_VALUES:
        raise RefusalError(
            f"has over {MAX_VALUES:,} values, which is the limit. Use a longer step.",
            f"tiene más de {MAX_VALUES} valores, que es el límite. Use un paso más largo.",
        )
    values = [float(start + index * step) for index in range(int((stop - start) / step) + 1)]
    if float(stop) - values[-1] <= 1e-6 * float(step):
        values.pop()
    return [*values, float(stop)]


def _end(given: Mapping[str, Any], key: str, kind: Number) -> Decimal:
    try:
        return Decimal(repr(kind.read(given[key])))
    except RefusalError as error:
        raise error.within(f"has a range whose {key!r}", f"tiene un rango cuyo {key!r}") from None


def distinct(values: tuple[Any, ...]) -> tuple[Any, ...]:
    repeated = [value for value, count in Counter(values).items() if count > 1]
    if repeated:
        shown = f"{repeated[0]:g}" if isinstance(repeated[0], float) else repeated[0]
        raise RefusalError(f"lists {shown} more than once.", f"incluye {shown} más de una vez.")
    return values


_VALUE = Number(high=100_000, open_low=True)
_NUMBER = {"type": "number", "exclusiveMinimum": 0}
_RANGE = {
    "type": "object",
    "properties": dict.fromkeys(_RANGE_KEYS, _NUMBER),
    "required": list(_RANGE_KEYS),
    "additionalProperties": False,
}

#: Positive values, in rising order.
Axis = Annotated[
    tuple[Annotated[float, _VALUE], ...],
    BeforeValidator(lambda given: expand(given, _VALUE)),
    AfterValidator(lambda values: tuple(sorted(distinct(values)))),
    WithJsonSchema({"anyOf": [_NUMBER, {"type": "array", "items": _NUMBER}, _RANGE]}),
]
