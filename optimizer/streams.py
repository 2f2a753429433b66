"""Random numbers that depend only on the seed, on what they are for, and on the life."""

import zlib
from collections.abc import Iterable, Sequence
from functools import lru_cache

import numpy as np

from optimizer.arrays import Floats

_EVEN_STEPS = np.array([0.5698402909980532, 0.7548776662466927])


def uniforms(seed: int, purpose: str, lives: range, each: int = 1) -> Floats:
    """Numbers in [0, 1), shaped (lives, each).

    Every purpose has a stream of its own, and life k reads the k-th stretch of it. So a life is
    the same however many others are drawn, in whatever order, and whatever else is uncertain.
    """
    bits = np.random.PCG64(_seeds(seed, purpose))
    bits.advance(lives.start * each)
    return np.random.Generator(bits).random((len(lives), each))


@lru_cache(maxsize=1_024)
def _seeds(seed: int, purpose: str) -> np.random.SeedSequence:
    return np.random.SeedSequence(seed, spawn_key=(zlib.crc32(purpose.encode()),))


def normals(seed: int, purpose: str, lives: range, each: int = 1) -> Floats:
    """Standard normal numbers, shaped (lives, each).

    By Box and Muller's transform, because NumPy's own sampler takes a varying share of the
    stream, which would tie each life to those before it.
    """
    pairs = uniforms(seed, purpose, lives, 2 * each)
    return _box_muller(pairs[:, :each], pairs[:, each:], np.cos)


def _box_muller(radial: Floats, turn: Floats, side: np.ufunc) -> Floats:
    """Two uniform numbers give two independent normal ones: a `side` of `np.cos`, and `np.sin`."""
    return np.sqrt(-2 * np.log(1 - radial)) * side(2 * np.pi * turn)


def even_normals(seed: int, purpose: str, lives: range) -> Floats:
    """Two independent standard normal numbers a life, spread evenly over any run of lives.

    For a risk so wide that its sampling error would move the median. Life k takes the k-th point
    of an additive sequence, whose steps are powers of the plastic number, from a random start.
    """
    steps = np.arange(lives.start, lives.stop)[:, None] * _EVEN_STEPS
    radial, turn = ((uniforms(seed, purpose, range(1), 2) + steps) % 1).T
    return np.stack([_box_muller(radial, turn, side) for side in (np.cos, np.sin)], axis=1)


def mirrored_normals(seed: int, purpose: str, lives: range) -> Floats:
    """Standard normal numbers, shaped (lives, 1). Each odd life has the one before it, negated.

    Such antithetic pairs steady the mean of any result that rises or falls with the number.
    """
    drawn = normals(seed, purpose, range(lives.start // 2, (lives.stop + 1) // 2))
    return (drawn * [1, -1]).reshape(-1, 1)[lives.start % 2 :][: len(lives)]


def draw_quantiles(keys: Iterable[str], seed: int, lives: range) -> dict[str, Floats]:
    """Where each life falls, from 0 to 1, in each uncertain setting. Shaped (lives, 1)."""
    return {key: uniforms(seed, key, lives) for key in keys}


def lognormal_years(shocks: Floats, cv: float | Floats, persistence: float) -> Floats:
    """Yearly factors of mean 1 and the given coefficient of variation, years first.

    Their logarithm is a stationary first-order autoregression driven by the standard normal
    `shocks`: it reverts to its mean, keeping the share `persistence` of last year's departure.
    """
    level = shocks.copy()
    for year in range(1, len(level) if persistence else 0):
        level[year] = persistence * level[year - 1] + np.sqrt(1 - persistence**2) * shocks[year]
    log_variance = np.log1p(np.square(cv))
    return np.exp(np.sqrt(log_variance) * level - log_variance / 2)


def given_years(multipliers: Sequence[float], years: int) -> Floats:
    """Yearly factors from a given history, shaped (years, 1, 1). After its last year they are 1."""
    return np.array([*multipliers, *[1.0] * years][:years]).reshape(-1, 1, 1)
