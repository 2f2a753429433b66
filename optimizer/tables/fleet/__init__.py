"""A real fleet: a register of its vessels, and a table of what they landed."""
