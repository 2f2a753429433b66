"""The costly steps before any price is applied: tables, sizing, draws, fishing and diesel.

Each is done again only if a setting that it read has changed: see `memory`.
"""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, fields, replace
from functools import partial
from pathlib import Path

import numpy as np

from optimizer.config.comparing import file_hash
from optimizer.config.schema.study import Config
from optimizer.economics.fuel import diesel_gal
from optimizer.economics.uncertainty import with_draws
from optimizer.errors import InputError
from optimizer.fishery.catch import Boats, fish
from optimizer.fishery.lives import Lives, draw_lives, draw_uncertain
from optimizer.fishery.records import Records, load_records
from optimizer.search.evaluate import Outcome, evaluate
from optimizer.search.memory import Memory, Recalled, frozen
from optimizer.text import Text
from optimizer.vessel.sizing import Designs, size_designs

#: For the whole process. It holds the draws and the fishing of 36 designs × 10,000 simulations.
SHARED = Memory(256 * 2**20)

_CHANGING = Text(
    "{name}: one of its tables changed while it was being read. Try again.",
    "{name}: una de sus tablas cambió mientras se leía. Inténtelo de nuevo.",
)


def table_hashes(paths: Iterable[Path]) -> dict[Path, str | None]:
    """Each table by its contents, as a file's size and time can miss an edit."""
    return {path: _hash_if_readable(path) for path in paths}


def _hash_if_readable(path: Path) -> str | None:
    try:
        return file_hash(path)
    except OSError:  # The table's reader says what is wrong.
        return None


def records_of(config: Config, known: Mapping[Path, str | None] | None = None) -> Records:
    """As `load_records` gives them. `known` spares hashing its tables, if that was just done."""
    hashes = table_hashes(config.files()) if known is None else known

    def read(settings: Config) -> Records:
        records = load_records(settings)
        if not table_hashes(config.files()).items() <= hashes.items():
            raise InputError(_CHANGING.format(name=config.name))
        return records

    return SHARED.recall("tables", read, config, frozen(hashes)).value


def sized_grid(config: Config) -> Recalled[Designs]:
    """Every hold at every speed, with its stability, before the owner's funds rule any out."""

    def size(settings: Config) -> Designs:
        grid = settings.design
        return size_designs(np.array(grid.hold_t)[:, None], grid.speed_kn, settings)

    return SHARED.recall("sizing", size, config)


def boats_of(designs: Designs) -> Boats:
    return Boats(**{field.name: getattr(designs, field.name) for field in fields(Boats)})


@dataclass(frozen=True)
class Draws:
    """Some simulations, and what any designs land in them."""

    lives: Lives
    #: Equal for two that differ at most in their uncertain settings.
    key: Hashable
    memory: Memory

    def take(self, rows: range) -> "Draws":
        lives = self.lives.take(slice(rows.start, rows.stop))
        return Draws(lives, (self.key, rows), self.memory)

    def applied_to(self, config: Config) -> Config:
        """The settings with each uncertain one at its values in these simulations."""
        return with_draws(config, self.lives.quantiles)

    def outcome(self, designs: Designs, drawn: Config) -> Outcome:
        """What `evaluate` gives, for settings that `applied_to` has drawn."""
        boats, lives = boats_of(designs), replace(self.lives, quantiles={})
        given = self.key, frozen(boats)
        fished = self.memory.recall("fishing", partial(fish, boats, lives), drawn, given)
        burn, given = partial(diesel_gal, designs, fished.value), (fished.key, frozen(designs))
        gallons = self.memory.recall("diesel", burn, drawn, given).value
        certain = drawn.with_values({"uncertain": {}})
        return evaluate(designs, self.lives, certain, fished.value, gallons)


def draws_of(records: Records, config: Config, numbers: range, memory: Memory) -> Draws:
    """As `draw_lives` gives them. Only the uncertain settings are drawn anew each time."""
    given, certain = (frozen(records), numbers), config.with_values({"uncertain": {}})
    luck = memory.recall("draws", lambda each: draw_lives(records, each, numbers), certain, given)
    lives = replace(luck.value, quantiles=draw_uncertain(config, numbers))
    return Draws(lives, luck.key, memory)
