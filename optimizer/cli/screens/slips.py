"""The warning that goes with any figure from a run that repeats Coloma's errors."""

from optimizer.cli.output import warn
from optimizer.store.results import Results
from optimizer.text import Text

_ERRORS = Text(
    "{run}: {notice} For figures to invest on, use the preset ecuador-2025.",
    "{run}: {notice} Para cifras con las que invertir, use el estudio ecuador-2025.",
)


def warn_of_slips(run: Results, scenario_id: int) -> None:
    for notice in run.notices:
        if notice.code == "slips" and scenario_id in notice.scenario_ids:
            warn(_ERRORS.format(run=run.label, notice=notice.text))
