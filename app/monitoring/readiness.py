"""Whether the service could solve a disruption now."""

from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import suppress

from redis import RedisError
from sqlalchemy import exc, text

from app.api.problems import Checks
from app.context import Context
from app.database import DATABASE_DOWN
from app.jobs.presence import count_workers

_LONGEST_SECONDS = 3


class Probe:
    """A server that is frozen never answers, so each is asked in a thread, with one question at a time."""

    def __init__(self, context: Context) -> None:
        self._context, self._threads = context, ThreadPoolExecutor(2)
        self._asked: dict[str, Future[list[str]]] = {}

    def check(self) -> Checks:
        for name, ask in (("database", self._ask_database), ("queue", self._ask_queue)):
            if name not in self._asked or self._asked[name].done():
                self._asked[name] = self._threads.submit(ask)
        answered = wait(list(self._asked.values()), _LONGEST_SECONDS).done
        working = {name for answer in answered for name in answer.result()}
        return {name: "ok" if name in working else "down" for name in ("database", "queue", "worker")}

    def _ask_database(self) -> list[str]:
        working = []
        with suppress(*DATABASE_DOWN), self._context.transaction() as session:
            working += ["worker"] * bool(count_workers(session))
            # A new file is what a full disk refuses first. A role that may not make one is given the doubt.
            with suppress(exc.ProgrammingError):
                session.execute(text("CREATE TEMPORARY TABLE probe AS SELECT 1 AS one"))
            session.rollback()
            working.append("database")
        return working

    def _ask_queue(self) -> list[str]:
        try:
            self._context.queue.try_writing()
        except RedisError:
            return []
        return ["queue"]
