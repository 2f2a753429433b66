"""Cutting work into pieces."""


def cut(count: int, length: int) -> list[range]:
    """`range(count)` in spans of `length`, or of 1 if that is less. The last may be shorter."""
    length = max(length, 1)
    return [range(start, min(start + length, count)) for start in range(0, count, length)]
