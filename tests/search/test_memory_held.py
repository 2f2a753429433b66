"""What a run holds in memory grows with its results, and not with how they are cut."""

import tracemalloc

import numpy as np

import optimizer
from optimizer.search.chunks import Chunk, simulate
from optimizer.search.scenarios import plan_scenarios
from optimizer.store.parts import Part, PartsInMemory


def most_bytes(work, *given):
    tracemalloc.start()
    try:
        work(*given)
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def test_the_totals_of_many_parts_take_the_room_of_a_few():
    parts, spans = PartsInMemory(), [range(life, life + 1) for life in range(50)]
    total = np.ones((2, 15, 1_000))

    def fill():
        for span in spans:
            parts.put(Part(0, span, np.arange(1_000), {}, {"line": span.start * total}))

    assert most_bytes(fill) < 5 * total.nbytes
    assert (parts.totals(0, spans)["line"] == 49 * 50 / 2).all()


def test_a_chunk_does_not_keep_the_yearly_arrays_of_every_scenario():
    swept = {"sweep.operations.searching_load": np.linspace(0.2, 0.8, 10).tolist()}
    scenarios = tuple(plan_scenarios(optimizer.load_config(swept | {"simulation.years": 60})))
    two, ten = (Chunk(scenarios[:count], range(128)) for count in (2, 10))
    simulate(two)
    diesel_bytes = 8 * 60 * 128 * len(scenarios[0].designs)
    assert most_bytes(simulate, ten) - most_bytes(simulate, two) < 5 * diesel_bytes
