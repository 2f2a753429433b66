"""Computed figures set against the printed ones, a module for each source."""
