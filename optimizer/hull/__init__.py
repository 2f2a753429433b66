"""Offsets, hydrostatics, stability, resistance and propeller. Internal."""
