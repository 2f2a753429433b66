"""One result of every life, read design by design in bounded memory."""

import math
import tempfile
import threading
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from optimizer.spans import cut
from optimizer.store.parts import Parts

#: A column larger than this goes to a temporary file.
_MEMORY_BYTES = 96 * 2**20
_BLOCK_VALUES = 2**19
#: More parts than this are joined, so that a design's lives lie in few pieces.
_MOST_SLABS = 256


class ByDesign:
    """Parts hold all the designs of a few lives; a quantile needs all the lives of one design.

    Each part is turned once and set aside, so that the work grows in step with the results.
    """

    def __init__(self, parts: Parts, scenario_id: int, spans: Sequence[range], column: str) -> None:
        limit, folder = (_MEMORY_BYTES, str(parts.scratch)) if parts.scratch else (0, None)
        self._file = tempfile.SpooledTemporaryFile(limit, dir=folder)  # noqa: SIM115
        self._lock = threading.Lock()
        self._slabs: list[range] = []
        for group in cut(len(spans), math.ceil(len(spans) / _MOST_SLABS)):
            lives = range(spans[group[0]].start, spans[group[-1]].stop)
            turned = [parts.results(scenario_id, spans[index], column).T for index in group]
            # Left to itself, concatenate would keep the parts' order in memory: life by life.
            slab = np.empty((len(turned[0]), len(lives)), turned[0].dtype)
            self._file.write(np.concatenate(turned, axis=1, out=slab).data)
            self._slabs.append(lives)
        self._dtype, self._designs, self._lives = slab.dtype, len(slab), spans[-1].stop

    def blocks(self) -> list[range]:
        """Runs of designs that are a convenient size to read at once."""
        return cut(self._designs, _BLOCK_VALUES // self._lives)

    def read(self, designs: range) -> NDArray[Any]:
        """Shaped (designs, lives)."""
        block = np.empty((len(designs), self._lives), self._dtype)
        for span in self._slabs:
            first = span.start * self._designs + designs.start * len(span)
            with self._lock:
                self._file.seek(first * block.itemsize)
                raw = self._file.read(len(designs) * len(span) * block.itemsize)
            block[:, span.start : span.stop] = np.frombuffer(raw, self._dtype).reshape(
                -1, len(span)
            )
        return block

    def close(self) -> None:
        self._file.close()
