"""What `seiner calibrate` prints: how the log was read, what it holds, and what was fitted."""

import shlex
from collections.abc import Sequence
from pathlib import Path

from optimizer.cli.output import heading, say, table
from optimizer.fishery.calibration.findings import Finding
from optimizer.fishery.calibration.fit import Calibration
from optimizer.store.calibration import FIGURE, STUDY
from optimizer.tables.headers import short_name
from optimizer.tables.logbook.columns import ROLES
from optimizer.tables.table import Table
from optimizer.tables.words import counted, quoted


def show(read: Table, fit: Calibration, found: Sequence[Finding], folder: Path) -> None:
    _show_reading(read)
    _show_counts(fit)
    heading("What was fitted")
    rows = [(f.topic, "fitted" if f.fitted else "default", f.text) for f in found]
    say(table(("", "", ""), rows, left=3))
    say()
    say(
        f"A vessel of this fleet catches {fit.catch_t_a_year:,.0f} t a year"
        f" in {fit.sea_days_a_year:,.0f} days at sea."
    )
    say(f"See the log against the fit in {folder / FIGURE}, then:")
    say(f"  seiner run {shlex.quote(str(folder / STUDY))}")


def _show_reading(read: Table) -> None:
    say(f"How {read.name} was read", style="bold")
    rows = [
        (short_name(role), quoted(read.headers[role.name]), read.units.get(role.name, ""))
        for role in ROLES
        if role.name in read.headers
    ]
    say(table(("Role", "Column", "Unit"), rows, left=3))
    say()
    say(" ".join(map(str, read.notes)))
    say(f"{counted(len(read), 'row')} used{'.' if read.left_out else ', and none left out.'}")
    for record in read.left_out:
        say(str(record))


def _show_counts(fit: Calibration) -> None:
    counts = fit.counts
    heading(f"{counted(counts.vessels, 'vessel')}, {counts.first_day} to {counts.last_day}")
    rows = [
        ("Vessel-days", f"{counts.vessel_days:,}"),
        ("  in port", f"{counts.in_port_days:,}"),
        ("  at sea, blank", f"{counts.blank_days:,}"),
        ("  at sea, with catch", f"{counts.catch_days:,}"),
        *([("Days of unknown catch", f"{counts.unknown_days:,}")] if counts.unknown_days else []),
        ("Catch, t", f"{counts.total_catch_t:,.2f}"),
    ]
    say(table(("", ""), rows))
