"""The warning that goes with any figure from a run that repeats Coloma's errors."""

from optimizer.cli.output import warn
from optimizer.store.results import Results


def warn_of_slips(run: Results, scenario_id: int) -> None:
    for notice in run.notices:
        if notice.code == "slips" and scenario_id in notice.scenario_ids:
            warn(f"{run.label}: {notice.text} For figures to invest on, use the preset corrected.")
