"""Grounds and catches: drawing lives, fishing them, and fitting them to records."""
