"""Cells of text turned into numbers, dates, positions, names and flags. Internal."""
