"""What one process needs in order to serve or solve."""

from sqlalchemy.orm import sessionmaker

from app.database import connect
from app.errors import SetupError
from app.settings import Settings
from app.start_queue import StartQueue
from app.versions.store import ScheduleStore


class Context:
    def __init__(self, settings: Settings) -> None:
        if not settings.database_url or not settings.redis_url:
            raise SetupError("set both SKYMEND_DATABASE_URL and SKYMEND_REDIS_URL; only `serve` runs with neither")
        self.settings = settings
        self.engine = connect(settings.database_url)
        self.transaction = sessionmaker(self.engine, expire_on_commit=False).begin
        # For reads and one-statement writes: each statement commits by itself, without a BEGIN or COMMIT to wait for.
        self.autocommit = sessionmaker(self.engine.execution_options(isolation_level="AUTOCOMMIT"))
        self.queue = StartQueue(settings.redis_url)
        self.schedules = ScheduleStore()
