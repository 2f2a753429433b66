"""`seiner stability`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

from optimizer.cli import options
from optimizer.cli.mapping import reads_tables
from optimizer.tables.mapping import TableMapping

#: The flag of each argument of `optimizer.stability` that is not spelled as its first word.
_FLAGS = {"free_surface_t_m": "--free-surface", "mapping": "the flags of a table"}


class Replay(StrEnum):
    published = "published"
    corrected = "corrected"


def _figure(metavar: str, about: str) -> object:
    return typer.Option(metavar=metavar, help=about)


@reads_tables("offsets", also=("x_from",), without=("date_order",))
def command(
    config: options.Config = "corrected",
    hold: Annotated[float | None, _figure("T", "Hold capacity of a design, in tonnes.")] = None,
    speed: Annotated[float | None, _figure("KN", "Its cruise speed, in knots.")] = None,
    offsets: Annotated[Path | None, _figure("FILE", "A table of your own hull's offsets.")] = None,
    displacement: Annotated[float | None, _figure("T", "All that it weighs, in tonnes.")] = None,
    kg: Annotated[float | None, _figure("M", "Centre of gravity, above height 0.")] = None,
    lcg: Annotated[float | None, _figure("M", "The same, forward of half the length.")] = None,
    free_surface: Annotated[float | None, _figure("T·M", "Moment of its slack tanks.")] = None,
    replay: Annotated[
        Replay | None,
        typer.Option(help="The four conditions of Coloma (2007), with or without its two errors."),
    ] = None,
    overrides: options.Overrides = None,
    json: options.Json = False,
    out: Annotated[
        Path | None, _figure("DIR", "Also write the lines plan, curves, offsets and an STL here.")
    ] = None,
    force: Annotated[bool, typer.Option("--force", help="Replace those files.")] = False,
    lang: options.Lang = options.Language.en,
    *,
    mapping: TableMapping,
) -> None:
    """Check a design, or your own hull, against the stability criteria.

    Give --hold and --speed; or --offsets, --displacement, --kg and --lcg; or --replay. This is a
    concept-stage check, and no approval. A vessel that fails still exits with status 0.
    """
    from optimizer import api
    from optimizer.api.hulls import check_form
    from optimizer.cli.output import print_json, warn
    from optimizer.cli.screens.stability import show_stability, tell_of_files

    asked: dict[str, Any] = {
        **{"hold_t": hold, "speed_kn": speed, "replay": replay and replay.value},
        **{"offsets": offsets, "displacement_t": displacement, "kg_m": kg, "lcg_m": lcg},
        **{"free_surface_t_m": free_surface, "mapping": mapping.to_dict() or None},
    }
    check_form(asked, lambda name: _FLAGS.get(name, f"--{name.partition('_')[0]}"))
    check = api.stability(api.load_config(config, overrides), **asked)
    warn(*check.warnings)
    if out:
        tell_of_files(out, check.write(out, lang.value, force=force))
    if json:
        print_json(check.to_dict())
    else:
        show_stability(check)
