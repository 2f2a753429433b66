"""A fleet's logbook turned into a study."""

import os
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass
from numbers import Real
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pandas as pd

from optimizer.api.base import BaseResult, Drawings, checked_language, refusal
from optimizer.api.configs import load_config
from optimizer.config.loading import Source
from optimizer.config.schema.study import Config
from optimizer.fishery.calibration import fit as fitting
from optimizer.fishery.calibration.cautions import cautions
from optimizer.fishery.calibration.effort import effort_of
from optimizer.fishery.calibration.findings import Finding, findings
from optimizer.fishery.records import load_records
from optimizer.store import calibration as stored
from optimizer.store.mappings import MappingSource, load_mapping
from optimizer.tables.advice import as_arguments, in_python, reworded
from optimizer.tables.fishery import Zones
from optimizer.tables.fleet.register import RANGES
from optimizer.tables.groups import mix
from optimizer.tables.headers import short_name
from optimizer.tables.logbook.columns import ROLES
from optimizer.tables.logbook.days import Logbook, read_logbook
from optimizer.tables.sources import TableSource
from optimizer.tables.values.positions import parse_place
from optimizer.text import Language, Text
from optimizer.version import __version__

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_RANGES = RANGES | {"detour": (0, 1, "")}

_A_NUMBER = Text("a number from {low:,} to {high:,}", "un número de {low:,} a {high:,}")
_A_PLACE = Text(
    "LAT,LON such as -1.59,-80.86 or '1 35 S, 80 52 W'",
    "LAT,LON como -1.59,-80.86 o '1 35 S, 80 52 O'",
)
_MONTHS = Text("months such as 3,9, or none", "meses como 3,9, o none")


@dataclass(frozen=True, repr=False, eq=False)
class Calibration(BaseResult):
    """What a logbook holds, what was fitted to it, and the study that follows.

    `to_dict` is `calibration.json`, with `format_version` 1. Its `vessel_days` is the sum of
    `in_port_days`, `blank_days` and `catch_days` as logged. `unknown_days` are apart, and assumed
    days in port show only in `in_port_share`. It also has `total_catch_t`, `catch_t_a_year`,
    `columns`, `units`, `unused_columns`, `mix`, `rows_used`, `rows_left_out`, `warnings`,
    `findings` and `settings`.
    """

    #: Your study with the fit in it. It holds its own tables, so it needs no file.
    config: Config
    _log: Logbook
    _fit: fitting.Fit
    _zones: Zones
    _found: Sequence[Finding]
    _warnings: Sequence[Text]
    _base: stored.Base

    @property
    def catch_t_a_year(self) -> float:
        """What the log's average vessel catches in a year, before any hold limit or dry dock."""
        return self._fit.catch_t_a_year

    @property
    def sea_days_a_year(self) -> float:
        """That vessel's days at sea in a year."""
        return self._fit.sea_days_a_year

    @property
    def totals(self) -> dict[str, Any]:
        """The vessels, dates, days and tonnes as logged, to check against the office's own."""
        return asdict(self._fit.counts)

    @property
    def columns(self) -> pd.DataFrame:
        """The `column` and `unit` that each `role` was read from."""
        table = self._log.table
        rows = [
            (short_name(role), table.headers[role.name], table.units.get(role.name, ""))
            for role in ROLES
            if role.name in table.headers
        ]
        return pd.DataFrame(rows, columns=["role", "column", "unit"])

    @property
    def mix(self) -> pd.DataFrame:
        """The rows and tonnes of each species, gear, fleet and vessel that was counted."""
        return mix(self._log.table)

    @property
    def days(self) -> pd.DataFrame:
        """A row for each vessel and day logged: `at_sea`, and `catch_t`, NaN if it is unknown."""
        days = self._log.days
        return pd.DataFrame(vars(days)).assign(vessel=self._log.vessels[days.vessel])

    @property
    def catch_classes(self) -> pd.DataFrame:
        """The fitted table of daily catches."""
        return stored.classes_frame(self._fit.classes)

    @property
    def zones(self) -> pd.DataFrame:
        """The fitted grounds, or your study's own if the log has none."""
        return stored.zones_frame(self._zones)

    @property
    def findings(self) -> pd.DataFrame:
        """For each part of the model: its `topic`, whether it was `fitted`, and a `text`."""
        rows = [(one.topic, one.fitted, reworded(one.text, as_arguments)) for one in self._found]
        return pd.DataFrame(rows, columns=["topic", "fitted", "text"])

    @property
    def settings(self) -> dict[str, Any]:
        """What the fit sets besides the two tables, by dotted key."""
        return stored.settings_of(self._found)

    @property
    def notes(self) -> tuple[Text, ...]:
        """How the file was read, and which rows were left out."""
        table = self._log.table
        return (*table.notes, *(record.text for record in table.left_out))

    @property
    def warnings(self) -> tuple[Text, ...]:
        """What to check before trusting the fit."""
        return tuple(reworded(one, as_arguments) for one in self._warnings)

    def save(self, folder: str | os.PathLike[str], lang: Language = "en") -> Path:
        """Write your study, its tables and the figure into a folder. Gives its file's path."""
        from optimizer.report.calibration import calibration_png

        stored.check_free(Path(folder))
        picture = calibration_png(self._fit, self._zones, checked_language(lang))
        tables = (self.zones, self.catch_classes)
        return stored.write_calibration(
            Path(folder), self._base, *tables, self._found, self.to_dict(), picture, lang
        )

    def _document(self) -> Mapping[str, Any]:
        table = self._log.table
        return {
            "format_version": stored.FORMAT_VERSION,
            "seiner_version": __version__,
            "log": table.name,
            **self.totals,
            "sea_days_a_year": self.sea_days_a_year,
            "catch_t_a_year": self.catch_t_a_year,
            "in_port_share": self._fit.effort.in_port_share,
            "columns": table.headers,
            "units": table.units,
            "unused_columns": [one.handle for one in table.unused],
            "mix": self.mix,
            "rows_used": len(table),
            "rows_left_out": [vars(record) for record in table.left_out],
            "notes": table.notes,
            "warnings": self._warnings,
            "findings": [
                {"topic": f.topic, "fitted": f.fitted, "text": f.text} for f in self._found
            ],
            "settings": self.settings,
        }

    def _summary(self) -> tuple[str, pd.DataFrame]:
        title = (
            f"{self._log.table.name}: a vessel catches {self.catch_t_a_year:,.0f} t a year in"
            f" {self.sea_days_a_year:,.0f} days at sea. Warnings: {len(self._warnings)}"
        )
        return title, self.findings.astype(str)

    def _drawings(self, lang: Language) -> Drawings:
        def draw() -> "Figure":
            from optimizer.report.calibration import calibration_figure

            return calibration_figure(self._fit, self._zones, lang)

        return {"calibration": draw}


