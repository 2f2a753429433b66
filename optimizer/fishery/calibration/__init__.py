"""Estimating the simulator's tables and settings from a logbook."""
