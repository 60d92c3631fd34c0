"""`skymend demo`"""

import tempfile
import time
from datetime import timedelta
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from app.commands.serve import Workers, wait_until_ready
from app.commands.terminal import wrapped
from app.errors import SetupError
from app.processes import count_cores

if TYPE_CHECKING:
    import httpx

    from app.serving.supervisor import Supervisor

INTO_THE_FIRST_DAY = timedelta(hours=4)


def demo(
    seed: Annotated[int, typer.Option(min=0, help="Draws another airline and disruption.")] = 1,
    seconds: Annotated[float, typer.Option(min=1, max=600, help="The search's time budget.")] = 10,
    workers: Workers = None,
) -> None:
    """Start the whole service, disrupt a generated airline, print the ranked proposals, and exit."""
    import httpx

    from app.logs import set_up_logs
    from app.serving.supervisor import running_service
    from app.settings import Settings

    typer.echo("Starting PostgreSQL, Valkey, the API and the workers.")
    set_up_logs("error")
    with tempfile.TemporaryDirectory(prefix="skymend-demo-") as folder:
        # The environment's settings are left unread: a demo must never write to a real database.
        settings = Settings.model_construct(data_dir=Path(folder), log_level="error")
        with running_service(settings, "127.0.0.1", 0, workers or count_cores()) as service:
            wait_until_ready(service)
            with httpx.Client(base_url=service.url, timeout=60, trust_env=False) as client:
                return _show(client, service, seed, seconds)
    raise typer.Exit(130)


def _show(client: "httpx.Client", service: "Supervisor", seed: int, seconds: float) -> None:
    from app.commands.display import print_answer
    from solver.model.proposal import Answer
    from solver.study.airline import generate_airline
    from solver.study.disruptions import flight_delays, unavailable_resources

    airline = generate_airline(seed=seed)
    schedule_id = _json(client.post("/schedules", json=airline.to_json()))["id"]
    size = f"{len(airline.flights):,} flights, {len(airline.aircraft)} aircraft, {len(airline.crew)} pilots"
    typer.echo(wrapped(f"POST /schedules    {airline.name}: {size}"))

    now = min(flight.departure for flight in airline.flights) + INTO_THE_FIRST_DAY
    delays, losses = (draw(airline, now, seed).events for draw in (flight_delays, unavailable_resources))
    events = [event.to_json() for event in delays + losses]
    disruption = {"schedule_id": schedule_id, "now": now.isoformat(), "events": events}
    posted = time.monotonic()
    job = _json(client.post("/disruptions", json=disruption | {"options": {"time_budget_seconds": seconds}}))
    lost = ", ".join(event.get("aircraft") or event["crew"] for event in events[len(delays) :])
    news = f"{len(delays)} flights are late at {now:%H:%M}Z; unavailable: {lost or 'nobody'}"
    typer.echo(wrapped(f"POST /disruptions  {news}"))

    state = _follow(client, service, job["job_id"], airline.currency)
    if state["status"] != "succeeded":
        raise SetupError(f"the job ended as {state['status']}: {state['error']}")
    typer.echo(f"Final after {time.monotonic() - posted:.1f} s.\n")
    body = _json(client.get(f"/jobs/{job['job_id']}/proposals"))
    print_answer(Answer(baseline=body["baseline"], proposals=body["proposals"]), airline.currency)


def _follow(client: "httpx.Client", service: "Supervisor", job_id: str, currency: str) -> Any:
    job: dict[str, Any] = {"status": "queued", "revision": 0, "progress": []}
    while job["status"] in ("queued", "running"):
        shown = len(job["progress"])
        job = _json(client.get(f"/jobs/{job_id}", params={"wait": 1, "after": job["revision"]}))
        for point in job["progress"][shown:]:
            legality = "legal" if point["feasible"] else "not yet legal"
            typer.echo(f"  {point['seconds']:5.1f} s  best so far {point['recovery']:,} {currency}, {legality}")
        service.supervise(0)
    return job


def _json(response: "httpx.Response") -> Any:
    if response.is_error:
        raise SetupError(f"{response.request.url.path} answered {response.status_code}: {response.json()['detail']}")
    return response.json()
