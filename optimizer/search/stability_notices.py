"""What the reader of a run must be told about the stability of its best design."""

from collections.abc import Iterator, Mapping
from typing import Any

from optimizer.config.schema.study import Config
from optimizer.text import Text
from optimizer.vessel.seaworthiness import added_depth_of, added_depth_sentence, review_design

_UNSTABLE = Text(
    "The best design, {design}, fails the stability criteria: {finding}. {remedy} To rank only "
    "stable designs, each priced with its added depth, add --set stability.enforce=true or "
    "run the preset seaworthy.",
    "El mejor diseño, el de {design}, no cumple los criterios de estabilidad: {finding}. {remedy} "
    "Para ordenar solo diseños estables, cada uno valorado con su puntal añadido, añada --set "
    "stability.enforce=true o ejecute el estudio predefinido seaworthy.",
)
_INTERPOLATED = Text(
    "The best design, {design}, was priced with an interpolated {depth_m:.2f} m of added depth, "
    "which its exact solution does not confirm. Run this design alone.",
    "El mejor diseño, el de {design}, se valoró con {depth_m:.2f} m más de puntal, interpolados, "
    "que su solución exacta no confirma. Ejecute este diseño solo.",
)


def about_stability(
    best: Mapping[str, Any], name: Text, config: Config
) -> Iterator[tuple[str, Text]]:
    """Codes and texts, from an exact solution of the best design, which is called `name`."""
    if config.stability.enforce:
        added = added_depth_of(best, config)
        if added is None or added.extra_depth_m != best["extra_depth_m"]:
            depth_m = best["extra_depth_m"]
            yield "interpolated_depth", _INTERPOLATED.format(design=name, depth_m=depth_m)
    elif not best["stable"] and (review := review_design(best, config)):
        remedy = added_depth_sentence(added_depth_of(best, config), config.stability)
        yield "unstable", _UNSTABLE.format(design=name, finding=review.worst.finding, remedy=remedy)
