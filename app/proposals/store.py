"""Stores a job's answers and finds its proposals."""

from datetime import datetime
from hashlib import sha256
from typing import NamedTuple

from sqlalchemy.dialects.postgresql import insert
from sqlalchemy.orm import Session

from app.errors import not_found
from app.jobs.lifecycle import database_time, find_job
from app.jobs.tables import JobRow
from app.proposals.tables import ProposalRow
from solver.model.proposal import Answer, Proposal


class StoredProposal(NamedTuple):
    proposal: Proposal
    job: JobRow


def store_answer(session: Session, job: JobRow, answer: Answer, published_until: datetime) -> None:
    """`job` is locked. A slow start's answer does not replace one that was built from later plans."""
    if job.answered_at and job.answered_at > published_until:
        return
    rows = []
    for proposal in (answer.baseline, *answer.proposals):
        # The solver's id is not unique here: one plan can be in many jobs, and be both the baseline and a proposal.
        name = sha256(f"{job.id} {proposal is answer.baseline} {proposal.id}".encode()).hexdigest()[:20]
        body = proposal.model_copy(update={"id": name}).model_dump_json().encode()
        rows.append({"id": name, "job_id": job.id, "body": body})
    statement = insert(ProposalRow)
    fresh = {"body": statement.excluded.body}
    differs = ProposalRow.body != statement.excluded.body
    session.execute(statement.on_conflict_do_update(index_elements=["id"], set_=fresh, where=differs), rows)
    job.ranking, job.answered_at, job.revision = [row["id"] for row in rows], published_until, job.revision + 1
    job.alerts = [alert.to_json() for alert in answer.alerts]

    best = answer.proposals[0]
    point = {"objective": best.objective, "recovery": best.cost.recovery, "feasible": best.feasible}
    if not job.progress or not point.items() <= job.progress[-1].items():
        seconds = round((database_time(session) - job.created_at).total_seconds(), 3)
        job.progress = [*job.progress, point | {"seconds": seconds}]


def find_proposal(session: Session, proposal_id: str) -> StoredProposal:
    row = session.get(ProposalRow, proposal_id)
    if row is None:
        raise not_found("proposal_id", proposal_id, "GET /jobs/{id}/proposals lists a job's")
    return StoredProposal(Proposal.model_validate_json(row.body), find_job(session, row.job_id))
