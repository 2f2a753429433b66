"""What each change between two cases was worth."""

from collections import defaultdict

import pandas as pd

from optimizer.analysis.compare.runs import DESIGN_CHANGE
from optimizer.api.comparisons import compare
from optimizer.api.owner.cases import OVERHEAD, OWN_VESSELS, Case
from optimizer.api.owner.previews import Preview
from optimizer.api.studies import simulate
from optimizer.config.labels import label_of
from optimizer.text import Text, joined

_PARTS = {
    "boat": Text("What your boat lands", "Lo que desembarca su barco"),
    "quote": Text("The yard's quote", "La cotización del astillero"),
    "records": Text("Your records", "Sus registros"),
    DESIGN_CHANGE: Text("The design", "El diseño"),
}


def worth_of_changes(first: Preview, second: Preview) -> pd.DataFrame:
    """Make the changes from one preview's design to another's in turn, as the page's Compare does.

    Parameters
    ----------
    first, second
        From `preview`.

    Returns
    -------
    DataFrame
        A row a change, in order: the settings or parts of a case that it `changed`, its `label`,
        and its `npv_change_usd`. These add up to the whole change in the mean NPV. There are no
        rows if either has no feasible design.

    Examples
    --------
    >>> few = {"design.hold_t": 200, "design.speed_kn": 10, "simulation.lives": 50}
    >>> dearer = Case(settings=few | {"market.fish_usd_per_t": 300})
    >>> worth_of_changes(preview(Case(settings=few)), preview(dearer)).changed[0]
    ('market.fish_usd_per_t',)
    """
    worths: dict[tuple[str, ...], float] = defaultdict(float)
    if first.design is not None and second.design is not None:
        steps = compare(simulate(first.alone()), simulate(second.alone())).steps
        for step in steps.to_dict("records"):
            parts = (_part(key, first.case, second.case) for key in step["keys"])
            worths[tuple(dict.fromkeys(parts))] += step["npv_change_usd"]
    rows = [
        (parts, joined([_PARTS.get(part) or label_of(part) for part in parts]), usd)
        for parts, usd in worths.items()
    ]
    return pd.DataFrame(rows, columns=["changed", "label", "npv_change_usd"])


def _part(key: str, *cases: Case) -> str:
    """What the owner changed, to change this key. A value and its range are one thing to them."""
    key = key.removeprefix("uncertain.")
    if key == OWN_VESSELS and cases[-1].boat.landed_t is not None:
        return "boat"
    if key == OVERHEAD and any(case.quote for case in cases):
        return "quote"
    if any(key in case.settings for case in cases):
        return key
    if any(key in case.records.settings for case in cases if case.records):
        return "records"
    return "boat" if key == OWN_VESSELS else key
