"""The best design between the grid's points, those as good as it, and its worth on fresh lives."""

from collections.abc import Iterator

import pandas as pd

from optimizer.analysis.analyze.notes import Answer, Note, skipped
from optimizer.analysis.analyze.refine import AXES, Search, Surface
from optimizer.analysis.inputs import YARD
from optimizer.analysis.trial import lives_analysed, reseeded
from optimizer.config.document import is_given
from optimizer.search.notices import DESIGN, extrapolations, notices
from optimizer.search.ranking import OBJECTIVES, objective_used
from optimizer.search.statistics import Z_95
from optimizer.text import Text, as_text, figure, joined

_TEXTS = {
    "one_design": Text(
        "The grid has one design, so there is nothing between its points.",
        "La malla tiene un solo diseño, así que no hay nada entre sus puntos.",
    ),
    "quote": Text(
        "A quote prices one vessel, so it cannot tell which size or speed pays best.",
        "Una cotización es el precio de un solo buque: no dice qué tamaño o velocidad rinde más.",
    ),
    "none_feasible": Text(
        "No design between the grid's points is feasible either.",
        "Tampoco es factible ningún diseño entre los puntos de la malla.",
    ),
    "winner": Text(
        "Of {tried:,} designs tried, the best by {objective} is {design}, with {score}.",
        "De {tried:,} diseños probados, el mejor por {objective} es el de {design}, con {score}.",
    ),
    "region": Text(
        "It is one of {count:,} designs, of {holds} t and {speeds} kn, in a statistical tie.",
        "Es uno de {count:,} diseños, de {holds} t y {speeds} nudos, en empate estadístico.",
    ),
    "alone": Text(
        "Every other design tried is measurably worse in the same simulations.",
        "Todos los demás diseños probados son claramente peores en las mismas simulaciones.",
    ),
    "plateau": Text(
        "Designs of {holds} t and {speeds} kn come within {margin} of it.",
        "Hay diseños de {holds} t y {speeds} nudos que quedan a menos de {margin} de él.",
    ),
    "grid_stands": Text(
        "That is the grid's own best. In fresh simulations it gives {score}.",
        "Es el mejor de la propia malla. En simulaciones nuevas da {score}.",
    ),
    "fresh": Text("In fresh simulations it gives {score}.", "En simulaciones nuevas da {score}."),
    "confirmed": Text(
        "In fresh simulations it gives {score}, and beats the grid's best, {grid}, by {gain}.",
        "En simulaciones nuevas da {score} y supera al mejor de la malla, el de {grid}, en {gain}.",
    ),
    "unconfirmed": Text(
        "In fresh simulations it gives {score}, and is not shown to beat the grid's best, {grid}: "
        "the difference is {gain}.",
        "En simulaciones nuevas da {score} y no se demuestra que supere al mejor de la malla, "
        "el de {grid}: la diferencia es de {gain}.",
    ),
    "one_life": Text(
        "This is the optimum of one simulation. Nothing can be said of its error.",
        "Es el óptimo de una sola simulación. Nada puede decirse de su error.",
    ),
    "incomplete": Text(
        "The {objective} is too flat to try every close design in all simulations, so the region "
        "may be wider.",
        "El criterio ({objective}) es demasiado plano para probar todos los diseños cercanos en "
        "todas las simulaciones, así que la región puede ser más amplia.",
    ),
}
#: A gap that an owner would hardly feel: of a rate, or of the vessel's price.
_SMALL_SHARE = 0.005
#: The notices of a run that can hold of the refined winner too.
_NOTICES = ("edge", "split_artefact", "unstable", "power_doubt")


def optimum(search: Search, grid_best: pd.DataFrame) -> Answer:
    """`grid_best` holds the run's best design in this scenario, or no row if none is feasible."""
    config = search.scenario.config
    if len(search.scenario.grid) == 1:
        return skipped("one_design", _TEXTS["one_design"])
    if is_given(config, YARD):
        return skipped("quote", _TEXTS["quote"])
    config = config.with_values({"simulation.lives": lives_analysed(config)})
    surface = search.surface(config.lives, grid_best)
    if not surface.designs["feasible"].any():
        return skipped("none_feasible", _TEXTS["none_feasible"])

    pair = pd.concat(
        [
            surface.designs.head(1)[AXES].assign(design="refined"),
            grid_best[AXES].assign(design="grid"),
        ]
    )
    samples = {"search": surface.designs}  # Its last round has both, on all the lives.
    if config.lives > 1:  # The winner was picked on the run's lives, which therefore flatter it.
        samples["fresh"] = search.measure(pair, reseeded(config))
    table = pd.concat(
        _head_to_head(pair.merge(results, on=AXES), config.objective).assign(sample=sample)
        for sample, results in samples.items()
    )
    notes = [*_findings(surface, table), *_cautions(search, surface, table)]
    return Answer({"surface": surface.designs, "optimum": table}, notes)


