"""Computed against printed, table by table."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

from rich.padding import Padding

from optimizer.checks import Check, CheckTable
from optimizer.cli.output import heading, say, table

_MOST_ROWS = 6


def show_checks(tables: Sequence[CheckTable], every_figure: bool) -> None:
    for checked in tables:
        heading(f"{checked.title}: {_tally(checked.checks)}")
        groups: dict[str, list[Check]] = defaultdict(list)
        for check in checked.checks:
            explained = check.status == "explained" and check.known
            groups[explained.reason if explained else check.status].append(check)
        agreeing = groups.pop("agrees", [])
        if agreeing and (every_figure or len(agreeing) <= _MOST_ROWS):
            _rows(agreeing)
        for reason, checks in groups.items():
            if reason == "unexplained":
                say("  UNEXPLAINED:", style="bold red")
                _rows(checks)
                continue
            say(Padding(f"Known difference: {reason}", (0, 0, 0, 2), expand=False))
            _rows(checks if every_figure else checks[:_MOST_ROWS])
            if not every_figure and len(checks) > _MOST_ROWS:
                say(f"    and {len(checks) - _MOST_ROWS} more, which --all lists")
    heading(f"In all: {_tally(check for checked in tables for check in checked.checks)}")


def _tally(checks: Iterable[Check]) -> str:
    counts = Counter[str](check.status for check in checks)
    words = {"agrees": "agree", "explained": "differ for a known reason"}
    parts = [f"{counts[status]} {word}" for status, word in words.items() if counts[status]]
    return ", ".join(parts + [f"{counts['unexplained']} UNEXPLAINED"] * ("unexplained" in counts))


def _rows(checks: Sequence[Check]) -> None:
    rows = (
        [check.name, _figure(check.computed), _figure(check.printed), _figure(check.difference, 3)]
        for check in checks
    )
    listing = table(["", "Computed", "Printed", "Difference"], rows)
    say(Padding(listing, (0, 0, 0, 4), expand=False))


def _figure(value: float, digits: int = 5) -> str:
    return f"{value:,.0f}" if abs(value) >= 10**digits else f"{value:,.{digits}g}"
