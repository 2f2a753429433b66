"""The break-even of each main input, as a table."""

import pandas as pd

from optimizer.analysis.analyze.notes import Answer, Note
from optimizer.analysis.breakeven import break_even
from optimizer.analysis.inputs import MAIN_INPUTS, setting_columns
from optimizer.analysis.trial import Trial
from optimizer.text import Text

_MEANING = Text(
    "To break even is to have a mean NPV of zero at the hurdle rate, with all else unchanged. "
    "Prices are those of year 1 and, where uncertain, means.",
    "El equilibrio es un VAN medio de cero a la tasa exigida, sin cambiar nada más. Los precios "
    "son los del año 1 y, si son inciertos, sus medias.",
)


def break_evens(trial: Trial) -> Answer:
    found = [break_even(trial, key) for key in MAIN_INPUTS]
    table = pd.DataFrame([vars(each) | setting_columns(each.key) for each in found])
    notes = [Note("finding", each.status, each.sentence) for each in found]
    return Answer({"break_evens": table}, [*notes, Note("caution", "meaning", _MEANING)])
