"""Kills and freezes random parts of the service that it started, while two schedules take events."""

import threading
import time
from collections import Counter
from contextlib import suppress
from datetime import timedelta
from itertools import count
from random import Random

import psutil
from served import Refused, show

from solver.model.fields import iso
from solver.study.airline import generate_airline

PARTS = {
    "the API": "app.serving.api",
    "a worker": "app worker",
    "PostgreSQL": "bin/postgres",
    "Valkey": "valkey-server",
}
LONG_FREEZE_SECONDS = 12  # of a worker or its start; longer than any lock should be held


class Reporter(threading.Thread):
    """Posts numbered events, each with an idempotency key, and now and then writes a plan."""

    def __init__(self, served):
        super().__init__(daemon=True)
        self.client, self.airline = served.client, generate_airline(flights_per_day=100, days=2)
        self.id = self.client.call("POST", "/schedules", self.airline.to_json())["id"]
        self.is_over, self.reported, self.longest_wait = False, {}, 0

    def run(self):
        now = min(x.departure for x in self.airline.flights)
        for number in count():
            flight = self.airline.flights[number % 50]
            period = {"start": iso(flight.departure), "end": iso(flight.departure + timedelta(minutes=20))}
            event = {"type": "aircraft_unavailable", "id": f"event-{number}", "aircraft": flight.aircraft, **period}
            body = {"schedule_id": self.id, "now": iso(now), "events": [event], "options": {"time_budget_seconds": 2}}
            posted = self.insist("POST", "/disruptions", body, {"Idempotency-Key": f"{self.id} {number}"})
            self.reported[event["id"]] = posted["job_id"]
            if number % 5 == 0:
                self.insist("POST", f"/schedules/{self.id}/changes", {"changes": [], "now": iso(now), "override": True})
            if self.is_over:
                return
            time.sleep(0.4)

    def insist(self, *request):
        began = time.perf_counter()
        while True:
            try:
                answer = self.client.call(*request)
            except Refused as refusal:
                assert refusal.status == 503, refusal
                time.sleep(0.1)
            else:
                self.longest_wait = max(self.longest_wait, time.perf_counter() - began)
                return answer


def _victims(server, name):
    """The part, and its children: a worker's start, or PostgreSQL's backends."""
    with suppress(psutil.Error):
        parts = [x for x in server.children() if PARTS[name] in " ".join(x.cmdline())]
        return parts, [child for part in parts for child in part.children()]
    return [], []


def _strike(server, random, thawing):
    """Returns what it did, or None if that part is not running."""
    name = random.choice([*PARTS, "a worker"])
    parts, children = _victims(server, name)
    if not parts:
        return None
    victim = random.choice(children if children and random.random() < 0.5 else parts)
    with suppress(psutil.NoSuchProcess):
        if random.random() < 0.5:
            victim.kill()
            return f"kills of {name}"
        victim.suspend()
        is_long = name == "a worker" and random.random() < 0.3
        thawing.append(threading.Timer(LONG_FREEZE_SECONDS if is_long else random.uniform(0.2, 2), _thaw, [victim]))
        thawing[-1].start()
        return f"freezes of {name}"
    return None


def _thaw(process):
    with suppress(psutil.NoSuchProcess):
        process.resume()


def measure_faults(served, faults):
    client, random, done, thawing = served.client, Random(1), Counter(), []
    client.call("POST", "/webhooks", {"url": f"http://{served.receiver.host}/", "types": ["accept"]})
    reporters = [Reporter(served), Reporter(served)]
    for reporter in reporters:
        reporter.start()
    while done.total() < faults:
        if fault := _strike(served.process, random, thawing):
            done[fault] += 1
        # The next fault comes once both schedules have taken an event, so that waits do not add up.
        wanted = [len(x.reported) + 1 for x in reporters]
        while any(len(x.reported) < least for x, least in zip(reporters, wanted, strict=True)):
            assert all(x.is_alive() for x in reporters)
            time.sleep(0.05)
        time.sleep(random.uniform(0, 0.4))
    for reporter in reporters:
        reporter.is_over = True
    for thread in reporters + thawing:
        thread.join()
    show(f"{faults} faults", ", ".join(f"{number} {what}" for what, number in sorted(done.items())))
    show("  longest wait for a write, retries included", f"{max(x.longest_wait for x in reporters):.1f} s")
    client.connection.close()  # its API process may have been killed
    for reporter in reporters:
        _check(served, reporter)


def _check(served, reporter):
    client, until = served.client, time.monotonic() + 90
    while True:
        jobs = {x["id"]: x["status"] for x in client.every(f"/jobs?schedule_id={reporter.id}")}
        statuses = Counter(jobs[job_id] for job_id in set(reporter.reported.values()))
        versions = list(client.every(f"/schedules/{reporter.id}/versions?kind=events&kind=changes"))
        told = {x["data"]["version"] for _, x in served.receiver.received if x["data"]["schedule_id"] == reporter.id}
        written = {x["version"] for x in versions if x["kind"] == "changes"}
        if time.monotonic() > until or (statuses.keys().isdisjoint({"queued", "running"}) and written <= told):
            break
        time.sleep(1)
    stored = Counter(event["id"] for x in versions for event in x["details"].get("events", ()))
    in_force = {x["id"] for x in client.call("GET", f"/schedules/{reporter.id}")["active_events"]}
    lost, doubled = len(reporter.reported.keys() - in_force), stored.total() - len(stored)
    show(f"{len(reporter.reported):,} events", f"{lost} lost, {doubled} doubled")
    show("  their jobs", ", ".join(f"{number} {status}" for status, number in sorted(statuses.items())))
    show(f"  {len(written)} plans written", f"{len(written - told)} not told by webhook")
