"""The doubt over the engine of a best design that is slower or faster than the power curves."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

from optimizer.config.schema.vessel import Machinery
from optimizer.text import Text
from optimizer.vessel.power import by_trend_of_curves

_NEGLIGIBLE = 0.05

_DOUBT = Text(
    "The engine of the best design, {design}, is in doubt. Beyond the power curves "
    "({low:g}-{high:g} kn), it is estimated at {engine_hp:,.0f} hp. The curves' own "
    "trend gives {trend_hp:,.0f} hp ({change:+.0%}), and no sea trial here says which is right.",
    "El motor del mejor diseño, el de {design}, es incierto. Fuera de las curvas de potencia "
    "({low:g}-{high:g} nudos), se estima en {engine_hp:,.0f} hp. La "
    "tendencia de las propias curvas da {trend_hp:,.0f} hp ({change:+.0%}), y no hay pruebas de "
    "mar que digan cuál acierta.",
)
_TRY = Text(
    " To price the larger engine, set machinery.least_power_share to {share}.",
    " Para valorar el motor mayor, ponga machinery.least_power_share en {share}.",
)


def about_power(
    best: Mapping[str, Any], name: Text, machinery: Machinery
) -> Iterator[tuple[str, Text]]:
    """A code and its text, with the size of the doubt for the design called `name`."""
    low, high = machinery.speeds_kn
    speed_kn, engine_hp = best["speed_kn"], best["engine_hp"]
    if low <= speed_kn <= high:
        return
    nearest_hp, share = by_trend_of_curves(best["displacement_t"], speed_kn, machinery)
    least = machinery.least_power_share
    if math.isclose(engine_hp, least * nearest_hp) and share <= (1 + _NEGLIGIBLE) * least:
        return  # The setting gave the engine, and neither estimate asks for much more.
    trend_hp = max(share, least) * nearest_hp
    text = _DOUBT.format(
        design=name,
        low=low,
        high=high,
        engine_hp=engine_hp,
        trend_hp=trend_hp,
        change=trend_hp / engine_hp - 1,
    )
    if speed_kn < low and trend_hp > engine_hp:
        text += _TRY.format(share=f"{share:.2f}")
    yield "power_doubt", text
