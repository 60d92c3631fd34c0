"""How much one request may ask for."""

from collections.abc import Iterable
from typing import Any

from app.errors import Refusal
from app.settings import Settings
from solver.model.disruption import Options
from solver.model.errors import FieldProblem, InputError

ROWS_PER_FLIGHT = 10  # bounds every other list, of which connections are the longest


def check_lengths(settings: Settings, fields: Iterable[tuple[str, Any]]) -> None:
    """Refuse a document, raw or parsed, with an overlong list."""
    for name, rows in fields:
        limit, setting = {
            "flights": (settings.max_flights, "FLIGHTS"),
            "events": (settings.max_events, "EVENTS"),
            "active_events": (settings.max_events, "EVENTS"),
        }.get(name, (ROWS_PER_FLIGHT * settings.max_flights, "FLIGHTS"))
        if isinstance(rows, list) and len(rows) > limit:
            message = f"{len(rows):,} is over the limit of {limit:,}; send fewer, or raise SKYMEND_MAX_{setting}"
            problem = FieldProblem(name[:100], len(rows), message)
            raise Refusal("too_large", str(problem), [problem])


def check_budget(settings: Settings, options: Options, path: str) -> None:
    budget, limit = options.time_budget_seconds, settings.max_budget_seconds
    if budget > limit:
        message = f"{budget:g} is over the limit of {limit:g}; ask for less, or raise SKYMEND_MAX_BUDGET_SECONDS"
        raise InputError([FieldProblem(f"{path}.time_budget_seconds", budget, message)])
