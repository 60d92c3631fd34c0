"""`skymend keys`"""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from app.commands.serve import DataDir

if TYPE_CHECKING:
    from sqlalchemy.orm import Session

keys = typer.Typer(help="Manage API keys. Once one exists, every caller needs one.", no_args_is_help=True)

Name = Annotated[str, typer.Argument(help="Who holds the key. A schedule's history shows this name.")]


@keys.command()
def create(
    name: Name,
    role: Annotated[Literal["controller", "read_only"], typer.Option(help="What it may do.")] = "controller",
    data_dir: DataDir = None,
) -> None:
    """Print a new key. Only its hash is stored, so it cannot be shown again."""
    from app.access.keys import create_key

    with _transaction(data_dir) as session:
        key = create_key(session, name, role)
    typer.echo(key)


@keys.command("list")
def show(data_dir: DataDir = None) -> None:
    """List each key's name, role and state."""
    from app.access.keys import list_keys

    with _transaction(data_dir) as session:
        for key in list_keys(session):
            state = f"revoked {key.revoked_at:%Y-%m-%d}" if key.revoked_at else "active"
            typer.echo(f"{key.name}\t{key.role}\tcreated {key.created_at:%Y-%m-%d}\t{state}")


@keys.command()
def revoke(name: Name, data_dir: DataDir = None) -> None:
    """Stop a key from working."""
    from app.access.keys import revoke_key

    with _transaction(data_dir) as session:
        revoke_key(session, name)
    typer.echo(f"Revoked {name}.")


@contextmanager
def _transaction(data_dir: Path | None) -> Iterator["Session"]:
    from sqlalchemy.orm import Session

    from app.access.keys import CACHE_SECONDS
    from app.serving.servers import migrated_database
    from app.settings import read_settings

    with migrated_database(read_settings(data_dir)) as engine, Session(engine) as session, session.begin():
        yield session
    time.sleep(CACHE_SECONDS)  # so that no API process still has the old keys cached when the command returns
