import tempfile
from contextlib import contextmanager
from itertools import count
from pathlib import Path

import psycopg
import pytest

from app.serving.embedded import Embedded
from tests.app.harness import Service, run
from tests.release.recordings import DATABASE, SERVED

# As if the upgrade came straight after the recording. Otherwise the unfinished jobs would be given up as abandoned.
_RESUME_THE_CLOCK = """
    CREATE TEMPORARY TABLE pause AS SELECT now() - max(created_at) - interval '1 minute' AS length FROM public.jobs;
    UPDATE public.found_plans SET found_at = found_at + length FROM pause;
    UPDATE public.starts SET queued_at = queued_at + length FROM pause WHERE finished_at IS NULL;
    UPDATE public.jobs
        SET created_at = created_at + length, answered_at = answered_at + length,
            next_answer_at = next_answer_at + length
        FROM pause WHERE finished_at IS NULL;
"""
_NEVER_PRUNE = {"retention_days": 365 * 100}


@pytest.fixture(scope="session")
def upgrade():
    """Serves a new copy of the release's database, migrated as the operations guide says."""
    numbers = count(1)

    @contextmanager
    def upgraded_service():
        number = next(numbers)
        with psycopg.connect(servers.database_url, autocommit=True) as connection:
            connection.execute(f"CREATE DATABASE copy{number}")
        database_url = servers.database_url.replace("/postgres?", f"/copy{number}?")
        with psycopg.connect(database_url) as connection:
            connection.execute(DATABASE)
            connection.execute(_RESUME_THE_CLOCK)
        urls = {"database_url": database_url, "redis_url": f"{servers.redis_url}?db={number}"}
        migration = run("migrate", **urls)
        assert migration.returncode == 0, migration.stderr
        with Service(workers=0, **urls, **_NEVER_PRUNE) as service:
            service.client.headers["Authorization"] = f"Bearer {SERVED['key']}"
            yield service

    # Not under pytest's own folder, which it closes to the user that PostgreSQL runs as when we are root.
    with tempfile.TemporaryDirectory(prefix="skymend-test-") as folder, (servers := Embedded(Path(folder))).running():
        yield upgraded_service


@pytest.fixture(scope="session")
def upgraded(upgrade):
    """For tests that change nothing. It has no worker."""
    with upgrade() as service:
        yield service
