"""The logbook against the fit: daily catches, grounds, the season and the years."""

from calendar import month_abbr
from io import BytesIO

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from optimizer.fishery.calibration.fit import Calibration
from optimizer.report.style import BLUE, GREY, INK, ORANGE, format_axis, new_figure, styled
from optimizer.tables.fishery import Zones

_POINTS = 400
_MOST_VESSELS_DRAWN = 60
#: Standard deviations either side that hold 90% of a normal distribution.
_Z_90 = 1.645


@styled()
def calibration_png(fit: Calibration, zones: Zones) -> bytes:
    image = BytesIO()
    calibration_figure(fit, zones).savefig(image, format="png", metadata={"Software": None})
    return image.getvalue()


@styled()
def calibration_figure(fit: Calibration, zones: Zones) -> Figure:
    """Blue is the log and orange the fit. `zones` are the fitted grounds, or else the default."""
    figure = new_figure(11, 7.4)
    catches, grounds, season, years = figure.subplots(2, 2).flat
    _draw_catches(catches, fit)
    _draw_grounds(grounds, fit, zones)
    _draw_season(season, fit)
    _draw_years(years, fit)
    return figure


def _draw_catches(axes: Axes, fit: Calibration) -> None:
    """The fit is the class table with the logged months' and years' factors put back."""
    classes, logged_t = fit.classes, np.sort(fit.sea_catch_t)
    catch_t = np.linspace(0, np.quantile(logged_t[logged_t > 0], 0.995) * 1.05, _POINTS)
    logged = 1 - np.searchsorted(logged_t, catch_t, side="right") / len(logged_t)
    factors = np.quantile(fit.day_factors, (np.arange(100) + 0.5) / 100)
    above = classes.mean_t[:, None] * factors > catch_t[:, None, None]
    fitted = above.mean(axis=2) @ classes.days / len(logged_t)
    axes.fill_between(catch_t, logged, color=BLUE, alpha=0.55, linewidth=0, label="Log")
    axes.plot(catch_t, fitted, color=ORANGE, linewidth=2, label="Fit")
    axes.set(title="Daily catch", xlabel="Tonnes", ylabel="Days at sea that caught more")
    axes.set(xlim=(0, catch_t[-1]), ylim=(0, None))
    format_axis(axes.yaxis, ".0%", "en")
    axes.legend()


def _draw_grounds(axes: Axes, fit: Calibration, zones: Zones) -> None:
    order = np.argsort(zones.distance_mi)
    farthest_mi = max(zones.distance_mi.max() * 1.05, 10)
    if fit.grounds:
        miles = np.linspace(0, farthest_mi, _POINTS)
        logged_mi = np.sort(fit.grounds.logged_mi)
        within = np.searchsorted(logged_mi, miles, side="right") / len(logged_mi)
        axes.fill_between(miles, within, color=BLUE, alpha=0.55, linewidth=0, label="Log")
    axes.step(
        np.r_[0, zones.distance_mi[order], farthest_mi],
        np.r_[0, np.cumsum(zones.sets[order]) / zones.sets.sum(), 1],
        where="post",
        color=ORANGE if fit.grounds else GREY,
        linewidth=2,
        label="Fit" if fit.grounds else "Default: the study's grounds",
    )
    axes.set(title="Grounds", xlabel="Miles from port", ylabel="Successful sets within")
    axes.set(xlim=(0, farthest_mi), ylim=(0, 1.03))
    format_axis(axes.yaxis, ".0%", "en")
    axes.legend(loc="upper left")


def _draw_season(axes: Axes, fit: Calibration) -> None:
    if fit.season is None:
        _say_why_not(
            axes, "Season", "The log does not cover every open month,\nso the season stays flat."
        )
        return
    months = np.arange(1, 13)
    factors = np.where(np.isin(months, fit.closed_months), np.nan, fit.season.factors)
    axes.bar(months, fit.season.logged, color=BLUE, alpha=0.55, label="Log")
    axes.plot(months, factors, "o-", color=ORANGE, linewidth=2, label="Fit")
    for month in fit.closed_months:
        axes.text(month, 0.05, "closed", rotation=90, ha="center", color=INK)
    axes.set(title="Season", ylabel="Tonnes, against an average open month")
    axes.set_ylim(0, fit.season.logged.max() * 1.2)
    axes.set_xticks(months, month_abbr[1:])
    axes.grid(visible=False, axis="x")
    axes.legend(loc="upper right", ncols=2)


def _draw_years(axes: Axes, fit: Calibration) -> None:
    years = fit.years
    if years.cv is None:
        _say_why_not(
            axes, "Years", "The log has too few full years,\nso the default variation stays."
        )
        return
    catch_t = years.catch_t[years.catch_t.notna().sum(axis=1) > 1]
    relative = catch_t.div(catch_t.mean(axis=1), axis=0)
    by_chance = fit.classes.month_cv(fit.effort.days_per_moon) ** 2 / fit.open_months
    sigma = np.sqrt(np.log1p(years.cv**2) + np.log1p(by_chance))
    low, high = np.exp(np.array([-_Z_90, _Z_90]) * sigma - sigma**2 / 2)
    axes.axhspan(low, high, color=ORANGE, alpha=0.25, linewidth=0, label="Fit: 90% of years")
    dots = relative.iloc[:_MOST_VESSELS_DRAWN].T
    axes.plot(dots.index, dots, "o", color=BLUE, alpha=0.4, markersize=4)[0].set_label("A vessel")
    axes.plot(relative.columns, relative.mean(), color=BLUE, linewidth=2, label="The fleet")
    axes.set(title="Years", ylabel="Tonnes, against the vessel's own mean")
    axes.set_ylim(0, max(high, dots.max().max()) * 1.2)
    axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    format_axis(axes.xaxis, ".0f", "en")
    axes.legend(loc="upper right", ncols=3)


def _say_why_not(axes: Axes, title: str, reason: str) -> None:
    axes.set(title=title, xticks=[], yticks=[])
    axes.text(0.5, 0.5, reason, ha="center", va="center", color=INK, transform=axes.transAxes)
