"""What an analysis hands back: its tables, and what must be said about them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

import pandas as pd

from optimizer.text import Text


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
