"""Routes that take an airline's own files, and give a schedule back as tables."""

import re
from typing import Annotated, Any

from fastapi import File, Query, Response, UploadFile

from app.api.dependencies import Actor, AppContext, IdempotencyKey, ResourceId
from app.api.problems import MEDIA_TYPE, responses
from app.api.routing import new_router
from app.errors import Refusal
from app.importers.documents import FileError, ImportProblem, ImportQuery, ScheduleImported
from app.importers.files.sources import Source
from app.importers.importer import import_schedule
from app.importers.limits import Limits
from app.importers.report import ImportRefused
from app.importers.summary import summarise
from app.importers.tables.export import ExportFormat, export_schedule
from app.limits import check_lengths
from app.logs import request_id
from app.schedules.service import create_schedule, current_schedule
from solver.rules.judge import all_breaches

router = new_router("import")

_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_BINARY = {"schema": {"type": "string", "format": "binary"}}
_REFUSED: dict[str, Any] = {
    "model": ImportProblem,
    "description": "The files cannot be imported (`invalid_input`). `errors` has every problem.",
    "content": {
        MEDIA_TYPE: responses(422)[422]["content"][MEDIA_TYPE]
        | {"schema": {"$ref": "#/components/schemas/ImportProblem"}}
    },
}


@router.post(
    "/schedules/import",
    status_code=201,
    response_model=ScheduleImported,
    responses={200: {"model": ScheduleImported, "description": "A dry run."}, 422: _REFUSED},
)
def import_files(
    files: Annotated[list[UploadFile], File(description="CSV, TSV, xlsx, SSIM or ROADEF files, or a zip of them.")],
    query: Annotated[ImportQuery, Query()],
    context: AppContext,
    actor: Actor,
    response: Response,
    key: IdempotencyKey = None,
) -> ScheduleImported | Response:
    """Build a schedule from an airline's own files, and say what was read and assumed."""
    sources = [Source((file.filename or "file")[:200], file.file.read()) for file in files]
    try:
        imported = import_schedule(
            sources, query, Limits(context.settings.max_body_bytes, context.settings.max_flights)
        )
    except ImportRefused as refusal:
        return _problem(refusal)
    schedule, disruption = imported.schedule, imported.disruption
    if query.dry_run:
        check_lengths(context.settings, schedule)
        response.status_code = 200
        outcome = {"id": None, "version": None, "warnings": all_breaches(schedule), "schedule": schedule.to_json()}
    else:
        saved = create_schedule(context, schedule, actor, key)
        response.headers["Location"] = f"/schedules/{saved.id}"
        outcome = dict(saved) | {"schedule": None}
    events = disruption and disruption.but(schedule_id=outcome["id"]).to_json()
    return ScheduleImported(**dict(summarise(imported)), **outcome, disruption=events)


@router.get(
    "/schedules/{schedule_id}/export",
    response_class=Response,
    responses={200: {"content": {_XLSX: _BINARY, "application/zip": _BINARY}}, **responses(404)},
)
def export_tables(
    schedule_id: ResourceId,
    context: AppContext,
    form: Annotated[ExportFormat, Query(alias="format", description="`csv` and `tsv` come in a zip.")] = "xlsx",
) -> Response:
    """Download the schedule as tables that import again with nothing lost."""
    schedule = current_schedule(context, schedule_id)
    name = re.sub(r"[^A-Za-z0-9]+", "-", schedule.name).strip("-")[:80] or "schedule"
    suffix, media_type = ("xlsx", _XLSX) if form == "xlsx" else ("zip", "application/zip")
    headers = {"Content-Disposition": f'attachment; filename="{name}.{suffix}"'}
    return Response(export_schedule(schedule, form), headers=headers, media_type=media_type)


def _problem(refused: ImportRefused) -> Response:
    errors = [
        FileError(
            field=str(x.place),
            value=x.value,
            message=x.with_remedy(),
            option=x.option,
            choices=list(x.choices) or None,
            **x.place._asdict(),
        )
        for x in refused.problems
    ]
    others = len(errors) - 1 + refused.more
    detail = f"{errors[0].field}: {errors[0].message}" + (f" (and {others:,} more)" if others else "")
    refusal = Refusal("too_large" if refused.too_large else "invalid_input", detail)
    problem = ImportProblem(
        type=f"urn:skymend:{refusal.code}",
        title=refusal.title,
        status=refusal.status,
        detail=detail,
        errors=errors,
        tables=refused.tables,
        violations=[],
        request_id=request_id.get(),
    )
    return Response(problem.model_dump_json(), refusal.status, media_type=MEDIA_TYPE)
