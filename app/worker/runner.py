"""What a worker does with a start, and between starts."""

import logging
import math
import os
import signal
import socket
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from types import FrameType

from redis import RedisError
from sqlalchemy import select

from app.context import Context
from app.database import DATABASE_DOWN, reason_of
from app.jobs.lifecycle import find_job, record_crash
from app.jobs.presence import record_heartbeat
from app.jobs.reconciler import Reconciler
from app.jobs.tables import UNFINISHED, JobRow
from app.worker.child import StartProcess
from app.worker.claims import Claim, claim_start
from app.worker.sharing import fan_out
from solver.model.collector import collector_paused
from solver.model.longitudes import look_up_places

log = logging.getLogger(__name__)

HEARTBEAT_SECONDS = 1
_BETWEEN_WARNINGS_SECONDS = 30
HUNG_SECONDS = 60  # a start that overruns its time by this much is killed


class StartRunner:
    def __init__(self, context: Context) -> None:
        self.context, self.name = context, f"{socket.gethostname()}:{os.getpid()}"
        self._stop_at, self._heartbeat_at = math.inf, 0.0
        self._reconciler, self._quiet_until = Reconciler(context), 0.0

    @property
    def stopping(self) -> bool:
        return self._stop_at < math.inf

    def stop(self, number: int, _: FrameType | None) -> None:
        """A signal handler. A first SIGTERM lets the running start drain; any other signal stops it at once."""
        drains = number == signal.SIGTERM and not self.stopping
        self._stop_at = time.monotonic() + (self.context.settings.drain_seconds if drains else 0)

    def do_idle_work(self) -> None:
        """An idle worker adds starts to any job that has too few, and runs the reconciler."""
        if self._heartbeat_is_due():
            with self._despite_outages():
                with self.context.autocommit() as session:
                    record_heartbeat(session, self.name)
                    running = session.scalars(select(JobRow.id).filter_by(status="running").limit(8)).all()
                for job_id in running:
                    self._fan_out(job_id)
                self._reconciler.reconcile()

    def run(self, job_id: str, number: int) -> None:
        """If the database fails at any point, the reconciler offers the start again."""
        with self._despite_outages():
            self._read_schedule(job_id)
            with self.context.transaction() as session:
                claim = claim_start(session, job_id, number, self.name)
            if claim is None:
                return
            with self._despite_outages():
                self._fan_out(job_id)
            log.info("start taken", extra={"job_id": job_id, "start": number, "worker": self.name})
            if code := self._watch(StartProcess(self.context, claim), claim):
                with self.context.transaction() as session:
                    if held := claim.lock(session):
                        reason = f"signal {-code}" if code < 0 else "an error in the solver"
                        record_crash(session, held.job, held.start, reason)
                self.context.queue.offer(job_id, number)

    @contextmanager
    def _despite_outages(self) -> Iterator[None]:
        try:
            yield
        except (*DATABASE_DOWN, RedisError) as error:
            if time.monotonic() >= self._quiet_until:
                self._quiet_until = time.monotonic() + _BETWEEN_WARNINGS_SECONDS
                log.warning(
                    "the %s fails: %s", "queue" if isinstance(error, RedisError) else "database", reason_of(error)
                )

    def _read_schedule(self, job_id: str) -> None:
        """Here, and not in the child, so that what is read stays cached for the schedule's next job."""
        # The child meets the same error, and has it recorded.
        with suppress(Exception), collector_paused(), self.context.autocommit() as session:
            if (job := find_job(session, job_id)).status in UNFINISHED:
                schedule = self.context.schedules.load(session, job.schedule_id, job.schedule_version)
                look_up_places(airport.code for airport in schedule.airports)

    def _fan_out(self, job_id: str) -> None:
        with self.context.transaction() as session:
            numbers = fan_out(session, job_id)
        for number in numbers:
            self.context.queue.offer(job_id, number)

    def _watch(self, child: StartProcess, claim: Claim) -> int:
        """Renew the lease until the child ends. Returns its exit code."""
        while not child.has_ended(0.1):
            if time.monotonic() >= self._stop_at:
                child.interrupt()
            if time.time() > claim.ends_at + HUNG_SECONDS:
                child.kill()
            if self._heartbeat_is_due():
                with self._despite_outages(), self.context.autocommit() as session:
                    record_heartbeat(session, self.name)
                    if not claim.renew(session):
                        child.kill()  # its job has ended, or another worker has the start
        return child.reap()

    def _heartbeat_is_due(self) -> bool:
        due = time.monotonic() >= self._heartbeat_at
        if due:
            self._heartbeat_at = time.monotonic() + HEARTBEAT_SECONDS * 0.9
        return due
