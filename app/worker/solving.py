"""One start, from loading its problem to handing in its plans. It runs in a child of the worker."""

import time
from collections.abc import Callable
from typing import TypeVar

from sqlalchemy import exists, select

from app.context import Context
from app.database import CLOCK, DATABASE_DOWN
from app.jobs.lifecycle import MOST_FAILURES, conclude, find_job, has_unanswered_plans, inputs_of, requeue
from app.jobs.tables import FoundRow, JobRow, StartRow
from app.proposals.store import store_answer
from app.proposals.tables import ProposalRow
from app.worker.board import DatabaseBoard
from app.worker.claims import Claim
from solver.model.changes import read_plan
from solver.model.errors import InputError
from solver.model.plan import Plan
from solver.model.prepare import prepare
from solver.model.problem import Phase, Problem
from solver.model.proposal import Proposal
from solver.proposals.answer import Answerer
from solver.search.start import run_start

PATIENCE_SECONDS = 60  # for the database to come back

Outcome = TypeVar("Outcome")


def solve_start(context: Context, claim: Claim, recalled: Callable[[], bool]) -> None:
    """`recalled` tells when the worker is shutting down and can wait no longer."""
    began = time.time()
    problem, initial, has_plans = _patiently(lambda: _load(context, claim))
    board = DatabaseBoard(context, claim, Answerer(problem), recalled)
    # A search that keeps crashing must not take down the plans that are already on the board.
    if not (has_plans and claim.failures == MOST_FAILURES - 1):
        run_start(problem, claim.number, _search_deadline(claim, time.time() - began), board, initial)
    _patiently(board.send)
    must_answer = _patiently(lambda: _leave_unless_last(context, claim, board))
    while must_answer:
        must_answer = not _patiently(lambda: _hand_in(context, claim, board))
    if board.gave_way:
        context.queue.offer(claim.job_id, claim.number)


def _search_deadline(claim: Claim, loading_seconds: float) -> float:
    """Answering grows with the schedule as loading does. The board stops the search sooner if it proves slower."""
    left = claim.ends_at - time.time()
    return claim.ends_at - min(0.2 + loading_seconds + left / 50, left / 3)


def _load(context: Context, claim: Claim) -> tuple[Problem, Plan | None, bool]:
    with context.autocommit() as session:
        job = find_job(session, claim.job_id)
        problem = prepare(*inputs_of(context, session, job))
        has_plans = bool(session.scalar(select(exists().where(FoundRow.job_id == job.id))))
        best = job.ranking[1] if job.ranking and claim.attempt > 1 else job.initial_proposal_id
        row = session.get(ProposalRow, best) if best and not job.repeatable else None
    return problem, _carried_over(problem, Proposal.model_validate_json(row.body)) if row else None, has_plans


def _carried_over(problem: Problem, proposal: Proposal) -> Plan | None:
    """What is left of an earlier plan, now that time has passed and more has happened."""
    changeable = {x.id for x in problem.flights if x.phase == Phase.OPEN and not x.standing.cancelled}
    try:
        plan = read_plan(problem, [x for x in proposal.changes if x.flight in changeable], proposal.ferries)
    except InputError:  # the schedule has been replaced
        return None
    return Plan(plan.changes, tuple(ferry for ferry in plan.ferries if ferry.departure >= problem.now))


def _leave_unless_last(context: Context, claim: Claim, board: DatabaseBoard) -> bool:
    """The last start to stop keeps its claim while it builds the answer from everyone's plans."""
    with context.transaction() as session:
        held = claim.lock(session)
        if held is None:
            return False
        job, start = held
        if _is_last(job, start):
            return True
        _leave(start, board)
        return False


def _hand_in(context: Context, claim: Claim, board: DatabaseBoard) -> bool:
    """False if another start came and went meanwhile, leaving plans that this answer lacks."""
    answer, until = board.answer()
    with context.transaction() as session:
        if held := claim.lock(session):
            job, start = held
            store_answer(session, job, answer, until)
            if _is_last(job, start) and has_unanswered_plans(session, job):
                return False
            _leave(start, board)
            if job.cancelled_at or not _has_more_to_do(job, board):
                conclude(session, job)
    return True


def _is_last(job: JobRow, start: StartRow) -> bool:
    return not any(other.status == "running" for other in job.starts if other is not start)


def _leave(start: StartRow, board: DatabaseBoard) -> None:
    if board.gave_way:
        requeue(start)
    else:
        start.status, start.finished_at = "finished", CLOCK


def _has_more_to_do(job: JobRow, board: DatabaseBoard) -> bool:
    awaited = ("queued", "running") if job.repeatable else ()
    return board.gave_way or any(start.status in awaited for start in job.starts)


def _patiently(step: Callable[[], Outcome]) -> Outcome:
    until = time.monotonic() + PATIENCE_SECONDS
    while True:
        try:
            return step()
        except DATABASE_DOWN:
            if time.monotonic() > until:
                raise
            time.sleep(0.5)
