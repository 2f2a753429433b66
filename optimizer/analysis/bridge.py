"""From the printed result to the corrected one, a change at a time."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import pandas as pd

from optimizer.analysis.inputs import label_columns
from optimizer.analysis.notes import Answer, Note
from optimizer.analysis.trial import lives_analysed
from optimizer.config.comparing import differences
from optimizer.config.loading import load
from optimizer.config.schema.conventions import PUBLISHED, SLIPS
from optimizer.config.schema.study import Config
from optimizer.errors import InputError
from optimizer.search.scenarios import plan_scenarios
from optimizer.search.solve import Progress, solve
from optimizer.search.workers import Workers
from optimizer.text import Text

_SAMPLING = ("simulation.lives", "simulation.seed")
_LABELS = {
    "printed": Text("As printed: one life", "Como se publicó: una vida"),
    "lives": Text("Many lives", "Muchas vidas"),
    "settings": Text("Your own settings", "Sus propios ajustes"),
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
_CAUSES = {
    "lives": Text("Drawing many lives in place of one", "Sortear muchas vidas en lugar de una"),
    "own": Text("Using your own settings", "Usar sus propios ajustes"),
    "slip": Text("Correcting the study's slips", "Corregir los errores del estudio"),
    "assumption": Text(
        "Adding our assumptions about operation", "Añadir nuestros supuestos de operación"
    ),
}
_BOTH = Text(
    "{cause} {irr} the best mean IRR by {points:.1f} points, and {npv} its NPV by {usd:usd}.",
    "{cause} {irr} la mejor TIR media en {points:.1f} puntos y {npv} su VAN en {usd:usd}.",
)
_NPV_ONLY = Text("{cause} {npv} the NPV by {usd:usd}.", "{cause} {npv} el VAN en {usd:usd}.")
_RAISES, _LOWERS = Text("raises", "aumenta"), Text("lowers", "reduce")
_ORDER = Text(
    "Each step keeps those before it, so its size depends on the order. Their sum does not.",
    "Cada paso conserva los anteriores, así que su tamaño depende del orden. Su suma, no.",
)
_UNFIT = Text(
    "The bridge stops before the step “{label}”, which does not suit this study: {problem}",
    "El puente se detiene antes del paso «{label}», que no se ajusta a este estudio: {problem}",
)


@dataclass(frozen=True)
class _Step:
    name: str
    kind: str
    config: Config


def is_the_study(config: Config) -> bool:
    """Whether it is `replay`, `published` or `corrected`, on however many lives."""
    return any(
        set(differences(config, load(Config, preset))) <= {*_SAMPLING}
        for preset in ("corrected", "published", "replay")
    )


def bridge(config: Config, workers: Workers, progress: Progress) -> Answer:
    """`config` is one scenario. The last step is that scenario, corrected, on drawn lives."""
    scenarios, rows, cautions = [], [], [Note("caution", "order", _ORDER)]
    for number, step in enumerate(_steps(config)):
        label = _LABELS[step.name]
        try:
            scenarios.append(replace(plan_scenarios(step.config)[0], id=number))
        except InputError as error:
            why = _UNFIT.format(label=label, problem=error.problems[0])
            cautions.append(Note("caution", "unfit", why))
            break
        key = f"conventions.{step.name}" if step.name in PUBLISHED else None
        about = {"step": number, "kind": step.kind, "key": key, "lives": step.config.lives}
        rows.append(about | label_columns(label))
    designs = solve(scenarios, workers, progress=progress).designs
    table = _with_results(pd.DataFrame(rows), designs)
    return Answer({"bridge": table}, [*_findings(table), *cautions])


def _steps(config: Config) -> Iterator[_Step]:
    yield _Step("printed", "printed", load(Config, "replay"))
    own = config.with_values({"fishery.sample_path": None})
    own = own.with_values(
        {"simulation.lives": lives_analysed(own), "conventions": own.conventions.corrected()}
    )
    published = load(Config, "published", {key: own.value(key) for key in _SAMPLING})
    yield _Step("lives", "lives", published)

    drawn = {k: spec for k, spec in own.uncertain.items() if not k.startswith("conventions.")}
    current = own.with_values({"conventions": published.conventions, "uncertain": drawn})
    if differences(published, current):
        yield _Step("settings", "own", current)
    corrected = published.conventions.corrected()
    for name in PUBLISHED:
        current = current.with_values({f"conventions.{name}": getattr(corrected, name)})
        yield _Step(name, "slip" if name in SLIPS else "assumption", current)
    if differences(current, own):
        yield _Step("conventions", "own", own)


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
    for kind, steps in table.iloc[1:].groupby("kind", sort=False):
        irr, usd = steps[["irr_change", "npv_change_usd"]].sum(skipna=False)
        if pd.notna(usd):
            text = (_NPV_ONLY if pd.isna(irr) else _BOTH).format(
                cause=_CAUSES[kind],
                irr=_LOWERS if irr < 0 else _RAISES,
                points=100 * abs(irr),
                npv=_LOWERS if usd < 0 else _RAISES,
                usd=abs(usd),
            )
            yield Note("finding", kind, text)
