"""Real catches as a vessel launched in each year would have met them."""

from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from optimizer.arrays import Bools, Floats, Ints
from optimizer.tables.history import Series

#: The years before a window, whose mean catch stands for "today".
BASE_YEARS = 3
#: A slump is this many years running under this fraction of the base.
SLUMP_YEARS, SLUMP_LEVEL = 3, 0.5


@dataclass(frozen=True, eq=False)
class Windows:
    """Those of one series. A window that runs past the record is NaN from there on."""

    name: str
    first_year: Ints
    base_t: Floats
    #: Each year's catch as a fraction of the base: (windows, years).
    ratios: Floats

    def __len__(self) -> int:
        return len(self.ratios)

    @property
    def years_seen(self) -> int:
        """The calendar years that lie in any window."""
        calendar = self.first_year[:, None] + np.arange(self.ratios.shape[1])
        return len(np.unique(calendar[~np.isnan(self.ratios)]))

    def take(self, which: Bools) -> "Windows":
        return Windows(self.name, self.first_year[which], self.base_t[which], self.ratios[which])

    def whole(self) -> "Windows":
        return self.take(~np.isnan(self.ratios[:, -1]))

    def until(self, year: int) -> "Windows":
        """As they were known at the end of `year`."""
        calendar = self.first_year[:, None] + np.arange(self.ratios.shape[1])
        known = np.where(calendar <= year, self.ratios, np.nan)
        return Windows(self.name, self.first_year, self.base_t, known).take(self.first_year <= year)


def cut_windows(series: Series, years: int, since: int | None, min_base_t: float) -> Windows:
    """One from each year that has a base above 0 and of `min_base_t` or more."""
    padded = np.concatenate([series.catch_t, np.full(BASE_YEARS + years, np.nan)])
    spans = sliding_window_view(padded, BASE_YEARS + years)
    base_t = spans[:, :BASE_YEARS].mean(axis=1)
    first_year = series.first_year + BASE_YEARS + np.arange(len(spans))
    kept = (base_t > 0) & (base_t >= min_base_t) & (first_year >= (since or 0))
    kept &= ~np.isnan(spans[:, BASE_YEARS])
    ratios = spans[kept, BASE_YEARS:] / base_t[kept, None]
    return Windows(series.name, first_year[kept], base_t[kept], ratios)


def running_means(ratios: Floats) -> Floats:
    """The mean of each row's first year, of its first two, and so on."""
    return np.cumsum(ratios, axis=1) / np.arange(1, ratios.shape[1] + 1)


def has_slump(ratios: Floats) -> Bools:
    if ratios.shape[1] < SLUMP_YEARS:
        return np.zeros(len(ratios), bool)
    runs = sliding_window_view(ratios < SLUMP_LEVEL, SLUMP_YEARS, axis=1)
    return np.asarray(np.any(np.all(runs, axis=2), axis=1))
