"""Opens jobs, and gathers news so that a feed cannot keep them from answering. The schedule is locked throughout.

A job gives way to newer events only once it has an answer, from which its successor then begins. Until then the
successor waits, and takes in whatever else is reported.
"""

import logging

from sqlalchemy.orm import Session

from app.context import offer_on_commit
from app.database import new_id
from app.jobs.lifecycle import finish, last_answered_job, lock_unfinished_jobs, options_of
from app.jobs.tables import DisruptionRow, JobRow, StartRow
from app.versions.tables import ScheduleRow
from solver.model.clock import current_time
from solver.model.disruption import Options

log = logging.getLogger(__name__)

_MORE = ", and later news"


def assign_job(
    session: Session, schedule: ScheduleRow, row: DisruptionRow, summary: str | None, *, from_feed: bool
) -> JobRow:
    """Store the disruption with the job that will solve it. `summary` tells its events, if it has any."""
    options = Options.model_validate(row.options)
    unfinished = [] if row.what_if else lock_unfinished_jobs(session, schedule.id)
    job = next((x for x in unfinished if _can_take_in(session, x, row, options)), None)
    row.job_id = job.id if job else new_id()
    session.add(row)
    session.flush()
    if job:
        job.schedule_version = job.covers_version = schedule.version
        job.now, job.relies_on, job.from_feed = row.now, [], job.from_feed and from_feed
        job.summary = job.summary.removesuffix(_MORE) + _MORE if job.summary and summary else job.summary or summary
    else:
        job = _new_job(schedule, row, options, from_feed)
        job.summary = summary
        _succeed(session, job, unfinished)
    log.info("job queued", extra={"job_id": job.id, "schedule_id": schedule.id, "events": len(row.events)})
    return job


def solve_again(session: Session, schedule: ScheduleRow, earlier: JobRow, actor: str) -> JobRow:
    """The schedule as it now stands, in the manner of an earlier job."""
    row = DisruptionRow(
        id=new_id(),
        schedule_id=schedule.id,
        now=(schedule.replayed_at or earlier.now) if earlier.replay else current_time(),
        replay=earlier.replay,
        what_if=False,
        events=[],
        options=options_of(session, earlier).but(keep=None).to_json(),
        actor=actor,
    )
    return assign_job(session, schedule, row, earlier.summary, from_feed=earlier.from_feed)


def _can_take_in(session: Session, job: JobRow, row: DisruptionRow, options: Options) -> bool:
    is_alike = job.status == "queued" and job.replay == row.replay and not job.repeatable
    return is_alike and options_of(session, job) == options


def _new_job(schedule: ScheduleRow, row: DisruptionRow, options: Options, from_feed: bool) -> JobRow:
    return JobRow(
        id=row.job_id,
        disruption_id=row.id,
        schedule_id=schedule.id,
        schedule_version=schedule.version,
        covers_version=schedule.version,
        from_feed=from_feed,
        what_if=row.what_if,
        replay=row.replay,
        repeatable=options.seed is not None and options.iterations is not None,
        now=row.now,
        time_budget_seconds=options.time_budget_seconds,
        starts=[StartRow(number=0)],  # the worker that takes it adds the others
    )


def _succeed(session: Session, job: JobRow, unfinished: list[JobRow]) -> None:
    for previous in reversed(unfinished):
        if previous.status == "running" and previous.answered_at is None and not previous.cancelled_at:
            job.waits_for = previous.id
        else:
            finish(session, previous, "superseded")
            previous.superseded_by = job.id
        job.initial_proposal_id = previous.best_proposal_id or job.initial_proposal_id or previous.initial_proposal_id
    if job.from_feed and not job.what_if and not job.initial_proposal_id:
        job.initial_proposal_id = _unaccepted_best(session, job)
    session.add(job)
    if not job.waits_for:
        offer_on_commit(session, job.id)


def _unaccepted_best(session: Session, job: JobRow) -> str | None:
    """That of a job which has ended, so that a message does not send the search back to the start."""
    last = last_answered_job(session, job.schedule_id)
    return last.best_proposal_id if last and last.covers_version == job.schedule_version - 1 else None
