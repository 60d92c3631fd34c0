"""From the time on a wall clock to an instant."""

from datetime import UTC, date, datetime, timedelta, tzinfo
from functools import lru_cache

ONE_DAY = timedelta(days=1)


@lru_cache(maxsize=1 << 16)
def instants_at(day: date, minute: int, zone: tzinfo) -> tuple[datetime, ...]:
    """The instants at which a clock shows this time: none in spring's lost hour, two in autumn's repeated one."""
    wall = datetime(day.year, day.month, day.day, tzinfo=zone) + timedelta(minutes=minute)
    first, second = wall.astimezone(UTC), wall.replace(fold=1).astimezone(UTC)
    return (first,) if first == second else (first, second) if first < second else ()
