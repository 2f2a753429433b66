"""`seiner stability`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated, Literal

import typer

from optimizer.cli import options
from optimizer.errors import InputError

#: The flags that each form needs, and those that it may have besides.
_FORMS = (
    (("--hold", "--speed"), ()),
    (("--offsets", "--displacement", "--kg", "--lcg"), ("--free-surface", "--decimal")),
    (("--replay",), ()),
)


class Replay(StrEnum):
    published = "published"
    corrected = "corrected"


def _figure(metavar: str, about: str) -> object:
    return typer.Option(metavar=metavar, help=about)


def command(
    config: options.Config = "corrected",
    hold: Annotated[float | None, _figure("T", "Hold capacity of a design, in tonnes.")] = None,
    speed: Annotated[float | None, _figure("KN", "Its cruise speed, in knots.")] = None,
    offsets: Annotated[Path | None, _figure("FILE", "A table of your own hull's offsets.")] = None,
    displacement: Annotated[float | None, _figure("T", "All that it weighs, in tonnes.")] = None,
    kg: Annotated[float | None, _figure("M", "Centre of gravity, above height 0.")] = None,
    lcg: Annotated[float | None, _figure("M", "The same, forward of half the length.")] = None,
    free_surface: Annotated[float | None, _figure("T·M", "Moment of its slack tanks.")] = None,
    decimal: Annotated[
        Literal[".", ","] | None, _figure("MARK", "The table's decimal mark: . or ,")
    ] = None,
    replay: Annotated[
        Replay | None,
        typer.Option(help="The study's own four conditions, with or without its two mistakes."),
    ] = None,
    overrides: options.Overrides = None,
    json: options.Json = False,
    out: Annotated[
        Path | None, _figure("DIR", "Also write the lines plan, curves, offsets and an STL here.")
    ] = None,
    force: Annotated[bool, typer.Option("--force", help="Replace those files.")] = False,
    lang: Annotated[
        options.Language, typer.Option(help="Language of the drawings.")
    ] = options.Language.en,
) -> None:
    """Check a design, or your own hull, against the stability criteria.

    Give --hold and --speed; or --offsets, --displacement, --kg and --lcg; or --replay. This is a
    concept-stage check, and no approval. A vessel that fails still exits with status 0.
    """
    given = {
        **{"--hold": hold, "--speed": speed, "--replay": replay, "--offsets": offsets},
        **{"--displacement": displacement, "--kg": kg, "--lcg": lcg},
        **{"--free-surface": free_surface, "--decimal": decimal},
    }
    _check_form([flag for flag, value in given.items() if value is not None])

    from optimizer import api
    from optimizer.analysis import stability_cases as cases
    from optimizer.cli.output import console, print_json, warn
    from optimizer.cli.screens.stability import document, show
    from optimizer.hull.loading import Loading

    study = api.load_config(config, overrides)
    if hold is not None and speed is not None:
        case = cases.of_design(hold, speed, study, warn)
    elif offsets and displacement is not None and lcg is not None and kg is not None:
        loading = Loading(displacement, lcg, kg, free_surface or 0.0)
        case = cases.of_offsets(offsets, loading, decimal, study, warn)
    else:
        case = cases.of_study(study, corrected=replay == Replay.corrected)
    if out:
        from optimizer.report.hull_folder import write_hull_folder

        written = write_hull_folder(case.review, out, lang.value, replace=force)
        console(stderr=True).print(f"Written in {out}: {', '.join(written)}", soft_wrap=True)
    if json:
        print_json(document(case))
    else:
        show(case)


def _check_form(flags: list[str]) -> None:
    started = [(needed, extra) for needed, extra in _FORMS if {*needed, *extra} & {*flags}]
    if len(started) != 1:
        mixed = f"{', '.join(flags)} do not go together. " if flags else ""
        raise InputError(
            f"{mixed}Give --hold and --speed for a design; or --offsets, --displacement, --kg and "
            "--lcg for your own hull; or --replay for the study's conditions."
        )
    if missing := [flag for flag in started[0][0] if flag not in flags]:
        raise InputError(f"With {', '.join(flags)}, also give {', '.join(missing)}.")
