"""From the printed result to the corrected one and on to today's, a cause at a time."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import pandas as pd

from optimizer.analysis.analyze.notes import Answer, Note
from optimizer.analysis.inputs import label_columns
from optimizer.analysis.trial import lives_analysed
from optimizer.config.comparing import differences
from optimizer.config.loading import load
from optimizer.config.schema.conventions import PUBLISHED, PUBLISHED_ERRORS
from optimizer.config.schema.study import Config
from optimizer.errors import InputError
from optimizer.search.scenarios import Scenario, plan_scenarios
from optimizer.search.solve import Progress, solve
from optimizer.search.statistics import mean_irr_misleads
from optimizer.search.workers import Workers
from optimizer.text import Text

TODAY = "ecuador-2025"
_SAMPLING = ("simulation.lives", "simulation.seed")
_LABELS = {
    "printed": Text("As printed: one simulation", "Como se publicó: una simulación"),
    "lives": Text("Many simulations", "Muchas simulaciones"),
    "settings": Text("Your own settings", "Sus propios parámetros"),
    "interest_paid": Text("Pay the loan's interest", "Pagar los intereses"),
    "tax_base": Text("Tax the profit", "Gravar la utilidad"),
    "catch_basis": Text("One catch rule for all nets", "Una regla de captura para toda red"),
    "crew_shares_on": Text("Pay the crew on its catch", "Pagar a la tripulación por su captura"),
    "drydock_days_lost": Text("Lose days in dry dock", "Perder días en dique seco"),
    "trips": Text("Fill the hold day by day", "Llenar la bodega día a día"),
    "steaming_costs_catch": Text("Steaming costs fishing time", "Navegar quita tiempo de pesca"),
    "year_cv": Text("Good and bad years", "Años buenos y malos"),
    "conventions": Text("Your own conventions", "Sus propias convenciones"),
}
#: What leads from `corrected` to today's preset, with the starts of the keys that each cause sets.
#: A key goes with the first cause that claims it.
_TO_TODAY = {
    "grid": (
        Text("Today's grid, ranked by NPV", "La malla de hoy, ordenada por VAN"),
        ("design.", "objective", "machinery.least_power_share"),
    ),
    "stability": (Text("Make every hull stable", "Hacer estable cada casco"), ("stability.",)),
    "fuel": (Text("Fuel from the work done", "Combustible según el trabajo"), ("machinery.",)),
    "upkeep": (
        Text("Upkeep by size and age", "Mantenimiento según tamaño y edad"),
        ("costs.upkeep.", "costs.drydock_exponent"),
    ),
    "catch": (
        Text("Landings of real vessels", "Desembarques de buques reales"),
        ("conventions.catch_basis",),
    ),
    "fish": (
        Text("Today's fish price, and the crew's share", "El pescado de hoy y las partes"),
        ("market.fish_", "uncertain", "costs.crew_", "costs.harbour_"),
    ),
    "diesel": (Text("Today's fuel prices", "El combustible de hoy"), ("market.",)),
    "building": (
        Text("Building time and depreciation", "Plazo de construcción y depreciación"),
        ("investment.build_years", "finance."),
    ),
    "prices": (
        Text("Today's vessel and other costs", "El buque y los demás costos de hoy"),
        ("investment.", "costs."),
    ),
    "inflation": (Text("Inflation", "Inflación"), ("escalation.",)),
    "swings": (Text("Prices that swing", "Precios que oscilan"), ("price_paths.",)),
    "stock": (Text("A stock that can slump", "Un recurso que puede caer"), ("",)),
}
_LABELS |= {name: label for name, (label, _) in _TO_TODAY.items()}
_CAUSES = {
    "today": Text(
        "Moving to today's prices, costs and risks", "Pasar a los precios, costos y riesgos de hoy"
    ),
    "lives": Text(
        "Drawing many simulations in place of one", "Sortear muchas simulaciones en lugar de una"
    ),
    "own": Text("Using your own settings", "Usar sus propios parámetros"),
    "slip": Text("Correcting Coloma's errors", "Corregir los errores de Coloma"),
    "assumption": Text(
        "Adding our assumptions about operation", "Añadir nuestros supuestos de operación"
    ),
}
_BOTH = Text(
    "{cause} {irr} the best mean IRR by {points:.1f} points, and {npv} its NPV by {usd:usd}.",
    "{cause} {irr} la mejor TIR media en {points:.1f} puntos y {npv} su VAN en {usd:usd}.",
)
_NPV_ONLY = Text("{cause} {npv} the NPV by {usd:usd}.", "{cause} {npv} el VAN en {usd:usd}.")
_NEITHER = Text("{cause} leaves the result as it is.", "{cause} no cambia el resultado.")
_RAISES, _LOWERS = Text("raises", "aumenta"), Text("lowers", "reduce")
_ORDER = Text(
    "Each step keeps those before it, so its size depends on the order. Their sum does not.",
    "Cada paso conserva los anteriores, así que su tamaño depende del orden. Su suma, no.",
)
_UNFIT = Text(
    "The bridge stops before the step “{label}”, which does not suit your study: {problem}",
    "El puente se detiene antes del paso «{label}», que no se ajusta a su estudio: {problem}",
)


@dataclass(frozen=True)
class _Step:
    name: str
    kind: str
    config: Config


def is_a_preset(config: Config) -> bool:
    """Whether it is one of the presets that the bridge passes, on however many simulations."""
    return any(
        set(differences(config, load(Config, preset))) <= {*_SAMPLING}
        for preset in ("corrected", "published", "replay", TODAY)
    )


def bridge(config: Config, workers: Workers, progress: Progress) -> Answer:
    """`config` is one scenario. The last step is that scenario, corrected, on drawn lives."""
    scenarios, rows, cautions = [], [], [Note("caution", "order", _ORDER)]
    for number, step in enumerate(_steps(config)):
        label = _LABELS[step.name]
        try:
            scenarios.append(replace(plan_scenarios(step.config)[0], id=number))
        except InputError as error:
            why = _UNFIT.format(label=label, problem=error.problems[0].text)
            cautions.append(Note("caution", "unfit", why))
            break
        key = f"conventions.{step.name}" if step.name in PUBLISHED else None
        about = {"step": number, "kind": step.kind, "key": key, "lives": step.config.lives}
        rows.append(about | label_columns(label))
    table = _with_results(pd.DataFrame(rows), pd.concat(_ranked(scenarios, workers, progress)))
    return Answer({"bridge": table}, [*_findings(table), *cautions])


def _steps(config: Config) -> Iterator[_Step]:
    yield _Step("printed", "printed", load(Config, "replay"))
    own = config.with_values({"fishery.sample_path": None})
    own = own.with_values(
        {"simulation.lives": lives_analysed(own), "conventions": own.conventions.corrected()}
    )
    sampling = {key: own.value(key) for key in _SAMPLING}
    published, today = (load(Config, preset, sampling) for preset in ("published", TODAY))
    yield _Step("lives", "lives", published)

    of_today = len(differences(today, own)) < len(differences(published, own))
    drawn = {k: spec for k, spec in own.uncertain.items() if not k.startswith("conventions.")}
    mine = own.with_values({"conventions": published.conventions, "uncertain": drawn})
    current = published if of_today else mine
    if differences(published, current):
        yield _Step("settings", "own", current)
    corrected = published.conventions.corrected()
    for name in PUBLISHED:
        current = current.with_values({f"conventions.{name}": getattr(corrected, name)})
        yield _Step(name, "slip" if name in PUBLISHED_ERRORS else "assumption", current)
    if of_today:
        for name, (_, starts) in _TO_TODAY.items():
            keys = [key for key in differences(current, today) if key.startswith(starts)]
            current = current.with_values({key: today.value(key) for key in keys})
            yield _Step(name, "today", current)
    if differences(current, own):
        yield _Step("settings" if of_today else "conventions", "own", own)


def _ranked(steps: list[Scenario], workers: Workers, progress: Progress) -> Iterator[pd.DataFrame]:
    """Each step's designs. One is in memory at a time, but the progress is that of all."""
    before, total = 0, sum(step.size for step in steps)

    def advance(done: int, _: int) -> None:
        progress(before + done, total)

    for step in steps:
        yield solve([step], workers, progress=advance).designs
        before += step.size


