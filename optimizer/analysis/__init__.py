"""Questions about a study: a package for each command that asks them.

What several share is here: `lookup` finds a run's design, `trial` works it out again with a setting
changed, `inputs` names the settings that are varied, and `breakeven` finds where one of them stops
the vessel paying.
"""
