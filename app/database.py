"""PostgreSQL: connections, locks and the base of every table."""

from datetime import datetime
from hashlib import sha256
from secrets import token_hex
from typing import Annotated, Any, ClassVar

import psycopg
from sqlalchemy import JSON, BigInteger, DateTime, Engine, Identity, MetaData, Text, create_engine, exc, func, select
from sqlalchemy.engine import URL, Connection, make_url
from sqlalchemy.orm import DeclarativeBase, Session, mapped_column

from app.errors import SetupError

# What a caller sees while the server is down, restarting or overloaded.
DATABASE_DOWN = (exc.OperationalError, exc.InterfaceError, exc.TimeoutError, psycopg.OperationalError)
# One clock for every machine: deadlines and leases never compare the clocks of two hosts.
DATABASE_NOW = func.clock_timestamp(type_=DateTime(timezone=True))

PrimaryId = Annotated[str, mapped_column(primary_key=True)]
Created = Annotated[datetime, mapped_column(server_default=func.now())]
Position = Annotated[int, mapped_column(BigInteger, Identity(), unique=True)]  # counts up; lists are paged by it


class Table(DeclarativeBase):
    metadata = MetaData(
        naming_convention={
            "pk": "%(table_name)s_pk",
            "fk": "%(table_name)s_%(column_0_name)s_fk",
            "uq": "%(table_name)s_%(column_0_name)s_unique",
            "ix": "%(table_name)s_%(column_0_name)s_index",
        }
    )
    type_annotation_map: ClassVar[dict[Any, Any]] = {
        str: Text,
        datetime: DateTime(timezone=True),
        dict[str, Any]: JSON(none_as_null=True),
        list[Any]: JSON(none_as_null=True),
    }


def new_id() -> str:
    return token_hex(10)


def connect(url: str) -> Engine:
    try:
        parsed = make_url(url).set(drivername="postgresql+psycopg")
    except (exc.ArgumentError, ValueError):
        raise SetupError("SKYMEND_DATABASE_URL cannot be read; write it as postgresql://USER@HOST:PORT/NAME") from None
    return create_engine(
        parsed, pool_pre_ping=True, max_overflow=15, pool_timeout=10, connect_args=connection_arguments(parsed)
    )


def connection_arguments(url: URL) -> dict[str, Any]:
    defaults = {
        "connect_timeout": 3,
        "tcp_user_timeout": 10_000,
        # A process that freezes inside a transaction must not hold a schedule's lock for ever.
        "options": "-c timezone=UTC -c idle_in_transaction_session_timeout=120s",
    }
    return {**defaults, **url.get_dialect()().create_connect_args(url)[1]}


def hold_lock(session: Session | Connection, name: str) -> None:
    """Wait for a named lock, which is held until the transaction ends."""
    key = int.from_bytes(sha256(name.encode()).digest()[:8], signed=True)
    session.execute(select(func.pg_advisory_xact_lock(key)))
