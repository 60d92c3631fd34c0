import tempfile
from itertools import count
from pathlib import Path

import pytest
from sqlalchemy import text

from app.context import Context
from app.database import connect
from app.serving.embedded import Embedded
from app.settings import Settings
from solver.search.start import warm_up
from tests.app.harness import Service, run


@pytest.fixture(scope="session")
def new_folder():
    """Not under pytest's own folder, which it closes to the user that PostgreSQL runs as when we are root."""
    with tempfile.TemporaryDirectory(prefix="skymend-test-") as root:
        yield lambda: Path(tempfile.mkdtemp(dir=root))


@pytest.fixture(scope="session")
def warm():
    """Compile once, so that every worker finds the kernel in the cache."""
    warm_up()


@pytest.fixture(scope="session")
def service(new_folder, warm):
    """`skymend serve` with its embedded servers, two workers and no key."""
    with Service(data_dir=new_folder()) as started:
        yield started


@pytest.fixture
def context(service):
    """On the database and queue of `service`."""
    servers = Embedded(service.settings["data_dir"])
    context = Context(Settings(database_url=servers.database_url, redis_url=servers.redis_url, retention_days=7))
    yield context
    context.engine.dispose()


@pytest.fixture(scope="session")
def new_database(service):
    """Settings for an empty database and queue on the servers of `service`."""
    servers, numbers = Embedded(service.settings["data_dir"]), count(1)

    def create():
        number, engine = next(numbers), connect(servers.database_url)
        with engine.execution_options(isolation_level="AUTOCOMMIT").connect() as connection:
            connection.execute(text(f"CREATE DATABASE test{number}"))
        engine.dispose()
        database_url = servers.database_url.replace("/postgres?", f"/test{number}?")
        return {"database_url": database_url, "redis_url": f"{servers.redis_url}?db={number}"}

    return create


@pytest.fixture(scope="session")
def keyed_service(new_database):
    """An API that needs keys. It has no worker."""
    urls = new_database()
    with Service(workers=0, **urls) as started:
        roles = ("controller", "read_only")
        started.keys = {role: run("keys", "create", role, "--role", role, **urls).stdout.strip() for role in roles}
        yield started
