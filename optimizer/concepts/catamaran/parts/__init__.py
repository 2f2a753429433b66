"""The parts of the catamaran's sheet: its figures, checks and notes, in both languages."""
