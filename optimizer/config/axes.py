"""A set of values to try: one number, a list, or a range with both its ends."""

from collections import Counter
from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import Annotated, Any

from pydantic import AfterValidator, BeforeValidator, WithJsonSchema

from optimizer.config.numbers import Number

MAX_VALUES = 10_000
_RANGE_KEYS = ("from", "to", "step")


def expand(given: Any, kind: Number) -> list[Any]:
    """The values that `given` stands for, not yet checked against their range."""
    if isinstance(given, Mapping):
        return _range(given, kind)
    values = [given] if isinstance(given, str) or not isinstance(given, Iterable) else list(given)
    if not values:
        raise ValueError("is an empty list. Give it at least one value.")
    if len(values) > MAX_VALUES:
        raise ValueError(f"has {len(values):,} values. The limit is {MAX_VALUES:,}.")
    return values


def _range(given: Mapping[str, Any], kind: Number) -> list[float]:
    if set(given) != set(_RANGE_KEYS):
        raise ValueError(
            f"has the keys {', '.join(map(str, given)) or '(none)'}, but a range has from, to and "
            "step, as in {from: 25, to: 200, step: 25}."
        )
    # Decimals, so that six steps of 0.1 from 10 end at exactly 10.6.
    start, stop, step = (_end(given, key, kind) for key in _RANGE_KEYS)
    if step <= 0:
        raise ValueError(f"has a step of {given['step']}, which must be above 0.")
    if stop < start:
        raise ValueError(f"runs from {given['from']} down to {given['to']}. Swap from and to.")
    if (stop - start) / step >= MAX_VALUES:
        raise ValueError(f"has over {MAX_VALUES:,} values, which is the limit. Use a longer step.")
    values = [float(start + index * step) for index in range(int((stop - start) / step) + 1)]
    if float(stop) - values[-1] <= 1e-6 * float(step):
        values.pop()
    return [*values, float(stop)]


def _end(given: Mapping[str, Any], key: str, kind: Number) -> Decimal:
    try:
        return Decimal(repr(kind.read(given[key])))
    except ValueError as error:
        raise ValueError(f"has a range whose {key!r} {error}") from None


def distinct(values: tuple[Any, ...]) -> tuple[Any, ...]:
    repeated = [value for value, count in Counter(values).items() if count > 1]
    if repeated:
        shown = f"{repeated[0]:g}" if isinstance(repeated[0], float) else repeated[0]
        raise ValueError(f"lists {shown} more than once.")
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
