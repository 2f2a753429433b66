"""Cells of text turned into numbers, dates, positions, names, flags and units."""
