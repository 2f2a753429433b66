"""What should stop a fit, or make an owner look twice before trusting it."""

from collections.abc import Iterator

from optimizer.fishery.calibration.fit import Facts, Fit
from optimizer.tables.advice import AS_LOGGED, HEADER, choice, note, refusal
from optimizer.tables.logbook.days import Logbook
from optimizer.text import Text, counted

#: The best of the nine seiners of Coloma (2007) filled its hold 37 times a year, and the largest
#: catch was 9,582 t. The limit, and the hold that stands for an unknown one, are our assumptions.
MOST_HOLDS_A_YEAR, _USUAL_HOLD_T = 100, 200
_FEW_SEA_DAYS = 200
_FEW_SEA_DAYS_A_MONTH, _MANY_SEA_DAYS_A_MONTH = 4, 28

_TOO_MUCH = Text(
    "read like this, a vessel catches {tonnes:,.0f} t a year, at {day_t:,.0f} t a day at sea. That"
    " fills a hold of {hold_t:,.0f} t {times:,.0f} times, where the best seiner of Coloma (2007)"
    " filled its own 37 times.",
    "leída así, un buque captura {tonnes:,.0f} t al año, a {day_t:,.0f} t por día en el mar. Eso"
    " llena {times:,.0f} veces una bodega de {hold_t:,.0f} t, cuando el mejor cerquero de Coloma"
    " (2007) llenaba la suya 37 veces.",
)
_USUAL_CAUSES = Text(
    " The usual causes are a row that covers several days or vessels, a total written on several"
    " rows, and another unit.",
    " Las causas habituales son una fila que abarca varios días o buques, un total escrito en"
    " varias filas, y otra unidad.",
)
_FEW_DAYS = Text(
    "The catch table rests on {days} at sea, so it may be far from the fleet's usual catch.",
    "La tabla de capturas se basa en {days} en el mar, y puede distar de lo habitual en la flota.",
)
_NO_PORT = Text(
    "The log has no days in port, so {share:.0%} of days were assumed to be, as by default.",
    "La bitácora no tiene días en puerto, así que se supuso, por defecto, un {share:.0%}.",
)
_FLEETING = Text(
    "Each vessel is logged for a few days only, so the log was taken as a sample of the trips.",
    "Cada buque figura solo unos días, así que la bitácora se tomó como una muestra de los viajes.",
)
_SELDOM_OUT = Text(
    "A vessel has only {days:.1f} days at sea a month.",
    "Un buque pasa solo {days:.1f} días al mes en el mar.",
)
_ALWAYS_OUT = Text(
    "Nearly every day counts as at sea. If days in port are written as a catch of 0, tonnes a year"
    " are right but fuel is overstated.",
    "Casi todos los días cuentan como en el mar. Si los días en puerto figuran con captura 0, las"
    " toneladas al año son correctas, pero se sobrestima el combustible.",
)
_IN_CLOSED = Text(
    "The fit leaves out {days} at sea in closed months.",
    "El ajuste omite {days} en el mar en meses de veda.",
)
_NO_POSITIONS = Text(
    "The port was not used, as the log has no latitude and longitude.",
    "No se usó el puerto, pues la bitácora no tiene latitud ni longitud.",
)


def cautions(fit: Fit, log: Logbook, facts: Facts) -> Iterator[Text]:
    """Warnings, or a refusal if no such vessel could land the yearly catch."""
    counts, effort = fit.counts, fit.effort
    yield from _too_much(fit, log, facts)
    yield from fit.grounds.warnings if fit.grounds else ()
    if counts.sea_days < _FEW_SEA_DAYS:
        yield _FEW_DAYS.format(days=counted(counts.sea_days, "day"))
    if fit.is_sample and facts.absent_days is None:
        label = Text("the vessels were in port otherwise", "los demás días estuvieron en puerto")
        yield note("", _FLEETING, choice(label, absent_days="port"))
    if effort.basis in ("default", "zeros"):
        yield _NO_PORT.format(share=effort.in_port_share)
    if effort.basis == "calendar" and not counts.in_port_days:
        if effort.sea_days_per_moon < _FEW_SEA_DAYS_A_MONTH:
            label = Text("the log is a sample of the trips", "es una muestra de los viajes")
            cause = _SELDOM_OUT.format(days=effort.sea_days_per_moon)
            yield note("", cause, choice(label, absent_days="unknown"))
        if effort.sea_days_per_moon > _MANY_SEA_DAYS_A_MONTH:
            label = Text("a column marks the days sailed", "una columna marca los días trabajados")
            yield note("", _ALWAYS_OUT, choice(label, columns={"sailed": HEADER}))
    if in_closed := counts.sea_days - len(fit.sea_catch_t):
        yield _IN_CLOSED.format(days=counted(in_closed, "day"))
    if facts.port is not None and not log.has_positions:
        yield _NO_POSITIONS


def _too_much(fit: Fit, log: Logbook, facts: Facts) -> Iterator[Text]:
    hold_t, tonnes = log.hold_t or _USUAL_HOLD_T, fit.catch_t_a_year
    if tonnes <= MOST_HOLDS_A_YEAR * hold_t:
        return
    cause = _TOO_MUCH.format(
        tonnes=tonnes, day_t=tonnes / fit.sea_days_a_year, hold_t=hold_t, times=tonnes / hold_t
    )
    if not facts.accept_unusual:
        cause += "" if log.suspects else _USUAL_CAUSES
        raise refusal(log.table.name, cause, *log.suspects, AS_LOGGED)
    yield note(log.table.name, cause)
