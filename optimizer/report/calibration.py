"""The logbook against the fit: daily catches, grounds, the season and the years."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from optimizer.fishery.calibration.fit import Fit
from optimizer.report.style import (
    BLUE,
    GREY,
    INK,
    ORANGE,
    format_axis,
    new_figure,
    picture_bytes,
    styled,
)
from optimizer.tables.fishery import Zones
from optimizer.tables.values.dates import MONTH_LABELS
from optimizer.text import Language, Text

_POINTS = 400
_MOST_VESSELS_DRAWN = 60
#: Standard deviations either side that hold 90% of a normal distribution.
_Z_90 = 1.645
_WORDS = {
    "log": Text("Log", "Bitácora"),
    "fit": Text("Fit", "Ajuste"),
    "catch": Text("Daily catch", "Captura diaria"),
    "tonnes": Text("Tonnes", "Toneladas"),
    "more": Text("Days at sea that caught more", "Días en el mar con más captura"),
    "default": Text("Default: your study's grounds", "Por defecto: los caladeros de su estudio"),
    "grounds": Text("Grounds", "Caladeros"),
    "miles": Text("Miles from port", "Millas desde el puerto"),
    "within": Text("Successful sets within", "Lances con pesca hasta esa distancia"),
    "season": Text("Season", "Temporada"),
    "no_season": Text(
        "The log does not cover every open month,\nso the season stays flat.",
        "La bitácora no cubre todos los meses abiertos,\nasí que la temporada queda plana.",
    ),
    "closed": Text("closed", "veda"),
    "of_month": Text(
        "Tonnes, against an average open month", "Toneladas, frente a un mes abierto medio"
    ),
    "years": Text("Years", "Años"),
    "no_years": Text(
        "The log has too few full years,\nso the default variation stays.",
        "La bitácora tiene pocos años completos,\nasí que queda la variación por defecto.",
    ),
    "band": Text("Fit: 90% of years", "Ajuste: 90% de los años"),
    "vessel": Text("A vessel", "Un buque"),
    "fleet": Text("The fleet", "La flota"),
    "of_mean": Text(
        "Tonnes, against the vessel's own mean", "Toneladas, frente a la media del buque"
    ),
}


def calibration_png(fit: Fit, zones: Zones, lang: Language) -> bytes:
    return picture_bytes(calibration_figure(fit, zones, lang), Software=None)


@styled()
def calibration_figure(fit: Fit, zones: Zones, lang: Language) -> Figure:
    """Blue is the log and orange the fit. `zones` are the fitted grounds, or else the default."""
    figure = new_figure(11, 7.4)
    catches, grounds, season, years = figure.subplots(2, 2).flat
    _draw_catches(catches, fit, lang)
    _draw_grounds(grounds, fit, zones, lang)
    _draw_season(season, fit, lang)
    _draw_years(years, fit, lang)
    return figure


def _draw_catches(axes: Axes, fit: Fit, lang: Language) -> None:
    """The fit is the class table with the logged months' and years' factors put back."""
    classes, logged_t = fit.classes, np.sort(fit.sea_catch_t)
    catch_t = np.linspace(0, np.quantile(logged_t[logged_t > 0], 0.995) * 1.05, _POINTS)
    logged = 1 - np.searchsorted(logged_t, catch_t, side="right") / len(logged_t)
    factors = np.quantile(fit.day_factors, (np.arange(100) + 0.5) / 100)
    above = classes.mean_t[:, None] * factors > catch_t[:, None, None]
    fitted = above.mean(axis=2) @ classes.days / len(logged_t)
    axes.fill_between(
        catch_t, logged, color=BLUE, alpha=0.55, linewidth=0, label=_WORDS["log"][lang]
    )
    axes.plot(catch_t, fitted, color=ORANGE, linewidth=2, label=_WORDS["fit"][lang])
    axes.set(
        title=_WORDS["catch"][lang], xlabel=_WORDS["tonnes"][lang], ylabel=_WORDS["more"][lang]
    )
    axes.set(xlim=(0, catch_t[-1]), ylim=(0, None))
    format_axis(axes.yaxis, ".0%", lang)
    axes.legend()


def _draw_grounds(axes: Axes, fit: Fit, zones: Zones, lang: Language) -> None:
    order = np.argsort(zones.distance_mi)
    farthest_mi = max(zones.distance_mi.max() * 1.05, 10)
    if fit.grounds:
        miles = np.linspace(0, farthest_mi, _POINTS)
        logged_mi = np.sort(fit.grounds.logged_mi)
        within = np.searchsorted(logged_mi, miles, side="right") / len(logged_mi)
        axes.fill_between(
            miles, within, color=BLUE, alpha=0.55, linewidth=0, label=_WORDS["log"][lang]
        )
    axes.step(
        np.r_[0, zones.distance_mi[order], farthest_mi],
        np.r_[0, np.cumsum(zones.sets[order]) / zones.sets.sum(), 1],
        where="post",
        color=ORANGE if fit.grounds else GREY,
        linewidth=2,
        label=_WORDS["fit"][lang] if fit.grounds else _WORDS["default"][lang],
    )
    axes.set(
        title=_WORDS["grounds"][lang], xlabel=_WORDS["miles"][lang], ylabel=_WORDS["within"][lang]
    )
    axes.set(xlim=(0, farthest_mi), ylim=(0, 1.03))
    format_axis(axes.yaxis, ".0%", lang)
    axes.legend(loc="upper left")


def _draw_season(axes: Axes, fit: Fit, lang: Language) -> None:
    if fit.season is None:
        _say_why_not(axes, _WORDS["season"][lang], _WORDS["no_season"][lang])
        return
    months = np.arange(1, 13)
    factors = np.where(np.isin(months, fit.closed_months), np.nan, fit.season.factors)
    axes.bar(months, fit.season.logged, color=BLUE, alpha=0.55, label=_WORDS["log"][lang])
    axes.plot(months, factors, "o-", color=ORANGE, linewidth=2, label=_WORDS["fit"][lang])
    for month in fit.closed_months:
        axes.text(month, 0.05, _WORDS["closed"][lang], rotation=90, ha="center", color=INK)
    axes.set(title=_WORDS["season"][lang], ylabel=_WORDS["of_month"][lang])
    axes.set_ylim(0, fit.season.logged.max() * 1.2)
    format_axis(axes.yaxis, ".2f", lang)
    axes.set_xticks(months, [label[lang] for label in MONTH_LABELS])
    axes.grid(visible=False, axis="x")
    axes.legend(loc="upper right", ncols=2)


def _draw_years(axes: Axes, fit: Fit, lang: Language) -> None:
    years = fit.years
    if years.cv is None:
        _say_why_not(axes, _WORDS["years"][lang], _WORDS["no_years"][lang])
        return
    catch_t = years.catch_t[years.catch_t.notna().sum(axis=1) > 1]
    relative = catch_t.div(catch_t.mean(axis=1), axis=0)
    by_chance = fit.classes.month_cv(fit.effort.days_per_moon) ** 2 / fit.open_months
    sigma = np.sqrt(np.log1p(years.cv**2) + years.of_stock + np.log1p(by_chance))
    low, high = np.exp(np.array([-_Z_90, _Z_90]) * sigma - sigma**2 / 2)
    axes.axhspan(low, high, color=ORANGE, alpha=0.25, linewidth=0, label=_WORDS["band"][lang])
    dots = relative.iloc[:_MOST_VESSELS_DRAWN].T
    axes.plot(dots.index, dots, "o", color=BLUE, alpha=0.4, markersize=4)[0].set_label(
        _WORDS["vessel"][lang]
    )
    axes.plot(
        relative.columns, relative.mean(), color=BLUE, linewidth=2, label=_WORDS["fleet"][lang]
    )
    axes.set(title=_WORDS["years"][lang], ylabel=_WORDS["of_mean"][lang])
    axes.set_ylim(0, max(high, dots.max().max()) * 1.2)
    axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    format_axis(axes.xaxis, ".0f", lang)
    format_axis(axes.yaxis, ".1f", lang)
    axes.legend(loc="upper right", ncols=3)


def _say_why_not(axes: Axes, title: str, reason: str) -> None:
    axes.set(title=title, xticks=[], yticks=[])
    axes.text(0.5, 0.5, reason, ha="center", va="center", color=INK, transform=axes.transAxes)