def _with_results(steps: pd.DataFrame, designs: pd.DataFrame) -> pd.DataFrame:
    """Each step with its best design's results, and with those of the best of the step before."""
    designs = designs.rename(columns={"scenario_id": "step"})
    table = steps.merge(designs[designs["rank"] == 1], on="step", how="left")
    earlier = table[["hold_t", "speed_kn"]].shift().assign(step=table["step"])
    return table.assign(
        irr_change=table["irr_mean"].diff(),
        npv_change_usd=table["npv_mean_usd"].diff(),
        same_design_irr_mean=earlier.merge(designs, how="left")["irr_mean"],
    )


def _findings(table: pd.DataFrame) -> Iterator[Note]:
    long_tails = any(mean_irr_misleads(step) for _, step in table.iterrows())
    for kind, steps in table.iloc[1:].groupby("kind", sort=False):
        irr, usd = steps[["irr_change", "npv_change_usd"]].sum(skipna=False)
        if pd.notna(usd):
            has_irr = pd.notna(irr) and not (long_tails and kind in ("today", "own"))
            sentence = _BOTH if has_irr else _NPV_ONLY
            text = (sentence if usd else _NEITHER).format(
                cause=_CAUSES[kind],
                irr=_LOWERS if irr < 0 else _RAISES,
                points=100 * abs(irr),
                npv=_LOWERS if usd < 0 else _RAISES,
                usd=abs(usd),
            )
            yield Note("finding", kind, text)
