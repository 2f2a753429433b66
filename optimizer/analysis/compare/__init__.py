"""Two runs side by side, for `seiner compare`."""
