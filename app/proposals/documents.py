"""What the proposal routes give."""

from typing import Annotated

from pydantic import Field

from app.jobs.documents import JobId, Revision, Status
from solver.model.proposal import Alerts, Proposal, Result


class JobProposals(Result):
    """The best found so far."""

    job_id: JobId
    status: Status
    revision: Revision
    alerts: Alerts
    baseline: Annotated[Proposal | None, Field(description="The naive plan; null until the first answer.")]
    proposals: Annotated[list[Proposal], Field(description="Best first; empty until the first answer.")]
