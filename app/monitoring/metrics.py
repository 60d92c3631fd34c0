"""Prometheus metrics. Those of jobs are read from the database, so any API process reports every worker's."""

from collections.abc import Iterator
from datetime import timedelta
from typing import get_args

from prometheus_client import CollectorRegistry, Counter, Histogram, ProcessCollector, generate_latest
from prometheus_client.core import GaugeMetricFamily
from prometheus_client.registry import Collector
from sqlalchemy import func, select
from sqlalchemy.orm import Session

from app.context import Context
from app.database import DATABASE_NOW
from app.jobs.lifecycle import database_time
from app.jobs.presence import count_workers
from app.jobs.tables import UNFINISHED, JobRow, JobStatus, StartRow
from app.monitoring.readiness import Probe


class Metrics(Collector):
    def __init__(self, context: Context, probe: Probe) -> None:
        self._context, self._probe = context, probe
        self._registry = registry = CollectorRegistry()
        self._requests = Counter("skymend_http_requests", "Requests.", ["operation", "status"], registry=registry)
        self._seconds = Histogram("skymend_http_request_seconds", "Time to answer.", ["operation"], registry=registry)
        ProcessCollector(registry=registry)
        registry.register(self)

    def count_request(self, operation: str, status: int, seconds: float) -> None:
        self._requests.labels(operation, status).inc()
        self._seconds.labels(operation).observe(seconds)

    def render(self) -> bytes:
        return generate_latest(self._registry)

    def collect(self) -> Iterator[GaugeMetricFamily]:
        checks = self._probe.check()
        yield _gauges("dependency_up", "1 if it answers.", "dependency", {x: checks[x] == "ok" for x in checks})
        if checks["database"] == "ok":
            with self._context.autocommit() as session:
                yield from _job_metrics(session)


def _job_metrics(session: Session) -> Iterator[GaugeMetricFamily]:
    jobs = session.execute(select(JobRow.status, func.count()).group_by(JobRow.status))
    counts: dict[str, float] = dict.fromkeys(get_args(JobStatus), 0)
    yield _gauges("jobs", "Jobs within the retention period.", "status", counts | dict(jobs.all()))
    starts: list[str] = list(session.scalars(select(StartRow.status).where(StartRow.status.in_(UNFINISHED))))
    yield _gauges("starts", "Unfinished starts.", "status", {status: starts.count(status) for status in UNFINISHED})
    yield GaugeMetricFamily("skymend_workers", "Warm workers.", count_workers(session))

    oldest = session.scalar(select(func.min(JobRow.created_at)).where(JobRow.status == "queued"))
    waited = database_time(session) - oldest if oldest else None
    yield GaugeMetricFamily("skymend_queue_wait_seconds", "Age of the oldest queued job.", _seconds(waited))
    recent = (JobRow.status == "succeeded") & (JobRow.finished_at > DATABASE_NOW - timedelta(hours=1))
    took = {
        str(share): _seconds(session.scalar(select(quantile).where(recent)))
        for share in (0.5, 0.99)
        for quantile in [func.percentile_disc(share).within_group(JobRow.finished_at - JobRow.created_at)]
    }
    yield _gauges("job_seconds", "From the POST to the final proposals, over the last hour.", "quantile", took)


def _seconds(span: timedelta | None) -> float:
    return span.total_seconds() if span else 0


def _gauges(name: str, meaning: str, label: str, values: dict[str, float]) -> GaugeMetricFamily:
    family = GaugeMetricFamily(f"skymend_{name}", meaning, labels=[label])
    for key, value in values.items():
        family.add_metric([key], value)
    return family
