"""Brings a database up to this version's tables."""

from pathlib import Path

from sqlalchemy import Engine

from app.database import DATABASE_DOWN, hold_lock, reason_of
from app.errors import SetupError


def _migrations_folder() -> Path:
    """Inside the package when it is installed from a wheel, and beside it in a checkout."""
    packaged = Path(__file__).parent / "migrations"
    return packaged if packaged.is_dir() else Path(__file__).parent.parent / "migrations"


def migrate(engine: Engine) -> None:
    from alembic import command, config, util

    settings = config.Config()
    settings.set_main_option("script_location", str(_migrations_folder()).replace("%", "%%"))
    try:
        with engine.begin() as connection:
            hold_lock(connection, "migrate")
            settings.attributes["connection"] = connection
            command.upgrade(settings, "head")
    except DATABASE_DOWN as error:
        raise _unreachable(error) from None
    except util.CommandError as error:
        raise SetupError(f"a newer Skymend has migrated this database; upgrade this one ({error})") from None


def _unreachable(error: Exception) -> SetupError:
    return SetupError(f"PostgreSQL does not answer; check the server and SKYMEND_DATABASE_URL ({reason_of(error)})")
