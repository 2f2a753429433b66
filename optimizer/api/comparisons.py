"""Two results side by side."""

from typing import Any

import pandas as pd

from optimizer.analysis.compare import runs as comparing
from optimizer.analysis.lookup import first_feasible
from optimizer.api.base import BaseResult
from optimizer.api.results import ResultOrFolder, Run, opened
from optimizer.search.solve import Progress, unwatched
from optimizer.search.workers import local_workers


class Comparison(BaseResult, comparing.Comparison):
    """From `compare`.

    `settings` has each differing setting's two values, and `versions` any difference in software.
    The DataFrames are `results`, for the two best designs; `steps`, for what each change did;
    and `scenarios`, where both sweep the same values.
    """

    def _document(self) -> dict[str, Any]:
        def about(side: comparing.Side) -> dict[str, Any]:
            folder = side.run.path if isinstance(side.run, Run) else None
            return {"run": folder, "name": side.config.name, "scenario": side.scenario.id}

        return {
            "first": about(self.first),
            "second": about(self.second),
            "settings": {
                key: {"first": one, "second": other} for key, (one, other) in self.settings.items()
            },
            "versions": self.versions,
            "results": self.results.to_dict("index"),
            "steps": self.steps,
            "scenarios": self.scenarios,
        }

    def _summary(self) -> tuple[str, pd.DataFrame]:
        title = f"{self.first.run.label} against {self.second.run.label}: the best design of each"
        return title, self.results.rename_axis("").reset_index()


def compare(
    first: ResultOrFolder,
    second: ResultOrFolder,
    *,
    scenario: int | tuple[int, int] | None = None,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> Comparison:
    """Find which settings differ between two results, and what each did, as `seiner compare` does.

    Parameters
    ----------
    first, second
        Each a `Result`, a stored `Run`, or its folder.
    scenario
        The scenario of both, or a pair: one for each. Default: the first that is feasible.
    jobs, progress
        As for `simulate`.

    Returns
    -------
    Comparison
        The changes are made in turn, from the first's best design to the second's.

    Examples
    --------
    >>> dearer = simulate("replay", {"market.fish_usd_per_t": 120})
    >>> compare(simulate("replay"), dearer).settings
    {'market.fish_usd_per_t': (100.0, 120.0)}
    """
    results = opened(first), opened(second)
    asked = scenario if isinstance(scenario, tuple | list) else (scenario, scenario)
    one, other = (
        comparing.side(result, first_feasible(result) if chosen is None else chosen)
        for result, chosen in zip(results, asked, strict=True)
    )
    found = comparing.compare(one, other, local_workers(jobs), progress or unwatched)
    return Comparison(**vars(found))
