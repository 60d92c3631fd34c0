"""Polls of jobs, which are most of the API's traffic.

They use one asynchronous connection and plain SQL, since a thread and the ORM would triple their cost.
However many long polls are waiting, they share one query a tick.
"""

import asyncio
import time
from collections import Counter
from typing import Any

from psycopg import AsyncConnection, OperationalError

from app.context import Context
from app.database import connection_arguments
from app.jobs.lifecycle import no_such_job

TICK_SECONDS = 0.05

_JOB = """
    SELECT to_json(jobs), (SELECT json_agg(starts ORDER BY number) FROM starts WHERE job_id = jobs.id)
    FROM jobs WHERE id = %s
"""
_REVISIONS = "SELECT id, revision FROM jobs WHERE id = ANY(%s) AND finished_at IS NULL"


class Watcher:
    def __init__(self, context: Context) -> None:
        self.closing = False
        self._arguments = connection_arguments(context.engine.url) | {"autocommit": True}
        self._connection: asyncio.Task[AsyncConnection[Any]] | None = None
        self._watched: Counter[str] = Counter()
        self._next_poll: asyncio.Task[dict[str, int]] | None = None

    async def read(self, job_id: str) -> dict[str, Any]:
        """The job's columns and its `starts`, as JSON values."""
        for job, starts in await self._query(_JOB, job_id):
            return dict(job, starts=starts)
        raise no_such_job(job_id)

    async def wait(self, job_id: str, seconds: float, after: int | None = None) -> None:
        """Until the job is final or unknown, or its revision is past `after`."""
        until = time.monotonic() + seconds
        self._watched += {job_id: 1}
        try:
            while time.monotonic() < until and not self.closing:
                self._next_poll = self._next_poll or asyncio.create_task(self._poll())
                revision = (await asyncio.shield(self._next_poll)).get(job_id)
                if revision is None or (after is not None and revision > after):
                    return
        finally:
            self._watched -= {job_id: 1}

    async def _poll(self) -> dict[str, int]:
        await asyncio.sleep(TICK_SECONDS)
        self._next_poll = None  # a request that arrives from here on waits for the next query
        return dict(await self._query(_REVISIONS, list(self._watched)))

    async def _query(self, query: str, parameter: object) -> list[Any]:
        attempt = self._connection = self._connection or asyncio.create_task(AsyncConnection.connect(**self._arguments))
        was_open = attempt.done()
        try:
            connection = await asyncio.shield(attempt)
            return await (await connection.execute(query, [parameter])).fetchall()
        except OperationalError:
            if self._connection is attempt:
                self._connection = None
            if not was_open:
                raise
        return await self._query(query, parameter)  # the server may only have restarted
