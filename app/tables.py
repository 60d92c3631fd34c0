"""Every table, for Alembic to compare with the database."""

from app.access import tables as access
from app.database import Table
from app.jobs import tables as jobs
from app.notifications import tables as notifications
from app.proposals import tables as proposals
from app.versions import tables as versions

__all__ = ["Table", "access", "jobs", "notifications", "proposals", "versions"]
