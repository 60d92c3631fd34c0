"""A notification is stored in the transaction that it tells of, so neither exists without the other."""

from typing import Any

from sqlalchemy import event, select
from sqlalchemy.dialects.postgresql import insert
from sqlalchemy.orm import Session

from app.database import DATABASE_NOW, new_id
from app.notifications.documents import Notification, NotificationData
from app.notifications.tables import DeliveryRow, NotificationRow, NotificationType, StreamRow, WebhookRow


def notify(session: Session, kind: NotificationType, schedule_id: str, **facts: Any) -> None:
    """`facts` are fields of `NotificationData`. They replace those of an earlier call about the same job and kind."""
    if "notifications" not in session.info:
        # The stream's lock must be the last that a transaction takes.
        event.listen(session, "before_commit", _store, once=True)
    session.info.setdefault("notifications", {})[kind, schedule_id, facts.get("job_id")] = facts


def _store(session: Session) -> None:
    session.flush()
    for (kind, schedule_id, _), facts in session.info.pop("notifications").items():
        first = insert(StreamRow).values(schedule_id=schedule_id, last_number=1)
        counting = first.on_conflict_do_update(
            index_elements=["schedule_id"], set_={"last_number": StreamRow.last_number + 1}
        )
        number, now = session.execute(counting.returning(StreamRow.last_number, DATABASE_NOW)).one()
        data = NotificationData(schedule_id=schedule_id, number=number, **facts)
        body = Notification(type=kind, timestamp=now, data=data).model_dump(mode="json", exclude_none=True)
        session.add(NotificationRow(schedule_id=schedule_id, number=number, body=body))
        is_interested = WebhookRow.schedule_id.is_(None) | (WebhookRow.schedule_id == schedule_id)
        webhooks = select(WebhookRow.id).where(is_interested, WebhookRow.types.contains([kind]))
        # The lock keeps each from being deleted before the commit.
        for webhook_id in session.scalars(webhooks.with_for_update(read=True, key_share=True)).all():
            session.add(DeliveryRow(id=new_id(), webhook_id=webhook_id, notification=body, next_attempt_at=now))
