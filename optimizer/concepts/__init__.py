"""Two further boats: a ferrocement longliner and a service catamaran. Internal."""
