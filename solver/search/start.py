"""One start of a job: the lowest cost first, then the other goals, then the lowest cost again."""

from collections.abc import Callable
from random import Random, SystemRandom

from solver.model.disruption import Options
from solver.model.plan import Plan
from solver.model.problem import Problem
from solver.search.annealer import Annealer
from solver.search.board import Board, Goal
from solver.search.goals import aim_for, other_goals, stands_out
from solver.search.kernel.compiling.decorators import compile_entry_point
from solver.search.kernel.entry import run
from solver.search.main_search import MainSearch
from solver.search.paper import PaperAnnealer, search_as_published
from solver.search.rounds import GoalSearch
from solver.search.start_state import Start
from solver.search.tuning import MoveCount, Tuning

_REPEATABLE_STARTS = 2
# Shares of the budget
_BEFORE_OTHER_GOALS, _FOR_OTHER_GOALS = 0.4, 0.15
_BEFORE_OTHER_GOALS_IF_ILLEGAL = 0.7
_FOR_HINTS, _MOST_SECONDS_FOR_HINTS = 0.2, 2.5  # left unused without a legal plan, for the searches that confirm hints
# Iterations
_LEAST_FOR_A_GOAL, _MOST_FOR_OTHER_GOALS_PER_FLIGHT = 3000, 1000
_STRENGTHS = (1, 4, 16)


def warm_up(say: Callable[[str], None] = lambda _: None) -> None:
    """Compile the kernel, or load it from the cache. Safe before a fork."""
    notice = "Compiling the search for this machine. This happens once, and takes about a minute."
    compile_entry_point(run, lambda: say(notice))


def count_starts(options: Options, workers: int) -> int:
    """A run that must repeat exactly has the same starts on any machine."""
    return _REPEATABLE_STARTS if options.seed is not None and options.iterations else max(1, workers)


def run_start(
    problem: Problem,
    number: int,
    deadline: float,
    board: Board,
    initial: Plan | None = None,
    tuning: Tuning | None = None,
) -> list[MoveCount]:
    """Search until the deadline (a `time.time()`) at the latest, publishing the best plan for each goal."""
    options, is_default = problem.options, problem.options.strategy == "default"
    random = Random(f"{SystemRandom().random() if options.seed is None else options.seed}/{number}")
    annealer = (Annealer if is_default else PaperAnnealer)(problem, random.getrandbits(62))
    start = Start(annealer, number, deadline, board)
    if tuning:
        annealer.tune(tuning)
    if initial is not None:
        annealer.load(initial)
    if is_default:
        search_by_default(start, random)
    else:
        search_as_published(start)
    start.publish_iterations()
    return annealer.move_counts


def search_by_default(start: Start, random: Random) -> None:
    annealer, budget, main = start.annealer, start.budget, MainSearch(start, random)
    main.search_until(_BEFORE_OTHER_GOALS)
    if not main.has_legal_plan:
        main.search_until(_BEFORE_OTHER_GOALS_IF_ILLEGAL, or_legal=True)
    goals = other_goals(annealer.problem, start.published[main.leader.aim.goal])
    share = int(_FOR_OTHER_GOALS / max(_BEFORE_OTHER_GOALS, budget.spent) * annealer.iterations)
    iterations = min(share, _MOST_FOR_OTHER_GOALS_PER_FLIGHT * annealer.open_flights)
    for goal in goals:
        # A plan with concessions can be far from every legal one, so it gets as much as the others together.
        own = iterations if goal == "with_concessions" else iterations // len(goals)
        _search_for_other_goal(start, goal, main.leader, max(own, _LEAST_FOR_A_GOAL), random)
    if not main.has_legal_plan and start.is_timed:
        main.search_until(1 - min(_FOR_HINTS, _MOST_SECONDS_FOR_HINTS / budget.seconds), or_legal=True)
    if main.has_legal_plan or not start.is_timed:
        main.search_until(1)


def _search_for_other_goal(start: Start, goal: Goal, main: GoalSearch, iterations: int, random: Random) -> None:
    """The goal's surcharges are raised for as long as its plan is much like the cheapest."""
    annealer, cheapest = start.annealer, start.published[main.aim.goal].plan
    end = annealer.iterations + iterations

    def is_done() -> bool:
        return start.is_over or annealer.iterations >= end

    for strength in _STRENGTHS:
        if is_done():
            return
        annealer.restore(main.best)
        search = GoalSearch(start, aim_for(goal, strength, main.aim), random)
        search.round(most_iterations=iterations // 4)
        if strength == _STRENGTHS[-1] or stands_out(annealer.problem, goal, start.published[goal].plan, cheapest):
            break
    while not is_done() and not search.stagnation.has_converged:
        search.round(most_iterations=end - annealer.iterations)
