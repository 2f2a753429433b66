"""One result of every life, read design by design in bounded memory."""

import math
import tempfile
import threading
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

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
        first = parts.results(scenario_id, spans[0], column)
        self._dtype, self._designs, self._lives = first.dtype, first.shape[1], spans[-1].stop
        self._slabs: list[range] = []
        step = math.ceil(len(spans) / _MOST_SLABS)
        for at in range(0, len(spans), step):
            joined = spans[at : at + step]
            lives = range(joined[0].start, joined[-1].stop)
            slab = np.empty((self._designs, len(lives)), self._dtype)
            for span in joined:
                place = slice(span.start - lives.start, span.stop - lives.start)
                slab[:, place] = parts.results(scenario_id, span, column).T
            self._file.write(slab.data)
            self._slabs.append(lives)

    def blocks(self) -> list[range]:
        """Runs of designs that are a convenient size to read at once."""
        step = max(1, _BLOCK_VALUES // self._lives)
        return [range(self._designs)[at : at + step] for at in range(0, self._designs, step)]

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
