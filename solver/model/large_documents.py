"""Reads a large document at a bounded cost. Left alone, pydantic builds an error for every fault of every row."""

from functools import cache
from typing import Any, TypeVar, get_args, get_origin

from pydantic import BaseModel, TypeAdapter, ValidationError

from solver.model.errors import MOST_PROBLEMS, FieldProblem, InputError, from_validation_error

LARGE_BYTES = 4_000
# No real row is this short. Parsed, such a text would take thirty times its size.
_LEAST_BYTES_FOR_AN_OBJECT, _LEAST_BYTES_FOR_A_VALUE = 10, 3
_DENSE_FROM_BYTES = 200_000

Model = TypeVar("Model", bound=BaseModel)


def why_mostly_empty(text: bytes) -> str | None:
    """None if the JSON is worth parsing."""
    if len(text) <= _DENSE_FROM_BYTES:
        return None
    objects, values = text.count(b"{") + text.count(b"["), text.count(b",")
    if max(objects * _LEAST_BYTES_FOR_AN_OBJECT, values * _LEAST_BYTES_FOR_A_VALUE) <= len(text):
        return None
    counts = f"{max(objects, values):,} rows or values in {len(text):,} bytes"
    return f"it has {counts}, so most must be empty; give each row its fields"


def validate_by_rows(model: type[Model], document: dict[str, Any]) -> Model:
    """Takes the lists row by row, and stops once it has as many problems as an `InputError` holds."""
    problems: list[FieldProblem] = []
    checked = dict(document)
    for name, adapter in _row_adapters(model).items():
        if isinstance(rows := document.get(name), list):
            checked[name] = []
            for position, row in enumerate(rows):
                if len(problems) >= MOST_PROBLEMS:
                    break
                try:
                    checked[name].append(adapter.validate_python(row))
                except ValidationError as error:
                    problems += _problems_in(error, name, position)
    try:
        valid = model.model_validate(checked)
    except ValidationError as error:
        raise InputError(_problems_in(error) + problems) from None
    if problems:
        raise InputError(problems)
    return valid


def _problems_in(error: ValidationError, *place: str | int) -> list[FieldProblem]:
    if error.error_count() > MOST_PROBLEMS**2:
        path = "{}[{}]".format(*place) if place else ""
        return [FieldProblem(path, None, f"it has {error.error_count():,} faults; compare it with its schema")]
    return from_validation_error(error, place).problems


@cache
def _row_adapters(model: type[BaseModel]) -> dict[str, TypeAdapter[Any]]:
    return {
        name: TypeAdapter(get_args(kind)[0])
        for name, field in model.model_fields.items()
        for kind in (field.annotation, *get_args(field.annotation))
        if get_origin(kind) is list
    }
