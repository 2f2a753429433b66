"""The warning that goes with any figure from a run that repeats the study's slips."""

from optimizer.cli.output import warn
from optimizer.store.run import Run


def warn_of_slips(run: Run, scenario_id: int) -> None:
    for notice in run.manifest.notices:
        if notice.code == "slips" and scenario_id in notice.scenario_ids:
            warn(f"{run.path}: {notice.text} For figures to invest on, use the preset corrected.")
