"""The base of every document, and the bounded values that documents are made of.

The bounds sit far above real use and keep every sum of costs inside 64 bits.
"""

from datetime import UTC, datetime
from functools import lru_cache
from itertools import islice
from typing import Annotated, Any, Self

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    GetPydanticSchema,
    Strict,
    StringConstraints,
    model_validator,
)

FIRST_YEAR, LAST_YEAR = 1980, 2199
LONGEST_ID = 120
_MOST_KEYS = 200  # far more than any document has fields
LONGEST_BLOCK_MINUTES = 48 * 60
# Control characters are refused everywhere: PostgreSQL cannot store NUL, and the rest would corrupt a terminal.
PRINTABLE = r"^[^\x00-\x1f\x7f-\x9f]*$"
CLOCK = r"^(([01][0-9]|2[0-3]):[0-5][0-9]|24:00)$"


def about(description: str, example: object, **limits: Any) -> Any:
    """A field's description and example, for use inside `Annotated`."""
    return Field(description=description, examples=[example], **limits)


def _allow_nulls(schema: dict[str, Any]) -> None:
    for name, field in schema.get("properties", {}).items():
        if name not in schema.get("required", ()) and "anyOf" not in field:
            notes = {key: field.pop(key) for key in ("title", "description", "examples", "default") if key in field}
            schema["properties"][name] = notes | {"anyOf": [field, {"type": "null"}]}


class Document(BaseModel):
    """Something that users send: unknown fields are refused, and null means absent."""

    model_config = ConfigDict(extra="forbid", json_schema_extra=_allow_nulls)

    @model_validator(mode="before")
    @classmethod
    def _drop_nulls(cls, data: Any) -> Any:
        if isinstance(data, dict) and len(data) > _MOST_KEYS:  # each unknown one would become an error
            data = dict(islice(data.items(), _MOST_KEYS)) | {x: data[x] for x in cls.model_fields if x in data}
        if isinstance(data, dict) and None in data.values():
            known = cls.model_fields
            return {name: value for name, value in data.items() if value is not None or name not in known}
        return data

    def to_json(self) -> dict[str, Any]:
        """Plain JSON values, without the fields that are absent."""
        return self.model_dump(mode="json", exclude_none=True)

    def but(self, **fields: Any) -> Self:
        """A shallow copy with some fields replaced, unchecked."""
        return self.model_copy(update=fields)

    def overridden_by(self, overrides: "Document") -> Self:
        """A shallow copy with each field that `overrides` states."""
        return self.but(**{name: value for name, value in overrides if value is not None})


def _in_utc(time: datetime) -> datetime:
    if time.utcoffset() is None:
        raise ValueError("this time has no offset; add Z for UTC, or one such as +02:00")
    if FIRST_YEAR - 1 <= time.year <= LAST_YEAR + 1:
        time = time.astimezone(UTC)
    if not FIRST_YEAR <= time.year <= LAST_YEAR:
        raise ValueError(f"give a time between the years {FIRST_YEAR} and {LAST_YEAR}")
    return time.replace(second=0, microsecond=0) if time.second or time.microsecond else time


_NOT_A_TIME = "not a time; write it as ISO 8601 with an offset, such as 2026-03-02T09:30:00Z"


@lru_cache(maxsize=1 << 14)  # timetables repeat their times
def _parse_time(text: str) -> datetime:
    try:
        time = datetime.fromisoformat(text.upper())
    except ValueError:
        raise ValueError(_NOT_A_TIME) from None
    return _in_utc(time)


def _read_time(value: object) -> datetime:
    if isinstance(value, str) and len(value) < 64:
        return _parse_time(value)
    if isinstance(value, datetime):
        return _in_utc(value)
    raise ValueError(_NOT_A_TIME)


def _read_whole(value: object) -> object:
    """Take 12.0 as 12, since JSON has one kind of number. "12" and true are still refused."""
    return int(value) if type(value) is float and value.is_integer() else value


def between(least: int, most: int) -> Any:
    return Field(strict=True, ge=least, le=most)


WHOLE = BeforeValidator(_read_whole)

Time = Annotated[datetime, BeforeValidator(_read_time)]
Clock = Annotated[str, StringConstraints(pattern=CLOCK)]
Id = Annotated[str, StringConstraints(min_length=1, max_length=LONGEST_ID, pattern=PRINTABLE)]
# Of any length, so only the first bad one is reported. Pydantic's own FailFast cannot be part of a union.
Ids = Annotated[list[Id], GetPydanticSchema(lambda kind, handler: {**handler(kind), "fail_fast": True})]
Text = Annotated[str, StringConstraints(max_length=200, pattern=PRINTABLE)]
Flag = Annotated[bool, Strict()]
Money = Annotated[int, between(0, 10**10), WHOLE]
UnitPrice = Annotated[int, between(0, 10**8), WHOLE]  # is multiplied by passengers or minutes
Count = Annotated[int, between(0, 2000), WHOLE]
Minutes = Annotated[int, between(0, 7 * 24 * 60), WHOLE]
BlockMinutes = Annotated[int, between(1, LONGEST_BLOCK_MINUTES), WHOLE]
Complement = Annotated[dict[Id, Annotated[int, between(0, 30), WHOLE]], Field(max_length=16)]


class Period(Document):
    """Includes its start and excludes its end."""

    start: Annotated[Time, about("The first minute.", "2026-03-02T09:00:00Z")]
    end: Annotated[Time, about("The first minute after it.", "2026-03-02T15:00:00Z")]

    @model_validator(mode="after")
    def _ends_after_start(self) -> Self:
        if self.end <= self.start:
            raise ValueError(f"end {iso(self.end)} is not after start {iso(self.start)}; give a later end")
        return self


def iso(time: datetime) -> str:
    return f"{time:%Y-%m-%dT%H:%M}:00Z"
