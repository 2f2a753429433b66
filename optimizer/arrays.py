"""Names for the NumPy arrays that the model passes around."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Ints: TypeAlias = NDArray[np.int64]
Bools: TypeAlias = NDArray[np.bool_]

#: One number, or an array that broadcasts against the other operands.
Value: TypeAlias = float | Floats
