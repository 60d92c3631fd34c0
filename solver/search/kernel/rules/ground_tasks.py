"""An aircraft's maintenance and reserves."""

from solver.search.kernel.compiling.decorators import kernel
from solver.search.kernel.data.constants import BEYOND, NEVER, NONE, OPEN
from solver.search.kernel.data.primitives import rows
from solver.search.kernel.data.records import GroundTask
from solver.search.kernel.data.work import Work
from solver.search.kernel.nodes import aircraft_node, head_of, is_leg, leg_before, leg_of
from solver.search.kernel.rules.findings import line_breach, line_cost
from solver.search.kernel.rules.names import BREACH_FAULT, COMMITMENT_FAULT, Rule


@kernel
def after_maintenance(w: Work, leg: int, departure: int) -> int:
    """Wait for maintenance at the origin that can be done neither earlier nor after this leg."""
    problem, plan = w.problem, w.plan
    for row in rows(problem.ground_tasks, plan.aircraft[leg]):
        task = problem.ground_tasks[row]
        if task.reserve_cost == NONE and task.airport == plan.origin[leg]:
            before = leg_before(w, aircraft_node(w, leg))
            start = max(task.start, plan.arrival[before])
            if not is_leg(w, before) and task.start_after_departed != NONE:
                start = task.start_after_departed
            is_first_chance = not is_leg(w, before) or plan.departure[before] < task.start + task.minutes
            is_last_chance = start <= task.latest_start < departure + plan.block_minutes[leg]
            if is_first_chance and is_last_chance and departure < start + task.minutes <= problem.latest[leg]:
                departure = start + task.minutes
    return departure


@kernel
def _fault_of_overrun(w: Work, task: GroundTask, start: int, next_node: int) -> int:
    """The fault of doing a task from `start`, if the aircraft must leave again before it is done."""
    plan, end, leg = w.plan, start + task.minutes, leg_of(w, next_node)
    while plan.departure[leg] < end and w.problem.phase[leg] != OPEN and plan.arrival[leg] > task.latest_start:
        next_node = plan.next[next_node]
        leg = leg_of(w, next_node)
    overlap = min(end - plan.departure[leg], COMMITMENT_FAULT)
    return BREACH_FAULT + overlap if overlap > 0 else 0


@kernel
def _check_task(w: Work, aircraft: int, task: GroundTask) -> None:
    """Try each stop of the line, and blame the legs around the one that comes nearest to fitting the task."""
    problem, plan = w.problem, w.plan
    is_under_way = task.latest_start < problem.now  # so the aircraft is taken to be there
    least, blamed, blamed_before, hold = NEVER, NONE, NONE, 0
    node = head_of(w, aircraft)
    while True:
        before, node = leg_of(w, node), plan.next[node]
        leg, start = leg_of(w, node), max(task.start, plan.arrival[before])
        if problem.phase[before] == BEYOND and plan.departure[before] < task.start and start > task.latest_start:
            start = task.start  # a flight that cannot change is no obstacle
        has_left = problem.phase[leg] == BEYOND and plan.departure[leg] < start
        is_there = (plan.destination[before] == task.airport and not has_left) or is_under_way
        if not is_leg(w, before) and task.start_after_departed != NONE:
            start, is_there = task.start_after_departed, True
        if not is_leg(w, leg) or plan.arrival[leg] > task.start:
            fault = BREACH_FAULT + COMMITMENT_FAULT
            if is_there:
                fault = _fault_of_overrun(w, task, min(start, task.latest_start), node)
            if start > task.latest_start and (is_leg(w, before) or not is_under_way):
                fault += BREACH_FAULT + min(start - task.latest_start, COMMITMENT_FAULT)
            if fault < least:
                least, blamed, blamed_before, hold = fault, leg, before, start + task.minutes
        if least == 0 or not is_leg(w, leg) or start > task.latest_start:
            break
    if least and task.reserve_cost == NONE:
        line_breach(w, Rule.MAINTENANCE, least, blamed, blamed_before, hold)
    elif least:
        line_cost(w, task.reserve_cost, blamed, blamed_before, hold)


@kernel
def check_ground_tasks(w: Work, aircraft: int) -> None:
    for row in rows(w.problem.ground_tasks, aircraft):
        _check_task(w, aircraft, w.problem.ground_tasks[row])
