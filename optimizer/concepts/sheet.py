"""A design sheet: all that is said of one boat, ready for the terminal, JSON or a page."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from optimizer.concepts.drawings import Drawing
from optimizer.text import Language, Text, as_text, number

#: None, NaN and infinity are shown as a dash.
Cell: TypeAlias = float | str | Text | None
Unit: TypeAlias = str | Text

#: Forgives rounding where a size is chosen to meet its limit exactly.
_ROUNDING = 1e-9


def shown(value: Cell, spec: str, lang: Language, unit: Unit = "") -> str:
    """A value as people read it. `spec` is one of `text.number`."""
    if isinstance(value, str | Text):
        return as_text(value)[lang]
    if value is None or not math.isfinite(value):
        return "–"
    gap = "" if unit in ("", "°") else " "
    return number(value, spec, lang) + gap + as_text(unit)[lang]


@dataclass(frozen=True)
class Quantity:
    """One labelled figure. Its key names it in JSON, and ends in its unit."""

    key: str
    label: Text
    value: Cell
    unit: Unit = ""
    spec: str = ",.2f"
    #: Also given at the head of the sheet, and at the top level of the JSON.
    headline: bool = False

    def shown(self, lang: Language) -> str:
        return shown(self.value, self.spec, lang, self.unit)


@dataclass(frozen=True)
class Column:
    """A column of numbers has a `spec`, and a column of words has none."""

    key: str
    label: Text | str
    unit: Unit = ""
    spec: str = ""


@dataclass(frozen=True)
class Table:
    """Rows under columns, those of words first."""

    key: str
    title: Text
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]

    @property
    def word_columns(self) -> int:
        return sum(not column.spec for column in self.columns)

    def header(self, lang: Language) -> list[str]:
        return [
            as_text(column.label)[lang]
            + (f" ({as_text(column.unit)[lang]})" if column.unit else "")
            for column in self.columns
        ]

    def shown(self, lang: Language) -> list[list[str]]:
        return [
            [shown(cell, column.spec, lang) for cell, column in zip(row, self.columns, strict=True)]
            for row in self.rows
        ]


@dataclass(frozen=True)
class Requirement:
    """A check of the design: a value, and the least or the most that it may be, or both."""

    key: str
    label: Text
    value: float
    least: float | None = None
    most: float | None = None
    unit: Unit = ""
    spec: str = ",.2f"

    @property
    def passes(self) -> bool:
        """A value that could not be worked out, NaN, fails."""
        least = -math.inf if self.least is None else self.least
        most = math.inf if self.most is None else self.most
        return bool(least - _ROUNDING <= self.value <= most + _ROUNDING)

    def shown(self, lang: Language) -> list[str]:
        """The label, the value and the limit."""
        value, least, most = (
            shown(figure, self.spec, lang, self.unit)
            for figure in (self.value, self.least, self.most)
        )
        if self.least is None or self.most is None:
            limit = f"≤ {most}" if self.least is None else f"≥ {least}"
        else:
            limit = f"{shown(self.least, self.spec, lang)} – {most}"
        return [self.label[lang], value, limit]


@dataclass(frozen=True)
class Part:
    """One subject of the sheet, such as its stability."""

    key: str
    title: Text
    quantities: Sequence[Quantity] = ()
    tables: Sequence[Table] = ()
    checks: Sequence[Requirement] = ()
    #: Inputs that lie outside the range of a method used here.
    flags: Sequence[Text] = ()
    #: What is assumed, where the source erred, and what stands in for a chart that is lost.
    notes: Sequence[Text] = ()
    drawings: Sequence[Drawing] = ()


@dataclass(frozen=True)
class Sheet:
    """`name` is that of the settings, and `source` credits the work whose method is followed."""

    title: Text
    name: str
    source: Text
    parts: Sequence[Part]

    @property
    def headlines(self) -> list[Quantity]:
        return [figure for part in self.parts for figure in part.quantities if figure.headline]

    @property
    def checks(self) -> list[Requirement]:
        return [check for part in self.parts for check in part.checks]

    @property
    def failures(self) -> list[Requirement]:
        return [check for check in self.checks if not check.passes]

    @property
    def flags(self) -> list[Text]:
        return [flag for part in self.parts for flag in part.flags]

    @property
    def verdict(self) -> Text:
        if self.failures:
            verdict = Text(
                "Checks failed: {failed} of {count}.",
                "Comprobaciones que no se cumplen: {failed} de {count}.",
            )
        else:
            verdict = Text("All {count} checks pass.", "Se cumplen las {count} comprobaciones.")
        return verdict.format(failed=len(self.failures), count=len(self.checks))

    def as_json(self, lang: Language = "en") -> dict[str, object]:
        """The headline figures, every check and flag, then each part under its key."""
        return {
            "name": self.name,
            **{figure.key: _plain(figure.value, lang) for figure in self.headlines},
            "passes": not self.failures,
            "checks": [
                _check_json(part, check, lang) for part in self.parts for check in part.checks
            ],
            "flags": [flag[lang] for flag in self.flags],
            "parts": {part.key: _part_json(part, lang) for part in self.parts},
        }


CHECK_HEADER = (Text("Check", "Comprobación"), Text("Value", "Valor"), Text("Limit", "Límite"))


def credit(work: str) -> Text:
    """The `source` of a sheet."""
    return Text(
        "A concept design, not for building from. After {work}.",
        "Diseño conceptual, no apto para construir. Según {work}.",
    ).format(work=work)


def outside(
    what: Text, value: float, limits: tuple[float, float], method: Text, spec: str = ".3g"
) -> Iterator[Text]:
    """A flag if the value lies outside the range of a method, and nothing if it lies within."""
    low, high = limits
    if not low - _ROUNDING <= value <= high + _ROUNDING:
        yield Text(
            "{what} is {value:{spec}}, outside the {low:{spec}} to {high:{spec}} of {method}.",
            "{what}: {value:{spec}}, fuera del rango de {low:{spec}} a {high:{spec}} de {method}.",
        ).format(what=what, value=value, low=low, high=high, method=method, spec=spec)


def _plain(value: Cell, lang: Language) -> float | str | None:
    return value[lang] if isinstance(value, Text) else value


def _check_json(part: Part, check: Requirement, lang: Language) -> Mapping[str, object]:
    return {
        "part": part.key,
        "key": check.key,
        "label": check.label[lang],
        "value": check.value,
        "least": check.least,
        "most": check.most,
        "unit": as_text(check.unit)[lang],
        "passes": check.passes,
    }


def _part_json(part: Part, lang: Language) -> Mapping[str, object]:
    tables = {
        table.key: [
            {
                column.key: _plain(cell, lang)
                for column, cell in zip(table.columns, row, strict=True)
            }
            for row in table.rows
        ]
        for table in part.tables
    }
    figures = {figure.key: _plain(figure.value, lang) for figure in part.quantities}
    return {**figures, **tables, "notes": [note[lang] for note in part.notes]}
