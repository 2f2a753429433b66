"""File formats, each opened as sheets of text."""
