"""To avoid deadlock, locks are taken in this order: a schedule, its jobs from the oldest, their starts, its stream."""

from datetime import datetime
from typing import Any, Literal

from sqlalchemy import ForeignKey, Index, Text, UniqueConstraint
from sqlalchemy.orm import Mapped, mapped_column, relationship

from app.database import Created, Position, PrimaryId, Table

JobStatus = Literal["queued", "running", "succeeded", "failed", "cancelled", "superseded"]
StartStatus = Literal["queued", "running", "finished", "failed", "skipped"]
UNFINISHED = ("queued", "running")


class DisruptionRow(Table):
    """What was reported. It outlives its job, so that a late retry still finds its idempotency key."""

    __tablename__ = "disruptions"
    __table_args__ = (UniqueConstraint("idempotency_key", "actor"),)

    id: Mapped[PrimaryId]
    position: Mapped[Position]
    schedule_id: Mapped[str] = mapped_column(ForeignKey("schedules.id", ondelete="CASCADE"), index=True)
    job_id: Mapped[str | None] = mapped_column(index=True)  # none for routine messages that no job covers
    now: Mapped[datetime]
    replay: Mapped[bool]
    what_if: Mapped[bool]
    events: Mapped[list[Any]]
    options: Mapped[dict[str, Any]]
    actor: Mapped[str]
    created_at: Mapped[Created]
    idempotency_key: Mapped[str | None]
    fingerprint: Mapped[str | None]


class StartRow(Table):
    __tablename__ = "starts"

    job_id: Mapped[str] = mapped_column(ForeignKey("jobs.id", ondelete="CASCADE"), primary_key=True)
    number: Mapped[int] = mapped_column(primary_key=True)
    status: Mapped[StartStatus] = mapped_column(Text, default="queued", index=True)
    worker: Mapped[str | None]
    attempts: Mapped[int] = mapped_column(default=0)  # an earlier attempt sees from this that it was replaced
    failures: Mapped[int] = mapped_column(default=0)
    queued_at: Mapped[Created]
    started_at: Mapped[datetime | None]
    finished_at: Mapped[datetime | None]
    leased_until: Mapped[datetime | None]


class JobRow(Table):
    __tablename__ = "jobs"
    __table_args__ = (Index("jobs_of_schedule_index", "schedule_id", "position"),)

    id: Mapped[PrimaryId]
    position: Mapped[Position]
    disruption_id: Mapped[str] = mapped_column(ForeignKey("disruptions.id", ondelete="CASCADE"), index=True)
    schedule_id: Mapped[str] = mapped_column(ForeignKey("schedules.id", ondelete="CASCADE"))
    schedule_version: Mapped[int]  # includes the disruption's events, unless it is a what-if
    covers_version: Mapped[int]  # the later versions up to this one hold only routine news
    relies_on: Mapped[list[str]] = mapped_column(default=list)  # that news is routine only if no plan touches these
    is_outdated: Mapped[bool] = mapped_column(default=False, index=True)  # one did, so it needs a successor
    from_feed: Mapped[bool] = mapped_column(default=False)  # only messages asked for it
    waits_for: Mapped[str | None] = mapped_column(index=True)  # the job whose first answer it will begin from
    status: Mapped[JobStatus] = mapped_column(Text, default="queued", index=True)
    revision: Mapped[int] = mapped_column(default=0)
    summary: Mapped[str | None]  # of its events
    what_if: Mapped[bool]
    replay: Mapped[bool]
    repeatable: Mapped[bool]  # every start runs all its iterations, undisturbed
    now: Mapped[datetime]
    time_budget_seconds: Mapped[float]
    created_at: Mapped[Created]
    started_at: Mapped[datetime | None]
    finished_at: Mapped[datetime | None] = mapped_column(index=True)
    cancelled_at: Mapped[datetime | None]
    superseded_by: Mapped[str | None]
    initial_proposal_id: Mapped[str | None]  # the best plan of the job that it superseded
    error: Mapped[str | None]
    ranking: Mapped[list[Any]] = mapped_column(default=list)  # proposals' ids: the baseline, then best first
    alerts: Mapped[list[Any]] = mapped_column(default=list)  # of its answer
    progress: Mapped[list[Any]] = mapped_column(default=list)
    # The ranking covers the plans published until then. None while it has only the baseline.
    answered_at: Mapped[datetime | None]
    next_answer_at: Mapped[Created]  # before this, no start stops to build an interim answer
    starts: Mapped[list[StartRow]] = relationship(order_by=StartRow.number, passive_deletes=True)

    @property
    def best_proposal_id(self) -> str | None:
        """None until the first answer."""
        if not self.ranking:
            return None
        _baseline, best, *_ = self.ranking
        return str(best)


class PublishedPlanRow(Table):
    """A start's best plan for one goal. The rows go when the job ends."""

    __tablename__ = "found_plans"

    job_id: Mapped[str] = mapped_column(ForeignKey("jobs.id", ondelete="CASCADE"), primary_key=True)
    start: Mapped[int] = mapped_column(primary_key=True)
    attempt: Mapped[int] = mapped_column(primary_key=True)
    goal: Mapped[str] = mapped_column(primary_key=True)
    plan: Mapped[dict[str, Any]] = mapped_column("found")
    published_at: Mapped[datetime] = mapped_column("found_at")


class WorkerRow(Table):
    """A warm worker."""

    __tablename__ = "workers"

    name: Mapped[PrimaryId]
    seen_at: Mapped[datetime]
