"""What the routes that take and write messages give."""

from datetime import datetime

from pydantic import BaseModel, Field

from solver.model.event_types import Event


class MessageRead(BaseModel):
    line: int = Field(description="Where the message starts in the text, from 1.")
    text: str


class Matched(MessageRead):
    flight: str = Field(description="The id of the leg that it is about; the first, if there are several.")
    notes: list[str] = Field(description="What was assumed, looks wrong, or was not used.")


class Unmatched(MessageRead):
    reason: str = Field(description="Why it gave no event, and the remedy.")


class Movements(BaseModel):
    events: list[Event] = Field(description="In the order of the messages, so that a correction comes last.")
    matched: list[Matched]
    unmatched: list[Unmatched]


class MovementsReported(Movements):
    id: str | None = Field(description="The disruption's; null on a dry run, or if no job is needed.")
    job_id: str | None


class NoticeDuty(BaseModel):
    report: datetime
    release: datetime
    flights: list[str] = Field(description="Their ids, in order; operated or deadheaded.")


class CrewNotice(BaseModel):
    crew: str = Field(description="The crew member's id.")
    flights: list[str] = Field(description="The ids of the flights that change for them.")
    duties: list[NoticeDuty] = Field(description="Their duties that are new or changed, as they now stand.")
    text: str = Field(description="Plain text, ready to send. Times are UTC.")


class CrewNotices(BaseModel):
    notices: list[CrewNotice] = Field(description="One for each person whose roster changes.")
