"""The one screen that sums up a run."""

import math

import pandas as pd

from optimizer.api import Config, Outlook, Run
from optimizer.cli.language import spoken, t
from optimizer.cli.output import labelled, say
from optimizer.cli.pasting import next_command
from optimizer.cli.screens.findings import IN_RESULT, show_findings, warn_of
from optimizer.cli.screens.grids import irr_range, show_grid, show_scenarios
from optimizer.report.wording import VESSEL, shown
from optimizer.search.notices import DESIGN
from optimizer.search.ranking import OBJECTIVES, objective_used
from optimizer.search.statistics import mean_irr_misleads
from optimizer.text import Text, counted, joined

#: Notices that the outlook's limits say better.
_AS_LIMITS = ("edge", "budget_limit")
_TONES = {"good": "bold green", "mixed": "bold yellow", "bad": "bold red"}
_LABEL_WIDTH = 9


def show_run(run: Run, *, by_default: bool) -> None:
    """`by_default` says that the user named no study."""
    config = run.config
    # No verdict is given on figures that repeat Coloma's errors.
    judged = len(run.best) and not config.sweep and not config.conventions.slips()
    outlook = run.outlook() if judged else None
    # Limits and refrigeration mean fishing other vessels, which only a report has done already.
    in_full = outlook is not None and run.manifest.options.report
    warn_of(run, but=(*IN_RESULT, *_AS_LIMITS) if in_full else IN_RESULT)
    say(f"{config.name}: " + joined(_extent(run)), style="bold")
    if config.sweep:
        show_scenarios(run)
        show_findings(run)
    else:
        _one_scenario(run, outlook, in_full)
    say(t("\nSaved in {folder}", "\nGuardado en {folder}", folder=run.label))
    if (run.path / "report.html").exists():
        say(
            t(
                "Open report.html there for the verdict, and cash_flow.xlsx to try other prices.",
                "Allí, report.html da el veredicto, y cash_flow.xlsx permite probar otros precios.",
            )
        )
    if by_default:
        say(
            t(
                "That repeats Coloma (2007). For today's answer: ",
                "Esto repite a Coloma (2007). Para la respuesta de hoy: ",
            )
            + next_command("run", "ecuador-2025")
        )


def _extent(run: Run) -> list[Text]:
    """The designs, simulations and years. What differs between scenarios is left to their table."""
    config, designs = run.config, run.designs["design_id"].nunique()
    parts = [counted(designs, "design")]
    if config.sweep.keys().isdisjoint({"simulation.lives", "fishery.sample_path"}):
        fixed = Text("one fixed simulation", "una simulación fija")
        parts += [fixed if config.fishery.sample_path else counted(config.lives, "simulation")]
    if "simulation.years" not in config.sweep:
        parts += [counted(config.simulation.years, "year")]
    return parts


def _one_scenario(run: Run, outlook: Outlook | None, in_full: bool) -> None:
    if outlook:
        tone, verdict = outlook.verdict
        say()
        say(verdict + ".", style=_TONES[tone])
        say(outlook.break_even.sentence + _price_range(run.config))
        if outlook.rival:
            say(outlook.rival.sentence)
        say()
    if len(run.best):
        best = run.best.iloc[0] if outlook is None else outlook.row
        objective = objective_used(run.config.objective, best)
        say(
            t(
                "Best design by {objective}: {design}",
                "Mejor diseño por {objective}: {design}",
                objective=OBJECTIVES[objective].label,
                design=DESIGN.format(**best),
            ),
            style="bold",
        )
        _vessel(best)
        _returns(best, run.config)
        if outlook:
            _further(outlook, in_full)
        show_grid(run.designs, best, objective)
    show_findings(run)
    for _, twin in run.corrected.iterrows():
        _corrected(twin, run.config)


def _line(label: Text, text: str, style: str | None = None) -> None:
    labelled(f"  {label[spoken()]:{_LABEL_WIDTH}}", text, style)


def _price_range(config: Config) -> str:
    drawn = config.uncertain.get("market.fish_usd_per_t")
    if drawn is None or drawn.low is None or drawn.high is None:
        return ""
    return t(
        " Your study's price is the mean of a range of {low:usd} to {high:usd}.",
        " El precio de su estudio es la media de un rango de {low:usd} a {high:usd}.",
        low=drawn.low,
        high=drawn.high,
    )


def _further(outlook: Outlook, in_full: bool) -> None:
    """The bank's questions, what stops the choice where it is, and refrigeration."""
    parts = {Text("Bank", "Banco"): outlook.bank.sentences}
    if in_full:
        parts[Text("Limits", "Límites")] = [limit.sentence for limit in outlook.limits]
        parts[Text("Chilling", "Frío")] = [outlook.chilling.sentence]
    for label, sentences in parts.items():
        for number, sentence in enumerate(sentences):
            _line(Text("", "") if number else label, sentence[spoken()])


