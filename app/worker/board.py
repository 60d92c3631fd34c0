"""The board that a job's starts share, kept in PostgreSQL. A search carries on while the database is away."""

import time
from collections.abc import Callable
from contextlib import suppress
from datetime import datetime, timedelta

from sqlalchemy import bindparam, exists, select, update
from sqlalchemy.dialects.postgresql import insert

from app.context import Context
from app.database import CLOCK, DATABASE_DOWN
from app.jobs.lifecycle import database_time
from app.jobs.tables import FoundRow, JobRow, StartRow
from app.proposals.store import store_answer
from app.worker.claims import Claim
from app.worker.sharing import should_give_way
from solver.model.proposal import Answer
from solver.proposals.answer import Answerer
from solver.search.board import PublishedPlan

LOOK_SECONDS = 0.1
ANSWER_SECONDS = 0.5  # the least time between interim answers
ANSWER_SHARE = 0.08  # of one worker's time, at most, goes on them
STORE_SECONDS = 0.15

_TURN = timedelta(seconds=5)  # after which another start takes over from one that died while answering
_RUNNING = (
    select(JobRow.cancelled_at, JobRow.repeatable, StartRow.number, StartRow.attempts)
    .join(JobRow.starts)
    .where(JobRow.id == bindparam("id"), StartRow.status == "running")
)


class DatabaseBoard:
    def __init__(self, context: Context, claim: Claim, answerer: Answerer, recalled: Callable[[], bool]) -> None:
        self.gave_way = False
        self._dismissed = False  # its job has ended, or another worker has the start
        self._context, self._claim, self._answerer, self._recalled = context, claim, answerer, recalled
        self._unsent: dict[str, PublishedPlan] = {}
        self._read: list[PublishedPlan] = []
        self._began, self._look_at, self._answer_seconds, self._stop = time.time(), 0.0, 0.0, False

    def publish(self, found: PublishedPlan) -> None:
        self._unsent[found.goal] = found

    def read(self) -> list[PublishedPlan]:
        with suppress(*DATABASE_DOWN):
            self.send()
            self._read = self._everything()[0]
        return list({(found.start, found.goal): found for found in self._read}.values())

    def should_stop(self) -> bool:
        if self._recalled():
            self._stop = self.gave_way = True
        if not self._stop and time.time() >= self._look_at:
            with suppress(*DATABASE_DOWN):
                self.send()
                self._look()
            self._look_at = time.time() + LOOK_SECONDS
        return self._stop or self._time_left() < 0

    def send(self) -> None:
        """Write what has been published."""
        claim = self._claim
        while self._unsent and not self._dismissed:
            goal, found = next(iter(self._unsent.items()))
            key = {"job_id": claim.job_id, "start": claim.number, "attempt": claim.attempt, "goal": goal}
            fresh = {"found": found.to_json(), "found_at": CLOCK}
            upsert = insert(FoundRow).values(key | fresh).on_conflict_do_update(index_elements=list(key), set_=fresh)
            with self._context.autocommit() as session:
                session.execute(upsert)
            del self._unsent[goal]

    def answer(self) -> tuple[Answer, datetime]:
        """From every attempt's plans, and the moment up to which it covers them."""
        found, until = self._everything()
        return self._answerer.answer(found), until

    def _everything(self) -> tuple[list[PublishedPlan], datetime]:
        query = select(FoundRow.found).filter_by(job_id=self._claim.job_id)
        with self._context.autocommit() as session:
            until = database_time(session)
            rows = session.scalars(query.order_by(FoundRow.start, FoundRow.goal, FoundRow.attempt))
            return [PublishedPlan.from_json(row) for row in rows], until

    def _time_left(self) -> float:
        """Before the final answer must be begun, going by how long the interim ones took."""
        return self._claim.ends_at - time.time() - 1.5 * self._answer_seconds - STORE_SECONDS

    def _look(self) -> None:
        claim = self._claim
        with self._context.autocommit() as session:
            rows = session.execute(_RUNNING, {"id": claim.job_id}).all()
            job, starts = rows[0] if rows else None, {row.number: row.attempts for row in rows}
            self._dismissed = starts.get(claim.number) != claim.attempt
            if job is None or job.cancelled_at or self._dismissed:
                self._stop = True
            elif not job.repeatable and should_give_way(session, claim.number, list(starts), time.time() - self._began):
                self._stop = self.gave_way = True
        if not self._stop and self._time_left() > self._answer_seconds:
            self._answer_if_due()

    def _answer_if_due(self) -> None:
        """Whichever start first finds an interim answer due builds it."""
        claim = self._claim
        unanswered = JobRow.answered_at.is_(None) | (FoundRow.found_at > JobRow.answered_at)
        due = (JobRow.next_answer_at <= CLOCK) & exists().where(FoundRow.job_id == JobRow.id, unanswered)
        take_turn = update(JobRow).where(JobRow.id == claim.job_id, due).values(next_answer_at=CLOCK + _TURN)
        with self._context.autocommit() as session:
            if not session.connection().execute(take_turn).rowcount:
                return
        began = time.time()
        answer, until = self.answer()
        self._answer_seconds = time.time() - began
        # Until there is a legal plan to show, showing one matters more than the search's time.
        pause = self._answer_seconds / (ANSWER_SHARE if answer.proposals[0].feasible else 3 * ANSWER_SHARE)
        with self._context.transaction() as session:
            if held := claim.lock(session):
                store_answer(session, held[0], answer, until)
                held[0].next_answer_at = CLOCK + timedelta(seconds=max(ANSWER_SECONDS, pause))
