"""Rank correlations between uncertain settings, and the Gaussian copula that draws them."""

import math
from collections.abc import Container, Iterator, Mapping, Sequence
from typing import TypeAlias

import numpy as np

from optimizer.arrays import Floats
from optimizer.config.numbers import Number
from optimizer.config.section import Conflict
from optimizer.text import Text

#: Spearman's correlation of each pair, under the key that sorts first. Other pairs have none.
Correlations: TypeAlias = Mapping[str, Mapping[str, float]]

MAX_IN_GROUP = 40
CORRELATION = Number(low=-1, high=1)
#: What is left of a variance below this is rounding.
_ROUNDING = 1e-12
_TAIL = 2.0**-53

_NOT_UNCERTAIN = Text(
    "correlations pairs {first} with {second}, but {key} is not uncertain. "
    "Give it a distribution under `uncertain`, or remove the pair.",
    "correlations une {first} con {second}, pero {key} no es incierto. "
    "Dele una distribución en `uncertain`, o quite el par.",
)
_BOTH = Text("Both settings must be uncertain.", "Los dos parámetros deben ser inciertos.")
_INVALID = Text(
    "correlations among {keys} cannot all hold at once: their matrix is not positive "
    "semi-definite. A pair that is not given counts as 0. Give it, or weaken the others.",
    "correlations entre {keys} no pueden cumplirse a la vez: su matriz no es semidefinida "
    "positiva. Un par que no se indica cuenta como 0. Indíquelo, o atenúe los demás.",
)
_TOO_MANY = Text(
    "correlations link {count} settings together. The limit is {most}.",
    "las correlaciones enlazan {count} parámetros. El límite es {most}.",
)
_AT_ODDS = Text(
    "These correlations cannot all hold at once.",
    "Estas correlaciones no pueden cumplirse a la vez.",
)


def pairs(correlations: Correlations) -> list[tuple[str, str, float]]:
    return [(a, b, rank) for a, others in correlations.items() for b, rank in others.items()]


def among(correlations: Correlations, keys: Container[str]) -> dict[str, dict[str, float]]:
    """The pairs that have both their settings in `keys`."""
    kept: dict[str, dict[str, float]] = {}
    for first, second, rank in pairs(correlations):
        if first in keys and second in keys:
            kept.setdefault(first, {})[second] = rank
    return kept


def correlated_groups(correlations: Correlations) -> list[tuple[str, ...]]:
    """The sets of two or more keys that correlations link, each independent of all other keys."""
    groups: list[set[str]] = []
    for first, second, rank in pairs(correlations):
        if rank:
            linked = [group for group in groups if first in group or second in group]
            groups = [group for group in groups if group not in linked]
            groups.append({first, second}.union(*linked))
    return sorted(tuple(sorted(group)) for group in groups)


def correlate(uniforms: Mapping[str, Floats], correlations: Correlations) -> dict[str, Floats]:
    """Quantiles with the given rank correlations, from independent uniform numbers.

    A key outside every group keeps its numbers, and so does the first key of each group. Each
    result is summed term by term from the same element of each array, so no shape changes a bit.
    """
    quantiles = dict(uniforms)
    for group in correlated_groups(among(correlations, uniforms)):
        from scipy.special import ndtr, ndtri

        normals = [ndtri(np.clip(uniforms[key], _TAIL, 1 - _TAIL)) for key in group]
        for key, weights in zip(group[1:], _cholesky(group, correlations)[1:], strict=True):
            mixed = sum(weight * normal for weight, normal in zip(weights, normals, strict=False))
            quantiles[key] = np.minimum(ndtr(mixed), 1 - _TAIL)
    return quantiles


def correlation_conflicts(
    correlations: Correlations, uncertain: Container[str]
) -> Iterator[Conflict]:
    for first, second, _ in pairs(correlations):
        for key in (key for key in (first, second) if key not in uncertain):
            message = _NOT_UNCERTAIN.format(first=first, second=second, key=key)
            # With the distribution's key, so that a refused distribution is not reported twice.
            yield Conflict((f"correlations.{first}.{second}", f"uncertain.{key}"), message, _BOTH)
    for group in correlated_groups(correlations):
        if len(group) > MAX_IN_GROUP:
            yield Conflict(("correlations",), _TOO_MANY.format(count=len(group), most=MAX_IN_GROUP))
        elif not _is_valid(group, correlations):
            culprits = list(group)
            for key in group:
                if not _is_valid([other for other in culprits if other != key], correlations):
                    culprits.remove(key)
            keys = [f"correlations.{a}.{b}" for a in culprits for b in culprits if a < b]
            yield Conflict(tuple(keys), _INVALID.format(keys=", ".join(culprits)), _AT_ODDS)


def _is_valid(keys: Sequence[str], correlations: Correlations) -> bool:
    return len(_cholesky(keys, correlations)) == len(keys)


def _cholesky(keys: Sequence[str], correlations: Correlations) -> list[list[float]]:
    """The rows of the lower factor of the normals' matrix, as far as it is semi-definite.

    Two normals with the correlation 2·sin(π·r/6) have the rank correlation r. The sums are in plain
    Python, whose rounding is the same in every worker, and a correlation of ±1 is allowed.
    """
    rows: list[list[float]] = []
    for key in keys:
        row: list[float] = []
        for other, above in zip(keys, rows, strict=False):
            rank = correlations.get(other, {}).get(key, correlations.get(key, {}).get(other, 0.0))
            left = 2 * math.sin(math.pi * rank / 6)
            left -= math.fsum(a * b for a, b in zip(row, above, strict=False))
            if not above[-1] and abs(left) > math.sqrt(_ROUNDING):
                return rows
            row.append(left / above[-1] if above[-1] else 0.0)
        variance = 1 - math.fsum(weight**2 for weight in row)
        if variance < -_ROUNDING:
            return rows
        rows.append([*row, math.sqrt(variance) if variance > _ROUNDING else 0.0])
    return rows
