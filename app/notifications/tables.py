from datetime import datetime
from typing import Any, Literal

from sqlalchemy import BigInteger, ForeignKey, Text
from sqlalchemy.orm import Mapped, mapped_column

from app.database import Created, Position, PrimaryId, Table

NotificationType = Literal["answer", "accept", "revert"]
DeliveryStatus = Literal["pending", "delivered", "failed"]


class StreamRow(Table):
    """Its lock makes a schedule's notifications commit in the order of their numbers."""

    __tablename__ = "streams"

    schedule_id: Mapped[str] = mapped_column(ForeignKey("schedules.id", ondelete="CASCADE"), primary_key=True)
    last_number: Mapped[int] = mapped_column(BigInteger)


class NotificationRow(Table):
    __tablename__ = "notifications"

    schedule_id: Mapped[str] = mapped_column(ForeignKey("schedules.id", ondelete="CASCADE"), primary_key=True)
    number: Mapped[int] = mapped_column(BigInteger, primary_key=True)
    created_at: Mapped[Created] = mapped_column(index=True)
    body: Mapped[dict[str, Any]]


class WebhookRow(Table):
    __tablename__ = "webhooks"

    id: Mapped[PrimaryId]
    position: Mapped[Position]
    url: Mapped[str]
    secret: Mapped[str]
    schedule_id: Mapped[str | None] = mapped_column(ForeignKey("schedules.id", ondelete="CASCADE"))
    types: Mapped[list[str]]
    actor: Mapped[str]
    created_at: Mapped[Created]


class DeliveryRow(Table):
    """The outbox, and afterwards the log. It has its own copy of the body, which outlives a deleted schedule."""

    __tablename__ = "deliveries"

    id: Mapped[PrimaryId]
    position: Mapped[Position]
    webhook_id: Mapped[str] = mapped_column(ForeignKey("webhooks.id", ondelete="CASCADE"), index=True)
    notification: Mapped[dict[str, Any]]
    status: Mapped[DeliveryStatus] = mapped_column(Text, default="pending")
    attempts: Mapped[list[Any]] = mapped_column(default=list)
    created_at: Mapped[Created] = mapped_column(index=True)
    next_attempt_at: Mapped[datetime | None] = mapped_column(index=True)
