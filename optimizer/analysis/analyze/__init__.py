"""The analyses of `seiner analyze`, a module each. `run` takes them in turn."""
