"""The one look of every figure. Colours are Okabe and Ito's, safe for colour-blind readers."""

import io
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib
from cycler import cycler
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter

from optimizer.text import Language, number

BLUE = "#0072B2"
ORANGE = "#E69F00"
GREEN = "#009E73"
RED = "#D55E00"
SKY = "#56B4E9"
PURPLE = "#CC79A7"
INK = "#1F2933"
GREY = "#7B8794"
PALE = "#E4E7EB"

SERIES = (BLUE, ORANGE, GREEN, RED, SKY, PURPLE, INK)
COLOUR_MAP = "viridis"

_SETTINGS: dict[Any, Any] = {
    "axes.axisbelow": True,
    "axes.edgecolor": GREY,
    "axes.grid": True,
    "axes.labelcolor": INK,
    "axes.prop_cycle": cycler(color=SERIES),
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlelocation": "left",
    "axes.titlesize": 11,
    "font.size": 10.5,
    "grid.color": PALE,
    "legend.fontsize": 9.5,
    "legend.frameon": False,
    "savefig.dpi": 150,
    "svg.hashsalt": "seiner",
    "text.color": INK,
    "text.parse_math": False,  # A dollar sign is money, and users' text stays text.
    "xtick.color": INK,
    "ytick.color": INK,
}
#: Matplotlib's settings belong to the whole process.
_ONE_AT_A_TIME = threading.RLock()


@contextmanager
def styled() -> Iterator[None]:
    """Draw and save inside this, as `with styled():` or under `@styled()`."""
    with _ONE_AT_A_TIME, matplotlib.rc_context(_SETTINGS):
        yield


@styled()
def picture_bytes(figure: Figure, kind: str = "png", **metadata: None) -> bytes:
    """The content of a PNG, SVG or PDF file. `metadata` names the fields to leave out of it."""
    content = io.BytesIO()
    figure.savefig(content, format=kind, metadata=metadata or None)
    return content.getvalue()


class _ShownFigure(Figure):
    def _repr_png_(self) -> bytes:
        """A notebook shows a plain Figure only once pyplot has been used."""
        return picture_bytes(self)


def new_figure(width_in: float = 6.4, height_in: float = 3.8) -> Figure:
    """A figure that needs no screen. At the default width its text is legible on a phone."""
    return _ShownFigure(figsize=(width_in, height_in), layout="constrained")


def format_axis(axis: Axis, spec: str, lang: Language) -> None:
    """Label the ticks by a spec of `text.number`, such as `g`, `.0%` or `usd`."""
    axis.set_major_formatter(FuncFormatter(lambda value, _: number(value, spec, lang)))
