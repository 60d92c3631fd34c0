"""Whether the service could solve a disruption now."""

from contextlib import suppress

from redis import RedisError

from app.api.problems import Checks
from app.context import Context
from app.database import DATABASE_DOWN
from app.jobs.presence import count_workers


def check_dependencies(context: Context) -> Checks:
    checks: Checks = {"database": "down", "queue": "down", "worker": "down"}
    with suppress(*DATABASE_DOWN), context.autocommit() as session:
        checks["worker"] = "ok" if count_workers(session) else "down"
        checks["database"] = "ok"
    with suppress(RedisError):
        context.queue.ping()
        checks["queue"] = "ok"
    return checks
