from datetime import datetime
from typing import Any, Literal

from sqlalchemy import ForeignKey, Text
from sqlalchemy.orm import Mapped, mapped_column

from app.database import Created, Position, PrimaryId, Table

VersionKind = Literal["created", "updated", "events", "withdrawal", "accept", "changes", "revert"]


class ScheduleRow(Table):
    """Whoever changes a schedule holds this row's lock."""

    __tablename__ = "schedules"

    id: Mapped[PrimaryId]
    position: Mapped[Position]
    name: Mapped[str]
    version: Mapped[int]
    flights: Mapped[int]
    first_departure: Mapped[datetime | None]
    last_arrival: Mapped[datetime | None]
    created_at: Mapped[Created]
    updated_at: Mapped[Created]
    default_options: Mapped[dict[str, Any] | None]  # only the fields that were stated
    options: Mapped[dict[str, Any] | None]  # a controller's latest, which messages are solved with
    keep_days: Mapped[int | None]
    replayed_at: Mapped[datetime | None]  # the `now` of its latest disruption, if that stated one
    idempotency_digest: Mapped[str | None] = mapped_column(unique=True)  # of the key and its sender
    fingerprint: Mapped[str | None]


class VersionRow(Table):
    """Holds either the whole schedule, as gzipped JSON, or a patch to the version before it."""

    __tablename__ = "schedule_versions"

    schedule_id: Mapped[str] = mapped_column(ForeignKey("schedules.id", ondelete="CASCADE"), primary_key=True)
    version: Mapped[int] = mapped_column(primary_key=True)
    kind: Mapped[VersionKind] = mapped_column(Text)
    actor: Mapped[str]
    created_at: Mapped[Created]
    summary: Mapped[str]
    details: Mapped[dict[str, Any]]
    reverted_by: Mapped[int | None]
    snapshot: Mapped[bytes | None] = mapped_column(deferred=True)
    patch: Mapped[dict[str, Any] | None] = mapped_column(deferred=True)
