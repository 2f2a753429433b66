"""The settings, and how YAML, presets and overrides become them."""
