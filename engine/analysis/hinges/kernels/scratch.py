"""Small work arrays for kernels, which cannot allocate."""

from typing import Any

from numba import types
from numba.core import cgutils
from numba.extending import intrinsic
from numba.np.arrayobj import populate_array


def _scratch(typing: Any, rows: Any, columns: Any) -> Any:
    """An uninitialised matrix of constant size on the stack, which the compiler can keep in registers."""
    kind, shape = types.Array(types.float64, 2, "C"), (rows.literal_value, columns.literal_value)

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        array = context.make_array(kind)(context, builder)
        data = cgutils.alloca_once(builder, context.get_data_type(types.float64), size=shape[0] * shape[1])
        data.align = 64
        sizes = [context.get_constant(types.intp, size) for size in (*shape, 8 * shape[1], 8)]
        populate_array(array, data=data, shape=sizes[:2], strides=sizes[2:], itemsize=sizes[3], meminfo=None)
        return array._getvalue()

    return kind(rows, columns), lower


scratch: Any = intrinsic(prefer_literal=True)(_scratch)
