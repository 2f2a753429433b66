"""A first size for a vessel, from those already built."""

import math

from optimizer.api import Dimensions
from optimizer.cli.output import heading, say, table
from optimizer.vessel.built import CONFIDENCE, DIMENSIONS

_LABELS = dict(zip(DIMENSIONS, ("Length", "Beam", "Depth"), strict=True))
_COEFFICIENTS = {"cb": "Block", "cp": "Prismatic", "cm": "Midship", "cw": "Waterplane"}


def show_dimensions(result: Dimensions) -> None:
    kind = result.vessel_type.replace("_", " ").capitalize()
    say(f"{kind}, {result.capacity:g} {result.capacity_unit}", style="bold")
    (least, most), (shortest_m, longest_m) = result.capacity_range, result.length_range_m
    say(
        f"From {result.vessels} built in Ecuador: {least:g} to {most:g} {result.capacity_unit}, "
        f"{shortest_m:g} to {longest_m:g} m long."
    )
    heading("Main dimensions (m)")
    header = ["", "Estrada (2016)", "Error", "Direct fit", "Error", f"{CONFIDENCE:.0%} interval"]
    say(table(header, [_row(result, name) for name in DIMENSIONS]))
    say("Error is the mean miss on a built vessel that was left out of the fit.")
    if not math.isnan(result.estrada.length_m):
        heading("Form coefficients (Estrada)")
        rows = [(label, f"{getattr(result.estrada, c):.3f}") for c, label in _COEFFICIENTS.items()]
        say(table(["", ""], rows))


def _row(result: Dimensions, name: str) -> list[str]:
    estrada_m, direct, errors = (
        getattr(result.estrada, name),
        result.direct[name],
        result.errors[name],
    )
    return [
        _LABELS[name],
        "none" if math.isnan(estrada_m) else f"{estrada_m:.2f}",
        f"{errors.estrada:.1%}",
        f"{direct.estimate:.2f}",
        f"{errors.direct:.1%}",
        f"{direct.low:.2f} to {direct.high:.2f}",
    ]
