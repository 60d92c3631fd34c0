"""A schedule's notifications as server-sent events."""

import json
import time
from collections.abc import AsyncIterator
from contextlib import suppress

from app.api.watcher import Watcher
from app.database import DATABASE_DOWN

_KEEP_ALIVE_SECONDS = 15
_LAST_NUMBERS = """
    SELECT id, coalesce(last_number, 0) FROM schedules LEFT JOIN streams ON schedule_id = id WHERE id = ANY(%s)
"""
_AFTER = "SELECT number, body FROM notifications WHERE schedule_id = %s AND number > %s ORDER BY number LIMIT 500"


async def last_number(watcher: Watcher, schedule_id: str) -> int | None:
    """None if there is no such schedule."""
    return next((number for _, number in await watcher.read(_LAST_NUMBERS, [schedule_id])), None)


async def events_after(watcher: Watcher, schedule_id: str, number: int, seconds: float) -> AsyncIterator[str]:
    """It also ends if the database goes away. A client then connects again, with the last id that it saw."""
    until = time.monotonic() + seconds
    yield f"retry: 500\nid: {number}\n\n"
    with suppress(*DATABASE_DOWN):
        while (last := await last_number(watcher, schedule_id)) is not None:
            rows = await watcher.read(_AFTER, schedule_id, number)
            yield "".join(f"id: {n}\nevent: {x['type']}\ndata: {json.dumps(x)}\n\n" for n, x in rows) or ":\n\n"
            number = rows[-1][0] if rows else max(number, last)  # any between have been pruned
            left = until - time.monotonic()
            if watcher.closing or (left <= 0 and number >= last):
                return
            await watcher.wait(_LAST_NUMBERS, schedule_id, min(left, _KEEP_ALIVE_SECONDS), number)
