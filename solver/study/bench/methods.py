"""The ways of recovering that the experiments compare. The lab solves each only once for an instance."""

from collections.abc import Callable
from time import perf_counter
from typing import Any, NamedTuple

from solver.baseline.naive import naive_plan
from solver.model.plan import Plan
from solver.model.problem import Phase, Problem
from solver.rules.judge import judge
from solver.study.bench.instances import Instance
from solver.study.bench.report import Run
from solver.study.bench.settings import Settings
from solver.study.bench.trace import Trace, trace_search
from solver.study.mip.model import Model
from solver.study.mip.prices import delay_cost
from solver.study.mip.solve import MipResult, solve_tail_mip
from solver.study.tails import tail_only, with_crews

OnProgress = Callable[[str, int, int], None]  # what is being solved, runs done, runs in all


class Outcome(NamedTuple):
    problem: Problem  # what the plan is judged against
    plan: Plan | None
    figures: dict[str, float]  # `seconds` at least


Method = Callable[[Instance], Outcome]


class Lab:
    def __init__(self, settings: Settings, on_progress: OnProgress = lambda *_: None) -> None:
        self.settings, self.on_progress = settings, on_progress
        self._traces: dict[tuple[object, ...], Trace] = {}
        self._mips: dict[tuple[str, type[Model]], MipResult] = {}

    def run(self, instances: list[Instance], methods: dict[str, Method]) -> list[Run]:
        runs: list[Run] = []
        for instance in instances:
            for name, method in methods.items():
                self.on_progress(f"{instance.name}: {name}", len(runs), len(instances) * len(methods))
                runs.append(_judged(instance, name, method(instance)))
        return runs

    def trace(self, instance: Instance, problem: Problem, workers: int) -> Trace:
        stated = problem.options.model_dump_json(exclude={"costs"}), problem.costs.model_dump_json()
        key = instance.name, *stated, len(problem.crew), workers
        if key not in self._traces:
            self._traces[key] = trace_search(problem, workers)
        return self._traces[key]

    def mip(self, instance: Instance, formulation: type[Model]) -> MipResult:
        key = instance.name, formulation
        if key not in self._mips:
            self._mips[key] = solve_tail_mip(tail_only(instance.problem()), self.settings.mip_seconds, formulation)
        return self._mips[key]

    def search(self, *, tails: bool = False, workers: int | None = None, **options: Any) -> Method:
        def method(instance: Instance) -> Outcome:
            problem = tail_only(instance.problem(**options)) if tails else instance.problem(**options)
            trace = self.trace(instance, problem, workers or self.settings.workers)
            speed = {"iterations": trace.iterations, "iterations_a_second": trace.iterations_a_second}
            return Outcome(problem, trace.plan, {"seconds": trace.seconds, **speed})

        return method


def naive(*, tails: bool = False) -> Method:
    def method(instance: Instance) -> Outcome:
        problem = tail_only(instance.problem()) if tails else instance.problem()
        started = perf_counter()
        return Outcome(problem, naive_plan(problem), {"seconds": perf_counter() - started})

    return method


def then_naive_crew(tail_method: Method) -> Method:
    def method(instance: Instance) -> Outcome:
        tails, problem = tail_method(instance), instance.problem()
        started = perf_counter()
        plan = None if tails.plan is None else naive_plan(problem, with_crews(problem, tails.plan))
        return Outcome(problem, plan, {"seconds": tails.figures["seconds"] + perf_counter() - started})

    return method


def _judged(instance: Instance, method: str, outcome: Outcome) -> Run:
    identity = instance.name, instance.kind, instance.hour, method
    if outcome.plan is None:
        return Run(*identity, False, outcome.figures)
    verdict = judge(outcome.problem, outcome.plan)
    kpis = verdict.kpis.to_json()
    kpis["missed_connection_count"] = kpis.pop("missed_connections")  # A cost term has the same name.
    departed = [x for x in outcome.problem.flights if x.phase == Phase.DEPARTED and x.in_scope]
    sunk = sum(delay_cost(x, x.standing.departure) for x in departed if not x.standing.cancelled)
    kpis["non_performance_less_airborne"] = verdict.cost.non_performance - sunk
    broken = tuple(sorted({violation.rule for violation in verdict.violations}))
    return Run(*identity, verdict.feasible, verdict.cost.to_json() | kpis | outcome.figures, broken, outcome.plan)
