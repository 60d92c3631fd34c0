"""Makes one move on a tiny airline, as plain Python, and describes what comes of it."""

from solver.model.clock import DAY
from solver.model.plan import Plan
from solver.rules.judge import assess
from solver.search.annealer import Annealer
from solver.search.kernel.data.constants import CURRENT, NONE
from solver.search.kernel.moves.table import MOVES
from solver.search.kernel.moves.targets import Situation, Target
from solver.search.kernel.nodes import node_in
from solver.search.kernel.pricing.repricing import NO_LIMIT, keep_or_undo
from solver.search.kernel.touched import begin_move
from tests.solver.search.agreement import assert_agreement

SEEDS = 40


class Scene:
    """A problem, and the plan that moves start from."""

    def __init__(self, problem, plan=None):
        self.problem, self.annealer = problem, Annealer(problem, 0)
        self.work = self.annealer.work
        if plan:
            self.annealer.load(plan)

    def leg(self, name):
        """A flight's id, or `ferry` for the first."""
        return [*(x.id for x in self.problem.flights), "ferry"].index(name)

    def resource(self, name):
        return [x.id for x in (*self.problem.aircraft, *self.problem.crew)].index(name)

    def target(self, flight, resource=None, cause=NONE, is_urgent=False):
        node = node_in(self.work, CURRENT, self.leg(flight), self.resource(resource)) if resource else NONE
        return Target(Situation.NOTHING, self.leg(flight), node, cause, is_urgent)

    def applies(self, make, target):
        return next(move for move in MOVES if move.make is make).applies(self.work, target)

    def outcomes(self, make, target):
        """Each plan that the move makes with some seed. The judge must agree with the kernel on every one."""
        assert self.applies(make, target)
        start, standing, found = self.annealer.save(), assess(self.problem, Plan()), set()
        for seed in range(SEEDS):
            self.work.scratch.random = seed
            point = begin_move(self.work)
            if keep_or_undo(self.work, point, make(self.work, target), NO_LIMIT):
                assert_agreement(self.annealer, standing)
                found.add(self.describe())
            self.annealer.restore(start)
        return found

    def describe(self):
        """The current plan's changes, such as `F1 09:30 B P +Q, F2 cancelled`, where Q deadheads."""
        problem, plan = self.problem, self.annealer.plan()

        def flown(name, x):
            people = [problem.crew[who].id for who in x.crew] + [f"+{problem.crew[who].id}" for who in x.deadheads]
            clock = f"{x.departure % DAY // 60:02}:{x.departure % 60:02}"
            return " ".join([name, clock, problem.aircraft[x.aircraft].id, *people])

        changes = [(problem.flights[index].id, state) for index, state in sorted(plan.changes.items())]
        routes = [
            (f"{problem.airports[x.origin].code}-{problem.airports[x.destination].code}", x) for x in plan.ferries
        ]
        parts = [f"{name} cancelled" if state.cancelled else flown(name, state) for name, state in changes]
        return ", ".join(parts + [flown(route, ferry) for route, ferry in routes])
