"""Records what a release offers and stores, for the tests beside this file. The recordings are never edited.

`1.0.0/` was made in a checkout of commit 2ae14f9, with that checkout's code and the versions in its constraints.txt:

    PYTHONPATH=. python /path/to/this/record.py /path/to/tests/release/1.0.0

It works a small airline through the release's own `skymend serve`, notes what the API then answers, and dumps the
database as plain SQL.
"""

import gzip
import json
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

from typer.main import get_command

from app.cli import build_cli
from app.serving.embedded import POSTGRES, Embedded
from tests.app.harness import ENDLESS, QUICK, Command, Service, ok, run
from tests.tiny import at, delay, event, two_lines

GROUNDED = event("aircraft_unavailable", aircraft="A", start="08:00", end="23:00")


def describe_commands(command=None, name="skymend"):
    """Each command's flags and arguments, and what each takes. Arguments go by their position."""
    command = command or get_command(build_cli())
    arguments = [x for x in command.params if x.param_type_name == "argument"]
    parameters = {
        spelling: {
            "required": x.required,
            "takes_value": not getattr(x, "is_flag", False),
            "repeats": x.multiple or x.nargs == -1,
        }
        for x in command.params
        for spelling in ([f"argument {arguments.index(x) + 1}"] if x in arguments else x.opts + x.secondary_opts)
    }
    described = {name: parameters}
    for word, subcommand in getattr(command, "commands", {}).items():
        described |= describe_commands(subcommand, f"{name} {word}")
    return described


def _airline():
    airline = two_lines().aircraft("C").crew("R").connection("F2", "F5")
    airline.flight("F5", "HUB", "OUT", "14:00", "15:00", "B", ["Q"])
    airline.flight("F6", "OUT", "HUB", "15:40", "16:40", "B", ["Q"])
    airline.add("maintenance", aircraft="B", airport="HUB", start="20:00", end="22:00")
    airline.add("crew_absences", crew="P", start="06:00+1", end="20:00+1")
    return airline.add("crew_standbys", crew="R", start="07:00", end="15:00", cost=750)


def _work_a_day(service):
    """Leaves a schedule with every kind of version, the last of them an accept."""
    client, schedule_id = service.client, service.upload(_airline())
    path = f"/schedules/{schedule_id}"
    ok(client.patch(path, json={"flights": [{"id": "F1", "passengers": 91}]}, headers={"If-Match": "1"}))
    service.solve(schedule_id, event("airport_closed", airport="FAR", start="18:00", end="19:00"))
    ok(client.delete(f"{path}/events/{service.get(path)['active_events'][0]['id']}"), 204)
    by_hand = {"now": at("08:00"), "changes": [{"flight": "F6", "after": {"departure": at("15:50")}}]}
    ok(client.post(f"{path}/versions/{ok(client.post(f'{path}/changes', json=by_hand))['version']}/revert"))
    service.solve(schedule_id, delay("F3", 45), what_if=True)
    answer = service.solve(schedule_id, GROUNDED, delay("F3", 30))
    return {"schedule_id": schedule_id, "version": ok(service.accept(answer["proposals"][0]))["version"]}


def _read_everything(service):
    """The answer to each GET of stored data. An unfinished job's own page is left out, since its times move on."""
    paths = ["/whoami", "/schedules", "/disruptions", "/jobs?status=succeeded"]
    for schedule in service.get("/schedules")["items"]:
        path = f"/schedules/{schedule['id']}"
        paths += [path, f"{path}/versions", *(f"{path}?version={x + 1}" for x in range(schedule["version"]))]
    for job in service.get("/jobs")["items"]:
        path = f"/jobs/{job['id']}"
        paths += [f"/disruptions/{job['disruption_id']}", f"{path}/schedule", f"{path}/proposals"]
        if job["finished_at"]:
            answer = service.get(f"{path}/proposals")
            paths += [path, *(f"/proposals/{x['id']}" for x in (answer["baseline"], *answer["proposals"]))]
    return {path: ok(service.client.get(path)) for path in paths}


def _record(data_dir):
    key = run("keys", "create", "night-desk", data_dir=data_dir).stdout.strip()
    revoked_key = run("keys", "create", "former-desk", data_dir=data_dir).stdout.strip()
    run("keys", "revoke", "former-desk", data_dir=data_dir)
    facts = {"key": key, "revoked_key": revoked_key}
    with Service(data_dir=data_dir, workers=0) as service:
        service.client.headers["Authorization"] = f"Bearer {key}"
        servers = Embedded(data_dir)
        urls = {"database_url": servers.database_url, "redis_url": servers.redis_url}
        with Command("worker", drain_seconds=0, **urls) as worker:
            ok(service.client.post("/schedules/generated", json={"flights_per_day": 10, "days": 2}), 201)
            facts["accept"] = _work_a_day(service)
            facts["finished_job"] = service.solve(service.upload(_airline()), GROUNDED)["job_id"]
            interrupted = service.disrupt(service.upload(_airline()), GROUNDED, time_budget_seconds=600, **ENDLESS)
            service.await_job(interrupted, lambda job: job["progress"] and job["progress"][-1]["recovery"] < 1000)
            worker.stop(signal.SIGTERM)
        body = {"schedule_id": service.upload(_airline()), "now": at("08:00"), "events": [GROUNDED], "options": QUICK}
        request = {"json": body, "headers": {"Idempotency-Key": "before-the-upgrade"}}
        queued = ok(service.client.post("/disruptions", **request), 202)
        facts |= {"interrupted_job": interrupted, "queued_job": queued["job_id"], "queued_by": request}
        facts["answers"] = _read_everything(service)
        dump = subprocess.check_output(
            [POSTGRES / "pg_dump", "--inserts", "--no-owner", servers.database_url], text=True
        )
        # Lines that begin with a backslash are for psql alone.
        sql = "".join(line for line in dump.splitlines(keepends=True) if not line.startswith("\\"))
        return {
            "openapi.json": json.dumps(service.get("/openapi.json")),
            "commands.json": json.dumps(describe_commands()),
            "served.json": json.dumps(facts),
            "database.sql": sql,
        }


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    folder.mkdir()
    with tempfile.TemporaryDirectory(prefix="skymend-record-") as data_dir:
        for name, text in _record(Path(data_dir)).items():
            (folder / f"{name}.gz").write_bytes(gzip.compress(text.encode(), mtime=0))