def _vessel(best: pd.Series) -> None:
    size = t(
        "{length_m:.2f} × {beam_m:.2f} × {depth_m:.2f} m, {displacement_t:,.0f} t loaded, "
        "{engine_hp:,.0f} hp, net of {net_fathoms:.0f} fathoms",
        "{length_m:.2f} × {beam_m:.2f} × {depth_m:.2f} m, {displacement_t:,.0f} t con carga, "
        "{engine_hp:,.0f} hp, red de {net_fathoms:.0f} brazas",
        **best,
    )
    _line(VESSEL, size)
    verdict = t("yes", "sí") if best.stable else "NO"
    if best.stable and best.extra_depth_m:
        verdict += t(
            " with {m:.2f} m of added depth", " con {m:.2f} m más de puntal", m=best.extra_depth_m
        )
    verdict += t(
        ", by a concept-stage check that is no approval",
        ", según una comprobación de anteproyecto que no es una aprobación",
    )
    _line(Text("Stable", "Estable"), verdict, None if best.stable else "bold red")
    work = t(
        "{capex_usd:usd}, and lands {mean_landed_t:,.0f} t a year in {mean_trips:.0f} trips",
        "{capex_usd:usd}, y desembarca {mean_landed_t:,.0f} t al año en {mean_trips:.0f} viajes",
        **best,
    )
    if "equity_usd" in best:  # A run of format 1 has none.
        work += t(
            "; needs {equity_usd:usd} of own funds",
            "; requiere {equity_usd:usd} de fondos propios",
            **best,
        )
    _line(Text("Costs", "Cuesta"), work)


def _returns(best: pd.Series, config: Config) -> None:
    hurdle, payback = 100 * config.finance.hurdle_rate, best.payback_p50_years
    worth = [t("{usd:usd} at {x:g}%", "{usd:usd} al {x:g}%", usd=best.npv_mean_usd, x=hurdle)]
    if "finance.hurdle_rate" in config.uncertain:
        worth = [
            t(
                "{usd:usd} at the drawn rates",
                "{usd:usd} a las tasas sorteadas",
                usd=best.npv_mean_usd,
            )
        ]
    typical = t("the median simulation ", "la simulación mediana ") if config.lives > 1 else ""
    if math.isfinite(payback):
        worth += [
            typical + t("pays back in {n:.1f} years", "se recupera en {n:.1f} años", n=payback)
        ]
    else:
        worth += [typical + t("never pays back", "nunca se recupera")]
    if pd.notna(cover := best.min_dscr_p50):
        worth[-1] += t(
            ", lowest debt cover {x:.2f}", ", cobertura mínima de deuda {x:.2f}", x=cover
        )
    _line(Text("NPV", "VAN"), "; ".join(worth))
    if pd.notna(best.irr_se):
        rates = [
            t("mean {irr_mean:.2%} ± {irr_se:.2%}", "media {irr_mean:.2%} ± {irr_se:.2%}", **best),
            t("median {irr_p50:.1%}", "mediana {irr_p50:.1%}", **best),
        ]
        likely = t("5% to 95%: {x}", "del 5% al 95%: {x}", x=irr_range(best))
        leading = reversed(rates) if mean_irr_misleads(best) else rates
        _line(Text("IRR", "TIR"), "; ".join([*leading, likely]))
    elif pd.notna(best.irr_mean):
        _line(Text("IRR", "TIR"), shown(best.irr_mean, ".2%")[spoken()])
    if config.lives > 1:
        chances = t(
            "clears the hurdle in {p_above_hurdle:.1%} of simulations; is best in {p_best:.1%}",
            "supera la tasa exigida en el {p_above_hurdle:.1%} de las simulaciones; "
            "es el mejor en el {p_best:.1%}",
            **best,
        )
        if pd.notna(lost := best.p_total_loss):
            chances += t("; a total loss in {p:.1%}", "; pérdida total en el {p:.1%}", p=lost)
        _line(Text("Chances", "Riesgo"), chances)


def _corrected(twin: pd.Series, config: Config) -> None:
    if not config.fishery.sample_path:
        basis = t(
            "Under corrected, on the same simulations", "Con corrected, en las mismas simulaciones"
        )
    elif twin["same_lives"]:
        basis = t(
            "In the same simulation, corrected as far as its monthly totals allow",
            "En la misma simulación, corregida hasta donde lo permiten sus totales mensuales",
        )
    else:
        basis = t("Under corrected, on drawn simulations", "Con corrected, en simulaciones al azar")
    gives = t("an NPV of {usd:usd}", "un VAN de {usd:usd}", usd=twin.npv_mean_usd)
    if pd.notna(twin.irr_se):
        rates = shown(twin.irr_mean, ".1%") + " (" + irr_range(twin) + ")"
        gives = t("a mean IRR of {x} and ", "una TIR media de {x} y ", x=rates) + gives
    elif pd.notna(twin.irr_mean):
        gives = t("an IRR of {x:.1%} and ", "una TIR de {x:.1%} y ", x=twin.irr_mean) + gives
    design = DESIGN.format(**twin)
    say(t("{a}, {b} gives {c}.", "{a}, {b} da {c}.", a=basis, b=design, c=gives), style="bold")
