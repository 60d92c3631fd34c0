"""Paging by cursor, so that no entry is skipped or repeated while rows are added."""

from collections.abc import Sequence
from typing import Annotated, Any, Generic, NamedTuple, TypeVar

from fastapi import Depends, Query
from pydantic import BaseModel, ConfigDict
from sqlalchemy import Select
from sqlalchemy.orm import InstrumentedAttribute, Session

from solver.model.fields import about

Item = TypeVar("Item", bound=BaseModel)


class View(BaseModel):
    """A response whose fields are read from a database row."""

    model_config = ConfigDict(from_attributes=True)


class Page(BaseModel, Generic[Item]):
    items: Annotated[list[Item], about("This page's entries.", [])]
    next_cursor: Annotated[str | None, about("Send it as `cursor` for the next page; null on the last.", "41")]


class PageRequest(NamedTuple):
    limit: int
    cursor: int | None


async def _page_request(
    limit: Annotated[int, Query(ge=1, le=1000, description="At most this many entries.")] = 50,
    cursor: Annotated[str | None, Query(pattern=r"^[0-9]{1,9}$", description="A page's `next_cursor`.")] = None,
) -> PageRequest:
    return PageRequest(limit, None if cursor is None else int(cursor))


Paging = Annotated[PageRequest, Depends(_page_request)]


def newest_first(
    session: Session, query: Select[Any], order: InstrumentedAttribute[int], paging: PageRequest, view: type[Item]
) -> Page[Item]:
    if paging.cursor is not None:
        query = query.where(order < paging.cursor)
    rows: Sequence[Any] = session.scalars(query.order_by(order.desc()).limit(paging.limit + 1)).all()
    cursor = str(getattr(rows[paging.limit - 1], order.key)) if len(rows) > paging.limit else None
    return Page(items=[view.model_validate(row) for row in rows[: paging.limit]], next_cursor=cursor)
