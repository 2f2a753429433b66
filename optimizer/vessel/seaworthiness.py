"""All that is known of one vessel's stability: its conditions, and the price of its added depth."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from optimizer.config.schema.stability import Stability
from optimizer.config.schema.study import Config
from optimizer.hull.geometry import Hull
from optimizer.hull.heeling import Hook, pull_to_deck_edge_t
from optimizer.text import Text
from optimizer.vessel.body import Body, hull_of, size_bodies
from optimizer.vessel.investment import estimate_usd
from optimizer.vessel.sizing import size_designs
from optimizer.vessel.stability import Judged, judge_conditions, worst_of

_ADDED = Text(
    "{extra_depth_m:.2f} m of added depth, which adds {steel_t:.1f} t of steel",
    "{extra_depth_m:.2f} m más de puntal, que añaden {steel_t:.1f} t de acero",
)
_PRICED = Text("{depth} and {cost_usd:usd}", "{depth} y {cost_usd:usd}")
_NEEDED = Text("To pass, it needs {depth}.", "Para cumplir necesita {depth}.")
_INCLUDED = Text("It passes with {depth}.", "Cumple con {depth}.")
_NO_DEPTH = Text(
    "No added depth up to {most_m:g} m makes it pass: it needs another hull.",
    "Ningún puntal añadido de hasta {most_m:g} m basta: necesita otro casco.",
)


@dataclass(frozen=True, eq=False)
class Review:
    """One hull in each of its loading conditions."""

    hull: Hull
    conditions: tuple[Judged, ...]
    stability: Stability

    @property
    def passes(self) -> bool:
        return all(condition.passes for condition in self.conditions)

    @property
    def worst(self) -> Judged:
        return worst_of(self.conditions)

    @property
    def power_block(self) -> Hook:
        hull, block = self.hull, self.stability.power_block
        return Hook(
            lcg_m=block.lcg_share * hull.length_m,
            outreach_m=block.outreach_share * hull.beam_m,
            height_m=hull.keel_m + hull.depth_m + block.above_deck_share * hull.beam_m,
        )

    @cached_property
    def pulls_t(self) -> tuple[float, ...]:
        """The pull on the power block that puts the deck edge under, in each condition."""
        return tuple(
            pull_to_deck_edge_t(self.hull, each.loading, self.power_block, found.deck_edge_deg)
            if (found := each.assessment)
            else math.nan
            for each in self.conditions
        )


@dataclass(frozen=True)
class AddedDepth:
    """The least added depth that passes, and what it adds to the design as sized."""

    extra_depth_m: float
    steel_t: float
    engine_hp: float
    #: By Coloma's estimate, with its overhead, even if there is a quote.
    cost_usd: float


def review_design(design: Mapping[str, Any], config: Config) -> Review | None:
    """Solve a row of the designs table exactly, at its own depth. None if it has no hull."""
    body, extra_m = body_of(design, config), float(design["extra_depth_m"])
    if body is None:
        return None
    conditions = judge_conditions(body, extra_m, config.stability)
    return Review(hull_of(body, extra_m), conditions, config.stability)


def body_of(design: Mapping[str, Any], config: Config) -> Body | None:
    return size_bodies([design["hold_t"]], config.vessel)[0]


def added_depth_of(design: Mapping[str, Any], config: Config) -> AddedDepth | None:
    """Solved exactly, whether or not stability is enforced. None if no depth passes."""
    plain, deep = (
        size_designs(design["hold_t"], design["speed_kn"], study)
        for study in (config.with_values({"stability.enforce": on}) for on in (False, True))
    )
    if not deep.stable[0]:
        return None
    before_usd, after_usd = (sum(estimate_usd(each, config).values()) for each in (plain, deep))
    return AddedDepth(
        extra_depth_m=float(deep.extra_depth_m[0]),
        steel_t=float(deep.lightship_t[0] - plain.lightship_t[0]),
        engine_hp=float(deep.engine_hp[0] - plain.engine_hp[0]),
        cost_usd=float(np.ravel(after_usd - before_usd)[0]),
    )


def added_depth_sentence(added: AddedDepth | None, stability: Stability) -> Text | None:
    """What depth to add, or that none serves. None for a design that passes as sized."""
    if added is None:
        return _NO_DEPTH.format(most_m=stability.max_extra_depth_m)
    if not added.extra_depth_m:
        return None
    clause = _ADDED.format(**vars(added))
    if math.isfinite(added.cost_usd):
        clause = _PRICED.format(depth=clause, cost_usd=added.cost_usd)
    return (_INCLUDED if stability.enforce else _NEEDED).format(depth=clause)
