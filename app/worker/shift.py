"""What a worker does with a start, and between starts."""

import logging
import math
import os
import signal
import socket
import time
from contextlib import suppress
from types import FrameType

from redis import RedisError
from sqlalchemy import select

from app.context import Context
from app.database import DATABASE_DOWN
from app.jobs.lifecycle import record_crash
from app.jobs.presence import announce
from app.jobs.reconciler import reconcile
from app.jobs.tables import JobRow
from app.worker.child import StartProcess
from app.worker.claims import Claim, claim_start
from app.worker.sharing import fan_out

log = logging.getLogger(__name__)

BEAT_SECONDS = 1
HUNG_SECONDS = 60  # past its end, after which a start is killed


class Shift:
    def __init__(self, context: Context) -> None:
        self.context, self.name = context, f"{socket.gethostname()}:{os.getpid()}"
        self._leave_at, self._beat_at = math.inf, 0.0

    @property
    def leaving(self) -> bool:
        return self._leave_at < math.inf

    def leave(self, number: int, _: FrameType | None) -> None:
        drains = number == signal.SIGTERM and not self.leaving
        self._leave_at = time.monotonic() + (self.context.settings.drain_seconds if drains else 0)

    def stand_by(self) -> None:
        """An idle worker repairs what others have left, and joins any job that has too few starts."""
        if self._beat_is_due():
            with suppress(*DATABASE_DOWN, RedisError):
                with self.context.autocommit() as session:
                    announce(session, self.name)
                    running = session.scalars(select(JobRow.id).filter_by(status="running").limit(8)).all()
                for job_id in running:
                    self._fan_out(job_id)
                reconcile(self.context)

    def run(self, job_id: str, number: int) -> None:
        """If the database fails at any point, the reconciler offers the start again."""
        with suppress(*DATABASE_DOWN):
            with self.context.transaction() as session:
                claim = claim_start(session, job_id, number, self.name)
            if claim is None:
                return
            self._fan_out(job_id)
            log.info("start taken", extra={"job_id": job_id, "start": number, "worker": self.name})
            if code := self._watch(StartProcess(self.context, claim), claim):
                with self.context.transaction() as session:
                    if held := claim.lock(session):
                        record_crash(session, *held, f"signal {-code}" if code < 0 else "an error in the solver")
                self.context.queue.offer(job_id, number)

    def _fan_out(self, job_id: str) -> None:
        with self.context.transaction() as session:
            numbers = fan_out(session, job_id)
        for number in numbers:
            self.context.queue.offer(job_id, number)

    def _watch(self, child: StartProcess, claim: Claim) -> int:
        while not child.has_ended(0.1):
            if time.monotonic() >= self._leave_at:
                child.recall()
            if time.time() > claim.ends_at + HUNG_SECONDS:
                child.kill()
            if self._beat_is_due():
                with suppress(*DATABASE_DOWN), self.context.autocommit() as session:
                    announce(session, self.name)
                    if not claim.renew(session):
                        child.kill()  # its job has ended, or another worker has the start
        return child.reap()

    def _beat_is_due(self) -> bool:
        due = time.monotonic() >= self._beat_at
        if due:
            self._beat_at = time.monotonic() + BEAT_SECONDS * 0.9
        return due
