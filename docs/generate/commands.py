"""Every command and flag, from the same declarations as `--help`."""

import inspect
from collections.abc import Callable, Iterator
from enum import Enum, EnumType
from typing import get_args

from typer.models import ArgumentInfo, ParameterInfo, ParamMeta
from typer.utils import get_params_from_function

from docs.generate.markdown import table
from optimizer.cli.app import app

INTRODUCTION = """\
Results go to stdout, and progress and warnings to stderr. The exit status is 0 on success, 2 on bad
input and 1 on any other failure. `--json` prints the `to_dict()` of the command's [Python
result](api.md#types).
"""


def parts() -> Iterator[str]:
    commands = {each.name: each.callback for each in app.registered_commands}
    yield from ("# Commands", INTRODUCTION)
    yield table(
        ("Command", "What it does"),
        ((f"[`{name}`](#seiner-{name})", _about(one)[0]) for name, one in commands.items()),
    )
    for name, command in commands.items():
        yield from (f"## seiner {name}", *_about(command))
        rows = (
            (f"`{_typed(each)}`", _meaning(each))
            for each in get_params_from_function(command).values()
            if isinstance(each.default, ParameterInfo)
        )
        yield table(("Argument", "Meaning"), rows)


def _about(command: Callable[..., None]) -> list[str]:
    return inspect.getdoc(command).split("\n\n")


def _typed(parameter: ParamMeta) -> str:
    declared, kinds = parameter.default, get_args(parameter.annotation) or [parameter.annotation]
    choices = "|".join(each.value for kind in kinds if isinstance(kind, EnumType) for each in kind)
    value = declared.metavar or choices or parameter.name.upper()
    if isinstance(declared, ArgumentInfo):
        return value.strip("[]")
    flag = ", ".join(declared.param_decls) or "--" + parameter.name.replace("_", "-")
    return flag.replace("/", ", ") if bool in kinds else f"{flag} {value}"


def _meaning(parameter: ParamMeta) -> str:
    about, default = parameter.default.help.replace("<", "&lt;"), parameter.default.default
    if default is ...:
        return f"{about} Required."
    if default is None or isinstance(default, bool) or "Default" in about:
        return about
    return f"{about} Default: `{default.value if isinstance(default, Enum) else default}`."
