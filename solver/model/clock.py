"""Between the documents' times and the problem's minutes since the Unix epoch."""

from datetime import UTC, datetime, timedelta
from functools import lru_cache
from zoneinfo import ZoneInfo

DAY = 24 * 60
FURTHER_NOTICE = datetime(2199, 12, 31, tzinfo=UTC)  # the end of what has no known end


def to_minute(time: datetime) -> int:
    return int(time.timestamp()) // 60


def to_time(minute: int) -> datetime:
    return datetime.fromtimestamp(minute * 60, UTC)


def current_time() -> datetime:
    return datetime.now(UTC).replace(second=0, microsecond=0)


def minute_of_day(clock: str) -> int:
    """Read `HH:MM`."""
    return int(clock[:2]) * 60 + int(clock[3:])


@lru_cache(maxsize=1 << 15)
def local_minute(minute: int, zone: ZoneInfo) -> int:
    """What a clock on the wall shows, as a minute of the day."""
    local = datetime.fromtimestamp(minute * 60, zone)
    return local.hour * 60 + local.minute


@lru_cache(maxsize=1 << 16)
def utc_offset(minute: int, zone: ZoneInfo) -> int:
    """The minutes by which a zone's clocks are ahead of UTC."""
    return (datetime.fromtimestamp(minute * 60, zone).utcoffset() or timedelta()) // timedelta(minutes=1)
