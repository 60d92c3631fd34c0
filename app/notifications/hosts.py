"""Which addresses a webhook may have. The operator lists them, so that a key gives no reach into the network."""

import httpx

from app.settings import Settings


def why_not_allowed(settings: Settings, url: str) -> str | None:
    """The URL is read by the library that will call it."""
    try:
        target = httpx.URL(url)
        host, port = target.raw_host.decode(), target.port or {"http": 80, "https": 443}.get(target.scheme)
    except (httpx.InvalidURL, ValueError):
        return "this is not a URL; write it as https://HOST/PATH"
    if target.scheme not in ("http", "https") or not host or target.userinfo:
        return "write it as https://HOST/PATH or http://HOST/PATH, with no user or password"
    host = f"[{host}]" if ":" in host else host
    allowed = {entry.strip().lower() for entry in settings.webhook_hosts.split(",")}
    if allowed.isdisjoint({host, f"{host}:{port}"}):
        return f"{host}:{port} may not be called; ask the operator to add it to SKYMEND_WEBHOOK_HOSTS"
    return None
