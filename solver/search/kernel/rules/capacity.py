"""Movements against airports' hourly limits."""

from solver.search.kernel.compiling.decorators import kernel
from solver.search.kernel.data.columns import Groups
from solver.search.kernel.data.constants import NEVER, OPEN
from solver.search.kernel.data.primitives import rows
from solver.search.kernel.data.records import HourlyLimit
from solver.search.kernel.data.work import Work
from solver.search.kernel.journal import clear_journal, put
from solver.search.kernel.nodes import hour_of
from solver.search.kernel.rules.names import CAPACITY_FAULT, Rule
from solver.search.kernel.touched import set_price


@kernel
def _count(w: Work, limit: HourlyLimit, time: int, change: int) -> None:
    if limit.start <= time < limit.end:
        item = limit.first_hour + (time - limit.start) // limit.minutes
        hour = hour_of(w, item)
        put(w, w.plan.movements, hour, w.plan.movements[hour] + change)
        too_many = max(0, w.plan.movements[hour] - w.problem.limited_hours[hour].capacity)
        set_price(w, item, 0, CAPACITY_FAULT * too_many, 1 << Rule.AIRPORT_CAPACITY.value if too_many else 0)


@kernel
def move_movement(w: Work, limits: Groups[HourlyLimit], airport: int, former_time: int, time: int) -> None:
    for row in rows(limits, airport):
        _count(w, limits[row], former_time, -1)
        _count(w, limits[row], time, 1)


@kernel
def count_all_movements(w: Work) -> None:
    problem, plan = w.problem, w.plan
    for item in range(problem.item_count - len(problem.limited_hours), problem.item_count):
        clear_journal(w)
        plan.movements[hour_of(w, item)] = 0
        set_price(w, item, 0, 0, 0)
    for leg in range(problem.leg_count):
        if problem.phase[leg] == OPEN:
            clear_journal(w)
            move_movement(w, problem.departure_limits, plan.origin[leg], NEVER, plan.departure[leg])
            move_movement(w, problem.arrival_limits, plan.destination[leg], NEVER, plan.arrival[leg])
