"""The top of any settings file."""

from collections.abc import Iterator, Mapping
from typing import Annotated, Any, ClassVar, Self

from pydantic import PrivateAttr, StringConstraints

from optimizer.config.correlations import among, correlation_conflicts
from optimizer.config.section import Conflict, Section, setting
from optimizer.config.uncertain import Distribution


class _Places(dict[str, str]):
    """Where each key was given. Settings are equal wherever they came from."""

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Places)

    __hash__ = None


class Document(Section):
    """A whole file of settings, which `loading.load` can read."""

    #: The folder of `configs/` that holds its presets, and the one that a file starts from.
    presets: ClassVar[str] = ""
    base_preset: ClassVar[str]
    #: Blocks that show a file to be meant for another command, and that command.
    other_commands: ClassVar[Mapping[str, str]] = {}

    name: Annotated[str, StringConstraints(min_length=1, max_length=200)] = setting(
        "study", "The title of the results. Default: the name of the file."
    )
    uncertain: dict[str, Distribution] = setting(
        {}, "A distribution for any price, cost, rate or catch level, drawn once a simulation."
    )
    correlations: dict[str, dict[str, float]] = setting(
        {}, "Rank correlations between uncertain settings, as `{key: {other key: 0.5}}`."
    )

    _places: _Places = PrivateAttr(default_factory=_Places)

    def place_of(self, key: str) -> str:
        """Where a setting or a list's item was given, as `study.yaml:12`, for a later refusal."""
        while key and key not in self._places:
            key = key.rpartition(".")[0]
        return self._places.get(key, "settings")

    def with_places(self, places: Mapping[str, str]) -> Self:
        copy = self.model_copy()
        copy._places = _Places({**self._places, **places})
        return copy

    def with_values(self, values: Mapping[str, Any]) -> Self:
        """A setting that is no longer uncertain also loses its correlations."""
        if "uncertain" in values and "correlations" not in values:
            values = {**values, "correlations": among(self.correlations, values["uncertain"])}
        return super().with_values(values)

    def conflicts_in_any_scenario(self) -> Iterator[Conflict]:
        yield from correlation_conflicts(self.correlations, self.uncertain)
        yield from self._scenario_conflicts()

    def _scenario_conflicts(self) -> Iterator[Conflict]:
        """A document with a `sweep` checks each of its scenarios instead."""
        return self.all_conflicts()


def is_given(settings: Document, key: str) -> bool:
    """Whether an optional setting has a value or a distribution."""
    return key in settings.uncertain or settings.value(key) is not None


def is_zero(settings: Document, *keys: str) -> bool:
    """Whether each of these is zero or null in every simulation."""
    return not any(key in settings.uncertain or settings.value(key) for key in keys)
