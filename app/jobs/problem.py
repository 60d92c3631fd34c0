"""The problem that a job solves."""

from sqlalchemy.orm import Session

from app.context import Context
from app.jobs.lifecycle import inputs_of
from app.jobs.tables import JobRow
from solver.model.prepare import prepare
from solver.model.problem import Problem

MINUTES_TO_DECIDE = 5  # are added to lead times on the live clock, or a plan would be too late by the time it is read


def problem_of(context: Context, session: Session, job: JobRow) -> Problem:
    return prepare(*inputs_of(context, session, job), 0 if job.replay else MINUTES_TO_DECIDE)
