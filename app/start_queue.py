"""The RQ queues. A task is only a hint that a start is waiting: to lose or repeat one does no harm."""

import logging
from collections.abc import Iterable

from redis import Redis, RedisError
from redis.backoff import NoBackoff
from redis.retry import Retry
from rq import Queue
from rq.serializers import JSONSerializer

log = logging.getLogger(__name__)

TASK_SECONDS = 3600


def connect_redis(url: str) -> Redis:
    # The one retry replaces a connection that a restart has closed.
    return Redis.from_url(url, socket_connect_timeout=2, socket_timeout=5, retry=Retry(NoBackoff(), 1))


class StartQueue:
    def __init__(self, url: str) -> None:
        self.redis = connect_redis(url)
        # Workers empty the first before the second, so every job gets a start before any gets another.
        self.queues = [Queue(f"skymend-{name}", self.redis, serializer=JSONSerializer) for name in ("first", "further")]

    def ping(self) -> None:
        self.redis.ping()

    def offer(self, job_id: str, number: int) -> None:
        """Call it after the commit. If it fails, the reconciler offers the start again."""
        try:
            self.queues[min(number, 1)].enqueue_call(
                "app.worker.solving.solve_start", (job_id, number), job_id=_task_id(job_id, number), ttl=TASK_SECONDS
            )
        except RedisError as error:
            log.warning("the queue does not answer: %s", error, extra={"job_id": job_id})

    def offer_missing(self, starts: Iterable[tuple[str, int]]) -> None:
        present = {task_id for queue in self.queues for task_id in queue.get_job_ids()}
        for start in starts:
            if _task_id(*start) not in present:
                self.offer(*start)


def _task_id(job_id: str, number: int) -> str:
    return f"{job_id}-{number}"
