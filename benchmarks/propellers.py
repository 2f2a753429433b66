"""Selected propellers against those of the nine real seiners (Coloma 2007, Table 8)."""

from typing import Any

import pandas as pd

from optimizer.api import load_config
from optimizer.config.schema.study import Config
from optimizer.hull.hydrostatics import hydrostatics
from optimizer.hull.parent import parent_hull
from optimizer.hull.propeller import M_PER_IN, Propeller
from optimizer.hull.resistance import form_of
from optimizer.tables.shipped import shipped
from optimizer.vessel.propulsion import select_propeller


def main() -> None:
    table = against_fleet()
    print(table.round(2).to_string(index=False))
    for size in ("diameter", "pitch"):
        error = table[f"selected_{size}_in"] / table[f"propeller_{size}_in"] - 1
        print(f"{size}: {error.min():+.0%} to {error.max():+.0%}, mean {error.mean():+.0%}")


def against_fleet() -> pd.DataFrame:
    config, fleet = load_config("corrected"), shipped("inputs/fleet_vessels.csv")
    selected = [_propeller_for(vessel, config) for vessel in fleet.to_dict("records")]
    return fleet[["vessel", "propeller_diameter_in", "propeller_pitch_in"]].assign(
        selected_diameter_in=[each.diameter_m / M_PER_IN for each in selected],
        selected_pitch_in=[each.pitch_m / M_PER_IN for each in selected],
        efficiency=[each.efficiency for each in selected],
    )


def _propeller_for(vessel: dict[str, Any], config: Config) -> Propeller:
    """For a real seiner's engine, gearbox, blades and speed, on the parent hull at its size."""
    hull = parent_hull().scaled(vessel["length_m"], vessel["beam_m"], vessel["depth_m"])
    form = form_of(hull, hydrostatics(hull, vessel["draft_m"]).displacement_t)
    drive = {
        "machinery.propeller.rpm": vessel["engine_rpm"] / vessel["gear_ratio"],
        "machinery.propeller.blades": vessel["blades"],
    }
    study = config.with_values(drive)
    return select_propeller(form, vessel["engine_hp"], vessel["speed_kn"], study)


if __name__ == "__main__":
    main()
