"""Telling the user of settings that they gave, but that another setting leaves with no effect."""

from collections.abc import Sequence
from functools import cache

from optimizer.config.loading import load
from optimizer.config.schema.renewal import RenewalConfig
from optimizer.config.schema.study import Config
from optimizer.config.section import leaf_of, leaves
from optimizer.config.silencers import silencers
from optimizer.config.sources import presets
from optimizer.text import Text

_ONE = Text(
    "{keys} has no effect on the designs' results, because {because}.",
    "{keys} no influye en los resultados de los diseños, porque {because}.",
)
_SEVERAL = Text(
    "{keys} have no effect on the designs' results, because {because}.",
    "{keys} no influyen en los resultados de los diseños, porque {because}.",
)


def silenced(config: Config) -> dict[str, Text]:
    """Each setting that has no effect in this scenario, with the first reason why."""
    found: dict[str, Text] = {}
    for row in silencers(config):
        if row.in_renewal or not isinstance(config, RenewalConfig):
            for key in (key for block in row.keys for key in _keys_under(block)):
                found.setdefault(key, row.because)
    return found


def silenced_notices(scenarios: Sequence[Config]) -> list[Text]:
    """A sentence for each reason, naming the user's own settings that no scenario uses."""
    reasons = silenced(scenarios[0])
    idle = [key for key in reasons if any(_is_users(config, key) for config in scenarios)]
    for config in scenarios[1:]:
        also = silenced(config) if idle else {}
        idle = [key for key in idle if key in also]
    by_reason: dict[Text, list[str]] = {}
    for key in idle:
        by_reason.setdefault(reasons[key], []).append(key)
    return [
        (_SEVERAL if len(keys) > 1 else _ONE).format(keys=", ".join(keys), because=because)
        for because, keys in by_reason.items()
    ]


def _is_users(config: Config, key: str) -> bool:
    """Whether no preset has its value and distribution.

    This goes by values and not by who wrote them, so that a stored study gets the same notices.
    """
    given = config.value(key), config.uncertain.get(key)
    if given == (leaf_of(Config, key).default, None):
        return False
    return all(given != (preset.value(key), preset.uncertain.get(key)) for preset in _presets())


@cache
def _presets() -> list[Config]:
    return [load(Config, name) for name in presets(Config)]


def _keys_under(block: str) -> Sequence[str]:
    return _blocks().get(block, (block,))


@cache
def _blocks() -> dict[str, list[str]]:
    blocks: dict[str, list[str]] = {}
    for key in leaves(Config):
        blocks.setdefault(key.rpartition(".")[0], []).append(key)
    return blocks
