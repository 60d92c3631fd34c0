"""PostgreSQL: connections, locks and the base of every table."""

from contextlib import suppress
from datetime import datetime
from hashlib import sha256
from secrets import token_hex
from typing import Annotated, Any, ClassVar, NamedTuple

import psycopg
from psycopg import errors
from sqlalchemy import (
    JSON,
    BigInteger,
    DateTime,
    Engine,
    Identity,
    MetaData,
    Text,
    create_engine,
    event,
    exc,
    func,
    select,
)
from sqlalchemy.dialects.postgresql import ARRAY
from sqlalchemy.engine import URL, Connection, ExceptionContext, make_url
from sqlalchemy.orm import DeclarativeBase, Session, mapped_column

from app.errors import SetupError

# What a caller sees while the server is down, restarting, overloaded or read-only.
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
        list[str]: ARRAY(Text),
    }


def new_id() -> str:
    return token_hex(10)


class TimeLimits(NamedTuple):
    """In seconds; 0 for none. With them, a process that freezes holds up nobody for long."""

    lock: int
    statement: int
    idle_in_transaction: int


API_LIMITS = TimeLimits(8, 30, 30)  # an accept judges its plan inside its transaction
WORKER_LIMITS = TimeLimits(8, 15, 4)
NO_LIMITS = TimeLimits(0, 0, 0)


def connect(url: str, limits: TimeLimits = NO_LIMITS) -> Engine:
    parsed = _read_url(url)
    engine = create_engine(
        parsed, pool_pre_ping=True, max_overflow=15, pool_timeout=10, connect_args=connection_arguments(parsed)
    )

    # PgBouncer refuses settings as options of a connection, and may give each transaction another session.
    @event.listens_for(engine, "connect")
    def set_up_session(connection: psycopg.Connection[Any], _: object) -> None:
        connection.execute(session_settings(limits))
        connection.commit()

    @event.listens_for(engine, "begin")
    def set_up_transaction(connection: Connection) -> None:
        driver = connection.connection.driver_connection
        if driver is not None and not driver.autocommit:
            connection.exec_driver_sql(_limit_settings(limits, is_local=True))

    event.listen(engine, "handle_error", _as_outage)
    return engine


def _read_url(url: str) -> URL:
    """Its errors never quote the URL, which may hold a password."""
    with suppress(exc.ArgumentError, ValueError):
        parsed = make_url(url).set(drivername="postgresql+psycopg")
        if "@" not in f"{parsed.host}{parsed.database}":
            return parsed
    raise SetupError(
        "SKYMEND_DATABASE_URL cannot be read; write it as postgresql://USER@HOST:PORT/NAME, "
        "and percent-encode a password or put it in PGPASSWORD"
    )


def connection_arguments(url: URL) -> dict[str, Any]:
    defaults = {"connect_timeout": 3, "tcp_user_timeout": 10_000, "prepare_threshold": None}
    return {**defaults, **url.get_dialect()().create_connect_args(url)[1]}


def session_settings(limits: TimeLimits) -> str:
    return f"{_limit_settings(limits, is_local=False)}, set_config('timezone', 'UTC', false)"


def _limit_settings(limits: TimeLimits, *, is_local: bool) -> str:
    names = ("lock_timeout", "statement_timeout", "idle_in_transaction_session_timeout")
    settings = (f"set_config('{name}', '{seconds}s', {is_local})" for name, seconds in zip(names, limits, strict=True))
    return f"SELECT {', '.join(settings)}"


def _as_outage(context: ExceptionContext) -> Exception | None:
    """The connection is dropped too: after a failover, a new one may reach a server that takes writes."""
    error = context.original_exception
    if not isinstance(error, (errors.ReadOnlySqlTransaction, errors.IdleInTransactionSessionTimeout)):
        return None
    context.is_disconnect = True
    return exc.OperationalError(context.statement, None, error, connection_invalidated=True)


def reason_of(error: Exception) -> str:
    """One line, without the statement."""
    return str(getattr(error, "orig", None) or error).strip().partition("\n")[0]


def hold_lock(session: Session | Connection, name: str) -> None:
    """Wait for a named lock, which is held until the transaction ends."""
    key = int.from_bytes(sha256(name.encode()).digest()[:8], signed=True)
    session.execute(select(func.pg_advisory_xact_lock(key)))
