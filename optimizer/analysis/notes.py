"""What an analysis hands back: its tables, and what must be said about them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

import pandas as pd

from optimizer.text import Text, number


@dataclass(frozen=True)
class Note:
    kind: Literal["finding", "caution", "skipped"]
    code: str
    text: Text


@dataclass(frozen=True)
class Answer:
    #: By their names in `store.analyses.SCHEMAS`.
    tables: Mapping[str, pd.DataFrame]
    notes: Sequence[Note]


def skipped(code: str, why: Text) -> Answer:
    """The answer of an analysis that does not apply."""
    return Answer({}, [Note("skipped", code, why)])


def figure(value: float, spec: str) -> Text:
    """A number for a sentence, where its format is not known in advance."""
    return Text(number(value, spec), number(value, spec, "es"))
