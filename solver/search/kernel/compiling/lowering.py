"""Teaches Numba the classes in `data/`, as offsets from one pointer to the work's array.

Passing real arrays would copy hundreds of words at every call, or count references to each.
"""

# mypy: allow-untyped-decorators

import operator
from collections.abc import Callable
from enum import IntEnum
from typing import Any, get_args, get_origin

from llvmlite import ir
from numba import config, types
from numba.core.typing.templates import AbstractTemplate, AttributeTemplate, infer_global
from numba.extending import (
    infer_getattr,
    lower_builtin,
    lower_getattr_generic,
    lower_setattr_generic,
    models,
    register_model,
)

from solver.search.kernel.data import primitives
from solver.search.kernel.data.columns import Column, Groups, PlanColumn, width_of
from solver.search.kernel.data.fields import ColumnField
from solver.search.kernel.data.work import PARTS, Work

_WORD = ir.IntType(64)
_POINTER = _WORD.as_pointer()
_READ_ONLY = ("problem", "parameters")


class PartType(types.Type):  # type: ignore[misc]
    """The work or one of its parts. Each is the same pointer."""

    def __init__(self, name: str) -> None:
        self.fields = PARTS[name].fields() if name in PARTS else {}
        super().__init__(name)


class ColumnType(types.Type):  # type: ignore[misc]
    """The pointer, and then the column's words from the header: offset and length, and the same for groups' starts."""

    def __init__(self, row: Any, region: str, is_grouped: bool) -> None:
        self.row, self.region, self.is_grouped = row, region, is_grouped
        self.struct = ir.LiteralStructType([_POINTER, *[_WORD] * (4 if is_grouped else 2)])
        super().__init__(f"{'Groups' if is_grouped else 'Column'}({row.__name__} in {region})")


register_model(PartType)(lambda manager, kind: models.PrimitiveModel(manager, kind, _POINTER))
register_model(ColumnType)(lambda manager, kind: models.PrimitiveModel(manager, kind, kind.struct))
_WORK, _PLAN_COLUMN = PartType("work"), ColumnType(int, "plan", False)


def numba_type(annotation: Any) -> Any:
    """For an argument of a kernel function. A column that is passed around is the plan's or the problem's."""
    simple = {Work: _WORK, PlanColumn: _PLAN_COLUMN, int: types.int64, bool: types.boolean}
    if annotation in simple:
        return simple[annotation]
    if (origin := get_origin(annotation)) in (Column, Groups):
        return ColumnType(get_args(annotation)[0], "problem", origin is Groups)
    if issubclass(annotation, IntEnum):
        return types.int64
    return types.BaseTuple.from_types([numba_type(x) for x in annotation.__annotations__.values()], annotation)


# Memory


def _tagged(builder: Any, access: Any, region: str) -> Any:
    """Tell LLVM that writes to one region leave the others alone, so that it can keep values in registers."""
    module = builder.module
    kind = module.add_metadata([region, module.add_metadata(["skymend"]), _WORD(0)])
    access.set_metadata("tbaa", module.add_metadata([kind, kind, _WORD(0)]))
    return access


def _load(builder: Any, pointer: Any, position: Any, region: str) -> Any:
    return _tagged(builder, builder.load(builder.gep(pointer, [position])), region)


def _store(builder: Any, pointer: Any, position: Any, region: str, value: Any) -> None:
    _tagged(builder, builder.store(value, builder.gep(pointer, [position])), region)


def _position(context: Any, builder: Any, column: Any, index: Any, width: int, of_starts: bool = False) -> Any:
    offset, length = (builder.extract_value(column, word) for word in ((3, 4) if of_starts else (1, 2)))
    if config.BOUNDSCHECK:
        with builder.if_then(builder.icmp_unsigned(">=", index, length), likely=False):
            context.call_conv.return_user_exc(builder, IndexError, ("index outside a column",))
    return builder.add(offset, builder.mul(index, _WORD(width)))


# Attributes


def _attribute_type(part: PartType, name: str) -> Any:
    if part == _WORK:
        return PartType(name) if name in PARTS else None
    field = part.fields.get(name)
    if isinstance(field, ColumnField):
        region = f"scratch.{name}" if part.name == "scratch" else part.name
        return ColumnType(field.row, region, field.view is Groups)
    return None if field is None else types.int64


@infer_getattr
class _Attributes(AttributeTemplate):  # type: ignore[misc]
    key = PartType

    def generic_resolve(self, part: PartType, name: str) -> Any:
        return _attribute_type(part, name)


