from typing import Annotated

from fastapi import Header, Query, Response
from fastapi.responses import StreamingResponse
from sqlalchemy import select
from sqlalchemy.orm import Session

from app.api.dependencies import Actor, AppContext, AppWatcher, ResourceId
from app.api.paging import Page, Paging, newest_first
from app.api.problems import responses
from app.api.routing import new_router
from app.database import new_id
from app.errors import not_found
from app.notifications.documents import Delivery, Webhook, WebhookCreated, WebhookRequest
from app.notifications.hosts import why_not_allowed
from app.notifications.sending import new_secret
from app.notifications.stream import events_after, last_number
from app.notifications.tables import DeliveryRow, DeliveryStatus, WebhookRow
from app.versions.store import find_schedule, no_such_schedule
from solver.model.errors import FieldProblem, InputError

router = new_router("notifications")


class EventStream(StreamingResponse):
    media_type = "text/event-stream"


@router.get("/schedules/{schedule_id}/stream", response_class=EventStream, responses=responses(404))
async def stream_notifications(
    schedule_id: ResourceId,
    watcher: AppWatcher,
    last_event_id: Annotated[int | None, Header(ge=0, description="Resume after it. 0 gives all that is kept.")] = None,
    seconds: Annotated[float, Query(ge=0, le=3600, description="End the stream after this long.")] = 600,
) -> Response:
    """Server-sent events for each answer, accept and revert. The data of each is a `Notification`."""
    last = await last_number(watcher, schedule_id)
    if last is None:
        raise no_such_schedule(schedule_id)
    events = events_after(watcher, schedule_id, last if last_event_id is None else min(last, last_event_id), seconds)
    return EventStream(events, headers={"Cache-Control": "no-store", "X-Accel-Buffering": "no"})


@router.post("/webhooks", status_code=201, responses=responses(404))
def create_webhook(webhook: WebhookRequest, context: AppContext, actor: Actor) -> WebhookCreated:
    """Have each later `Notification` posted to a URL, signed by the Standard Webhooks scheme."""
    if reason := why_not_allowed(context.settings, webhook.url):
        raise InputError([FieldProblem("url", webhook.url[:200], reason)])
    with context.transaction() as session:
        if webhook.schedule_id:
            find_schedule(session, webhook.schedule_id, lock=True)
        session.add(row := WebhookRow(id=new_id(), secret=new_secret(), actor=actor, **dict(webhook)))
        session.flush()
        return WebhookCreated.model_validate(row)


@router.get("/webhooks")
def list_webhooks(context: AppContext, paging: Paging) -> Page[Webhook]:
    """Newest first."""
    with context.autocommit() as session:
        return newest_first(session, select(WebhookRow), WebhookRow.position, paging, Webhook)


@router.delete("/webhooks/{webhook_id}", status_code=204, responses=responses(404))
def delete_webhook(webhook_id: ResourceId, context: AppContext) -> None:
    """Its deliveries go with it, sent or not."""
    with context.transaction() as session:
        session.delete(_find_webhook(session, webhook_id))


@router.get("/webhooks/{webhook_id}/deliveries", responses=responses(404))
def list_deliveries(
    webhook_id: ResourceId,
    context: AppContext,
    paging: Paging,
    status: Annotated[DeliveryStatus | None, Query(description="Only those with this status.")] = None,
) -> Page[Delivery]:
    """Newest first, each with its attempts."""
    with context.autocommit() as session:
        query = select(DeliveryRow).filter_by(webhook_id=_find_webhook(session, webhook_id).id)
        query = query.filter_by(status=status) if status else query
        return newest_first(session, query, DeliveryRow.position, paging, Delivery)


def _find_webhook(session: Session, webhook_id: str) -> WebhookRow:
    row = session.get(WebhookRow, webhook_id)
    if row is None:
        raise not_found("webhook_id", webhook_id, "GET /webhooks lists them")
    return row
