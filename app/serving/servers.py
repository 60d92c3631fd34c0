"""Finds the database and queue that a command should use."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress

from sqlalchemy import Engine

from app.database import connect
from app.errors import SetupError
from app.migrating import migrate
from app.serving.child import Child
from app.settings import Settings


@contextmanager
def servers_for(settings: Settings) -> Iterator[tuple[Settings, list[Child]]]:
    """The settings with both URLs filled in, and any servers that were started for them."""
    if settings.database_url and settings.redis_url:
        yield settings, []
    elif settings.database_url or settings.redis_url:
        raise SetupError("set both SKYMEND_DATABASE_URL and SKYMEND_REDIS_URL, or neither for the embedded servers")
    else:
        from app.serving.embedded import Embedded

        embedded = Embedded(settings.data_dir)
        urls = {"database_url": embedded.database_url, "redis_url": embedded.redis_url}
        with embedded.running() as servers:
            yield settings.model_copy(update=urls), servers


@contextmanager
def migrated_database(settings: Settings) -> Iterator[Engine]:
    """The configured database, else the embedded one, which is started unless `skymend serve` is running it."""
    with ExitStack() as stack:
        url = settings.database_url
        if url is None:
            from app.serving.embedded import Embedded, FolderInUse

            embedded = Embedded(settings.data_dir)
            url = embedded.database_url
            with suppress(FolderInUse):
                stack.enter_context(embedded.running())
        engine = connect(url)
        stack.callback(engine.dispose)
        migrate(engine)
        yield engine
