"""`seiner calibrate`: fit the fishery to an owner's logbook."""

import math
import re
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from optimizer.cli.mapping import reads_tables
from optimizer.cli.options import Json
from optimizer.errors import InputError

if TYPE_CHECKING:
    from optimizer.fishery.calibration.fit import Facts
    from optimizer.tables.logbook.choices import LogOptions
    from optimizer.tables.mapping import TableMapping


def _option(name: str, text: str, metavar: str | None = None, **more: Any) -> Any:
    return typer.Option(name, help=text, metavar=metavar, show_default=False, **more)


Log = Annotated[Path, typer.Argument(metavar="LOG", help="A CSV, workbook or Parquet file.")]
Out = Annotated[Path, _option("--out", "The folder for the study and its tables.", "DIR")]
Port = Annotated[
    str | None, _option("--port", "The home port, such as -1.59,-80.86, for positions.", "LAT,LON")
]
Detour = Annotated[
    float,
    _option(
        "--detour", "Added to the straight line to a position. Default: 0.1.", "SHARE", min=0, max=1
    ),
]
Net = Annotated[
    float | None, _option("--net-fathoms", "The length of the fleet's nets.", "N", min=50, max=2000)
]
Speed = Annotated[
    float | None, _option("--speed-kn", "The fleet's cruise speed.", "KN", min=3, max=25)
]
Closed = Annotated[
    str | None, _option("--closed-months", "Such as 3,9, or none. Default: from the log.", "LIST")
]


@reads_tables("log", also=("fill_down", "catch_per", "blank_catch", "absent_days", "start"))
def command(
    log: Log,
    out: Out,
    port: Port = None,
    detour: Detour = 0.1,
    net_fathoms: Net = None,
    speed_kn: Speed = None,
    closed_months: Closed = None,
    as_json: Json = False,
    *,
    mapping: "TableMapping",
) -> None:
    """Turn your fleet's logbook into a study that `seiner run` accepts.

    The log may have a row for each day, set or trip, or days across, in English or Spanish. Most
    logs need no flag but --out: where one is needed, the message names it.
    """
    from optimizer.fishery.calibration.fit import Facts
    from optimizer.tables.logbook.choices import LogOptions

    if any(math.isnan(value or 0) for value in (detour, net_fathoms, speed_kn)):
        raise InputError("--detour, --net-fathoms and --speed-kn take numbers.")
    reading, absent = mapping.part("log"), mapping.part("log").absent_days
    keeping = LogOptions(reading.catch_per, reading.blank_catch, reading.fill_down, reading.start)
    facts = Facts(_place(port), detour, net_fathoms, speed_kn, _months(closed_months), absent)
    _calibrate(log, out, reading, keeping, facts, as_json)


def _calibrate(
    path: Path,
    out: Path,
    reading: "TableMapping",
    keeping: "LogOptions",
    facts: "Facts",
    as_json: bool,
) -> None:
    from optimizer.cli.output import print_json, warn
    from optimizer.cli.screens.calibrate import show
    from optimizer.config.loading import load
    from optimizer.config.schema.study import Config
    from optimizer.fishery.calibration.effort import effort_of
    from optimizer.fishery.calibration.findings import cautions, findings
    from optimizer.fishery.calibration.fit import calibrate
    from optimizer.store.calibration import account, check_free, write_calibration
    from optimizer.tables.fishery import read_catch_classes, read_zones
    from optimizer.tables.logbook.days import read_logbook

    check_free(out)
    log = read_logbook(path, reading, keeping)
    default = load(Config, "corrected")
    fishery = default.fishery
    usual = effort_of(read_catch_classes(fishery.catch_classes), fishery.days_per_moon)
    fit = calibrate(log, facts, usual)
    zones = fit.grounds.zones if fit.grounds else read_zones(fishery.zones)
    found = findings(fit, log, facts, default)
    warnings = [*log.table.warnings, *cautions(fit, log, facts)]
    told = account(log.table, fit, found, warnings)

    from optimizer.report.calibration import calibration_png  # Slow, and a refusal needs none.

    write_calibration(out, fit.classes, zones, found, told, calibration_png(fit, zones))
    if as_json:
        print_json(told)
    else:
        show(log.table, fit, found, out)
    for warning in warnings:
        warn(warning)


def _place(text: str | None) -> tuple[float, float] | None:
    from optimizer.tables.values.positions import parse_place

    if text is None:
        return None
    if place := parse_place(text):
        return place
    raise InputError(
        f"--port is {text!r}, but takes LAT,LON such as -1.59,-80.86 or '1 35 S, 80 52 W'."
    )


def _months(text: str | None) -> tuple[int, ...] | None:
    if text is None:
        return None
    words = [] if text.lower() == "none" else re.split(r"[,; ]+", text.strip())
    if not all(re.fullmatch(r"0?[1-9]|1[0-2]", word) for word in words):
        raise InputError(f"--closed-months is {text!r}, but takes months such as 3,9, or none.")
    return tuple(sorted(set(map(int, words))))
