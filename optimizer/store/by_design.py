"""One result of every life, read design by design in bounded memory.

Parts hold all the designs of a few lives, and a quantile needs all the lives of one design.
"""

import math
import tempfile
import threading
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from optimizer.spans import cut

#: A column larger than this goes to a temporary file.
MEMORY_BYTES = 96 * 2**20
#: Read at once: few enough to stay in the cache, or from a file, enough to be worth a seek.
_VALUES_IN_MEMORY, _VALUES_FROM_FILE = 2**17, 2**19
#: More parts than this are joined, so that a design's lives lie in few pieces.
_MOST_SLABS = 256


class ByDesign:
    """From pieces shaped (designs, some lives), in the order of the lives."""

    def __init__(self, pieces: Sequence[NDArray[Any]]) -> None:
        self._pieces = pieces
        self.designs, self.lives = len(pieces[0]), sum(piece.shape[1] for piece in pieces)

    def batches(self) -> list[range]:
        """Runs of designs that are a convenient size to read at once."""
        return cut(self.designs, _VALUES_IN_MEMORY // self.lives)

    def read(self, designs: range) -> NDArray[Any]:
        """Shaped (designs, lives)."""
        return _joined([piece[designs.start : designs.stop] for piece in self._pieces])

    def close(self) -> None:
        pass


class ByDesignOnDisk(ByDesign):
    """Each piece is read once and set aside, so that the work grows in step with the results."""

    def __init__(
        self, piece: Callable[[range], NDArray[Any]], spans: Sequence[range], folder: Path
    ) -> None:
        self._file = tempfile.SpooledTemporaryFile(MEMORY_BYTES, dir=str(folder))  # noqa: SIM115
        self._lock = threading.Lock()
        self._slabs: list[range] = []
        for group in cut(len(spans), math.ceil(len(spans) / _MOST_SLABS)):
            slab = _joined([piece(spans[index]) for index in group])
            self._file.write(slab.data)
            self._slabs.append(range(spans[group[0]].start, spans[group[-1]].stop))
        self._dtype, self.designs, self.lives = slab.dtype, len(slab), spans[-1].stop

    def batches(self) -> list[range]:
        return cut(self.designs, _VALUES_FROM_FILE // self.lives)

    def read(self, designs: range) -> NDArray[Any]:
        size, pieces = self._dtype.itemsize, []
        for span in self._slabs:
            with self._lock:
                self._file.seek(size * (span.start * self.designs + designs.start * len(span)))
                raw = self._file.read(size * len(designs) * len(span))
            pieces.append(np.frombuffer(raw, self._dtype).reshape(-1, len(span)))
        return _joined(pieces)

    def close(self) -> None:
        self._file.close()


def _joined(pieces: Sequence[NDArray[Any]]) -> NDArray[Any]:
    """Row by row in memory, whatever the pieces' order: NumPy's sums round by that."""
    shape = len(pieces[0]), sum(piece.shape[1] for piece in pieces)
    return np.concatenate(pieces, axis=1, out=np.empty(shape, pieces[0].dtype))
