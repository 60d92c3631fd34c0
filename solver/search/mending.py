"""A short search that only takes the faults out of a plan. It always gives the same result."""

from solver.model.plan import Plan
from solver.model.problem import Problem
from solver.search.annealer import Annealer
from solver.search.goals import Aim

_LEAST_ITERATIONS, _ITERATIONS_PER_FLIGHT, _MOST_ITERATIONS = 5000, 50, 60_000  # in one try
_MOST_TRIES, _MOST_IDLE_TRIES = 8, 3


def mend(problem: Problem, plan: Plan, concedes: bool) -> Plan:
    """The plan with the least fault that was found."""
    annealer = Annealer(problem, 1)
    annealer.load(plan)
    aims = [Aim("extended_duty" if problem.options.allow_extension else "lowest_cost")]
    if concedes:
        aims = [Aim("with_concessions", concedes=True), Aim("with_stranding", concedes=True, strands=True)]
    iterations = min(_MOST_ITERATIONS, _LEAST_ITERATIONS + _ITERATIONS_PER_FLIGHT * annealer.open_flights)
    for aim in aims:
        annealer.aim_at(aim)
        idle = 0
        for _ in range(_MOST_TRIES if concedes else 1):
            fault = annealer.score.fault
            annealer.clear_faults(iterations)
            annealer.restore(annealer.save())
            idle = idle + 1 if annealer.score.fault >= fault else 0
            if not annealer.score.fault or idle == _MOST_IDLE_TRIES:
                break
    return annealer.plan()
