"""Posts the outbox to the webhooks, signed as in the Standard Webhooks specification. Any API process may send."""

import asyncio
import hmac
import json
import logging
import ssl
import time
from base64 import b64decode, b64encode
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from secrets import token_bytes
from typing import NamedTuple

import httpx
from sqlalchemy import func, select

from app.context import Context
from app.database import DATABASE_DOWN, DATABASE_NOW
from app.notifications.documents import Attempt
from app.notifications.hosts import why_not_allowed
from app.notifications.tables import DeliveryRow, WebhookRow

log = logging.getLogger(__name__)

TICK_SECONDS, ANSWER_SECONDS = 0.1, 10
RETRY_SECONDS = (1, 5, 30, 120, 600, 1800, 2 * 3600, 5 * 3600, 10 * 3600, 24 * 3600)
_LEASE = timedelta(seconds=ANSWER_SECONDS + 2)  # if its sender dies, a delivery is due again after this
_SECRET_PREFIX = "whsec_"
_IS_DUE = DeliveryRow.next_attempt_at <= func.now()


class _Request(NamedTuple):
    id: str
    url: str
    secret: str
    body: bytes


def new_secret() -> str:
    return _SECRET_PREFIX + b64encode(token_bytes(32)).decode()


def _signed_headers(request: _Request) -> dict[str, str]:
    timestamp, key = str(int(time.time())), b64decode(request.secret.removeprefix(_SECRET_PREFIX))
    signature = hmac.digest(key, f"{request.id}.{timestamp}.".encode() + request.body, "sha256")
    return {
        "content-type": "application/json",
        "webhook-id": request.id,
        "webhook-timestamp": timestamp,
        "webhook-signature": f"v1,{b64encode(signature).decode()}",
    }


def keep_sending(context: Context) -> None:
    asyncio.run(_Sender(context).run())


class _Sender:
    """Each webhook gets one request at a time, so a slow one holds up no other."""

    def __init__(self, context: Context) -> None:
        self._context = context
        self._client = httpx.AsyncClient(
            timeout=None, follow_redirects=False, trust_env=False, verify=ssl.create_default_context()
        )

    async def run(self) -> None:
        sending: dict[str, asyncio.Task[None]] = {}
        while True:
            sending = {name: task for name, task in sending.items() if not task.done()}
            with suppress(*DATABASE_DOWN):
                for name in await asyncio.to_thread(self._webhooks_with_work) - sending.keys():
                    sending[name] = asyncio.create_task(self._send_all_due(name))
            await asyncio.sleep(TICK_SECONDS)

    async def _send_all_due(self, webhook_id: str) -> None:
        try:
            while request := await asyncio.to_thread(self._take, webhook_id):
                await asyncio.to_thread(self._record, request.id, await self._post(request))
        except DATABASE_DOWN:
            pass  # the lease lapses
        except Exception:
            log.exception("sending to a webhook failed", extra={"webhook_id": webhook_id})

    async def _post(self, request: _Request) -> Attempt:
        began, status, error = datetime.now(UTC), None, why_not_allowed(self._context.settings, request.url)
        try:
            if not error:
                posting = self._client.stream(
                    "POST", request.url, content=request.body, headers=_signed_headers(request)
                )
                async with asyncio.timeout(ANSWER_SECONDS), posting as response:
                    status = response.status_code
        except TimeoutError:
            error = f"no answer within {ANSWER_SECONDS} s"
        except httpx.HTTPError as failure:
            error = f"{type(failure).__name__}: {failure}"[:300]
        return Attempt(at=began, status=status, error=error)

    def _webhooks_with_work(self) -> set[str]:
        with self._context.autocommit() as session:
            return set(session.scalars(select(DeliveryRow.webhook_id).where(_IS_DUE).distinct()))

    def _take(self, webhook_id: str) -> _Request | None:
        oldest = select(DeliveryRow).filter_by(webhook_id=webhook_id).where(_IS_DUE).order_by(DeliveryRow.position)
        with self._context.transaction() as session:
            delivery = session.scalar(oldest.limit(1).with_for_update(skip_locked=True))
            if delivery is None:
                return None
            webhook = session.get_one(WebhookRow, webhook_id)
            delivery.next_attempt_at = DATABASE_NOW + _LEASE
            return _Request(delivery.id, webhook.url, webhook.secret, json.dumps(delivery.notification).encode())

    def _record(self, delivery_id: str, attempt: Attempt) -> None:
        with self._context.transaction() as session:
            delivery = session.get(DeliveryRow, delivery_id, with_for_update=True)
            if delivery is None or delivery.status != "pending":
                return
            made, delivery.attempts = len(delivery.attempts), [*delivery.attempts, attempt.model_dump(mode="json")]
            if attempt.status and httpx.codes.is_success(attempt.status):
                delivery.status, delivery.next_attempt_at = "delivered", None
            elif attempt.status == httpx.codes.GONE or made == len(RETRY_SECONDS):
                delivery.status, delivery.next_attempt_at = "failed", None
                log.warning("a webhook's delivery failed", extra={"webhook_id": delivery.webhook_id, "id": delivery.id})
            else:
                delivery.next_attempt_at = DATABASE_NOW + timedelta(seconds=RETRY_SECONDS[made])
