"""Questions about a study: a package for each command that asks them.

What several share is here: `trial` works one design out again with a setting changed, `inputs`
names the settings that are varied, and `breakeven` finds where one of them stops the vessel paying.
"""
