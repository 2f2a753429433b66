"""What a user may say about a table that the table does not say for itself."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal


@dataclass(frozen=True)
class TableMapping:
    """Each field settles one doubt. Left out, it is worked out from the file or asked for.

    `columns` maps a role to its header, and `units` a role to the unit of its column. `only` keeps
    the rows that hold one of the given values under each given header.

    `decimal_hint` is the flag or setting that a message tells the user to give. `has_flags` says
    that the command has a flag for every other field too; without them, messages say what to
    change in the file.
    """

    decimal: Literal[".", ","] | None = None
    decimal_hint: str = "--decimal"
    date_order: Literal["dmy", "mdy", "ymd"] | None = None
    sheets: tuple[str, ...] = ()
    encoding: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict, hash=False)
    units: Mapping[str, str] = field(default_factory=dict, hash=False)
    only: Mapping[str, tuple[str, ...]] = field(default_factory=dict, hash=False)
    skip_bad_rows: bool = False
    has_flags: bool = False

    def remedy(self, flag: str, edit: str) -> str:
        """The sentence that ends a message: the flag where there is one, else the edit."""
        return f"Give {flag}." if self.has_flags else f"{edit}."


DEFAULTS = TableMapping()
