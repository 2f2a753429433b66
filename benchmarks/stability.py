"""How long a GZ curve and the criteria take, and what stability adds to sizing a grid."""

import time
import timeit
from collections.abc import Callable

import numpy as np

from optimizer.api import load_config
from optimizer.config.schema.study import Config
from optimizer.hull.criteria import assess
from optimizer.hull.loading import Loading
from optimizer.hull.parent import parent_hull
from optimizer.hull.resistance import effective_power_kw
from optimizer.hull.stability import gz_curve
from optimizer.vessel.body import size_bodies
from optimizer.vessel.power import interpolated_form, loaded_form
from optimizer.vessel.screening import screen
from optimizer.vessel.sizing import size_designs
from optimizer.vessel.stability import judge_body

_STUDY_HEELS_DEG = (5, 10, 20, 25, 30, 40, 50, 60, 75, 85)
_CALLS = 50
_GRIDS = ((8, 3), (50, 20), (1_000, 1))
_FINE_HOLDS_T = np.linspace(25, 200, 1_000)
#: Every so many of the fine grid's hulls is solved alone, to measure the interpolation.
_SAMPLE = 4


def main() -> None:
    hull, loading = parent_hull(), Loading(204.96, lcg_m=-1.29, kg_m=1.70)
    _report("GZ curve, 10 angles", lambda: gz_curve(hull, loading, _STUDY_HEELS_DEG))
    _report("All six criteria, one loading", lambda: assess(hull, loading))
    _report("Scale, deepen and slice a hull", lambda: hull.scaled(30, 7.4, 3.4).deepened(0.3).edges)
    studies = {"checked": load_config("corrected"), "enforced": load_config("seaworthy")}
    for name, study in studies.items():
        for holds, speeds in _GRIDS:
            seconds = min(_sizing_s(holds, speeds, study) for _ in range(3))
            print(f"{f'Size {holds:,} holds × {speeds} speeds, {name}':<40}{seconds:8.2f} s")
    for name, study in studies.items():
        _stability_error(name, study)
    _power_error(studies["checked"])


def _report(name: str, work: Callable[[], object]) -> None:
    work()
    best_s = min(timeit.repeat(work, number=_CALLS, repeat=5)) / _CALLS
    print(f"{name:<40}{1000 * best_s:8.2f} ms")


def _sizing_s(holds: int, speeds: int, study: Config) -> float:
    """Processor time, with nothing remembered. All but a few milliseconds of it is stability."""
    screen.cache_clear()
    judge_body.cache_clear()
    started = time.process_time()
    size_designs(np.linspace(25, 200, holds)[:, None], np.linspace(10, 12, speeds), study)
    return time.process_time() - started


def _stability_error(name: str, study: Config) -> None:
    bodies = tuple(filter(None, size_bodies(_FINE_HOLDS_T, study.vessel)))
    interpolated = screen(bodies, study.stability)[::_SAMPLE]
    exact = [screen((body,), study.stability)[0] for body in bodies[::_SAMPLE]]
    pairs = list(zip(interpolated, exact, strict=True))
    differ = {
        field: sum(getattr(ours, field) != getattr(true, field) for ours, true in pairs)
        for field in ("stable", "criterion", "extra_depth_cm")
    }
    worst_mm = 10 * max(abs(ours.needed_cm - true.needed_cm) for ours, true in pairs)
    print(
        f"Interpolation, {name}: of {len(pairs)} hulls solved alone, {differ['stable']} differ in "
        f"verdict, {differ['criterion']} in criterion and {differ['extra_depth_cm']} in depth; "
        f"before rounding, depth errs by at most {worst_mm:.2f} mm"
    )


def _power_error(study: Config) -> None:
    """Holds under 50 t carry too short a net at any of these speeds, or are out of range."""
    speeds_kn, joins_kn = np.array([[7.0, 8, 9, 13, 14], [10, 10, 10, 12, 12]])
    worst = 0.0
    for body in filter(None, size_bodies(np.linspace(50, 200, 61), study.vessel)):
        ours, true = (
            effective_power_kw(form, speeds_kn) / effective_power_kw(form, joins_kn)
            for form in (interpolated_form(body.hold_t, study.vessel), loaded_form(body))
            if form
        )
        worst = max(worst, float(np.abs(ours / true - 1).max()))
    print(f"Interpolation, power beyond 10-12 kn: at most {worst:.2%} over 61 holds of 50-200 t")


if __name__ == "__main__":
    main()
