"""The outermost middleware: gives each request an id, a log line and metrics, and turns errors into answers."""

import logging
import re
import time
from collections.abc import Callable

from starlette.datastructures import Headers, MutableHeaders
from starlette.requests import ClientDisconnect
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from app.api.problems import problem_response, refusal_for
from app.database import new_id
from app.logs import request_id

log = logging.getLogger(__name__)

_USABLE_ID = re.compile(r"[A-Za-z0-9_.:-]{1,100}")
_PROBES = {"/healthz", "/readyz", "/metrics"}
_HUNG_UP = 499  # logged when the client left before any answer, as nginx does


class Observer:
    def __init__(self, app: ASGIApp, count_request: Callable[[str, int, float], None]) -> None:
        """`count_request` is given each request's operation, status and seconds."""
        self.app, self._count_request = app, count_request

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self.app(scope, receive, send)
        began, status = time.perf_counter(), _HUNG_UP
        offered = Headers(scope=scope).get("x-request-id", "")
        identifier = offered if _USABLE_ID.fullmatch(offered) else new_id()
        request_id.set(identifier)

        async def send_with_id(message: Message) -> None:
            nonlocal status
            if message["type"] == "http.response.start":
                status = message["status"]
                MutableHeaders(scope=message).update({"X-Request-Id": identifier, "X-Content-Type-Options": "nosniff"})
            await send(message)

        try:
            await self.app(scope, receive, send_with_id)
        except ClientDisconnect:
            pass
        except Exception as error:
            if status != _HUNG_UP:
                raise
            await problem_response(refusal_for(error))(scope, receive, send_with_id)
        finally:
            self._record(scope, status, time.perf_counter() - began)

    def _record(self, scope: Scope, status: int, seconds: float) -> None:
        self._count_request(getattr(scope.get("route"), "name", None) or "other", status, seconds)
        facts = {
            "method": scope["method"],
            "path": scope["path"],
            "status": status,
            "milliseconds": round(seconds * 1000, 1),
            "actor": getattr(scope.get("caller"), "name", None),
            "job_id": scope.get("path_params", {}).get("job_id"),
        }
        log.log(logging.DEBUG if scope["path"] in _PROBES else logging.INFO, "request", extra=facts)
