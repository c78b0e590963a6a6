"""Small work arrays for kernels, which cannot allocate.

They are uninitialised, of constant size and on the stack, so that the compiler can keep them in registers.
"""

import math
from typing import Any

from numba import types
from numba.core import cgutils
from numba.extending import intrinsic
from numba.np.arrayobj import populate_array

_BYTES = 8


def _on_the_stack(*sizes: Any) -> Any:
    kind, shape = types.Array(types.float64, len(sizes), "C"), [size.literal_value for size in sizes]

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        def constants(numbers: list[int]) -> list[Any]:
            return [context.get_constant(types.intp, number) for number in numbers]

        array = context.make_array(kind)(context, builder)
        data = cgutils.alloca_once(builder, context.get_data_type(types.float64), size=math.prod(shape))
        data.align = 64
        strides = constants([_BYTES * math.prod(shape[axis + 1 :]) for axis in range(len(shape))])
        populate_array(array, data=data, shape=constants(shape), strides=strides, itemsize=strides[-1], meminfo=None)
        return array._getvalue()

    return kind(*sizes), lower


def _vector(typing: Any, size: Any) -> Any:
    return _on_the_stack(size)


def _matrix(typing: Any, rows: Any, columns: Any) -> Any:
    return _on_the_stack(rows, columns)


new_vector: Any = intrinsic(prefer_literal=True)(_vector)
new_matrix: Any = intrinsic(prefer_literal=True)(_matrix)
