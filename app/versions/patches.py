"""The difference between two versions of a schedule, so that an event costs a few rows and not the whole document.

A patch holds, for each list that differs, `{"length": n, "rows": {position: row}}`, and any other field whole.
A list may also have `"dropped": [position]`, for rows that are taken out first.
It stores results and not events, so an old version reads the same after the rules for events change.
"""

import math
import operator
from functools import cache
from typing import Any

from pydantic import TypeAdapter

from solver.model.fields import Document
from solver.model.schedule import Schedule

Patch = dict[str, Any]


def changed_fields(before: Schedule, after: Schedule) -> list[str]:
    return [name for name, new in after if new is not getattr(before, name) and new != getattr(before, name)]


def make_patch(before: Schedule, after: Schedule, most_rows: float = math.inf) -> Patch | None:
    """None if it would hold more rows than that."""
    patch: Patch = {}
    for name in changed_fields(before, after):
        old, new = getattr(before, name), getattr(after, name)
        if not isinstance(new, list):
            patch[name] = new.to_json() if isinstance(new, Document) else new
            continue
        dropped = _dropped(old, new)
        old = _without(old, dropped)
        changed = [i for i, row in enumerate(new) if i >= len(old) or (row is not old[i] and row != old[i])]
        if (most_rows := most_rows - len(changed)) < 0:
            return None
        patch[name] = {"length": len(new), "rows": {str(position): new[position].to_json() for position in changed}}
        patch[name] |= {"dropped": dropped} if dropped else {}
    return patch


def _dropped(old: list[Any], new: list[Any]) -> list[int]:
    """The positions of the rows that are gone, where the rows after them would otherwise all count as changed."""
    if len(new) >= len(old) and all(map(operator.is_, old[-1:], new[len(old) - 1 :])):
        return []
    places = {id(row): position for position, row in enumerate(new)}
    dropped: list[int] = []
    unmatched: list[int] = []  # since the last row that both lists have
    for position, row in enumerate(old):
        if id(row) in places:
            dropped += unmatched[: max(0, position - len(dropped) - places[id(row)])]  # the others were edited
            unmatched = []
        else:
            unmatched.append(position)
    return dropped


def _without(rows: list[Any], positions: list[int]) -> list[Any]:
    gone = set(positions)
    return [row for position, row in enumerate(rows) if position not in gone] if gone else rows


def apply_patch(schedule: Schedule, patch: Patch) -> Schedule:
    fields = {}
    for name, change in patch.items():
        old, read = getattr(schedule, name), _adapter(name).validate_python
        if isinstance(old, list):
            rows = (_without(old, change.get("dropped", [])) + [None] * change["length"])[: change["length"]]
            for position, row in zip(change["rows"], read(list(change["rows"].values())), strict=True):
                rows[int(position)] = row
            fields[name] = rows
        else:
            fields[name] = read(change)
    return schedule.but(**fields)


@cache
def _adapter(name: str) -> TypeAdapter[Any]:
    return TypeAdapter(Schedule.model_fields[name].rebuild_annotation())
