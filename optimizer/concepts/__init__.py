"""Concept designs of other boats, each from its requirements to a design sheet.

A concept is a package here with three modules: `settings` has the class `Settings`, `design` has
`design_sheet(settings)`, and `verify` has `tables()` for `seiner verify`.
"""
