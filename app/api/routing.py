"""Routers whose routes refuse unknown query parameters, read large bodies off the event loop, and write in turn."""

from collections.abc import Callable, Coroutine, Iterator
from contextlib import nullcontext
from typing import Any, get_args

from fastapi import APIRouter, Request, Response
from fastapi.dependencies.models import Dependant
from fastapi.routing import APIRoute
from pydantic import BaseModel
from pydantic_core import from_json
from starlette.concurrency import run_in_threadpool

from app.api.problems import responses
from app.api.turns import turn_at
from app.errors import Refusal
from app.limits import check_lengths
from app.settings import Settings
from solver.model.errors import Problems, suggestion
from solver.model.large_documents import LARGE_BYTES, validate_by_rows, why_mostly_empty
from solver.model.sources import as_utf8


class _JsonRequest(Request):
    parsed: Any = None

    async def json(self) -> Any:
        return self.parsed


class _Route(APIRoute):
    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        handle = super().get_route_handler()
        parameters = set(_query_parameters(self.dependant))

        async def check_and_handle(original: Request) -> Response:
            request = _JsonRequest(original.scope, original.receive)
            _check_query(request, parameters)
            if self.body_field and "json" in request.headers.get("content-type", "").partition(";")[0].lower():
                body, settings = await request.body(), request.app.state.context.settings
                is_large = len(body) > LARGE_BYTES
                request.parsed = (
                    await run_in_threadpool(self._read, body, settings) if is_large else self._read(body, settings)
                )
            written = _written_to(request)
            async with turn_at(written) if written else nullcontext():
                return await handle(request)

        return check_and_handle

    def _read(self, body: bytes, settings: Settings) -> Any:
        """The framework validates what this gives, which is quick for a document that is already valid."""
        parsed = _parse(body)
        if not isinstance(parsed, dict) or self.body_field is None:
            return parsed
        check_lengths(settings, parsed.items())
        model = _model_in(self.body_field.field_info.annotation)
        return validate_by_rows(model, parsed) if model and len(body) > LARGE_BYTES else parsed


def _parse(body: bytes) -> Any:
    try:
        text = as_utf8(body)
        if reason := why_mostly_empty(text):
            raise Refusal("too_large", f"The body is not read: {reason}.")
        return from_json(text, allow_inf_nan=False) if body else None
    except ValueError as error:
        raise Refusal("malformed_request", f"The body is not JSON ({error}); send one object, in UTF-8.") from None


def _model_in(kind: Any) -> type[BaseModel] | None:
    return next((x for x in (kind, *get_args(kind)) if isinstance(x, type) and issubclass(x, BaseModel)), None)


def _query_parameters(dependant: Dependant) -> Iterator[str]:
    for parameter in dependant.query_params:
        model = _model_in(parameter.field_info.annotation)
        yield from (x.alias or name for name, x in model.model_fields.items()) if model else [parameter.alias]
    for other in dependant.dependencies:
        yield from _query_parameters(other)


def _check_query(request: Request, known: set[str]) -> None:
    problems = Problems()
    for name in sorted(request.query_params.keys() - known):
        remedy = suggestion(name, known) or f"this route takes {', '.join(sorted(known)) or 'none'}"
        field = name[:100].encode("unicode_escape").decode()
        problems.add(field, request.query_params[name], f"unknown query parameter; {remedy}")
    problems.raise_if_any()


def _written_to(request: _JsonRequest) -> str | None:
    """The id of the schedule, or of the proposal or job, that the request may lock."""
    if request.method in ("GET", "HEAD"):
        return None
    body = request.parsed
    stated = body.get("schedule_id") if isinstance(body, dict) else getattr(body, "schedule_id", None)
    name = next(iter(request.path_params.values()), stated)
    return name if isinstance(name, str) else None


def new_router(tag: str) -> APIRouter:
    return APIRouter(tags=[tag], route_class=_Route, responses=responses(400, 401, 403, 413, 415, 422, 503))
