"""Settings, blocks and choices in people's words, in both languages, from `labels.toml`."""

import tomllib
from pathlib import Path
from typing import Any

from optimizer.config.schema.study import Config
from optimizer.config.section import split_named
from optimizer.text import Text, as_text

_WORDS = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
#: By the value of a setting that is a choice among words, or yes or no.
CHOICES: dict[Any, Text] = {
    {"true": True, "false": False}.get(value, value): Text(*words)
    for value, words in _WORDS["choices"].items()
}


def label_of(key: str) -> Text:
    """The name of a setting or a block, with its unit. A user's cost line goes by its own name."""
    if key in _WORDS["labels"]:
        return Text(*_WORDS["labels"][key][:2])
    named = split_named(Config, key)
    if named and not named[2]:
        return as_text(named[1])
    block, _, name = key.rpartition(".")
    shared = _WORDS["labels"].get(f"*.{name}")
    return label_of(block) + ": " + Text(*shared[:2]) if shared else as_text(key)


def description_of(key: str, english: str) -> Text:
    """`english` is the schema's description. The Spanish is empty where the name says it all."""
    words = _WORDS["labels"].get(key) or _WORDS["labels"].get(f"*.{key.rpartition('.')[2]}", ())
    return Text(english, "".join(words[2:]))
