"""Times and counts as a controller says them."""

from collections.abc import Sequence

from solver.model.clock import DAY, FURTHER_NOTICE, to_time
from solver.model.problem import Problem

_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")


def at(problem: Problem, minute: int) -> str:
    """A time such as `09:40Z`, with its date unless that is today's."""
    clock = f"{minute % DAY // 60:02}:{minute % 60:02}Z"
    if minute // DAY == problem.now // DAY:
        return clock
    time = to_time(minute)
    if time >= FURTHER_NOTICE:
        return "further notice"
    return f"{time.day} {_MONTHS[time.month - 1]} {clock}"


def span(minutes: int) -> str:
    """A length of time such as `2 h 05 min`."""
    if minutes < 120:
        return f"{minutes} min"
    return f"{minutes // 60} h {minutes % 60:02} min" if minutes % 60 else f"{minutes // 60} h"


def counted(count: int, noun: str, plural: str | None = None) -> str:
    return f"{count} {noun if count == 1 else plural or noun + 's'}"


def listed(names: Sequence[str], most: int = 4) -> str:
    """Such as `A, B and C`, or `A, B, C and 4 more`."""
    names = list(dict.fromkeys(names))
    if len(names) > most:
        names = [*names[: most - 1], f"{len(names) - most + 1} more"]
    return " and ".join([", ".join(names[:-1]), names[-1]]) if len(names) > 1 else "".join(names)
