"""Replays a day of movement messages, with disruptions and accepts among them."""

import csv
import gzip
import threading
import time
from collections import Counter
from contextlib import suppress
from datetime import datetime, timedelta
from random import Random
from zoneinfo import ZoneInfo

import psycopg
from served import Refused, quantile, read_json, show

from solver.model.fields import iso
from solver.model.flight import MINUTE
from solver.model.reading import read_schedule

ESTIMATE_AHEAD, LATE = timedelta(minutes=30), timedelta(minutes=15)
DISRUPT_EVERY, ACCEPT_AFTER = 300, 60  # messages


def recorded_delays(schedule, file):
    """Minutes late off and on blocks, by flight id, from the US Bureau of Transportation Statistics' records."""
    with gzip.open(file, "rt") as lines:
        rows = {(*map(int, x[:3]), x[9], x[16]): x for x in csv.reader(lines) if x[14].lstrip("-").isdigit()}
    zones = {x.code: ZoneInfo(x.timezone) for x in schedule.airports}
    delays = {}
    for flight in schedule.flights:
        day = flight.departure.astimezone(zones[flight.origin])
        if row := rows.get((day.year, day.month, day.day, flight.number[2:], flight.origin)):
            delays[flight.id] = int(row[15]), int(row[14])
    return delays


def generated_delays(schedule):
    random, delays = Random(1), {}
    for flight in schedule.flights:
        late = int(random.expovariate(1 / 30)) if random.random() < 0.15 else random.randint(-4, 3)
        delays[flight.id] = late, late + random.randint(-8, 6)
    return delays


class Day:
    """The first day's messages, in order. An accepted plan changes those that are still to come."""

    def __init__(self, schedule, delays):
        self.now, self._delays, self._sent = min(x.departure for x in schedule.flights), delays, set()
        self._flights = {x.id: x for x in schedule.flights if x.departure < self.now + timedelta(days=1)}
        self.follow([])

    def follow(self, changes):
        for name, after in ((x["flight"], x["after"]) for x in changes if x["flight"] in self._flights):
            planned = datetime.fromisoformat(after["departure"])
            decided = {"planned_departure": planned, "aircraft": after["aircraft"], "cancelled": after["cancelled"]}
            self._flights[name] = self._flights[name].but(**decided)
        flights = [x for x in self._flights.values() if not x.cancelled]
        self._coming = sorted((x for flight in flights for x in self._messages(flight)), reverse=True)

    def __iter__(self):
        while self._coming:
            sent_at, key, text = self._coming.pop()
            if key not in self._sent:
                self._sent.add(key)
                self.now = max(self.now, sent_at)
                yield text

    def _messages(self, flight):
        off, on = self._delays.get(flight.id, (0, 0))
        left = flight.departure + off * MINUTE
        left = max(left, flight.planned_departure or left)
        landed = left + max(flight.arrival - flight.departure + (on - off) * MINUTE, 10 * MINUTE)
        head = f"MVT\n{flight.number}/{flight.departure:%d}.{flight.aircraft.replace('-', '')}"
        if off * MINUTE >= LATE:
            yield flight.departure - ESTIMATE_AHEAD, (flight.id, "ED"), f"{head}.{flight.origin}\nED{left:%d%H%M}"
        yield left, (flight.id, "AD"), f"{head}.{flight.origin}\nAD{left:%d%H%M} EA{landed:%H%M} {flight.destination}"
        yield landed, (flight.id, "AA"), f"{head}.{flight.destination}\nAA{landed:%d%H%M}/{landed:%d%H%M}"