def calibrate(
    log: TableSource,
    config: Config | Source = "corrected",
    *,
    mapping: MappingSource = None,
    hold_t: float | None = None,
    net_fathoms: float | None = None,
    speed_kn: float | None = None,
    port: tuple[float, float] | str | None = None,
    detour: float = 0.1,
    closed_months: Iterable[int] | str | None = None,
    out: str | os.PathLike[str] | None = None,
    lang: Language = "en",
) -> Calibration:
    """Fit a study's catches, effort, season and grounds to a fleet's logbook.

    Parameters
    ----------
    log
        A file or DataFrame with a row for each day, set or trip: a date, a catch and a vessel.
    config
        The study to start from: a preset's name, a YAML file, a mapping, or a loaded `Config`.
    mapping
        What the log does not say for itself: a `TableMapping`, its fields, or a saved one.
    hold_t, net_fathoms, speed_kn
        The hold, net and cruise speed of the log's average vessel, if the log has no such columns.
        A study whose catch goes with the hold, such as `ecuador-2025`, needs the first.
    port, detour
        The home port's latitude and longitude, for a log with positions, and the share that is
        added to the straight line to each.
    closed_months
        Months from 1. By default, those in which no vessel ever sailed.
    out, lang
        A folder to write your study to, and the language of its figure and comments. Without
        `out`, nothing is written.

    Returns
    -------
    Calibration
        Your study as `config`, what was fitted as `findings`, and what was read as `totals`.

    Examples
    --------
    >>> import pandas as pd
    >>> log = pd.DataFrame({"Fecha": ["2024-05-13", "2024-05-14"], "Peso": [30_000, 10_000]})
    >>> fit = calibrate(log, "ecuador-2025", mapping={"units": {"catch": "kg"}}, hold_t=150)
    >>> fit.totals["total_catch_t"], round(fit.config.fishery.own_vessels[0].landed_t)
    (40.0, 3919)
    """
    _check_numbers(detour=detour, net_fathoms=net_fathoms, speed_kn=speed_kn, hold_t=hold_t)
    checked_language(lang)
    reading, base = load_mapping(mapping).part("log"), load_config(config)
    stock, records = base.fishery.stock, load_records(base)
    facts = fitting.Facts(
        _place(port), detour, net_fathoms, speed_kn, _months(closed_months), reading.absent_days,
        reading.accept_unusual, base.fishery.closed_months,
        (stock.step_sd, stock.persistence) if stock.wanders else (0.0, 0.0),
    )  # fmt: skip
    if out is not None:
        stored.check_free(Path(out))
    with in_python():
        book = read_logbook(log, reading, hold_t)
        fit = fitting.calibrate(book, facts, effort_of(records.classes, base.fishery.days_per_moon))
        warnings = (*book.table.warnings, *cautions(fit, book, facts))
        found = findings(fit, book, facts, base)
    zones = fit.grounds.zones if fit.grounds else records.zones
    tables = (stored.zones_frame(zones), stored.classes_frame(fit.classes))
    study = stored.fitted_config(base, *tables, found)
    result = Calibration(study, book, fit, zones, found, warnings, stored.Base.of(config, base))
    if out is not None:
        result.save(out, lang)
    return result


def _check_numbers(**given: float | None) -> None:
    for name, value in given.items():
        low, high, _ = _RANGES[name]
        if value is not None and not (isinstance(value, Real) and low <= value <= high):
            raise refusal(name, value, _A_NUMBER.format(low=low, high=high))


def _place(port: tuple[float, float] | str | None) -> tuple[float, float] | None:
    if port is None:
        return None
    text = ";".join(map(str, port)) if isinstance(port, tuple | list) else str(port)
    if place := parse_place(text):
        return place
    raise refusal("port", port, _A_PLACE)


def _months(months: Iterable[int] | str | None) -> tuple[int, ...] | None:
    if months is None:
        return None
    is_list = isinstance(months, Iterable) and not isinstance(months, str)
    text = ",".join(map(str, months)) if is_list else str(months).strip()
    words = [] if text.lower() in ("", "none", "ninguno") else re.split(r"[,; ]+", text)
    if not all(re.fullmatch(r"0?[1-9]|1[0-2]", word) for word in words):
        raise refusal("closed_months", months, _MONTHS)
    return tuple(sorted(set(map(int, words))))
