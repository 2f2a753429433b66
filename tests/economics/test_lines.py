"""Cost lines are declared once, and a run drops none."""

import pandas as pd
import pytest

import optimizer
from optimizer.config.schema.lines import RESERVED_NAMES
from optimizer.economics import lines
from optimizer.store.schemas import cash_flows_schema
from optimizer.text import Text

SMALL = {"design": {"hold_t": [100, 150], "speed_kn": 10}, "simulation": {"lives": 20}}


def test_a_newly_declared_line_is_charged_and_stored(monkeypatch, tmp_path):
    before = optimizer.run(SMALL, tmp_path / "before", report=False).cash_flows
    label = Text("Unloading", "Descarga")
    term = lines.Term(label, "landed_t", "costs.harbour_master_usd_per_t")
    monkeypatch.setattr(lines, "BUILT_IN", (*lines.BUILT_IN, lines.Line("unload", label, (term,))))
    optimizer.run(SMALL, tmp_path / "after", report=False)
    after = pd.read_parquet(tmp_path / "after/cash_flows.parquet")
    assert after.unload_usd.to_numpy() == pytest.approx(0.18 * after.landed_t)
    assert (after.opex_usd - before.opex_usd).to_numpy() == pytest.approx(after.unload_usd)


def test_the_stored_lines_add_up_and_a_users_line_can_be_swept():
    study = SMALL | {
        "extends": "ecuador-2025",
        "costs": {"lines": {"hielo picado": {"usd_per_t": 1}, "fee": {"share_of_revenue": "2%"}}},
        "sweep": {"costs.lines.hielo picado.usd_per_t": [0, 5]},
    }
    result = optimizer.simulate(study)
    flows = result.cash_flows
    parts = [line.column for line in lines.cost_lines(result.config)]
    assert flows[parts].sum(axis=1).to_numpy() == pytest.approx(flows.opex_usd)
    assert flows.fee_usd.to_numpy() == pytest.approx(0.02 * flows.revenue_usd)
    ice_usd = 5 * flows.scenario_id * flows.landed_t * 1.025 ** (flows.year - 1)
    assert flows["hielo picado_usd"].to_numpy() == pytest.approx(ice_usd)


def test_no_users_line_can_take_the_name_of_a_stored_column():
    columns = cash_flows_schema([optimizer.load_config("corrected")]).names
    assert {name.removesuffix("_usd") for name in columns if "_usd" in name} <= RESERVED_NAMES


@pytest.mark.parametrize(
    ("name", "warned"), [("overhual", True), ("overhaul2", False), ("ice", False)]
)
def test_a_mistyped_name_that_makes_a_second_line_is_pointed_out(name, warned):
    lines = {"costs": {"lines": {"overhaul": {"usd_per_year": 900}}}}
    result = optimizer.simulate(
        SMALL | lines | {"sweep": {f"costs.lines.{name}.usd_per_year": [5]}}
    )
    assert ("alike_lines" in {notice.code for notice in result.notices}) == warned
