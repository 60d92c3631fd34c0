"""Strategic oscillation: the price of faults rises while the plan is illegal, and falls while it is legal.

Cooling passes quickly through the price at which an illegal plan and a legal one cost the same. Yet that is where the
long chains of swaps are found, which make a cheap plan legal. This search stays there.
"""

from random import Random

from solver.search.annealer import FIRM, SavedPlan, Stage
from solver.search.cooling import interpolate
from solver.search.start_state import Start

# In price units
_TEMPERATURE, _SETTLING = (0.07, 0.3), Stage(0.04, FIRM.fault_price)
_LOWEST_PRICE, _FIRST_PRICE, _HIGHEST_PRICE = 0.002, 0.02, 3.0

_RISE, _FALL = 1.12, 1.2  # of the price, after each slice
_SLICE, _BETWEEN_MERGES = 1000, 10_000  # iterations
_SETTLING_SHARE = 0.06
_CHAIN_PERCENT, _DIVE_PERCENT = 75, 45


def oscillate(start: Start, random: Random, length: int, until: float) -> SavedPlan:
    """From the current plan, for `length` iterations or until a share of the budget is spent. Returns the best plan."""
    annealer, began = start.annealer, start.annealer.iterations
    temperature, price, merged_at = interpolate(*_TEMPERATURE, random.random()), _FIRST_PRICE, began
    best: SavedPlan | None = None
    while annealer.issues and not start.is_over:
        done = annealer.iterations - began
        if min(length - done, start.budget.left_until(until)) <= max(1, _SETTLING_SHARE * done):
            break
        annealer.anneal(_SLICE, Stage(temperature, price), None, _CHAIN_PERCENT, _DIVE_PERCENT)
        price = min(_HIGHEST_PRICE, price * _RISE) if annealer.score.fault else max(_LOWEST_PRICE, price / _FALL)
        if not annealer.score.fault and annealer.iterations - merged_at >= _BETWEEN_MERGES:
            current, merged_at = annealer.save_current(), annealer.iterations
            best = annealer.merge(annealer.save(), best) if best else annealer.save()
            annealer.restore(current)
    annealer.restore(annealer.merge(annealer.save(), best) if best else annealer.save())
    settling = min(int(_SETTLING_SHARE * (annealer.iterations - began)), start.budget.left)
    annealer.anneal(settling, _SETTLING, None, _CHAIN_PERCENT, _DIVE_PERCENT)
    return annealer.save()