class Replay:
    def __init__(self, served, schedule, delays):
        self.client, self._schedule, self._day = served.client, schedule, Day(schedule, delays)
        self.id = self.client.call("POST", "/schedules", schedule.to_json())["id"]
        self.path, self.is_over = f"/schedules/{self.id}", False
        self.client.call("POST", "/webhooks", {"url": f"http://{served.receiver.host}/", "schedule_id": self.id})
        self.posts, self.sent_at, self.accepted_at, self.counts = {}, {}, {}, Counter()
        self.costs = {}  # by job: of its best plan, and of its baseline
        self.accepting = []  # when each try began

    def run(self, rate, most):
        """Each latency counts from when its message was due."""
        helpers = [threading.Thread(target=self._read_answers)]
        helpers[0].start()
        began = time.perf_counter()
        for number, text in zip(range(1, most + 1), self._day, strict=False):
            due = began + number / rate
            time.sleep(max(0, due - time.perf_counter()))
            answer = read_json(
                self.client.raw("POST", f"{self.path}/movements?now={iso(self._day.now)}", text.encode())
            )
            self.posts[due] = time.perf_counter() - due
            self.sent_at[answer["id"]] = due
            self.counts["unmatched"] += len(answer["unmatched"])
            if work := {ACCEPT_AFTER: self._disrupt, 2 * ACCEPT_AFTER: self._accept}.get(number % DISRUPT_EVERY):
                helpers.append(threading.Thread(target=work))
                helpers[-1].start()
        self.is_over = True
        for helper in helpers:
            helper.join()

    def _disrupt(self):
        now = self._day.now
        flight = min((x for x in self._schedule.flights if x.departure > now + 60 * MINUTE), key=lambda x: x.departure)
        period = {"start": iso(flight.departure), "end": iso(flight.departure + 180 * MINUTE)}
        event = {"type": "aircraft_unavailable", "aircraft": flight.aircraft, **period}
        due = time.perf_counter()
        posted = self.client.call("POST", "/disruptions", {"schedule_id": self.id, "now": iso(now), "events": [event]})
        self.sent_at[posted["id"]] = due

    def _accept(self):
        """The replay's clock runs fast, so a plan can be stale within a second."""
        for _ in range(20):
            best = self.client.call("GET", f"{self.path}/proposals")["proposals"][0]
            self.accepting.append(time.perf_counter())
            try:
                written = self.client.call("POST", f"/proposals/{best['id']}/accept", {"override": True})
            except Refused:
                self.counts["stale"] += 1
                time.sleep(1)
            else:
                self.accepted_at[written["version"]] = time.perf_counter()
                return self._day.follow(best["changes"])

    def _read_answers(self):
        while not self.is_over:
            time.sleep(0.5)
            with suppress(Refused):
                answer = self.client.call("GET", f"{self.path}/proposals")
                if has_plans := bool(answer["proposals"]):
                    self.costs[answer["job_id"]] = [
                        x["objective"] for x in (answer["proposals"][0], answer["baseline"])
                    ]
                self.counts["empty"] += not has_plans and self.counts["answers"] > 0
                self.counts["answers"] += has_plans


def database_megabytes(url):
    with psycopg.connect(url) as connection:
        return connection.execute("SELECT pg_database_size(current_database())").fetchone()[0] / 1e6


def measure_feed(served, document, records, rate, most):
    schedule = read_schedule(document)
    replay = Replay(served, schedule, recorded_delays(schedule, records) if records else generated_delays(schedule))
    size = database_megabytes(served.database_url)
    replay.run(rate, most)
    client, posts, counts = replay.client, list(replay.posts.values()), replay.counts
    while not client.call("GET", "/jobs?limit=1")["items"][0]["finished_at"]:
        time.sleep(0.5)
    time.sleep(1)
    show(f"{len(posts):,} messages at {rate:g} a second", f"{counts['unmatched']} unmatched")
    show("  POST", f"p50 {1000 * quantile(posts, 0.5):.0f} ms, p99 {1000 * quantile(posts, 0.99):.0f} ms")
    apart = [x for due, x in replay.posts.items() if not any(-0.1 < due - at < 2 for at in replay.accepting)]
    show("  apart from the 2 s after an accept is sent", f"p99 {1000 * quantile(apart, 0.99):.0f} ms")
    show("  empty answers after the first", f"{counts['empty']} of {counts['answers'] + counts['empty']}")
    _show_answers(replay, served.receiver.received)
    told = {x["data"]["version"]: at for at, x in served.receiver.received if x["type"] == "accept"}
    waits = [told[version] - at for version, at in replay.accepted_at.items()]
    show(
        f"{len(waits)} accepts, after {counts['stale']} refusals, to webhook", f"at most {max(waits, default=0):.2f} s"
    )
    show("Database growth", f"{database_megabytes(served.database_url) - size:.1f} MB")


def _show_answers(replay, received):
    client = replay.client
    jobs = {x["id"]: x for x in client.every(f"/jobs?schedule_id={replay.id}")}
    job_of = {x["id"]: jobs[x["job_id"]] for x in client.every(f"/disruptions?schedule_id={replay.id}")}
    answers = [(at, x["data"]["version"]) for at, x in received if x["type"] == "answer"]
    waits = []
    for row in client.every(f"{replay.path}/versions?kind=events"):
        name, version = row["details"]["disruption_id"], row["version"]
        if name in job_of and version <= job_of[name]["schedule_version"]:
            waits.append(min(at for at, covered in answers if covered >= version) - replay.sent_at[name])
    figures = f"p50 {quantile(waits, 0.5):.2f} s, p95 {quantile(waits, 0.95):.2f} s"
    show(f"{len(waits):,} that mattered, to an answer that covers them", figures)
    answered = [x for x in jobs.values() if x["progress"]]
    legal = sum(x["progress"][-1]["feasible"] for x in answered)
    show(f"{len(jobs):,} jobs", f"{len(answered):,} answered, {legal:,} with a legal plan")
    best, naive = map(sum, zip(*replay.costs.values(), strict=True))
    show("  cost of their best plans, against the baselines'", f"{best / naive:.2f}")
    firsts = [x["progress"][0]["seconds"] - _queued_seconds(x) for x in answered]
    show("  from a worker taking one to its first answer", f"p50 {quantile(firsts, 0.5):.2f} s")


def _queued_seconds(job):
    return (datetime.fromisoformat(job["started_at"]) - datetime.fromisoformat(job["created_at"])).total_seconds()
