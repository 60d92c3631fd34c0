"""Stores a disruption's events and gives it a job, in one transaction."""

from hashlib import sha256
from typing import NamedTuple

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from app.context import Context
from app.database import hold_lock, new_id
from app.disruptions.expiry import without_ended
from app.disruptions.routine import Routine, as_routine
from app.errors import Refusal, key_reused
from app.jobs.lifecycle import lock_newest_job, options_of
from app.jobs.opening import assign_job
from app.jobs.tables import UNFINISHED, DisruptionRow, JobRow
from app.limits import check_budget, check_lengths
from app.proposals.store import touches_any
from app.schedules.event_words import describe_events
from app.schedules.options import options_in_force, with_defaults, without_spent_steering
from app.settings import Settings
from app.versions.store import Edit, find_schedule
from app.versions.tables import ScheduleRow
from solver.model.clock import current_time
from solver.model.disruption import Disruption, Options
from solver.model.errors import FieldProblem, InputError
from solver.model.event_types import FlightNews, LastingEvent
from solver.model.events import apply_events
from solver.model.reading import with_id
from solver.model.schedule import Schedule
from solver.model.steering import check_steering


class Reported(NamedTuple):
    id: str
    job_id: str | None  # none only for messages that are routine, while no job covers the schedule


class Continuation(NamedTuple):
    """The proposal that a job begins from, and the job's summary."""

    proposal_id: str
    summary: str


def report_disruption(
    context: Context,
    disruption: Disruption,
    actor: str,
    idempotency_key: str | None = None,
    messages: bytes | None = None,
    *,
    continues: Continuation | None = None,
) -> Reported:
    """`messages` are what the events were derived from, if they were. A retry repeats them, but may derive others."""
    check_lengths(context.settings, disruption)
    if disruption.schedule_id is None:
        raise InputError([FieldProblem("schedule_id", None, "this field is required; add a stored schedule's id")])
    is_news = messages is not None or _is_flight_news(disruption)
    from_feed = is_news and "options" not in disruption.model_fields_set
    with context.transaction() as session:
        if earlier := _earlier_request(session, disruption, actor, idempotency_key, messages):
            return earlier
        context.queue.ping()
        schedule = find_schedule(session, disruption.schedule_id, lock=not disruption.what_if)
        options = options_in_force(schedule) if from_feed else with_defaults(schedule, disruption.options)
        check_budget(context.settings, options, "options")
        row = _new_row(disruption, options, actor)
        if idempotency_key:
            row.idempotency_key, row.fingerprint = idempotency_key, _fingerprints(disruption, messages)[0]
        before = context.schedules.load(session, schedule.id, schedule.version)
        after = apply_events(before, disruption.events, row.now)  # a what-if's events are checked too
        if not from_feed:
            options = without_spent_steering(options, options_in_force(schedule), after, row.now)
            check_steering(after, options)
            row.options = options.to_json()
        summary = describe_events(after, disruption.events)
        if not row.what_if:
            _store(context, session, schedule, row, after, summary)
            schedule.options = schedule.options if from_feed else row.options
        routine = as_routine(before, after, row.now, options) if is_news and not row.what_if else None
        # Whoever states options expects an answer with the flights' latest times in it.
        is_routine = routine and (from_feed or not routine.around_shifted)
        if routine and is_routine and _needs_no_job(session, schedule, row, routine, messages is not None):
            session.add(row)
        else:
            job = assign_job(session, schedule, row, summary or None, from_feed=from_feed)
            if continues:
                job.initial_proposal_id, job.summary = continues
            _check_queue_length(context.settings, session, row.what_if)
    return Reported(row.id, row.job_id)


def find_retried(
    context: Context, disruption: Disruption, actor: str, idempotency_key: str | None, messages: bytes
) -> Reported | None:
    """For a request that gives no events, perhaps because its first try has already stored them."""
    if idempotency_key is None:
        return None
    with context.transaction() as session:
        return _earlier_request(session, disruption, actor, idempotency_key, messages)


def _is_flight_news(disruption: Disruption) -> bool:
    return bool(disruption.events) and all(isinstance(event, FlightNews) for event in disruption.events)


def _new_row(disruption: Disruption, options: Options, actor: str) -> DisruptionRow:
    events = [with_id(event) if isinstance(event, LastingEvent) else event for event in disruption.events]
    return DisruptionRow(
        id=new_id(),
        schedule_id=disruption.schedule_id,
        now=disruption.now or current_time(),
        replay=disruption.now is not None,
        what_if=disruption.what_if,
        events=[event.to_json() for event in events],
        options=options.to_json(),
        actor=actor,
    )


def _store(
    context: Context, session: Session, schedule: ScheduleRow, row: DisruptionRow, after: Schedule, summary: str
) -> None:
    schedule.replayed_at = row.now if row.replay else None
    if row.events:
        after = without_ended(after, row.now, {event.get("id") for event in row.events}, context.settings.max_events)
        check_lengths(context.settings, after)
        edit = Edit("events", row.actor, summary, {"disruption_id": row.id, "events": row.events})
        context.schedules.save(session, schedule, after, edit)


def _needs_no_job(session: Session, schedule: ScheduleRow, row: DisruptionRow, news: Routine, may_lack: bool) -> bool:
    """If the newest job's plans are not affected, that job covers the news too. With `may_lack`, none need do so."""
    job = lock_newest_job(session, schedule.id)
    if job is None or job.covers_version != schedule.version - 1 or job.status in ("failed", "superseded"):
        return may_lack
    if job.status == "cancelled" and not may_lack:
        return False
    asked, searched = Options.model_validate(row.options), options_of(session, job)
    is_alike = job.replay == row.replay and asked in (searched, searched.but(seed=None, iterations=None))
    if not is_alike or touches_any(session, job, news.flights | news.around_shifted):
        return False
    job.covers_version, row.job_id = schedule.version, job.id
    if job.status in UNFINISHED:
        job.relies_on = sorted({*job.relies_on, *news.flights, *news.around_shifted})
    return True


def _fingerprints(disruption: Disruption, messages: bytes | None) -> list[str]:
    """The first is stored. Release 1.0.0 stored the last for messages too."""
    texts = [disruption.model_dump_json(exclude_defaults=True).encode()]
    if messages is not None:
        texts.insert(0, disruption.model_dump_json(exclude_defaults=True, exclude={"events"}).encode() + messages)
    return [sha256(text).hexdigest() for text in texts]


def _earlier_request(
    session: Session, disruption: Disruption, actor: str, key: str | None, messages: bytes | None
) -> Reported | None:
    if key is None:
        return None
    hold_lock(session, f"idempotency {actor} {key}")  # a retry may overtake the request that it repeats
    earlier = session.scalar(select(DisruptionRow).filter_by(idempotency_key=key, actor=actor))
    if earlier and earlier.fingerprint not in _fingerprints(disruption, messages):
        raise key_reused(key)
    return Reported(earlier.id, earlier.job_id) if earlier else None


def _check_queue_length(settings: Settings, session: Session, what_if: bool) -> None:
    """What-ifs are counted apart, so that they can never crowd out a real event."""
    unfinished = select(func.count()).where(JobRow.status.in_(UNFINISHED), JobRow.what_if == what_if)
    unfinished = unfinished.where(JobRow.waits_for.is_(None))
    if (session.scalar(unfinished) or 0) > settings.max_queued_jobs:
        detail = f"{settings.max_queued_jobs} jobs are unfinished, which is SKYMEND_MAX_QUEUED_JOBS. Nothing was stored"
        raise Refusal("queue_full", f"{detail}; retry shortly, cancel some jobs, or add workers.")
