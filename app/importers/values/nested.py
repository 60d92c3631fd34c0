"""Lists and other values with parts, in one cell. Each has a form for people, and JSON for whatever that cannot say."""

import json
import re
from typing import Any

from app.importers.report import quoted
from app.importers.values.text import plain, read_text, write_text

_CURFEW = re.compile(r"(\d{1,2}):?(\d\d)\s*(?:-|to)\s*(\d{1,2}):?(\d\d)")
_PAIR = re.compile(r"(.+?)\s*[=:]\s*(\d{1,12})")


def read_nested(cell: str, shape: str) -> Any:
    if shape == "json" or cell.startswith(("[", "{")):
        try:
            return json.loads(cell)
        except (ValueError, RecursionError):
            raise ValueError(f"{quoted(cell)} is not valid JSON; write it as in the schedule document") from None
    if shape == "list":
        separators = "[,;|/+]" if re.search("[,;|/+]", cell) else r"\s+"
        return [item.strip() for item in re.split(separators, read_text(cell)) if item.strip()]
    pattern, example = (_PAIR, "captain=1, first_officer=1") if shape == "pairs" else (_CURFEW, "23:00-06:00")
    parts = [pattern.fullmatch(part.strip()) for part in re.split("[,;]", plain(cell[:10_000])) if part.strip()]
    found = [part for part in parts if part]
    if len(found) < len(parts):
        raise ValueError(f"{quoted(cell)} cannot be read; write it as {example}")
    if shape == "pairs":
        return {part[1]: int(part[2]) for part in found}
    return [{"start": f"{x[1]:0>2}:{x[2]}", "end": f"{x[3]:0>2}:{x[4]}"} for x in found]


def write_nested(value: Any, shape: str) -> str:
    if value and shape != "json":
        text = _for_people(value, shape)
        try:
            if write_text(text) == text and read_nested(text, shape) == value:
                return text
        except ValueError:
            pass
    return json.dumps(value, separators=(",", ":")).replace(";", "\\u003b")


def _for_people(value: Any, shape: str) -> str:
    if shape == "pairs":
        return ", ".join(f"{name}={number}" for name, number in value.items())
    return ", ".join(value if shape == "list" else (f"{x['start']}-{x['end']}" for x in value))
