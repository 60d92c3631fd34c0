"""Puts the API together."""

from importlib.metadata import version
from typing import Any

from fastapi import FastAPI
from fastapi_offline import FastAPIOffline
from starlette.middleware.gzip import GZipMiddleware

from app.access import routes as access
from app.access.guard import Guard
from app.api.body import BoundedBody
from app.api.observer import Observer
from app.api.problems import Problem, handle_errors
from app.api.watcher import Watcher
from app.console.routes import mount_console
from app.context import Context
from app.demo_airline import routes as demo_airline
from app.disruptions import routes as disruptions
from app.importers import routes as importing
from app.inspection import routes as inspection
from app.jobs import routes as jobs
from app.messages import routes as messages
from app.monitoring import routes as monitoring
from app.monitoring.metrics import Metrics
from app.monitoring.readiness import Probe
from app.notifications import routes as notifications
from app.plans import routes as plans
from app.proposals import routes as proposals
from app.schedules import routes as schedules
from app.steering import routes as steering

DESCRIPTION = """Post a schedule, then a disruption, and read the job's ranked proposals.

Times are ISO 8601 with an offset, held to the minute and returned in UTC. Intervals exclude their end.
Money is whole units of the schedule's currency. Errors are RFC 9457 problem documents."""

_KEY = {"type": "http", "scheme": "bearer", "description": "Needed once `skymend keys create` has been run."}


def create_app(context: Context) -> FastAPI:
    app = FastAPIOffline(
        title="Skymend",
        version=version("skymend"),
        description=DESCRIPTION,
        redoc_url=None,
        static_url="/docs/static",
        swagger_ui_parameters={"validatorUrl": None},  # by default the page sends its address to a public validator
        separate_input_output_schemas=False,
        generate_unique_id_function=lambda route: route.name,
    )
    app.state.context, app.state.probe, app.state.watcher = context, Probe(context), Watcher(context)
    app.state.metrics = Metrics(context, app.state.probe)
    features = [importing, messages, demo_airline, schedules, disruptions, jobs, proposals, plans]
    features += [steering, notifications, inspection, monitoring, access]
    routers = [*(feature.router for feature in features), proposals.job_router, monitoring.probes]
    for router in routers:
        app.include_router(router)
    mount_console(app)
    handle_errors(app, routers)
    _complete_openapi(app)
    # The last to be added runs first, so the body of a request without a valid key is never read.
    app.add_middleware(GZipMiddleware, minimum_size=4096, compresslevel=1)
    app.add_middleware(BoundedBody, limit=context.settings.max_body_bytes)
    app.add_middleware(Guard, context=context)
    app.add_middleware(Observer, count_request=app.state.metrics.count_request)
    return app


def _complete_openapi(app: FastAPI) -> None:
    """Add what middleware does, which the framework cannot see: problem documents and keys."""
    generate = app.openapi

    def openapi() -> dict[str, Any]:
        document = generate()
        schemas = document["components"]["schemas"]
        if "Problem" not in schemas:
            problem = Problem.model_json_schema(ref_template="#/components/schemas/{model}")
            schemas.update(problem.pop("$defs") | schemas | {"Problem": problem})
            document["components"]["securitySchemes"] = {"key": _KEY}
            document["security"] = [{"key": []}, {}]
        return document

    app.openapi = openapi  # type: ignore[method-assign]
