"""What one process needs in order to serve or solve."""

from sqlalchemy import event
from sqlalchemy.orm import Session, sessionmaker

from app.database import API_LIMITS, TimeLimits, connect
from app.errors import SetupError
from app.settings import Settings
from app.start_queue import StartQueue
from app.versions.store import ScheduleStore


class Context:
    def __init__(self, settings: Settings, limits: TimeLimits = API_LIMITS) -> None:
        if not settings.database_url or not settings.redis_url:
            raise SetupError("set both SKYMEND_DATABASE_URL and SKYMEND_REDIS_URL; only `serve` runs with neither")
        self.settings = settings
        self.engine = connect(settings.database_url, limits)
        transactions = sessionmaker(self.engine, expire_on_commit=False)
        event.listen(transactions, "after_commit", self._offer_jobs)
        self.transaction = transactions.begin
        # For reads and one-statement writes: each statement commits by itself, without a BEGIN or COMMIT to wait for.
        self.autocommit = sessionmaker(self.engine.execution_options(isolation_level="AUTOCOMMIT"))
        self.queue = StartQueue(settings.redis_url)
        self.schedules = ScheduleStore()

    def _offer_jobs(self, session: Session) -> None:
        for job_id in session.info.pop("offers", ()):
            self.queue.offer(job_id, 0)


def offer_on_commit(session: Session, job_id: str) -> None:
    """A worker can take a job's first start only once the job is committed."""
    session.info.setdefault("offers", []).append(job_id)
