"""What the controller has forbidden."""

from solver.model.plan import Plan
from solver.model.problem import Problem
from solver.rules.findings import Findings
from solver.rules.legs import Leg, ferry_leg, flight_leg

FORBIDDEN = "forbidden"  # the check, under the rule `locked`


def check_bans(problem: Problem, leg: Leg, found: Findings) -> None:
    """For an open leg that flies."""
    steering, first_member = problem.steering, len(problem.aircraft)
    was = leg.flight.standing if leg.flight else None
    on_board = [(leg.aircraft, not was or leg.aircraft != was.aircraft)]
    on_board += [(first_member + who, not was or who not in was.crew) for who in leg.crew]
    on_board += [(first_member + who, not was or who not in was.deadheads) for who in leg.deadheads]
    for resource, is_new in on_board:
        is_spared = is_new and steering.no_new_work_until.get(resource, 0) > (was.departure if was else problem.now)
        if is_spared or resource in steering.barred.get(leg.index, ()):
            aircraft = problem.aircraft[resource].id if resource < first_member else None
            crew = None if aircraft else problem.crew[resource - first_member].id
            message = f"{aircraft or crew} is ruled out for {leg.number}"
            found.breach("locked", message, leg, check=FORBIDDEN, aircraft=aircraft, crew=crew)
    ferry = leg.aircraft, leg.origin, leg.destination
    if not was and any(all(x in (None, y) for x, y in zip(ban, ferry, strict=True)) for ban in steering.ferry_bans):
        route = f"{problem.airports[leg.origin].code} to {problem.airports[leg.destination].code}"
        found.breach(
            "locked", f"a ferry of {problem.aircraft[leg.aircraft].id} from {route} is ruled out", leg, check=FORBIDDEN
        )


def ruled_out_in(problem: Problem, plan: Plan) -> set[int]:
    """The plan's changes and ferries that are forbidden, by leg."""
    legs = [flight_leg(problem, index, state) for index, state in plan.changes.items()]
    legs += [ferry_leg(problem, position, ferry) for position, ferry in enumerate(plan.ferries)]

    def is_ruled_out(leg: Leg) -> bool:
        if leg.cancelled:
            return bool(leg.flight and leg.flight.must_fly)
        found = Findings()
        check_bans(problem, leg, found)
        return bool(found)

    return {leg.index for leg in legs if is_ruled_out(leg)}
