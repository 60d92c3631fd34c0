"""What more workers buy in a storm. Starts are kept in step by iterations, so that any machine can simulate many."""

from dataclasses import replace
from functools import partial
from itertools import product
from statistics import geometric_mean

from solver.study.bench.instances import Instance, storms_of
from solver.study.bench.methods import Lab, Method, Outcome
from solver.study.bench.report import Report, Run, Table
from solver.study.bench.settings import SLACK
from solver.study.bench.trace import best_of
from solver.study.in_step import search_in_step

STARTS = (1, 2, 8, 32)
TIMES = {"a quarter of the time": 0.25, "the whole time": 1.0}
ITERATIONS_PER_FLIGHT_AND_SECOND = 50
NOTE = (
    "Costs with concessions, against those of one start in the whole time, as a geometric mean. In brackets, the legal "
    f"plans. The whole time is {ITERATIONS_PER_FLIGHT_AND_SECOND} iterations of each start, for each flight and second."
)


def run(lab: Lab) -> Report:
    methods: dict[str, Method] = {
        _name(starts, time): partial(_in_step, starts=starts, seconds=TIMES[time] * lab.settings.seconds)
        for starts, time in product(STARTS, TIMES)
    }
    runs = lab.run(storms_of(replace(lab.settings, instances=1)), methods)
    by_method = {name: [x for x in runs if x.method == name] for name in methods}
    alone = _mean_cost(by_method[_name(1, "the whole time")])

    def cell(own: list[Run]) -> str:
        return f"{_mean_cost(own) / alone:.3f} ({sum(x.legal for x in own)} of {len(own)})"

    rows = [[str(starts), *(cell(by_method[_name(starts, time)]) for time in TIMES)] for starts in STARTS]
    return Report(runs, [Table("Starts", ["Starts", *(f"In {time}" for time in TIMES)], rows, NOTE)])


def _name(starts: int, time: str) -> str:
    return f"{starts} in {time}"


def _in_step(instance: Instance, starts: int, seconds: float) -> Outcome:
    problem = instance.problem()
    iterations = max(1, int(ITERATIONS_PER_FLIGHT_AND_SECOND * len(problem.flights) * seconds))
    published = search_in_step(problem, starts, iterations, problem.options.seed or 0)
    return Outcome(problem, best_of(problem, published), {"seconds": seconds, "iterations": iterations})


def _mean_cost(runs: list[Run]) -> float:
    return geometric_mean(max(0, x.figures["recovery"] + x.figures["concessions"]) + SLACK for x in runs)
