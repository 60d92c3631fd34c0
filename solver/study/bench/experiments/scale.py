"""Time and memory as the airline grows, each run in a new process that reads its schedule as a worker does."""

import resource
import sys
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from multiprocessing import get_context
from pathlib import Path
from time import perf_counter

from solver.model.plan import Plan
from solver.model.prepare import prepare
from solver.model.reading import read_disruption, read_schedule
from solver.rules.assessment import Assessment
from solver.search.start import warm_up
from solver.study.bench.instances import Instance, generated
from solver.study.bench.methods import Lab, Outcome
from solver.study.bench.report import Report, Run, Table
from solver.study.bench.settings import MOST_SECONDS
from solver.study.bench.trace import trace_search
from solver.study.generator.network import MOST_FLIGHTS_PER_DAY

GROWTH = (1, 3, 10)
COLUMNS = {
    "flights": ("Flights", ",.0f"),
    "reading_seconds": ("Reading (s)", ".2f"),
    "first_legal_seconds": ("First legal plan (s)", ".2f"),
    "microseconds_a_move": ("Time per move (µs)", ".2f"),
    "slowdown": ("Against the smallest", ".2f"),
    "peak_megabytes": ("Peak memory (MB)", ",.0f"),
    "kilobytes_a_flight": ("Above idle, per flight (kB)", ".1f"),
}


def run(lab: Lab) -> Report:
    sizes = sorted({min(times * lab.settings.flights_per_day, MOST_FLIGHTS_PER_DAY) for times in GROWTH})
    settings = replace(lab.settings, instances=1, all_levers=True, seconds=min(2 * lab.settings.seconds, MOST_SECONDS))
    instances = [instance for size in sizes for instance in generated(replace(settings, flights_per_day=size))]
    runs = lab.run(sorted(instances, key=lambda instance: instance.kind), {"search": _in_new_process})
    smallest: dict[str, float] = {}
    for each in runs:
        if move := each.figures.get("microseconds_a_move"):
            each.figures["slowdown"] = move / smallest.setdefault(each.kind, move)
    note = (
        "One start with every lever and twice the budget. The time to the first legal plan includes reading the "
        "schedule's JSON and judging the plan. Idle is the process with its kernel loaded."
    )
    return Report(runs, [Table("Scale", ["", *(title for title, _ in COLUMNS.values())], [*map(_row, runs)], note)])


def _row(run: Run) -> list[str]:
    return [run.instance, *(run.cell(name, form) for name, (_, form) in COLUMNS.items())]


def _in_new_process(instance: Instance) -> Outcome:
    documents = (document.model_dump_json(exclude_none=True) for document in (instance.schedule, instance.disruption))
    with ProcessPoolExecutor(1, mp_context=get_context("spawn")) as pool:
        plan, figures = pool.submit(_measure, *documents).result()
    return Outcome(instance.problem(), plan, figures)


def _measure(schedule: str, disruption: str) -> tuple[Plan, dict[str, float]]:
    warm_up()
    idle, started = _peak_megabytes(), perf_counter()
    problem = prepare(read_schedule(schedule), read_disruption(disruption))
    reading = perf_counter() - started
    trace = trace_search(problem)
    started = perf_counter()
    standing = Assessment(problem)
    standing.of(trace.plan)
    judging, peak = perf_counter() - started, _peak_megabytes()
    figures = {"flights": len(problem.flights), "seconds": trace.seconds, "reading_seconds": reading}
    figures |= {"peak_megabytes": peak, "kilobytes_a_flight": 1000 * (peak - idle) / len(problem.flights)}
    if trace.iterations:
        figures["microseconds_a_move"] = 1e6 / trace.iterations_a_second
    if (searching := trace.seconds_until(lambda plan: standing.of(plan).verdict.feasible)) is not None:
        figures["first_legal_seconds"] = reading + searching + judging
    return trace.plan, figures


def _peak_megabytes() -> float:
    if sys.platform == "linux":
        # Here `ru_maxrss` starts from the parent's figure.
        return int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0]) * 1024 / 1e6
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6
