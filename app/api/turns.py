"""Writes to one schedule wait here for their turn, where they hold neither a thread nor a connection.

Otherwise one schedule that is locked would use up both, and so block every other.
"""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from weakref import WeakValueDictionary

from app.errors import Refusal

_AT_ONCE = 3  # so that news does not wait for a slow update
_LONGEST_WAIT_SECONDS = 15

_turns: WeakValueDictionary[str, asyncio.Semaphore] = WeakValueDictionary()


@asynccontextmanager
async def turn_at(name: str) -> AsyncIterator[None]:
    turns = _turns.setdefault(name, asyncio.Semaphore(_AT_ONCE))
    try:
        async with asyncio.timeout(_LONGEST_WAIT_SECONDS):
            await turns.acquire()
    except TimeoutError:
        raise Refusal("unavailable", "Earlier writes to this schedule have not ended; try again shortly.") from None
    try:
        yield
    finally:
        turns.release()
