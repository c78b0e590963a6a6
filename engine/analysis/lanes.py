"""A numba type for floats side by side, so that a formula for one member computes four.

LLVM maps it to whatever vector unit the processor has. An array of lanes has a last axis of `WIDTH`.
"""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable

# One AVX2 register. Eight lanes spill on such a processor, and a width of its own on each would change the rounding.
WIDTH = 4

# For annotations: a value that exists only in compiled code.
Lanes = Any

_INDEX = ir.IntType(32)


class _LanesType(types.Type):
    def __init__(self, width: int) -> None:
        self.width = width
        super().__init__(name=f"Lanes{width}")


@register_model(_LanesType)
class _LanesModel(models.PrimitiveModel):
    def __init__(self, manager: Any, numba_type: Any) -> None:
        super().__init__(manager, numba_type, ir.VectorType(ir.DoubleType(), numba_type.width))


def _lanes_among(*kinds: Any) -> _LanesType | None:
    return next((kind for kind in kinds if isinstance(kind, _LanesType)), None)


def _shuffle(builder: Any, vector: Any, order: list[int]) -> Any:
    return builder.shuffle_vector(vector, vector, ir.Constant(ir.VectorType(_INDEX, len(order)), order))


def _vectors(context: Any, builder: Any, signature: Any, values: Any) -> list[Any]:
    """The arguments as vectors, with a plain number repeated in every lane."""
    vector = context.get_value_type(_lanes_among(signature.return_type, *signature.args))

    def widen(kind: Any, value: Any) -> Any:
        if isinstance(kind, _LanesType):
            return value
        number = context.cast(builder, value, kind, types.float64)
        return _shuffle(builder, builder.insert_element(vector(ir.Undefined), number, _INDEX(0)), [0] * vector.count)

    return [widen(kind, value) for kind, value in zip(signature.args, values, strict=True)]


def _define_operator(symbols: tuple[Any, ...], instruction: str) -> None:
    def typer(context: Any) -> Any:
        return lambda left, right: _lanes_among(left, right)

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return getattr(builder, instruction)(*_vectors(context, builder, signature, values), flags=("contract",))

    for symbol in symbols:
        type_callable(symbol)(typer)
        for pair in ((_LanesType, _LanesType), (_LanesType, types.Number), (types.Number, _LanesType)):
            lower_builtin(symbol, *pair)(lower)


_define_operator((operator.add, operator.iadd), "fadd")
_define_operator((operator.sub, operator.isub), "fsub")
_define_operator((operator.mul, operator.imul), "fmul")
_define_operator((operator.truediv,), "fdiv")


def _call(builder: Any, name: str, vector: Any) -> Any:
    declaration, symbol = ir.FunctionType(vector.type, [vector.type]), f"llvm.{name}.v{vector.type.count}f64"
    return builder.call(cgutils.get_or_insert_function(builder.module, declaration, symbol), [vector])


def _define_unary(symbol: Any, emit: Callable[[Any, Any], Any]) -> None:
    type_callable(symbol)(lambda context: lambda value: _lanes_among(value))
    lower_builtin(symbol, _LanesType)(lambda context, builder, signature, values: emit(builder, values[0]))


_define_unary(operator.neg, lambda builder, vector: builder.fneg(vector))
_define_unary(abs, lambda builder, vector: _call(builder, "fabs", vector))


def _lowering(emit: Callable[..., Any]) -> Callable[..., Any]:
    return lambda context, builder, signature, values: emit(builder, *_vectors(context, builder, signature, values))


def _lanewise(emit: Callable[..., Any], *kinds: Any) -> Any:
    """An intrinsic's signature and lowering, for arguments of which at least one is lanes."""
    lanes = _lanes_among(*kinds)
    return None if lanes is None else (lanes(*kinds), _lowering(emit))


def _greater(builder: Any, a: Any, b: Any) -> Any:
    return builder.select(builder.fcmp_ordered(">", a, b), a, b)


def _fold(builder: Any, vector: Any, join: Callable[[Any, Any, Any], Any]) -> Any:
    half = vector.type.count // 2
    while half:
        vector = join(builder, vector, _shuffle(builder, vector, [lane ^ half for lane in range(vector.type.count)]))
        half //= 2
    return builder.extract_element(vector, _INDEX(0))


def _address(context: Any, builder: Any, signature: Any, values: Any, vector: Any) -> Any:
    """Of `array[index]`. An index that is one short of the array's axes means the start of the last."""
    array_type, index_type = signature.args[:2]
    parts = zip(cgutils.unpack_tuple(builder, values[1]), index_type, strict=True)
    index = [context.cast(builder, value, kind, types.intp) for value, kind in parts]
    index += [context.get_constant(types.intp, 0)] * (array_type.ndim - len(index))
    array = context.make_array(array_type)(context, builder, values[0])
    pointer = cgutils.get_item_pointer(context, builder, array_type, array, index, wraparound=False)
    return builder.bitcast(pointer, vector.as_pointer())


def _builtin(function: Callable[..., Any]) -> Any:
    """numba's `intrinsic`, untyped: callers do not pass the typing context."""
    return intrinsic(function)


def makers(width: int) -> tuple[Any, Any]:
    """`get` and `splat` for lanes of this width. Everything else takes its width from its arguments."""
    lanes = _LanesType(width)

    def load(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        vector = context.get_value_type(lanes)
        return builder.load(_address(context, builder, signature, values, vector), align=8, typ=vector)

    def get(typing: Any, array: Any, index: Any) -> Any:
        return lanes(array, index), load

    def splat(typing: Any, number: Any) -> Any:
        return lanes(number), _lowering(lambda builder, vector: vector)

    return _builtin(get), _builtin(splat)


get, splat = makers(WIDTH)


@_builtin
def put(typing: Any, array: Any, index: Any, value: Any) -> Any:
    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        builder.store(values[2], _address(context, builder, signature, values, values[2].type), align=8)
        return context.get_dummy_value()

    return (types.none(array, index, value), lower) if isinstance(value, _LanesType) else None


@_builtin
def sqrt(typing: Any, a: Any) -> Any:
    return _lanewise(lambda builder, vector: _call(builder, "sqrt", vector), a)


@_builtin
def maximum(typing: Any, a: Any, b: Any) -> Any:
    return _lanewise(_greater, a, b)


@_builtin
def minimum(typing: Any, a: Any, b: Any) -> Any:
    return _lanewise(lambda builder, a, b: builder.select(builder.fcmp_ordered("<", a, b), a, b), a, b)


@_builtin
def if_less(typing: Any, a: Any, b: Any, then: Any, otherwise: Any) -> Any:
    def emit(builder: Any, a: Any, b: Any, then: Any, otherwise: Any) -> Any:
        return builder.select(builder.fcmp_ordered("<", a, b), then, otherwise)

    return _lanewise(emit, a, b, then, otherwise)


@_builtin
def total(typing: Any, a: Any) -> Any:
    """The sum over the lanes."""
    return types.float64(a), _lowering(lambda builder, vector: _fold(builder, vector, ir.IRBuilder.fadd))


@_builtin
def largest(typing: Any, a: Any) -> Any:
    return types.float64(a), _lowering(lambda builder, vector: _fold(builder, vector, _greater))
