"""A hull's table of offsets."""
