"""Which windows of a history are fitted and tested, and what must be said of the others."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from optimizer.analysis.history.windows import BASE_YEARS, Windows, cut_windows
from optimizer.errors import InputError, Problem
from optimizer.tables.history import History
from optimizer.text import Text, counted, listed

#: No shorter window says anything of a slump.
FEWEST_YEARS = 5
#: With fewer windows than this that share no year, a coverage is mostly chance.
_FEWEST_APART = 10

_TEXTS = {
    "bad_base": Text(
        "The least base is {value:g} t, but must be a number, 0 or more.",
        "La base mínima es {value:g} t, pero debe ser un número, 0 o más.",
    ),
    "too_few": Text(
        "has too few years: {longest} in its longest series. It takes at least {needed}, which are "
        "{base} for the base and {least} to test, and {full} to test your whole horizon.",
        "tiene muy pocos años: {longest} en su serie más larga. Hacen falta al menos {needed}, que "
        "son {base} de base y {least} para comprobar, y {full} para todo su horizonte.",
    ),
    "none_left": Text(
        "has too few years to test: no window of {least} years{since} follows {base} years with a "
        "mean catch {floor}.",
        "tiene muy pocos años que comprobar: ninguna ventana de {least} años{since} sigue a {base} "
        "años con una captura media {floor}.",
    ),
    "bad_split": Text(
        "cannot be split after {split}. That takes a window with {least} years up to then, and one "
        "of {years} years after it. The windows run from {first} to {last}.",
        "no puede dividirse tras {split}. Hace falta una ventana con {least} años hasta entonces, "
        "y una de {years} años después. Las ventanas van de {first} a {last}.",
    ),
    "shortened": Text(
        "The history has too few years for your horizon of {wanted}, which takes {full}. Windows "
        "of {years} years are tested instead.",
        "La historia tiene muy pocos años para su horizonte de {wanted}, que requiere {full}. En "
        "su lugar se comprueban ventanas de {years} años.",
    ),
    "unused": Text(
        "Left out, with no window that qualifies: series {names}.",
        "Se omiten, por no tener ninguna ventana válida: series {names}.",
    ),
    "untested": Text(
        "Fitted but not tested, with too few years for a window of {years}: series {names}.",
        "Se ajustan pero no se comprueban, por tener muy pocos años para una ventana de {years}: "
        "series {names}.",
    ),
    "no_base": Text(
        "Left out: {years} of launch after {base} years with no catch, which give no ratio.",
        "Se omite: {years} de botadura tras {base} años sin captura, que no dan ninguna razón.",
    ),
    "overlap": Text(
        "The windows overlap, and only {apart:,} would fit end to end. With so few, the coverage "
        "is mostly chance, and cannot show a study to be right or wrong.",
        "Las ventanas se solapan, y solo cabrían {apart:,} seguidas. Con tan pocas, la cobertura "
        "es sobre todo azar, y no puede mostrar si un estudio acierta o no.",
    ),
}
_SINCE = Text(" from {year} on", " desde {year}")
_ABOVE_ZERO, _AT_LEAST = Text("above 0", "mayor que 0"), Text("of {t:,g} t", "de {t:,g} t")


@dataclass(frozen=True)
class Selection:
    """A window that the record cuts short counts in a fit, but not in a coverage."""

    source: str
    #: The length of a window: the study's horizon, or the longest that the history allows.
    years: int
    since: int | None
    min_base_t: float
    split: int | None
    series: tuple[Windows, ...]
    #: With a split, all that was known by then, and the whole windows that start after it.
    before: tuple[Windows, ...]
    after: tuple[Windows, ...]
    warnings: tuple[Text, ...]


def select(
    history: History, horizon: int, since: int | None, min_base_t: float, split: int | None
) -> Selection:
    if not 0 <= min_base_t < math.inf:
        raise InputError(_TEXTS["bad_base"].format(value=min_base_t))
    least = min(FEWEST_YEARS, horizon)

    def refusal(code: str, **fields: object) -> InputError:
        cause = _TEXTS[code].format(base=BASE_YEARS, least=least, **fields)
        return InputError(Problem(cause, place=history.source))

    longest = max(len(series.catch_t) for series in history.series)
    if longest < BASE_YEARS + least:
        needs = {"needed": BASE_YEARS + least, "full": BASE_YEARS + horizon}
        raise refusal("too_few", longest=longest, **needs)
    years = _longest([cut_windows(one, horizon, since, min_base_t) for one in history.series])
    if years < least:
        floor = _AT_LEAST.format(t=min_base_t) if min_base_t else _ABOVE_ZERO
        raise refusal("none_left", since=_SINCE.format(year=since) if since else "", floor=floor)
    every = [cut_windows(one, years, since, min_base_t) for one in history.series]
    series, before, after = _filled(every), _filled([]), _filled([])
    if split is not None:
        before = _filled([one.until(split) for one in series])
        after = _filled([one.take(one.first_year > split).whole() for one in series])
        if _longest(before) < least or not after:
            starts = np.concatenate([one.first_year for one in series])
            raise refusal(
                "bad_split", split=split, years=years, first=starts.min(), last=starts.max()
            )
    warnings = tuple(_warnings(history, every, years, horizon, since, min_base_t))
    return Selection(
        history.source, years, since, min_base_t, split, series, before, after, warnings
    )


def _filled(series: Sequence[Windows]) -> tuple[Windows, ...]:
    return tuple(windows for windows in series if len(windows))


def _longest(series: Sequence[Windows]) -> int:
    return max((int(np.isfinite(one.ratios).any(axis=0).sum()) for one in series), default=0)


def _warnings(
    history: History,
    every: Sequence[Windows],
    years: int,
    horizon: int,
    since: int | None,
    min_base_t: float,
) -> Iterator[Text]:
    if years < horizon:
        yield _TEXTS["shortened"].format(wanted=horizon, full=BASE_YEARS + horizon, years=years)
    if names := [one.name for one in every if not len(one)]:
        yield _TEXTS["unused"].format(names=listed(names))
    if names := [one.name for one in every if len(one) and not len(one.whole())]:
        yield _TEXTS["untested"].format(years=years, names=listed(names))
    launches = sum(
        year >= (since or 0)
        for one in history.series
        for year in range(one.first_year + BASE_YEARS, one.first_year + len(one.catch_t))
    )
    if not min_base_t and (baseless := launches - sum(map(len, every))):
        yield _TEXTS["no_base"].format(years=counted(baseless, "year"), base=BASE_YEARS)
    if (apart := sum(one.whole().years_seen // years for one in every)) < _FEWEST_APART:
        yield _TEXTS["overlap"].format(apart=apart)
