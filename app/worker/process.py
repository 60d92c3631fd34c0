"""An RQ worker whose truth is in PostgreSQL. Once it has a start, it needs nothing more from Redis."""

import gc
import logging
import signal
import time
from contextlib import suppress
from importlib import import_module
from typing import Any

from redis import RedisError
from rq import Queue, Worker
from rq.exceptions import StopRequested
from rq.job import Job
from rq.serializers import JSONSerializer
from sqlalchemy.exc import ProgrammingError

from app.context import Context
from app.database import DATABASE_DOWN
from app.errors import SetupError
from app.jobs.presence import forget_workers
from app.start_queue import StartId
from app.worker.shift import BEAT_SECONDS, Shift
from solver.search.start import warm_up

log = logging.getLogger(__name__)


class _Listener(Worker):
    max_connection_wait_time = 1.0

    def __init__(self, shift: Shift) -> None:
        self.shift, queue = shift, shift.context.queue
        super().__init__(queue.queues, connection=queue.redis, serializer=JSONSerializer, worker_ttl=15 + BEAT_SECONDS)

    def execute_job(self, job: Job, queue: Queue) -> None:
        """In place of RQ's own, which would call the function that the task names. An RQ job is one of our tasks."""
        with suppress(RedisError):
            job.delete(remove_from_queue=False)
        start = StartId(*job.args)
        self.shift.run(start.job_id, start.number)
        if self.shift.leaving:
            raise StopRequested

    def dequeue_job_and_maintain_ttl(self, timeout: int | None, max_idle_time: int | None = None) -> Any:
        while not self.shift.leaving:
            self.shift.stand_by()
            if task := super().dequeue_job_and_maintain_ttl(timeout, BEAT_SECONDS):
                return task
        return None

    def heartbeat(self, *arguments: Any, **options: Any) -> None:
        """RQ also calls this while it waits for Redis to come back."""
        self.shift.stand_by()
        try:
            super().heartbeat(*arguments, **options)
        except RedisError:
            if self.shift.leaving:
                raise StopRequested from None
            raise

    def _install_signal_handlers(self) -> None:
        """The shift's own handlers need no Redis."""

    def subscribe(self) -> None:
        """RQ's commands are not used, and their thread would make forking unsafe."""


def run_worker(context: Context) -> None:
    shift = Shift(context)
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # there is nothing to hand in during the compile
    warm_up(log.warning)
    import_module("numpy.ma")  # Numba loads it on the first call, which would cost every child 0.1 s
    gc.freeze()
    signal.signal(signal.SIGUSR1, signal.SIG_IGN)  # a child may be recalled before it has set its handler
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, shift.leave)
    try:
        shift.stand_by()
    except ProgrammingError:
        raise SetupError("the database has no tables, or old ones; run `skymend migrate`") from None
    log.info("worker warm", extra={"worker": shift.name})
    while not shift.leaving:
        try:
            _Listener(shift).work(logging_level="WARNING")
        except RedisError as error:
            log.warning("the queue does not answer: %s", error)
        if not shift.leaving:
            shift.stand_by()
            time.sleep(BEAT_SECONDS / 2)
    with suppress(*DATABASE_DOWN), context.autocommit() as session:
        forget_workers(session, shift.name)
