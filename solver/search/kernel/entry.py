"""The one compiled function that Python calls, so that there is one thing to cache."""

from solver.search.kernel.annealing.anneal import anneal
from solver.search.kernel.annealing.clearing import clear_faults
from solver.search.kernel.annealing.recombine import recombine
from solver.search.kernel.annealing.tidy import release_holds, tidy
from solver.search.kernel.compiling.decorators import entry_point
from solver.search.kernel.data.columns import Integers
from solver.search.kernel.data.primitives import attach
from solver.search.kernel.paper.anneal import anneal_as_published
from solver.search.kernel.paper.pricing import price_plan_as_published
from solver.search.kernel.pricing.repricing import price_plan

PRICE, ANNEAL, CLEAR_FAULTS, RECOMBINE, TIDY, RELEASE_HOLDS, PRICE_AS_PUBLISHED, ANNEAL_AS_PUBLISHED = range(8)


@entry_point
def run(words: Integers, command: int, iterations: int) -> None:
    w = attach(words)
    if command == PRICE:
        price_plan(w)
    elif command == ANNEAL:
        anneal(w, iterations)
    elif command == CLEAR_FAULTS:
        clear_faults(w, iterations)
    elif command == RECOMBINE:
        recombine(w)
    elif command == TIDY:
        tidy(w, iterations)
    elif command == RELEASE_HOLDS:
        release_holds(w)
    elif command == PRICE_AS_PUBLISHED:
        price_plan_as_published(w)
    elif command == ANNEAL_AS_PUBLISHED:
        anneal_as_published(w, iterations)
