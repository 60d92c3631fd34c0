"""Which workers are alive and warm."""

from datetime import timedelta

from sqlalchemy import delete, func, select
from sqlalchemy.dialects.postgresql import insert
from sqlalchemy.orm import Session

from app.database import DATABASE_NOW
from app.jobs.tables import WorkerRow

DEAD_AFTER = timedelta(seconds=5)  # without a heartbeat


def record_heartbeat(session: Session, name: str) -> None:
    statement = insert(WorkerRow).values(name=name, seen_at=DATABASE_NOW)
    session.execute(statement.on_conflict_do_update(index_elements=["name"], set_={"seen_at": DATABASE_NOW}))


def count_workers(session: Session) -> int:
    return session.execute(select(func.count()).where(WorkerRow.seen_at > DATABASE_NOW - DEAD_AFTER)).scalar_one()


def forget_workers(session: Session, name: str | None = None) -> None:
    session.execute(delete(WorkerRow).filter_by(name=name) if name else delete(WorkerRow))
