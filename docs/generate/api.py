"""The public names of the package, from their docstrings."""

import dataclasses
import inspect
import re
import textwrap
from collections.abc import Iterator
from functools import cached_property

import optimizer
from docs.generate.markdown import code, table

INTRODUCTION = """\
Each command has a function. This page is the public interface: what is not on it may change.
[For an analyst](../start/analyst.md#from-a-notebook) shows how to start. The examples below assume
`from optimizer import *`, and the tests run them.

## What every result does

| | |
|---|---|
| `to_dict()` | The command's `--json`: plain values, with None for NaN and infinity |
| `figures`, `figure(name, lang)` | The names of its figures, and one as a matplotlib figure |
| In a notebook | It shows itself as a short table |

Bad input raises an [`InputError`](#inputerror). A sentence for people is a [`Text`](#text).

## Asking again

`simulate` keeps the tables, sizing, draws and fishing of earlier calls, in at most 256 MiB, each
under the settings that it read. So a change of price, cost or finance only prices the catch again,
unless it changes which designs the owner can afford. A table that is edited on disk is read again.
No result depends on what was kept. [Performance](performance.md) has the times.

Pass a loaded `Config` and the changes, to spare reading your study each time. In memory, a
study may have 40 million designs × simulations × scenarios: `run` takes larger ones.
"""
#: These lead, and any others follow by name.
FIRST = ("simulate", "load_config", "run", "open_run", "analyze", "compare", "write_report")
FIRST_TYPES = ("Result", "Run", "Outlook", "Analysis", "Comparison", "Report")
#: Members that the introduction covers, or that only the package itself uses.
UNLISTED = {
    *("to_dict", "figures", "figure", "afresh", "is_same", "check_inputs", "latest_analyses"),
    *("label", "trial", "stored", "notes_on", "headlines"),
}
_SECTION = re.compile(r"^(\w+)\n-{3,}\n", re.MULTILINE)
_ENTRY = re.compile(r"^(\S.*)\n((?:    .*\n?)+)", re.MULTILINE)
_COMMENTED_FIELD = re.compile(r"((?:    #: .*\n)+)    (\w+):")


def parts() -> Iterator[str]:
    names = optimizer.api.__all__
    functions = _ordered([n for n in names if inspect.isfunction(getattr(optimizer, n))], FIRST)
    types = _ordered([name for name in names if name not in functions], FIRST_TYPES)
    index = ((f"[`{name}`](#{name})", _first_line(getattr(optimizer, name))) for name in functions)
    yield from ("# Python", INTRODUCTION, "## Functions", table(("Function", "Does"), index))
    yield from (part for name in functions for part in _function(name))
    yield "## Types"
    yield from (part for name in types for part in _type(name))


def _ordered(names: list[str], first: tuple[str, ...]) -> list[str]:
    return [*first, *sorted(set(names) - set(first))]


def _function(name: str) -> list[str]:
    function = getattr(optimizer, name)
    call = textwrap.fill(name + _signature(function), 100, subsequent_indent=" " * (len(name) + 1))
    return [f"### {name}", f"```python\n{call}\n```", *_docstring(function.__doc__)]


def _type(name: str) -> list[str]:
    kind = getattr(optimizer, name)
    parts = [f"### {name}", *_docstring(kind.__doc__)]
    if hasattr(kind, "model_fields"):  # Its docstring or the list of settings gives its fields.
        return parts
    members = _members(kind)
    if rows := [(f"`{member}`", about) for member, about in members.items() if about]:
        parts.append(table(("Member", "Meaning"), rows))
    if others := [f"`{member}`" for member, about in members.items() if not about]:
        parts.append(textwrap.fill(f"{'Also' if rows else 'Members'}: {', '.join(others)}.", 100))
    return parts


def _members(kind: type) -> dict[str, str]:
    """Fields with their `#:` comments, then properties and methods, but not a public parent's."""
    parents = [each for each in kind.__mro__[1:] if getattr(optimizer, each.__name__, 0) is each]
    members = {}
    for owner in reversed(kind.__mro__):
        if not owner.__module__.startswith("optimizer."):
            continue
        if dataclasses.is_dataclass(owner):
            comments = {
                field: " ".join(text.replace("#:", "").split())
                for text, field in _COMMENTED_FIELD.findall(inspect.getsource(owner))
            }
            members |= {field: comments.get(field, "") for field in inspect.get_annotations(owner)}
        for name, member in vars(owner).items():
            if isinstance(member, property | cached_property) or inspect.isfunction(member):
                members[name] = _first_line(member) or members.get(name, "")
    return {
        name + _signature(method) if inspect.isfunction(method) else name: about
        for name, about in members.items()
        if not (name.startswith("_") or name in UNLISTED or any(hasattr(p, name) for p in parents))
        for method in [getattr(kind, name, None)]
    }


def _signature(function: object) -> str:
    """Names and defaults alone: the docstring says what each takes."""
    given = inspect.signature(function).parameters
    bare = [each.replace(annotation=each.empty) for name, each in given.items() if name != "self"]
    return str(inspect.Signature(bare)).replace("'", '"')


def _first_line(thing: object) -> str:
    return inspect.cleandoc(thing.__doc__ or "").partition("\n")[0]


def _docstring(docstring: str) -> list[str]:
    """NumPy's sections as Markdown."""
    summary, *rest = _SECTION.split(inspect.cleandoc(docstring))
    parts = [summary.strip()]
    for title, body in zip(rest[::2], rest[1::2], strict=True):
        entries = [(names, " ".join(text.split())) for names, text in _ENTRY.findall(body)]
        if title == "Examples":
            prose, prompt, session = body.strip().partition(">>>")
            parts += [*filter(None, [prose]), f"```pycon\n{prompt}{session}\n```"]
        elif title == "Returns":
            parts += [f"Returns {_linked(kind)}. {text}" for kind, text in entries]
        else:
            rows = ((code(names.split(", ")), text) for names, text in entries)
            parts.append(table((title, "Meaning"), rows))
    return parts


def _linked(kind: str) -> str:
    return f"[`{kind}`](#{kind.lower()})" if kind in optimizer.api.__all__ else f"`{kind}`"
