"""What `seiner verify` counts as agreeing, fitted, explained, unexplained and failed."""

import math
import re
from pathlib import Path

import pytest

from optimizer.analysis.verify import built, monte_carlo
from optimizer.analysis.verify import seiner as printed_tables
from optimizer.checks import Check, Repeated, Reworked, Unexplained, tally
from optimizer.concepts.catamaran import verify as catamaran
from optimizer.concepts.ferrocement import verify as ferrocement

MODEL = Path(__file__).parents[2] / "docs/model/model.md"


@pytest.mark.parametrize(
    ("computed", "cause", "fitted", "status"),
    [
        (10.1, None, False, "agrees"),
        (10.1, None, True, "fitted"),
        (12, None, True, "failed"),
        (12, Repeated("why", 10.1), False, "explained"),
        (12, Repeated("why", 11), False, "failed"),
        (12, Reworked("why", 12.1), False, "explained"),
        (13, Reworked("why", 12.1), False, "failed"),
        (12, Unexplained("why", 12.1), False, "unexplained"),
        (13, Unexplained("why", 12.1), False, "failed"),
        (10, Unexplained("why", 12.1), False, "agrees"),
        *((math.nan, kind("why", 10), False, "failed") for kind in (Repeated, Reworked)),
    ],
)
def test_a_cause_counts_only_if_it_gives_the_figure(computed, cause, fitted, status):
    check = Check("figure", computed, 10, 0.2, cause, fitted)
    assert check.status == status
    assert bool(check.reason) == (status in ("explained", "unexplained"))


def test_the_shipped_model_passes_with_the_totals_of_the_docs(seiner):
    result = seiner("verify")
    assert result.code == 0
    assert "Known difference: At 50 and 75 t" in result.out
    assert "IRR of each design (Tables 35-38): 3 agreeing, 18 unexplained" in result.out
    (documented,) = (row for row in MODEL.read_text("utf-8").splitlines() if "In all" in row)
    assert re.findall(r"\d+", result.out.splitlines()[-1]) == re.findall(r"\d+", documented)


def drift(monkeypatch, change):
    replay = printed_tables._replay
    monkeypatch.setattr(printed_tables, "_replay", lambda settings: replay(settings | change))


def test_the_command_fails_when_the_model_drifts(seiner, monkeypatch):
    drift(monkeypatch, {"investment.gearbox_usd": 75_100})
    for source in (monte_carlo, catamaran, ferrocement, built):  # None of them reads the replay.
        monkeypatch.setattr(source, "tables", list)
    result = seiner("verify")
    assert result.code == 1
    assert "FAILED" in result.out.splitlines()[-1]


def test_an_unexplained_figure_may_not_drift_either(monkeypatch):
    drift(monkeypatch, {"market.fish_usd_per_t": 100.2})
    assert tally(printed_tables.tables()[-1].checks)["failed"] == 21
