"""What a design sheet asks to have drawn. The report does the drawing."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from optimizer.arrays import Floats
from optimizer.hull.geometry import Hull
from optimizer.hull.hydrostatics import Hydrostatics
from optimizer.hull.stability import GzCurve
from optimizer.text import Text


@dataclass(frozen=True)
class LinesPlan:
    caption: Text
    hull: Hull
    draft_m: float


@dataclass(frozen=True)
class HydrostaticCurves:
    caption: Text
    table: Sequence[Hydrostatics]


@dataclass(frozen=True, eq=False)
class CrossCurves:
    """The arguments and result of `stability.cross_curves`."""

    caption: Text
    displacements_t: Sequence[float] | Floats
    heel_deg: Sequence[float] | Floats
    kn_m: Floats


@dataclass(frozen=True)
class GzCurves:
    caption: Text
    curves: Mapping[Text, GzCurve]
    least_gz_m: float | None = None


@dataclass(frozen=True, eq=False)
class Series:
    """A line, or with `points` a set of markers."""

    label: Text
    x: Sequence[float] | Floats
    y: Sequence[float] | Floats
    points: bool = False


@dataclass(frozen=True)
class Plot:
    """Any curves on one pair of axes."""

    caption: Text
    x_label: Text
    y_label: Text
    series: Sequence[Series]


Drawing: TypeAlias = LinesPlan | HydrostaticCurves | CrossCurves | GzCurves | Plot