@lower_getattr_generic(PartType)
def _get_attribute(context: Any, builder: Any, part: PartType, pointer: Any, name: str) -> Any:
    if part == _WORK:
        return pointer
    field, region = part.fields[name], f"header of {part.name}.{name}"
    words = [_load(builder, pointer, _WORD(field.position + word), region) for word in range(field.header_words)]
    if not isinstance(field, ColumnField):
        return words[0]
    column = _attribute_type(part, name).struct(ir.Undefined)
    for place, value in enumerate([pointer, *words]):
        column = builder.insert_value(column, value, place)
    return column


@lower_setattr_generic(PartType)
def _set_attribute(context: Any, builder: Any, signature: Any, arguments: Any, name: str) -> None:
    part, value = signature.args[0], context.cast(builder, arguments[1], signature.args[1], types.int64)
    if part.name == "problem":
        raise TypeError(f"the kernel cannot write problem.{name}")
    _store(builder, arguments[0], _WORD(part.fields[name].position), f"header of {part.name}.{name}", value)


# Functions


def _compiled_as(function: Any, first: Any, typing: Callable[[Any], Any]) -> Callable[[Any], Any]:
    """Registers a body for calls whose first argument is a `first`. `typing` gives the signature from its type."""

    @infer_global(function)
    class _Template(AbstractTemplate):  # type: ignore[misc]
        key = function

        def generic(self, arguments: Any, keywords: Any) -> Any:
            return typing(arguments[0]) if isinstance(arguments[0], first) else None

    return lambda body: lower_builtin(function, first, types.VarArg(types.Any))(body)


@_compiled_as(operator.getitem, ColumnType, lambda column: numba_type(column.row)(column, types.int64))
def _get_row(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    kind, pointer, row = signature.args[0], builder.extract_value(arguments[0], 0), signature.return_type
    first = _position(context, builder, arguments[0], arguments[1], width_of(kind.row))
    words = [_load(builder, pointer, builder.add(first, _WORD(i)), kind.region) for i in range(width_of(kind.row))]
    if kind.row is int:
        return words[0]
    fields = [context.cast(builder, word, types.int64, field) for word, field in zip(words, row, strict=True)]
    return context.make_tuple(builder, row, fields)


def _type_of_setting(column: ColumnType) -> Any:
    return None if column.region in _READ_ONLY else types.none(column, types.int64, numba_type(column.row))


@_compiled_as(operator.setitem, ColumnType, _type_of_setting)
def _set_row(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    (kind, _, row), (column, index, value) = signature.args, arguments
    first, words = _position(context, builder, column, index, width_of(kind.row)), [value]
    if kind.row is not int:
        words = [context.cast(builder, builder.extract_value(value, i), x, types.int64) for i, x in enumerate(row)]
    for i, word in enumerate(words):
        _store(builder, builder.extract_value(column, 0), builder.add(first, _WORD(i)), kind.region, word)
    return context.get_dummy_value()


@_compiled_as(len, ColumnType, lambda column: types.int64(column))
def _length(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    return builder.extract_value(arguments[0], 2)


@_compiled_as(primitives.rows, ColumnType, lambda groups: types.range_state64_type(groups, types.int64))
def _rows(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    groups, owner = arguments
    pointer, owners = builder.extract_value(groups, 0), (owner, builder.add(owner, _WORD(1)))
    ends = [_load(builder, pointer, _position(context, builder, groups, x, 1, True), "problem") for x in owners]
    return context.get_function(range, types.range_state64_type(types.int64, types.int64))(builder, ends)


@_compiled_as(primitives.address, ColumnType, lambda _: types.int64(_PLAN_COLUMN, types.int64))
def _address(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    return _position(context, builder, arguments[0], arguments[1], 1)


@_compiled_as(primitives.peek, PartType, lambda _: types.int64(_WORK, types.int64))
def _peek(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    return _load(builder, arguments[0], arguments[1], "plan")


@_compiled_as(primitives.poke, PartType, lambda _: types.none(_WORK, types.int64, types.int64))
def _poke(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    _store(builder, arguments[0], arguments[1], "plan", arguments[2])
    return context.get_dummy_value()


@_compiled_as(primitives.attach, types.Array, _WORK)
def _attach(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    return context.make_array(signature.args[0])(context, builder, arguments[0]).data


@_compiled_as(primitives.multiply_add, types.Integer, lambda _: types.int64(*[types.int64] * 3))
def _multiply_add(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    return builder.add(builder.mul(arguments[0], arguments[1]), arguments[2])
