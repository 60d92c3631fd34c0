"""`skymend serve`"""

import sys
import time
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from app.processes import count_cores

if TYPE_CHECKING:
    from app.serving.supervisor import Supervisor

DataDir = Annotated[
    Path | None, typer.Option(help="Where the embedded database is kept.", show_default="your user data folder")
]
Workers = Annotated[int | None, typer.Option(min=0, max=256, help="Solver processes.", show_default="one a core")]


def serve(
    host: Annotated[str, typer.Option(help="The address to listen on. Any but loopback needs a key.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any free port.")] = 8000,
    data_dir: DataDir = None,
    workers: Workers = None,
    demo: Annotated[bool, typer.Option("--demo", help="Load the generated airline on today's date.")] = False,
) -> None:
    """Run the API, the console and the solver workers.

    An embedded PostgreSQL and Valkey are started unless SKYMEND_DATABASE_URL and SKYMEND_REDIS_URL are set.
    """
    from app.demo_airline.service import ensure_todays_airline
    from app.logs import set_up_logs
    from app.serving.supervisor import running_service
    from app.settings import read_settings

    settings = read_settings(data_dir)
    if sys.stderr.isatty() and "log_level" not in settings.model_fields_set:
        settings.log_level = "warning"  # a line for each request would scroll the address away
    set_up_logs(settings.log_level)
    workers = count_cores() if workers is None else workers
    with running_service(settings, host, port, workers) as service:
        if demo:
            ensure_todays_airline(service.context)
        typer.echo(f"Console: {service.url}/\nAPI:     {service.url}/docs\nStop with Ctrl-C.")
        if workers:
            wait_until_ready(service)
            typer.echo("Ready to solve.")
        while True:
            service.supervise()


def wait_until_ready(service: "Supervisor") -> None:
    explain_at: float | None = time.monotonic() + 8
    while not service.ready():
        service.supervise(0.2)
        if explain_at and time.monotonic() > explain_at:
            explain_at = None
            typer.echo("Waiting for a warm worker. A first start compiles the search: up to 90 s.")