def _head_to_head(rows: pd.DataFrame, asked: str) -> pd.DataFrame:
    """Of the winner and the grid's best, one of which led the lives that they were measured on."""
    objective = objective_used(asked, rows)
    rows = rows.assign(objective=objective, score=rows[objective])
    if len(rows) > 1:
        rows.loc[0, "gain"] = rows["score"][0] - rows["score"][1]
        rows.loc[0, "gain_se"] = rows["gap_se"].max()  # The leader's own is 0.
    return rows


def _finding(code: str, **fields: object) -> Note:
    return Note("finding", code, _TEXTS[code].format(**fields))


def _findings(surface: Surface, table: pd.DataFrame) -> Iterator[Note]:
    winner, designs = table.iloc[0], surface.designs
    objective = OBJECTIVES[winner["objective"]]
    yield _finding(
        "winner",
        tried=designs["feasible"].sum(),
        objective=objective.label,
        design=DESIGN.format(**winner),
        score=figure(winner["score"], objective.spec),
    )
    fresh = table[table["sample"] == "fresh"]
    if fresh.empty:
        return
    region = designs[designs["as_good_as_best"]]
    holds, speeds = (_extent(region[axis]) for axis in AXES)
    yield _finding(
        "region" if len(region) > 1 else "alone", count=len(region), holds=holds, speeds=speeds
    )
    margin = _SMALL_SHARE * winner["capex_usd"] if objective.spec == "usd" else _SMALL_SHARE
    holds, speeds = (_extent(designs[axis][designs["gap_to_best"] <= margin]) for axis in AXES)
    yield _finding("plateau", margin=_gap(objective.spec, margin), holds=holds, speeds=speeds)
    yield _on_fresh_lives(fresh, objective.spec)


def _on_fresh_lives(fresh: pd.DataFrame, spec: str) -> Note:
    winner, grid = fresh.iloc[0], fresh.iloc[-1]
    score = figure(winner["score"], spec)
    if winner[AXES].equals(grid[AXES]):
        return _finding("grid_stands" if len(fresh) > 1 else "fresh", score=score)
    error = Z_95 * winner["gain_se"]
    return _finding(
        "confirmed" if winner["gain"] > error else "unconfirmed",
        score=score,
        grid=DESIGN.format(**grid),
        gain=_gap(spec, winner["gain"], error),
    )


def _cautions(search: Search, surface: Surface, table: pd.DataFrame) -> Iterator[Note]:
    winner = table.iloc[0]
    if winner["lives"] == 1:
        yield Note("caution", "one_life", _TEXTS["one_life"])
    if not surface.complete:
        text = _TEXTS["incomplete"].format(objective=OBJECTIVES[winner["objective"]].label)
        yield Note("caution", "incomplete", text)
    for notice in notices([search.scenario], surface.designs):
        if notice.code in _NOTICES:
            yield Note("caution", notice.code, notice.text)
    for code, text in extrapolations(surface.designs.head(1), search.scenario.config):
        yield Note("caution", code, text)


def _gap(spec: str, *values: float) -> Text:
    """A difference in the objective, then any error of it: "0.082 ± 0.010 points"."""
    if spec == "usd":
        return joined([figure(value, spec) for value in values], " ± ")
    points = [figure(100 * value, ".3f" if len(values) > 1 else "g") for value in values]
    return Text("{gap} points", "{gap} puntos").format(gap=joined(points, " ± "))


def _extent(values: pd.Series) -> Text:
    ends = "{low:g}-{high:g}" if values.nunique() > 1 else "{low:g}"
    return as_text(ends).format(low=values.min(), high=values.max())
