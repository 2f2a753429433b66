from functools import cache

import pytest

import optimizer
from optimizer.cli.app import main
from optimizer.report.study.page import study_page
from optimizer.report.subject import Subject

ONE_DESIGN = {"design.hold_t": 100, "design.speed_kn": 10}
LINE_NAMES = ("<b>hielo</b> {x}", "$x^$ =1+1 冰", "W" * 60)
STUDIES = {
    "replay": ("replay", {"simulation.lives": 30}),
    "one_design": (
        "seaworthy",
        {**ONE_DESIGN, "simulation.lives": 40, "market.fish_usd_per_t": 150, "name": "<b>=1+1"},
    ),
    "analysed": (
        "published",
        {
            "name": "flota",
            "design.hold_t": [25, 100, 125],
            "design.speed_kn": [10, 11],
            "simulation.lives": 12,
            "sweep": {"market.fish_usd_per_t": [100, 140]},
        },
    ),
    "fine_no_equity": (
        "corrected",
        {
            "design.hold_t": {"from": 25, "to": 220, "step": 5},
            "design.speed_kn": {"from": 10, "to": 11.92, "step": 0.08},
            "simulation.lives": 4,
            "finance.debt_share": 1,
        },
    ),
    "today": (
        "ecuador-2025",
        {
            "design.hold_t": [150, 200, 250],
            "design.speed_kn": [9, 10],
            "simulation.lives": 100,
            "finance.max_equity_usd": 1_050_000,
            "investment.licence_usd_per_t": 500,
            "fishery.quota_t": 4_500,
            "fishery.own_vessels": [{"hold_t": 150, "landed_t": 4_200, "name": "<i>Rosa"}],
            "price_paths.diesel_history": [1, 1.5],
            "costs.lines": {name: {"usd_per_t": 1 + at} for at, name in enumerate(LINE_NAMES)},
            "uncertain": {
                "market.diesel_usd_per_gal": {"distribution": "uniform", "low": 2, "high": 4}
            },
            "correlations": {"market.fish_usd_per_t": {"market.diesel_usd_per_gal": 0.5}},
        },
    ),
    "none_feasible": ("corrected", {"design.hold_t": 25}),
}


@pytest.fixture(scope="session")
def run_of(tmp_path_factory):
    """A stored run of one of `STUDIES`, with any further settings. It has no report yet."""

    @cache
    def stored(study, /, **settings):
        preset, overrides = STUDIES[study]
        overrides = overrides | {key.replace("__", "."): value for key, value in settings.items()}
        folder = tmp_path_factory.mktemp(study)
        run = optimizer.run(optimizer.load_config(preset, overrides), folder, jobs=1, report=False)
        if study == "analysed":
            with pytest.raises(SystemExit, match="0"):
                main(["analyze", str(folder), "--samples", "16", "--bridge", "--jobs", "1"])
        return run

    return stored


@pytest.fixture(scope="session")
def subjects(run_of):
    return {name: Subject(run_of(name)) for name in STUDIES}


@pytest.fixture(scope="session")
def pages(subjects):
    """The page of each study: two in Spanish, and the others in English."""
    return {
        name: study_page(subject, "es" if name in ("analysed", "today") else "en", "cash_flow.xlsx")
        for name, subject in subjects.items()
    }
