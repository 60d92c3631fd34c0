"""Lines that fit a terminal."""

import textwrap

COLUMNS = 80


def wrapped(text: str) -> str:
    """A long line goes on below, a little further in. Ids are not broken at their hyphens."""
    lines = []
    for line in text.split("\n"):
        indent = " " * (len(line) - len(line.lstrip(" ")) + 4)
        lines += textwrap.wrap(line, COLUMNS, subsequent_indent=indent, break_on_hyphens=False) or [""]
    return "\n".join(lines)
