"""A real fleet: a register of its vessels, and a table of what they landed. Internal."""

from optimizer.tables.fleet.landings import LANDING_ROLES, read_landings
from optimizer.tables.fleet.reader import LANDINGS, VESSELS, read_fleet
from optimizer.tables.fleet.records import MONTHS_A_YEAR, RecordedFleet, RecordedVessel, named
from optimizer.tables.fleet.register import VESSEL_ROLES, read_vessels

__all__ = [
    "LANDINGS", "LANDING_ROLES", "MONTHS_A_YEAR", "VESSELS", "VESSEL_ROLES", "RecordedFleet",
    "RecordedVessel", "named", "read_fleet", "read_landings", "read_vessels",
]  # fmt: skip
