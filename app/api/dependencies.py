"""What routes ask for in their signatures. The functions are async so that they need no thread."""

from typing import Annotated

from fastapi import Depends, Header, Path, Query, Request

from app.api.watcher import Watcher
from app.context import Context
from solver.model.fields import PRINTABLE, Time


async def _context(request: Request) -> Context:
    context: Context = request.app.state.context
    return context


async def _watcher(request: Request) -> Watcher:
    watcher: Watcher = request.app.state.watcher
    return watcher


async def _actor(request: Request) -> str:
    return str(request.scope["caller"].name)


AppContext = Annotated[Context, Depends(_context)]
AppWatcher = Annotated[Watcher, Depends(_watcher)]
Actor = Annotated[str, Depends(_actor)]
ResourceId = Annotated[str, Path(max_length=120, pattern=PRINTABLE)]
ScheduleFilter = Annotated[str | None, Query(max_length=120, pattern=PRINTABLE, description="Only this schedule's.")]
Now = Annotated[Time | None, Query(description="The server's clock if absent. Write a + as %2B.")]
IfMatch = Annotated[str | None, Header(description="The schedule's version as you read it.", examples=['"7"'])]
IdempotencyKey = Annotated[
    str | None,
    Header(
        alias="Idempotency-Key",
        min_length=1,
        max_length=255,
        description="A retry with the same key and body gets the first answer, and stores nothing again.",
    ),
]
