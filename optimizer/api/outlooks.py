"""What an owner asks about one design of a result."""

from typing import Any

import pandas as pd

from optimizer.analysis.lookup import design_asked, first_feasible
from optimizer.analysis.outlook import outlook as owners
from optimizer.api.base import BaseResult
from optimizer.errors import InputError
from optimizer.search.notices import DESIGN
from optimizer.search.scenarios import scenario_of
from optimizer.store.results import Results
from optimizer.text import Text

_NONE_FEASIBLE = Text(
    "{label}: scenario {scenario} has no feasible design.",
    "{label}: el escenario {scenario} no tiene ningún diseño factible.",
)


class Outlook(BaseResult, owners.Outlook):
    """From `Result.outlook`. Each answer is worked out when it is first asked for.

    `to_dict` gives them all, each with its fields.

    Examples
    --------
    >>> outlook = simulate("corrected", {"simulation.lives": 20}).outlook()
    >>> outlook.verdict[1].es, outlook.break_even.value > 100
    ('La inversión no es rentable', True)
    """

    def headlines(self) -> dict[str, Any]:
        """The answers that need no more fishing: the verdict, the break-even and the bank's."""
        tone, verdict = self.verdict
        design = ("scenario_id", "design_id", "hold_t", "speed_kn")
        return {
            **{name: self.row[name] for name in design},
            "verdict": {"tone": tone, "sentence": verdict},
            "break_even": {**vars(self.break_even), "sentence": self.break_even.sentence},
            "bank": {**vars(self.bank), "sentences": self.bank.sentences},
        }

    def _document(self) -> dict[str, Any]:
        ratios = ("key", "value", "low", "median", "high", "outside")
        return self.headlines() | {
            "rival": self.rival and {**vars(self.rival), "sentence": self.rival.sentence},
            "limits": [vars(limit) for limit in self.limits],
            "chilling": {**vars(self.chilling), "sentence": self.chilling.sentence},
            "reality": [{name: getattr(each, name) for name in ratios} for each in self.reality],
            "stresses": [vars(stress) for stress in self.stresses],
            "cash_fan": self.cash_fan,
        }

    def _summary(self) -> tuple[str, pd.DataFrame]:
        sentences = [self.break_even.sentence, *self.bank.sentences]
        title = f"{DESIGN.format(**self.row)}: {self.verdict[1].en.lower()}"
        return title, pd.DataFrame({"": [sentence.en for sentence in sentences]})


def outlook(results: Results, design: tuple[float, float] | None, scenario: int | None) -> Outlook:
    scenario_id = first_feasible(results) if scenario is None else scenario
    rows = results.best[results.best["scenario_id"] == scenario_id]
    if rows.empty:
        scenario_of(results, scenario_id)  # It refuses a scenario that is not there.
        raise InputError(_NONE_FEASIBLE.format(label=results.label, scenario=str(scenario_id)))
    if design:
        rows = design_asked(results, scenario_id, *design)
    return Outlook(**vars(owners.outlook_of(results, rows.iloc[0])))
