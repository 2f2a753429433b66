"""The rate of return of any cash flow."""

import numpy as np
from numpy.typing import ArrayLike

from optimizer.arrays import Floats
from optimizer.economics.irr import internal_rate
from optimizer.errors import InputError

MAX_PERIODS = 1_000


def irr(flows: ArrayLike) -> float | Floats:
    """The internal rate of return of one flow, or of each row of a 2-D array.

    It is the largest rate above -100% at which NPV falls through zero as the rate rises. If NPV
    falls through nowhere it is the root nearest zero, and with no root it is NaN.

    Parameters
    ----------
    flows
        Cash flows from period 0, over at most 1,000 periods.

    Returns
    -------
    float or array
        The rate for a period, as a fraction.

    Examples
    --------
    >>> round(irr([-100, 230, -132]), 6)
    0.2
    """
    values = np.asarray(flows, dtype=float)
    if values.ndim not in (1, 2) or not 1 <= values.shape[-1] <= MAX_PERIODS:
        raise InputError(
            f"flows has the shape {values.shape}, but must be one flow of 1 to {MAX_PERIODS:,} "
            "periods, or a 2-D array with such a flow in each row."
        )
    if not np.isfinite(values).all():
        place = np.argwhere(~np.isfinite(values))[0].tolist()
        raise InputError(f"flows{place} is {values[tuple(place)]}, but must be a finite number.")
    rates = internal_rate(values.T)
    return float(rates) if values.ndim == 1 else rates
