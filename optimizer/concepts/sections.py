"""The strength of a stiffener's section, with its strip of plate."""

from collections.abc import Sequence


def section_modulus(rectangles: Sequence[tuple[float, float, float]]) -> float:
    """The second moment of area, divided by the distance from the neutral axis to the far fibre.

    Each rectangle is a width, a bottom and a top, measured up from the face of the plate. The
    modulus is in the cube of their unit.
    """
    area, first, second = (
        sum(width * (high**power - low**power) / power for width, low, high in rectangles)
        for power in (1, 2, 3)
    )
    axis, top = first / area, max(high for _, _, high in rectangles)
    return (second - area * axis**2) / max(axis, top - axis)
