"""What every result can do: become JSON, show itself in a notebook, and draw its figures."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from datetime import date
from html import escape
from pathlib import PurePath
from typing import TYPE_CHECKING, Any, TypeAlias, get_args

import pandas as pd

from optimizer.errors import InputError, did_you_mean
from optimizer.text import Language, Text

if TYPE_CHECKING:
    from matplotlib.figure import Figure

#: By name, what draws each figure. Nothing is drawn until it is asked for.
Drawings: TypeAlias = Mapping[str, Callable[[], "Figure"]]

_ROWS_SHOWN = 12
_TAKES = Text("{name} is {given}, but takes {form}.", "{name} es {given}, pero admite {form}.")


class BaseResult(ABC):
    """What a public function returns. A dataclass that derives from it needs `repr=False`."""

    @abstractmethod
    def _document(self) -> Mapping[str, Any]:
        """The command's `--json`, in any values that `json_values` takes."""

    @abstractmethod
    def _summary(self) -> tuple[str, pd.DataFrame]:
        """A title and a few rows, for a notebook or a prompt."""

    def _drawings(self, lang: Language) -> Drawings:
        return {}

    def to_dict(self) -> dict[str, Any]:
        """What the command prints with `--json`: plain values, with None for NaN and infinity."""
        return json_values(self._document())

    @property
    def figures(self) -> tuple[str, ...]:
        """The names that `figure` takes."""
        return tuple(self._drawings("en"))

    def figure(self, name: str, lang: Language = "en") -> "Figure":
        """One of `figures`, newly drawn as a matplotlib figure, in English or Spanish."""
        drawings = self._drawings(checked_language(lang))
        if name not in drawings:
            held = ", ".join(drawings) or "none"
            raise InputError(
                f"There is no figure {name!r}.{did_you_mean(name, drawings)} Its figures: {held}."
            )
        return drawings[name]()

    def __repr__(self) -> str:
        title, rows = self._summary()
        return f"{title}\n{rows.to_string(index=False, max_rows=_ROWS_SHOWN, float_format=_short)}"

    def _repr_html_(self) -> str:
        title, rows = self._summary()
        table = rows.to_html(index=False, max_rows=_ROWS_SHOWN, float_format=_short, border=0)
        # The classes keep a notebook from reading the text between two dollar signs as TeX.
        return (
            f'<div class="tex2jax_ignore mathjax_ignore"><p><b>{escape(title)}</b></p>{table}</div>'
        )


def _short(value: float) -> str:
    return f"{value:,.0f}" if abs(value) >= 1000 else f"{value:.4g}"


def refusal(name: str, given: object, form: Text) -> InputError:
    """For an argument that is not of the `form` that it must have."""
    return InputError(_TAKES.format(name=name, given=repr(given)[:80], form=form))


def check_choice(name: str, given: object, choices: Sequence[str]) -> None:
    if given not in choices:
        *others, last = choices
        raise refusal(name, given, ", ".join(others) + Text(" or ", " o ") + last)


def checked_language(lang: Language) -> Language:
    check_choice("lang", lang, get_args(Language))
    return lang


def json_values(value: Any, worded: Callable[[Text], Any] = str) -> Any:
    """A copy in strict JSON's values. A table becomes its rows, and a Text its English."""
    if type(value) is float:  # Most are, and the checks below are slow.
        return value if math.isfinite(value) else None
    if isinstance(value, pd.DataFrame):
        value = value.to_dict("records")
    elif hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {str(key): json_values(item, worded) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [json_values(item, worded) for item in value]
    if value is pd.NA or value is pd.NaT or (isinstance(value, float) and not math.isfinite(value)):
        return None
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, Text):
        return worded(value)
    return str(value) if isinstance(value, PurePath) else value
