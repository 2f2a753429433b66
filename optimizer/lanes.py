"""Vectors for kernels: one value for each of several simulations, worked on at once.

A kernel that uses them reads like the loop for a single simulation, and keeps its state in the
processor's registers. Numba finds vector instructions by itself only in an innermost loop, and
ours are over days, years or steps, each of which needs the one before.

The arithmetic and comparison operators work lane by lane, and a plain number stands for the same
value in every lane, in the lanes' own type. Each lane rounds as a single number would, so no
result depends on its neighbours. LLVM maps a vector to whatever registers the processor has.
"""

import operator
from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
from llvmlite import ir
from numba.core import cgutils, types
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable

from optimizer.compiled import inlined

#: Simulations in a vector of floats: enough to keep the widest processor's pipelines full.
WIDTH = 32

#: Within a kernel, a vector.
Lanes: TypeAlias = Any


class _Vector(types.Type):
    def __init__(self, dtype: Any, width: int) -> None:
        self.dtype, self.width = dtype, width
        super().__init__(f"Lanes({dtype}, {width})")


@register_model(_Vector)
class _Model(models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, manager: Any, kind: _Vector) -> None:
        element = manager.lookup(kind.dtype).get_value_type()
        super().__init__(manager, kind, ir.VectorType(element, kind.width))


def _as_vector(context: Any, builder: Any, value: Any, given: Any, kind: _Vector) -> Any:
    """A vector as it is, and a number in every lane."""
    if isinstance(given, _Vector):
        return value
    empty, whole = context.get_value_type(kind)(ir.Undefined), ir.IntType(32)
    first = builder.insert_element(empty, context.cast(builder, value, given, kind.dtype), whole(0))
    return builder.shuffle_vector(first, empty, ir.VectorType(whole, kind.width)(None))


def _shared(*given: Any) -> _Vector | None:
    """The one kind of vector among some vectors and numbers."""
    kinds = {each for each in given if not isinstance(each, types.Number | types.Boolean)}
    kind = kinds.pop() if len(kinds) == 1 else None
    return kind if isinstance(kind, _Vector) else None


def _define(function: Any, arity: int, emit: Callable[..., Any], *, compares: bool = False) -> None:
    """Let kernels call `function` on vectors.

    `emit` takes LLVM's builder, whether the values are floats, and the values.
    """

    def result(*given: Any) -> _Vector | None:
        kind = _shared(*given)
        return _Vector(types.boolean, kind.width) if kind and compares else kind

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        kind = _shared(*signature.args)
        assert kind
        pairs = zip(values, signature.args, strict=True)
        vectors = [_as_vector(context, builder, *pair, kind) for pair in pairs]
        return emit(builder, kind.dtype == types.float64, *vectors)

    # Numba reads the parameters of the function that gives the type, so they cannot be starred.
    type_callable(function)(lambda _: (lambda a: result(a), lambda a, b: result(a, b))[arity - 1])
    lower_builtin(function, *[_Vector] * arity)(lower)
    for number in (types.Number, types.Boolean) if arity == 2 else ():
        lower_builtin(function, _Vector, number)(lower)
        lower_builtin(function, number, _Vector)(lower)


def _instruction(on_floats: str | None, on_integers: str | None) -> Callable[..., Any]:
    return lambda builder, floats, *values: getattr(
        builder, str(on_floats if floats else on_integers)
    )(*values)


def _comparison(sign: str) -> Callable[..., Any]:
    return lambda builder, floats, a, b: (builder.fcmp_ordered if floats else builder.icmp_signed)(
        sign, a, b
    )


def _call(builder: Any, name: str, vector: Any) -> Any:
    """One of LLVM's functions of a vector of floats."""
    kind = ir.FunctionType(vector.type, [vector.type])
    name = f"llvm.{name}.v{vector.type.count}f64"
    return builder.call(cgutils.get_or_insert_function(builder.module, kind, name), [vector])


def _define_operators() -> None:
    for name, instructions in {
        "add": ("fadd", "add"),
        "sub": ("fsub", "sub"),
        "mul": ("fmul", "mul"),
        "truediv": ("fdiv", None),
        "and": (None, "and_"),
        "or": (None, "or_"),
        "xor": (None, "xor"),
        "rshift": (None, "ashr"),
    }.items():
        _define(getattr(operator, f"__{name}__"), 2, _instruction(*instructions))
        _define(getattr(operator, f"__i{name}__"), 2, _instruction(*instructions))
    for name, sign in {"lt": "<", "le": "<=", "gt": ">", "ge": ">=", "eq": "=="}.items():
        _define(getattr(operator, name), 2, _comparison(sign), compares=True)
    _define(operator.neg, 1, _instruction("fneg", "neg"))
    _define(operator.invert, 1, _instruction(None, "not_"))
    _define(abs, 1, lambda builder, _, a: _call(builder, "fabs", a))
    _define(np.floor, 1, lambda builder, _, a: _call(builder, "floor", a))
    _define(np.rint, 1, lambda builder, _, a: _call(builder, "rint", a))


