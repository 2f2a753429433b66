"""The page of `seiner serve`: a thin client of the public API, on this machine alone."""
