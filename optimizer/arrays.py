"""Names for the NumPy arrays that the model passes around, and one test of them."""

from collections.abc import Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Ints: TypeAlias = NDArray[np.int64]
Bools: TypeAlias = NDArray[np.bool_]

#: One number, or an array that broadcasts against the other operands.
Value: TypeAlias = float | Floats


def outside(values: Floats, ends: Sequence[float]) -> Bools:
    """Whether each lies below the first end or above the second. NaN does neither."""
    return (values < ends[0]) | (values > ends[1])
