"""Polls and streams, which are most of the API's traffic.

They use one asynchronous connection and plain SQL, since a thread and the ORM would triple their cost.
However many requests are waiting, they share one query a tick.
"""

import asyncio
import time
from collections import Counter
from typing import Any

from psycopg import AsyncConnection, OperationalError

from app.context import Context
from app.database import API_LIMITS, connection_arguments, session_settings

TICK_SECONDS = 0.05


class Watcher:
    def __init__(self, context: Context) -> None:
        self.closing = False
        self._arguments = connection_arguments(context.engine.url) | {"autocommit": True}
        self._connection: asyncio.Task[AsyncConnection[Any]] | None = None
        self._watched: Counter[tuple[str, str]] = Counter()
        self._next_polls: dict[str, asyncio.Task[dict[str, int]]] = {}

    async def wait(self, query: str, name: str, seconds: float, after: int | None = None) -> None:
        """Until the named counter is past `after`, or gone. `query` takes a list of names, and gives their counters."""
        until = time.monotonic() + seconds
        self._watched += {(query, name): 1}
        try:
            while time.monotonic() < until and not self.closing:
                if query not in self._next_polls:
                    self._next_polls[query] = asyncio.create_task(self._poll(query))
                count = (await asyncio.shield(self._next_polls[query])).get(name)
                if count is None or (after is not None and count > after):
                    return
        finally:
            self._watched -= {(query, name): 1}

    async def read(self, query: str, *parameters: object) -> list[Any]:
        attempt = self._connection = self._connection or asyncio.create_task(self._connect())
        was_open = attempt.done()
        try:
            connection = await asyncio.shield(attempt)
            return await (await connection.execute(query, parameters)).fetchall()
        except OperationalError:
            if self._connection is attempt:
                self._connection = None
            if not was_open:
                raise
        return await self.read(query, *parameters)  # the server may only have restarted

    async def _poll(self, query: str) -> dict[str, int]:
        await asyncio.sleep(TICK_SECONDS)
        del self._next_polls[query]  # a request that arrives from here on waits for the next query
        return dict(await self.read(query, [name for own, name in self._watched if own == query]))

    async def _connect(self) -> AsyncConnection[Any]:
        connection = await AsyncConnection.connect(**self._arguments)
        await connection.execute(session_settings(API_LIMITS))
        return connection
