"""Errors for bad input. Each names the field, its value and the remedy."""

import json
import math
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from difflib import get_close_matches
from typing import Any, NamedTuple, Protocol, get_args

from pydantic import BaseModel

from solver.model.fields import CLOCK, PRINTABLE, Document

MOST_PROBLEMS = 100


class FieldProblem(NamedTuple):
    field: str  # a path such as `flights[212].aircraft`; empty for the whole document
    value: Any  # always safe to write as JSON
    message: str  # includes the remedy

    def __str__(self) -> str:
        return f"{self.field}: {self.message}" if self.field else self.message


class InputError(Exception):
    """A document that cannot be used."""

    def __init__(self, problems: Iterable[FieldProblem]) -> None:
        self.problems = list(problems)[:MOST_PROBLEMS]
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def quoted(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)


def suggestion(name: str, known: Collection[str]) -> str | None:
    """`did you mean …?`, if anything is close."""
    folded = {text.casefold(): text for text in known}
    wanted = name.casefold()
    if len(folded) > 2000:  # comparing costs about 20 µs each, so keep to those that start alike
        folded = {text: original for text, original in folded.items() if text[:4] == wanted[:4]}
    close = get_close_matches(wanted, list(folded)[:2000], n=1)
    return f"did you mean {quoted(folded[close[0]])}?" if close else None


class Problems:
    """Gathers problems, so that one refusal reports them all."""

    def __init__(self) -> None:
        self.found: list[FieldProblem] = []

    def add(self, field: str, value: object, message: str) -> None:
        self.found.append(FieldProblem(field, _printable(value), message))
        if len(self.found) >= MOST_PROBLEMS:
            self.raise_if_any()

    def unknown(self, field: str, name: str, kind: str, known: Collection[str]) -> None:
        hint = suggestion(name, known) if len(self.found) < 10 else None
        remedy = hint or "check the spelling, or add it to the schedule"
        self.add(field, name, f"no {kind} {quoted(name)} in this schedule; {remedy}")

    def raise_if_any(self) -> None:
        if self.found:
            raise InputError(self.found)


class _Invalid(Protocol):
    """Pydantic's validation error, or a web framework's wrapper for one."""

    def errors(self) -> Sequence[Any]: ...


def from_validation_error(error: _Invalid, place: tuple[str | int, ...] = ()) -> InputError:
    """`place` is where in its document the validated value stands."""
    return InputError(_translate(x | {"loc": (*place, *x["loc"])}) for x in error.errors()[:MOST_PROBLEMS])


def _translate(detail: Mapping[str, Any]) -> FieldProblem:
    kind, context, value = detail["type"], detail.get("ctx", {}), _printable(detail.get("input"))
    path, owners = _follow(detail["loc"])
    if kind == "missing":
        return FieldProblem(path, None, "this field is required; add it")
    if kind == "extra_forbidden":
        known = {name for owner in owners for name in owner.model_fields} - {detail["loc"][-1]}
        return FieldProblem(path, value, f"unknown field; {suggestion(str(detail['loc'][-1]), known) or 'remove it'}")
    if kind == "union_tag_not_found":
        return FieldProblem(f"{path}.type", None, "this field is required; add the kind of event")
    if kind == "union_tag_invalid":
        tag, tags = _printable(context["tag"]), context["expected_tags"].replace("'", "")
        remedy = suggestion(tag, tags.split(", ")) or f"use one of {tags}"
        return FieldProblem(f"{path}.type", tag, f"no event of type {quoted(tag)} is taken here; {remedy}")
    message = _printable(detail["msg"], 400).removeprefix("Value error, ").replace("Input should", "it should")
    if kind == "string_pattern_mismatch":
        remedies = {PRINTABLE: "remove its control characters", CLOCK: "write it as HH:MM, such as 06:30"}
        message = remedies.get(context["pattern"], message)
    message = message[0].lower() + message[1:]
    if kind == "json_invalid":
        return FieldProblem(path, None, f"{message}; send one complete JSON object in UTF-8")
    whole = isinstance(detail.get("input"), dict | list)
    return FieldProblem(path, value, message if whole else f"{quoted(value)} is refused: {message}")


def _follow(location: Sequence[int | str]) -> tuple[str, list[type[BaseModel]]]:
    """The path as users write it, and the models that its last name could belong to."""
    path, models = "", list(_descendants(Document))
    owners = models
    for position, part in enumerate(location):
        if isinstance(part, int):
            path += f"[{part}]"
            continue
        tagged = [model for model in models if part in _tags(model)]
        if tagged and position and isinstance(location[position - 1], int):
            models = tagged  # pydantic names the member of a union as if it were a field
            continue
        path += ("." if path else "") + _printable(part)
        owners, fields = models, [model.model_fields[part] for model in models if part in model.model_fields]
        if fields:
            models = [model for field in fields for model in _models_in(field.annotation)]
    return path, owners


def _tags(model: type[BaseModel]) -> tuple[object, ...]:
    return get_args(model.model_fields["type"].annotation) if "type" in model.model_fields else ()


def _descendants(model: type[BaseModel]) -> Iterator[type[BaseModel]]:
    for child in model.__subclasses__():
        yield child
        yield from _descendants(child)


def _models_in(annotation: object) -> Iterator[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in get_args(annotation):
        yield from _models_in(argument)


def _printable(value: object, longest: int = 200) -> Any:
    """A short stand-in that any JSON encoder, database and terminal will take."""
    if value is None or isinstance(value, bool):
        return value
    if isinstance(value, int):
        return value if abs(value) < 2**63 else "a very large number"
    if isinstance(value, float) and math.isfinite(value):
        return value
    if isinstance(value, dict | list):
        return "{…}" if isinstance(value, dict) else "[…]"
    text = str(value)
    text = text if len(text) <= longest else text[:longest] + "…"
    return "".join(letter if letter.isprintable() else ascii(letter)[1:-1] for letter in text)
