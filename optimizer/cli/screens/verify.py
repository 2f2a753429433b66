"""Computed against printed, table by table."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from rich.padding import Padding

from optimizer.checks import STATUSES, Check, CheckTable, Status, tally
from optimizer.cli.output import heading, say, table

_MOST_ROWS = 6
#: How each status is counted, and how its figures are introduced.
_WORDS: dict[Status, tuple[str, str]] = {
    "agrees": ("agreeing", ""),
    "fitted": ("fitted", "Fitted: a constant was chosen to give these, so they confirm nothing."),
    "explained": ("differing for a known reason", "Known difference: "),
    "unexplained": ("unexplained", "Unexplained: "),
    "failed": ("FAILED", "FAILED: a new disagreement"),
}


def show_checks(tables: Sequence[CheckTable], every_figure: bool) -> None:
    for checked in tables:
        heading(f"{checked.title}: {_tally(checked.checks)}")
        groups: dict[tuple[Status, str], list[Check]] = defaultdict(list)
        for check in sorted(checked.checks, key=lambda check: STATUSES.index(check.status)):
            groups[check.status, check.reason].append(check)
        for (status, reason), checks in groups.items():
            shown = checks if every_figure or status == "failed" else checks[:_MOST_ROWS]
            if len(shown) < len(checks) and status in ("agrees", "fitted"):
                continue
            if title := _WORDS[status][1] + reason:
                style = "bold red" if status == "failed" else None
                say(Padding(title, (0, 0, 0, 2), expand=False), style=style)
            _rows(shown)
            if len(shown) < len(checks):
                say(f"    and {len(checks) - len(shown)} more, which --all lists")
    heading(f"In all: {_tally(check for checked in tables for check in checked.checks)}")


def _tally(checks: Iterable[Check]) -> str:
    counts = tally(checks).items()
    return ", ".join(f"{count} {_WORDS[status][0]}" for status, count in counts if count)


def _rows(checks: Sequence[Check]) -> None:
    rows = (
        [check.name, _figure(check.computed), _figure(check.printed), _figure(check.difference, 3)]
        for check in checks
    )
    listing = table(["", "Computed", "Printed", "Difference"], rows)
    say(Padding(listing, (0, 0, 0, 4), expand=False))


def _figure(value: float, digits: int = 5) -> str:
    return f"{value:,.0f}" if abs(value) >= 10**digits else f"{value:,.{digits}g}"
