"""`skymend worker` and `skymend migrate`: the parts of a deployment."""

import typer

from app.commands.serve import DataDir


def worker() -> None:
    """Run one solver worker against SKYMEND_DATABASE_URL and SKYMEND_REDIS_URL."""
    from app.context import Context
    from app.database import WORKER_LIMITS
    from app.logs import set_up_logs
    from app.settings import read_settings
    from app.worker.process import run_worker

    settings = read_settings()
    set_up_logs(settings.log_level)
    run_worker(Context(settings, WORKER_LIMITS))


def migrate(data_dir: DataDir = None) -> None:
    """Create or upgrade the tables in SKYMEND_DATABASE_URL, or else in the embedded database."""
    from app.serving.servers import migrated_database
    from app.settings import read_settings

    with migrated_database(read_settings(data_dir)):
        typer.echo("The database is up to date.")
