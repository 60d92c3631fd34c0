from datetime import datetime

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from app.database import PrimaryId, Table


class ProposalRow(Table):
    """Kept for a while when a better plan takes its place, since a controller may be about to accept it."""

    __tablename__ = "proposals"

    id: Mapped[PrimaryId]
    job_id: Mapped[str] = mapped_column(ForeignKey("jobs.id", ondelete="CASCADE"), index=True)
    body: Mapped[bytes]  # JSON, as it is sent
    # The ids of flights, aircraft and crew; none if unknown
    touches: Mapped[list[str] | None] = mapped_column(deferred=True)
    may_expire: Mapped[bool] = mapped_column(default=True)  # once replaced; not if it was accepted
    replaced_at: Mapped[datetime | None] = mapped_column(index=True)
