"""The top of any settings file."""

from collections.abc import Iterator
from typing import Annotated, ClassVar

from pydantic import StringConstraints

from optimizer.config.section import Conflict, Section, setting
from optimizer.config.uncertain import Distribution


class Document(Section):
    """A whole file of settings, which `loading.load` can read."""

    #: The folder of `configs/` that holds its presets, and the one that a file starts from.
    presets: ClassVar[str] = ""
    base_preset: ClassVar[str]

    name: Annotated[str, StringConstraints(min_length=1, max_length=200)] = setting(
        "study", "The title of the results. Default: the name of the file."
    )
    uncertain: dict[str, Distribution] = setting(
        {}, "A distribution for any price, cost, rate or catch level, drawn once a life."
    )

    def conflicts_in_any_scenario(self) -> Iterator[Conflict]:
        """Every conflict. A document with a `sweep` checks each of its scenarios instead."""
        return self.all_conflicts()
