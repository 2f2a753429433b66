"""`seiner calibrate`."""

from pathlib import Path
from typing import Annotated, Any

import typer

from optimizer.cli import options
from optimizer.cli.mapping import reads_tables
from optimizer.tables.mapping import TableMapping

_OF_A_LOG = (
    "fill_down", "vessels_across", "catch_per", "blank_catch", "absent_days", "start",
    "accept_unusual",
)  # fmt: skip


def _option(metavar: str, text: str) -> Any:
    return typer.Option(help=text, metavar=metavar, show_default=False)


@reads_tables("log", also=_OF_A_LOG)
def command(
    log: Annotated[Path, typer.Argument(metavar="LOG", help="A CSV, workbook or Parquet file.")],
    out: Annotated[Path, _option("DIR", "The folder for your study and its tables.")],
    extends: Annotated[
        str, _option("CONFIG", "The preset or study to start from. Default: corrected.")
    ] = "corrected",
    hold_t: Annotated[
        float | None, _option("T", "The fleet's average hold. ecuador-2025 needs it.")
    ] = None,
    net_fathoms: Annotated[float | None, _option("N", "The length of the fleet's nets.")] = None,
    speed_kn: Annotated[float | None, _option("KN", "The fleet's cruise speed.")] = None,
    port: Annotated[
        str | None, _option("LAT,LON", "The home port, such as -1.59,-80.86, for positions.")
    ] = None,
    detour: Annotated[
        float, _option("SHARE", "Added to the straight line to a position. Default: 0.1.")
    ] = 0.1,
    closed_months: Annotated[
        str | None, _option("LIST", "Such as 3,9, or none. Default: from the log.")
    ] = None,
    lang: options.Lang = options.Language.en,
    json: options.Json = False,
    *,
    mapping: TableMapping,
) -> None:
    """Turn your fleet's logbook into a study that `seiner run` accepts.

    The log may have a row for each day, set or trip, or days across, in English or Spanish. Most
    logs need no flag but --out: where one is needed, the message ends with the command to paste.
    """
    from optimizer import api
    from optimizer.cli.output import print_json, warn
    from optimizer.cli.screens.calibrate import show_calibration
    from optimizer.tables.advice import as_flags, reworded

    result = api.calibrate(
        log, extends, mapping=mapping, hold_t=hold_t, net_fathoms=net_fathoms, speed_kn=speed_kn,
        port=port, detour=detour, closed_months=closed_months, out=out, lang=lang.value,
    )  # fmt: skip
    if json:
        print_json(result.to_dict())
    else:
        show_calibration(result, out)
    warn(*(reworded(warning, as_flags) for warning in result.warnings))
