"""Decides who is calling, before anything of the request's body is read."""

import asyncio
import re
import time
from contextlib import suppress
from ipaddress import ip_address

from starlette.concurrency import run_in_threadpool
from starlette.datastructures import Address, Headers
from starlette.types import ASGIApp, Receive, Scope, Send

from app.access.keys import CACHE_SECONDS, LOCAL, Caller, digest, list_keys
from app.context import Context
from app.database import DATABASE_DOWN
from app.errors import Refusal

_HOLDS_NO_DATA = re.compile(r"/(healthz|readyz|openapi\.json|(docs|console)(/.*)?)?")
_CHANGES_NOTHING = re.compile(r"/schedules/[^/]+/changes/judge")
_HOST = re.compile(r"(?:\[(?P<ipv6>[^]]+)]|(?P<name>[^:]+))(:[0-9]+)?")
_READS = ("GET", "HEAD")
_PROBE_WAIT_SECONDS = 0.2


class Guard:
    def __init__(self, app: ASGIApp, context: Context) -> None:
        self.app, self._context = app, context
        self._callers: dict[str, Caller | None] = {}  # by digest; None for a revoked key
        self._read_at = -CACHE_SECONDS
        self._refreshing: asyncio.Future[None] | None = None

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "http":
            await self._admit(scope, Headers(scope=scope))
        await self.app(scope, receive, send)

    async def _admit(self, scope: Scope, headers: Headers) -> None:
        foreign = _why_foreign(scope, headers)
        is_open = scope["method"] in _READS and _HOLDS_NO_DATA.fullmatch(scope["path"])
        if is_open and not foreign:
            return
        # Probes and metrics must answer while the database is down: they go by the keys last read.
        allows_stale_keys = is_open or (scope["path"] == "/metrics" and self._read_at > 0)
        with suppress(*(TimeoutError, *DATABASE_DOWN) if allows_stale_keys else ()):
            async with asyncio.timeout(_PROBE_WAIT_SECONDS if allows_stale_keys else None):
                await self._refresh()
        if is_open and self._read_at < 0:
            return
        if not self._callers:
            if foreign:
                raise Refusal("forbidden", f"{foreign}; to allow that, set up a key with `skymend keys create`.")
            scope["caller"] = LOCAL
        elif not is_open:
            scope["caller"] = self._identify(scope, headers)

    def _identify(self, scope: Scope, headers: Headers) -> Caller:
        scheme, _, key = headers.get("authorization", "").partition(" ")
        if scheme.lower() != "bearer":
            raise Refusal("unauthorized", "This service needs a key; send it as `Authorization: Bearer KEY`.")
        caller = self._callers.get(digest(key.strip()))
        if caller is None:
            raise Refusal("unauthorized", "This key is unknown or revoked; get one with `skymend keys create`.")
        writes = scope["method"] not in _READS and not _CHANGES_NOTHING.fullmatch(scope["path"])
        if writes and caller.role != "controller":
            raise Refusal("forbidden", f'The key "{caller.name}" is read-only; use a controller\'s key.')
        return caller

    async def _refresh(self) -> None:
        if time.monotonic() - self._read_at >= CACHE_SECONDS:
            if self._refreshing is None or self._refreshing.done():
                self._refreshing = asyncio.ensure_future(run_in_threadpool(self._read_keys))
                self._refreshing.add_done_callback(lambda done: done.cancelled() or done.exception())  # nobody may wait
            await asyncio.shield(self._refreshing)

    def _read_keys(self) -> None:
        began = time.monotonic()
        with self._context.autocommit() as session:
            self._callers = {
                row.digest: None if row.revoked_at else Caller(name=row.name, role=row.role, key_required=True)
                for row in list_keys(session)
            }
        self._read_at = began


def is_loopback(host: str) -> bool:
    try:
        address = ip_address(host)
    except ValueError:
        return host.lower() == "localhost"
    return (getattr(address, "ipv4_mapped", None) or address).is_loopback


def _why_foreign(scope: Scope, headers: Headers) -> str | None:
    """Without keys, only this machine's programs and the service's own pages may call."""
    client = Address(*scope["client"]) if scope["client"] else None
    proxied = any(name in headers for name in ("forwarded", "x-forwarded-for"))
    if proxied or not client or not is_loopback(client.host):
        return "This request comes from another machine or through a proxy"
    host, origin = headers.get("host", ""), headers.get("origin")
    parts = _HOST.fullmatch(host)
    if not parts or not is_loopback(parts["ipv6"] or parts["name"]):
        return f'Host "{host[:100]}" is not a loopback name'
    if origin is not None and origin != f"http://{host}":
        return f'Origin "{origin[:100]}" is not this service'
    return None
