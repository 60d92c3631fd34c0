"""The RQ queues. A task is only a hint that a start is waiting: to lose or repeat one does no harm."""

import logging
from collections.abc import Iterable
from contextlib import suppress
from typing import NamedTuple
from urllib.parse import urlsplit

from redis import Redis, RedisError
from redis.backoff import NoBackoff
from redis.retry import Retry
from rq import Queue
from rq.serializers import JSONSerializer

from app.errors import SetupError

log = logging.getLogger(__name__)

TASK_SECONDS = 3600
# RQ wants a function's name here, but no function is looked up or called: the worker reads only a task's arguments.
# So it also takes the tasks of release 1.0.0, which have another name.
TASK_LABEL = "start_is_waiting"


class StartId(NamedTuple):
    """A task's arguments."""

    job_id: str
    number: int

    @property
    def task_id(self) -> str:
        return f"{self.job_id}-{self.number}"


def connect_redis(url: str) -> Redis:
    """Its errors never quote the URL, which may hold a password."""
    with suppress(ValueError):
        parts = urlsplit(url)
        is_cut_short = parts.scheme != "unix" and "@" in parts.path + parts.query + parts.fragment
        if not is_cut_short:
            # The one retry replaces a connection that a restart has closed.
            return Redis.from_url(url, socket_connect_timeout=2, socket_timeout=5, retry=Retry(NoBackoff(), 1))
    raise SetupError(
        "SKYMEND_REDIS_URL cannot be read; write it as redis://:PASSWORD@HOST:PORT/0, with the password percent-encoded"
    )


class StartQueue:
    def __init__(self, url: str) -> None:
        self.redis = connect_redis(url)
        self._first = Queue("skymend-first", self.redis, serializer=JSONSerializer)
        self._further = Queue("skymend-further", self.redis, serializer=JSONSerializer)
        # Workers empty them in this order, so every job gets a start before any gets a second.
        self.queues = [self._first, self._further]

    def ping(self) -> None:
        self.redis.ping()

    def try_writing(self) -> None:
        """A server that is full or read-only still answers a ping."""
        self.redis.set("skymend-probe", 1, ex=60)

    def offer(self, job_id: str, number: int) -> None:
        """Call it once the start's row is committed. If Redis is down, the reconciler offers the start again."""
        start, queue = StartId(job_id, number), self._first if number == 0 else self._further
        try:
            queue.enqueue_call(TASK_LABEL, start, job_id=start.task_id, ttl=TASK_SECONDS)
        except RedisError as error:
            log.warning("the queue does not answer: %s", error, extra={"job_id": job_id})

    def offer_missing(self, starts: Iterable[StartId]) -> None:
        present = {task_id for queue in self.queues for task_id in queue.get_job_ids()}
        for start in starts:
            if start.task_id not in present:
                self.offer(start.job_id, start.number)
