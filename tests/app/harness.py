"""Real `skymend` processes, and the calls that tests make of them."""

import os
import re
import signal
import subprocess
import sys
import tempfile
import time
from contextlib import suppress

import httpx
import psutil

from app.processes import die_with_parent
from tests.tiny import at, delay

SKYMEND = [sys.executable, "-m", "app"]
QUICK = {"time_budget_seconds": 1}
THOROUGH = {
    "time_budget_seconds": 30,
    "iterations": 10_000,
}  # finds a tiny airline's best plan, however busy the machine
ENDLESS = {"iterations": 10**12}


def eventually(check, seconds=25):
    """The first true result. The wait is long, since tests never assert on speed."""
    until = time.monotonic() + seconds
    while True:
        with suppress(httpx.TransportError, psutil.NoSuchProcess):
            if result := check():
                return result
        assert time.monotonic() < until, "it never happened"
        time.sleep(0.05)


def environment(**settings):
    kept = {name: x for name, x in os.environ.items() if not name.startswith("SKYMEND_") or name == "SKYMEND_CACHE_DIR"}
    return kept | {f"SKYMEND_{name.upper()}": str(value) for name, value in settings.items()}


def run(*arguments, **settings):
    command = [*SKYMEND, *map(str, arguments)]
    return subprocess.run(command, env=environment(**settings), capture_output=True, text=True, timeout=200)


def ok(response, status=200):
    assert response.status_code == status, response.text
    return response.json() if response.content else None


def refused(response, status, code):
    problem = ok(response, status)
    assert response.headers["content-type"] == "application/problem+json"
    assert (problem["type"], problem["status"]) == (f"urn:skymend:{code}", status), problem
    return problem


def running(job):
    return [start for start in job["starts"] if start["status"] == "running"]


def process_of(start):
    return psutil.Process(int(start["worker"].rpartition(":")[2]))


def is_alive(process):
    with suppress(psutil.NoSuchProcess):
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    return False


class Command:
    """A long-running command, with its output in a file."""

    def __init__(self, *arguments, **settings):
        self.arguments, self.settings = arguments, settings
        self._output = tempfile.TemporaryFile("a+")  # noqa: SIM115
        self.process = subprocess.Popen(
            [*SKYMEND, *map(str, arguments)],
            env=environment(**settings),
            stdout=self._output,
            stderr=subprocess.STDOUT,
            preexec_fn=lambda: die_with_parent(signal.SIGINT),
        )

    @property
    def output(self):
        self._output.seek(0)
        return self._output.read()

    def await_output(self, pattern):
        found = eventually(lambda: re.search(pattern, self.output) or self.process.poll() is not None, 120)
        assert found is not True, self.output
        return found

    def descendants(self):
        return psutil.Process(self.process.pid).children(recursive=True)

    def stop(self, number=signal.SIGINT):
        self.process.send_signal(number)
        return self.process.wait(60)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.stop()


class Service(Command):
    def __init__(self, *flags, workers=2, **settings):
        super().__init__("serve", "--port", 0, "--workers", workers, *flags, **settings)
        self.url = self.await_output(r"Console: (\S+)/\n")[1]
        self.client = httpx.Client(base_url=self.url, timeout=90, trust_env=False)
        eventually(lambda: self.client.get("/healthz").is_success)
        if workers:
            eventually(lambda: f"skymend_workers {workers}.0" in self.client.get("/metrics").text, 120)

    def parts(self, word):
        """The children whose command line has this word."""
        children = psutil.Process(self.process.pid).children()
        return [child for child in children if is_alive(child) and word in " ".join(child.cmdline())]

    def get(self, path, **parameters):
        return ok(self.client.get(path, params=parameters))

    def upload(self, schedule):
        document = schedule.json() if hasattr(schedule, "disruption") else schedule.to_json()
        return ok(self.client.post("/schedules", json=document), 201)["id"]

    def disrupt(self, schedule_id, *events, now="08:00", what_if=False, **options):
        body = {"schedule_id": schedule_id, "now": at(now), "events": events, "what_if": what_if}
        return self.post_disruption(body | {"options": QUICK | options})

    def send(self, schedule_id, text, now, status=202):
        """Operational messages."""
        return ok(
            self.client.post(f"/schedules/{schedule_id}/movements", content=text, params={"now": at(now)}), status
        )

    def post_disruption(self, body):
        return ok(self.client.post("/disruptions", json=body), 202)["job_id"]

    def finish(self, job_id):
        """The proposals, once the job is final."""

        def final():
            body = self.client.get(f"/jobs/{job_id}/proposals", params={"wait": 30}).json()
            return body["status"] not in ("queued", "running", 503) and body

        return eventually(final, 120)

    def solve(self, schedule_id, *events, **arguments):
        return self.finish(self.disrupt(schedule_id, *events, **arguments))

    def accept(self, proposal, **body):
        return self.client.post(f"/proposals/{proposal['id']}/accept", json=body or None)

    def flights(self, schedule_id, **parameters):
        return {flight["id"]: flight for flight in self.get(f"/schedules/{schedule_id}", **parameters)["flights"]}

    def await_job(self, job_id, check):
        return eventually(lambda: (x := self.client.get(f"/jobs/{job_id}")).is_success and check(x.json()) and x.json())

    def start_long_job(self, schedule_id, seconds=300, starts=2, **arguments):
        """A search that runs for its whole budget. Returns once it shows a plan."""
        job_id = self.disrupt(schedule_id, delay("F1", 30), time_budget_seconds=seconds, **ENDLESS, **arguments)
        self.await_job(job_id, lambda job: job["progress"] and (len(running(job)) == starts or job["finished_at"]))
        return job_id

    def cancel(self, job_id):
        return ok(self.client.post(f"/jobs/{job_id}/cancel"))