_define_operators()


def _address(context: Any, builder: Any, signature: Any, values: Any, kind: _Vector) -> Any:
    """Of a vector in the array that is the first argument, at the index that is the second."""
    array_kind, index_kinds = signature.args[:2]
    array = context.make_array(array_kind)(context, builder, values[0])
    given = zip(cgutils.unpack_tuple(builder, values[1]), index_kinds, strict=True)
    index = [context.cast(builder, *each, types.intp) for each in given]
    first = cgutils.get_item_pointer(context, builder, array_kind, array, index)
    return builder.bitcast(first, context.get_value_type(kind).as_pointer())


@intrinsic(prefer_literal=True)  # type: ignore[untyped-decorator]
def load(typing: Any, array: Any, index: Any, width: Any) -> Any:
    """`width` values along the last axis, from `index` on. Nothing checks that they are there."""
    if array.layout != "C" or not isinstance(width, types.IntegerLiteral):
        return None
    kind = _Vector(array.dtype, width.literal_value)

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.load(_address(context, builder, signature, values, kind), align=1)

    return kind(array, index, width), emit


@intrinsic  # type: ignore[untyped-decorator]
def store(typing: Any, array: Any, index: Any, vector: Any) -> Any:
    """The reverse of `load`."""
    if array.layout != "C" or array.dtype != vector.dtype:
        return None

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        builder.store(values[2], _address(context, builder, signature, values, vector), align=1)

    return types.none(array, index, vector), emit


@intrinsic  # type: ignore[untyped-decorator]
def looked_up(typing: Any, table: Any, rows: Any) -> Any:
    """`table[rows]`, for a vector of integers. Nothing checks that they are there."""
    kind = _Vector(table.dtype, rows.width)

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        array = context.make_array(table)(context, builder, values[0])
        found = context.get_value_type(kind)(ir.Undefined)
        for lane in map(ir.IntType(32), range(rows.width)):
            place = builder.gep(array.data, [builder.extract_element(values[1], lane)])
            found = builder.insert_element(found, builder.load(place), lane)
        return found

    return (kind(table, rows), emit) if (table.layout, table.ndim) == ("C", 1) else None


@intrinsic  # type: ignore[untyped-decorator]
def repeated(typing: Any, number: Any) -> Any:
    """A vector of floats, with the number in every lane."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return _as_vector(context, builder, values[0], signature.args[0], signature.return_type)

    return _Vector(types.float64, WIDTH)(number), emit


@intrinsic  # type: ignore[untyped-decorator]
def like(typing: Any, vector: Any, number: Any) -> Any:
    """A vector of the same kind, with the number in every lane."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return _as_vector(context, builder, values[1], signature.args[1], vector)

    return vector(vector, number), emit


@intrinsic  # type: ignore[untyped-decorator]
def where(typing: Any, chosen: Any, then: Any, otherwise: Any) -> Any:
    """As NumPy's. At least one of the two choices is a vector."""
    if not (kind := _shared(then, otherwise)):
        return None

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        pairs = zip(values[1:], signature.args[1:], strict=True)
        return builder.select(values[0], *(_as_vector(context, builder, *p, kind) for p in pairs))

    return kind(chosen, then, otherwise), emit


@intrinsic  # type: ignore[untyped-decorator]
def converted(typing: Any, vector: Any, dtype: Any) -> Any:
    """Integers as floats, or floats as integers that can hold them."""
    kind = _Vector(dtype.dtype, vector.width)

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        convert = builder.sitofp if kind.dtype == types.float64 else builder.fptosi
        return convert(values[0], context.get_value_type(kind))

    return kind(vector, dtype), emit


@intrinsic  # type: ignore[untyped-decorator]
def some(typing: Any, truths: Any) -> Any:
    """Whether any lane is true."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        bits = ir.IntType(truths.width)
        return builder.icmp_unsigned("!=", builder.bitcast(values[0], bits), bits(0))

    return types.boolean(truths), emit


@intrinsic  # type: ignore[untyped-decorator]
def summed(typing: Any, vector: Any) -> Any:
    """The sum of a vector of floats, added by halves."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        rest, whole = values[0], ir.IntType(32)
        while half := rest.type.count // 2:
            places = (ir.VectorType(whole, half)([*range(at, at + half)]) for at in (0, half))
            rest = builder.fadd(*(builder.shuffle_vector(rest, rest, each) for each in places))
        return builder.extract_element(rest, whole(0))

    return types.float64(vector), emit


@inlined
def positive(value: Lanes) -> Lanes:
    """Each value, or 0 in place of a negative one. NaN stays."""
    return where(value < 0, 0, value)
