"""How long a GZ curve, the criteria and a scaled hull take."""

import timeit
from collections.abc import Callable

from optimizer.hull.criteria import assess
from optimizer.hull.loading import Loading
from optimizer.hull.parent import parent_hull
from optimizer.hull.stability import gz_curve

_STUDY_HEELS_DEG = (5, 10, 20, 25, 30, 40, 50, 60, 75, 85)
_CALLS = 50


def main() -> None:
    hull, loading = parent_hull(), Loading(204.96, lcg_m=-1.29, kg_m=1.70)
    _report("GZ curve, 10 angles (target 10 ms)", lambda: gz_curve(hull, loading, _STUDY_HEELS_DEG))
    _report("All six criteria, one loading", lambda: assess(hull, loading))
    _report("Scale, deepen and slice a hull", lambda: hull.scaled(30, 7.4, 3.4).deepened(0.3).edges)


def _report(name: str, work: Callable[[], object]) -> None:
    work()
    best_s = min(timeit.repeat(work, number=_CALLS, repeat=5)) / _CALLS
    print(f"{name:<40}{1000 * best_s:8.2f} ms")


if __name__ == "__main__":
    main()
