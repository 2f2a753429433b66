"""What a user may say about how a logbook was kept."""

from dataclasses import dataclass
from datetime import date
from typing import Literal


@dataclass(frozen=True)
class LogOptions:
    """Each field is the flag of the same name."""

    catch_per: Literal["row", "set", "day", "trip"] | None = None
    blank_catch: Literal["unknown", "zero", "port"] | None = None
    fill_down: bool = False
    start: date | None = None
