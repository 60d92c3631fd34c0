"""The body that answers a poll of a job's proposals, put together from stored JSON without parsing it."""

import gzip
import json
from typing import Any

from sqlalchemy import select
from starlette.concurrency import run_in_threadpool

from app.context import Context
from app.jobs.lifecycle import find_job
from app.proposals.tables import ProposalRow
from solver.model.proposal import Proposal

CACHED_BODIES = 32

_bodies: dict[tuple[str, int, int, bool], bytes] = {}  # every poll between two revisions gets the same bytes


async def read_proposals(context: Context, job: dict[str, Any], gzipped: bool) -> bytes:
    """A `JobProposals` document, compressed if `gzipped`."""
    key = job["id"], job["revision"], job["covers_version"], gzipped
    if key not in _bodies:
        _bodies[key] = await run_in_threadpool(_build_body, context, job["id"], gzipped)
        while len(_bodies) > CACHED_BODIES:
            del _bodies[next(iter(_bodies))]
    return _bodies[key]


def _build_body(context: Context, job_id: str, gzipped: bool) -> bytes:
    with context.transaction() as session:
        # One snapshot, or a newer answer could renumber the ranks between the two reads.
        session.connection(execution_options={"isolation_level": "REPEATABLE READ"})
        job = find_job(session, job_id)
        rows = session.scalars(select(ProposalRow).where(ProposalRow.id.in_(job.ranking)))
        bodies = {row.id: _up_to_date(row.body) for row in rows}
    baseline = bodies.get(job.ranking[0], b"null") if job.ranking else b"null"
    proposals = [bodies[name] for name in job.ranking[1:] if name in bodies]
    facts = {
        name: getattr(job, name) for name in ("status", "revision", "schedule_version", "covers_version", "alerts")
    }
    head = json.dumps({"job_id": job.id} | facts, separators=(",", ":"))[:-1]
    body = b'%b,"baseline":%b,"proposals":[%b]}' % (head.encode(), baseline, b",".join(proposals))
    return gzip.compress(body, 1) if gzipped else body


def _up_to_date(body: bytes) -> bytes:
    """A proposal that release 1.0.0 stored lacks some fields, which reading it fills in."""
    return body if b',"flyable":' in body else Proposal.model_validate_json(body).model_dump_json().encode()
